//! The table styles that another program lays out: HTML, Typst and CSV.

use std::io::{self, Write};

use super::TextGrid;
use crate::automaton::Strings;
use crate::automaton::show::{isolated, visible};
use crate::emit::escape::{html_scripted, xml};
use crate::pipeline::{Level, ScriptedText};
use crate::read::table::needs_formula_escape;

pub const HTML_OPENING: &str = r#"<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8"/>
<title>fsac</title>
<style>
table { border-collapse: collapse; font-family: sans-serif; margin: 1em; }
th, td { border: 1px solid #aaa; padding: 0.2em 0.6em; text-align: left; white-space: pre; }
thead th { border-bottom: 2px solid; }
</style>
</head>
<body>
"#;
pub const HTML_CLOSING: &str = "</body>\n</html>\n";

/// Joins the cells, each as `write` renders it from its column's index and its text.
fn join(cells: &Strings, separator: &str, write: impl Fn(usize, &str) -> String) -> String {
    cells.iter().enumerate().map(|(column, cell)| write(column, cell)).collect::<Vec<_>>().join(separator)
}

/// The content of a cell. Right-to-left text is isolated in `<bdi>`, so that its punctuation is on the proper side.
fn html_cell(cell: &ScriptedText) -> String {
    html_scripted(cell, |text| if isolated(text) == text { xml(text) } else { format!("<bdi>{}</bdi>", xml(text)) })
}

pub fn write_html(grid: &TextGrid, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<table>")?;
    if let Some(title) = &grid.title {
        writeln!(out, "<caption>{}</caption>", xml(&visible(title)))?;
    }
    let header =
        join(&grid.header, "", |_, cell| format!("<th scope=\"col\">{}</th>", html_cell(&ScriptedText::plain(cell))));
    writeln!(out, "<thead>\n<tr>{header}</tr>\n</thead>\n<tbody>")?;
    let cell = |column: usize, cell: &str| {
        if column < grid.key_columns {
            format!("<th scope=\"row\">{}</th>", html_cell(&grid.scripted(cell)))
        } else {
            format!("<td>{}</td>", html_cell(&grid.scripted(cell)))
        }
    };
    grid.for_each_row(|cells| writeln!(out, "<tr>{}</tr>", join(cells, "", cell)))?;
    writeln!(out, "</tbody>\n</table>")
}

/// Writes a `#table` whose cells are string literals, in which Typst reads no markup.
pub fn write_typst(grid: &TextGrid, out: &mut dyn Write) -> io::Result<()> {
    let literal = |_: usize, text: &str| format!("\"{}\"", visible(text).replace('\\', r"\\").replace('"', "\\\""));
    if let Some(title) = &grid.title {
        writeln!(out, "#strong({})", literal(0, title))?;
    }
    writeln!(
        out,
        "#table(\n  columns: {},\n  stroke: none,\n  table.vline(x: {}),",
        grid.header.len(),
        grid.key_columns
    )?;
    writeln!(out, "  table.header({}),\n  table.hline(),", join(&grid.header, ", ", literal))?;
    let span = |(level, text): (Level, &str)| match level {
        Level::Base => literal(0, text),
        Level::Sub => format!("sub({})", literal(0, text)),
        Level::Super => format!("super({})", literal(0, text)),
    };
    let cell = |_, cell: &str| match cell {
        "" => literal(0, cell),
        _ => grid.scripted(cell).spans().map(span).collect::<Vec<_>>().join(" + "),
    };
    grid.for_each_row(|cells| writeln!(out, "  {},", join(cells, ", ", cell)))?;
    writeln!(out, ")")
}

/// Writes CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe.
pub fn write_csv(grid: &TextGrid, out: &mut dyn Write) -> io::Result<()> {
    let mut line = Vec::new();
    let mut write_row = |cells: &Strings| {
        line.clear();
        for (column, cell) in cells.iter().map(visible).enumerate() {
            line.extend((column > 0).then_some(b','));
            // Where `;` is the separator, a spreadsheet starts a new cell after each one.
            let pieces = cell
                .split(';')
                .map(|piece| if needs_formula_escape(piece) { format!("'{piece}") } else { piece.into() });
            let cell = if cell.split(';').any(needs_formula_escape) {
                pieces.collect::<Vec<_>>().join(";").into()
            } else {
                cell
            };
            if cell.contains([',', '"', ';']) || cell.trim() != cell {
                write!(line, "\"{}\"", cell.replace('"', "\"\""))?;
            } else {
                line.extend_from_slice(cell.as_bytes());
            }
        }
        line.push(b'\n');
        out.write_all(&line)
    };
    write_row(&grid.header)?;
    grid.for_each_row(write_row)
}
