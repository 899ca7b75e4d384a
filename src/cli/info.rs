//! `fsac info`.

use std::io::Write;

use super::input::{InputArgs, compiling};
use super::lowering::LoweringArgs;
use super::{Failure, Status, output};
use crate::settings::Shown;
use crate::text::{json_string, visible};
use crate::{Automaton, Error};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    lowering: LoweringArgs,
    /// Print JSON: an object, or an array of them for several automata
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let blocks = args.input.blocks(&mut Vec::new())?;
    let automata = compiling(|| args.lowering.lower(&blocks))?;
    args.lowering.report_methods(&automata);
    args.lowering.warn_of_unused_flags(&Shown::sizes(&automata));
    let descriptions: Vec<String> = compiling(|| {
        let describe = |automaton| if args.json { json(automaton) } else { Ok(text(automaton)) };
        automata.iter().map(describe).collect()
    })?;
    output::to_stdout(|out: &mut dyn Write| {
        Ok(match &descriptions[..] {
            [only] => writeln!(out, "{only}"),
            several if args.json => writeln!(out, "[{}]", several.join(",\n ")),
            several => writeln!(out, "{}", several.join("\n\n")),
        }?)
    })?;
    Ok(Status::Yes)
}

fn counts(automaton: &Automaton) -> [(&'static str, u64); 4] {
    [
        ("states", automaton.state_count() as u64),
        ("transitions", automaton.transition_count()),
        ("finals", automaton.final_count() as u64),
        ("symbols", automaton.alphabet().len() as u64),
    ]
}

/// The name and the sizes of `automaton`, a line each.
pub fn sizes(automaton: &Automaton) -> String {
    let counts: String = counts(automaton).iter().map(|(key, count)| format!("{key:<13}{count}\n")).collect();
    let (name, format) = (visible(automaton.block().name()), automaton.block().format());
    format!("name         {name}\nformat       {format}\nstage        {}\n{counts}", automaton.stage())
}

/// The sizes and the number of words. If counting the words reaches a limit, the sizes are still given.
fn text(automaton: &Automaton) -> String {
    let words = match automaton.word_count() {
        Ok(Some(count)) => count,
        Ok(None) => "infinite".into(),
        Err(_) => "finite, but not counted within the limits".into(),
    };
    format!("{}words        {words}", sizes(automaton))
}

/// As `text`, but it fails where the words cannot be counted, since `null` means infinitely many.
fn json(automaton: &Automaton) -> Result<String, Error> {
    let counts: String = counts(automaton).iter().map(|(key, count)| format!("\"{key}\": {count}, ")).collect();
    let words = automaton.word_count()?.unwrap_or("null".into());
    let format = automaton.block().format();
    let (name, stage) = (json_string(automaton.block().name()), automaton.stage());
    Ok(format!("{{\"name\": {name}, \"stage\": \"{stage}\", {counts}\"words\": {words}, \"format\": \"{format}\"}}"))
}
