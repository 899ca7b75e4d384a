//! Worked solutions and exercise sheets, independent of the page format.
//!
//! A lesson watches its algorithm in `textbook` and tells a `Recorder` what happens, as phrases that
//! name entries of the language files. It also fills in the `Form` of the exercise sheet. `automata`
//! holds the lessons on any automaton, `expressions` those on expressions and grammars, and `words`
//! those on lexicons and texts. The Tarjan layout and the subword graph are taught just as the compiler
//! builds them, so those two lessons watch the compiler.

mod applicability;
mod automata;
mod code;
mod dispatch;
mod draft;
mod exercise;
mod expressions;
mod form;
mod growing;
mod illustrate;
mod language;
mod ledger;
mod lesson;
mod letters;
mod notation;
mod options;
mod phrase;
mod recorder;
mod recording;
mod request;
mod steps;
mod table;
mod text;
mod views;
mod words;

pub use code::{CodeLine, lines_to_quote};
pub use dispatch::explain;
pub use exercise::exercise;
pub use language::Terms;
pub use lesson::{Controls, Lesson, Page, PageKind, Part};
pub use options::LessonOptions;
pub use recording::Recording;
pub use request::{Algorithm, Edition, Medium, Order, Request};
pub use steps::Steps;
pub use table::{Cell, Fit, Table, Tone};
pub use text::{Span, Style, Text};
