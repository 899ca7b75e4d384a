//! The input formats, and their file extensions.

use std::path::Path;

use crate::automaton::choices;

choices! {
    /// The formats of input.
    pub enum Format {
        /// A spec
        Fsa = "fsa",
        /// A word list, one word a line
        Words = "words",
        /// A compiled table
        Fsb = "fsb" | "binary",
        /// Mata's `.mata` and `.vtf`
        Mata = "mata" | "vtf",
        /// The `.ba` of RABIT and Walnut's benchmarks
        Ba = "ba",
        /// JFLAP's finite automata and regular expressions
        Jff = "jff" | "jflap",
        /// AT&T text from OpenFst, foma or HFST
        Att = "att",
        /// A graph for Graphviz
        Dot = "dot" | "gv",
        /// A transition table, as fsac prints it or as people type one
        Table = "table",
        /// The JSON that fsac writes
        Json = "json",
        /// Just an expression, as `match` has it
        Match = "match",
        /// Just an expression, as in textbooks: `(a+b)*abb`
        Textbook = "textbook",
        /// Just an expression, as in programming languages, without slashes
        Pattern = "pattern",
    }
}

impl Format {
    /// The format that the extension of `path` stands for. A final `.gz` is ignored.
    pub(crate) fn of_extension(path: &Path) -> Option<Self> {
        Some(match super::gzip::without_gz_extension(path).extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "fsa" => Self::Fsa,
            "fsb" => Self::Fsb,
            "mata" | "vtf" => Self::Mata,
            "ba" => Self::Ba,
            "jff" | "jflap" => Self::Jff,
            "att" => Self::Att,
            "dot" | "gv" => Self::Dot,
            "words" | "dic" | "csv" | "tsv" => Self::Words,
            _ => return None,
        })
    }
}
