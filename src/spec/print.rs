//! Prints a regular expression in any of the three notations, so that it is read back as the same expression and
//! without a warning.

use super::expression::is_reserved_in_textbook;
use super::quote::{in_class, quoted, token};
use crate::automaton::show::{is_hidden, runs};
use crate::automaton::unicode::is_stable;
use crate::automaton::{Alphabet, Cost, Limits, Stopped, Symbol};
use crate::read::lookalikes::is_epsilon_letter;
use crate::regex::Notation;
use crate::regex::{Term, TermKind, Terms};

/// The text of an expression, and the symbols that occur in it.
pub struct PrintedExpression {
    /// The expression. A pattern comes without its slashes.
    pub text: String,
    /// For each symbol of the alphabet, whether the expression uses it.
    pub is_used: Vec<bool>,
}

/// Prints the term `whole`. A pattern cannot express a symbol of several characters, so it has those characters in
/// sequence instead. Fails if the text outgrows the limits.
pub fn print_term(
    terms: &Terms,
    whole: Term,
    alphabet: &Alphabet,
    notation: Notation,
    limits: Limits,
) -> Result<PrintedExpression, Stopped> {
    let printed = PrintedExpression { text: String::new(), is_used: vec![false; alphabet.len()] };
    let epsilon = if alphabet.texts().any(|text| text.contains('ε')) { "\"\"" } else { "ε" };
    let mut printer = ExpressionPrinter { terms, alphabet, notation, epsilon, printed };
    // An explicit stack, since terms can be nested very deeply.
    let mut tasks = vec![PrintTask::Term(whole, Precedence::Choice)];
    while let Some(task) = tasks.pop() {
        match task {
            PrintTask::Term(term, required) => tasks.extend(printer.expand(term, required).into_iter().rev()),
            PrintTask::Text(text) => printer.printed.text.push_str(text),
            PrintTask::Count(count) if notation == Notation::Textbook => {
                printer.printed.text += &format!("^{{{count}}}")
            }
            PrintTask::Count(count) => printer.printed.text += &format!("{{{count}}}"),
        }
        // Long symbols can make the text much larger than the number of terms, which is all that was checked so far.
        limits.check_cost(printer.printed.text.len(), Cost::transitions_each(2, "bytes of an expression"))?;
    }
    Ok(printer.printed)
}

/// How tightly an operator binds, from loosest to tightest. A term needs parentheses if it binds more loosely than its
/// context requires.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Choice,
    Sequence,
    Repetition,
}

/// Something that is still to be printed.
enum PrintTask {
    /// A term, in a context that requires this precedence.
    Term(Term, Precedence),
    /// An operator or a parenthesis.
    Text(&'static str),
    /// The exponent of a repetition, such as `{4}`.
    Count(usize),
}

/// The expression that is being printed, and the output so far.
struct ExpressionPrinter<'a> {
    terms: &'a Terms,
    alphabet: &'a Alphabet,
    notation: Notation,
    /// The empty word in textbook notation. It is `""` if the alphabet has the letter ε, since a bare `ε` would then be
    /// that letter.
    epsilon: &'static str,
    printed: PrintedExpression,
}

impl ExpressionPrinter<'_> {
    /// Picks this notation's spelling from those for `match`, `textbook` and `pattern`.
    fn in_notation(&self, [in_match, textbook, pattern]: [&'static str; 3]) -> &'static str {
        match self.notation {
            Notation::Match => in_match,
            Notation::Textbook => textbook,
            Notation::Pattern => pattern,
        }
    }

    /// The tasks that print `term`, in order. A set of symbols is printed at once, and needs none.
    fn expand(&mut self, term: Term, required: Precedence) -> Vec<PrintTask> {
        let parts: Vec<Term> = self.terms.parts(term).collect();
        let or = self.in_notation([" | ", " + ", "|"]);
        let epsilon = self.epsilon;
        let repeated = |mark| {
            (vec![PrintTask::Term(parts[0], Precedence::Repetition), PrintTask::Text(mark)], Precedence::Sequence)
        };
        let (mut tasks, binding) = match self.terms.shape(term) {
            TermKind::Symbols => {
                let text = self.symbol_set(term, required);
                self.printed.text.push_str(&text);
                return Vec::new();
            }
            TermKind::Sequence if parts.is_empty() => {
                return vec![PrintTask::Text(self.in_notation(["ε", epsilon, "()"]))];
            }
            TermKind::Choice if parts.is_empty() => {
                return vec![PrintTask::Text(self.in_notation(["∅", "∅", "[a&&b]"]))];
            }
            TermKind::Sequence => (self.concatenation(&parts), Precedence::Sequence),
            TermKind::Choice => {
                let tasks =
                    parts.iter().flat_map(|&part| [PrintTask::Text(or), PrintTask::Term(part, Precedence::Choice)]);
                (tasks.skip(1).collect(), Precedence::Choice)
            }
            TermKind::Star => repeated("*"),
            TermKind::Plus => repeated(self.in_notation(["+", "⁺", "+"])),
            TermKind::Optional if self.notation == Notation::Textbook => (
                vec![PrintTask::Text(epsilon), PrintTask::Text(or), PrintTask::Term(parts[0], Precedence::Choice)],
                Precedence::Choice,
            ),
            TermKind::Optional => repeated("?"),
        };
        if binding < required {
            tasks.insert(0, PrintTask::Text("("));
            tasks.push(PrintTask::Text(")"));
        }
        tasks
    }

    /// The tasks for a concatenation. Single characters are written together, as in a word. Other factors are separated
    /// by spaces, except in a pattern, and in textbook notation if all symbols are single characters. A run of equal
    /// factors is written with an exponent.
    fn concatenation(&self, factors: &[Term]) -> Vec<PrintTask> {
        // `aaa` is shorter than `a{3}`. A larger factor gets an exponent from three repeats on.
        const MIN_RUN_FOR_EXPONENT: usize = 4;
        let has_long_symbols = self.alphabet.has_long_symbols();
        let omits_spaces =
            self.notation == Notation::Pattern || (self.notation == Notation::Textbook && !has_long_symbols);
        let (mut tasks, mut follows_letter) = (Vec::new(), false);
        for run in factors.chunk_by(|a, b| a == b) {
            let is_single = self.terms.size(run[0]) == 1;
            let is_counted = run.len() >= MIN_RUN_FOR_EXPONENT || (!is_single && run.len() > 2);
            let is_letter = is_single && !is_counted && !has_long_symbols;
            for &factor in if is_counted { &run[..1] } else { run } {
                let needs_no_space = tasks.is_empty() || omits_spaces || (follows_letter && is_letter);
                tasks.extend((!needs_no_space).then_some(PrintTask::Text(" ")));
                tasks.push(PrintTask::Term(
                    factor,
                    if is_counted { Precedence::Repetition } else { Precedence::Sequence },
                ));
                follows_letter = is_letter;
            }
            tasks.extend(is_counted.then_some(PrintTask::Count(run.len())));
        }
        tasks
    }

    /// The text for a set of symbols: the one symbol, the wildcard if it is the whole declared alphabet, a class if
    /// possible, and otherwise a choice.
    fn symbol_set(&mut self, set: Term, required: Precedence) -> String {
        // Two symbols read better as a choice.
        const MIN_SYMBOLS_FOR_CLASS: usize = 3;
        let (alphabet, notation) = (self.alphabet, self.notation);
        let words: Vec<[Symbol; 1]> = self.terms.symbols(set).map(|symbol| [symbol]).collect();
        for [symbol] in &words {
            self.printed.is_used[symbol.index()] = true;
        }
        let is_pattern = notation == Notation::Pattern;
        if let [[only]] = words[..] {
            return spell_symbol(alphabet.text(only), notation);
        }
        if words.len() == alphabet.len()
            && words.len() >= MIN_SYMBOLS_FOR_CLASS
            && alphabet.is_declared()
            && !is_pattern
        {
            return self.in_notation([".", "Σ", "."]).into();
        }
        if let Some(class) = self.char_class(&words).filter(|_| is_pattern || words.len() >= MIN_SYMBOLS_FOR_CLASS) {
            return class;
        }
        let choices: Vec<String> = words.iter().map(|&[one]| spell_symbol(alphabet.text(one), notation)).collect();
        match required {
            Precedence::Choice => choices.join(self.in_notation([" | ", " + ", "|"])),
            _ => format!("({})", choices.join(self.in_notation(["|", "+", "|"]))),
        }
    }

    /// The symbols as a character class. `None` if one has several characters, or if textbook notation would not read
    /// the brackets as a class.
    fn char_class(&self, words: &[[Symbol; 1]]) -> Option<String> {
        let spell = if self.notation == Notation::Pattern { in_pattern } else { in_class };
        let member = |&[symbol]: &[Symbol; 1]| self.alphabet.char(symbol).map(spell);
        let members = runs(self.alphabet, words).map(|run| match run {
            [first, .., last] => Some(format!("{}-{}", member(first)?, member(last)?)),
            _ => member(&run[0]),
        });
        let mut members: Vec<String> = members.collect::<Option<_>>()?;
        // A comma or bar between letters would get the warning that it looks like a separator, so it moves to the end.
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

/// The text of one symbol. It is quoted or escaped if it could be read as an operator or the empty word, or could
/// combine with the character before it.
pub fn spell_symbol(text: &str, notation: Notation) -> String {
    let is_plain = |c: char| {
        let is_sign = is_reserved_in_textbook(c) || "φϕΦ".contains(c);
        (c.is_alphanumeric() || "_=/<%'".contains(c)) && !is_sign && !is_hidden(c) && is_stable(c) && !is_mark(c)
    };
    match notation {
        Notation::Pattern if text.parse().is_ok_and(is_epsilon_letter) => format!("[{text}]"),
        Notation::Pattern => text.chars().map(in_pattern).collect(),
        Notation::Textbook if text.contains(['=', '/']) => quoted(text),
        _ if text.chars().all(is_plain) => token(text).into_owned(),
        _ => quoted(text),
    }
}

fn is_mark(c: char) -> bool {
    unicode_normalization::char::is_combining_mark(c)
}

/// The character `c` as a pattern writes it, escaped if necessary.
fn in_pattern(c: char) -> String {
    match c {
        _ if regex_syntax::is_meta_character(c) || c == '/' => format!("\\{c}"),
        ' ' => r"\x20".into(),
        _ if c.is_ascii_graphic() || (c.is_alphanumeric() && is_stable(c) && !is_mark(c)) => c.into(),
        _ => crate::automaton::show::escape(c),
    }
}
