#![no_main]

use fsac::Table;

/// Mends the length and the checksum, as a forger would, so that changes reach the queries.
fn forged(input: &[u8]) -> Option<Vec<u8>> {
    let field = |at: usize| Some(u64::from(u32::from_le_bytes(*input.get(at..)?.first_chunk()?)));
    let width = |value: u64| u64::from(u64::BITS - value.leading_zeros());
    let cell_bytes = (field(32)? * (width(field(28)?) + 1 + width(field(32)?))).div_ceil(8);
    let length = Some(40 + 8 * field(20)? + field(24)? + cell_bytes).filter(|&length| length < 1 << 16)?;
    let mut file = input.to_vec();
    file.resize(length as usize, 0);
    file.extend([0; 8]);
    let checksum = crc32fast::hash(&file[16..]);
    file[12..16].copy_from_slice(&checksum.to_le_bytes());
    Some(file)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let text = String::from_utf8_lossy(&input[input.len().saturating_sub(6)..]);
    for file in [Some(input.to_vec()), forged(input)].into_iter().flatten() {
        if let Ok(table) = Table::from_bytes(&file) {
            fsac_fuzz::query(&table, text.trim_matches('\0'));
        }
    }
});
