//! The spec language, which is fsac's own input format.
//!
//! `parse` turns the pairs of `grammar/fsa.pest` into the syntax tree of `syntax`, with a span on every token. Then
//! each block is checked and built by the module for its kind. An error ends the work on its block only, so that one
//! run reports all problems. The formatter, the highlighter and the writers of tokens and expressions are here too.

mod appearance;
pub mod ascii_rule;
mod assertions;
mod block_kind;
mod block_table;
mod char_class;
mod checker;
mod expression;
mod expression_file;
mod format;
mod grammar;
mod graph;
mod highlight;
mod literal;
mod malformed;
mod parse;
mod place_edits;
mod print;
pub mod quote;
mod states;
mod symbols;
mod syntax;
#[cfg(test)]
mod tests;
mod useless;
mod words;

use hashbrown::HashMap;

use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::pipeline::{Block, Written};
use crate::read::normalization_lint::lint_unnormalized_pairs;
use crate::read::{ReadContext, WantedBlocks};
use crate::source::{Code, Mention, Problem, SourceText, Span, closest_match, message, setting};
use block_kind::BlockKind;
use block_table::{BlockState, BlockTable, CommonStatements};
use checker::Checker;
pub use expression_file::read_expression;
pub use format::format;
pub use highlight::{Highlight, highlights};
pub use place_edits::{Placement, edit_placements};
pub use print::{print_term, spell_symbol};

/// Parses and checks a spec, and returns the blocks that have no error. A `regex` block is left out if the caller does
/// not want it and nothing else needs its automaton. All problems are reported, in the order of the text.
pub fn read(source: &SourceText, context: &mut ReadContext) -> Vec<Block> {
    let first_problem = context.problems.len();
    let syntax = parse::parse(source, context);
    if syntax.is_empty() && context.error_count() == 0 {
        let problem = Problem::error(Code::Incomplete, "the spec holds no block").in_file(&source.name);
        context.report(problem.help(message![
            "begin with `nfa NAME { … }` or `lexicon NAME { … }`; ",
            Mention::Action("new"),
            " writes an example"
        ]));
    }
    let mut names: HashMap<&str, Span> = HashMap::new();
    let mut blocks = BlockTable::new(context.limits());
    let wanted = &context.options.wanted;
    for block in &syntax {
        if let Some(first) = names.insert(&block.name.text, block.name.span.clone()) {
            let problem = Problem::error(Code::Duplicate, format!("two blocks are named {}", cited(&block.name.text)));
            let problem = problem.at(source, block.name.span.clone(), "again here").at(source, first, "first here");
            context.report(problem.help(message!["rename one, so that ", setting("name"), " can tell them apart"]));
        }
        let is_wanted = match wanted {
            WantedBlocks::All => true,
            WantedBlocks::Named(name) => syntax.len() == 1 || nfc(name) == block.name.text,
            WantedBlocks::Nothing => false,
        };
        match Checker::new(source, context, block) {
            Some(mut checker) => check_block(&mut checker, &block.name.text, &mut blocks, is_wanted),
            None => _ = blocks.add(&block.name.text, BlockState::Invalid),
        }
        // Each further block could take as long to reach the limit again.
        if context.has_reached_limit() {
            break;
        }
    }
    context.problems[first_problem..].sort_by_key(|problem| (problem.file() != Some(&source.name), problem.position()));
    // An unknown name is reported here, since the caller would not know the unconstructed blocks to suggest.
    if let WantedBlocks::Named(name) = wanted
        && blocks.has_pending()
        && context.error_count() == 0
        && let Err(problem) = position_of_block(&blocks.names().collect::<Vec<_>>(), Some(name))
    {
        context.report(problem.in_file(&source.name));
    }
    blocks.into_blocks()
}

/// Checks one block, adds it to `blocks`, and runs its assertions. The automaton of a `regex` block is constructed only
/// if it `is_wanted`, or if the assertions cannot be confirmed without it.
fn check_block<'a>(checker: &mut Checker, name: &'a str, blocks: &mut BlockTable<'a>, is_wanted: bool) {
    let (mut written, mut expression) = (None, None);
    let body = match checker.kind {
        BlockKind::Nfa | BlockKind::Dfa => graph::check(checker),
        BlockKind::Lexicon => words::check_lexicon(checker),
        BlockKind::Suffixes => words::check_suffixes(checker),
        BlockKind::Grammar => grammar::check(checker).map(|(body, grammar)| {
            written = Some(Written::Grammar(grammar));
            body
        }),
        BlockKind::Regex => {
            expression = expression::check(checker, blocks);
            None
        }
    };
    let common = CommonStatements {
        pins: checker.pins(),
        appearance: appearance::check(checker),
        is_reversed: checker.is_reversed(),
    };
    let mut assertions = assertions::collect(checker);
    assertions.retain(|_| !checker.context.options.skips_assertions);
    let content = match (body, expression) {
        (Some(body), _) if checker.is_valid() => {
            let block = common.apply(Block { written, ..Block::new(name, body) }, checker.context.limits());
            checker.or_report(block).map_or(BlockState::Invalid, BlockState::Ready)
        }
        (_, Some(expression)) if checker.is_valid() => BlockState::Pending(Box::new(expression), common),
        _ => BlockState::Invalid,
    };
    let position = blocks.add(name, content);
    if (is_wanted || !assertions::hold_without_automaton(blocks, position, &assertions))
        && let Err((reached, span)) = blocks.construct(position)
    {
        checker.report(reached.into(), &span);
    }
    if let Some(block) = blocks.block(position) {
        if let Some(warning) = lint_unnormalized_pairs(block, checker.context.limits()) {
            checker.report(warning, &checker.block.name.span);
        }
        if matches!(&block.written, Some(Written::Expression(expression)) if expression.regex.has_product())
            && let Some(Some(warning)) =
                checker.or_report(ascii_rule::lint_set_operation(block, checker.context.limits()))
        {
            checker.report(warning, &checker.block.expressions[0].span());
        }
        assertions::check(checker, block, &assertions);
    }
}

/// The index in `names` of the block called `name`. Without a name, there must be just one block.
pub fn position_of_block(names: &[&str], name: Option<&str>) -> Result<usize, Problem> {
    let all = || names.iter().copied().map(cited).collect::<Vec<_>>().join(", ");
    match name.map(nfc) {
        None if names.len() == 1 => Ok(0),
        None => {
            Err(Problem::error(Code::SeveralBlocks, format!("there are several blocks, but this takes one: {}", all()))
                .help(message!["pick one with ", setting("name")]))
        }
        Some(name) => names.iter().position(|&known| known == name).ok_or_else(|| {
            let help = closest_match(&name, names.iter().copied())
                .map_or_else(|| format!("choose from {}", all()), |meant| format!("did you mean {}?", cited(meant)));
            Problem::error(Code::UnknownBlock, format!("no block is named {}", cited(&name))).help(help)
        }),
    }
}
