//! `fsac index`.

use std::io::Write;

use super::input::{InputArgs, compiling};
use super::queries::{WordPrinter, answer_each};
use super::{Failure, Status, output, report};
use crate::text::{cited, counted};

#[derive(clap::Args)]
#[command(after_help = "A word or rank that does not exist gives the line `-`, a note, and exit status 1.")]
pub struct Args {
    /// Ranks, from 0, to turn into words
    #[arg(long, value_name = "N", num_args = 1.., conflicts_with = "words")]
    at: Vec<u64>,
    #[command(flatten)]
    input: InputArgs,
    /// Words to turn into ranks [default: the lines of standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
}

/// Printed for a word or rank that does not exist, so that line n of the output still answers query n.
const ABSENT: &str = "-";

pub fn run(args: &Args) -> Result<Status, Failure> {
    let block = args.input.block(&mut Vec::new())?;
    let count = compiling(|| block.rank_count())?;
    if args.at.is_empty() {
        return answer_each(&args.words, &args.input, |typed, out| {
            let word = block.clean(typed);
            answer(block.rank(&word)?, || format!("{} is not a word", cited(&word)), out)
        });
    }
    let (printer, mut all_found) = (WordPrinter::for_stdout(), true);
    output::to_stdout(|out: &mut dyn Write| {
        for &rank in &args.at {
            let word = block.word_at(rank)?.map(|word| printer.show(&word).into_owned());
            all_found &=
                answer(word, || format!("no word has rank {rank}: there are {}", counted(count, "word")), out)?;
        }
        Ok(())
    })?;
    Ok(Status::yes_if(all_found))
}

fn answer(
    found: Option<impl std::fmt::Display>,
    why_not: impl FnOnce() -> String,
    out: &mut dyn Write,
) -> Result<bool, Failure> {
    match &found {
        Some(found) => writeln!(out, "{found}")?,
        None => {
            report::note(&why_not());
            writeln!(out, "{ABSENT}")?;
        }
    }
    Ok(found.is_some())
}
