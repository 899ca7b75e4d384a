//! Repairs a regular expression by trying every edit, and then every pair of edits.
//!
//! A candidate is first matched against sample words. One that passes is printed, read back as a student's would be,
//! and compared with the goal. If it is wrong after all, the counterexample becomes another sample.

mod rewrites;
mod samples;
mod tokens;

use std::sync::Arc;

use self::rewrites::{Rewrite, Rewriter};
use self::samples::Samples;
use self::tokens::{Token, Vocabulary, is_well_formed};
use super::steps::{OutOfSteps, Steps};
use super::{Found, Goal, Repair, RepairEdit, counterexample};
use crate::automaton::{Alphabet, Limits, Symbol};
use crate::compare::{Counterexample, Side};
use crate::pipeline::{Block, Expression};
use crate::read::{IncludePolicy, ReadContext, ReadOptions};
use crate::source::SourceText;
use crate::spec::read_expression;

/// They reach every pair of edits of an expression with about 15 tokens over two symbols.
const STEPS: usize = 3_000_000;
/// What reading and comparing a candidate counts as.
const STEPS_PER_COMPARISON: usize = 30_000;
const MAX_EDITS: usize = 2;
/// Over a larger alphabet, merely listing the edits takes too long.
const MAX_SYMBOLS: usize = 256;

/// The repair with the fewest edits, unless it needs more than `most`. `written` is the expression of `answer`, and
/// `fault` is a word on which that is wrong.
pub fn repair(
    answer: &Block,
    written: &Expression,
    fault: &Counterexample,
    goal: &Goal,
    most: usize,
    limits: Limits,
) -> Found<Repair> {
    let Some((mut search, tokens)) = Search::new(answer, written, goal, fault, limits) else {
        return Found::nothing(1);
    };
    let most = most.min(MAX_EDITS);
    for edits in 1..=most {
        match search.repair(&tokens, edits, 0) {
            Ok(None) => {}
            Ok(Some(repair)) => return Found::minimal(repair, edits),
            Err(OutOfSteps) => return Found::nothing(edits),
        }
    }
    Found::nothing(most + 1)
}

struct Search<'a> {
    name: &'a str,
    goal: &'a Goal,
    /// The alphabet of every candidate.
    alphabet: Arc<Alphabet>,
    vocabulary: Vocabulary,
    rewriter: Rewriter,
    samples: Samples,
    options: ReadOptions,
    steps: Steps,
}

impl<'a> Search<'a> {
    /// Also gives the tokens of the answer, on which `fault` is a counterexample. `None` if it cannot be edited.
    fn new(
        answer: &'a Block,
        Expression { regex, notation, .. }: &Expression,
        goal: &'a Goal,
        fault: &Counterexample,
        limits: Limits,
    ) -> Option<(Self, Vec<Token>)> {
        let asked = goal.reference.alphabet();
        let mut alphabet = Arc::new(Alphabet::union(&[&regex.alphabet, asked]));
        (alphabet.len() <= MAX_SYMBOLS).then_some(())?;
        let (mut vocabulary, mut tokens) = Vocabulary::read(regex, *notation, &alphabet)?;
        // A wider alphabet would change what a wildcard means, and no edit would say so.
        if vocabulary.has_wildcard {
            alphabet = regex.alphabet.clone();
            (vocabulary, tokens) = Vocabulary::read(regex, *notation, &alphabet)?;
        }
        let token = |symbol: Symbol| Some(Token::Leaf(alphabet.get(asked.text(symbol))?.index()));
        let symbols: Vec<Token> = asked.symbols().filter_map(token).collect();
        // In a finite language, adding a word is too much of the work for one edit.
        let lacks_word = fault.accepted_by == Side::First && !fault.word.is_empty() && !goal.reference.is_acyclic();
        let missing_word = lacks_word.then(|| fault.word.iter().copied().map(token).collect()).flatten();
        let rewriter = Rewriter::new(&vocabulary, &symbols, &tokens, missing_word);
        // A count or a nested star can make a candidate's automaton far larger than the answer's.
        let most = |given: usize| given.min(STEPS / 10);
        let limits = Limits { subsets: most(limits.subsets), transitions: most(limits.transitions), ..limits };
        let options = ReadOptions { limits, ..ReadOptions::default() };
        let (samples, steps) = (Samples::default(), Steps::new(STEPS));
        Some((Self { name: &answer.name, goal, alphabet, vocabulary, rewriter, samples, options, steps }, tokens))
    }

    /// A repair of `tokens` with exactly `edits` edits. Edits that lie apart can be made in any order, so they are tried
    /// from left to right only: none ends before `leftmost`.
    fn repair(&mut self, tokens: &[Token], edits: usize, leftmost: usize) -> Result<Option<Repair>, OutOfSteps> {
        let mut candidate = Vec::new();
        for rewrite in self.rewriter.rewrites(tokens, edits == 1) {
            self.steps.spend(tokens.len())?;
            rewrite.apply(tokens, &mut candidate);
            if rewrite.removed.end < leftmost || !is_well_formed(&candidate) {
                continue;
            }
            let repair = match edits {
                1 => self.read_if_right(&candidate)?.map(|block| Repair { edits: Vec::new(), repaired: Some(block) }),
                _ => self.repair(&candidate, edits - 1, rewrite.removed.start)?,
            };
            if let Some(mut repair) = repair {
                repair.edits.insert(0, self.describe(&rewrite, tokens, &candidate));
                return Ok(Some(repair));
            }
        }
        Ok(None)
    }

    fn describe(&self, Rewrite { removed, inserted }: &Rewrite, before: &[Token], after: &[Token]) -> RepairEdit {
        let (after, inserted) = self.vocabulary.print(after, removed.start..removed.start + inserted.len());
        let (before, removed) = self.vocabulary.print(before, removed.clone());
        RepairEdit::Rewrite { before, removed, after, inserted }
    }

    /// The block of `tokens`, if it has the goal's language.
    fn read_if_right(&mut self, tokens: &[Token]) -> Result<Option<Block>, OutOfSteps> {
        if !self.samples.agree_with(tokens, &mut self.steps)? {
            return Ok(None);
        }
        self.steps.spend(STEPS_PER_COMPARISON)?;
        let source = SourceText::new("", self.vocabulary.print(tokens, 0..0).0);
        let mut context = ReadContext::new(&self.options, IncludePolicy::Refused);
        let alphabet = Some(self.alphabet.clone());
        let Some(block) = read_expression(&source, self.vocabulary.notation, self.name, alphabet, &mut context) else {
            return Ok(None);
        };
        // A candidate that reaches a limit ends the search, since the next ones would take as long.
        let limits = self.options.limits;
        let fault =
            block.nfa(limits).and_then(|nfa| counterexample(&nfa, self.goal, limits)).map_err(|_| OutOfSteps)?;
        let Some(Counterexample { word, accepted_by }) = fault else { return Ok(Some(block)) };
        let spelling = if accepted_by == Side::First { self.goal.reference.alphabet() } else { &self.alphabet };
        let word: Option<Vec<Symbol>> = word.iter().map(|&symbol| self.alphabet.get(spelling.text(symbol))).collect();
        // No candidate can accept a word with a symbol that its alphabet lacks.
        self.samples.add(&word.ok_or(OutOfSteps)?, accepted_by == Side::First, &self.vocabulary);
        Ok(None)
    }
}
