//! Sorts words that came in any order.
//!
//! Words go into buckets by their first two bytes as they arrive, so that sorting a bucket stays
//! in the cache and needs an index of that bucket only. Other threads sort the next buckets while
//! the caller takes the words of this one.

use std::sync::mpsc::sync_channel;

/// Ends each word in a bucket. No UTF-8 text holds this byte.
const END: u8 = 0xFF;

/// Buckets are handed between threads in batches of about this many bytes.
const BATCH_BYTES: usize = 1 << 16;

#[derive(Default)]
pub struct Unsorted {
    /// For each two first bytes, one more than the position of their bucket.
    bucket_of: Vec<u32>,
    buckets: Vec<Vec<u8>>,
    words: usize,
}

impl Unsorted {
    pub fn len(&self) -> usize {
        self.words
    }

    #[inline]
    pub fn add(&mut self, word: &str) {
        if self.bucket_of.is_empty() {
            self.bucket_of = vec![0; 1 << 16];
        }
        let byte = |at: usize| word.as_bytes().get(at).map_or(0, |&byte| usize::from(byte));
        let slot = &mut self.bucket_of[byte(0) << 8 | byte(1)];
        if *slot == 0 {
            self.buckets.push(Vec::new());
            *slot = self.buckets.len() as u32;
        }
        let bucket = &mut self.buckets[*slot as usize - 1];
        bucket.extend_from_slice(word.as_bytes());
        bucket.push(END);
        self.words += 1;
    }

    /// Visits the words in byte order, repeats included, with up to `threads` threads at work.
    pub fn drain<E>(mut self, threads: usize, mut visit: impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        let mut batches: Vec<Vec<u8>> = Vec::new();
        for &slot in self.bucket_of.iter().filter(|&&slot| slot != 0) {
            let bucket = std::mem::take(&mut self.buckets[slot as usize - 1]);
            match batches.last_mut() {
                Some(batch) if batch.len() + bucket.len() < BATCH_BYTES => batch.extend(bucket),
                _ => batches.push(bucket),
            }
        }
        let mut visit_all =
            |(text, order): (Vec<u8>, Vec<Entry>)| order.iter().try_for_each(|entry| visit(entry.word(&text)));
        let sorters = (threads - 1).min(batches.len().saturating_sub(1));
        if sorters == 0 {
            return batches.into_iter().map(sort).try_for_each(visit_all);
        }
        let mut shares = vec![Vec::new(); sorters];
        batches.into_iter().enumerate().for_each(|(turn, batch)| shares[turn % sorters].push(batch));
        std::thread::scope(|scope| {
            let spawn = |share: Vec<Vec<u8>>| {
                let (sender, receiver) = sync_channel(4);
                scope.spawn(move || share.into_iter().try_for_each(|batch| sender.send(sort(batch))).is_ok());
                receiver
            };
            let receivers: Vec<_> = shares.into_iter().map(spawn).collect();
            receivers.iter().cycle().map_while(|receiver| receiver.recv().ok()).try_for_each(&mut visit_all)
        })
    }
}

#[derive(Clone, Copy)]
struct Entry {
    /// Seven bytes of the word, then how many of them exist, or 8 if more follow.
    key: u64,
    start: u32,
    length: u32,
}

impl Entry {
    #[inline]
    fn word(self, text: &[u8]) -> &[u8] {
        &text[self.start as usize..][..self.length as usize]
    }

    #[inline]
    fn load_key(&mut self, text: &[u8], depth: usize) {
        let left = (self.length as usize - depth).min(8);
        let bytes = text[self.start as usize + depth..].first_chunk().map_or(0, |bytes| u64::from_be_bytes(*bytes));
        self.key = bytes & !(u64::MAX >> (8 * left.min(7))) | left as u64;
    }
}

/// Sorts by seven bytes at a time, as integers, and goes deeper only among ties.
fn sort(mut text: Vec<u8>) -> (Vec<u8>, Vec<Entry>) {
    let mut start = 0;
    let entry = |end: usize| Entry {
        key: 0,
        length: (end - start) as u32,
        start: std::mem::replace(&mut start, end + 1) as u32,
    };
    let mut entries: Vec<Entry> = memchr::memchr_iter(END, &text).map(entry).collect();
    // Every key can now be read as eight whole bytes.
    text.extend([0; 8]);
    let mut ties = vec![(0..entries.len(), 0)];
    while let Some((range, depth)) = ties.pop() {
        let mut at = range.start;
        let tied = &mut entries[range];
        tied.iter_mut().for_each(|entry| entry.load_key(&text, depth));
        tied.sort_unstable_by_key(|entry| entry.key);
        for run in tied.chunk_by(|a, b| a.key == b.key) {
            if run.len() > 1 && run[0].key & 0xFF == 8 {
                ties.push((at..at + run.len(), depth + 7));
            }
            at += run.len();
        }
    }
    (text, entries)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_seeds, random_word};

    #[test]
    fn any_number_of_threads_gives_byte_order() {
        for_seeds(4, |rng| {
            let mut words: Vec<String> = (0..12_000).map(|_| random_word(rng, "\0\0\0\0\0\0aé", 24)).collect();
            let mut unsorted = Unsorted::default();
            words.iter().for_each(|word| unsorted.add(word));
            let mut sorted = Vec::new();
            let collect = |word: &[u8]| std::str::from_utf8(word).map(|word| sorted.push(word.to_owned()));
            unsorted.drain(rng.usize(1..5), collect).unwrap();
            words.sort();
            assert_eq!(sorted, words);
        });
    }
}
