//! The edits of an expression: each undoes one slip that a student would recognize. `docs/grading.md` lists them.

use std::ops::Range;

use super::tokens::{Token, Vocabulary, operand_end};
use crate::regex::{Notation, RepeatBounds};

const STAR: Token = Token::Repeat(RepeatBounds::STAR);

/// Puts `inserted` in place of the tokens at `removed`. The result may be malformed.
pub struct Rewrite {
    pub removed: Range<usize>,
    pub inserted: Vec<Token>,
}

impl Rewrite {
    pub fn apply(&self, tokens: &[Token], result: &mut Vec<Token>) {
        result.clear();
        for part in [&tokens[..self.removed.start], &self.inserted, &tokens[self.removed.end..]] {
            result.extend_from_slice(part);
        }
    }
}

/// What an edit may insert.
pub struct Rewriter {
    /// The reference's symbols, and the answer's classes and wildcards.
    leaves: Vec<Token>,
    /// An operand for any one symbol, such as `(a|b)`.
    any_symbol: Option<Vec<Token>>,
    epsilon: Token,
    is_textbook: bool,
    /// A word that the answer lacks, to add as an alternative.
    missing_word: Option<Vec<Token>>,
}

impl Rewriter {
    /// `symbols` are those of the reference, and `answer` has the tokens of the answer.
    pub fn new(vocabulary: &Vocabulary, symbols: &[Token], answer: &[Token], missing_word: Option<Vec<Token>>) -> Self {
        // Nobody writes out a longer choice of symbols.
        const MAX_SYMBOLS_IN_CHOICE: usize = 4;
        let mut leaves = symbols.to_vec();
        for &token in answer {
            let is_class = |leaf: usize| matches!(&vocabulary.leaves[leaf].sets[..], [set] if set.len() > 1);
            if matches!(token, Token::Leaf(leaf) if is_class(leaf)) && !leaves.contains(&token) {
                leaves.push(token);
            }
        }
        let choice: Vec<Token> = symbols.iter().flat_map(|&symbol| [Token::Or, symbol]).skip(1).collect();
        let any_symbol = (2..=MAX_SYMBOLS_IN_CHOICE).contains(&symbols.len()).then(|| grouped(&choice));
        let is_textbook = vocabulary.notation == Notation::Textbook;
        Self { leaves, any_symbol, epsilon: vocabulary.epsilon, is_textbook, missing_word }
    }

    /// Every edit of `tokens`, the likeliest kinds first. The missing word is added only by an edit that `is_last`, since
    /// a further edit could make the whole solution of it.
    pub fn rewrites(&self, tokens: &[Token], is_last: bool) -> Vec<Rewrite> {
        let mut all = Vec::new();
        let mut add = |removed: Range<usize>, inserted: &[Token]| {
            all.push(Rewrite { removed, inserted: inserted.to_vec() });
        };
        self.replacements(tokens, &mut add);
        insertions(tokens, self.operators(), &mut add);
        self.parentheses(tokens, &mut add);
        insertions(tokens, self.leaves.iter().copied(), &mut add);
        self.factors(tokens, &mut add);
        self.alternatives(tokens, &mut add);
        if let Some(word) = self.missing_word.as_ref().filter(|_| is_last) {
            add(tokens.len()..tokens.len(), &[&[Token::Or], &word[..]].concat());
        }
        all
    }

    fn operators(&self) -> impl Iterator<Item = Token> {
        // Courses write `(a+ε)` for `a?`, and that is among the alternatives.
        let optional = (!self.is_textbook).then_some(Token::Repeat(RepeatBounds::OPTIONAL));
        [STAR, Token::Repeat(RepeatBounds::PLUS), Token::Or].into_iter().chain(optional)
    }

    /// Replaces or removes one symbol or operator.
    fn replacements(&self, tokens: &[Token], add: &mut impl FnMut(Range<usize>, &[Token])) {
        for (at, &token) in tokens.iter().enumerate() {
            let others: Vec<Token> = match token {
                Token::Leaf(_) => self.leaves.iter().copied().chain([self.epsilon]).collect(),
                Token::Repeat(times) => {
                    self.operators().chain(recounted(times).into_iter().map(Token::Repeat)).collect()
                }
                Token::Or => self.operators().collect(),
                Token::Open | Token::Close => continue,
            };
            add(at..at + 1, &[]);
            others.into_iter().filter(|&other| other != token).for_each(|other| add(at..at + 1, &[other]));
        }
    }

    /// Removes a pair of parentheses, or adds one with or without a star.
    fn parentheses(&self, tokens: &[Token], add: &mut impl FnMut(Range<usize>, &[Token])) {
        for start in factor_starts(tokens) {
            if tokens[start] == Token::Open {
                let end = operand_end(tokens, start);
                add(start..end, &tokens[start + 1..end - 1]);
            }
            let (mut end, mut has_choice) = (factor_end(tokens, start), false);
            while end < tokens.len() && tokens[end] != Token::Close {
                if tokens[end] == Token::Or {
                    (end, has_choice) = (end + 1, true);
                }
                let operand = operand_end(tokens, end);
                end = factor_end(tokens, end);
                if operand < end {
                    // The last factor's repetition then applies to the whole group.
                    add(start..end, &[&grouped(&tokens[start..operand]), &tokens[operand..end]].concat());
                }
                if has_choice {
                    add(start..end, &grouped(&tokens[start..end]));
                }
                add(start..end, &[grouped(&tokens[start..end]), vec![STAR]].concat());
            }
        }
    }

    /// Removes a factor or swaps it with the next, or inserts one such as `a*`, `(a|b)` or `(a|b)*`.
    fn factors(&self, tokens: &[Token], add: &mut impl FnMut(Range<usize>, &[Token])) {
        for start in factor_starts(tokens) {
            let end = factor_end(tokens, start);
            if end > start + 1 {
                add(start..end, &[]);
            }
            if matches!(tokens.get(end), Some(Token::Leaf(_) | Token::Open)) {
                let next = factor_end(tokens, end);
                add(start..next, &[&tokens[end..next], &tokens[start..end]].concat());
            }
        }
        let mut factors: Vec<Vec<Token>> = self.leaves.iter().map(|&leaf| vec![leaf, STAR]).collect();
        factors.extend(self.any_symbol.iter().flat_map(|any| [any.clone(), [any, &[STAR][..]].concat()]));
        for at in (0..=tokens.len()).filter(|&at| !matches!(tokens.get(at), Some(Token::Repeat(_)))) {
            factors.iter().for_each(|factor| add(at..at, factor));
        }
    }

    /// Removes an alternative, or adds a symbol or ε as one.
    fn alternatives(&self, tokens: &[Token], add: &mut impl FnMut(Range<usize>, &[Token])) {
        let ends_choice = |at: usize| matches!(tokens.get(at), None | Some(Token::Close));
        for start in factor_starts(tokens).filter(|&at| at == 0 || matches!(tokens[at - 1], Token::Open | Token::Or)) {
            let mut end = start;
            while !ends_choice(end) && tokens[end] != Token::Or {
                end = factor_end(tokens, end);
            }
            if !ends_choice(end) {
                add(start..end + 1, &[]);
            } else if start > 0 && tokens[start - 1] == Token::Or {
                add(start - 1..end, &[]);
            }
        }
        for other in self.leaves.iter().copied().chain([self.epsilon]) {
            (0..=tokens.len()).filter(|&at| ends_choice(at)).for_each(|at| add(at..at, &[Token::Or, other]));
            for at in (0..tokens.len()).filter(|&at| matches!(tokens[at], Token::Leaf(_))) {
                add(at..at + 1, &grouped(&[tokens[at], Token::Or, other]));
            }
        }
    }
}

/// Inserts one of `new` anywhere.
fn insertions(tokens: &[Token], new: impl Iterator<Item = Token>, add: &mut impl FnMut(Range<usize>, &[Token])) {
    for token in new {
        (0..=tokens.len()).for_each(|at| add(at..at, &[token]));
    }
}

fn grouped(tokens: &[Token]) -> Vec<Token> {
    [&[Token::Open], tokens, &[Token::Close]].concat()
}

fn factor_starts(tokens: &[Token]) -> impl Iterator<Item = usize> {
    (0..tokens.len()).filter(|&at| matches!(tokens[at], Token::Leaf(_) | Token::Open))
}

/// The position after the operand that begins at `start`, and after its repetition if it has one.
fn factor_end(tokens: &[Token], start: usize) -> usize {
    let end = operand_end(tokens, start);
    end + usize::from(matches!(tokens.get(end), Some(Token::Repeat(_))))
}

/// The counts that are off by one from `times`, in either bound or both. `*`, `+` and `?` have none.
fn recounted(times: RepeatBounds) -> Vec<RepeatBounds> {
    if [RepeatBounds::STAR, RepeatBounds::PLUS, RepeatBounds::OPTIONAL].contains(&times) {
        return Vec::new();
    }
    let shifted = |(least, most): (isize, isize)| {
        let most = if let Some(bound) = times.most { Some(bound.checked_add_signed(most)?) } else { None };
        Some(RepeatBounds { least: times.least.checked_add_signed(least)?, most })
    };
    let all = [(1, 1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1)].into_iter().filter_map(shifted);
    all.filter(|it| it.most.is_none_or(|most| it.least <= most)).collect()
}
