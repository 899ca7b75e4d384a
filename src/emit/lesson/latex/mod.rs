//! LaTeX for pdflatex, with no package beyond its base, TikZ and the recommended set.

mod arrange;
mod parts;
pub mod slides;

use std::io::{self, Write};

use super::crop::cropped;
use super::{ink, theme};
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
    for (index, page) in lesson.pages.iter().enumerate() {
        writeln!(out, "{}", if index > 0 { "\n\\goodplacetobreak" } else { "" })?;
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
            writeln!(out, r"\clubpenalty=0 \widowpenalty=0 \end{{center}}")?;
        }
    }
    writeln!(out, r"\end{{document}}")
}
