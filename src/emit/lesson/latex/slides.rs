//! A lesson as beamer slides, with everything where the PDF slides have it.

use std::io::{self, Write};

use super::parts::{heading, inline, write_code, write_figure, write_preamble, write_prose, write_table};
use crate::emit::lesson::deck::{ItemContent, SLIDE_SIZE, SlideItem, lay_out_slides};
use crate::emit::lesson::measure::MIN_FONT_SIZE;
use crate::emit::picture::Theme;
use crate::explain::Lesson;

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write_preamble(r"\documentclass[aspectratio=169, t]{beamer}", lesson, theme, out)?;
    writeln!(out, "{}", include_str!("slides.tex"))?;
    let below: Vec<String> = [&lesson.subtitle].into_iter().chain(&lesson.fields).map(inline).collect();
    writeln!(out, "\\begin{{document}}\n\\begin{{frame}}[c]\\hspace*{{44bp}}\\parbox{{365bp}}{{\\raggedright")?;
    writeln!(out, r"{{\textsize{{22}}\bfseries\textcolor{{name}}{{{}}}\par}}\smallskip", inline(&lesson.title))?;
    writeln!(out, "\\textsize{{13}}\\color{{quiet}}{}\\par}}\n\\end{{frame}}", below.join(r"\par "))?;
    for slide in lay_out_slides(lesson, SLIDE_SIZE) {
        writeln!(out, "\n\\begin{{frame}}")?;
        for item in &slide.items {
            write_item(item, theme, out)?;
        }
        writeln!(out, r"\end{{frame}}")?;
    }
    writeln!(out, r"\end{{document}}")
}

/// Writes one item of a slide at its absolute position.
fn write_item(SlideItem { frame, size, content }: &SlideItem, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r"\at{{{:.1}}}{{{:.1}}}{{{:.1}}}{{{:.1}}}{{", frame.x0, frame.y0, frame.width() + 0.1, size)?;
    let line = |side: &str, text: String| format!(r"\strut\makebox[\linewidth][{side}]{{{text}}}");
    let side = |is_right: bool| if is_right { "r" } else { "l" };
    if let ItemContent::Figure(_) = content {
        // The layout measures a name such as R₁ at one font size, but TeX makes a subscript of its digit. This
        // keeps that subscript at the smallest font size or above.
        write!(out, r"\figurescripts{{{:.2}}}", (10.05 * MIN_FONT_SIZE / size).max(7.0))?;
    }
    match content {
        ItemContent::Heading { label, title } => {
            write!(out, r"\bfseries{}", line("l", heading(label.as_ref(), title)))?
        }
        ItemContent::Input { text, is_right } => write!(out, "{}", line(side(*is_right), inline(text)))?,
        ItemContent::Footer { text, is_right } => {
            write!(out, "{}", line(side(*is_right), format!(r"\textcolor{{quiet}}{{{}}}", inline(text))))?
        }
        ItemContent::Caption(text) => write!(out, "{}", line("c", inline(text)))?,
        ItemContent::Prose(parts) => parts.iter().try_for_each(|part| write_prose(part, out))?,
        ItemContent::Code(lines) => write_code(lines, out)?,
        ItemContent::Canvas => write!(out, r"\canvas{{{:.1}bp}}", frame.height())?,
        ItemContent::Table(grid) => {
            write!(out, r"\rlap{{")?;
            write_table(grid, out)?;
            write!(out, "}}")?;
        }
        ItemContent::Figure(figure) if figure.is_cut() => {
            write!(out, r"\fboxsep=0pt\rlap{{\fcolorbox{{rule}}{{paper}}{{")?;
            write_figure(figure, theme, *size, out)?;
            write!(out, "}}}}")?;
        }
        ItemContent::Figure(figure) => write_figure(figure, theme, *size, out)?,
    }
    writeln!(out, "}}")
}
