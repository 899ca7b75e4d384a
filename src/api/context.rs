//! The limits, monitor and spelling under which a table or its builder works.

use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Error, ErrorKind};
use crate::automaton::monitor::{self, Monitor, Progress};
use crate::automaton::{Limits, Stopped};
use crate::lexicon::RankError;
use crate::tarjan::EncodeError;

/// A table that a [`Compiler`](super::Compiler) made works under its settings. Any other has the default limits.
#[derive(Default)]
pub(super) struct Context {
    pub limits: Limits,
    /// The wrapper keeps a table usable inside `catch_unwind`.
    monitor: AssertUnwindSafe<Option<Monitor>>,
    /// The compiler that made the table, for its monitor and its spelling of settings.
    #[cfg(feature = "spec")]
    compiler: Option<Box<super::Compiler>>,
}

impl Context {
    #[cfg(feature = "spec")]
    pub fn of(compiler: &super::Compiler) -> Self {
        Self { limits: compiler.limits(), compiler: Some(compiler.clone().into()), ..Self::default() }
    }

    pub fn set_monitor(&mut self, monitor: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) {
        self.monitor.0 = Some(Arc::new(monitor));
    }

    /// Runs `work` under the table's own monitor, or else the compiler's.
    pub fn watching<T>(&self, work: impl FnOnce() -> T) -> T {
        #[cfg(feature = "spec")]
        if let Some(compiler) = self.compiler.as_ref().filter(|_| self.monitor.is_none()) {
            return compiler.watching(work);
        }
        monitor::with_monitor(self.monitor.as_ref(), work)
    }

    /// The error for work that reached a limit or was cancelled.
    pub fn stopped(&self, stopped: Stopped) -> Error {
        #[cfg(feature = "spec")]
        if let Some(compiler) = &self.compiler {
            return Error::too_large(stopped).detailed(compiler.problem(stopped.into()).0);
        }
        Error::too_large(stopped)
    }

    /// As [`watching`](Self::watching), for work that can be stopped.
    pub fn job<T>(&self, work: impl FnOnce() -> Result<T, Stopped>) -> Result<T, Error> {
        self.watching(work).map_err(|stopped| self.stopped(stopped))
    }
}

impl Error {
    pub(super) fn of_encoding(cause: EncodeError) -> Self {
        match cause {
            EncodeError::Stopped(stopped) => Self::too_large(stopped),
            EncodeError::Unranked(RankError::Infinite) => Self::new(ErrorKind::Infinite, cause),
            EncodeError::Unranked(RankError::TooMany) | EncodeError::WeightOverflow => {
                Self::new(ErrorKind::TooLarge, cause)
            }
        }
    }
}
