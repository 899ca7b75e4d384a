//! `fsac new`, `fsac completions` and `fsac man`.

use std::io::Write;
use std::path::PathBuf;

use clap::CommandFactory;

use super::{CommandLine, Failure, Status, output, report};
use crate::text::{spec_token, visible};
use crate::{Code, Problem};

#[derive(clap::Args)]
pub struct NewArgs {
    /// The file to write; it must not exist
    #[arg(value_name = "FILE.fsa")]
    file: PathBuf,
}

pub fn new(args: &NewArgs) -> Result<Status, Failure> {
    if args.file.symlink_metadata().is_ok() {
        return Err(Problem::error(Code::Usage, "this file exists already")
            .in_file(&args.file.to_string_lossy())
            .with_help("choose another name")
            .into());
    }
    output::check_extension(Some(&args.file), "fsa");
    let name = args.file.file_stem().unwrap_or_default().to_string_lossy();
    let file = args.file.file_name().unwrap_or_default().to_string_lossy();
    let lines = include_str!("starter.fsa.in").lines().map(|line| match line.starts_with('#') {
        true => line.replace("FILE", &visible(&file)),
        false => line.replace("NAME", &spec_token(&name)),
    });
    output::to(Some(&args.file), &[], |out: &mut dyn Write| {
        Ok(lines.into_iter().try_for_each(|line| writeln!(out, "{line}"))?)
    })?;
    report::note(&format!("Wrote {0}. Next: fsac compile {0}", args.file.display()));
    Ok(Status::Yes)
}

#[derive(clap::Args)]
pub struct CompletionsArgs {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn completions(args: &CompletionsArgs) -> Result<Status, Failure> {
    // The generator panics when it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut CommandLine::command(), "fsac", &mut script);
    output::to_stdout(|out: &mut dyn Write| Ok(out.write_all(&script)?))?;
    Ok(Status::Yes)
}

/// One page, with a section per command.
pub fn man() -> Result<Status, Failure> {
    let mut command = CommandLine::command().disable_help_subcommand(true);
    command.build();
    output::to_stdout(|out: &mut dyn Write| {
        let page = clap_mangen::Man::new(command.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        for subcommand in command.get_subcommands() {
            writeln!(out, ".SH \"FSAC {}\"\n.nf", subcommand.get_name().to_uppercase())?;
            verbatim(&subcommand.clone().term_width(72).render_long_help().to_string(), out)?;
        }
        writeln!(out, ".SH NOTES\n.nf")?;
        Ok(verbatim(super::AFTER_HELP, out)?)
    })?;
    Ok(Status::Yes)
}

/// Escapes for roff, characters beyond ASCII included, and ends the unfilled section.
fn verbatim(text: &str, out: &mut dyn Write) -> std::io::Result<()> {
    let escape = |c: char| match c {
        '\\' => r"\e".into(),
        '-' => r"\-".into(),
        _ if c.is_ascii() => c.to_string(),
        _ => format!(r"\[u{:04X}]", c as u32),
    };
    text.lines().try_for_each(|line| writeln!(out, r"\&{}", line.chars().map(escape).collect::<String>()))?;
    writeln!(out, ".fi")
}
