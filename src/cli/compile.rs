//! `fsac compile`.

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::flags::{Flags, one_of};
use super::info::sizes;
use super::input::{InputArgs, compiling, is_stdin};
use super::lowering::LoweringArgs;
use super::report::{self, Progress};
use super::{Failure, Status, output, watch};
use crate::settings::{Figures, FromValue, Group, Named, Outputs, Shown};
use crate::{Automaton, Code, Emit, Figure, FigureOptions, Problem, Style};

/// A terminal gets a summary in place of a table with more rows.
const MAX_ROWS_ON_TERMINAL: usize = 1000;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac compile spec.fsa --stage dfa                      the subset table
  fsac compile spec.fsa --emit tarjan --style csv        the Tarjan array
  fsac compile spec.fsa --stage all --emit pdf -o slides a figure per stage, in a folder
  fsac compile words.txt -o words.fsb                    a packed lexicon")]
pub struct Args {
    #[command(flatten)]
    lowering: LoweringArgs,
    /// What to write [default: by the extension of OUT, else table]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<Emit>())]
    emit: Option<Emit>,
    #[command(flatten)]
    outputs: Flags<Outputs>,
    /// The file to write, or a folder for a file per block and stage; `-` prints even a huge table
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write nothing, and fail with the difference if OUT is out of date
    #[arg(long, requires = "output")]
    check: bool,
    /// Compile again on each save
    #[arg(long, conflicts_with = "check")]
    watch: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    figures: Flags<Figures>,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let format = args.format()?;
    if !args.watch {
        return compile(args, format, &mut Vec::new());
    }
    if is_stdin(&args.input.file) {
        return Err(Problem::error(Code::Usage, "`--watch` needs a file, not standard input").into());
    }
    watch::run(|files| compile(args, format, files))
}

impl Args {
    /// The extension of OUT in lower case, unless OUT is a folder.
    fn extension(&self) -> Option<String> {
        self.output.as_deref().filter(|path| !names_folder(path)).and_then(output::extension)
    }

    /// OUT, if it is a folder that gets a file per block and stage.
    fn folder(&self) -> Option<&Path> {
        let names_file = self.extension().is_some_and(|extension| Emit::of_extension(&extension).is_some());
        self.output
            .as_deref()
            .filter(|&path| names_folder(path) || (self.lowering.is_all() && !names_file && !is_stdin(path)))
    }

    /// The output format and the style of tables, from the flags or else the extension of OUT.
    fn format(&self) -> Result<(Emit, Style), Failure> {
        let style = self.outputs.get("style").and_then(|name| Named::<Style>::from_value(name.clone()).ok());
        let extension = self.extension().filter(|_| self.folder().is_none());
        let implied = extension.as_deref().and_then(Emit::of_extension);
        let emit = match (self.emit, implied, &extension) {
            (Some(emit), ..) => emit,
            (None, None | Some(Emit::Tex), _) if style.is_some() => Emit::Table,
            (None, Some(emit), _) => emit,
            (None, None, None) => Emit::Table,
            (None, None, Some(extension)) => {
                return Err(Problem::error(
                    Code::Usage,
                    format!("the extension `.{extension}` names no output format"),
                )
                .with_help("choose one with `--emit`")
                .into());
            }
        };
        report::refuse_or_warn(Outputs::misplaced(&self.outputs.apply(emit.into()), &emit))?;
        if !emit.is_text() && self.output.is_none() && std::io::stdout().is_terminal() {
            return Err(Problem::error(Code::Usage, "this format is not text, so it is not printed to a terminal")
                .with_help("name a file with `-o`")
                .into());
        }
        let style =
            style.map(|Named(style)| style).or(extension.as_deref().and_then(Style::of_extension)).unwrap_or_default();
        Ok((emit, style))
    }

    fn warn_of_unused_flags(&self, automata: &[Automaton], emit: Emit, style: Style) {
        self.lowering.warn_of_unused_flags(&Shown::by_format(automata, emit, style));
        report::problems(&Figures::misplaced(&self.figures.apply(FigureOptions::new()), &emit));
        output::check_extension(self.output.as_deref().filter(|_| self.folder().is_none()), emit.extension(style));
    }

    /// Writes `content`, or under `--check` compares it with the file.
    fn deliver(
        &self,
        path: Option<&Path>,
        inputs: &[PathBuf],
        content: impl output::Content,
    ) -> Result<Status, Failure> {
        match path.filter(|_| self.check) {
            Some(path) => output::check(path, content),
            None => output::to(path, inputs, content).map(|()| Status::Yes),
        }
    }
}

fn names_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}

/// One compilation. It adds the files that it reads to `inputs`, for `--watch`.
fn compile(args: &Args, (emit, style): (Emit, Style), inputs: &mut Vec<PathBuf>) -> Result<Status, Failure> {
    let folder = args.folder();
    let holds_several = folder.is_some() || emit.holds_several(style);
    if !holds_several && args.lowering.is_all() {
        return Err(Problem::error(Code::Usage, "one file of this format cannot hold every stage")
            .with_help("name a folder with `-o`")
            .into());
    }
    let blocks = if holds_several { args.input.blocks(inputs)? } else { vec![args.input.block(inputs)?] };
    let mut automata = compiling(|| args.lowering.lower(&blocks))?;
    args.lowering.report_methods(&automata);
    if args.lowering.is_all() {
        automata.retain(|automaton| automaton.suits(emit));
    }
    args.warn_of_unused_flags(&automata, emit, style);
    if args.output.is_none() && emit.has_styles() && std::io::stdout().is_terminal() && is_too_long(&automata) {
        output::to_stdout(|out: &mut dyn Write| {
            Ok(write!(out, "{}", automata.iter().map(sizes).collect::<String>())?)
        })?;
        report::note("The table is too long for a terminal. Send it to a file or a pipe, or print it with `-o -`.");
        return Ok(Status::Yes);
    }

    let names = file_names(&automata, args.lowering.is_all(), emit.extension(style));
    let figures = if emit.is_picture() {
        let _progress = Progress::start("drawing");
        Automaton::draw_all(&automata, &args.figures.apply(FigureOptions::new()))?
    } else {
        Vec::new()
    };
    let (options, mut warned) = (args.outputs.apply(emit.into()).style(style), report::DistinctWarnings::default());
    let mut write = |part: std::ops::Range<usize>, out: &mut dyn Write| {
        warned.print(match figures.get(part.clone()) {
            Some(figures) => Figure::write_all(figures, emit, out)?,
            None => Automaton::write_all(&automata[part], &options, out)?,
        });
        Ok(())
    };
    let Some(folder) = folder else {
        return args.deliver(args.output.as_deref(), inputs, |out: &mut dyn Write| write(0..automata.len(), out));
    };
    if !args.check {
        let made = std::fs::create_dir_all(folder);
        made.map_err(|error| {
            Problem::error(Code::Unwritable, format!("cannot make this folder: {error}"))
                .in_file(&folder.to_string_lossy())
        })?;
    }
    names.iter().enumerate().try_fold(Status::Yes, |status, (file, name)| {
        let content = |out: &mut dyn Write| write(file..file + 1, out);
        Ok(status.max(args.deliver(Some(&folder.join(name)), inputs, content)?))
    })
}

fn is_too_long(automata: &[Automaton]) -> bool {
    automata.iter().map(Automaton::state_count).sum::<usize>() > MAX_ROWS_ON_TERMINAL
}

/// `NAME.EXT`, or `NAME-1-source.EXT` and so on, which sort in the order of the stages. A block's
/// name can neither leave the folder nor, where case does not count, take another's file.
fn file_names(automata: &[Automaton], has_stages: bool, extension: &str) -> Vec<String> {
    let mut taken = std::collections::HashSet::new();
    let mut names = Vec::new();
    for stages in automata.chunk_by(|a, b| a.block().name() == b.block().name()) {
        let mut name: String = stages[0]
            .block()
            .name()
            .chars()
            .take(60)
            .map(|c| if c.is_alphanumeric() || c == '-' { c } else { '_' })
            .collect();
        while name.is_empty() || !taken.insert(name.to_lowercase()) {
            name.push('_');
        }
        names.extend((1..).zip(stages).map(|(number, automaton)| match has_stages {
            true => format!("{name}-{number}-{}.{extension}", automaton.stage()),
            false => format!("{name}.{extension}"),
        }));
    }
    names
}
