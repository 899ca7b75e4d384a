//! Runs a word on all paths of an NFA at once, by moving the set of current states one symbol at a time.

use super::moves::Moves;
use crate::automaton::{EpsilonNfa, Limits, NfaState, Stopped, Symbol};

/// Gives the last set, and stops early at the empty set. `observe` gets the number of symbols read, the previous set
/// and the current set.
pub fn run(
    nfa: &EpsilonNfa,
    word: &[Symbol],
    limits: Limits,
    mut observe: impl FnMut(usize, &[NfaState], &[NfaState]),
) -> Result<Vec<NfaState>, Stopped> {
    let moves = Moves::forwards(nfa);
    let mut current = moves.closure(&nfa.starts);
    observe(0, &[], &current);
    let mut work = 0;
    for (read, &symbol) in (1..).zip(word) {
        let next = moves.closure(&moves.targets_of_set(&current, symbol));
        work += moves.work(&current, Some(symbol)) + moves.work(&next, None);
        limits.check_transitions(work / 4)?;
        observe(read, &current, &next);
        current = next;
        if current.is_empty() {
            break;
        }
    }
    Ok(current)
}
