//! The chapter on ε edges, in two variants: removing them, or computing the ε-closures for the powerset construction.

use std::collections::BTreeSet;

use crate::automaton::{Edge, EpsilonNfa, Limits, NfaState, SourceNfa, StateId, Stopped, Symbol};
use crate::explain::draft::{Draft, Fallback, Series};
use crate::explain::notation::{edge, enumeration, label, truncated_list};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::views::{self, marked_table, state_name, state_set, with_highlights};
use crate::pipeline::{Stage, Staged};
use crate::textbook::epsilon::remove_epsilon;
use crate::textbook::moves::Moves;

/// Records the variant that keeps the ε edges. `split` has one symbol or ε on each edge.
pub fn show_closures(split: &Staged, limits: Limits, recorder: &mut Recorder) -> Result<(), Stopped> {
    let narrator = EpsilonNarrator::new(split, limits)?;
    let table = || narrator.sets_table([(say!("column.closure"), &narrator.forwards)]);
    recorder.chapter(say!("closure.chapter"));
    if let Some(page) = recorder.step(&[2]) {
        page.title(say!("closure.title")).paragraph(say!("closure.sets"));
        narrator.add_epsilon_figure(page).table(table());
    }
    if let Some(mut exercise) = recorder.exercise(say!("closure.chapter")) {
        exercise.ask(say!("sheet.closure")).table(table(), 0);
    }
    Ok(())
}

/// Records the removal of the ε edges, and gives the automaton without them.
pub fn show_removal(split: &Staged, limits: Limits, recorder: &mut Recorder) -> Result<Staged, Stopped> {
    let narrator = EpsilonNarrator::new(split, limits)?;
    let sets = || {
        narrator.sets_table([(say!("column.before"), &narrator.backwards), (say!("column.after"), &narrator.forwards)])
    };
    recorder.chapter(say!("epsilon.chapter"));
    if let Some(page) = recorder.method(say!("epsilon.idea"), say!("epsilon.code")) {
        narrator.add_epsilon_figure(page);
    }
    if let Some(page) = recorder.step(&[1]) {
        page.title(say!("epsilon.sets.title")).paragraph(say!("epsilon.sets"));
        narrator.add_epsilon_figure(page).table(sets());
    }
    let is_small = views::diagram(split).is_some();
    let mut added_edges = BTreeSet::new();
    let epsilon_free = remove_epsilon(&narrator.nfa, limits, |arrow, before, after| {
        // Each set holds only the edge's own end, so the edge adds nothing and needs no step.
        if before.len() + after.len() == 2 {
            return;
        }
        if is_small {
            added_edges.extend(added_by(arrow, before, after));
        }
        if let Some(page) = recorder.step(&[2, 3]) {
            narrator.describe(arrow, before, after, &added_edges, page);
        }
    })?;
    let epsilon_free = split.with_edges(Stage::EpsilonFree, SourceNfa::from(&epsilon_free));
    if let Some(page) = recorder.step(&[4, 5]) {
        narrator.describe_outcome(&epsilon_free, page);
    }
    if let Some(mut exercise) = recorder.exercise(say!("epsilon.chapter")) {
        exercise.ask(say!("sheet.epsilon")).table(sets(), 0).table(views::table(&epsilon_free), 0);
    }
    Ok(epsilon_free)
}

/// The edges that are added for `arrow`: one for each of its symbols and each pair of `new_ends`.
fn added_by<'a>(
    arrow: Edge<&'a [Symbol]>,
    before: &'a [NfaState],
    after: &'a [NfaState],
) -> impl Iterator<Item = Edge<Option<Symbol>>> + 'a {
    let parallel = move |(from, to)| arrow.label.iter().map(move |&symbol| Edge { from, label: Some(symbol), to });
    new_ends(arrow, before, after).flat_map(parallel)
}

/// Every pair of a state in `before` and a state in `after`, except the ends of `arrow` itself.
fn new_ends<'a>(
    arrow: Edge<&'a [Symbol]>,
    before: &'a [NfaState],
    after: &'a [NfaState],
) -> impl Iterator<Item = (NfaState, NfaState)> + 'a {
    before.iter().flat_map(|&p| after.iter().map(move |&q| (p, q))).filter(move |&ends| ends != (arrow.from, arrow.to))
}

/// Describes the steps of this chapter.
struct EpsilonNarrator<'a> {
    nfa: EpsilonNfa,
    /// The same automaton, with names.
    split: &'a Staged,
    forwards: Moves,
    backwards: Moves,
}

impl<'a> EpsilonNarrator<'a> {
    fn new(split: &'a Staged, limits: Limits) -> Result<Self, Stopped> {
        let nfa = split.split(limits)?;
        Ok(Self { forwards: Moves::forwards(&nfa), backwards: Moves::backwards(&nfa), nfa, split })
    }

    /// Adds the figure of the automaton with its ε edges highlighted.
    fn add_epsilon_figure<'p>(&self, page: &'p mut Draft) -> &'p mut Draft {
        let edges = self.nfa.edges.iter().filter(|edge| edge.label.is_none()).map(|edge| (edge.from, [], edge.to));
        page.figure(Series::Input, with_highlights(self.split, &views::diagram(self.split), [], edges))
    }

    /// A row for each state. Each of `columns` shows the state's ε-closure in one direction.
    fn sets_table<const N: usize>(&self, columns: [(Phrase, &Moves); N]) -> Table<Phrase> {
        let header = [say!("column.state")].into_iter().chain(columns.iter().map(|column| column.0.clone()));
        Table::windowed(header.collect(), self.split.state_count(), 0, |row| {
            let state = NfaState::new(row);
            let sets = columns.iter().map(|(_, moves)| moves.closure(&[state]));
            let cells = sets.map(|members| marked_if(members.len() > 1, state_set(self.split, members)));
            [cell(state_name(self.split, state))].into_iter().chain(cells).collect()
        })
    }

    /// Describes the step for one arrow. `added_edges` has all edges added so far, or is empty if the automaton is too
    /// large to draw.
    fn describe(
        &self,
        arrow: Edge<&[Symbol]>,
        before: &[NfaState],
        after: &[NfaState],
        added_edges: &BTreeSet<Edge<Option<Symbol>>>,
        page: &mut Draft,
    ) {
        /// Keeps the sentence short enough for a slide.
        const MAX_LISTED: usize = 6;
        let (split, label) = (self.split, label(self.split.alphabet(), arrow.label));
        let shown = |(from, to): (NfaState, NfaState)| edge(state_name(split, from), &label, state_name(split, to));
        let edges = truncated_list(new_ends(arrow, before, after).map(shown), MAX_LISTED, ", ");
        let [source, target] = [arrow.from, arrow.to].map(|state| state_name(split, state));
        let [before_set, after_set] = [before, after].map(|states| state_set(split, states.iter().copied()));
        page.title(say!("epsilon.edge.title", edge = shown((arrow.from, arrow.to))));
        page.paragraph(say!("epsilon.edge", source, target, before = before_set, after = after_set, edges));
        if added_edges.is_empty() {
            return;
        }
        let so_far = self.nfa.with_edges(self.nfa.edges.iter().chain(added_edges).copied().collect());
        let so_far = split.with_edges(Stage::Split, SourceNfa::from(&so_far));
        let added = added_by(arrow, before, after).map(|edge| (edge.from, Vec::from_iter(edge.label), edge.to));
        let own = arrow.label.iter().map(|&symbol| (arrow.from, vec![symbol], arrow.to));
        page.figure(
            Series::Input,
            with_highlights(&so_far, &views::diagram(&so_far), [arrow.from, arrow.to], own.chain(added)),
        );
    }

    /// Describes the last step, which drops the ε edges and may make start states final.
    fn describe_outcome(&self, epsilon_free: &Staged, page: &mut Draft) {
        let split = self.split;
        let newly_final: Vec<StateId> =
            split.states().filter(|&state| epsilon_free.is_final(state) && !split.is_final(state)).collect();
        let finality = match newly_final.first() {
            Some(&first) => {
                let after = self.forwards.closure(&[NfaState(first.0)]);
                let reached = after.into_iter().map(StateId::from).find(|&state| split.is_final(state));
                let states = enumeration(newly_final.iter().map(|&state| state_name(split, state)));
                say!(
                    "epsilon.turns-final",
                    states,
                    count = newly_final.len(),
                    reached = state_name(split, reached.unwrap_or(first))
                )
            }
            None => say!("epsilon.finals-stay"),
        };
        let is_new = |from: StateId, label: &[Symbol], to: StateId| {
            !self.forwards.targets(NfaState(from.0), label.first().copied()).any(|known| known.0 == to.0)
        };
        page.title(say!("epsilon.drop.title")).paragraph(say!("epsilon.drop").then(finality));
        let diagram =
            views::highlighted_where(&views::diagram(epsilon_free), |state| newly_final.contains(&state), |_, _| false);
        page.figure_or(Series::Input, diagram, Fallback::Table(marked_table(epsilon_free, is_new)));
    }
}
