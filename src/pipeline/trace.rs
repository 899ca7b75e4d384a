//! All the runs of a word at once, on the automaton as it stands at some stage.

use std::collections::BTreeSet;

use super::Staged;
use crate::automaton::{Limits, StateId, Stopped, Symbol};

/// Where the runs of a word are after some of its symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moment {
    /// The symbol just read. Empty before the first.
    pub symbol: String,
    /// The states that some run is in, as ascending positions in [`Automaton::states`](crate::Automaton::states).
    pub states: Vec<usize>,
    /// The source and target of each edge that reads the symbol, and of each ε edge followed after it. An
    /// edge that reads several symbols is among them for each.
    pub edges: Vec<(usize, usize)>,
}

/// Follows all runs of `word`, and gives a moment before the first symbol and one after each. Each item of `word` is a
/// piece of text with its symbol, or with `None` if the alphabet has no such symbol.
pub fn trace(staged: &Staged, word: &[(&str, Option<Symbol>)], limits: Limits) -> Result<Vec<Moment>, Stopped> {
    let mut states = vec![BTreeSet::new(); word.len() + 1];
    let mut edges = vec![BTreeSet::new(); word.len() + 1];
    states[0].extend(staged.starts());
    let mut followed = 0;
    for read in 0..=word.len() {
        let mut agenda: Vec<StateId> = states[read].iter().copied().collect();
        while let Some(from) = agenda.pop() {
            for (label, to) in staged.edges(from) {
                let label = label.as_ref();
                let matched = label.iter().zip(&word[read..]).take_while(|&(&a, b)| Some(a) == b.1).count();
                for lit in &mut edges[read + usize::from(!label.is_empty())..=read + matched] {
                    lit.insert((from.index(), to.index()));
                }
                if matched == label.len() && states[read + matched].insert(to) && label.is_empty() {
                    agenda.push(to);
                }
                followed += 1 + matched;
            }
            limits.check_transitions(followed)?;
        }
    }
    let symbols = [""].into_iter().chain(word.iter().map(|piece| piece.0));
    let moment = |((symbol, states), edges): ((&str, BTreeSet<StateId>), BTreeSet<_>)| Moment {
        symbol: symbol.to_owned(),
        states: states.into_iter().map(StateId::index).collect(),
        edges: edges.into_iter().collect(),
    };
    Ok(symbols.zip(states).zip(edges).map(moment).collect())
}
