//! The settings of a lesson, and of a random exercise.

use super::value::TextOrDigits;
use super::{Cause, FromValue, Group, Kind, Named, Setting, Value};
use crate::api::{Block, Compiler, Input, LessonFormat, LessonOptions};
use crate::explain::{Algorithm, Construction, ExerciseOptions, Medium, Order, Steps};
use crate::pipeline::{Body, Stage, Written};
use crate::source::{message, setting};

/// What a lesson is about and how it is written, which decides whether a setting applies.
pub struct LessonContext {
    pub(in crate::api) block: Block,
    /// `None` until the lesson is written.
    pub(in crate::api) format: Option<LessonFormat>,
}

/// What a lesson works through, and how it is worded.
pub struct Lessons;

impl Group for Lessons {
    type Options = LessonOptions;
    type Context = LessonContext;

    fn settings() -> Vec<Setting<Self>> {
        use Algorithm::{Bfs, Dfs, Minimize, Tarjan, Trie};
        const SEARCHES: &str = "`dfs` and `bfs`";
        let searches = |options: &LessonOptions, _: &LessonContext| matches!(options.algorithm, Some(Dfs | Bfs));
        vec![
            Setting::<Self>::new(
                "algorithm",
                |options, Named(algorithm)| options.algorithm(algorithm),
                "What to work through [default: the way to the minimal DFA]",
            )
            .placeholder("A"),
            Setting::<Self>::new(
                "states",
                |options, StatePair([first, second])| options.states(&first, &second),
                "Say whether two states are equivalent, and why",
            )
            .applies_to(
                message!["`minimize` and `trie`, and needs no ", setting("algorithm")],
                |options| options.states.is_some(),
                |options, _| matches!(options.algorithm, None | Some(Minimize | Trie)),
            )
            .else_refused(message![setting("states"), " is a lesson of its own"]),
            Setting::<Self>::new(
                "word",
                |options, word: String| options.word(&word),
                "The word that `dfs`, `bfs`, `sets`, `pumping` or `tarjan` runs; `\"\"` or `ε` is the empty one",
            )
            .placeholder("W")
            .applies_to(
                message![setting("algorithm"), " `dfs`, `bfs`, `sets`, `pumping` and `tarjan`"],
                |options| options.word.is_some(),
                |options, _| options.algorithm.is_some_and(|algorithm| algorithm.runs_a_word() || algorithm == Tarjan),
            )
            .else_refused("this lesson runs no word"),
            Setting::<Self>::new(
                "epsilon",
                |options, Named(epsilon)| options.epsilon(epsilon),
                "How the powerset construction and `sets` deal with ε edges [default: remove, or closure for a regex]",
            )
            .placeholder("WAY")
            .applies_to(
                "the powerset construction and `sets`",
                |options| options.epsilon.is_some(),
                makes_subsets,
            ),
            Setting::<Self>::new(
                "stage",
                |options, Named(stage)| options.stage(stage),
                "The automaton that a search, `sets`, `pumping`, `tarjan`, `eliminate` or `grammar` works on",
            )
            .applies_to(
                "`dfs`, `bfs`, `sets`, `pumping`, `tarjan`, `eliminate` and `grammar`",
                |options| options.stage.is_some(),
                works_on_any_stage,
            )
            .else_refused(message!["this lesson has no choice of ", setting("stage")]),
            Setting::<Self>::new(
                "order",
                |options, Named(order)| options.order(order),
                "The order in which a search tries a state's edges [default: alphabet]",
            )
            .applies_to(SEARCHES, |options| options.order != Order::default(), searches),
            Setting::<Self>::new(
                "duplicates",
                LessonOptions::duplicates,
                "Let a search skip no configuration, not even one that it has met before",
            )
            .applies_to(SEARCHES, |options| options.duplicates, searches),
            Setting::<Self>::new(
                "complete",
                LessonOptions::complete,
                "Give each DFA a transition for every state and symbol, with a trap state if it needs one",
            )
            .applies_to(
                "a lesson that shows a DFA, other than `tarjan` and those that build a lexicon or a subword graph",
                |options| options.complete,
                |options, lesson| options.shows_dfa(lesson.block.inner()),
            ),
            Setting::<Self>::new(
                "eliminate",
                |options, states: Vec<TextOrDigits>| options.eliminate(states.into_iter().map(|state| state.0)),
                "The states that `eliminate` takes first, in this order [default: the one with the fewest paths]",
            )
            .placeholder("STATE,…")
            .applies_to(
                message![setting("algorithm"), " `eliminate`"],
                |options| !options.eliminate.is_empty(),
                |options, _| options.algorithm == Some(Algorithm::Eliminate),
            )
            .else_refused("this lesson eliminates no states"),
            Setting::<Self>::new(
                "method",
                |options, Named(method)| options.method(method),
                "The one way to find equivalent states [default: both for `minimize`, else refinement]",
            )
            .applies_to(
                "a lesson that minimizes a DFA by its classes of states",
                |options| options.method.is_some(),
                |options, lesson| options.minimizes(lesson.block.inner()),
            ),
            Setting::<Self>::new(
                "construction",
                |options, Named(construction)| options.construction(construction),
                "How an expression becomes an NFA [default: merged]",
            )
            .applies_to(
                "a lesson that builds or uses the NFA of a `regex` block",
                |options| options.construction != Construction::default(),
                |options, lesson| options.shows_nfa_of_expression(lesson.block.inner()),
            ),
            Setting::<Self>::new(
                "steps",
                |options, steps: Steps| options.steps(steps),
                "The steps to show, such as 7, 5-12 or 61-; at most 500 at a time [default: 1-60]",
            )
            .placeholder("RANGE")
            .conflicts_with(&["blank", "solution"])
            .applies_to(
                "a worked lesson, and not to a sheet or its solution",
                |options| options.steps.is_some(),
                |options, _| options.edition.is_none(),
            ),
            Setting::new("blank", LessonOptions::blank, "Write the exercise sheet: the task and room for the answer")
                .conflicts_with(&["solution"]),
            Setting::new(
                "solution",
                LessonOptions::solution,
                "Write the sheet with its answers; `pdf` and `latex` do so unless `--steps` is given",
            ),
            Setting::<Self>::new(
                "title",
                |options, title: String| options.title(&title),
                "In place of the lesson's own title",
            )
            .placeholder("TEXT"),
            Setting::<Self>::new(
                "task",
                |options, task: String| options.task(&task),
                "In place of the sentence that sets the task",
            )
            .placeholder("TEXT"),
            Setting::new("points", LessonOptions::points, "What the task is worth"),
            Setting::<Self>::new(
                "lang",
                |options, Named(language)| options.lang(language),
                "The language of the lesson [default: en]",
            ),
            // The command line takes the name of a file, and the other front ends take its text.
            Setting::<Self>::fallible(
                "terms",
                |options, text: String| Ok(options.terms(Compiler::new().terms(Input::text("terms", text))?)),
                "The course's own words, in lines such as `term.trap = sink`",
            )
            .placeholder("FILE"),
            Setting::<Self>::new(
                "theme",
                |options, Named(theme)| options.theme(theme),
                "The colours [default: colour, or print for a sheet]",
            )
            .applies_to(
                "a lesson with figures",
                |options| options.theme.is_some(),
                |_, lesson| lesson.format.is_none_or(|format| format.medium() == Medium::Pictures),
            ),
            Setting::new("subscripts", LessonOptions::subscripts, "Show q0 as q₀"),
        ]
    }
}

/// What kind of spec is made up for an exercise.
pub struct Exercises;

impl Group for Exercises {
    type Options = ExerciseOptions;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        vec![Setting::new("single-symbols", ExerciseOptions::single_symbols, "Let no edge read several symbols")]
    }
}

fn makes_subsets(options: &LessonOptions, lesson: &LessonContext) -> bool {
    matches!(lesson.block.inner().body, Body::Graph(_))
        && (options.shows_subsets() || options.stage == Some(Stage::Dfa))
}

fn works_on_any_stage(options: &LessonOptions, lesson: &LessonContext) -> bool {
    match options.algorithm {
        // On a grammar, this lesson starts from the rules and not from an automaton.
        Some(Algorithm::Grammar) => !matches!(lesson.block.inner().written, Some(Written::Grammar(_))),
        Some(Algorithm::Tarjan | Algorithm::Eliminate) => true,
        algorithm => algorithm.is_some_and(Algorithm::runs_a_word),
    }
}

/// The names of two states.
struct StatePair([String; 2]);

impl FromValue for StatePair {
    fn kind() -> Kind {
        Kind::Pair
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        let names: Vec<String> = Vec::<TextOrDigits>::from_value(value)?.into_iter().map(|name| name.0).collect();
        names.try_into().map(Self).map_err(|_| Cause::Value("it takes two states".into()))
    }
}

impl FromValue for Steps {
    fn kind() -> Kind {
        Kind::Text
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        TextOrDigits::from_value(value)?.0.parse().map_err(|cause: &str| Cause::Value(cause.into()))
    }
}
