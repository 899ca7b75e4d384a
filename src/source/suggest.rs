//! "Did you mean …?"

/// The candidate that `typed` is most likely a slip for, if any is close.
pub fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Both bounds keep a file with thousands of slips from taking quadratic time.
    const MOST_CANDIDATES: usize = 500;
    const LONGEST: usize = 40;
    let length = typed.chars().count();
    let lower = typed.to_lowercase();
    let scored = candidates.into_iter().take(MOST_CANDIDATES).filter_map(|candidate| {
        let other = candidate.chars().count();
        // One changed character of one is no likeness.
        let allowed = if length.max(other) == 1 { 0 } else { (length.max(other) / 3).clamp(1, 3) };
        let is_plausible = candidate != typed && length <= LONGEST && length.abs_diff(other) <= allowed;
        let distance = is_plausible.then(|| strsim::osa_distance(&lower, &candidate.to_lowercase()))?;
        (distance <= allowed).then_some((distance, candidate))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}
