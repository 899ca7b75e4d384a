//! The trie of a finite language, for the `trie` stage and for lessons. The builder itself never makes one.

use crate::automaton::{ClassTransition, Dfa, DfaState, Limits, Rows, Stopped};

/// Unfolds an acyclic automaton into a tree, numbered breadth first.
pub fn trie(dfa: &Dfa, limits: Limits) -> Result<Dfa, Stopped> {
    // For each state of the trie, the state of `dfa` that it copies. This also serves as the queue.
    let mut originals = vec![dfa.start()];
    let mut rows = Rows::default();
    while let Some(&original) = originals.get(rows.len()) {
        for (symbol, target) in dfa.transitions(original) {
            rows.push(ClassTransition {
                class: crate::automaton::SymbolClass(symbol.0),
                to: DfaState::new(originals.len()),
            });
            originals.push(target);
        }
        rows.end_row();
        limits.check_states(originals.len())?;
    }
    let finals = originals.iter().map(|&original| dfa.is_final(original)).collect();
    Ok(Dfa::by_symbol(dfa.alphabet().clone(), finals, rows))
}
