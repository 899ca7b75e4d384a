//! The TypeScript types of the JSON that the library writes, for this repository's playground.

use crate::emit::json::JsonProblem;
use crate::emit::lesson::JsonLesson;

/// Visits the types of a problem and of a lesson.
pub fn visit_json_types(visitor: &mut impl ts_rs::TypeVisitor) {
    visitor.visit::<JsonProblem>();
    visitor.visit::<JsonLesson<'static, ()>>();
}
