//! The minimal automaton of words in any order.
//!
//! The words are cut into batches, and each batch that is sorted becomes an automaton at once, on
//! whichever thread is free; so a sorted list is never held in memory. The other words are sorted
//! at the end. The union of all these is minimal and numbered afresh, so it shows no trace of the
//! batches or the threads.

mod crew;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::sorted::{SLACK, Span, add_sorted};
use super::states::States;
use super::unsorted::{BATCH_BYTES, Batch, END, Unsorted, words};
use super::{Key, Keys};
use crate::automaton::Symbol;
use crate::automaton::{Class, Dfa, DfaState, Limit, Limits, Stopped};
use crew::{Crew, Worker};

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// Each thread finds the common states anew, and merging those is work for one thread.
const MOST_THREADS: usize = 4;

/// Sorting indexes them with 32 bits, and on 32 bits an allocation has 31.
const MOST_UNSORTED_BYTES: usize = if usize::BITS > 32 { u32::MAX as usize - SLACK } else { 1 << 29 };

pub struct Builder {
    keys: Keys,
    usage: Arc<Usage>,
    crew: Crew<Part>,
    /// Asked of the system once the input proves to be more than a batch.
    threads: Option<usize>,
    batches: usize,
    batch_bytes: usize,
    pending: Vec<u8>,
}

enum Job {
    /// Words that each end in this byte. If that is a line end, empty ones do not count.
    Words(Vec<u8>, u8),
    Sort(Batch),
}

/// What one thread has built.
struct Part {
    states: States,
    starts: Vec<DfaState>,
    unsorted: Unsorted,
    usage: Arc<Usage>,
}

/// What all threads hold together.
struct Usage {
    limits: Limits,
    states: AtomicUsize,
    transitions: AtomicUsize,
    unsorted_words: AtomicUsize,
    unsorted_bytes: AtomicUsize,
}

impl Usage {
    /// Bounds memory on the way, with room for the states that threads hold twice.
    fn check(&self) -> Result<(), Stopped> {
        let held = |count: &AtomicUsize| count.load(Relaxed).saturating_sub(1 << 20) / 2;
        self.limits.check_states(held(&self.states))?;
        self.limits.check_transitions(held(&self.transitions).max(held(&self.unsorted_words)))?;
        Limit::Input.check(self.unsorted_bytes.load(Relaxed), MOST_UNSORTED_BYTES)
    }
}

impl Part {
    fn new(usage: &Arc<Usage>) -> Self {
        Self { states: States::new(), starts: Vec::new(), unsorted: Unsorted::default(), usage: usage.clone() }
    }

    /// Gives the first word that is out of order.
    fn add_sorted(&mut self, text: &[u8], words: &mut impl Iterator<Item = Span>) -> Option<Span> {
        let (states, transitions) = (self.states.state_count(), self.states.transition_count());
        let run = add_sorted(&mut self.states, text, words);
        self.starts.push(run.start);
        self.usage.states.fetch_add(self.states.state_count() - states, Relaxed);
        self.usage.transitions.fetch_add(self.states.transition_count() - transitions, Relaxed);
        run.straggler
    }
}

impl Worker for Part {
    type Job = Job;

    fn work(&mut self, job: Job) {
        match job {
            Job::Words(text, end) => {
                let mut words = words(&text, end).filter(|word| end == END || !word.is_empty());
                let (mut count, mut bytes) = (0, 0);
                for word in self.add_sorted(&text, &mut words).into_iter().chain(words) {
                    (count, bytes) = (count + 1, bytes + word.len() + 1);
                    self.unsorted.add(&text[word]);
                }
                self.usage.unsorted_words.fetch_add(count, Relaxed);
                self.usage.unsorted_bytes.fetch_add(bytes, Relaxed);
            }
            Job::Sort(batch) => {
                // One bucket may hold all words, so the limits are checked within it.
                const WORDS_PER_CHECK: usize = 1 << 16;
                let (text, order) = batch.sort();
                let mut order = order.peekable();
                while order.peek().is_some() && self.usage.check().is_ok() {
                    let straggler = self.add_sorted(&text, &mut order.by_ref().take(WORDS_PER_CHECK));
                    debug_assert!(straggler.is_none());
                }
            }
        }
    }
}

impl Builder {
    /// Declared symbols travel as characters, so there can be no more of them.
    pub const MOST_SYMBOLS: usize = char::MAX as usize + 1 - (SURROGATES.end - SURROGATES.start) as usize;

    pub fn new(keys: Keys, limits: Limits) -> Self {
        let [states, transitions, unsorted_words, unsorted_bytes] = Default::default();
        let usage = Arc::new(Usage { limits, states, transitions, unsorted_words, unsorted_bytes });
        Self {
            keys,
            crew: Crew::new(Part::new(&usage)),
            usage,
            threads: None,
            batches: 0,
            batch_bytes: BATCH_BYTES,
            pending: Vec::new(),
        }
    }

    /// Adds a normalized word, under [`Keys::Chars`].
    #[inline]
    pub fn add(&mut self, word: &str) -> Result<(), Stopped> {
        self.pending.extend_from_slice(word.as_bytes());
        self.pending.push(END);
        if self.pending.len() < self.batch_bytes {
            return Ok(());
        }
        self.usage.limits.check_states(word.chars().count())?;
        let text = std::mem::take(&mut self.pending);
        self.submit(text, END)
    }

    /// Adds each line that is not empty. `lines` is normalized and ends in a line end.
    pub fn add_lines(&mut self, lines: &str) -> Result<(), Stopped> {
        if lines.len() > self.usage.limits.states {
            for word in lines.lines() {
                self.usage.limits.check_states(word.chars().count())?;
            }
        }
        let mut text = Vec::with_capacity(lines.len() + SLACK);
        text.extend_from_slice(lines.as_bytes());
        self.submit(text, b'\n')
    }

    /// Adds a word under [`Keys::Declared`].
    pub fn add_symbols(&mut self, word: &[Symbol]) -> Result<(), Stopped> {
        let gap = |symbol: &Symbol| if symbol.0 < SURROGATES.start { 0 } else { SURROGATES.len() as u32 };
        self.add(&word.iter().filter_map(|symbol| char::from_u32(symbol.0 + gap(symbol))).collect::<String>())
    }

    /// Checks the limits, and so asks the monitor.
    pub fn check(&self) -> Result<(), Stopped> {
        self.usage.check()
    }

    fn submit(&mut self, mut text: Vec<u8>, end: u8) -> Result<(), Stopped> {
        self.batches += 1;
        if self.batches == 2 {
            let threads = self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
            for _ in 1..threads.min(MOST_THREADS) {
                self.crew.hire(Part::new(&self.usage));
            }
        }
        text.extend([0; SLACK]);
        self.crew.submit(Job::Words(text, end));
        self.usage.check()
    }

    pub fn finish(mut self) -> Result<Dfa, Stopped> {
        if !self.pending.is_empty() {
            let text = std::mem::take(&mut self.pending);
            self.submit(text, END)?;
        }
        let mut parts = self.crew.finish();
        self.usage.check()?;
        let batches = Unsorted::into_batches(parts.iter_mut().map(|part| std::mem::take(&mut part.unsorted)));
        if !batches.is_empty() {
            let mut crew = Crew::new(parts.remove(0));
            for part in parts {
                crew.hire(part);
            }
            for batch in batches {
                crew.submit(Job::Sort(batch));
                self.usage.check()?;
            }
            parts = crew.finish();
            self.usage.check()?;
        }

        parts.sort_by_key(|part| std::cmp::Reverse(part.states.state_count()));
        let Part { mut states, mut starts, .. } = parts.remove(0);
        for part in parts {
            let numbers = states.absorb(&part.states);
            starts.extend(part.starts.iter().map(|start| numbers[start.index()]));
        }
        let start = states.union(&starts);
        let states = states.finish();
        let gap = if matches!(self.keys, Keys::Declared(_)) { SURROGATES.len() as u32 } else { 0 };
        let ungapped = |Key(key)| Class(if key < SURROGATES.start { key } else { key - gap });
        let dfa = self.keys.to_dfa(states.state_count(), start.0, |state, transitions| {
            transitions.extend(states.transitions(DfaState(state)).map(|(key, target)| (ungapped(key), target.0)));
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
            let mut builder = Builder {
                threads: Some(rng.usize(1..5)),
                batch_bytes: rng.usize(1..200),
                ..Builder::new(Keys::Chars, Limits::WIDEST)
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
