//! `fsac equiv`.

use super::{Failure, Status};
use crate::source::Problem;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> Result<Status, Failure> {
    Err(Problem::error("`fsac equiv` is not built yet").into())
}
