//! The forms of one NFA that the strategies start from, and the creation of each strategy on the form that it needs.

use std::rc::Rc;

use super::double_reversal::DoubleReversal;
use super::epsilon_chains::{ChainPruner, shorten_epsilon_chains};
use super::on_the_fly::OnTheFlyMinimizer;
use super::strategy::Strategy;
use super::strategy_kind::{StrategyKind, WinningStrategy};
use super::unions::{UnionMerger, UnionParts};
use crate::automaton::Limits;
use crate::automaton::bundles::{BundledAutomaton, epsilon_removal_budget, without_epsilon};
use crate::lower::powerset::{BatchExpander, SubsetConstruction, SubsetStepper};
use crate::lower::prepared_nfa::PreparedNfa;

/// Whether a job works on the automaton or on its reverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    Backwards,
}

impl StrategyKind {
    /// The direction of the simulation that this strategy can use, or `None` if it uses none.
    pub fn direction(self) -> Option<Direction> {
        match self {
            Self::Subsets | Self::OnTheFly => Some(Direction::Forwards),
            Self::DoubleReversal | Self::OnTheFlyReversed => Some(Direction::Backwards),
            Self::EpsilonChains | Self::Unions => None,
        }
    }
}

/// The input NFA and the automata derived from it. The portfolio's preparing jobs fill in the optional fields, and a
/// strategy is scheduled only after those that it needs exist.
pub struct NfaForms {
    pub limits: Limits,
    /// The input, which may have ε edges.
    nfa: Rc<BundledAutomaton>,
    /// The automaton with shortened ε chains, and the pruner that depends on its numbering. It exists only if plain
    /// ε-removal gave up.
    chains: Option<(Rc<BundledAutomaton>, ChainPruner)>,
    /// The automaton without ε edges and without useless states, before any simulation has merged states.
    epsilon_free: Option<Rc<BundledAutomaton>>,
    /// `epsilon_free` and its reverse, indexed by [`Direction`]. Each is replaced when its simulation is known.
    prepared_by_direction: [Option<PreparedNfa>; 2],
    /// The parts of `epsilon_free`, if it is a union of several.
    parts: Option<Rc<UnionParts>>,
}

impl NfaForms {
    pub fn new(nfa: Rc<BundledAutomaton>, limits: Limits) -> Self {
        Self { limits, nfa, chains: None, epsilon_free: None, prepared_by_direction: [None, None], parts: None }
    }

    /// The number of bundles in the ε-free automaton, or in the input if there is none. It serves as the estimate of
    /// the work of a preparing job.
    pub fn size(&self) -> usize {
        self.epsilon_free.as_ref().unwrap_or(&self.nfa).edges.items().len()
    }

    /// Makes the ε-free automaton: by ε-closures, or by shortening ε chains if the closures are too large. Returns
    /// `false` if both give up.
    pub fn remove_epsilon(&mut self) -> bool {
        let free = without_epsilon(&self.nfa).or_else(|| {
            let (shortened_nfa, pruner) = shorten_epsilon_chains(&self.nfa, epsilon_removal_budget(&self.nfa))?;
            Some(self.chains.insert((Rc::new(shortened_nfa), pruner)).0.clone())
        });
        // Restricting to all states drops the unreachable ones and renumbers the rest breadth first.
        self.epsilon_free = free.map(|nfa| Rc::new(nfa.restricted(|_| true)));
        self.prepared_by_direction[Direction::Forwards as usize] =
            self.epsilon_free.clone().map(PreparedNfa::without_simulation);
        self.epsilon_free.is_some()
    }

    /// Whether the ε edges were removed by shortening chains.
    pub fn has_chains(&self) -> bool {
        self.chains.is_some()
    }

    /// Makes the reversed automaton, and returns whether the automaton is a union of several parts.
    /// [`Self::remove_epsilon`] must have succeeded.
    pub fn reverse_and_split(&mut self) -> bool {
        let epsilon_free = self.epsilon_free.as_ref().expect("the ε edges are removed first");
        self.prepared_by_direction[Direction::Backwards as usize] =
            Some(PreparedNfa::without_simulation(Rc::new(epsilon_free.reversed())));
        self.parts = UnionParts::of(epsilon_free).map(Rc::new);
        self.parts.is_some()
    }

    /// The ε-free automaton for `direction`, which must already be made, with its simulation if that is known.
    pub fn prepared(&self, direction: Direction) -> &PreparedNfa {
        self.prepared_by_direction[direction as usize].as_ref().expect("a job is scheduled after its automaton is made")
    }

    pub fn set_prepared(&mut self, direction: Direction, prepared: PreparedNfa) {
        self.prepared_by_direction[direction as usize] = Some(prepared);
    }

    /// The memory of the simulation orders, in stored transitions. The automata are not counted.
    pub fn memory_usage(&self) -> usize {
        self.prepared_by_direction.iter().flatten().map(PreparedNfa::memory_usage).sum()
    }

    /// Describes the strategy `kind` for the user. A strategy restarts when its simulation arrives, so it uses one
    /// exactly if one is known.
    pub fn method(&self, kind: StrategyKind) -> WinningStrategy {
        let prepared = kind.direction().and_then(|direction| self.prepared_by_direction[direction as usize].as_ref());
        WinningStrategy { kind, has_simulation: prepared.is_some_and(|prepared| prepared.simulation.is_some()) }
    }

    /// Creates the strategy `kind` on the best form of the automaton that exists now.
    pub fn start(&self, kind: StrategyKind) -> Box<dyn Strategy> {
        let limits = self.limits;
        let subsets = |direction| SubsetConstruction::new(self.prepared(direction).expander(), limits);
        let on_the_fly = |direction| OnTheFlyMinimizer::new(self.prepared(direction).clone(), limits);
        match (kind, &self.chains, self.epsilon_free.as_ref().zip(self.parts.as_ref())) {
            (StrategyKind::EpsilonChains, Some((shortened_nfa, pruner)), _) => Box::new(SubsetConstruction::new(
                BatchExpander::new(SubsetStepper::new(shortened_nfa.clone(), pruner.clone())),
                limits,
            )),
            (StrategyKind::Unions, _, Some((epsilon_free, parts))) => {
                Box::new(UnionMerger::new(epsilon_free.clone(), parts.clone(), limits))
            }
            (StrategyKind::OnTheFly, ..) => Box::new(on_the_fly(Direction::Forwards)),
            (StrategyKind::DoubleReversal, ..) => Box::new(DoubleReversal::new(subsets(Direction::Backwards), limits)),
            (StrategyKind::OnTheFlyReversed, ..) => {
                Box::new(DoubleReversal::new(on_the_fly(Direction::Backwards), limits))
            }
            // What is left is the subset construction. Without a simulation it runs on the input, ε edges and all.
            _ if self.method(kind).has_simulation => Box::new(subsets(Direction::Forwards)),
            _ => {
                Box::new(SubsetConstruction::new(PreparedNfa::without_simulation(self.nfa.clone()).expander(), limits))
            }
        }
    }
}
