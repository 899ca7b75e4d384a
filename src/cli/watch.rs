//! `--watch`.

use std::path::PathBuf;

use super::{Failure, Status};
use crate::source::Problem;

/// Calls `compile` now and after each save. It lists the files that it read, even when it fails.
pub fn run(_compile: impl FnMut(&mut Vec<PathBuf>) -> Result<Status, Failure>) -> Result<Status, Failure> {
    Err(Problem::error("`--watch` is not built yet").into())
}
