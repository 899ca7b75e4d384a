//! What does not come from the table of settings agrees with it.

use std::collections::BTreeSet;
use std::fs;

use fsac::settings::{
    BlockName, Encoding, Figures, Folding, Formats, Grading, Group, Kind, Lessons, Limits, Lists, Lowering, Outputs,
    Repairing, Reversal, Scanning, Searching,
};

use crate::support::{Folder, flags_in, in_repository, rust_sources};

#[test]
fn each_setting_that_a_message_names_is_a_flag() {
    let modules = fs::read_dir(in_repository("src")).unwrap().map(|entry| entry.unwrap().path());
    let library: String = modules.filter(|path| !path.ends_with("cli")).map(|path| rust_sources(&path)).collect();
    assert!(!library.contains("clap::"));
    // Only a help text of the table may spell a flag.
    let help_texts = rust_sources(&in_repository("src/api/settings"));
    assert_eq!(library.matches("`--").count(), help_texts.matches("`--").count());

    let manual = Folder::new().fsac("man").ok().replace(r"\-", "-");
    let flags = flags_in(&manual);
    let names: Vec<&str> = ["setting(\"", " set(\"", "[set(\""]
        .iter()
        .flat_map(|call| library.split(call).skip(1).filter_map(|rest| rest.split('"').next()))
        .collect();
    assert!(names.len() > 30);
    for name in names {
        assert!(flags.contains(&*format!("--{name}")), "{name}");
    }
}

fn rows<G: Group>() -> Vec<(&'static str, Kind)> {
    G::settings().into_iter().map(|setting| (setting.name, setting.kind)).collect()
}

/// The keys of a `TypedDict` of the stubs with their types, and those of its base classes.
fn typed_dict<'a>(stubs: &'a str, class: &str) -> Vec<(&'a str, &'a str)> {
    let (_, rest) = stubs.split_once(&format!("class {class}(")).unwrap_or_else(|| panic!("no class {class}"));
    let (bases, body) = rest.split_once("):\n").unwrap();
    let inherited = bases.split(", ").filter(|base| base.starts_with('_')).flat_map(|base| typed_dict(stubs, base));
    inherited.chain(body.lines().map_while(|line| line.trim().split_once(": "))).collect()
}

/// `annotation` with the definitions of the aliases that it names.
fn with_aliases(stubs: &str, annotation: &str) -> String {
    let aliases = stubs.lines().filter_map(|line| line.split_once(": TypeAlias = "));
    aliases
        .filter(|(alias, _)| annotation.contains(alias))
        .fold(annotation.into(), |all, (_, type_)| all + " | " + type_)
}

#[test]
fn the_python_stubs_have_each_setting_with_its_type() {
    let stubs = fs::read_to_string(in_repository("bindings/python/python/fsac/_fsac.pyi")).unwrap();
    let reading = [rows::<BlockName>(), rows::<Formats>(), rows::<Encoding>(), rows::<Lists>(), rows::<Limits>()];
    let classes = [
        ("_Reading", reading.concat()),
        ("_Compiling", [reading.concat(), rows::<Lowering>(), rows::<Reversal>()].concat()),
        ("_Emitting", [rows::<Outputs>(), rows::<Figures>()].concat()),
        // The algorithm is an argument of its own.
        ("_Explaining", rows::<Lessons>().into_iter().filter(|(name, _)| *name != "algorithm").collect()),
        ("_Listing", rows::<Searching>()),
        ("_Exercising", rows::<fsac::settings::Exercises>()),
        ("_Folding", rows::<Folding>()),
        ("_Scanning", rows::<Scanning>()),
        ("_Repairing", rows::<Repairing>()),
        ("_Grading", rows::<Grading>()),
    ];
    for (class, settings) in classes {
        let keys = typed_dict(&stubs, class);
        let keyword = |name: &str| if name == "from" { "format".into() } else { name.replace('-', "_") };
        let expected: BTreeSet<String> = settings.iter().map(|(name, _)| keyword(name)).collect();
        assert_eq!(keys.iter().map(|(key, _)| key.to_string()).collect::<BTreeSet<_>>(), expected, "{class}");
        for (name, kind) in settings {
            let annotation = with_aliases(&stubs, keys.iter().find(|(key, _)| *key == keyword(name)).unwrap().1);
            let needed = match &kind {
                _ if annotation.contains("Literal[") => {
                    kind.choices().iter().map(|choice| format!("\"{}\"", choice.names[0])).collect()
                }
                Kind::Flag => vec!["bool".to_owned()],
                Kind::Count => vec!["int".into()],
                Kind::Number => vec!["float".into()],
                Kind::List(_) | Kind::Pair => vec!["Sequence[".into()],
                Kind::Text | Kind::Path | Kind::Choice(_) => vec!["str".into()],
            };
            assert!(needed.iter().all(|part| annotation.contains(part)), "{class}.{name}: {annotation}");
        }
    }
}

#[test]
fn a_value_in_advice_is_quoted_for_the_shell() {
    let run = Folder::with("list.txt", "# fruit\n# sorted\napple\npear\nplum\n").fsac("words list.txt");
    assert!(run.stderr.contains("`--comment '#'`"), "{}", run.stderr);
}
