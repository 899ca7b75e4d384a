//! Sorted construction (Daciuk, Mihov, Watson and Watson, 2000), linear in the input.
//!
//! Only the previous word's path can still change. All other states are in the register, which
//! is exact, so the result is minimal. The trie never exists.

use std::ops::Range;

use crate::automaton::{Register, Rows};

/// Text must go on for this many bytes after its last word, so that words compare 16 bytes at a time.
pub const SLACK: usize = 16;

/// The states of any number of acyclic automata, with no two equivalent. A state is a row: its
/// finality, then a code point and a target per transition. Targets precede their sources.
pub struct States {
    register: Register,
}

/// The final state without transitions.
const LEAF: u32 = 0;

/// A state on the previous word's path that is final or has other transitions. The states between
/// those have only the word's next character, and need no record.
#[derive(Clone, Copy)]
struct Fork {
    /// The bytes of the word that lead here.
    depth: usize,
    /// Where its row starts in [`Path::rows`].
    row: usize,
}

struct Path {
    forks: Vec<Fork>,
    rows: Vec<u32>,
}

impl Path {
    /// Makes the deepest fork the one at `depth`, and tells where its row starts.
    #[inline]
    fn fork_at(&mut self, depth: usize) -> usize {
        if self.forks.last().is_none_or(|last| last.depth != depth) {
            self.forks.push(Fork { depth, row: self.rows.len() });
            self.rows.push(0);
        }
        self.forks[self.forks.len() - 1].row
    }
}

impl States {
    pub fn new() -> Self {
        let mut register = Register::new();
        register.intern(&[1]);
        Self { register }
    }

    pub fn rows(&self) -> &Rows<u32> {
        self.register.rows()
    }

    fn intern(&mut self, row: &[u32]) -> u32 {
        if row.len() > 1 { self.register.intern_chained(row) } else { self.register.intern(row) }
    }

    /// Adds the automaton of `words`, which are ranges of `text` and valid UTF-8, and gives its
    /// start state. Stops at a word that is out of byte order, and gives that too.
    pub fn add_sorted(
        &mut self,
        text: &[u8],
        words: &mut impl Iterator<Item = Range<usize>>,
    ) -> (u32, Option<Range<usize>>) {
        let Some(mut previous) = words.next() else { return (self.register.intern(&[0]), None) };
        let mut path = Path { forks: Vec::new(), rows: Vec::new() };
        path.fork_at(0);
        let mut straggler = None;
        for word in words {
            let shared = common_prefix(text, &previous, &word);
            if shared < previous.len()
                && (shared == word.len() || text[word.start + shared] < text[previous.start + shared])
            {
                straggler = Some(word);
                break;
            }
            if word.len() > shared {
                self.register_beyond(shared, &text[previous], &mut path);
                previous = word;
            }
        }
        self.register_beyond(0, &text[previous], &mut path);
        (self.intern(&path.rows), straggler)
    }

    /// Replaces or registers the states of `word` beyond its first `shared` bytes, deepest first.
    #[inline(always)]
    fn register_beyond(&mut self, shared: usize, word: &[u8], path: &mut Path) {
        if shared == word.len() {
            let row = path.fork_at(shared);
            path.rows[row] = 1;
            return;
        }
        let (mut state, mut depth) = (LEAF, word.len());
        loop {
            let label;
            (label, depth) = last_char(&word[..depth]);
            if depth <= shared {
                path.fork_at(depth);
                return path.rows.extend([label, state]);
            }
            state = match path.forks.pop_if(|fork| fork.depth == depth) {
                None => self.register.intern_chained(&[0, label, state]),
                Some(fork) => {
                    path.rows.extend([label, state]);
                    let registered = self.register.intern_chained(&path.rows[fork.row..]);
                    path.rows.truncate(fork.row);
                    registered
                }
            };
        }
    }

    /// Takes in the states of `other`, and gives the number that each has here.
    pub fn absorb(&mut self, other: &Self) -> Vec<u32> {
        let mut numbers = Vec::with_capacity(other.rows().len());
        let mut renamed = Vec::new();
        for row in other.rows().iter() {
            row.clone_into(&mut renamed);
            renamed.iter_mut().skip(2).step_by(2).for_each(|target| *target = numbers[*target as usize]);
            numbers.push(self.intern(&renamed));
        }
        numbers
    }

    /// The state that accepts what any of `starts` does. It makes a state only for a prefix that
    /// several of them share, and consecutive pieces of a sorted list share few.
    pub fn union(&mut self, starts: &[u32]) -> u32 {
        /// A state in the making: its row so far, and the transitions to merge, last label first.
        type Merge = (Vec<u32>, Vec<[u32; 2]>);
        let begin = |rows: &Rows<u32>, states: &mut dyn Iterator<Item = u32>| -> Merge {
            let (mut is_final, mut transitions) = (0, Vec::new());
            for row in states.map(|state| &rows[state as usize]) {
                is_final |= row[0];
                transitions.extend_from_slice(row[1..].as_chunks().0);
            }
            transitions.sort_unstable_by(|a, b| b.cmp(a));
            transitions.dedup();
            (vec![is_final], transitions)
        };
        let mut stack = vec![begin(self.rows(), &mut starts.iter().copied())];
        let mut finished = None;
        while let Some((row, transitions)) = stack.last_mut() {
            row.extend(finished.take());
            let Some(&[label, target]) = transitions.last() else {
                finished = Some(self.intern(row));
                stack.pop();
                continue;
            };
            row.push(label);
            let mut alike =
                transitions.drain(transitions.partition_point(|other| other[0] > label)..).map(|[_, target]| target);
            let below = (alike.len() > 1).then(|| begin(self.rows(), &mut alike));
            drop(alike);
            match below {
                Some(below) => stack.push(below),
                None => finished = Some(target),
            }
        }
        finished.unwrap_or(LEAF)
    }

    pub fn into_rows(self) -> Rows<u32> {
        self.register.into_rows()
    }
}

/// The last character of valid UTF-8, and where it starts.
#[inline]
fn last_char(text: &[u8]) -> (u32, usize) {
    let mut start = text.len() - 1;
    if text[start] < 0x80 {
        return (text[start].into(), start);
    }
    let (mut c, mut shift) = (0, 0);
    while text[start] < 0xC0 {
        c |= u32::from(text[start] & 0x3F) << shift;
        (shift, start) = (shift + 6, start - 1);
    }
    (c | u32::from(text[start] & 0x7F >> (text.len() - start)) << shift, start)
}

#[inline]
fn common_prefix(text: &[u8], a: &Range<usize>, b: &Range<usize>) -> usize {
    let load = |at: usize| text[at..].first_chunk().map_or(0, |bytes| u128::from_le_bytes(*bytes));
    let (most, mut shared) = (a.len().min(b.len()), 0);
    loop {
        let same = (load(a.start + shared) ^ load(b.start + shared)).trailing_zeros() as usize / 8;
        shared += same;
        if same < SLACK || shared >= most {
            return shared.min(most);
        }
    }
}
