//! The warnings for an answer that is decided by the ASCII rule: in a block without an alphabet, a pattern's `.` and
//! `[^…]` match only printable ASCII, the tab and the characters that the pattern names.
//!
//! Each function asks its question again of the block's [`UnicodeReading`], and warns only if the answer changes.

use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{EpsilonNfa, Limits, Stopped};
use crate::compare::inclusion_counterexample;
use crate::lower::split;
use crate::pipeline::{Block, UnicodeReading, Written, unless_too_large};
use crate::regex::{Budget, intersection, thompson_nfa};
use crate::source::{Code, Problem};

/// The warning that `what` holds only because the alphabet of a pattern lacks the character `omitted`.
pub fn warning(what: &str, omitted: char) -> Problem {
    let shown = cited(&omitted.to_string());
    let message =
        format!("{what} only because a pattern's `.` and `[^…]` keep to ASCII, so the alphabet lacks {shown}");
    let class =
        if ('À'..='ÿ').contains(&omitted) { "[À-ÿ]".into() } else { super::quote::quoted(&omitted.to_string()) };
    Problem::warning(Code::ImpliedAlphabet, message).help(format!(
        "without `alphabet`, `.` and `[^…]` range over printable ASCII, the tab and the characters that the pattern \
         names; declare more in the pattern's `regex` block, as in `alphabet [ -~] {class}`"
    ))
}

/// A warning, if the rule decides whether `block` accepts `word`. `is_accepted` is the block's own verdict.
pub fn lint_verdict(block: &Block, word: &str, is_accepted: bool) -> Option<Problem> {
    let (reading, word) = (block.unicode_reading.as_ref()?, nfc(word));
    let omitted = word.chars().find(|&c| reading.omits(c))?;
    let verdict = if is_accepted { "accepted" } else { "rejected" };
    (reading.accepts(&word) != is_accepted).then(|| warning(&format!("{} is {verdict}", cited(&word)), omitted))
}

/// A warning, if the rule decides whether a word of an operand is in `block`, the result of a set operation. The words
/// that all operands lack get no warning, since the operation did not lose them.
pub fn lint_set_operation(block: &Block, limits: Limits) -> Result<Option<Problem>, Stopped> {
    let Some(reading) = &block.unicode_reading else { return Ok(None) };
    let changed = unless_too_large(changed_word(block, reading, limits))?.flatten();
    Ok(changed.and_then(|(word, is_member)| {
        let what = format!("{} is {} the result", cited(&word), if is_member { "in" } else { "missing from" });
        Some(warning(&what, word.chars().find(|&c| reading.omits(c))?))
    }))
}

/// A word of an operand that `block` and its `reading` disagree on, and whether the block accepts it.
fn changed_word(block: &Block, reading: &UnicodeReading, limits: Limits) -> Result<Option<(String, bool)>, Stopped> {
    let Some(Written::Expression(expression)) = &block.written else { return Ok(None) };
    let alphabet = &expression.regex.alphabet;
    if !alphabet.texts().flat_map(str::chars).any(|c| reading.omits(c)) {
        return Ok(None);
    }
    let missing = |from: &EpsilonNfa, of: &EpsilonNfa| {
        Ok::<_, Stopped>(inclusion_counterexample([of, from], limits)?.map(|found| alphabet.spell(&found.word)))
    };
    let (own, unicode) = (block.nfa(limits)?, reading.over(alphabet, limits)?);
    if let Some(word) = missing(&unicode, &own)? {
        return Ok(Some((word, true)));
    }
    if !expression.regex.has_product() {
        return Ok(None);
    }
    let operands = expression.operands.iter().map(|it| Ok(split(&it.graph.nfa, limits)?.nfa.translated(alphabet)));
    let (operands, mut budget) = (operands.collect::<Result<Vec<_>, Stopped>>()?, Budget::new(limits));
    let of_any_operand = thompson_nfa(&expression.regex.with_products_as_choices(), &operands, &mut budget)?;
    let expected = intersection(split(&of_any_operand, limits)?.nfa, unicode, &mut budget)?;
    Ok(missing(&own, &expected)?.map(|word| (word, false)))
}
