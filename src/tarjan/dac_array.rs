//! Directly addressable codes (Brisaboa, Ladra and Navarro, 2013): an array in which small numbers take few bits
//! and any number is read in constant time.
//!
//! The first layer has the low bits of every number. Numbers that need more bits are flagged, and the next layer
//! has their next bits, in the same order. So a number's index in the next layer is the count of set flags before
//! its own.

use super::bits::{append_fields, bits_at, field, low_bits, width};
use super::cursor::{Cursor, TableLoadError, require};

/// The most layers that the format allows.
const MAX_LAYERS: u32 = 8;
/// The most bits per number that the format allows in one layer.
const MAX_LAYER_BITS: u32 = 32;
/// A block is 64 flags, followed by the 32-bit count of the flags set in all earlier blocks.
const BLOCK_BYTES: u64 = 12;

/// The position and shape of one array in a file. At least eight bytes of the file must follow the array, since
/// reads load eight bytes at a time.
#[derive(Clone, Debug)]
pub struct DacArray {
    layers: Vec<Layer>,
}

/// One layer of an array: `count` fields of `bits` each, and their flags. Positions are byte offsets in the file.
#[derive(Clone, Copy, Debug)]
struct Layer {
    count: u64,
    bits: u32,
    fields_at: usize,
    /// `None` in the last layer, which has no flags.
    flags_at: Option<usize>,
}

impl DacArray {
    /// Reads the shape of the array at `cursor`, and skips its contents. Every number takes at least one bit, so
    /// the array's length is bounded by the file's.
    pub fn parse(cursor: &mut Cursor) -> Result<Self, TableLoadError> {
        const MALFORMED: &str = "one of its arrays is malformed";
        let layer_count = cursor.u32()?;
        require((1..=MAX_LAYERS).contains(&layer_count), MALFORMED)?;
        let (mut layers, mut all_bits) = (Vec::<Layer>::new(), 0);
        for layer in 1..=layer_count {
            let (count, bits) = (u64::from(cursor.u32()?), cursor.u32()?);
            require((1..=MAX_LAYER_BITS).contains(&bits) && all_bits + bits <= u64::BITS, MALFORMED)?;
            require(layers.last().is_none_or(|above| count <= above.count), MALFORMED)?;
            all_bits += bits;
            let fields_at = cursor.skip((count * u64::from(bits)).div_ceil(8))?.start;
            let flags = (layer < layer_count).then(|| cursor.skip(count.div_ceil(64) * BLOCK_BYTES)).transpose()?;
            layers.push(Layer { count, bits, fields_at, flags_at: flags.map(|flags| flags.start) });
        }
        Ok(Self { layers })
    }

    pub fn len(&self) -> u64 {
        self.layers[0].count
    }

    /// The number at `index`, or 0 beyond the end.
    #[inline]
    pub fn get(&self, file: &[u8], mut index: u64) -> u64 {
        let (mut number, mut shift) = (0, 0);
        for layer in &self.layers {
            if index >= layer.count {
                break;
            }
            number |= field(&file[layer.fields_at..], index, layer.bits) << shift;
            let Some(flags_at) = layer.flags_at else { break };
            let block = &file[flags_at + (index / 64 * BLOCK_BYTES) as usize..];
            let (flags, place) = (bits_at(block, 0), (index % 64) as u32);
            if flags >> place & 1 == 0 {
                break;
            }
            // The flags set in earlier blocks, plus those set before this one in its block.
            index = (bits_at(block, 64) & low_bits(32)) + u64::from((flags & low_bits(place)).count_ones());
            shift += layer.bits;
        }
        number
    }

    /// Appends `numbers` to `file` as an array. There must be fewer than 2³² of them.
    pub fn append(file: &mut Vec<u8>, numbers: impl Iterator<Item = u64> + Clone) {
        // For each bit position, how many numbers would have a field in a layer that starts at that bit.
        let mut count_at_bit = [0u64; 65];
        for number in numbers.clone() {
            count_at_bit[width(number).max(1) as usize - 1] += 1;
        }
        for bits in (0..64).rev() {
            count_at_bit[bits] += count_at_bit[bits + 1];
        }
        let widths = cheapest_widths(&count_at_bit);
        file.extend((widths.len() as u32).to_le_bytes());
        let mut shift = 0;
        for (layer, &bits) in (1..).zip(&widths) {
            file.extend([count_at_bit[shift] as u32, bits].into_iter().flat_map(u32::to_le_bytes));
            let rests = numbers.clone().map(|number| number >> shift).filter(|&rest| shift == 0 || rest > 0);
            append_fields(file, bits, rests.clone().map(|rest| rest & low_bits(bits)));
            if layer < widths.len() {
                append_flags(file, rests.map(|rest| rest >> bits > 0));
            }
            shift += bits as usize;
        }
    }
}

/// Appends the flags of one layer, in blocks of [`BLOCK_BYTES`].
fn append_flags(file: &mut Vec<u8>, flags: impl Iterator<Item = bool>) {
    let (mut flags, mut before) = (flags.peekable(), 0u32);
    while flags.peek().is_some() {
        let block = (0..64).zip(&mut flags).fold(0u64, |block, (place, flag)| block | u64::from(flag) << place);
        file.extend(block.to_le_bytes());
        file.extend(before.to_le_bytes());
        before += block.count_ones();
    }
}

/// The widths of the layers that make the array smallest, by dynamic programming. `count_at_bit[bit]` is the number of
/// fields in a layer that starts at `bit`.
fn cheapest_widths(count_at_bit: &[u64; 65]) -> Vec<u32> {
    /// Each layer costs a reader a cache miss, so fewer are written than the format allows.
    const MAX_LAYERS_WRITTEN: usize = 4;
    /// A layer's count and width.
    const LAYER_HEADER_BITS: u64 = 64;
    let widest = count_at_bit.iter().position(|&count| count == 0).unwrap_or(64).max(1);
    // For each starting bit, the size in bits and the widths of the best layers from there on. Each round allows
    // one more layer: starts ascend, so the entries that a start reads are still those of the round before.
    let mut cheapest: Vec<Option<(u64, Vec<u32>)>> = vec![None; widest];
    for _ in 0..MAX_LAYERS_WRITTEN {
        for start in 0..widest {
            let plans = (1..=(widest - start).min(MAX_LAYER_BITS as usize)).filter_map(|bits| {
                let own = LAYER_HEADER_BITS + count_at_bit[start] * bits as u64;
                let Some(rest) = cheapest.get(start + bits) else { return Some((own, vec![bits as u32])) };
                let (cost, widths) = rest.as_ref()?;
                Some((
                    own + count_at_bit[start].div_ceil(64) * BLOCK_BYTES * 8 + cost,
                    [&[bits as u32], &widths[..]].concat(),
                ))
            });
            cheapest[start] = plans.min();
        }
    }
    cheapest.swap_remove(0).map(|(_, widths)| widths).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn numbers_of_any_spread_read_back() {
        for_seeds(30, |rng| {
            let (widest, skew) = (rng.u32(..=64), rng.i32(0..12));
            let mut draw = || rng.u64(..).checked_shr(64 - (f64::from(widest) * rng.f64().powi(skew)) as u32);
            let numbers: Vec<u64> = (0..widest * 13 % 700).map(|_| draw().unwrap_or(0)).collect();
            let mut file = Vec::new();
            DacArray::append(&mut file, numbers.iter().copied());
            let mut cursor = Cursor::new(&file);
            let array = DacArray::parse(&mut cursor).unwrap();
            assert!(cursor.is_at_end());
            file.extend([0; 8]);
            assert!((0..=array.len()).map(|index| array.get(&file, index)).eq(numbers.into_iter().chain([0])));
        });
    }

    #[test]
    fn a_few_large_numbers_do_not_widen_the_others() {
        let mut file = Vec::new();
        DacArray::append(&mut file, (0..8000).map(|index| if index % 1000 == 0 { u64::MAX } else { 3 }));
        assert!(file.len() < 8000 / 2, "{}", file.len());
    }
}
