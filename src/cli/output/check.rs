//! `--check`: how a file differs from what would be written.

use std::path::Path;
use std::{fs, io};

use super::Content;
use crate::cli::{Failure, Status, report};
use crate::text::visible;
use crate::{Compiler, Emit, Format, Input, Stage};

/// Writes nothing, and says how `path` differs from what would be written.
pub fn check(path: &Path, content: impl Content) -> Result<Status, Failure> {
    let mut fresh = Vec::new();
    content(&mut fresh)?;
    let name = path.display();
    let stored = match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            report::note(&format!("{name} is out of date: it does not exist"));
            return Ok(Status::No);
        }
        stored => stored.map_err(|error| report::unreadable(path, &error))?,
    };
    if stored == fresh || repacked(&stored).is_some_and(|table| table == fresh) {
        return Ok(Status::Yes);
    }
    let (Ok(stored), Ok(fresh)) = (str::from_utf8(&stored), str::from_utf8(&fresh)) else {
        let first = stored.iter().zip(&fresh).take_while(|(a, b)| a == b).count();
        report::note(&format!(
            "{name} is out of date: it has {} bytes, should have {}, and differs from byte {first} on",
            stored.len(),
            fresh.len()
        ));
        return Ok(Status::No);
    };
    // Git may have given a checkout Windows line ends.
    let stored = stored.replace("\r\n", "\n");
    if stored == fresh {
        return Ok(Status::Yes);
    }
    report::note(&format!("{name} is out of date:"));
    report_difference(&stored, fresh);
    Ok(Status::No)
}

/// A table as this release would write it. The format leaves a writer some freedom, and one that
/// another release wrote is not out of date for that.
fn repacked(stored: &[u8]) -> Option<Vec<u8>> {
    let block = Compiler::new().from(Format::Fsb).load(Input::text("", stored)).ok()?;
    Some(block.at(Stage::Source).ok()?.emit(Emit::Binary).ok()?.into_bytes())
}

/// Prints the first lines of a unified diff to standard error.
pub fn report_difference(stored: &str, fresh: &str) {
    const MAX_LINES: usize = 200;
    let difference =
        similar::TextDiff::configure().timeout(std::time::Duration::from_secs(2)).diff_lines(stored, fresh);
    let text = difference.unified_diff().header("as it is", "as it should be").to_string();
    text.lines().take(MAX_LINES).for_each(|line| report::note(&visible(&line.replace('\t', "    "))));
    if let Some(more @ 1..) = text.lines().count().checked_sub(MAX_LINES) {
        report::note(&format!("… and {more} more lines"));
    }
}
