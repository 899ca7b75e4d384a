//! Scans textbook notation, such as `(a+b)*·abb`, into lexemes. It may be typed in Unicode or in LaTeX.

mod lints;
pub mod signs;
mod surroundings;

use std::borrow::Cow;

use super::lexeme::Lexeme;
use super::match_notation;
use crate::automaton::Cost;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::read::markup::{self, Command, leading_command};
use crate::regex::{Notation, Operator, RepeatBounds};
use crate::source::{Code, Problem, Span, is_padding};
use crate::spec::block_table::BlockTable;
use crate::spec::checker::Checker;
use crate::spec::literal;
use crate::spec::syntax::{ExpressionSyntax, Rule, Token, TokenForm, leading_token_length};
use signs::{STAR, SUPERSCRIPTS, Sign, is_reserved, power_of, sign_of_char, sign_of_command};

/// The lexemes of the expression. `None` if it has an error, or refers to a block that has one.
pub(super) fn lexemes<'a>(
    checker: &mut Checker<'a, '_>,
    syntax: &ExpressionSyntax,
    blocks: &BlockTable,
) -> Option<Vec<Lexeme<'a>>> {
    let mut scanner = TextbookScanner {
        checker,
        blocks,
        lexemes: Vec::new(),
        open_brackets: Vec::new(),
        at: 0,
        end: 0,
        is_latex: false,
        is_whole_file: syntax.tokens.first().is_some_and(|token| token.0 == Rule::unslashed),
    };
    // The pest tokens serve only to find the lines, which end at the commas that continue the expression. Each line is
    // then scanned from its text. This leaves out the comments between the lines.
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
        if let Err(error) = scanner.scan_line(span) {
            return error.and_then(|(problem, span)| {
                scanner.checker.report(problem, &span);
                None
            });
        }
    }
    if let Some((_, span)) = scanner.open_brackets.iter().find(|(bracket, _)| *bracket != '(') {
        let problem = Problem::error(Code::Syntax, format!("this `{}` is never closed", &source[span.clone()]));
        scanner.checker.report(problem.help("close it, or put it in quotes if it is a symbol"), span);
    }
    lints::warn_of_letters(scanner.checker, &scanner.lexemes);
    super::lints::warn_of_missing_operator(scanner.checker, &scanner.lexemes, Notation::Textbook);
    scanner.checker.is_valid().then_some(scanner.lexemes)
}

/// The error that ends scanning, or `None` if it has been reported already.
type ScanError = Option<(Problem, Span)>;

fn scan_error(span: Span, message: impl Into<String>, help: &str) -> ScanError {
    Some((Problem::error(Code::Syntax, message.into()).help(help), span))
}

/// The state of scanning one expression.
struct TextbookScanner<'s, 'a, 'r> {
    checker: &'s mut Checker<'a, 'r>,
    blocks: &'s BlockTable<'s>,
    lexemes: Vec<Lexeme<'a>>,
    /// The brackets that are open, with the innermost last.
    open_brackets: Vec<(char, Span)>,
    /// The offset of the next character.
    at: usize,
    /// The offset of the end of the current line.
    end: usize,
    /// Whether the line has dollars around it, or a backslash that only LaTeX would have.
    is_latex: bool,
    /// Whether the expression is a file of its own. Only then may it have Markdown, HTML tags or a name around it.
    is_whole_file: bool,
}

/// The kind of bracket for the braces after a LaTeX command such as `\mathtt`, which make no group.
const FONT_BRACE: char = 'f';

impl<'a> TextbookScanner<'_, 'a, '_> {
    /// The rest of the current line.
    fn rest(&self) -> &'a str {
        &self.checker.source.text[self.at..self.end]
    }

    /// Advances by `length` bytes, and returns their span.
    fn take(&mut self, length: usize) -> Span {
        self.at += length;
        self.at - length..self.at
    }

    /// Whether the block's declared alphabet spells `text`.
    fn is_declared(&self, text: &str) -> bool {
        self.checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.split(text).is_ok())
    }

    /// Scans the line at `span`, without the markup around it.
    fn scan_line(&mut self, span: Span) -> Result<(), ScanError> {
        let source = self.checker.source;
        let line = &source.text[span];
        let exercise = self.checker.context.options.exercise_alphabet.as_deref();
        let (expression, is_formula) = if self.is_whole_file {
            let is_known = |text: &str| {
                self.is_declared(text) || (text != "$" && exercise.is_some_and(|it| it.get(text).is_some()))
            };
            surroundings::expression_in(line, is_known)
        } else {
            let formula = markup::formula_inside(line).filter(|_| !self.is_declared(&line[..1]));
            (formula.unwrap_or(line), formula.is_some())
        };
        Span { start: self.at, end: self.end } = source.span_of(expression);
        if !self.is_whole_file {
            lints::warn_of_language_of(self.checker, self.at..self.end);
        }
        if is_formula && let Some(at) = expression.replace(r"\$", "  ").find('$').filter(|_| !expression.contains('"'))
        {
            let problem = Problem::warning(Code::Notation, "a `$` within a formula is read as a symbol");
            let help = r"put one pair of dollars around the whole expression, and write `\$` for the symbol";
            self.checker.report(problem.help(help), &(self.at + at..self.at + at + 1));
        }
        self.is_latex = is_formula || self.rest().split('\\').skip(1).any(|after| !after.starts_with([' ', '{']));
        while let Some(c) = self.rest().chars().next() {
            self.scan_lexeme(c)?;
            self.checker
                .or_report(
                    self.checker
                        .context
                        .limits()
                        .check_cost(self.lexemes.len(), Cost::subsets_each(1, "parts of an expression")),
                )
                .ok_or(None)?;
        }
        Ok(())
    }

    /// Scans the next lexeme or white space, which begins with `c`.
    fn scan_lexeme(&mut self, c: char) -> Result<(), ScanError> {
        let rest = self.rest();
        let is_end = |&(at, c): &(usize, char)| !self.is_symbol(c) || self.html_tag(&rest[at..]).is_some();
        let letters = rest.char_indices().find(is_end).map_or(rest.len(), |(at, _)| at);
        match c {
            _ if letters > 0 => {
                let (span, text) = (self.take(letters), nfc(&rest[..letters]));
                // A bare ε would be the empty word, but here it is a declared symbol.
                let form = if matches!(&*text, "ε" | "λ") { TokenForm::Quoted } else { TokenForm::Bare };
                self.lexemes.push(Lexeme::Text(Token { form, text, span }));
            }
            _ if is_padding(c) => self.at += c.len_utf8(),
            '-' if rest.starts_with("->") => {
                let help = "rules go into a block of their own: `grammar NAME { S -> a S | b }`";
                return Err(scan_error(self.take(2), "an expression has no arrows", help));
            }
            '<' => self.scan_tag()?,
            '&' if markup::leading_entity(rest).is_some() => self.scan_entity()?,
            '}' if self.open_brackets.pop_if(|open| open.0 == FONT_BRACE).is_some() => self.at += 1,
            '"' => self.scan_literal(Rule::quoted)?,
            '[' if self.opens_class()? => self.scan_literal(Rule::class)?,
            '[' | ']' => self.push_bracket(c, 1)?,
            '@' => self.scan_reference()?,
            '^' => self.scan_exponent()?,
            '\\' => self.scan_command()?,
            ',' if self.open_brackets.last().is_some_and(|open| open.0 == '{') => {
                self.push_sign(Sign::Operator(Operator::Or), 1)?
            }
            ',' | ';' => {
                let help = "write `+` or `{a,b}` for a choice, and put the character in quotes if it is a symbol";
                return Err(scan_error(self.take(1), format!("`{c}` is not an operator"), help));
            }
            '.' => {
                let problem = Problem::warning(Code::Notation, "`.` is read as concatenation");
                let help = "write `·` or nothing for that, `Σ` for any symbol, and \".\" for the point";
                // One warning is enough for a run of dots. The search is bounded to keep scanning linear.
                if !self.lexemes.iter().rev().take(256).any(|lexeme| lexeme.is(Operator::Concatenate)) {
                    self.checker.report(problem.help(help), &(self.at..self.at + 1));
                }
                self.push_sign(Sign::Operator(Operator::Concatenate), 1)?;
            }
            _ => match sign_of_char(c) {
                Some(sign) => self.push_sign(sign, c.len_utf8())?,
                // The only reserved characters left are superscript digits.
                None => {
                    let digits = rest.chars().map_while(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
                    let length = digits.clone().map(|digit| SUPERSCRIPTS[digit].len_utf8()).sum();
                    self.push_sign(power_of(digits), length)?;
                }
            },
        }
        Ok(())
    }

    /// Whether `c` is an ordinary symbol. A letter with a special meaning, such as `ε` or `Σ`, and the dot are symbols
    /// if the declared alphabet has them.
    fn is_symbol(&self, c: char) -> bool {
        let is_declared_symbol = |c: char| {
            let has = |alphabet: &crate::automaton::Alphabet| {
                alphabet.get_char(c).is_some()
                    || (alphabet.has_long_symbols() && alphabet.texts().take(256).any(|text| text.contains(c)))
            };
            (c.is_alphabetic() || c == '.') && self.checker.alphabet.as_deref().is_some_and(has)
        };
        !(is_reserved(c) || c == '.') || is_declared_symbol(c)
    }

    /// The name and the length of the HTML tag with which `text` begins, if tags are markup here.
    fn html_tag(&self, text: &str) -> Option<(&'static str, usize)> {
        markup::leading_tag(text).filter(|_| self.is_whole_file && !self.is_declared("<"))
    }

    /// Scans an exponent in `<sup>`, or skips another tag.
    fn scan_tag(&mut self) -> Result<(), ScanError> {
        let rest = self.rest();
        let (name, length) = self.html_tag(rest).unwrap_or(("", 1));
        let (open, close) = (&rest[length..], "</sup>");
        match open.find('<').filter(|&end| name == "sup" && open[end..].starts_with(close)) {
            Some(end) => self.push_exponent(&open[..end], length + end + close.len(), true),
            None => self.push_sign(Sign::Spacing, length),
        }
    }

    /// Scans an HTML entity such as `&epsilon;`.
    fn scan_entity(&mut self) -> Result<(), ScanError> {
        let (c, length) = markup::leading_entity(self.rest()).unwrap_or(('&', 1));
        self.push_char(c, length)
    }

    /// Appends the sign or the symbol `c`, which is written with `length` bytes of markup.
    fn push_char(&mut self, c: char, length: usize) -> Result<(), ScanError> {
        if let Some(sign) = sign_of_char(c).or(is_padding(c).then_some(Sign::Spacing)) {
            return self.push_sign(sign, length);
        }
        let (text, span) = (nfc(&c.to_string()).into_owned().into(), self.take(length));
        self.lexemes.push(Lexeme::Text(Token { form: TokenForm::Bare, text, span }));
        Ok(())
    }

    /// Appends the lexeme for `sign`, if it has one, and advances by its `length` in bytes.
    fn push_sign(&mut self, sign: Sign, length: usize) -> Result<(), ScanError> {
        let span = self.at..self.at + length;
        let lexeme = match sign {
            Sign::Operator(Operator::Open) => return self.push_bracket('(', length),
            Sign::Operator(Operator::Close) => return self.push_bracket(')', length),
            Sign::OpenSet => return self.push_bracket('{', length),
            Sign::CloseSet => return self.push_bracket('}', length),
            Sign::Operator(operator) => Some(Lexeme::Operator(operator, span)),
            Sign::Any => Some(Lexeme::Any(span)),
            Sign::Nothing => Some(Lexeme::Nothing(span)),
            Sign::EmptyWord => Some(Lexeme::Text(Token { form: TokenForm::Quoted, text: Cow::Borrowed(""), span })),
            Sign::Spacing => None,
        };
        self.lexemes.extend(lexeme);
        self.at += length;
        Ok(())
    }

    /// Appends a bracket of any kind as a parenthesis, and checks that a closing one matches. `{}` becomes `∅`.
    fn push_bracket(&mut self, bracket: char, length: usize) -> Result<(), ScanError> {
        let span = self.take(length);
        let Some(opening) = ")]}".find(bracket).map(|kind| ['(', '[', '{'][kind]) else {
            self.open_brackets.push((bracket, span.clone()));
            self.lexemes.push(Lexeme::Operator(Operator::Open, span));
            return Ok(());
        };
        match self.open_brackets.pop() {
            Some((open, first)) if open == opening => {
                if bracket == '}' {
                    lints::warn_of_count(self.checker, first.start..span.end);
                }
                let is_empty_set = bracket == '}' && self.lexemes.pop_if(|last| *last.span() == first).is_some();
                self.lexemes.push(if is_empty_set {
                    Lexeme::Nothing(first.start..span.end)
                } else {
                    Lexeme::Operator(Operator::Close, span)
                });
                Ok(())
            }
            Some((open, _)) => Err(scan_error(
                span,
                format!(
                    "this `{bracket}` does not fit the `{}` before it",
                    if open == FONT_BRACE { '{' } else { open }
                ),
                "close the inner bracket first",
            )),
            None => Err(scan_error(
                span,
                format!("this `{bracket}` closes nothing"),
                &format!("remove it, or add a `{opening}`"),
            )),
        }
    }

    /// Whether the `[` that comes next opens a character class and not a group. It is a class if it holds a range and
    /// nothing that only a group can, and a group if it holds an operator. With neither, as in `[ab]`, it is ambiguous,
    /// which is an error.
    fn opens_class(&self) -> Result<bool, ScanError> {
        let rest = self.rest();
        let inside = &rest[1..rest[1..].find(['[', ']']).map_or(rest.len(), |end| end + 1)];
        let chars: Vec<char> = inside.chars().collect();
        let is_group = !rest[1 + inside.len()..].starts_with(']') || inside.contains(['(', '*', '∪', '^', '·']);
        let has_range =
            chars.windows(3).any(|three| three[1] == '-' && three[0] < three[2] && three[0].is_alphanumeric());
        if is_group || has_range || inside.contains(|c| sign_of_char(c).is_some()) {
            return Ok(has_range && !is_group);
        }
        let help = "write a choice as `(a+b)` or `{a,b}`, and a group as `(ab)`; a range such as `[a-z]` is a class";
        Err(scan_error(self.at..self.at + inside.len() + 2, "these brackets could hold a class or a group", help))
    }

    /// Scans a quoted word or a class, which have the same syntax as in `match`.
    fn scan_literal(&mut self, rule: Rule) -> Result<(), ScanError> {
        let Some(length) = leading_token_length(rule, self.rest()) else {
            return Err(scan_error(
                self.at..self.end,
                "this is not closed on its line",
                r#"a quote as a symbol is `"\""`"#,
            ));
        };
        let span = self.take(length);
        self.lexemes.push(Lexeme::Text(literal::token(self.checker.source, self.checker.context, span)));
        Ok(())
    }

    /// Scans `@name`. The name may go on past an operator, if a block has that longer name.
    fn scan_reference(&mut self) -> Result<(), ScanError> {
        // Each possible end of the name is looked up, so the bound keeps a long line from taking quadratic time.
        const MAX_NAME_BYTES: usize = 200;
        let name = &self.rest()[1..];
        let first = leading_token_length(Rule::quoted, name)
            .or_else(|| name.find(|c| is_reserved(c) && !c.is_alphabetic()))
            .unwrap_or(name.len());
        let longer = name.char_indices().map(|(at, c)| at + c.len_utf8()).take_while(|&end| end < MAX_NAME_BYTES);
        let is_whole = |&end: &usize| !name[end..].starts_with(char::is_alphanumeric);
        let ends: Vec<usize> = [first]
            .into_iter()
            .chain(longer.filter(|&end| end > first).filter(is_whole))
            .map(|end| self.at + 1 + end)
            .collect();
        let (position, chosen) = match_notation::resolve_reference(self.checker, self.at, &ends, self.blocks);
        let span = self.take(ends[chosen] - self.at);
        self.lexemes.push(Lexeme::Reference(position.ok_or(None)?, span));
        Ok(())
    }

    /// Whether the backslash of `command` is set difference, as in `a* \ b` and `a*\{ε}`. In LaTeX it is not.
    fn is_difference(&self, command: &str) -> bool {
        !self.is_latex && matches!(command, "\\ " | "\\{")
    }

    /// Scans what begins with a backslash: a LaTeX command, an escaped character, or set difference.
    fn scan_command(&mut self) -> Result<(), ScanError> {
        let text = leading_command(self.rest());
        let sets_font = markup::command(&text[1..]) == Some(Command::Style);
        match sign_of_command(&text[1..]) {
            _ if sets_font && self.rest()[text.len()..].starts_with('{') => {
                let span = self.take(text.len() + 1);
                self.open_brackets.push((FONT_BRACE, span));
                Ok(())
            }
            Some(_) if self.is_difference(text) => self.push_sign(Sign::Operator(Operator::Minus), 1),
            // As in TeX, the name of a command ends where its letters do.
            Some(sign) => self.push_sign(sign, text.len()),
            None if matches!(text, r"\#" | r"\$" | r"\_" | r"\%" | r"\&") => {
                let span = self.take(text.len());
                self.lexemes.push(Lexeme::Text(Token { form: TokenForm::Quoted, text: text[1..].into(), span }));
                Ok(())
            }
            None => {
                let help = r"the commands include `\epsilon`, `\emptyset`, `\Sigma`, `\cup` and `\cdot`; for `\d` and the like, use `pattern /…/`";
                Err(scan_error(
                    self.take(text.len()),
                    format!("{} means nothing in a textbook's notation", cited(text)),
                    help,
                ))
            }
        }
    }

    /// Scans `^*`, `^+` or `^3`. The exponent may be in braces.
    fn scan_exponent(&mut self) -> Result<(), ScanError> {
        let after = self.rest()[1..].trim_start();
        let braced = after.strip_prefix('{').and_then(|inside| Some(&inside[..inside.find('}')?]));
        let exponent = braced.unwrap_or_else(|| match after.bytes().take_while(u8::is_ascii_digit).count() {
            0 if after.starts_with('\\') => leading_command(after),
            digits => &after[..after.ceil_char_boundary(digits.max(1))],
        });
        let length = self.rest().len() - after.len() + exponent.len() + 2 * usize::from(braced.is_some());
        self.push_exponent(exponent, length, braced.is_some())
    }

    /// Appends the repetition for `exponent`, which takes `length` bytes with its markup.
    fn push_exponent(&mut self, exponent: &str, length: usize, is_delimited: bool) -> Result<(), ScanError> {
        let (span, exponent) = (self.at..self.at + length, exponent.trim());
        let named = exponent.strip_prefix('\\').map_or_else(|| sign_of_char(exponent.parse().ok()?), sign_of_command);
        match named {
            Some(Sign::Operator(Operator::Repeat(RepeatBounds::STAR))) => self.push_sign(STAR, length),
            _ if exponent == "+" => self.push_sign(Sign::Operator(Operator::Repeat(RepeatBounds::PLUS)), length),
            _ if !exponent.is_empty() && exponent.bytes().all(|byte| byte.is_ascii_digit()) => {
                let follows_digit = self
                    .lexemes
                    .last()
                    .and_then(Lexeme::bare)
                    .is_some_and(|text| text.ends_with(|c: char| c.is_ascii_digit()));
                if !is_delimited && exponent.len() > 1 && follows_digit {
                    let problem =
                        Problem::warning(Code::Notation, format!("all of {} is read as the power", cited(exponent)));
                    self.checker.report(problem.help("put the power in braces, as in `0^{2}1` or `0^{21}`"), &span);
                }
                self.push_sign(power_of(exponent.bytes().map(|digit| usize::from(digit - b'0'))), length)
            }
            _ if exponent == "R" => Err(scan_error(
                span,
                "a part of an expression cannot be reversed",
                "give it a block of its own with the statement `reverse`, and name that with `@`",
            )),
            _ => Err(scan_error(
                span,
                "expected `*`, `+` or a number after `^`",
                "a power is a fixed number, as in `a^3`; no expression can count, as `a^n b^n` does",
            )),
        }
    }
}
