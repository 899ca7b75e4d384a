//! The fewest edits that make an answer right.

use crate::api::{Automaton, Block, Emit, Error, Grader, Input};
use crate::emit::json;
use crate::pipeline::Stage;
use crate::read::{IncludePolicy, ReadOptions, WantedBlocks};
use crate::repair::{self, RepairEdit};
use crate::source::{self, Code};

/// Edits that make an answer right, and their result. See [`Grader::repair`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// In an order in which they can be made one at a time. There are none if the answer is right.
    pub edits: Vec<RepairEdit>,
    /// Whether it is proved that no fewer edits will do.
    pub is_minimal: bool,
    /// The answer after the edits, with its own state names and places. For an expression it is the minimal DFA. It has
    /// been checked to be equivalent to the reference.
    pub repaired: Automaton,
}

impl Repair {
    /// A JSON object with `edits` as sentences, `steps` with the same as data, `minimal`, and `repaired` as
    /// [`Emit::Json`] has it.
    ///
    /// # Errors
    /// If writing the automaton reaches a limit.
    pub fn to_json(&self) -> Result<String, Error> {
        let sentences: Vec<String> = self.edits.iter().map(ToString::to_string).collect();
        let [edits, steps] = [serde_json::json!(sentences), serde_json::json!(self.edits)].map(|it| json::text(&it));
        let (minimal, repaired) = (self.is_minimal, self.repaired.emit(Emit::Json)?.to_string());
        Ok(format!(
            r#"{{"edits": {edits}, "steps": {steps}, "minimal": {minimal}, "repaired": {}}}"#,
            repaired.trim_end()
        ))
    }
}

/// # Repairing
impl Grader {
    /// The fewest edits that give `answer` the reference's language, or `None` if the search finds none.
    ///
    /// One edit adds, removes or redirects one edge on one symbol, turns a state final or back, sets the start, or adds a
    /// state. In an expression it undoes one of the usual slips. The search is bounded by counted steps, so its result
    /// is the same on every machine. An automaton of up to 1000 states always has a repair, and an expression has one
    /// if two edits will do. A DFA stays one, and any automaton becomes a DFA or a complete one if that is
    /// [required](Self::require).
    ///
    /// ```
    /// use fsac::{Compiler, Grader, Input};
    ///
    /// let load = |spec| Compiler::new().load(Input::text("a.fsa", spec));
    /// let grader = Grader::new(&load("regex r { match (ab)* }")?)?;
    /// let repair = grader.repair(&load("dfa mine { start p; final p; p -> q : a; q -> q : b }")?)?.unwrap();
    /// assert_eq!(repair.edits[0].to_string(), "let the edge from `q` on `b` lead to `p` instead of `q`");
    /// assert!(repair.is_minimal && repair.repaired.block().accepts("abab")?);
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `answer` is neither an automaton nor an expression, or a limit is reached.
    pub fn repair(&self, answer: &Block) -> Result<Option<Repair>, Error> {
        let (goal, form) = (self.goal()?, self.exercise.required_form());
        let found = answer.job(|block| {
            if !repair::is_repairable(block) {
                let message = "only an automaton with states and edges or a regular expression can be repaired";
                return Err(source::Problem::error(Code::WrongKind, message));
            }
            Ok(repair::repair(block, &goal, form, usize::MAX, self.exercise.options.limits)?)
        })?;
        let is_minimal = found.is_minimal();
        let Some(repair::Repair { edits, repaired }) = found.repaired else { return Ok(None) };
        let block = repaired.map_or_else(|| answer.clone(), |block| Block::made(block, answer.compiler()));
        let stage = if answer.inner().is_regex { Stage::Min } else { Stage::Source };
        Ok(Some(Repair { edits, is_minimal, repaired: block.at(stage)? }))
    }

    /// Reads a submission as [`grade`](Self::grade) does: within its limits, without other files, and without running
    /// its `accept` and `reject` lines. Of several blocks it takes the one called `name`, by default the reference's.
    ///
    /// # Errors
    /// If the submission has errors, or no such block.
    pub fn read(&self, submission: Input, name: Option<&str>) -> Result<Block, Error> {
        let wanted = name.unwrap_or(&self.exercise.name);
        let options = ReadOptions { wanted: WantedBlocks::Named(wanted.into()), ..self.exercise.options.clone() };
        let compiler = self.reference.compiler().clone().block(wanted);
        let report = compiler.report_with(submission, &options, IncludePolicy::Refused);
        if name.is_some() { report.block() } else { report.only_or_named() }
    }
}
