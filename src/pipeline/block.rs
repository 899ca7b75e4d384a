//! What every input becomes once it is read and checked.

use std::sync::Arc;

use super::{Appearance, NamedNfa, UnicodeReading, Written};
use crate::automaton::{Alphabet, Dfa, EpsilonNfa, Limits, Stopped, Strings};
use crate::lexicon::{Key, KeyKind, SuffixAutomaton};
use crate::lower::formulas::FormulaNfa;
use crate::lower::{WinningStrategy, minimal_dfa_and_strategy, split};
use crate::minimize::minimize;
use crate::tarjan::{Cells, TableFile};

/// One automaton, expression, grammar, lexicon or text, with all that its input says about it.
pub struct Block {
    pub name: String,
    pub body: Body,
    /// Where `place` statements put states in figures.
    pub pins: Vec<Pin>,
    pub appearance: Appearance,
    /// What the author wrote beside a drawing.
    pub notes: Vec<String>,
    /// Whether its states were constructed from a regular expression, and so not named by its author.
    pub is_regex: bool,
    /// The expression or grammar that its automaton was constructed from.
    pub written: Option<Written>,
    /// Set if the block is made from a `pattern` whose `.` or `[^…]` was limited to ASCII, because no alphabet was
    /// declared.
    pub unicode_reading: Option<Arc<UnicodeReading>>,
}

/// The language of a block, in the form in which it was read.
pub enum Body {
    /// States and edges, from a spec or another tool's file.
    Graph(NamedNfa),
    /// States and edges whose labels are formulas over bits.
    Formulas { nfa: Arc<FormulaNfa>, names: Strings },
    /// A word list or a `lexicon` block.
    Lexicon(WordSet),
    /// A text and its subword graph.
    Suffixes { text: Vec<Key>, graph: SuffixAutomaton },
    /// A compiled `.fsb` file.
    Table(TableFile),
}

/// A state's place in figures, in grid units, with y growing upwards.
#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    pub state: String,
    pub at: (f64, f64),
}

/// A finite set of words, and the edits that its block applies to it.
pub struct WordSet {
    /// The minimal DFA of the listed words.
    pub listed: Arc<Dfa>,
    pub edits: Vec<Edit>,
    /// The minimal DFA after the edits, if there are any.
    pub edited: Option<Arc<Dfa>>,
    /// The listed words with their values and weights, if they have any.
    pub with_data: Option<TableFile>,
}

impl WordSet {
    /// Without edits.
    pub fn of(listed: Arc<Dfa>) -> Self {
        Self { listed, edits: Vec::new(), edited: None, with_data: None }
    }
}

/// An `insert` or `delete` statement.
#[derive(Clone, Debug)]
pub struct Edit {
    pub kind: EditKind,
    pub word: Vec<Key>,
}

/// What an edit does to a lexicon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditKind {
    /// Adds a word.
    Insert,
    /// Removes a word.
    Delete,
}

impl Edit {
    /// Performs the edit, and tells whether that changed the lexicon.
    pub fn apply(&self, editor: &mut crate::lexicon::LexiconEditor) -> bool {
        match self.kind {
            EditKind::Insert => editor.insert(&self.word),
            EditKind::Delete => editor.delete(&self.word),
        }
    }
}

impl EditKind {
    /// Why an edit of `word` did nothing.
    pub(crate) fn no_change(self, word: &str) -> String {
        let word = crate::automaton::show::cited(word);
        match self {
            Self::Insert => format!("{word} is in the lexicon already, so inserting it changes nothing"),
            Self::Delete => format!("{word} is not in the lexicon, so deleting it changes nothing"),
        }
    }
}

impl Block {
    /// A block with no pins, labels or notes.
    pub fn new(name: impl Into<String>, body: Body) -> Self {
        Self {
            name: name.into(),
            body,
            pins: Vec::new(),
            appearance: Appearance::default(),
            notes: Vec::new(),
            is_regex: false,
            written: None,
            unicode_reading: None,
        }
    }

    /// Whether this character by itself is a symbol of the alphabet.
    pub fn has_symbol(&self, symbol: char) -> bool {
        let is_in = |alphabet: &Alphabet| alphabet.get_char(symbol).is_some();
        match &self.body {
            Body::Graph(graph) => is_in(&graph.nfa.graph.alphabet),
            Body::Formulas { nfa, .. } => nfa.variables.len() <= 1 && is_in(&nfa.alphabet()),
            Body::Lexicon(words) => is_in(words.edited.as_ref().unwrap_or(&words.listed).alphabet()),
            Body::Suffixes { text, graph } => match graph.keys() {
                KeyKind::Declared(alphabet) => is_in(alphabet),
                KeyKind::Chars => text.contains(&Key(symbol.into())),
            },
            Body::Table(TableFile { header, .. }) => is_in(&header.alphabet),
        }
    }

    /// The table that it was read from, or that holds the values and weights of its words.
    pub fn table(&self) -> Option<&TableFile> {
        match &self.body {
            Body::Table(file) => Some(file),
            Body::Lexicon(words) => words.with_data.as_ref(),
            _ => None,
        }
    }

    /// Its [`table`](Self::table), if that stores ranks, as version 2 of the format does.
    pub fn ranked_table(&self) -> Option<&TableFile> {
        self.table().filter(|file| file.header.v2_sections.is_some())
    }

    /// The minimal DFA, by the fastest way.
    pub fn minimal(&self, limits: Limits) -> Result<Arc<Dfa>, Stopped> {
        Ok(self.minimal_and_strategy(limits)?.0)
    }

    /// The minimal DFA, and the strategy that found it if an NFA had to be determinized.
    pub fn minimal_and_strategy(&self, limits: Limits) -> Result<(Arc<Dfa>, Option<WinningStrategy>), Stopped> {
        let with_strategy = |(dfa, strategy)| (Arc::new(dfa), Some(strategy));
        let dfa = match &self.body {
            Body::Graph(graph) => {
                return minimal_dfa_and_strategy(&split(&graph.nfa, limits)?.nfa, limits).map(with_strategy);
            }
            Body::Formulas { nfa, .. } => return nfa.minimal_dfa(limits).map(with_strategy),
            Body::Lexicon(words) => words.edited.as_ref().unwrap_or(&words.listed).clone(),
            Body::Suffixes { graph, .. } => Arc::new(graph.to_dfa()),
            Body::Table(TableFile { header, bytes }) => {
                Arc::new(minimize(&Cells::new(header, bytes).unpack_within(limits)?))
            }
        };
        Ok((dfa, None))
    }

    /// Some automaton of the block's language, got without determinizing.
    pub fn nfa(&self, limits: Limits) -> Result<EpsilonNfa, Stopped> {
        match &self.body {
            Body::Graph(graph) => return Ok(split(&graph.nfa, limits)?.nfa),
            Body::Formulas { nfa, .. } => return nfa.to_explicit_nfa(limits),
            _ => {}
        }
        let dfa = self.minimal(limits)?;
        limits.check_transitions(dfa.transition_count())?;
        Ok(EpsilonNfa::from(&*dfa))
    }
}
