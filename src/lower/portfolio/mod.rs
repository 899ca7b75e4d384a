//! Finds the minimal DFA of an NFA with a portfolio of strategies.
//!
//! Each strategy is exponentially slower than another on some automata, and there is no telling beforehand which will
//! be fast. So they take turns on one thread (see [`scheduler`](super::scheduler)), and the first DFA that any of them
//! completes is minimized and numbered canonically. The result does not depend on which strategy found it.
//!
//! # Schedule
//!
//! Most automata need only the plain subset construction, so the other jobs start late:
//!
//! 1. The subset construction starts alone, on the NFA as given.
//! 2. If it does not finish quickly, the ε edges are removed. Should that make the automaton too large, long ε chains
//!    are shortened instead. Should that fail too, the subset construction remains the only strategy.
//! 3. The simulation preorder is computed. If it is of use, the strategies that read forwards restart with it. With
//!    shortened ε chains, the strategy for those runs in place of any simulation.
//! 4. After a further [`HEAD_START`], the automaton is reversed, and the remaining strategies and the simulation of the
//!    reversed automaton start. Such a strategy gets a small share of the time unless it reports that it is promising.
//!
//! # Limits
//!
//! Each strategy checks the limits for itself. One that reaches a limit drops out, and the others continue. In
//! addition, all jobs together must fit in the limit on transitions. When they do not, one is evicted: it loses all its
//! progress, and restarts when more memory is free. Their total work is limited too, see [`TOTAL_WORK_FACTOR`].
//!
//! # What jobs share
//!
//! A running strategy owns all its mutable state. It shares only automata and simulation orders, which are immutable
//! and held by `Rc`. [`NfaForms`] changes only in the turn of a preparing job or when a simulation completes, and a
//! strategy reads it only when it starts. All scheduling decisions are made between turns, from counted work and
//! counted memory. So the winning strategy, and whether a limit is reached, are the same on every run. Both are visible
//! to users.

mod codeterminism;
mod double_reversal;
mod epsilon_chains;
mod job;
mod nfa_forms;
mod on_the_fly;
mod strategy;
mod strategy_kind;
#[cfg(test)]
mod tests;
mod unions;

use std::rc::Rc;

use self::codeterminism::is_codeterministic;
use self::job::{PortfolioJob, ScheduledJob, TurnOutcome};
use self::nfa_forms::{Direction, NfaForms};
use self::strategy::{Strategy, TOTAL_WORK_FACTOR};
use self::strategy_kind::StrategyKind;
pub use self::strategy_kind::WinningStrategy;
use super::powerset::SubsetConstruction;
use super::prepared_nfa::PreparedNfa;
use super::scheduler::VirtualClock;
use super::work::Work;
use crate::automaton::bundles::{BundledAutomaton, disconnect_dead_states, epsilon_removal_budget};
use crate::automaton::{Dfa, DfaState, EpsilonNfa, Limits, Stopped};
use crate::minimize::minimize_bundled;

/// The work that the subset construction always does alone. An automaton that needs no more is done so quickly that
/// preparing any other strategy would not pay.
const SOLO_BUDGET: Work = Work::steps(20_000);

/// The time that the subset construction and the simulation get before the remaining strategies start: some tens of
/// milliseconds. A longer one spares more easy automata the overhead, and delays the hard ones.
const HEAD_START: Work = Work::steps(1 << 24);

/// The minimal DFA of `nfa`, without a trap state and numbered breadth first in alphabet order.
pub fn minimal_dfa(nfa: &EpsilonNfa, limits: Limits) -> Result<Dfa, Stopped> {
    Ok(minimal_dfa_and_strategy(nfa, limits)?.0)
}

/// As [`minimal_dfa`], and also tells which strategy found the result.
pub fn minimal_dfa_and_strategy(nfa: &EpsilonNfa, limits: Limits) -> Result<(Dfa, WinningStrategy), Stopped> {
    let nfa = disconnect_dead_states(BundledAutomaton::from_nfa(nfa));
    if is_codeterministic(&nfa) {
        // The subsets are exactly the states of the minimal DFA, so no other strategy could build fewer.
        let dfa = SubsetConstruction::new(PreparedNfa::without_simulation(Rc::new(nfa)).expander(), limits).finish()?;
        return Ok((dfa.to_dfa(Some), WinningStrategy { kind: StrategyKind::Subsets, has_simulation: false }));
    }
    let (dfa, method) = DfaPortfolio::new(nfa, limits, StrategySet::All).finish()?;
    // The result stores a transition per class. That takes half the memory of a bundle, and minimizing drops most of
    // them, so only a quarter of them is counted.
    limits.check_transitions(dfa.transition_count() / 4)?;
    Ok((minimize_bundled(&dfa), method))
}

/// Which strategies a portfolio may use.
#[derive(Clone, Copy, PartialEq)]
enum StrategySet {
    All,
    /// For the nested portfolio that determinizes one part of a union, which must not be split again.
    WithoutUnions,
}

/// The scheduler of the jobs that work on one NFA.
struct DfaPortfolio {
    forms: NfaForms,
    strategy_set: StrategySet,
    /// The jobs that are waiting, running or evicted. If two clocks show the same time, the earlier in this list runs.
    jobs: Vec<ScheduledJob>,
    /// The virtual time at which the forward simulation starts. By then, the subset construction has done about as much
    /// work as the simulation takes at least, so easy automata never pay for one.
    simulation_start: Work,
    /// How long after `simulation_start` the remaining strategies start.
    head_start: Work,
    /// The work of all jobs so far, including progress that was lost by eviction or restart.
    work: Work,
    /// The error to report if no strategy succeeds. It is that of the subset construction if that has failed, since
    /// users know that algorithm, and otherwise the first error.
    failure: Option<Stopped>,
    /// The jobs that reached a limit. They are retried once a simulation that they can use is known.
    failed: Vec<PortfolioJob>,
}

impl DfaPortfolio {
    /// `nfa` must have no bundles that lead to dead states.
    fn new(nfa: BundledAutomaton, limits: Limits, strategy_set: StrategySet) -> Self {
        // Just initializing the simulation's matrix takes n² / 64 operations on machine words.
        let simulation_start = SOLO_BUDGET + Work::steps(nfa.state_count()).times(nfa.state_count()).divided_by(64);
        Self::with_start_times(nfa, limits, strategy_set, simulation_start, HEAD_START)
    }

    /// As [`Self::new`], with explicit start times. Tests pass zero, so that all strategies run on small automata too.
    fn with_start_times(
        nfa: BundledAutomaton,
        limits: Limits,
        strategy_set: StrategySet,
        simulation_start: Work,
        head_start: Work,
    ) -> Self {
        // ε-removal starts when the subset construction has done as much work as it could cost, or else in time for the
        // simulation, which needs it.
        let epsilon_removal_start = simulation_start.min(SOLO_BUDGET + Work::steps(epsilon_removal_budget(&nfa)));
        let jobs = vec![
            ScheduledJob::new(PortfolioJob::Run(StrategyKind::Subsets), VirtualClock::default()),
            ScheduledJob::new(PortfolioJob::RemoveEpsilon, VirtualClock::starting_at(epsilon_removal_start)),
        ];
        let forms = NfaForms::new(Rc::new(nfa), limits);
        Self {
            forms,
            strategy_set,
            jobs,
            simulation_start,
            head_start,
            work: Work::default(),
            failure: None,
            failed: Vec::new(),
        }
    }

    /// Runs turns until a strategy has a DFA, which need not be minimal.
    fn finish(mut self) -> Result<(BundledAutomaton<DfaState>, WinningStrategy), Stopped> {
        loop {
            if let Some(result) = self.take_turn()? {
                return Ok(result);
            }
        }
    }

    /// Gives one turn to the job whose clock is earliest, and acts on the outcome. Returns the DFA if the job completed
    /// one. Fails if no job is left, the total work is used up, no strategy can succeed, or the monitor cancels.
    fn take_turn(&mut self) -> Result<Option<(BundledAutomaton<DfaState>, WinningStrategy)>, Stopped> {
        let running = self.jobs.iter().enumerate().filter(|(_, scheduled)| scheduled.memory_at_eviction().is_none());
        let Some((next, _)) = running.min_by_key(|(_, scheduled)| scheduled.clock.time()) else {
            return Err(self
                .failure
                .expect("the last strategy leaves only by failing, and evicted jobs restart first"));
        };
        let (job, now) = (self.jobs[next].job, self.jobs[next].clock.time());
        let (outcome, work) = self.jobs[next].take_turn(&mut self.forms);
        self.work = self.work + work;
        self.work.poll_monitor(self.work - work)?;
        if !matches!(outcome, TurnOutcome::Finished(..)) {
            // If a strategy has failed before, its error says more than that the total work ran out.
            let within_total_work = self.work.divided_by(TOTAL_WORK_FACTOR).check(self.forms.limits);
            within_total_work
                .map_err(|stopped| self.failure.filter(|_| stopped != Stopped::Cancelled).unwrap_or(stopped))?;
        }
        match outcome {
            TurnOutcome::Paused => self.evict_until_memory_fits(now),
            TurnOutcome::Finished(dfa, method) => return Ok(Some((dfa, method))),
            TurnOutcome::Prepared(jobs) => {
                self.remove_job(next, now);
                self.schedule(jobs, now);
            }
            TurnOutcome::Simulated(direction, prepared) => {
                self.remove_job(next, now);
                self.restart_with_simulation(direction, prepared, now);
            }
            TurnOutcome::Failed { stopped, is_fatal } => {
                if is_fatal || stopped == Stopped::Cancelled {
                    return Err(stopped);
                }
                if job == PortfolioJob::Run(StrategyKind::Subsets) || self.failure.is_none() {
                    self.failure = Some(stopped);
                }
                self.failed.push(job);
                self.remove_job(next, now);
            }
        }
        Ok(None)
    }

    /// Adds `new_jobs` to the schedule at the virtual time `now`, each with the start time for its kind.
    fn schedule(&mut self, new_jobs: Vec<PortfolioJob>, now: Work) {
        for job in new_jobs {
            let clock = match job {
                PortfolioJob::Run(StrategyKind::Unions) if self.strategy_set == StrategySet::WithoutUnions => continue,
                // These two jobs first get as much time as the subset construction has already had.
                PortfolioJob::Run(StrategyKind::EpsilonChains) => VirtualClock::catching_up_at(now),
                PortfolioJob::Simulate(Direction::Forwards) => VirtualClock::catching_up_at(self.simulation_start),
                PortfolioJob::Reverse => VirtualClock::starting_at(self.simulation_start + self.head_start),
                _ => VirtualClock::starting_at(now),
            };
            self.jobs.push(ScheduledJob::new(job, clock));
        }
    }

    /// Removes the job at `index`, which frees its memory for evicted jobs.
    fn remove_job(&mut self, index: usize, now: Work) {
        self.jobs.remove(index);
        self.restart_evicted(now);
    }

    /// Restarts each evicted job for which more than twice the memory that it had is now free, so that it can get well
    /// beyond where it stopped. If all jobs are evicted, the first restarts in any case.
    fn restart_evicted(&mut self, now: Work) {
        let free = self.forms.limits.transitions.saturating_sub(Strategy::memory_usage(self));
        let mut are_all_evicted = self.jobs.iter().all(|scheduled| scheduled.memory_at_eviction().is_some());
        for scheduled in &mut self.jobs {
            if scheduled.memory_at_eviction().is_some_and(|memory| memory < free / 2 || are_all_evicted) {
                *scheduled = ScheduledJob::new(scheduled.job, VirtualClock::starting_at(now));
                are_all_evicted = false;
            }
        }
    }

    /// Adopts the result of the simulation for `direction`, if there is one. The strategies that can use it restart
    /// from scratch, including those that had failed: a simulation can save nearly all their work, so the lost progress
    /// matters little.
    fn restart_with_simulation(&mut self, direction: Direction, prepared: Option<PreparedNfa>, now: Work) {
        let Some(prepared) = prepared else { return };
        self.forms.set_prepared(direction, prepared);
        let uses_it =
            |job: &PortfolioJob| matches!(job, PortfolioJob::Run(kind) if kind.direction() == Some(direction));
        let mut restarted: Vec<PortfolioJob> = self.failed.extract_if(.., |job| uses_it(job)).collect();
        restarted.extend(self.jobs.extract_if(.., |scheduled| uses_it(&scheduled.job)).map(|scheduled| scheduled.job));
        self.schedule(restarted, now);
    }

    /// Evicts jobs until all together fit in the limit on transitions. The victim is the largest among the jobs with
    /// the smallest share of time. The last job that holds memory is never evicted. So no strategy fails for lack of
    /// memory that another one holds.
    fn evict_until_memory_fits(&mut self, now: Work) {
        while Strategy::memory_usage(self) > self.forms.limits.transitions {
            let candidates = self.jobs.iter_mut().filter(|scheduled| scheduled.memory_usage() > 0);
            let mut candidates: Vec<&mut ScheduledJob> = candidates.collect();
            candidates.sort_by_key(|scheduled| (scheduled.slowdown(), scheduled.memory_usage()));
            let [_, .., last] = &mut candidates[..] else { return };
            last.evict();
        }
        self.restart_evicted(now);
    }
}

/// A portfolio is itself a strategy, so that [`unions`] can run one on each part of an automaton.
impl Strategy for DfaPortfolio {
    fn run(&mut self, budget: Work) -> Result<Option<BundledAutomaton<DfaState>>, Stopped> {
        while self.work <= budget {
            if let Some((dfa, _)) = self.take_turn()? {
                return Ok(Some(dfa));
            }
        }
        Ok(None)
    }

    fn work(&self) -> Work {
        self.work
    }

    fn memory_usage(&self) -> usize {
        self.jobs.iter().map(ScheduledJob::memory_usage).fold(self.forms.memory_usage(), usize::saturating_add)
    }
}
