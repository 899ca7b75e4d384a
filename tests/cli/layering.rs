//! The modules import one another as docs/architecture.md says.

use std::fs;

use crate::support::{in_repository, rust_sources};

/// The first name of each path from the crate's root, also of each path in a group: `crate::{a::{b, c}, d}` has `a` and `d`.
fn names_imported_from_the_root(source: &str) -> Vec<&str> {
    let first_name = |path| str::trim_start(path).split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    let mut names = Vec::new();
    for path in source.split("crate::").skip(1) {
        if !path.starts_with('{') {
            names.push(first_name(path));
            continue;
        }
        let mut depth = 0;
        for (at, c) in path.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match c {
                _ if depth == 0 => break,
                '{' | ',' if depth == 1 => names.push(first_name(&path[at + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

#[test]
fn grouped_imports_are_seen() {
    let source = "use crate::{\n    a::{b, c},\n    d,\n};\nuse crate::e::{f, g};";
    assert_eq!(names_imported_from_the_root(source), ["a", "d", "e"]);
}

#[test]
fn the_modules_and_their_imports_match_the_architecture_page() {
    let page = fs::read_to_string(in_repository("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| In `src/`")).take_while(|line| !line.is_empty());
    let listed: Vec<&str> = table.filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    for path in fs::read_dir(in_repository("src")).unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "main", "testing"].contains(&module) {
            continue;
        }
        let position =
            listed.iter().position(|&name| name == module).unwrap_or_else(|| panic!("{module} is not listed"));
        for imported in names_imported_from_the_root(&rust_sources(&path)) {
            assert!(!listed[position + 1..].contains(&imported), "{module} imports {imported}");
        }
    }
}

#[test]
fn the_command_line_uses_the_public_api_alone() {
    let source = rust_sources(&in_repository("src/cli"));
    for name in names_imported_from_the_root(&source) {
        assert!(name.starts_with(char::is_uppercase) || ["cli", "settings", "text"].contains(&name), "{name}");
    }
    // What only the crate may call on a public type would slip through the check of the imports.
    let hidden = ["src/api", "src/emit/format.rs", "src/pipeline/stages.rs"].map(|it| rust_sources(&in_repository(it)));
    for method in hidden.concat().split("pub(crate) fn ").skip(1).filter_map(|rest| rest.split('(').next()) {
        assert!(!source.contains(&format!(".{method}(")), "{method}");
    }
}
