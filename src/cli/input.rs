//! The options that say how to read an input, and the reading itself.

use std::borrow::Cow;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::choice::one_of;
use super::report::{self, Progress};
use super::{Failure, Status, idle};
use crate::{Block, Compiler, Error, Format, Input, Labels, Report, Zero};

/// A compiler whose messages name flags.
pub fn compiler() -> Compiler {
    Compiler::new().spelling(report::as_flag)
}

/// Applies a flag that was given.
pub fn given<S, T>(settings: S, flag: Option<T>, apply: impl FnOnce(S, T) -> S) -> S {
    match flag {
        Some(value) => apply(settings, value),
        None => settings,
    }
}

#[derive(clap::Args)]
pub struct LimitArgs {
    /// Stop past this many states [default: 4M subsets, else 25M]
    #[arg(long, value_name = "N", value_parser = parse_count, help_heading = "Limits")]
    max_states: Option<usize>,
    /// Stop past this many transitions [default: 30M]
    #[arg(long, value_name = "N", value_parser = parse_count, help_heading = "Limits")]
    max_transitions: Option<usize>,
    /// Stop past this many bytes of one input [default: 1 GiB if it is streamed, else 16 MiB]
    #[arg(long, value_name = "N", value_parser = parse_count, help_heading = "Limits")]
    max_input: Option<usize>,
}

impl LimitArgs {
    pub fn apply(&self, compiler: Compiler) -> Compiler {
        let compiler = given(compiler, self.max_states, Compiler::max_states);
        let compiler = given(compiler, self.max_transitions, Compiler::max_transitions);
        given(compiler, self.max_input, Compiler::max_input)
    }
}

fn parse_count(text: &str) -> Result<usize, &'static str> {
    let units = [(['k', 'K'], 1_000), (['m', 'M'], 1_000_000), (['g', 'G'], 1_000_000_000)];
    let (digits, unit) =
        units.into_iter().find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit))).unwrap_or((text, 1));
    digits
        .replace('_', "")
        .parse::<usize>()
        .map(|count| count.saturating_mul(unit))
        .map_err(|_| "expected a number such as 5000, 200k or 10M")
}

#[derive(clap::Args)]
pub struct EncodingArgs {
    /// The encoding of text that has no byte-order mark, such as utf-8, latin1 or koi8-r [default: detected]
    #[arg(long, value_name = "NAME", value_parser = |name: &str| compiler().encoding(name), help_heading = "Input")]
    encoding: Option<Compiler>,
}

impl EncodingArgs {
    pub fn compiler(&self) -> Compiler {
        self.encoding.clone().unwrap_or_else(compiler)
    }
}

// How to read text and word lists.
#[derive(clap::Args)]
pub struct TextArgs {
    #[command(flatten)]
    encoding: EncodingArgs,
    /// Take this column of a word list that is a table, counting from 1
    #[arg(long, value_name = "N", help_heading = "Input")]
    column: Option<NonZeroUsize>,
    /// Take the words' values from this column; a word that repeats gets several
    #[arg(long, value_name = "N", requires = "column", help_heading = "Input")]
    value_column: Option<NonZeroUsize>,
    /// Take the words' weights from this column: whole numbers, which add up where a word repeats
    #[arg(long, value_name = "N", requires = "column", help_heading = "Input")]
    weight_column: Option<NonZeroUsize>,
    /// Skip the first line of a word list
    #[arg(long, help_heading = "Input")]
    header: bool,
    /// Drop the rest of a word list's line from this mark on, where it begins the line or follows a space
    #[arg(long, value_name = "PREFIX", allow_hyphen_values = true, help_heading = "Input")]
    comment: Vec<String>,
    #[command(flatten)]
    limits: LimitArgs,
}

impl TextArgs {
    /// For a command that may have no list to read.
    pub fn warn_unless(&self, reads_a_list: bool) {
        let flags = [
            ("encoding", self.encoding.encoding.is_some()),
            ("column", self.column.is_some()),
            ("value-column", self.value_column.is_some()),
            ("weight-column", self.weight_column.is_some()),
            ("header", self.header),
            ("comment", !self.comment.is_empty()),
        ];
        idle::unless(reads_a_list, &flags, "word lists");
    }

    pub fn compiler(&self) -> Compiler {
        let compiler = self.limits.apply(self.encoding.compiler()).header(self.header);
        let compiler = self.comment.iter().fold(compiler, |compiler, prefix| compiler.comment(prefix));
        let compiler = given(compiler, self.value_column.map(usize::from), Compiler::value_column);
        let compiler = given(compiler, self.weight_column.map(usize::from), Compiler::weight_column);
        given(compiler, self.column.map(usize::from), Compiler::column)
    }
}

// How to read any input.
#[derive(clap::Args)]
pub struct ReadArgs {
    /// The format of the input [default: by extension, then by content]
    #[arg(long, value_name = "FORMAT", help_heading = "Input", value_parser = one_of::<Format>())]
    from: Option<Format>,
    /// How to read the labels of a JFLAP or DOT file
    #[arg(long, value_name = "WAY", default_value = "meant", help_heading = "Input", value_parser = one_of::<Labels>())]
    labels: Labels,
    /// The start state of a JFLAP, DOT or AT&T file, in place of the one it marks; repeat it for several
    #[arg(long, value_name = "STATE", help_heading = "Input")]
    start: Vec<String>,
    /// What the label `0` is in an AT&T file [default: by its dialect]
    #[arg(long, value_name = "WAY", help_heading = "Input", value_parser = one_of::<Zero>(), conflicts_with = "symbols")]
    zero: Option<Zero>,
    /// OpenFst's symbols file, which names the labels of an AT&T file
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    symbols: Option<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
}

impl ReadArgs {
    pub fn compiler(&self) -> Compiler {
        let compiler = given(self.text.compiler().labels(self.labels), self.from, Compiler::from);
        let compiler = given(compiler, self.zero, Compiler::zero);
        let compiler = given(compiler, self.symbols.as_ref(), Compiler::symbols);
        self.start.iter().fold(compiler, |compiler, state| compiler.start(state))
    }

    /// Reads the block called `name`, or else all, and prints the problems. Fails on errors and
    /// failed assertions. Adds every file that it reads to `files`.
    pub fn read(&self, path: &Path, name: Option<&str>, files: &mut Vec<PathBuf>) -> Result<Report, Failure> {
        let compiler = given(self.compiler(), name, Compiler::block);
        let report = reading(path, |input| compiler.read(input));
        report::problems(&idle::held_back(report.problems()));
        files.extend_from_slice(report.files());
        match Status::after(report.problems()) {
            Status::Yes => Ok(report),
            status => Err(Failure::Reported(status)),
        }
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
    /// The block to take, of a spec with several
    #[arg(long, help_heading = "Input")]
    pub name: Option<String>,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl InputArgs {
    /// See [`ReadArgs::read`].
    pub fn blocks(&self, files: &mut Vec<PathBuf>) -> Result<Vec<Block>, Failure> {
        Ok(self.read.read(&self.file, self.name.as_deref(), files)?.blocks()?)
    }

    /// For commands that take just one block.
    pub fn block(&self, files: &mut Vec<PathBuf>) -> Result<Block, Failure> {
        Ok(self.read.read(&self.file, self.name.as_deref(), files)?.block()?)
    }
}
