//! AT&T text in the form that OpenFst, foma and HFST all read: four fields between tabs, with the
//! start state as 0 on the first line. OpenFst also needs the symbols file.

use std::io::Write;

use crate::automaton::show::cited;
use crate::automaton::{Alphabet, Edge, Limits, NfaState, Symbol};
use crate::emit::EmitError;
use crate::pipeline::Staged;
use crate::read::att::labels::{EPSILON, is_number, label_for_symbol};
use crate::source::{Code, Problem};

/// Writes the automaton after splitting its word labels. The format has one start state, so a new one with ε-arcs
/// is added if there are several.
pub fn write(staged: &Staged, limits: Limits, out: &mut dyn Write) -> Result<(), EmitError> {
    let mut nfa = staged.split(limits)?;
    let labels = labels(&nfa.alphabet)?;
    let label = |symbol: Option<Symbol>| symbol.map_or(EPSILON, |symbol| &labels[symbol.index()]);
    // If all labels are numbers, a reader takes `0` for ε. An arc with `@0@` shows that it is the digit, so a new
    // start state is added in that case too.
    let written = nfa.edges.iter().map(|edge| label(edge.label));
    let has_ambiguous_zero = written.clone().all(is_number) && written.clone().any(|label| label == "0");
    if nfa.starts.len() > 1 || has_ambiguous_zero {
        let from = NfaState::new(nfa.state_count());
        nfa.finals.push(false);
        nfa.edges.extend(std::mem::replace(&mut nfa.starts, vec![from]).into_iter().map(|to| Edge {
            from,
            label: None,
            to,
        }));
    }
    let start = nfa.starts[0];
    if !nfa.edges.iter().any(|edge| edge.from == start) {
        // The start state has no arc, so no other state is reachable. An arc of another state on the first line
        // would make that one the start state.
        return Ok(write!(out, "{}", if nfa.finals[start.index()] { "0\n" } else { "" })?);
    }
    let others = (0..nfa.state_count()).map(NfaState::new).filter(|&state| state != start);
    nfa.reorder(&[start].into_iter().chain(others).collect::<Vec<_>>());
    nfa.edges.sort_unstable();
    for edge in &nfa.edges {
        writeln!(out, "{}\t{}\t{2}\t{2}", edge.from.0, edge.to.0, label(edge.label))?;
    }
    Ok((0..nfa.state_count()).filter(|&state| nfa.finals[state]).try_for_each(|state| writeln!(out, "{state}"))?)
}

/// The warning for the first symbol with a vertical tab or a form feed. HFST splits fields there, and has no name
/// that could stand for these characters.
pub fn warning(staged: &Staged) -> Option<Problem> {
    let symbol = staged.alphabet().texts().find(|symbol| symbol.contains(['\u{B}', '\u{C}']))?;
    let message = format!("HFST cannot read the symbol {}: it divides fields at all white space", cited(symbol));
    Some(Problem::warning(Code::Inexpressible, message).help("foma and OpenFst read it; for HFST, rename the symbol"))
}

/// Writes OpenFst's symbols file, in which ε has the number 0.
pub fn write_symbols(staged: &Staged, out: &mut dyn Write) -> Result<(), EmitError> {
    let labels = labels(staged.alphabet())?;
    let names = [EPSILON].into_iter().chain(labels.iter().map(String::as_str));
    Ok(names.enumerate().try_for_each(|(number, name)| writeln!(out, "{name}\t{number}"))?)
}

/// How each symbol is spelled. Fails for a symbol that the format would take for something else.
fn labels(alphabet: &Alphabet) -> Result<Vec<String>, Problem> {
    let refusal = |symbol: &str| {
        Problem::error(
            Code::Inexpressible,
            format!("AT&T text cannot hold the symbol {}: it would be read as something else", cited(symbol)),
        )
        .help("rename the symbol, or write `fsa`, `json` or `dot`")
    };
    alphabet.texts().map(|symbol| label_for_symbol(symbol).ok_or_else(|| refusal(symbol))).collect()
}
