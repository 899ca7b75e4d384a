//! Automata whose edges are labelled with Boolean formulas. A symbol is an assignment of all variables, written as a
//! string of bits, and an edge stands for every symbol that satisfies its formula.
//!
//! There are exponentially many assignments, so they are grouped into minterms: classes of assignments that satisfy the
//! same formulas. The algorithms then get an ordinary NFA with one symbol per minterm, namely its first assignment.

mod diagram;
mod minterms;

use std::sync::Arc;

pub use diagram::{BddStore, BooleanOperator, Formula, Variable};
use minterms::{Assignment, Minterms};

use super::{WinningStrategy, minimal_dfa_and_strategy};
use crate::automaton::{
    Alphabet, Dfa, Edge, EpsilonNfa, Limits, NfaGraph, Stopped, Symbol, SymbolClass, SymbolClasses,
};

/// The most variables in an automaton. A DFA's alphabet lists all assignments, and 2²⁰ of them are about as many
/// symbols as an alphabet of all Unicode characters has.
pub const MAX_VARIABLES: usize = 20;

/// An NFA with a Boolean formula on each edge.
#[derive(Clone, Debug)]
pub struct FormulaNfa {
    /// Holds the formulas that the edges refer to.
    pub diagram: BddStore,
    /// Ascending, and at most [`MAX_VARIABLES`].
    pub variables: Vec<Variable>,
    /// The states and edges. Its `alphabet` field is not used: see [`Self::alphabet`].
    pub graph: NfaGraph<Formula>,
}

/// A [`FormulaNfa`] as an ordinary NFA with a symbol per minterm, and the mapping from assignments to those symbols.
pub struct MintermNfa {
    pub nfa: EpsilonNfa,
    /// The alphabet of all assignments.
    pub alphabet: Arc<Alphabet>,
    /// The partition of `alphabet` into minterms. Class number n is symbol number n of `nfa`.
    pub classes: SymbolClasses,
}

impl FormulaNfa {
    /// The alphabet of all assignments, in ascending order.
    pub fn alphabet(&self) -> Arc<Alphabet> {
        alphabet_of(self.assignments(), self.variables.len())
    }

    /// Converts the automaton to an NFA with one symbol per minterm.
    pub fn to_minterm_nfa(&self, limits: Limits) -> Result<MintermNfa, Stopped> {
        let ([nfa], minterms) = convert_to_minterms([self], &self.variables, limits)?;
        let classes = SymbolClasses::by_key(self.assignments().map(|assignment| minterms.class_of(assignment)));
        Ok(MintermNfa { nfa, alphabet: self.alphabet(), classes })
    }

    /// Converts two automata to NFAs over one alphabet, so that they can be compared or combined. It has a symbol for
    /// each minterm of the formulas of both, over the variables of both.
    pub fn over_common_minterms(sides: [&Self; 2], limits: Limits) -> Result<[EpsilonNfa; 2], Stopped> {
        Ok(convert_to_minterms(sides, &sides[0].variables_with(sides[1]), limits)?.0)
    }

    /// The variables of both automata, ascending.
    pub fn variables_with(&self, other: &Self) -> Vec<Variable> {
        let mut variables = [&self.variables[..], &other.variables].concat();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Converts the automaton to an NFA over all assignments, with an edge for each assignment that satisfies a
    /// formula.
    pub fn to_explicit_nfa(&self, limits: Limits) -> Result<EpsilonNfa, Stopped> {
        let MintermNfa { nfa, alphabet, classes } = self.to_minterm_nfa(limits)?;
        let members =
            |edge: &Edge<Option<Symbol>>| edge.label.map_or(&[][..], |class| classes.members(SymbolClass(class.0)));
        limits.check_transitions(nfa.edges.iter().fold(0, |count, edge| members(edge).len().saturating_add(count)))?;
        let spelled = |edge| members(edge).iter().map(|&symbol| Edge { label: Some(symbol), ..*edge });
        Ok(NfaGraph { alphabet, ..nfa.with_edges(nfa.edges.iter().flat_map(spelled).collect()) })
    }

    /// The minimal DFA over the alphabet of all assignments, and the strategy that found it.
    pub fn minimal_dfa(&self, limits: Limits) -> Result<(Dfa, WinningStrategy), Stopped> {
        let MintermNfa { nfa, alphabet, classes } = self.to_minterm_nfa(limits)?;
        let (dfa, method) = minimal_dfa_and_strategy(&nfa, limits)?;
        // Compose the two groupings: assignments into minterms, and minterms into the DFA's classes. Both number their
        // groups by first member, so the composed classes have the numbers that the DFA's rows already use.
        let classes =
            SymbolClasses::by_key(alphabet.symbols().map(|symbol| dfa.classes().of(Symbol(classes.of(symbol).0))));
        Ok((Dfa::new(alphabet, Arc::new(classes), dfa.finals().to_vec(), dfa.rows().clone()), method))
    }

    fn assignments(&self) -> impl Iterator<Item = Assignment> + use<> {
        (0..1 << self.variables.len()).map(Assignment)
    }
}

/// Finds the minterms of all formulas in `automata`, and replaces each edge by one edge per minterm that satisfies its
/// formula.
fn convert_to_minterms<const N: usize>(
    automata: [&FormulaNfa; N],
    variables: &[Variable],
    limits: Limits,
) -> Result<([EpsilonNfa; N], Minterms), Stopped> {
    // List the distinct formulas of each automaton. `numbers` gives, by automaton and edge, the index in that list.
    let mut formulas = Vec::new();
    let numbers = automata.map(|automaton| {
        let mut numbers = hashbrown::HashMap::new();
        let number = |edge: &Edge<Formula>| {
            *numbers.entry(edge.label).or_insert_with(|| {
                formulas.push((&automaton.diagram, edge.label));
                formulas.len() - 1
            })
        };
        automaton.graph.edges.iter().map(number).collect::<Vec<usize>>()
    });
    let minterms = Minterms::new(&formulas, variables, limits)?;
    let counts = numbers.iter().flatten().map(|&number| minterms.of_formula[number].len());
    limits.check_transitions(counts.fold(0, usize::saturating_add))?;
    let alphabet = alphabet_of(minterms.first_assignments.iter().copied(), variables.len());
    let nfas = std::array::from_fn(|side| {
        let (graph, mut edges) = (&automata[side].graph, Vec::with_capacity(numbers[side].len()));
        for (&Edge { from, to, .. }, &number) in graph.edges.iter().zip(&numbers[side]) {
            edges.extend(minterms.of_formula[number].iter().map(|class| Edge {
                from,
                label: Some(Symbol(class.0)),
                to,
            }));
        }
        NfaGraph { alphabet: alphabet.clone(), ..graph.with_edges(edges) }
    });
    Ok((nfas, minterms))
}

/// An alphabet that writes each of `assignments` as `variables` bits. A symbol cannot be empty, so the one assignment
/// of no variables is written as a dash.
fn alphabet_of(assignments: impl Iterator<Item = Assignment>, variables: usize) -> Arc<Alphabet> {
    let text = |Assignment(bits)| if variables == 0 { "-".into() } else { format!("{bits:0variables$b}") };
    Arc::new(Alphabet::declared(assignments.map(text).collect()))
}
