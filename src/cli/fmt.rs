//! `fsac fmt`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::flags::Flags;
use super::input::{self, is_stdin, shown_name};
use super::output::{self, Durability};
use super::{Failure, Status, report};
use crate::settings::{Encoding, Limits};

#[derive(clap::Args)]
pub struct Args {
    /// The specs to format in place; `-` formats standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write nothing, and fail with the difference if a file is not formatted
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    encoding: Flags<Encoding>,
    #[command(flatten)]
    limits: Flags<Limits>,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let statuses = args.files.iter().map(|path| report::conclude(args.format(path)));
    Ok(statuses.max().unwrap_or(Status::Yes))
}

impl Args {
    fn format(&self, path: &Path) -> Result<Status, Failure> {
        let formatted = self.limits.apply(self.encoding.apply(input::compiler())).format_spec(input::open(path))?;
        let is_formatted = formatted.before() == formatted.after();
        if self.check {
            if !is_formatted {
                report::note(&format!("{} is not formatted:", shown_name(path)));
                output::report_difference(formatted.before(), formatted.after());
            }
            return Ok(Status::yes_if(is_formatted));
        }
        if is_stdin(path) {
            output::to_stdout(|out: &mut dyn Write| Ok(out.write_all(formatted.after().as_bytes())?))?;
        } else if !is_formatted {
            let saved = formatted.to_bytes()?;
            output::replace(path, Durability::OnlyCopy, |out: &mut dyn Write| Ok(out.write_all(&saved)?))?;
        }
        Ok(Status::Yes)
    }
}
