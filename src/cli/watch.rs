//! `--watch`.
//!
//! The few files are polled by name. Unlike the system's notifications, that needs no special case
//! for an editor that saves by renaming, a file or folder that is missing for now, a symbolic link
//! or a network drive.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use super::{Failure, Status, no_effect, output, report};

const POLL: Duration = Duration::from_millis(100);
/// A save is taken to be over once nothing has changed for this long.
const QUIET: Duration = Duration::from_millis(40);
/// Files up to this size are compared by content too, since some disks count time in seconds.
const MAX_COMPARED_BYTES: u64 = 1 << 18;

/// Calls `compile` now and after each save. It lists the files that it read, even when it fails.
pub fn run(mut compile: impl FnMut(&mut Vec<PathBuf>) -> Result<Status, Failure>) -> Result<Status, Failure> {
    let mut seen = Versions::new();
    loop {
        let (mut files, started) = (Vec::new(), SystemTime::now());
        let status = match compile(&mut files) {
            Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => return Ok(Status::Yes),
            result => report::conclude(result),
        };
        no_effect::print_held_back();
        if output::is_stdout_closed() {
            return Ok(status);
        }
        // A version from before the compile also catches a save during it. A file that is new to the
        // list has no such version, so it counts as changed if it is younger than the compile.
        let version = |file: PathBuf| {
            let fresh = || Version::of(&file).filter(|version| !version.is_since(started));
            (file.clone(), seen.get(&file).cloned().unwrap_or_else(fresh))
        };
        seen = files.into_iter().map(version).collect();
        let outcome = if status == Status::Yes { "compiled" } else { "not compiled" };
        report::note(&format!("{outcome}; waiting for a change (Ctrl-C stops)"));
        seen = wait_for_change(&seen);
    }
}

/// `None` for a file that is missing.
type Versions = BTreeMap<PathBuf, Option<Version>>;

#[derive(Clone, PartialEq)]
struct Version {
    modified: Option<SystemTime>,
    length: u64,
    content: Option<Vec<u8>>,
}

impl Version {
    fn of(file: &Path) -> Option<Self> {
        let metadata = fs::metadata(file).ok()?;
        let is_small = metadata.is_file() && metadata.len() <= MAX_COMPARED_BYTES;
        let content = is_small.then(|| fs::read(file).ok()).flatten();
        Some(Self { modified: metadata.modified().ok(), length: metadata.len(), content })
    }

    fn is_since(&self, time: SystemTime) -> bool {
        self.modified.is_some_and(|modified| modified >= time)
    }
}

fn wait_for_change(seen: &Versions) -> Versions {
    let look = |pause| {
        thread::sleep(pause);
        seen.keys().map(|file| (file.clone(), Version::of(file))).collect::<Versions>()
    };
    loop {
        let current = look(POLL);
        if current != *seen && look(QUIET) == current {
            return current;
        }
    }
}
