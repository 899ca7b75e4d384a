//! Whether a request makes sense, and fits the block.

use super::automata::product::operation_of;
use super::automata::task::{is_dfa_as_written, stage_given};
use super::choices::Algorithm;
use super::options::LessonOptions;
use super::request::Request;
use crate::automaton::show::cited;
use crate::automaton::{Choice, Limits};
use crate::pipeline::{Block, Body, Epsilon, Stage, StageOptions, Written};
use crate::query::is_infinite;
use crate::source::{Code, Problem, message, set, setting};

impl Algorithm {
    /// Whether its lesson needs a [word](crate::LessonOptions::word).
    pub fn runs_a_word(self) -> bool {
        matches!(self, Self::Dfs | Self::Bfs | Self::Sets | Self::Pumping)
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
            (Self::Pumping, Body::Graph(graph)) => (is_infinite(&graph.nfa), "an infinite language"),
            (Self::Pumping, _) => (!block.minimal(limits)?.is_acyclic(), "an infinite language"),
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

impl LessonOptions {
    /// Whether the lesson on `block` shows a DFA that a trap state can complete.
    pub(crate) fn shows_dfa(&self, block: &Block) -> bool {
        use Algorithm::{Bfs, Daciuk, Dfs, Edit, Eliminate, Grammar, Sets, Suffixes, Tarjan, Thompson, Trie};
        match (self.algorithm, &block.body) {
            _ if self.states.is_some() => true,
            (Some(Trie | Daciuk | Edit | Suffixes | Tarjan | Thompson), _) => false,
            (None, Body::Lexicon(_) | Body::Suffixes { .. }) => false,
            (Some(Grammar), _) if matches!(block.written, Some(Written::Grammar(_))) => false,
            (Some(Dfs | Bfs | Sets | Eliminate | Grammar), Body::Graph(graph)) => {
                !stage_given(block, self).precedes_dfa() || is_dfa_as_written(graph)
            }
            _ => true,
        }
    }

    /// Whether the lesson on `block` minimizes a DFA by finding its classes of equivalent states.
    pub(crate) fn minimizes(&self, block: &Block) -> bool {
        let has_own_lesson = matches!(block.body, Body::Lexicon(_) | Body::Suffixes { .. });
        self.states.is_none() && self.algorithm.map_or(!has_own_lesson, |algorithm| algorithm == Algorithm::Minimize)
    }

    /// Whether the lesson on `block` shows the NFA of an expression, or the subsets of its states.
    pub(crate) fn shows_nfa_of_expression(&self, block: &Block) -> bool {
        use Algorithm::{Bfs, Determinize, Dfs, Eliminate, Grammar, Minimize, Pumping, Sets, Tarjan, Thompson};
        matches!(block.written, Some(Written::Expression(_)))
            && match self.algorithm {
                None | Some(Thompson | Determinize | Minimize) => true,
                Some(Dfs | Bfs | Sets | Eliminate | Grammar | Pumping | Tarjan) => {
                    !matches!(stage_given(block, self), Stage::Min | Stage::Trie)
                }
                _ => false,
            }
    }
}

impl Request<'_> {
    /// Fails if the lesson lacks an option, or cannot be taught on `block`.
    pub(super) fn check(&self, block: &Block) -> Result<(), Problem> {
        self.check_options()?;
        let limits = self.limits();
        let Some(algorithm) = self.options.algorithm else { return Ok(()) };
        let Some(need) = algorithm.unmet_need(block, limits)? else { return Ok(()) };
        let fits = |other: &&Algorithm| matches!(other.unmet_need(block, limits), Ok(None));
        let fitting: Vec<String> = Algorithm::ALL.iter().filter(fits).map(|one| cited(one.name())).collect();
        let message = format!("`{}` needs {need}, which {} is not", algorithm.name(), cited(&block.name));
        Err(Problem::error(Code::WrongKind, message).help(format!("these fit it: {}", fitting.join(", "))))
    }

    /// What the table of settings cannot say: that a setting is missing, or out of range.
    fn check_options(&self) -> Result<(), Problem> {
        if self.options.algorithm.is_some_and(Algorithm::runs_a_word) && self.word.is_none() {
            let help = message!["give one with ", setting("word"), "; ", set("word", "ε"), " is the empty word"];
            return Err(Problem::error(Code::Usage, "this algorithm runs a word").help(help));
        }
        if self.options.points.is_some_and(|points| !(points.is_finite() && points >= 0.0)) {
            let message = message![setting("points"), " cannot be negative or infinite"];
            return Err(Problem::error(Code::Usage, message).help("give a number such as 10 or 2.5"));
        }
        Ok(())
    }

    /// How ε edges are dealt with if no option says. Thompson's construction is mostly ε edges, and
    /// removing them first would multiply its edges.
    pub fn usual_epsilon(&self, block: &Block) -> Epsilon {
        if block.is_regex && self.options.shows_subsets() && self.options.states.is_none() {
            Epsilon::Closure
        } else {
            Epsilon::Remove
        }
    }
}
