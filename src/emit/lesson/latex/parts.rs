//! LaTeX for text, tables and figures, which is the same in an article and on a slide.

use std::collections::BTreeSet;
use std::io::{self, Write};

use crate::emit::escape::{latex, latex_scripted};
use crate::emit::lesson::colours::PageColour;
use crate::emit::lesson::measure::{CODE_INDENT, CODE_MARGIN};
use crate::emit::lesson::measured_table::MeasuredTable;
use crate::emit::picture::{self, TIKZ_LIBRARIES, Theme};
use crate::explain::{Cell, CodeLine, Lesson, Part, Span, Style, Text, Tone};
use crate::figure::Figure;
use crate::pipeline::Level;

/// Writes `class`, the shared macros, and the colours of the theme and of the equivalence classes in the tables.
pub fn write_preamble(class: &str, lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{class}\n{}\n\\usetikzlibrary{{{TIKZ_LIBRARIES}}}", include_str!("preamble.tex"))?;
    let tables = lesson.pages.iter().flat_map(|page| &page.parts).filter_map(Part::table);
    let classes: BTreeSet<usize> =
        tables.flat_map(|table| table.rows.iter().flatten()).filter_map(|cell| cell.class).collect();
    let tints = classes.into_iter().map(|class| (format!("tint{class}"), theme.class_fill(class)));
    for (name, colour) in PageColour::all(theme).map(|(name, colour)| (name.to_owned(), colour)).chain(tints) {
        writeln!(out, r"\definecolor{{{name}}}{{HTML}}{{{:06X}}}", colour.0)?;
    }
    Ok(())
}

/// The LaTeX for text within a paragraph or cell.
pub fn inline(text: &Text) -> String {
    let span = |span: &Span| match (span.style, latex(&span.text)) {
        (style, _) if span.level != Level::Base => {
            format!(
                r"\{}{{{}}}",
                if style == Style::Word { "word" } else { "state" },
                latex_scripted([(span.level, &*span.text)])
            )
        }
        // Prose reads better with TeX's own apostrophes, and with no line break around an equals sign.
        (Style::Prose, text) => text.replace(r"\textquotesingle{}", "'").replace(" = ", "~=~"),
        (Style::Term, text) => format!(r"\textbf{{{text}}}"),
        (Style::Name, _) => format!(r"\state{{{}}}", typeset_path(&span.text).unwrap_or_else(|| breakable(&span.text))),
        (Style::Word, _) => format!(r"\word{{{}}}", breakable(&span.text)),
        (Style::Marked, text) => format!(r"\changed{{{text}}}"),
    };
    text.spans().iter().map(span).collect()
}

/// Escapes text, and lets a long one break across lines: after `,`, `|` and `+`, as in a set or an expression, and
/// otherwise every few characters.
fn breakable(text: &str) -> String {
    const LONGEST_UNBROKEN: usize = 24;
    // Whatever the layout of slides may break has to be breakable here too.
    if text.chars().count() <= LONGEST_UNBROKEN && Text::of(Style::Name, text).unbreakable_pieces().len() == 1 {
        return latex(text);
    }
    let characters: Vec<char> = text.chars().collect();
    let pieces =
        characters.split_inclusive(|&c| ",|+".contains(c)).flat_map(|piece| piece.chunks(LONGEST_UNBROKEN / 2));
    pieces.map(|piece| latex(&String::from_iter(piece))).collect::<Vec<_>>().join(r"\allowbreak{}")
}

/// Typesets a path such as `p –a→ q` with the macro `\reads` for each labelled arrow. `None` if the text is no
/// path.
fn typeset_path(path: &str) -> Option<String> {
    let (first, rest) = path.split_once(" –")?;
    rest.split(" –").try_fold(breakable(first), |typeset, hop| {
        let (label, target) = hop.split_once("→ ")?;
        Some(format!(r"{typeset}\reads{{{}}}{}", latex(label), breakable(target)))
    })
}

pub fn heading(label: Option<&Text>, title: &Text) -> String {
    label.map(|label| format!(r"\textcolor{{mark}}{{{}}}\quad ", inline(label))).unwrap_or_default() + &inline(title)
}

/// Writes a part that is running text, and nothing for any other.
pub fn write_prose(part: &Part, out: &mut dyn Write) -> io::Result<()> {
    match part {
        Part::Input(text) | Part::Paragraph(text) => writeln!(out, "{}\\par", inline(text)),
        Part::Remark(text) => writeln!(out, r"\remark{{{}}}", inline(text)),
        Part::Conclusion(text) => writeln!(out, r"\conclusion{{{}}}", inline(text)),
        Part::List(points) => points.iter().try_for_each(|point| writeln!(out, r"\point{{{}}}", inline(point))),
        _ => Ok(()),
    }
}

pub fn write_code(lines: &[CodeLine], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r"\code{{%")?;
    for CodeLine { number, depth, text, is_current } in lines {
        let (fill, indent) = (if *is_current { "[markfill]" } else { "" }, CODE_MARGIN + CODE_INDENT * *depth as f64);
        writeln!(out, r"  \codeline{fill}{{{number}}}{{{indent:.1}em}}{{{}}}", inline(text))?;
    }
    writeln!(out, "}}%")
}

pub fn write_table(grid: &MeasuredTable, out: &mut dyn Write) -> io::Result<()> {
    let entry = |(cell, width): (&Cell, &f64)| match (cell.tone, cell.class, inline(&cell.content)) {
        (Tone::Marked, Some(class), text) => {
            format!(r"\cell[tint{class}]{{{width:.2}}}{{\changed{{\underline{{{text}}}}}}}")
        }
        (_, Some(class), text) => format!(r"\cell[tint{class}]{{{width:.2}}}{{{text}}}"),
        (Tone::Marked, _, text) => format!(r"\marked{{{width:.2}}}{{{text}}}"),
        (Tone::Clash, _, text) => format!(r"\clash{{{width:.2}}}{{{text}}}"),
        (Tone::Spine, ..) => format!(r"\spine{{{width:.2}}}"),
        (Tone::Void, _, text) => format!(r"\void{{{width:.2}}}{{{text}}}"),
        (Tone::Plain, _, text) => format!(r"\cell{{{width:.2}}}{{{text}}}"),
    };
    let heading = |(text, width): (&Text, &f64)| format!(r"\cell[panel]{{{width:.2}}}{{{}}}", inline(text));
    let header: String = grid.table.header.iter().zip(&grid.widths).map(heading).collect();
    writeln!(out, "\\grid{{{:.2}}}{{\n  \\headrow{{{header}}}", grid.row_height())?;
    for row in &grid.table.rows {
        writeln!(out, r"  \row{{{}}}", row.iter().zip(&grid.widths).map(entry).collect::<String>())?;
    }
    writeln!(out, "}}%")
}

/// Writes a figure as TikZ, scaled so that its text has `size` points, in a box exactly as wide as its frame.
pub fn write_figure(figure: &Figure, theme: Theme, size: f64, out: &mut dyn Write) -> io::Result<()> {
    /// The font size of TikZ output: 10 of TeX's points, converted to PDF's slightly larger ones.
    const TIKZ_FONT_SIZE: f64 = 10.0 * 72.0 / 72.27;
    let width = figure.size.width * size / crate::figure::FONT_SIZE;
    writeln!(out, r"\makebox[{width:.1}bp]{{\scalebox{{{:.4}}}{{%", size / TIKZ_FONT_SIZE + 0.0001)?;
    picture::write(figure, picture::PictureFormat::Tikz, theme, out)?;
    writeln!(out, r"\unskip}}}}%")
}
