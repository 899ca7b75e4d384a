//! The settings of grading.

use super::{Group, Named, Setting};
use crate::api::{Block, Error, Grader};
use crate::grade::Requirement;

/// What a [`Grader`] is to ask for, collected before its reference is read.
#[derive(Clone, Debug, Default)]
pub struct GradingRules {
    required: Vec<Requirement>,
    points: Option<f64>,
}

impl GradingRules {
    /// The grader with these rules.
    ///
    /// # Errors
    /// As for [`Grader::new`] and [`Grader::points`].
    pub fn grader(&self, reference: &Block) -> Result<Grader, Error> {
        let grader = self.required.iter().copied().fold(Grader::new(reference)?, Grader::require);
        match self.points {
            Some(points) => grader.points(points),
            None => Ok(grader),
        }
    }
}

/// What a submission must be, and what it is worth.
pub struct Grading;

impl Group for Grading {
    type Options = GradingRules;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        vec![
            Setting::<Self>::new(
                "require",
                |rules, required: Vec<Named<Requirement>>| GradingRules {
                    required: required.into_iter().map(|Named(requirement)| requirement).collect(),
                    ..rules
                },
                "What a submission must be besides having the right language",
            )
            .placeholder("LIST"),
            Setting::<Self>::new(
                "points",
                |rules, points| GradingRules { points: Some(points), ..rules },
                "Give partial credit out of this many points",
            ),
        ]
    }
}
