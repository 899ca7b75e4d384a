//! Makes the names of states and blocks unique, and looks up the states that the user names.

use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Interner, NfaState, Strings};
use crate::source::{Code, Problem, closest_match, message, setting};

/// Adds `name` to `names` and returns its index. If it is taken, `name_id` is added instead, with primes if that is
/// taken too.
pub fn add_unique_name(names: &mut Interner, name: &str, id: &str) -> usize {
    let name = nfc(name);
    let is_taken = names.get(&name).is_some();
    names.add_distinct(if is_taken { nfc(&format!("{name}_{id}")).into_owned() } else { name.into_owned() })
}

/// Looks up the start states that the user has `given` by name. Where no state has the name, `by_id` may still find one
/// by its identifier in the file, such as a DOT node's id.
pub fn resolve_start_states(
    given: &[String],
    names: &Strings,
    by_id: impl Fn(&str) -> Option<NfaState>,
) -> Result<Vec<NfaState>, Problem> {
    let find = |given: &String| {
        let name = nfc(given);
        names.iter().position(|known| known == name).map(NfaState::new).or_else(|| by_id(given)).ok_or_else(|| {
            let some: Vec<String> = names.iter().take(8).map(cited).collect();
            let help = match closest_match(&name, names.iter()) {
                Some(meant) => format!("did you mean {}?", cited(meant)),
                None => format!("the states include {}", some.join(", ")),
            };
            Problem::error(
                Code::UnknownState,
                message![setting("start"), format!(" names {}, but there is no such state", cited(&name))],
            )
            .help(help)
        })
    };
    given.iter().map(find).collect()
}
