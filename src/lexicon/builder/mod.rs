//! Builds the minimal automaton of words that come in any order, on several threads.
//!
//! The words are cut into batches. Whichever thread is free runs the sorted construction on a batch, as far as its
//! words are in order; so a sorted list is never held in memory. The remaining words are set aside, and are sorted
//! and built at the end. The result is the union of all these automata. It is minimal and renumbered breadth first,
//! so it does not depend on the batches or the threads.

mod worker_pool;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::keys::{Key, KeyKind};
use super::sorted::{TEXT_PADDING, WordRange, add_sorted};
use super::state_register::StateRegister;
use super::unsorted::{BATCH_BYTES, SortBatch, UnsortedWords, WORD_END, words};
use crate::automaton::Symbol;
use crate::automaton::{Dfa, DfaState, Limit, Limits, Stopped, SymbolClass};
use worker_pool::{Worker, WorkerPool};

/// The code points that are not characters. They are skipped when symbols are encoded as characters.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// More threads gain little: each one builds its own copy of the common states, and a single thread has to merge
/// the copies.
const MAX_THREADS: usize = 4;

/// Sorting addresses the unsorted words with 32-bit offsets. On a 32-bit platform the bound is lower, since an
/// allocation there must stay below 2³¹ bytes.
const MAX_UNSORTED_BYTES: usize = if usize::BITS > 32 { u32::MAX as usize - TEXT_PADDING } else { 1 << 29 };

/// Takes words in any order, with repeats allowed, and gives their minimal DFA.
pub struct LexiconBuilder {
    keys: KeyKind,
    usage: Arc<SharedUsage>,
    pool: WorkerPool<PartialLexicon>,
    /// Set by tests only. Otherwise the system is asked, once the input proves to be more than one batch.
    threads: Option<usize>,
    /// The number of batches submitted so far.
    batches: usize,
    /// The size at which `pending` is submitted.
    batch_bytes: usize,
    /// The words of the next batch, each followed by [`WORD_END`].
    pending: Vec<u8>,
}

/// A piece of work for one thread.
enum BuildJob {
    /// A batch of input: a text, and the byte that follows each word in it. If that byte is a line end, empty words
    /// are skipped.
    Words(Vec<u8>, u8),
    /// Words that were set aside as unsorted, to be sorted and added.
    Sort(SortBatch),
}

/// What one thread has built.
struct PartialLexicon {
    states: StateRegister,
    /// The start state of each sorted run of words that was added to `states`.
    starts: Vec<DfaState>,
    /// The words that this thread has set aside.
    unsorted: UnsortedWords,
    usage: Arc<SharedUsage>,
}

/// The totals over all threads, for checking against the limits.
struct SharedUsage {
    limits: Limits,
    states: AtomicUsize,
    transitions: AtomicUsize,
    unsorted_words: AtomicUsize,
    unsorted_bytes: AtomicUsize,
}

impl SharedUsage {
    /// Bounds memory during the build. Threads hold duplicates of each other's states, so a count may reach twice
    /// its limit plus about a million. The exact limits are checked on the result.
    fn check(&self) -> Result<(), Stopped> {
        let discounted = |count: &AtomicUsize| count.load(Relaxed).saturating_sub(1 << 20) / 2;
        self.limits.check_states(discounted(&self.states))?;
        self.limits.check_transitions(discounted(&self.transitions).max(discounted(&self.unsorted_words)))?;
        Limit::Input.check(self.unsorted_bytes.load(Relaxed), MAX_UNSORTED_BYTES)
    }
}

impl PartialLexicon {
    fn new(usage: &Arc<SharedUsage>) -> Self {
        Self {
            states: StateRegister::new(),
            starts: Vec::new(),
            unsorted: UnsortedWords::default(),
            usage: usage.clone(),
        }
    }

    /// Adds `words` as far as they are in order, and returns the first one that is not.
    fn add_sorted(&mut self, text: &[u8], words: &mut impl Iterator<Item = WordRange>) -> Option<WordRange> {
        let (states, transitions) = (self.states.state_count(), self.states.transition_count());
        let run = add_sorted(&mut self.states, text, words);
        self.starts.push(run.start);
        self.usage.states.fetch_add(self.states.state_count() - states, Relaxed);
        self.usage.transitions.fetch_add(self.states.transition_count() - transitions, Relaxed);
        run.first_unsorted
    }
}

impl Worker for PartialLexicon {
    type Job = BuildJob;

    fn work(&mut self, job: BuildJob) {
        match job {
            BuildJob::Words(text, end) => {
                let mut words = words(&text, end).filter(|word| end == WORD_END || !word.is_empty());
                let (mut count, mut bytes) = (0, 0);
                for word in self.add_sorted(&text, &mut words).into_iter().chain(words) {
                    (count, bytes) = (count + 1, bytes + word.len() + 1);
                    self.unsorted.add(&text[word]);
                }
                self.usage.unsorted_words.fetch_add(count, Relaxed);
                self.usage.unsorted_bytes.fetch_add(bytes, Relaxed);
            }
            BuildJob::Sort(batch) => {
                // One batch may hold all words, if they begin alike, so the limits are checked within it.
                const WORDS_PER_CHECK: usize = 1 << 16;
                let (text, order) = batch.sort();
                let mut order = order.peekable();
                while order.peek().is_some() && self.usage.check().is_ok() {
                    let first_unsorted = self.add_sorted(&text, &mut order.by_ref().take(WORDS_PER_CHECK));
                    debug_assert!(first_unsorted.is_none());
                }
            }
        }
    }
}

impl LexiconBuilder {
    /// The largest declared alphabet. The builder encodes each symbol as a character, so there can be no more
    /// symbols than characters.
    pub const MAX_SYMBOLS: usize = char::MAX as usize + 1 - (SURROGATES.end - SURROGATES.start) as usize;

    pub fn new(keys: KeyKind, limits: Limits) -> Self {
        let [states, transitions, unsorted_words, unsorted_bytes] = Default::default();
        let usage = Arc::new(SharedUsage { limits, states, transitions, unsorted_words, unsorted_bytes });
        Self {
            keys,
            pool: WorkerPool::new(PartialLexicon::new(&usage)),
            usage,
            threads: None,
            batches: 0,
            batch_bytes: BATCH_BYTES,
            pending: Vec::new(),
        }
    }

    /// Adds a word in NFC. The builder must use [`KeyKind::Chars`].
    #[inline]
    pub fn add(&mut self, word: &str) -> Result<(), Stopped> {
        self.pending.extend_from_slice(word.as_bytes());
        self.pending.push(WORD_END);
        if self.pending.len() < self.batch_bytes {
            return Ok(());
        }
        self.usage.limits.check_states(word.chars().count())?;
        let text = std::mem::take(&mut self.pending);
        self.submit(text, WORD_END)
    }

    /// Adds each line that is not empty as a word. `lines` must be in NFC and end in a line end.
    pub fn add_lines(&mut self, lines: &str) -> Result<(), Stopped> {
        // A word needs a state per character, so one that is longer than the limit is refused before it is built.
        if lines.len() > self.usage.limits.states {
            for word in lines.lines() {
                self.usage.limits.check_states(word.chars().count())?;
            }
        }
        let mut text = Vec::with_capacity(lines.len() + TEXT_PADDING);
        text.extend_from_slice(lines.as_bytes());
        self.submit(text, b'\n')
    }

    /// Adds a word of symbols. The builder must use [`KeyKind::Declared`].
    pub fn add_symbols(&mut self, word: &[Symbol]) -> Result<(), Stopped> {
        // Symbol n becomes the n-th character, which keeps alphabet order. `finish` undoes this.
        let gap = |symbol: &Symbol| if symbol.0 < SURROGATES.start { 0 } else { SURROGATES.len() as u32 };
        self.add(&word.iter().filter_map(|symbol| char::from_u32(symbol.0 + gap(symbol))).collect::<String>())
    }

    /// Checks the limits, which also gives the monitor a chance to cancel.
    pub fn check(&self) -> Result<(), Stopped> {
        self.usage.check()
    }

    /// Hands a batch to the pool, in which each word is followed by `end`. Threads start with the second batch, so
    /// a small input needs none.
    fn submit(&mut self, mut text: Vec<u8>, end: u8) -> Result<(), Stopped> {
        self.batches += 1;
        if self.batches == 2 {
            let threads = self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
            for _ in 1..threads.min(MAX_THREADS) {
                self.pool.spawn(PartialLexicon::new(&self.usage));
            }
        }
        text.extend([0; TEXT_PADDING]);
        self.pool.submit(BuildJob::Words(text, end));
        self.usage.check()
    }

    /// The minimal DFA of all words that were added.
    pub fn finish(mut self) -> Result<Dfa, Stopped> {
        if !self.pending.is_empty() {
            let text = std::mem::take(&mut self.pending);
            self.submit(text, WORD_END)?;
        }
        let mut parts = self.pool.finish();
        self.usage.check()?;
        let batches = UnsortedWords::into_batches(parts.iter_mut().map(|part| std::mem::take(&mut part.unsorted)));
        if !batches.is_empty() {
            let mut pool = WorkerPool::new(parts.remove(0));
            for part in parts {
                pool.spawn(part);
            }
            for batch in batches {
                pool.submit(BuildJob::Sort(batch));
                self.usage.check()?;
            }
            parts = pool.finish();
            self.usage.check()?;
        }

        // The states of the other threads are copied into the largest register.
        parts.sort_by_key(|part| std::cmp::Reverse(part.states.state_count()));
        let PartialLexicon { mut states, mut starts, .. } = parts.remove(0);
        for part in parts {
            let numbers = states.absorb(&part.states);
            starts.extend(part.starts.iter().map(|start| numbers[start.index()]));
        }
        let start = states.union(&starts);
        let states = states.finish();
        let gap = if matches!(self.keys, KeyKind::Declared(_)) { SURROGATES.len() as u32 } else { 0 };
        let class_of = |Key(key)| SymbolClass(if key < SURROGATES.start { key } else { key - gap });
        let dfa = self.keys.to_dfa(states.state_count(), start.0, |state, transitions| {
            transitions.extend(states.transitions(DfaState(state)).map(|(key, target)| (class_of(key), target.0)));
            states.is_final(DfaState(state))
        });
        self.usage.limits.check_states(dfa.state_count())?;
        self.usage.limits.check_transitions(dfa.rows().items().len())?;
        Ok(dfa)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_seeds, lexicon, random_word};

    #[test]
    fn batches_and_threads_leave_no_trace() {
        for_seeds(200, |rng| {
            let stem = random_word(rng, "xé", 30);
            let mut words: Vec<String> =
                (0..rng.usize(..80)).map(|_| stem.clone() + &random_word(rng, "abé", 5) + "z").collect();
            let sorted = rng.usize(..=words.len());
            words[..sorted].sort();
            let mut builder = LexiconBuilder {
                threads: Some(rng.usize(1..5)),
                batch_bytes: rng.usize(1..200),
                ..LexiconBuilder::new(KeyKind::Chars, Limits::MAX)
            };
            for some in words.chunks(7) {
                match rng.bool() {
                    true => builder.add_lines(&(some.join("\n\n") + "\n")).unwrap(),
                    false => some.iter().for_each(|word| builder.add(word).unwrap()),
                }
            }
            words.sort();
            assert_eq!(builder.finish().unwrap(), lexicon(&words));
        });
    }
}
