//! Words that the user asks about, and words that go back as answers.

use std::borrow::Cow;
use std::io::{IsTerminal, Write};

use super::input::{self, InputArgs, is_stdin};
use super::{Failure, Status, no_effect, output, report};
use crate::text::visible;
use crate::{Code, Problem};

/// Keeps a word on its line, and keeps its control characters away from a terminal.
pub struct WordPrinter {
    is_terminal: bool,
}

impl WordPrinter {
    pub fn for_stdout() -> Self {
        Self { is_terminal: std::io::stdout().is_terminal() }
    }

    pub fn show<'a>(&self, word: &'a str) -> Cow<'a, str> {
        if self.is_terminal || memchr::memchr2(b'\n', b'\r', word.as_bytes()).is_some() {
            visible(word)
        } else {
            word.into()
        }
    }
}

/// The warning for a command that is to print `data`, "values" or "weights", which the words lack.
pub fn no_data_warning(data: &str) -> Problem {
    let problem = Problem::warning(Code::NoEffect, format!("these words have no {data}, so none are printed"));
    problem.with_help(format!("read a table of words with `--column N --{}-column M`", data.trim_end_matches('s')))
}

/// Answers each of `words`, or each line of standard input if there are none. The status is yes
/// if every answer is.
pub fn answer_each(
    words: &[String],
    input: &InputArgs,
    mut answer: impl FnMut(&str, &mut dyn Write) -> Result<bool, Failure>,
) -> Result<Status, Failure> {
    answer_batches(words, input, |batch, out| batch.iter().try_fold(true, |all, word| Ok(answer(word, out)? & all)))
}

/// As [`answer_each`], for all the words that have arrived at a time.
pub fn answer_batches(
    words: &[String],
    input: &InputArgs,
    mut answer: impl FnMut(&[&str], &mut dyn Write) -> Result<bool, Failure>,
) -> Result<Status, Failure> {
    let mut all = true;
    output::to_stdout(|out: &mut dyn Write| {
        // A batch is answered in memory, so that a closed pipe cannot hide a no.
        let mut answers = Vec::new();
        let mut answer_batch = |batch: &[&str]| {
            answers.clear();
            all &= answer(batch, &mut answers)?;
            Ok(out.write_all(&answers).and_then(|()| out.flush())?)
        };
        if !words.is_empty() {
            return answer_batch(&words.iter().map(String::as_str).collect::<Vec<_>>());
        }
        if is_stdin(&input.file) {
            return Err(Problem::error(Code::Usage, "standard input cannot hold both the automaton and the words")
                .with_help("give the words as arguments")
                .into());
        }
        no_effect::mark_as_used("encoding");
        input.read.compiler().read_lines(input::open("-".as_ref()), |lines, warning| {
            report::problems(warning.as_slice());
            answer_batch(lines)
        })
    })?;
    Ok(Status::yes_if(all))
}
