//! Beamer slides.

use std::io::{self, Write};

use super::arrange::{Area, Content, Slide, deal};
use super::parts::{inline, write_part};
use super::{fitted, heading, write_figure, write_preamble};
use crate::emit::lesson::theme;
use crate::emit::picture::Theme;
use crate::explain::{Lesson, Part};

pub fn write(lesson: &Lesson, out: &mut dyn Write) -> io::Result<()> {
    write_preamble(r"\documentclass[aspectratio=169, 9pt, t]{beamer}", out)?;
    writeln!(out, "{}", include_str!("slides.tex"))?;
    let [title, subtitle] = [&lesson.title, &lesson.subtitle].map(inline);
    writeln!(out, "\\begin{{document}}\n\\begin{{frame}}[c, plain]\\raggedright")?;
    writeln!(
        out,
        "{{\\Huge\\bfseries\\textcolor{{name}}{{{title}}}\\par}}\\bigskip\n{{\\Large {subtitle}}}\n\\end{{frame}}"
    )?;
    for (page, chapter) in lesson.pages_with_chapters() {
        for slide in deal(page) {
            let chapter = chapter.map_or_else(|| title.clone(), inline);
            writeln!(out, "\n\\begin{{frame}}{{{}}}{{{chapter}}}", heading(page))?;
            write_slide(&slide, theme(lesson), out)?;
            writeln!(out, r"\end{{frame}}")?;
        }
    }
    writeln!(out, r"\end{{document}}")
}

fn write_slide(slide: &Slide, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    for row in slide.rows() {
        writeln!(out, r"\hbox to \linewidth{{\hss")?;
        for (position, area) in row.iter().enumerate() {
            write!(out, "{}", if position > 0 { "\\hfill\n" } else { "" })?;
            match &area.content {
                Content::Figure(figure) => write_figure(figure, theme, area.room, out)?,
                Content::Parts(parts) => write_column(parts, area, out)?,
            }
        }
        writeln!(out, r"\hss}}\smallskip")?;
    }
    Ok(())
}

/// Crowded text is set in longer lines, so that it still fills its width once it is shrunk.
fn write_column(parts: &[&Part], area: &Area, out: &mut dyn Write) -> io::Result<()> {
    let width = area.room.0 * area.crowding().sqrt().clamp(1.0, 1.5);
    fitted(area.room, out, |out| {
        writeln!(out, r"\begin{{minipage}}{{{width:.2}\linewidth}}\raggedright\parskip=1ex")?;
        for part in parts {
            write_part(part, out)?;
            write!(out, "{}", if part.is_display() { "\\par\\smallskip\n" } else { "" })?;
        }
        writeln!(out, r"\end{{minipage}}")
    })
}
