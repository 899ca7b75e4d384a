//! Numbers of any width in a run of bytes. Bits are counted in 64 and every read is checked against
//! the bounds, so no file leads a read astray, on 32 bits either.

/// The bits that `value` needs.
pub fn width(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// The bits of `bytes` from `bit` on, at least 57 of them; zeros if no eight bytes are left.
#[inline]
pub fn bits_at(bytes: &[u8], bit: u64) -> u64 {
    let bytes = usize::try_from(bit / 8).ok().and_then(|at| bytes.get(at..at.checked_add(8)?)?.first_chunk());
    bytes.map_or(0, |bytes| u64::from_le_bytes(*bytes)) >> (bit % 8)
}

/// Lets a reader fetch any field with one load of eight bytes.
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
