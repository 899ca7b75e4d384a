//! A lesson as a LaTeX article on A4.

use std::io::{self, Write};

use super::parts::{heading, inline, write_code, write_figure, write_preamble, write_prose, write_table};
use crate::emit::lesson::measured_table::MeasuredTable;
use crate::emit::picture::Theme;
use crate::explain::{Lesson, Part, lines_to_quote};
use crate::figure::{FONT_SIZE, Fonts};

const CLASS: &str = "\\documentclass[a4paper]{article}\n\\usepackage[margin=19mm]{geometry}\n\\usepackage{parskip}";
const LAYOUT: &str = r"\newcommand{\goodplacetobreak}{\par\vspace{0pt plus 0.25\textheight}\penalty-200\vspace{0pt plus -0.25\textheight}}
\newcommand{\pagetitle}[1]{\par\medskip{\large\bfseries #1\par}\nopagebreak}
\newcommand{\display}[1]{\mbox{$\vcenter{\hbox{#1}}$}\hskip 2em\relax}
\raggedright\raggedbottom";
/// The width of the text, in points.
const WIDTH: f64 = 485.0;
/// The most that a figure may be high, in points, which is under half a page.
const MAX_FIGURE_HEIGHT: f64 = 330.0;
/// The font size of tables, which is that of `\small`.
const TABLE_FONT_SIZE: f64 = 9.0;

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write_preamble(CLASS, lesson, theme, out)?;
    writeln!(out, "{LAYOUT}\n\n\\begin{{document}}\n\\pagecolor{{paper}}\\color{{ink}}")?;
    writeln!(
        out,
        "{{\\LARGE\\bfseries {}\\par}}\n\\textcolor{{quiet}}{{{}}}\\par",
        inline(&lesson.title),
        inline(&lesson.subtitle)
    )?;
    if !lesson.fields.is_empty() {
        writeln!(out, r"\medskip {}\par", lesson.fields.iter().map(inline).collect::<Vec<_>>().join(r"\qquad "))?;
    }
    for (index, (page, chapter)) in lesson.pages_with_chapter_headings().enumerate() {
        writeln!(out, "{}", if index > 0 { "\n\\goodplacetobreak" } else { "" })?;
        if let Some(chapter) = chapter {
            writeln!(out, r"\section*{{\textcolor{{name}}{{{}}}}}", inline(chapter))?;
        }
        writeln!(out, r"\pagetitle{{{}}}", heading(page.label.as_ref(), &page.title))?;
        for run in page.parts.chunk_by(|a, b| a.is_table_or_figure() && b.is_table_or_figure()) {
            match &run[0] {
                Part::Code(lines) => write_code(&lines_to_quote(lines), out)?,
                Part::Lines(count) => writeln!(out, "{}", r"\answerline".repeat(*count))?,
                Part::Canvas => writeln!(out, r"\nopagebreak\canvas{{58mm}}")?,
                Part::Table(_) | Part::Figure { .. } => write_displays(run, theme, &lesson.fonts, out)?,
                prose => write_prose(prose, out)?,
            }
        }
    }
    writeln!(out, r"\end{{document}}")
}

/// Writes consecutive figures and tables, side by side where they fit.
fn write_displays(parts: &[Part], theme: Theme, fonts: &Fonts, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r"\nopagebreak{{\centering\small\lineskip=1.5ex\clubpenalty=0 \widowpenalty=0")?;
    for part in parts {
        match part {
            Part::Figure { figure, caption } => {
                let figure = figure.cropped(figure.bounds());
                let scale = (WIDTH / figure.size.width).min(MAX_FIGURE_HEIGHT / figure.size.height);
                let caption = caption.as_ref().map(|caption| format!(r"{}\\", inline(caption))).unwrap_or_default();
                writeln!(out, r"\display{{\shortstack{{{caption}%")?;
                write_figure(&figure, theme, (scale * FONT_SIZE).min(9.5), out)?;
                writeln!(out, "}}}}%")?;
            }
            Part::Table(table) => {
                for piece in MeasuredTable::new(table, WIDTH / TABLE_FONT_SIZE, fonts)
                    .pieces_for_page(WIDTH / TABLE_FONT_SIZE, fonts)
                {
                    write!(out, r"\display{{")?;
                    write_table(&piece, out)?;
                    writeln!(out, "}}%")?;
                }
            }
            _ => {}
        }
    }
    writeln!(out, r"\par}}")
}
