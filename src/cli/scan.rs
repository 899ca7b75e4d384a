//! `fsac scan`.

use std::io::{self, Write};
use std::path::PathBuf;

use super::flags::Flags;
use super::input::{self, InputArgs, compiling, is_stdin};
use super::queries::WordPrinter;
use super::{Failure, Status, no_effect, output, report};
use crate::settings::Scanning;
use crate::{Code, Match, Problem, ScanOptions};

#[derive(clap::Args)]
#[command(after_help = "\
Prints a line per match: start, end and word, between tabs. The offsets count the text's characters from 0,
and exclude the end. Exit status 1 if there is no match.

Example:
  fsac scan names.txt novel.txt --whole-words --fold case")]
pub struct Args {
    #[command(flatten)]
    scanning: Flags<Scanning>,
    #[command(flatten)]
    input: InputArgs,
    /// The text, of any size; `-` for standard input
    #[arg(id = "scanned", value_name = "TEXT", default_value = "-")]
    text: PathBuf,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    if is_stdin(&args.input.file) && is_stdin(&args.text) {
        let problem = Problem::error(Code::Usage, "standard input cannot hold both the words and the text");
        return Err(problem.with_help("name a file for one of them").into());
    }
    let block = args.input.block(&mut Vec::new())?;
    let table = compiling(|| block.to_table())?;
    let options = args.scanning.apply(ScanOptions::new());
    let mut scanner = compiling(|| table.scanner(options))?;
    no_effect::mark_as_used("encoding");
    let mut has_match = false;
    output::to_stdout(|out: &mut dyn Write| {
        let mut lines = Lines { out, printer: WordPrinter::for_stdout(), written: Ok(()), has_match: &mut has_match };
        args.input.read.compiler().read_text(input::open(&args.text), |piece, warning| {
            report::problems(warning.as_slice());
            scanner.push(piece, |found| lines.print(&found))?;
            lines.flush()
        })?;
        scanner.finish(|found| lines.print(&found))?;
        lines.flush()
    })?;
    Ok(Status::yes_if(has_match))
}

/// Prints a line for each match.
struct Lines<'a> {
    out: &'a mut dyn Write,
    printer: WordPrinter,
    /// A scanner's visitor cannot fail, so an error waits here for the end of the piece.
    written: io::Result<()>,
    has_match: &'a mut bool,
}

impl Lines<'_> {
    fn print(&mut self, found: &Match) {
        *self.has_match = true;
        if self.written.is_ok() {
            let (chars, word) = (found.chars(), found.word());
            self.written = writeln!(self.out, "{}\t{}\t{}", chars.start, chars.end, self.printer.show(&word));
        }
    }

    fn flush(&mut self) -> Result<(), Failure> {
        std::mem::replace(&mut self.written, Ok(()))?;
        Ok(self.out.flush()?)
    }
}
