//! An error or a warning: what is wrong, where, and what to do.

use std::fmt;

use super::{SourceText, Span};
use crate::automaton::TooLarge;
use crate::automaton::show::visible;
use crate::pipeline::StageError;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Warning,
    /// The input is sound, but an assertion in it does not hold.
    Failed,
    Error,
}

/// Boxed, since results carry it through hot loops.
#[derive(Clone, Debug)]
pub struct Problem(pub(super) Box<Details>);

#[derive(Clone, Debug)]
pub(super) struct Details {
    pub severity: Severity,
    pub message: String,
    pub help: Option<String>,
    pub file: Option<String>,
    /// The first is where the problem is.
    pub marks: Vec<Mark>,
    pub limit: Option<TooLarge>,
}

/// A marked span with its own copy of the text around it, so that it outlives a streamed file.
#[derive(Clone, Debug)]
pub(super) struct Mark {
    /// From 1.
    pub line: usize,
    /// The line, or a part of a long one.
    pub excerpt: String,
    /// How much of the line precedes the excerpt.
    pub skipped: usize,
    pub span: Span,
    pub label: String,
}

impl Problem {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            severity,
            message: message.into(),
            help: None,
            file: None,
            marks: Vec::new(),
            limit: None,
        }))
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    /// Marks `span`; `label` may be empty. All marks of a problem lie in one file.
    #[must_use]
    pub fn at(mut self, source: &SourceText, span: Span, label: impl Into<String>) -> Self {
        self.0.marks.push(source.mark(span, label.into()));
        self.in_file(&source.name)
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, name: &str) -> Self {
        self.0.file.get_or_insert_with(|| name.to_owned());
        self
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn advice(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The limit that was reached, if that is the problem.
    pub fn limit(&self) -> Option<TooLarge> {
        self.0.limit
    }

    /// Line and column, from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.marks.first().map(|mark| (mark.line, mark.column() + 1))
    }
}

impl Mark {
    pub fn column(&self) -> usize {
        self.skipped + self.excerpt[..self.span.start].chars().count()
    }
}

/// One line: `file:line:column: message`.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.file().map(visible), self.position()) {
            (Some(file), Some((line, column))) => write!(f, "{file}:{line}:{column}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, _) => {}
        }
        f.write_str(&visible(self.message()))
    }
}

impl From<TooLarge> for Problem {
    fn from(reached: TooLarge) -> Self {
        let mut problem = Self::error(reached.to_string())
            .help(format!("if that size is intended, raise `{}`", reached.limit.flag()));
        problem.0.limit = Some(reached);
        problem
    }
}

impl From<StageError> for Problem {
    fn from(error: StageError) -> Self {
        match error {
            StageError::TooLarge(reached) => reached.into(),
            _ => Self::error(error.to_string()).help("use `--stage dfa` or `--stage min`"),
        }
    }
}
