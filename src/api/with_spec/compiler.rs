//! The compiler's settings. What it does with them is in `reading`, `lines` and `format`.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;

use crate::api::{Error, ErrorKind, Problem};
use crate::automaton::monitor::{self, Monitor, Progress};
use crate::automaton::{Limit, Limits};
use crate::read::{ColumnList, FileProvider, Format, Labels, ReadOptions, Separator, Zero};
use crate::source::{self, Spelling, rust_spelling};

/// Reads inputs, within its limits. Needs the feature `spec`.
///
/// [`load`](Self::load) gives a [`Block`](crate::Block), from which everything else follows, and
/// [`compile`](Self::compile) goes straight to a [`Table`](crate::Table). A block keeps the
/// compiler's limits, monitor and spelling for all that is done with it.
///
/// ```
/// let spec = "nfa laugh { start 0; final 1; 0 -> 1 : ha; 1 -> 0 : ε }";
/// let table = fsac::Compiler::new().compile("laugh.fsa", spec)?;
/// assert!(table.contains("hahaha"));
/// # Ok::<(), fsac::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    pub(in crate::api) options: ReadOptions,
    pub(in crate::api) block: Option<String>,
    /// The limits that the caller set. Grading tightens the defaults, but leaves these.
    pub(in crate::api) given_limits: Vec<(Limit, usize)>,
    spelling: Option<Spelling>,
    monitor: SharedMonitor,
    #[cfg(feature = "figures")]
    pub(in crate::api) fonts: crate::figure::Fonts,
}

/// # Which block, and how large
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

    /// Stops past this many states. By default that is 4 million subsets, and otherwise 25 million.
    #[must_use]
    pub fn max_states(self, count: usize) -> Self {
        self.limit(Limit::States, count)
    }

    /// Stops past this many transitions, 30 million by default. That bounds the time too.
    #[must_use]
    pub fn max_transitions(self, count: usize) -> Self {
        self.limit(Limit::Transitions, count)
    }

    /// Stops past this many bytes of one input. By default that is 1 GiB if it is streamed, and otherwise 16 MiB.
    #[must_use]
    pub fn max_input(self, bytes: usize) -> Self {
        self.limit(Limit::Input, bytes)
    }

    fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.options.limits.set(limit, value);
        self.given_limits.push((limit, value));
        self
    }
}

/// # How to read
impl Compiler {
    /// Reads this format, whatever an input's name and content suggest.
    #[must_use]
    pub fn from(mut self, format: Format) -> Self {
        self.options.format = Some(format);
        self
    }

    /// The encoding of text that has no byte-order mark, such as `latin1`. By default it is detected.
    ///
    /// # Errors
    /// If no encoding has that name.
    pub fn encoding(mut self, name: &str) -> Result<Self, Error> {
        const EXPECTED: &str = "expected a name such as utf-8, utf-16le, latin1, windows-1250, koi8-r or shift_jis";
        let spellings = [name.to_owned(), name.replace('-', ""), name.replace('_', "-")];
        let known = spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
        self.options.encoding = Some(known.ok_or_else(|| Error::new(ErrorKind::Unsuitable, EXPECTED))?);
        Ok(self)
    }

    /// Takes this column of a word list that is a table, counting from 1. 0 takes whole lines again.
    #[must_use]
    pub fn column(mut self, number: usize) -> Self {
        self.options.column = (number > 0).then_some(number);
        self
    }

    /// What divides the columns of a word list, so that nothing is guessed. `space` is any run of white space. `tab` is
    /// one tab, and its fields are neither trimmed nor unquoted. With the empty text, the separator is guessed again.
    /// The words are in the first [`column`](Self::column) unless that is set.
    #[must_use]
    pub fn separator(mut self, text: &str) -> Self {
        self.options.separator = Separator::named(text);
        self.options.column = self.options.column.or(self.options.separator.is_some().then_some(1));
        self
    }

    /// Takes the words' values from this column, counting from 1; 0 takes none. A word that repeats gets
    /// several, in the order first met. The words are in the first [`column`](Self::column) unless that is set.
    #[must_use]
    pub fn value_column(self, number: usize) -> Self {
        self.with_value_columns(ColumnList::single(number))
    }

    /// As [`value_column`](Self::value_column), for a value of several columns. `2-` is that column and the rest of the
    /// line, and `2,4` or `2-4` joins those columns with tabs.
    ///
    /// # Errors
    /// If `columns` is not of that form.
    pub fn value_columns(self, columns: &str) -> Result<Self, Error> {
        Ok(self.with_value_columns(Some(column_list(columns)?)))
    }

    pub(in crate::api) fn with_value_columns(mut self, columns: Option<ColumnList>) -> Self {
        self.options.column = self.options.column.or(columns.is_some().then_some(1));
        self.options.value_column = columns;
        self
    }

    /// As [`value_column`](Self::value_column), for weights: whole numbers, which add up where a word repeats.
    #[must_use]
    pub fn weight_column(self, number: usize) -> Self {
        self.with_weight_columns(ColumnList::single(number))
    }

    /// As [`value_columns`](Self::value_columns), for a weight whose groups of digits are columns, as in `sun 1 234`.
    ///
    /// # Errors
    /// If `columns` is not of that form.
    pub fn weight_columns(self, columns: &str) -> Result<Self, Error> {
        Ok(self.with_weight_columns(Some(column_list(columns)?)))
    }

    pub(in crate::api) fn with_weight_columns(mut self, columns: Option<ColumnList>) -> Self {
        self.options.column = self.options.column.or(columns.is_some().then_some(1));
        self.options.weight_column = columns;
        self
    }

    /// Multiplies the weights by `factor` and rounds them, so that they may be fractions such as `0.5` or `1e-5`. A
    /// weight above 0 stays at least 1.
    ///
    /// # Errors
    /// Unless `factor` is finite and above 0.
    pub fn weight_scale(mut self, factor: f64) -> Result<Self, Error> {
        if !(factor.is_finite() && factor > 0.0) {
            return Err(Error::new(ErrorKind::Unsuitable, "expected a number above 0"));
        }
        self.options.weight_scale = Some(factor);
        Ok(self)
    }

    /// Whether the first line of a word list is a heading.
    #[must_use]
    pub fn header(mut self, has_header: bool) -> Self {
        self.options.has_header = has_header;
        self
    }

    /// Adds a mark that begins a comment in a word list, where it begins the line or follows a space.
    #[must_use]
    pub fn comment(mut self, prefix: &str) -> Self {
        self.options.comments.extend((!prefix.is_empty()).then(|| prefix.to_owned()));
        self
    }

    /// How to read the labels of a JFLAP or DOT file.
    #[must_use]
    pub fn labels(mut self, labels: Labels) -> Self {
        self.options.labels = labels;
        self
    }

    /// Adds a start state for a JFLAP, DOT or AT&T file. Those that the file marks no longer count.
    #[must_use]
    pub fn start(mut self, state: &str) -> Self {
        self.options.starts.push(state.to_owned());
        self
    }

    /// What the label `0` is in an AT&T file that does not show its dialect.
    #[must_use]
    pub fn zero(mut self, zero: Zero) -> Self {
        self.options.zero = Some(zero);
        self
    }

    /// OpenFst's symbols file, which names the labels of an AT&T file.
    #[must_use]
    pub fn symbols(mut self, path: impl Into<PathBuf>) -> Self {
        self.options.symbols = Some(path.into());
        self
    }
}

fn column_list(text: &str) -> Result<ColumnList, Error> {
    text.parse().map_err(|why: &str| Error::new(ErrorKind::Unsuitable, why))
}

/// # The host
impl Compiler {
    /// Gets every file from `supply` and none from the disk. Text may then `include` too.
    ///
    /// ```
    /// let compiler = fsac::Compiler::new().files(|path| match path.to_str() {
    ///     Some("trees.txt") => Ok(b"oak\nyew\n".to_vec()),
    ///     _ => Err(std::io::ErrorKind::NotFound.into()),
    /// });
    /// let table = compiler.compile("wood.fsa", r#"lexicon wood { include "trees.txt" }"#)?;
    /// assert!(table.contains("yew"));
    /// # Ok::<(), fsac::Error>(())
    /// ```
    #[must_use]
    pub fn files(mut self, supply: impl Fn(&Path) -> std::io::Result<Vec<u8>> + Send + Sync + 'static) -> Self {
        self.options.files = FileProvider::Supplied(AssertUnwindSafe(Arc::new(supply)));
        self
    }

    /// Calls `monitor` many times a second during long work, on the thread that asked for the work.
    /// If it breaks, the work fails with [`ErrorKind::Cancelled`].
    ///
    /// ```
    /// use std::ops::ControlFlow::{Break, Continue};
    ///
    /// let compiler = fsac::Compiler::new().monitor(|now| if now.states > 50_000 { Break(()) } else { Continue(()) });
    /// let error = compiler.compile("huge.fsa", "regex huge { match [ab]* a [ab]{30} }").unwrap_err();
    /// assert_eq!(error.kind(), fsac::ErrorKind::Cancelled);
    /// ```
    #[must_use]
    pub fn monitor(mut self, monitor: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        self.monitor = SharedMonitor(AssertUnwindSafe(Some(Arc::new(monitor))));
        self
    }

    /// How problems, lessons and grades write a setting that they name. By default it is the name of a method.
    ///
    /// ```
    /// use fsac::{Compiler, Input, Mention};
    ///
    /// let compiler = Compiler::new().max_states(2).spelling(|mention| match mention {
    ///     Mention::Setting { name, .. } => format!("Preferences > {name}"),
    ///     _ => "the menu".into(),
    /// });
    /// let help = compiler.check(Input::text("words.txt", "abc"))[0].help();
    /// assert_eq!(help.unwrap(), "if that size is intended, raise `Preferences > max-states`");
    /// ```
    #[must_use]
    pub fn spelling(mut self, spelling: Spelling) -> Self {
        self.spelling = Some(spelling);
        self
    }
}

impl Compiler {
    pub(in crate::api) fn limits(&self) -> Limits {
        self.options.limits
    }

    pub(in crate::api) fn speller(&self) -> Spelling {
        self.spelling.unwrap_or(rust_spelling)
    }

    /// The public form of `problem`, in this compiler's spelling.
    pub(in crate::api) fn problem(&self, problem: source::Problem) -> Problem {
        Problem(problem.spelled(self.speller()))
    }

    pub(in crate::api) fn problems(&self, problems: impl IntoIterator<Item = source::Problem>) -> Vec<Problem> {
        problems.into_iter().map(|problem| self.problem(problem)).collect()
    }

    /// Runs `work` under the monitor.
    pub(in crate::api) fn watching<T>(&self, work: impl FnOnce() -> T) -> T {
        monitor::with_monitor(self.monitor.0.as_ref(), work)
    }

    /// Runs `work` under the monitor, and spells its problem.
    pub(in crate::api) fn job<T>(&self, work: impl FnOnce() -> Result<T, source::Problem>) -> Result<T, Error> {
        self.watching(work).map_err(|problem| self.problem(problem).into())
    }
}

/// The caller's monitor, wrapped so that a compiler stays `Debug` and usable inside `catch_unwind`.
#[derive(Default)]
struct SharedMonitor(AssertUnwindSafe<Option<Monitor>>);

impl Clone for SharedMonitor {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(self.0.clone()))
    }
}

impl fmt::Debug for SharedMonitor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}
