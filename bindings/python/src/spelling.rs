//! How messages write the library's settings and actions for a Python programmer.

use fsac::Mention;

/// The keyword argument of a setting. `from` is reserved in Python, so it is called `format`.
pub fn keyword(setting: &str) -> String {
    if setting == "from" { "format".into() } else { setting.replace('-', "_") }
}

/// A setting as `keyword=value`, and an action as the method that performs it.
pub fn spelling(mention: &Mention) -> String {
    match mention {
        Mention::Setting { name, value, .. } => {
            let is_bare = |value: &str| value.chars().all(|c| c.is_ascii_digit() || c.is_ascii_uppercase());
            let value = value.as_ref().map(|value| if is_bare(value) { value.clone() } else { format!("{value:?}") });
            format!("{}={}", keyword(name), value.unwrap_or_default())
        }
        Mention::Action("new") => "fsac new FILE.fsa".into(),
        Mention::Action("pack") => "Table.save()".into(),
        Mention::Action("compile") => "emit()".into(),
        Mention::Action(method) => format!("{method}()"),
        _ => format!("{mention:?}"),
    }
}
