//! `fsac words`.

use std::io::Write;

use super::flags::Flags;
use super::input::{InputArgs, compiling};
use super::queries::WordPrinter;
use super::{Failure, Status, output, report};
use crate::WordOptions;
use crate::settings::{Group, Searching};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac words counts.fsb --prefix th --top 10                     the likeliest completions
  fsac words counts.fsb --near teh --transpositions --top 5      spelling suggestions
  fsac words words.txt --like 'c?t*' --fold case                 a crossword
  fsac words task.fsa --length 6 --random 5 --seed 1 --rejected  test words for a sheet")]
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
    let most = [args.limit, args.top, args.random].into_iter().flatten().fold(u64::MAX, u64::min);
    let (printer, mut count) = (WordPrinter::for_stdout(), 0);
    output::to_stdout(|out: &mut dyn Write| {
        for (_, word) in (0..most).zip(words) {
            writeln!(out, "{}", printer.show(&word?))?;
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

/// A random seed that is short enough to type again.
fn new_seed() -> u64 {
    std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ()) % 1_000_000
}
