//! Where results go. A file is replaced whole or not at all.

mod check;
mod lock;
mod misnamed;
mod replace;
mod signals;

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

pub use check::{check, report_difference};
pub use lock::EditLock;
pub use misnamed::check_extension;
pub use replace::{Durability, replace, unwritable};

use super::Failure;
use crate::{Code, Problem};

/// In bytes. It is the size of a pipe on Linux.
const BUFFER: usize = 1 << 16;

/// A function that writes a result to the stream that it is given.
pub trait Content: FnOnce(&mut dyn Write) -> Result<(), Failure> {}

impl<F: FnOnce(&mut dyn Write) -> Result<(), Failure>> Content for F {}

/// In lower case, as the lists of formats have it.
pub fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_lowercase())
}

static IS_STDOUT_CLOSED: AtomicBool = AtomicBool::new(false);

/// Whether the reader of standard output has gone.
pub fn is_stdout_closed() -> bool {
    IS_STDOUT_CLOSED.load(Ordering::Relaxed)
}

/// A closed pipe stops `content`, but is no failure: the command still has its answer to exit with.
pub fn to_stdout(content: impl Content) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(BUFFER, io::stdout().lock());
    match content(&mut out).and_then(|()| Ok(out.flush()?)) {
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            IS_STDOUT_CLOSED.store(true, Ordering::Relaxed);
            Ok(())
        }
        result => result,
    }
}

/// To `path`, or to standard output if there is none or it is `-`. Never overwrites one of `inputs`.
pub fn to(path: Option<&Path>, inputs: &[PathBuf], content: impl Content) -> Result<(), Failure> {
    let Some(path) = path.filter(|&path| path != Path::new("-")) else { return to_stdout(content) };
    let is_file = fs::metadata(path).is_ok_and(|existing| existing.is_file());
    let is_stdin = || {
        same_file::Handle::stdin().is_ok_and(|stdin| same_file::Handle::from_path(path).is_ok_and(|out| out == stdin))
    };
    if is_file
        && (inputs.iter().any(|input| input.is_file() && same_file::is_same_file(input, path).unwrap_or(false))
            || is_stdin())
    {
        let problem =
            Problem::error(Code::Usage, "this is an input, so it is not overwritten").in_file(&path.to_string_lossy());
        return Err(problem.with_help("give `-o` another name").into());
    }
    replace(path, Durability::Rebuildable, content)
}
