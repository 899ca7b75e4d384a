//! The language that a repair must reach: the reference's, but for words on which an answer may go either way.

use std::sync::Arc;

use crate::automaton::{Alphabet, ClassTransition, Dfa, DfaState, EpsilonNfa, Rows, Symbol, SymbolClass};
use crate::minimize::minimize;
use crate::pipeline::Runner;

/// The language of a reference, and the words that are ignored.
#[derive(Clone, Debug)]
pub struct Goal {
    /// The minimal DFA of the reference.
    pub reference: Arc<Dfa>,
    /// Distinct words over the reference's alphabet.
    ignored: Vec<Vec<Symbol>>,
}

impl Goal {
    pub fn new(reference: Arc<Dfa>) -> Self {
        Self { reference, ignored: Vec::new() }
    }

    /// Lets an answer accept or reject `word`.
    pub fn ignore(&mut self, word: Vec<Symbol>) {
        if !self.ignored.contains(&word) {
            self.ignored.push(word);
        }
    }

    pub fn ignores_words(&self) -> bool {
        !self.ignored.is_empty()
    }

    /// The minimal DFA that treats the ignored words as `answer` does, and all others as the reference does. The answer
    /// is right exactly if it is equivalent to that.
    pub fn nearest_to(&self, answer: &EpsilonNfa) -> Arc<Dfa> {
        if !self.ignores_words() {
            return self.reference.clone();
        }
        let mut runner = Runner::new(answer);
        let in_answer = |&symbol: &Symbol| answer.alphabet.get(self.reference.alphabet().text(symbol));
        let accepts = |word: &Vec<Symbol>| {
            word.iter().map(in_answer).collect::<Option<Vec<_>>>().is_some_and(|word| runner.run(&word).accepted)
        };
        self.variant(self.ignored.iter().map(accepts))
    }

    /// The minimal DFA of each right language: one for each way to treat the ignored words. `None` if they are too
    /// many to try.
    pub(super) fn variants(&self) -> Option<Vec<Arc<Dfa>>> {
        const MAX_WORDS: usize = 5;
        let words = self.ignored.len();
        let variant = |bits: usize| self.variant((0..words).map(|word| bits >> word & 1 == 1));
        match words {
            0 => Some(vec![self.reference.clone()]),
            1..=MAX_WORDS => Some((0..1 << words).map(variant).collect()),
            _ => None,
        }
    }

    /// One table for all right languages, in which an ignored word leads to a class without a verdict.
    pub(super) fn table(&self, alphabet: &Alphabet) -> GoalTable {
        let (dfa, ends) = self.unfolded();
        let mut table = GoalTable::new(&dfa, alphabet);
        ends.iter().for_each(|end| table.verdicts[end.index()] = None);
        table
    }

    /// The minimal DFA that has `verdicts` for the ignored words.
    fn variant(&self, verdicts: impl Iterator<Item = bool>) -> Arc<Dfa> {
        let (dfa, ends) = self.unfolded();
        let mut finals = dfa.finals().to_vec();
        ends.iter().zip(verdicts).for_each(|(end, verdict)| finals[end.index()] = verdict);
        Arc::new(minimize(&dfa.with_states(finals, dfa.rows().clone()).starting_at(dfa.start())))
    }

    /// A DFA of the reference's language in which each ignored word ends in a state that no other word reaches, and
    /// those states. It is the trie of the ignored words, whose other edges lead into the reference.
    fn unfolded(&self) -> (Dfa, Vec<DfaState>) {
        let reference = &*self.reference;
        let mut finals = reference.finals().to_vec();
        let mut edges: Vec<Vec<(Symbol, DfaState)>> =
            reference.states().map(|state| reference.transitions(state).collect()).collect();
        let mut copy = |edges: &mut Vec<Vec<_>>, state: Option<DfaState>| {
            finals.push(state.is_some_and(|state| reference.is_final(state)));
            edges.push(state.map(|state| reference.transitions(state).collect()).unwrap_or_default());
            DfaState::new(edges.len() - 1)
        };
        let root = copy(&mut edges, Some(reference.start()));
        let mut ends = Vec::new();
        for word in &self.ignored {
            let mut state = root;
            for &symbol in word {
                let row = &mut edges[state.index()];
                let at = row.partition_point(|edge| edge.0 < symbol);
                let target = row.get(at).is_some_and(|edge| edge.0 == symbol).then(|| row.remove(at).1);
                let child = target.filter(|&target| target > root).unwrap_or_else(|| copy(&mut edges, target));
                edges[state.index()].insert(at, (symbol, child));
                state = child;
            }
            ends.push(state);
        }
        let mut rows = Rows::default();
        for row in edges {
            rows.push_row(row.into_iter().map(|(symbol, to)| ClassTransition { class: SymbolClass(symbol.0), to }));
        }
        (Dfa::by_symbol(reference.alphabet().clone(), finals, rows).starting_at(root), ends)
    }
}

/// A state of a [`GoalTable`]. In that of a minimal DFA it is a Myhill–Nerode class.
pub(super) type Class = usize;

/// A complete DFA as a dense table, over the alphabet of a search. Its last class is a trap, reachable or not.
pub(super) struct GoalTable {
    pub symbols: usize,
    pub start: Class,
    /// For each class, whether its words must be accepted. `None` if they are ignored.
    pub verdicts: Vec<Option<bool>>,
    targets: Vec<Class>,
}

impl GoalTable {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let trap = dfa.state_count();
        let symbols: Vec<Option<Symbol>> = alphabet.texts().map(|text| dfa.alphabet().get(text)).collect();
        let row = |state| symbols.iter().map(move |&symbol| dfa.next(state, symbol?));
        let mut targets: Vec<Class> = dfa.states().flat_map(row).map(|to| to.map_or(trap, DfaState::index)).collect();
        targets.resize((trap + 1) * symbols.len(), trap);
        // The minimal DFA of the empty language has one state, which is a trap itself.
        let start = if dfa.finals() == [false] { trap } else { dfa.start().index() };
        let verdicts = dfa.finals().iter().chain([&false]).map(|&is_final| Some(is_final)).collect();
        Self { symbols: symbols.len(), start, verdicts, targets }
    }

    pub fn class_count(&self) -> usize {
        self.verdicts.len()
    }

    pub fn trap(&self) -> Class {
        self.class_count() - 1
    }

    pub fn is_final(&self, class: Class) -> bool {
        self.verdicts[class] == Some(true)
    }

    /// The target of `class` on each symbol.
    pub fn row(&self, class: Class) -> &[Class] {
        &self.targets[class * self.symbols..][..self.symbols]
    }
}
