//! Finds the minterms of a list of formulas: the classes of assignments that satisfy the same formulas. It does not
//! enumerate the assignments.
//!
//! A depth-first search assigns the variables in order, 0 before 1, in all formulas at once, and keeps what remains of
//! each formula (its cofactor). Two partial assignments that leave the same cofactors behave the same from there on, so
//! only the first is continued. When all cofactors are constant, the formulas that are true identify a minterm. The
//! search reaches each minterm first by its lowest assignment.
//!
//! The cost is proportional to the total length of the distinct lists of cofactors, which the limits bound.

use super::diagram::{BddStore, Formula, Variable};
use crate::automaton::{Cost, Limits, RowInterner, Rows, Stopped, SymbolClass};

/// A value for each variable, one bit each. The first variable has the highest bit, so assignments have the same order
/// as numbers and as strings of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assignment(pub u64);

/// A node of the decision diagram that maps an assignment to its minterm.
#[derive(Clone, Copy)]
enum Decision {
    /// A leaf, with the minterm.
    Class(SymbolClass),
    /// Tests this `bit` of the assignment. `branches` has the index of the next node for the values 0 and 1.
    Branch { bit: usize, branches: [usize; 2] },
}

/// The minterms of a list of formulas, as symbol classes that are numbered by their lowest assignments.
pub struct Minterms {
    /// For each minterm, its lowest assignment.
    pub first_assignments: Vec<Assignment>,
    /// For each formula, the minterms that satisfy it.
    pub of_formula: Rows<SymbolClass>,
    /// The nodes of the decision diagram for [`Self::class_of`]. Node 0 is the root.
    decisions: Vec<Decision>,
}

impl Minterms {
    /// `variables` must be ascending, at most 64, and include every variable of the `formulas`.
    pub fn new(formulas: &[(&BddStore, Formula)], variables: &[Variable], limits: Limits) -> Result<Self, Stopped> {
        let (seen, decisions, first_assignments, members) = (RowInterner::new(), Vec::new(), Vec::new(), Vec::new());
        let mut search = MintermSearch { formulas, variables, limits, seen, decisions, first_assignments, members };
        let cofactors = (0..).zip(formulas).map(|(number, (_, formula))| Cofactor { number, formula: *formula });
        search.visit(
            &cofactors.filter(|cofactor| cofactor.formula != Formula::FALSE).collect::<Vec<_>>(),
            Assignment(0),
        )?;
        let of_formula = Rows::group(formulas.len(), search.members.iter().copied());
        Ok(Self { first_assignments: search.first_assignments, of_formula, decisions: search.decisions })
    }

    /// The minterm that contains `assignment`.
    pub fn class_of(&self, assignment: Assignment) -> SymbolClass {
        let mut decision = self.decisions[0];
        loop {
            match decision {
                Decision::Class(class) => return class,
                Decision::Branch { bit, branches } => {
                    decision = self.decisions[branches[(assignment.0 >> bit & 1) as usize]]
                }
            }
        }
    }
}

/// What remains of a formula under a partial assignment.
#[derive(Clone, Copy)]
struct Cofactor {
    /// The index of the original formula.
    number: u32,
    formula: Formula,
}

/// The state of the depth-first search.
struct MintermSearch<'a> {
    formulas: &'a [(&'a BddStore, Formula)],
    variables: &'a [Variable],
    limits: Limits,
    /// The lists of cofactors that were visited. The number of a list is the index of its node in `decisions`.
    seen: RowInterner,
    decisions: Vec<Decision>,
    first_assignments: Vec<Assignment>,
    /// Pairs of the index of a formula and a minterm that satisfies it.
    members: Vec<(usize, SymbolClass)>,
}

impl MintermSearch<'_> {
    /// Explores all completions of the partial assignment `so_far`, whose unassigned bits are 0, and returns the index
    /// of its decision node. `cofactors` lists those that are not false. The recursion is as deep as there are
    /// variables.
    fn visit(&mut self, cofactors: &[Cofactor], so_far: Assignment) -> Result<usize, Stopped> {
        let row: Vec<u32> = cofactors.iter().flat_map(|cofactor| [cofactor.number, cofactor.formula.0]).collect();
        let decision = self.seen.intern(&row) as usize;
        if decision < self.decisions.len() {
            return Ok(decision);
        }
        self.limits.check_cost(self.seen.rows().items().len(), Cost::per_transition(2, "parts of formulas"))?;
        let class = SymbolClass::new(self.first_assignments.len());
        // Reserve the node's index by adding it as a leaf. It is overwritten below if a variable is left to branch on.
        self.decisions.push(Decision::Class(class));
        let diagram = |cofactor: &Cofactor| self.formulas[cofactor.number as usize].0;
        let Some(variable) =
            cofactors.iter().filter_map(|cofactor| diagram(cofactor).top_variable(cofactor.formula)).min()
        else {
            self.first_assignments.push(so_far);
            self.members.extend(cofactors.iter().map(|cofactor| (cofactor.number as usize, class)));
            return Ok(decision);
        };
        let halves = [0, 1].map(|value| {
            let left = cofactors.iter().map(|cofactor| Cofactor {
                formula: diagram(cofactor).cofactors(cofactor.formula, variable)[value],
                ..*cofactor
            });
            left.filter(|cofactor| cofactor.formula != Formula::FALSE).collect::<Vec<_>>()
        });
        let bit = self.variables.len() - self.variables.partition_point(|&other| other <= variable);
        let branches = [self.visit(&halves[0], so_far)?, self.visit(&halves[1], Assignment(so_far.0 | 1 << bit))?];
        self.decisions[decision] = Decision::Branch { bit, branches };
        Ok(decision)
    }
}
