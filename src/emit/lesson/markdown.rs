//! Writes a lesson as Markdown with GitHub's tables. What a step changed is bold.

use std::io::{self, Write};

use super::measured_table::MeasuredTable;
use crate::emit::escape::markdown;
use crate::explain::{Lesson, Part, Span, Style, Table, Text, Tone, lines_to_quote};

/// The height of the empty code block that leaves space for a drawing.
const CANVAS_LINES: usize = 10;

pub fn write(lesson: &Lesson, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {}\n\n{}", inline(&lesson.title), inline(&lesson.subtitle))?;
    for field in &lesson.fields {
        writeln!(out, "\n{}", inline(field))?;
    }
    for (page, opening) in lesson.pages_with_chapter_headings() {
        if let Some(chapter) = opening {
            writeln!(out, "\n## {}", inline(chapter))?;
        }
        writeln!(out, "\n{} {}", if page.chapter.is_some() { "###" } else { "##" }, inline(&page.heading()))?;
        for part in &page.parts {
            writeln!(out)?;
            write_part(part, out)?;
        }
    }
    Ok(())
}

fn write_part(part: &Part, out: &mut dyn Write) -> io::Result<()> {
    match part {
        Part::Input(text) | Part::Paragraph(text) | Part::Remark(text) => writeln!(out, "{}", inline(text)),
        Part::Conclusion(text) => writeln!(out, "> {}", inline(text)),
        Part::List(points) => points.iter().try_for_each(|point| writeln!(out, "- {}", inline(point))),
        Part::Code(lines) => lines_to_quote(lines).iter().try_for_each(|line| {
            writeln!(out, "{}. {}{}", line.number, "&emsp;".repeat(line.depth), inline(&line.text))
        }),
        Part::Table(table) => {
            for (position, slice) in MeasuredTable::slices_for_text(table).iter().enumerate() {
                write!(out, "{}", if position > 0 { "\n" } else { "" })?;
                write_table(slice, out)?;
            }
            Ok(())
        }
        Part::Lines(count) => writeln!(out, "{}", vec!["&nbsp;\n\n---"; *count].join("\n\n")),
        Part::Canvas => writeln!(out, "```text{}```", "\n".repeat(CANVAS_LINES)),
        Part::Figure { .. } => Ok(()),
    }
}

/// `text` as a code span, in which nothing is markup and no address turns into a link. The fence is longer than any run
/// of backticks in it.
fn code(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1);
    let padding = if text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// `text` as Markdown within one line.
fn inline(text: &Text) -> String {
    let is_literal = |span: &Span| matches!(span.style, Style::Name | Style::Word);
    // Neighbouring names and words become one code span, since the fences of two spans would run together.
    let run = |spans: &[Span]| {
        let text: String = spans.iter().map(Span::plain).collect();
        match spans[0].style {
            Style::Prose => markdown(&text).into_owned(),
            Style::Term => format!("**{}**", markdown(&text)),
            Style::Name | Style::Word => code(&text),
            Style::Marked => format!("**{}**", code(&text)),
        }
    };
    text.spans().chunk_by(|a, b| is_literal(a) && is_literal(b)).map(run).collect()
}

fn write_table(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    // A `|` ends a cell even within a code span, so such text is escaped as prose.
    let entry = |text: &Text| match text.plain() {
        plain if plain.contains('|') => markdown(&plain).into_owned(),
        _ => inline(text),
    };
    writeln!(out, "| {} |", table.header.iter().map(entry).collect::<Vec<_>>().join(" | "))?;
    writeln!(out, "|{}", "---|".repeat(table.header.len()))?;
    for row in &table.rows {
        let cells = row.iter().map(|cell| match entry(&cell.content) {
            text if cell.tone == Tone::Marked && !text.is_empty() => format!("**{text}**"),
            text if cell.tone == Tone::Clash => format!("~~{text}~~"),
            _ if cell.tone == Tone::Spine => "─".into(),
            text => text,
        });
        writeln!(out, "| {} |", cells.collect::<Vec<_>>().join(" | "))?;
    }
    Ok(())
}
