//! Why writing an output can fail.

use crate::automaton::Stopped;
use crate::pipeline::StageError;
use crate::source::Problem;

/// The failure of a writer.
#[derive(Debug)]
pub enum EmitError {
    Io(std::io::Error),
    /// The format cannot hold the automaton, or a limit was reached.
    Refused(Problem),
}

impl EmitError {
    /// Adds the name of the input file to a refusal.
    pub fn in_file(self, name: &str) -> Self {
        match self {
            Self::Refused(problem) => Self::Refused(problem.in_file(name)),
            other => other,
        }
    }
}

impl From<std::io::Error> for EmitError {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Problem> for EmitError {
    fn from(problem: Problem) -> Self {
        Self::Refused(problem)
    }
}

impl From<Stopped> for EmitError {
    fn from(stopped: Stopped) -> Self {
        Self::Refused(stopped.into())
    }
}

impl From<StageError> for EmitError {
    fn from(error: StageError) -> Self {
        Self::Refused(error.into())
    }
}
