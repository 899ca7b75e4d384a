//! The register of the sorted construction. It holds the finished states of any number of acyclic automata, and
//! forms their union.

use super::compact_states::CompactStates;
use super::keys::Key;
use super::row::{OpenRow, RowStack, StateRow};
use crate::automaton::{DfaState, RowInterner};

/// A set of states, no two of which are equivalent, and in which a target has a lower number than its sources. By
/// induction, a new state is equivalent to a known one exactly if their rows are equal.
pub struct StateRegister {
    register: RowInterner,
}

/// The final state without transitions. Most words end in it, and its fixed number saves them a lookup.
pub const LEAF: DfaState = DfaState(0);

impl StateRegister {
    pub fn new() -> Self {
        let mut register = RowInterner::new();
        register.intern(StateRow::LEAF.numbers());
        Self { register }
    }

    pub fn state_count(&self) -> usize {
        self.register.rows().len()
    }

    pub fn transition_count(&self) -> usize {
        StateRow::transitions_in(self.state_count(), self.register.rows().items().len())
    }

    fn row(&self, state: DfaState) -> StateRow<'_> {
        StateRow::from_numbers(&self.register.rows()[state.index()])
    }

    /// The state with this row, which is added if it is new. Its targets must be registered.
    #[inline(always)]
    pub fn register(&mut self, row: StateRow) -> DfaState {
        // A row with transitions ends in the number of its last target, as `intern_chained` requires.
        DfaState(match row.has_transitions() {
            true => self.register.intern_chained(row.numbers()),
            false => self.register.intern(row.numbers()),
        })
    }

    /// Registers all states of `other`, and returns the number that each of them has here.
    pub fn absorb(&mut self, other: &Self) -> Vec<DfaState> {
        let mut numbers: Vec<DfaState> = Vec::with_capacity(other.state_count());
        let mut rows = RowStack::default();
        for row in other.register.rows().iter().map(StateRow::from_numbers) {
            let renamed = rows.open(row.is_final());
            for (key, target) in row.transitions() {
                rows.add_transition(key, numbers[target.index()]);
            }
            numbers.push(rows.close(renamed, |row| self.register(row)));
        }
        numbers
    }

    /// The state that accepts the union of the languages of `starts`.
    ///
    /// This is a depth-first subset construction that stops at any subset of one state, which is reused as it is.
    /// So it makes states only for the prefixes that several of the languages share, and consecutive batches of a
    /// sorted list share few.
    pub fn union(&mut self, starts: &[DfaState]) -> DfaState {
        let mut rows = RowStack::default();
        let mut root = self.begin_merge(Key::default(), starts.iter().copied(), &mut rows);
        let mut stack: Vec<Merge> = Vec::new();
        loop {
            let pending = &mut stack.last_mut().unwrap_or(&mut root).pending;
            if let Some(&(key, target)) = pending.last() {
                // The transitions from this index on have the lowest remaining key. If there is only one, its
                // target is reused; otherwise their targets are merged first.
                let first_with_key = pending.partition_point(|&(other, _)| other > key);
                if first_with_key + 1 == pending.len() {
                    pending.pop();
                    rows.add_transition(key, target);
                } else {
                    let merge =
                        self.begin_merge(key, pending.drain(first_with_key..).map(|(_, target)| target), &mut rows);
                    stack.push(merge);
                }
            } else if let Some(merge) = stack.pop() {
                let merged = rows.close(merge.row, |row| self.register(row));
                rows.add_transition(merge.reached_by, merged);
            } else {
                return rows.close(root.row, |row| self.register(row));
            }
        }
    }

    /// Opens the row for the union of `states`, and collects their transitions.
    fn begin_merge(&self, reached_by: Key, states: impl Iterator<Item = DfaState>, rows: &mut RowStack) -> Merge {
        let (mut is_final, mut pending) = (false, Vec::new());
        for row in states.map(|state| self.row(state)) {
            is_final |= row.is_final();
            pending.extend(row.transitions());
        }
        pending.sort_unstable_by(|a, b| b.cmp(a));
        pending.dedup();
        Merge { reached_by, row: rows.open(is_final), pending }
    }

    /// Frees the hash table, which is not needed once the last state is made, and compacts the states.
    pub fn finish(self) -> CompactStates {
        CompactStates::new(&self.register.into_rows())
    }
}

/// A state of a union that is under construction: one frame of the depth-first search.
struct Merge {
    /// The key of the transition from the parent frame.
    reached_by: Key,
    row: OpenRow,
    /// The transitions of the merged states that are not in `row` yet, with the lowest key last.
    pending: Vec<(Key, DfaState)>,
}
