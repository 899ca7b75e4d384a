//! `fsac explain`.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};

use super::flags::{Flags, one_of};
use super::input::{InputArgs, compiler, compiling, is_stdin};
use super::{Failure, Status, output, report};
use crate::settings::{Lessons, Value};
use crate::text::cited;
use crate::{Code, Input, LessonFormat, LessonOptions, Problem};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac explain spec.fsa                                   the way to its minimal DFA
  fsac explain spec.fsa --algorithm dfs --word eres       a run, with its agenda
  fsac explain spec.fsa --states 2 4                      whether two states are equivalent
  fsac explain spec.fsa --emit slides -o slides.pdf       slides to project
  fsac explain spec.fsa --blank --lang de -o sheet.pdf    the sheet to hand out
  fsac explain spec.fsa -o solution.pdf                   the same sheet, filled in
  fsac explain spec.fsa --steps 5 -o step.svg             the figure of one step")]
#[command(mut_arg("terms", |flag| flag.value_parser(PathBufValueParser::new().map(Value::Path))))]
pub struct Args {
    #[command(flatten)]
    lesson: Flags<Lessons>,
    /// What to write [default: by the extension of OUT, else text]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<LessonFormat>())]
    emit: Option<LessonFormat>,
    /// The file to write
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let is_printed = args.output.as_deref().is_none_or(is_stdin);
    let format = args.format()?;
    if !format.is_text() && is_printed && std::io::stdout().is_terminal() {
        return Err(Problem::error(
            Code::Usage,
            format!("a {} is not printed to a terminal", if format == LessonFormat::Png { "PNG" } else { "PDF" }),
        )
        .with_help("name a file with `-o`")
        .into());
    }
    output::check_extension(args.output.as_deref(), format.extension());
    let mut inputs = Vec::new();
    let block = args.input.block(&mut inputs)?;
    let options = args.options(&mut inputs)?;
    let has_colour = format == LessonFormat::Text && is_printed && report::has_colour(&std::io::stdout());
    let document = compiling(|| {
        let lesson = block.explain(options)?;
        if has_colour { lesson.emit_coloured() } else { lesson.emit(format) }
    })?;
    report::problems(document.warnings());
    output::to(args.output.as_deref(), &inputs, |out: &mut dyn Write| Ok(out.write_all(document.as_ref())?))?;
    Ok(Status::Yes)
}

impl Args {
    /// Reads the file of `--terms`, and adds it to `inputs`.
    fn options(&self, inputs: &mut Vec<PathBuf>) -> Result<LessonOptions, Failure> {
        let options = self.lesson.without("terms").apply(LessonOptions::new());
        let Some(Value::Path(path)) = self.lesson.get("terms") else { return Ok(options) };
        inputs.push(path.clone());
        Ok(options.terms(compiling(|| compiler().terms(Input::file(path)))?))
    }

    fn format(&self) -> Result<LessonFormat, Problem> {
        let extension = self.output.as_deref().and_then(output::extension);
        match (self.emit, extension) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(LessonFormat::Text),
            (None, Some(extension)) => LessonFormat::of_extension(&extension).ok_or_else(|| {
                Problem::error(
                    Code::Usage,
                    format!("the extension {} names no format for lessons", cited(&format!(".{extension}"))),
                )
                .with_help("use .txt, .md, .html, .pdf, .tex or .json, for one step .svg, .png or .tikz, or choose a format with `--emit`")
            }),
        }
    }
}
