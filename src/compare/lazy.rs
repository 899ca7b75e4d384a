//! The powerset on demand: a subset is expanded when a search first steps from it, and only once.

use super::Side;
use super::both::Both;
use crate::automaton::{Class, Limits, NfaState, Rows, Stopped};
use crate::lower::powerset::Stepper;
use crate::lower::subsets::{ROOM, SubsetId, Subsets};
use crate::lower::work::Work;

/// The empty subset, where every missing transition leads.
pub const EMPTY: SubsetId = SubsetId::new(0);

/// A class, and where it leads two subsets.
pub type JointStep = (Class, [SubsetId; 2]);

pub struct LazyDfa {
    pub subsets: Subsets,
    stepper: Stepper,
    /// By subset.
    facts: Vec<Facts>,
    /// A row per expanded subset, by ascending class.
    rows: Rows<(Class, SubsetId)>,
    members: Vec<NfaState>,
    limits: Limits,
}

#[derive(Clone, Copy)]
struct Facts {
    accepts: bool,
    row: Option<u32>,
}

impl LazyDfa {
    pub fn new(both: &Both, limits: Limits) -> Self {
        let (subsets, stepper) = (Subsets::new(both.course.nfa.state_count()), both.course.stepper());
        let mut this = Self { subsets, stepper, facts: Vec::new(), rows: Rows::default(), members: Vec::new(), limits };
        this.intern(&[]);
        this
    }

    pub fn start(&mut self, both: &Both, side: Side) -> SubsetId {
        let start = self.stepper.subset_of(both.starts(side));
        self.intern(&start)
    }

    /// `members` are ascending.
    pub fn intern(&mut self, members: &[NfaState]) -> SubsetId {
        let id = self.subsets.intern(members);
        if id.index() == self.facts.len() {
            self.facts.push(Facts { accepts: self.stepper.nfa.accepts_in(members), row: None });
        }
        id
    }

    pub fn accepts(&self, subset: SubsetId) -> bool {
        self.facts[subset.index()].accepts
    }

    /// Fills `steps` with the classes that lead either subset anywhere, ascending. A class is left out if
    /// the one before it leads to the same two subsets.
    pub fn step(&mut self, subsets: [SubsetId; 2], steps: &mut Vec<JointStep>) -> Result<(), Stopped> {
        let rows = [self.row(subsets[0])?, self.row(subsets[1])?];
        let mut rows = rows.map(|row| &self.rows[row]);
        self.stepper.work += rows[0].len() + rows[1].len();
        steps.clear();
        while let Some(class) = rows.iter().filter_map(|row| Some(row.first()?.0)).min() {
            let targets = rows.each_mut().map(|row| match row.first() {
                Some(&(first, target)) if first == class => {
                    *row = &row[1..];
                    target
                }
                _ => EMPTY,
            });
            if steps.last().is_none_or(|last| last.1 != targets) {
                steps.push((class, targets));
            }
        }
        Ok(())
    }

    fn row(&mut self, subset: SubsetId) -> Result<usize, Stopped> {
        if let Some(row) = self.facts[subset.index()].row {
            return Ok(row as usize);
        }
        self.subsets.get(subset).list(&mut self.members);
        let nfa = self.stepper.nfa.clone();
        self.stepper.step(&self.members, |successor| {
            let id = self.subsets.intern(successor.state);
            if id.index() == self.facts.len() {
                self.facts.push(Facts { accepts: nfa.accepts_in(successor.state), row: None });
            }
            for position in successor.classes.positions() {
                self.rows.push((successor.page.class(position), id));
            }
            self.limits.check_cost(self.subsets.room().saturating_sub(nfa.state_count()), ROOM)
        })?;
        self.rows.close();
        let row = self.rows.len() - 1;
        self.rows.row_mut(row).sort_unstable();
        self.facts[subset.index()].row = Some(row as u32);
        Ok(row)
    }

    pub fn work(&self) -> Work {
        self.stepper.work
    }

    /// In stored transitions.
    pub fn room(&self) -> usize {
        self.subsets.room() + self.subsets.len() + self.rows.items().len() / 2
    }
}
