//! The library's settings as flags.

use std::marker::PhantomData;

use clap::builder::{PathBufValueParser, PossibleValue, PossibleValuesParser, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::Choice;
use crate::settings::{Cause, ChoiceName, FromValue, Group, Kind, Named, Setting, Settings, Value};

/// A flag for each setting of the group `G`, to flatten into a command's arguments.
pub struct Flags<G> {
    given: Settings,
    group: PhantomData<G>,
}

impl<G: Group> Flags<G> {
    /// Stores the flags that were given in `options`.
    pub fn apply(&self, options: G::Options) -> G::Options {
        self.given.clone().apply::<G>(options).expect("each value was checked when it was parsed")
    }

    /// The value of a flag, if it was given.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.given.get(name)
    }

    /// The same flags but one, which the command deals with itself.
    pub fn without(&self, name: &'static str) -> Self {
        let mut given = self.given.clone();
        // Whatever its type, this removes it.
        let _ = given.take::<String>(name);
        Self { given, group: PhantomData }
    }
}

impl<G: Group> clap::Args for Flags<G> {
    fn augment_args(command: Command) -> Command {
        command.args(G::settings().iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<G: Group> clap::FromArgMatches for Flags<G> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Settings::default();
        for Setting { name, kind, .. } in G::settings() {
            let value = match kind {
                Kind::Flag => matches.get_flag(name).then_some(Value::Flag(true)),
                Kind::List(_) | Kind::Pair => matches.get_many(name).map(|all| Value::List(all.cloned().collect())),
                _ => matches.get_one(name).cloned(),
            };
            value.into_iter().for_each(|value| given.set(name, value));
        }
        Ok(Self { given, group: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

fn flag<G: Group>(setting: &Setting<G>) -> Arg {
    let mut flag = Arg::new(setting.name).long(setting.name).help(setting.help).help_heading(G::HEADING);
    flag = flag.conflicts_with_all(setting.conflicts);
    flag = setting.requires.into_iter().fold(flag, Arg::requires);
    let item = match &setting.kind {
        Kind::Flag => return flag.action(ArgAction::SetTrue),
        Kind::Pair => {
            return flag.num_args(2).value_names(["P", "Q"]).value_parser(StringValueParser::new().map(Value::Text));
        }
        Kind::List(item) => {
            // A name has no comma, but a text may.
            flag = flag.action(ArgAction::Append).value_delimiter((!item.choices().is_empty()).then_some(','));
            item
        }
        kind => kind,
    };
    let check = setting.check;
    let checked = move |value: Value| match check(value.clone()) {
        Ok(()) => Ok(value),
        Err(Cause::Value(cause)) => Err(cause),
        Err(Cause::Type(expected)) => Err(format!("expected {expected}")),
        Err(Cause::Unknown(_)) => unreachable!("only a name can be unknown"),
    };
    let (flag, usual_placeholder) = match item {
        Kind::Choice(choices) => (flag.value_parser(names_of(choices, None).map(Value::Text)), "NAME"),
        Kind::Path => (flag.value_parser(PathBufValueParser::new().map(Value::Path)), "FILE"),
        Kind::Count => (flag.value_parser(move |text: &str| checked(Value::Integer(parse_count(text)?.into()))), "N"),
        Kind::Number => (flag.value_parser(move |text: &str| checked(Value::Text(text.into()))), "N"),
        _ => (flag.allow_hyphen_values(true).value_parser(move |text: &str| checked(Value::Text(text.into()))), "NAME"),
    };
    flag.value_name(setting.placeholder.unwrap_or(usual_placeholder))
}

/// A whole number, perhaps with `k`, `M` or `G` after it.
fn parse_count(text: &str) -> Result<u64, String> {
    let units = [(['k', 'K'], 1_000), (['m', 'M'], 1_000_000), (['g', 'G'], 1_000_000_000)];
    let (digits, unit) =
        units.into_iter().find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit))).unwrap_or((text, 1));
    let count = digits.replace('_', "").parse::<u64>();
    count.map(|count| count.saturating_mul(unit)).map_err(|_| "expected a number such as 5000, 200k or 10M".into())
}

fn names_of(choices: &[ChoiceName], extra: Option<PossibleValue>) -> PossibleValuesParser {
    let possible = |it: &ChoiceName| PossibleValue::new(it.names[0]).aliases(&it.names[1..]).help(it.about);
    PossibleValuesParser::new(choices.iter().map(possible).chain(extra))
}

/// Parses a flag of the command line's own whose value is one of the library's choices.
pub fn one_of<C: Choice>() -> impl TypedValueParser<Value = C> {
    names_of(Named::<C>::kind().choices(), None).try_map(|name| C::named(&name).ok_or("no such value"))
}

/// As [`one_of`], with one `extra` value. It gives the name as it was typed.
pub fn one_of_or<C: Choice>(extra: PossibleValue) -> impl TypedValueParser<Value = String> {
    names_of(Named::<C>::kind().choices(), Some(extra))
}
