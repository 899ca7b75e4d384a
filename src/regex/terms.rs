//! The regular expressions that state elimination builds. They are simplified as they are put together, and
//! hash-consed: equal terms are stored once, so comparing two terms is comparing two numbers.

use hashbrown::{HashMap, HashSet};

use crate::automaton::{RowInterner, Symbol};

/// An expression, as its number in a [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

/// The outermost operator of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermKind {
    /// Any one symbol of a set.
    Symbols,
    /// A concatenation. Without parts, it is the empty word.
    Sequence,
    /// A union. Without parts, it is the empty language.
    Choice,
    Star,
    Plus,
    Optional,
}

/// What is computed once for each term.
#[derive(Clone, Copy)]
struct TermInfo {
    shape: TermKind,
    /// About how many characters it takes to write.
    size: usize,
    has_empty_word: bool,
}

/// The end of the alternatives at which common factors are sought.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Front,
    Back,
}

/// Factoring a choice leaves choices of the remainders, which are factored in turn, down to this depth. That bounds
/// the recursion.
const FACTORING_DEPTH: usize = 12;

/// The store of all terms, with the constructors that simplify them.
pub struct Terms {
    /// Numbers the terms. A term's row is its kind, and then its parts or symbols.
    register: RowInterner,
    info: Vec<TermInfo>,
    work: usize,
}

impl Terms {
    pub const EMPTY_WORD: Term = Term(0);

    pub fn new() -> Self {
        let mut terms = Self { register: RowInterner::new(), info: Vec::new(), work: 0 };
        terms.intern(TermKind::Sequence, &[]);
        terms
    }

    pub fn shape(&self, term: Term) -> TermKind {
        self.info[term.0 as usize].shape
    }

    /// About how many characters it takes to write `term`.
    pub fn size(&self, term: Term) -> usize {
        self.info[term.0 as usize].size
    }

    /// How many parts have been handled so far, for checking against a limit.
    pub fn work(&self) -> usize {
        self.work
    }

    /// The operands of `term`, which must not be a set of symbols.
    pub fn parts(&self, term: Term) -> impl DoubleEndedIterator<Item = Term> + ExactSizeIterator + Clone {
        self.register.rows()[term.0 as usize][1..].iter().map(|&part| Term(part))
    }

    /// The symbols of a [`TermKind::Symbols`] term, in alphabet order.
    pub fn symbols(&self, term: Term) -> impl ExactSizeIterator<Item = Symbol> {
        self.parts(term).map(|part| Symbol(part.0))
    }

    /// The term for any one of `symbols`.
    pub fn one_of(&mut self, symbols: impl IntoIterator<Item = Symbol>) -> Term {
        let mut symbols: Vec<Term> = symbols.into_iter().map(|symbol| Term(symbol.0)).collect();
        symbols.sort_unstable();
        symbols.dedup();
        self.intern(TermKind::Symbols, &symbols)
    }

    /// The concatenation of `parts`. It simplifies `x x*` and `x* x` to `x+`, and `x? x*` and `x* x*` to `x*`.
    pub fn sequence(&mut self, parts: &[Term]) -> Term {
        let factors: Vec<Term> = parts.iter().flat_map(|&part| self.flatten(part, TermKind::Sequence)).collect();
        let (mut done, mut rest) = (Vec::new(), &factors[..]);
        while let [next, after @ ..] = rest {
            rest = after;
            let Some(body) = self.body(*next, &[TermKind::Star]) else {
                done.push(*next);
                continue;
            };
            let once = self.flatten(body, TermKind::Sequence);
            self.work += once.len();
            done.pop_if(|last| self.body(*last, &[TermKind::Optional]) == Some(body));
            if done.last().is_some_and(|&last| self.body(last, &[TermKind::Star, TermKind::Plus]) == Some(body)) {
                continue;
            }
            if done.ends_with(&once) {
                done.truncate(done.len() - once.len());
            } else if rest.starts_with(&once) {
                rest = &rest[once.len()..];
            } else {
                done.push(*next);
                continue;
            }
            done.push(self.intern(TermKind::Plus, &[body]));
        }
        self.wrap_unless_single(TermKind::Sequence, &done)
    }

    /// The union of `alternatives`. It drops repeats, factors out common beginnings and ends, merges sets of
    /// symbols, and writes `x | ε` as `x?`.
    pub fn choice(&mut self, alternatives: &[Term]) -> Term {
        self.choice_to_depth(alternatives, FACTORING_DEPTH)
    }

    /// The Kleene star of `body`. Under a star, `(x+ | y? | ε)` is simplified to `(x | y)`.
    pub fn star(&mut self, body: Term) -> Term {
        let bare = |term: Term| self.body(term, &[TermKind::Star, TermKind::Plus, TermKind::Optional]).unwrap_or(term);
        let mut alternatives: Vec<Term> = self.flatten(bare(body), TermKind::Choice).into_iter().map(bare).collect();
        alternatives.retain(|&term| term != Self::EMPTY_WORD);
        if alternatives.is_empty() {
            return Self::EMPTY_WORD;
        }
        let body = self.choice(&alternatives);
        self.intern(TermKind::Star, &[body])
    }

    /// [`Self::choice`], with at most `depth` levels of factoring.
    fn choice_to_depth(&mut self, given: &[Term], depth: usize) -> Term {
        if let [only] = given {
            return *only;
        }
        let (mut alternatives, mut seen, mut is_optional) = (Vec::new(), HashSet::new(), false);
        for &term in given {
            let required = self.body(term, &[TermKind::Optional]).unwrap_or(term);
            is_optional |= required != term || term == Self::EMPTY_WORD;
            let fresh = self.flatten(required, TermKind::Choice).into_iter();
            alternatives.extend(fresh.filter(|&term| term != Self::EMPTY_WORD && seen.insert(term)));
        }
        if let Some(depth) = depth.checked_sub(1) {
            alternatives = self.factored(&alternatives, End::Front, depth);
            alternatives = self.factored(&alternatives, End::Back, depth);
        }
        let (sets, mut alternatives): (Vec<Term>, Vec<Term>) =
            alternatives.into_iter().partition(|&term| self.shape(term) == TermKind::Symbols);
        if !sets.is_empty() {
            let symbols: Vec<Symbol> = sets.iter().flat_map(|&set| self.symbols(set)).collect();
            alternatives.insert(0, self.one_of(symbols));
        }
        let choice = self.wrap_unless_single(TermKind::Choice, &alternatives);
        match self.body(choice, &[TermKind::Plus]) {
            _ if !is_optional || self.info[choice.0 as usize].has_empty_word => choice,
            _ if alternatives.is_empty() => Self::EMPTY_WORD,
            Some(body) => self.intern(TermKind::Star, &[body]),
            None => self.intern(TermKind::Optional, &[choice]),
        }
    }

    /// Rewrites `xy | xz` as `x(y|z)`, or at the back `yx | zx` as `(y|z)x`. Returns the new alternatives.
    fn factored(&mut self, alternatives: &[Term], end: End, depth: usize) -> Vec<Term> {
        // Puts the factors at `end` first. Applying it again restores their order.
        let from_end = |mut factors: Vec<Term>| {
            if end == End::Back {
                factors.reverse();
            }
            factors
        };
        let (mut groups, mut group_of) = (Vec::<Vec<Vec<Term>>>::new(), HashMap::new());
        for &alternative in alternatives {
            let factors = from_end(self.flatten(alternative, TermKind::Sequence));
            let group = *group_of.entry(factors.first().copied()).or_insert(groups.len());
            groups.resize_with(groups.len().max(group + 1), Vec::new);
            groups[group].push(factors);
        }
        let join = |group: Vec<Vec<Term>>| {
            let in_common = |other: &Vec<Term>| group[0].iter().zip(other).take_while(|(a, b)| a == b).count();
            let shared = group.iter().map(in_common).min().unwrap_or(0);
            let rest = |factors: &Vec<Term>| {
                self.wrap_unless_single(TermKind::Sequence, &from_end(factors[shared..].to_vec()))
            };
            let rests: Vec<Term> = group.iter().map(rest).collect();
            let rest = self.choice_to_depth(&rests, depth);
            self.sequence(&from_end([&group[0][..shared], &[rest]].concat()))
        };
        groups.into_iter().map(join).collect()
    }

    /// The parts of `term` if it has this `shape`, and else just `term`.
    fn flatten(&self, term: Term, shape: TermKind) -> Vec<Term> {
        if self.shape(term) == shape { self.parts(term).collect() } else { vec![term] }
    }

    /// The only one of `parts`, or else a term of this `shape` with all of them.
    fn wrap_unless_single(&mut self, shape: TermKind, parts: &[Term]) -> Term {
        if let [only] = parts { *only } else { self.intern(shape, parts) }
    }

    /// The operand of `term`, if it has one of `shapes`, which are kinds of repetition.
    fn body(&self, term: Term, shapes: &[TermKind]) -> Option<Term> {
        self.parts(term).next().filter(|_| shapes.contains(&self.shape(term)))
    }

    /// The term with exactly this `shape` and `parts`, without simplification. It is added if it is new.
    fn intern(&mut self, shape: TermKind, parts: &[Term]) -> Term {
        self.work += 1 + parts.len();
        let row: Vec<u32> = [shape as u32].into_iter().chain(parts.iter().map(|part| part.0)).collect();
        let term = Term(self.register.intern(&row));
        if term.0 as usize == self.info.len() {
            let mut inner = parts.iter().map(|part| self.info[part.0 as usize]);
            let size = |marks: usize| parts.iter().fold(marks, |size, &part| size.saturating_add(self.size(part)));
            let (size, has_empty_word) = match shape {
                TermKind::Symbols => (parts.len(), false),
                TermKind::Sequence => (size(0), inner.all(|part| part.has_empty_word)),
                TermKind::Choice => (size(parts.len()), inner.any(|part| part.has_empty_word)),
                TermKind::Plus => (size(1), inner.all(|part| part.has_empty_word)),
                TermKind::Star | TermKind::Optional => (size(1), true),
            };
            self.info.push(TermInfo { shape, size, has_empty_word });
        }
        term
    }
}
