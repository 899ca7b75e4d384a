//! What an exercise may ask of an automaton beyond its language, and where one falls short.

use std::borrow::Cow;

use crate::automaton::show::{self, cited};
use crate::automaton::{Alphabet, NfaState, SourceLabel, choices};
use crate::automaton::{Nondeterminism, find_nondeterminism};
use crate::minimize::minimize;
use crate::pipeline::{Block, Body, NamedDfa, NamedNfa, Stage, Staged};

choices! {
    /// What an exercise may ask of a submission besides the right language.
    pub enum Requirement {
        /// One start state, one symbol per edge, and no choice between edges
        Dfa = "dfa",
        /// Every state has an edge for every symbol
        Complete = "complete",
        /// A DFA with no state to spare; a complete one may have its trap
        Minimal = "minimal",
    }
}

/// Each requirement that `block` misses, with a sentence. `alphabet` is that of the exercise.
pub fn shortcomings(block: &Block, required: &[Requirement], alphabet: &Alphabet) -> Vec<(Requirement, String)> {
    let graph = match &block.body {
        _ if required.is_empty() => return Vec::new(),
        Body::Graph(graph) if !block.is_regex && block.written.is_none() => graph,
        other => {
            let kind = match other {
                Body::Graph(_) if block.is_regex => "a regular expression",
                Body::Graph(_) => "a grammar",
                Body::Formulas { .. } => "an automaton with formulas on its edges",
                Body::Table { .. } => "a compiled table",
                _ => "a list of words",
            };
            return vec![(
                Requirement::Dfa,
                format!("not a DFA: this is {kind}, and the exercise asks for states and edges"),
            )];
        }
    };
    let asks = |requirement| required.contains(&requirement);
    let (nondeterminism, missing_edge) = (nondeterminism(graph), missing_edge(graph, alphabet));
    let redundant_state = (asks(Requirement::Minimal) && nondeterminism.is_none())
        .then(|| redundant_state(graph, missing_edge.is_none() || asks(Requirement::Complete)));
    let found = [
        (
            Requirement::Dfa,
            "not a DFA",
            nondeterminism.filter(|_| asks(Requirement::Dfa) || asks(Requirement::Minimal)),
        ),
        (Requirement::Complete, "not complete", missing_edge.filter(|_| asks(Requirement::Complete))),
        (Requirement::Minimal, "not minimal", redundant_state.flatten()),
    ];
    found
        .into_iter()
        .filter_map(|(missed, verdict, reason)| Some((missed, format!("{verdict}: {}", reason?))))
        .collect()
}

/// A sentence about the first reason why the automaton is no DFA.
fn nondeterminism(NamedNfa { nfa, names, .. }: &NamedNfa) -> Option<String> {
    let (graph, name) = (&nfa.graph, |state: NfaState| cited(&names[state.index()]));
    let edge = |at: usize| format!("the edge from {} to {}", name(graph.edges[at].from), name(graph.edges[at].to));
    if let Some(at) = graph.edges.iter().position(|edge| matches!(edge.label, SourceLabel::Word(_))) {
        let word = graph.alphabet.spell(nfa.word(&graph.edges[at].label));
        return Some(format!("{} reads several symbols at once, {}", edge(at), cited(&word)));
    }
    Some(match find_nondeterminism(nfa).next()? {
        Nondeterminism::SeveralStarts => {
            format!("both {} and {} are start states", name(graph.starts[0]), name(graph.starts[1]))
        }
        Nondeterminism::Epsilon { edge: at } => format!("{} is an ε edge", edge(at)),
        Nondeterminism::Edges { first, second, symbol } => {
            let (first, second) = (graph.edges[first], graph.edges[second]);
            let symbol = cited(&show::word(&graph.alphabet, &[symbol]));
            format!(
                "state {} has two edges on {symbol}, to {} and {}",
                name(first.from),
                name(first.to),
                name(second.to)
            )
        }
    })
}

/// A sentence about the first state that lacks an edge on a symbol of its own alphabet or of the one that is `asked`
/// for.
fn missing_edge(NamedNfa { nfa, names, .. }: &NamedNfa, asked: &Alphabet) -> Option<String> {
    let own = &nfa.graph.alphabet;
    let all = Alphabet::declared(asked.texts().chain(own.texts()).collect());
    nfa.graph.outgoing().iter().enumerate().find_map(|(state, edges)| {
        let first_symbols = edges.iter().filter_map(|(label, _)| nfa.word(label).first());
        let present: hashbrown::HashSet<&str> = first_symbols.map(|&symbol| own.text(symbol)).collect();
        let missing = all.symbols().find(|&symbol| !present.contains(all.text(symbol)))?;
        Some(format!("state {} has no edge on {}", cited(&names[state]), cited(&show::word(&all, &[missing]))))
    })
}

/// A sentence about a state that a minimal DFA would not have. `graph` must be a DFA.
fn redundant_state(graph: &NamedNfa, may_have_trap: bool) -> Option<String> {
    let name = |state: usize| cited(&graph.names[state]);
    let (reachable, live) = (graph.nfa.graph.reachable(), graph.nfa.graph.live());
    if let Some(state) = reachable.iter().position(|is_reachable| !is_reachable) {
        return Some(format!("state {} cannot be reached", name(state)));
    }
    let staged = Staged::of_nfa("", Stage::Source, graph.nfa.clone(), graph.names.clone());
    let named: Cow<NamedDfa> = staged.to_dfa().ok()?;
    let merged = named.merged_into(&minimize(&named.dfa));
    let mut first_merged_into = hashbrown::HashMap::new();
    for state in 0..staged.state_count() {
        if let Some(twin) = first_merged_into.insert(merged[state].filter(|_| live[state]), state) {
            return Some(format!("states {} and {} accept the same words and can be merged", name(twin), name(state)));
        }
    }
    let dead = staged.states().find(|&state| !may_have_trap && !live[state.index()] && !staged.is_start(state))?;
    Some(format!("state {} leads to no final state and can be left out", name(dead.index())))
}
