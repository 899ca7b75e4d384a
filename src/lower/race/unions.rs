//! Unions of many patterns: each is minimized alone, and the DFAs are merged two at a time, smallest first.
//!
//! The subsets of the whole track every pattern at once, also where one has made the others pointless.
//! Minimizing after each merge finds that out while the automata are still small.

use std::cmp::Reverse;
use std::rc::Rc;

use super::rival::Rival;
use super::{Field, Race};
use crate::automaton::bundles::Bundled;
use crate::automaton::{DfaState, Limits, NfaState, Rows, Stopped};
use crate::lower::course::Course;
use crate::lower::powerset::Construction;
use crate::lower::subsets::ROOM;
use crate::lower::work::Work;
use crate::minimize::minimized;

/// Cutting out a part takes a pass over all states, so beyond this many, patterns share a part.
const MOST_PARTS: usize = 256;

/// The part that each state belongs to. The states that all parts share belong to none.
pub struct Parts {
    of: Vec<Option<u32>>,
    count: usize,
}

impl Parts {
    /// `None` unless there are several.
    ///
    /// A start that no other state leads to can only begin a path, and a state that leads to no other can
    /// only end one. These are shared. Between them a path stays within one connected component of the
    /// rest, so the language is the union of those of the components.
    pub fn of(nfa: &Bundled) -> Option<Self> {
        let links = nfa.states().flat_map(|from| nfa.row(from).iter().map(move |bundle| (from, bundle.state)));
        let links = links.filter(|(from, to)| from != to);
        let (mut is_entered, mut is_left) = (vec![false; nfa.state_count()], vec![false; nfa.state_count()]);
        for (from, to) in links.clone() {
            (is_left[from.index()], is_entered[to.index()]) = (true, true);
        }
        let is_shared = |state: NfaState| !is_entered[state.index()] || !is_left[state.index()];
        let inner = links.filter(|&(from, to)| !is_shared(from) && !is_shared(to));
        let neighbours =
            Rows::group(nfa.state_count(), inner.flat_map(|(from, to)| [(from.index(), to), (to.index(), from)]));

        let (mut of, mut components) = (vec![None; nfa.state_count()], 0);
        for root in nfa.states().filter(|&state| !is_shared(state)) {
            if of[root.index()].is_some() {
                continue;
            }
            let mut stack = vec![root];
            while let Some(state) = stack.pop() {
                if of[state.index()].replace((components % MOST_PARTS) as u32).is_none() {
                    stack.extend(&neighbours[state.index()]);
                }
            }
            components += 1;
        }
        (components > 1).then_some(Self { of, count: components.min(MOST_PARTS) })
    }
}

pub struct Unions {
    nfa: Rc<Bundled>,
    parts: Rc<Parts>,
    begun: usize,
    /// Minimal, and sorted largest first.
    dfas: Vec<Bundled<DfaState>>,
    /// Determinizes a part, or merges two DFAs.
    task: Option<Box<dyn Rival>>,
    /// Of the tasks that are over.
    work: Work,
    limits: Limits,
}

impl Unions {
    pub fn new(nfa: Rc<Bundled>, parts: Rc<Parts>, limits: Limits) -> Self {
        Self { nfa, parts, begun: 0, dfas: Vec::new(), task: None, work: Work::default(), limits }
    }

    /// `None` once a single DFA is left.
    fn next_task(&mut self) -> Option<Box<dyn Rival>> {
        let limits = self.limits;
        if self.begun < self.parts.count {
            let number = self.begun as u32;
            self.begun += 1;
            let part = self.nfa.restricted(|state| self.parts.of[state.index()].is_none_or(|part| part == number));
            self.work += self.nfa.state_count() / 4 + 16 * part.edges.items().len();
            return Some(Box::new(Race::new(part, limits, Field::WithoutUnions)));
        }
        let [.., second, smallest] = &self.dfas[..] else { return None };
        let both = Rc::new(second.beside(smallest));
        self.dfas.truncate(self.dfas.len() - 2);
        Some(Box::new(Construction::new(Course::plain(both).expander(), limits)))
    }
}

impl Rival for Unions {
    fn run(&mut self, budget: Work) -> Result<Option<Bundled<DfaState>>, Stopped> {
        while self.work() <= budget {
            let Some(mut task) = self.task.take().or_else(|| self.next_task()) else { return Ok(self.dfas.pop()) };
            match task.run(budget - self.work)? {
                Some(dfa) => {
                    self.work = self.work + task.work() + Work::of_minimizing(&dfa);
                    drop(task);
                    self.dfas.push(minimized(&dfa));
                    self.dfas.sort_by_key(|dfa| Reverse(dfa.state_count()));
                }
                None => self.task = Some(task),
            }
            self.limits.check_cost(self.room(), ROOM)?;
            self.work().check(self.limits)?;
        }
        Ok(None)
    }

    fn work(&self) -> Work {
        self.work + self.task.as_ref().map_or(Work::default(), |task| task.work())
    }

    fn room(&self) -> usize {
        let finished: usize = self.dfas.iter().map(|dfa| dfa.edges.items().len()).sum();
        finished + self.task.as_ref().map_or(0, |task| task.room())
    }
}
