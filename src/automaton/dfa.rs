//! Deterministic automata. Transitions are stored per symbol class, not per symbol, which keeps automata over large
//! alphabets small.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Alphabet, DfaState, Rows, Symbol, SymbolClass, SymbolClasses};

/// A stored transition, which stands for one transition on each symbol of `class`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassTransition {
    pub class: SymbolClass,
    pub to: DfaState,
}

/// A partial DFA: a word is rejected if it needs a transition that is missing.
#[derive(Clone, Debug)]
pub struct Dfa {
    alphabet: Arc<Alphabet>,
    classes: Arc<SymbolClasses>,
    start: DfaState,
    finals: Vec<bool>,
    rows: Rows<ClassTransition>,
}

impl Dfa {
    /// A DFA whose start state is 0. Each state needs an entry in `finals` and a row of transitions. A row must be
    /// sorted by class, have no class twice, and lead only to states that exist.
    pub fn new(
        alphabet: Arc<Alphabet>,
        classes: Arc<SymbolClasses>,
        finals: Vec<bool>,
        rows: Rows<ClassTransition>,
    ) -> Self {
        assert!(!finals.is_empty() && finals.len() == rows.len(), "a DFA has a start, and a row per state");
        // These two checks take a pass over all transitions, so release builds skip them.
        debug_assert!(rows.iter().all(|row| row.is_sorted_by(|a, b| a.class < b.class)));
        debug_assert!(rows.items().iter().all(|it| it.class.index() < classes.len() && it.to.index() < finals.len()));
        Self { alphabet, classes, start: DfaState(0), finals, rows }
    }

    /// As [`new`](Self::new), with each symbol as its own class.
    pub fn by_symbol(alphabet: Arc<Alphabet>, finals: Vec<bool>, rows: Rows<ClassTransition>) -> Self {
        let classes = Arc::new(SymbolClasses::singletons(alphabet.len()));
        Self::new(alphabet, classes, finals, rows)
    }

    /// As [`new`](Self::new), with the alphabet and the symbol classes of this DFA.
    pub fn with_states(&self, finals: Vec<bool>, rows: Rows<ClassTransition>) -> Self {
        Self::new(self.alphabet.clone(), self.classes.clone(), finals, rows)
    }

    /// The same automaton with another start state.
    #[must_use]
    pub fn starting_at(self, start: DfaState) -> Self {
        assert!(start.index() < self.state_count(), "the start is one of the states");
        Self { start, ..self }
    }

    #[inline]
    pub fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    #[inline]
    pub fn classes(&self) -> &Arc<SymbolClasses> {
        &self.classes
    }

    #[inline]
    pub fn start(&self) -> DfaState {
        self.start
    }

    /// Whether each state is final.
    #[inline]
    pub fn finals(&self) -> &[bool] {
        &self.finals
    }

    /// Each state's transitions, by ascending class.
    #[inline]
    pub fn rows(&self) -> &Rows<ClassTransition> {
        &self.rows
    }

    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of transitions, counting each symbol of a class separately.
    pub fn transition_count(&self) -> u64 {
        if self.classes.is_singletons() {
            return self.rows.items().len() as u64;
        }
        self.rows.items().iter().map(|transition| self.classes.members(transition.class).len() as u64).sum()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = DfaState> + ExactSizeIterator + Clone + use<> {
        (0..self.state_count()).map(DfaState::new)
    }

    #[inline]
    pub fn is_final(&self, state: DfaState) -> bool {
        self.finals[state.index()]
    }

    /// The stored transitions of `state`, by ascending class.
    #[inline]
    pub fn row(&self, state: DfaState) -> &[ClassTransition] {
        &self.rows[state.index()]
    }

    /// Every stored transition with its source.
    pub fn edges(&self) -> impl Iterator<Item = (DfaState, ClassTransition)> + Clone {
        self.states().flat_map(|from| self.row(from).iter().map(move |&transition| (from, transition)))
    }

    /// The transitions of `state`, one per symbol, in alphabet order.
    pub fn transitions(&self, state: DfaState) -> Transitions<'_> {
        let row = self.row(state);
        if self.classes.is_singletons() {
            return Transitions { by_symbol: Cow::Borrowed(row), next: 0 };
        }
        let mut by_symbol = Vec::new();
        for &ClassTransition { class, to } in row {
            by_symbol.extend(
                self.classes.members(class).iter().map(|symbol| ClassTransition { class: SymbolClass(symbol.0), to }),
            );
        }
        by_symbol.sort_unstable_by_key(|transition| transition.class);
        Transitions { by_symbol: Cow::Owned(by_symbol), next: 0 }
    }

    /// The target of the transition from `state` on `symbol`, if there is one.
    #[inline]
    pub fn next(&self, state: DfaState, symbol: Symbol) -> Option<DfaState> {
        let row = self.row(state);
        let found = row.binary_search_by_key(&self.classes.of(symbol), |transition| transition.class);
        found.ok().map(|position| row[position].to)
    }

    /// The state that `word` leads to from the start state, or `None` if a transition is missing.
    pub fn follow(&self, word: &[Symbol]) -> Option<DfaState> {
        word.iter().try_fold(self.start, |state, &symbol| self.next(state, symbol))
    }

    #[cfg(test)]
    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.follow(word).is_some_and(|state| self.is_final(state))
    }

    /// The states in topological order, each before its targets (Kahn's algorithm). States on or after a cycle are left
    /// out, so the list is complete exactly when the automaton is acyclic.
    pub fn topological_order(&self) -> Vec<DfaState> {
        let mut incoming = vec![0u32; self.state_count()];
        self.rows.items().iter().for_each(|transition| incoming[transition.to.index()] += 1);
        let mut order: Vec<DfaState> = self.states().filter(|state| incoming[state.index()] == 0).collect();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for transition in self.row(state) {
                incoming[transition.to.index()] -= 1;
                if incoming[transition.to.index()] == 0 {
                    order.push(transition.to);
                }
            }
        }
        order
    }

    pub fn is_acyclic(&self) -> bool {
        self.topological_order().len() == self.state_count()
    }

    /// The sources of the transitions into each state.
    pub fn sources(&self) -> Rows<DfaState> {
        Rows::group(self.state_count(), self.edges().map(|(from, transition)| (transition.to.index(), from)))
    }

    /// Renumbers the states so that `order[n]` becomes state `n`, and drops the others. `order` must contain every
    /// reachable state.
    pub fn reordered(&self, order: &[DfaState]) -> Self {
        let mut renamed = vec![DfaState::default(); self.state_count()];
        for (new, old) in order.iter().enumerate() {
            renamed[old.index()] = DfaState::new(new);
        }
        let mut rows = Rows::with_capacity(order.len(), self.rows.items().len());
        for &old in order {
            rows.push_row(
                self.row(old)
                    .iter()
                    .map(|&ClassTransition { class, to }| ClassTransition { class, to: renamed[to.index()] }),
            );
        }
        let finals = order.iter().map(|&old| self.is_final(old)).collect();
        self.with_states(finals, rows).starting_at(renamed[self.start.index()])
    }

    /// Converts the part of any deterministic graph that `start` reaches into the `finals` and `rows` of a DFA. States
    /// are numbered breadth first in class order, which is the canonical numbering.
    ///
    /// The graph's nodes are `0..nodes`. `expand` is called once per reachable node. It pushes the node's
    /// `(class, target node)` pairs by ascending class, and returns whether the node is final.
    pub fn breadth_first(
        nodes: usize,
        start: u32,
        mut expand: impl FnMut(u32, &mut Vec<(SymbolClass, u32)>) -> bool,
    ) -> (Vec<bool>, Rows<ClassTransition>) {
        const UNSEEN: DfaState = DfaState(u32::MAX);
        let mut numbers = vec![UNSEEN; nodes];
        numbers[start as usize] = DfaState(0);
        let mut queue = Vec::with_capacity(nodes);
        queue.push(start);
        let (mut finals, mut rows, mut row) = (Vec::with_capacity(nodes), Rows::with_capacity(nodes, 0), Vec::new());
        while let Some(&node) = queue.get(finals.len()) {
            row.clear();
            finals.push(expand(node, &mut row));
            rows.push_row(row.iter().map(|&(class, target)| {
                let number = &mut numbers[target as usize];
                if *number == UNSEEN {
                    *number = DfaState::new(queue.len());
                    queue.push(target);
                }
                ClassTransition { class, to: *number }
            }));
        }
        (finals, rows)
    }
}

/// Equal automata have the same alphabet, numbering and transitions, however their symbols are grouped.
impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        (&self.alphabet, self.start, &self.finals) == (&other.alphabet, other.start, &other.finals)
            && self.states().all(|state| self.transitions(state).eq(other.transitions(state)))
    }
}

/// The iterator that [`Dfa::transitions`] returns.
#[derive(Clone, Debug)]
pub struct Transitions<'a> {
    /// The `class` field of these transitions holds the number of a symbol.
    by_symbol: Cow<'a, [ClassTransition]>,
    next: usize,
}

impl Iterator for Transitions<'_> {
    type Item = (Symbol, DfaState);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let transition = self.by_symbol.get(self.next)?;
        self.next += 1;
        Some((Symbol(transition.class.0), transition.to))
    }
}
