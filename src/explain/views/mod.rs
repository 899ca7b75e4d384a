//! An automaton as a table, a diagram and a quintuple.

mod derived;
mod diagrams;
mod names;
mod tables;

use super::draft::{Draft, Series};
use super::notation::{set, size};
use super::phrase::{Phrase, say};
use crate::automaton::show;
use crate::pipeline::Staged;
pub use derived::{completed, subsets_of};
pub use diagrams::{MOST_STATES, REACHED, diagram, highlighted, leading, lit, no_edges, tinted, without_crowding_trap};
pub use names::{scripted, shown, state_name, state_set};
pub use tables::{Columns, marked_table, roles, table, table_with_origins};

pub fn size_of(staged: &Staged) -> Phrase {
    size(staged.state_count(), staged.transition_count())
}

impl Draft {
    pub fn automaton(&mut self, series: Series, staged: &Staged) -> &mut Self {
        self.figure(series, diagram(staged)).table(table(staged)).remark(say!("table.legend"))
    }

    pub fn quintuple(&mut self, staged: &Staged) -> &mut Self {
        let alphabet = staged.alphabet();
        let symbols = set(alphabet.symbols().map(|symbol| show::word(alphabet, &[symbol])));
        let finals = state_set(staged, staged.states().filter(|&state| staged.is_final(state)));
        self.paragraph(say!(
            "quintuple",
            states = state_set(staged, staged.states()),
            symbols,
            starts = state_set(staged, staged.starts()),
            finals
        ))
    }
}
