//! A subset construction on demand: the successors of a subset are computed when a search first asks for them, and are
//! then cached.

use super::combined_nfa::CombinedNfa;
use super::counterexample::Side;
use crate::automaton::{Limits, NfaState, Rows, Stopped, SymbolClass};
use crate::lower::powerset::SubsetStepper;
use crate::lower::subsets::{MEMORY_COST, SubsetId, SubsetStore};
use crate::lower::work::Work;

/// The id of the empty subset, which is interned first. Every missing transition leads to it.
pub const EMPTY_SUBSET: SubsetId = SubsetId::new(0);

/// A transition from a pair of subsets: a class, and the successor of each subset on it.
pub type PairTransition = (SymbolClass, [SubsetId; 2]);

/// The part of the combined automaton's DFA that one search has needed so far. Its states are subset ids.
pub struct LazyDfa {
    pub subsets: SubsetStore,
    stepper: SubsetStepper,
    /// Indexed by subset.
    info: Vec<SubsetInfo>,
    /// The transitions of the expanded subsets: a row for each in the order of expansion, sorted by class.
    rows: Rows<(SymbolClass, SubsetId)>,
    /// Scratch space: the members of the subset that is being expanded.
    members: Vec<NfaState>,
    limits: Limits,
}

/// What is cached about one subset.
#[derive(Clone, Copy)]
struct SubsetInfo {
    /// Whether the subset contains a final state.
    accepts: bool,
    /// The index of its transitions in [`LazyDfa::rows`], once it is expanded.
    row: Option<u32>,
}

impl LazyDfa {
    pub fn new(combined: &CombinedNfa, limits: Limits) -> Self {
        let (subsets, stepper) = (SubsetStore::new(combined.prepared.nfa.state_count()), combined.prepared.stepper());
        let mut this = Self { subsets, stepper, info: Vec::new(), rows: Rows::default(), members: Vec::new(), limits };
        this.intern(&[]);
        this
    }

    /// The start subset of `side`.
    pub fn start(&mut self, combined: &CombinedNfa, side: Side) -> SubsetId {
        let start = self.stepper.subset_of(combined.starts(side));
        self.intern(&start)
    }

    /// The id of the subset with these `members`, which must be ascending. It is not closed or pruned here.
    pub fn intern(&mut self, members: &[NfaState]) -> SubsetId {
        let id = self.subsets.intern(members);
        if id.index() == self.info.len() {
            self.info.push(SubsetInfo { accepts: self.stepper.nfa.any_final(members), row: None });
        }
        id
    }

    pub fn accepts(&self, subset: SubsetId) -> bool {
        self.info[subset.index()].accepts
    }

    /// Fills `steps` with the transitions from a pair of subsets, by ascending class. A class is left out if it leads
    /// both subsets to the empty subset. It is also left out if it leads to the same pair as the transition before it,
    /// because a search needs only the first class to each pair.
    pub fn step(&mut self, subsets: [SubsetId; 2], steps: &mut Vec<PairTransition>) -> Result<(), Stopped> {
        let rows = [self.row(subsets[0])?, self.row(subsets[1])?];
        let mut rows = rows.map(|row| &self.rows[row]);
        self.stepper.work += rows[0].len() + rows[1].len();
        steps.clear();
        // Merge the two rows, which are sorted by class.
        while let Some(class) = rows.iter().filter_map(|row| Some(row.first()?.0)).min() {
            let targets = rows.each_mut().map(|row| match row.first() {
                Some(&(first, target)) if first == class => {
                    *row = &row[1..];
                    target
                }
                _ => EMPTY_SUBSET,
            });
            if steps.last().is_none_or(|last| last.1 != targets) {
                steps.push((class, targets));
            }
        }
        Ok(())
    }

    /// The index in `rows` of the transitions of `subset`, which are computed on the first call.
    fn row(&mut self, subset: SubsetId) -> Result<usize, Stopped> {
        if let Some(row) = self.info[subset.index()].row {
            return Ok(row as usize);
        }
        self.subsets.get(subset).collect_into(&mut self.members);
        let nfa = self.stepper.nfa.clone();
        self.stepper.step(&self.members, |successor| {
            let id = self.subsets.intern(successor.state);
            if id.index() == self.info.len() {
                self.info.push(SubsetInfo { accepts: nfa.any_final(successor.state), row: None });
            }
            for position in successor.classes.positions() {
                self.rows.push((successor.page.class(position), id));
            }
            // Over a large alphabet, the successors of one subset can fill the memory. As in `check_search`, an amount
            // in proportion to the automaton is not counted.
            self.limits.check_cost(self.subsets.memory_usage().saturating_sub(nfa.state_count()), MEMORY_COST)
        })?;
        self.rows.end_row();
        let row = self.rows.len() - 1;
        self.rows.row_mut(row).sort_unstable();
        self.info[subset.index()].row = Some(row as u32);
        Ok(row)
    }

    pub fn work(&self) -> Work {
        self.stepper.work
    }

    /// The memory of the subsets, their cached data and their transitions, in stored transitions.
    pub fn memory_usage(&self) -> usize {
        self.subsets.memory_usage() + self.subsets.len() + self.rows.items().len() / 2
    }
}
