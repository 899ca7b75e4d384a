//! `fsac equiv`.

use super::pair::PairArgs;
use super::{Failure, Status};
use crate::text::json_string;
use crate::{Block, Side};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac equiv solution.fsa drawing.jff
  fsac equiv spec.fsa spec.fsa --name old --name new     two blocks of one spec")]
pub struct Args {
    /// Print JSON: `equivalent`, and if that is false, `word` and `accepted_by`
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pair: PairArgs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    args.pair.run(Block::compare, Block::equivalence_warning, |found| match found {
        None if args.json => r#"{"equivalent": true}"#.into(),
        None => "equivalent".into(),
        Some((difference, _)) if args.json => {
            let side = if difference.accepted_by == Side::First { "first" } else { "second" };
            format!(r#"{{"equivalent": false, "word": {}, "accepted_by": "{side}"}}"#, json_string(&difference.word))
        }
        Some((_, sentence)) => format!("different: {sentence}"),
    })
}
