//! An error or a warning: what is wrong, where, and what to do.

use std::fmt;

use super::{Code, Message, SourceText, Span, Spelling, message, rust_spelling, set, setting};
use crate::automaton::show::visible;
use crate::automaton::{Limit, Stopped, choices};
use crate::pipeline::StageError;
use crate::tarjan::EncodeError;

choices! {
    /// How bad a problem is, from the least to the worst.
    #[derive(PartialOrd, Ord)]
    pub enum Severity {
        /// The work was done, but perhaps not as it was meant
        Warning = "warning",
        /// The input is sound, but an assertion in it does not hold
        Failed = "failed",
        /// The work could not be done
        Error = "error",
    }
}

/// An error or a warning. It is boxed to keep the results of hot loops small.
#[derive(Clone, Debug)]
pub struct Problem(pub(super) Box<Details>);

/// The contents of a [`Problem`].
#[derive(Clone, Debug)]
pub(super) struct Details {
    pub severity: Severity,
    pub code: Code,
    pub message: Message,
    pub help: Option<Message>,
    pub spelling: Spelling,
    pub file: Option<String>,
    /// The first is where the problem is.
    pub marks: Vec<Mark>,
    pub limit: Option<Limit>,
}

/// A marked span with its own copy of the text around it, so that it outlives a streamed file.
#[derive(Clone, Debug)]
pub struct Mark {
    /// From 1.
    pub line: usize,
    /// The line, or a part of a long one.
    pub excerpt: String,
    /// How many characters of the line precede the excerpt.
    pub skipped: usize,
    /// In the excerpt.
    pub span: Span,
    /// In the input.
    pub bytes: Span,
    /// In characters.
    pub length: usize,
    pub label: String,
}

impl Problem {
    pub fn new(severity: Severity, code: Code, message: impl Into<Message>) -> Self {
        Self(Box::new(Details {
            severity,
            code,
            message: message.into(),
            spelling: rust_spelling,
            help: None,
            file: None,
            marks: Vec::new(),
            limit: None,
        }))
    }

    pub fn error(code: Code, message: impl Into<Message>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub fn warning(code: Code, message: impl Into<Message>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    /// The problem for a failed read. A reader that decompresses its input may also have reached a limit.
    pub(crate) fn unreadable(error: &std::io::Error) -> Self {
        let stopped = error.get_ref().and_then(|cause| cause.downcast_ref::<Stopped>());
        stopped.map_or_else(
            || Self::error(Code::Unreadable, format!("cannot read it: {error}")),
            |&stopped| stopped.into(),
        )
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
    pub fn help(mut self, help: impl Into<Message>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    #[must_use]
    pub fn spelled(mut self, spelling: Spelling) -> Self {
        self.0.spelling = spelling;
        self
    }

    pub fn marks(&self) -> &[Mark] {
        &self.0.marks
    }

    pub fn code(&self) -> Code {
        self.0.code
    }

    pub fn message(&self) -> String {
        self.0.message.spelled(self.0.spelling)
    }

    /// The first setting that the message names.
    pub fn setting(&self) -> Option<&'static str> {
        self.0.message.first_setting()
    }

    /// The help, spelled.
    pub fn advice(&self) -> Option<String> {
        self.0.help.as_ref().map(|help| help.spelled(self.0.spelling))
    }

    /// Whether the work was stopped, by a limit or by the caller, so that going on is pointless.
    pub fn is_stop(&self) -> bool {
        matches!(self.0.code, Code::TooLarge | Code::Cancelled)
    }

    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The limit that was reached, if that is the problem.
    pub fn limit(&self) -> Option<Limit> {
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
        f.write_str(&visible(&self.message()))
    }
}

impl From<EncodeError> for Problem {
    fn from(cause: EncodeError) -> Self {
        match cause {
            EncodeError::Stopped(stopped) => stopped.into(),
            EncodeError::Unranked(_) => Self::error(Code::Infinite, cause.to_string()),
            EncodeError::WeightOverflow => Self::error(Code::Columns, cause.to_string()).help("scale the weights down"),
        }
    }
}

impl From<Stopped> for Problem {
    fn from(reached: Stopped) -> Self {
        let Some(limit) = reached.limit() else { return Self::error(Code::Cancelled, reached.to_string()) };
        let mut problem = Self::error(Code::TooLarge, reached.to_string())
            .help(message!["if that size is intended, raise ", setting(limit.setting())]);
        problem.0.limit = Some(limit);
        problem
    }
}

impl From<StageError> for Problem {
    fn from(error: StageError) -> Self {
        match error {
            StageError::Stopped(reached) => reached.into(),
            StageError::NoEndPositions => Self::error(Code::Usage, error.to_string())
                .help(message!["write `suffixes NAME { text … }`, or leave out ", set("names", "endpos")]),
            StageError::InfiniteTrie | StageError::Nondeterministic(_) => {
                let code = if error == StageError::InfiniteTrie { Code::Infinite } else { Code::NotDeterministic };
                Self::error(code, error.to_string()).help(message![
                    "use ",
                    set("stage", "dfa"),
                    " or ",
                    set("stage", "min")
                ])
            }
        }
    }
}
