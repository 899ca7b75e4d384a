//! Beamer slides, with everything where the PDF slides have it.

use std::io::{self, Write};

use super::parts::{heading, inline, write_code, write_figure, write_grid, write_preamble, write_prose};
use crate::emit::lesson::deck::{Content, Placed, SCREEN, deal};
use crate::emit::lesson::measure::SMALLEST;
use crate::emit::picture::Theme;
use crate::explain::Lesson;

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write_preamble(r"\documentclass[aspectratio=169, t]{beamer}", lesson, theme, out)?;
    writeln!(out, "{}", include_str!("slides.tex"))?;
    let below: Vec<String> = [&lesson.subtitle].into_iter().chain(&lesson.fields).map(inline).collect();
    writeln!(out, "\\begin{{document}}\n\\begin{{frame}}[c]\\hspace*{{44bp}}\\parbox{{365bp}}{{\\raggedright")?;
    writeln!(out, r"{{\textsize{{22}}\bfseries\textcolor{{name}}{{{}}}\par}}\smallskip", inline(&lesson.title))?;
    writeln!(out, "\\textsize{{13}}\\color{{quiet}}{}\\par}}\n\\end{{frame}}", below.join(r"\par "))?;
    for slide in deal(lesson, SCREEN) {
        writeln!(out, "\n\\begin{{frame}}")?;
        for item in &slide.items {
            write_item(item, theme, out)?;
        }
        writeln!(out, r"\end{{frame}}")?;
    }
    writeln!(out, r"\end{{document}}")
}

fn write_item(Placed { frame, size, content }: &Placed, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r"\at{{{:.1}}}{{{:.1}}}{{{:.1}}}{{{:.1}}}{{", frame.x0, frame.y0, frame.width() + 0.1, size)?;
    let line = |side: &str, text: String| format!(r"\strut\makebox[\linewidth][{side}]{{{text}}}");
    let side = |is_right: bool| if is_right { "r" } else { "l" };
    if let Content::Figure(_) = content {
        // A name such as R₁ is one size to the layout, but TeX makes a subscript of its digit.
        write!(out, r"\figurescripts{{{:.2}}}", (10.05 * SMALLEST / size).max(7.0))?;
    }
    match content {
        Content::Heading { label, title } => write!(out, r"\bfseries{}", line("l", heading(label.as_ref(), title)))?,
        Content::Input { text, is_right } => write!(out, "{}", line(side(*is_right), inline(text)))?,
        Content::Footer { text, is_right } => {
            write!(out, "{}", line(side(*is_right), format!(r"\textcolor{{quiet}}{{{}}}", inline(text))))?
        }
        Content::Caption(text) => write!(out, "{}", line("c", inline(text)))?,
        Content::Prose(parts) => parts.iter().try_for_each(|part| write_prose(part, out))?,
        Content::Code(lines) => write_code(lines, out)?,
        Content::Canvas => write!(out, r"\canvas{{{:.1}bp}}", frame.height())?,
        Content::Grid(grid) => {
            write!(out, r"\rlap{{")?;
            write_grid(grid, out)?;
            write!(out, "}}")?;
        }
        Content::Figure(figure) if figure.is_cut() => {
            write!(out, r"\fboxsep=0pt\rlap{{\fcolorbox{{rule}}{{paper}}{{")?;
            write_figure(figure, theme, *size, out)?;
            write!(out, "}}}}")?;
        }
        Content::Figure(figure) => write_figure(figure, theme, *size, out)?,
    }
    writeln!(out, "}}")
}
