//! Builds the automaton for scanning with a fold, or with symbols of several characters, since a scan reads one
//! character per transition. Each symbol is replaced by the characters of its folded text. If some symbols are
//! longer than a character, separators are allowed between symbols.

use std::sync::Arc;

use crate::automaton::{Alphabet, Dfa, Limits, Rows, SEPARATORS, Stopped, Symbol};
use crate::query::derived::minimal_dfa_of_graph;
use crate::query::fold::TextFolding;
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
    folding: TextFolding,
    limits: Limits,
) -> Result<Dfa, Stopped> {
    let texts: Vec<String> = alphabet.texts().map(|text| folding.text(text)).collect();
    let separators = SEPARATORS.into_iter().filter(|&c| alphabet.has_long_symbols() && alphabet.get_char(c).is_none());
    let chars = Arc::new(Alphabet::of_chars(texts.iter().flat_map(|text| text.chars()).chain(separators.clone())));
    let separators: Vec<Symbol> = separators.filter_map(|c| chars.get_char(c)).collect();
    let mut spellings = Rows::default();
    for text in &texts {
        spellings.push_row(text.chars().filter_map(|c| chars.get_char(c)));
    }
    // The transition on the next character of `symbol`, of which `read` characters have been read. It has no
    // character if the symbol folds to nothing.
    let read = |symbol: Symbol, read: u32, to: W::State| {
        let spelling = &spellings[symbol.index()];
        let is_last = read as usize + 1 >= spelling.len();
        (
            spelling.get(read as usize).copied(),
            if is_last { CharState::At(to) } else { CharState::Within { symbol, read: read + 1, to } },
        )
    };

    let absorptions: Vec<(Symbol, Symbol)> =
        folding.absorptions().filter_map(|(first, second)| chars.get_char(first).zip(chars.get_char(second))).collect();
    let absorbed_by = |char: Symbol| absorptions.iter().find(|pair| pair.0 == char).map(|pair| pair.1);

    let (mut steps, mut moves, mut move_count) = (Vec::new(), Vec::new(), 0);
    // A node is a subset, and the character that the last one that was read absorbs.
    let start = (vec![CharState::Start(automaton.start())], None);
    minimal_dfa_of_graph(chars.clone(), start, limits, |(subset, absorbed), row| {
        let (mut agenda, mut is_final) = (subset.clone(), false);
        // A symbol that folds to nothing acts as an ε-transition, and so does a character that is absorbed.
        let mut reached_by_epsilon = hashbrown::HashSet::new();
        while let Some(member) = agenda.pop() {
            let mut add_move = |char: Option<Symbol>, to| match char.filter(|_| char != *absorbed) {
                Some(char) => moves.push((char, to)),
                None => agenda.extend(reached_by_epsilon.insert(to).then_some(to)),
            };
            let state = match member {
                CharState::Within { symbol, read: count, to } => {
                    let (char, to) = read(symbol, count, to);
                    add_move(char, to);
                    continue;
                }
                CharState::Start(state) | CharState::At(state) | CharState::AfterSeparator(state) => state,
            };
            is_final |= member == CharState::At(state) && automaton.is_final(state);
            for &separator in separators.iter().filter(|_| member != CharState::Start(state)) {
                add_move(Some(separator), CharState::AfterSeparator(state));
            }
            automaton.push_transitions(state, 0, &mut steps);
            for step in steps.drain(..) {
                let (char, to) = read(step.symbol, 0, step.to);
                add_move(char, to);
            }
        }
        move_count += moves.len();
        limits.check_transitions(move_count)?;
        moves.sort_unstable();
        moves.dedup();
        row.extend(moves.chunk_by(|a, b| a.0 == b.0).map(|same_char| {
            let char = same_char[0].0;
            (char, (same_char.iter().map(|it| it.1).collect(), absorbed_by(char)))
        }));
        moves.clear();
        Ok(is_final)
    })
}
