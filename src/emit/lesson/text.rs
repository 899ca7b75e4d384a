//! A lesson as plain text. What a step changed stands in brackets, and on a terminal in colour too.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::measured_table::MeasuredTable;
use crate::explain::{Cell, Fit, Lesson, Part, Span, Style, Table, Text, Tone, lines_to_quote};

/// The column at which text is wrapped.
const WIDTH: usize = 80;
/// The height of the box to draw in.
const CANVAS_LINES: usize = 10;
// Parameters of the terminal's SGR escape sequence.
const BOLD: &str = "1";
const FAINT: &str = "2";
const CYAN: &str = "36";
const CLASH: &str = "1;31";
const MARKED: &str = "1;33";

pub fn write(lesson: &Lesson, has_colour: bool, out: &mut dyn Write) -> io::Result<()> {
    let mut printer = Printer { has_colour, out };
    printer.heading(&lesson.title, "═")?;
    writeln!(printer.out, "{}", printer.coloured(FAINT, &lesson.subtitle.plain()))?;
    for field in &lesson.fields {
        writeln!(printer.out, "\n{field}")?;
    }
    for (page, opening) in lesson.pages_with_chapter_headings() {
        if let Some(chapter) = opening {
            writeln!(printer.out)?;
            printer.heading(chapter, "═")?;
        }
        writeln!(printer.out)?;
        printer.heading(&page.heading(), "─")?;
        page.parts.iter().try_for_each(|part| printer.part(part))?;
    }
    Ok(())
}

/// The plain text of a span. In a sentence, backticks set off words of the language, and those names that could be
/// read as words of the sentence.
fn span_text(span: &Span, is_in_sentence: bool) -> String {
    match span.style {
        Style::Word if is_in_sentence && !matches!(&*span.text, "ε" | "λ") => format!("`{}`", span.text),
        Style::Name
            if is_in_sentence
                && span.text.len() > 1
                && span.plain() == span.text
                && span.text.chars().all(char::is_alphabetic) =>
        {
            format!("`{}`", span.text)
        }
        Style::Marked => format!("[{}]", span.text),
        _ => span.plain(),
    }
}

/// The display width of `text`, without any escape sequences.
fn width(text: &Text, is_in_sentence: bool) -> usize {
    text.spans().iter().map(|span| span_text(span, is_in_sentence).width()).sum()
}

/// Writes the parts of a lesson, with or without colour.
struct Printer<'a> {
    has_colour: bool,
    out: &'a mut dyn Write,
}

impl Printer<'_> {
    /// Wraps `text` in the escape sequence for `code`, if colour is on.
    fn coloured(&self, code: &str, text: &str) -> String {
        if self.has_colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    }

    fn inline(&self, text: &Text, is_in_sentence: bool) -> String {
        let span = |span: &Span| match (span.style, span_text(span, is_in_sentence)) {
            (Style::Term, text) => self.coloured(BOLD, &text),
            (Style::Marked, text) => self.coloured(MARKED, &text),
            (Style::Name | Style::Word, text) if is_in_sentence => self.coloured(CYAN, &text),
            (_, text) => text,
        };
        text.spans().iter().map(span).collect()
    }

    /// Writes a heading, underlined with the character `rule`.
    fn heading(&mut self, text: &Text, rule: &str) -> io::Result<()> {
        let line: String = text.spans().iter().map(|span| span_text(span, true)).collect();
        writeln!(self.out, "{}\n{}", self.coloured(BOLD, &line), rule.repeat(line.width().min(WIDTH)))
    }

    /// Writes wrapped text. `lead` stands before the first line, and as many spaces before the others.
    fn paragraph(&mut self, lead: &str, text: &Text) -> io::Result<()> {
        let indent = " ".repeat(lead.width());
        for (number, line) in text
            .wrapped(WIDTH.saturating_sub(indent.len()).max(WIDTH / 2) as f64, |piece| width(piece, true) as f64)
            .iter()
            .enumerate()
        {
            writeln!(self.out, "{}{}", if number == 0 { lead } else { &indent }, self.inline(line, true).trim_end())?;
        }
        Ok(())
    }

    fn part(&mut self, part: &Part) -> io::Result<()> {
        writeln!(self.out)?;
        match part {
            Part::Input(text) | Part::Paragraph(text) | Part::Remark(text) => self.paragraph("", text),
            Part::Conclusion(text) => self.paragraph("⇒ ", text),
            Part::List(points) => points.iter().try_for_each(|point| self.paragraph("  • ", point)),
            Part::Code(lines) => lines_to_quote(lines).iter().try_for_each(|line| {
                let sign = if line.is_current { '▸' } else { ' ' };
                self.paragraph(&format!("{sign} {}  {}", line.number, "  ".repeat(line.depth)), &line.text)
            }),
            Part::Table(table) => {
                for (position, slice) in MeasuredTable::slices_for_text(table).iter().enumerate() {
                    write!(self.out, "{}", if position > 0 { "\n" } else { "" })?;
                    self.table(slice)?;
                }
                Ok(())
            }
            Part::Lines(count) => (0..*count).try_for_each(|_| writeln!(self.out, "\n{}", "_".repeat(WIDTH))),
            Part::Canvas => {
                let (bar, inside) = ("─".repeat(WIDTH - 2), format!("│{}│\n", " ".repeat(WIDTH - 2)));
                writeln!(self.out, "┌{bar}┐\n{}└{bar}┘", inside.repeat(CANVAS_LINES))
            }
            Part::Figure { .. } => Ok(()),
        }
    }

    /// The cell as it is printed, and its display width.
    fn cell(&self, Cell { content, tone, .. }: &Cell) -> (String, usize) {
        match (tone, width(content, false)) {
            (Tone::Marked, width @ 1..) => (self.coloured(MARKED, &format!("[{content}]")), width + 2),
            (Tone::Clash, width) => (self.coloured(CLASH, &format!("✗{content}")), width + 1),
            (Tone::Spine, _) => ("───".into(), 3),
            (_, width) => (self.inline(content, false), width),
        }
    }

    fn table(&mut self, table: &Table) -> io::Result<()> {
        let header: Vec<(String, usize)> = table.header.iter().map(|text| (text.plain(), width(text, false))).collect();
        let body = table.rows.iter().map(|row| {
            // Of the void cells that end a row, only the first is written, which closes the row with a rule.
            let end = row.iter().rposition(|cell| cell.tone != Tone::Void).map_or(0, |last| last + 1);
            row.iter().map(|cell| self.cell(cell)).take(end + 1).collect()
        });
        let rows: Vec<Vec<(String, usize)>> = std::iter::once(header).chain(body).collect();
        let least = match table.fit {
            Fit::Content => 0,
            Fit::Even | Fit::Array => 3,
            Fit::Handwriting => (WIDTH / table.header.len()).saturating_sub(3),
        };
        let widest =
            |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.1).fold(least, usize::max);
        let widths: Vec<usize> = (0..table.header.len()).map(widest).collect();
        let gap = |column: usize, plain: &'static str, ruled: &'static str| match column {
            0 => "",
            _ if column < table.key_columns => plain,
            _ => ruled,
        };
        for (number, row) in rows.iter().enumerate() {
            let cell = |(column, (text, width)): (usize, &(String, usize))| {
                format!("{}{text}{}", gap(column, " ", " │ "), " ".repeat(widths[column] - width))
            };
            writeln!(self.out, "{}", row.iter().enumerate().map(cell).collect::<String>().trim_end())?;
            if number == 0 {
                let rule = widths
                    .iter()
                    .enumerate()
                    .map(|(column, &width)| gap(column, "─", "─┼─").to_owned() + &"─".repeat(width));
                writeln!(self.out, "{}", rule.collect::<String>())?;
            }
        }
        Ok(())
    }
}
