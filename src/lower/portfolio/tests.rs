//! Checks each strategy alone, and the whole portfolio under tight limits, against the textbook algorithms.

use fastrand::Rng;

use super::*;
use crate::automaton::{Alphabet, Edge, Limit, NfaGraph, NfaState, Symbol};
use crate::lower::simulation::SimulationRefinement;
use crate::lower::split;
use crate::lower::tests::long_nfa;
use crate::testing::{for_seeds, nth_from_end, random_nfa};
use crate::textbook::oracle;

const LIMITS: Limits = Limits::MAX;

/// A union of several random automata. Each has its own start state, or is entered by an edge from state 0.
fn union(rng: &mut Rng) -> EpsilonNfa {
    let mut whole = split(&random_nfa(rng, 1, 2), LIMITS).unwrap().nfa;
    for _ in 0..rng.usize(3..=5) {
        let (part, first) = (split(&random_nfa(rng, 4, 2), LIMITS).unwrap().nfa, whole.state_count());
        let moved = |state: NfaState| NfaState::new(first + state.index());
        whole.finals.extend(&part.finals);
        whole.edges.extend(part.edges.iter().map(|edge| Edge { from: moved(edge.from), to: moved(edge.to), ..*edge }));
        let (hub, own, label) = (NfaState(0), moved(part.starts[0]), Some(Symbol(rng.u32(..2))));
        if rng.bool() { whole.starts.push(own) } else { whole.edges.push(Edge { from: hub, label, to: own }) }
    }
    whole
}

/// An NFA like those of theorem provers, with up to two edges per state and symbol. Many of its subsets are equivalent.
fn dense_nfa(rng: &mut Rng) -> EpsilonNfa {
    let states = rng.usize(8..=14);
    let sources = (0..4 * states).map(|edge| (NfaState::new(edge / 4), Some(Symbol::new(edge % 2))));
    let mut edges: Vec<_> =
        sources.map(|(from, label)| Edge { from, label, to: NfaState::new(rng.usize(..states)) }).collect();
    edges.retain(|_| rng.u8(..4) > 0);
    let finals = (0..states).map(|_| rng.u8(..3) == 0).collect();
    NfaGraph { alphabet: Alphabet::of_chars(['a', 'b']).into(), starts: vec![NfaState(0)], finals, edges }
}

/// Runs `test` on random NFAs of several shapes, each with its minimal DFA from the textbook algorithms.
fn for_nfas(mut test: impl FnMut(&EpsilonNfa, &Dfa)) {
    let mut test = |nfa: EpsilonNfa| test(&nfa, &oracle::minimal_dfa(&nfa));
    for_seeds(300, |rng| test(split(&random_nfa(rng, 7, 3), LIMITS).unwrap().nfa));
    for_seeds(6, |rng| test(split(&random_nfa(rng, 4, 150), LIMITS).unwrap().nfa));
    for_seeds(200, |rng| test(union(rng)));
    for_seeds(60, |rng| test(dense_nfa(rng)));
    for_seeds(8, |rng| test(split(&long_nfa(rng), LIMITS).unwrap().nfa));
}

fn bundled(nfa: &EpsilonNfa) -> BundledAutomaton {
    disconnect_dead_states(BundledAutomaton::from_nfa(nfa))
}

/// Runs one strategy with frequent pauses, and minimizes its result. `None` if it is too slow on this automaton, as
/// each strategy is on some.
fn run_alone(forms: &NfaForms, kind: StrategyKind) -> Option<Dfa> {
    let mut strategy = forms.start(kind);
    let dfa = (1..1000).find_map(|turn| strategy.run(Work::steps(turn * turn)).unwrap())?;
    Some(minimize_bundled(&dfa))
}

#[test]
fn each_strategy_alone_finds_the_taught_dfa_with_and_without_simulation() {
    const KINDS: [StrategyKind; 5] = [
        StrategyKind::Subsets,
        StrategyKind::OnTheFly,
        StrategyKind::DoubleReversal,
        StrategyKind::OnTheFlyReversed,
        StrategyKind::Unions,
    ];
    // For each strategy, how often it finished: on up to 64 states, on more than 64, and with a simulation.
    let mut finished = [[0; 3]; KINDS.len()];
    for_nfas(|nfa, expected| {
        let mut forms = NfaForms::new(Rc::new(bundled(nfa)), LIMITS);
        assert!(forms.remove_epsilon());
        let is_union = forms.reverse_and_split();
        for _ in 0..2 {
            for (&kind, finished) in
                KINDS.iter().zip(&mut finished).filter(|(kind, _)| **kind != StrategyKind::Unions || is_union)
            {
                let Some(dfa) = run_alone(&forms, kind) else { continue };
                assert_eq!(&dfa, expected, "{}", forms.method(kind));
                finished[usize::from(nfa.state_count() > 64)] += 1;
                finished[2] += usize::from(forms.method(kind).has_simulation);
            }
            for direction in [Direction::Forwards, Direction::Backwards] {
                if forms.prepared(direction).simulation.is_none() {
                    let mut refinement = SimulationRefinement::new(forms.prepared(direction).nfa.clone()).unwrap();
                    assert!(refinement.advance(Work::UNLIMITED, LIMITS).unwrap());
                    forms.set_prepared(
                        direction,
                        PreparedNfa::with_simulation(&refinement).unwrap_or(forms.prepared(direction).clone()),
                    );
                }
            }
        }
    });
    let [others @ .., unions] = finished;
    assert!(others.iter().all(|&[few, many, simulated]| few > 800 && many > 3 && simulated > 100), "{finished:?}");
    assert!(unions[0] > 80, "{finished:?}");
}

#[test]
fn a_union_of_more_patterns_than_parts_is_merged_whole() {
    let mut rng = Rng::with_seed(1);
    let alphabet = Alphabet::of_chars(['a', 'b', 'c']).into();
    let mut nfa = NfaGraph { alphabet, starts: vec![NfaState(0)], finals: vec![false, true], edges: Vec::new() };
    for _ in 0..300 {
        let first = nfa.state_count();
        nfa.finals.extend([false; 4]);
        for pair in [0, first, first + 1, first + 2, first + 3, 1].map(NfaState::new).windows(2) {
            nfa.edges.push(Edge { from: pair[0], label: Some(Symbol(rng.u32(..3))), to: pair[1] });
        }
    }
    let mut forms = NfaForms::new(Rc::new(bundled(&nfa)), LIMITS);
    assert!(forms.remove_epsilon() && forms.reverse_and_split());
    assert_eq!(run_alone(&forms, StrategyKind::Unions), Some(oracle::minimal_dfa(&nfa)));
}

#[test]
fn the_portfolio_gives_the_taught_dfa_whichever_strategy_wins_and_stays_within_its_memory() {
    let mut winners = Vec::new();
    for_nfas(|nfa, expected| {
        for (subsets, transitions) in [(1 << 20, 1 << 20), (expected.state_count(), 1 << 20), (1 << 20, 600)] {
            let limits = Limits { subsets, transitions, ..LIMITS };
            let mut portfolio = DfaPortfolio::with_start_times(
                bundled(nfa),
                limits,
                StrategySet::All,
                Work::default(),
                Work::default(),
            );
            let outcome = loop {
                match portfolio.take_turn().transpose() {
                    Some(outcome) => break outcome,
                    None => {
                        let holders = portfolio.jobs.iter().filter(|scheduled| scheduled.memory_usage() > 0).count();
                        assert!(portfolio.memory_usage() <= transitions || holders <= 1);
                    }
                }
            };
            match outcome {
                Ok((dfa, method)) => {
                    assert_eq!(&minimize_bundled(&dfa), expected, "{method}");
                    winners.extend((!winners.contains(&method.kind)).then_some(method.kind));
                }
                Err(stopped) => assert!(stopped.limit().is_some() && subsets.min(transitions) < 1 << 20),
            }
        }
    });
    assert!(winners.len() >= 3, "{winners:?}");
}

#[test]
fn the_other_strategies_continue_when_one_reaches_a_limit() {
    // Every word is accepted, by ending in a, in b or in nothing. No single state shows that, so the
    // subsets still track the last 30 symbols.
    let mut nfa = nth_from_end(30);
    let [ends_in_b, end] = [31, 32].map(NfaState);
    nfa.finals.extend([false, true]);
    nfa.starts.extend([ends_in_b, end]);
    let edges = [(ends_in_b, 0, ends_in_b), (ends_in_b, 1, ends_in_b), (ends_in_b, 1, end), (NfaState(0), 0, end)];
    nfa.edges.extend(edges.map(|(from, symbol, to)| Edge { from, label: Some(Symbol(symbol)), to }));
    let (dfa, method) = minimal_dfa_and_strategy(&nfa, Limits { subsets: 2000, ..LIMITS }).unwrap();
    assert_eq!(dfa.state_count(), 1);
    assert_ne!(method.kind, StrategyKind::Subsets);
}

#[test]
fn the_nth_symbol_from_the_end_needs_two_to_the_n_states() {
    let limits = Limits { subsets: 5000, ..LIMITS };
    for has_epsilon in [false, true] {
        let nfa = |n: u32| {
            let mut nfa = nth_from_end(n);
            nfa.edges.extend(has_epsilon.then_some(Edge { from: NfaState(0), label: None, to: NfaState(0) }));
            nfa
        };
        assert_eq!(minimal_dfa(&nfa(10), limits).unwrap().state_count(), 1024);
        assert_eq!(minimal_dfa(&nfa(40), limits).unwrap_err().limit(), Some(Limit::States));
    }
}
