//! The Tarjan table as textbooks present it, for lessons and for the `tarjan` output.
//!
//! A state has a cell of its own at some index i, and its transition on symbol number s, counted from 0, is at i +
//! s + 1. States are placed in post-order, each at the first index where all those cells are free.

use hashbrown::HashMap;

use super::bitmap::Bitmap;
use crate::automaton::{Dfa, DfaState, Limits, Stopped, Symbol};

/// A cell of the textbook table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// Cell 0, which is reserved and stands for failure.
    Fail,
    /// A cell that nothing occupies.
    Empty,
    /// The cell of a state. The state's transitions follow it.
    State { is_final: bool },
    /// `target` is the index of a state cell.
    Transition { label: Symbol, target: u32 },
}

/// The textbook table of a DFA, with the place of each state.
pub struct TextbookTable {
    pub cells: Vec<Cell>,
    /// The reachable states in the order in which they were placed, each with the index of its state cell. The
    /// start state comes last.
    pub placed: Vec<(DfaState, u32)>,
}

impl TextbookTable {
    pub fn new(dfa: &Dfa, limits: Limits) -> Result<Self, Stopped> {
        limits.check_transitions(dfa.transition_count())?;
        let mut taken = Bitmap::default();
        taken.set(0);
        let (mut first_free, mut length, mut work) = (1, 1, 0usize);
        // Cells are never freed, so a comb cannot fit earlier than the last comb with the same offsets did.
        let mut last_fit: HashMap<Vec<u32>, usize> = HashMap::new();
        let mut placed = Vec::new();
        let mut offsets = Vec::new();
        for state in dfa
            .rows()
            .post_order([dfa.start().index()], |transition| transition.to.index())
            .into_iter()
            .map(DfaState::new)
        {
            offsets.clear();
            offsets.extend(dfa.transitions(state).map(|(symbol, _)| symbol.0 + 1));
            let earliest = last_fit.entry_ref(&offsets[..]).or_insert(0);
            let from = first_free.max(*earliest);
            let index = taken.first_fit(&taken, offsets.iter().map(|&offset| offset as usize), from);
            *earliest = index;
            taken.set(index);
            for &offset in &offsets {
                taken.set(index + offset as usize);
            }
            first_free = taken.first_fit(&taken, std::iter::empty(), first_free);
            length = length.max(index + offsets.last().map_or(0, |&offset| offset as usize) + 1);
            work = work.saturating_add((index - from) / 64);
            limits.check_work(work)?;
            limits.check_transitions(length / 2)?;
            placed.push((state, index as u32));
        }

        let mut index_of = vec![0; dfa.state_count()];
        for &(state, index) in &placed {
            index_of[state.index()] = index;
        }
        let mut cells = vec![Cell::Empty; length];
        cells[0] = Cell::Fail;
        for &(state, index) in &placed {
            cells[index as usize] = Cell::State { is_final: dfa.is_final(state) };
            for (label, to) in dfa.transitions(state) {
                cells[index as usize + label.index() + 1] = Cell::Transition { label, target: index_of[to.index()] };
            }
        }
        Ok(Self { cells, placed })
    }

    /// The index of the start state's cell.
    pub fn start(&self) -> usize {
        self.placed.last().map_or(0, |&(_, index)| index as usize)
    }
}
