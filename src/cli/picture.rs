//! The figure options of `fsac compile`.

use super::Failure;
use crate::emit::Emit;
use crate::pipeline::Staged;
use crate::source::Problem;

#[derive(clap::Args)]
#[group(id = "picture")]
#[command(next_help_heading = "Figures")]
pub struct Args {}

/// One file per automaton if `separate`, else one for all. `emit` is a picture format.
pub fn render(_automata: &[Staged], _emit: Emit, _separate: bool, _args: &Args) -> Result<Vec<Vec<u8>>, Failure> {
    Err(Problem::error("figures are not built yet").into())
}
