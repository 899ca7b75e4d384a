//! `Error`, which every fallible call returns.

use std::{fmt, io};

#[cfg(feature = "spec")]
use super::Problem;
use crate::automaton::Stopped;
#[cfg(feature = "spec")]
use crate::source::{self, Code, Severity, Spelling};
use crate::tarjan::TableLoadError;

/// What went wrong. It displays as a sentence for people, or as a line for each error in an input.
/// [`Error::kind`] is for programs, and with the feature `spec`, `Error::problems` has the details.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    source: Option<io::Error>,
    #[cfg(feature = "spec")]
    problems: Vec<Problem>,
}

/// The kinds of [`Error`]. Later releases may add more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read, or an output could not be written.
    Io,
    /// The bytes are no table, or one that is cut short or damaged.
    BadTable,
    /// The table was written by a later release, in a format that this one does not know.
    NewerVersion,
    /// A limit on size was reached.
    TooLarge,
    /// The operation needs a finite language.
    Infinite,
    /// A word cannot be spelled in the declared alphabet.
    UndeclaredSymbol,
    /// The input has errors, or one of its assertions fails.
    BadInput,
    /// What was asked for does not fit the input, or the options contradict each other.
    Unsuitable,
    /// The caller's monitor cancelled the job.
    Cancelled,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        let message = message.to_string();
        #[cfg(feature = "spec")]
        let problems = vec![Problem(source::Problem::error(kind.code(), message.clone()))];
        Self {
            kind,
            message,
            source: None,
            #[cfg(feature = "spec")]
            problems,
        }
    }

    pub(super) fn unreadable(path: &std::path::Path, error: io::Error) -> Self {
        let message = format!("cannot read {}", path.display());
        // The problem has no source to give the reason.
        Self { message: message.clone(), ..Self::new(ErrorKind::Io, format!("{message}: {error}")) }.caused_by(error)
    }

    fn caused_by(self, error: io::Error) -> Self {
        Self { source: Some(error), ..self }
    }

    pub(super) fn too_large(reached: Stopped) -> Self {
        let kind = if reached == Stopped::Cancelled { ErrorKind::Cancelled } else { ErrorKind::TooLarge };
        let error = Self::new(kind, reached);
        #[cfg(feature = "spec")]
        let error = error.detailed(reached.into());
        error
    }

    /// The error for bytes that are no usable table.
    pub(super) fn refused(refusal: TableLoadError) -> Self {
        Self::new(
            if matches!(refusal, TableLoadError::NewerVersion { .. }) {
                ErrorKind::NewerVersion
            } else {
                ErrorKind::BadTable
            },
            refusal,
        )
    }

    /// Which kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

#[cfg(feature = "spec")]
impl Error {
    /// Every problem, with its code, its help and its place: at least one error, and the warnings
    /// that came with it. Needs the feature `spec`.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Replaces the problem that was made from the message by one with more detail.
    pub(super) fn detailed(self, problem: source::Problem) -> Self {
        Self { problems: vec![Problem(problem)], ..self }
    }

    /// The error for an input's problems. Its kind is `BadInput`, unless a limit or the monitor stopped the work.
    pub(super) fn of_input(problems: Vec<Problem>) -> Self {
        let errors = || problems.iter().filter(|problem| problem.severity() > Severity::Warning);
        let stop = errors().find(|error| error.0.is_stop());
        let kind = stop.map_or(ErrorKind::BadInput, |stop| ErrorKind::of(stop.code()));
        let message = errors().map(ToString::to_string).collect::<Vec<_>>().join("\n");
        Self { kind, message, source: None, problems }
    }

    pub(super) fn unwritable(error: io::Error) -> Self {
        let problem = source::Problem::error(Code::Unwritable, format!("cannot write the output: {error}"));
        Self::from(Problem(problem)).caused_by(error)
    }

    pub(super) fn of_writing(error: crate::emit::EmitError, spelling: Spelling) -> Self {
        match error {
            crate::emit::EmitError::Io(error) => Self::unwritable(error),
            crate::emit::EmitError::Refused(problem) => Problem(problem.spelled(spelling)).into(),
        }
    }
}

#[cfg(feature = "spec")]
impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self {
            kind: ErrorKind::of(problem.code()),
            message: problem.to_string(),
            source: None,
            problems: vec![problem],
        }
    }
}

#[cfg(feature = "spec")]
impl ErrorKind {
    fn of(code: Code) -> Self {
        match code {
            Code::Unreadable | Code::Unwritable => Self::Io,
            Code::BadTable => Self::BadTable,
            Code::TooLarge | Code::TooLargeToDraw => Self::TooLarge,
            Code::Infinite => Self::Infinite,
            Code::UnknownSymbol => Self::UndeclaredSymbol,
            Code::Cancelled => Self::Cancelled,
            _ => Self::Unsuitable,
        }
    }

    fn code(self) -> Code {
        match self {
            Self::Io => Code::Unreadable,
            Self::BadTable | Self::NewerVersion => Code::BadTable,
            Self::TooLarge => Code::TooLarge,
            Self::Infinite => Code::Infinite,
            Self::UndeclaredSymbol => Code::UnknownSymbol,
            Self::BadInput => Code::Syntax,
            Self::Unsuitable => Code::Usage,
            Self::Cancelled => Code::Cancelled,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.source.as_ref()?)
    }
}
