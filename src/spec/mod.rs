//! The spec language: pest pairs to a spanned syntax tree to checked blocks.

mod assertions;
mod checker;
mod graph;
mod literal;
mod malformed;
pub mod quote;
mod syntax;
mod useless;
mod words;

use hashbrown::HashMap;

use crate::automaton::show::cited;
use crate::pipeline::Block;
use crate::read::Reading;
use crate::source::{Problem, SourceText, Span};
use checker::{Checker, Kind};

/// The blocks that have no error. Every problem is reported, in the order of the text.
pub fn read(source: &SourceText, reading: &mut Reading) -> Vec<Block> {
    let first_problem = reading.problems.len();
    let syntax = syntax::parse(source, reading);
    if syntax.is_empty() && reading.errors() == 0 {
        let problem = Problem::error("the spec holds no block").in_file(&source.name);
        reading.report(
            problem.help("begin with `nfa NAME { … }` or `lexicon NAME { … }`; `fsac new FILE.fsa` writes an example"),
        );
    }
    let mut names: HashMap<&str, Span> = HashMap::new();
    let mut blocks = Vec::new();
    for block in &syntax {
        if let Some(first) = names.insert(&block.name.text, block.name.span.clone()) {
            let problem = Problem::error(format!("two blocks are named {}", cited(&block.name.text)));
            let problem = problem.at(source, block.name.span.clone(), "again here").at(source, first, "first here");
            reading.report(problem.help("rename one, so that `--name` can tell them apart"));
        }
        let Some(mut checker) = Checker::new(source, reading, block) else { continue };
        let body = match checker.kind {
            Kind::Nfa | Kind::Dfa => graph::check(&mut checker),
            Kind::Lexicon => words::check_lexicon(&mut checker),
            Kind::Suffixes => words::check_suffixes(&mut checker),
        };
        let pins = checker.pins();
        let assertions = assertions::collect(&mut checker);
        if let Some(body) = body.filter(|_| checker.is_sound()) {
            let block = Block { name: block.name.text.to_string(), body, pins };
            assertions::check(&mut checker, &block, &assertions);
            blocks.push(block);
        }
    }
    reading.problems[first_problem..].sort_by_key(|problem| (problem.file() != Some(&source.name), problem.position()));
    blocks
}
