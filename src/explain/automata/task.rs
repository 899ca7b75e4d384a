//! What a task gives: an automaton at some stage, and perhaps a word to run.

use crate::automaton::{Alphabet, NfaState, SourceNfa, Symbol};
use crate::explain::draft::{Draft, Series};
use crate::explain::notation::{code, position, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::views;
use crate::pipeline::{Block, Body, NamedNfa, Stage, Staged};

/// The word that a lesson is asked to run.
pub enum Query {
    Symbols(Vec<Symbol>),
    /// No sequence of the alphabet's symbols. `rest` is where that shows.
    Foreign {
        text: Phrase,
        rest: Phrase,
    },
}

impl Query {
    pub fn new(alphabet: &Alphabet, text: &str) -> Self {
        match alphabet.split(text) {
            Ok(symbols) => Self::Symbols(symbols),
            Err(stuck) => Self::Foreign { text: code(text), rest: code(&stuck.rest) },
        }
    }

    pub fn shown(&self, alphabet: &Alphabet) -> Phrase {
        match self {
            Self::Symbols(symbols) => word(alphabet, symbols),
            Self::Foreign { text, .. } => text.clone(),
        }
    }

    /// The symbols to run, or the verdict on a word that cannot be run.
    pub fn symbols(&self) -> Result<&[Symbol], Phrase> {
        match self {
            Self::Symbols(symbols) => Ok(symbols),
            Self::Foreign { text, rest } => Err(say!("run.foreign", word = text.clone(), rest)),
        }
    }
}

/// The line that shows how far a word is read.
pub fn progress(alphabet: &Alphabet, word: &[Symbol], read: usize) -> Phrase {
    say!("input.word", word = position(alphabet, word, read))
}

/// Ends a lesson on a word that cannot be run.
pub fn turn_away(verdict: Phrase, staged: &Staged, recorder: &mut Recorder) {
    if let Some(page) = recorder.result(verdict.clone()) {
        page.figure(Series::Input, views::diagram(staged));
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.answer")) {
        form.ask(say!("sheet.verdict")).words(verdict, 2);
    }
}

/// Sets a task on `staged`, and says where that comes from if it is not the block as written.
pub fn present<'w>(task: Phrase, block: &Block, staged: &Staged, recorder: &'w mut Recorder) -> &'w mut Draft {
    present_in(Series::Input, task, block, staged, recorder)
}

pub fn present_in<'w>(
    series: Series,
    task: Phrase,
    block: &Block,
    staged: &Staged,
    recorder: &'w mut Recorder,
) -> &'w mut Draft {
    let page = recorder.task(task);
    let is_changed = |graph: &NamedNfa| graph.nfa.graph.edges.iter().any(|edge| graph.nfa.word(&edge.label).len() != 1);
    let origin = match (&block.body, staged.stage) {
        (Body::Graph(graph), Stage::EpsilonFree) if is_changed(graph) => Some(say!("given.epsilon-free")),
        (Body::Graph(graph), Stage::Split) if graph.nfa.words.len() > 0 => Some(say!("given.split")),
        (Body::Graph(graph), Stage::Dfa) if !graph.is_dfa => Some(say!("given.subsets")),
        (_, Stage::Trie) => Some(say!("given.trie")),
        _ => None,
    };
    if let Some(origin) = origin {
        page.paragraph(origin);
    }
    page.automaton(series, staged)
}

/// With each state's edges in the order of their labels, and ε last.
pub fn by_label(staged: &Staged) -> SourceNfa {
    let mut nfa = SourceNfa::new(staged.alphabet().clone(), 0);
    nfa.graph.finals = staged.finals().to_vec();
    nfa.graph.starts = staged.starts().map(|state| NfaState(state.0)).collect();
    for from in staged.states() {
        for (word, to) in staged.edges(from) {
            nfa.add_edge(NfaState(from.0), word.as_ref(), NfaState(to.0));
        }
    }
    nfa
}

/// For a lesson that turns an automaton into text: the states that somebody drew, or else the fewest.
pub fn stage_to_read(block: &Block, request: &Request) -> Stage {
    let is_drawn = matches!(block.body, Body::Graph(_)) && !block.is_regex;
    request.options.stage.unwrap_or(if is_drawn { Stage::Source } else { Stage::Min })
}
