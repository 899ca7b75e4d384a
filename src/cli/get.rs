//! `fsac get`.

use super::flags::Flags;
use super::input::{InputArgs, compiling};
use super::queries::{WordPrinter, answer_batches, no_data_warning};
use super::{Failure, Status, report};
use crate::settings::Folding;
use crate::text::cited;
use crate::{Error, Fold, Table, WordOptions};

#[derive(clap::Args)]
#[command(after_help = "\
Prints the word, a tab and a value, a line per value. A missing word gives a note and exit status 1.

Example:
  fsac compile forms.csv --column 1 --value-column 2 -o lemmas.fsb
  fsac get lemmas.fsb mice")]
pub struct Args {
    #[command(flatten)]
    fold: Flags<Folding>,
    #[command(flatten)]
    input: InputArgs,
    /// The words [default: the lines of standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    const MAX_NOTES: usize = 20;
    let block = args.input.block(&mut Vec::new())?;
    let table = compiling(|| block.to_table())?;
    if !table.has_values() {
        report::problems(&[no_data_warning("values")]);
    }
    let (printer, fold, mut missing) = (WordPrinter::for_stdout(), args.fold.apply(Fold::NONE), 0);
    answer_batches(&args.words, &args.input, |typed, out| {
        let words: Vec<_> = typed.iter().map(|typed| block.clean(typed)).collect();
        for (word, values) in words.iter().zip(table.get_each(&words)) {
            let entries = match fold {
                Fold::NONE => Vec::from_iter(values.map(|values| (word.to_string(), values))),
                _ => folding_alike(&table, word, fold)?,
            };
            for (word, values) in &entries {
                for value in values {
                    writeln!(out, "{}\t{}", printer.show(word), printer.show(value))?;
                }
            }
            let is_missing = entries.is_empty() && !(word.is_empty() && args.words.is_empty());
            missing += usize::from(is_missing);
            if is_missing && missing <= MAX_NOTES {
                let last = if missing == MAX_NOTES { "; further missing words get no note" } else { "" };
                report::note(&format!("{} is not a word{last}", cited(word)));
            }
        }
        Ok(missing == 0)
    })
}

/// The words that equal `word` if `fold` is ignored, heaviest first, each with its values.
fn folding_alike(table: &Table, word: &str, fold: Fold) -> Result<Vec<(String, Vec<String>)>, Error> {
    let words =
        table.top(&WordOptions::new().near(word, 0).fold(fold), if table.has_values() { usize::MAX } else { 1 })?;
    Ok(words.into_iter().filter_map(|found| table.get(&found.word).map(|values| (found.word, values))).collect())
}
