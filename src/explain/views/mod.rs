//! Shows an automaton as a table, a diagram or a quintuple.

mod derived;
mod diagrams;
mod names;
mod tables;

use super::draft::{Draft, Series};
use super::notation::{set, size};
use super::phrase::{Phrase, say};
use crate::automaton::show;
use crate::pipeline::Staged;
pub use derived::{completed, dfa_styled_like, reachable_part};
pub use diagrams::{
    MAX_STATES, REACHED_COLOUR, coloured_by_class, diagram, hide_undiscovered, highlighted_where, lead_diagram,
    no_edges, with_highlights, without_crowding_trap,
};
pub use names::{display_name, scripted, state_name, state_set};
pub use tables::{Columns, marked_table, state_markers, table, table_with_origins};

pub fn size_of(staged: &Staged) -> Phrase {
    size(staged.state_count(), staged.transition_count())
}

impl Draft {
    /// Adds the automaton's figure, its table and the legend of the table.
    pub fn automaton(&mut self, series: Series, staged: &Staged) -> &mut Self {
        self.figure(series, diagram(staged)).table(table(staged)).remark(say!("table.legend"))
    }

    /// Adds a paragraph that lists the automaton's states, alphabet, start states and final states.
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
