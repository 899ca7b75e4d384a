//! A portfolio of antichain searches for a word that one automaton accepts and the other rejects.
//!
//! Each side whose words are in question gets up to three searches: see [`SearchKind`]. They take turns on one thread
//! with equal shares of the time (see [`scheduler`](crate::lower::scheduler)). The forward search starts alone, so that
//! easy cases pay for nothing else. Later, one more job computes the simulation, and the searches that read forwards
//! restart with it.
//!
//! A side is decided as soon as one of its searches has found its first shortest word, or has shown that there is none
//! that could be the result. When all sides are decided, the least word found is the result. It does not depend on
//! which searches finished.
//!
//! Unlike in `lower::portfolio`, the limits are divided equally among the jobs in advance, so no job is ever evicted. A
//! job that reaches its limit drops out. The jobs share only immutable automata, and the length of the best word so
//! far, which lets the other side's searches stop early.

use super::antichains::{AntichainSearch, SearchOrder};
use super::combined_nfa::CombinedNfa;
use super::counterexample::{Side, Witness};
use super::from_reversed::first_shortest_word;
use super::search_limits::divide_limits;
use crate::automaton::bundles::without_epsilon;
use crate::automaton::{Limits, Stopped, monitor};
use crate::lower::prepared_nfa::PreparedNfa;
use crate::lower::scheduler::VirtualClock;
use crate::lower::simulation::SimulationRefinement;
use crate::lower::work::Work;

/// What a job of the portfolio does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SearchKind {
    /// Searches breadth first, and so finds the first shortest word.
    Forwards,
    /// Searches the reversed automata breadth first, which may have far fewer subsets. That gives the length of the
    /// shortest word, from which [`first_shortest_word`] finds the word.
    Backwards,
    /// Searches forwards with the smallest subsets first, which proves an inclusion soonest. It can decide a side only
    /// by finding no word.
    SmallestFirst,
    /// Computes the simulation for the searches that read forwards. It decides nothing itself.
    Simulation,
}

/// How far a job has come, with the data of its algorithm.
enum SearchState {
    NotStarted,
    Searching(Box<AntichainSearch>),
    Simulating(Box<SimulationRefinement>),
}

/// A job with its virtual clock and its progress.
struct SearchJob {
    kind: SearchKind,
    /// The side that must accept the word. The simulation serves both sides, and ignores this.
    side: Side,
    clock: VirtualClock,
    state: SearchState,
}

/// The scheduler of the searches on one pair of automata.
pub struct SearchPortfolio {
    combined: CombinedNfa,
    /// `combined` without ε edges, which is made when first needed. `Some(None)` if it would be too large.
    epsilon_free: Option<Option<CombinedNfa>>,
    /// The ε-free automaton with its simulation, once that is known.
    simulated: Option<CombinedNfa>,
    jobs: Vec<SearchJob>,
    /// The sides that are not yet decided.
    undecided: Vec<Side>,
    /// The least word found for the sides that are decided.
    best: Option<Witness>,
    /// The limits of each single job.
    limits: Limits,
}

impl SearchPortfolio {
    /// Schedules jobs of the given `kinds` to look for a word that one of `sides` accepts and the other side rejects.
    pub fn new(combined: CombinedNfa, sides: &[Side], kinds: &[SearchKind], limits: Limits) -> Self {
        let states = combined.prepared.nfa.state_count();
        // The forward search runs alone for a few passes over the automata, which is about what the others need to
        // start.
        let head_start = Work::steps(combined.size()).times(4);
        let mut jobs = Vec::new();
        for &kind in kinds {
            let (start_time, sides) = match kind {
                SearchKind::Forwards => (Work::default(), sides),
                SearchKind::Backwards | SearchKind::SmallestFirst => (head_start, sides),
                // The simulation takes time quadratic in the states, so it waits until the searches have spent as much.
                SearchKind::Simulation => (head_start + Work::steps(states).times(states).divided_by(16), &sides[..1]),
            };
            jobs.extend(sides.iter().map(|&side| SearchJob {
                kind,
                side,
                clock: VirtualClock::starting_at(start_time),
                state: SearchState::NotStarted,
            }));
        }
        let limits = divide_limits(limits, jobs.len());
        Self { combined, epsilon_free: None, simulated: None, jobs, undecided: sides.to_vec(), best: None, limits }
    }

    /// Runs the jobs until all sides are decided, and returns the first shortest word, if there is any. If the jobs run
    /// out before that, it fails with the first error that any of them had.
    pub fn finish(mut self) -> Result<Option<Witness>, Stopped> {
        let mut failure = None;
        while !self.undecided.is_empty() {
            let Some(next) = (0..self.jobs.len()).min_by_key(|&job| self.jobs[job].clock.time()) else {
                return Err(failure.expect("the searches of an undecided side run out only by failing"));
            };
            let job = self.jobs.remove(next);
            match self.take_turn(job) {
                Err(Stopped::Cancelled) => return Err(Stopped::Cancelled),
                outcome => failure = failure.or(outcome.err()),
            }
        }
        Ok(self.best)
    }

    /// Runs a job, which the caller has taken off the schedule, for one turn. Puts it back if it has more to do. A
    /// job's first turn only sets it up.
    fn take_turn(&mut self, mut job: SearchJob) -> Result<(), Stopped> {
        let turn = job.clock.turn_budget(1);
        let work = match &mut job.state {
            SearchState::NotStarted => {
                let Some(state) = self.start_job(job.kind, job.side) else { return Ok(()) };
                job.state = state;
                Work::steps(self.combined.prepared.nfa.state_count())
            }
            SearchState::Simulating(refinement) => {
                let before = refinement.work();
                if refinement.advance(before + turn, self.limits)? {
                    self.restart_with_simulation(PreparedNfa::with_simulation(refinement), job.clock.time());
                    return Ok(());
                }
                refinement.work() - before
            }
            SearchState::Searching(search) => {
                let before = search.work();
                // A word longer than the other side's cannot be the result. Only a breadth-first search can stop at a
                // given length.
                if job.kind != SearchKind::SmallestFirst {
                    search.max_length = self.best.as_ref().map_or(usize::MAX, Witness::len);
                }
                if search.advance(before + turn)? {
                    return self.record_result(job.kind, search);
                }
                search.work() - before
            }
        };
        monitor::checkpoint()?;
        job.clock.charge(work, 1);
        self.jobs.push(job);
        Ok(())
    }

    /// Sets up a job. `None` if it is not possible, because the ε-free automaton or the simulation would be too large.
    fn start_job(&mut self, kind: SearchKind, side: Side) -> Option<SearchState> {
        let limits = self.limits;
        let search = |combined: &CombinedNfa, order| {
            SearchState::Searching(Box::new(AntichainSearch::new(combined, side, order, limits)))
        };
        Some(match kind {
            SearchKind::Forwards => {
                search(self.simulated.as_ref().unwrap_or(&self.combined), SearchOrder::ShortestFirst)
            }
            SearchKind::SmallestFirst => {
                search(self.simulated.as_ref().unwrap_or(&self.combined), SearchOrder::SmallestFirst)
            }
            SearchKind::Backwards => search(&self.epsilon_free()?.reversed(), SearchOrder::ShortestFirst),
            SearchKind::Simulation => {
                let nfa = self.epsilon_free()?.prepared.nfa.clone();
                SearchState::Simulating(Box::new(SimulationRefinement::within_limits(nfa, limits)?))
            }
        })
    }

    /// The combined automaton without ε edges, or `None` if it would be too large.
    fn epsilon_free(&mut self) -> Option<&CombinedNfa> {
        let remove = || {
            Some(self.combined.with_nfa(PreparedNfa::without_simulation(without_epsilon(&self.combined.prepared.nfa)?)))
        };
        self.epsilon_free.get_or_insert_with(remove).as_ref()
    }

    /// Adopts the result of the simulation, if there is one. For each undecided side, both searches that read forwards
    /// restart with it, even if they had dropped out. The backward searches cannot use it, and continue.
    fn restart_with_simulation(&mut self, prepared: Option<PreparedNfa>, now: Work) {
        let Some(prepared) = prepared else { return };
        self.simulated = Some(self.combined.with_nfa(prepared));
        self.jobs.retain(|job| job.kind == SearchKind::Backwards);
        for kind in [SearchKind::Forwards, SearchKind::SmallestFirst] {
            self.jobs.extend(self.undecided.iter().map(|&side| SearchJob {
                kind,
                side,
                clock: VirtualClock::starting_at(now),
                state: SearchState::NotStarted,
            }));
        }
    }

    /// Takes the result of a complete `search`. If that decides its side, the other searches for that side are dropped.
    fn record_result(&mut self, kind: SearchKind, search: &AntichainSearch) -> Result<(), Stopped> {
        let limits = self.limits;
        let witness = match (kind, search.witness()) {
            // A word exists, but this one need not be the first shortest, so the side is left to the other searches.
            (SearchKind::SmallestFirst, Some(_)) => return Ok(()),
            (SearchKind::Backwards, Some(reversed)) => {
                let combined = self.epsilon_free().expect("the search was made from it");
                Some(first_shortest_word(combined, search, reversed.len(), limits)?)
            }
            (_, witness) => witness,
        };
        self.best = self.best.take().into_iter().chain(witness).min();
        self.undecided.retain(|&side| side != search.side);
        self.jobs.retain(|job| job.side != search.side || job.kind == SearchKind::Simulation);
        Ok(())
    }
}
