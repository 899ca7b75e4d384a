//! `fsac check`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::input::ReadArgs;
use super::{Failure, Status, report};
use crate::automaton::show::counted;
use crate::source::Severity;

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
    let mut severities = Vec::new();
    for file in &args.files {
        severities.extend(args.read.load(file).problems.iter().map(|problem| problem.severity()));
    }
    if std::io::stderr().is_terminal() {
        let count = |severity: Severity, noun: &str| {
            counted(severities.iter().filter(|&&found| found == severity).count(), noun)
        };
        let counts = [
            count(Severity::Error, "error"),
            count(Severity::Failed, "failed assertion"),
            count(Severity::Warning, "warning"),
        ];
        report::note(&format!("Checked {}: {}.", counted(args.files.len(), "file"), counts.join(", ")));
    }
    Ok(Status::after(severities.iter().copied().max())
        .max(Status::yes_if(!args.deny_warnings || severities.is_empty())))
}
