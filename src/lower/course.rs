//! An NFA as a search walks it, together with what is known about its states.

use std::rc::Rc;

use super::powerset::{Expander, Stepper, plain_stepper};
use super::simulation::{Dominance, Order};
use super::state_set::StateSet;
use super::subsets::Subset;
use crate::automaton::bundles::Bundled;

#[derive(Clone)]
pub struct Course {
    pub nfa: Rc<Bundled>,
    /// Only an automaton without ε edges has one.
    pub order: Option<Rc<Order>>,
}

impl Course {
    pub fn plain(nfa: Rc<Bundled>) -> Self {
        Self { nfa, order: None }
    }

    pub fn stepper(&self) -> Stepper {
        match &self.order {
            Some(order) => Stepper::new(self.nfa.clone(), Dominance::new(order.clone())),
            None => plain_stepper(&self.nfa),
        }
    }

    pub fn expander(&self) -> Expander {
        Expander::slicing(self.stepper(), self.order.clone())
    }

    /// Adds to `set` the members of `subset` and the states below them, which accept nothing more. Gives
    /// the steps that it took.
    #[inline]
    pub fn add_with_weaker(&self, subset: Subset, set: &mut StateSet) -> usize {
        subset.add_to(set);
        subset.cost() + self.order.as_ref().map_or(0, |order| order.add_below(subset, set))
    }

    /// Empties a `set` that holds just what [`Self::add_with_weaker`] added for `subset`.
    #[inline]
    pub fn clear(&self, subset: Subset, set: &mut StateSet) {
        if self.order.is_none() && subset.cost() < set.word_count() / 32 {
            subset.visit(|member| set.remove(member));
        } else {
            set.clear();
        }
    }

    /// In stored transitions.
    pub fn room(&self) -> usize {
        self.order.as_ref().map_or(0, |order| order.room())
    }
}
