//! The problems behind an `Error`.

use std::io;

use crate::api::{Error, ErrorKind, Problem};
use crate::source::{self, Code, Severity, Spelling};

impl Error {
    /// Adds the problem that an error has if nothing more than its kind and message is known.
    pub(in crate::api) fn with_plain_problem(self) -> Self {
        let problem = source::Problem::error(self.kind.code(), self.message.clone());
        self.detailed(problem)
    }

    /// Every problem, with its code, its help and its place: at least one error, and the warnings
    /// that came with it. Needs the feature `spec`.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Replaces the problem that was made from the message by one with more detail.
    pub(in crate::api) fn detailed(self, problem: source::Problem) -> Self {
        Self { problems: vec![Problem(problem)], ..self }
    }

    /// The error for an input's problems. Its kind is `BadInput`, unless a limit or the monitor stopped the work.
    pub(in crate::api) fn of_input(problems: Vec<Problem>) -> Self {
        let errors = || problems.iter().filter(|problem| problem.severity() > Severity::Warning);
        let stop = errors().find(|error| error.0.is_stop());
        let kind = stop.map_or(ErrorKind::BadInput, |stop| ErrorKind::of(stop.code()));
        let message = errors().map(ToString::to_string).collect::<Vec<_>>().join("\n");
        Self { kind, message, source: None, problems }
    }

    pub(in crate::api) fn unwritable(error: io::Error) -> Self {
        let problem = source::Problem::error(Code::Unwritable, format!("cannot write the output: {error}"));
        Self::from(Problem(problem)).caused_by(error)
    }

    pub(in crate::api) fn of_writing(error: crate::emit::EmitError, spelling: Spelling) -> Self {
        match error {
            crate::emit::EmitError::Io(error) => Self::unwritable(error),
            crate::emit::EmitError::Refused(problem) => Problem(problem.spelled(spelling)).into(),
        }
    }
}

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
