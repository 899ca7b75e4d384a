//! The teacher's rules for a grader's marks.

use crate::api::{Error, Grader, Problem};
use crate::automaton::show::cited;
use crate::grade::{Credit, Requirement};
use crate::repair::Goal;
use crate::source::Code;

/// # Marks
impl Grader {
    /// Gives each grade its [`Marks`](crate::Marks) out of `points`, with partial credit.
    ///
    /// A wrong language earns at most 0.9 of the points, by the rule that [`credit`](Self::credit) chooses. A missed
    /// requirement takes a part of the rest: half for a DFA, a quarter for a minimal one and a tenth for a complete one.
    /// `docs/grading.md` has the whole rule.
    ///
    /// # Errors
    /// If `points` is no positive number, or the reference's minimal DFA is past a limit.
    pub fn points(mut self, points: f64) -> Result<Self, Error> {
        self.exercise.scheme.points = Some(positive(points, "the points")?);
        self.exercise.goal = Some(self.goal()?);
        Ok(self)
    }

    /// Whether a wrong language is measured by the words that it gets right, which is the default, or by the edits of
    /// its [`repair`](Self::repair).
    #[must_use]
    pub fn credit(mut self, credit: Credit) -> Self {
        self.exercise.scheme.credit = credit;
        self
    }

    /// The share of the points that one edit costs under [`Credit::Edits`]. By default it is 1.2 divided by the number of
    /// states of the reference's minimal DFA.
    ///
    /// # Errors
    /// Unless `share` is above 0 and at most 1.
    pub fn edit_cost(mut self, share: f64) -> Result<Self, Error> {
        const NAME: &str = "the cost of an edit";
        self.exercise.scheme.edit_cost = Some(at_most_one(positive(share, NAME)?, NAME)?);
        Ok(self)
    }

    /// The most that a wrong language earns, as a share of the points. By default it is 0.9.
    ///
    /// # Errors
    /// Unless `share` is from 0 to 1.
    pub fn wrong_factor(mut self, share: f64) -> Result<Self, Error> {
        self.exercise.scheme.wrong_factor = Some(at_most_one(share, "a factor")?);
        Ok(self)
    }

    /// The share of its points that a submission keeps if it misses `requirement`.
    ///
    /// # Errors
    /// Unless `share` is from 0 to 1.
    pub fn factor(mut self, requirement: Requirement, share: f64) -> Result<Self, Error> {
        self.exercise.scheme.factors.push((requirement, at_most_one(share, "a factor")?));
        Ok(self)
    }

    /// Rounds points up to a multiple of `unit`, but never up to all the points.
    ///
    /// # Errors
    /// If `unit` is below 0.01, to which points are rounded anyway.
    pub fn round(mut self, unit: f64) -> Result<Self, Error> {
        if !(unit.is_finite() && unit >= 0.01) {
            return Err(usage("the unit of rounding must be a number from 0.01".into()));
        }
        self.exercise.scheme.round = Some(unit);
        Ok(self)
    }

    /// Lets a submission accept or reject `word`, for its verdict, its marks and its repair. `ε` is the empty word.
    ///
    /// # Errors
    /// If the reference's symbols do not spell `word`, or its minimal DFA is past a limit.
    pub fn ignore(mut self, word: &str) -> Result<Self, Error> {
        let mut goal = self.goal()?;
        let unknown = |_| usage(format!("the word {} to ignore has a symbol that the reference lacks", cited(word)));
        goal.ignore(goal.reference.alphabet().split(&self.reference.clean(word)).map_err(unknown)?);
        self.exercise.goal = Some(goal);
        Ok(self)
    }

    /// The exercise's goal. It is made only when needed, since a plain verdict does without the minimal DFA.
    pub(super) fn goal(&self) -> Result<Goal, Error> {
        self.exercise.goal.clone().map_or_else(|| Ok(Goal::new(self.reference.minimal()?.clone())), Ok)
    }
}

fn usage(message: String) -> Error {
    Problem::error(Code::Usage, message).into()
}

fn positive(value: f64, name: &str) -> Result<f64, Error> {
    if value.is_finite() && value > 0.0 { Ok(value) } else { Err(usage(format!("{name} must be a number above 0"))) }
}

fn at_most_one(share: f64, name: &str) -> Result<f64, Error> {
    // `abs` turns −0 into 0.
    let is_share = (0.0..=1.0).contains(&share);
    if is_share { Ok(share.abs()) } else { Err(usage(format!("{name} is a share of the points, from 0 to 1"))) }
}
