//! An NFA together with its simulation order, if one is known. The searches over subsets start from this, so the same
//! code runs with and without a simulation.

use std::rc::Rc;

use super::powerset::{BatchExpander, SubsetStepper, stepper_without_simulation};
use super::simulation::{SimulationOrder, SimulationPruner, SimulationRefinement};
use super::state_set::StateSet;
use super::subsets::Subset;
use crate::automaton::bundles::BundledAutomaton;

/// The read-only input of a search over subsets. Clones share the automaton and the order.
#[derive(Clone)]
pub struct PreparedNfa {
    pub nfa: Rc<BundledAutomaton>,
    /// The simulation order on the states of `nfa`. Only an automaton without ε edges can have one.
    pub simulation: Option<Rc<SimulationOrder>>,
}

impl PreparedNfa {
    pub fn without_simulation(nfa: Rc<BundledAutomaton>) -> Self {
        Self { nfa, simulation: None }
    }

    /// The automaton and the order that a complete `refinement` has found, or `None` if the simulation is of no use.
    pub fn with_simulation(refinement: &SimulationRefinement) -> Option<Self> {
        let (merged, simulation) = refinement.result()?;
        Some(Self { nfa: Rc::new(merged), simulation: Some(Rc::new(simulation)) })
    }

    /// A new stepper for this automaton, which prunes subsets by the simulation if there is one.
    pub fn stepper(&self) -> SubsetStepper {
        match &self.simulation {
            Some(simulation) => SubsetStepper::new(self.nfa.clone(), SimulationPruner::new(simulation.clone())),
            None => stepper_without_simulation(&self.nfa),
        }
    }

    /// A new batch expander that prunes like [`Self::stepper`], and uses bit slicing where that is cheaper.
    pub fn expander(&self) -> BatchExpander {
        BatchExpander::with_bit_slicing(self.stepper(), self.simulation.clone())
    }

    /// Adds to `set` the members of `subset` and all states that they simulate. This downward closure accepts the same
    /// words as `subset`, but contains more other subsets, so it makes inclusion tests succeed more often. Returns the
    /// steps taken.
    #[inline]
    pub fn add_downward_closure(&self, subset: Subset, set: &mut StateSet) -> usize {
        subset.add_to(set);
        subset.comparison_steps() + self.simulation.as_ref().map_or(0, |simulation| simulation.add_below(subset, set))
    }

    /// Empties `set`, which must hold exactly what [`Self::add_downward_closure`] added for `subset`.
    #[inline]
    pub fn clear_downward_closure(&self, subset: Subset, set: &mut StateSet) {
        // Removing a few members one by one is faster than zeroing a long set.
        if self.simulation.is_none() && subset.comparison_steps() < set.word_count() / 32 {
            subset.for_each_member(|member| set.remove(member));
        } else {
            set.clear();
        }
    }

    /// The memory of the simulation order, in stored transitions. The automaton itself is not counted.
    pub fn memory_usage(&self) -> usize {
        self.simulation.as_ref().map_or(0, |simulation| simulation.memory_usage())
    }
}
