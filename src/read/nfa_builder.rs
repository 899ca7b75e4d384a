//! Builds an NFA from edges that are read before the alphabet is known, as in most other tools' formats.

use std::sync::Arc;

use crate::automaton::{
    Alphabet, Edge, Interner, Limits, NfaGraph, NfaState, Rows, SourceLabel, SourceNfa, Stopped, Strings, Symbol,
};
use crate::pipeline::{NamedNfa, StateOrder};

/// The edges of an NFA under construction. Symbols have provisional numbers until [`Self::finish`].
#[derive(Default)]
pub struct NfaBuilder {
    /// The symbols, numbered in the order of their first use.
    symbols: Interner,
    /// The labels of more than one symbol. `Label::Word` holds an index into these.
    words: Rows<Symbol>,
    edges: Vec<Edge<SourceLabel>>,
}

impl NfaBuilder {
    /// The label that reads the symbols of `word` in sequence, or ε if there are none. New symbols join the alphabet.
    /// Each must be in NFC and not empty.
    pub fn label(&mut self, word: impl IntoIterator<Item = impl AsRef<str>>) -> SourceLabel {
        let mut symbols = word.into_iter().map(|text| Symbol::new(self.symbols.intern(text.as_ref()))).peekable();
        match (symbols.next(), symbols.peek()) {
            (None, _) => SourceLabel::Epsilon,
            (Some(only), None) => SourceLabel::Symbol(only),
            (Some(first), Some(_)) => {
                self.words.push_row([first].into_iter().chain(symbols));
                SourceLabel::Word(self.words.len() as u32 - 1)
            }
        }
    }

    /// Adds an edge. Fails if there are more edges than the limits allow.
    pub fn add_edge(
        &mut self,
        from: NfaState,
        label: SourceLabel,
        to: NfaState,
        limits: Limits,
    ) -> Result<(), Stopped> {
        self.edges.push(Edge { from, label, to });
        limits.check_transitions(self.edges.len())
    }

    pub fn symbols(&self) -> &Interner {
        &self.symbols
    }

    /// Replaces the text of each symbol by what `rename` returns, or by ε for `None`. No label may have more than one
    /// symbol.
    pub fn rename_symbols(&mut self, rename: impl Fn(&str) -> Option<String>) {
        let provisional = std::mem::take(&mut self.symbols);
        let labels: Vec<SourceLabel> = provisional.strings().iter().map(|text| self.label(rename(text))).collect();
        self.relabel(|symbol| labels[symbol.index()]);
    }

    /// Replaces the label of each edge that reads a single symbol.
    fn relabel(&mut self, label_of: impl Fn(Symbol) -> SourceLabel) {
        for edge in &mut self.edges {
            if let SourceLabel::Symbol(symbol) = edge.label {
                edge.label = label_of(symbol);
            }
        }
    }

    /// Sorts the symbols into an alphabet, renumbers the labels to match, and returns the NFA. `names` and `finals`
    /// have an entry per state, and `starts` must not be empty.
    pub fn finish(mut self, names: Strings, mut starts: Vec<NfaState>, finals: Vec<bool>) -> NamedNfa {
        let provisional = std::mem::take(&mut self.symbols).into_strings();
        let alphabet = Alphabet::of_texts(provisional.iter());
        let ordered: Vec<Symbol> = provisional.iter().filter_map(|text| alphabet.get(text)).collect();
        self.relabel(|symbol| SourceLabel::Symbol(ordered[symbol.index()]));
        self.words.items_mut().iter_mut().for_each(|symbol| *symbol = ordered[symbol.index()]);
        starts.sort_unstable();
        starts.dedup();
        let graph = NfaGraph { alphabet: Arc::new(alphabet), starts, finals, edges: self.edges };
        NamedNfa { nfa: SourceNfa { graph, words: self.words }, names, order: StateOrder::Natural, is_dfa: false }
    }
}
