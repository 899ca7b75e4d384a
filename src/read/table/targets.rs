//! Resolves the text of a table cell to the target states of its transitions.

use hashbrown::HashMap;

use crate::automaton::{Interner, NfaState};

/// Looks up states by the ways in which a cell can name them.
pub struct TargetResolver<'a> {
    /// The states' names, as the rows give them.
    names: &'a Interner,
    /// The states whose names are sets, by their sorted members, so that `{q1, q0}` finds `{q0,q1}`.
    subsets: HashMap<Vec<&'a str>, NfaState>,
    /// The most commas that a name within a list of targets can have.
    max_commas: usize,
}

/// The sorted members of a name such as `{q1, q0}`. `None` if it is not in braces or square brackets.
fn set_members(name: &str) -> Option<Vec<&str>> {
    let inside = name.strip_prefix(['{', '['])?.strip_suffix(['}', ']'])?;
    let mut members: Vec<&str> = inside.split(',').map(str::trim).collect();
    members.sort_unstable();
    Some(members)
}

impl<'a> TargetResolver<'a> {
    pub fn new(names: &'a Interner) -> Self {
        // Bounds the ends that are tried for each member of a list. A set with more commas is taken to be no member.
        const MAX_COMMAS: usize = 32;
        let subsets = names
            .strings()
            .iter()
            .enumerate()
            .filter_map(|(state, name)| Some((set_members(name)?, NfaState::new(state))));
        let max_commas = names.strings().iter().map(|name| name.matches(',').count()).max().unwrap_or(0);
        Self { names, subsets: subsets.collect(), max_commas: max_commas.min(MAX_COMMAS) }
    }

    fn exact(&self, name: &str) -> Option<NfaState> {
        self.names.get(name).map(NfaState::new)
    }

    /// The state that the whole cell names: exactly, as a set in another order, or with marks such as `*` added.
    pub fn single_state(&self, cell: &str) -> Option<NfaState> {
        let unmarked = || self.exact(super::marks::split(cell).1);
        self.exact(cell).or_else(|| self.subsets.get(&set_members(cell)?).copied()).or_else(unmarked)
    }

    /// Whether the cell says that there is no transition.
    pub fn means_no_target(cell: &str) -> bool {
        matches!(
            cell,
            "" | "∅" | "Ø" | "ø" | "φ" | "ϕ" | "Φ" | "⌀" | "-" | "--" | "–" | "—" | "{}" | "{ }" | "{∅}" | r"\emptyset"
        )
    }

    /// The states of a list such as `{p,q}` or `p, q`. Fails with the first member that is not a state.
    pub fn state_list<'c>(&self, cell: &'c str) -> Result<Vec<NfaState>, &'c str> {
        let mut rest = cell.strip_prefix(['{', '[']).and_then(|inside| inside.strip_suffix(['}', ']'])).unwrap_or(cell);
        let mut states = Vec::new();
        loop {
            // A member that is a set or in quotes may have commas of its own. The longest text that names a state is
            // taken.
            let commas = if rest.trim_start().starts_with(['{', '"']) { self.max_commas } else { 0 };
            let ends: Vec<usize> =
                rest.match_indices(',').map(|(at, _)| at).chain([rest.len()]).take(commas + 1).collect();
            let member = |&end: &usize| {
                let text = rest[..end].trim();
                let quoted = text
                    .strip_prefix('"')
                    .and_then(|inside| inside.strip_suffix('"'))
                    .filter(|inside| inside.contains(','));
                Some((quoted.and_then(|name| self.exact(name)).or_else(|| self.single_state(text))?, end))
            };
            let (state, end) = ends.iter().rev().find_map(member).ok_or(rest[..ends[0]].trim())?;
            states.push(state);
            match rest.get(end + 1..) {
                Some(after) => rest = after,
                None => return Ok(states),
            }
        }
    }
}
