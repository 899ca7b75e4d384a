//! How each host writes a setting that a message names.

use fsac::Mention;

/// A setting as a named argument of a Typst function.
pub fn typst(mention: &Mention) -> String {
    match mention {
        Mention::Setting { name: "emit", value: Some(value), .. } if value == "table" => "transition-table".into(),
        Mention::Setting { name, value: Some(value), .. } if value.parse::<f64>().is_ok() => format!("{name}: {value}"),
        Mention::Setting { name, value: Some(value), .. } => {
            format!("{name}: {}", serde_json::Value::from(value.as_str()))
        }
        Mention::Setting { name, .. } => (*name).into(),
        Mention::Action("explain") => "lesson".into(),
        Mention::Action(name) => format!("fsac {name}"),
        _ => "the command line".into(),
    }
}

/// A setting as the label of the playground's control for it.
pub fn web(mention: &Mention) -> String {
    match mention {
        Mention::Setting { name, value, .. } => {
            let label = match *name {
                "emit" => "Download".into(),
                "from" => "Read as".into(),
                "name" => "Block".into(),
                "algorithm" => "Lesson".into(),
                "large" => "Draw anyway".into(),
                "max-states" | "max-transitions" | "names" | "complete" => format!("Options › {}", label(name)),
                _ => label(name),
            };
            value.as_ref().map_or_else(|| label.clone(), |value| format!("{label} › {value}"))
        }
        Mention::Action("new") => "Examples".into(),
        Mention::Action("explain") => "Lesson".into(),
        Mention::Action(name) => format!("fsac {name}"),
        _ => "the command line".into(),
    }
}

fn label(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..].replace('-', " ")
}
