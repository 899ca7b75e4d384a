//! A finished lesson: pages of text, tables and figures, in one language and in no format yet.

use super::choices::Edition;
use super::code::CodeLine;
use super::table::Table;
use super::text::{Style, Text};
use crate::figure::{Figure, Fonts};
use crate::pipeline::Level;

/// What every output format is written from.
#[derive(Clone)]
pub struct Lesson {
    /// The language's code, such as `de`.
    pub language: &'static str,
    pub title: Text,
    /// Says whether this is a solution or a sheet, and for which block.
    pub subtitle: Text,
    /// The lines under the subtitle: a blank for the student's name, and the points.
    pub fields: Vec<Text>,
    pub edition: Edition,
    pub pages: Vec<Page>,
    pub controls: Controls,
    /// The fonts that the figures were measured in.
    pub fonts: Fonts,
}

/// The labels of the buttons, for formats that show one page at a time.
#[derive(Clone)]
pub struct Controls {
    pub back: String,
    pub forward: String,
    pub show_all: String,
    pub position: String,
}

/// The task, a method, a step, the result or a part of a sheet. A format may spread it over several slides, or put
/// several on one sheet of paper.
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

/// An element of a page. `api::page::Part` is its public counterpart.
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
    /// An automaton. There is none in a lesson for `Medium::Text`.
    Figure {
        figure: Figure,
        caption: Option<Text>,
    },
    /// That many ruled lines to write on.
    Lines(usize),
    /// Room to draw in.
    Canvas,
}

impl Lesson {
    /// The subtitle and the fields, as plain text.
    pub fn subtitles(&self) -> Vec<String> {
        [&self.subtitle].into_iter().chain(&self.fields).map(Text::plain).collect()
    }

    /// Each page, with the heading of its chapter if the page is the first of that chapter.
    pub fn pages_with_chapter_headings(&self) -> impl Iterator<Item = (&Page, Option<&Text>)> {
        let chapters_before = [None].into_iter().chain(self.pages.iter().map(|page| page.chapter.as_ref()));
        let pages = self.pages.iter().zip(chapters_before);
        pages.map(|(page, before)| (page, page.chapter.as_ref().filter(|&chapter| Some(chapter) != before)))
    }

    /// Every text of the lesson, except those inside figures.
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
    /// Whether it is a table or a figure, which is set apart from the running text.
    pub fn is_table_or_figure(&self) -> bool {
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
