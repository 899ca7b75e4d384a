//! One job in the race: a rival, or work that prepares the way for some.

use super::method::{Method, Way};
use super::rival::Rival;
use super::track::{Direction, Track};
use crate::automaton::bundles::Bundled;
use crate::automaton::{DfaState, Limit, Stopped};
use crate::lower::course::Course;
use crate::lower::simulation::Refinement;
use crate::lower::turns::Clock;
use crate::lower::work::Work;

/// A rival that shows no promise gets one step for this many of the subsets.
const OUTSIDER: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    RemoveEpsilon,
    Reverse,
    Simulate(Direction),
    Run(Way),
}

/// What came of a turn.
pub enum Event {
    Paused,
    /// These jobs can now begin.
    Prepared(Vec<Job>),
    /// Without a course if the simulation says nothing, or would take too long.
    Simulated(Direction, Option<Course>),
    Won(Bundled<DfaState>, Method),
    /// It `is_final` if every other rival must fail too.
    Failed {
        stopped: Stopped,
        is_final: bool,
    },
}

enum State {
    NotBegun,
    /// It has given up its memory, and waits to start again.
    Benched {
        needs: usize,
    },
    Simulating(Box<Refinement>),
    Running(Box<dyn Rival>),
}

pub struct Entry {
    pub job: Job,
    pub clock: Clock,
    state: State,
}

impl Entry {
    pub fn new(job: Job, clock: Clock) -> Self {
        Self { job, clock, state: State::NotBegun }
    }

    pub fn bench(&mut self) {
        self.state = State::Benched { needs: self.room() };
    }

    /// If it is benched, the room that it held then.
    pub fn needs(&self) -> Option<usize> {
        match self.state {
            State::Benched { needs } => Some(needs),
            _ => None,
        }
    }

    pub fn room(&self) -> usize {
        match &self.state {
            State::NotBegun | State::Benched { .. } => 0,
            State::Simulating(refinement) => refinement.room(),
            State::Running(rival) => rival.room(),
        }
    }

    pub fn handicap(&self) -> usize {
        match (self.job, &self.state) {
            (Job::Run(Way::Subsets | Way::Chains) | Job::Simulate(Direction::Forwards), _) => 1,
            (_, State::Running(rival)) if rival.is_promising() => 1,
            (Job::Simulate(Direction::Backwards), _) => 2,
            _ => OUTSIDER,
        }
    }

    /// Gives also the work that the turn took.
    pub fn take_turn(&mut self, track: &mut Track) -> (Event, Work) {
        let handicap = self.handicap();
        let turn = self.clock.turn(handicap);
        let (event, work) = match self.job {
            Job::RemoveEpsilon => (Event::Prepared(remove_epsilon(track)), Work::steps(track.size())),
            Job::Reverse => (Event::Prepared(reverse(track)), Work::steps(track.size())),
            Job::Simulate(direction) => self.simulate(track, direction, turn),
            Job::Run(way) => self.run(track, way, turn),
        };
        self.clock.charge(work, handicap);
        (event, work)
    }

    fn simulate(&mut self, track: &Track, direction: Direction, turn: Work) -> (Event, Work) {
        let State::Simulating(refinement) = &mut self.state else {
            let Some(refinement) = Refinement::new(track.course(direction).nfa.clone()) else {
                return (Event::Simulated(direction, None), Work::default());
            };
            let work = refinement.work();
            self.state = State::Simulating(Box::new(refinement));
            return (Event::Paused, work);
        };
        let before = refinement.work();
        let event = match refinement.advance(before + turn, track.limits) {
            Ok(false) => Event::Paused,
            Ok(true) => Event::Simulated(direction, refinement.course()),
            Err(Stopped::Cancelled) => Event::Failed { stopped: Stopped::Cancelled, is_final: true },
            Err(_) => Event::Simulated(direction, None),
        };
        (event, refinement.work() - before)
    }

    fn run(&mut self, track: &Track, way: Way, turn: Work) -> (Event, Work) {
        let State::Running(rival) = &mut self.state else {
            let rival = track.start(way);
            let work = rival.work();
            self.state = State::Running(rival);
            return (Event::Paused, work);
        };
        let before = rival.work();
        let event = match rival.run(before + turn) {
            Ok(None) => Event::Paused,
            Ok(Some(dfa)) => Event::Won(dfa, track.method(way)),
            Err(stopped) => {
                Event::Failed { stopped, is_final: rival.wastes_no_subset() && stopped.limit() == Some(Limit::States) }
            }
        };
        (event, rival.work() - before)
    }
}

fn remove_epsilon(track: &mut Track) -> Vec<Job> {
    match (track.remove_epsilon(), track.has_chains()) {
        (false, _) => Vec::new(),
        // Along a chain, half of all pairs of states are in the simulation, and the chains know them already.
        (true, true) => vec![Job::Run(Way::Chains), Job::Reverse],
        (true, false) => vec![Job::Simulate(Direction::Forwards), Job::Reverse],
    }
}

fn reverse(track: &mut Track) -> Vec<Job> {
    let mut jobs = Vec::from([Way::OnTheFly, Way::DoubleReversal, Way::OnTheFlyReversed].map(Job::Run));
    jobs.extend(track.reverse_and_split().then_some(Job::Run(Way::Unions)));
    jobs.extend((!track.has_chains()).then_some(Job::Simulate(Direction::Backwards)));
    jobs
}
