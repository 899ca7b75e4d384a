//! `fsac includes`.

use super::pair::PairArgs;
use super::{Failure, Status};
use crate::Block;
use crate::text::json_string;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsac includes model.mata property.mata     does the property hold for every run of the model?
  fsac includes examples.txt grammar.fsa     is every listed word accepted?

Exit status: 0 if B accepts every word of A; 1 if not, with the first of the shortest words that B lacks.")]
pub struct Args {
    /// Print JSON: `included`, and if that is false, `word`, which A accepts and B rejects
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pair: PairArgs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    args.pair.run(Block::word_missing_from, Block::inclusion_warning, |found| match found {
        None if args.json => r#"{"included": true}"#.into(),
        None => "included".into(),
        Some((missing, _)) if args.json => format!(r#"{{"included": false, "word": {}}}"#, json_string(&missing.word)),
        Some((_, sentence)) => format!("not included: {sentence}"),
    })
}
