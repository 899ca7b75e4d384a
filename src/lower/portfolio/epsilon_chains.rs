//! ε-removal that stays small on long ε chains. On the chain of n optional symbols, for example, plain ε-removal makes
//! about n² / 2 edges.
//!
//! If p reaches q by ε edges, then p accepts every word that q does. So an edge to q is redundant beside an edge to p
//! on the same class, and q is redundant in a subset that contains p. This file leaves out such edges, and provides the
//! pruner that leaves out such members.
//!
//! To test ε-reachability in constant time, the states are renumbered in depth-first post-order over the ε edges. Each
//! state p then gets an interval of numbers that ends at p, all of which p reaches by ε edges. The interval may miss
//! some states that p reaches, which only means that less is pruned. On a simple chain it misses none.

use crate::automaton::bundles::{Bundle, BundledAutomaton, ClassSet, ClassesByState, PageBuckets};
use crate::automaton::{NfaState, Rows};
use crate::lower::prune::Prune;

/// The pruning rule that removes a member of a subset if it lies in the interval of another member. It is valid only
/// for the automaton that [`shorten_epsilon_chains`] returned with it.
#[derive(Clone)]
pub struct ChainPruner {
    /// For each state p, the start of its interval: p reaches all of `lowest[p]..=p` by ε edges of the original NFA.
    lowest: Vec<NfaState>,
    /// Scratch space: a stack of the members already visited, each of which lies in the interval of the one before.
    enclosing: Vec<Interval>,
}

/// The interval of one member, while the members within it are visited.
#[derive(Clone)]
struct Interval {
    lowest: NfaState,
    /// The classes that lead to this member, or to one below it on the stack.
    classes: ClassSet,
}

impl Prune for ChainPruner {
    fn prune(&mut self, targets: &mut ClassesByState<NfaState>) -> usize {
        // In descending order, a state comes after all states whose intervals contain it.
        targets.states_mut().sort_unstable_by(|a, b| b.cmp(a));
        self.enclosing.clear();
        targets.prune(|state, classes| {
            // Discard the intervals that lie wholly above `state`. The members that remain all reach it by ε edges, so
            // it is redundant on their classes.
            while self.enclosing.pop_if(|interval| interval.lowest > state).is_some() {}
            let redundant = self.enclosing.last().map_or(ClassSet::EMPTY, |interval| interval.classes);
            self.enclosing
                .push(Interval { lowest: self.lowest[state.index()], classes: redundant | classes[state.index()] });
            redundant
        });
        0
    }
}

/// Returns an equivalent NFA without ε edges, with renumbered states, and the pruner for its subsets. Gives up with
/// `None` if the ε edges have a cycle other than a self-loop, or once more than `budget` bundles have been copied.
pub fn shorten_epsilon_chains(nfa: &BundledAutomaton, mut budget: usize) -> Option<(BundledAutomaton, ChainPruner)> {
    let order = epsilon_post_order(nfa);
    let mut numbers = vec![NfaState::default(); nfa.state_count()];
    for (number, &state) in order.iter().enumerate() {
        numbers[state] = NfaState::new(number);
    }
    let renumbered = |state: &NfaState| numbers[state.index()];

    // First pass: compute the intervals.
    let mut pruner = ChainPruner { lowest: Vec::new(), enclosing: Vec::new() };
    let (mut finals, mut edges) = (Vec::<bool>::new(), Rows::<Bundle>::default());
    let (mut buckets, mut targets) = (PageBuckets::new(nfa), ClassesByState::new(nfa.state_count()));
    let mut successors = Rows::default();
    for (number, &state) in nfa.states().zip(&order) {
        successors.push_row(nfa.epsilon[state].iter().map(renumbered).filter(|&next| next != number));
        let epsilon_targets = successors.row_mut(number.index());
        epsilon_targets.sort_unstable_by(|a, b| b.cmp(a));
        // In post-order, only an edge that closes a cycle leads to a higher number.
        if epsilon_targets.first() > Some(&number) {
            return None;
        }
        // Going through the ε-successors in descending order, extend the interval by each of theirs that touches it.
        let extend = |lowest: NfaState, next: &NfaState| {
            if next.0 + 1 >= lowest.0 { lowest.min(pruner.lowest[next.index()]) } else { lowest }
        };
        pruner.lowest.push(epsilon_targets.iter().fold(number, extend));
    }

    // Second pass: each state gets its own edges and those of its ε-successors, without the redundant ones. The
    // successors have lower numbers, so their rows are already complete and pruned.
    let mut own = Vec::new();
    for (&state, epsilon_targets) in order.iter().zip(successors.iter()) {
        finals.push(nfa.finals[state] || epsilon_targets.iter().any(|next| finals[next.index()]));
        own.clear();
        own.extend(nfa.edges[state].iter().map(|bundle| bundle.with_state(renumbered(&bundle.state))));
        let rows = epsilon_targets.iter().map(|next| &edges[next.index()]).chain([&own[..]]);
        budget = budget.checked_sub(buckets.load(rows, &mut targets) - own.len())?;
        while let Some(page) = buckets.next_page(&mut targets) {
            pruner.prune(&mut targets);
            targets.drain(|state, classes| {
                if !classes.is_empty() {
                    edges.push(Bundle { page, state, classes });
                }
            });
        }
        edges.end_row();
    }
    Some((nfa.with_states(nfa.starts.iter().map(renumbered).collect(), finals, edges), pruner))
}

/// All states in depth-first post-order over the ε edges. The search starts from the states that no ε edge enters, so
/// that each chain gets consecutive numbers.
fn epsilon_post_order(nfa: &BundledAutomaton) -> Vec<usize> {
    let mut is_head = vec![true; nfa.state_count()];
    for next in nfa.epsilon.items() {
        is_head[next.index()] = false;
    }
    let heads_first = (0..nfa.state_count()).filter(|&state| is_head[state]).chain(0..nfa.state_count());
    nfa.epsilon.post_order(heads_first, |next| next.index())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Limits;
    use crate::lower::powerset::{BatchExpander, SubsetConstruction, SubsetStepper};
    use crate::lower::{determinize_with_closure, split};
    use crate::minimize::minimize;
    use crate::minimize::minimize_bundled;
    use crate::testing::{for_seeds, random_nfa};

    #[test]
    fn shortening_chains_keeps_the_language() {
        let mut shortened = 0;
        for (seeds, symbols) in [(1500, 2), (10, 150)] {
            for_seeds(seeds, |rng| {
                let mut nfa = split(&random_nfa(rng, 7, symbols), Limits::MAX).unwrap().nfa;
                for edge in nfa.edges.iter_mut().filter(|edge| edge.from < edge.to && rng.bool()) {
                    edge.label = None;
                }
                let Some((shortened_nfa, pruner)) =
                    shorten_epsilon_chains(&BundledAutomaton::from_nfa(&nfa), usize::MAX)
                else {
                    return;
                };
                let dfa = SubsetConstruction::new(
                    BatchExpander::new(SubsetStepper::new(shortened_nfa.into(), pruner)),
                    Limits::MAX,
                )
                .finish()
                .unwrap();
                let expected = minimize(&determinize_with_closure(&nfa, Limits::MAX).unwrap().dfa);
                assert_eq!(minimize_bundled(&dfa), expected);
                shortened += 1;
            });
        }
        assert!(shortened > 1000);
    }
}
