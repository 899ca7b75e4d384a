//! Counts the words that are accepted from each state. Ranks are computed from these counts.

use crate::automaton::Dfa;

/// Why the words of a language cannot be numbered with 64-bit ranks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RankError {
    #[error("the language is infinite")]
    Infinite,
    #[error("the language has more than 2^64 words")]
    TooMany,
}

/// For each state, the number of words that are accepted from it. `dfa` must have no dead states, since any cycle
/// is taken for an infinite language.
pub fn word_counts(dfa: &Dfa) -> Result<Vec<u64>, RankError> {
    let order = dfa.topological_order();
    if order.len() < dfa.state_count() {
        return Err(RankError::Infinite);
    }
    let mut counts = vec![0u64; dfa.state_count()];
    for &state in order.iter().rev() {
        let sum = dfa.row(state).iter().try_fold(u64::from(dfa.is_final(state)), |sum, transition| {
            let symbols = dfa.classes().members(transition.class).len() as u64;
            sum.checked_add(counts[transition.to.index()].checked_mul(symbols)?)
        });
        counts[state.index()] = sum.ok_or(RankError::TooMany)?;
    }
    Ok(counts)
}
