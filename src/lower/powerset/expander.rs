//! Expands a batch of subsets, one by one or sliced, whichever is cheaper. Both give the same subsets.

use std::rc::Rc;

use super::Stepper;
use super::slices::{LANES, Slices};
use crate::automaton::bundles::{Bundle, ClassSet, Page};
use crate::automaton::{Limits, NfaState, Rows, Stopped};
use crate::lower::simulation::Order;
use crate::lower::subsets::{ROOM, SubsetId, Subsets};

pub struct Expander {
    pub stepper: Stepper,
    slicing: Option<Slicing>,
    members: Vec<NfaState>,
    groups: Vec<ClassSet>,
}

struct Slicing {
    order: Option<Rc<Order>>,
    cost: usize,
    /// A batch with more members than this, all told, is sliced.
    worthwhile_from: usize,
    /// Made when first worthwhile.
    slices: Option<Slices>,
}

impl Expander {
    /// The most subsets in a batch.
    pub const BATCH: usize = LANES;

    /// It never slices.
    pub fn new(stepper: Stepper) -> Self {
        Self { stepper, slicing: None, members: Vec::new(), groups: Vec::new() }
    }

    /// `stepper` prunes by `order` and by nothing else.
    pub fn slicing(stepper: Stepper, order: Option<Rc<Order>>) -> Self {
        let nfa = &stepper.nfa;
        let steps_per_member = 2 + nfa.edges.items().len() / nfa.state_count().max(1);
        let slicing = Slices::cost(nfa, order.as_ref()).map(|cost| Slicing {
            order,
            cost,
            worthwhile_from: cost / steps_per_member,
            slices: None,
        });
        Self { slicing, ..Self::new(stepper) }
    }

    /// Whether a full batch of subsets of this size would be sliced.
    pub fn slices_those_of(&self, members: usize) -> bool {
        self.slicing.as_ref().is_some_and(|slicing| members * LANES > slicing.worthwhile_from)
    }

    /// Adds a row to `edges` for each of `batch`, and stages a subset for each new edge. The edges lead to the
    /// default state until the caller has numbered those.
    pub fn expand<S: Default>(
        &mut self,
        batch: impl Iterator<Item = SubsetId> + Clone,
        subsets: &mut Subsets,
        edges: &mut Rows<Bundle<S>>,
        limits: Limits,
    ) -> Result<(), Stopped> {
        let members = || batch.clone().map(|id| subsets.get(id).len()).sum::<usize>();
        let Some(slicing) = self.slicing.as_mut().filter(|slicing| members() > slicing.worthwhile_from) else {
            for id in batch {
                subsets.get(id).list(&mut self.members);
                self.stepper.step(&self.members, |successor| {
                    edges.push(successor.with(S::default()));
                    subsets.stage(successor.state);
                    // Over a large alphabet, the successors of one subset can fill the memory.
                    if subsets.room() > limits.transitions { limits.check_cost(subsets.room(), ROOM) } else { Ok(()) }
                })?;
                edges.close();
            }
            return Ok(());
        };
        let nfa = &self.stepper.nfa;
        let slices = slicing.slices.get_or_insert_with(|| Slices::new(nfa, slicing.order.as_ref()));
        slices.step(batch.clone().map(|id| subsets.get(id)));
        for lane in 0..batch.count() {
            self.groups.clear();
            for class in (0..nfa.classes.len()).filter(|&class| !slices.successor(lane, class).is_empty()) {
                let successor = slices.successor(lane, class);
                match self.groups.iter_mut().find(|group| slices.successor(lane, group.first()).equals(&successor)) {
                    Some(group) => *group |= ClassSet::at(class),
                    None => {
                        self.groups.push(ClassSet::at(class));
                        subsets.stage_set(&successor);
                    }
                }
            }
            edges.push_row(self.groups.iter().map(|&classes| Bundle {
                page: Page::default(),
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
    use crate::automaton::bundles::{Bundled, without_dead_ends};
    use crate::automaton::{Edge, Symbol};
    use crate::lower::course::Course;
    use crate::lower::simulation::Refinement;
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
            let nfa = Rc::new(without_dead_ends(Bundled::from_nfa(&nfa)));
            let mut refinement = Refinement::new(nfa.clone()).unwrap();
            assert!(refinement.advance(Work::ENDLESS, Limits::WIDEST).unwrap());
            let course = refinement.course().filter(|_| rng.u8(..4) > 0).unwrap_or(Course::plain(nfa));
            pruned += usize::from(course.order.is_some());

            let mut subsets = Subsets::new(states);
            let mut random_subset = |_| {
                let percent = rng.u8(..=100);
                subsets.intern(&course.nfa.states().filter(|_| rng.u8(..100) < percent).collect::<Vec<_>>())
            };
            let batch: Vec<SubsetId> = (0..50).map(&mut random_subset).collect();
            let mut sliced = course.expander();
            sliced.slicing.as_mut().unwrap().worthwhile_from = 0;
            let [found, expected] = [sliced, Expander::new(course.stepper())].map(|mut expander| {
                let (mut edges, mut targets) = (Rows::<Bundle<SubsetId>>::default(), Vec::new());
                expander.expand(batch.iter().copied(), &mut subsets, &mut edges, Limits::WIDEST).unwrap();
                subsets.number_staged(|target| targets.push(target));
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
