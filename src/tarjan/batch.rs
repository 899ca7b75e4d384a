//! Looks up many words at once. One lookup is a chain of loads, each of which waits for the one before. The chains
//! of different words overlap in the processor if their steps alternate.
//!
//! Words are queued by their length in bytes. A full queue is looked up in lockstep, one byte of each word at a
//! time. As the words are equally long, all finish together, and no branch depends on any of them.

use std::hint::select_unpredictable;

use super::byte_stepper::{ByteStepper, Mismatch};
use super::cells::Cells;
use crate::automaton::unicode::is_plainly_nfc;

/// The number of words that are looked up in lockstep. More lanes measured no faster.
const LANES: usize = 8;

/// Words of this many bytes or more are looked up singly, since they are too rare to fill a queue.
const QUEUE_COUNT: usize = 64;

/// The words of one length that wait to be looked up, as indexes into the input.
#[derive(Clone, Copy, Default)]
struct Queue {
    words: [usize; LANES],
    count: usize,
}

impl Cells<'_> {
    /// For each of `words`, whether the table accepts it.
    pub fn contains_each(self, words: &[impl AsRef<str>]) -> Vec<bool> {
        let Some(stepper) = &self.header.stepper else {
            return words.iter().map(|word| self.contains(word.as_ref())).collect();
        };
        let (mut answers, mut queues) = (vec![false; words.len()], [Queue::default(); QUEUE_COUNT]);
        for (position, word) in words.iter().map(AsRef::as_ref).enumerate() {
            let Some(queue) = queues.get_mut(word.len()) else {
                answers[position] = self.contains(word);
                continue;
            };
            queue.words[queue.count] = position;
            queue.count = (queue.count + 1) % LANES;
            if queue.count == 0 {
                let found = self.contains_in_lockstep(stepper, queue.words.map(|position| words[position].as_ref()));
                for (&position, is_word) in queue.words.iter().zip(found) {
                    answers[position] = is_word;
                }
            }
        }
        // The words in queues that did not fill up are looked up singly.
        for &position in queues.iter().flat_map(|queue| &queue.words[..queue.count]) {
            answers[position] = self.contains(words[position].as_ref());
        }
        answers
    }

    /// Looks up `words`, which have the same length in bytes, in lockstep.
    fn contains_in_lockstep(self, stepper: &ByteStepper, words: [&str; LANES]) -> [bool; LANES] {
        let stepper = stepper.borrowed();
        // Slicing to one length tells the compiler that `word[at]` needs no bounds check.
        let bytes = words.map(|word| &word.as_bytes()[..words[0].len()]);
        let (mut cells, mut mismatches, mut blocks) =
            ([stepper.start; LANES], [Mismatch::default(); LANES], [0; LANES]);
        for at in 0..words[0].len() {
            for (lane, word) in bytes.iter().enumerate() {
                let entry = stepper.get(blocks[lane], word[at]);
                let (cell, mismatch) = stepper.step(self.bytes, cells[lane], entry);
                // Only the last byte of a character, whose block is 0, takes a transition. For other bytes the step
                // is computed too and its result discarded, which avoids a branch.
                blocks[lane] = entry.block();
                cells[lane] = select_unpredictable(blocks[lane] == 0, cell, cells[lane]);
                mismatches[lane] =
                    select_unpredictable(blocks[lane] == 0, mismatch.or(mismatches[lane]), mismatches[lane]);
            }
        }
        // A word with an unknown character may still be accepted once it is normalized.
        std::array::from_fn(|lane| match mismatches[lane] {
            mismatch if mismatch.has_unknown_char() && !is_plainly_nfc(words[lane]) => self.contains(words[lane]),
            mismatch => stepper.accepts(cells[lane], mismatch),
        })
    }
}
