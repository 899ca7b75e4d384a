//! Character classes such as `[a-z_]`: their ranges, and lints for the ways in which they are misunderstood.

use std::ops::RangeInclusive;

use unicode_segmentation::UnicodeSegmentation;

use crate::automaton::show::cited;
use crate::automaton::unicode::{is_stable, nfc};
use crate::source::{Code, Problem};

/// The dashes that word processors put in place of `-`.
pub const DASHES: [char; 5] = ['–', '—', '−', '‐', '‑'];

/// A character between the brackets. An escaped one has no special meaning, so `\-` forms no range.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ClassChar {
    pub c: char,
    pub is_escaped: bool,
}

const fn unescaped(c: char) -> ClassChar {
    ClassChar { c, is_escaped: false }
}

const HYPHEN: ClassChar = unescaped('-');

/// The ranges that `members` list. A range that runs backwards is reported. The ends of a range are taken as written
/// where possible, since normalizing a character can move it to a distant code point.
pub fn ranges(members: &[ClassChar], report: &mut dyn FnMut(Problem)) -> Vec<RangeInclusive<char>> {
    let (mut ranges, mut rest) = (Vec::new(), members);
    while let Some(first) = rest.first() {
        let (last, length) = if let [_, HYPHEN, last, ..] = rest { (last, 3) } else { (first, 1) };
        let normal = |end: &ClassChar| nfc(&end.c.to_string()).parse().unwrap_or(end.c);
        let range = if first.c <= last.c { first.c..=last.c } else { normal(first)..=normal(last) };
        if range.is_empty() {
            let problem = format!("the range {} runs backwards", cited(&format!("{}-{}", first.c, last.c)));
            report(Problem::error(Code::Syntax, problem).help(format!("write `{}-{}`", last.c, first.c)));
        }
        ranges.push(range);
        // If NFC decomposes a letter, its parts join the class, so that a repetition of the class matches the letter.
        for end in [first, last].into_iter().filter(|end| !end.is_escaped) {
            ranges.extend(decomposition(end.c).iter().flat_map(|decomposition| decomposition.chars()).map(|c| c..=c));
        }
        rest = &rest[length..];
    }
    ranges
}

/// The NFC form of `c`, if that has several characters.
fn decomposition(c: char) -> Option<String> {
    Some(nfc(c.encode_utf8(&mut [0; 4])).into_owned()).filter(|text| text.chars().nth(1).is_some())
}

/// The warnings about a class, which apply in every notation.
pub fn lints(members: &[ClassChar]) -> impl Iterator<Item = Problem> {
    [lint_dash(members), lint_separator(members), lint_multi_char_letter(members)].into_iter().flatten()
}

/// Warns of a typographic dash where the hyphen of a range was probably meant.
fn lint_dash(members: &[ClassChar]) -> Option<Problem> {
    let is_dash = |member: ClassChar| DASHES.contains(&member.c) && !member.is_escaped;
    let around = members.windows(3).find(|three| is_dash(three[1]) && three[0].c.is_alphanumeric())?;
    let message = format!("the dash `{}` is an ordinary character, not a range", around[1].c);
    let help = format!("for a range, use a plain hyphen: `[{}-{}]`", around[0].c, around[2].c);
    Some(Problem::warning(Code::Notation, message).help(help))
}

/// Warns of a comma or bar that seems meant as a separator: between letters, as in `[a,b]`, or repeated, as in
/// `[+,*,/]`.
fn lint_separator(members: &[ClassChar]) -> Option<Problem> {
    let members: Vec<ClassChar> = members.iter().copied().filter(|member| member.c != ' ').collect();
    let separates = |&mark: &char| {
        let is_between = |three: &[ClassChar]| {
            three[1] == unescaped(mark) && [0, 2].map(|at| three[at].c.is_alphanumeric()) == [true; 2]
        };
        members.windows(3).any(is_between) || members.iter().filter(|&&member| member == unescaped(mark)).count() > 1
    };
    let mark = [',', '|'].into_iter().find(separates)?;
    let name = if mark == ',' { "comma" } else { "bar" };
    let message = format!("the {name} `{mark}` is a symbol in a class, not a separator");
    Some(Problem::warning(Code::Notation, message).help(format!(
        "list single characters without it, as in `[ab]`, and words as a choice outside brackets; a {name} that is meant goes last"
    )))
}

/// Warns of a letter that consists of several code points, which a class treats as separate members.
fn lint_multi_char_letter(members: &[ClassChar]) -> Option<Problem> {
    // More combining marks in a row are probably meant as a list of marks.
    const MAX_MARKS: usize = 2;
    let precomposed = members.iter().find_map(|member| decomposition(member.c));
    let letter = precomposed.or_else(|| {
        // An escaped character and the start of a range are meant on their own, so a line end takes their place and
        // keeps them out of any grapheme cluster.
        let may_combine = |at: usize| !members[at].is_escaped && members.get(at + 1) != Some(&HYPHEN);
        let text: String = (0..members.len()).map(|at| if may_combine(at) { members[at].c } else { '\n' }).collect();
        let is_letter = |cluster: &&str| {
            let marks = cluster.chars().count() - 1;
            let has_base = cluster.starts_with(|c| is_stable(c) && !unicode_normalization::char::is_combining_mark(c));
            has_base && !cluster.starts_with(['-', '^']) && (1..=MAX_MARKS).contains(&marks)
        };
        text.graphemes(true).find(is_letter).map(str::to_owned)
    })?;
    let message = format!("{} is several code points, so this class does not match it as one letter", cited(&letter));
    Some(Problem::warning(Code::Notation, message).help(format!(
        "write the letter beside the class: `([…] | \"{letter}\")` in an expression, `[…], {letter}` in a list; a mark on its own is `\\u{{{:x}}}`",
        letter.chars().last().map_or(0, u32::from)
    )))
}

/// Warns if a repetition operator after `text` applies to just the last code point of a letter. Making a vowel sign or
/// a virama optional is common, and gets no warning.
pub fn lint_partly_repeated_letter(text: &str, is_optional: bool) -> Option<Problem> {
    let letter = text.graphemes(true).next_back()?;
    let last = letter.chars().skip(1).last()?;
    let is_vowel_sign = matches!(unicode_normalization::char::canonical_combining_class(last), 0 | 9);
    let message = format!("{} is several code points, and only the last of them is repeated", cited(letter));
    (!(is_optional && is_vowel_sign))
        .then(|| Problem::warning(Code::Notation, message).help(format!("to repeat the letter, write `({letter})`")))
}
