//! The lesson from an NFA to its minimal DFA, which joins the lessons `determinize` and `minimize`.

use super::determinize::{plan, teach_up_to_dfa};
use super::minimize::Minimization;
use super::subsets::Determinized;
use crate::explain::choices::MinimizationMethod;
use crate::explain::draft::Series;
use crate::explain::phrase::say;
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::views;
use crate::pipeline::{Block, NamedNfa};
use crate::source::Problem;

pub fn teach(block: &Block, graph: &NamedNfa, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let plan = plan(say!("plan.minimize"), request);
    let determinized = teach_up_to_dfa(block, graph, say!("whole.task"), &plan, request, recorder)?;
    let mut minimization = Minimization::new(determinized.with_short_names(), None, request)?;
    minimization.is_in_task = false;
    if let Determinized::Subsets { is_lettered: false, letters, .. } = &determinized {
        recorder.follow(plan);
        if let Some(page) = recorder.step(&[4]) {
            page.title(say!("rename.title")).paragraph(say!("rename"));
            page.figure(Series::SecondInput, views::lead_diagram(&letters.dfa)).table(letters.table());
        }
        (minimization.series, minimization.instruction) = (Series::SecondInput, Some(say!("sheet.letters")));
    }
    minimization.show(&[request.options.method.unwrap_or(MinimizationMethod::Refinement)], recorder)
}
