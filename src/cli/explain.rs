//! `fsac explain`.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use super::choice::one_of;
use super::input::{InputArgs, compiler, compiling, given, is_stdin};
use super::{Failure, Status, idle, output, report};
use crate::text::cited;
use crate::{
    Algorithm, Code, Epsilon, Input, Language, LessonFormat, LessonOptions, Order, Problem, Stage, Steps, Theme,
};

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
pub struct Args {
    /// What to work through [default: the way to the minimal DFA]
    #[arg(long, value_name = "A", value_parser = one_of::<Algorithm>())]
    algorithm: Option<Algorithm>,
    /// The word that `dfs`, `bfs`, `sets` or `tarjan` runs; `""` or `ε` is the empty one
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    word: Option<String>,
    /// Say whether two states are equivalent, and why
    #[arg(long, num_args = 2, value_names = ["P", "Q"], action = clap::ArgAction::Set)]
    states: Option<Vec<String>>,
    /// How the powerset construction and `sets` deal with ε edges [default: remove, or closure for a regex]
    #[arg(long, value_name = "WAY", value_parser = one_of::<Epsilon>())]
    epsilon: Option<Epsilon>,
    /// The automaton that a search, `sets`, `tarjan`, `eliminate` or `grammar` works on
    #[arg(long, value_parser = one_of::<Stage>())]
    stage: Option<Stage>,
    /// The order in which a search tries a state's edges
    #[arg(long, default_value = "alphabet", value_parser = one_of::<Order>())]
    order: Order,
    /// Let a search skip no configuration, not even one that it has met before
    #[arg(long)]
    duplicates: bool,
    /// The steps to show, such as 7, 5-12 or 61-; at most 500 at a time [default: 1-60]
    #[arg(long, value_name = "RANGE", conflicts_with_all = ["blank", "solution"])]
    steps: Option<Steps>,
    /// Write the exercise sheet: the task and room for the answer
    #[arg(long)]
    blank: bool,
    /// Write the sheet with its answers; `pdf` and `latex` do so unless `--steps` is given
    #[arg(long, conflicts_with = "blank")]
    solution: bool,
    /// In place of the lesson's own title
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// In place of the sentence that sets the task
    #[arg(long, value_name = "TEXT")]
    task: Option<String>,
    /// What the task is worth
    #[arg(long, value_name = "N")]
    points: Option<f64>,
    /// The language of the lesson
    #[arg(long, default_value = "en", value_parser = one_of::<Language>())]
    lang: Language,
    /// The course's own words, in lines such as `term.trap = sink`
    #[arg(long, value_name = "FILE")]
    terms: Option<PathBuf>,
    /// The colours [default: colour, or print for a sheet]
    #[arg(long, value_parser = one_of::<Theme>())]
    theme: Option<Theme>,
    /// Show q0 as q₀
    #[arg(long)]
    subscripts: bool,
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
    idle::check_extension(args.output.as_deref(), format.extension());
    let mut inputs = Vec::new();
    let block = args.input.block(&mut inputs)?;
    let terms = args.terms.as_deref().map(|path| compiling(|| compiler().terms(Input::file(path)))).transpose()?;
    inputs.extend(args.terms.clone());
    let has_colour = format == LessonFormat::Text && is_printed && report::has_colour(&std::io::stdout());
    let document = compiling(|| {
        let lesson = block.explain(given(args.options(), terms, LessonOptions::terms))?;
        if has_colour { lesson.emit_coloured() } else { lesson.emit(format) }
    })?;
    report::problems(document.warnings());
    output::to(args.output.as_deref(), &inputs, |out: &mut dyn Write| Ok(out.write_all(document.as_ref())?))?;
    Ok(Status::Yes)
}

impl Args {
    fn options(&self) -> LessonOptions {
        let options = LessonOptions::new().blank(self.blank).solution(self.solution).lang(self.lang);
        let options = options.order(self.order).duplicates(self.duplicates).subscripts(self.subscripts);
        let options = given(options, self.epsilon, LessonOptions::epsilon);
        let options = given(options, self.title.as_deref(), LessonOptions::title);
        let options = given(options, self.task.as_deref(), LessonOptions::task);
        let options = given(options, self.points, LessonOptions::points);
        let options = given(options, self.theme, LessonOptions::theme);
        let options = given(options, self.algorithm, LessonOptions::algorithm);
        let options = given(options, self.word.as_deref(), LessonOptions::word);
        let options = given(options, self.stage, LessonOptions::stage);
        let options = given(options, self.steps, LessonOptions::steps);
        let states = self.states.as_deref().and_then(<[String]>::first_chunk);
        given(options, states, |options, [first, second]| options.states(first, second))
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
                .with_help("use .txt, .md, .html, .pdf or .tex, for one step .svg, .png or .tikz, or choose a format with `--emit`")
            }),
        }
    }
}
