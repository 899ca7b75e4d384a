//! Words whose verdict is known. Nearly every wrong candidate fails on one of them, which is far cheaper to find out
//! than building its automaton.

use super::tokens::{Token, Vocabulary, operand_end};
use crate::automaton::Symbol;
use crate::regex::RepeatBounds;
use crate::repair::steps::{OutOfSteps, Steps};

/// A set of positions in a word, as a bit for each. Position `n` lies after `n` symbols.
type Positions = u64;

struct Sample {
    length: usize,
    is_accepted: bool,
    /// For each leaf, the positions at which a match of it begins, and its length.
    leaves: Vec<(Positions, u32)>,
}

/// The sample that refuted a candidate last comes first, since similar candidates fail alike.
#[derive(Default)]
pub struct Samples(Vec<Sample>);

impl Samples {
    /// A word with more symbols than [`Positions`] has bits is left out.
    pub fn add(&mut self, word: &[Symbol], is_accepted: bool, vocabulary: &Vocabulary) {
        if word.len() >= Positions::BITS as usize {
            return;
        }
        let matches = |sets: &[Vec<Symbol>]| {
            let fits = |at: usize| sets.iter().zip(&word[at..]).all(|(set, symbol)| set.contains(symbol));
            let starts = (0..(word.len() + 1).saturating_sub(sets.len())).filter(|&at| fits(at));
            (starts.fold(0, |all, at| all | 1 << at), sets.len().min(word.len()) as u32)
        };
        let leaves = vocabulary.leaves.iter().map(|leaf| matches(&leaf.sets)).collect();
        self.0.insert(0, Sample { length: word.len(), is_accepted, leaves });
    }

    /// Whether the expression, which must be well formed, treats each sample as it should.
    pub fn agree_with(&mut self, tokens: &[Token], steps: &mut Steps) -> Result<bool, OutOfSteps> {
        for at in 0..self.0.len() {
            let sample = &self.0[at];
            if (sample.ends(tokens, 1, steps)? >> sample.length == 1) != sample.is_accepted {
                self.0[..=at].rotate_right(1);
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Sample {
    /// The positions at which a match of the expression `tokens` ends, if it begins at one of `starts`.
    fn ends(&self, tokens: &[Token], starts: Positions, steps: &mut Steps) -> Result<Positions, OutOfSteps> {
        steps.spend(tokens.len())?;
        let (mut earlier_alternatives, mut current, mut at) = (0, starts, 0);
        while at < tokens.len() {
            if tokens[at] == Token::Or {
                (earlier_alternatives, current, at) = (earlier_alternatives | current, starts, at + 1);
                continue;
            }
            let operand = &tokens[at..operand_end(tokens, at)];
            at += operand.len();
            current = match tokens.get(at) {
                Some(&Token::Repeat(times)) => {
                    at += 1;
                    self.repeated(operand, times, current, steps)?
                }
                _ => self.once(operand, current, steps)?,
            };
        }
        Ok(earlier_alternatives | current)
    }

    /// As [`ends`](Self::ends), for a leaf or a group.
    fn once(&self, operand: &[Token], starts: Positions, steps: &mut Steps) -> Result<Positions, OutOfSteps> {
        match *operand {
            [Token::Leaf(leaf)] => Ok((starts & self.leaves[leaf].0) << self.leaves[leaf].1),
            _ if starts == 0 => Ok(0),
            _ => self.ends(&operand[1..operand.len() - 1], starts, steps),
        }
    }

    fn repeated(
        &self,
        operand: &[Token],
        times: RepeatBounds,
        mut starts: Positions,
        steps: &mut Steps,
    ) -> Result<Positions, OutOfSteps> {
        // Among more rounds than symbols, some round matches ε, and one more of those changes nothing.
        for _ in 0..times.least.min(self.length + 1) {
            starts = self.once(operand, starts, steps)?;
        }
        let (mut all, mut new) = (starts, starts);
        let mut rounds = times.least..times.most.unwrap_or(usize::MAX);
        while new != 0 && rounds.next().is_some() {
            new = self.once(operand, new, steps)? & !all;
            all |= new;
        }
        Ok(all)
    }
}
