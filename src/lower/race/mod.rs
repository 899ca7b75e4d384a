//! The fast way to the minimal DFA: a race, since each method is hopeless on some automata and none can
//! tell beforehand. Every result is minimized and numbered alike, so it does not show who won.
//!
//! The plain subsets start alone, and most automata need no more. Once they multiply, a simulation is
//! computed beside them, and they start again with it. The other rivals join later still, and get a small
//! share of the time until they show promise or the subsets reach a limit.

mod backwards;
mod chains;
mod entry;
mod method;
mod on_the_fly;
mod reversal;
mod rival;
#[cfg(test)]
mod tests;
mod track;
mod unions;

use std::rc::Rc;

use self::backwards::is_deterministic_backwards;
use self::entry::{Entry, Event, Job};
pub use self::method::Method;
use self::method::Way;
use self::rival::Rival;
use self::track::{Direction, Track};
use super::course::Course;
use super::powerset::Construction;
use super::turns::Clock;
use super::work::Work;
use crate::automaton::bundles::{Bundled, allowance, without_dead_ends};
use crate::automaton::{Dfa, DfaState, EpsilonNfa, Limits, Stopped};
use crate::minimize::minimize_bundled;

/// Steps of plain construction that are too few to be worth saving.
const FIRST_BUDGET: Work = Work::steps(20_000);

/// What the subsets and the simulation get before the other rivals join: some tens of milliseconds.
const HEAD_START: Work = Work::steps(1 << 24);

/// A rival may do as much work as any construction. The race as a whole may do this many times that, and
/// a promising rival may use what the others leave.
const PATIENCE: usize = 8;

pub fn minimal_dfa(nfa: &EpsilonNfa, limits: Limits) -> Result<Dfa, Stopped> {
    Ok(minimal_dfa_and_method(nfa, limits)?.0)
}

pub fn minimal_dfa_and_method(nfa: &EpsilonNfa, limits: Limits) -> Result<(Dfa, Method), Stopped> {
    let nfa = without_dead_ends(Bundled::from_nfa(nfa));
    if is_deterministic_backwards(&nfa) {
        let dfa = Construction::new(Course::plain(Rc::new(nfa)).expander(), limits).finish()?;
        return Ok((dfa.to_dfa(Some), Method { way: Way::Subsets, has_simulation: false }));
    }
    let (dfa, method) = Race::new(nfa, limits, Field::All).finish()?;
    // Spelt out, a transition takes half the room of a bundle, and minimizing drops most.
    limits.check_transitions(dfa.transition_count() / 4)?;
    Ok((minimize_bundled(&dfa), method))
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    All,
    /// For a part of a union.
    WithoutUnions,
}

struct Race {
    track: Track,
    field: Field,
    entries: Vec<Entry>,
    /// When the subsets count as multiplying: after about the work that a simulation takes at least.
    multiplying: Work,
    head_start: Work,
    work: Work,
    /// What to report if all fail: why the subsets did, which users can relate to.
    failure: Option<Stopped>,
    /// They try again if a simulation comes.
    failed: Vec<Job>,
}

impl Race {
    fn new(nfa: Bundled, limits: Limits, field: Field) -> Self {
        let multiplying = FIRST_BUDGET + Work::steps(nfa.state_count()).times(nfa.state_count()).over(64);
        Self::timed(nfa, limits, field, multiplying, HEAD_START)
    }

    fn timed(nfa: Bundled, limits: Limits, field: Field, multiplying: Work, head_start: Work) -> Self {
        let preparing = multiplying.min(FIRST_BUDGET + Work::steps(allowance(&nfa)));
        let entries = vec![
            Entry::new(Job::Run(Way::Subsets), Clock::default()),
            Entry::new(Job::RemoveEpsilon, Clock::at(preparing)),
        ];
        let track = Track::new(Rc::new(nfa), limits);
        Self {
            track,
            field,
            entries,
            multiplying,
            head_start,
            work: Work::default(),
            failure: None,
            failed: Vec::new(),
        }
    }

    fn finish(mut self) -> Result<(Bundled<DfaState>, Method), Stopped> {
        loop {
            if let Some(won) = self.take_turn()? {
                return Ok(won);
            }
        }
    }

    fn take_turn(&mut self) -> Result<Option<(Bundled<DfaState>, Method)>, Stopped> {
        let running = self.entries.iter().enumerate().filter(|(_, entry)| entry.needs().is_none());
        let Some((next, _)) = running.min_by_key(|(_, entry)| entry.clock.time()) else {
            return Err(self.failure.expect("a rival leaves only by failing, and the benched return then"));
        };
        let (job, now) = (self.entries[next].job, self.entries[next].clock.time());
        let (event, work) = self.entries[next].take_turn(&mut self.track);
        self.work = self.work + work;
        self.work.let_monitor_in(self.work - work)?;
        if !matches!(event, Event::Won(..)) {
            let overtime = self.work.over(PATIENCE).check(self.track.limits);
            overtime.map_err(|stopped| self.failure.filter(|_| stopped != Stopped::Cancelled).unwrap_or(stopped))?;
        }
        match event {
            Event::Paused => self.make_room(now),
            Event::Won(dfa, method) => return Ok(Some((dfa, method))),
            Event::Prepared(jobs) => {
                self.leave(next, now);
                self.enter(jobs, now);
            }
            Event::Simulated(direction, course) => {
                self.leave(next, now);
                self.restart_on(direction, course, now);
            }
            Event::Failed { stopped, is_final } => {
                if is_final || stopped == Stopped::Cancelled {
                    return Err(stopped);
                }
                if job == Job::Run(Way::Subsets) || self.failure.is_none() {
                    self.failure = Some(stopped);
                }
                self.failed.push(job);
                self.leave(next, now);
            }
        }
        Ok(None)
    }

    fn enter(&mut self, jobs: Vec<Job>, now: Work) {
        for job in jobs {
            let clock = match job {
                Job::Run(Way::Unions) if self.field == Field::WithoutUnions => continue,
                Job::Run(Way::Chains) => Clock::catching_up_at(now),
                Job::Simulate(Direction::Forwards) => Clock::catching_up_at(self.multiplying),
                Job::Reverse => Clock::at(self.multiplying + self.head_start),
                _ => Clock::at(now),
            };
            self.entries.push(Entry::new(job, clock));
        }
    }

    fn leave(&mut self, entry: usize, now: Work) {
        self.entries.remove(entry);
        self.recall(now);
    }

    /// Lets the benched start again that would now get well beyond where they stopped, or else one of them
    /// if nobody runs.
    fn recall(&mut self, now: Work) {
        let free = self.track.limits.transitions.saturating_sub(Rival::room(self));
        let mut is_idle = self.entries.iter().all(|entry| entry.needs().is_some());
        for entry in &mut self.entries {
            if entry.needs().is_some_and(|needs| needs < free / 2 || is_idle) {
                *entry = Entry::new(entry.job, Clock::at(now));
                is_idle = false;
            }
        }
    }

    /// A simulation can save all but a sliver of the work, so those that can use it start again.
    fn restart_on(&mut self, direction: Direction, course: Option<Course>, now: Work) {
        let Some(course) = course else { return };
        self.track.set_course(direction, course);
        let uses_it = |job: &Job| matches!(job, Job::Run(way) if way.direction() == Some(direction));
        let mut jobs: Vec<Job> = self.failed.extract_if(.., |job| uses_it(job)).collect();
        jobs.extend(self.entries.extract_if(.., |entry| uses_it(&entry.job)).map(|entry| entry.job));
        self.enter(jobs, now);
    }

    /// While all together hold too much memory, one gives up its own and waits: the largest of those that
    /// get the least time. So each rival has all the memory before the race is lost.
    fn make_room(&mut self, now: Work) {
        while Rival::room(self) > self.track.limits.transitions {
            let holding = self.entries.iter_mut().filter(|entry| entry.room() > 0);
            let mut holding: Vec<&mut Entry> = holding.collect();
            holding.sort_by_key(|entry| (entry.handicap(), entry.room()));
            let [_, .., last] = &mut holding[..] else { return };
            last.bench();
        }
        self.recall(now);
    }
}

impl Rival for Race {
    fn run(&mut self, budget: Work) -> Result<Option<Bundled<DfaState>>, Stopped> {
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

    fn room(&self) -> usize {
        self.entries.iter().map(Entry::room).fold(self.track.room(), usize::saturating_add)
    }
}
