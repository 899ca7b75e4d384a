//! `Table`: opening an `.fsb` file, and looking words up in it.

mod builder;
mod combine;
mod scan;
mod search;

use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

pub use builder::TableBuilder;
pub use scan::{Match, Scanner};
pub use search::Found;

use super::Error;
use super::context::Context;
use crate::automaton::monitor::Progress;
use crate::automaton::unicode::nfc;
use crate::automaton::{Dfa, Limits, OnceCache, Stopped};
use crate::lexicon::{KeyKind, LexiconBuilder, RankError};
use crate::minimize::minimize;
use crate::query::{DfaWithLengths, Fold, Folding, Ranks};
use crate::tarjan::{AlignedCache, Cells, Header, ListerCache, PackedTable, StoredRanks, TransitionLister, encode};

/// A packed, read-only automaton, perhaps with values and weights: the contents of an `.fsb` file.
///
/// Lookups, searches and scans read the packed bytes. Listing an infinite language, the sizes, and
/// ranks that are not [stored](Self::has_ranks) unpack them on first use, in time and memory
/// proportional to the file.
///
/// Queries may be in any Unicode normal form. Words come back in NFC, with spaces between the
/// symbols if some symbol is longer than a character.
///
/// ```
/// let table = fsac::Table::from_words(["form", "formal", "normal"])?;
/// assert!(table.contains("formal"));
/// assert_eq!(table.complete("for").collect::<Vec<_>>(), ["form", "formal"]);
/// # Ok::<(), fsac::Error>(())
/// ```
pub struct Table<'a> {
    header: Header,
    bytes: Bytes<'a>,
    context: Context,
    cache: Cache,
}

/// What a table builds on first use.
#[derive(Default)]
struct Cache {
    aids: ListerCache,
    lookups: AlignedCache,
    dfa: OnceCache<Arc<Dfa>>,
    measured: OnceCache<DfaWithLengths>,
    ranks: OnceCache<Result<Ranks, RankError>>,
    foldings: [OnceCache<Folding>; Fold::COUNT],
    /// For each way of folding, the table of folded characters with which a text is scanned.
    spelled_out: [OnceCache<Table<'static>>; Fold::COUNT],
}

/// Where the contents of the file are kept.
enum Bytes<'a> {
    Borrowed(&'a [u8]),
    Owned(Arc<Vec<u8>>),
    Mapped(memmap2::Mmap),
}

impl Bytes<'_> {
    #[inline]
    fn get(&self) -> &[u8] {
        match self {
            Self::Borrowed(bytes) => bytes,
            Self::Owned(bytes) => bytes,
            Self::Mapped(bytes) => bytes,
        }
    }
}

impl Table<'static> {
    /// Builds the minimal automaton of `words`, which may come in any order and repeat. Words in
    /// byte order are streamed; others are held in memory until the end.
    ///
    /// For more than 64 KB of words it starts up to three threads. Where none can be started, the
    /// calling thread does all the work, and the bytes are the same.
    ///
    /// # Errors
    /// If the automaton would have more than 2³⁰ states or transitions.
    pub fn from_words(words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        Self::pack(&build(words)?, Limits::MAX)
    }

    /// Reads an `.fsb` file into memory.
    ///
    /// # Errors
    /// If the file cannot be read, is damaged, or comes from a newer release.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_vec(std::fs::read(&path).map_err(|error| Error::unreadable(path.as_ref(), error))?)
    }

    /// Maps an `.fsb` file into memory, so that processes share one copy of it.
    ///
    /// # Safety
    /// No process may write to the file or shorten it while the table lives. Replacing it by
    /// renaming, as `fsac` does, is fine.
    ///
    /// # Errors
    /// As for [`open`](Self::open), and where files cannot be mapped.
    #[allow(unsafe_code)]
    pub unsafe fn map(path: impl AsRef<Path>) -> Result<Self, Error> {
        // SAFETY: a map is sound while its file does not change, which the caller promises.
        let mapped = std::fs::File::open(&path).and_then(|file| unsafe { memmap2::Mmap::map(&file) });
        Self::new(Bytes::Mapped(mapped.map_err(|error| Error::unreadable(path.as_ref(), error))?))
    }

    /// Takes over the bytes of an `.fsb` file.
    ///
    /// # Errors
    /// If they are damaged or come from a newer release.
    pub fn from_vec(bytes: Vec<u8>) -> Result<Self, Error> {
        Self::new(Bytes::Owned(bytes.into()))
    }

    /// A block's table. `minimal` is its minimal DFA, if that is at hand.
    #[cfg(feature = "spec")]
    pub(super) fn compiled(
        file: &crate::tarjan::TableFile,
        minimal: Option<&Arc<Dfa>>,
        compiler: &super::Compiler,
    ) -> Self {
        let cache = Cache { dfa: minimal.cloned().map(OnceCache::from).unwrap_or_default(), ..Cache::default() };
        Self {
            header: file.header.clone(),
            bytes: Bytes::Owned(file.bytes.clone()),
            context: Context::of(compiler),
            cache,
        }
    }

    pub(super) fn pack(dfa: &Dfa, limits: Limits) -> Result<Self, Error> {
        Self::from_vec(encode(&PackedTable::new(dfa, limits).map_err(Error::too_large)?))
    }
}

/// The minimal DFA of `words`.
pub(super) fn build(words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Dfa, Error> {
    let mut builder = LexiconBuilder::new(KeyKind::Chars, Limits::MAX);
    let added = words.into_iter().try_for_each(|word| builder.add(&nfc(word.as_ref())));
    added.and_then(|()| builder.finish()).map_err(Error::too_large)
}

impl<'a> Table<'a> {
    /// Reads the bytes of an `.fsb` file where they are, as from `include_bytes!`. They need no alignment.
    ///
    /// # Errors
    /// If they are damaged or come from a newer release.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        Self::new(Bytes::Borrowed(bytes))
    }

    fn new(bytes: Bytes<'a>) -> Result<Self, Error> {
        let header = Header::parse(bytes.get()).map_err(Error::refused)?;
        Ok(Self { header, bytes, context: Context::default(), cache: Cache::default() })
    }

    /// A copy that borrows nothing. It shares the bytes if they are owned.
    pub(super) fn to_static(&self) -> Table<'static> {
        let bytes = match &self.bytes {
            Bytes::Owned(bytes) => bytes.clone(),
            other => other.get().to_vec().into(),
        };
        Table {
            header: self.header.clone(),
            bytes: Bytes::Owned(bytes),
            context: Context::default(),
            cache: Cache::default(),
        }
    }

    /// Calls `monitor` many times a second during a long [`search`](Self::search) or [`scan`](Self::scan),
    /// on the calling thread. If it breaks, that fails with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    #[must_use]
    pub fn monitor(mut self, monitor: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        self.context.set_monitor(monitor);
        self
    }

    /// The bytes of the `.fsb` file, the same on every platform.
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get()
    }

    /// Whether it was built with values.
    pub fn has_values(&self) -> bool {
        self.header.has_values()
    }

    /// Whether it was built with weights.
    pub fn has_weights(&self) -> bool {
        self.header.has_weights()
    }

    /// Whether it stores the counts that give ranks, which makes it version 2 of the format.
    pub fn has_ranks(&self) -> bool {
        self.header.v2_sections.is_some()
    }
}

/// # Looking up
impl Table<'_> {
    /// Whether `word` is accepted.
    ///
    /// After many calls, a table of up to 4 million transitions speeds up further ones with a private copy
    /// of its cells, which is a little larger than a plain list's file.
    #[inline]
    pub fn contains(&self, word: &str) -> bool {
        match self.cache.lookups.aligned() {
            Some(aligned) => aligned.contains(word).unwrap_or_else(|| self.cells().contains_general(word)),
            None => self.contains_in_packed(word),
        }
    }

    fn contains_in_packed(&self, word: &str) -> bool {
        self.cache.lookups.count_lookups(1, self.cells());
        self.cells().contains(word)
    }

    /// [`contains`](Self::contains) for each of `words`. The lookups overlap, whatever the caller does
    /// with their answers.
    pub fn contains_each(&self, words: &[impl AsRef<str>]) -> Vec<bool> {
        self.cache.lookups.count_lookups(words.len(), self.cells());
        match self.cache.lookups.aligned() {
            Some(_) => words.iter().map(|word| self.contains(word.as_ref())).collect(),
            None => self.cells().contains_each(words),
        }
    }

    /// The values of `word`, in the order in which they were first given. `None` if it is no word.
    pub fn get(&self, word: &str) -> Option<Vec<String>> {
        match self.ranked().filter(|_| self.has_values()) {
            Some(ranked) => Some(ranked.values(ranked.rank(word)?, word)),
            None => self.contains(word).then(Vec::new),
        }
    }

    /// [`get`](Self::get) for each of `words`.
    pub fn get_each(&self, words: &[impl AsRef<str>]) -> Vec<Option<Vec<String>>> {
        // A batch first rules out the others, and brings its words' cells into the cache.
        const BATCH: usize = 1024;
        let known = words.chunks(BATCH).flat_map(|words| words.iter().zip(self.contains_each(words)));
        known.map(|(word, is_word)| if is_word { self.get(word.as_ref()) } else { None }).collect()
    }

    /// The weight of `word`, which is 0 unless it was given one. `None` if it is no word.
    pub fn weight(&self, word: &str) -> Option<u64> {
        match self.ranked().filter(|_| self.has_weights()) {
            Some(ranked) => ranked.weight(ranked.rank(word)?),
            None => self.contains(word).then_some(0),
        }
    }

    /// The longest beginning of `text` that is a word, as a tokenizer needs it.
    pub fn longest_prefix<'t>(&self, text: &'t str) -> Option<&'t str> {
        self.cells().longest_prefix(text).map(|end| &text[..end])
    }
}

/// # Ranks and sizes
impl Table<'_> {
    /// The number of words; `None` if they are infinitely many or more than a `u64` holds. Such a
    /// language has no ranks either.
    pub fn word_count(&self) -> Option<u64> {
        self.rank_count().ok()
    }

    /// As [`word_count`](Self::word_count), but it says why the words have no ranks.
    ///
    /// # Errors
    /// If they are infinitely many, or more than a `u64` holds.
    pub fn rank_count(&self) -> Result<u64, Error> {
        match self.ranked() {
            Some(ranked) => Ok(ranked.word_count()),
            None => self.ranks().map(Ranks::len).map_err(|cause| Error::of_encoding(cause.into())),
        }
    }

    /// How many words precede `word` in alphabet order: a minimal perfect hash. `None` if it is no word,
    /// and for every word of a language without ranks: see [`rank_count`](Self::rank_count).
    pub fn rank(&self, word: &str) -> Option<u64> {
        match self.ranked() {
            Some(ranked) => ranked.rank(word),
            None => self.ranks().ok()?.rank(self.dfa(), &self.cells().split(word)?),
        }
    }

    /// The word with this [`rank`](Self::rank).
    pub fn word_at(&self, rank: u64) -> Option<String> {
        let word = match self.ranked() {
            Some(ranked) => ranked.word_at(rank),
            None => self.ranks().ok()?.word(self.dfa(), rank),
        };
        Some(self.header.alphabet.spell(&word?))
    }

    /// The states of the minimal DFA, without a trap.
    pub fn state_count(&self) -> usize {
        self.dfa().state_count()
    }

    /// The transitions of the minimal DFA, one per state and symbol.
    pub fn transition_count(&self) -> u64 {
        self.dfa().transition_count()
    }
}

impl Table<'_> {
    #[inline]
    fn cells(&self) -> Cells<'_> {
        Cells::new(&self.header, self.bytes.get())
    }

    fn listing(&self) -> TransitionLister<'_> {
        TransitionLister::new(self.cells(), &self.cache.aids)
    }

    fn ranked(&self) -> Option<StoredRanks<'_>> {
        StoredRanks::new(self.listing(), self.bytes.get())
    }

    pub(super) fn dfa(&self) -> &Arc<Dfa> {
        self.cache.dfa.get_or_init(|| minimize(&self.cells().unpack()).into())
    }

    /// The unpacked DFA with the lengths of its words, which listing an infinite language needs.
    fn measured(&self) -> DfaWithLengths {
        self.cache.measured.get_or_init(|| DfaWithLengths::of(self.dfa().clone())).clone()
    }

    fn measured_within(&self, limits: Limits) -> Result<DfaWithLengths, Stopped> {
        if self.cache.dfa.get().is_none() {
            let unpacked = self.cells().unpack_within(limits)?;
            self.cache.dfa.get_or_init(|| minimize(&unpacked).into());
        }
        Ok(self.measured())
    }

    fn ranks(&self) -> Result<&Ranks, RankError> {
        self.cache.ranks.get_or_init(|| Ranks::new(self.dfa())).as_ref().map_err(|&cause| cause)
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Table").field("bytes", &self.as_bytes().len()).finish_non_exhaustive()
    }
}
