//! The settings of grading and repairing.

use super::{Group, Named, Setting};
use crate::api::{Block, Error, Grader};
use crate::grade::{Credit, Requirement};
use crate::source::{Code, Problem, message, set, setting};

/// What a [`Grader`] is to ask for, collected before its reference is read.
#[derive(Clone, Debug, Default)]
pub struct GradingRules {
    required: Vec<Requirement>,
    ignored: Vec<String>,
    points: Option<f64>,
    credit: Credit,
    edit_cost: Option<f64>,
    wrong_factor: Option<f64>,
    factors: Vec<(Requirement, f64)>,
    round: Option<f64>,
}

impl GradingRules {
    /// The grader with these rules.
    ///
    /// # Errors
    /// As for [`Grader::new`] and the methods that set the rules.
    pub fn grader(&self, reference: &Block) -> Result<Grader, Error> {
        if self.edit_cost.is_some() && self.credit != Credit::Edits {
            let problem =
                Problem::error(Code::Usage, message![setting("edit-cost"), " needs ", set("credit", "edits")]);
            return Err(reference.compiler().problem(problem).into());
        }
        let mut grader = self.required.iter().copied().fold(Grader::new(reference)?, Grader::require);
        grader = self.ignored.iter().try_fold(grader.credit(self.credit), |grader, word| grader.ignore(word))?;
        grader = self.factors.iter().try_fold(grader, |grader, &(missed, share)| grader.factor(missed, share))?;
        grader = self.edit_cost.into_iter().try_fold(grader, Grader::edit_cost)?;
        grader = self.wrong_factor.into_iter().try_fold(grader, Grader::wrong_factor)?;
        grader = self.round.into_iter().try_fold(grader, Grader::round)?;
        self.points.into_iter().try_fold(grader, Grader::points)
    }

    fn with_factor(mut self, requirement: Requirement, share: f64) -> Self {
        self.factors.push((requirement, share));
        self
    }
}

fn require<G: Group<Options = GradingRules>>(help: &'static str) -> Setting<G> {
    let set = |rules, required: Vec<Named<Requirement>>| GradingRules {
        required: required.into_iter().map(|Named(requirement)| requirement).collect(),
        ..rules
    };
    Setting::new("require", set, help).placeholder("LIST")
}

fn ignore<G: Group<Options = GradingRules>>() -> Setting<G> {
    let help = "A word that an answer may accept or reject, such as ε; can be repeated";
    Setting::new("ignore", |rules, ignored| GradingRules { ignored, ..rules }, help).placeholder("WORD")
}

/// What a submission must be, and what it is worth.
pub struct Grading;

impl Group for Grading {
    type Options = GradingRules;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        let share = |name, set: fn(GradingRules, f64) -> GradingRules, help| {
            Setting::<Self>::new(name, set, help).placeholder("SHARE").requires("points")
        };
        vec![
            require("What a submission must be besides having the right language"),
            ignore(),
            Setting::<Self>::new(
                "points",
                |rules, points| GradingRules { points: Some(points), ..rules },
                "Give partial credit out of this many points",
            ),
            Setting::<Self>::new(
                "credit",
                |rules, Named(credit)| GradingRules { credit, ..rules },
                "What partial credit measures [default: words]",
            )
            .requires("points"),
            Setting::<Self>::new(
                "round",
                |rules, unit| GradingRules { round: Some(unit), ..rules },
                "Round points up to a multiple of this, such as 0.5, but never up to all the points",
            )
            .requires("points"),
            share(
                "edit-cost",
                |rules, share| GradingRules { edit_cost: Some(share), ..rules },
                "The share of the points that one edit costs [default: 1.2 ÷ the states of the minimal DFA]",
            ),
            share(
                "wrong-factor",
                |rules, share| GradingRules { wrong_factor: Some(share), ..rules },
                "The most that a wrong language earns [default: 0.9]",
            ),
            share(
                "dfa-factor",
                |rules, share| rules.with_factor(Requirement::Dfa, share),
                "What is left if a required DFA is none [default: 0.5]",
            ),
            share(
                "minimal-factor",
                |rules, share| rules.with_factor(Requirement::Minimal, share),
                "What is left if a DFA is not minimal as required [default: 0.75]",
            ),
            share(
                "complete-factor",
                |rules, share| rules.with_factor(Requirement::Complete, share),
                "What is left if an automaton is not complete as required [default: 0.9]",
            ),
        ]
    }
}

/// What a repaired answer must be.
pub struct Repairing;

impl Group for Repairing {
    type Options = GradingRules;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        vec![require("What a repaired automaton must be; each makes it a DFA, and none makes it minimal"), ignore()]
    }
}
