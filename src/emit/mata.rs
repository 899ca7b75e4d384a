//! Mata's explicit NFA format, in the subset that Mata itself reads: no ε, states named `q…`, and `%Alphabet-auto`.

use std::io::Write;

use crate::automaton::Limits;
use crate::automaton::show::cited;
use crate::emit::EmitError;
use crate::lower::remove_epsilon;
use crate::pipeline::Staged;
use crate::source::{Code, Problem};

/// Writes the automaton after splitting its word labels and removing ε.
pub fn write(staged: &Staged, limits: Limits, out: &mut dyn Write) -> Result<(), EmitError> {
    let nfa = remove_epsilon(&staged.split(limits)?, limits)?;
    let tokens: Vec<String> = nfa.alphabet.texts().map(token).collect::<Result<_, _>>()?;
    write!(out, "@NFA-explicit\n%Alphabet-auto\n%Initial")?;
    nfa.starts.iter().try_for_each(|start| write!(out, " q{}", start.0))?;
    write!(out, "\n%Final")?;
    (0..nfa.state_count()).filter(|&state| nfa.finals[state]).try_for_each(|state| write!(out, " q{state}"))?;
    writeln!(out)?;
    for edge in &nfa.edges {
        writeln!(out, "q{} {} q{}", edge.from.0, tokens[edge.label.index()], edge.to.0)?;
    }
    Ok(())
}

/// The warning for the first symbol that Mata itself misreads, quotes or not.
pub fn warning(staged: &Staged) -> Option<Problem> {
    staged.alphabet().texts().find_map(|symbol| {
        let fault = match symbol {
            _ if symbol.contains('\\') => "it keeps both backslashes of `\\\\`",
            _ if symbol.starts_with(['&', '|', '!']) || matches!(symbol, "(" | ")") => {
                "it takes it for a part of a formula"
            }
            _ => return None,
        };
        let problem = Problem::warning(
            Code::Inexpressible,
            format!("Mata itself misreads the symbol {}: {fault}", cited(symbol)),
        );
        Some(problem.help("fsac reads the file back; for Mata, rename the symbol"))
    })
}

/// A symbol as Mata's format spells it, in quotes unless it is alphanumeric. Fails for a line break or NUL.
fn token(symbol: &str) -> Result<String, Problem> {
    if symbol.contains(['\n', '\r', '\0']) {
        return Err(Problem::error(
            Code::Inexpressible,
            format!("Mata's format has no way to write the symbol {}", cited(symbol)),
        )
        .help("rename the symbol, or write `fsa`, `json` or `dot`"));
    }
    if symbol.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return Ok(symbol.to_owned());
    }
    Ok(format!("\"{}\"", symbol.replace('\\', r"\\").replace('"', "\\\"")))
}
