//! The notation of textbooks and blackboards, typed or in LaTeX: `(a+b)*·abb`.

mod doubts;
pub mod signs;

use std::borrow::Cow;

use super::{Piece, own};
use crate::automaton::Cost;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::regex::{Operator, Times};
use crate::source::{Code, Problem, Span, is_padding};
use crate::spec::checker::Checker;
use crate::spec::library::Library;
use crate::spec::literal;
use crate::spec::syntax::{ExpressionSyntax, Form, Rule, Token, first_token};
use signs::{STAR, SUPERSCRIPTS, Sign, command, command_text, is_reserved, power_of, sign};

/// `None` if there is a mistake, here or in a block that is named.
pub(super) fn pieces<'a>(
    checker: &mut Checker<'a, '_>,
    syntax: &ExpressionSyntax,
    library: &Library,
) -> Option<Vec<Piece<'a>>> {
    let mut scanner =
        Scanner { checker, library, pieces: Vec::new(), brackets: Vec::new(), at: 0, end: 0, is_latex: false };
    // Lines lie between the commas that continue them. Comments, which are no tokens, lie there too.
    let source = &scanner.checker.source.text;
    let continues = |at: usize| {
        let next = syntax.tokens.get(at + 1).map(|next| &source[syntax.tokens[at].1.end..next.1.start]);
        syntax.tokens[at].0 == Rule::comma && next.is_none_or(|gap| gap.contains('\n'))
    };
    let positions: Vec<usize> = (0..syntax.tokens.len()).collect();
    for line in positions.split(|&at| continues(at)).filter(|line| !line.is_empty()) {
        let span = syntax.tokens[line[0]].1.start..syntax.tokens[line[line.len() - 1]].1.end;
        if source[span.end..].starts_with('#') {
            let problem = Problem::warning(Code::Notation, "`#` starts a comment, even right after an expression");
            let help = "put a space before a comment, or write \"#\" for the symbol";
            scanner.checker.report(problem.help(help), &(span.end..span.end + 1));
        }
        if let Err(stop) = scanner.line(span) {
            return stop.and_then(|(problem, span)| {
                scanner.checker.report(problem, &span);
                None
            });
        }
    }
    if let Some((_, span)) = scanner.brackets.iter().find(|(bracket, _)| *bracket != '(') {
        let problem = Problem::error(Code::Syntax, format!("this `{}` is never closed", &source[span.clone()]));
        scanner.checker.report(problem.help("close it, or put it in quotes if it is a symbol"), span);
    }
    doubts::warn_of_letters(scanner.checker, &scanner.pieces);
    scanner.checker.is_sound().then_some(scanner.pieces)
}

/// An error to report, unless that has been done.
type Stop = Option<(Problem, Span)>;

fn stop(span: Span, message: impl Into<String>, help: &str) -> Stop {
    Some((Problem::error(Code::Syntax, message.into()).help(help), span))
}

struct Scanner<'s, 'a, 'r> {
    checker: &'s mut Checker<'a, 'r>,
    library: &'s Library<'s>,
    pieces: Vec<Piece<'a>>,
    /// Those that are open.
    brackets: Vec<(char, Span)>,
    /// The rest of the line.
    at: usize,
    end: usize,
    /// The line has dollars around it, or a backslash that only LaTeX would write.
    is_latex: bool,
}

impl<'a> Scanner<'_, 'a, '_> {
    fn rest(&self) -> &'a str {
        &self.checker.source.text[self.at..self.end]
    }

    fn take(&mut self, length: usize) -> Span {
        self.at += length;
        self.at - length..self.at
    }

    fn is_declared(&self, text: &str) -> bool {
        self.checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.split(text).is_ok())
    }

    fn line(&mut self, span: Span) -> Result<(), Stop> {
        let source = self.checker.source;
        let between = |dollars: &str| source.text[span.clone()].strip_prefix(dollars)?.strip_suffix(dollars);
        let formula = between("$$").or_else(|| between("$")).filter(|_| !self.is_declared("$"));
        Span { start: self.at, end: self.end } = formula.map_or(span, |formula| source.span_of(formula));
        self.is_latex =
            formula.is_some() || self.rest().split('\\').skip(1).any(|after| !after.starts_with([' ', '{']));
        while let Some(c) = self.rest().chars().next() {
            self.piece(c)?;
            self.checker
                .or_report(
                    self.checker
                        .reading
                        .limits()
                        .check_cost(self.pieces.len(), Cost::subsets_each(1, "parts of an expression")),
                )
                .ok_or(None)?;
        }
        Ok(())
    }

    fn piece(&mut self, c: char) -> Result<(), Stop> {
        let rest = self.rest();
        let letters = rest.find(|c| !self.is_symbol(c)).unwrap_or(rest.len());
        match c {
            _ if letters > 0 => {
                let (span, text) = (self.take(letters), nfc(&rest[..letters]));
                // A bare ε would be the empty word, but here it is a declared symbol.
                let form = if matches!(&*text, "ε" | "λ") { Form::Quoted } else { Form::Bare };
                self.pieces.push(Piece::Text(Token { form, text, span }));
            }
            _ if is_padding(c) => self.at += c.len_utf8(),
            '-' if rest.starts_with("->") => {
                let help = "rules go into a block of their own: `grammar NAME { S -> a S | b }`";
                return Err(stop(self.take(2), "an expression has no arrows", help));
            }
            '"' => self.literal(Rule::quoted)?,
            '[' if self.opens_class()? => self.literal(Rule::class)?,
            '[' | ']' => self.bracket(c, 1)?,
            '@' => self.reference()?,
            '^' => self.power()?,
            '\\' => self.latex()?,
            ',' if self.brackets.last().is_some_and(|open| open.0 == '{') => {
                self.sign(Sign::Operator(Operator::Or), 1)?
            }
            ',' | ';' => {
                let help = "write `+` or `{a,b}` for a choice, and put the character in quotes if it is a symbol";
                return Err(stop(self.take(1), format!("`{c}` is not an operator"), help));
            }
            '.' => {
                let problem = Problem::warning(Code::Notation, "`.` is read as concatenation");
                let help = "write `·` or nothing for that, `Σ` for any symbol, and \".\" for the point";
                if !self.pieces.iter().rev().take(256).any(|piece| piece.is(Operator::Then)) {
                    self.checker.report(problem.help(help), &(self.at..self.at + 1));
                }
                self.sign(Sign::Operator(Operator::Then), 1)?;
            }
            _ => match sign(c) {
                Some(sign) => self.sign(sign, c.len_utf8())?,
                None => {
                    let digits = rest.chars().map_while(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
                    let length = digits.clone().map(|digit| SUPERSCRIPTS[digit].len_utf8()).sum();
                    self.sign(power_of(digits), length)?;
                }
            },
        }
        Ok(())
    }

    /// A declared alphabet can claim the signs that are letters or a point.
    fn is_symbol(&self, c: char) -> bool {
        let is_claimed = |c: char| {
            let has = |alphabet: &crate::automaton::Alphabet| {
                alphabet.get_char(c).is_some()
                    || (alphabet.has_long_symbols() && alphabet.texts().take(256).any(|text| text.contains(c)))
            };
            (c.is_alphabetic() || c == '.') && self.checker.alphabet.as_deref().is_some_and(has)
        };
        !(is_reserved(c) || c == '.') || is_claimed(c)
    }

    fn sign(&mut self, sign: Sign, length: usize) -> Result<(), Stop> {
        let span = self.at..self.at + length;
        let piece = match sign {
            Sign::Operator(Operator::Open) => return self.bracket('(', length),
            Sign::Operator(Operator::Close) => return self.bracket(')', length),
            Sign::OpenSet => return self.bracket('{', length),
            Sign::CloseSet => return self.bracket('}', length),
            Sign::Operator(operator) => Some(Piece::Operator(operator, span)),
            Sign::Any => Some(Piece::Any(span)),
            Sign::Nothing => Some(Piece::Nothing(span)),
            Sign::EmptyWord => Some(Piece::Text(Token { form: Form::Quoted, text: Cow::Borrowed(""), span })),
            Sign::Spacing => None,
        };
        self.pieces.extend(piece);
        self.at += length;
        Ok(())
    }

    fn bracket(&mut self, bracket: char, length: usize) -> Result<(), Stop> {
        let span = self.take(length);
        let Some(opening) = ")]}".find(bracket).map(|kind| ['(', '[', '{'][kind]) else {
            self.brackets.push((bracket, span.clone()));
            self.pieces.push(Piece::Operator(Operator::Open, span));
            return Ok(());
        };
        match self.brackets.pop() {
            Some((open, first)) if open == opening => {
                if bracket == '}' {
                    doubts::warn_of_count(self.checker, first.start..span.end);
                }
                let is_empty_set = bracket == '}' && self.pieces.pop_if(|last| *last.span() == first).is_some();
                self.pieces.push(if is_empty_set {
                    Piece::Nothing(first.start..span.end)
                } else {
                    Piece::Operator(Operator::Close, span)
                });
                Ok(())
            }
            Some((open, _)) => Err(stop(
                span,
                format!("this `{bracket}` does not fit the `{open}` before it"),
                "close the inner bracket first",
            )),
            None => {
                Err(stop(span, format!("this `{bracket}` closes nothing"), &format!("remove it, or add a `{opening}`")))
            }
        }
    }

    /// Square brackets hold a class if they hold a range, and else group what has an operator.
    fn opens_class(&self) -> Result<bool, Stop> {
        let rest = self.rest();
        let inside = &rest[1..rest[1..].find(['[', ']']).map_or(rest.len(), |end| end + 1)];
        let chars: Vec<char> = inside.chars().collect();
        let is_group = !rest[1 + inside.len()..].starts_with(']') || inside.contains(['(', '*', '∪', '^', '·']);
        let has_range =
            chars.windows(3).any(|three| three[1] == '-' && three[0] < three[2] && three[0].is_alphanumeric());
        if is_group || has_range || inside.contains(|c| sign(c).is_some()) {
            return Ok(has_range && !is_group);
        }
        let help = "write a choice as `(a+b)` or `{a,b}`, and a group as `(ab)`; a range such as `[a-z]` is a class";
        Err(stop(self.at..self.at + inside.len() + 2, "these brackets could hold a class or a group", help))
    }

    /// A quoted word or a class, as `match` has them.
    fn literal(&mut self, rule: Rule) -> Result<(), Stop> {
        let Some(length) = first_token(rule, self.rest()) else {
            return Err(stop(self.at..self.end, "this is not closed on its line", r#"a quote as a symbol is `"\""`"#));
        };
        let span = self.take(length);
        self.pieces.push(Piece::Text(literal::token(self.checker.source, self.checker.reading, span)));
        Ok(())
    }

    fn reference(&mut self) -> Result<(), Stop> {
        const MOST_BYTES: usize = 200;
        let name = &self.rest()[1..];
        let first = first_token(Rule::quoted, name)
            .or_else(|| name.find(|c| is_reserved(c) && !c.is_alphabetic()))
            .unwrap_or(name.len());
        let longer = name.char_indices().map(|(at, c)| at + c.len_utf8()).take_while(|&end| end < MOST_BYTES);
        let is_whole = |&end: &usize| !name[end..].starts_with(char::is_alphanumeric);
        let ends: Vec<usize> = [first]
            .into_iter()
            .chain(longer.filter(|&end| end > first).filter(is_whole))
            .map(|end| self.at + 1 + end)
            .collect();
        let (position, chosen) = own::reference(self.checker, self.at, &ends, self.library);
        let span = self.take(ends[chosen] - self.at);
        self.pieces.push(Piece::Reference(position.ok_or(None)?, span));
        Ok(())
    }

    /// Outside of LaTeX, `a* \ b` and `a*\{ε}` take something away.
    fn is_difference(&self, command: &str) -> bool {
        !self.is_latex && matches!(command, "\\ " | "\\{")
    }

    fn latex(&mut self) -> Result<(), Stop> {
        let text = command_text(self.rest());
        match command(&text[1..]) {
            Some(_) if self.is_difference(text) => self.sign(Sign::Operator(Operator::Minus), 1),
            // TeX skips the spaces after a command, so the name ends where its letters do.
            Some(sign) => self.sign(sign, text.len()),
            None if matches!(text, r"\#" | r"\$" | r"\_" | r"\%" | r"\&") => {
                let span = self.take(text.len());
                self.pieces.push(Piece::Text(Token { form: Form::Quoted, text: text[1..].into(), span }));
                Ok(())
            }
            None => {
                let help = r"the commands include `\epsilon`, `\emptyset`, `\Sigma`, `\cup` and `\cdot`; for `\d` and the like, use `pattern /…/`";
                Err(stop(
                    self.take(text.len()),
                    format!("{} means nothing in a textbook's notation", cited(text)),
                    help,
                ))
            }
        }
    }

    /// `^*`, `^+` or `^3`, perhaps with braces.
    fn power(&mut self) -> Result<(), Stop> {
        let after = self.rest()[1..].trim_start();
        let braced = after.strip_prefix('{').and_then(|inside| Some(&inside[..inside.find('}')?]));
        let exponent = braced.unwrap_or_else(|| match after.bytes().take_while(u8::is_ascii_digit).count() {
            0 if after.starts_with('\\') => command_text(after),
            digits => &after[..after.ceil_char_boundary(digits.max(1))],
        });
        let length = self.rest().len() - after.len() + exponent.len() + 2 * usize::from(braced.is_some());
        let (span, exponent) = (self.at..self.at + length, exponent.trim());
        let named = exponent.strip_prefix('\\').map_or_else(|| sign(exponent.parse().ok()?), command);
        match named {
            Some(Sign::Operator(Operator::Repeat(Times::STAR))) => self.sign(STAR, length),
            _ if exponent == "+" => self.sign(Sign::Operator(Operator::Repeat(Times::PLUS)), length),
            _ if !exponent.is_empty() && exponent.bytes().all(|byte| byte.is_ascii_digit()) => {
                let follows_digit = self
                    .pieces
                    .last()
                    .and_then(Piece::bare)
                    .is_some_and(|text| text.ends_with(|c: char| c.is_ascii_digit()));
                if braced.is_none() && exponent.len() > 1 && follows_digit {
                    let problem =
                        Problem::warning(Code::Notation, format!("all of {} is read as the power", cited(exponent)));
                    self.checker.report(problem.help("put the power in braces, as in `0^{2}1` or `0^{21}`"), &span);
                }
                self.sign(power_of(exponent.bytes().map(|digit| usize::from(digit - b'0'))), length)
            }
            _ if exponent == "R" => Err(stop(
                span,
                "a part of an expression cannot be reversed",
                "give it a block of its own with the statement `reverse`, and name that with `@`",
            )),
            _ => Err(stop(
                span,
                "expected `*`, `+` or a number after `^`",
                "a power is a fixed number, as in `a^3`; no expression can count, as `a^n b^n` does",
            )),
        }
    }
}
