//! Reads and writes bit fields of any width in a byte slice, lowest bit first. Bit positions are `u64` and every
//! read is bounds-checked, so no file can cause an overflow or a stray read, even on a 32-bit platform.

/// The number of bits that `value` needs, which is 0 for 0.
pub fn width(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// The bits of `bytes` from position `bit` on, at least 57 of them. Gives 0 if fewer than eight bytes are left
/// there.
#[inline]
pub fn bits_at(bytes: &[u8], bit: u64) -> u64 {
    let bytes = usize::try_from(bit / 8).ok().and_then(|at| bytes.get(at..at.checked_add(8)?)?.first_chunk());
    bytes.map_or(0, |bytes| u64::from_le_bytes(*bytes)) >> (bit % 8)
}

/// The number of zero bytes after packed fields. They let a reader fetch any field with one load of eight bytes.
pub const PADDING: usize = 8;

/// A number whose lowest `bits` are set, for `bits` below 64.
#[inline]
pub fn low_bits(bits: u32) -> u64 {
    (1 << bits) - 1
}

/// The field at `index`, among fields of `bits` each.
#[inline]
pub fn field(bytes: &[u8], index: u64, bits: u32) -> u64 {
    bits_at(bytes, index * u64::from(bits)) & low_bits(bits)
}

/// Appends fields of `bits` each, then zero bits up to a whole byte.
pub fn append_fields(bytes: &mut Vec<u8>, bits: u32, values: impl Iterator<Item = u64>) {
    let (mut waiting, mut count) = (0u128, 0);
    for value in values {
        waiting |= u128::from(value) << count;
        count += bits;
        if count >= 64 {
            bytes.extend((waiting as u64).to_le_bytes());
            (waiting, count) = (waiting >> 64, count - 64);
        }
    }
    bytes.extend(&waiting.to_le_bytes()[..count.div_ceil(8) as usize]);
}
