//! Reads OpenFst's symbols file, which has a name and a number on each line. Number 0 is ε, whatever its name.

use std::path::Path;

use hashbrown::HashMap;

use super::labels::LabelMeaning;
use crate::automaton::Cost;
use crate::automaton::show::cited;
use crate::read::ReadContext;
use crate::read::nfa_builder::NfaBuilder;
use crate::source::{Code, InputKind, Problem, TextDecoder, message, setting};

/// The two directions of a symbols file.
#[derive(Default)]
pub struct SymbolTable {
    /// The number of each name.
    numbers: HashMap<String, u64>,
    /// The first name of each number.
    names: HashMap<u64, String>,
}

impl SymbolTable {
    /// Reads the symbols file that the options name, if they name one.
    pub fn from_options(context: &mut ReadContext) -> Result<Option<Self>, Problem> {
        context.options.symbols.as_ref().map(|path| Self::read(path, context)).transpose()
    }

    fn read(path: &Path, context: &mut ReadContext) -> Result<Self, Problem> {
        context.files.push(path.to_owned());
        let (name, options) = (path.display().to_string(), context.options);
        let file = options.open(path).map_err(|error| Problem::unreadable(&error).in_file(&name))?;
        let mut decoder = TextDecoder::new(file, &name, options.encoding, InputKind::File, options.limits);
        let mut table = Self::default();
        while decoder.advance()? {
            for line in decoder.lines().filter(|line| !line.trim().is_empty()) {
                let entry = line.trim_end().rsplit_once([' ', '\t']).and_then(|(name, number)| {
                    let trimmed = name.trim_matches([' ', '\t']);
                    // A name of only white space is the space symbol.
                    Some((if trimmed.is_empty() { " " } else { trimmed }, number.parse().ok()?))
                });
                let Some((name, number)) = entry else {
                    let problem = Problem::error(Code::Syntax, "expected a symbol and its number");
                    return Err(decoder.locate(problem.help("write one pair a line, as in `<eps> 0`"), line, ""));
                };
                table.numbers.insert(name.to_owned(), number);
                table.names.entry(number).or_insert_with(|| name.to_owned());
            }
            options.limits.check_cost(table.numbers.len(), Cost::subsets_each(1, "symbols in a symbols file"))?;
        }
        decoder.warning.into_iter().for_each(|warning| context.report(warning));
        Ok(table)
    }

    /// Replaces the labels in `builder` by the symbols that they stand for. If every label is a name in the table they
    /// are read as names, and otherwise as numbers. Fails if neither fits.
    pub fn apply(&self, builder: &mut NfaBuilder) -> Result<(), Problem> {
        let labels = builder.symbols().strings();
        let unknown = labels.iter().find(|&label| !self.numbers.contains_key(label));
        let by_number = |label: &str| self.names.get(&label.parse::<u64>().ok()?);
        if let Some(label) = unknown.filter(|_| !labels.iter().all(|label| label == "0" || by_number(label).is_some()))
        {
            return Err(Problem::error(
                Code::UnknownSymbol,
                format!("the label {} is not in the symbols file", cited(label)),
            )
            .help(message!["give ", setting("symbols"), " the file that the automaton was compiled with"]));
        }
        let are_names = unknown.is_none();
        builder.rename_symbols(|label| {
            let name = if are_names { label } else { by_number(label)? };
            LabelMeaning::of(name).symbol().filter(|_| self.numbers[name] != 0)
        });
        Ok(())
    }
}
