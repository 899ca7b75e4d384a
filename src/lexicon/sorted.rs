//! Sorted construction (Daciuk, Mihov, Watson and Watson, 2000), linear in the input.
//!
//! Only the previous word's path can still change. All other states are in the register, which
//! is exact, so the result is minimal. The trie never exists.

use crate::automaton::{Class, Register};

/// A state on the previous word's path.
#[derive(Clone, Copy)]
struct Open {
    /// The bytes of the word that lead here.
    depth: usize,
    /// The character that leads here.
    label: u32,
    /// Where its row starts in `open_rows`.
    row: usize,
}

/// A state is a row: its finality, then a character and a target per transition.
pub struct SortedBuilder {
    register: Register,
    previous: Vec<u8>,
    path: Vec<Open>,
    open_rows: Vec<u32>,
}

pub struct OutOfOrder;

impl SortedBuilder {
    pub fn new() -> Self {
        Self {
            register: Register::new(),
            previous: Vec::new(),
            path: vec![Open { depth: 0, label: 0, row: 0 }],
            open_rows: vec![0],
        }
    }

    /// The states and transitions so far, give or take one word.
    pub fn size(&self) -> (usize, usize) {
        let rows = self.register.rows();
        (rows.len(), (rows.items().len() - rows.len()) / 2)
    }

    /// `word` is valid UTF-8, whose byte order is that of its code points.
    #[inline]
    pub fn add(&mut self, word: &[u8]) -> Result<(), OutOfOrder> {
        let shared = common_prefix(word, &self.previous);
        if word.get(shared) < self.previous.get(shared) {
            return Err(OutOfOrder);
        }
        let mut last = self.register_beyond(shared);
        while last.depth < word.len() {
            let (label, length) = decode(&word[last.depth..]);
            last = Open { depth: last.depth + length, label, row: self.open_rows.len() };
            self.path.push(last);
            self.open_rows.push(0);
        }
        self.open_rows[last.row] = 1;
        self.previous.clear();
        self.previous.extend_from_slice(word);
        Ok(())
    }

    /// Replaces or registers the states deeper than `depth`, deepest first. Gives the split state.
    #[inline]
    fn register_beyond(&mut self, depth: usize) -> Open {
        loop {
            let last = self.path[self.path.len() - 1];
            if last.depth <= depth {
                return last;
            }
            let state = self.register.intern(&self.open_rows[last.row..]);
            self.path.pop();
            self.open_rows.truncate(last.row);
            self.open_rows.extend([last.label, state]);
        }
    }

    pub fn finish(mut self) -> Closed {
        self.register_beyond(0);
        let root = self.register.intern(&self.open_rows);
        Closed { rows: self.register.into_rows(), root }
    }
}

/// The finished automaton, labelled with code points.
pub struct Closed {
    rows: crate::automaton::Rows<u32>,
    pub root: u32,
}

impl Closed {
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// Pushes the transitions of `state` and tells if it is final.
    #[inline]
    pub fn expand(&self, state: u32, transitions: &mut Vec<(Class, u32)>) -> bool {
        let row = &self.rows[state as usize];
        transitions.extend(row[1..].chunks_exact(2).map(|pair| (Class(pair[0]), pair[1])));
        row[0] == 1
    }

    /// Visits every word, in no particular order.
    pub fn for_each_word(&self, mut visit: impl FnMut(&str)) {
        let (mut word, mut transitions) = (String::new(), Vec::new());
        let mut stack = vec![(0, None, self.root)];
        while let Some((length, c, state)) = stack.pop() {
            word.truncate(length);
            word.extend::<Option<char>>(c);
            if self.expand(state, &mut transitions) {
                visit(&word);
            }
            stack.extend(transitions.drain(..).map(|(label, target)| (word.len(), char::from_u32(label.0), target)));
        }
    }
}

/// The first character of valid UTF-8, and its length.
#[inline]
fn decode(text: &[u8]) -> (u32, usize) {
    let lead = text[0];
    if lead < 0x80 {
        return (lead.into(), 1);
    }
    let length = lead.leading_ones() as usize;
    let high = u32::from(lead & 0x7F >> length);
    (text[1..length].iter().fold(high, |c, &byte| c << 6 | u32::from(byte & 0x3F)), length)
}

#[inline]
fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut shared = 0;
    while let (Some(a), Some(b)) = (a[shared..].first_chunk(), b[shared..].first_chunk()) {
        let difference = u64::from_le_bytes(*a) ^ u64::from_le_bytes(*b);
        if difference != 0 {
            return shared + difference.trailing_zeros() as usize / 8;
        }
        shared += 8;
    }
    shared + a[shared..].iter().zip(&b[shared..]).take_while(|(a, b)| a == b).count()
}
