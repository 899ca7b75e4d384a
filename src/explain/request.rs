//! What a lesson is asked to show: the algorithm, the edition and the medium.

use super::language::Phrasebook;
use super::options::LessonOptions;
use super::phrase::Phrase;
use super::steps::Steps;
use crate::automaton::{Limits, choices};
use crate::figure::Fonts;
use crate::pipeline::StageOptions;
use crate::source::Spelling;

choices! {
    /// What a lesson can work through.
    pub enum Algorithm {
        /// Splitting edges, removing ε, the powerset construction
        Determinize = "determinize" | "powerset" | "subset",
        /// Partition refinement and the table of pairs
        Minimize = "minimize",
        /// Running a word depth first, with backtracking
        Dfs = "dfs",
        /// Running a word breadth first
        Bfs = "bfs",
        /// Running a word with the set of current states
        Sets = "sets",
        /// Minimizing a trie bottom-up with a register
        Trie = "trie",
        /// Building a minimal lexicon from sorted words
        Daciuk = "daciuk",
        /// Inserting and deleting in a minimal lexicon
        Edit = "edit",
        /// Packing a Tarjan table, and looking a word up in it
        Tarjan = "tarjan",
        /// Building the subword graph of a text
        Suffixes = "suffixes",
        /// From an expression to an NFA, subexpression by subexpression
        Thompson = "thompson",
        /// From an automaton to an expression, by eliminating states
        Eliminate = "eliminate",
        /// The product of the two operands of `&`, `|` or `-`
        Product = "product",
        /// The classes of Myhill and Nerode, and the suffixes that tell them apart
        Nerode = "nerode",
        /// From a regular grammar to an automaton, or from any other block to a grammar
        Grammar = "grammar",
    }
}

/// Which pages of a lesson are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// The worked solution, step by step.
    #[default]
    Steps,
    /// The task, and room for the answers.
    Sheet,
    /// The same sheet, filled in.
    Solution,
}

choices! {
    /// The order in which a search tries the edges of a state.
    pub enum Order {
        /// By label in alphabet order, with ε last
        Alphabet = "alphabet",
        /// As the spec lists them
        Written = "written",
    }
    default Alphabet
}

/// Whether an output format can show figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Tables take the place of the figures.
    Text,
    /// Figures are laid out.
    Pictures,
}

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
