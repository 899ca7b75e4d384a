//! A `regex` block of the same language.

use std::io::Write;

use crate::automaton::show::{is_hidden, runs};
use crate::automaton::{Alphabet, Limits, Symbol};
use crate::emit::{Error, fsa};
use crate::pipeline::{Stage, Staged};
use crate::query::{Shape, Term, Terms, eliminate_states, short_expression};
use crate::spec::quote::{in_class, quoted, token};

pub fn write(automata: &[Staged], limits: Limits, out: &mut dyn Write) -> Result<(), Error> {
    // Elimination can reach a limit, so nothing is written before all of it is done.
    let blocks: Vec<Vec<u8>> = automata.iter().map(|staged| block(staged, limits)).collect::<Result<_, _>>()?;
    Ok(out.write_all(&blocks.join(&b'\n'))?)
}

fn block(staged: &Staged, limits: Limits) -> Result<Vec<u8>, Error> {
    // An earlier stage is asked for to see the expression of those very states.
    let express = if staged.stage == Stage::Min { short_expression } else { eliminate_states };
    let (terms, whole) = express(&staged.split(limits)?, limits)?;
    let alphabet = &**staged.alphabet();
    let mut printer = Printer { terms: &terms, alphabet, text: String::new(), is_used: vec![false; alphabet.len()] };
    printer.print(whole, limits)?;
    let mut out = Vec::new();
    writeln!(out, "regex {} {{", token(&staged.name))?;
    fsa::alphabet(alphabet, &printer.is_used, &mut out)?;
    writeln!(out, "  match {}\n}}", printer.text)?;
    Ok(out)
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
    text: String,
    is_used: Vec<bool>,
}

impl Printer<'_> {
    fn print(&mut self, whole: Term, limits: Limits) -> Result<(), Error> {
        let mut steps = vec![Step::Term(whole, Context::Choice)];
        while let Some(step) = steps.pop() {
            match step {
                Step::Term(term, context) => steps.extend(self.steps(term, context).into_iter().rev()),
                Step::Text(text) => self.text.push_str(text),
                Step::Count(count) => self.text.push_str(&format!("{{{count}}}")),
            }
            // Long symbols make the text larger than the terms that were counted.
            limits.check_transitions(2 * self.text.len())?;
        }
        Ok(())
    }

    fn steps(&mut self, term: Term, context: Context) -> Vec<Step> {
        let parts: Vec<Term> = self.terms.parts(term).collect();
        let repeated = |mark| (vec![Step::Term(parts[0], Context::Repetition), Step::Text(mark)], Context::Sequence);
        let (mut steps, binding) = match self.terms.shape(term) {
            Shape::Symbols => {
                self.symbols(term, context);
                return Vec::new();
            }
            Shape::Sequence if parts.is_empty() => return vec![Step::Text("ε")],
            Shape::Choice if parts.is_empty() => return vec![Step::Text("∅")],
            Shape::Sequence => (self.sequence(&parts), Context::Sequence),
            Shape::Choice => {
                let steps = parts.iter().flat_map(|&part| [Step::Text(" | "), Step::Term(part, Context::Choice)]);
                (steps.skip(1).collect(), Context::Choice)
            }
            Shape::Star => repeated("*"),
            Shape::Plus => repeated("+"),
            Shape::Optional => repeated("?"),
        };
        if binding < context {
            steps.insert(0, Step::Text("("));
            steps.push(Step::Text(")"));
        }
        steps
    }

    /// Single characters run together as words do. Anything else is set off by spaces.
    fn sequence(&self, factors: &[Term]) -> Vec<Step> {
        const FEWEST_TO_COUNT: usize = 4;
        let (mut steps, mut follows_letter) = (Vec::new(), false);
        for run in factors.chunk_by(|a, b| a == b) {
            let is_single = self.terms.size(run[0]) == 1;
            let is_counted = run.len() >= FEWEST_TO_COUNT || (!is_single && run.len() > 2);
            let is_letter = is_single && !is_counted && !self.alphabet.has_long_symbols();
            for &factor in if is_counted { &run[..1] } else { run } {
                let runs_on = steps.is_empty() || (follows_letter && is_letter);
                steps.extend((!runs_on).then_some(Step::Text(" ")));
                steps.push(Step::Term(factor, if is_counted { Context::Repetition } else { Context::Sequence }));
                follows_letter = is_letter;
            }
            steps.extend(is_counted.then_some(Step::Count(run.len())));
        }
        steps
    }

    fn symbols(&mut self, set: Term, context: Context) {
        const FEWEST_FOR_CLASS: usize = 3;
        let alphabet = self.alphabet;
        let words: Vec<[Symbol; 1]> = self.terms.symbols(set).map(|symbol| [symbol]).collect();
        words.iter().for_each(|[symbol]| self.is_used[symbol.index()] = true);
        let member = |&[symbol]: &[Symbol; 1]| alphabet.char(symbol).map(in_class);
        let members = runs(alphabet, &words).map(|run| match run {
            [first, .., last] => Some(format!("{}-{}", member(first)?, member(last)?)),
            _ => member(&run[0]),
        });
        let text = match members.collect::<Option<String>>() {
            _ if words.len() == 1 => symbol(alphabet.text(words[0][0])),
            _ if words.len() == alphabet.len() && words.len() >= FEWEST_FOR_CLASS && alphabet.is_declared() => {
                ".".into()
            }
            Some(members) if words.len() >= FEWEST_FOR_CLASS => format!("[{members}]"),
            _ => {
                let choices: Vec<String> = words.iter().map(|&[one]| symbol(alphabet.text(one))).collect();
                if context == Context::Choice { choices.join(" | ") } else { format!("({})", choices.join("|")) }
            }
        };
        self.text.push_str(&text);
    }
}

/// In quotes if it could be taken for an operator or the empty word, or join its neighbour.
fn symbol(text: &str) -> String {
    let is_plain = |c: char| {
        (c.is_alphanumeric() || "_=/<%~'".contains(c))
            && !"ελ".contains(c)
            && !is_hidden(c)
            && crate::automaton::unicode::is_stable(c)
    };
    if text.chars().all(is_plain) { token(text).into_owned() } else { quoted(text) }
}
