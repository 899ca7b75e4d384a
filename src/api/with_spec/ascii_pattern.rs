//! Why a pattern rejects a word that it would match elsewhere.

use crate::api::{Block, Error, Problem};
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::source::{self, Code};

/// # Patterns
impl Block {
    /// A warning, if `word` is rejected only because a pattern's `.` or `[^…]` keeps to ASCII in a
    /// block that declares no alphabet.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn rejection_warning(&self, word: &str) -> Result<Option<Problem>, Error> {
        let Some(stand_in) = self.inner().unnamed_symbol else { return Ok(None) };
        let (word, is_known) = (nfc(word), |c: char| self.inner().has_symbol(c));
        let Some(unknown) = word.chars().find(|&c| !is_known(c)) else { return Ok(None) };
        let within: String = word.chars().map(|c| if is_known(c) { c } else { stand_in }).collect();
        let (word, shown) = (cited(&word), cited(&unknown.to_string()));
        let message = format!("{word} is rejected only because the alphabet lacks {shown}");
        let help = "without `alphabet`, `.` and `[^…]` range over printable ASCII, the tab and the characters that the \
                    pattern names; declare more, as in `alphabet [ -~] [À-ÿ]`";
        let warning = source::Problem::warning(Code::ImpliedAlphabet, message).in_file(&self.origin().name).help(help);
        Ok(self.accepts(&within)?.then(|| self.compiler().problem(warning)))
    }
}
