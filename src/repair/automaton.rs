//! Repairs an answer that has states and edges: chooses the searches, and names the states of their result.

use std::sync::Arc;

use super::goal::GoalTable;
use super::graph::{Graph, extended_names};
use super::{Form, Found, Goal, Repair, dfa_search, nfa_search};
use crate::automaton::{Alphabet, EpsilonNfa, Symbol};
use crate::pipeline::{Block, Body, NamedNfa};

/// No repair is looked for where either side has more states, or its table more cells. A greedy repair is not bounded
/// by steps, and takes time quadratic in the states.
const MAX_STATES: usize = 1000;
const MAX_CELLS: usize = 50_000;

/// `answer` is the automaton of `block`, and `language` is the same with its edges split.
pub fn repair(
    block: &Block,
    answer: &NamedNfa,
    language: &EpsilonNfa,
    goal: &Goal,
    form: Form,
    most: usize,
) -> Found<Repair> {
    let asked = goal.reference.alphabet();
    let alphabet = Alphabet::union(&[&answer.nfa.graph.alphabet, asked]);
    let states = answer.names.len().max(goal.reference.state_count());
    if states > MAX_STATES || language.edges.len().max(states * alphabet.len()) > MAX_CELLS {
        return Found::nothing(0);
    }
    let graph = Graph::new(&answer.nfa, &alphabet);
    // A symbol that the reference lacks is taken for a slip, unless every state has an edge on it.
    let is_meant = |&symbol: &Symbol| asked.get(alphabet.text(symbol)).is_some() || graph.is_complete_on(symbol);
    let meant: Vec<Symbol> = alphabet.symbols().filter(is_meant).collect();
    let is_complete = meant.iter().all(|&symbol| graph.is_complete_on(symbol));
    let must_be_complete = form.is_complete || (form.stays_complete && is_complete);
    let columns = if must_be_complete { meant } else { alphabet.symbols().collect() };
    let mut found = as_dfa(&graph, &subset(&alphabet, &columns), &columns, language, goal, must_be_complete, most);

    let is_meant_as_dfa = graph.is_dfa() && (form.stays_dfa || is_complete || (answer.is_dfa && !form.expects_nfa));
    if form.is_dfa || form.is_complete || is_meant_as_dfa {
        found.is_for_dfa = true;
    } else {
        // Where both need as many edits, a DFA stays one, and an NFA need not become one.
        let is_tie_lost = usize::from(graph.is_dfa());
        let most = if found.repaired.is_some() { found.edits.saturating_sub(is_tie_lost) } else { most };
        let has_epsilon = form.expects_epsilon || graph.edges.keys().any(|(_, label)| label.is_empty());
        let as_nfa = nfa_search::search(&graph, &goal.table(&alphabet), has_epsilon, most);
        found = if as_nfa.repaired.is_some() { as_nfa } else { Found { at_least: as_nfa.at_least, ..found } };
    }
    found.map(|repaired| {
        let names = extended_names(answer, repaired.state_count());
        let edits = graph.edits_to(&repaired, &names, &alphabet);
        let mut is_kept: Vec<bool> = alphabet.texts().map(|text| asked.get(text).is_some()).collect();
        repaired.edges.keys().flat_map(|(_, label)| label).for_each(|symbol| is_kept[symbol.index()] = true);
        let kept: Vec<Symbol> = alphabet.symbols().filter(|symbol| is_kept[symbol.index()]).collect();
        let nfa = repaired.to_nfa(&alphabet, Arc::new(subset(&alphabet, &kept)));
        let body = Body::Graph(NamedNfa { nfa, names, order: answer.order, is_dfa: repaired.is_dfa() });
        let (pins, appearance, notes) = (block.pins.clone(), block.appearance.clone(), block.notes.clone());
        let repaired = Block { pins, appearance, notes, ..Block::new(&block.name, body) };
        Repair { repaired: (!edits.is_empty()).then_some(repaired), edits }
    })
}

fn subset(alphabet: &Alphabet, symbols: &[Symbol]) -> Alphabet {
    Alphabet::listed(symbols.iter().map(|&symbol| alphabet.text(symbol)).collect())
}

/// The search for a DFA over `alphabet`, whose symbols are the `columns` of the graph's own.
fn as_dfa(
    graph: &Graph,
    alphabet: &Alphabet,
    columns: &[Symbol],
    language: &EpsilonNfa,
    goal: &Goal,
    is_complete: bool,
    most: usize,
) -> Found<Graph> {
    let search = |variants: &[Arc<_>]| {
        let tables: Vec<GoalTable> = variants.iter().map(|dfa| GoalTable::new(dfa, alphabet)).collect();
        dfa_search::search(graph, columns, &tables, is_complete, most)
    };
    match goal.variants() {
        Some(all) => search(&all),
        None => {
            // Another way to treat the ignored words may need fewer edits.
            Found { at_least: 0, ..search(&[goal.nearest_to(language), goal.reference.clone()]) }
        }
    }
}
