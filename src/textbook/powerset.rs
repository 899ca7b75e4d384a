//! The powerset construction (Rabin and Scott, 1959): a state of the DFA is the set of all states
//! that the NFA may be in. Only the subsets that are reached get a row.

use std::collections::BTreeSet;

use super::Completeness;
use super::moves::Moves;
use crate::automaton::{
    ClassTransition, Dfa, DfaState, EpsilonNfa, Limits, NfaState, RowInterner, Rows, Stopped, Symbol, SymbolClass,
};

/// The subsets in the order in which they were found, and the rows that are filled in so far.
pub struct SubsetTable {
    subsets: RowInterner,
    /// Each symbol class in these rows is one symbol, with the same number.
    pub rows: Rows<ClassTransition>,
}

impl SubsetTable {
    pub fn len(&self) -> usize {
        self.subsets.rows().len()
    }

    pub fn members(&self, subset: DfaState) -> Vec<NfaState> {
        self.subsets.rows()[subset.index()].iter().copied().map(NfaState).collect()
    }

    fn find_or_add(&mut self, members: &[NfaState]) -> DfaState {
        DfaState(self.subsets.intern(&members.iter().map(|member| member.0).collect::<Vec<_>>()))
    }
}

/// The result of the construction.
pub struct Subsets {
    pub dfa: Dfa,
    /// The NFA states in each DFA state, ascending.
    pub members: Rows<u32>,
}

/// Builds the reachable subsets, each closed under ε edges. The empty subset gets a row only in a complete DFA.
/// `observe` is called with `None` for the start subset, and then with each row that is filled in.
pub fn determinize(
    nfa: &EpsilonNfa,
    completeness: Completeness,
    limits: Limits,
    mut observe: impl FnMut(Option<DfaState>, &SubsetTable),
) -> Result<Subsets, Stopped> {
    let moves = Moves::forwards(nfa);
    let mut table = SubsetTable { subsets: RowInterner::new(), rows: Rows::default() };
    table.find_or_add(&moves.closure(&nfa.starts));
    observe(None, &table);
    let (mut finals, mut work) = (Vec::new(), 0);
    while table.rows.len() < table.len() {
        let subset = DfaState::new(table.rows.len());
        let members = table.members(subset);
        finals.push(members.iter().any(|member| nfa.finals[member.index()]));
        let symbols: BTreeSet<Symbol> = match completeness {
            Completeness::Complete => nfa.alphabet.symbols().collect(),
            Completeness::Partial => {
                members.iter().flat_map(|&member| moves.edges(member)).filter_map(|edge| edge.0).collect()
            }
        };
        for symbol in symbols {
            let reached = moves.closure(&moves.targets_of_set(&members, symbol));
            let to = table.find_or_add(&reached);
            table.rows.push(ClassTransition { class: SymbolClass(symbol.0), to });

            work += moves.work(&members, Some(symbol)) + moves.work(&reached, None);
            limits.check_work(4 * work)?;
            limits.check_subsets(table.len())?;
            limits.check_transitions(table.rows.items().len() + table.subsets.rows().items().len() / 4)?;
        }
        table.rows.end_row();
        observe(Some(subset), &table);
    }
    Ok(Subsets { dfa: Dfa::by_symbol(nfa.alphabet.clone(), finals, table.rows), members: table.subsets.into_rows() })
}
