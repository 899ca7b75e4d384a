//! The settings that choose a stage of an automaton, and how it is written.

use super::{Group, InvalidSetting, Named, Setting, Settings};
use crate::api::{Automaton, EmitOptions, StageOptions};
use crate::emit::Emit;
use crate::emit::grid::Style;
use crate::pipeline::{Epsilon, Naming, Stage};
use crate::regex::Notation;
use crate::source::{message, set};

/// What an output shows of its automata, which decides whether a setting of [`Lowering`] applies.
pub struct Shown {
    stages: Vec<Stage>,
    has_states: bool,
    has_names: bool,
    /// Whether names are typeset, and so can have subscripts.
    has_labels: bool,
}

impl Shown {
    /// For `automata` that are written as `emit`.
    pub fn by_format(automata: &[Automaton], emit: Emit, style: Style) -> Self {
        let has_labels =
            emit.is_picture() || matches!(emit, Emit::Dot | Emit::Fsa) || (emit == Emit::Table && style != Style::Csv);
        Self {
            has_states: !matches!(emit, Emit::Regex | Emit::Symbols),
            has_names: has_labels || matches!(emit, Emit::Table | Emit::Json | Emit::Jff | Emit::Grammar),
            has_labels,
            ..Self::sizes(automata)
        }
    }

    /// For `automata` whose states are only counted.
    pub fn sizes(automata: &[Automaton]) -> Self {
        let stages = automata.iter().map(Automaton::stage).collect();
        Self { stages, has_states: true, has_names: false, has_labels: false }
    }

    fn has(&self, stage: Stage) -> bool {
        self.stages.contains(&stage)
    }
}

/// The stage, the way to it, and the names of its states.
pub struct Lowering;

impl Group for Lowering {
    type Options = StageOptions;
    type Context = Shown;

    fn settings() -> Vec<Setting<Self>> {
        vec![
            Setting::<Self>::new(
                "stage",
                |options, Named(stage)| StageOptions { stage, ..options },
                "How far to compile [default: min]",
            ),
            Setting::<Self>::new(
                "epsilon",
                |options, Named(epsilon)| options.epsilon(epsilon),
                "How the powerset construction deals with ε edges [default: remove]",
            )
            .placeholder("WAY")
            .applies_to(
                message!["the subsets of an NFA, as ", set("stage", "dfa"), " shows them"],
                |options| options.epsilon != Epsilon::default(),
                |options, shown| shown.has(Stage::Dfa) || (shown.has(Stage::Min) && options.names == Naming::Origin),
            ),
            Setting::<Self>::new("complete", StageOptions::complete, "Add a trap state where a transition is missing")
                .applies_to("an output that has states", |options| options.complete, |_, shown| shown.has_states),
            Setting::<Self>::new(
                "names",
                |options, Named(names)| options.names(names),
                "How to name the states of `min` [default: numbers]",
            )
            .applies_to(
                message![set("stage", "min"), ", in an output that shows the names of states"],
                |options| options.names != Naming::default(),
                |_, shown| shown.has(Stage::Min) && shown.has_names,
            ),
            Setting::<Self>::new("subscripts", StageOptions::subscripts, "Show the state `q0` as q₀").applies_to(
                "figures, DOT, specs and tables other than CSV",
                |options| options.subscripts,
                |_, shown| shown.has_labels,
            ),
        ]
    }
}

/// Whether a block is [reversed](crate::Block::reversed) before anything else is done with it.
pub struct Reversal;

impl Group for Reversal {
    type Options = bool;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        vec![Setting::new("reverse", |_, reverse| reverse, "Reverse the language, so that each word is read backwards")]
    }
}

/// The options of the output formats other than figures. The format itself is the context.
pub struct Outputs;

impl Group for Outputs {
    type Options = EmitOptions;
    type Context = Emit;

    fn settings() -> Vec<Setting<Self>> {
        vec![
            Setting::<Self>::new(
                "style",
                |options, Named(style)| options.style(style),
                "The style of `table` and `tarjan` [default: by the extension of OUT, else text]",
            )
            .applies_to(
                message![set("emit", "table"), " and ", set("emit", "tarjan")],
                |options| options.style.is_some(),
                |_, emit| emit.has_styles(),
            )
            .else_refused("this format is no table, so it has no style"),
            Setting::<Self>::new(
                "notation",
                |options, Named(notation)| options.notation(notation),
                "The notation of `--emit regex` [default: match]",
            )
            .applies_to(
                set("emit", "regex"),
                |options| options.notation != Notation::default(),
                |_, &emit| emit == Emit::Regex,
            ),
            Setting::<Self>::new(
                "ranks",
                EmitOptions::ranks,
                "Store the counts with which `index` needs no preparation, in version 2 of .fsb",
            )
            .applies_to("packed tables (.fsb)", |options| options.ranks, |_, &emit| emit == Emit::Binary),
        ]
    }
}

impl Settings {
    /// The options for writing `emit`. It leaves the settings that only other formats have, for
    /// [`finish`](Self::finish) to refuse.
    ///
    /// # Errors
    /// As for [`apply`](Self::apply).
    pub fn emit(&mut self, emit: Emit) -> Result<EmitOptions, InvalidSetting> {
        let options = EmitOptions::new(emit);
        #[cfg(feature = "figures")]
        if emit.is_picture() {
            return Ok(options.figure(self.apply::<super::Figures>(Default::default())?));
        }
        let mut rows = Outputs::settings();
        rows.retain(|row| row.scope.as_ref().is_none_or(|scope| (scope.applies)(&options, &emit)));
        self.apply_rows(rows, options)
    }
}
