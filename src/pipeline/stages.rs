//! From a block to the stage that was asked for.

use std::sync::Arc;

use super::state_mapping::StateMapping;
use super::{Block, Body, NamedDfa, NamedNfa, Pin, Staged, Written, end_positions};
use crate::automaton::{Limits, SourceNfa, StateId, Stopped, Strings, choices};
use crate::lexicon::trie;
use crate::lower::{determinize, determinize_with_closure, remove_epsilon};
use crate::regex::{Subexpression, textbook_positions};
use crate::tarjan::{Cells, TableFile};

choices! {
    /// How far an automaton is compiled.
    pub enum Stage {
        /// As written
        Source = "source",
        /// One symbol or ε per edge
        Split = "split",
        /// No ε edges
        EpsilonFree = "epsilon-free",
        /// The reachable subsets
        Dfa = "dfa",
        /// The tree of a finite language's words
        Trie = "trie",
        /// The minimal DFA
        Min = "min",
    }
    default Min
}

impl Stage {
    /// Whether its states are the ones that the user wrote, perhaps with more between them.
    pub(crate) fn precedes_dfa(self) -> bool {
        matches!(self, Self::Source | Self::Split | Self::EpsilonFree)
    }
}

choices! {
    /// How the powerset construction deals with ε edges.
    pub enum Epsilon {
        /// Remove ε edges, then build the subsets
        Remove = "remove",
        /// Keep ε edges and close each subset under them
        Closure = "closure",
    }
    default Remove
}

choices! {
    /// How the states of the minimal DFA are named.
    pub enum Naming {
        /// 0, 1, … breadth first
        Numbers = "numbers",
        /// The states that were merged
        Origin = "origin",
        /// Where a subword graph's words end in its text
        Endpos = "endpos",
    }
    default Numbers
}

/// How a stage is built, and how its states are named.
#[derive(Clone, Copy, Debug, Default)]
pub struct StageOptions {
    pub epsilon: Epsilon,
    pub naming: Naming,
    /// Whether a trap state takes the missing transitions.
    pub complete: bool,
    /// Whether `q0` is shown as q₀.
    pub subscripts: bool,
    pub limits: Limits,
}

/// Why a block has no automaton at a stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StageError {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error("the language is infinite, so it has no trie")]
    InfiniteTrie,
    #[error("the automaton is not a DFA with one symbol per edge at stage `{0}`")]
    Nondeterministic(Stage),
    #[error("only the states of a `suffixes` block have end positions")]
    NoEndPositions,
}

impl Block {
    /// The stages on the way to `min`.
    pub fn stages(&self, epsilon: Epsilon) -> &'static [Stage] {
        match (&self.body, epsilon) {
            (Body::Graph(_) | Body::Formulas { .. }, Epsilon::Remove) => {
                &[Stage::Source, Stage::Split, Stage::EpsilonFree, Stage::Dfa, Stage::Min]
            }
            (Body::Graph(_) | Body::Formulas { .. }, Epsilon::Closure) => {
                &[Stage::Source, Stage::Split, Stage::Dfa, Stage::Min]
            }
            (Body::Table { .. }, _) => &[Stage::Source, Stage::Min],
            _ => &[Stage::Trie, Stage::Min],
        }
    }

    /// The automaton at `stage`. A lexicon has no stages before its trie, and gives the trie for them.
    pub fn at(&self, stage: Stage, options: StageOptions) -> Result<Staged, StageError> {
        let mut staged = self.build_stage(stage, options)?;
        staged.appearance.has_subscripts = options.subscripts;
        Ok(staged)
    }

    fn build_stage(&self, stage: Stage, options: StageOptions) -> Result<Staged, StageError> {
        let limits = options.limits;
        if stage != Stage::Min
            && let Some(spelled) = self.spelled_out(limits)?
        {
            return spelled.at(stage, options);
        }
        let mut strategy = None;
        let (stage, mut named) = match (&self.body, stage) {
            (Body::Graph(graph), _) if stage.precedes_dfa() => {
                let (nfa, names) = graph.nfa_at(stage, limits)?;
                let is_thompson = self.is_regex
                    && self.pins.is_empty()
                    && names.len() == graph.names.len()
                    && stage != Stage::EpsilonFree;
                // Thompson's automaton is drawn along the tree of its expression, unless the author placed states.
                let places = is_thompson.then(|| graph.textbook_pins()).flatten();
                let mut staged =
                    Staged::of_nfa(&self.name, stage, nfa, names).pinned(places.as_ref().unwrap_or(&self.pins));
                staged.has_implied_pins = places.is_some();
                staged.subexpressions = self.subexpressions(&staged)?;
                staged.appearance.clone_from(&self.appearance);
                staged.notes.clone_from(&self.notes);
                if !options.complete {
                    return Ok(staged);
                }
                (stage, staged.to_dfa()?.into_owned())
            }
            (_, Stage::Min) => {
                let dfa;
                (dfa, strategy) = self.minimal_and_strategy(limits)?;
                let names = match options.naming {
                    Naming::Numbers => None,
                    Naming::Origin => Some(self.dfa_before_minimizing(options)?.origins(&dfa)),
                    Naming::Endpos => match &self.body {
                        Body::Suffixes { text, .. } => Some(end_positions::names(&dfa, text.len(), limits)?),
                        _ => return Err(StageError::NoEndPositions),
                    },
                };
                (stage, NamedDfa { dfa, names })
            }
            (Body::Graph(_) | Body::Table { .. }, Stage::Trie) => (stage, self.trie(limits)?),
            (Body::Graph(_) | Body::Table { .. }, _) => (stage, self.dfa_before_minimizing(options)?),
            _ => (Stage::Trie, self.trie(limits)?),
        };
        let mapping = StateMapping::at(self, stage, &named, limits)?;
        let appearance = mapping.appearance(self, &named);
        if options.complete {
            named.complete(limits)?;
        }
        let mut staged = Staged::of_dfa(&self.name, stage, named).pinned(&mapping.pins(&self.pins));
        staged.appearance = appearance;
        staged.strategy = strategy;
        Ok(staged)
    }

    /// The DFA that minimization starts from, as it is taught.
    pub fn dfa_before_minimizing(&self, options: StageOptions) -> Result<NamedDfa, StageError> {
        if let Some(spelled) = self.spelled_out(options.limits)? {
            return spelled.dfa_before_minimizing(options);
        }
        Ok(match &self.body {
            Body::Graph(graph) => graph.determinized(options.epsilon, graph.is_dfa, options.limits)?,
            Body::Table(TableFile { header, bytes }) => {
                NamedDfa::numbered(Arc::new(Cells::new(header, bytes).unpack_within(options.limits)?))
            }
            _ => self.trie(options.limits)?,
        })
    }

    /// The subexpressions of a `regex` block, each with the range of its states in `staged`. Those ranges differ from
    /// the construction's where splitting has put new states in between.
    fn subexpressions(&self, staged: &Staged) -> Result<Vec<Subexpression>, Stopped> {
        // A larger automaton is not drawn with a box around each subexpression.
        const MAX_STATES: usize = 400;
        let Some(Written::Expression(expression)) = &self.written else { return Ok(Vec::new()) };
        if staged.stage == Stage::EpsilonFree || staged.state_count() > MAX_STATES {
            return Ok(Vec::new());
        }
        // The states that splitting adds have names that end in a letter.
        let is_constructed = |state: &StateId| staged.state_name(*state).ends_with(|c: char| c.is_ascii_digit());
        let numbers: Vec<usize> = staged.states().filter(is_constructed).map(StateId::index).collect();
        let mut parts = expression.regex.subexpressions()?;
        for part in &mut parts {
            part.states = numbers[*part.states.start()]..=numbers[*part.states.end()];
        }
        Ok(parts)
    }

    fn trie(&self, limits: Limits) -> Result<NamedDfa, StageError> {
        let minimal = self.minimal(limits)?;
        if !minimal.is_acyclic() {
            return Err(StageError::InfiniteTrie);
        }
        Ok(NamedDfa::numbered(Arc::new(trie(&minimal, limits)?)))
    }
}

impl NamedNfa {
    /// Positions for a Thompson automaton that follow the tree of its expression.
    fn textbook_pins(&self) -> Option<Vec<Pin>> {
        let places = textbook_positions(&self.nfa)?;
        Some(self.names.iter().zip(places).map(|(name, at)| Pin { state: name.to_owned(), at }).collect())
    }

    /// The automaton and its state names at one of the stages before the subset construction.
    fn nfa_at(&self, stage: Stage, limits: Limits) -> Result<(SourceNfa, Strings), Stopped> {
        if stage == Stage::Source {
            return Ok(self.in_display_order());
        }
        let (split, names) = self.split(limits)?;
        let nfa = if stage == Stage::Split {
            SourceNfa::from(&split)
        } else {
            SourceNfa::from(&remove_epsilon(&split, limits)?)
        };
        Ok((nfa, names))
    }

    /// The subset construction. With `keep_names`, which needs a deterministic automaton, the state `{p}` is called
    /// `p`.
    pub(super) fn determinized(&self, epsilon: Epsilon, keep_names: bool, limits: Limits) -> Result<NamedDfa, Stopped> {
        let (split, names) = self.split(limits)?;
        let powerset = match epsilon {
            Epsilon::Remove => determinize(&remove_epsilon(&split, limits)?, limits)?,
            Epsilon::Closure => determinize_with_closure(&split, limits)?,
        };
        if keep_names {
            Ok(NamedDfa::of_singletons(powerset, &names))
        } else {
            NamedDfa::of_subsets(powerset, &names, limits)
        }
    }
}
