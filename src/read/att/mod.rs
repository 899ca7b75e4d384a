//! Reads AT&T text as OpenFst, foma and HFST write it, as a stream.
//!
//! Each line is an arc `FROM TO LABEL [LABEL] [WEIGHT]` or a final state `STATE [WEIGHT]`. Only acceptors are read: the
//! two labels must be equal, and weights are dropped.

mod builder;
pub mod labels;
mod line;
mod symbols;

use super::ReadContext;
use crate::pipeline::{Block, Body};
use crate::source::{Problem, TextDecoder};
pub use builder::AttBuilder;
use line::AttLine;
pub use line::{looks_like_att, parse_weight};
pub use symbols::SymbolTable;

/// Reads a block per automaton. If the file has several, they are called `name_1`, `name_2` and so on.
pub fn read(decoder: &mut TextDecoder, name: &str, context: &mut ReadContext) -> Result<Vec<Block>, Problem> {
    let table = SymbolTable::from_options(context)?;
    let (mut graphs, mut builder, limits) = (Vec::new(), AttBuilder::default(), context.limits());
    while decoder.advance()? {
        for text in decoder.lines() {
            let locate = |problem: Problem, piece: &str| decoder.locate(problem, piece, "");
            match AttLine::parse(text).map_err(|(problem, piece)| locate(problem, piece))? {
                AttLine::Blank => {}
                AttLine::Separator => {
                    context.check_automaton_count(graphs.len())?;
                    graphs.push(builder.take_at_separator().finish(table.as_ref(), context)?);
                }
                AttLine::Final { state, weight } => builder.add_final(state, weight, &locate),
                AttLine::Unlabelled { from, to } => builder.add_unlabelled([from, to], text, limits, &locate)?,
                AttLine::Arc { from, to, fields } => builder.add_arc([from, to], fields, limits, &locate)?,
            }
        }
        limits.check_states(builder.state_count())?;
    }
    graphs.push(builder.finish(table.as_ref(), context)?);
    let are_several = graphs.len() > 1;
    let name = |number: usize| if are_several { format!("{name}_{number}") } else { name.to_owned() };
    Ok((1..).zip(graphs).map(|(number, graph)| Block::new(name(number), Body::Graph(graph))).collect())
}
