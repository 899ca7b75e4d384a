//! From an NFA to its minimal DFA.

use super::determinize::{plan, solve};
use super::minimize::Subject;
use super::subsets::Found;
use crate::explain::draft::Series;
use crate::explain::phrase::say;
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::views;
use crate::pipeline::{Block, NamedNfa};
use crate::source::Problem;

pub fn teach(block: &Block, graph: &NamedNfa, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let plan = plan(say!("plan.minimize"), request);
    let found = solve(block, graph, say!("whole.task"), &plan, request, recorder)?;
    let mut subject = Subject::new(found.short(), request)?;
    if let Found::Subsets { is_lettered: false, letters, .. } = &found {
        recorder.follow(plan);
        if let Some(page) = recorder.step(&[4]) {
            page.title(say!("rename.title")).paragraph(say!("rename"));
            page.figure(Series::SecondInput, views::leading(&letters.dfa)).table(letters.table());
        }
        (subject.series, subject.convention) = (Series::SecondInput, Some(say!("sheet.letters")));
    }
    let partition = subject.refine(None, recorder)?;
    subject.merge(&partition, recorder);
    Ok(())
}
