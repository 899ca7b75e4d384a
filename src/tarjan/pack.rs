//! Packs a DFA into the compact Tarjan table of `.fsb` files and generated code. Unlike the textbook table, it has
//! no cells for states, stores finality in the incoming transitions, and numbers labels by frequency.
//!
//! A state is identified by its base, which no other state has. Its transition on the symbols with code c is in the
//! cell at base + c, and that cell holds c. As bases are distinct, a cell with the expected code cannot belong to
//! another state. Base 0 stands for every state without transitions.
//!
//! Each state goes to the first base that fits, searching from shortly before the last comb of a similar size. That
//! keeps the time linear.

use std::cmp::Reverse;

use super::bitmap::Bitmap;
use super::bits::width;
use crate::automaton::{Dfa, DfaState, Limit, Limits, Stopped, Symbol, SymbolClass, SymbolClasses};

/// The search for a base starts this many cells before the last comb of a similar size. Keeping it this short makes
/// packing linear, and costs about one cell in a hundred.
const LOOK_BACK: usize = 256;

/// Keeps a state, which is a base and a finality bit, within 32 bits.
pub const MAX_CELLS: u32 = 1 << 30;

/// The placement of a DFA in a table: a base for each state and a code for each symbol class. The cells themselves
/// are computed on demand.
pub struct PackedTable<'a> {
    pub dfa: &'a Dfa,
    /// Codes run from 1 to this.
    pub highest_code: u32,
    pub cell_count: usize,
    /// Whether the automaton has no cycle and no dead state.
    pub(super) is_acyclic_and_trim: bool,
    /// The code of each symbol class of `dfa`, or 0 if no transition reads it.
    codes: Vec<u32>,
    /// The base of each state.
    bases: Vec<u32>,
}

impl<'a> PackedTable<'a> {
    /// Packs `dfa`. Symbols that have the same transitions everywhere share a code.
    pub fn new(dfa: &'a Dfa, limits: Limits) -> Result<Self, Stopped> {
        // Symbol classes are merged as far as possible, so that the bytes depend only on the automaton and not on
        // how it was built.
        let edges = dfa.edges().map(|(from, transition)| (transition.class.index(), (from.0, transition.to.0)));
        Self::with_codes(dfa, codes_by_frequency(dfa, &SymbolClasses::by_edges(dfa.classes().len(), edges)), limits)
    }

    /// Packs `dfa` without merging any of its symbol classes.
    pub(super) fn with_a_code_per_class(dfa: &'a Dfa, limits: Limits) -> Result<Self, Stopped> {
        Self::with_codes(dfa, codes_by_frequency(dfa, &SymbolClasses::singletons(dfa.classes().len())), limits)
    }

    fn with_codes(dfa: &'a Dfa, codes: CodeAssignment, limits: Limits) -> Result<Self, Stopped> {
        let (mut cells, mut taken_bases) = (Bitmap::default(), Bitmap::default());
        let mut bases = vec![0; dfa.state_count()];
        let (mut cell_count, mut is_acyclic_and_trim) = (1, true);
        // Where the search starts, by the logarithm of a comb's number of cells. The cursors of small combs lag
        // behind those of large ones, so small combs fill the holes that large ones leave.
        let mut cursors = [1; 33];
        let mut offsets: Vec<u32> = Vec::new();
        for state in dfa.rows().post_order([dfa.start().index()], |transition| transition.to.index()) {
            let row = &dfa.rows()[state];
            if row.is_empty() {
                is_acyclic_and_trim &= dfa.finals()[state];
                continue;
            }
            // In post-order, only a transition that closes a cycle leads to a state not yet placed.
            is_acyclic_and_trim &= row.iter().all(|it| bases[it.to.index()] != 0 || dfa.row(it.to).is_empty());
            offsets.clear();
            offsets.extend(row.iter().map(|transition| codes.of_class[transition.class.index()]));
            if codes.are_shared {
                offsets.sort_unstable();
                offsets.dedup();
            }
            let cursor = &mut cursors[width(offsets.len() as u64 - 1) as usize];
            let fit = cells.first_fit(&taken_bases, offsets.iter().map(|&offset| offset as usize), *cursor);
            *cursor = fit.saturating_sub(LOOK_BACK).max(*cursor);
            taken_bases.set(fit);
            for &offset in &offsets {
                cells.set(fit + offset as usize);
                cell_count = cell_count.max(fit + offset as usize + 1);
            }
            limits.check_transitions(cell_count / 2)?;
            Limit::Transitions.check(cell_count, MAX_CELLS as usize)?;
            bases[state] = fit as u32;
        }
        let highest_code = codes.of_class.iter().copied().max().unwrap_or(0);
        Ok(Self { dfa, highest_code, cell_count, is_acyclic_and_trim, codes: codes.of_class, bases })
    }

    pub fn code(&self, symbol: Symbol) -> u32 {
        self.codes[self.dfa.classes().of(symbol).index()]
    }

    /// The index of the cell for the transition of `state` on `class`.
    pub(super) fn cell_of(&self, state: DfaState, class: SymbolClass) -> usize {
        (self.bases[state.index()] + self.codes[class.index()]) as usize
    }

    /// `state` as a cell stores it: its base, doubled, plus one if it is final.
    #[inline]
    pub fn packed_state(&self, state: DfaState) -> u64 {
        u64::from(self.bases[state.index()]) << 1 | u64::from(self.dfa.is_final(state))
    }

    pub fn code_bits(&self) -> u32 {
        width(self.highest_code.into())
    }

    pub fn cell_bits(&self) -> u32 {
        self.code_bits() + 1 + width(self.cell_count as u64)
    }

    /// Visits the index and value of each cell in use. A value is the target state, shifted above the code. A cell
    /// whose code stands for several symbol classes is visited once for each.
    #[inline]
    pub fn for_each_cell(&self, mut visit: impl FnMut(usize, u64)) {
        let code_bits = self.code_bits();
        for (&base, row) in self.bases.iter().zip(self.dfa.rows().iter()) {
            for transition in row {
                let code = self.codes[transition.class.index()];
                visit((base + code) as usize, self.packed_state(transition.to) << code_bits | u64::from(code));
            }
        }
    }
}

/// An assignment of codes to the symbol classes of a DFA.
struct CodeAssignment {
    of_class: Vec<u32>,
    /// Whether some classes may have the same code.
    are_shared: bool,
}

/// Gives one code to each group of the symbol classes of `dfa`, where `merged` says how they are grouped. Frequent
/// labels get low codes, which keeps most combs short.
fn codes_by_frequency(dfa: &Dfa, merged: &SymbolClasses) -> CodeAssignment {
    let mut counts = vec![0u32; dfa.classes().len()];
    for transition in dfa.rows().items() {
        counts[transition.class.index()] += 1;
    }
    let count = |group: SymbolClass| counts[merged.members(group)[0].index()];
    let mut groups: Vec<SymbolClass> =
        (0..merged.len()).map(SymbolClass::new).filter(|&group| count(group) > 0).collect();
    groups.sort_by_key(|&group| Reverse(count(group)));
    let mut of_class = vec![0; dfa.classes().len()];
    for (code, &group) in (1..).zip(&groups) {
        for class in merged.members(group) {
            of_class[class.index()] = code;
        }
    }
    CodeAssignment { of_class, are_shared: !merged.is_singletons() }
}
