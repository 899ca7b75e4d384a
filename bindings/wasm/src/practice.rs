//! Grading a student's answer to a task.

use fsac::settings::{Grading, GradingRules};
use fsac::{Choice, Input, Verdict};
use serde::Serialize;

use crate::call::{Call, Outcome};

/// The verdict on an answer.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Grade {
    #[cfg_attr(test, ts(type = r#""correct" | "wrong" | "unreadable""#))]
    verdict: &'static str,
    reason: String,
    counterexample: Option<String>,
}

/// Grades the input against the block `name` of the spec `reference`.
pub fn grade(call: &mut Call) -> Outcome<Grade> {
    let reference: String = call.required("reference")?;
    let rules = call.settings.apply::<Grading>(GradingRules::default())?;
    let compiler = call.compiler()?.assertions(false);

    let reference = compiler.read(Input::text("reference.fsa", reference)).only_or_named()?;
    let grade = rules.grader(&reference)?.grade(call.input())?;
    let difference = match grade.verdict {
        Verdict::Wrong => reference.compare(&compiler.read(call.input()).only_or_named()?)?,
        _ => None,
    };
    Ok(Grade { verdict: grade.verdict.name(), reason: grade.reason, counterexample: difference.map(|it| it.word) })
}
