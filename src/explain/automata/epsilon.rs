//! The ε sets, and the edges that make up for the ε edges.

use std::collections::BTreeSet;

use crate::automaton::{Edge, EpsilonNfa, Limits, NfaState, SourceNfa, StateId, Stopped, Symbol};
use crate::explain::draft::{Draft, Series, StandIn};
use crate::explain::notation::{all_of, edge, first_of, label};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::views::{self, lit, marked_table, state_name, state_set};
use crate::pipeline::{Stage, Staged};
use crate::textbook::epsilon::remove_epsilon;
use crate::textbook::moves::Moves;

/// For the variant that keeps the ε edges.
pub fn show_closures(split: &Staged, limits: Limits, recorder: &mut Recorder) -> Result<(), Stopped> {
    let removal = Removal::new(split, limits)?;
    let table = || removal.sets_table([(say!("column.closure"), &removal.forwards)]);
    recorder.chapter(say!("closure.chapter"));
    if let Some(page) = recorder.step(&[2]) {
        page.title(say!("closure.title")).paragraph(say!("closure.sets"));
        removal.light_epsilon_edges(page).table(table());
    }
    if let Some(mut form) = recorder.exercise(say!("closure.chapter")) {
        form.ask(say!("sheet.closure")).table(table(), 0);
    }
    Ok(())
}

/// Gives the automaton without ε edges.
pub fn show_removal(split: &Staged, limits: Limits, recorder: &mut Recorder) -> Result<Staged, Stopped> {
    let removal = Removal::new(split, limits)?;
    let sets =
        || removal.sets_table([(say!("column.before"), &removal.backwards), (say!("column.after"), &removal.forwards)]);
    recorder.chapter(say!("epsilon.chapter"));
    if let Some(page) = recorder.method(say!("epsilon.idea"), say!("epsilon.code")) {
        removal.light_epsilon_edges(page);
    }
    if let Some(page) = recorder.step(&[1]) {
        page.title(say!("epsilon.sets.title")).paragraph(say!("epsilon.sets"));
        removal.light_epsilon_edges(page).table(sets());
    }
    let is_small = views::diagram(split).is_some();
    let mut grown = BTreeSet::new();
    let free = remove_epsilon(&removal.nfa, limits, |arrow, before, after| {
        if before.len() + after.len() == 2 {
            return;
        }
        if is_small {
            grown.extend(extensions(arrow, before, after));
        }
        if let Some(page) = recorder.step(&[2, 3]) {
            removal.describe(arrow, before, after, &grown, page);
        }
    })?;
    let free = split.with_edges(Stage::EpsilonFree, SourceNfa::from(&free));
    if let Some(page) = recorder.step(&[4, 5]) {
        removal.describe_outcome(&free, page);
    }
    if let Some(mut form) = recorder.exercise(say!("epsilon.chapter")) {
        form.ask(say!("sheet.epsilon")).table(sets(), 0).table(views::table(&free), 0);
    }
    Ok(free)
}

/// The edges that `arrow` gives besides its own.
fn extensions<'a>(
    arrow: Edge<&'a [Symbol]>,
    before: &'a [NfaState],
    after: &'a [NfaState],
) -> impl Iterator<Item = Edge<Option<Symbol>>> + 'a {
    let parallel = move |(from, to)| arrow.label.iter().map(move |&symbol| Edge { from, label: Some(symbol), to });
    new_ends(arrow, before, after).flat_map(parallel)
}

fn new_ends<'a>(
    arrow: Edge<&'a [Symbol]>,
    before: &'a [NfaState],
    after: &'a [NfaState],
) -> impl Iterator<Item = (NfaState, NfaState)> + 'a {
    before.iter().flat_map(|&p| after.iter().map(move |&q| (p, q))).filter(move |&ends| ends != (arrow.from, arrow.to))
}

struct Removal<'a> {
    nfa: EpsilonNfa,
    /// The same automaton, with names.
    split: &'a Staged,
    forwards: Moves,
    backwards: Moves,
}

impl<'a> Removal<'a> {
    fn new(split: &'a Staged, limits: Limits) -> Result<Self, Stopped> {
        let nfa = split.split(limits)?;
        Ok(Self { forwards: Moves::forwards(&nfa), backwards: Moves::backwards(&nfa), nfa, split })
    }

    fn light_epsilon_edges<'p>(&self, page: &'p mut Draft) -> &'p mut Draft {
        let edges = self.nfa.edges.iter().filter(|edge| edge.label.is_none()).map(|edge| (edge.from, [], edge.to));
        page.figure(Series::Input, lit(self.split, &views::diagram(self.split), [], edges))
    }

    fn sets_table<const N: usize>(&self, columns: [(Phrase, &Moves); N]) -> Table<Phrase> {
        let header = [say!("column.state")].into_iter().chain(columns.iter().map(|column| column.0.clone()));
        Table::around(header.collect(), self.split.state_count(), 0, |row| {
            let state = NfaState::new(row);
            let sets = columns.iter().map(|(_, moves)| moves.closure(&[state]));
            let cells = sets.map(|members| marked_if(members.len() > 1, state_set(self.split, members)));
            [cell(state_name(self.split, state))].into_iter().chain(cells).collect()
        })
    }

    /// `grown` has the edges that were added so far, if the automaton is small enough to draw.
    fn describe(
        &self,
        arrow: Edge<&[Symbol]>,
        before: &[NfaState],
        after: &[NfaState],
        grown: &BTreeSet<Edge<Option<Symbol>>>,
        page: &mut Draft,
    ) {
        const MOST_LISTED: usize = 6;
        let (split, label) = (self.split, label(self.split.alphabet(), arrow.label));
        let shown = |(from, to): (NfaState, NfaState)| edge(state_name(split, from), &label, state_name(split, to));
        let edges = first_of(new_ends(arrow, before, after).map(shown), MOST_LISTED, ", ");
        let [source, target] = [arrow.from, arrow.to].map(|state| state_name(split, state));
        let [before_set, after_set] = [before, after].map(|states| state_set(split, states.iter().copied()));
        page.title(say!("epsilon.edge.title", edge = shown((arrow.from, arrow.to))));
        page.paragraph(say!("epsilon.edge", source, target, before = before_set, after = after_set, edges));
        if grown.is_empty() {
            return;
        }
        let so_far = self.nfa.with_edges(self.nfa.edges.iter().chain(grown).copied().collect());
        let so_far = split.with_edges(Stage::Split, SourceNfa::from(&so_far));
        let added = extensions(arrow, before, after).map(|edge| (edge.from, Vec::from_iter(edge.label), edge.to));
        let own = arrow.label.iter().map(|&symbol| (arrow.from, vec![symbol], arrow.to));
        page.figure(Series::Input, lit(&so_far, &views::diagram(&so_far), [arrow.from, arrow.to], own.chain(added)));
    }

    fn describe_outcome(&self, free: &Staged, page: &mut Draft) {
        let split = self.split;
        let turned: Vec<StateId> =
            split.states().filter(|&state| free.is_final(state) && !split.is_final(state)).collect();
        let finality = match turned.first() {
            Some(&first) => {
                let after = self.forwards.closure(&[NfaState(first.0)]);
                let reached = after.into_iter().map(StateId::from).find(|&state| split.is_final(state));
                let states = all_of(turned.iter().map(|&state| state_name(split, state)));
                say!(
                    "epsilon.turns-final",
                    states,
                    count = turned.len(),
                    reached = state_name(split, reached.unwrap_or(first))
                )
            }
            None => say!("epsilon.finals-stay"),
        };
        let is_new = |from: StateId, label: &[Symbol], to: StateId| {
            !self.forwards.targets(NfaState(from.0), label.first().copied()).any(|known| known.0 == to.0)
        };
        page.title(say!("epsilon.drop.title")).paragraph(say!("epsilon.drop").then(finality));
        let diagram = views::highlighted(&views::diagram(free), |state| turned.contains(&state), |_, _| false);
        page.figure_or(Series::Input, diagram, StandIn::Table(marked_table(free, is_new)));
    }
}
