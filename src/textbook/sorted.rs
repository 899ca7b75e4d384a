//! Builds a minimal lexicon from sorted words (Daciuk, Mihov, Watson and Watson, 2000). Only the path of the previous
//! word can still change, so all other states are already minimized and the trie is never built.

use super::register::{Decision, Letter, Lexicon, START};
use crate::automaton::{DfaState, Limits, Stopped};

/// The word that is being added, and where it branches off from the previous word.
#[derive(Clone, Copy)]
pub struct WordContext<'a, L> {
    /// `None` after the last word.
    pub word: Option<&'a [L]>,
    pub previous: &'a [L],
    /// The length of their common prefix. `path[common]` is the split state, where the new word branches off.
    pub common: usize,
    /// The states along `previous`, or along `word` once that is appended.
    pub path: &'a [DfaState],
}

/// What the construction reports for each word, in the order of these variants.
pub enum Step<'a, L> {
    /// The common prefix with the previous word is found.
    PrefixFollowed(WordContext<'a, L>),
    /// A state of the previous word is replaced or registered.
    Decided(Decision),
    /// All states of the previous word beyond the split state, if any, are replaced or registered.
    PreviousMinimized(WordContext<'a, L>),
    /// The rest of the word has been appended to the split state.
    Appended(WordContext<'a, L>),
}

/// `words` must be sorted and free of duplicates.
pub fn build<L: Letter>(
    words: impl IntoIterator<Item = Vec<L>>,
    limits: Limits,
    mut observe: impl FnMut(Step<L>, &Lexicon<L>),
) -> Result<Lexicon<L>, Stopped> {
    let mut lexicon = Lexicon::empty();
    let (mut path, mut previous, mut read) = (vec![START], Vec::new(), 0);
    for word in words.into_iter().map(Some).chain([None]) {
        let common = word.iter().flatten().zip(&previous).take_while(|(a, b)| a == b).count();
        let context = WordContext { word: word.as_deref(), previous: &previous, common, path: &path };
        observe(Step::PrefixFollowed(context), &lexicon);
        lexicon.replace_or_register(&path[common..], &previous[common..], |decision, now| {
            observe(Step::Decided(decision), now)
        });
        observe(Step::PreviousMinimized(context), &lexicon);

        let Some(word) = word else { break };
        path.truncate(common + 1);
        lexicon.append(&mut path, &word);
        observe(Step::Appended(WordContext { word: Some(&word), previous: &previous, common, path: &path }), &lexicon);

        read += word.len();
        limits.check_states(lexicon.created_count())?;
        limits.check_work(read)?;
        previous = word;
    }
    Ok(lexicon)
}
