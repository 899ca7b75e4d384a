//! What the lessons on automata share to set their task: the automaton at some stage, and perhaps a word to run.

use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Choice, NfaState, SourceNfa, StateId, Symbol, find_nondeterminism};
use crate::explain::choices::Algorithm;
use crate::explain::draft::{Draft, Series};
use crate::explain::notation::{code, position, word};
use crate::explain::options::LessonOptions;
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::views;
use crate::pipeline::{Block, Body, NamedNfa, Stage, Staged};
use crate::source::{Code, Problem, closest_match};

/// The word that a lesson is asked to run.
pub enum InputWord {
    Symbols(Vec<Symbol>),
    /// Text that cannot be split into symbols of the alphabet. `rest` is the text from the point where no symbol fits.
    Foreign {
        text: Phrase,
        rest: Phrase,
    },
}

impl InputWord {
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

    /// The symbols to run, or else the sentence that rejects the word.
    pub fn symbols(&self) -> Result<&[Symbol], Phrase> {
        match self {
            Self::Symbols(symbols) => Ok(symbols),
            Self::Foreign { text, rest } => Err(say!("run.foreign", word = text.clone(), rest)),
        }
    }
}

/// The line that shows how much of a word has been read.
pub fn progress_line(alphabet: &Alphabet, word: &[Symbol], read: usize) -> Phrase {
    say!("input.word", word = position(alphabet, word, read))
}

/// Ends a lesson whose word is not over the alphabet, with the sentence `verdict`.
pub fn reject_foreign_word(verdict: Phrase, staged: &Staged, recorder: &mut Recorder) {
    if let Some(page) = recorder.result(verdict.clone()) {
        page.figure(Series::Input, views::diagram(staged));
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.answer")) {
        exercise.ask(say!("sheet.verdict")).written_answer(verdict, 2);
    }
}

/// Adds the task page with the automaton `staged`, and says how that was made if it is not the block as written.
pub fn present_task<'w>(task: Phrase, block: &Block, staged: &Staged, recorder: &'w mut Recorder) -> &'w mut Draft {
    present_task_in(Series::Input, task, block, staged, recorder)
}

/// As `present_task`, with the figure in the given series.
pub fn present_task_in<'w>(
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

/// The automaton with each state's edges in the order of their labels, and ε last.
pub fn sorted_by_label(staged: &Staged) -> SourceNfa {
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

/// The sentence `task` of a sheet, after those `instructions` that it has not given yet. They are taken out of the list.
pub fn after_instructions(instructions: &mut Vec<Phrase>, task: Phrase) -> Phrase {
    instructions.drain(..).rfold(task, |rest, first| first.then(rest))
}

/// Whether the automaton is deterministic and has one symbol on each edge.
pub fn is_dfa_as_written(graph: &NamedNfa) -> bool {
    graph.nfa.words.len() == 0 && find_nondeterminism(&graph.nfa).next().is_none()
}

/// The stage that a word is run on, or that is converted. By default that is the automaton as written if the block has
/// one that suits the algorithm, and otherwise the minimal DFA.
pub fn stage_given(block: &Block, options: &LessonOptions) -> Stage {
    let is_as_written = match (&block.body, options.algorithm) {
        (Body::Graph(_), Some(Algorithm::Dfs | Algorithm::Bfs | Algorithm::Sets)) => true,
        (Body::Graph(_), Some(Algorithm::Eliminate | Algorithm::Grammar)) => !block.is_regex,
        (Body::Graph(graph), Some(Algorithm::Pumping)) => !block.is_regex && is_dfa_as_written(graph),
        _ => false,
    };
    options.stage.unwrap_or(if is_as_written { Stage::Source } else { Stage::Min })
}

/// The state that the user named. A subset may be typed without its braces, and with spaces after its commas.
pub fn find_state(staged: &Staged, typed: &str) -> Result<StateId, Problem> {
    /// Keeps the help of the error to about one line.
    const MAX_LISTED: usize = 12;
    let typed = nfc(typed);
    let names = || staged.states().map(|state| staged.state_name(state));
    let subset = format!("{{{}}}", typed.trim_matches(['{', '}']).replace(", ", ","));
    let found = names().position(|name| name == typed).or_else(|| names().position(|name| name == subset));
    found.map(StateId::new).ok_or_else(|| {
        let mut listed: Vec<String> = names().take(MAX_LISTED).map(cited).collect();
        listed.extend((staged.state_count() > MAX_LISTED).then(|| "…".into()));
        let help = match closest_match(&typed, names()) {
            Some(meant) => format!("did you mean {}?", cited(meant)),
            None => format!("its states are {}", listed.join(", ")),
        };
        Problem::error(Code::UnknownState, format!("stage `{}` has no state {}", staged.stage.name(), cited(&typed)))
            .help(help)
    })
}
