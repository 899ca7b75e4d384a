//! The docs say what the program does.

use std::fs;

use crate::support::{FSAC, Folder, Run, flags_in, in_repository};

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
    let documented = flags_in(&all);
    let overview = folder.fsac("--help").ok();
    let commands =
        overview.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.trim().split_once(' '));
    for (command, summary) in commands.filter(|&(command, _)| command != "help") {
        assert!(all.contains(&format!("fsac {command}")), "{command}");
        let help = folder.fsac(&format!("{command} --help")).ok();
        assert!(help.starts_with(summary.trim()), "{command}: {help}");
        for flag in flags_in(&help) {
            assert!(documented.contains(flag), "{command} {flag}");
        }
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
