//! Finds out whether the [ASCII rule](crate::spec::ascii_rule) of patterns decides a comparison.

use super::{Difference, compare, missing};
use crate::automaton::show::cited;
use crate::automaton::{Limits, Stopped};
use crate::compare::Side;
use crate::pipeline::{Language, UnicodeReading, unless_too_large};
use crate::source::Problem;
use crate::spec::ascii_rule::warning;

/// What is asked about two languages.
#[derive(Clone, Copy)]
pub enum Relation {
    Equivalence,
    /// The second has all words of the first.
    Inclusion,
}

impl Relation {
    pub fn counterexample(self, languages: [&Language; 2], limits: Limits) -> Result<Option<Difference>, Stopped> {
        match self {
            Self::Equivalence => compare(languages, limits),
            Self::Inclusion => missing(languages, limits),
        }
    }
}

/// One side of a comparison: its language, and its reading over Unicode if it has one.
pub type Compared<'a> = (&'a Language, Option<&'a UnicodeReading>);

/// A warning, if `relation` holds only because of the rule, or if its counterexample `found` is one only because of it.
/// It comes with the side whose pattern is the cause.
pub fn lint_comparison(
    relation: Relation,
    sides: [Compared; 2],
    found: Option<&Difference>,
    limits: Limits,
) -> Result<Option<(Side, Problem)>, Stopped> {
    if sides.iter().all(|side| side.1.is_none()) {
        return Ok(None);
    }
    let lint = |side: Side, word: &str, what: &str| {
        let reading = sides[side as usize].1?;
        Some((side, warning(&format!("{} is {what}", cited(word)), word.chars().find(|&c| reading.omits(c))?)))
    };
    Ok(match found {
        Some(Difference { word, accepted_by, .. }) => [Side::First, Side::Second].into_iter().find_map(|side| {
            let is_changed = sides[side as usize].1?.accepts(word) != (side == *accepted_by);
            lint(side, word, "a counterexample").filter(|_| is_changed)
        }),
        None => unless_too_large(counterexample_over_unicode(relation, sides, limits))?.flatten().and_then(|hidden| {
            let mut suspects = [hidden.accepted_by, Side::First, Side::Second].into_iter();
            suspects.find_map(|side| lint(side, &hidden.word, "no counterexample"))
        }),
    })
}

fn counterexample_over_unicode(
    relation: Relation,
    sides: [Compared; 2],
    limits: Limits,
) -> Result<Option<Difference>, Stopped> {
    let (alphabets, readings) = (sides.map(|side| side.0.alphabet()), sides.iter().filter_map(|side| side.1));
    let alphabet = UnicodeReading::common_alphabet(&alphabets, readings, limits)?;
    let [first, second] = sides.map(|side| side.1.map(|it| it.over(&alphabet, limits).map(Language::Symbols)));
    let (first, second) = (first.transpose()?, second.transpose()?);
    relation.counterexample([first.as_ref().unwrap_or(sides[0].0), second.as_ref().unwrap_or(sides[1].0)], limits)
}
