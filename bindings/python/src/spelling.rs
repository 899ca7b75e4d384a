//! How messages write the library's settings and actions for a Python programmer. Advice must work as it is written.

use fsac::Mention;
use fsac::settings::{Figures, Formats, Grading, Group, Kind, Lessons, Limits, Lists, Lowering, Scanning, Searching};

/// The keyword argument of a setting. `from` is reserved in Python, so it is called `format`.
pub fn keyword(setting: &str) -> String {
    if setting == "from" { "format".into() } else { setting.replace('-', "_") }
}

/// A setting as `keyword=value`, and an action as the method that performs it.
pub fn spelling(mention: &Mention) -> String {
    match mention {
        // These two are advised by other calls than those that take them.
        Mention::Setting { name: "emit", value: Some(format), .. } => format!("emit({})", string_literal(format)),
        Mention::Setting { name: "steps", value: Some(steps), .. } => {
            format!("explain(steps={})", string_literal(steps))
        }
        Mention::Setting { name, value, .. } => {
            let is_number = |value: &str| value == "N" || value.parse::<f64>().is_ok();
            let value = match (kind_of(name), value.as_deref()) {
                (Some(Kind::Flag), _) => "True".into(),
                (_, None) => String::new(),
                (Some(Kind::Count | Kind::Number), Some(value)) if is_number(value) => value.into(),
                (_, Some(value)) => string_literal(value),
            };
            format!("{}={value}", keyword(name))
        }
        Mention::Action("new") => "fsac new FILE.fsa".into(),
        Mention::Action("pack") => "to_table().save(PATH)".into(),
        Mention::Action("compile") => "emit()".into(),
        Mention::Action(method) => format!("{method}()"),
        _ => format!("{mention:?}"),
    }
}

/// Mends the advice that names several settings at once. The library puts a space between them, as between flags.
pub fn as_calls(advice: &str) -> String {
    advice.replace("`emit() emit(", "`emit(").replace("`stage=\"source\" emit(", "`at(\"source\").emit(")
}

/// Rewrites the first line of an exercise, a comment with the action `explain` and its settings, as Python's calls.
pub fn with_usage_as_calls(spec: &str) -> String {
    let Some((settings, rest)) = spec.strip_prefix("# explain() ").and_then(|it| it.split_once('\n')) else {
        return spec.into();
    };
    // The name of the block comes last, and is for `compile`.
    let (settings, name) = settings.split_at(settings.find(" name=").unwrap_or(settings.len()));
    let (settings, name) = (settings.replace("\" word=", "\", word="), name.replacen(' ', ", ", 1));
    format!("# fsac.compile(spec{name}).explain({settings})\n{rest}")
}

/// The type of the setting `name`, if it is one that messages give a flag or a number for.
fn kind_of(name: &str) -> Option<Kind> {
    fn find<G: Group>(name: &str) -> Option<Kind> {
        G::settings().into_iter().find(|setting| setting.name == name).map(|setting| setting.kind)
    }
    let readers = [find::<Formats>, find::<Lists>, find::<Limits>, find::<Lowering>, find::<Grading>];
    let others = [find::<Figures>, find::<Lessons>, find::<Searching>, find::<Scanning>];
    readers.iter().chain(&others).find_map(|find| find(name))
}

fn string_literal(text: &str) -> String {
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\x{:02x}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
