//! `fsac words`.

use std::io::{self, Write};

use super::flags::Flags;
use super::input::{InputArgs, compiling};
use super::queries::{WordPrinter, no_data_warning};
use super::{Failure, Status, output, report};
use crate::settings::{Group, Searching};
use crate::text::cited;
use crate::{Block, Code, Problem, Table, WordOptions};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac words counts.fsb --prefix th --top 10                     the likeliest completions
  fsac words counts.fsb --near teh --transpositions --top 5      spelling suggestions
  fsac words words.txt --like 'c?t*' --fold case                 a crossword
  fsac words task.fsa --length 6 --random 5 --seed 1 --rejected  test words for a sheet
  fsac words forms.fsb --values --weights                        all of a table, between tabs")]
#[command(mut_arg("seed", |flag| flag.requires("random")))]
pub struct Args {
    #[command(flatten)]
    search: Flags<Searching>,
    /// The N heaviest; with `--near`, the nearest, and of those the heaviest
    #[arg(long, value_name = "N")]
    top: Option<u64>,
    /// Draw K words, uniformly and with no repeats; an infinite language needs `--length`; `--seed` repeats a draw
    #[arg(long, value_name = "K", conflicts_with_all = ["top", "near"])]
    random: Option<u64>,
    /// Stop after this many words
    #[arg(long, value_name = "N")]
    limit: Option<u64>,
    /// Add a column with the word's value, and a line for each further value
    #[arg(long, conflicts_with = "rejected")]
    values: bool,
    /// Add a last column with the word's weight; its further lines have 0, since weights add up when they are read
    #[arg(long, conflicts_with = "rejected")]
    weights: bool,
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let block = args.input.block(&mut Vec::new())?;
    let mut options = args.search.apply(WordOptions::new().heaviest_first(args.top.is_some()));
    report::problems(&Searching::misplaced(&options, &()));
    if args.top.is_some() && args.search.get("near").is_none() && !block.has_weights() {
        report::note("These words have no weights, so the first ones are the top. `--weight-column` reads weights.");
    }
    let own_seed = (args.random.is_some() && args.search.get("seed").is_none()).then(new_seed);
    options = own_seed.into_iter().fold(options, WordOptions::shuffled);
    let words = compiling(|| block.words(&options))?;
    if let Some(seed) = own_seed {
        report::note(&format!("`--seed {seed}` draws these again."));
    }
    let mut export = (args.values || args.weights).then(|| Export::new(&block, args)).transpose()?;
    let most = [args.limit, args.top, args.random].into_iter().flatten().fold(u64::MAX, u64::min);
    let (printer, mut count) = (WordPrinter::for_stdout(), 0);
    output::to_stdout(|out: &mut dyn Write| {
        for (_, word) in (0..most).zip(words) {
            match &mut export {
                Some(export) => export.write_word(&word?, &printer, out)?,
                None => writeln!(out, "{}", printer.show(&word?))?,
            }
            count += 1;
        }
        if args.random.is_some() && count < most {
            out.flush()?;
            report::note(&format!("That is all of them: {count}, not {most}."));
        }
        Ok(())
    })?;
    Ok(Status::Yes)
}

/// Prints words with their values and weights, as the rows that `--separator tab` reads.
struct Export {
    table: Table<'static>,
    with_values: bool,
    with_weights: bool,
    /// Whether there was a warning about a row that does not read back.
    has_warned: bool,
}

impl Export {
    fn new(block: &Block, args: &Args) -> Result<Self, Failure> {
        let (with_values, with_weights) = (args.values && block.has_values(), args.weights && block.has_weights());
        let lacking = [(args.values && !with_values, "values"), (args.weights && !with_weights, "weights")];
        report::problems(&Vec::from_iter(lacking.iter().filter(|it| it.0).map(|it| no_data_warning(it.1))));
        Ok(Self { table: compiling(|| block.to_table())?, with_values, with_weights, has_warned: false })
    }

    fn write_word(&mut self, word: &str, printer: &WordPrinter, out: &mut dyn Write) -> io::Result<()> {
        let mut values = if self.with_values { self.table.get(word).unwrap_or_default() } else { Vec::new() };
        self.warn_if_ambiguous(word, &values);
        // An empty field stands for no value.
        values.resize(values.len().max(1), String::new());
        let mut weight = self.table.weight(word).unwrap_or(0);
        for value in values {
            write!(out, "{}", printer.show(word))?;
            if self.with_values {
                write!(out, "\t{}", printer.show(&value))?;
            }
            if self.with_weights {
                write!(out, "\t{}", std::mem::take(&mut weight))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// Warns of the first word whose rows would be read as something else.
    fn warn_if_ambiguous(&mut self, word: &str, values: &[String]) {
        let has_value = |test: fn(&String) -> bool| values.iter().any(test);
        let cause = match () {
            () if self.has_warned => return,
            () if word.is_empty() => "it is empty",
            () if word.contains(['\t', '\n', '\r']) => "it holds a tab or a line break",
            () if has_value(String::is_empty) => "one of its values is empty",
            () if has_value(|value| value.contains(['\n', '\r'])) => "one of its values holds a line break",
            // In the last column a tab does no harm, since `--value-column 2-` takes the rest of the line.
            () if self.with_weights && has_value(|value| value.contains('\t')) => {
                "one of its values holds a tab, which moves the weight to a later column"
            }
            () => return,
        };
        self.has_warned = true;
        let message = format!("the word {} will not read back as it is: {cause}", cited(word));
        report::problems(&[
            Problem::warning(Code::Inexpressible, message).with_help("only an `.fsb` file holds it exactly")
        ]);
    }
}

/// A random seed that is short enough to type again.
fn new_seed() -> u64 {
    std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ()) % 1_000_000
}
