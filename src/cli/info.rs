//! `fsac info`.

use std::io::Write;

use super::input::{InputArgs, compiling};
use super::lowering::LoweringArgs;
use super::{Failure, Status, output};
use crate::settings::Shown;
use crate::text::{cited, json_string, visible};
use crate::{Automaton, Entry, Error, ListSummary};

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
    let report = args.input.report(&mut Vec::new())?;
    let (blocks, list) = (report.blocks()?, report.list_summary());
    let automata = compiling(|| args.lowering.lower(&blocks))?;
    args.lowering.report_methods(&automata);
    args.lowering.warn_of_unused_flags(&Shown::sizes(&automata));
    let descriptions: Vec<String> = compiling(|| {
        let describe = |automaton| if args.json { json(automaton, list) } else { Ok(text(automaton, list)) };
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

/// The sizes, the number of words, and how a list was read.
/// If counting the words reaches a limit, the sizes are still given.
fn text(automaton: &Automaton, list: Option<&ListSummary>) -> String {
    let words = match automaton.word_count() {
        Ok(Some(count)) => count,
        Ok(None) => "infinite".into(),
        Err(_) => "finite, but not counted within the limits".into(),
    };
    let list = list.map(list_text).unwrap_or_default();
    format!("{}words        {words}{list}", sizes(automaton))
}

/// How a word list was read, with a line break before each line.
fn list_text(list: &ListSummary) -> String {
    let separator = match list.separator.as_deref() {
        None => "none: each line is a word".into(),
        Some(name @ ("tab" | "space")) => name.into(),
        Some("aligned") => "two spaces or more".into(),
        Some("counts") => "the spaces between a word and its numbers".into(),
        Some("hunspell") => "Hunspell's `/`".into(),
        Some(text) => format!("`{}`", visible(text)),
    };
    let guessed = if list.is_guessed { " (guessed)" } else { "" };
    let numbers: Vec<String> = list.first_skipped.iter().map(usize::to_string).collect();
    let skipped = match list.skipped_lines {
        0 => "no lines".into(),
        1 => format!("line {}", numbers[0]),
        count if count == numbers.len() => format!("lines {}", numbers.join(", ")),
        count => format!("{count} lines: {}, …", numbers.join(", ")),
    };
    let entry = |(index, Entry { word, value, weight, .. }): (usize, Entry)| {
        let value = value.map(|value| format!(", value {}", cited(value))).unwrap_or_default();
        let weight = weight.map(|weight| format!(", weight {weight}")).unwrap_or_default();
        format!("\n{:<13}{}{value}{weight}", if index == 0 { "first rows" } else { "" }, cited(word))
    };
    let entries: String = list.first_entries().enumerate().map(entry).collect();
    format!("\nseparator    {separator}{guessed}\ncolumns      {}\nskipped      {skipped}{entries}", list.columns)
}

/// The key `list` with how a word list was read, after a comma.
fn list_json(list: &ListSummary) -> String {
    let text = |text: Option<&str>| text.map_or("null".into(), json_string);
    let entry = |Entry { word, value, weight, .. }: Entry| {
        let weight = weight.map_or("null".into(), |weight| weight.to_string());
        format!("{{\"word\": {}, \"value\": {}, \"weight\": {weight}}}", json_string(word), text(value))
    };
    let ListSummary { is_guessed, columns, skipped_lines, first_skipped, .. } = list;
    let (separator, entries) = (text(list.separator.as_deref()), Vec::from_iter(list.first_entries().map(entry)));
    format!(
        ", \"list\": {{\"separator\": {separator}, \"guessed\": {is_guessed}, \"columns\": {columns}, \
         \"skipped_lines\": {skipped_lines}, \"first_skipped\": {first_skipped:?}, \"first_entries\": [{}]}}",
        entries.join(", ")
    )
}

/// As `text`, but it fails where the words cannot be counted, since `null` means infinitely many.
fn json(automaton: &Automaton, list: Option<&ListSummary>) -> Result<String, Error> {
    let counts: String = counts(automaton).iter().map(|(key, count)| format!("\"{key}\": {count}, ")).collect();
    let words = automaton.word_count()?.unwrap_or("null".into());
    let format = automaton.block().format();
    let list = list.map(list_json).unwrap_or_default();
    let (name, stage) = (json_string(automaton.block().name()), automaton.stage());
    Ok(format!(
        "{{\"name\": {name}, \"stage\": \"{stage}\", {counts}\"words\": {words}, \"format\": \"{format}\"{list}}}"
    ))
}
