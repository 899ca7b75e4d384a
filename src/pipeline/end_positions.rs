//! The states of a subword graph, named by where their words end in the text.

use super::named::check_names;
use crate::automaton::{Dfa, DfaState, Limits, Stopped, Strings};

/// The name of each state of `suffixes`, the DFA that accepts the suffixes of a text of `length` symbols.
///
/// The words that lead to a state end at the end of the text if the state is final, and one symbol before each
/// position at which the words of a successor end. So the states are visited in postorder.
pub fn names(suffixes: &Dfa, length: usize, limits: Limits) -> Result<Strings, Stopped> {
    let mut ends: Vec<Option<Vec<usize>>> = vec![None; suffixes.state_count()];
    let (mut stack, mut total) = (vec![suffixes.start()], 0);
    while let Some(&state) = stack.last() {
        let successors = || suffixes.transitions(state).map(|(_, to)| to);
        let waiting = stack.len();
        stack.extend(successors().filter(|to| ends[to.index()].is_none()));
        if stack.len() == waiting {
            stack.pop();
            if ends[state.index()].is_none() {
                let later = successors().flat_map(|to: DfaState| ends[to.index()].iter().flatten());
                let mut own: Vec<_> = later.map(|end| end - 1).collect();
                own.extend(suffixes.finals()[state.index()].then_some(length));
                own.sort_unstable();
                total += own.len();
                limits.check_transitions(total)?;
                ends[state.index()] = Some(own);
            }
        }
    }
    let mut names = Strings::default();
    for own in ends.into_iter().flatten() {
        names.push(&format!("{{{}}}", own.iter().map(usize::to_string).collect::<Vec<_>>().join(",")));
        check_names(&names, limits)?;
    }
    Ok(names)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_seeds, lexicon, random_word};

    #[test]
    fn each_subword_leads_to_the_state_of_its_end_positions() {
        for_seeds(100, |rng| {
            let text = random_word(rng, "abc", 9);
            let dfa = lexicon((0..=text.len()).map(|start| &text[start..]));
            let names = names(&dfa, text.len(), Limits::default()).unwrap();
            for subword in (0..=text.len()).flat_map(|end| (0..=end).map(move |start| start..end)).map(|at| &text[at]) {
                let symbols = dfa.alphabet().split(subword).unwrap();
                let state = symbols.iter().fold(dfa.start(), |state, &symbol| dfa.next(state, symbol).unwrap());
                let ends: Vec<_> =
                    (0..=text.len()).filter(|&end| text[..end].ends_with(subword)).map(|end| end.to_string()).collect();
                assert_eq!(&names[state.index()], format!("{{{}}}", ends.join(",")));
            }
        });
    }
}
