//! The product construction: run two DFAs side by side, so that a state is a pair of states.

use hashbrown::HashMap;

use crate::automaton::{ClassTransition, Dfa, DfaState, Limits, Rows, Stopped, SymbolClass};

/// How the languages of the two DFAs are combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Intersection,
    Union,
    Difference,
}

/// A state of each DFA. `None` is the trap state, to which every missing transition leads.
pub type Pair = [Option<DfaState>; 2];

impl Operation {
    /// Whether a pair is final, given whether each of its states is.
    pub fn accepts(self, [first, second]: [bool; 2]) -> bool {
        match self {
            Self::Intersection => first && second,
            Self::Union => first || second,
            Self::Difference => first && !second,
        }
    }

    /// Whether the trap states in `pair` keep it from accepting any word.
    fn is_dead(self, pair: Pair) -> bool {
        match self {
            Self::Intersection => pair.contains(&None),
            Self::Union => pair == [None, None],
            Self::Difference => pair[0].is_none(),
        }
    }
}

/// The pairs in the order in which they were found, and the rows that are filled in so far.
pub struct ProductTable {
    pub pairs: Vec<Pair>,
    pub finals: Vec<bool>,
    /// Each symbol class in these rows is one symbol, with the same number.
    pub rows: Rows<ClassTransition>,
}

/// Builds the reachable pairs of two DFAs over the same alphabet. `observe` is called with `None` for the start pair,
/// and then with each row that is filled in.
pub fn product(
    dfas: [&Dfa; 2],
    operation: Operation,
    limits: Limits,
    mut observe: impl FnMut(Option<DfaState>, &ProductTable),
) -> Result<ProductTable, Stopped> {
    let is_final =
        |pair: Pair| operation.accepts([0, 1].map(|side| pair[side].is_some_and(|state| dfas[side].is_final(state))));
    let start = dfas.map(|dfa| Some(dfa.start()));
    let mut table = ProductTable { pairs: vec![start], finals: vec![is_final(start)], rows: Rows::default() };
    let mut numbers: HashMap<Pair, DfaState> = HashMap::from([(start, DfaState(0))]);
    observe(None, &table);
    while let Some(&pair) = table.pairs.get(table.rows.len()) {
        for symbol in dfas[0].alphabet().symbols() {
            let next = [0, 1].map(|side| dfas[side].next(pair[side]?, symbol));
            if operation.is_dead(next) {
                continue;
            }
            let to = *numbers.entry(next).or_insert_with(|| {
                table.pairs.push(next);
                table.finals.push(is_final(next));
                DfaState::new(table.pairs.len() - 1)
            });
            table.rows.push(ClassTransition { class: SymbolClass(symbol.0), to });
        }
        table.rows.end_row();
        limits.check_subsets(table.pairs.len())?;
        limits.check_transitions(table.rows.len().saturating_mul(dfas[0].alphabet().len()))?;
        observe(Some(DfaState::new(table.rows.len() - 1)), &table);
    }
    Ok(table)
}
