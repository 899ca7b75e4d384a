//! The sets of characters that the literals, dots and classes of a pattern match.

use std::ops::RangeInclusive;

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use super::{PatternError, PatternFlags};
use crate::automaton::Alphabet;
use crate::automaton::unicode::nfc;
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

    /// A character of the assumed alphabet that the pattern does not name, so that only dots and negated classes match
    /// it. It can represent all the characters outside that alphabet.
    pub fn stand_in(&self) -> char {
        ('!'..='~').rev().find(|&c| c != '_' && c.is_ascii_punctuation() && !self.is_named(c)).unwrap_or('\t')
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
    /// The set for `ast`, which is a literal, a dot or a class. The characters that it names are added to `mentions`.
    pub(super) fn of(ast: &Ast, flags: PatternFlags, mentions: &mut MentionedChars) -> Result<Self, PatternError> {
        let mut evaluator = ClassEvaluator { flags, mentions };
        Ok(Self(match ast {
            Ast::Literal(literal) => evaluator.character(literal.c),
            Ast::ClassUnicode(class) => evaluator.property(class)?,
            Ast::ClassPerl(class) => evaluator.perl(class),
            Ast::ClassBracketed(class) => evaluator.bracketed(class)?,
            _ => evaluator.negated_if(true, class_of((!flags.dot_matches_newline).then_some(('\n', '\n')))),
        }))
    }

    pub fn range_count(&self) -> usize {
        self.0.ranges().len()
    }

    /// The ranges of those characters that are also in `universe`.
    pub fn restricted_to(mut self, universe: &ClassUnicode) -> Vec<RangeInclusive<char>> {
        self.0.intersect(universe);
        ranges(&self.0)
    }
}

/// Evaluates the syntax tree of a class to its set of characters, and records what it mentions.
struct ClassEvaluator<'a> {
    flags: PatternFlags,
    mentions: &'a mut MentionedChars,
}

impl ClassEvaluator<'_> {
    /// `class` with the other cases of its letters added, if the pattern ignores case.
    fn case_folded(&self, mut class: ClassUnicode) -> ClassUnicode {
        if self.flags.ignores_case {
            class.case_fold_simple();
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
        self.name_or_negate(false, self.case_folded(class_of([(c, c)])))
    }

    /// `\d`, `\s`, `\w` or a negation of one. They have their ASCII meanings.
    fn perl(&mut self, class: &ast::ClassPerl) -> ClassUnicode {
        let members = match class.kind {
            ClassPerlKind::Digit => class_of([('0', '9')]),
            ClassPerlKind::Space => class_of([('\t', '\r'), (' ', ' ')]),
            ClassPerlKind::Word => class_of([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
        };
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
        Ok(self.name_or_negate(is_negated, self.case_folded(members)))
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
            ClassSetItem::Range(range) => {
                self.name_or_negate(false, self.case_folded(class_of([(range.start.c, range.end.c)])))
            }
            ClassSetItem::Ascii(class) => self.look_up_class(item.clone(), class.negated)?,
            ClassSetItem::Unicode(class) => self.property(class)?,
            ClassSetItem::Perl(class) => self.perl(class),
            ClassSetItem::Bracketed(class) => self.bracketed(class)?,
            ClassSetItem::Union(union) => {
                let mut all = ClassUnicode::empty();
                for item in &union.items {
                    all.union(&self.item(item)?);
                }
                all
            }
        })
    }
}
