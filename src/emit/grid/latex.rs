//! A table for LaTeX. A `tabular` cannot break across pages, so one that is longer than a page is cut into several.
//! That needs no package, unlike `longtable`.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::TextGrid;
use crate::automaton::Strings;
use crate::automaton::show::visible;
use crate::emit::escape::{latex, latex_scripted, latex_warning};
use crate::source::{Code, Problem, message, set};

/// The rows that fit, with the header, on a page of the `article` class at 12 pt.
const MAX_ROWS: usize = 35;

pub fn write(grid: &TextGrid, out: &mut dyn Write) -> io::Result<()> {
    if let Some(title) = &grid.title {
        writeln!(out, "\\par\\medskip\\noindent\\textbf{{{}}}\\par", latex(&visible(title)))?;
    }
    let header = grid.header.iter().map(|cell| latex(&visible(cell))).collect::<Vec<_>>().join(" & ");
    let others = grid.header.len().saturating_sub(grid.key_columns);
    let columns = format!("{}|{}", "l".repeat(grid.key_columns), "l".repeat(others));
    let opening = format!("\\begin{{tabular}}{{{columns}}}\n  {header} \\\\\n  \\hline");
    writeln!(out, "{opening}")?;
    let mut written = 0;
    grid.for_each_row(|cells| {
        if written > 0 && written % MAX_ROWS == 0 {
            writeln!(out, "\\end{{tabular}}\n\\par\\medskip\n{opening}")?;
        }
        written += 1;
        let row = cells.iter().map(|cell| latex_scripted(grid.scripted(cell).spans())).collect::<Vec<_>>().join(" & ");
        // The empty group keeps `\\` from reading a leading `*` or `[` of the next row as its own.
        writeln!(out, "  {}{row} \\\\", if row.starts_with(['*', '[']) { "{}" } else { "" })
    })?;
    writeln!(out, "\\end{{tabular}}")
}

/// The warnings for a character that pdflatex has no font for, and for a table that is wider than a page.
pub fn warnings(grid: &TextGrid) -> io::Result<impl Iterator<Item = Problem>> {
    Ok([missing_glyph_warning(grid)?, width_warning(grid)?].into_iter().flatten())
}

/// The warning for the first character that pdflatex has no font for.
fn missing_glyph_warning(grid: &TextGrid) -> io::Result<Option<Problem>> {
    let in_cells = |cells: &Strings| cells.iter().find_map(|cell| latex_warning(visible(cell).chars()));
    let mut warning = in_cells(&grid.header).or_else(|| latex_warning(visible(grid.title.as_ref()?).chars()));
    grid.for_each_row(|cells| {
        warning = warning.take().or_else(|| in_cells(cells));
        Ok(())
    })?;
    Ok(warning.map(|warning| warning.help(message!["use ", set("style", "typst"), " or ", set("style", "html")])))
}

/// The warning for a table that is wider than a page. LaTeX itself lets columns run off the paper without an error.
fn width_warning(grid: &TextGrid) -> io::Result<Option<Problem>> {
    // The width of the whole page and the gap between two columns, in characters at 10 pt.
    const PAGE_WIDTH: usize = 120;
    const GAP: usize = 2;
    let mut widths: Vec<usize> = grid.header.iter().map(|cell| cell.width()).collect();
    grid.for_each_row(|cells| {
        for (width, cell) in widths.iter_mut().zip(cells.iter()) {
            *width = cell.width().max(*width);
        }
        Ok(())
    })?;
    Ok((widths.iter().map(|width| width + GAP).sum::<usize>() > PAGE_WIDTH).then(|| {
        Problem::warning(
            Code::TooLargeToDraw,
            "the table is wider than a page, so LaTeX would cut its last columns off",
        )
        .help(message!["turn the page or scale the table, or use ", set("style", "html")])
    }))
}
