//! The settings that a user gave, until each is applied to the options that it belongs to.

use std::fmt;

use super::{BlockName, Encoding, Formats, FromValue, Group, Limits, Lists, Setting, Value};
use crate::api::{Compiler, Problem};
use crate::automaton::show::cited;
use crate::source::{self, Code, message, setting};

/// Values by the names of their settings. Each method removes those that it uses, and [`finish`](Self::finish)
/// refuses any that are left.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    given: Vec<(String, Value)>,
    /// The names that could have been given, for the error about an unknown one.
    known: Vec<&'static str>,
    /// About settings that were ignored because of another.
    warnings: Vec<Problem>,
}

/// A setting that cannot be used as it was given.
#[derive(Debug, PartialEq)]
pub struct InvalidSetting {
    /// In lower case with hyphens.
    pub name: String,
    /// What is wrong with it.
    pub cause: Cause,
}

/// Why a setting is invalid.
#[derive(Debug, PartialEq)]
pub enum Cause {
    /// There is no such setting here, only these.
    Unknown(Vec<&'static str>),
    /// The value must be of this type, such as "a whole number".
    Type(&'static str),
    /// The value has the right type, and this sentence says what is wrong with it.
    Value(String),
}

impl InvalidSetting {
    /// A sentence, with each setting's name as `spell` writes it.
    pub fn describe(&self, spell: impl Fn(&str) -> String) -> String {
        let name = cited(&spell(&self.name));
        match &self.cause {
            Cause::Unknown(known) => {
                let known: Vec<String> = known.iter().map(|name| spell(name)).collect();
                format!("there is no option {name} here, only {}", known.join(", "))
            }
            Cause::Type(expected) => format!("{name} must be {expected}"),
            Cause::Value(cause) => format!("{name}: {cause}"),
        }
    }
}

impl fmt::Display for InvalidSetting {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.describe(str::to_owned))
    }
}

impl Settings {
    /// Replaces any earlier value of that name.
    pub fn set(&mut self, name: &str, value: Value) {
        self.given.retain(|(given, _)| given != name);
        self.given.push((name.to_owned(), value));
    }

    /// Keeps any earlier value of that name.
    pub fn set_default(&mut self, name: &str, value: Value) {
        if self.get(name).is_none() {
            self.set(name, value);
        }
    }

    /// The value of that name, which stays for a group to apply.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.given.iter().find(|(given, _)| given == name).map(|(_, value)| value)
    }

    /// Removes a value that the front end uses itself.
    ///
    /// # Errors
    /// If it is no `T`.
    pub fn take<T: FromValue>(&mut self, name: &'static str) -> Result<Option<T>, InvalidSetting> {
        self.remove(name).map(T::from_value).transpose().map_err(|cause| InvalidSetting { name: name.into(), cause })
    }

    /// Stores the settings of the group `G` in `options`.
    ///
    /// A setting that conflicts with another, or lacks the one that it requires, is ignored with a warning. The
    /// command line refuses both cases before it gets here.
    ///
    /// # Errors
    /// If a value will not do.
    pub fn apply<G: Group>(&mut self, options: G::Options) -> Result<G::Options, InvalidSetting> {
        self.apply_rows(G::settings(), options)
    }

    /// The settings for reading any input, and the limits.
    ///
    /// # Errors
    /// As for [`apply`](Self::apply).
    pub fn compiler(&mut self, compiler: Compiler) -> Result<Compiler, InvalidSetting> {
        let compiler = self.apply::<BlockName>(compiler)?;
        let compiler = self.apply::<Formats>(compiler)?;
        let compiler = self.apply::<Encoding>(compiler)?;
        let compiler = self.apply::<Lists>(compiler)?;
        self.apply::<Limits>(compiler)
    }

    /// Gives the warnings about the settings that were applied.
    ///
    /// # Errors
    /// If a setting was not used.
    pub fn finish(self) -> Result<Vec<Problem>, InvalidSetting> {
        match self.given.into_iter().next() {
            Some((name, _)) => Err(InvalidSetting { name, cause: Cause::Unknown(self.known) }),
            None => Ok(self.warnings),
        }
    }

    pub(super) fn apply_rows<G: Group>(
        &mut self,
        rows: Vec<Setting<G>>,
        mut options: G::Options,
    ) -> Result<G::Options, InvalidSetting> {
        // Decided before any value is removed, since a row looks at the values of others.
        let objections: Vec<_> = rows.iter().map(|row| self.objection(row)).collect();
        for (row, objection) in rows.into_iter().zip(objections) {
            let Some(value) = self.remove(row.name) else { continue };
            let invalid = |cause| InvalidSetting { name: row.name.into(), cause };
            match objection {
                None => options = (row.set)(options, value).map_err(invalid)?,
                Some(warning) => (row.check)(value).map(|()| self.warnings.push(warning)).map_err(invalid)?,
            }
        }
        Ok(options)
    }

    /// The warning for a `row` that is given with a setting that it conflicts with, or without one that it requires.
    fn objection<G: Group>(&self, row: &Setting<G>) -> Option<Problem> {
        let is_on = |name: &str| self.get(name).is_some_and(|value| *value != Value::Flag(false));
        let conflict = row.conflicts.iter().find(|other| is_on(other)).map(|&other| ("together with ", other));
        let lack = row.requires.filter(|other| !is_on(other)).map(|other| ("without ", other));
        let (relation, other) = conflict.or(lack).filter(|_| is_on(row.name))?;
        let message = message![setting(row.name), " has no effect ", relation, setting(other)];
        Some(Problem(source::Problem::warning(Code::NoEffect, message)))
    }

    fn remove(&mut self, name: &'static str) -> Option<Value> {
        if !self.known.contains(&name) {
            self.known.push(name);
        }
        let position = self.given.iter().position(|(given, _)| given == name)?;
        Some(self.given.remove(position).1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::settings::{Lessons, Lowering, Searching};
    use crate::{LessonOptions, Stage, StageOptions, WordOptions};

    fn stage(name: &str, value: Value) -> Result<StageOptions, String> {
        let mut settings = Settings::default();
        settings.set(name, value);
        let options = settings.apply::<Lowering>(Stage::Min.into());
        options.and_then(|options| settings.finish().map(|_| options)).map_err(|invalid| invalid.to_string())
    }

    #[test]
    fn a_setting_is_used_or_refused_with_what_would_do() {
        assert_eq!(stage("stage", Value::Text("epsilon_free".into())), Ok(Stage::EpsilonFree.into()));
        assert_eq!(stage("complete", Value::Number(1.0)).unwrap_err(), "`complete` must be true or false");
        assert_eq!(stage("epsilon", Value::Text("x".into())).unwrap_err(), "`epsilon`: `x` is none of remove, closure");
        let unknown = stage("stag", Value::Flag(true)).unwrap_err();
        assert!(unknown.starts_with("there is no option `stag` here, only stage, "), "{unknown}");
    }

    #[test]
    fn a_setting_that_conflicts_with_another_is_ignored_with_a_warning() {
        let warnings = |solution| {
            let mut settings = Settings::default();
            settings.set("blank", Value::Flag(true));
            settings.set("solution", Value::Flag(solution));
            settings.apply::<Lessons>(LessonOptions::new()).unwrap();
            settings.finish().unwrap().iter().map(Problem::message).collect::<Vec<_>>()
        };
        assert_eq!(warnings(true), ["`blank` has no effect together with `solution`"]);
        assert_eq!(warnings(false), [""; 0]);
    }

    #[test]
    fn a_seed_keeps_all_of_its_bits() {
        let mut settings = Settings::default();
        settings.set("seed", Value::Integer((1 << 53) + 1));
        assert_eq!(settings.apply::<Searching>(WordOptions::new()), Ok(WordOptions::new().shuffled((1 << 53) + 1)));
    }
}
