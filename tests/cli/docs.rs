//! The docs say what the program does.

use std::fs;

use crate::support::{FSAC, Folder, Run, in_repository};

fn pages() -> Vec<(String, String)> {
    let docs = fs::read_dir(in_repository("docs"))
        .unwrap()
        .map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let names = docs.filter(|name| name.ends_with(".md")).chain(["README.md".into()]);
    names.map(|name| (name.clone(), fs::read_to_string(in_repository(&name)).unwrap())).collect()
}

/// A page's fenced blocks: what follows the opening fence, and the contents.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap_or((block, "")))
}

/// A block marked `file=NAME` is saved. Each `fsac` line of an `sh` block is run, and must exit with
/// 0 or as its `# exit N` says. A block marked `output` must be what the last line printed.
#[test]
#[cfg(unix)]
fn every_command_in_the_docs_works() {
    let mut commands = 0;
    for (name, page) in pages() {
        let folder = Folder::new();
        let mut printed = String::new();
        for (info, contents) in blocks(&page) {
            if let Some((_, file)) = info.split_once("file=") {
                folder.write(file.trim_end_matches('"'), format!("{contents}\n"));
            } else if info.ends_with(" output") {
                assert_eq!(printed.trim_end(), contents, "{name}");
            }
            for line in contents.lines().filter(|line| info == "sh" && line.starts_with("fsac ")) {
                let script = format!("fsac() {{ \"$FSAC\" \"$@\"; }}\n{line}");
                let run = Run::of(folder.command("sh").args(["-c", &script]).env("FSAC", FSAC), b"");
                let expected = line.split_once("# exit ").map_or(0, |(_, status)| status[..1].parse().unwrap());
                assert_eq!(run.status, expected, "{name}: {line}\n{}", run.stderr);
                printed = run.stderr + &run.stdout;
                commands += 1;
            }
        }
    }
    assert!(commands > 30);
}

#[test]
fn every_link_leads_to_a_file_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(in_repository("README.md")).unwrap();
    for (name, page) in pages() {
        assert!(name == "README.md" || readme.contains(&format!("({name})")), "{name}");
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next())
            .filter(|link| !link.contains("://"))
        {
            assert!(in_repository(&name).parent().unwrap().join(link).exists(), "{name}: {link}");
        }
    }
}

#[test]
fn every_flag_is_in_the_docs() {
    let (folder, all) = (Folder::new(), pages().into_iter().map(|(_, page)| page).collect::<String>());
    let overview = folder.fsac("--help").ok();
    let commands =
        overview.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.trim().split_once(' '));
    for (command, summary) in commands.filter(|&(command, _)| command != "help") {
        assert!(all.contains(&format!("fsac {command}")), "{command}");
        let help = folder.fsac(&format!("{command} --help")).ok();
        assert!(help.starts_with(summary.trim()), "{command}: {help}");
        for flag in help.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|word| word.starts_with("--")) {
            assert!(all.contains(flag), "{command} {flag}");
        }
    }
}

fn rust_sources(path: &std::path::Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| rust_sources(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("tests.rs") => {
            fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned()
        }
        Err(_) => String::new(),
    }
}

#[test]
fn the_modules_and_their_imports_match_the_architecture_page() {
    let page = fs::read_to_string(in_repository("docs/architecture.md")).unwrap();
    let listed: Vec<&str> = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    for path in fs::read_dir(in_repository("src")).unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "main", "testing"].contains(&module) {
            continue;
        }
        let position =
            listed.iter().position(|&name| name == module).unwrap_or_else(|| panic!("{module} is not listed"));
        let source = rust_sources(&path);
        for later in &listed[position + 1..] {
            assert!(!source.contains(&format!("crate::{later}")), "{module} imports {later}");
        }
    }
}

#[test]
fn the_command_line_uses_the_public_api_alone() {
    let source = rust_sources(&in_repository("src/cli"));
    for path in source.split("crate::").skip(1).filter(|path| !path.starts_with("cli::")) {
        let list = path.strip_prefix('{').and_then(|list| list.split('}').next());
        for item in list.unwrap_or(&path[..path.find(';').unwrap_or(0).min(6)]).split(',').map(str::trim) {
            assert!(item.starts_with(char::is_uppercase) || item.starts_with("text::") || item.is_empty(), "{item}");
        }
    }
    // What only the crate may call on a public type would slip through the check of the imports.
    let hidden = ["src/api", "src/emit/format.rs", "src/pipeline/stages.rs"].map(|it| rust_sources(&in_repository(it)));
    for method in hidden.concat().split("pub(crate) fn ").skip(1).filter_map(|rest| rest.split('(').next()) {
        assert!(!source.contains(&format!(".{method}(")), "{method}");
    }
}

#[test]
fn the_library_names_settings_and_the_command_line_has_a_flag_for_each() {
    let modules = fs::read_dir(in_repository("src")).unwrap().map(|entry| entry.unwrap().path());
    let library: String = modules.filter(|path| !path.ends_with("cli")).map(|path| rust_sources(&path)).collect();
    assert!(!library.contains("clap::") && !library.contains("`--"));
    let manual = Folder::new().fsac("man").ok().replace(r"\-", "-");
    let names: Vec<&str> = ["setting(\"", " set(\"", "[set(\""]
        .iter()
        .flat_map(|call| library.split(call).skip(1).filter_map(|rest| rest.split('"').next()))
        .collect();
    assert!(names.len() > 30);
    for name in names {
        assert!(manual.contains(&format!("--{name}")), "{name}");
    }
}

#[test]
fn every_code_is_in_the_docs() {
    use fsac::{Choice, Code};
    let page = fs::read_to_string(in_repository("docs/problems.md")).unwrap();
    for code in Code::ALL {
        assert!(page.contains(&format!("| `{code}` | {} |", code.about())), "{code}: {}", code.about());
    }
}
