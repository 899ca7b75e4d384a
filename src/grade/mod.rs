//! Comparing languages, what an exercise asks of a submission, and the verdict.

mod agreement;
mod ascii_rule;
mod comparison;
mod exercise;
mod marks;
mod requirements;
mod submissions;

pub use ascii_rule::{Relation, lint_comparison};
pub use comparison::{Difference, compare, missing};
pub use exercise::{Exercise, Verdict, in_one_line};
use marks::Faults;
pub use marks::{Credit, Marks, Scheme};
pub use requirements::Requirement;
use requirements::shortcomings;
pub use submissions::{Submission, gather};
