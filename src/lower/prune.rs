//! The interface for removing redundant states from subsets. Subsets that differ only in such states become equal, so
//! a search builds fewer of them.

use crate::automaton::NfaState;
use crate::automaton::bundles::ClassesByState;

/// A rule that removes states from subsets without changing the words that the subsets accept.
pub trait Prune {
    /// `targets` describes the successors of one subset: each state is in the successors on the classes that it maps
    /// to. Removes from each state the classes in whose successor it is redundant. Returns the steps taken, not
    /// counting one per target.
    fn prune(&mut self, targets: &mut ClassesByState<NfaState>) -> usize;
}

/// The rule that removes nothing.
pub struct KeepAll;

impl Prune for KeepAll {
    fn prune(&mut self, _: &mut ClassesByState<NfaState>) -> usize {
        0
    }
}
