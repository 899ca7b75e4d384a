//! `fsac run`.

use super::flags::Flags;
use super::input::{InputArgs, compiling};
use super::queries::{WordPrinter, answer_batches};
use super::{Failure, Status, report};
use crate::Fold;
use crate::settings::Folding;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    fold: Flags<Folding>,
    #[command(flatten)]
    input: InputArgs,
    /// The words; `""` or `ε` is the empty one [default: the lines of standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let block = args.input.block(&mut Vec::new())?;
    // Whatever must be built is built now, and not at the first word.
    let fold = args.fold.apply(Fold::NONE);
    let table = compiling(|| match fold {
        Fold::NONE => block.accepts("").map(|_| None),
        _ => block.to_table().map(Some),
    })?;
    let verdicts = if report::has_colour(&std::io::stdout()) {
        ["\x1b[31mreject\x1b[0m", "\x1b[32maccept\x1b[0m"]
    } else {
        ["reject", "accept"]
    };
    let printer = WordPrinter::for_stdout();
    let mut has_warned = false;
    answer_batches(&args.words, &args.input, |typed, out| {
        let mut words: Vec<_> = typed.iter().map(|typed| block.clean(typed)).collect();
        let mut accepted =
            table.as_ref().map_or_else(|| block.accepts_each(&words), |table| Ok(table.contains_each(&words)))?;
        for (word, is_accepted) in words.iter_mut().zip(&mut accepted) {
            if let Some(table) = table.as_ref().filter(|_| !*is_accepted)
                && let Some(stored) = table.resolve(word, fold)?
            {
                (*word, *is_accepted) = (stored.into(), true);
            }
            if !has_warned && let Some(warning) = block.verdict_warning(word)? {
                report::problems(&[warning]);
                has_warned = true;
            }
            writeln!(out, "{}\t{}", verdicts[usize::from(*is_accepted)], printer.show(word))?;
        }
        Ok(!accepted.contains(&false))
    })
}
