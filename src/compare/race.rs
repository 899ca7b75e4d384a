//! Searches by antichains take turns: forwards, backwards, and in the order that proves an inclusion
//! soonest. A simulation is computed beside them, and those that read forwards start again with it.

use super::antichains::{Antichains, Visit};
use super::backwards::first_word;
use super::both::{Both, Witness};
use super::{Side, share};
use crate::automaton::bundles::without_epsilon;
use crate::automaton::{Limits, Stopped, monitor};
use crate::lower::course::Course;
use crate::lower::simulation::Refinement;
use crate::lower::turns::Clock;
use crate::lower::work::Work;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Forwards,
    Backwards,
    Proof,
    /// It answers nothing itself.
    Simulation,
}

enum Job {
    NotBegun,
    Searching(Box<Antichains>),
    Simulating(Box<Refinement>),
}

struct Entry {
    way: Way,
    /// The side whose words it looks for.
    side: Side,
    clock: Clock,
    job: Job,
}

pub struct Race {
    both: Both,
    /// Made when first needed. `None` inside if that would make the automaton much larger.
    epsilon_free: Option<Option<Both>>,
    simulated: Option<Both>,
    entries: Vec<Entry>,
    /// The sides whose first shortest word is not yet known.
    open: Vec<Side>,
    best: Option<Witness>,
    /// Of each search.
    limits: Limits,
}

impl Race {
    /// Looks for the words that one of `sides` accepts and the other rejects.
    pub fn new(both: Both, sides: &[Side], ways: &[Way], limits: Limits) -> Self {
        let states = both.course.nfa.state_count();
        let head_start = Work::steps(both.size()).times(4);
        let mut entries = Vec::new();
        for &way in ways {
            let (joins_at, sides) = match way {
                Way::Forwards => (Work::default(), sides),
                Way::Backwards | Way::Proof => (head_start, sides),
                Way::Simulation => (head_start + Work::steps(states).times(states).over(16), &sides[..1]),
            };
            entries.extend(sides.iter().map(|&side| Entry {
                way,
                side,
                clock: Clock::at(joins_at),
                job: Job::NotBegun,
            }));
        }
        let limits = share(limits, entries.len());
        Self { both, epsilon_free: None, simulated: None, entries, open: sides.to_vec(), best: None, limits }
    }

    /// The first of the shortest such words.
    pub fn finish(mut self) -> Result<Option<Witness>, Stopped> {
        let mut failure = None;
        while !self.open.is_empty() {
            let Some(next) = (0..self.entries.len()).min_by_key(|&entry| self.entries[entry].clock.time()) else {
                return Err(failure.expect("a search leaves an open side only by failing"));
            };
            let entry = self.entries.remove(next);
            match self.take_turn(entry) {
                Err(Stopped::Cancelled) => return Err(Stopped::Cancelled),
                outcome => failure = failure.or(outcome.err()),
            }
        }
        Ok(self.best)
    }

    /// Puts the entry back if it has more to do.
    fn take_turn(&mut self, mut entry: Entry) -> Result<(), Stopped> {
        let turn = entry.clock.turn(1);
        let work = match &mut entry.job {
            Job::NotBegun => {
                let Some(job) = self.begin(entry.way, entry.side) else { return Ok(()) };
                entry.job = job;
                Work::steps(self.both.course.nfa.state_count())
            }
            Job::Simulating(refinement) => {
                let before = refinement.work();
                if refinement.advance(before + turn, self.limits)? {
                    self.restart_on(refinement.course(), entry.clock.time());
                    return Ok(());
                }
                refinement.work() - before
            }
            Job::Searching(search) => {
                let before = search.work();
                if entry.way != Way::Proof {
                    search.longest = self.best.as_ref().map_or(usize::MAX, Witness::len);
                }
                if search.advance(before + turn)? {
                    return self.conclude(entry.way, search);
                }
                search.work() - before
            }
        };
        monitor::checkpoint()?;
        entry.clock.charge(work, 1);
        self.entries.push(entry);
        Ok(())
    }

    /// `None` if this way is not open for the automaton.
    fn begin(&mut self, way: Way, side: Side) -> Option<Job> {
        let limits = self.limits;
        let search = |both: &Both, visit| Job::Searching(Box::new(Antichains::new(both, side, visit, limits)));
        Some(match way {
            Way::Forwards => search(self.simulated.as_ref().unwrap_or(&self.both), Visit::ShortestFirst),
            Way::Proof => search(self.simulated.as_ref().unwrap_or(&self.both), Visit::SmallestFirst),
            Way::Backwards => search(&self.epsilon_free()?.reversed(), Visit::ShortestFirst),
            Way::Simulation => {
                let nfa = self.epsilon_free()?.course.nfa.clone();
                Job::Simulating(Box::new(Refinement::within(nfa, limits)?))
            }
        })
    }

    fn epsilon_free(&mut self) -> Option<&Both> {
        let remove = || Some(self.both.on(Course::plain(without_epsilon(&self.both.course.nfa)?)));
        self.epsilon_free.get_or_insert_with(remove).as_ref()
    }

    fn restart_on(&mut self, course: Option<Course>, now: Work) {
        let Some(course) = course else { return };
        self.simulated = Some(self.both.on(course));
        self.entries.retain(|entry| entry.way == Way::Backwards);
        for way in [Way::Forwards, Way::Proof] {
            self.entries.extend(self.open.iter().map(|&side| Entry {
                way,
                side,
                clock: Clock::at(now),
                job: Job::NotBegun,
            }));
        }
    }

    fn conclude(&mut self, way: Way, search: &Antichains) -> Result<(), Stopped> {
        let limits = self.limits;
        let witness = match (way, search.witness()) {
            // There is a word, but the others must find the first.
            (Way::Proof, Some(_)) => return Ok(()),
            (Way::Backwards, Some(reversed)) => {
                let both = self.epsilon_free().expect("the search was made from it");
                Some(first_word(both, search, reversed.len(), limits)?)
            }
            (_, witness) => witness,
        };
        self.best = self.best.take().into_iter().chain(witness).min();
        self.open.retain(|&side| side != search.side);
        self.entries.retain(|entry| entry.side != search.side || entry.way == Way::Simulation);
        Ok(())
    }
}
