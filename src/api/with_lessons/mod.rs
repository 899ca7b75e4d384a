//! The public types of the feature `lessons`.

mod compiler;
mod lesson;
pub mod page;

pub use crate::emit::lesson::Format as LessonFormat;
pub use crate::explain::LessonOptions;
pub use crate::explain::{Algorithm, Construction, ExerciseOptions, MinimizationMethod, Order, Steps, Terms};
pub use lesson::Lesson;
