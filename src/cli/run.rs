//! `fsac run`.

use super::input::InputArgs;
use super::queries::{WordPrinter, answer_each, cleaner};
use super::{Failure, Status, report};
use crate::automaton::Alphabet;
use crate::pipeline::{Block, Body, Recognizer};
use crate::tarjan::Cells;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The words; `""` or `ε` is the empty one [default: the lines of standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let block = args.input.block(&mut Vec::new())?;
    if let Body::Table { header, bytes } = &block.body {
        return judge(args, &block, &header.alphabet, |word| Cells::new(header, bytes).contains(word));
    }
    let mut recognizer = args.input.work(|| Ok(Recognizer::new(&block, args.input.limits())?))?;
    judge(args, &block, &recognizer.alphabet().clone(), |word| recognizer.accepts(word))
}

fn judge(
    args: &Args,
    block: &Block,
    alphabet: &Alphabet,
    mut accepts: impl FnMut(&str) -> bool,
) -> Result<Status, Failure> {
    let verdicts = if report::has_colour(&std::io::stdout()) {
        ["\x1b[31mreject\x1b[0m", "\x1b[32maccept\x1b[0m"]
    } else {
        ["reject", "accept"]
    };
    let clean = cleaner(block, alphabet, args.input.limits());
    let printer = WordPrinter::for_stdout();
    answer_each(&args.words, &args.input, |typed, out| {
        let word = clean(typed);
        let is_accepted = accepts(word);
        writeln!(
            out,
            "{}\t{}",
            verdicts[usize::from(is_accepted)],
            printer.show(&crate::automaton::unicode::nfc(word))
        )?;
        Ok(is_accepted)
    })
}
