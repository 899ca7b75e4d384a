//! Warns of useless states, which are unreachable or dead, and of useless nonterminals.

use super::checker::Checker;
use super::states::StateTable;
use crate::automaton::SourceNfa;
use crate::automaton::show::cited;
use crate::pipeline::Linearity;
use crate::source::{Code, Problem, closest_match};

/// Warns of each state that is unreachable or leads to no final state, and if there is no final state at all.
pub fn warn_of_states(checker: &mut Checker, nfa: &SourceNfa, states: &StateTable) {
    let graph = &nfa.graph;
    let names = states.names.strings();
    let (reachable, live) = (graph.reachable(), graph.live());
    let has_final = graph.finals.contains(&true);
    if !has_final {
        let problem = Problem::warning(Code::NoFinal, "the automaton has no final state, so it accepts nothing");
        checker.report(problem.help("name the accepting states with `final`"), &checker.block.name.span);
    }
    let mut on_edge = vec![false; names.len()];
    graph.edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|state| on_edge[state.index()] = true);
    let dead: Vec<usize> = (0..names.len()).filter(|&state| has_final && reachable[state] && !live[state]).collect();
    // If just one state is dead, its edges can only be loops. If it has some, it is a trap state drawn on purpose.
    let is_lone_trap = matches!(dead[..], [only] if graph.edges.iter().any(|edge| edge.from.index() == only) && !graph.starts.contains(&crate::automaton::NfaState::new(only)));

    for state in 0..names.len() {
        let name = cited(&names[state]);
        let (message, help) = if !reachable[state] {
            (
                format!("state {name} is unreachable: no path leads to it from a start state"),
                "add an edge into it, or remove it",
            )
        } else if has_final && !live[state] && !is_lone_trap {
            (
                format!("state {name} is dead: no path leads from it to a final state"),
                "add an edge out of it, make it final, or remove it",
            )
        } else {
            continue;
        };
        let others = (0..names.len()).filter(|&other| on_edge[other]).map(|other| &names[other]);
        let help = match (!on_edge[state] && !graph.edges.is_empty())
            .then(|| closest_match(&names[state], others))
            .flatten()
        {
            Some(meant) => format!("it lies on no edge; did you mean {}?", cited(meant)),
            None => help.to_owned(),
        };
        checker.report(Problem::warning(Code::UselessState, message).help(help), &states.mentions[state]);
    }
}

/// Warns of each nonterminal that the start symbol does not derive, or that derives no word. One whose only rule is `∅`
/// is empty on purpose.
pub fn warn_of_nonterminals(checker: &mut Checker, nfa: &SourceNfa, states: &StateTable, linearity: Linearity) {
    let (mut is_used, mut derives_word) = (nfa.graph.reachable(), nfa.graph.live());
    // The NFA of a left-linear grammar runs against the direction of derivation.
    if linearity == Linearity::Left {
        std::mem::swap(&mut is_used, &mut derives_word);
    }
    let is_empty = |name: &str| {
        let mut rules = checker.block.productions.iter().filter(|rule| rule.left.text == name);
        rules.all(|rule| rule.alternatives.iter().flatten().all(|symbol| symbol.text == "∅"))
    };
    // `is_empty` scans all rules, so calling it for very many nonterminals would take quadratic time.
    const MAX_WARNINGS: usize = 100;
    let useless = (0..states.names.len()).filter(|&state| !is_used[state] || !derives_word[state]).take(MAX_WARNINGS);
    for state in useless.filter(|&state| !is_empty(&states.names.strings()[state])).collect::<Vec<_>>() {
        let name = cited(&states.names.strings()[state]);
        let (message, help) = if is_used[state] {
            (
                format!("{name} derives no word: no derivation from it ends"),
                "give it a rule without a nonterminal, or remove it",
            )
        } else {
            (
                format!("{name} is unreachable: the start symbol does not derive it"),
                "use it in a rule, or remove it; the first rule names the start",
            )
        };
        checker.report(Problem::warning(Code::UselessState, message).help(help), &states.mentions[state]);
    }
}
