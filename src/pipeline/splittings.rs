//! The ways of splitting a text into symbols other than the one that [`Alphabet::split`] takes.

use hashbrown::HashMap;

use super::Block;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Limits, NfaState, SEPARATORS, Stopped, Symbol};

/// The steps from the offset `at` of `text`: each symbol that begins there, or `None` for a separator, with its end.
fn steps<'a>(alphabet: &'a Alphabet, text: &'a str, at: usize) -> impl Iterator<Item = (Option<Symbol>, usize)> + 'a {
    let ends = at + 1..=text.len().min(at + alphabet.longest_symbol());
    let symbols = ends.filter_map(move |end| Some((Some(alphabet.get(text.get(at..end)?)?), end)));
    let is_separator = text.get(at..).is_some_and(|rest| rest.starts_with(SEPARATORS));
    symbols.chain(is_separator.then_some((None, at + 1)))
}

pub fn has_several_splittings(alphabet: &Alphabet, text: &str) -> bool {
    let text = nfc(text);
    // For each offset, the number of splittings of the text from there on.
    let mut counts = vec![1u8; text.len() + 1];
    for at in (0..text.len()).rev() {
        counts[at] = steps(alphabet, &text, at).fold(0, |sum, (_, end)| counts[end].saturating_add(sum));
    }
    counts[0] > 1
}

impl Block {
    /// A splitting of `text` into symbols that the block accepts, by a search over pairs of an offset and a state.
    pub fn accepted_splitting(&self, text: &str, limits: Limits) -> Result<Option<Vec<Symbol>>, Stopped> {
        let (nfa, text) = (self.nfa(limits)?, nfc(text));
        let outgoing = nfa.outgoing();
        let mut stack: Vec<(usize, NfaState)> = nfa.starts.iter().map(|&start| (0, start)).collect();
        // The pair from which each pair was first reached, and the symbol that was read.
        let mut parents: HashMap<_, _> = stack.iter().map(|&pair| (pair, None)).collect();
        while let Some(pair @ (at, state)) = stack.pop() {
            if at == text.len() && nfa.finals[state.index()] {
                let path = std::iter::successors(parents[&pair], |(parent, _)| parents[parent]);
                let mut word: Vec<Symbol> = path.filter_map(|(_, symbol)| symbol).collect();
                word.reverse();
                return Ok(Some(word));
            }
            // The step that reads no text follows the ε edges, and a separator leaves the state as it is.
            for (symbol, end) in steps(&nfa.alphabet, &text, at).chain([(None, at)]) {
                let targets = outgoing[state.index()].iter().filter(|edge| edge.0 == symbol).map(|edge| edge.1);
                for next in targets.chain(symbol.is_none().then_some(state)) {
                    parents.entry((end, next)).or_insert_with(|| {
                        stack.push((end, next));
                        Some((pair, symbol))
                    });
                }
            }
            limits.check_states(parents.len())?;
        }
        Ok(None)
    }
}
