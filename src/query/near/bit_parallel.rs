//! The Levenshtein NFA, simulated with bit operations on machine words (Wu and Manber, 1992), for short queries and
//! small distances. There is one `u64`, or level, for each number of edits. Its bit i stands for having matched the
//! first i symbols of the query. A step takes constant time.

use super::levenshtein::LevenshteinAutomaton;
use crate::query::fold::FoldedSymbol;
use crate::query::lengths::LengthBounds;

/// The levels for 0 to 3 edits. Every step computes all of them, so more would slow down the usual small distances.
const LEVELS: usize = 4;

/// The bit-parallel Levenshtein automaton of one query.
pub struct BitParallel {
    query: Vec<Option<FoldedSymbol>>,
    /// For each folded symbol, the bits that reading it can lead to: bit i + 1 wherever the query has it at index
    /// i.
    masks: Vec<u64>,
    /// The bit for having matched the whole query.
    end: u64,
    /// All ones if transpositions count, and else zero.
    transposition_mask: u64,
    /// The edit distance of the current round.
    bound: usize,
}

/// The active states of the NFA.
#[derive(Clone, Copy, Default)]
pub struct Row {
    /// For each number of edits, the prefixes of the query that match the word so far with at most that many.
    within: [u64; LEVELS],
    /// Likewise, the prefixes that will match if the next symbol completes a transposition.
    half_swapped: [u64; LEVELS],
}

impl BitParallel {
    /// A query of n symbols needs n + 1 bits.
    pub const MAX_QUERY_LENGTH: usize = 63;
    pub const MAX_DISTANCE: usize = LEVELS - 1;

    pub fn new(query: Vec<Option<FoldedSymbol>>, folded_symbol_count: usize, transpositions: bool) -> Self {
        let mut masks = vec![0; folded_symbol_count];
        for (at, folded) in query.iter().enumerate() {
            if let Some(folded) = folded {
                masks[folded.0 as usize] |= 2 << at;
            }
        }
        Self {
            end: 1 << query.len(),
            query,
            masks,
            transposition_mask: if transpositions { u64::MAX } else { 0 },
            bound: 0,
        }
    }

    /// The row after a symbol with this `mask`. It computes every level, since that is faster than branching on how
    /// many are needed.
    #[inline]
    fn step_by(&self, row: &Row, mask: u64) -> Row {
        let mut next = Row::default();
        next.within[0] = row.within[0] << 1 & mask;
        for edits in 1..LEVELS {
            let fewer = row.within[edits - 1];
            let (matched, swapped) = (row.within[edits] << 1 & mask, row.half_swapped[edits] & mask << 1);
            let (inserted, replaced, deleted) = (fewer, fewer << 1, next.within[edits - 1] << 1);
            next.within[edits] = (matched | swapped | inserted | replaced | deleted) & self.all();
            next.half_swapped[edits] = fewer << 2 & mask & self.transposition_mask;
        }
        next
    }

    /// If all edits are used up, the lengths of the prefixes of the query that have been matched.
    #[inline]
    fn positions_without_edits_left(&self, row: &Row) -> Option<impl Iterator<Item = usize> + use<>> {
        let mut bits = row.within[self.bound];
        (self.bound == 0 || row.within[self.bound - 1] == 0).then_some(std::iter::from_fn(move || {
            let position = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(position)
        }))
    }

    /// The bits from 0 up to and including `end`.
    #[inline]
    fn all(&self) -> u64 {
        self.end | (self.end - 1)
    }
}

impl LevenshteinAutomaton for BitParallel {
    type Row = Row;

    fn start(&mut self, bound: usize) -> Row {
        self.bound = bound;
        Row { within: std::array::from_fn(|edits| ((2 << edits) - 1) & self.all()), half_swapped: [0; LEVELS] }
    }

    #[inline]
    fn step(&self, row: &Row, folded: FoldedSymbol, next: &mut Row) {
        *next = self.step_by(row, self.masks[folded.0 as usize]);
    }

    #[inline]
    fn suffixes_after_mismatch(&self, row: &Row) -> Option<impl Iterator<Item = &[Option<FoldedSymbol>]>> {
        Some(self.positions_without_edits_left(&self.step_by(row, 0))?.map(|position| &self.query[position..]))
    }

    /// The highest level contains each bit of the lower levels, and the bit after it. So this also covers a symbol
    /// that begins or completes a transposition.
    #[inline]
    fn may_match(&self, row: &Row, folded: FoldedSymbol) -> bool {
        row.within[self.bound] << 1 & self.masks[folded.0 as usize] != 0
    }

    #[inline]
    fn distance(&self, row: &Row) -> usize {
        // Each level includes those below it, so the levels that lack the end bit are the lowest ones.
        row.within.iter().filter(|&&bits| bits & self.end == 0).count()
    }

    #[inline]
    fn may_reach(&self, row: &Row, distance: usize, bounds: LengthBounds) -> bool {
        if bounds == LengthBounds::ANY {
            return row.within[distance] != 0;
        }
        // The bits at which at most `count` symbols of the query are left to match.
        let with_at_most_left = |count: usize| !((self.end >> count.min(self.query.len())) - 1);
        (0..=distance).any(|edits| {
            let spare = distance - edits;
            let too_few_left = (bounds.shortest as usize).checked_sub(spare + 1).map_or(0, with_at_most_left);
            row.within[edits] & with_at_most_left((bounds.longest as usize).saturating_add(spare)) & !too_few_left != 0
        })
    }

    /// A half-done transposition needs no special case: its first symbol also counts as an insertion, which leaves
    /// the bit that expects the second.
    #[inline]
    fn forced_symbols(&self, row: &Row) -> Option<impl Iterator<Item = FoldedSymbol>> {
        Some(self.positions_without_edits_left(row)?.filter_map(|position| *self.query.get(position)?))
    }

    fn width(&self) -> usize {
        1
    }
}
