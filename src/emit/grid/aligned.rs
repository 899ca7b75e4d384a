//! The table styles that are read in a fixed-width font: plain text and Markdown. Columns are aligned by display
//! width, so that they line up in any script.

use std::borrow::Cow;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::TextGrid;
use crate::automaton::Strings;
use crate::automaton::show::{isolated, visible};
use crate::emit::escape;

/// The most that a column is padded to. A wider cell sticks out, since padding every row to it would multiply the
/// output.
const MAX_COLUMN_WIDTH: usize = 200;

type Escape = fn(&str) -> Cow<'_, str>;

/// The display width of each column after escaping. This takes an extra pass over the rows.
fn column_widths(grid: &TextGrid, escape: Escape) -> io::Result<Vec<usize>> {
    let mut widths = vec![0; grid.header.len()];
    let mut widen = |cells: &Strings| {
        widths
            .iter_mut()
            .zip(cells.iter())
            .for_each(|(width, cell)| *width = escape(cell).width().clamp(*width, MAX_COLUMN_WIDTH));
        Ok(())
    };
    widen(&grid.header)?;
    grid.for_each_row(widen)?;
    Ok(widths)
}

fn push_padded(line: &mut String, cell: &str, width: usize) {
    line.push_str(cell);
    line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width())));
}

/// Escapes a cell for plain text. Right-to-left text is put in directional isolates, or a terminal would swap two
/// neighbouring cells of it.
fn escape_plain(cell: &str) -> Cow<'_, str> {
    match visible(cell) {
        Cow::Borrowed(cell) => isolated(cell),
        Cow::Owned(cell) => isolated(&cell).into_owned().into(),
    }
}

pub fn write_text(grid: &TextGrid, out: &mut dyn Write) -> io::Result<()> {
    if let Some(title) = &grid.title {
        writeln!(out, "{}:", visible(title))?;
    }
    let widths = column_widths(grid, escape_plain)?;
    let gap = |column: usize, open: &'static str, ruled: &'static str| match column {
        0 => "",
        _ if column < grid.key_columns => open,
        _ => ruled,
    };
    let mut line = String::new();
    let mut write_row = |cells: &Strings, out: &mut dyn Write| {
        line.clear();
        for (column, (cell, &width)) in cells.iter().zip(&widths).enumerate() {
            line.push_str(gap(column, " ", " │ "));
            push_padded(&mut line, &escape_plain(cell), width);
        }
        writeln!(out, "{}", line.trim_end())
    };
    write_row(&grid.header, out)?;
    let rule =
        widths.iter().enumerate().map(|(column, &width)| gap(column, "─", "─┼─").to_owned() + &"─".repeat(width));
    writeln!(out, "{}", rule.collect::<String>())?;
    grid.for_each_row(|cells| write_row(cells, out))
}

pub fn write_markdown(grid: &TextGrid, out: &mut dyn Write) -> io::Result<()> {
    if let Some(title) = &grid.title {
        writeln!(out, "### {}\n", escape::markdown(title))?;
    }
    let widths: Vec<usize> = column_widths(grid, escape::markdown)?.into_iter().map(|width| width.max(1)).collect();
    let mut line = String::new();
    let mut write_row = |cells: &Strings, out: &mut dyn Write| {
        line.clear();
        for (cell, &width) in cells.iter().zip(&widths) {
            line.push_str("| ");
            push_padded(&mut line, &escape::markdown(cell), width);
            line.push(' ');
        }
        writeln!(out, "{line}|")
    };
    write_row(&grid.header, out)?;
    writeln!(out, "{}|", widths.iter().map(|width| format!("|{}", "-".repeat(width + 2))).collect::<String>())?;
    grid.for_each_row(|cells| write_row(cells, out))
}
