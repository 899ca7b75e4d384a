//! Computes the successors of a batch of subsets, either one subset at a time or by bit slicing, whichever is estimated
//! to be cheaper for that batch. Both give the same successors.

use std::rc::Rc;

use super::SubsetStepper;
use super::bit_slicing::{BitSlicedStepper, LANES};
use crate::automaton::bundles::{Bundle, ClassPage, ClassSet};
use crate::automaton::{Limits, NfaState, Rows, Stopped};
use crate::lower::simulation::SimulationOrder;
use crate::lower::subsets::{MEMORY_COST, SubsetId, SubsetStore};

/// Computes the successors of batches of subsets. It owns scratch space, so each search needs its own.
pub struct BatchExpander {
    /// Expands single subsets. Its `work` also counts the bit-sliced batches.
    pub stepper: SubsetStepper,
    /// `None` if bit slicing is not possible or not wanted.
    slicing: Option<BitSlicing>,
    /// Scratch space: the members of the current subset.
    members: Vec<NfaState>,
    /// Scratch space: the classes that lead to each distinct successor of the current subset.
    groups: Vec<ClassSet>,
}

/// What is needed to decide for bit slicing, and to do it.
struct BitSlicing {
    simulation: Option<Rc<SimulationOrder>>,
    /// The steps that one bit-sliced batch takes, however many subsets and members it has.
    cost: usize,
    /// A batch is bit-sliced if the sizes of its subsets add up to more than this.
    member_threshold: usize,
    /// Allocated for the first batch that is bit-sliced.
    sliced_stepper: Option<BitSlicedStepper>,
}

impl BatchExpander {
    /// The most subsets in a batch.
    pub const MAX_BATCH: usize = LANES;

    /// An expander that never uses bit slicing, and so works with any pruner.
    pub fn new(stepper: SubsetStepper) -> Self {
        Self { stepper, slicing: None, members: Vec::new(), groups: Vec::new() }
    }

    /// An expander that uses bit slicing where it pays. Bit slicing can prune only by a simulation, so on an automaton
    /// without ε edges, `stepper` must prune by `simulation` and by nothing else.
    pub fn with_bit_slicing(stepper: SubsetStepper, simulation: Option<Rc<SimulationOrder>>) -> Self {
        let nfa = &stepper.nfa;
        // What the stepper spends on an average member: its edges, and some overhead.
        let steps_per_member = 2 + nfa.edges.items().len() / nfa.state_count().max(1);
        let slicing = BitSlicedStepper::cost(nfa, simulation.as_ref()).map(|cost| BitSlicing {
            simulation,
            cost,
            member_threshold: cost / steps_per_member,
            sliced_stepper: None,
        });
        Self { slicing, ..Self::new(stepper) }
    }

    /// Whether a full batch would be bit-sliced if each of its subsets had `members` members.
    pub fn would_bit_slice(&self, members: usize) -> bool {
        self.slicing.as_ref().is_some_and(|slicing| members * LANES > slicing.member_threshold)
    }

    /// Appends to `edges` one row for each subset in `batch`, which has at most [`Self::MAX_BATCH`] subsets.
    ///
    /// The target of each new edge is added to `subsets` as pending, in the order of the edges, and the edge's `state`
    /// is a placeholder. The caller fills it in from [`SubsetStore::intern_pending`].
    pub fn expand<S: Default>(
        &mut self,
        batch: impl Iterator<Item = SubsetId> + Clone,
        subsets: &mut SubsetStore,
        edges: &mut Rows<Bundle<S>>,
        limits: Limits,
    ) -> Result<(), Stopped> {
        let members = || batch.clone().map(|id| subsets.get(id).len()).sum::<usize>();
        let Some(slicing) = self.slicing.as_mut().filter(|slicing| members() > slicing.member_threshold) else {
            for id in batch {
                subsets.get(id).collect_into(&mut self.members);
                self.stepper.step(&self.members, |successor| {
                    edges.push(successor.with_state(S::default()));
                    subsets.add_pending(successor.state);
                    // Over a large alphabet, the successors of one subset can fill the memory.
                    if subsets.memory_usage() > limits.transitions {
                        limits.check_cost(subsets.memory_usage(), MEMORY_COST)
                    } else {
                        Ok(())
                    }
                })?;
                edges.end_row();
            }
            return Ok(());
        };
        let nfa = &self.stepper.nfa;
        let sliced_stepper =
            slicing.sliced_stepper.get_or_insert_with(|| BitSlicedStepper::new(nfa, slicing.simulation.as_ref()));
        sliced_stepper.step(batch.clone().map(|id| subsets.get(id)));
        // Make one edge for each distinct non-empty successor, labelled with all classes that lead to it.
        for lane in 0..batch.count() {
            self.groups.clear();
            for class in (0..nfa.classes.len()).filter(|&class| !sliced_stepper.successor(lane, class).is_empty()) {
                let successor = sliced_stepper.successor(lane, class);
                match self
                    .groups
                    .iter_mut()
                    .find(|group| sliced_stepper.successor(lane, group.first()).equals(&successor))
                {
                    Some(group) => *group |= ClassSet::at(class),
                    None => {
                        self.groups.push(ClassSet::at(class));
                        subsets.add_pending_set(&successor);
                    }
                }
            }
            edges.push_row(self.groups.iter().map(|&classes| Bundle {
                page: ClassPage::default(),
                state: S::default(),
                classes,
            }));
        }
        self.stepper.work += slicing.cost;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::bundles::{BundledAutomaton, disconnect_dead_states};
    use crate::automaton::{Edge, Symbol};
    use crate::lower::prepared_nfa::PreparedNfa;
    use crate::lower::simulation::SimulationRefinement;
    use crate::lower::work::Work;
    use crate::testing::{for_seeds, nth_from_end};

    #[test]
    fn sliced_subsets_have_the_successors_that_they_have_one_by_one() {
        let mut pruned = 0;
        for_seeds(30, |rng| {
            let mut nfa = nth_from_end(rng.u32(1..200));
            let states = nfa.state_count();
            nfa.finals.fill_with(|| rng.u8(..8) > 0);
            nfa.finals[states - 1] = true;
            for _ in 0..rng.usize(..states) {
                let [from, to] = [(); 2].map(|()| NfaState::new(rng.usize(..states)));
                nfa.edges.push(Edge { from, label: Some(Symbol(rng.u32(..2))), to });
            }
            let nfa = Rc::new(disconnect_dead_states(BundledAutomaton::from_nfa(&nfa)));
            let mut refinement = SimulationRefinement::new(nfa.clone()).unwrap();
            assert!(refinement.advance(Work::UNLIMITED, Limits::MAX).unwrap());
            let prepared = PreparedNfa::with_simulation(&refinement)
                .filter(|_| rng.u8(..4) > 0)
                .unwrap_or(PreparedNfa::without_simulation(nfa));
            pruned += usize::from(prepared.simulation.is_some());

            let mut subsets = SubsetStore::new(states);
            let mut random_subset = |_| {
                let percent = rng.u8(..=100);
                subsets.intern(&prepared.nfa.states().filter(|_| rng.u8(..100) < percent).collect::<Vec<_>>())
            };
            let batch: Vec<SubsetId> = (0..50).map(&mut random_subset).collect();
            let mut sliced = prepared.expander();
            sliced.slicing.as_mut().unwrap().member_threshold = 0;
            let [found, expected] = [sliced, BatchExpander::new(prepared.stepper())].map(|mut expander| {
                let (mut edges, mut targets) = (Rows::<Bundle<SubsetId>>::default(), Vec::new());
                expander.expand(batch.iter().copied(), &mut subsets, &mut edges, Limits::MAX).unwrap();
                subsets.intern_pending(|target| targets.push(target));
                let lanes =
                    edges.iter().enumerate().flat_map(|(lane, row)| row.iter().map(move |edge| (lane, edge.classes)));
                let spelled = lanes
                    .zip(targets)
                    .flat_map(|((lane, set), to)| set.positions().map(move |class| (lane, class, to)));
                spelled.collect::<std::collections::BTreeSet<_>>()
            });
            assert_eq!(found, expected);
        });
        assert!(pruned > 5);
    }
}
