//! All that a lesson is told about what to show.

use super::choices::{Edition, Medium};
use super::language::Phrasebook;
use super::options::LessonOptions;
use super::phrase::Phrase;
use super::steps::Steps;
use super::views::completed;
use crate::automaton::Limits;
use crate::figure::Fonts;
use crate::pipeline::{Block, Stage, StageOptions, Staged};
use crate::source::{Problem, Spelling};
use crate::textbook::Completeness;

/// The caller's options, together with what is derived from them and what the compiler supplies.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub options: &'a LessonOptions,
    /// The word of the options, with `ε` read as the empty word.
    pub word: Option<&'a str>,
    /// How the block's automata are built, with the defaults filled in.
    pub stage_options: StageOptions,
    /// The steps to show. An output format may need others than the options name.
    pub steps: Steps,
    /// The edition to make. The formats for paper have a default of their own.
    pub edition: Edition,
    pub fonts: &'a Fonts,
    pub medium: Medium,
    /// How the front end writes a setting, for a page that says how to see more steps.
    pub spelling: Spelling,
}

impl Request<'_> {
    pub(super) fn limits(&self) -> Limits {
        self.stage_options.limits
    }

    pub(super) fn completeness(&self) -> Completeness {
        if self.options.complete { Completeness::Complete } else { Completeness::Partial }
    }

    /// The block's automaton at `stage`. It gets a trap state if it is a DFA and the lesson's DFAs are to be complete.
    pub(super) fn automaton(&self, block: &Block, stage: Stage) -> Result<Staged, Problem> {
        let staged = block.at(stage, self.stage_options)?;
        let is_completed = self.options.complete && staged.to_dfa().is_ok();
        Ok(if is_completed { completed(&staged, self.limits())? } else { staged })
    }

    /// Two states to compare, in place of the algorithm's lesson.
    pub(super) fn states(&self) -> Option<[&str; 2]> {
        self.options.states.as_ref().map(|[first, second]| [&**first, &**second])
    }

    /// A phrase as text in the lesson's language, for the few entries that are needed while the algorithm runs, such as
    /// the name of a new state.
    pub(super) fn plain_text(&self, phrase: &Phrase) -> String {
        self.phrasebook().text(phrase).plain()
    }

    pub(super) fn phrasebook(&self) -> Phrasebook<'_> {
        Phrasebook::of(self.options.lang, self.options.terms.as_ref())
    }
}
