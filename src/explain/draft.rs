//! A page while a lesson builds it: its text is in no language yet, and its figures are not laid out.

use super::language::Phrasebook;
use super::lesson::{Page, PageKind, Part};
use super::phrase::{Phrase, say};
use super::table::Table;
use crate::figure::{Diagram, Figure};

/// A group of figures that are laid out together, so that a state has the same place in all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    /// The automaton that the task gives, and those made from it by changing edges.
    Input,
    /// A second such automaton, such as the other operand of a product.
    SecondInput,
    /// The automaton that the algorithm builds or works on.
    Work,
    /// No group: each figure is laid out by itself.
    Alone,
    /// Each figure is laid out by itself, but with its states arranged as in the first figure of `Work`.
    LikeWork,
}

/// A figure that is not laid out yet.
#[derive(Clone)]
pub struct PendingFigure {
    pub series: Series,
    /// `None` if it is too large to draw.
    pub diagram: Option<Diagram>,
    pub caption: Option<Phrase>,
    pub fallback: Fallback,
}

/// What takes a figure's place in a format without figures, or if the figure is too large.
#[derive(Clone)]
pub enum Fallback {
    /// Nothing, since the rest of the page gives the same information.
    Nothing,
    /// A table made from the diagram, with a row for each state and its edges.
    EdgeTable,
    /// This table.
    Table(Table<Phrase>),
}

/// A page under construction. Its methods append items, and can be chained.
#[derive(Clone, Default)]
pub struct Draft {
    pub(super) kind: PageKind,
    pub(super) chapter: Option<Phrase>,
    pub(super) label: Option<Phrase>,
    pub(super) title: Phrase,
    pub(super) items: Vec<Item>,
    /// The number of steps up to and including this page.
    pub(super) step_count: usize,
}

/// An element of a draft. Most become the `Part` of the same name.
#[derive(Clone)]
pub(super) enum Item {
    Input(Phrase),
    Paragraph(Phrase),
    List(Vec<Phrase>),
    Remark(Phrase),
    /// A remark that explains the figures. It is dropped if the lesson has no figures.
    Legend(Phrase),
    Conclusion(Phrase),
    /// An entry that holds pseudocode, and the numbers of its current lines.
    Code(Phrase, Vec<usize>),
    Table(Table<Phrase>),
    /// `illustrate` replaces this with a `Figure` or with its fallback.
    PendingFigure(PendingFigure),
    /// A figure that is laid out, with its caption.
    Figure(Figure, Option<Phrase>),
    Lines(usize),
    Canvas,
}

impl Draft {
    pub fn title(&mut self, title: Phrase) -> &mut Self {
        self.title = title;
        self
    }

    pub(super) fn add(&mut self, item: Item) -> &mut Self {
        self.items.push(item);
        self
    }

    /// Adds a line that shows what is given. It goes before the pseudocode, if the page has any.
    pub fn input(&mut self, line: impl Into<Option<Phrase>>) -> &mut Self {
        let place = self.items.iter().position(|item| matches!(item, Item::Code(..))).unwrap_or(self.items.len());
        self.items.splice(place..place, line.into().map(Item::Input));
        self
    }

    pub fn paragraph(&mut self, text: Phrase) -> &mut Self {
        self.add(Item::Paragraph(text))
    }

    pub fn remark(&mut self, text: Phrase) -> &mut Self {
        self.add(Item::Remark(text))
    }

    pub fn legend(&mut self, text: Phrase) -> &mut Self {
        self.add(Item::Legend(text))
    }

    pub fn list(&mut self, points: impl Into<BulletList>) -> &mut Self {
        let BulletList { mut kept, left_out } = points.into();
        kept.extend((left_out > 0).then(|| say!("list.more", count = left_out)));
        if kept.is_empty() { self } else { self.add(Item::List(kept)) }
    }

    pub fn table(&mut self, table: Table<Phrase>) -> &mut Self {
        self.add(Item::Table(table))
    }

    /// Adds a figure that needs no fallback, since the page's text or table gives the same information.
    pub fn figure(&mut self, series: Series, diagram: Option<Diagram>) -> &mut Self {
        self.figure_or(series, diagram, Fallback::Nothing)
    }

    /// Adds a figure, with what to show in its place where it cannot be drawn.
    pub fn figure_or(&mut self, series: Series, diagram: Option<Diagram>, fallback: Fallback) -> &mut Self {
        self.add(Item::PendingFigure(PendingFigure { series, diagram, caption: None, fallback }))
    }

    /// Sets the caption of the figure that was just added.
    pub fn caption(&mut self, caption: Phrase) -> &mut Self {
        if let Some(Item::PendingFigure(pending)) = self.items.last_mut() {
            pending.caption = Some(caption);
        }
        self
    }

    /// Puts the page into the language of `book`. Its figures must have been laid out.
    pub(super) fn into_page(self, book: &Phrasebook) -> Page {
        let text = |phrase: Phrase| book.text(&phrase);
        let mut parts = Vec::new();
        for item in self.items {
            match item {
                Item::Input(line) => parts.push(Part::Input(text(line))),
                Item::Paragraph(words) => parts.push(Part::Paragraph(text(words))),
                Item::List(points) => parts.push(Part::List(points.into_iter().map(text).collect())),
                Item::Remark(words) | Item::Legend(words) => parts.push(Part::Remark(text(words))),
                Item::Conclusion(words) => parts.push(Part::Conclusion(text(words))),
                Item::Code(code, current) => parts.push(Part::Code(book.code(&code, &current))),
                Item::Table(table) => {
                    parts.push(Part::Table(table.in_language(|phrase| book.text(phrase))));
                    parts.extend(table.notes.into_iter().reduce(Phrase::then).map(text).map(Part::Remark));
                }
                Item::Figure(figure, caption) => parts.push(Part::Figure { figure, caption: caption.map(text) }),
                Item::Lines(count) => parts.push(Part::Lines(count)),
                Item::Canvas => parts.push(Part::Canvas),
                Item::PendingFigure(_) => {}
            }
        }
        let (chapter, label) = (self.chapter.map(text), self.label.map(text));
        Page { kind: self.kind, chapter, label, title: text(self.title), parts }
    }
}

/// The first points of a list, and the number of further points that are left out.
#[derive(Default)]
pub struct BulletList {
    kept: Vec<Phrase>,
    left_out: usize,
}

impl BulletList {
    /// The most points shown. Further ones would repeat the pattern and fill the page.
    pub const MAX_POINTS: usize = 16;

    /// Makes a point of each of the first `items`, and only counts the rest.
    pub fn of<T>(items: impl IntoIterator<Item = T>, point: impl FnMut(T) -> Phrase) -> Self {
        let mut items = items.into_iter();
        Self { kept: items.by_ref().take(Self::MAX_POINTS).map(point).collect(), left_out: items.count() }
    }
}

impl<const N: usize> From<[Phrase; N]> for BulletList {
    fn from(points: [Phrase; N]) -> Self {
        Self { kept: points.into(), left_out: 0 }
    }
}
