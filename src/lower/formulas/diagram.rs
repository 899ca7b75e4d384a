//! Boolean formulas as reduced ordered binary decision diagrams, or BDDs (Bryant, 1986). Equivalent formulas are the
//! same node, so comparing two formulas is comparing two numbers.

use hashbrown::HashMap;

use crate::automaton::{Cost, Limits, Stopped};
use crate::lower::work::Work;

/// The number of a variable, such as 3 for `a3`. Lower variables are tested nearer to the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub u32);

impl Variable {
    /// The characters of a name other than `a0`, `a1`, …, in ascending order. Each is a digit in base 64, from 1 on.
    const NAME_CHARS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";
    const MAX_NAME_LENGTH: usize = 5;
    /// The numbers from here on encode such names.
    const FIRST_NAMED: u32 = 1 << 31;

    /// The variable called `name`: `a` and its number, or a short identifier. The number depends on the name alone, so
    /// two files share their variables. Identifiers come after the numbered variables, in alphabetical order.
    pub fn named(name: &str) -> Option<Self> {
        let digits =
            name.strip_prefix('a').filter(|rest| !rest.is_empty() && rest.bytes().all(|it| it.is_ascii_digit()));
        if let Some(digits) = digits {
            return digits.parse().ok().filter(|&number| number < Self::FIRST_NAMED).map(Self);
        }
        (name.len() <= Self::MAX_NAME_LENGTH && name.starts_with(|c: char| !c.is_ascii_digit())).then_some(())?;
        let code = name.chars().try_fold(0, |code, c| Some(code << 6 | (Self::NAME_CHARS.find(c)? as u32 + 1)))?;
        Some(Self(Self::FIRST_NAMED | code << (6 * (Self::MAX_NAME_LENGTH - name.len()))))
    }

    pub fn name(self) -> String {
        if self.0 < Self::FIRST_NAMED {
            return format!("a{}", self.0);
        }
        let digits = (0..Self::MAX_NAME_LENGTH).rev().map_while(|place| (self.0 >> (6 * place) & 63).checked_sub(1));
        digits.map(|digit| char::from(Self::NAME_CHARS.as_bytes()[digit as usize])).collect()
    }
}

/// A formula, as the number of its root node in a [`BddStore`]. Numbers 0 and 1 are the constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(pub(super) u32);

impl Formula {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    fn is_constant(self) -> bool {
        self <= Self::TRUE
    }
}

/// A commutative Boolean operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BooleanOperator {
    And,
    Or,
    /// Also serves for negation, with `TRUE` as one operand.
    Xor,
}

/// An inner node, which branches on one variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct DecisionNode {
    variable: Variable,
    /// The formula that remains if the variable is 0, and if it is 1. The two always differ.
    branches: [Formula; 2],
}

/// The cache of results is emptied when it has more entries than this. That bounds its memory, and old results are
/// seldom needed again.
const MAX_CACHED_RESULTS: usize = 1 << 18;

/// A store of formulas, which share their common nodes.
#[derive(Clone, Debug, Default)]
pub struct BddStore {
    /// The inner nodes. Formula number n is at index n − 2, because of the two constants.
    nodes: Vec<DecisionNode>,
    /// Finds an existing node, so that no node is stored twice.
    unique_table: HashMap<DecisionNode, Formula>,
    /// Earlier results of [`Self::apply`].
    result_cache: HashMap<(BooleanOperator, [Formula; 2]), Formula>,
    work: Work,
}

impl BddStore {
    /// The formula that is true exactly if `variable` is 1.
    pub fn variable(&mut self, variable: Variable) -> Formula {
        self.intern_node(DecisionNode { variable, branches: [Formula::FALSE, Formula::TRUE] })
    }

    pub fn not(&mut self, formula: Formula) -> Formula {
        self.apply(BooleanOperator::Xor, [Formula::TRUE, formula])
    }

    /// Combines `operands`, of which there must be at least one, with `operator`. Operands with higher top variables
    /// are taken first. Each literal of a conjunction then adds just one node on top, whatever the order of writing.
    pub fn join(
        &mut self,
        operator: BooleanOperator,
        operands: &mut [Formula],
        limits: Limits,
    ) -> Result<Formula, Stopped> {
        operands.sort_unstable_by_key(|&operand| std::cmp::Reverse(self.top_variable(operand)));
        let mut joined = operands[0];
        for &operand in &operands[1..] {
            joined = self.apply(operator, [joined, operand]);
            if self.result_cache.len() > MAX_CACHED_RESULTS {
                self.result_cache.clear();
            }
            limits.check_cost(self.nodes.len(), Cost::transitions_each(4, "parts of formulas"))?;
            self.work.check(limits)?;
        }
        Ok(joined)
    }

    /// The lowest variable that `formula` depends on, or `None` for a constant.
    pub(super) fn top_variable(&self, formula: Formula) -> Option<Variable> {
        (!formula.is_constant()).then(|| self.nodes[formula.0 as usize - 2].variable)
    }

    /// The formula that remains if `variable` is 0, and if it is 1. `formula` must not depend on any lower variable.
    pub(super) fn cofactors(&self, formula: Formula, variable: Variable) -> [Formula; 2] {
        if self.top_variable(formula) == Some(variable) {
            self.nodes[formula.0 as usize - 2].branches
        } else {
            [formula; 2]
        }
    }

    /// Combines two formulas by Shannon expansion on their top variable. The recursion is only as deep as there are
    /// variables, and those are few.
    fn apply(&mut self, operator: BooleanOperator, [first, second]: [Formula; 2]) -> Formula {
        // Sorting the operands puts a constant first, and lets both orders share one entry in the cache.
        let operands @ [low, high] = [first.min(second), first.max(second)];
        match (operator, low) {
            (BooleanOperator::And, Formula::FALSE) | (BooleanOperator::Or, Formula::TRUE) => return low,
            (BooleanOperator::And, Formula::TRUE) | (BooleanOperator::Or | BooleanOperator::Xor, Formula::FALSE) => {
                return high;
            }
            _ if low == high => return if operator == BooleanOperator::Xor { Formula::FALSE } else { low },
            _ => {}
        }
        self.work += 8;
        if let Some(&known) = self.result_cache.get(&(operator, operands)) {
            return known;
        }
        let variables = operands.into_iter().filter_map(|operand| self.top_variable(operand));
        let variable = variables.min().expect("two constants are settled above");
        let [low, high] = operands.map(|operand| self.cofactors(operand, variable));
        let branches = [0, 1].map(|value| self.apply(operator, [low[value], high[value]]));
        let result = if branches[0] == branches[1] {
            branches[0]
        } else {
            self.intern_node(DecisionNode { variable, branches })
        };
        self.result_cache.insert((operator, operands), result);
        result
    }

    /// The formula with this root node, which is stored if it is new.
    fn intern_node(&mut self, node: DecisionNode) -> Formula {
        *self.unique_table.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Formula(self.nodes.len() as u32 + 1)
        })
    }
}
