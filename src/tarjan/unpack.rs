//! Converts a table's cells back to a [`Dfa`], for editing and for algorithms that need the whole automaton.

use std::sync::Arc;

use super::cells::Cells;
use crate::automaton::{Dfa, Limits, Rows, Stopped, SymbolClasses};

impl Cells<'_> {
    /// The DFA of the reachable states, numbered breadth first. Takes time linear in the size of the file.
    pub fn unpack(self) -> Dfa {
        let header = self.header;
        let classes = SymbolClasses::by_key(header.codes.iter());
        // A base beyond the cells has no transitions, so one such base stands for all.
        let past_end = header.cell_count as u64;
        let transitions = self.transitions().map(|(base, code, target)| {
            let target = target.base().min(past_end) << 1 | u64::from(target.is_final());
            (base as usize, (classes.of(header.symbols_of_code[code.0 as usize][0]), target as u32))
        });
        let by_base = Rows::group(header.cell_count + 1, transitions);
        let (finals, rows) = Dfa::breadth_first(2 * by_base.len(), header.start.0, |state, row| {
            row.extend_from_slice(&by_base[state as usize >> 1]);
            row.sort_unstable();
            state & 1 == 1
        });
        Dfa::new(header.alphabet.clone(), Arc::new(classes), finals, rows)
    }

    /// [`Self::unpack`], but fails if the automaton exceeds `limits`.
    pub fn unpack_within(self, limits: Limits) -> Result<Dfa, Stopped> {
        limits.check_transitions(self.header.cell_count / 2)?;
        let dfa = self.unpack();
        limits.check_states(dfa.state_count())?;
        Ok(dfa)
    }
}
