//! LaTeX for pdflatex, with no package beyond its base, TikZ and the recommended set.

mod parts;

use std::io::{self, Write};

use super::crop::cropped;
use super::{ink, is_wide, theme};
use crate::emit::picture::{self, TIKZ_LIBRARIES, Theme};
use crate::explain::{Lesson, Page, Part};
use crate::figure::Figure;
use parts::{inline, write_part};

fn write_preamble(class: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{class}\n{}\\usetikzlibrary{{{TIKZ_LIBRARIES}}}", include_str!("preamble.tex"))?;
    ink::ALL.iter().try_for_each(|(name, colour)| writeln!(out, r"\definecolor{{{name}}}{{HTML}}{{{:06X}}}", colour.0))
}

fn heading(page: &Page) -> String {
    let label = page.label.as_ref().map(|label| format!(r"\textcolor{{mark}}{{{}}}\quad ", inline(label)));
    label.unwrap_or_default() + &inline(&page.title)
}

/// Writes `contents` shrunk to a share of the line's width and of the page's height.
fn fitted(
    (width, height): (f64, f64),
    out: &mut dyn Write,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    writeln!(out, r"\begin{{fitted}}{{{width:.2}\linewidth}}{{{height:.2}\textheight}}")?;
    contents(out)?;
    writeln!(out, r"\end{{fitted}}%")
}

fn write_figure(figure: &Figure, theme: Theme, room: (f64, f64), out: &mut dyn Write) -> io::Result<()> {
    fitted(room, out, |out| picture::write(figure, picture::Format::Tikz, theme, out))
}

pub fn write_article(lesson: &Lesson, out: &mut dyn Write) -> io::Result<()> {
    write_preamble(
        "\\documentclass[a4paper]{article}\n\\usepackage[margin=22mm]{geometry}\n\\usepackage{parskip}",
        out,
    )?;
    writeln!(out, "\\raggedright\\raggedbottom\n\n\\begin{{document}}")?;
    writeln!(
        out,
        "{{\\LARGE\\bfseries {}\\par}}\n\\textcolor{{quiet}}{{{}}}",
        inline(&lesson.title),
        inline(&lesson.subtitle)
    )?;
    for page in &lesson.pages {
        // Prefers to break the page between two steps.
        writeln!(out, "\n\\par\\vspace{{0pt plus 0.3\\textheight}}\\penalty-200\\vspace{{0pt plus -0.3\\textheight}}")?;
        if let Some(chapter) = &page.chapter {
            writeln!(out, r"\section*{{\textcolor{{name}}{{{}}}}}", inline(chapter))?;
        }
        writeln!(out, r"\subsection*{{{}}}", heading(page))?;
        for run in page.parts.chunk_by(|a, b| a.is_display() && b.is_display()) {
            if !run[0].is_display() {
                write_part(&run[0], out)?;
                continue;
            }
            // Figures and tables share a line where there is room.
            writeln!(out, r"\nopagebreak\begin{{center}}\lineskip=2ex")?;
            for (position, part) in run.iter().enumerate() {
                write!(out, "{}", if position > 0 { "\\hskip 2em\n" } else { "" })?;
                match part {
                    Part::Figure(figure) => write_figure(&cropped(figure), theme(lesson), (1.0, 0.45), out)?,
                    _ => write_part(part, out)?,
                }
            }
            writeln!(out, r"\end{{center}}")?;
        }
    }
    writeln!(out, r"\end{{document}}")
}

pub fn write_slides(lesson: &Lesson, out: &mut dyn Write) -> io::Result<()> {
    write_preamble(r"\documentclass[aspectratio=169, 9pt, t]{beamer}", out)?;
    writeln!(out, "{}", include_str!("slides.tex"))?;
    let [title, subtitle] = [&lesson.title, &lesson.subtitle].map(inline);
    writeln!(out, "\\begin{{document}}\n\\begin{{frame}}[c, plain]")?;
    writeln!(
        out,
        "{{\\Huge\\bfseries\\textcolor{{name}}{{{title}}}\\par}}\\bigskip\n{{\\Large {subtitle}}}\n\\end{{frame}}"
    )?;
    for (page, chapter) in lesson.pages_with_chapters() {
        writeln!(out, "\n\\begin{{frame}}{{{}}}{{{}}}", heading(page), chapter.map_or_else(|| title.clone(), inline))?;
        write_slide(page, theme(lesson), out)?;
        writeln!(out, r"\end{{frame}}")?;
    }
    writeln!(out, r"\end{{document}}")
}

/// The figure's place depends on its shape alone, so it stands still from slide to slide.
fn write_slide(page: &Page, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    const HEIGHT: f64 = 0.8;
    const WIDE_FIGURE: f64 = 0.38;
    let parts: Vec<&Part> = page.parts.iter().filter(|part| !matches!(part, Part::Figure(_))).collect();
    let figure = page.figure();
    if let Some(figure) = figure.filter(|figure| !is_wide(figure)) {
        write_column(&parts, (0.52, HEIGHT), out)?;
        writeln!(out, r"\hfill")?;
        return write_figure(figure, theme, (0.46, HEIGHT), out);
    }
    if let Some(figure) = figure {
        writeln!(out, r"{{\centering")?;
        write_figure(figure, theme, (1.0, WIDE_FIGURE), out)?;
        writeln!(out, r"\par}}")?;
    }
    let height = if figure.is_some() { HEIGHT - WIDE_FIGURE - 0.02 } else { HEIGHT };
    let (tables, text): (Vec<&Part>, Vec<&Part>) = parts.iter().partition(|part| part.is_display());
    if tables.is_empty() {
        return write_column(&text, (1.0, height), out);
    }
    write_column(&text, (0.47, height), out)?;
    writeln!(out, r"\hfill")?;
    write_column(&tables, (0.5, height), out)
}

fn write_column(parts: &[&Part], (width, height): (f64, f64), out: &mut dyn Write) -> io::Result<()> {
    fitted((width, height), out, |out| {
        writeln!(out, r"\begin{{minipage}}{{{width:.2}\linewidth}}\raggedright\parskip=1ex")?;
        for part in parts {
            write_part(part, out)?;
            write!(out, "{}", if part.is_display() { "\\par\\smallskip\n" } else { "" })?;
        }
        writeln!(out, r"\end{{minipage}}")
    })
}
