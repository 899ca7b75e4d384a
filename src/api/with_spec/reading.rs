//! From an input to its blocks.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::api::settings::InputContext;
use crate::api::{Block, Compiler, Error, Input, Problem, Table};
use crate::load::{Loaded, load, unreadable};
use crate::read::{Format, IncludePolicy, ListSummary, ReadOptions, WantedBlocks};
use crate::source::Severity;
use crate::spec::position_of_block;

/// All that came of reading an input, sound or not. See [`Compiler::read`].
#[derive(Debug)]
#[must_use]
pub struct Report {
    compiler: Compiler,
    name: String,
    blocks: Vec<Block>,
    problems: Vec<Problem>,
    files: Vec<PathBuf>,
    list_summary: Option<ListSummary>,
}

/// # Reading
impl Compiler {
    /// The one block of `input`, or the one that [`block`](Self::block) names.
    ///
    /// # Errors
    /// If the input cannot be read or has errors, an assertion fails or a limit is reached.
    pub fn load(&self, input: Input) -> Result<Block, Error> {
        self.read(input).block()
    }

    /// As [`load`](Self::load), for a caller that wants several blocks, or the files that were read.
    pub fn read(&self, input: Input) -> Report {
        self.report(input, self.block.clone().map_or(WantedBlocks::All, WantedBlocks::Named))
    }

    /// Every error, warning and failed assertion of `input`. That builds no more than the assertions need.
    pub fn check(&self, input: Input) -> Vec<Problem> {
        self.report(input, WantedBlocks::Nothing).problems
    }

    /// Compiles `contents` to a table of its minimal DFA. `name` stands in messages, and its extension
    /// tells the format. No file is read, so `include` is an error unless there are [`files`](Self::files).
    /// Warnings are dropped; [`load`](Self::load) keeps them.
    ///
    /// # Errors
    /// If the input has errors, an assertion fails or a limit is reached. The message has a line
    /// for each, with its position.
    pub fn compile(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<Table<'static>, Error> {
        self.load(Input::text(name, contents))?.to_table()
    }

    /// Compiles a file, with those that it includes.
    ///
    /// # Errors
    /// As for [`compile`](Self::compile), and if the file cannot be opened.
    pub fn compile_file(&self, path: impl AsRef<Path>) -> Result<Table<'static>, Error> {
        let path = path.as_ref();
        let file = self.options.files.open(path).map_err(|error| Error::unreadable(path, error))?;
        self.load(Input::stream(path, file).folder(path.parent().unwrap_or(path)))?.to_table()
    }

    fn report(&self, input: Input, wanted: WantedBlocks) -> Report {
        let includes = input.includes(&self.options.files);
        self.report_with(input, &ReadOptions { wanted, ..self.options.clone() }, includes)
    }

    pub(super) fn report_with(&self, input: Input, options: &ReadOptions, includes: IncludePolicy) -> Report {
        let name = input.name().into_owned();
        let mut files = Vec::from_iter(input.is_file().then(|| input.name.clone()));
        let (loaded, bytes) = self.loaded(input, options, includes);
        files.extend(loaded.files);
        let problems = self.problems(loaded.problems);
        let blocks =
            Block::all_of(loaded.blocks, self, &name, &problems, &files, bytes, loaded.format.unwrap_or(Format::Fsa));
        Report { compiler: self.clone(), name, blocks, problems, files, list_summary: loaded.list_summary }
    }

    /// Also tells how many bytes the input itself has.
    pub(in crate::api) fn loaded(
        &self,
        mut input: Input,
        options: &ReadOptions,
        includes: IncludePolicy,
    ) -> (Loaded, u64) {
        match input.open(&options.files) {
            Ok(contents) => {
                let mut counted = contents.take(u64::MAX);
                let mut loaded = self.watching(|| load(&mut counted, &input.name, options, includes));
                if loaded.format.is_some() {
                    let context = InputContext { format: loaded.format, has_includes: !loaded.files.is_empty() };
                    let unused = context.unused_settings(self).into_iter();
                    loaded.problems.extend(unused.map(|warning| warning.0.in_file(&input.name())));
                }
                (loaded, u64::MAX - counted.limit())
            }
            Err(error) => (Loaded::failed(unreadable(&input.name, &error)), 0),
        }
    }
}

impl Report {
    /// The errors, warnings and failed assertions, in the order of the text.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The files that were read, or should have been: what to watch, and what not to overwrite.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// How the input was read, if it is a word list: the separator, the skipped lines and the first entries.
    pub fn list_summary(&self) -> Option<&ListSummary> {
        self.list_summary.as_ref()
    }

    /// Whether there is nothing worse than a warning.
    pub fn is_sound(&self) -> bool {
        self.problems.iter().all(|problem| problem.severity() == Severity::Warning)
    }

    /// Every block, or just the one that [`Compiler::block`] names.
    ///
    /// # Errors
    /// If the input is not [sound](Self::is_sound), or has no block of that name.
    pub fn blocks(&self) -> Result<Vec<Block>, Error> {
        if self.compiler.block.is_some() {
            return Ok(vec![self.block()?]);
        }
        Ok(self.sound_blocks()?.to_vec())
    }

    /// The only block, or the one that [`Compiler::block`] names.
    ///
    /// # Errors
    /// As for [`blocks`](Self::blocks), and if there are several to choose from.
    pub fn block(&self) -> Result<Block, Error> {
        self.pick(self.compiler.block.as_deref())
    }

    /// As [`block`](Self::block), but an input with just one block gives that, whatever its name.
    ///
    /// # Errors
    /// As for [`block`](Self::block).
    pub fn only_or_named(&self) -> Result<Block, Error> {
        self.pick(self.compiler.block.as_deref().filter(|_| self.blocks.len() > 1))
    }

    fn pick(&self, name: Option<&str>) -> Result<Block, Error> {
        let blocks = self.sound_blocks()?;
        match position_of_block(&blocks.iter().map(Block::name).collect::<Vec<_>>(), name) {
            Ok(position) => Ok(blocks[position].clone()),
            Err(problem) => Err(Error::of_input(self.compiler.problems([problem.in_file(&self.name)]))),
        }
    }

    fn sound_blocks(&self) -> Result<&[Block], Error> {
        if self.is_sound() { Ok(&self.blocks) } else { Err(Error::of_input(self.problems.clone())) }
    }
}
