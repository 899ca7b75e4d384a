//! The one definition of each option, for front ends that take options by name.
//!
//! A [`Setting`] says what an option is called, which values it takes, what it sets, what it conflicts with and
//! where it applies. Settings come in [`Group`]s, and each group fills one of the library's options types. The command
//! line makes its flags from the groups. Python, Typst and the playground collect [`Settings`] and apply the groups.
//!
//! This module is not part of the API that stays compatible.

#[cfg(feature = "figures")]
mod figures;
mod given;
mod grading;
#[cfg(feature = "lessons")]
mod lessons;
mod outputs;
mod reading;
mod value;
mod words;

#[cfg(feature = "figures")]
pub use figures::Figures;
pub use given::{Cause, InvalidSetting, Settings};
pub use grading::{Grading, GradingRules, Repairing};
#[cfg(feature = "lessons")]
pub use lessons::{Exercises, LessonContext, Lessons};
pub use outputs::{Lowering, Outputs, Reversal, Shown};
pub use reading::{BlockName, Encoding, Formats, InputContext, Limits, Lists};
pub use value::{ChoiceName, FromValue, Kind, Named, Value};
pub use words::{Folding, Scanning, Searching};

use super::Problem;
use crate::source::{self, Code, Message, message, setting};

/// Settings that are offered together, and fill one type of options.
pub trait Group: Sized + 'static {
    /// What the settings change.
    type Options: 'static;
    /// What decides whether a setting applies, such as the format of the input.
    type Context: 'static;
    /// The heading in a command's help. `None` lists the settings with the command's own flags.
    const HEADING: Option<&'static str> = None;

    /// The table of this group.
    fn settings() -> Vec<Setting<Self>>;

    /// Ends the sentence that says where a setting applies, if the context tells why it does not apply here.
    fn reason(_: &Self::Context) -> String {
        String::new()
    }

    /// A problem for each setting that is set in `options` but does not apply in `context`.
    fn misplaced(options: &Self::Options, context: &Self::Context) -> Vec<Problem> {
        let problem = |row: Setting<Self>| {
            let scope = row.scope.filter(|scope| (scope.is_set)(options) && !(scope.applies)(options, context))?;
            let problem = match scope.refusal {
                Some(refusal) => source::Problem::error(Code::Usage, refusal),
                None => source::Problem::warning(Code::NoEffect, message![setting(row.name), " has no effect here"]),
            };
            let subject = if problem.code() == Code::Usage { setting(row.name).into() } else { Message::from("it") };
            Some(Problem(problem.help(message![subject, " applies to ", scope.place, Self::reason(context)])))
        };
        Self::settings().into_iter().filter_map(problem).collect()
    }
}

/// Stores a value in the options `O`, or says why the value will not do.
type Setter<O> = Box<dyn Fn(O, Value) -> Result<O, Cause>>;

/// One option: a row of a [`Group`]'s table.
pub struct Setting<G: Group> {
    /// In lower case with hyphens. It is the command line's flag, and with underscores Python's keyword.
    pub name: &'static str,
    /// One line without a full stop. It names other settings as flags.
    pub help: &'static str,
    /// The values that it takes.
    pub kind: Kind,
    /// What a help text calls its value.
    pub placeholder: Option<&'static str>,
    /// A setting without which this one means nothing.
    pub requires: Option<&'static str>,
    /// The settings that it cannot be combined with. Where a front end lets that pass, they win over this one.
    pub conflicts: &'static [&'static str],
    /// Tells whether a value has the right form, without any options to store it in.
    pub check: fn(Value) -> Result<(), Cause>,
    set: Setter<G::Options>,
    /// `None` if it applies everywhere.
    scope: Option<Scope<G>>,
}

/// Where a setting applies.
struct Scope<G: Group> {
    /// Completes the sentence "it applies to".
    place: Message,
    /// Whether the options differ from their default in this setting.
    is_set: fn(&G::Options) -> bool,
    applies: fn(&G::Options, &G::Context) -> bool,
    /// The error for setting it elsewhere. Without one, that gets a warning.
    refusal: Option<Message>,
}

impl<G: Group> Setting<G> {
    /// The type that `set` takes decides which values the setting has.
    fn new<T: FromValue>(name: &'static str, set: fn(G::Options, T) -> G::Options, help: &'static str) -> Self {
        Self::with_setter::<T>(name, Box::new(move |options, value| Ok(set(options, T::from_value(value)?))), help)
    }

    /// As [`new`](Self::new), where only the options can tell whether a value will do.
    fn fallible<T: FromValue>(
        name: &'static str,
        set: fn(G::Options, T) -> Result<G::Options, super::Error>,
        help: &'static str,
    ) -> Self {
        let set = move |options, value| set(options, T::from_value(value)?).map_err(|it| Cause::Value(it.to_string()));
        Self::with_setter::<T>(name, Box::new(set), help)
    }

    fn with_setter<T: FromValue>(name: &'static str, set: Setter<G::Options>, help: &'static str) -> Self {
        let check = |value| T::from_value(value).map(drop);
        Self { name, help, kind: T::kind(), placeholder: None, requires: None, conflicts: &[], check, set, scope: None }
    }

    fn placeholder(self, placeholder: &'static str) -> Self {
        Self { placeholder: Some(placeholder), ..self }
    }

    fn requires(self, other: &'static str) -> Self {
        Self { requires: Some(other), ..self }
    }

    fn conflicts_with(self, conflicts: &'static [&'static str]) -> Self {
        Self { conflicts, ..self }
    }

    /// Limits it to `place`. Where it `is_set` and `applies` does not hold, it gets a warning.
    fn applies_to(
        self,
        place: impl Into<Message>,
        is_set: fn(&G::Options) -> bool,
        applies: fn(&G::Options, &G::Context) -> bool,
    ) -> Self {
        Self { scope: Some(Scope { place: place.into(), is_set, applies, refusal: None }), ..self }
    }

    /// After [`applies_to`](Self::applies_to): gives this error in place of the warning.
    fn else_refused(self, refusal: impl Into<Message>) -> Self {
        Self { scope: self.scope.map(|scope| Scope { refusal: Some(refusal.into()), ..scope }), ..self }
    }
}
