//! Checks the `accept` and `reject` statements of a block.
//!
//! The words are run on the automaton as written, without determinizing it, so an assertion cannot cause a blow-up.

use super::block_table::BlockTable;
use super::checker::Checker;
use super::syntax::Token;
use crate::automaton::show::{self, cited};
use crate::automaton::{Alphabet, Strings, Symbol};
use crate::lower::split;
use crate::pipeline::Outcome;
use crate::pipeline::{Block, Body, Recognizer};
use crate::source::{Code, Problem, Severity};

/// One word of an `accept` or `reject` statement.
pub struct Assertion<'a> {
    word: &'a Token<'a>,
    expects_accept: bool,
}

/// The assertions of the block. A symbol outside the declared alphabet is reported here, since it is an error even if
/// the assertions are never run.
pub fn collect<'a>(checker: &mut Checker<'a, '_>) -> Vec<Assertion<'a>> {
    let accepts = checker.items("accept").map(|word| Assertion { word, expects_accept: true });
    let assertions: Vec<Assertion> =
        accepts.chain(checker.items("reject").map(|word| Assertion { word, expects_accept: false })).collect();
    if let Some(alphabet) = checker.alphabet.clone() {
        for Assertion { word, .. } in &assertions {
            checker.split(&alphabet, word.word(), &word.span);
        }
    }
    assertions
}

/// Whether all assertions can be confirmed by matching the expression at `position` directly, without constructing its
/// automaton. A failing one needs the automaton, so that the message can say how far the word got.
pub fn hold_without_automaton(blocks: &mut BlockTable, position: usize, assertions: &[Assertion]) -> bool {
    let (words, expected): (Vec<&str>, Vec<bool>) =
        assertions.iter().map(|assertion| (assertion.word.word(), assertion.expects_accept)).unzip();
    // Only the automaton shows whether a word is decided by a pattern's ASCII rule, which gets a warning.
    let is_printable_ascii = words.iter().flat_map(|word| word.chars()).all(|c| (' '..='~').contains(&c));
    if !is_printable_ascii && blocks.has_ascii_pattern(position) {
        return false;
    }
    words.is_empty() || blocks.try_matching(position, &words) == Some(expected)
}

/// Runs each assertion on `block`, and reports those that fail.
pub fn check(checker: &mut Checker, block: &Block, assertions: &[Assertion]) {
    if assertions.is_empty() {
        return;
    }
    let limits = checker.context.limits();
    let Some(mut recognizer) = checker.or_report(Recognizer::new(block, limits)) else { return };
    let alphabet = recognizer.alphabet().clone();
    // The names of the states that a run passes through. They are needed only for a failure, and shown only where the
    // user wrote the states.
    let names = std::cell::LazyCell::new(|| match &block.body {
        Body::Graph(graph) if !block.is_regex => {
            graph.split_names(&split(&graph.nfa, limits).ok()?.parents, limits).ok()
        }
        _ => None,
    });
    for &Assertion { word: token, expects_accept } in assertions {
        let (word, rest) =
            alphabet.split(token.word()).map_or_else(|stuck| (stuck.read, stuck.rest), |word| (word, String::new()));
        let outcome = recognizer.run(&word);
        let is_accepted = outcome.accepted && rest.is_empty();
        if let Some(warning) = super::ascii_rule::lint_verdict(block, token.word(), is_accepted) {
            checker.report(warning, &token.span);
        }
        if is_accepted == expects_accept {
            continue;
        }
        let shown = if token.is_empty_word() { "the empty word".into() } else { cited(token.word()) };
        let (verdict, keyword) = if expects_accept {
            ("accepted, but is rejected", "reject")
        } else {
            ("rejected, but is accepted", "accept")
        };
        let problem =
            Problem::new(Severity::Failed, Code::Assertion, format!("assertion failed: {shown} should be {verdict}"))
                .at(checker.source, token.span.clone(), describe_run(&alphabet, &word, &rest, &outcome, names.as_ref()))
                .help(format!(
                    "mend the {}, or move the word to `{keyword}`",
                    if block.is_regex { "expression" } else { "automaton" }
                ));
        checker.context.report(problem);
    }
}

/// Says where the run on `word` got stuck or ended, for the message of a failed assertion. `rest` is the text after
/// `word` that could not be split into symbols. Without `names`, no states are mentioned.
fn describe_run(
    alphabet: &Alphabet,
    word: &[Symbol],
    rest: &str,
    outcome: &Outcome,
    names: Option<&Strings>,
) -> String {
    let states = names.map(|names| {
        let mut states: Vec<&str> = outcome.states.iter().map(|&state| &names[state as usize]).collect();
        states.sort_by(|a, b| crate::automaton::natural_order(a, b));
        if let [only] = states[..] {
            format!("state {}", cited(only))
        } else {
            format!("states {}", cited(&show::set(states)))
        }
    });
    let next = word
        .get(outcome.read)
        .map(|&symbol| alphabet.text(symbol))
        .or(rest.get(..rest.ceil_char_boundary(1)).filter(|c| !c.is_empty()));
    let so_far = match outcome.read {
        0 => "at the start".to_owned(),
        read => format!("after {} ({})", cited(&alphabet.spell(&word[..read])), show::counted(read, "symbol")),
    };
    match (next, states) {
        (Some(next), Some(states)) => format!("stuck {so_far}: no edge from {states} reads {}", cited(next)),
        (Some(next), None) => format!("stuck {so_far}: no word goes on with {}", cited(next)),
        (None, Some(states)) if outcome.accepted => {
            format!("all of it is read, ending in {states}: a final state is reached")
        }
        (None, Some(states)) => format!("all of it is read, ending in {states}: no final state is reached"),
        (None, None) if outcome.accepted => "all of it is read, and it is a word".into(),
        (None, None) => "all of it is read, but it is only the beginning of a word".into(),
    }
}
