//! `fsac exercise`.

use std::io::Write;

use super::flags::{Flags, one_of};
use super::{Failure, Status, input, output};
use crate::settings::Exercises;
use crate::{Algorithm, ExerciseOptions};

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  fsac exercise --algorithm minimize --seed 7 > task.fsa
  fsac explain task.fsa --algorithm minimize --blank -o sheet.pdf
  fsac explain task.fsa --algorithm minimize -o solution.pdf")]
pub struct Args {
    /// What the exercise is to practise
    #[arg(long, value_name = "A", value_parser = one_of::<Algorithm>())]
    algorithm: Algorithm,
    /// Any number, such as a student's; it gives the same spec on every machine
    #[arg(long, value_name = "N")]
    seed: u64,
    #[command(flatten)]
    exercise: Flags<Exercises>,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let spec =
        input::compiler().exercise_with(args.algorithm, args.seed, args.exercise.apply(ExerciseOptions::new()))?;
    output::to_stdout(|out: &mut dyn Write| Ok(out.write_all(spec.as_bytes())?))?;
    Ok(Status::Yes)
}
