//! The Levenshtein automaton for any query and distance: the usual dynamic program, with a row for each symbol of
//! the word and a column for each prefix of the query. A row holds only the columns that are within the distance
//! bound of the diagonal (Ukkonen, 1985), so a step takes time proportional to that bound.

use std::ops::Range;

use super::levenshtein::LevenshteinAutomaton;
use crate::query::fold::FoldedSymbol;
use crate::query::lengths::LengthBounds;

/// Stands for a distance outside the band. Adding to it does not overflow.
const FAR: u32 = u32::MAX / 2;

/// The banded dynamic program for one query.
pub struct Banded {
    query: Vec<Option<FoldedSymbol>>,
    transpositions: bool,
    /// The edit distance of the current round.
    bound: usize,
}

/// The row for the part of a word that has been read.
#[derive(Clone, Default)]
pub struct Row {
    /// The number of folded symbols that have been read.
    depth: usize,
    /// The distance from those symbols to each prefix of the query.
    current: Columns,
    /// The previous row. Only kept if transpositions count.
    previous: Columns,
    /// The last symbol that was read. Only kept if transpositions count.
    last_symbol: Option<FoldedSymbol>,
}

/// The distances in consecutive columns of a row, from column `first` on.
#[derive(Clone, Default)]
struct Columns {
    first: usize,
    distances: Vec<u32>,
}

impl Columns {
    #[inline]
    fn get(&self, column: usize) -> u32 {
        self.distances.get(column.wrapping_sub(self.first)).copied().unwrap_or(FAR)
    }
}

impl Banded {
    pub fn new(query: Vec<Option<FoldedSymbol>>, transpositions: bool) -> Self {
        Self { query, transpositions, bound: 0 }
    }

    /// The columns within the band in the row for `depth`.
    fn columns(&self, depth: usize) -> Range<usize> {
        depth.saturating_sub(self.bound)..depth.saturating_add(self.bound).min(self.query.len()) + 1
    }
}

impl LevenshteinAutomaton for Banded {
    type Row = Row;

    fn start(&mut self, bound: usize) -> Row {
        self.bound = bound;
        Row {
            current: Columns { first: 0, distances: self.columns(0).map(|column| column as u32).collect() },
            ..Row::default()
        }
    }

    fn step(&self, row: &Row, folded: FoldedSymbol, next: &mut Row) {
        let columns = self.columns(row.depth + 1);
        (next.depth, next.current.first) = (row.depth + 1, columns.start);
        next.current.distances.clear();
        let mut left = FAR;
        for column in columns {
            // An insertion or a deletion; then a match or a substitution; then a transposition.
            let mut least = left.min(row.current.get(column)) + 1;
            if column > 0 {
                least = least.min(row.current.get(column - 1) + u32::from(self.query[column - 1] != Some(folded)));
            }
            if column > 1
                && row.last_symbol.is_some()
                && self.query[column - 2..column] == [Some(folded), row.last_symbol]
            {
                least = least.min(row.previous.get(column - 2) + 1);
            }
            left = least.min(FAR);
            next.current.distances.push(left);
        }
        if self.transpositions {
            (next.last_symbol, next.previous.first) = (Some(folded), row.current.first);
            next.previous.distances.clone_from(&row.current.distances);
        }
    }

    fn distance(&self, row: &Row) -> usize {
        Some(row.current.get(self.query.len())).filter(|&distance| distance < FAR).map_or(usize::MAX, |it| it as usize)
    }

    fn may_reach(&self, row: &Row, distance: usize, bounds: LengthBounds) -> bool {
        (row.current.first..).zip(&row.current.distances).any(|(column, &so_far)| {
            let left = (self.query.len() - column) as u64;
            // The edits that are needed just because the rest of the word is longer or shorter than the rest of the
            // query.
            let by_length =
                u64::from(bounds.shortest).saturating_sub(left) + left.saturating_sub(bounds.longest.into());
            u64::from(so_far) + by_length <= distance as u64
        })
    }

    fn forced_symbols(&self, _: &Row) -> Option<impl Iterator<Item = FoldedSymbol>> {
        None::<std::iter::Empty<FoldedSymbol>>
    }

    fn width(&self) -> usize {
        self.bound.saturating_mul(2).min(self.query.len()) + 1
    }
}
