//! Compares blocks of any kind, and spells the word that tells them apart.

use crate::automaton::{Alphabet, EpsilonNfa, Limits, Stopped, show};
use crate::compare;
use crate::compare::{Side, differences, first_missing};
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

    fn new(found: &compare::Difference, sides: [&EpsilonNfa; 2], remark: Option<String>) -> Self {
        let (word, alphabet) = (&found.word, &sides[found.accepted_by as usize].alphabet);
        Self { word: alphabet.spell(word), shown: show::word(alphabet, word), accepted_by: found.accepted_by, remark }
    }
}

/// The first shortest word that differs, if there is one.
///
/// Where the sides cut text into different symbols, two different words can be spelt alike. Then
/// a later word is preferred if its spelling shows the difference.
pub fn compare(languages: [&Language; 2], limits: Limits) -> Result<Option<Difference>, Stopped> {
    const MOST_CANDIDATES: usize = 32;
    let nfas = Language::side_by_side(languages, limits)?;
    let sides = [&*nfas[0], &*nfas[1]];
    let dispute = dispute(sides);
    let found = differences(sides, if dispute.is_some() { MOST_CANDIDATES } else { 1 }, limits)?;
    let mut runners = [None, None];
    let shows = |difference: &&compare::Difference| {
        let (own, other) = (difference.accepted_by as usize, 1 - difference.accepted_by as usize);
        let as_the_other_reads_it = sides[other].alphabet.split(&sides[own].alphabet.spell(&difference.word));
        let runner = runners[other].get_or_insert_with(|| Runner::new(sides[other]));
        !as_the_other_reads_it.is_ok_and(|word| runner.run(&word).accepted)
    };
    let best = found.iter().filter(|_| found.len() > 1).find(shows).or(found.first());
    Ok(best.map(|best| Difference::new(best, sides, dispute.or_else(|| shared_variables(languages)))))
}

/// The first shortest word that the first accepts and the second rejects, if there is one.
pub fn missing(languages: [&Language; 2], limits: Limits) -> Result<Option<Difference>, Stopped> {
    let nfas = Language::side_by_side(languages, limits)?;
    let sides = [&*nfas[0], &*nfas[1]];
    let remark = || dispute(sides).or_else(|| shared_variables(languages));
    Ok(first_missing(sides, limits)?.map(|found| Difference::new(&found, sides, remark())))
}

fn dispute(sides: [&EpsilonNfa; 2]) -> Option<String> {
    let [first, second] = sides.map(|side| &*side.alphabet);
    let symbol = show::cited(disputed(first, second).or_else(|| disputed(second, first))?);
    Some(format!("{symbol} is one symbol in one automaton, but several in the other"))
}

fn shared_variables(languages: [&Language; 2]) -> Option<String> {
    let [Language::Formulas(first), Language::Formulas(second)] = languages else { return None };
    let names: Vec<String> = first.variables_with(second).iter().map(|variable| format!("a{}", variable.0)).collect();
    (first.variables != second.variables)
        .then(|| format!("a symbol here has a bit for each variable of either automaton: {}", names.join(", ")))
}

fn disputed<'a>(own: &'a Alphabet, other: &Alphabet) -> Option<&'a str> {
    own.texts().find(|text| other.split(text).is_ok_and(|word| word.len() > 1))
}
