//! Checks each search alone, and the public functions under tight limits, against a breadth-first search over the
//! product of the textbook DFAs.

use std::collections::{BTreeSet, VecDeque};

use fastrand::Rng;

use super::*;
use crate::automaton::bundles::without_epsilon;
use crate::automaton::{Edge, NfaState, Symbol};
use crate::lower::simulation::SimulationRefinement;
use crate::lower::split;
use crate::lower::work::Work;
use crate::testing::{for_seeds, nth_from_end, random_nfa};
use crate::textbook::oracle;

const LIMITS: Limits = Limits::MAX;
const EITHER: [Side; 2] = [Side::First, Side::Second];

/// The first shortest word that only one side accepts, where that side is among `wanted`. The second alphabet must be a
/// prefix of the first, so that a symbol has the same number in both.
fn naive(sides: [&EpsilonNfa; 2], wanted: &[Side]) -> Option<Counterexample> {
    let dfas = sides.map(oracle::minimal_dfa);
    let mut queue = VecDeque::from([(dfas.each_ref().map(|dfa| Some(dfa.start())), Vec::new())]);
    let mut seen = BTreeSet::new();
    while let Some((states, word)) = queue.pop_front() {
        let accepts = |side: Side| states[side as usize].is_some_and(|state| dfas[side as usize].is_final(state));
        if let Some(&accepted_by) = wanted.iter().find(|&&side| accepts(side) && !accepts(side.other())) {
            return Some(Counterexample { word, accepted_by });
        }
        for symbol in sides[0].alphabet.symbols().filter(|_| !seen.contains(&states)) {
            let next = |side: usize| {
                states[side]
                    .filter(|_| symbol.index() < dfas[side].alphabet().len())
                    .and_then(|it| dfas[side].next(it, symbol))
            };
            queue.push_back(([next(0), next(1)], [&word[..], &[symbol]].concat()));
        }
        seen.insert(states);
    }
    None
}

/// Two automata, of which the second is usually equivalent to the first or a small change of it. That gives longer
/// counterexamples than two unrelated automata have.
fn random_pair(rng: &mut Rng, states: usize, symbols: usize) -> [EpsilonNfa; 2] {
    let random = |rng: &mut Rng, symbols| split(&random_nfa(rng, states, symbols), LIMITS).unwrap().nfa;
    let first = random(rng, symbols);
    let mut second = if rng.bool() { first.clone() } else { EpsilonNfa::from(&oracle::minimal_dfa(&first)) };
    match rng.u8(..4) {
        0 => second = random(rng, symbols - 1),
        1 => _ = second.edges.pop(),
        2 if !second.edges.is_empty() => {
            let edge = rng.usize(..second.edges.len());
            second.edges[edge].to = NfaState::new(rng.usize(..second.state_count()));
        }
        _ => {}
    }
    [first, second]
}

fn for_pairs(mut test: impl FnMut([&EpsilonNfa; 2])) {
    for (seeds, states, symbols) in [(600, 7, 2), (150, 6, 4), (8, 4, 150), (25, 90, 2)] {
        for_seeds(seeds, |rng| {
            let [mut first, second] = random_pair(rng, states.min(12), symbols);
            // Unused states with low numbers move the bits of a subset beyond the first machine word.
            let unused = states.saturating_sub(12);
            let order = (first.state_count()..first.state_count() + unused).chain(0..first.state_count());
            let order: Vec<NfaState> = order.map(NfaState::new).collect();
            first.finals.resize(order.len(), false);
            first.reorder(&order);
            test([&first, &second]);
        });
    }
}

#[test]
fn each_search_alone_finds_the_first_shortest_word() {
    let (mut included, mut long) = (0, 0);
    for_pairs(|sides| {
        let combined = CombinedNfa::new(sides);
        let mut refinement = SimulationRefinement::new(without_epsilon(&combined.prepared.nfa).unwrap()).unwrap();
        assert!(refinement.advance(Work::UNLIMITED, LIMITS).unwrap());
        let simulated =
            PreparedNfa::with_simulation(&refinement).map_or(combined.clone(), |prepared| combined.with_nfa(prepared));
        for wanted in [&EITHER[..1], &EITHER[1..], &EITHER] {
            let expected = naive(sides, wanted);
            let mut runs = vec![
                (&combined, SearchKind::Forwards),
                (&combined, SearchKind::Backwards),
                (&simulated, SearchKind::Forwards),
            ];
            runs.extend(
                expected
                    .is_none()
                    .then_some([(&combined, SearchKind::SmallestFirst), (&simulated, SearchKind::SmallestFirst)])
                    .into_iter()
                    .flatten(),
            );
            for (combined, kind) in runs {
                let found = SearchPortfolio::new(combined.clone(), wanted, &[kind], LIMITS).finish().unwrap();
                assert_eq!(to_counterexamples(combined, found).pop(), expected, "{kind:?}");
            }
            included += usize::from(expected.is_none());
            long += usize::from(expected.is_some_and(|difference| difference.word.len() > 3));
        }
        let merged = combined.with_nfa(PreparedNfa::without_simulation(Rc::new(
            merge_bisimilar(&combined.prepared.nfa, LIMITS).unwrap(),
        )));
        for combined in [&combined, &merged] {
            assert_eq!(
                to_counterexamples(combined, hopcroft_karp::counterexamples(combined, 1, LIMITS).unwrap()).pop(),
                naive(sides, &EITHER)
            );
        }
    });
    assert!(included > 500 && long > 30, "{included} {long}");
}

#[test]
fn under_any_limits_the_answer_is_the_same_or_a_refusal() {
    for_pairs(|sides| {
        for limits in [LIMITS, Limits { subsets: 0, transitions: 400, ..LIMITS }] {
            let (equal, included) = (
                equivalence_counterexamples(sides, 1, limits).map(|mut it| it.pop()),
                inclusion_counterexample(sides, limits),
            );
            for (found, expected) in [(equal, naive(sides, &EITHER)), (included, naive(sides, &EITHER[..1]))] {
                assert!(found.map_or(limits != LIMITS, |found| found == expected));
            }
        }
    });
}

#[test]
fn automata_with_too_many_subsets_are_compared() {
    let limits = Limits { subsets: 100_000, transitions: 1_000_000, ..LIMITS };
    let (nfa, mut wider) = (nth_from_end(40), nth_from_end(40));
    wider.edges.push(Edge { from: NfaState(0), label: Some(Symbol(1)), to: NfaState(1) });
    assert_eq!(inclusion_counterexample([&nfa, &wider], limits), Ok(None));
    let word: Vec<Symbol> = [Symbol(1)].into_iter().chain([Symbol(0); 39]).collect();
    assert_eq!(
        equivalence_counterexamples([&nfa, &wider], 1, limits),
        Ok(vec![Counterexample { word, accepted_by: Side::Second }])
    );
}
