//! Describes what happens to a lexicon automaton and its register, in words and figures. The lessons `trie`, `sorted`
//! and `edit` share this.

use super::listing::{breadth_first, renumbered};
use super::snapshot::LexiconSnapshot;
use crate::automaton::{DfaState, SymbolClass};
use crate::explain::draft::{Draft, Fallback, Series};
use crate::explain::notation::{
    enumeration, joined, key_word, numbered, path, set, size, spelled_keys, truncated_list,
};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::MAX_ROWS;
use crate::figure::Diagram;
use crate::lexicon::{Key, KeyKind};
use crate::textbook::register::{Decision, Lexicon};

/// The largest register that is listed, and searched for the state most similar to a new one. Both take time linear in
/// its size at each step.
const MAX_REGISTERED: usize = 200;

/// Records the steps of a lesson on a lexicon, with a step for each decision of the register.
pub struct RegisterNarrator<'a> {
    pub recorder: &'a mut Recorder,
    pub keys: &'a KeyKind,
    /// The automaton at the end of the previous step, if that is drawn.
    before: Option<LexiconSnapshot>,
    /// Each state that was replaced since the last call of `take_merges`, with its replacement.
    merges: Vec<(DfaState, DfaState)>,
}

pub fn name(state: DfaState) -> Phrase {
    numbered(state.0)
}

pub fn names(states: impl IntoIterator<Item = DfaState>) -> Phrase {
    enumeration(states.into_iter().map(name))
}

pub fn size_of(lexicon: &Lexicon<Key>) -> Phrase {
    size(lexicon.state_count(), lexicon.transition_count() as u64)
}

/// Such as `4 ≡ 2, 5 ≡ 3`, or a dash if there are none.
pub fn merge_list(merges: &[(DfaState, DfaState)]) -> Phrase {
    if merges.is_empty() {
        return "–".into();
    }
    joined(merges.iter().map(|&(state, by)| name(state) + " ≡ " + name(by)), ", ")
}

impl<'a> RegisterNarrator<'a> {
    pub fn new(lexicon: &Lexicon<Key>, keys: &'a KeyKind, recorder: &'a mut Recorder) -> Self {
        Self { recorder, keys, before: LexiconSnapshot::of(lexicon, keys), merges: Vec::new() }
    }

    pub fn take_merges(&mut self) -> Vec<(DfaState, DfaState)> {
        std::mem::take(&mut self.merges)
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

    /// Records the step in which a state has been replaced or registered, by that `line` of the pseudocode. `context`
    /// gives the line above the step, and perhaps a sentence on what comes next.
    pub fn show_decision(
        &mut self,
        Decision { state, replacement }: Decision,
        line: usize,
        lexicon: &Lexicon<Key>,
        context: impl FnOnce() -> (Phrase, Option<Phrase>),
    ) {
        self.merges.extend(replacement.map(|by| (state, by)));
        // A state that was replaced is gone, but its replacement has the same signature.
        let kept = replacement.unwrap_or(state);
        self.step(&[line], lexicon, &[kept], |register| {
            let ((input, outlook), signature, state) = (context(), register.signature(kept, lexicon), name(state));
            let (title, reason) = match replacement.map(name) {
                Some(by) => (say!("fate.replaced.title", state, by), say!("fate.replaced", state, signature, by)),
                None => {
                    let reason = register.why_distinct(kept, lexicon);
                    (say!("fate.registered.title", state), say!("fate.registered", state, signature, reason))
                }
            };
            StepText { title, input, reason: outlook.into_iter().fold(reason, Phrase::then) }
        });
    }

    /// What the register compares: the state's finality, and its labels with their targets.
    pub fn signature(&self, state: DfaState, lexicon: &Lexicon<Key>) -> Phrase {
        /// Keeps the sentence short enough for a slide.
        const MAX_SHOWN: usize = 6;
        let state = lexicon.state(state);
        let arrows = state.transitions.iter().map(|(&key, &to)| self.word(&[key]) + "→" + name(to));
        let edges =
            if state.transitions.is_empty() { say!("signature.leaf") } else { truncated_list(arrows, MAX_SHOWN, ", ") };
        if state.is_final { say!("signature.final", edges) } else { say!("signature.not-final", edges) }
    }

    /// Says why no registered state equals `state`. It narrows the candidates down by finality, number of transitions,
    /// labels and targets, and names the condition that removes the last of them.
    fn why_distinct(&self, state: DfaState, lexicon: &Lexicon<Key>) -> Phrase {
        if lexicon.registered().len() > MAX_REGISTERED {
            return say!("differs.somehow");
        }
        let ours = lexicon.state(state);
        let mut candidates: Vec<DfaState> = lexicon.registered().filter(|&other| other != state).collect();
        candidates.sort_unstable();
        if candidates.is_empty() {
            return say!("differs.first");
        }
        candidates.retain(|&other| lexicon.state(other).is_final == ours.is_final);
        if candidates.is_empty() {
            return say!("differs.finality");
        }
        candidates.retain(|&other| lexicon.state(other).transitions.len() == ours.transitions.len());
        if candidates.is_empty() {
            return say!("differs.count", count = ours.transitions.len());
        }
        candidates.retain(|&other| lexicon.state(other).transitions.keys().eq(ours.transitions.keys()));
        let differing = candidates.first().and_then(|&other| {
            Some((other, lexicon.state(other).transitions.iter().find(|(key, to)| ours.transitions[key] != **to)?))
        });
        match differing {
            Some((other, (&key, &to))) => {
                say!("differs.targets", other = name(other), symbol = self.word(&[key]), target = name(to))
            }
            None => say!("differs.labels"),
        }
    }

    fn register_contents(lexicon: &Lexicon<Key>) -> Phrase {
        if lexicon.registered().len() > MAX_REGISTERED {
            return say!("register.large", count = lexicon.registered().len());
        }
        let mut states: Vec<DfaState> = lexicon.registered().collect();
        states.sort_unstable();
        say!("register", states = set(states.iter().map(|state| state.0.to_string())))
    }

    /// The automaton as it is now, with nothing marked.
    pub fn plain_diagram(&self, lexicon: &Lexicon<Key>) -> Option<Diagram> {
        LexiconSnapshot::of(lexicon, self.keys).map(|snapshot| snapshot.plain())
    }

    /// Ends a step that carries out the given `lines` of the pseudocode. `narrate` is called only if the step is shown.
    /// The figure highlights `highlighted`.
    pub fn step(
        &mut self,
        lines: &[usize],
        lexicon: &Lexicon<Key>,
        highlighted: &[DfaState],
        narrate: impl FnOnce(&Self) -> StepText,
    ) {
        // The snapshot is also needed one step before a shown step, whose figure marks the changes since then.
        let now = self.recorder.shows_within(2).then(|| LexiconSnapshot::of(lexicon, self.keys)).flatten();
        let shown = self.recorder.shows_within(1).then(|| {
            let highlighted: Vec<u32> = highlighted.iter().map(|state| state.0).collect();
            (narrate(self), now.as_ref().map(|now| now.diagram(self.before.as_ref().unwrap_or(now), &highlighted)))
        });
        self.before = now;
        if let Some((page, (text, diagram))) = self.recorder.step(lines).zip(shown) {
            text.write_to(diagram, page).remark(Self::register_contents(lexicon));
        }
    }

    /// Records the page with the result. If its figure `is_lead`, the layout of all steps is made to suit it.
    pub fn conclude(self, lexicon: &Lexicon<Key>, is_lead: bool) {
        let transitions = |state| &lexicon.state(DfaState(state)).transitions;
        let order = breadth_first(MAX_ROWS, |state| transitions(state).values().map(|to| to.0));
        let minimal = self.keys.to_dfa(lexicon.created_count(), 0, |state, row| {
            row.extend(transitions(state).iter().map(|(key, to)| (SymbolClass(key.0), to.0)));
            lexicon.state(DfaState(state)).is_final
        });
        let diagram = self.plain_diagram(lexicon).map(|diagram| Diagram { is_lead, ..diagram });
        if let Some(page) = self.recorder.result(say!("minimize.result", size = size_of(lexicon))) {
            page.figure_or(Series::Work, diagram, renumbered(minimal, |state| numbered(order[state])));
        }
    }

    /// Records the exercise of drawing the automaton as it is now.
    pub fn ask_for_drawing(&mut self, lexicon: &Lexicon<Key>) {
        let diagram = self.plain_diagram(lexicon);
        if let Some(mut exercise) = self.recorder.exercise(say!("sheet.minimal.title")) {
            exercise
                .ask(say!("sheet.minimal").then(say!("sheet.size")))
                .drawing(diagram, Fallback::EdgeTable)
                .written_answer(say!("minimize.result", size = size_of(lexicon)), 1);
        }
    }
}

/// The words of one step.
pub struct StepText {
    pub title: Phrase,
    /// The line above the step, such as the words with the current one marked.
    pub input: Phrase,
    pub reason: Phrase,
}

impl StepText {
    /// Fills `page` with this text and the figure.
    pub fn write_to(self, diagram: Option<Diagram>, page: &mut Draft) -> &mut Draft {
        page.title(self.title).input(self.input).paragraph(self.reason).figure_or(
            Series::Work,
            diagram,
            Fallback::EdgeTable,
        )
    }
}
