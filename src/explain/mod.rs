//! Lessons: worked solutions and exercise sheets, independent of the page format.
//!
//! `dispatch` picks the lesson for a request. The lesson's `teach` function runs its algorithm from `textbook` once,
//! observes each step, and adds pages to a `Recorder`. Its sentences are `Phrase`s, which name entries of the language
//! files. The resulting `Recording` then gives the `Lesson` for any output format: it selects the pages, lays out the
//! figures (`illustrate`) and puts the phrases into a language (`language`).
//!
//! `automata` has the lessons on any automaton, `expressions` those on expressions and grammars, and `words` those on
//! lexicons and texts. The Tarjan layout and the subword graph are taught just as the compiler builds them, so those
//! two lessons observe the compiler's own code. `exercise` generates random specs to practise on.

mod applicability;
mod automata;
mod choices;
mod code;
mod dispatch;
mod draft;
mod exercise;
mod exercise_part;
mod expressions;
mod illustrate;
mod language;
mod lesson;
mod lettered_dfa;
mod notation;
mod options;
mod phrase;
mod recorder;
mod recording;
mod request;
mod steps;
mod table;
mod text;
mod trace_table;
mod views;
mod words;
mod worklist_table;

pub use choices::{Algorithm, Construction, Edition, Medium, MinimizationMethod, Order};
pub use code::{CodeLine, lines_to_quote};
pub use dispatch::explain;
pub use exercise::{ExerciseOptions, exercise};
pub use language::Terms;
pub use lesson::{Controls, Lesson, Page, PageKind, Part};
pub use options::LessonOptions;
pub use recording::Recording;
pub use request::Request;
pub use steps::Steps;
pub use table::{Cell, Fit, Table, Tone};
pub use text::{Span, Style, Text};
