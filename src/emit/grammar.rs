//! A right-linear grammar of the same language: a nonterminal per state, and a rule per edge.

use std::io::{self, Write};

use super::fsa;
use crate::automaton::{Interner, StateId, Symbol};
use crate::pipeline::Staged;
use crate::spec::quote::{bare_terminal, quoted, token};

/// The length in bytes at which a rule goes on in the next line.
const LINE_WIDTH: usize = 100;

/// Writes a `grammar` block for each automaton.
pub fn write(automata: &[Staged], out: &mut dyn Write) -> io::Result<()> {
    for (position, staged) in automata.iter().enumerate() {
        write!(out, "{}", if position > 0 { "\n" } else { "" })?;
        write_block(staged, out)?;
    }
    Ok(())
}

fn write_block(staged: &Staged, out: &mut dyn Write) -> io::Result<()> {
    let alphabet = staged.alphabet();
    let starts: Vec<StateId> = staged.starts().collect();
    // The left side of the first rule is the start symbol, so the start states come first.
    let order: Vec<StateId> =
        starts.iter().copied().chain(staged.states().filter(|&state| !staged.is_start(state))).collect();
    let (new_start, names) = nonterminals(staged, &order, starts.len() > 1);
    let mut is_used = vec![false; alphabet.len()];
    for (word, _) in staged.states().flat_map(|state| staged.edges(state)) {
        for symbol in word.as_ref() {
            is_used[symbol.index()] = true;
        }
    }
    writeln!(out, "grammar {} {{", token(&staged.name))?;
    fsa::write_alphabet(alphabet, &is_used, out)?;
    if let Some(start) = new_start {
        write_rule(&start, starts.iter().map(|state| names[state.index()].clone()), out)?;
    }
    let terminal = |&symbol: &Symbol| match alphabet.text(symbol) {
        text if alphabet.is_declared() && text.chars().all(char::is_alphanumeric) => token(text).into_owned(),
        text => bare_terminal(text).unwrap_or_else(|| quoted(text)),
    };
    for &state in &order {
        let alternatives = staged.edges(state).into_iter().map(|(word, to)| {
            word.as_ref().iter().map(terminal).chain([names[to.index()].clone()]).collect::<Vec<_>>().join(" ")
        });
        write_rule(&names[state.index()], alternatives.chain(staged.is_final(state).then(|| "ε".into())), out)?;
    }
    writeln!(out, "}}")
}

/// Names the nonterminals: a new start symbol if `needs_start`, and one for each state. The states keep their names
/// if all of those are valid nonterminals. Otherwise they are S, A, B and so on in `order`, or are numbered if the
/// letters do not suffice. No nonterminal has the text of a terminal.
fn nonterminals(staged: &Staged, order: &[StateId], needs_start: bool) -> (Option<String>, Vec<String>) {
    let mut taken: Interner = staged.alphabet().texts().collect();
    let is_valid = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && token(name) == name
            && !name.contains(['|', '∣'])
            && taken.get(name).is_none()
    };
    let keeps_names = staged.states().all(|state| is_valid(staged.state_name(state)));
    let mut letters = "SABCDEFGHIJKLMNOPQRTUVWXYZ".chars();
    let are_few = order.len() < letters.clone().count();
    let mut distinct = |name: String| {
        let added = taken.add_distinct(name);
        taken.strings()[added].to_owned()
    };
    let mut names = vec![String::new(); order.len()];
    if keeps_names {
        names = staged.states().map(|state| distinct(staged.state_name(state).to_owned())).collect();
    }
    let new_start = needs_start.then(|| distinct(letters.next().into_iter().collect()));
    for state in order.iter().filter(|_| !keeps_names) {
        names[state.index()] =
            distinct(if are_few { letters.next().into_iter().collect() } else { format!("N{}", state.index()) });
    }
    (new_start, names)
}

/// Writes the rule for the nonterminal `left`. Without alternatives, its right side is `∅`.
fn write_rule(left: &str, alternatives: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let mut line = format!("  {left} ->");
    let mut is_first = true;
    for alternative in alternatives {
        if !is_first && line.len() + alternative.len() + 3 > LINE_WIDTH {
            writeln!(out, "{}", std::mem::replace(&mut line, "   ".into()))?;
        }
        line.extend([if std::mem::take(&mut is_first) { " " } else { " | " }, &alternative]);
    }
    writeln!(out, "{line}{}", if is_first { " ∅" } else { "" })
}
