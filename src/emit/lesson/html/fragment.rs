//! A lesson as a piece of another web page, such as a notebook.
//!
//! The whole HTML lesson lies in a sandboxed `iframe`, so neither its styles nor its keyboard shortcuts affect the
//! host page or another lesson. A plain copy follows, for hosts that strip frames, scripts and inline SVG. A CSS
//! rule hides that copy only while the frame stands before it.

use std::io::{self, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::parts::{heading, inline, write_code, write_prose, write_table};
use super::{SHEET_WIDTH, write_document};
use crate::emit::escape::xml;
use crate::emit::lesson::measured_table::MeasuredTable;
use crate::emit::picture::{self, Theme};
use crate::explain::{Lesson, Part};
use crate::figure::Figure;

/// Smaller than for a whole page: a notebook's cell is narrower than a window, but its reader sits nearer than an
/// audience.
const MIN_SLIDE_WIDTH: &str = "36rem";
const FRAME_STYLE: &str = "width:100%;max-width:70rem;aspect-ratio:620/360;min-height:24rem;border:0";

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let mut document = Vec::new();
    write_document(lesson, theme, MIN_SLIDE_WIDTH, &mut document)?;
    let (title, document) = (lesson.title.plain(), String::from_utf8_lossy(&document));
    let source = xml(&document);
    writeln!(out, "<div lang=\"{}\">\n<style>iframe.fsac-lesson + div {{ display: none; }}</style>", lesson.language)?;
    write!(out, r#"<iframe class="fsac-lesson" title="{}" sandbox="allow-scripts""#, xml(&title))?;
    writeln!(out, r#" style="{FRAME_STYLE}" srcdoc="{source}"></iframe>"#)?;
    writeln!(out, "<div>\n<p><strong>{}</strong></p>", inline(&lesson.title))?;
    for page in &lesson.pages {
        writeln!(out, "{}", heading(page.label.as_ref(), &page.title).replace("h2>", "h4>"))?;
        for part in &page.parts {
            match part {
                Part::Figure { figure, .. } => write_image(&figure.cropped(figure.bounds()), theme, out)?,
                Part::Table(table) => write_table(&MeasuredTable::new(table, SHEET_WIDTH, &lesson.fonts), theme, out)?,
                Part::Code(lines) => write_code(lines, out)?,
                prose => write_prose(prose, out)?,
            }
        }
    }
    writeln!(out, "</div>\n</div>")
}

/// Writes a figure as an `img` with a data URL, which survives where inline SVG is stripped.
fn write_image(figure: &Figure, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let mut svg = Vec::new();
    picture::write(figure, picture::PictureFormat::Svg, theme, &mut svg)?;
    let (description, data) = (figure.description(), BASE64_STANDARD.encode(svg));
    writeln!(out, r#"<p><img alt="{}" src="data:image/svg+xml;base64,{data}"/></p>"#, xml(&description))
}
