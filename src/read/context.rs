//! The options that every reader is given, and the context in which it collects its problems.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;

use super::{ColumnList, FileProvider, Format, ListSummary, Separator};
use crate::automaton::{Alphabet, Cost, Limits, Stopped, choices};
use crate::source::{Problem, Severity};

/// The user's settings for reading an input. Each reader uses those that apply to its format.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// If `None`, it is detected from the extension and the content.
    pub format: Option<Format>,
    /// If `None`, it is detected from the bytes.
    pub encoding: Option<&'static Encoding>,
    /// In a word list with columns, the column of the words, counted from 1.
    pub column: Option<usize>,
    /// What divides the columns. If `None`, it is guessed. This and the next two are used together with `column`.
    pub separator: Option<Separator>,
    /// The columns of the words' values.
    pub value_column: Option<ColumnList>,
    /// The columns of the words' weights.
    pub weight_column: Option<ColumnList>,
    /// The factor for the weights, which is finite and above 0. If `None`, they must be whole numbers.
    pub weight_scale: Option<f64>,
    /// Whether the first line of a word list is a heading.
    pub has_header: bool,
    /// The markers that begin a comment in a word list. No marker is the empty string.
    pub comments: Vec<String>,
    /// How the edge labels of JFLAP and DOT files are read.
    pub labels: Labels,
    /// The names of the start states. If there are any, they replace those that another tool's file marks.
    pub starts: Vec<String>,
    /// What the label `0` means in AT&T text. If `None`, it follows from the file's dialect.
    pub zero: Option<Zero>,
    /// OpenFst's symbols file for AT&T text.
    pub symbols: Option<PathBuf>,
    /// Opens the other files that the input or these options name.
    pub files: FileProvider,
    /// When a submission is graded, the alphabet of the exercise. In a block that declares no alphabet, `Σ` includes
    /// these symbols, and a grammar's terminals are split into them.
    pub exercise_alphabet: Option<Arc<Alphabet>>,
    /// The blocks of a spec that the caller will use.
    pub wanted: WantedBlocks,
    /// If set, a spec's `accept` and `reject` statements are not run.
    pub skips_assertions: bool,
    pub limits: Limits,
}

impl ReadOptions {
    /// The highest index, from 0, of the columns that are named for words, values and weights.
    pub fn last_column(&self) -> usize {
        let data = self.value_column.iter().chain(&self.weight_column).map(ColumnList::last_named);
        data.fold(self.column.unwrap_or(1) - 1, usize::max)
    }

    /// Whether a value or a weight extends to the end of its line.
    pub fn takes_rest_of_line(&self) -> bool {
        self.value_column.iter().chain(&self.weight_column).any(|columns| columns.contains(usize::MAX))
    }

    /// Opens a file that the input names, and decompresses it if it is gzipped.
    pub fn open(&self, path: &Path) -> std::io::Result<Box<dyn std::io::Read>> {
        super::gzip::decompress(self.files.open(path)?, self.limits)
    }
}

choices! {
    /// How to read the labels of a drawing.
    pub enum Labels {
        /// As authors mean them: `a,b` is a choice, `λ` the empty word, `[a-zA-Z]` a class
        Meant = "meant",
        /// As they stand: characters in a row in JFLAP, one symbol in DOT
        Literal = "literal",
    }
    default Meant
}

choices! {
    /// What the label `0` is in AT&T text.
    pub enum Zero {
        /// The digit, as in foma and HFST
        Digit = "digit",
        /// The empty word, as in OpenFst
        Epsilon = "epsilon",
    }
}

/// The blocks that the caller will use. Every block is checked, but the automaton of a `regex` block that nothing needs
/// is not constructed, since that alone can exceed the limits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum WantedBlocks {
    #[default]
    All,
    /// The block of this name, or else the only one.
    Named(String),
    /// The caller wants only the errors and warnings.
    Nothing,
}

/// Whether a spec may `include` other files.
#[derive(Clone, Debug)]
pub enum IncludePolicy {
    /// It may, and paths are relative to this folder.
    RelativeTo(PathBuf),
    /// `include` is an error, as it must be for an untrusted input.
    Refused,
}

impl IncludePolicy {
    /// Allows includes, relative to the folder of `file`.
    pub fn beside(file: &Path) -> Self {
        Self::RelativeTo(file.parent().unwrap_or(file).to_owned())
    }
}

/// The state of reading one input: the options, and the problems and other facts gathered so far.
pub struct ReadContext<'a> {
    pub options: &'a ReadOptions,
    pub includes: IncludePolicy,
    /// The errors and warnings so far. Readers add to them with [`Self::report`].
    pub problems: Vec<Problem>,
    /// The other files that the input named, whether or not they could be read.
    pub files: Vec<PathBuf>,
    /// The format that the input is read as, once that is known.
    pub format: Option<Format>,
    /// How the input was read, if it is a word list.
    pub list_summary: Option<ListSummary>,
    /// How many symbols the character classes and `@` references of a spec have expanded to. A short token can stand
    /// for very many, so the total counts against the limits.
    pub expanded_symbols: usize,
    /// The number of errors reported, including those that `problems` had no room for.
    error_count: usize,
    /// Whether a reported problem was a limit or a cancellation, after which reading should stop.
    has_reached_limit: bool,
}

impl<'a> ReadContext<'a> {
    pub fn new(options: &'a ReadOptions, includes: IncludePolicy) -> Self {
        Self {
            options,
            includes,
            problems: Vec::new(),
            files: Vec::new(),
            format: None,
            list_summary: None,
            expanded_symbols: 0,
            error_count: 0,
            has_reached_limit: false,
        }
    }

    pub fn limits(&self) -> Limits {
        self.options.limits
    }

    /// Fails if a file with `count` automata is over the limits. Even a tiny automaton takes the memory of many states.
    pub fn check_automaton_count(&self, count: usize) -> Result<(), Stopped> {
        self.limits().check_cost(count, Cost::subsets_each(16, "automata in a file"))
    }

    /// Past this many problems, more of them help nobody and only cost memory.
    const MAX_PROBLEMS: usize = 100_000;

    /// Records a problem, and lets reading go on. Once the list is full, a problem is kept only if it is more severe
    /// than the last one, so that an error is never lost behind warnings.
    pub fn report(&mut self, problem: Problem) {
        let is_more_severe =
            |problems: &[Problem]| problems.last().is_none_or(|last| last.severity() < problem.severity());
        self.has_reached_limit |= problem.is_stop();
        self.error_count += usize::from(problem.severity() == Severity::Error);
        if self.problems.len() < Self::MAX_PROBLEMS || is_more_severe(&self.problems) {
            self.problems.push(problem);
        }
    }

    pub fn has_reached_limit(&self) -> bool {
        self.has_reached_limit
    }

    /// How many errors were reported so far.
    pub fn error_count(&self) -> usize {
        self.error_count
    }
}
