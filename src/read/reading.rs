//! What every reader is given, and where it leaves its problems.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::Format;
use crate::automaton::Limits;
use crate::source::{Problem, Severity};

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Told by extension and content if absent.
    pub format: Option<Format>,
    pub encoding: Option<&'static Encoding>,
    /// Of a word list that is a table: the column to take, from 1.
    pub column: Option<usize>,
    /// A word list's first line is a heading.
    pub has_header: bool,
    pub limits: Limits,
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
    errors: usize,
}

impl<'a> Reading<'a> {
    pub fn new(options: &'a ReadOptions, includes: Includes) -> Self {
        Self { options, includes, problems: Vec::new(), files: Vec::new(), errors: 0 }
    }

    pub fn limits(&self) -> Limits {
        self.options.limits
    }

    /// Past this many problems, more of them help nobody and only cost memory.
    const MOST_PROBLEMS: usize = 100_000;

    pub fn report(&mut self, problem: Problem) {
        let is_first_of_its_kind =
            |problems: &[Problem]| problems.last().is_none_or(|last| last.severity() < problem.severity());
        self.errors += usize::from(problem.severity() == Severity::Error);
        if self.problems.len() < Self::MOST_PROBLEMS || is_first_of_its_kind(&self.problems) {
            self.problems.push(problem);
        }
    }

    /// How many errors were reported so far.
    pub fn errors(&self) -> usize {
        self.errors
    }
}
