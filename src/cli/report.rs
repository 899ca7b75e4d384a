//! Exit codes, and everything that goes to standard error.

use std::collections::HashSet;
use std::error::Error as _;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use crate::text::{json_string, visible};
use crate::{Code, Error, Mention, Problem, Severity};

/// How problems are printed.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum MessageFormat {
    /// With the marked lines drawn
    Human,
    /// An object a line, for editors
    Json,
}

/// Set once, from `--message-format`.
pub static MESSAGE_FORMAT: OnceLock<MessageFormat> = OnceLock::new();

fn is_json() -> bool {
    MESSAGE_FORMAT.get() == Some(&MessageFormat::Json)
}

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
}

impl Status {
    pub fn yes_if(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }

    /// The status for an input with these problems.
    pub fn after(problems: &[Problem]) -> Self {
        match problems.iter().map(Problem::severity).max() {
            None | Some(Severity::Warning) => Self::Yes,
            Some(Severity::Failed) => Self::No,
            Some(Severity::Error) => Self::BadInput,
        }
    }
}

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    /// These problems are yet to be printed.
    Problems(Vec<Problem>),
    /// Writing a result failed.
    Output(io::Error),
    /// The cause is printed already.
    Reported(Status),
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Problems(vec![problem])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let is_of_output = error.problems().iter().any(|problem| problem.code() == Code::Unwritable);
        match error.source().and_then(|source| source.downcast_ref::<io::Error>()).filter(|_| is_of_output) {
            Some(cause) => Self::Output(io::Error::new(cause.kind(), cause.to_string())),
            None => Self::Problems(error.problems().to_vec()),
        }
    }
}

pub fn unreadable(path: &Path, error: &io::Error) -> Problem {
    Problem::error(Code::Unreadable, format!("cannot read it: {error}")).in_file(&path.to_string_lossy())
}

/// Prints the failure, if there is one, and gives the exit status.
pub fn conclude(result: Result<Status, Failure>) -> Status {
    let causes = match result {
        Ok(status) | Err(Failure::Reported(status)) => return status,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return Status::Yes,
        Err(Failure::Output(error)) => {
            vec![Problem::error(Code::Unwritable, format!("cannot write the output: {error}"))]
        }
        Err(Failure::Problems(problems)) => problems,
    };
    problems(&causes);
    Status::after(&causes)
}

/// How the command line spells what a message mentions.
pub fn as_flag(mention: &Mention) -> String {
    match mention {
        Mention::Setting { name, value: None } => format!("--{name}"),
        Mention::Setting { name, value: Some(value) } => format!("--{name} {}", shell_word(value)),
        Mention::Action("new") => "fsac new FILE.fsa".into(),
        Mention::Action("pack") => "fsac compile FILE -o FILE.fsb".into(),
        Mention::Action("explain") => "fsac explain FILE".into(),
        Mention::Action(command) => format!("fsac {command}"),
    }
}

/// `value` as it must be typed in a POSIX shell.
fn shell_word(value: &str) -> String {
    let is_plain = !value.is_empty() && value.chars().all(|c| c.is_alphanumeric() || "-_.,/:+=@%".contains(c));
    if is_plain { value.into() } else { format!("'{}'", value.replace('\'', r"'\''")) }
}

/// Fails if there is an error among `found`, and otherwise prints the warnings.
pub fn refuse_or_warn(mut found: Vec<Problem>) -> Result<(), Failure> {
    if Status::after(&found) == Status::Yes {
        problems(&found);
        return Ok(());
    }
    found.retain(|problem| problem.severity() > Severity::Warning);
    Err(Failure::Problems(found))
}

pub fn has_colour(stream: &impl anstream::stream::RawStream) -> bool {
    anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never
}

/// Prints the first problems in full, and a line for each of the rest. A failure to write is ignored.
pub fn problems(problems: &[Problem]) {
    const MAX_IN_FULL: usize = 50;
    if problems.is_empty() {
        return;
    }
    let colour = has_colour(&io::stderr());
    let mut out = io::BufWriter::new(io::stderr().lock());
    let _ = problems.iter().enumerate().try_for_each(|(position, problem)| {
        if is_json() || position >= MAX_IN_FULL {
            return writeln!(out, "{}", one_line(problem));
        }
        write!(out, "{}{}", if position > 0 { "\n" } else { "" }, problem.clone().spelled(as_flag).render(colour))
    });
}

/// Prints a problem on one line.
pub fn briefly(problem: &Problem) {
    let _ = writeln!(io::stderr(), "{}", one_line(problem));
}

fn one_line(problem: &Problem) -> String {
    let problem = problem.clone().spelled(as_flag);
    match problem.severity() {
        _ if is_json() => problem.to_json(),
        Severity::Warning => format!("warning: {problem}"),
        _ => format!("error: {problem}"),
    }
}

/// Prints each warning once, however many files it is about.
#[derive(Default)]
pub struct DistinctWarnings(HashSet<String>);

impl DistinctWarnings {
    pub fn print(&mut self, mut warnings: Vec<Problem>) {
        warnings.retain(|warning| self.0.insert(warning.message()));
        problems(&warnings);
    }
}

/// Prints a line that is neither a problem nor a result.
pub fn note(text: &str) {
    let _ = match is_json() {
        true => writeln!(io::stderr(), r#"{{"severity":"note","message":{}}}"#, json_string(text)),
        false => writeln!(io::stderr(), "{}", visible(text)),
    };
}

/// A spinner for a terminal, which appears once the work has taken a moment and goes when dropped.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start(activity: &'static str) -> Self {
        let spin = move |done: std::sync::mpsc::Receiver<()>| {
            let is_running =
                |wait: u64| done.recv_timeout(Duration::from_millis(wait)) == Err(RecvTimeoutError::Timeout);
            if is_running(400) {
                let style = indicatif::ProgressStyle::with_template("{spinner} {msg} ({elapsed})");
                let spinner = indicatif::ProgressBar::new_spinner().with_message(activity);
                spinner.set_style(style.unwrap_or_else(|_| indicatif::ProgressStyle::default_spinner()));
                while is_running(100) {
                    spinner.tick();
                }
                spinner.finish_and_clear();
            }
        };
        Self((io::stderr().is_terminal() && !is_json()).then(|| {
            let (sender, done) = channel();
            (sender, std::thread::spawn(move || spin(done)))
        }))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
