//! Runs a word on an NFA by search. A configuration is a state and a position in the word, and the agenda holds the
//! configurations still to be examined. Each round takes one off the agenda. The search accepts if its state is final
//! and the whole word is read, and otherwise adds the configurations that one edge leads to. It rejects once the agenda
//! is empty.

use std::collections::VecDeque;

use hashbrown::HashSet;

use crate::automaton::{Limits, NfaState, SourceNfa, Stopped, Symbol};

/// Which configuration the agenda gives out next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Discipline {
    /// Depth first, with backtracking.
    Stack,
    /// Breadth first.
    Queue,
}

/// The variant of the search.
#[derive(Clone, Copy)]
pub struct SearchOptions {
    pub discipline: Discipline,
    /// Whether a configuration that was on the agenda before is skipped. Without that, the search can take exponential
    /// time, or follow an ε cycle for ever.
    pub skips_repeats: bool,
}

/// How a search ends.
pub enum Outcome {
    /// With this accepting configuration.
    Accepted(Configuration),
    Rejected,
    /// The search would go round an ε cycle through this configuration for ever.
    Endless(Configuration),
}

/// A state, and the number of symbols read on the way to it.
#[derive(Clone, Copy)]
pub struct Configuration {
    pub state: NfaState,
    pub read: usize,
    /// The index in `Agenda::generated` of the configuration that added this one, and the round in which it did. A
    /// start configuration has none.
    pub origin: Option<(usize, usize)>,
}

/// The result of taking one configuration off the agenda.
pub struct Round {
    /// Counted from 1.
    pub number: usize,
    pub taken: Configuration,
    pub accepts: bool,
    /// Whether the path to `taken` has been in the same configuration before, which takes a cycle of ε edges.
    pub is_in_cycle: bool,
    /// The configurations that the matching edges lead to, each with whether it was added to the agenda.
    pub successors: Vec<(Configuration, bool)>,
}

impl Round {
    pub fn is_dead_end(&self) -> bool {
        !self.accepts && self.successors.is_empty()
    }

    pub fn skipped(&self) -> impl Iterator<Item = &Configuration> {
        self.successors.iter().filter(|(_, is_added)| !is_added).map(|(next, _)| next)
    }
}

/// The configurations that wait to be examined, and all earlier ones.
pub struct Agenda {
    /// Every configuration that was ever on the agenda.
    pub generated: Vec<Configuration>,
    /// Indices into `generated`; the next one is at the front.
    waiting: VecDeque<usize>,
}

impl Agenda {
    fn starting(nfa: &SourceNfa) -> Self {
        let generated: Vec<_> =
            nfa.graph.starts.iter().map(|&state| Configuration { state, read: 0, origin: None }).collect();
        Self { waiting: (0..generated.len()).collect(), generated }
    }

    /// The configurations on the agenda, the next one first.
    pub fn waiting(&self) -> impl ExactSizeIterator<Item = &Configuration> {
        self.waiting.iter().map(|&index| &self.generated[index])
    }

    /// The configurations from a start configuration to `last`.
    pub fn path_to(&self, last: Configuration) -> Vec<Configuration> {
        let mut configurations: Vec<Configuration> = self.ancestry(last).collect();
        configurations.reverse();
        configurations
    }

    /// Whether the path to `last` has been in the same configuration before.
    pub fn closes_cycle(&self, last: Configuration) -> bool {
        self.ancestry(last)
            .skip(1)
            .take_while(|before| before.read == last.read)
            .any(|before| before.state == last.state)
    }

    /// The configurations from `last` back to a start configuration.
    fn ancestry(&self, last: Configuration) -> impl Iterator<Item = Configuration> {
        std::iter::successors(Some(last), |next| next.origin.map(|(before, _)| self.generated[before]))
    }
}

/// Decides the word with a search that always ends.
fn is_accepted(nfa: &SourceNfa, word: &[Symbol], limits: Limits) -> Result<bool, Stopped> {
    let rules = SearchOptions { discipline: Discipline::Queue, skips_repeats: true };
    Ok(matches!(search(nfa, word, rules, limits, ignore as fn(&Round, &Agenda))?.0, Outcome::Accepted(_)))
}

/// An observer that does nothing. A closure in `is_accepted` would be a new type for each instance of `search`.
fn ignore(_: &Round, _: &Agenda) {}

/// Searches for an accepting path, and tries a state's edges in the order in which `nfa` lists them. `observe` gets
/// each round with the agenda after it.
pub fn search(
    nfa: &SourceNfa,
    word: &[Symbol],
    rules: SearchOptions,
    limits: Limits,
    mut observe: impl FnMut(&Round, &Agenda),
) -> Result<(Outcome, Agenda), Stopped> {
    let outgoing = nfa.graph.outgoing();
    let mut agenda = Agenda::starting(nfa);
    let mut seen: HashSet<(NfaState, usize)> = agenda.generated.iter().map(|start| (start.state, 0)).collect();
    let (mut number, mut work) = (0, 0);
    // Without skipping, a stack never gets past an ε cycle. A queue does and finds an accepting path if there is one,
    // but it never becomes empty. In both endless cases the search stops at the first cycle.
    let is_cycle_endless =
        !rules.skips_repeats && (rules.discipline == Discipline::Stack || !is_accepted(nfa, word, limits)?);
    while let Some(index) = agenda.waiting.pop_front() {
        number += 1;
        let taken = agenda.generated[index];
        let accepts = taken.read == word.len() && nfa.graph.finals[taken.state.index()];
        let is_in_cycle = !rules.skips_repeats && agenda.closes_cycle(taken);
        let (first_added, mut successors) = (agenda.generated.len(), Vec::new());
        for (label, state) in outgoing[taken.state.index()].iter().filter(|_| !accepts) {
            let label = nfa.word(label);
            work += 1 + label.len() / 64;
            if word[taken.read..].starts_with(label) {
                let next =
                    Configuration { state: *state, read: taken.read + label.len(), origin: Some((index, number)) };
                let is_added = !rules.skips_repeats || seen.insert((next.state, next.read));
                agenda.generated.extend(is_added.then_some(next));
                successors.push((next, is_added));
            }
        }
        let added = first_added..agenda.generated.len();
        match rules.discipline {
            Discipline::Queue => agenda.waiting.extend(added),
            Discipline::Stack => {
                for index in added.rev() {
                    agenda.waiting.push_front(index);
                }
            }
        }
        limits.check_subsets(agenda.generated.len())?;
        limits.check_transitions(work)?;
        observe(&Round { number, taken, accepts, is_in_cycle, successors }, &agenda);
        if accepts {
            return Ok((Outcome::Accepted(taken), agenda));
        }
        if is_in_cycle && is_cycle_endless {
            return Ok((Outcome::Endless(taken), agenda));
        }
    }
    Ok((Outcome::Rejected, agenda))
}
