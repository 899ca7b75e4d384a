//! A lesson as one self-contained HTML file.
//!
//! Steps become slides, laid out by `deck` as in the other formats, but for a wider screen. The script only hides
//! and shows them and holds none of the lesson's text, so the page also reads without it. A sheet or its solution
//! is one flowing document.

pub mod fragment;
mod parts;

use std::io::{self, Write};

use kurbo::Size;

use super::colours::PageColour;
use super::deck::{ItemContent, SlideItem, lay_out_slides};
use super::measured_table::MeasuredTable;
use crate::emit::escape::xml;
use crate::emit::picture::Theme;
use crate::explain::{Controls, Edition, Lesson, Part};
use parts::{heading, inline, write_code, write_figure, write_prose, write_table};

/// The size of a slide, in the proportions that a laptop's browser leaves of its screen. `lesson.css` has these
/// numbers too.
const SLIDE_SIZE: Size = Size::new(620.0, 300.0);
/// The width of a sheet, in ems.
const SHEET_WIDTH: f64 = 48.0;

/// In a window narrower than this, the panes of a slide are shown below each other. `lesson.css` has this width
/// too.
const MIN_SLIDE_WIDTH: &str = "56rem";

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write_document(lesson, theme, MIN_SLIDE_WIDTH, out)
}

/// Writes the whole file. `min_slide_width` replaces [`MIN_SLIDE_WIDTH`] in the style sheet.
fn write_document(lesson: &Lesson, theme: Theme, min_slide_width: &str, out: &mut dyn Write) -> io::Result<()> {
    let rules = include_str!("lesson.css").replace(MIN_SLIDE_WIDTH, min_slide_width);
    let colours: String =
        PageColour::all(theme).map(|(name, colour)| format!(" --{name}: #{:06x};", colour.0)).collect();
    writeln!(out, "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\"/>", lesson.language)?;
    writeln!(out, r#"<meta name="viewport" content="width=device-width, initial-scale=1"/>"#)?;
    writeln!(out, "<title>{} – {}</title>", xml(&lesson.title.plain()), xml(&lesson.subtitle.plain()))?;
    writeln!(out, "<style>\n:root {{{colours} }}\n{rules}</style>\n</head>")?;
    writeln!(out, "<body class=\"{}\">", if lesson.edition == Edition::Steps { "deck" } else { "sheet" })?;
    writeln!(out, "<header>\n<h1>{}</h1>", inline(&lesson.title))?;
    for line in [&lesson.subtitle].into_iter().chain(&lesson.fields) {
        writeln!(out, "<p>{}</p>", inline(line))?;
    }
    writeln!(out, "</header>")?;
    if lesson.edition == Edition::Steps {
        write_deck(lesson, theme, out)?
    } else {
        write_sheet(lesson, theme, out)?
    }
    writeln!(out, "</body>\n</html>")
}

/// Writes the controls, a `section` for each slide, and the script.
fn write_deck(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let slides = lay_out_slides(lesson, SLIDE_SIZE);
    write_controls(&lesson.controls, slides.len(), out)?;
    writeln!(out, "<main>")?;
    for (number, slide) in (1..).zip(&slides) {
        writeln!(out, r#"<section id="page-{number}">"#)?;
        for item in &slide.items {
            write_item(item, theme, out)?;
        }
        writeln!(out, "</section>")?;
    }
    writeln!(out, "</main>\n<script>\n{}</script>", include_str!("stepper.js"))
}

/// Writes the buttons and the slider. They are hidden until the script runs.
fn write_controls(controls: &Controls, pages: usize, out: &mut dyn Write) -> io::Result<()> {
    let Controls { back, forward, show_all, position } = controls;
    let [back, forward, show_all, position] = [back, forward, show_all, position].map(|label| xml(label));
    writeln!(
        out,
        r#"<nav hidden="">
<button id="back" type="button">← {back}</button>
<button id="forward" type="button">{forward} →</button>
<input id="position" type="range" min="1" max="{pages}" value="1" aria-label="{position}"/>
<output id="count" aria-live="polite"></output>
<label><input id="all" type="checkbox"/> {show_all}</label>
</nav>"#
    )
}

/// Writes one item of a slide. Its frame and font size are CSS variables, which the style sheet scales to the
/// window.
fn write_item(SlideItem { frame, size, content }: &SlideItem, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let class = match content {
        ItemContent::Input { is_right: true, .. } => " line right",
        ItemContent::Input { .. } | ItemContent::Heading { .. } => " line",
        ItemContent::Footer { is_right: true, .. } => " line footer right",
        ItemContent::Footer { .. } => " line footer",
        ItemContent::Caption(_) => " line caption",
        ItemContent::Figure(figure) if figure.is_cut() => " cut",
        ItemContent::Canvas => " canvas",
        _ => "",
    };
    let (x, y, width, height) = (frame.x0, frame.y0, frame.width(), frame.height());
    write!(
        out,
        r#"<div class="pane{class}" style="--x:{x:.1};--y:{y:.1};--w:{width:.1};--h:{height:.1};--s:{size:.1}">"#
    )?;
    match content {
        ItemContent::Heading { label, title } => write!(out, "{}", heading(label.as_ref(), title))?,
        ItemContent::Input { text, .. } | ItemContent::Footer { text, .. } | ItemContent::Caption(text) => {
            write!(out, "{}", inline(text))?
        }
        ItemContent::Prose(parts) => parts.iter().try_for_each(|part| write_prose(part, out))?,
        ItemContent::Code(lines) => write_code(lines, out)?,
        ItemContent::Table(grid) => write_table(grid, theme, out)?,
        ItemContent::Figure(figure) => write_figure(figure, None, theme, out)?,
        ItemContent::Canvas => {}
    }
    writeln!(out, "</div>")
}

/// Writes the pages of a sheet or solution one after the other.
fn write_sheet(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<main>")?;
    for page in &lesson.pages {
        writeln!(out, "<section>\n{}", heading(page.label.as_ref(), &page.title))?;
        for part in &page.parts {
            match part {
                Part::Lines(count) => writeln!(out, "{}", r#"<div class="ruled"></div>"#.repeat(*count))?,
                Part::Canvas => writeln!(out, r#"<div class="canvas"></div>"#)?,
                Part::Figure { figure, caption } => {
                    write_figure(&figure.cropped(figure.bounds()), caption.as_ref(), theme, out)?
                }
                Part::Table(table) => {
                    for piece in MeasuredTable::new(table, SHEET_WIDTH, &lesson.fonts)
                        .pieces_for_page(SHEET_WIDTH, &lesson.fonts)
                    {
                        write_table(&piece, theme, out)?;
                    }
                }
                prose => write_prose(prose, out)?,
            }
        }
        writeln!(out, "</section>")?;
    }
    writeln!(out, "</main>")
}
