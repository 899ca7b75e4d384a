//! `fsac grade`. Submissions are untrusted: each gets a row, whatever it holds.

use std::fs;
use std::io::{IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, TypedValueParser};

use super::flags::{Flags, one_of_or};
use super::input::ReadArgs;
use super::report::{self, Progress};
use super::{Failure, Status, no_effect, output};
use crate::settings::{Grading, GradingRules};
use crate::text::counted;
use crate::{Choice, Code, Grader, Problem, Style, Verdict};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac grade solution.fsa submissions/
  fsac grade solution.fsa submissions/ --require dfa,minimal -o grades.csv
  fsac grade solution.fsa answer.jff --points 10 --style gradescope -o results.json

Unless a flag says otherwise, a submission may have 100k states, 2M transitions and 4 MB, or ten times
the size of the reference if that is more. The exit status is 0 if all are correct, else 1.")]
pub struct Args {
    /// The model solution: any input
    reference: PathBuf,
    /// Files, or folders to search
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    #[command(flatten)]
    rules: Flags<Grading>,
    /// The style of the table [default: by the extension of OUT, else text]
    #[arg(long, value_parser = style_or_gradescope())]
    style: Option<Layout>,
    /// The file to write
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The block to take of the reference; a submission with several must have one of the same name
    #[arg(long, help_heading = "Input")]
    name: Option<String>,
    #[command(flatten)]
    read: ReadArgs,
}

/// What `--style` chooses.
#[derive(Clone, Copy)]
enum Layout {
    Table(Style),
    Gradescope,
}

fn style_or_gradescope() -> impl TypedValueParser<Value = Layout> {
    let gradescope = PossibleValue::new("gradescope").help("The results.json of one submission");
    one_of_or::<Style>(gradescope).map(|name| Style::named(&name).map_or(Layout::Gradescope, Layout::Table))
}

impl Args {
    fn style(&self) -> Result<Layout, Problem> {
        let extension = self.output.as_deref().and_then(output::extension);
        let (None, Some(extension)) = (self.style, extension) else {
            return Ok(self.style.unwrap_or(Layout::Table(Style::Text)));
        };
        let unknown = || {
            Problem::error(Code::Usage, format!("the extension `.{extension}` names no style of table"))
                .with_help("use `.csv`, or choose with `--style`")
        };
        Style::of_extension(&extension).map(Layout::Table).ok_or_else(unknown)
    }
}

/// Whether the file begins as an earlier result of `grader` would, apart from spaces and signs. Any
/// other file in the class's folder is someone's work, and must not be overwritten.
fn is_earlier_result(path: &Path, grader: &Grader) -> bool {
    let mut opening = Vec::new();
    let is_read =
        path.is_file() && fs::File::open(path).and_then(|file| file.take(1 << 16).read_to_end(&mut opening)).is_ok();
    let letters = |text: &str| text.chars().filter(|&c| c.is_alphanumeric() || c == '\n').collect::<String>();
    let opening = String::from_utf8_lossy(&opening);
    let has_header = |&style: &Style| {
        let empty = grader.emit(&[], style).map(|table| letters(&table.to_string())).unwrap_or_default();
        empty.find("detail").is_some_and(|end| letters(&opening).starts_with(&empty[..end + "detail".len()]))
    };
    is_read && (opening.starts_with(r#"{"score":"#) || Style::ALL.iter().any(has_header))
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let mut inputs = Vec::new();
    let reference = args.read.read(&args.reference, args.name.as_deref(), &mut inputs)?.block()?;
    let grader = args.rules.apply(GradingRules::default()).grader(&reference)?;
    let style = args.style()?;
    output::check_extension(
        args.output.as_deref(),
        if let Layout::Table(style) = style { style.extension() } else { "json" },
    );
    let earlier_table = args.output.as_deref().filter(|path| is_earlier_result(path, &grader));
    let grades = {
        let _progress = Progress::start("grading");
        grader.grade_files(&args.submissions, earlier_table)?
    };
    if grades.is_empty() {
        let problem = Problem::error(Code::Usage, "there is no submission to grade");
        return Err(problem.with_help("name files, or a folder with some").into());
    }
    // The first warning says how a file was read.
    for warning in grades.iter().filter_map(|grade| no_effect::hold_back(&grade.warnings).into_iter().next()) {
        report::briefly(&warning);
    }

    let result = match (style, &grades[..]) {
        (Layout::Gradescope, [grade]) => grader.gradescope(grade).into_bytes(),
        (Layout::Gradescope, _) => {
            let message = format!("Gradescope's results are those of one submission, but there are {}", grades.len());
            return Err(Problem::error(Code::Usage, message).with_help("name the one file to grade").into());
        }
        (Layout::Table(style), _) => {
            let table = grader.emit(&grades, style)?;
            report::problems(table.warnings());
            table.into_bytes()
        }
    };
    inputs.extend(grades.iter().map(|grade| grade.file.clone()));
    output::to(args.output.as_deref(), &inputs, |out: &mut dyn Write| Ok(out.write_all(&result)?))?;

    let count = |verdict: Verdict| grades.iter().filter(|grade| grade.verdict == verdict).count();
    if std::io::stderr().is_terminal() {
        let counts: Vec<String> = Verdict::ALL.iter().map(|&verdict| format!("{} {verdict}", count(verdict))).collect();
        report::note(&format!("Graded {}: {}.", counted(grades.len(), "submission"), counts.join(", ")));
    }
    Ok(Status::yes_if(count(Verdict::Correct) == grades.len()))
}
