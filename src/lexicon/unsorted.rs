//! Sorts the words that the builder received out of order.
//!
//! Words go into buckets by their first two bytes as they arrive. So sorting a bucket stays within the cache, needs
//! an index of that bucket only, and can be left to any thread.

use std::ops::Range;

use super::sorted::TEXT_PADDING;

/// The byte that follows each word where words may contain line ends. It never occurs in UTF-8.
pub const WORD_END: u8 = 0xFF;

/// Words go to threads in batches of about this many bytes: enough to outweigh the cost of handing them over, and
/// few enough to stay in the cache.
pub const BATCH_BYTES: usize = 1 << 16;

/// The byte range of each word of `text`, in which every word is followed by `end`.
pub fn words(text: &[u8], end: u8) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    memchr::memchr_iter(end, text).map(move |end| std::mem::replace(&mut start, end + 1)..end)
}

/// Words in buckets by their first two bytes.
#[derive(Default)]
pub struct UnsortedWords {
    /// For each value of the first two bytes, the index of its bucket plus one, or 0 if it has none. Allocated with
    /// the first word.
    bucket_of: Vec<u32>,
    /// Each bucket's two bytes as a number, and its words, each followed by [`WORD_END`].
    buckets: Vec<(usize, Vec<u8>)>,
}

impl UnsortedWords {
    #[inline]
    pub fn add(&mut self, word: &[u8]) {
        if self.bucket_of.is_empty() {
            self.bucket_of = vec![0; 1 << 16];
        }
        let byte = |at: usize| word.get(at).map_or(0, |&byte| usize::from(byte));
        let key = byte(0) << 8 | byte(1);
        if self.bucket_of[key] == 0 {
            self.buckets.push((key, Vec::new()));
            self.bucket_of[key] = self.buckets.len() as u32;
        }
        let (_, bucket) = &mut self.buckets[self.bucket_of[key] as usize - 1];
        bucket.extend_from_slice(word);
        bucket.push(WORD_END);
    }

    /// Groups the buckets of all `parts` into batches, in ascending order. Words with the same first two bytes all
    /// go into the same batch.
    pub fn into_batches(parts: impl Iterator<Item = Self>) -> Vec<SortBatch> {
        let mut buckets: Vec<(usize, Vec<u8>)> = parts.flat_map(|part| part.buckets).collect();
        buckets.sort_unstable_by_key(|&(key, _)| key);
        let (mut batches, mut batch, mut bytes, mut last_key) = (Vec::new(), Vec::new(), 0, None);
        for (key, bucket) in buckets {
            if last_key.replace(key) != Some(key) && bytes >= BATCH_BYTES {
                batches.push(SortBatch(std::mem::take(&mut batch)));
                bytes = 0;
            }
            bytes += bucket.len();
            batch.push(bucket);
        }
        batches.extend((!batch.is_empty()).then_some(SortBatch(batch)));
        batches
    }
}

/// The texts of some buckets that are sorted together.
pub struct SortBatch(Vec<Vec<u8>>);

/// A word that is being sorted: its place in the text, and its current sort key.
#[derive(Clone, Copy)]
struct SortEntry {
    /// Seven bytes of the word, big-endian and padded with zeros. The lowest byte says how many of the seven exist,
    /// or is 8 if more follow. So keys compare as the words do.
    key: u64,
    start: u32,
    length: u32,
}

impl SortEntry {
    /// Sets the key to the word's bytes from offset `depth` on.
    #[inline]
    fn load_key(&mut self, text: &[u8], depth: usize) {
        let left = (self.length as usize - depth).min(8);
        let bytes = text[self.start as usize + depth..].first_chunk().map_or(0, |bytes| u64::from_be_bytes(*bytes));
        self.key = bytes & !(u64::MAX >> (8 * left.min(7))) | left as u64;
    }
}

impl SortBatch {
    /// Returns the batch as one padded text, and the ranges of its words in byte order. It sorts by the first seven
    /// bytes as integers, and by the next seven only among words that tie.
    pub fn sort(mut self) -> (Vec<u8>, impl Iterator<Item = Range<usize>>) {
        self.0.push(vec![0; TEXT_PADDING]);
        let text = self.0.concat();
        drop(self);
        let entry = |word: Range<usize>| SortEntry { key: 0, start: word.start as u32, length: word.len() as u32 };
        let mut entries: Vec<SortEntry> = words(&text, WORD_END).map(entry).collect();
        // Ranges of `entries` that remain to be sorted, each with the number of bytes in which its words agree.
        let mut ties = vec![(0..entries.len(), 0)];
        while let Some((range, depth)) = ties.pop() {
            let mut at = range.start;
            let tied = &mut entries[range];
            for entry in tied.iter_mut() {
                entry.load_key(&text, depth);
            }
            tied.sort_unstable_by_key(|entry| entry.key);
            for run in tied.chunk_by(|a, b| a.key == b.key) {
                if run.len() > 1 && run[0].key & 0xFF == 8 {
                    ties.push((at..at + run.len(), depth + 7));
                }
                at += run.len();
            }
        }
        (text, entries.into_iter().map(|entry| entry.start as usize..(entry.start + entry.length) as usize))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_seeds, random_word};

    #[test]
    fn the_batches_in_turn_give_byte_order() {
        for_seeds(3, |rng| {
            let mut words: Vec<String> = (0..12_000).map(|_| random_word(rng, "\0\0\0\0\0\0aé", 24)).collect();
            let mut parts = [UnsortedWords::default(), UnsortedWords::default()];
            words.iter().for_each(|word| parts[rng.usize(..2)].add(word.as_bytes()));
            let mut sorted = Vec::new();
            for (text, order) in UnsortedWords::into_batches(parts.into_iter()).into_iter().map(SortBatch::sort) {
                sorted.extend(order.map(|word| String::from_utf8(text[word].to_vec()).unwrap()));
            }
            words.sort();
            assert_eq!(sorted, words);
        });
    }
}
