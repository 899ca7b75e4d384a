//! The pages of a [`Lesson`](crate::Lesson), in no format yet, for a front end that typesets them itself.
//!
//! ```
//! use fsac::page::Part;
//! use fsac::{Algorithm, Compiler, Input};
//!
//! let block = Compiler::new().load(Input::text("a.fsa", "nfa a { start 0; final 1; 0 -> 0 : a; 0 -> 1 : a }"))?;
//! let pages = block.explain(Algorithm::Determinize)?.pages()?;
//! let last = pages.last().unwrap();
//! assert!(matches!(&last.parts[0], Part::Conclusion(text) if text.plain().starts_with("The DFA has 2 states")));
//! # Ok::<(), fsac::Error>(())
//! ```

use crate::api::{Block, Figure};
use crate::emit::picture::Theme;
use crate::explain;
pub use crate::explain::{Cell, CodeLine, Fit, PageKind, Span, Style, Table, Text, Tone};
pub use crate::pipeline::Level;

/// The task, a method, a step, the result, or a part of a sheet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Page {
    /// What the page is for.
    pub kind: PageKind,
    /// The chapter that it belongs to.
    pub chapter: Option<Text>,
    /// Such as "Step 3".
    pub label: Option<Text>,
    /// Such as "From {1} on s".
    pub title: Text,
    /// In the order of reading.
    pub parts: Vec<Part>,
}

/// Something on a [`Page`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Part {
    /// A line that shows what is given, such as the expression, or how far the word is read.
    Input(Text),
    /// Running text. In a step, that is the reason for it.
    Paragraph(Text),
    /// The points of a list.
    List(Vec<Text>),
    /// An aside, such as a legend or what was left out.
    Remark(Text),
    /// An answer.
    Conclusion(Text),
    /// Pseudocode.
    Code(Vec<CodeLine>),
    /// A table, a stack, a queue or an array.
    Table(Table),
    /// An automaton, with the step marked in it. The figures of one automaton share their frame.
    #[non_exhaustive]
    Figure {
        /// In the lesson's theme.
        figure: Box<Figure>,
        /// Tells two figures on a page apart.
        caption: Option<Text>,
    },
    /// That many ruled lines to write on.
    Lines(usize),
    /// Empty space to draw in.
    Canvas,
}

impl Page {
    pub(in crate::api) fn of(page: &explain::Page, theme: Theme, block: &Block) -> Self {
        let part = |part: explain::Part| match part {
            explain::Part::Input(text) => Part::Input(text),
            explain::Part::Paragraph(text) => Part::Paragraph(text),
            explain::Part::List(points) => Part::List(points),
            explain::Part::Remark(text) => Part::Remark(text),
            explain::Part::Conclusion(text) => Part::Conclusion(text),
            explain::Part::Code(lines) => Part::Code(lines),
            explain::Part::Table(table) => Part::Table(table),
            explain::Part::Figure { figure, caption } => {
                Part::Figure { figure: Box::new(Figure::of_lesson(&figure, theme, block)), caption }
            }
            explain::Part::Lines(count) => Part::Lines(count),
            explain::Part::Canvas => Part::Canvas,
        };
        let explain::Page { kind, chapter, label, title, parts } = page.clone();
        Self { kind, chapter, label, title, parts: parts.into_iter().map(part).collect() }
    }

    /// The label and the title as one line.
    pub fn heading(&self) -> String {
        self.label.as_ref().map_or(self.title.plain(), |label| format!("{label}. {}", self.title))
    }

    /// Its figures, in order.
    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.parts.iter().filter_map(|part| if let Part::Figure { figure, .. } = part { Some(&**figure) } else { None })
    }
}

impl Cell {
    /// The colour behind it, as `0xRRGGBB`, if it has one.
    pub fn fill(&self, theme: Theme) -> Option<u32> {
        crate::emit::lesson::cell_background(self, theme).map(|colour| colour.0)
    }
}
