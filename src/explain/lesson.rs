//! A finished lesson: pages of text, tables and figures, in one language and in no format yet.

use super::code::CodeLine;
use super::request::Edition;
use super::table::Table;
use super::text::{Style, Text};
use crate::figure::{Figure, Fonts};
use crate::pipeline::Level;

#[derive(Clone)]
pub struct Lesson {
    /// The language's code, such as `de`.
    pub language: &'static str,
    pub title: Text,
    pub subtitle: Text,
    /// What stands under the title of a sheet: room for a name, and the points.
    pub fields: Vec<Text>,
    pub edition: Edition,
    pub pages: Vec<Page>,
    pub controls: Controls,
    pub fonts: Fonts,
}

/// Labels for formats that show a page at a time.
#[derive(Clone)]
pub struct Controls {
    pub back: String,
    pub forward: String,
    pub show_all: String,
    pub position: String,
}

#[derive(Clone)]
pub struct Page {
    pub kind: PageKind,
    /// The chapter that it belongs to.
    pub chapter: Option<Text>,
    /// Such as "Step 3".
    pub label: Option<Text>,
    pub title: Text,
    pub parts: Vec<Part>,
}

/// What a page of a lesson is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PageKind {
    /// The task and its input.
    Task,
    /// The idea of an algorithm, and its pseudocode.
    Method,
    /// A step, counted from 1.
    Step(usize),
    /// The answer.
    Result,
    /// A part of a sheet or of its solution.
    Exercise,
    /// Says what is left out.
    #[default]
    Gap,
}

#[derive(Clone)]
pub enum Part {
    /// A line that shows what is given, such as the expression or the word.
    Input(Text),
    Paragraph(Text),
    List(Vec<Text>),
    /// An aside, such as what was left out.
    Remark(Text),
    /// The answer to the task.
    Conclusion(Text),
    Code(Vec<CodeLine>),
    Table(Table),
    /// Only if the lesson was made for pictures.
    Figure {
        figure: Figure,
        caption: Option<Text>,
    },
    /// So many ruled lines to write on.
    Lines(usize),
    /// Room to draw in.
    Canvas,
}

impl Lesson {
    /// The subtitle and the fields, as plain text.
    pub fn subtitles(&self) -> Vec<String> {
        [&self.subtitle].into_iter().chain(&self.fields).map(Text::plain).collect()
    }

    /// Each page, with the heading of its chapter if it is the first of that.
    pub fn pages_with_openings(&self) -> impl Iterator<Item = (&Page, Option<&Text>)> {
        let chapters_before = [None].into_iter().chain(self.pages.iter().map(|page| page.chapter.as_ref()));
        let pages = self.pages.iter().zip(chapters_before);
        pages.map(|(page, before)| (page, page.chapter.as_ref().filter(|&chapter| Some(chapter) != before)))
    }

    /// Every text but those in figures.
    pub fn texts(&self) -> Vec<&Text> {
        let mut texts = vec![&self.title, &self.subtitle];
        texts.extend(&self.fields);
        for page in &self.pages {
            texts.extend(page.chapter.iter().chain(&page.label).chain([&page.title]));
            texts.extend(page.parts.iter().flat_map(Part::texts));
        }
        texts
    }
}

impl Part {
    /// Whether it stands apart from the running text.
    pub fn is_display(&self) -> bool {
        matches!(self, Self::Table(_) | Self::Figure { .. })
    }

    pub fn table(&self) -> Option<&Table> {
        if let Self::Table(table) = self { Some(table) } else { None }
    }

    pub fn texts(&self) -> Vec<&Text> {
        match self {
            Self::Input(text) | Self::Paragraph(text) | Self::Remark(text) | Self::Conclusion(text) => vec![text],
            Self::List(points) => points.iter().collect(),
            Self::Code(lines) => lines.iter().map(|line| &line.text).collect(),
            Self::Table(table) => table.rows.iter().flatten().map(|cell| &cell.content).chain(&table.header).collect(),
            Self::Figure { caption, .. } => caption.iter().collect(),
            Self::Lines(_) | Self::Canvas => Vec::new(),
        }
    }
}

impl Page {
    /// The label and the title as one line.
    pub fn heading(&self) -> Text {
        let mut heading = self.label.clone().unwrap_or_default();
        heading.push(Style::Prose, Level::Base, if self.label.is_some() { ". " } else { "" });
        heading.append(&self.title);
        heading
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.parts.iter().filter_map(|part| if let Part::Figure { figure, .. } = part { Some(figure) } else { None })
    }
}
