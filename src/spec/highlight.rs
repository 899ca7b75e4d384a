//! Syntax highlighting for editors. It uses the spec's own parser, so it always agrees with the language.

use pest::Parser;
use pest::iterators::Pair;

use super::block_kind::BlockKind;
use super::syntax::{Rule, SpecGrammar, span};
use crate::automaton::choices;
use crate::source::Span;

choices! {
    /// What a piece of a spec is.
    pub enum Highlight {
        /// A kind of block, or the first word of a statement
        Keyword = "keyword",
        /// The name of a block
        Block = "block",
        /// A state or a nonterminal
        State = "state",
        /// A symbol, a word or a class
        Symbol = "symbol",
        /// An arrow, or an operator of an expression
        Operator = "operator",
        /// From `#` to the end of the line
        Comment = "comment",
    }
}

/// The pieces of `spec` to colour, as ranges of bytes in ascending order. It may have errors.
///
/// ```
/// use fsac::text::{Highlight, highlights};
///
/// let pieces = highlights("nfa a { start p }");
/// assert_eq!(pieces[2..], [(8..13, Highlight::Keyword), (14..15, Highlight::State)]);
/// ```
pub fn highlights(spec: &str) -> Vec<(std::ops::Range<usize>, Highlight)> {
    let mut tokens = Vec::new();
    for pair in SpecGrammar::parse(Rule::file, spec).into_iter().flatten().flat_map(Pair::into_inner) {
        if pair.as_rule() == Rule::block {
            let statements = pair.into_inner();
            let rules = statements.clone().filter(|statement| statement.as_rule() == Rule::production);
            let nonterminals: hashbrown::HashSet<&str> =
                rules.filter_map(|rule| Some(rule.into_inner().next()?.as_str())).collect();
            for statement in statements {
                add_statement(statement, &|name| nonterminals.contains(name), &mut tokens);
            }
        } else {
            add_statement(pair, &|_| false, &mut tokens);
        }
    }
    // The parser skips comments, so they are found by looking for `#` in the gaps between tokens.
    let (mut pieces, mut reached) = (Vec::new(), 0);
    for (token, highlight) in tokens.into_iter().chain([(spec.len()..spec.len(), None)]) {
        for line in spec[reached..token.start].split_inclusive('\n') {
            let comment = line.find('#').map(|hash| reached + hash..reached + line.trim_end().len());
            pieces.extend(comment.map(|comment| (comment, Highlight::Comment)));
            reached += line.len();
        }
        reached = token.end;
        pieces.extend(highlight.map(|highlight| (token, highlight)));
    }
    pieces
}

/// Appends each token of `statement` to `tokens`, with its highlight, or with `None` if it stays uncoloured. A token's
/// role follows from its position in the statement, even in a malformed one.
fn add_statement(
    statement: Pair<Rule>,
    is_nonterminal: &dyn Fn(&str) -> bool,
    tokens: &mut Vec<(Span, Option<Highlight>)>,
) {
    let rule = statement.as_rule();
    let parts: Vec<_> = statement.into_inner().collect();
    let first = parts.first().map_or("", Pair::as_str);
    let colon = parts.iter().position(|part| part.as_rule() == Rule::colon);
    let is_edge = parts.get(1).is_some_and(|part| part.as_rule() == Rule::arrow) && rule != Rule::production;
    for (position, part) in parts.iter().enumerate() {
        let is_name = matches!(part.as_rule(), Rule::bare | Rule::quoted);
        let highlight = match (part.as_rule(), rule) {
            (Rule::arrow | Rule::defines | Rule::bar | Rule::operator, _) => Some(Highlight::Operator),
            (Rule::reference, _) => Some(Highlight::Block),
            (Rule::colon | Rule::comma | Rule::bracket | Rule::stray, _) => None,
            (_, Rule::header) if position == 0 => BlockKind::named(first).map(|_| Highlight::Keyword),
            (_, Rule::header) => Some(Highlight::Block),
            (_, Rule::production) if is_nonterminal(part.as_str()) => Some(Highlight::State),
            (_, Rule::production) => Some(Highlight::Symbol),
            _ if is_edge && colon.is_none_or(|colon| position < colon) => Some(Highlight::State),
            _ if is_edge => Some(Highlight::Symbol),
            _ if !BlockKind::has_keyword(first) => None,
            _ if position == 0 => Some(Highlight::Keyword),
            _ => match first {
                "states" | "start" | "final" if is_name => Some(Highlight::State),
                "place" | "label" if position == 1 => Some(Highlight::State),
                "mark" if colon.is_none_or(|colon| position < colon) => Some(Highlight::State),
                "place" | "mark" => None,
                _ => Some(Highlight::Symbol),
            },
        };
        tokens.push((span(part), highlight));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Choice;

    fn shown(spec: &str) -> String {
        let pieces = highlights(spec).into_iter().map(|(span, kind)| format!("{}:{}", &kind.name()[..2], &spec[span]));
        pieces.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_word_is_coloured_by_its_place() {
        assert_eq!(
            shown("nfa é { # note\n final start; start -> q : \"#\", ε }#"),
            "ke:nfa bl:é co:# note ke:final st:start st:start op:-> st:q sy:\"#\" sy:ε co:#"
        );
        assert_eq!(shown("regex r { match @a | b* }"), "ke:regex bl:r ke:match bl:@a op:| sy:b op:*");
        assert_eq!(shown("grammar g { S -> a S | b }"), "ke:grammar bl:g st:S op:-> sy:a st:S op:| sy:b");
    }

    #[test]
    fn every_beginning_of_a_spec_gives_pieces_in_order() {
        let spec =
            "dfa d {\n strat p # x\n p -> \"q : [a-\n place p (0, 1) }\nregex r { pattern /#[/]/ ; textbook {a,b}Σ }";
        for (end, _) in spec.char_indices() {
            assert!(highlights(&spec[..end]).is_sorted_by(|a, b| a.0.end <= b.0.start), "{end}");
        }
        assert_eq!(shown("dfa d { strat p; p -> }"), "ke:dfa bl:d st:p op:->");
    }
}
