//! Writes `.fsb` files, as `docs/table-format.md` specifies them.

use std::borrow::Cow;

use super::bits::PADDING;
use super::dac_array::DacArray;
use super::format::{CHECKSUM_AT, DECLARED_ALPHABET, FIELDS_AT, MAGIC, START_IS_FINAL, acyclic_mark};
use super::pack::PackedTable;
use super::v2_sections::{HAS_VALUES, HAS_WEIGHTS};
use super::values::{Values, WordValue};
use super::weights::Weights;
use super::word_data::{ENTRY_COST, WordData};
use crate::automaton::{ClassTransition, Dfa, Limits, Rows, Stopped, SymbolClass, monitor};
use crate::lexicon::{RankError, word_counts};

/// Smaller tables get no acyclic mark, since a reader searches them for a cycle in next to no time.
const MIN_CELLS_TO_MARK: usize = 4096;

/// The bytes of a file of version 1, which holds the automaton alone.
pub fn encode(packed: &PackedTable) -> Vec<u8> {
    let mut file = header_and_cells(packed, 1, 0);
    write_checksum(&mut file);
    file
}

/// Why a file of version 2 cannot be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EncodeError {
    #[error("{0}, so its words have no ranks")]
    Unranked(#[from] RankError),
    #[error("the weights of a word add up to more than 18446744073709551615")]
    WeightOverflow,
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// The bytes of a file of version 2: the automaton with its rank offsets, and the weights and values of `entries`.
/// `dfa` must have no dead states. Entries for words that it does not accept are left out.
pub fn encode_ranked(dfa: &Dfa, entries: &WordData, limits: Limits) -> Result<Vec<u8>, EncodeError> {
    let counts = word_counts(dfa)?;
    let word_count = counts[dfa.start().index()];
    let dfa = with_a_class_per_symbol(dfa, limits)?;
    let packed = PackedTable::with_a_code_per_class(&dfa, limits)?;
    let mut rank_offsets = vec![0; packed.cell_count];
    for state in dfa.states() {
        let mut before = u64::from(dfa.is_final(state));
        for transition in dfa.row(state) {
            rank_offsets[packed.cell_of(state, transition.class)] = before;
            before += counts[transition.to.index()];
        }
    }
    let flags = (u32::from(entries.has_values()) * HAS_VALUES) | (u32::from(entries.has_weights()) * HAS_WEIGHTS);
    let mut file = header_and_cells(&packed, 2, flags);
    file.extend(word_count.to_le_bytes());
    DacArray::append(&mut file, rank_offsets.iter().copied());
    if flags != 0 {
        limits.check_cost(word_count.try_into().unwrap_or(usize::MAX), ENTRY_COST)?;
        let ranks = ranks_of(entries, &packed, &rank_offsets)?;
        if let Some(weights) = &entries.weights {
            let sums = weights_by_rank(weights, &ranks, word_count as usize).filter(|_| !entries.has_weight_overflow);
            Weights::append(&mut file, &sums.ok_or(EncodeError::WeightOverflow)?);
        }
        if let Some(pairs) = &entries.pairs {
            let pairs = values_by_rank(pairs, &ranks, word_count as usize, entries.values.len());
            // With symbols of several characters, a word has several spellings, and an edit would fit only one.
            let words = Some(&entries.words).filter(|_| !dfa.alphabet().has_long_symbols());
            Values::append(&mut file, &pairs, words, entries.values.strings())?;
        }
    }
    file.extend([0; PADDING]);
    write_checksum(&mut file);
    Ok(file)
}

/// `dfa` with a symbol class for each symbol. The symbols of one class have different rank offsets, so each needs
/// its own cell.
fn with_a_class_per_symbol(dfa: &Dfa, limits: Limits) -> Result<Cow<'_, Dfa>, Stopped> {
    if dfa.classes().is_singletons() {
        return Ok(Cow::Borrowed(dfa));
    }
    limits.check_transitions(dfa.transition_count())?;
    let mut rows = Rows::default();
    for state in dfa.states() {
        rows.push_row(dfa.transitions(state).map(|(symbol, to)| ClassTransition { class: SymbolClass(symbol.0), to }));
    }
    Ok(Cow::Owned(Dfa::by_symbol(dfa.alphabet().clone(), dfa.finals().to_vec(), rows).starting_at(dfa.start())))
}

/// The rank of each word of `entries`, or `None` for one that is not accepted. There must be fewer than 2³² ranks.
fn ranks_of(entries: &WordData, packed: &PackedTable, rank_offsets: &[u64]) -> Result<Vec<Option<u32>>, Stopped> {
    let dfa = packed.dfa;
    let rank = |word: &str| {
        let (mut state, mut rank) = (dfa.start(), 0);
        for symbol in dfa.alphabet().split(word).ok()? {
            let next = dfa.next(state, symbol)?;
            rank += rank_offsets[packed.cell_of(state, SymbolClass(symbol.0))];
            state = next;
        }
        dfa.is_final(state).then_some(rank as u32)
    };
    let mut ranks = Vec::with_capacity(entries.words.len());
    for word in entries.words.iter() {
        if ranks.len().is_multiple_of(1 << 12) {
            monitor::checkpoint()?;
        }
        ranks.push(rank(word));
    }
    Ok(ranks)
}

/// The total weight of each rank, where `weights` and `ranks` are parallel. `None` if a sum overflows.
fn weights_by_rank(weights: &[u64], ranks: &[Option<u32>], word_count: usize) -> Option<Vec<u64>> {
    let mut sums = vec![0u64; word_count];
    for (&weight, rank) in weights.iter().zip(ranks) {
        if let Some(rank) = *rank {
            sums[rank as usize] = sums[rank as usize].checked_add(weight)?;
        }
    }
    Some(sums)
}

/// Groups `pairs` into a row per rank. A row has each value once, in the order of first occurrence.
fn values_by_rank(
    pairs: &[WordValue],
    ranks: &[Option<u32>],
    word_count: usize,
    value_count: usize,
) -> Rows<WordValue> {
    let all =
        Rows::group(word_count, pairs.iter().filter_map(|&pair| Some((ranks[pair.word as usize]? as usize, pair))));
    let mut last_rank_with = vec![u32::MAX; value_count];
    let mut rows = Rows::with_capacity(word_count, pairs.len());
    for (rank, row) in (0..).zip(all.iter()) {
        let is_new = |pair: &WordValue| std::mem::replace(&mut last_rank_with[pair.value as usize], rank) != rank;
        rows.push_row(row.iter().copied().filter(is_new));
    }
    rows
}

/// The part of a file that both versions have, up to the padding after the cells. The checksum is left at 0.
/// `flags` are those that version 2 adds.
fn header_and_cells(packed: &PackedTable, version: u32, flags: u32) -> Vec<u8> {
    let alphabet = packed.dfa.alphabet();
    let start = packed.packed_state(packed.dfa.start());
    let flags = flags | (u32::from(alphabet.is_declared()) * DECLARED_ALPHABET) | ((start as u32 & 1) * START_IS_FINAL);
    let text_length: usize = alphabet.texts().map(str::len).sum();
    let fields = [
        flags,
        alphabet.len() as u32,
        text_length as u32,
        packed.highest_code,
        packed.cell_count as u32,
        (start >> 1) as u32,
    ];
    let symbols = alphabet.symbols().flat_map(|symbol| [packed.code(symbol), alphabet.text(symbol).len() as u32]);

    let mut file = MAGIC.to_vec();
    file.extend([version, 0].into_iter().chain(fields).chain(symbols).flat_map(u32::to_le_bytes));
    file.extend(alphabet.texts().flat_map(str::bytes));
    let (cells_at, cell_bits) = (file.len(), u64::from(packed.cell_bits()));
    let cell_bytes = (packed.cell_count as u64 * cell_bits).div_ceil(8) as usize;
    file.resize(cells_at + cell_bytes + 3 * 8, 0);
    // Cells are written through 64-bit words that never overlap, since a load that straddles an earlier store has
    // to wait for it. A cell touches two such words, which the spare bytes at the end allow for.
    let words = file[cells_at..].as_chunks_mut::<8>().0;
    let mut write = |index: usize, cell: u64| {
        let bit = index as u64 * cell_bits;
        let (at, shifted) = ((bit / 64) as usize, u128::from(cell) << (bit % 64));
        for (word, part) in words[at..at + 2].iter_mut().zip([shifted as u64, (shifted >> 64) as u64]) {
            *word = (u64::from_le_bytes(*word) | part).to_le_bytes();
        }
    };
    packed.for_each_cell(&mut write);
    if version == 1 && packed.is_acyclic_and_trim && packed.cell_count >= MIN_CELLS_TO_MARK {
        write(0, acyclic_mark(packed.cell_count as u32, packed.code_bits()));
    }
    file.truncate(cells_at + cell_bytes + PADDING);
    file
}

/// Fills in the checksum of an otherwise complete file.
pub(super) fn write_checksum(file: &mut [u8]) {
    let checksum = crc32fast::hash(&file[FIELDS_AT..]);
    file[CHECKSUM_AT..FIELDS_AT].copy_from_slice(&checksum.to_le_bytes());
}
