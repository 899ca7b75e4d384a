//! Warns of consecutive symbols that Unicode normalization would compose or reorder, such as `e` and U+0301.
//!
//! Every query is normalized to NFC first, so no query can follow a path that reads such a pair.

use crate::automaton::show::{cited, escape};
use crate::automaton::unicode::{is_stable, nfc};
use crate::automaton::{Limits, Rows, Symbol};
use crate::pipeline::{Block, Body};
use crate::source::{Code, Problem};

/// The warning for the first such pair on a path from a start state to a final state, if there is one.
///
/// From each edge whose symbol can combine with the one before, the search goes backwards over ε edges to the symbols
/// that can precede it. It gives up silently after a fixed number of steps.
pub fn lint_unnormalized_pairs(block: &Block, limits: Limits) -> Option<Problem> {
    // A larger alphabet is taken to have the composed letters too. Alphabets with symbols of several characters are
    // skipped as well, since their words are written with spaces between the symbols.
    const MAX_SYMBOLS: usize = 500;
    // The search can be quadratic, and a warning is not worth a noticeable delay.
    const MAX_STEPS: usize = 1_000_000;
    let Body::Graph(graph) = &block.body else { return None };
    let alphabet = &graph.nfa.graph.alphabet;
    let may_combine = |symbol: Symbol| alphabet.char(symbol).is_some_and(|c| !is_stable(c));
    if alphabet.len() > MAX_SYMBOLS || alphabet.has_long_symbols() || !alphabet.symbols().any(may_combine) {
        return None;
    }
    let nfa = block.nfa(limits).ok()?;
    let (outgoing, reachable, live) = (nfa.outgoing(), nfa.reachable(), nfa.live());
    let incoming =
        Rows::group(nfa.state_count(), nfa.edges.iter().map(|edge| (edge.to.index(), (edge.label, edge.from))));
    let mut steps = 0;
    for edge in nfa.edges.iter().filter(|edge| live[edge.to.index()]) {
        let Some(second) = edge.label.filter(|&symbol| may_combine(symbol)) else { continue };
        let (mut stack, mut seen) = (vec![edge.from], hashbrown::HashSet::new());
        while let Some(state) = stack.pop() {
            for &(label, from) in incoming[state.index()].iter().filter(|(_, from)| reachable[from.index()]) {
                steps += 1;
                (steps < MAX_STEPS).then_some(())?;
                let Some(first) = label else {
                    stack.extend(seen.insert(from).then_some(from));
                    continue;
                };
                let pair = [alphabet.text(first), alphabet.text(second)].concat();
                let normal = nfc(&pair);
                steps += if normal == pair { 0 } else { outgoing[from.index()].len() };
                // There is no need to warn if the composed letter can be read in the pair's place.
                let reads_composed = alphabet.get(&normal).is_some_and(|composed| {
                    block.is_regex || outgoing[from.index()].iter().any(|other| other.0 == Some(composed))
                });
                if normal != pair && !reads_composed {
                    let (first, second) = (cited(alphabet.text(first)), escape(alphabet.char(second)?));
                    let message = format!(
                        "no word can have `{second}` right after {first}, since text is normalized and has {} instead",
                        cited(&normal)
                    );
                    let help = format!(
                        "write \"{normal}\" as one label; as it is, the words on this path are listed but never accepted"
                    );
                    return Some(Problem::warning(Code::Notation, message).help(help));
                }
            }
        }
    }
    None
}
