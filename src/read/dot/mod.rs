//! Reads Graphviz's DOT language in two steps: `graph` parses the text into nodes and edges, and then `automaton` or
//! `dialects` interprets the graph as the automaton that it draws.

mod attributes;
mod automaton;
mod dialects;
mod graph;
pub mod labels;
mod scopes;
mod text;

use super::names::add_unique_name;
use super::{Labels, ReadContext};
use crate::automaton::Interner;
use crate::pipeline::{Block, Body};
use crate::source::{Code, Problem, SourceText};
use dialects::Dialect;
pub use graph::looks_like_dot;

/// Reads a block per graph. `name` is for a graph that has none.
pub fn read(source: &SourceText, name: &str, context: &mut ReadContext) -> Result<Vec<Block>, Problem> {
    let (mut blocks, mut names) = (Vec::new(), Interner::default());
    let mut parser = graph::DotParser::new(source, context.limits());
    while let Some(graph) = parser.next_graph()? {
        context.check_automaton_count(blocks.len())?;
        let own_name = Some(&*graph.name).filter(|own_name| !own_name.is_empty());
        let name = add_unique_name(&mut names, own_name.unwrap_or(name), &(blocks.len() + 1).to_string());
        let name = &names.strings()[name];
        blocks.push(match Dialect::of(&graph).filter(|_| context.options.labels != Labels::Literal) {
            Some(dialect) => Block::new(name, Body::Graph(dialect.read(source, &graph, context)?)),
            None => automaton::read(source, &graph, name, context)?,
        });
    }
    if blocks.is_empty() {
        return Err(Problem::error(Code::Incomplete, "there is no graph").help("a DOT file reads `digraph NAME { … }`"));
    }
    Ok(blocks)
}
