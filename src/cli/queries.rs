//! Words that the user asks about, and words that go back as answers.

use std::borrow::Cow;
use std::io::{IsTerminal, Write};

use super::input::{InputArgs, is_stdin};
use super::{Failure, Status, output, report};
use crate::automaton::{Alphabet, show};
use crate::source::{Decoder, Problem, Purpose, is_padding};

/// Drops what surrounds a word and takes `ε` and `λ` as the empty word, unless those are symbols.
pub fn clean<'a>(alphabet: &Alphabet, typed: &'a str) -> &'a str {
    let word = typed.trim_matches(|c| is_padding(c) && alphabet.get_char(c).is_none());
    if matches!(word, "ε" | "λ") && alphabet.get(word).is_none() { "" } else { word }
}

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
            show::visible(word)
        } else {
            word.into()
        }
    }
}

/// Answers each of `words`, or each line of standard input if there are none. The status is yes
/// if every answer is.
pub fn answer_each(
    words: &[String],
    input: &InputArgs,
    mut answer: impl FnMut(&str, &mut dyn Write) -> Result<bool, Failure>,
) -> Result<Status, Failure> {
    let mut all = true;
    output::to_stdout(|out: &mut dyn Write| {
        if !words.is_empty() {
            return words.iter().try_for_each(|word| answer(word, out).map(|yes| all &= yes));
        }
        if is_stdin(&input.file) {
            return Err(Problem::error("standard input cannot hold both the automaton and the words")
                .help("give the words as arguments")
                .into());
        }
        let options = input.read.options();
        let mut decoder =
            Decoder::new(std::io::stdin().lock(), "stdin", options.encoding, Purpose::Queries, options.limits);
        while decoder.advance()? {
            report::problems(decoder.warning.take().as_slice());
            decoder.lines().try_for_each(|word| answer(word, out).map(|yes| all &= yes))?;
            out.flush()?;
        }
        Ok(())
    })?;
    Ok(Status::yes_if(all))
}
