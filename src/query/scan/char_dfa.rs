//! Builds the automaton for scanning with a fold, or with symbols of several characters, since a scan reads one
//! character per transition. Each symbol is replaced by the characters of its folded text. If some symbols are
//! longer than a character, separators are allowed between symbols.

use std::sync::Arc;

use crate::automaton::{Alphabet, Dfa, Limits, Rows, SEPARATORS, Stopped, Symbol};
use crate::query::derived::minimal_dfa_of_graph;
use crate::query::fold::Fold;
use crate::query::searchable::Searchable;

/// A state of the NFA that reads characters. `S` is a state of the original automaton.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum CharState<S> {
    /// The start state, before anything is read. A match cannot begin with a separator.
    Start(S),
    /// In this state, just after a complete symbol.
    At(S),
    /// In this state, after a separator. It is never final, since a match cannot end with one.
    AfterSeparator(S),
    /// On a transition to the state `to`, after `read` characters of its symbol.
    Within { symbol: Symbol, read: u32, to: S },
}

/// The minimal DFA of the folded texts of the words of `automaton`, by the subset construction. For a word list, that
/// makes no more subsets than its trie has states.
pub fn build_char_dfa<W: Searchable<State: Ord>>(
    automaton: &W,
    alphabet: &Alphabet,
    fold: Fold,
    limits: Limits,
) -> Result<Dfa, Stopped> {
    let texts: Vec<String> = alphabet.texts().map(|text| fold.text(text)).collect();
    let separators = SEPARATORS.into_iter().filter(|&c| alphabet.has_long_symbols() && alphabet.get_char(c).is_none());
    let chars = Arc::new(Alphabet::of_chars(texts.iter().flat_map(|text| text.chars()).chain(separators.clone())));
    let separators: Vec<Symbol> = separators.filter_map(|c| chars.get_char(c)).collect();
    let mut spellings = Rows::default();
    for text in &texts {
        spellings.push_row(text.chars().filter_map(|c| chars.get_char(c)));
    }
    // The transition on the next character of `symbol`, of which `read` characters have been read.
    let read = |symbol: Symbol, read: u32, to: W::State| {
        let spelling = &spellings[symbol.index()];
        let is_last = read as usize + 1 == spelling.len();
        (
            spelling[read as usize],
            if is_last { CharState::At(to) } else { CharState::Within { symbol, read: read + 1, to } },
        )
    };

    let (mut steps, mut moves, mut move_count) = (Vec::new(), Vec::new(), 0);
    minimal_dfa_of_graph(chars.clone(), vec![CharState::Start(automaton.start())], limits, |subset, row| {
        let (mut agenda, mut is_final) = (subset.clone(), false);
        // A symbol that folds to nothing acts as an ε-transition.
        let mut reached_by_epsilon = hashbrown::HashSet::new();
        while let Some(member) = agenda.pop() {
            let state = match member {
                CharState::Within { symbol, read: count, to } => {
                    moves.push(read(symbol, count, to));
                    continue;
                }
                CharState::Start(state) | CharState::At(state) | CharState::AfterSeparator(state) => state,
            };
            is_final |= member == CharState::At(state) && automaton.is_final(state);
            if member != CharState::Start(state) {
                moves.extend(separators.iter().map(|&separator| (separator, CharState::AfterSeparator(state))));
            }
            automaton.push_transitions(state, 0, &mut steps);
            for step in steps.drain(..) {
                if !spellings[step.symbol.index()].is_empty() {
                    moves.push(read(step.symbol, 0, step.to));
                } else if reached_by_epsilon.insert(step.to) {
                    agenda.push(CharState::At(step.to));
                }
            }
        }
        move_count += moves.len();
        limits.check_transitions(move_count)?;
        moves.sort_unstable();
        moves.dedup();
        row.extend(
            moves
                .chunk_by(|a, b| a.0 == b.0)
                .map(|same_char| (same_char[0].0, same_char.iter().map(|it| it.1).collect())),
        );
        moves.clear();
        Ok(is_final)
    })
}
