//! `fsac scan`.

use std::io::{self, Write};
use std::path::PathBuf;

use super::flags::Flags;
use super::input::{self, InputArgs, compiling, is_stdin};
use super::queries::{WordPrinter, no_data_warning};
use super::{Failure, Status, no_effect, output, report};
use crate::settings::Scanning;
use crate::{Block, Code, Match, Problem, ScanOptions};

#[derive(clap::Args)]
#[command(after_help = "\
Prints a line per match: start, end and word, between tabs. The offsets count the text's characters from 0,
and exclude the end. Exit status 1 if there is no match.

Example:
  fsac scan names.txt novel.txt --whole-words --fold case")]
pub struct Args {
    #[command(flatten)]
    scanning: Flags<Scanning>,
    /// Add a column for each value of the word
    #[arg(long)]
    values: bool,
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
    if args.values && !table.has_values() {
        report::problems(&[no_data_warning("values")]);
    }
    no_effect::mark_as_used("encoding");
    let mut has_match = false;
    let mut check = MatchCheck { block: &block, options, text: Some(String::new()) };
    output::to_stdout(|out: &mut dyn Write| {
        let printer = WordPrinter::for_stdout();
        let mut lines = Lines { out, printer, with_values: args.values, written: Ok(()), has_match: &mut has_match };
        args.input.read.compiler().read_text(input::open(&args.text), |piece, warning| {
            report::problems(warning.as_slice());
            scanner.push(piece, |found| lines.print(&found))?;
            lines.flush()?;
            check.push(piece)
        })?;
        scanner.finish(|found| lines.print(&found))?;
        lines.flush()
    })?;
    check.finish()?;
    Ok(Status::yes_if(has_match))
}

/// Prints the first [`Block::scan_warning`] about a text that arrives in pieces.
struct MatchCheck<'a> {
    block: &'a Block,
    options: ScanOptions,
    /// The text that has not been checked yet. `None` once there was a warning.
    text: Option<String>,
}

impl MatchCheck<'_> {
    fn push(&mut self, piece: &str) -> Result<(), Failure> {
        // Each check may build a table, so it takes much text at once.
        const BATCH_BYTES: usize = 1 << 20;
        let Some(text) = &mut self.text else { return Ok(()) };
        text.push_str(piece);
        if text.len() < BATCH_BYTES {
            return Ok(());
        }
        let end = text.rfind('\n').map_or(text.len(), |at| at + 1);
        let warning = self.block.scan_warning(&text[..end], self.options)?;
        text.drain(..end);
        report::problems(warning.as_slice());
        self.text.take_if(|_| warning.is_some());
        Ok(())
    }

    fn finish(self) -> Result<(), Failure> {
        report::problems(self.block.scan_warning(&self.text.unwrap_or_default(), self.options)?.as_slice());
        Ok(())
    }
}

/// Prints a line for each match.
struct Lines<'a> {
    out: &'a mut dyn Write,
    printer: WordPrinter,
    with_values: bool,
    /// A scanner's visitor cannot fail, so an error waits here for the end of the piece.
    written: io::Result<()>,
    has_match: &'a mut bool,
}

impl Lines<'_> {
    fn print(&mut self, found: &Match) {
        *self.has_match = true;
        if self.written.is_ok() {
            self.written = self.write_line(found);
        }
    }

    fn write_line(&mut self, found: &Match) -> io::Result<()> {
        let (chars, word) = (found.chars(), found.word());
        write!(self.out, "{}\t{}\t{}", chars.start, chars.end, self.printer.show(&word))?;
        for value in if self.with_values { found.values() } else { Vec::new() } {
            write!(self.out, "\t{}", self.printer.show(&value))?;
        }
        writeln!(self.out)
    }

    fn flush(&mut self) -> Result<(), Failure> {
        std::mem::replace(&mut self.written, Ok(()))?;
        Ok(self.out.flush()?)
    }
}
