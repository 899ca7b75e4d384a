//! Follows a lexicon with a register, and puts its changes into words and figures, a step at a time.

use super::listing::{breadth_first, renumbered};
use super::snapshot::Snapshot;
use crate::automaton::{Class, DfaState};
use crate::explain::draft::{Draft, Series, StandIn};
use crate::explain::notation::{all_of, first_of, joined, key_word, numbered, path, set, size, spelled_keys};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::MOST_ROWS;
use crate::figure::Diagram;
use crate::lexicon::{Key, Keys};
use crate::textbook::register::{Fate, Lexicon};

/// A larger register is neither listed nor searched for a state that is nearly equal.
const MOST_REGISTERED: usize = 200;

pub struct Chronicle<'a> {
    pub recorder: &'a mut Recorder,
    pub keys: &'a Keys,
    /// The automaton after the step before.
    before: Option<Snapshot>,
    /// What has happened in this step: each replaced state with its replacement, and the registered ones.
    pub merges: Vec<(DfaState, DfaState)>,
    registered: Vec<DfaState>,
    /// Why the first of each kind had that fate.
    likeness: Phrase,
    difference: Phrase,
}

pub fn name(state: DfaState) -> Phrase {
    numbered(state.0)
}

pub fn names(states: impl IntoIterator<Item = DfaState>) -> Phrase {
    all_of(states.into_iter().map(name))
}

pub fn size_of(lexicon: &Lexicon<Key>) -> Phrase {
    size(lexicon.state_count(), lexicon.transition_count() as u64)
}

pub fn merge_list(merges: &[(DfaState, DfaState)]) -> Phrase {
    joined(merges.iter().map(|&(state, by)| name(state) + " ≡ " + name(by)), ", ")
}

impl<'a> Chronicle<'a> {
    pub fn new(lexicon: &Lexicon<Key>, keys: &'a Keys, recorder: &'a mut Recorder) -> Self {
        let (likeness, difference) = Default::default();
        Self {
            recorder,
            keys,
            before: Snapshot::of(lexicon, keys),
            merges: Vec::new(),
            registered: Vec::new(),
            likeness,
            difference,
        }
    }

    pub fn word(&self, word: &[Key]) -> Phrase {
        key_word(self.keys, word)
    }

    /// `states` with the symbols of `word` between them.
    pub fn path(&self, states: &[DfaState], word: &[Key]) -> Phrase {
        path(
            name(states[0]),
            word.iter().zip(&states[1..]).map(|(&key, &to)| (spelled_keys(self.keys, &[key]), name(to))),
        )
    }

    pub fn note(&mut self, Fate { state, replacement }: Fate, lexicon: &Lexicon<Key>) {
        let is_shown = self.recorder.shows_within(1);
        match replacement {
            Some(_) if is_shown && self.merges.is_empty() => self.likeness = self.signature(state, lexicon),
            None if is_shown && self.registered.is_empty() => self.difference = self.difference(state, lexicon),
            _ => {}
        }
        match replacement {
            Some(by) => self.merges.push((state, by)),
            None => self.registered.push(state),
        }
    }

    /// What the register compares.
    pub fn signature(&self, state: DfaState, lexicon: &Lexicon<Key>) -> Phrase {
        const MOST_SHOWN: usize = 6;
        let state = lexicon.state(state);
        let arrows = state.transitions.iter().map(|(&key, &to)| self.word(&[key]) + "→" + name(to));
        let edges =
            if state.transitions.is_empty() { say!("signature.leaf") } else { first_of(arrows, MOST_SHOWN, ", ") };
        if state.is_final { say!("signature.final", edges) } else { say!("signature.not-final", edges) }
    }

    /// Which condition keeps `state` apart from the registered state that comes closest.
    fn difference(&self, state: DfaState, lexicon: &Lexicon<Key>) -> Phrase {
        if lexicon.registered().len() > MOST_REGISTERED {
            return say!("differs.somehow");
        }
        let ours = lexicon.state(state);
        let mut rivals: Vec<DfaState> = lexicon.registered().filter(|&other| other != state).collect();
        rivals.sort_unstable();
        if rivals.is_empty() {
            return say!("differs.first");
        }
        rivals.retain(|&other| lexicon.state(other).is_final == ours.is_final);
        if rivals.is_empty() {
            return say!("differs.finality");
        }
        rivals.retain(|&other| lexicon.state(other).transitions.len() == ours.transitions.len());
        if rivals.is_empty() {
            return say!("differs.count", count = ours.transitions.len());
        }
        rivals.retain(|&other| lexicon.state(other).transitions.keys().eq(ours.transitions.keys()));
        let parting = rivals.first().and_then(|&other| {
            Some((other, lexicon.state(other).transitions.iter().find(|(key, to)| ours.transitions[key] != **to)?))
        });
        match parting {
            Some((other, (&key, &to))) => {
                say!("differs.targets", other = name(other), symbol = self.word(&[key]), target = name(to))
            }
            None => say!("differs.labels"),
        }
    }

    /// What became of the states of one path. Once a state is registered, so are all before it,
    /// since each has a target that no registered state has. So one reason covers each kind.
    pub fn fates(&self) -> Phrase {
        let mut sentences = Vec::new();
        if let [(state, by), later @ ..] = &self.merges[..] {
            sentences.push(say!(
                "fate.replaced",
                state = name(*state),
                signature = self.likeness.clone(),
                by = name(*by)
            ));
            sentences.extend((!later.is_empty()).then(|| say!("fate.replaced-too", merges = merge_list(later))));
        }
        if let [state, later @ ..] = &self.registered[..] {
            sentences.push(say!("fate.registered", state = name(*state), reason = self.difference.clone()));
            let states = names(later.iter().copied());
            sentences.extend((!later.is_empty()).then(|| say!("fate.registered-too", states, count = later.len())));
        }
        sentences.into_iter().reduce(Phrase::then).unwrap_or_default()
    }

    fn register(lexicon: &Lexicon<Key>) -> Phrase {
        if lexicon.registered().len() > MOST_REGISTERED {
            return say!("register.large", count = lexicon.registered().len());
        }
        let mut states: Vec<DfaState> = lexicon.registered().collect();
        states.sort_unstable();
        say!("register", states = set(states.iter().map(|state| state.0.to_string())))
    }

    pub fn plain_diagram(&self, lexicon: &Lexicon<Key>) -> Option<Diagram> {
        Snapshot::of(lexicon, self.keys).map(|snapshot| snapshot.plain())
    }

    /// Ends a step that carries out those `lines` of the pseudocode. If it is shown, `narrate` is asked
    /// for its words, and the figure has `lit` and the judged states highlighted.
    pub fn step(
        &mut self,
        lines: &[usize],
        lexicon: &Lexicon<Key>,
        lit: &[DfaState],
        narrate: impl FnOnce(&Self) -> Narration,
    ) {
        let now = self.recorder.shows_within(2).then(|| Snapshot::of(lexicon, self.keys)).flatten();
        let shown = self.recorder.shows_within(1).then(|| {
            let judged = self.merges.iter().map(|merge| merge.1).chain(self.registered.iter().copied());
            let lit: Vec<u32> = judged.chain(lit.iter().copied()).map(|state| state.0).collect();
            (narrate(self), now.as_ref().map(|now| now.diagram(self.before.as_ref().unwrap_or(now), &lit)))
        });
        self.before = now;
        self.merges.clear();
        self.registered.clear();
        if let Some((page, (narration, diagram))) = self.recorder.step(lines).zip(shown) {
            narration.tell(diagram, page).remark(Self::register(lexicon));
        }
    }

    pub fn conclude(self, lexicon: &Lexicon<Key>) {
        let transitions = |state| &lexicon.state(DfaState(state)).transitions;
        let order = breadth_first(MOST_ROWS, |state| transitions(state).values().map(|to| to.0));
        let minimal = self.keys.to_dfa(lexicon.made(), 0, |state, row| {
            row.extend(transitions(state).iter().map(|(key, to)| (Class(key.0), to.0)));
            lexicon.state(DfaState(state)).is_final
        });
        let diagram = self.plain_diagram(lexicon);
        if let Some(page) = self.recorder.result(say!("minimize.result", size = size_of(lexicon))) {
            page.figure_or(Series::Work, diagram, renumbered(minimal, |state| numbered(order[state])));
        }
    }

    /// The part of a sheet that asks for the automaton as it is now.
    pub fn ask_for_drawing(&mut self, lexicon: &Lexicon<Key>) {
        let diagram = self.plain_diagram(lexicon);
        if let Some(mut form) = self.recorder.exercise(say!("sheet.minimal.title")) {
            form.ask(say!("sheet.minimal").then(say!("sheet.size")))
                .drawing(diagram, StandIn::Arrows)
                .words(say!("minimize.result", size = size_of(lexicon)), 1);
        }
    }
}

pub struct Narration {
    pub title: Phrase,
    /// The words, with the one at work marked.
    pub input: Phrase,
    pub reason: Phrase,
}

impl Narration {
    pub fn tell(self, diagram: Option<Diagram>, page: &mut Draft) -> &mut Draft {
        page.title(self.title).input(self.input).paragraph(self.reason).figure_or(
            Series::Work,
            diagram,
            StandIn::Arrows,
        )
    }
}
