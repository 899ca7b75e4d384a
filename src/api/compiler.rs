use std::path::Path;

use super::{Error, ErrorKind, Table};
use crate::automaton::Limit;
use crate::load::{Loaded, load, select};
use crate::read::{Includes, ReadOptions};
use crate::source::{Problem, Severity};

/// Compiles whatever `fsac compile` reads to a [`Table`] of its minimal DFA. Needs the feature `spec`.
///
/// The limits are those of the command line. Warnings are dropped; `fsac check` shows them.
///
/// ```
/// let spec = "nfa laugh { start 0; final 1; 0 -> 1 : ha; 1 -> 0 : ε }";
/// let table = fsac::Compiler::new().compile("laugh.fsa", spec)?;
/// assert!(table.contains("hahaha"));
/// # Ok::<(), fsac::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    options: ReadOptions,
    block: Option<String>,
}

impl Compiler {
    /// A compiler with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the block of this name, of a spec with several.
    #[must_use]
    pub fn block(mut self, name: &str) -> Self {
        self.block = Some(name.to_owned());
        self
    }

    /// As `--max-states`.
    #[must_use]
    pub fn max_states(self, count: usize) -> Self {
        self.limit(Limit::States, count)
    }

    /// As `--max-transitions`.
    #[must_use]
    pub fn max_transitions(self, count: usize) -> Self {
        self.limit(Limit::Transitions, count)
    }

    /// As `--max-input`.
    #[must_use]
    pub fn max_input(self, bytes: usize) -> Self {
        self.limit(Limit::Input, bytes)
    }

    fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.options.limits.set(limit, value);
        self
    }

    /// Compiles `contents`. `name` stands in messages, and its extension tells the format. No file
    /// is read, so `include` is an error.
    ///
    /// # Errors
    /// If the input has errors, an assertion fails or a limit is reached. The message has a line
    /// for each, with its position.
    pub fn compile(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<Table<'static>, Error> {
        self.finish(load(contents.as_ref(), Path::new(name), &self.options, Includes::Refused))
    }

    /// Compiles a file, with those that it includes.
    ///
    /// # Errors
    /// As for [`compile`](Self::compile), and if the file cannot be opened.
    pub fn compile_file(&self, path: impl AsRef<Path>) -> Result<Table<'static>, Error> {
        let path = path.as_ref();
        let file = std::fs::File::open(path).map_err(|error| Error::unreadable(path, error))?;
        self.finish(load(file, path, &self.options, Includes::beside(path)))
    }

    fn finish(&self, loaded: Loaded) -> Result<Table<'static>, Error> {
        let errors: Vec<&Problem> =
            loaded.problems.iter().filter(|problem| problem.severity() > Severity::Warning).collect();
        if !errors.is_empty() {
            let kind = if errors.iter().any(|error| error.limit().is_some()) {
                ErrorKind::TooLarge
            } else {
                ErrorKind::BadInput
            };
            return Err(Error::new(kind, errors.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")));
        }
        let block =
            select(loaded.blocks, self.block.as_deref()).map_err(|problem| Error::new(ErrorKind::BadInput, problem))?;
        Table::pack(&*block.minimal(self.options.limits).map_err(Error::too_large)?, self.options.limits)
    }
}
