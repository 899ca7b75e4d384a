//! What every reader is given, and where it leaves its problems.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;

use super::{Files, Format};
use crate::automaton::{Alphabet, Cost, Limits, Stopped, choices};
use crate::source::{Problem, Severity};

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Told by extension and content if absent.
    pub format: Option<Format>,
    pub encoding: Option<&'static Encoding>,
    /// Of a word list that is a table: the column to take, from 1.
    pub column: Option<usize>,
    /// Beside `column`: those of the words' values and weights.
    pub value_column: Option<usize>,
    pub weight_column: Option<usize>,
    /// A word list's first line is a heading.
    pub has_header: bool,
    /// What begins a comment in a word list. None is empty.
    pub comments: Vec<String>,
    pub labels: Labels,
    /// The start states of another tool's automaton, in place of those that it marks.
    pub starts: Vec<String>,
    /// Told by the file's dialect if absent.
    pub zero: Option<Zero>,
    /// OpenFst's symbols file for AT&T text.
    pub symbols: Option<PathBuf>,
    pub files: Files,
    /// The alphabet of an exercise. Where a block declares none, `Σ` takes it in, and it splits a grammar's terminals.
    pub sigma: Option<Arc<Alphabet>>,
    pub wanted: Wanted,
    /// `accept` and `reject` are not run.
    pub skips_assertions: bool,
    pub limits: Limits,
}

impl ReadOptions {
    /// A file that the input names, unpacked if need be.
    pub fn open(&self, path: &Path) -> std::io::Result<Box<dyn std::io::Read>> {
        super::gzip::unpacked(self.files.open(path)?, self.limits)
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

/// The blocks that will be used. Every block is checked, but a `regex` block that nothing needs
/// is not constructed, since that alone can pass the limits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Wanted {
    #[default]
    All,
    /// The block of this name, or else the only one.
    Named(String),
    Nothing,
}

/// Whether an input may name other files.
#[derive(Clone, Debug)]
pub enum Includes {
    RelativeTo(PathBuf),
    Refused,
}

impl Includes {
    pub fn beside(file: &Path) -> Self {
        Self::RelativeTo(file.parent().unwrap_or(file).to_owned())
    }
}

pub struct Reading<'a> {
    pub options: &'a ReadOptions,
    pub includes: Includes,
    pub problems: Vec<Problem>,
    /// The other files that the input named, whether or not they could be read.
    pub files: Vec<PathBuf>,
    /// Once it is known.
    pub format: Option<Format>,
    /// How many symbols the classes and `@` names of a spec have stood for.
    pub implied_symbols: usize,
    errors: usize,
    has_reached_limit: bool,
}

impl<'a> Reading<'a> {
    pub fn new(options: &'a ReadOptions, includes: Includes) -> Self {
        Self {
            options,
            includes,
            problems: Vec::new(),
            files: Vec::new(),
            format: None,
            implied_symbols: 0,
            errors: 0,
            has_reached_limit: false,
        }
    }

    pub fn limits(&self) -> Limits {
        self.options.limits
    }

    /// An automaton has the weight of many states, even if it is small.
    pub fn check_automata(&self, count: usize) -> Result<(), Stopped> {
        self.limits().check_cost(count, Cost::subsets_each(16, "automata in a file"))
    }

    /// Past this many problems, more of them help nobody and only cost memory.
    const MOST_PROBLEMS: usize = 100_000;

    pub fn report(&mut self, problem: Problem) {
        let is_first_of_its_kind =
            |problems: &[Problem]| problems.last().is_none_or(|last| last.severity() < problem.severity());
        self.has_reached_limit |= problem.is_stop();
        self.errors += usize::from(problem.severity() == Severity::Error);
        if self.problems.len() < Self::MOST_PROBLEMS || is_first_of_its_kind(&self.problems) {
            self.problems.push(problem);
        }
    }

    pub fn has_reached_limit(&self) -> bool {
        self.has_reached_limit
    }

    /// How many errors were reported so far.
    pub fn errors(&self) -> usize {
        self.errors
    }
}
