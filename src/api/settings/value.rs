//! The values that settings take, and the types that they are turned into.

use std::path::PathBuf;

use super::Cause;
use crate::automaton::Choice;
use crate::automaton::show::cited;

/// A value as a front end received it.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// True or false.
    Flag(bool),
    /// Apart from [`Self::Number`], so that a seed keeps all of its 64 bits.
    Integer(i128),
    /// Any other number.
    Number(f64),
    /// A string.
    Text(String),
    /// A file's name, which need not be UTF-8.
    Path(PathBuf),
    /// Several values.
    List(Vec<Value>),
    /// A value of a type that no setting takes.
    Other,
}

/// The type of a setting, from which a front end makes a flag, a menu or a type annotation.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// True or false.
    Flag,
    /// A whole number from 0.
    Count,
    /// Any number.
    Number,
    /// A string.
    Text,
    /// A file's name.
    Path,
    /// One of these names.
    Choice(Vec<ChoiceName>),
    /// Two strings.
    Pair,
    /// Any number of values of one kind.
    List(Box<Kind>),
}

/// One value of a [`Kind::Choice`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChoiceName {
    /// The name, and then any other that is accepted for it.
    pub names: &'static [&'static str],
    /// A line for a menu or a help text.
    pub about: &'static str,
}

impl Kind {
    /// The values to choose one or several from. Empty for any other kind.
    pub fn choices(&self) -> &[ChoiceName] {
        match self {
            Self::Choice(choices) => choices,
            Self::List(item) => item.choices(),
            _ => &[],
        }
    }
}

/// A type that a setting's value can be turned into.
pub trait FromValue: Sized + 'static {
    /// The values that it is made from.
    fn kind() -> Kind;

    /// # Errors
    /// If `value` is of another kind, or out of range.
    fn from_value(value: Value) -> Result<Self, Cause>;
}

impl FromValue for bool {
    fn kind() -> Kind {
        Kind::Flag
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        if let Value::Flag(flag) = value { Ok(flag) } else { Err(Cause::Type("true or false")) }
    }
}

impl FromValue for f64 {
    fn kind() -> Kind {
        Kind::Number
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        match value {
            Value::Integer(number) => Ok(number as f64),
            Value::Number(number) => Ok(number),
            Value::Text(digits) => digits.parse().map_err(|_| Cause::Type("a number")),
            _ => Err(Cause::Type("a number")),
        }
    }
}

/// A number past the type's range counts as its largest.
impl FromValue for u64 {
    fn kind() -> Kind {
        Kind::Count
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        match value {
            Value::Integer(..0) | Value::Number(..0.0) => Err(Cause::Value("it cannot be below 0".into())),
            Value::Integer(number) => Ok(number.try_into().unwrap_or(Self::MAX)),
            Value::Number(number) if number.fract() == 0.0 => Ok(number as Self),
            _ => Err(Cause::Type("a whole number")),
        }
    }
}

impl FromValue for usize {
    fn kind() -> Kind {
        Kind::Count
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        Ok(u64::from_value(value)?.try_into().unwrap_or(Self::MAX))
    }
}

impl FromValue for String {
    fn kind() -> Kind {
        Kind::Text
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        match value {
            Value::Text(text) => Ok(text),
            Value::Path(path) => Ok(path.to_string_lossy().into_owned()),
            _ => Err(Cause::Type("a string")),
        }
    }
}

impl FromValue for PathBuf {
    fn kind() -> Kind {
        Kind::Path
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        if let Value::Path(path) = value { Ok(path) } else { String::from_value(value).map(Self::from) }
    }
}

/// One value counts as a list of one.
impl<T: FromValue> FromValue for Vec<T> {
    fn kind() -> Kind {
        Kind::List(Box::new(T::kind()))
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        match value {
            Value::List(values) => values.into_iter().map(T::from_value).collect(),
            value => Ok(vec![T::from_value(value)?]),
        }
    }
}

/// One of the library's choices, by its name.
pub struct Named<C>(pub C);

impl<C: Choice> FromValue for Named<C> {
    fn kind() -> Kind {
        Kind::Choice(C::ALL.iter().map(|value| ChoiceName { names: value.names(), about: value.about() }).collect())
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        let name = String::from_value(value)?;
        C::named(&name.replace('_', "-")).map(Self).ok_or_else(|| {
            let names: Vec<&str> = C::ALL.iter().map(|choice| choice.name()).collect();
            Cause::Value(format!("{} is none of {}", cited(&name), names.join(", ")))
        })
    }
}

/// Text, or a number that stands for its digits, as in a state's name or a range of steps.
pub(super) struct TextOrDigits(pub String);

impl FromValue for TextOrDigits {
    fn kind() -> Kind {
        Kind::Text
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        match value {
            Value::Integer(number) => Ok(Self(number.to_string())),
            Value::Number(number) => Ok(Self(number.to_string())),
            value => String::from_value(value).map(Self),
        }
    }
}
