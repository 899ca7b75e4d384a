//! The interface of the two Levenshtein automata, `bit_parallel` and `banded`.

use crate::query::fold::FoldedSymbol;
use crate::query::lengths::LengthBounds;

/// A Levenshtein automaton of a query, which reads folded symbols. It is exact only up to the distance bound of the
/// current round.
pub trait LevenshteinAutomaton: Send + Sync {
    /// Its state after some symbols of a word.
    type Row: Clone + Default + Send + Sync;

    /// Begins a round with this distance `bound`, and returns the start state.
    fn start(&mut self, bound: usize) -> Self::Row;

    /// Writes the state after `folded` to `next`, whose allocations are reused.
    fn step(&self, row: &Self::Row, folded: FoldedSymbol, next: &mut Self::Row);

    /// The edit distance between the query and the symbols read so far. Any number above the bound just means too
    /// far.
    fn distance(&self, row: &Self::Row) -> usize;

    /// Whether some continuation with a length within `bounds` might give a word within `distance` of the query.
    fn may_reach(&self, row: &Self::Row, distance: usize, bounds: LengthBounds) -> bool;

    /// If all edits are used up, the only symbols that can follow. An implementation may always answer `None`.
    fn forced_symbols(&self, row: &Self::Row) -> Option<impl Iterator<Item = FoldedSymbol>>;

    /// If a symbol that [matches nothing](Self::has_use_for) would use up the last edit: the suffixes of the query,
    /// one of which must then follow exactly. An implementation may always answer `None`.
    fn suffixes_after_mismatch(&self, _row: &Self::Row) -> Option<impl Iterator<Item = &[Option<FoldedSymbol>]>> {
        None::<std::iter::Empty<_>>
    }

    /// Whether `folded` may match a symbol of the query in this state. If not, it leads to the same state as any
    /// other mismatch.
    fn may_match(&self, _row: &Self::Row, _unit: FoldedSymbol) -> bool {
        true
    }

    /// The cost of a step and the size of a state, for checking against the limits.
    fn width(&self) -> usize;
}
