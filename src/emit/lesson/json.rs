//! A lesson as JSON, for a front end that typesets the pages itself.
//!
//! The types here are the format: the playground, the Typst package, the pandoc filter and users' programs read
//! these keys and names. Keys may be added, but none is renamed.

use std::io::{self, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Serialize;

use super::cell_background;
use crate::emit::picture::{self, Theme};
use crate::explain::{Cell, CodeLine, Edition, Fit, Lesson, Page, PageKind, Part, Span, Style, Table, Text, Tone};
use crate::figure::Figure;
use crate::pipeline::Level;

/// The whole lesson. `D` is what stands for the file of a picture.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Lesson"))]
pub struct JsonLesson<'a, D> {
    language: &'static str,
    edition: &'static str,
    title: String,
    subtitles: Vec<String>,
    pages: Vec<JsonPage<'a, D>>,
}

/// One page or slide.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Page"))]
struct JsonPage<'a, D> {
    kind: &'static str,
    /// The number of the step that the page and its figures show.
    step: Option<usize>,
    chapter: Option<JsonText<'a>>,
    label: Option<JsonText<'a>>,
    title: JsonText<'a>,
    parts: Vec<JsonPart<'a, D>>,
}

/// One element of a page.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Part"))]
#[serde(tag = "kind")]
enum JsonPart<'a, D> {
    #[serde(rename = "input")]
    Input { text: JsonText<'a> },
    #[serde(rename = "paragraph")]
    Paragraph { text: JsonText<'a> },
    #[serde(rename = "remark")]
    Remark { text: JsonText<'a> },
    #[serde(rename = "conclusion")]
    Conclusion { text: JsonText<'a> },
    #[serde(rename = "list")]
    List { points: Vec<JsonText<'a>> },
    #[serde(rename = "code")]
    Code { lines: Vec<JsonCodeLine<'a>> },
    #[serde(rename = "table")]
    Table(JsonTable<'a>),
    #[serde(rename = "figure")]
    Figure { picture: JsonPicture<D>, caption: Option<JsonText<'a>> },
    #[serde(rename = "lines")]
    Lines { count: usize },
    #[serde(rename = "canvas")]
    Canvas,
}

/// A line of pseudocode.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "CodeLine"))]
struct JsonCodeLine<'a> {
    number: usize,
    depth: usize,
    text: JsonText<'a>,
    #[serde(rename = "isCurrent")]
    is_current: bool,
}

/// A table, perhaps for the student to fill in.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "LessonTable"))]
struct JsonTable<'a> {
    #[serde(rename = "keyColumns")]
    key_columns: usize,
    /// How many of the first columns need room for only a few characters.
    #[serde(rename = "shortColumns")]
    short_columns: usize,
    fit: &'static str,
    /// Whether the student fills in its empty cells.
    #[serde(rename = "isBlank")]
    is_blank: bool,
    header: Vec<JsonText<'a>>,
    rows: Vec<Vec<JsonCell<'a>>>,
}

/// A cell of a table.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Cell"))]
struct JsonCell<'a> {
    text: JsonText<'a>,
    tone: &'static str,
    /// The background colour, as `#rrggbb`.
    fill: Option<String>,
}

/// Width and height are in points.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Picture"))]
struct JsonPicture<D> {
    data: D,
    width: f64,
    height: f64,
    alt: String,
}

type JsonText<'a> = Vec<JsonSpan<'a>>;

/// A piece of text in one style.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "TextSpan"))]
struct JsonSpan<'a> {
    style: &'static str,
    #[cfg_attr(feature = "typescript", ts(type = r#""base" | "sub" | "super""#))]
    level: &'static str,
    text: &'a str,
}

/// Writes `lesson` on one line, with each figure as a `data:` URL in `format`. Without a format, the lesson has
/// tables in place of its figures, and so its cells get none of the figures' colours.
pub fn write(
    lesson: &Lesson,
    format: Option<picture::PictureFormat>,
    theme: Theme,
    out: &mut dyn Write,
) -> io::Result<()> {
    let data_url = |figure: &Figure| {
        let (format, media_type) = match format {
            Some(picture::PictureFormat::Pdf) => (picture::PictureFormat::Pdf, "application/pdf"),
            Some(picture::PictureFormat::Png) => (picture::PictureFormat::Png, "image/png"),
            _ => (picture::PictureFormat::Svg, "image/svg+xml"),
        };
        let mut file = Vec::new();
        picture::write(figure, format, theme, &mut file)?;
        io::Result::Ok(format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(file)))
    };
    serde_json::to_writer(&mut *out, &JsonLesson::new(lesson, format.map(|_| theme), data_url)?)?;
    writeln!(out)
}

impl<'a, D> JsonLesson<'a, D> {
    /// `theme` colours the cells of tables, and `data` is called for each figure in the order of reading.
    pub fn new<E>(
        lesson: &'a Lesson,
        theme: Option<Theme>,
        mut data: impl FnMut(&Figure) -> Result<D, E>,
    ) -> Result<Self, E> {
        Ok(Self {
            language: lesson.language,
            edition: match lesson.edition {
                Edition::Steps => "steps",
                Edition::Sheet => "sheet",
                Edition::Solution => "solution",
            },
            title: lesson.title.plain(),
            subtitles: lesson.subtitles(),
            pages: lesson.pages.iter().map(|it| page(it, theme, &mut data)).collect::<Result<_, E>>()?,
        })
    }
}

fn page<'a, D, E>(
    page: &'a Page,
    theme: Option<Theme>,
    data: &mut impl FnMut(&Figure) -> Result<D, E>,
) -> Result<JsonPage<'a, D>, E> {
    let (kind, step) = match page.kind {
        PageKind::Task => ("task", None),
        PageKind::Method => ("method", None),
        PageKind::Step(number) => ("step", Some(number)),
        PageKind::Result => ("result", None),
        PageKind::Exercise => ("exercise", None),
        PageKind::Gap => ("gap", None),
    };
    Ok(JsonPage {
        kind,
        step,
        chapter: page.chapter.as_ref().map(text),
        label: page.label.as_ref().map(text),
        title: text(&page.title),
        parts: page.parts.iter().map(|it| part(it, theme, data)).collect::<Result<_, E>>()?,
    })
}

fn part<'a, D, E>(
    part: &'a Part,
    theme: Option<Theme>,
    data: &mut impl FnMut(&Figure) -> Result<D, E>,
) -> Result<JsonPart<'a, D>, E> {
    Ok(match part {
        Part::Input(content) => JsonPart::Input { text: text(content) },
        Part::Paragraph(content) => JsonPart::Paragraph { text: text(content) },
        Part::Remark(content) => JsonPart::Remark { text: text(content) },
        Part::Conclusion(content) => JsonPart::Conclusion { text: text(content) },
        Part::List(points) => JsonPart::List { points: points.iter().map(text).collect() },
        Part::Code(lines) => JsonPart::Code { lines: lines.iter().map(code_line).collect() },
        Part::Table(content) => JsonPart::Table(table(content, theme)),
        Part::Figure { figure, caption } => {
            let (width, height) = (figure.size.width, figure.size.height);
            let picture = JsonPicture { data: data(figure)?, width, height, alt: figure.description() };
            JsonPart::Figure { picture, caption: caption.as_ref().map(text) }
        }
        &Part::Lines(count) => JsonPart::Lines { count },
        Part::Canvas => JsonPart::Canvas,
    })
}

fn code_line(line: &CodeLine) -> JsonCodeLine<'_> {
    JsonCodeLine { number: line.number, depth: line.depth, text: text(&line.text), is_current: line.is_current }
}

fn table(table: &Table, theme: Option<Theme>) -> JsonTable<'_> {
    JsonTable {
        key_columns: table.key_columns,
        short_columns: table.short_columns,
        fit: match table.fit {
            Fit::Content => "content",
            Fit::Even => "even",
            Fit::Array => "array",
            Fit::Handwriting => "handwriting",
        },
        is_blank: table.fit == Fit::Handwriting,
        header: table.header.iter().map(text).collect(),
        rows: table.rows.iter().map(|row| row.iter().map(|it| cell(it, theme)).collect()).collect(),
    }
}

fn cell(cell: &Cell, theme: Option<Theme>) -> JsonCell<'_> {
    JsonCell {
        text: text(&cell.content),
        tone: match cell.tone {
            Tone::Plain => "plain",
            Tone::Marked => "marked",
            Tone::Clash => "clash",
            Tone::Spine => "spine",
            Tone::Void => "void",
        },
        fill: theme.and_then(|theme| cell_background(cell, theme)).map(|colour| format!("#{:06x}", colour.0)),
    }
}

fn text(text: &Text) -> JsonText<'_> {
    text.spans().iter().map(span).collect()
}

fn span(span: &Span) -> JsonSpan<'_> {
    JsonSpan {
        style: match span.style {
            Style::Prose => "prose",
            Style::Term => "term",
            Style::Name => "name",
            Style::Word => "word",
            Style::Marked => "marked",
        },
        level: match span.level {
            Level::Base => "base",
            Level::Sub => "sub",
            Level::Super => "super",
        },
        text: &span.text,
    }
}
