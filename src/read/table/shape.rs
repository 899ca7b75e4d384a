//! Recognizes by their content the shapes in which books print a table: with a name above the heading, and with the
//! states in the last column.

use hashbrown::HashSet;

use super::cells::CellSeparator;
use super::marks::{self, StateMarks};
use super::split::TableText;
use super::targets::TargetResolver;

/// The tests here hold all cells in memory. A longer table was not typed by hand.
const MAX_TYPED_BYTES: usize = 1 << 16;

/// Whether `heading` is one that stands above the names of the states.
pub fn is_corner(heading: &str) -> bool {
    let heading = heading.trim().to_lowercase();
    ["state", "states", "zustand", "δ", "present state", "current state"].contains(&&*heading)
}

/// The names in a cell, which may be a set or a tuple.
pub fn pieces(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(['{', '}', '(', ')', '[', ']', ',', ';', '/', ' ']).filter(|piece| !piece.is_empty())
}

/// The name of the state that `row` is about: its first cell that is not just marks.
pub fn row_name(row: &[String]) -> Option<&str> {
    row.iter().map(|cell| marks::split(cell).1).find(|name| !name.is_empty())
}

impl TableText<'_> {
    /// Moves the heading down past the lines that are a caption, and notes whether the states come last.
    pub fn settle_shape(&mut self) {
        // A caption, and the upper line of a heading with two.
        const MAX_SKIPPED_LINES: usize = 3;
        if self.is_fsac_output() || self.rows.iter().map(|row| row.len()).sum::<usize>() > MAX_TYPED_BYTES {
            return;
        }
        let lower = (0..MAX_SKIPPED_LINES.min(self.rows.len().saturating_sub(1))).map(|at| {
            let (heading, rows) = (self.rows[at], self.rows[at + 1..].to_vec());
            Self { separator: CellSeparator::of(heading, rows[0], rows[0]), heading, rows, ..*self }.with_name_column()
        });
        let candidates: Vec<Self> = lower.take_while(|table| table.has_unmarked_heading()).collect();
        let upper = Self { rows: std::mem::take(&mut self.rows), ..*self }.with_name_column();
        let lowest = |upper, lower: Self| if lower.has_heading_in_place_of(&upper) { lower } else { upper };
        *self = candidates.into_iter().fold(upper, lowest);
    }

    /// Sets [`Self::moves_last_column`] if the last column has distinct names and the start mark, or the heading of the
    /// states, while the first has neither. It does so too if the last column has just marks.
    fn with_name_column(self) -> Self {
        let heading = self.cell_texts(self.heading);
        let rows: Vec<Vec<String>> = self.rows.iter().map(|row| self.cell_texts(row)).collect();
        if rows.iter().any(|row| row.len() < 2) {
            return self;
        }
        let turned = Self { moves_last_column: true, rows: Vec::new(), ..self };
        let lasts: Vec<String> = self.rows.iter().filter_map(|row| turned.cell_texts(row).into_iter().next()).collect();
        let has_marks_last = self.separator != CellSeparator::Spaces
            && rows
                .iter()
                .all(|row| row.len() == heading.len() && marks::split(&row[0]) == (StateMarks::default(), &*row[0]))
            && rows.iter().all(|row| !row[0].is_empty() && marks::of_words(&row[0]).is_none())
            && lasts.iter().all(|last| marks::of_cell(last).is_some())
            && lasts.iter().any(|last| marks::of_cell(last).is_some_and(|marks| marks.is_start));
        let lasts: Vec<(StateMarks, &str)> = lasts.iter().map(|last| marks::split(last)).collect();
        let is_first_plain = !heading.first().is_some_and(|first| is_corner(first) || first.is_empty())
            && rows.iter().all(|row| marks::split(&row[0]).0 == StateMarks::default());
        let mut names = HashSet::new();
        let are_names = is_first_plain
            && lasts.iter().all(|&(_, name)| !name.is_empty() && names.insert(name))
            && (lasts.iter().any(|(marks, _)| marks.is_start)
                || (heading.last().is_some_and(|last| is_corner(last))
                    && lasts.iter().any(|(marks, _)| marks.is_final)));
        Self { moves_last_column: are_names || has_marks_last, ..self }
    }

    fn has_unmarked_heading(&self) -> bool {
        // After the corner, a lone `*` or `>` is a symbol.
        self.cell_texts(self.heading).iter().enumerate().all(|(column, cell)| {
            let (marks, name) = marks::split(cell);
            marks == StateMarks::default() || (column > 0 && (name.is_empty() || !marks.is_start))
        })
    }

    /// Whether this table's heading is one, although it is a row of `upper`, which begins some lines above. It is if it
    /// holds distinct symbols that are no states. Digits may be both, so then it must also be unfit for a row.
    fn has_heading_in_place_of(&self, upper: &Self) -> bool {
        let heading = self.heading_texts();
        let rows: Vec<Vec<String>> = self.rows.iter().map(|row| self.cell_texts(row)).collect();
        let names: HashSet<&str> = rows.iter().filter_map(|row| row_name(row)).collect();
        let Some((first, others)) = heading.split_first() else { return false };
        let is_target = |name: &str| rows.iter().flatten().flat_map(|cell| pieces(cell)).any(|piece| piece == name);
        let is_number = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
        let names_state = |cell: &str| names.contains(cell) || pieces(cell).all(|piece| names.contains(piece));
        let (symbols, mut seen) = (others.iter().filter(|cell| !cell.is_empty()), HashSet::new());
        let are_symbols = symbols.clone().all(|cell| {
            seen.insert(cell) && !TargetResolver::means_no_target(cell) && (is_number(cell) || !names_state(cell))
        });
        let (width, above) = (heading.len(), upper.cell_texts(upper.heading).len());
        let is_unfit_for_a_row = self.separator != upper.separator
            || is_corner(first)
            || (first.is_empty()
                && rows.iter().all(|row| row.first().is_some_and(|cell| !marks::split(cell).1.is_empty())))
            || width > above + 1
            || (self.separator == CellSeparator::Spaces && (width < above || rows.iter().all(|row| row.len() > width)))
            || (!first.is_empty() && symbols.clone().any(|cell| !names_state(cell)));
        are_symbols
            && symbols.count() + usize::from(self.separator == CellSeparator::Spaces) > 0
            && is_unfit_for_a_row
            && (names.contains(&**first) || !is_target(first))
            && rows.iter().all(|row| row.len() <= width + 1)
            && rows.iter().any(|row| super::row_marks(row) != StateMarks::default())
    }
}
