//! The lessons on automata with states and edges.

pub mod agenda;
pub mod determinize;
mod epsilon;
pub mod equivalence;
pub mod minimize;
mod moves;
mod pairs;
pub mod refinement;
pub mod search;
pub mod sets;
mod subsets;
pub mod tarjan;

use super::Request;
use super::illustrate::Series;
use super::notation::{code, word};
use super::phrase::{Phrase, say};
use super::writer::Writer;
use crate::automaton::{Alphabet, Symbol};
use crate::pipeline::{Block, NamedNfa};
use crate::source::Problem;

/// From an NFA to its minimal DFA.
pub fn teach_whole_way(block: &Block, graph: &NamedNfa, request: &Request, writer: &mut Writer) -> Result<(), Problem> {
    determinize::state_task(block, say!("whole.task"), request, writer)?;
    if request.blank {
        determinize::leave_room(block, graph, request, writer)?;
        writer.page(say!("refinement.chapter")).paragraph(say!("sheet.rounds")).lines(6);
        writer.page(say!("sheet.minimal.title")).paragraph(say!("sheet.minimal")).canvas();
        return Ok(());
    }
    let dfa = determinize::solve(block, graph, request, writer)?;
    minimize::finish_whole_way(&dfa, request, writer)
}

/// The word that a lesson is asked to run.
enum Query {
    Symbols(Vec<Symbol>),
    /// No sequence of the alphabet's symbols. `rest` is where that shows.
    Foreign {
        text: Phrase,
        rest: Phrase,
    },
}

impl Query {
    fn new(alphabet: &Alphabet, text: &str) -> Self {
        match alphabet.split(text) {
            Ok(symbols) => Self::Symbols(symbols),
            Err(stuck) => Self::Foreign { text: code(text), rest: code(&stuck.rest) },
        }
    }

    fn shown(&self, alphabet: &Alphabet) -> Phrase {
        match self {
            Self::Symbols(symbols) => word(alphabet, symbols),
            Self::Foreign { text, .. } => text.clone(),
        }
    }

    /// The symbols to run, or the verdict on a word that cannot be run.
    fn symbols(&self) -> Result<&[Symbol], Phrase> {
        match self {
            Self::Symbols(symbols) => Ok(symbols),
            Self::Foreign { text, rest } => Err(say!("run.foreign", word = text.clone(), rest)),
        }
    }
}

/// Shows an automaton as the input of a task.
fn present(writer: &mut Writer, task: Phrase, series: Series, staged: &crate::pipeline::Staged) {
    writer.page(say!("task")).paragraph(task).automaton(series, staged).remark(say!("table.legend"));
}
