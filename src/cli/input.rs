//! The options that say how to read an input, and the reading itself.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::flags::Flags;
use super::report::{self, Progress};
use super::{Failure, Status, no_effect};
use crate::settings::{BlockName, Encoding, Formats, Limits, Lists};
use crate::{Block, Compiler, Error, Input, Report};

/// A compiler whose messages name flags.
pub fn compiler() -> Compiler {
    Compiler::new().spelling(report::as_flag)
}

// How to read text and word lists. A documentation comment here would replace the summary of a command.
#[derive(clap::Args)]
pub struct TextArgs {
    #[command(flatten)]
    encoding: Flags<Encoding>,
    #[command(flatten)]
    lists: Flags<Lists>,
    #[command(flatten)]
    limits: Flags<Limits>,
}

impl TextArgs {
    pub fn compiler(&self) -> Compiler {
        self.limits.apply(self.lists.apply(self.encoding.apply(compiler())))
    }
}

// How to read any input.
#[derive(clap::Args)]
pub struct ReadArgs {
    #[command(flatten)]
    formats: Flags<Formats>,
    #[command(flatten)]
    text: TextArgs,
}

impl ReadArgs {
    pub fn compiler(&self) -> Compiler {
        self.formats.apply(self.text.compiler())
    }

    /// Reads the block called `name`, or else all, and prints the problems. Fails on errors and
    /// failed assertions. Adds every file that it reads to `files`.
    pub fn read(&self, path: &Path, name: Option<&str>, files: &mut Vec<PathBuf>) -> Result<Report, Failure> {
        read(&name.into_iter().fold(self.compiler(), Compiler::block), path, files)
    }
}

fn read(compiler: &Compiler, path: &Path, files: &mut Vec<PathBuf>) -> Result<Report, Failure> {
    let report = reading(path, |input| compiler.read(input));
    report::problems(&no_effect::hold_back(report.problems()));
    files.extend_from_slice(report.files());
    match Status::after(report.problems()) {
        Status::Yes => Ok(report),
        status => Err(Failure::Reported(status)),
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file at `path`, or standard input for `-`.
pub fn open(path: &Path) -> Input<'static> {
    if is_stdin(path) { Input::stream("stdin", std::io::stdin().lock()).folder("") } else { Input::file(path) }
}

/// Shows a spinner, unless someone may be typing the input.
pub fn reading<T>(path: &Path, read: impl FnOnce(Input) -> T) -> T {
    let _progress = (!is_stdin(path)).then(|| Progress::start("reading"));
    read(open(path))
}

/// Shows a spinner during a step that may take long.
pub fn compiling<T>(step: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let _progress = Progress::start("compiling");
    step()
}

pub fn shown_name(path: &Path) -> Cow<'_, str> {
    if is_stdin(path) { "stdin".into() } else { path.to_string_lossy() }
}

// The one input of a command.
#[derive(clap::Args)]
pub struct InputArgs {
    /// A spec, a word list, a compiled table or another tool's automaton; `-` for standard input
    pub file: PathBuf,
    #[command(flatten)]
    name: Flags<BlockName>,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl InputArgs {
    /// See [`ReadArgs::read`].
    pub fn report(&self, files: &mut Vec<PathBuf>) -> Result<Report, Failure> {
        read(&self.name.apply(self.read.compiler()), &self.file, files)
    }

    /// The named block, or else all.
    pub fn blocks(&self, files: &mut Vec<PathBuf>) -> Result<Vec<Block>, Failure> {
        Ok(self.report(files)?.blocks()?)
    }

    /// For commands that take just one block.
    pub fn block(&self, files: &mut Vec<PathBuf>) -> Result<Block, Failure> {
        Ok(self.report(files)?.block()?)
    }
}
