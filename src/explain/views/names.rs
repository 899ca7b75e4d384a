//! The names of states, as phrases.

use crate::automaton::StateId;
use crate::explain::notation::{clipped, name, set_text};
use crate::explain::phrase::Phrase;
use crate::pipeline::{Level, Scripted, Staged};

/// A state's name, or that of a set of states, as the block's author wants it shown.
pub fn shown(staged: &Staged, text: &str) -> Phrase {
    staged
        .appearance
        .label(text)
        .filter(|label| label.unicode() == clipped(&label.unicode()))
        .map_or_else(|| name(text), Phrase::Scripted)
}

pub fn state_name(staged: &Staged, state: impl Into<StateId>) -> Phrase {
    shown(staged, staged.state_name(state.into()))
}

pub fn state_set<S: Into<StateId>>(staged: &Staged, states: impl IntoIterator<Item = S>) -> Phrase {
    shown(staged, &set_text(states.into_iter().map(|state| staged.state_name(state.into()))))
}

/// A phrase of names, to stand in a figure.
pub fn scripted(names: &Phrase) -> Scripted {
    let (mut whole, mut pending) = (Scripted::default(), vec![names]);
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
