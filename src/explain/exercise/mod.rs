//! Generates random specs of a size that suits an exam. Each generator makes one candidate, and gives `None` if that
//! does not show what the algorithm is about. Candidates are drawn until one does.
//!
//! A seed must give the same spec in every release, so the order of the calls to `Random` must not change.

mod expressions;
mod graphs;
mod lexicons;
mod random;
mod spec;

use super::choices::Algorithm;
use crate::automaton::{Choice, Stopped};
use crate::source::{Mention, Spelling, set};
use random::Random;
use spec::ExerciseSpec;

/// How a random exercise differs from the usual one for its algorithm.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ExerciseOptions {
    single_symbols: bool,
}

impl ExerciseOptions {
    /// The usual exercise.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether no edge may read several symbols, as in most textbooks. An edge may still read ε.
    #[must_use]
    pub fn single_symbols(mut self, single_symbols: bool) -> Self {
        self.single_symbols = single_symbols;
        self
    }
}

/// The text of a spec on which to practise `algorithm`. Its first line is a comment with the command that solves it.
pub fn exercise(
    algorithm: Algorithm,
    seed: u64,
    options: ExerciseOptions,
    spelling: Spelling,
) -> Result<String, Stopped> {
    let mut random = Random::new(seed);
    let ExerciseSpec { kind, statements, word, operands } = loop {
        let candidate = match algorithm {
            Algorithm::Determinize => graphs::for_determinize(&mut random, options),
            Algorithm::Minimize => graphs::for_minimize(&mut random),
            Algorithm::Dfs | Algorithm::Bfs => graphs::for_search(&mut random, options),
            Algorithm::Sets => graphs::for_sets(&mut random),
            Algorithm::Trie | Algorithm::Daciuk => lexicons::for_construction(&mut random),
            Algorithm::Edit => lexicons::for_edit(&mut random),
            Algorithm::Tarjan => lexicons::for_tarjan(&mut random),
            Algorithm::Thompson => Ok(expressions::for_thompson(&mut random)),
            Algorithm::Eliminate => Ok(graphs::for_eliminate(&mut random)),
            Algorithm::Product => graphs::for_product(&mut random),
            Algorithm::Nerode => graphs::for_nerode(&mut random),
            Algorithm::Grammar => Ok(expressions::for_grammar(&mut random)),
            Algorithm::Suffixes => lexicons::for_suffixes(&mut random),
            Algorithm::Pumping => graphs::for_pumping(&mut random),
        };
        if let Some(exercise) = candidate? {
            break exercise;
        }
    };
    let name = algorithm.name();
    let title = format!("{name}_{seed}");
    let options =
        word.map(|word| set("word", word)).into_iter().chain((!operands.is_empty()).then(|| set("name", &title)));
    let mentions = [Mention::Action("explain"), set("algorithm", name)].into_iter().chain(options);
    let usage = mentions.map(|mention| spelling(&mention)).collect::<Vec<_>>().join(" ");
    let named = operands.iter().map(|(name, statements)| block("dfa", name, statements) + "\n").collect::<String>();
    Ok(format!("# {usage}\n{named}{}", block(kind, &title, &statements)))
}

/// The text of one block of a spec.
fn block(kind: &str, name: &str, statements: &[String]) -> String {
    let body: String =
        statements.iter().map(|line| if line.is_empty() { "\n".into() } else { format!("  {line}\n") }).collect();
    format!("{kind} {name} {{\n{body}}}\n")
}
