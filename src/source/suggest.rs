//! Finds the known name that a misspelt one resembles, for "did you mean …?".

/// The candidate with the least edit distance from `typed`, if that is small enough for a typo: a third of the longer
/// text's length, but from 1 to 3 edits. Case is ignored, and swapping two neighbours is one edit. `typed` itself is
/// never suggested.
pub fn closest_match<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Both bounds keep a file with thousands of unknown names from taking quadratic time.
    const MAX_CANDIDATES: usize = 500;
    const MAX_TYPED_CHARS: usize = 40;
    let length = typed.chars().count();
    let lower = typed.to_lowercase();
    let scored = candidates.into_iter().take(MAX_CANDIDATES).filter_map(|candidate| {
        let candidate_length = candidate.chars().count();
        // Any two single characters are one edit apart, so they may differ only in case.
        let max_distance =
            if length.max(candidate_length) == 1 { 0 } else { (length.max(candidate_length) / 3).clamp(1, 3) };
        let is_plausible =
            candidate != typed && length <= MAX_TYPED_CHARS && length.abs_diff(candidate_length) <= max_distance;
        let distance = is_plausible.then(|| strsim::osa_distance(&lower, &candidate.to_lowercase()))?;
        (distance <= max_distance).then_some((distance, candidate))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}
