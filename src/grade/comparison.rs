//! Compares blocks of any kind, and spells the word that tells them apart.

use crate::automaton::{Alphabet, EpsilonNfa, Limits, Stopped, show};
use crate::compare;
use crate::compare::{Side, equivalence_counterexamples, inclusion_counterexample};
use crate::pipeline::Language;
use crate::pipeline::Runner;

/// A word that just one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// As [`Block::accepts`](crate::Block::accepts) takes it.
    pub word: String,
    /// As people should see it: `ε` if it is empty, and with nothing invisible.
    pub shown: String,
    /// The other one rejects it.
    pub accepted_by: Side,
    remark: Option<String>,
}

impl Difference {
    /// What may explain the difference or its spelling, if the sides do not agree on what a symbol is.
    pub fn remark(&self) -> Option<&str> {
        self.remark.as_deref()
    }

    fn new(found: &compare::Counterexample, sides: [&EpsilonNfa; 2], remark: Option<String>) -> Self {
        let (word, alphabet) = (&found.word, &sides[found.accepted_by as usize].alphabet);
        Self { word: alphabet.spell(word), shown: show::word(alphabet, word), accepted_by: found.accepted_by, remark }
    }
}

/// The first shortest word that differs, if there is one.
///
/// Where the sides cut text into different symbols, two different words can be spelt alike. Then
/// a later word is preferred if its spelling shows the difference.
pub fn compare(languages: [&Language; 2], limits: Limits) -> Result<Option<Difference>, Stopped> {
    // Enough to find a word whose spelling differs, in practice; each costs a further search step.
    const MAX_CANDIDATES: usize = 32;
    let nfas = Language::side_by_side(languages, limits)?;
    let sides = [&*nfas[0], &*nfas[1]];
    let remark = splitting_remark(sides);
    let found = equivalence_counterexamples(sides, if remark.is_some() { MAX_CANDIDATES } else { 1 }, limits)?;
    let mut runners = [None, None];
    let is_visible = |difference: &&compare::Counterexample| {
        let (own, other) = (difference.accepted_by as usize, 1 - difference.accepted_by as usize);
        let as_the_other_reads_it = sides[other].alphabet.split(&sides[own].alphabet.spell(&difference.word));
        let runner = runners[other].get_or_insert_with(|| Runner::new(sides[other]));
        !as_the_other_reads_it.is_ok_and(|word| runner.run(&word).accepted)
    };
    let best = found.iter().filter(|_| found.len() > 1).find(is_visible).or(found.first());
    Ok(best.map(|best| Difference::new(best, sides, remark.or_else(|| variables_remark(languages)))))
}

/// The first shortest word that the first accepts and the second rejects, if there is one.
pub fn missing(languages: [&Language; 2], limits: Limits) -> Result<Option<Difference>, Stopped> {
    let nfas = Language::side_by_side(languages, limits)?;
    let sides = [&*nfas[0], &*nfas[1]];
    let remark = || splitting_remark(sides).or_else(|| variables_remark(languages));
    Ok(inclusion_counterexample(sides, limits)?.map(|found| Difference::new(&found, sides, remark())))
}

/// A sentence for the user if the two alphabets split the same text into different symbols.
fn splitting_remark(sides: [&EpsilonNfa; 2]) -> Option<String> {
    let [first, second] = sides.map(|side| &*side.alphabet);
    let symbol = show::cited(symbol_split_by(first, second).or_else(|| symbol_split_by(second, first))?);
    Some(format!("{symbol} is one symbol in one automaton, but several in the other"))
}

/// A sentence for the user if two automata with formulas have different variables.
fn variables_remark(languages: [&Language; 2]) -> Option<String> {
    let [Language::Formulas(first), Language::Formulas(second)] = languages else { return None };
    let names: Vec<String> = first.variables_with(second).iter().map(|variable| variable.name()).collect();
    (first.variables != second.variables)
        .then(|| format!("a symbol here has a bit for each variable of either automaton: {}", names.join(", ")))
}

/// A symbol of `own` that `other` reads as several symbols.
fn symbol_split_by<'a>(own: &'a Alphabet, other: &Alphabet) -> Option<&'a str> {
    own.texts().find(|text| other.split(text).is_ok_and(|word| word.len() > 1))
}
