//! The options that choose a stage, shared by `compile` and `info`.

use clap::builder::{PossibleValue, TypedValueParser};

use super::choice::{one_of, one_of_or};
use super::{idle, report};
use crate::text::visible;
use crate::{Automaton, Block, Epsilon, Error, Naming, Stage, StageOptions};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stages {
    One(Stage),
    All,
}

fn stage_or_all() -> impl TypedValueParser<Value = Stages> {
    one_of_or(PossibleValue::new("all").help("Each stage in turn")).map(|stage| stage.map_or(Stages::All, Stages::One))
}

#[derive(clap::Args)]
pub struct LoweringArgs {
    /// How far to compile
    #[arg(long, default_value = "min", value_parser = stage_or_all())]
    stage: Stages,
    /// How the powerset construction deals with ε edges
    #[arg(long, value_name = "WAY", default_value = "remove", value_parser = one_of::<Epsilon>())]
    epsilon: Epsilon,
    /// Add a trap state where a transition is missing
    #[arg(long)]
    complete: bool,
    /// How to name the states of `min`
    #[arg(long, default_value = "numbers", value_parser = one_of::<Naming>())]
    names: Naming,
    /// Turn the language round, so that each word is read backwards
    #[arg(long)]
    reverse: bool,
    /// Say on standard error how each automaton was built, naming the method that reached `min` first
    #[arg(long)]
    verbose: bool,
}

impl LoweringArgs {
    pub fn is_all(&self) -> bool {
        self.stage == Stages::All
    }

    /// Warns of the flags that changed nothing in what is shown of `automata`.
    pub fn warn_of_idle_flags(&self, automata: &[Automaton], shows_names: bool, shows_states: bool) {
        let has = |stage| automata.iter().any(|automaton| automaton.stage() == stage);
        let shows_subsets = has(Stage::Dfa) || (has(Stage::Min) && self.names == Naming::Origin);
        let epsilon = [("epsilon", self.epsilon != Epsilon::default())];
        idle::unless(shows_subsets, &epsilon, "the subsets of an NFA, as `--stage dfa` shows them");
        let names = [("names", self.names != Naming::default())];
        idle::unless(
            has(Stage::Min) && shows_names,
            &names,
            "`--stage min`, in an output that shows the names of states",
        );
        idle::unless(shows_states, &[("complete", self.complete)], "an output that has states");
    }

    /// Each block at each stage that was asked for.
    pub fn lower(&self, blocks: &[Block], subscripts: bool) -> Result<Vec<Automaton>, Error> {
        let options = |stage| {
            StageOptions::new(stage)
                .epsilon(self.epsilon)
                .names(self.names)
                .complete(self.complete)
                .subscripts(subscripts)
        };
        let mut automata = Vec::new();
        for block in blocks {
            let block = if self.reverse { block.reversed()? } else { block.clone() };
            match self.stage {
                Stages::One(stage) => automata.push(block.at(options(stage))?),
                Stages::All => automata.extend(block.stages(options(Stage::Min))?),
            }
        }
        Ok(automata)
    }

    /// Apart from [`Self::lower`], since a spinner may be on the line until that is done.
    pub fn tell_how(&self, automata: &[Automaton]) {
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
