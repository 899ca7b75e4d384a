//! The classes of Myhill and Nerode: two words are equivalent if the same suffixes complete them to
//! words of the language. Each class is found by extending the shortest word of another by one symbol.

use std::collections::BTreeMap;

use super::distinguish::compare;
use crate::automaton::{Dfa, DfaState, Limits, Stopped, Symbol};

/// The classes found so far, and a table that shows that they differ.
pub struct Classes {
    /// The alphabetically first shortest word of each class.
    pub words: Vec<Vec<Symbol>>,
    /// Enough suffixes to distinguish any two of those words.
    pub suffixes: Vec<Vec<Symbol>>,
    /// For each class and suffix, whether the class's word followed by the suffix is in the language.
    pub completes: Vec<Vec<bool>>,
}

/// One step: the word of class `from`, followed by any one of `symbols`, lies in class `to`.
pub struct Extension<'a> {
    pub from: usize,
    pub symbols: &'a [Symbol],
    pub to: usize,
    /// Whether class `to` is found in this step.
    pub is_new: bool,
    /// An earlier class that the previous suffixes did not distinguish from the new one. The last suffix was added to
    /// do so.
    pub lookalike: Option<usize>,
}

/// Finds the classes. `language` must be complete, minimal and numbered breadth first, so that class n is its state n.
/// `observe` is called with `None` for the class of the empty word, and then with each extension.
pub fn classify(
    language: &Dfa,
    limits: Limits,
    mut observe: impl FnMut(Option<Extension>, &Classes),
) -> Result<Classes, Stopped> {
    let completes = |class: usize, suffix: &[Symbol]| {
        let end = suffix.iter().try_fold(DfaState::new(class), |state, &symbol| language.next(state, symbol));
        end.is_some_and(|state| language.is_final(state))
    };
    let mut classes =
        Classes { words: vec![Vec::new()], suffixes: vec![Vec::new()], completes: vec![vec![completes(0, &[])]] };
    observe(None, &classes);
    let mut work = 0;
    for from in 0..language.state_count() {
        let mut by_target: BTreeMap<usize, Vec<Symbol>> = BTreeMap::new();
        for (symbol, to) in language.transitions(DfaState::new(from)) {
            by_target.entry(to.index()).or_default().push(symbol);
        }
        let mut by_target: Vec<(usize, Vec<Symbol>)> = by_target.into_iter().collect();
        by_target.sort_by_key(|(_, symbols)| symbols[0]);
        for (to, symbols) in by_target {
            let (is_new, mut lookalike) = (to == classes.words.len(), None);
            if is_new {
                let row: Vec<bool> = classes.suffixes.iter().map(|suffix| completes(to, suffix)).collect();
                lookalike = classes.completes.iter().position(|known| *known == row);
                classes.words.push([&classes.words[from], &symbols[..1]].concat());
                classes.completes.push(row);
                work += to + classes.suffixes.iter().map(Vec::len).sum::<usize>();
            }
            if let Some(lookalike) = lookalike {
                let comparison = compare(language, [lookalike, to].map(DfaState::new), limits)?;
                let suffix = comparison.word(comparison.visits.len() - 1);
                for (class, row) in classes.completes.iter_mut().enumerate() {
                    row.push(completes(class, &suffix));
                }
                work += comparison.visits.len() + to * suffix.len();
                classes.suffixes.push(suffix);
            }
            limits.check_transitions(work)?;
            observe(Some(Extension { from, symbols: &symbols, to, is_new, lookalike }), &classes);
        }
    }
    Ok(classes)
}
