//! ε-removal that gives up where it would grow quadratically, for the shortcuts that cannot follow ε.

use std::rc::Rc;

use super::{Bundled, ClassSet, Reached, push_merged};
use crate::automaton::Rows;

/// How many edges an automaton without ε may have and still count as about the size of `nfa`.
pub fn allowance(nfa: &Bundled) -> usize {
    const MOST: usize = 1 << 24;
    (nfa.edges.items().len() + nfa.epsilon.items().len()).saturating_mul(64).min(MOST)
}

/// Gives each state the edges of the states after it, unless that passes the [`allowance`].
pub fn without_epsilon(nfa: &Rc<Bundled>) -> Option<Rc<Bundled>> {
    if !nfa.has_epsilon() {
        return Some(nfa.clone());
    }
    let mut allowance = allowance(nfa);
    let (mut finals, mut edges, mut row) = (Vec::new(), Rows::default(), Vec::new());
    let (mut closure, mark) = (Reached::new(nfa.state_count()), ClassSet::at(0));
    for state in nfa.states() {
        closure.add(state, mark);
        let mut done = 0;
        while let Some(&member) = closure.states().get(done) {
            done += 1;
            let after = &nfa.epsilon[member.index()];
            allowance = allowance.checked_sub(nfa.row(member).len() + after.len())?;
            row.extend_from_slice(nfa.row(member));
            for &next in after {
                closure.add(next, mark);
            }
        }
        finals.push(nfa.accepts_in(closure.states()));
        push_merged(&mut edges, &mut row);
        closure.clear();
    }
    Some(Rc::new(nfa.sibling(nfa.starts.clone(), finals, edges)))
}
