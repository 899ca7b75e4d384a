//! Words the errors of regex-syntax. A pattern that it refuses is often sound in Python, JavaScript or PCRE, so the
//! message names the construct, and the help says how to write it here.

use regex_syntax::ast::{self, ErrorKind};

use super::{PatternError, unsupported};
use crate::automaton::show::cited;
use crate::source::{Code, Problem};

/// The escapes of other dialects: the letter, what it is, and what to write in its place.
const FOREIGN_ESCAPES: [(char, &str, &str); 12] = [
    ('Z', "the anchor", "a pattern matches the whole word, so leave it out"),
    ('G', "the anchor", "a pattern matches the whole word, so leave it out"),
    ('K', "the reset of the match's start", "a pattern matches the whole word, so leave it out"),
    ('Q', "the quotation", r"put a backslash before each sign between `\Q` and `\E`, and leave those two out"),
    ('E', "the end of a quotation", r"put a backslash before each sign between `\Q` and `\E`, and leave those two out"),
    ('h', "the class", r"write `[ \t]` for horizontal space, or `[0-9a-fA-F]` for a hexadecimal digit"),
    ('H', "the class", r"write `[^ \t]`"),
    ('R', "the line break", r"write `(\r\n|\n|\r)`"),
    ('e', "the escape character", r"write `\x1B`"),
    ('c', "the control character", r"write its code, as in `\x03` for `\cC`"),
    ('N', "the escape", r"write the character itself or its code, as in `\x{20AC}`; any but the line end is `.`"),
    ('X', "the grapheme cluster", r"write `\P{M}\p{M}*`"),
];

/// The groups of other dialects: what follows `(?`, what it is, and what to write in its place.
const FOREIGN_GROUPS: [(&str, &str, &str); 9] = [
    (">", "the atomic group", "write `(?:…)`, which matches the same words unless it has to give some text back"),
    ("#", "the comment", "leave it out, or use the flag `x`, under which `#` begins a comment"),
    ("(", "the conditional group", "write out both cases, with `|` between them"),
    ("|", "the branch reset group", "write `(?:…)`"),
    ("'", "the group name in quotes", "write `(?<name>…)`"),
    ("a", "the flag", r"leave it out, since `\d`, `\w` and `\s` match only ASCII anyway"),
    ("L", "the flag", "leave it out, since no locale applies"),
    ("&", "the recursive group", RECURSION_HELP),
    ("P>", "the recursive group", RECURSION_HELP),
];

pub const RECURSION_HELP: &str =
    "no finite automaton can match nesting of any depth; write out the depths that you need";
const BACK_REFERENCE_HELP: &str = "no finite automaton can remember what a group matched; write out the cases";

pub fn convert(error: &ast::Error) -> PatternError {
    let (pattern, span) = (error.pattern(), error.span());
    let (before, rest) = pattern.split_at(span.start.offset);
    let found = &pattern[span.start.offset..span.end.offset];
    let problem = foreign_construct(error.kind(), before, rest)
        .or_else(|| misplaced_sign(error.kind(), before, found, rest))
        .unwrap_or_else(|| {
            Problem::error(Code::Syntax, error.kind().to_string()).help(
                r"a pattern has the syntax of Rust's regex crate, where a backslash makes a sign a symbol, as in `\(`",
            )
        });
    (problem, *span)
}

/// The error for an escape or a group of another dialect. `before` and `rest` are the pattern on either side of the
/// place where the error begins.
fn foreign_construct(kind: &ErrorKind, before: &str, rest: &str) -> Option<Problem> {
    if *kind == ErrorKind::UnsupportedLookAround {
        let help = "give each condition a block, and join them as in `match @a & @b` or `match @a - @b`";
        return Some(unsupported("look-around (look-ahead or look-behind)", help));
    }
    if before.ends_with("(?") {
        if rest.starts_with("P=") {
            return Some(unsupported("a back-reference", BACK_REFERENCE_HELP));
        }
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            return Some(unsupported("a recursive group", RECURSION_HELP));
        }
        let (opening, what, help) = FOREIGN_GROUPS.iter().find(|group| rest.starts_with(group.0))?;
        return Some(unsupported(&format!("{what} `(?{opening}`"), help));
    }
    let escaped = rest.strip_prefix('\\')?;
    match kind {
        ErrorKind::UnsupportedBackreference => {
            let digits = &escaped[..escaped.bytes().take(3).take_while(|byte| (b'0'..=b'7').contains(byte)).count()];
            let code = u32::from_str_radix(digits, 8).ok().filter(|_| digits.starts_with('0') || digits.len() == 3);
            Some(match code {
                Some(code) => {
                    unsupported(&format!(r"the octal escape `\{digits}`"), &format!(r"write `\x{{{code:02X}}}`"))
                }
                None => unsupported("a back-reference", BACK_REFERENCE_HELP),
            })
        }
        ErrorKind::EscapeUnrecognized if escaped.starts_with(['k', 'g']) => {
            Some(unsupported("a back-reference", BACK_REFERENCE_HELP))
        }
        ErrorKind::EscapeUnrecognized => {
            let letter = escaped.chars().next()?;
            Some(match FOREIGN_ESCAPES.iter().find(|escape| escape.0 == letter) {
                Some((_, what, help)) => unsupported(&format!(r"{what} `\{letter}`"), help),
                None => Problem::error(Code::Syntax, format!("{} is no escape", cited(&format!(r"\{letter}"))))
                    .help(r"leave the backslash out, or write `\\` for a backslash"),
            })
        }
        ErrorKind::ClassEscapeInvalid if escaped.starts_with('b') => {
            Some(unsupported(r"the backspace `\b` in a class", r"write `\x08`"))
        }
        _ => None,
    }
}

/// The error for a bracket, hyphen or brace that other dialects read as a symbol. `found` is the text of the error.
fn misplaced_sign(kind: &ErrorKind, before: &str, found: &str, rest: &str) -> Option<Problem> {
    let error = |message: &str, help: &str| Some(Problem::error(Code::Syntax, message.to_owned()).help(help));
    match kind {
        ErrorKind::ClassUnclosed if rest.starts_with("[^]") => {
            error("`[^]` does not end a class here", r"write `[\s\S]` for any character")
        }
        ErrorKind::ClassUnclosed if has_bracket_in_class(&[before, rest].concat()) => error(
            "a `[` within a class opens another class, so one is never closed",
            r"write `\[` for the bracket as a symbol",
        ),
        ErrorKind::ClassUnclosed if rest.starts_with("[]") => {
            error("`[]` does not end a class here", r"write `\[\]` for the brackets, or `[a&&b]` to match nothing")
        }
        ErrorKind::ClassUnclosed => error("this `[` is never closed", r"add a `]`, or write `\[` for the symbol"),
        ErrorKind::ClassRangeLiteral => error(
            &format!("the `-` beside {} makes a range, but a class cannot be an end of one", cited(found)),
            r"write `\-` for the hyphen as a symbol, or put it last in the class",
        ),
        ErrorKind::ClassRangeInvalid => error(
            &format!("the range {} runs backwards", cited(found)),
            r"swap its ends, or write `\-` for the hyphen as a symbol",
        ),
        ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::RepetitionCountUnclosed | ErrorKind::DecimalEmpty => {
            let brace = if rest.starts_with('{') { before.len() } else { before.rfind('{')? };
            let count = [&before[brace..], rest].concat();
            match count.strip_prefix("{,").and_then(|inside| inside.split_once('}')) {
                Some((most, _)) if most.bytes().all(|byte| byte.is_ascii_digit()) => {
                    error(&format!("the count `{{,{most}}}` has no lower bound"), &format!("write `{{0,{most}}}`"))
                }
                _ => {
                    error("this `{` begins no count such as `{3}` or `{2,5}`", r"write `\{` for the brace as a symbol")
                }
            }
        }
        ErrorKind::RepetitionMissing => {
            let sign = rest.chars().next().filter(|&sign| "*+?{".contains(sign))?;
            let help = format!(r"write `\{sign}` for the symbol; any text is `.*`");
            error(&format!("this `{sign}` has nothing before it to repeat"), &help)
        }
        ErrorKind::EscapeHexInvalid => {
            error("this is not the code of a character", r"write a pair of surrogates as one code, as in `\x{1F600}`")
        }
        ErrorKind::GroupNameDuplicate { .. } => {
            error("two groups have this name", "rename one, or leave the names out, since they have no effect")
        }
        _ => None,
    }
}

/// Whether `pattern` has a bare `[` within a class, as Python reads classes, other than in a name such as `[:digit:]`.
fn has_bracket_in_class(pattern: &str) -> bool {
    let (mut chars, mut is_in_class) = (pattern.chars(), false);
    while let Some(c) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            '[' if is_in_class && !chars.as_str().starts_with(':') => return true,
            '[' | ']' => is_in_class = c == '[',
            _ => {}
        }
    }
    false
}
