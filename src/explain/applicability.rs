//! Whether a request makes sense, and fits the block.

use super::automata::product::operation_of;
use super::request::{Algorithm, Order, Request};
use crate::automaton::show::cited;
use crate::automaton::{Choice, Limits};
use crate::pipeline::{Block, Body, Epsilon, Stage, StageOptions, Written};
use crate::query::is_infinite;
use crate::source::{Code, Problem, message, set, setting};

impl Algorithm {
    fn searches(self) -> bool {
        matches!(self, Self::Dfs | Self::Bfs)
    }

    /// Whether its lesson needs a [word](crate::LessonOptions::word).
    pub fn runs_a_word(self) -> bool {
        self.searches() || self == Self::Sets
    }

    /// What the algorithm needs, if the block is not that.
    fn unmet_need(self, block: &Block, limits: Limits) -> Result<Option<&'static str>, Problem> {
        let expression =
            if let Some(Written::Expression(expression)) = &block.written { Some(expression) } else { None };
        let (is_met, need) = match (self, &block.body) {
            (Self::Determinize, body) => (matches!(body, Body::Graph(_)), "an automaton with states and edges"),
            (Self::Suffixes, body) => (matches!(body, Body::Suffixes { .. }), "a `suffixes` block"),
            (Self::Edit, body) => (
                matches!(body, Body::Lexicon(words) if !words.edits.is_empty()),
                "a `lexicon` block with `insert` or `delete`",
            ),
            (Self::Trie | Self::Daciuk, Body::Graph(graph)) => (!is_infinite(&graph.nfa), "a finite language"),
            (Self::Trie | Self::Daciuk, _) => (block.minimal(limits)?.is_acyclic(), "a finite language"),
            (Self::Thompson, _) => (
                expression.is_some()
                    && !block
                        .at(Stage::Source, StageOptions { limits, ..StageOptions::default() })?
                        .subexpressions
                        .is_empty(),
                "a short expression without `@`, `&`, `-` and `!`",
            ),
            (Self::Product, _) => (
                expression.and_then(|expression| operation_of(expression)).is_some(),
                "an expression that joins two parts, as `@a & @b`, `@a | @b` and `@a - @b` do",
            ),
            _ => (true, ""),
        };
        Ok((!is_met).then_some(need))
    }
}

impl Request<'_> {
    pub(super) fn check(&self, block: &Block) -> Result<(), Problem> {
        self.check_options(block)?;
        let limits = self.limits();
        let Some(algorithm) = self.options.algorithm else { return Ok(()) };
        let Some(need) = algorithm.unmet_need(block, limits)? else { return Ok(()) };
        let fits = |other: &&Algorithm| matches!(other.unmet_need(block, limits), Ok(None));
        let fitting: Vec<String> = Algorithm::ALL.iter().filter(fits).map(|one| cited(one.name())).collect();
        let message = format!("`{}` needs {need}, which {} is not", algorithm.name(), cited(&block.name));
        Err(Problem::error(Code::WrongKind, message).help(format!("these fit it: {}", fitting.join(", "))))
    }

    fn check_options(&self, block: &Block) -> Result<(), Problem> {
        let runs_a_word = self.options.algorithm.is_some_and(Algorithm::runs_a_word);
        let is_tarjan = self.options.algorithm == Some(Algorithm::Tarjan);
        let takes_a_stage = match self.options.algorithm {
            Some(Algorithm::Grammar) => !matches!(block.written, Some(Written::Grammar(_))),
            other => runs_a_word || is_tarjan || other == Some(Algorithm::Eliminate),
        };
        let (message, help) = match self.options.algorithm {
            Some(algorithm)
                if self.options.states.is_some() && !matches!(algorithm, Algorithm::Minimize | Algorithm::Trie) =>
            {
                (
                    message![setting("states"), " is a lesson of its own"],
                    message!["leave out ", setting("algorithm"), ", or choose `minimize` or `trie`"],
                )
            }
            _ if runs_a_word && self.word.is_none() => (
                message!["this algorithm runs a word"],
                message!["give one with ", setting("word"), "; ", set("word", "ε"), " is the empty word"],
            ),
            _ if self.word.is_some() && !runs_a_word && !is_tarjan => (
                message!["this lesson runs no word"],
                message![
                    "with ",
                    setting("word"),
                    ", choose ",
                    setting("algorithm"),
                    " `dfs`, `bfs`, `sets` or `tarjan`"
                ],
            ),
            _ if self.options.stage.is_some() && !takes_a_stage => (
                message!["this lesson has no choice of ", setting("stage")],
                message!["it chooses the automaton for `dfs`, `bfs`, `sets`, `tarjan`, `eliminate` and `grammar`"],
            ),
            _ if self.options.points.is_some_and(|points| !(points.is_finite() && points >= 0.0)) => {
                (message![setting("points"), " cannot be that"], message!["give a number such as 10 or 2.5"])
            }
            _ => return Ok(()),
        };
        Err(Problem::error(Code::Usage, message).help(help))
    }

    /// Warns of the options that change nothing here.
    pub fn idle_options(&self, block: &Block, is_epsilon_given: bool) -> Vec<Problem> {
        let searches = self.options.algorithm.is_some_and(Algorithm::searches);
        let makes_subsets =
            matches!(block.body, Body::Graph(_)) && (self.shows_subsets() || self.options.stage == Some(Stage::Dfa));
        let options = [
            ("order", self.options.order != Order::default() && !searches, "`dfs` and `bfs`"),
            ("duplicates", self.options.duplicates && !searches, "`dfs` and `bfs`"),
            ("epsilon", is_epsilon_given && !makes_subsets, "the powerset construction and `sets`"),
        ];
        let warning = |(name, _, place): (_, _, &str)| {
            let problem = Problem::warning(Code::NoEffect, message![setting(name), " has no effect on this lesson"]);
            problem.help(format!("it applies to {place}"))
        };
        options.into_iter().filter(|&(_, is_idle, _)| is_idle).map(warning).collect()
    }

    fn shows_subsets(&self) -> bool {
        matches!(self.options.algorithm, None | Some(Algorithm::Determinize | Algorithm::Minimize | Algorithm::Sets))
    }

    /// How ε edges are dealt with if nobody says. Thompson's construction is mostly ε edges, and
    /// removing them first would leave a tangle.
    pub fn usual_epsilon(&self, block: &Block) -> Epsilon {
        if block.is_regex && self.shows_subsets() && self.options.states.is_none() {
            Epsilon::Closure
        } else {
            Epsilon::Remove
        }
    }
}
