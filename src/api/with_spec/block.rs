//! `Block`, and the way from one to its stages.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::queries::BlockCache;
use crate::api::context::Context;
use crate::api::{Automaton, Compiler, Error, Problem, Table};
use crate::automaton::Limits;
use crate::pipeline::{self, Epsilon, Naming, Stage};
use crate::read::Format;
use crate::source;
use crate::tarjan::{PackedTable, TableFile, encode};

/// One automaton, expression, lexicon or text, read and checked. Cloning it is cheap.
///
/// It is a language, which can be asked about words, compared and explained, and it has an
/// [`Automaton`] at each [`Stage`].
///
/// ```
/// use fsac::{Compiler, Input, Stage};
///
/// let block = Compiler::new().load(Input::text("a.fsa", "regex a { match (a|b)* abb }"))?;
/// assert!(block.accepts("babb")?);
/// assert_eq!(block.at(Stage::Min)?.state_count(), 4);
/// # Ok::<(), fsac::Error>(())
/// ```
#[derive(Clone)]
pub struct Block(Arc<Inner>);

/// What the clones of a block share.
struct Inner {
    block: Arc<pipeline::Block>,
    origin: Arc<Origin>,
    cache: BlockCache,
}

/// What the blocks of one input share.
#[derive(Clone)]
pub(in crate::api) struct Origin {
    pub compiler: Compiler,
    pub name: String,
    warnings: Vec<Problem>,
    pub files: Vec<PathBuf>,
    /// The size of the input itself, without the files that it names.
    pub bytes: u64,
    format: Format,
}

/// A [`Stage`], and the way to it. A bare stage converts to these options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct StageOptions {
    pub(in crate::api) stage: Stage,
    pub(in crate::api) epsilon: Epsilon,
    pub(in crate::api) names: Naming,
    pub(in crate::api) complete: bool,
    pub(in crate::api) subscripts: bool,
}

impl StageOptions {
    /// The usual way to `stage`.
    pub fn new(stage: Stage) -> Self {
        Self { stage, ..Self::default() }
    }

    /// How the powerset construction deals with ε edges.
    #[must_use]
    pub fn epsilon(self, epsilon: Epsilon) -> Self {
        Self { epsilon, ..self }
    }

    /// How the states of the minimal DFA are named.
    #[must_use]
    pub fn names(self, names: Naming) -> Self {
        Self { names, ..self }
    }

    /// Whether a trap state takes the missing transitions.
    #[must_use]
    pub fn complete(self, complete: bool) -> Self {
        Self { complete, ..self }
    }

    /// Whether figures, DOT and tables but CSV show `q0` as q₀. The state's name stays.
    #[must_use]
    pub fn subscripts(self, subscripts: bool) -> Self {
        Self { subscripts, ..self }
    }
}

impl From<Stage> for StageOptions {
    fn from(stage: Stage) -> Self {
        Self::new(stage)
    }
}

/// # Stages
impl Block {
    /// Its name in the spec, or else that of its file.
    pub fn name(&self) -> &str {
        &self.0.block.name
    }

    /// The warnings about the input that it came from.
    pub fn warnings(&self) -> &[Problem] {
        &self.0.origin.warnings
    }

    /// The format in which its input was read. A block that was made from others counts as a spec.
    pub fn format(&self) -> Format {
        self.0.origin.format
    }

    /// The compiler that read it, whose limits, monitor and spelling apply to all that is done with it.
    pub fn compiler(&self) -> &Compiler {
        &self.0.origin.compiler
    }

    /// The same block under the limits, monitor and spelling of another compiler. It is not read again, but a
    /// [`Grader`](crate::Grader) with it as the reference reads submissions as that compiler does.
    #[must_use]
    pub fn with_compiler(&self, compiler: &Compiler) -> Self {
        let origin = Arc::new(Origin { compiler: compiler.clone(), ..self.origin().clone() });
        Self(Arc::new(Inner { block: self.0.block.clone(), origin, cache: BlockCache::default() }))
    }

    /// The block that accepts each word of this one backwards. States keep their names and places.
    ///
    /// ```
    /// use fsac::{Compiler, Format, Input};
    ///
    /// let block = Compiler::new().from(Format::Textbook).load(Input::text("answer", "(a+b)*abb"))?;
    /// assert!(block.reversed()?.accepts("bbaa")?);
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached, or the words have values or weights, which would be lost.
    pub fn reversed(&self) -> Result<Self, Error> {
        if self.has_values() || self.has_weights() {
            let message = "a lexicon with values or weights cannot be reversed";
            let help = "reverse the words in its list, or read that without those columns";
            return self.job(|_| Err(source::Problem::error(source::Code::WrongKind, message).help(help)));
        }
        let block = self.job(|block| Ok(block.reversed(self.limits())?))?;
        Ok(Self(Arc::new(Inner { block: block.into(), origin: self.0.origin.clone(), cache: BlockCache::default() })))
    }

    /// The automaton at a stage. A word list has no stages before its trie, and gives that for them.
    ///
    /// # Errors
    /// If a limit is reached, the trie of an infinite language is asked for, or a trap for an NFA.
    pub fn at(&self, options: impl Into<StageOptions>) -> Result<Automaton, Error> {
        let StageOptions { stage, epsilon, names: naming, complete, subscripts } = options.into();
        let options = pipeline::StageOptions { epsilon, naming, complete, subscripts, limits: self.limits() };
        let staged = self.job(|block| Ok(block.at(stage, options)?))?;
        Ok(Automaton::new(self.clone(), staged, complete))
    }

    /// The automaton at each stage on the way to the minimal DFA, whichever stage `options` name.
    /// Only the stages from the powerset on get a trap.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn stages(&self, options: StageOptions) -> Result<Vec<Automaton>, Error> {
        let at = |&stage: &Stage| {
            self.at(StageOptions { stage, complete: options.complete && !stage.precedes_dfa(), ..options })
        };
        self.0.block.stages(options.epsilon).iter().map(at).collect()
    }

    /// The minimal DFA, packed, with the values and weights of a word list. A compiled table is given as
    /// it is. Its searches and scans keep the compiler's limits and monitor.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn to_table(&self) -> Result<Table<'static>, Error> {
        if let Some(file) = self.0.block.table() {
            return Ok(Table::compiled(file, None, self.compiler()));
        }
        let pack = || Ok(encode(&PackedTable::new(&*self.0.block.minimal(self.limits())?, self.limits())?));
        let file = TableFile::parse(Context::of(self.compiler()).job(pack)?).map_err(Error::refused)?;
        Ok(Table::compiled(&file, None, self.compiler()))
    }
}

impl Block {
    /// Wraps the `blocks` of one input. The other arguments describe that input.
    pub(in crate::api) fn all_of(
        blocks: Vec<pipeline::Block>,
        compiler: &Compiler,
        name: &str,
        warnings: &[Problem],
        files: &[PathBuf],
        bytes: u64,
        format: Format,
    ) -> Vec<Self> {
        let (compiler, name) = (compiler.clone(), name.to_owned());
        let origin =
            Arc::new(Origin { compiler, name, warnings: warnings.to_vec(), files: files.to_vec(), bytes, format });
        let wrap = |block| {
            Self(Arc::new(Inner { block: Arc::new(block), origin: origin.clone(), cache: BlockCache::default() }))
        };
        blocks.into_iter().map(wrap).collect()
    }

    /// Wraps a block that was not read from an input.
    pub(in crate::api) fn made(block: pipeline::Block, compiler: &Compiler) -> Self {
        let name = block.name.clone();
        Self::all_of(vec![block], compiler, &name, &[], &[], 0, Format::Fsa).swap_remove(0)
    }

    pub(in crate::api) fn inner(&self) -> &pipeline::Block {
        &self.0.block
    }

    pub(in crate::api) fn origin(&self) -> &Origin {
        &self.0.origin
    }

    pub(in crate::api) fn cache(&self) -> &BlockCache {
        &self.0.cache
    }

    pub(in crate::api) fn limits(&self) -> Limits {
        self.compiler().limits()
    }

    /// Whether the two are clones of one block.
    pub(in crate::api) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Runs `work` under the compiler's monitor. A problem is spelled, and gets the name of the input.
    pub(in crate::api) fn job<T>(
        &self,
        work: impl FnOnce(&pipeline::Block) -> Result<T, source::Problem>,
    ) -> Result<T, Error> {
        self.compiler().job(|| work(&self.0.block).map_err(|problem| problem.in_file(&self.0.origin.name)))
    }
}

impl fmt::Debug for Block {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Block").field("name", &self.name()).finish_non_exhaustive()
    }
}
