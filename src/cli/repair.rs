//! `fsac repair`.

use std::io::Write;
use std::path::PathBuf;

use super::flags::Flags;
use super::input::{ReadArgs, is_stdin, reading};
use super::report::{self, Progress};
use super::{Failure, Status, no_effect, output};
use crate::settings::{GradingRules, Repairing};
use crate::text::counted;
use crate::{Code, Problem, Repair};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac repair solution.fsa answer.jff
  fsac repair solution.fsa answer.fsa --require dfa,complete --json

One edit adds, removes or redirects one edge on one symbol, turns a state final or back, sets the start, or adds
a state. The exit status is 0 if the answer is right or a repair is found, else 1.")]
pub struct Args {
    /// The model solution: any input
    reference: PathBuf,
    /// An automaton or a regular expression; `-` for standard input
    answer: PathBuf,
    /// Print JSON: `edits` in words, `steps` with the same as data, `minimal`, and the `repaired` automaton
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    rules: Flags<Repairing>,
    /// The block to take, of a spec with several; given twice, that of the reference and that of the answer
    #[arg(long, help_heading = "Input")]
    name: Vec<String>,
    #[command(flatten)]
    read: ReadArgs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    if is_stdin(&args.reference) && is_stdin(&args.answer) {
        return Err(Problem::error(Code::Usage, "standard input can hold only one of the two automata").into());
    }
    if args.name.len() > 2 {
        let problem = Problem::error(Code::Usage, "`--name` is given more than twice");
        return Err(problem.with_help("give one for the reference and one for the answer").into());
    }
    let name = |at: usize| args.name.get(at).map(String::as_str);
    let reference = args.read.read(&args.reference, name(0), &mut Vec::new())?.block()?;
    let grader = args.rules.apply(GradingRules::default()).grader(&reference)?;
    let answer = reading(&args.answer, |input| grader.read(input, name(1)))?;
    report::problems(&no_effect::hold_back(answer.warnings()));
    let repair = {
        let _progress = Progress::start("repairing");
        grader.repair(&answer)?
    };
    let text = match &repair {
        Some(repair) if args.json => repair.to_json()?,
        Some(repair) => in_words(repair),
        None if args.json => r#"{"edits": null, "steps": null, "minimal": false, "repaired": null}"#.into(),
        None => "The answer is wrong, and no repair was found.".into(),
    };
    output::to_stdout(|out: &mut dyn Write| Ok(writeln!(out, "{text}")?))?;
    Ok(Status::yes_if(repair.is_some()))
}

fn in_words(Repair { edits, is_minimal, .. }: &Repair) -> String {
    let heading = match (edits.len(), is_minimal) {
        (0, _) => return "The answer is right, and needs no edit.".into(),
        (1, true) => "1 edit makes the answer right:".into(),
        (count, true) => format!("{count} edits make the answer right, and no fewer will do:"),
        (count, false) => format!("The answer is right after {}, though fewer may do:", counted(count, "edit")),
    };
    (1..).zip(edits).fold(heading, |text, (number, edit)| format!("{text}\n{number}. {edit}"))
}
