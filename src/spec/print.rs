//! Writes a term in any of the notations, so that it reads back as itself and draws no warning.

use super::expression::is_reserved_in_textbook;
use super::quote::{in_class, quoted, token};
use crate::automaton::show::{is_hidden, runs};
use crate::automaton::unicode::is_stable;
use crate::automaton::{Alphabet, Cost, Limits, Stopped, Symbol};
use crate::read::lookalikes::is_epsilon_letter;
use crate::regex::Notation;
use crate::regex::{Shape, Term, Terms};

pub struct Printed {
    /// A pattern comes without its slashes.
    pub text: String,
    /// Whether the text mentions each symbol.
    pub is_used: Vec<bool>,
}

/// A pattern has no way to write a symbol of several characters, and spells it out.
pub fn print_term(
    terms: &Terms,
    whole: Term,
    alphabet: &Alphabet,
    notation: Notation,
    limits: Limits,
) -> Result<Printed, Stopped> {
    let printed = Printed { text: String::new(), is_used: vec![false; alphabet.len()] };
    let epsilon = if alphabet.texts().any(|text| text.contains('ε')) { "\"\"" } else { "ε" };
    let mut printer = Printer { terms, alphabet, notation, epsilon, printed };
    let mut steps = vec![Step::Term(whole, Context::Choice)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Term(term, context) => steps.extend(printer.steps(term, context).into_iter().rev()),
            Step::Text(text) => printer.printed.text.push_str(text),
            Step::Count(count) if notation == Notation::Textbook => printer.printed.text += &format!("^{{{count}}}"),
            Step::Count(count) => printer.printed.text += &format!("{{{count}}}"),
        }
        // Long symbols make the text larger than the terms that were counted.
        limits.check_cost(printer.printed.text.len(), Cost::transitions_each(2, "bytes of an expression"))?;
    }
    Ok(printer.printed)
}

/// What a term stands in, which decides whether it needs brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Context {
    Choice,
    Sequence,
    Repetition,
}

enum Step {
    Term(Term, Context),
    Text(&'static str),
    Count(usize),
}

struct Printer<'a> {
    terms: &'a Terms,
    alphabet: &'a Alphabet,
    notation: Notation,
    /// A textbook's empty word. Its ε is a letter where the alphabet has it.
    epsilon: &'static str,
    printed: Printed,
}

impl Printer<'_> {
    /// The one of three spellings that is this notation's.
    fn spelt(&self, [own, textbook, pattern]: [&'static str; 3]) -> &'static str {
        match self.notation {
            Notation::Match => own,
            Notation::Textbook => textbook,
            Notation::Pattern => pattern,
        }
    }

    fn steps(&mut self, term: Term, context: Context) -> Vec<Step> {
        let parts: Vec<Term> = self.terms.parts(term).collect();
        let or = self.spelt([" | ", " + ", "|"]);
        let epsilon = self.epsilon;
        let repeated = |mark| (vec![Step::Term(parts[0], Context::Repetition), Step::Text(mark)], Context::Sequence);
        let (mut steps, binding) = match self.terms.shape(term) {
            Shape::Symbols => {
                let text = self.symbols(term, context);
                self.printed.text.push_str(&text);
                return Vec::new();
            }
            Shape::Sequence if parts.is_empty() => return vec![Step::Text(self.spelt(["ε", epsilon, "()"]))],
            Shape::Choice if parts.is_empty() => return vec![Step::Text(self.spelt(["∅", "∅", "[a&&b]"]))],
            Shape::Sequence => (self.sequence(&parts), Context::Sequence),
            Shape::Choice => {
                let steps = parts.iter().flat_map(|&part| [Step::Text(or), Step::Term(part, Context::Choice)]);
                (steps.skip(1).collect(), Context::Choice)
            }
            Shape::Star => repeated("*"),
            Shape::Plus => repeated(self.spelt(["+", "⁺", "+"])),
            Shape::Optional if self.notation == Notation::Textbook => {
                (vec![Step::Text(epsilon), Step::Text(or), Step::Term(parts[0], Context::Choice)], Context::Choice)
            }
            Shape::Optional => repeated("?"),
        };
        if binding < context {
            steps.insert(0, Step::Text("("));
            steps.push(Step::Text(")"));
        }
        steps
    }

    /// Single characters run together as words do. In `match`, anything else is set off by spaces.
    fn sequence(&self, factors: &[Term]) -> Vec<Step> {
        const FEWEST_TO_COUNT: usize = 4;
        let has_long_symbols = self.alphabet.has_long_symbols();
        let is_dense = self.notation == Notation::Pattern || (self.notation == Notation::Textbook && !has_long_symbols);
        let (mut steps, mut follows_letter) = (Vec::new(), false);
        for run in factors.chunk_by(|a, b| a == b) {
            let is_single = self.terms.size(run[0]) == 1;
            let is_counted = run.len() >= FEWEST_TO_COUNT || (!is_single && run.len() > 2);
            let is_letter = is_single && !is_counted && !has_long_symbols;
            for &factor in if is_counted { &run[..1] } else { run } {
                let runs_on = steps.is_empty() || is_dense || (follows_letter && is_letter);
                steps.extend((!runs_on).then_some(Step::Text(" ")));
                steps.push(Step::Term(factor, if is_counted { Context::Repetition } else { Context::Sequence }));
                follows_letter = is_letter;
            }
            steps.extend(is_counted.then_some(Step::Count(run.len())));
        }
        steps
    }

    fn symbols(&mut self, set: Term, context: Context) -> String {
        const FEWEST_FOR_CLASS: usize = 3;
        let (alphabet, notation) = (self.alphabet, self.notation);
        let words: Vec<[Symbol; 1]> = self.terms.symbols(set).map(|symbol| [symbol]).collect();
        for [symbol] in &words {
            self.printed.is_used[symbol.index()] = true;
        }
        let is_pattern = notation == Notation::Pattern;
        if let [[only]] = words[..] {
            return symbol(alphabet.text(only), notation);
        }
        if words.len() == alphabet.len() && words.len() >= FEWEST_FOR_CLASS && alphabet.is_declared() && !is_pattern {
            return self.spelt([".", "Σ", "."]).into();
        }
        if let Some(class) = self.class(&words).filter(|_| is_pattern || words.len() >= FEWEST_FOR_CLASS) {
            return class;
        }
        let choices: Vec<String> = words.iter().map(|&[one]| symbol(alphabet.text(one), notation)).collect();
        match context {
            Context::Choice => choices.join(self.spelt([" | ", " + ", "|"])),
            _ => format!("({})", choices.join(self.spelt(["|", "+", "|"]))),
        }
    }

    fn class(&self, words: &[[Symbol; 1]]) -> Option<String> {
        let spell = if self.notation == Notation::Pattern { in_pattern } else { in_class };
        let member = |&[symbol]: &[Symbol; 1]| self.alphabet.char(symbol).map(spell);
        let members = runs(self.alphabet, words).map(|run| match run {
            [first, .., last] => Some(format!("{}-{}", member(first)?, member(last)?)),
            _ => member(&run[0]),
        });
        let mut members: Vec<String> = members.collect::<Option<_>>()?;
        // Between letters, these would look like separators.
        let is_between =
            |at: usize| at > 0 && at + 1 < members.len() && members[at - 1].ends_with(char::is_alphanumeric);
        if (0..members.len()).any(|at| matches!(&*members[at], "," | "|") && is_between(at)) {
            members.sort_by_key(|member| matches!(&**member, "," | "|"));
        }
        let text = members.concat();
        let is_plain_range = text.contains('-') && text.chars().all(|c| c == '-' || c.is_ascii_alphanumeric());
        (self.notation != Notation::Textbook || is_plain_range).then(|| format!("[{text}]"))
    }
}

/// Quoted or escaped if it could be taken for an operator or the empty word, or join its neighbour.
fn symbol(text: &str, notation: Notation) -> String {
    let is_plain = |c: char| {
        let is_sign = is_reserved_in_textbook(c) || "φϕΦ".contains(c);
        (c.is_alphanumeric() || "_=/<%'".contains(c)) && !is_sign && !is_hidden(c) && is_stable(c) && !is_mark(c)
    };
    match notation {
        Notation::Pattern if text.parse().is_ok_and(is_epsilon_letter) => format!("[{text}]"),
        Notation::Pattern => text.chars().map(in_pattern).collect(),
        Notation::Textbook if text.contains('=') => quoted(text),
        _ if text.chars().all(is_plain) => token(text).into_owned(),
        _ => quoted(text),
    }
}

fn is_mark(c: char) -> bool {
    unicode_normalization::char::is_combining_mark(c)
}

fn in_pattern(c: char) -> String {
    match c {
        _ if regex_syntax::is_meta_character(c) || c == '/' => format!("\\{c}"),
        ' ' => r"\x20".into(),
        _ if c.is_ascii_graphic() || (c.is_alphanumeric() && is_stable(c) && !is_mark(c)) => c.into(),
        _ => crate::automaton::show::escape(c),
    }
}
