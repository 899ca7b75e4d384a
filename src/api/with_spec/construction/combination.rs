//! Blocks that are combined from other blocks.

use std::ops::{Bound, RangeBounds};

use crate::api::{Automaton, Block, Error};
use crate::pipeline::{self, Machine, WordEnd};
use crate::read::Format;
use crate::regex::{Operator, RepeatBounds};
use crate::source::{Code, Problem};
use crate::spec::ascii_rule::lint_set_operation;

/// # Combining
///
/// Each gives a block over the symbols of all operands, and fails if that reaches one of this block's limits. Except
/// for the quotients, it is the block of the matching expression in a spec.
///
/// The result has a [warning](Self::warnings) if an operand's values or weights are lost, which
/// [`Table::union`](crate::Table::union) and its kin keep. It has one too if a word of an operand is in it, or is
/// missing, only because a pattern keeps to ASCII.
///
/// The result holds its operands' automata. To keep a long chain of operations small, minimize each result and go on
/// with [`Automaton::to_operand`].
impl Block {
    /// The words of either, as `@a | @b`.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.union_with_all([other])
    }

    /// The words of this block or of any of `others`, in time proportional to their sizes together.
    pub fn union_with_all<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Result<Self, Error> {
        self.combined("union", Operator::Or, &Vec::from_iter(others))
    }

    /// The words of both, as `@a & @b`.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.combined("intersection", Operator::And, &[other])
    }

    /// The words that `other` lacks, as `@a - @b`.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.combined("difference", Operator::Minus, &[other])
    }

    /// The words that just one of the two has, as `(@a - @b) | (@b - @a)`.
    pub fn symmetric_difference(&self, other: &Self) -> Result<Self, Error> {
        let (first, second) = (self.difference(other)?, other.with_compiler(self.compiler()).difference(self)?);
        let warnings = if first.warnings().is_empty() { second.warnings() } else { first.warnings() };
        let union = self.compiler().job(|| {
            Ok(pipeline::Block::combined("union", Operator::Or, &[first.inner(), second.inner()], self.limits())?)
        })?;
        Ok(Self::all_of(vec![union], self.compiler(), "union", warnings, &[], 0, Format::Fsa).swap_remove(0))
    }

    /// All other words over its alphabet, as `!@a`.
    pub fn complement(&self) -> Result<Self, Error> {
        self.combined("complement", Operator::Not, &[])
    }

    /// Each word of this block followed by each word of `other`, as `@a @b`.
    pub fn concatenation(&self, other: &Self) -> Result<Self, Error> {
        self.combined("concatenation", Operator::Concatenate, &[other])
    }

    /// Any number of its words in a row, as `@a*`: the Kleene star.
    pub fn star(&self) -> Result<Self, Error> {
        self.combined("star", Operator::Repeat(RepeatBounds::STAR), &[])
    }

    /// So many of its words in a row: `2..=5` is `@a{2,5}`, and `1..` is `@a+`. An empty range is an error.
    ///
    /// ```
    /// use fsac::{Compiler, Format, Input};
    ///
    /// let load = |expression| Compiler::new().from(Format::Match).load(Input::text("a", expression));
    /// let laugh = load("ha")?.repetition(2..=3)?.concatenation(&load("h")?)?;
    /// assert!(laugh.accepts("hahah")? && !laugh.accepts("hah")?);
    /// assert!(laugh.left_quotient(&load("h+")?)?.accepts("ahah")?);
    /// # Ok::<(), fsac::Error>(())
    /// ```
    pub fn repetition(&self, times: impl RangeBounds<usize>) -> Result<Self, Error> {
        let least = match times.start_bound() {
            Bound::Included(&least) => least,
            Bound::Excluded(fewer) => fewer.saturating_add(1),
            Bound::Unbounded => 0,
        };
        if !times.contains(&least) {
            let message = "the greatest number of repetitions is below the least";
            return self.job(|_| Err(Problem::error(Code::Usage, message)));
        }
        let most = match times.end_bound() {
            Bound::Included(&most) => Some(most),
            Bound::Excluded(more) => Some(more - 1),
            Bound::Unbounded => None,
        };
        self.combined("repetition", Operator::Repeat(RepeatBounds { least, most }), &[])
    }

    /// The words `v` for which this block has `uv` for some word `u` of `prefixes`.
    pub fn left_quotient(&self, prefixes: &Self) -> Result<Self, Error> {
        self.made_from(&[prefixes], |_| Ok(self.inner().quotient(WordEnd::Left, prefixes.inner(), self.limits())?))
    }

    /// The words `u` for which this block has `uv` for some word `v` of `suffixes`.
    pub fn right_quotient(&self, suffixes: &Self) -> Result<Self, Error> {
        self.made_from(&[suffixes], |_| Ok(self.inner().quotient(WordEnd::Right, suffixes.inner(), self.limits())?))
    }

    fn combined(&self, name: &str, operator: Operator, others: &[&Self]) -> Result<Self, Error> {
        self.made_from(others, |operands| Ok(pipeline::Block::combined(name, operator, operands, self.limits())?))
    }

    /// The block that `make` builds from this one and `others`, with its warnings.
    fn made_from(
        &self,
        others: &[&Self],
        make: impl FnOnce(&[&pipeline::Block]) -> Result<pipeline::Block, Problem>,
    ) -> Result<Self, Error> {
        let (operands, compiler) = ([&[self], others].concat(), self.compiler());
        let block = compiler.job(|| make(&Vec::from_iter(operands.iter().map(|operand| operand.inner()))))?;
        let ascii_rule = compiler.job(|| Ok(lint_set_operation(&block, self.limits())?))?;
        let warnings = compiler.problems(lost_data_warning(&operands).into_iter().chain(ascii_rule));
        let name = block.name.clone();
        Ok(Self::all_of(vec![block], compiler, &name, &warnings, &[], 0, Format::Fsa).swap_remove(0))
    }
}

/// The warning for an operation on `operands`, if some of them have values or weights.
fn lost_data_warning(operands: &[&Block]) -> Option<Problem> {
    let data = match (operands.iter().any(|it| it.has_values()), operands.iter().any(|it| it.has_weights())) {
        (true, true) => "values and weights",
        (true, false) => "values",
        (false, true) => "weights",
        (false, false) => return None,
    };
    let message = format!("the result holds the words, but not their {data}");
    let help = "the union, intersection and difference of tables keep those, and `to_table()` makes a table";
    Some(Problem::warning(Code::DataDropped, message).help(help))
}

impl Automaton {
    /// A block of its language to [combine](Block::union) with others, at a cost that depends on the size of this
    /// automaton and not on how it came about. That is its own [`block`](Self::block) if this is no DFA stage or the
    /// block is small, and otherwise a block with just this DFA.
    ///
    /// ```
    /// use fsac::{Compiler, Input, Stage};
    ///
    /// let mut block = Compiler::new().load(Input::text("a.fsa", "regex a { match a* b }"))?;
    /// for _ in 0..30 {
    ///     block = block.union(&block)?.at(Stage::Min)?.to_operand();
    /// }
    /// assert!(block.at(Stage::Source)?.state_count() <= 40);
    /// # Ok::<(), fsac::Error>(())
    /// ```
    pub fn to_operand(&self) -> Block {
        let block = self.block();
        let smaller = match &self.staged.machine {
            Machine::Dfa(named) => block.inner().smaller_operand(&named.dfa),
            Machine::Nfa { .. } => None,
        };
        smaller.map_or_else(|| block.clone(), |smaller| Block::made(smaller, block.compiler()))
    }
}
