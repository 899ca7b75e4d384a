//! Partial credit, by the rule that `docs/grading.md` states.

use std::sync::Arc;

use super::Requirement;
use super::agreement::agreement;
use crate::automaton::{Dfa, Limits, Stopped, monitor};
use crate::pipeline::Block;

/// Keeps a wrong language from full marks. It may differ only in words longer than those that are counted, or in very
/// few.
const MAX_FOR_A_WRONG_LANGUAGE: f64 = 0.9;

/// How many points a submission can earn, and what its language is measured against.
#[derive(Debug)]
pub struct Scheme {
    pub points: f64,
    /// The minimal DFA of the reference.
    pub reference: Arc<Dfa>,
}

/// The points that a submission earns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Marks {
    /// Rounded down to hundredths. They are all the points only if the verdict is `correct`.
    pub points: f64,
    /// How they came about, such as `10 × 0.75 (not minimal) = 7.5`.
    pub working: String,
}

impl Scheme {
    /// The marks for `block`, whose language `is_right` or not, and which has `missed` these requirements. It fails
    /// only if the work is cancelled.
    pub fn marks(
        &self,
        block: &Block,
        is_right: bool,
        missed: &[Requirement],
        limits: Limits,
    ) -> Result<Marks, Stopped> {
        let mut factors = Vec::new();
        if !is_right {
            factors
                .extend([(MAX_FOR_A_WRONG_LANGUAGE, "wrong language"), (self.agreement(block, limits), "agreement")]);
            monitor::checkpoint()?;
        }
        factors.extend(missed.iter().map(|requirement| match requirement {
            Requirement::Dfa => (0.5, "not a DFA"),
            Requirement::Minimal => (0.75, "not minimal"),
            Requirement::Complete => (0.9, "not complete"),
        }));
        if factors.is_empty() {
            return Ok(Marks { points: self.points, working: self.points.to_string() });
        }
        let points = rounded_down(factors.iter().fold(self.points, |points, (factor, _)| points * factor));
        let steps: String = factors.iter().map(|(factor, cause)| format!(" × {factor} ({cause})")).collect();
        Ok(Marks { points, working: format!("{}{steps} = {points}", self.points) })
    }

    /// From 0 to 1: how much of the reference's language `block` gets right.
    fn agreement(&self, block: &Block, limits: Limits) -> f64 {
        let Ok(submitted) = block.minimal(limits) else { return 0.0 };
        // Accepting every word takes no work, and would be right at each length that the reference fills.
        let has_all = |dfa: &Dfa| {
            self.reference
                .alphabet()
                .texts()
                .all(|text| dfa.alphabet().get(text).and_then(|symbol| dfa.next(dfa.start(), symbol)).is_some())
        };
        if submitted.finals() == [true] && has_all(&submitted) {
            return 0.0;
        }
        let longest = (2 * self.reference.state_count()).clamp(10, 100);
        rounded_down(agreement([&self.reference, &submitted], longest, limits))
    }
}

/// To hundredths. The small addend keeps 10 × 0.9 × 0.7 from falling to 6.29.
fn rounded_down(value: f64) -> f64 {
    (value * 100.0 + 1e-9).floor() / 100.0
}
