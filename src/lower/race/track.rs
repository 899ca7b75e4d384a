//! The forms of the automaton that the rivals start from. Each is made when it is first needed.

use std::rc::Rc;

use super::chains::{Earliest, without_chains};
use super::method::{Method, Way};
use super::on_the_fly::OnTheFly;
use super::reversal::Reversal;
use super::rival::Rival;
use super::unions::{Parts, Unions};
use crate::automaton::Limits;
use crate::automaton::bundles::{Bundled, allowance, without_epsilon};
use crate::lower::course::Course;
use crate::lower::powerset::{Construction, Expander, Stepper};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    Backwards,
}

impl Way {
    /// The direction of the simulation that it can use.
    pub fn direction(self) -> Option<Direction> {
        match self {
            Self::Subsets | Self::OnTheFly => Some(Direction::Forwards),
            Self::DoubleReversal | Self::OnTheFlyReversed => Some(Direction::Backwards),
            Self::Chains | Self::Unions => None,
        }
    }
}

pub struct Track {
    pub limits: Limits,
    /// As given, perhaps with ε edges.
    nfa: Rc<Bundled>,
    chains: Option<(Rc<Bundled>, Earliest)>,
    /// Without ε edges or useless states, and before any simulation.
    tidy: Option<Rc<Bundled>>,
    /// By direction.
    courses: [Option<Course>; 2],
    parts: Option<Rc<Parts>>,
}

impl Track {
    pub fn new(nfa: Rc<Bundled>, limits: Limits) -> Self {
        Self { limits, nfa, chains: None, tidy: None, courses: [None, None], parts: None }
    }

    pub fn size(&self) -> usize {
        self.tidy.as_ref().unwrap_or(&self.nfa).edges.items().len()
    }

    /// Tells whether the ε edges could be removed at a fair price.
    pub fn remove_epsilon(&mut self) -> bool {
        let free = without_epsilon(&self.nfa).or_else(|| {
            let (short, earliest) = without_chains(&self.nfa, allowance(&self.nfa))?;
            Some(self.chains.insert((Rc::new(short), earliest)).0.clone())
        });
        self.tidy = free.map(|nfa| Rc::new(nfa.restricted(|_| true)));
        self.courses[Direction::Forwards as usize] = self.tidy.clone().map(Course::plain);
        self.tidy.is_some()
    }

    pub fn has_chains(&self) -> bool {
        self.chains.is_some()
    }

    /// Needs the ε edges removed. Tells whether the automaton is a union of parts.
    pub fn reverse_and_split(&mut self) -> bool {
        let tidy = self.tidy.as_ref().expect("the ε edges are removed first");
        self.courses[Direction::Backwards as usize] = Some(Course::plain(Rc::new(tidy.reversed())));
        self.parts = Parts::of(tidy).map(Rc::new);
        self.parts.is_some()
    }

    pub fn course(&self, direction: Direction) -> &Course {
        self.courses[direction as usize].as_ref().expect("a job enters after its course is made")
    }

    pub fn set_course(&mut self, direction: Direction, course: Course) {
        self.courses[direction as usize] = Some(course);
    }

    /// What the simulations hold, in stored transitions.
    pub fn room(&self) -> usize {
        self.courses.iter().flatten().map(Course::room).sum()
    }

    pub fn method(&self, way: Way) -> Method {
        let course = way.direction().and_then(|direction| self.courses[direction as usize].as_ref());
        Method { way, has_simulation: course.is_some_and(|course| course.order.is_some()) }
    }

    pub fn start(&self, way: Way) -> Box<dyn Rival> {
        let limits = self.limits;
        let subsets = |direction| Construction::new(self.course(direction).expander(), limits);
        let on_the_fly = |direction| OnTheFly::new(self.course(direction).clone(), limits);
        match (way, &self.chains, self.tidy.as_ref().zip(self.parts.as_ref())) {
            (Way::Chains, Some((short, earliest)), _) => {
                Box::new(Construction::new(Expander::new(Stepper::new(short.clone(), earliest.clone())), limits))
            }
            (Way::Unions, _, Some((tidy, parts))) => Box::new(Unions::new(tidy.clone(), parts.clone(), limits)),
            (Way::OnTheFly, ..) => Box::new(on_the_fly(Direction::Forwards)),
            (Way::DoubleReversal, ..) => Box::new(Reversal::new(subsets(Direction::Backwards), limits)),
            (Way::OnTheFlyReversed, ..) => Box::new(Reversal::new(on_the_fly(Direction::Backwards), limits)),
            _ if self.method(way).has_simulation => Box::new(subsets(Direction::Forwards)),
            _ => Box::new(Construction::new(Course::plain(self.nfa.clone()).expander(), limits)),
        }
    }
}
