//! A spec with a `regex` block of the same language, found by state elimination.

use std::io::Write;

use crate::automaton::Limits;
use crate::automaton::show::cited;
use crate::emit::{EmitError, fsa};
use crate::pipeline::{Stage, Staged};
use crate::regex::Notation;
use crate::regex::{eliminate_states, short_expression};
use crate::source::{Code, Problem, message, set};
use crate::spec::print_term;
use crate::spec::quote::token;

pub fn write(automata: &[Staged], notation: Notation, limits: Limits, out: &mut dyn Write) -> Result<(), EmitError> {
    // Elimination can reach a limit, so nothing is written before all of it is done.
    let blocks: Vec<Vec<u8>> =
        automata.iter().map(|staged| block_text(staged, notation, limits)).collect::<Result<_, _>>()?;
    Ok(out.write_all(&blocks.join(&b'\n'))?)
}

/// The text of one block. Fails if the notation cannot express a symbol, or the expression outgrows `limits`.
fn block_text(staged: &Staged, notation: Notation, limits: Limits) -> Result<Vec<u8>, EmitError> {
    let alphabet = &**staged.alphabet();
    if let Some(long) = alphabet.texts().find(|text| notation == Notation::Pattern && text.chars().nth(1).is_some()) {
        let problem = Problem::error(
            Code::Inexpressible,
            format!("a pattern cannot hold the symbol {}: it reads one character at a time", cited(long)),
        );
        return Err(problem
            .help(message!["use ", set("notation", "match"), " or ", set("notation", "textbook")])
            .into());
    }
    // At `min`, the aim is a short expression. Someone who asks for an earlier stage wants to see what eliminating
    // exactly those states gives.
    let express = if staged.stage == Stage::Min { short_expression } else { eliminate_states };
    let (terms, whole) = express(&staged.split(limits)?, limits)?;
    let printed = print_term(&terms, whole, alphabet, notation, limits)?;
    let mut out = Vec::new();
    writeln!(out, "regex {} {{", token(&staged.name))?;
    fsa::write_alphabet(alphabet, &printed.is_used, &mut out)?;
    let slash = if notation == Notation::Pattern { "/" } else { "" };
    writeln!(out, "  {notation} {slash}{}{slash}\n}}", printed.text)?;
    Ok(out)
}
