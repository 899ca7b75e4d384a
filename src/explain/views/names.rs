//! The names of states, as phrases.

use crate::automaton::StateId;
use crate::explain::notation::{clipped, name, set_text};
use crate::explain::phrase::Phrase;
use crate::pipeline::{Level, ScriptedText, Staged};

/// The name of a state or of a set of states, with the labels and subscripts that the spec asks for. A label that is
/// too long gives way to the plain name.
pub fn display_name(staged: &Staged, text: &str) -> Phrase {
    staged
        .appearance
        .label(text)
        .filter(|label| label.unicode() == clipped(&label.unicode()))
        .map_or_else(|| name(text), Phrase::Scripted)
}

pub fn state_name(staged: &Staged, state: impl Into<StateId>) -> Phrase {
    display_name(staged, staged.state_name(state.into()))
}

pub fn state_set<S: Into<StateId>>(staged: &Staged, states: impl IntoIterator<Item = S>) -> Phrase {
    display_name(staged, &set_text(states.into_iter().map(|state| staged.state_name(state.into()))))
}

/// Turns a phrase into a label for a figure. The phrase must consist of names and signs, since entries of the language
/// files are dropped.
pub fn scripted(names: &Phrase) -> ScriptedText {
    let (mut whole, mut pending) = (ScriptedText::default(), vec![names]);
    while let Some(phrase) = pending.pop() {
        match phrase {
            Phrase::Literal(_, text) => whole.push(Level::Base, text),
            Phrase::Scripted(part) => {
                for (level, text) in part.spans() {
                    whole.push(level, text);
                }
            }
            Phrase::Sequence(parts) => pending.extend(parts.iter().rev()),
            Phrase::Entry(..) => {}
        }
    }
    whole
}
