//! The options that choose a stage, shared by `compile` and `info`.

use clap::builder::{PossibleValue, TypedValueParser};

use super::flags::{Flags, one_of_or};
use super::report;
use crate::settings::{Group, Lowering, Reversal, Shown, Value};
use crate::text::visible;
use crate::{Automaton, Block, Error, Stage, StageOptions};

/// The command line's own value of `--stage`.
const ALL_STAGES: &str = "all";

fn with_all_stages(flag: clap::Arg) -> clap::Arg {
    flag.value_parser(one_of_or::<Stage>(PossibleValue::new(ALL_STAGES).help("Each stage in turn")).map(Value::Text))
}

#[derive(clap::Args)]
#[command(mut_arg("stage", with_all_stages))]
pub struct LoweringArgs {
    #[command(flatten)]
    lowering: Flags<Lowering>,
    #[command(flatten)]
    reversal: Flags<Reversal>,
    /// Say on standard error how each automaton was built, naming the strategy that reached `min` first
    #[arg(long)]
    verbose: bool,
}

impl LoweringArgs {
    /// Whether every stage was asked for.
    pub fn is_all(&self) -> bool {
        self.lowering.get("stage") == Some(&Value::Text(ALL_STAGES.into()))
    }

    fn options(&self) -> StageOptions {
        let usual = Stage::Min.into();
        if self.is_all() { self.lowering.without("stage").apply(usual) } else { self.lowering.apply(usual) }
    }

    /// Warns of the flags that changed nothing in what is `shown`.
    pub fn warn_of_unused_flags(&self, shown: &Shown) {
        report::problems(&Lowering::misplaced(&self.options(), shown));
    }

    /// Each block at each stage that was asked for.
    pub fn lower(&self, blocks: &[Block]) -> Result<Vec<Automaton>, Error> {
        let (options, is_reversed) = (self.options(), self.reversal.apply(false));
        let mut automata = Vec::new();
        for block in blocks {
            let block = if is_reversed { block.reversed()? } else { block.clone() };
            automata.extend(if self.is_all() { block.stages(options)? } else { vec![block.at(options)?] });
        }
        Ok(automata)
    }

    /// Prints what `--verbose` asks for. It is no part of [`Self::lower`], during which a spinner may be on the line.
    pub fn report_methods(&self, automata: &[Automaton]) {
        for automaton in automata.iter().filter(|_| self.verbose) {
            report::note(&how_built(automaton));
        }
    }
}

fn how_built(automaton: &Automaton) -> String {
    let way = match automaton.method() {
        Some(method) => format!("found by {method}"),
        None if automaton.stage() == Stage::Min => "found without determinizing".into(),
        None => "built as taught".into(),
    };
    format!("{}: {} {way}", visible(automaton.block().name()), automaton.stage())
}
