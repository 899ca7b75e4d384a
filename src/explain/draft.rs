//! A page while it is written: in no language yet, and with its figures not laid out.

use super::language::Phrasebook;
use super::lesson::{Page, PageKind, Part};
use super::phrase::{Phrase, say};
use super::table::Table;
use crate::figure::{Diagram, Figure};

/// The figures of one series are laid out together, so that a state keeps its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    Input,
    SecondInput,
    Work,
    /// A figure that is laid out by itself.
    Alone,
    /// The lead by itself. The others keep its arrangement, and spread as far as their labels need.
    Stretching,
}

#[derive(Clone)]
pub struct Sketch {
    pub series: Series,
    /// `None` if it is too large to draw.
    pub diagram: Option<Diagram>,
    pub caption: Option<Phrase>,
    pub stand_in: StandIn,
}

/// What takes a figure's place where it is not drawn.
#[derive(Clone)]
pub enum StandIn {
    /// The rest of the page says as much.
    Nothing,
    /// A row per state, with its arrows.
    Arrows,
    Table(Table<Phrase>),
}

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

#[derive(Clone)]
pub(super) enum Item {
    Input(Phrase),
    Paragraph(Phrase),
    List(Vec<Phrase>),
    Remark(Phrase),
    /// A remark on the figures, for a lesson that has any.
    Legend(Phrase),
    Conclusion(Phrase),
    /// An entry that holds pseudocode, and the numbers of its current lines.
    Code(Phrase, Vec<usize>),
    Table(Table<Phrase>),
    Sketch(Sketch),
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

    pub fn list(&mut self, points: impl Into<Points>) -> &mut Self {
        let Points { mut kept, left_out } = points.into();
        kept.extend((left_out > 0).then(|| say!("list.more", count = left_out)));
        if kept.is_empty() { self } else { self.add(Item::List(kept)) }
    }

    pub fn table(&mut self, table: Table<Phrase>) -> &mut Self {
        self.add(Item::Table(table))
    }

    /// A figure beside text or a table that says the same.
    pub fn figure(&mut self, series: Series, diagram: Option<Diagram>) -> &mut Self {
        self.figure_or(series, diagram, StandIn::Nothing)
    }

    pub fn figure_or(&mut self, series: Series, diagram: Option<Diagram>, stand_in: StandIn) -> &mut Self {
        self.add(Item::Sketch(Sketch { series, diagram, caption: None, stand_in }))
    }

    /// Names the figure that was added last.
    pub fn caption(&mut self, caption: Phrase) -> &mut Self {
        if let Some(Item::Sketch(sketch)) = self.items.last_mut() {
            sketch.caption = Some(caption);
        }
        self
    }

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
                Item::Sketch(_) => {}
            }
        }
        let (chapter, label) = (self.chapter.map(text), self.label.map(text));
        Page { kind: self.kind, chapter, label, title: text(self.title), parts }
    }
}

/// The first points of a list, and how many more there are.
#[derive(Default)]
pub struct Points {
    kept: Vec<Phrase>,
    left_out: usize,
}

impl Points {
    pub const MOST: usize = 16;

    /// Words only those of `items` that are kept.
    pub fn of<T>(items: impl IntoIterator<Item = T>, point: impl FnMut(T) -> Phrase) -> Self {
        let mut items = items.into_iter();
        Self { kept: items.by_ref().take(Self::MOST).map(point).collect(), left_out: items.count() }
    }
}

impl<const N: usize> From<[Phrase; N]> for Points {
    fn from(points: [Phrase; N]) -> Self {
        Self { kept: points.into(), left_out: 0 }
    }
}
