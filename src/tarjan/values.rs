//! The values section of a file. Each distinct record is stored once, and each word, by rank, has the number of its
//! record. Frequent records get low numbers, which take fewer bits.

use std::cmp::Reverse;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::cursor::{Cursor, TableLoadError, require};
use super::dac_array::DacArray;
use super::record::{Record, Varints};
use crate::automaton::{Limit, Rows, Stopped, Strings, monitor};

/// Fails if the records take so many bytes that offsets into them might not fit 32 bits.
fn check_value_bytes(count: usize) -> Result<(), Stopped> {
    const MAX_BYTES: usize = 1 << 30;
    if count > MAX_BYTES {
        Err(Stopped::TooLarge { limit: Limit::Input, bound: MAX_BYTES, unit: "bytes of values" })
    } else {
        Ok(())
    }
}

/// Where the parts of the values section lie in the file.
#[derive(Clone, Debug)]
pub struct Values {
    /// The record number of each word.
    record_by_rank: DacArray,
    /// Where each record starts in `records`, and then where the last ends.
    bounds: DacArray,
    /// The bytes of the file that hold the records.
    records: Range<usize>,
}

impl Values {
    pub fn parse(cursor: &mut Cursor, file: &[u8], word_count: u64) -> Result<Self, TableLoadError> {
        let (record_by_rank, bounds) = (DacArray::parse(cursor)?, DacArray::parse(cursor)?);
        let length = cursor.u32()?.into();
        let records = cursor.skip(length)?;
        // Reading from an array needs eight bytes after it.
        cursor.expect(8)?;
        let last_bound_is_length = bounds.len().checked_sub(1).is_some_and(|last| bounds.get(file, last) == length);
        require(record_by_rank.len() == word_count && last_bound_is_length, "its values do not match its words")?;
        Ok(Self { record_by_rank, bounds, records })
    }

    /// The record with this `number`. `None` if it is malformed.
    fn record<'a>(&self, file: &'a [u8], number: u64) -> Option<Record<'a>> {
        let bound = |index: u64| usize::try_from(self.bounds.get(file, index)).ok();
        Record::parse(file[self.records.clone()].get(bound(number)?..bound(number.checked_add(1)?)?)?)
    }

    /// The record of each value of the word with this `rank`. Malformed records of a forged file are left out.
    pub fn of<'a>(&'a self, file: &'a [u8], rank: u64) -> impl Iterator<Item = Record<'a>> {
        let (single, members) = match self.record(file, self.record_by_rank.get(file, rank)) {
            Some(Record::List(members)) => (None, members),
            single => (single, Varints::default()),
        };
        // A valid list names each record once, so its text is no longer than all records together. Stopping there
        // keeps a forged list from making a small file yield a huge text.
        let mut bytes_left = self.records.len();
        let members = members.filter_map(|member| self.record(file, member.into()));
        single.into_iter().chain(members.take_while(move |record| {
            bytes_left.checked_sub(record.text_length()).map(|left| bytes_left = left).is_some()
        }))
    }

    /// Appends the values section. `pairs` has a row of distinct values for each rank, and refers to `words` and
    /// `values`. If `words` is `None`, no value is stored as an edit.
    pub fn append(
        file: &mut Vec<u8>,
        pairs: &Rows<WordValue>,
        words: Option<&Strings>,
        values: &Strings,
    ) -> Result<(), Stopped> {
        let mut records = RecordInterner::default();
        let mut singles = choose_records(pairs.items(), words, values, &mut records)?.into_iter();
        let (mut by_rank, mut list) = (Vec::with_capacity(pairs.len()), Vec::new());
        for row in pairs.iter() {
            let members = singles.by_ref().take(row.len());
            if row.len() == 1 {
                by_rank.extend(members);
            } else {
                list.clear();
                Record::append_list(&mut list, members);
                by_rank.push(records.intern(&list)?);
            }
        }

        // Renumber the records by frequency, also where lists refer to them.
        let (order, numbers) = records.by_frequency(&by_rank);
        let (mut bytes, mut bounds) = (Vec::new(), vec![0]);
        for old in order {
            let record = &records.rows[old as usize];
            match Record::parse(record) {
                Some(Record::List(members)) => {
                    Record::append_list(&mut bytes, members.map(|old| numbers[old as usize]))
                }
                _ => bytes.extend(record),
            }
            check_value_bytes(bytes.len())?;
            bounds.push(bytes.len() as u64);
        }
        DacArray::append(file, by_rank.iter().map(|&old| numbers[old as usize].into()));
        DacArray::append(file, bounds.iter().copied());
        file.extend((bytes.len() as u32).to_le_bytes());
        file.extend(bytes);
        Ok(())
    }
}

/// A word and one of its values, as indexes into the collected words and values.
#[derive(Clone, Copy, Debug, Default)]
pub struct WordValue {
    pub word: u32,
    pub value: u32,
}

/// The record number of each pair. A value is stored as an edit of its word or as text, whichever record more pairs
/// could share. So lemmas become edits, while a tag that happens to resemble a word stays a single text record.
fn choose_records(
    pairs: &[WordValue],
    words: Option<&Strings>,
    values: &Strings,
    records: &mut RecordInterner,
) -> Result<Vec<u32>, Stopped> {
    let mut bytes = Vec::new();
    let mut intern = |record: Record| {
        bytes.clear();
        record.append_to(&mut bytes);
        records.intern(&bytes)
    };
    let (mut text_uses, mut edit_uses) = (vec![0u32; values.len()], Vec::<u32>::new());
    let mut edits = Vec::with_capacity(pairs.len());
    for &WordValue { word, value } in pairs {
        let edit = words.and_then(|words| Record::edit(&words[word as usize], &values[value as usize]));
        let edit = edit.map(&mut intern).transpose()?;
        if let Some(edit) = edit {
            edit_uses.resize(edit_uses.len().max(edit as usize + 1), 0);
            edit_uses[edit as usize] += 1;
        }
        text_uses[value as usize] += 1;
        edits.push(edit);
    }
    let choose = |(pair, edit): (&WordValue, Option<u32>)| match edit {
        Some(edit) if edit_uses[edit as usize] >= text_uses[pair.value as usize] => Ok(edit),
        _ => intern(Record::Text(&values[pair.value as usize])),
    };
    pairs.iter().zip(edits).map(choose).collect()
}

/// The distinct records of a section that is being written, numbered in order of arrival.
#[derive(Default)]
struct RecordInterner {
    /// The bytes of each record.
    rows: Rows<u8>,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// Counts calls of `intern`, so that the monitor gets a regular chance to cancel.
    lookups: usize,
}

impl RecordInterner {
    /// The number of `record`, which is added if it is new.
    fn intern(&mut self, record: &[u8]) -> Result<u32, Stopped> {
        let Self { rows, table, hasher, lookups } = self;
        *lookups += 1;
        if lookups.is_multiple_of(1 << 14) {
            monitor::checkpoint()?;
        }
        let hash = hasher.hash_one(record);
        if let Some(&known) = table.find(hash, |&known| &rows[known as usize] == record) {
            return Ok(known);
        }
        check_value_bytes(rows.items().len() + record.len())?;
        let number = rows.len() as u32;
        rows.push_row(record.iter().copied());
        table.insert_unique(hash, number, |&known| hasher.hash_one(&rows[known as usize]));
        Ok(number)
    }

    /// The records in use, ordered by how many words have them, most first; and for each record its position in
    /// that order. `by_rank` has the record of each word.
    fn by_frequency(&self, by_rank: &[u32]) -> (Vec<u32>, Vec<u32>) {
        // `None` marks a record that is not needed: an edit in whose place a text was chosen.
        let mut uses: Vec<Option<u32>> = vec![None; self.rows.len()];
        for &record in by_rank {
            *uses[record as usize].get_or_insert(0) += 1;
        }
        for record in self.rows.iter() {
            if let Some(Record::List(members)) = Record::parse(record) {
                for member in members {
                    uses[member as usize].get_or_insert(0);
                }
            }
        }
        let mut order: Vec<u32> = (0..uses.len() as u32).filter(|&record| uses[record as usize].is_some()).collect();
        order.sort_by_key(|&record| Reverse(uses[record as usize]));
        let mut numbers = vec![0; uses.len()];
        for (new, &old) in (0..).zip(&order) {
            numbers[old as usize] = new;
        }
        (order, numbers)
    }
}
