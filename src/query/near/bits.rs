//! The Levenshtein NFA, simulated in machine words (Wu and Manber, 1992), for short queries and
//! small distances. Bit i stands for having matched the first i units of the query.

use super::{Extent, Matcher, Unit};

const LEVELS: usize = 4;

pub struct Bits {
    query: Vec<Option<Unit>>,
    /// For each unit, the bits that it leads to: i + 1 wherever the query has it at i.
    masks: Vec<u64>,
    /// The bit of the whole query.
    end: u64,
    /// All ones if transpositions count.
    swaps: u64,
    bound: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Row {
    /// For each number of edits, what can be matched with no more than that.
    within: [u64; LEVELS],
    /// Likewise, what can be if the next unit completes a transposition.
    half_swapped: [u64; LEVELS],
}

impl Bits {
    pub const LONGEST_QUERY: usize = 63;
    pub const FARTHEST: usize = LEVELS - 1;

    pub fn new(query: Vec<Option<Unit>>, unit_count: usize, transpositions: bool) -> Self {
        let mut masks = vec![0; unit_count];
        for (at, unit) in query.iter().enumerate() {
            if let Some(unit) = unit {
                masks[unit.0 as usize] |= 2 << at;
            }
        }
        Self { end: 1 << query.len(), query, masks, swaps: if transpositions { u64::MAX } else { 0 }, bound: 0 }
    }

    /// Computes every level, since that takes less than a branch on how many are needed.
    #[inline]
    fn step_by(&self, row: &Row, mask: u64) -> Row {
        let mut next = Row::default();
        next.within[0] = row.within[0] << 1 & mask;
        for edits in 1..LEVELS {
            let fewer = row.within[edits - 1];
            let (matched, swapped) = (row.within[edits] << 1 & mask, row.half_swapped[edits] & mask << 1);
            let (inserted, replaced, deleted) = (fewer, fewer << 1, next.within[edits - 1] << 1);
            next.within[edits] = (matched | swapped | inserted | replaced | deleted) & self.all();
            next.half_swapped[edits] = fewer << 2 & mask & self.swaps;
        }
        next
    }

    /// If no edit is left to spend, how much of the query may have been matched.
    #[inline]
    fn exact_places(&self, row: &Row) -> Option<impl Iterator<Item = usize> + use<>> {
        let mut bits = row.within[self.bound];
        (self.bound == 0 || row.within[self.bound - 1] == 0).then_some(std::iter::from_fn(move || {
            let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(place)
        }))
    }

    /// The bits up to `end`.
    #[inline]
    fn all(&self) -> u64 {
        self.end | (self.end - 1)
    }
}

impl Matcher for Bits {
    type Row = Row;

    fn start(&mut self, bound: usize) -> Row {
        self.bound = bound;
        Row { within: std::array::from_fn(|edits| ((2 << edits) - 1) & self.all()), half_swapped: [0; LEVELS] }
    }

    #[inline]
    fn step(&self, row: &Row, unit: Unit, next: &mut Row) {
        *next = self.step_by(row, self.masks[unit.0 as usize]);
    }

    #[inline]
    fn tails_after_mismatch(&self, row: &Row) -> Option<impl Iterator<Item = &[Option<Unit>]>> {
        Some(self.exact_places(&self.step_by(row, 0))?.map(|place| &self.query[place..]))
    }

    /// The top level has every bit of those below, and one edit further on each. So this covers the
    /// start and the end of a transposition too.
    #[inline]
    fn has_use_for(&self, row: &Row, unit: Unit) -> bool {
        row.within[self.bound] << 1 & self.masks[unit.0 as usize] != 0
    }

    #[inline]
    fn distance(&self, row: &Row) -> usize {
        // Each level includes those below it.
        row.within.iter().filter(|&&bits| bits & self.end == 0).count()
    }

    #[inline]
    fn may_reach(&self, row: &Row, distance: usize, extent: Extent) -> bool {
        if extent == Extent::ANY {
            return row.within[distance] != 0;
        }
        // The bits from which no more than `units` of the query are left.
        let last = |units: usize| !((self.end >> units.min(self.query.len())) - 1);
        (0..=distance).any(|edits| {
            let spare = distance - edits;
            let too_few_left = (extent.shortest as usize).checked_sub(spare + 1).map_or(0, last);
            row.within[edits] & last((extent.longest as usize).saturating_add(spare)) & !too_few_left != 0
        })
    }

    /// A transposition that is half done needs no thought here: its first unit also counts as
    /// inserted, which leaves the bit that asks for the second.
    #[inline]
    fn forced(&self, row: &Row) -> Option<impl Iterator<Item = Unit>> {
        Some(self.exact_places(row)?.filter_map(|place| *self.query.get(place)?))
    }

    fn width(&self) -> usize {
        1
    }
}
