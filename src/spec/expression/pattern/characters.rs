//! The sets of characters that the literals, dots and classes of a pattern match.

use std::ops::RangeInclusive;

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::{PatternError, PatternFlags, dialects};
use crate::automaton::OnceCache;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Cost, Limits, monitor};
use crate::source::{Code, Problem};

/// The characters that one literal, dot or class matches, out of all of Unicode.
pub struct CharSet(ClassUnicode);

/// The characters that a pattern mentions, from which its alphabet is inferred if the block declares none.
pub struct MentionedChars {
    /// The characters of its literals, ranges and named classes.
    named: ClassUnicode,
    /// Whether it has a dot or a negated class, which also match characters that it does not name.
    pub has_negation: bool,
}

impl Default for MentionedChars {
    fn default() -> Self {
        Self { named: ClassUnicode::empty(), has_negation: false }
    }
}

impl MentionedChars {
    /// Records the characters of `text` as named.
    pub fn add_text(&mut self, text: &str) {
        for c in text.chars() {
            // `push` sorts all ranges again, and most characters are in the set already.
            if !self.is_named(c) {
                self.named.push(ClassUnicodeRange::new(c, c));
            }
        }
    }

    fn is_named(&self, c: char) -> bool {
        let at = self.named.ranges().partition_point(|range| range.end() < c);
        self.named.ranges().get(at).is_some_and(|range| range.start() <= c)
    }

    /// The number of ranges, on which the cost of a set operation depends.
    pub fn range_count(&self) -> usize {
        self.named.ranges().len()
    }

    /// The characters that a dot or a negated class ranges over if no alphabet is declared: printable ASCII, the tab,
    /// and all that the pattern names.
    pub fn assumed_alphabet(&self) -> ClassUnicode {
        let mut all = class_of([(' ', '~'), ('\t', '\t')]);
        all.union(&self.named);
        all
    }
}

fn class_of(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

/// The symbols of `alphabet` that are single characters.
pub fn of_alphabet(alphabet: &Alphabet) -> ClassUnicode {
    class_of(alphabet.symbols().filter_map(|symbol| alphabet.char(symbol)).map(|c| (c, c)))
}

pub fn ranges(class: &ClassUnicode) -> Vec<RangeInclusive<char>> {
    class.iter().map(|range| range.start()..=range.end()).collect()
}

/// Whether `c` has distinct upper-case and lower-case forms.
pub fn has_cases(c: char) -> bool {
    !c.to_lowercase().eq(c.to_uppercase())
}

impl CharSet {
    /// The set for `ast`, which is a literal, a dot or a class.
    pub(super) fn of(ast: &Ast, evaluator: &mut ClassEvaluator) -> Result<Self, PatternError> {
        let set = match ast {
            Ast::Literal(literal) => evaluator.character(literal.c),
            Ast::ClassUnicode(class) => evaluator.property(class)?,
            Ast::ClassPerl(class) => evaluator.perl(class),
            Ast::ClassBracketed(class) => evaluator.bracketed(class)?,
            _ => evaluator.negated_if(true, class_of((!evaluator.flags.dot_matches_newline).then_some(('\n', '\n')))),
        };
        evaluator.work += set.ranges().len() + evaluator.mentions.range_count();
        evaluator.check_work(ast.span())?;
        Ok(Self(set))
    }

    /// Those of the characters that are not in `universe`.
    pub fn outside(&self, universe: &ClassUnicode) -> ClassUnicode {
        let mut outside = self.0.clone();
        outside.difference(universe);
        outside
    }

    /// The ranges of those characters that are also in `universe`.
    pub fn restricted_to(mut self, universe: &ClassUnicode) -> Vec<RangeInclusive<char>> {
        self.0.intersect(universe);
        ranges(&self.0)
    }
}

/// Evaluates the syntax trees of a pattern's classes to their sets of characters, and records what they mention.
pub(super) struct ClassEvaluator {
    /// The flags in force at the current position.
    pub flags: PatternFlags,
    pub mentions: MentionedChars,
    /// The warnings about the classes so far.
    pub warnings: Vec<PatternError>,
    limits: Limits,
    /// The number of ranges and letters that the set operations have handled, which counts against the limits.
    work: usize,
    work_at_checkpoint: usize,
}

/// The characters that have another case. There are a few thousand.
fn cased() -> &'static ClassUnicode {
    static CASED: OnceCache<ClassUnicode> = OnceCache::new();
    CASED.get_or_init(|| match regex_syntax::parse(r"\p{Cased}").map(Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(cased))) => cased,
        _ => class_of([('\0', char::MAX)]),
    })
}

impl ClassEvaluator {
    pub fn new(flags: PatternFlags, limits: Limits) -> Self {
        Self {
            flags,
            mentions: MentionedChars::default(),
            warnings: Vec::new(),
            limits,
            work: 0,
            work_at_checkpoint: 0,
        }
    }

    /// Checks the work so far against the limits, after computing the class at `span`.
    fn check_work(&mut self, span: &ast::Span) -> Result<(), PatternError> {
        // The monitor is otherwise asked once in thousands of checks, which is too seldom if each is a large class.
        const WORK_BETWEEN_CHECKPOINTS: usize = 1 << 14;
        let mut result =
            self.limits.check_cost(self.work, Cost::per_transition(1, "ranges in the classes of a pattern"));
        if self.work - self.work_at_checkpoint > WORK_BETWEEN_CHECKPOINTS {
            self.work_at_checkpoint = self.work;
            result = result.and_then(|()| monitor::checkpoint());
        }
        result.map_err(|stopped| (stopped.into(), *span))
    }

    /// `class` with the other cases of its letters added, if the pattern ignores case.
    fn case_folded(&mut self, mut class: ClassUnicode) -> ClassUnicode {
        if self.flags.ignores_case {
            // Folding visits each character of a class, which may have a million, so it gets only those with a case.
            let mut letters = class.clone();
            letters.intersect(cased());
            self.work += letters.iter().map(ClassUnicodeRange::len).sum::<usize>();
            letters.case_fold_simple();
            class.union(&letters);
        }
        class
    }

    /// The complement of `class` if `is_negated`, which is then recorded, and otherwise `class` itself.
    fn negated_if(&mut self, is_negated: bool, mut class: ClassUnicode) -> ClassUnicode {
        if is_negated {
            self.mentions.has_negation = true;
            class.negate();
        }
        class
    }

    /// Records the members of `class` as named and returns it, or if `is_negated` returns its complement. Thus `\D`
    /// does not add the digits to the named characters.
    fn name_or_negate(&mut self, is_negated: bool, class: ClassUnicode) -> ClassUnicode {
        if !is_negated {
            self.mentions.named.union(&class);
        }
        self.negated_if(is_negated, class)
    }

    fn character(&mut self, c: char) -> ClassUnicode {
        let c = nfc(&c.to_string()).parse().unwrap_or(c);
        self.range(c, c)
    }

    fn range(&mut self, first: char, last: char) -> ClassUnicode {
        let members = self.case_folded(class_of([(first, last)]));
        self.name_or_negate(false, members)
    }

    /// `\d`, `\s`, `\w` or a negation of one. They have their ASCII meanings.
    fn perl(&mut self, class: &ast::ClassPerl) -> ClassUnicode {
        let members = match class.kind {
            ClassPerlKind::Digit => class_of([('0', '9')]),
            ClassPerlKind::Space => class_of([('\t', '\r'), (' ', ' ')]),
            ClassPerlKind::Word => class_of([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
        };
        self.warnings.extend(dialects::ascii_class_warning(class).filter(|_| self.flags.asks_for_unicode));
        self.name_or_negate(class.negated, members)
    }

    /// A Unicode class such as `\p{Greek}`.
    fn property(&mut self, class: &ast::ClassUnicode) -> Result<ClassUnicode, PatternError> {
        self.look_up_class(ClassSetItem::Unicode(class.clone()), class.is_negated())
    }

    /// A Unicode or POSIX class, from the tables of regex-syntax.
    fn look_up_class(&mut self, item: ClassSetItem, is_negated: bool) -> Result<ClassUnicode, PatternError> {
        let span = *item.span();
        // Negating a negated class again gives its positive members, to which case folding must be applied first.
        let ast = Ast::class_bracketed(ast::ClassBracketed { span, negated: is_negated, kind: ClassSet::Item(item) });
        let translated = hir::translate::Translator::new().translate("", &ast).map_err(|error| {
            let help = r"the names are those of Unicode's scripts and categories, as in `\p{Greek}` and `\p{Lu}`";
            (Problem::error(Code::Syntax, error.kind().to_string()).help(help), span)
        })?;
        let members = match translated.into_kind() {
            HirKind::Class(hir::Class::Unicode(members)) => members,
            HirKind::Literal(only) => class_of(String::from_utf8_lossy(&only.0).chars().map(|c| (c, c))),
            _ => ClassUnicode::empty(),
        };
        self.work += members.ranges().len();
        let members = self.case_folded(members);
        Ok(self.name_or_negate(is_negated, members))
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> Result<ClassUnicode, PatternError> {
        let members = self.members(&class.kind)?;
        Ok(self.negated_if(class.negated, members))
    }

    /// The set for the inside of square brackets, which may use intersection and the two kinds of difference.
    fn members(&mut self, members: &ClassSet) -> Result<ClassUnicode, PatternError> {
        let operation = match members {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.members(&operation.lhs)?, self.members(&operation.rhs)?);
        self.warnings.extend(dialects::lint_set_operation(operation, &left, &right));
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&mut self, item: &ClassSetItem) -> Result<ClassUnicode, PatternError> {
        Ok(match item {
            ClassSetItem::Empty(_) => ClassUnicode::empty(),
            ClassSetItem::Literal(literal) => self.character(literal.c),
            ClassSetItem::Range(range) => self.range(range.start.c, range.end.c),
            ClassSetItem::Ascii(class) => self.look_up_class(item.clone(), class.negated)?,
            ClassSetItem::Unicode(class) => self.property(class)?,
            ClassSetItem::Perl(class) => self.perl(class),
            ClassSetItem::Bracketed(class) => self.bracketed(class)?,
            ClassSetItem::Union(union) => {
                let mut all = ClassUnicode::empty();
                for item in &union.items {
                    all.union(&self.item(item)?);
                    self.check_work(item.span())?;
                }
                all
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_cased_characters_have_another_case() {
        let mut uncased = cased().clone();
        uncased.negate();
        let mut folded = uncased.clone();
        folded.case_fold_simple();
        assert!(folded == uncased && cased().iter().map(ClassUnicodeRange::len).sum::<usize>() < 10_000);
    }
}
