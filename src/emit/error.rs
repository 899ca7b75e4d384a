//! Why writing an output can fail.

use crate::automaton::Stopped;
use crate::pipeline::StageError;
use crate::source::Problem;

/// The failure of a writer.
#[derive(Debug)]
pub enum Error {
    Io(std::io::Error),
    /// The format cannot hold the automaton, or a limit was reached.
    Refused(Problem),
}

impl Error {
    /// Adds the name of the input file to a refusal.
    pub fn in_file(self, name: &str) -> Self {
        match self {
            Self::Refused(problem) => Self::Refused(problem.in_file(name)),
            other => other,
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::Refused(problem)
    }
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        Self::Refused(stopped.into())
    }
}

impl From<StageError> for Error {
    fn from(error: StageError) -> Self {
        Self::Refused(error.into())
    }
}
