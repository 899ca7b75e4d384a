//! `Error`, which every fallible call returns.

use std::{fmt, io};

use crate::automaton::Stopped;
use crate::tarjan::TableLoadError;

/// What went wrong. It displays as a sentence for people, or as a line for each error in an input.
/// [`Error::kind`] is for programs, and with the feature `spec`, `Error::problems` has the details.
#[derive(Debug)]
pub struct Error {
    pub(super) kind: ErrorKind,
    pub(super) message: String,
    pub(super) source: Option<io::Error>,
    #[cfg(feature = "spec")]
    pub(super) problems: Vec<super::Problem>,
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
        let error = Self {
            kind,
            message: message.to_string(),
            source: None,
            #[cfg(feature = "spec")]
            problems: Vec::new(),
        };
        #[cfg(feature = "spec")]
        let error = error.with_plain_problem();
        error
    }

    pub(super) fn unreadable(path: &std::path::Path, error: io::Error) -> Self {
        let message = format!("cannot read {}", path.display());
        // The problem has no source to give the reason.
        Self { message: message.clone(), ..Self::new(ErrorKind::Io, format!("{message}: {error}")) }.caused_by(error)
    }

    pub(super) fn caused_by(self, error: io::Error) -> Self {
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
