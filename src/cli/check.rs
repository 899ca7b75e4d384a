//! `fsac check`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::input::{ReadArgs, reading};
use super::{Failure, Status, no_effect, report};
use crate::Severity;
use crate::text::counted;

#[derive(clap::Args)]
pub struct Args {
    /// Specs or other inputs; `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Let warnings fail the check, with exit status 1
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    read: ReadArgs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let (compiler, mut problems) = (args.read.compiler(), Vec::new());
    for file in &args.files {
        let found = no_effect::hold_back(&reading(file, |input| compiler.check(input)));
        report::problems(&found);
        problems.extend(found);
    }
    if std::io::stderr().is_terminal() {
        let count = |severity: Severity, noun: &str| {
            counted(problems.iter().filter(|problem| problem.severity() == severity).count(), noun)
        };
        let counts = [
            count(Severity::Error, "error"),
            count(Severity::Failed, "failed assertion"),
            count(Severity::Warning, "warning"),
        ];
        report::note(&format!("Checked {}: {}.", counted(args.files.len(), "file"), counts.join(", ")));
    }
    Ok(Status::after(&problems).max(Status::yes_if(!args.deny_warnings || problems.is_empty())))
}
