//! Removes unfinished files when the program is told to end.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crate::cli::report;

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file that a signal removes, for as long as this lives.
pub struct Unfinished(PathBuf);

impl Unfinished {
    /// Creates a file with `make`, and registers its `path` for removal. No signal is handled between the two.
    pub fn make<T, E>(make: impl FnOnce() -> Result<T, E>, path: impl Fn(&T) -> &Path) -> Result<(T, Self), E> {
        static INSTALLED: Once = Once::new();
        // Without a handler the old output is still whole; only a hidden file would stay.
        INSTALLED.call_once(|| _ = install());
        let mut unfinished = unfinished();
        let made = make()?;
        let path = path(&made).to_owned();
        unfinished.push(path.clone());
        Ok((made, Self(path)))
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

/// Removes the unfinished files, and exits with the status that a shell gives to a program that `signal` killed.
fn end(signal: i32) {
    let unfinished = unfinished();
    if unfinished.iter().filter(|path| fs::remove_file(path).is_ok()).count() > 0 {
        report::note("interrupted; the output was left as it was");
    }
    std::process::exit(128 + signal);
}

#[cfg(unix)]
fn install() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // A handler would undo `nohup`. Only Linux shows what is ignored without unsafe code, so
    // elsewhere a hang-up is left alone.
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let is_ignored = |signal: i32| mask.map_or(signal == SIGHUP, |mask| mask >> (signal - 1) & 1 == 1);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&it| !is_ignored(it)))?;
    std::thread::Builder::new().spawn(move || signals.forever().next().map(end)).map(drop)
}

#[cfg(not(unix))]
fn install() -> Result<(), ctrlc::Error> {
    const SIGINT: i32 = 2;
    ctrlc::set_handler(|| end(SIGINT))
}
