//! The table-filling algorithm. Each pair of states is marked with the alphabetically first shortest word that one of
//! the two accepts and the other rejects. The pairs that stay unmarked are equivalent.

use std::collections::BTreeMap;

use super::refinement::Partition;
use crate::automaton::{Dfa, DfaState, Symbol};

/// Two states, the one with the lower number first.
pub type Pair = (DfaState, DfaState);

/// The distinguishing word of each pair that is marked so far.
#[derive(Default)]
pub struct PairTable {
    marks: BTreeMap<Pair, Vec<Symbol>>,
}

impl PairTable {
    /// The word that distinguishes `p` and `q`, in either order, if one has been found.
    pub fn mark(&self, p: DfaState, q: DfaState) -> Option<&[Symbol]> {
        self.marks.get(&(p.min(q), p.max(q))).map(Vec::as_slice)
    }

    /// The pairs that are not marked.
    pub fn open_pairs(&self, dfa: &Dfa) -> Vec<Pair> {
        let pairs = dfa.states().flat_map(|p| dfa.states().skip(p.index() + 1).map(move |q| (p, q)));
        pairs.filter(|pair| !self.marks.contains_key(pair)).collect()
    }

    /// The classes of equivalent states, once the table is filled in.
    pub fn classes(&self, dfa: &Dfa) -> Partition {
        Partition::by(dfa, |q| dfa.states().find(|&p| self.mark(p, q).is_none()).map(|p| p.0).into_iter().collect())
    }
}

/// Fills the table for a complete DFA. Pass n marks the pairs whose word has n symbols, and `observe` gets n and those
/// pairs. The last pass marks none.
pub fn fill(dfa: &Dfa, mut observe: impl FnMut(usize, &[Pair], &PairTable)) -> PairTable {
    let mut table = PairTable::default();
    for pass in 0.. {
        let word_for = |(p, q): Pair| {
            if pass == 0 {
                return (dfa.is_final(p) != dfa.is_final(q)).then(Vec::new);
            }
            dfa.row(p).iter().zip(dfa.row(q)).find_map(|(of_p, of_q)| {
                let rest = table.mark(of_p.to, of_q.to)?;
                Some([&dfa.classes().members(of_p.class)[..1], rest].concat())
            })
        };
        let found: BTreeMap<Pair, Vec<Symbol>> =
            table.open_pairs(dfa).into_iter().filter_map(|pair| Some((pair, word_for(pair)?))).collect();
        let marked: Vec<Pair> = found.keys().copied().collect();
        table.marks.extend(found);
        observe(pass, &marked, &table);
        if pass > 0 && marked.is_empty() {
            break;
        }
    }
    table
}
