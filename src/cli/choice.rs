//! The library's choices as values of flags.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::Choice;

pub fn one_of<C: Choice>() -> impl TypedValueParser<Value = C> {
    among(C::ALL)
}

pub fn among<C: Choice>(choices: &[C]) -> impl TypedValueParser<Value = C> + use<C> {
    PossibleValuesParser::new(choices.iter().map(possible)).try_map(|name| C::named(&name).ok_or("no such value"))
}

/// `None` stands for the `extra` value.
pub fn one_of_or<C: Choice>(extra: PossibleValue) -> impl TypedValueParser<Value = Option<C>> {
    PossibleValuesParser::new(C::ALL.iter().map(possible).chain([extra])).map(|name| C::named(&name))
}

fn possible<C: Choice>(choice: &C) -> PossibleValue {
    PossibleValue::new(choice.name()).aliases(&choice.names()[1..]).help(choice.about())
}
