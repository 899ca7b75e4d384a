//! The list of strategies, and their names as users see them.

use std::fmt;

/// A strategy for finding the minimal DFA. All lead to the same result, but each is fast on different automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StrategyKind {
    /// The subset construction. It is best if there are not many more subsets than states in the result.
    Subsets,
    /// The subset construction after [shortening ε chains](super::epsilon_chains), for long runs of optional parts.
    EpsilonChains,
    /// [Minimizes the parts of a union](super::unions) separately and merges them, for many patterns side by side.
    Unions,
    /// [Skips subsets that seem equivalent to known ones](super::on_the_fly), for a small result with very many
    /// subsets.
    OnTheFly,
    /// [Brzozowski's algorithm](super::double_reversal), for languages whose reverse is easier to determinize.
    DoubleReversal,
    /// Brzozowski's algorithm with on-the-fly minimization as its first pass.
    OnTheFlyReversed,
}

/// The strategy that found a minimal DFA, and whether it used a simulation. Its `Display` text is meant for people, and
/// may change when the strategies do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WinningStrategy {
    pub(super) kind: StrategyKind,
    pub(super) has_simulation: bool,
}

impl fmt::Display for WinningStrategy {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self.kind {
            StrategyKind::Subsets => "subsets",
            StrategyKind::EpsilonChains => "subsets along shortened ε chains",
            StrategyKind::Unions => "merging the parts of a union",
            StrategyKind::OnTheFly => "minimizing on the fly",
            StrategyKind::DoubleReversal => "double reversal",
            StrategyKind::OnTheFlyReversed => "double reversal, minimizing on the fly",
        })?;
        out.write_str(if self.has_simulation { ", with simulation" } else { "" })
    }
}
