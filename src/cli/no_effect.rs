//! Holds back the warnings about flags for reading that have no effect.
//!
//! The library warns of such a flag for each input. A command may have several inputs, and the flag is in vain only
//! if none of them uses it. So those warnings wait here until the command ends. They change no exit status, since
//! scripts rely on that.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::report;
use crate::{Code, Problem};

/// The warnings that every input so far has had. `None` before the first input.
static UNUSED_BY_ALL: Mutex<Option<Vec<Problem>>> = Mutex::new(None);

fn unused_by_all() -> MutexGuard<'static, Option<Vec<Problem>>> {
    UNUSED_BY_ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes the warnings about flags out of one input's `problems`, and gives the others.
pub fn hold_back(problems: &[Problem]) -> Vec<Problem> {
    let (unused, others): (Vec<Problem>, _) = problems.iter().cloned().partition(|it| it.code() == Code::NoEffect);
    let mut all = unused_by_all();
    all.get_or_insert_with(|| unused.clone()).retain(|held| unused.iter().any(|it| it.setting() == held.setting()));
    others
}

/// Drops the warning about a setting that the command itself uses, as it does the encoding for queries.
pub fn mark_as_used(setting: &str) {
    if let Some(held) = &mut *unused_by_all() {
        held.retain(|warning| warning.setting() != Some(setting));
    }
}

/// Prints what is still held back, once all inputs are read.
pub fn print_held_back() {
    report::problems(&unused_by_all().take().unwrap_or_default());
}
