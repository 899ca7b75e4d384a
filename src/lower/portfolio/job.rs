//! The jobs that the portfolio schedules, and what each does in one turn. A job either runs a strategy, or prepares a
//! form of the automaton that strategies need.

use super::nfa_forms::{Direction, NfaForms};
use super::strategy::Strategy;
use super::strategy_kind::{StrategyKind, WinningStrategy};
use crate::automaton::bundles::BundledAutomaton;
use crate::automaton::{DfaState, Limit, Stopped};
use crate::lower::prepared_nfa::PreparedNfa;
use crate::lower::scheduler::VirtualClock;
use crate::lower::simulation::SimulationRefinement;
use crate::lower::work::Work;

/// The slowdown of a strategy that is not promising: it gets one step for this many steps of the subset construction. A
/// higher value wastes less time where the subset construction wins, and delays the other strategies where they win.
const UNPROMISING_SLOWDOWN: usize = 12;

/// What a job does. This is all that is needed to start or restart it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PortfolioJob {
    /// Removes the ε edges, in a single turn. Every job but the plain subset construction depends on it.
    RemoveEpsilon,
    /// Reverses the automaton and looks for the parts of a union, in a single turn. The late strategies follow it.
    Reverse,
    /// Computes the simulation of the automaton or of its reverse.
    Simulate(Direction),
    /// Runs a strategy.
    Run(StrategyKind),
}

/// The outcome of one turn. A job ends with any outcome but `Paused`.
pub enum TurnOutcome {
    /// The job has more to do.
    Paused,
    /// The preparation is done, and these jobs can now start.
    Prepared(Vec<PortfolioJob>),
    /// The simulation has ended. There is no result if it is of no use, or would take too much memory or time.
    Simulated(Direction, Option<PreparedNfa>),
    /// The strategy has completed a DFA.
    Finished(BundledAutomaton<DfaState>, WinningStrategy),
    /// The job reached a limit or was cancelled. The error `is_fatal` if every other strategy must fail too.
    Failed { stopped: Stopped, is_fatal: bool },
}

/// How far a job has come, with the data of its algorithm.
enum JobState {
    /// The job has allocated nothing yet.
    NotStarted,
    /// The job had to give up its progress and its memory, which was `memory_at_eviction`. It gets no turns until the
    /// portfolio restarts it.
    Evicted {
        memory_at_eviction: usize,
    },
    Simulating(Box<SimulationRefinement>),
    Running(Box<dyn Strategy>),
}

/// A job with its virtual clock and its progress.
pub struct ScheduledJob {
    pub job: PortfolioJob,
    pub clock: VirtualClock,
    state: JobState,
}

impl ScheduledJob {
    pub fn new(job: PortfolioJob, clock: VirtualClock) -> Self {
        Self { job, clock, state: JobState::NotStarted }
    }

    /// Drops the job's progress to free its memory, and remembers how much that was.
    pub fn evict(&mut self) {
        self.state = JobState::Evicted { memory_at_eviction: self.memory_usage() };
    }

    /// If the job is evicted, the memory that it held at that time. Otherwise `None`.
    pub fn memory_at_eviction(&self) -> Option<usize> {
        match self.state {
            JobState::Evicted { memory_at_eviction } => Some(memory_at_eviction),
            _ => None,
        }
    }

    /// The memory that the job holds, in stored transitions.
    pub fn memory_usage(&self) -> usize {
        match &self.state {
            JobState::NotStarted | JobState::Evicted { .. } => 0,
            JobState::Simulating(refinement) => refinement.memory_usage(),
            JobState::Running(strategy) => strategy.memory_usage(),
        }
    }

    /// The factor by which the job's work is multiplied on its clock. Its share of the time is the inverse of this.
    pub fn slowdown(&self) -> usize {
        match (self.job, &self.state) {
            (
                PortfolioJob::Run(StrategyKind::Subsets | StrategyKind::EpsilonChains)
                | PortfolioJob::Simulate(Direction::Forwards),
                _,
            ) => 1,
            (_, JobState::Running(strategy)) if strategy.is_promising() => 1,
            // This simulation serves only the double reversals, so it gets half the share of the forward one.
            (PortfolioJob::Simulate(Direction::Backwards), _) => 2,
            _ => UNPROMISING_SLOWDOWN,
        }
    }

    /// Runs the job for one turn and advances its clock. Returns the outcome and the work that the turn took. The job
    /// must not be evicted.
    pub fn take_turn(&mut self, forms: &mut NfaForms) -> (TurnOutcome, Work) {
        let slowdown = self.slowdown();
        let turn = self.clock.turn_budget(slowdown);
        let (outcome, work) = match self.job {
            PortfolioJob::RemoveEpsilon => (TurnOutcome::Prepared(remove_epsilon(forms)), Work::steps(forms.size())),
            PortfolioJob::Reverse => (TurnOutcome::Prepared(reverse(forms)), Work::steps(forms.size())),
            PortfolioJob::Simulate(direction) => self.simulate(forms, direction, turn),
            PortfolioJob::Run(kind) => self.run(forms, kind, turn),
        };
        self.clock.charge(work, slowdown);
        (outcome, work)
    }

    /// One turn of a simulation. The first turn only sets it up. Reaching a limit is not an error, since the strategies
    /// work without a simulation too.
    fn simulate(&mut self, forms: &NfaForms, direction: Direction, turn: Work) -> (TurnOutcome, Work) {
        let JobState::Simulating(refinement) = &mut self.state else {
            let Some(refinement) = SimulationRefinement::new(forms.prepared(direction).nfa.clone()) else {
                return (TurnOutcome::Simulated(direction, None), Work::default());
            };
            let work = refinement.work();
            self.state = JobState::Simulating(Box::new(refinement));
            return (TurnOutcome::Paused, work);
        };
        let before = refinement.work();
        let outcome = match refinement.advance(before + turn, forms.limits) {
            Ok(false) => TurnOutcome::Paused,
            Ok(true) => TurnOutcome::Simulated(direction, PreparedNfa::with_simulation(refinement)),
            Err(Stopped::Cancelled) => TurnOutcome::Failed { stopped: Stopped::Cancelled, is_fatal: true },
            Err(_) => TurnOutcome::Simulated(direction, None),
        };
        (outcome, refinement.work() - before)
    }

    /// One turn of a strategy. The first turn only sets it up, on the forms of the automaton that exist at that time.
    fn run(&mut self, forms: &NfaForms, kind: StrategyKind, turn: Work) -> (TurnOutcome, Work) {
        let JobState::Running(strategy) = &mut self.state else {
            let strategy = forms.start(kind);
            let work = strategy.work();
            self.state = JobState::Running(strategy);
            return (TurnOutcome::Paused, work);
        };
        let before = strategy.work();
        let outcome = match strategy.run(before + turn) {
            Ok(None) => TurnOutcome::Paused,
            Ok(Some(dfa)) => TurnOutcome::Finished(dfa, forms.method(kind)),
            Err(stopped) => TurnOutcome::Failed {
                stopped,
                is_fatal: strategy.builds_only_minimal_states() && stopped.limit() == Some(Limit::States),
            },
        };
        (outcome, strategy.work() - before)
    }
}

/// Does the job [`PortfolioJob::RemoveEpsilon`], and returns the jobs that can start after it.
fn remove_epsilon(forms: &mut NfaForms) -> Vec<PortfolioJob> {
    match (forms.remove_epsilon(), forms.has_chains()) {
        (false, _) => Vec::new(),
        // In an ε chain, half of all pairs of states are in the simulation. That is expensive to compute and store, and
        // the strategy for chains prunes by those pairs anyway.
        (true, true) => vec![PortfolioJob::Run(StrategyKind::EpsilonChains), PortfolioJob::Reverse],
        (true, false) => vec![PortfolioJob::Simulate(Direction::Forwards), PortfolioJob::Reverse],
    }
}

/// Does the job [`PortfolioJob::Reverse`], and returns the jobs that can start after it.
fn reverse(forms: &mut NfaForms) -> Vec<PortfolioJob> {
    let mut jobs = Vec::from(
        [StrategyKind::OnTheFly, StrategyKind::DoubleReversal, StrategyKind::OnTheFlyReversed].map(PortfolioJob::Run),
    );
    jobs.extend(forms.reverse_and_split().then_some(PortfolioJob::Run(StrategyKind::Unions)));
    jobs.extend((!forms.has_chains()).then_some(PortfolioJob::Simulate(Direction::Backwards)));
    jobs
}
