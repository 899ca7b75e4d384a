//! Lists the words of a finite language in random order, lazily: each word is drawn uniformly from those not yet
//! returned. A seed gives the same order on every platform.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::rank::Ranks;
use crate::automaton::{Dfa, Symbol};
use crate::lexicon::RankError;

/// Iterates over the words of a DFA in random order.
pub struct Shuffle {
    dfa: Arc<Dfa>,
    rng: SplitMix,
    method: DrawMethod,
}

/// How words are drawn, with what has to be remembered to avoid repeats.
enum DrawMethod {
    /// A Fisher–Yates shuffle of the ranks. The array is implicit: its first `drawn` entries are used up, and
    /// `displaced` has those of the others that differ from their index.
    ByRank { ranks: Ranks, drawn: u64, displaced: HashMap<u64, u64> },
    /// For a language whose ranks exceed 64 bits: follows a random path, on which each transition is as likely as
    /// its share of the words, and draws again after a repeat.
    ByRandomPath { counts: Vec<ApproximateCount>, drawn: HashSet<Vec<Symbol>> },
}

impl Shuffle {
    /// `None` if the language is infinite.
    pub fn new(dfa: Arc<Dfa>, seed: u64) -> Option<Self> {
        let method = match Ranks::new(&dfa) {
            Ok(ranks) => DrawMethod::ByRank { ranks, drawn: 0, displaced: HashMap::new() },
            Err(RankError::Infinite) => return None,
            Err(RankError::TooMany) => {
                DrawMethod::ByRandomPath { counts: approximate_counts(&dfa), drawn: HashSet::new() }
            }
        };
        Some(Self { dfa, rng: SplitMix(seed), method })
    }
}

impl Iterator for Shuffle {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let Self { dfa, rng, method } = self;
        match method {
            DrawMethod::ByRank { ranks, drawn, .. } if *drawn == ranks.len() => None,
            DrawMethod::ByRank { ranks, drawn, displaced } => {
                let (index, first) = (*drawn + rng.below(ranks.len() - *drawn), *drawn);
                let first_rank = displaced.get(&first).copied().unwrap_or(first);
                let rank = displaced.insert(index, first_rank).unwrap_or(index);
                displaced.remove(&first);
                *drawn += 1;
                ranks.word(dfa, rank)
            }
            DrawMethod::ByRandomPath { counts, drawn } => {
                std::iter::repeat_with(|| random_path(dfa, counts, rng)).find(|word| drawn.insert(word.clone()))
            }
        }
    }
}

/// A count of any size, rounded to 62 significant bits: `mantissa` times 2 to the power of `exponent`. No feasible
/// number of draws could reveal the rounding, and unlike a float it cannot overflow.
#[derive(Clone, Copy, Default)]
struct ApproximateCount {
    mantissa: u64,
    exponent: u64,
}

impl ApproximateCount {
    /// The count divided by 2 to the power of `exponent`, which must not be less than its own.
    fn with_exponent(self, exponent: u64) -> u64 {
        self.mantissa >> (exponent - self.exponent).min(63)
    }

    fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let sum = self.with_exponent(exponent) + other.with_exponent(exponent);
        let carry = sum >> 62;
        Self { mantissa: sum >> carry, exponent: exponent + carry }
    }
}

/// For each state, about how many words are accepted from it.
fn approximate_counts(dfa: &Dfa) -> Vec<ApproximateCount> {
    let mut counts = vec![ApproximateCount::default(); dfa.state_count()];
    for state in dfa.topological_order().into_iter().rev() {
        let own = ApproximateCount { mantissa: dfa.is_final(state).into(), exponent: 0 };
        counts[state.index()] = dfa.transitions(state).fold(own, |sum, (_, to)| sum.plus(counts[to.index()]));
    }
    counts
}

/// Draws an accepted word uniformly, up to the rounding of `counts`.
fn random_path(dfa: &Dfa, counts: &[ApproximateCount], rng: &mut SplitMix) -> Vec<Symbol> {
    let (mut state, mut word) = (dfa.start(), Vec::new());
    loop {
        let ApproximateCount { mantissa, exponent } = counts[state.index()];
        let mut draw = rng.below(mantissa);
        let chosen = dfa.transitions(state).find(|(_, to)| {
            let rest = draw.checked_sub(counts[to.index()].with_exponent(exponent));
            draw = rest.unwrap_or(draw);
            rest.is_none()
        });
        match chosen {
            Some((symbol, to)) => {
                word.push(symbol);
                state = to;
            }
            None if dfa.is_final(state) => return word,
            // The draw fell into the remainder that rounding left over, so draw again.
            None => {}
        }
    }
}

/// The random number generator SplitMix64 (Steele, Lea and Flood, 2014). It is written out because sheets made with
/// a seed must come out the same in later releases, which no crate promises.
struct SplitMix(u64);

impl SplitMix {
    /// A uniformly random number below `bound`.
    fn below(&mut self, bound: u64) -> u64 {
        loop {
            self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
            let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
            let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
            let mixed = mixed ^ mixed >> 31;
            // Reject the lowest 2⁶⁴ mod `bound` values, which would make some remainders likelier than others.
            if mixed >= bound.wrapping_neg() % bound {
                return mixed % bound;
            }
        }
    }
}
