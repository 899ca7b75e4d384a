//! How much of a language another one gets right. `docs/grading.md` states the rule for students.

use std::collections::BTreeMap;

use crate::automaton::{Alphabet, Dfa, DfaState, Limits, Symbol};

/// A state of each automaton, where `None` is the trap.
type Pair = [Option<DfaState>; 2];

/// From 0 to 1: the mean of [`Shares::score`] over the lengths up to `longest` at which either accepts
/// a word. If the limits end the count, the lengths so far decide.
pub fn agreement(sides: [&Dfa; 2], longest: usize, limits: Limits) -> f64 {
    let columns = columns(sides);
    let symbols: f64 = columns.iter().map(|(_, count)| count).sum();
    // Where the words of the current length lead, leaving out those that fell into both traps. The
    // weights add up to 1 and stand for the part `alive` of all words, so a sparse language keeps its precision.
    let mut reached = BTreeMap::from([(sides.map(|side| Some(side.start())), 1.0)]);
    let (mut alive, mut trapped) = (1.0, 0.0);
    let (mut scores, mut work) = (Vec::new(), 0);
    for _ in 0..=longest {
        scores.extend(Shares::of(sides, &reached).score(alive, trapped));
        work += reached.len() * columns.len();
        if reached.is_empty() || limits.check_work(16 * work).is_err() {
            break;
        }
        let mut next: BTreeMap<Pair, f64> = BTreeMap::new();
        for (pair, weight) in reached {
            for (symbol, count) in &columns {
                let target = [0, 1].map(|side| sides[side].next(pair[side]?, symbol[side]?));
                *next.entry(target).or_default() += weight * count / symbols;
            }
        }
        trapped += alive * next.remove(&[None, None]).unwrap_or_default();
        let total: f64 = next.values().sum();
        alive *= total;
        reached = next.into_iter().map(|(pair, weight)| (pair, weight / total)).collect();
    }
    scores.iter().sum::<f64>() / scores.len().max(1) as f64
}

/// Groups the symbols of both alphabets that behave alike in both automata. For each group: a member as each automaton
/// knows it, and the size of the group.
fn columns(sides: [&Dfa; 2]) -> Vec<([Option<Symbol>; 2], f64)> {
    let all = Alphabet::declared(sides.iter().flat_map(|side| side.alphabet().texts()).collect());
    let mut counts = BTreeMap::new();
    for text in all.texts() {
        let first_alike = |side: &Dfa| Some(side.classes().members(side.classes().of(side.alphabet().get(text)?))[0]);
        *counts.entry(sides.map(first_alike)).or_default() += 1.0;
    }
    counts.into_iter().collect()
}

/// The weights of the words of one length, by who accepts them.
#[derive(Default)]
struct Shares {
    both: f64,
    one: f64,
    neither: f64,
}

impl Shares {
    fn of(sides: [&Dfa; 2], reached: &BTreeMap<Pair, f64>) -> Self {
        let mut shares = Self::default();
        for (pair, weight) in reached {
            match [0, 1].map(|side| pair[side].is_some_and(|state| sides[side].is_final(state))) {
                [true, true] => shares.both += weight,
                [false, false] => shares.neither += weight,
                _ => shares.one += weight,
            }
        }
        shares
    }

    /// The lower of two shares: of the words that either automaton accepts, those that both do, and the same for
    /// rejecting. So neither a sparse language nor a dense one is easy to come near. `None` if neither accepts a word.
    ///
    /// `alive` and `trapped` are the shares of all words that these weights stand for, and that fell into both traps.
    fn score(&self, alive: f64, trapped: f64) -> Option<f64> {
        if self.one == 0.0 {
            return (self.both > 0.0).then_some(1.0);
        }
        let rejected_by_both = trapped + alive * self.neither;
        let accepting = self.both / (self.both + self.one);
        Some(accepting.min(rejected_by_both / (rejected_by_both + alive * self.one)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_words, for_seeds, random_dfa};

    #[test]
    fn the_shares_are_those_of_counting_every_word() {
        for_seeds(200, |rng| {
            let sides = [random_dfa(rng, 5, 3), random_dfa(rng, 5, 3)];
            let words = all_words(3, 5);
            let score = |length: usize| {
                let of_length = words.iter().filter(|word| word.len() == length);
                let verdicts: Vec<usize> =
                    of_length.map(|word| sides.iter().filter(|it| it.accepts(word)).count()).collect();
                let [neither, one, both] =
                    [0, 1, 2].map(|count| verdicts.iter().filter(|&&it| it == count).count() as f64);
                // `min` passes over the 0/0 of a length at which nothing is rejected.
                (both + one > 0.0).then(|| (both / (both + one)).min(neither / (neither + one)))
            };
            let scores: Vec<f64> = (0..=5).filter_map(score).collect();
            let expected = scores.iter().sum::<f64>() / scores.len().max(1) as f64;
            assert!((agreement([&sides[0], &sides[1]], 5, Limits::default()) - expected).abs() < 1e-9);
        });
    }
}
