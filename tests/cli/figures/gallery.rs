//! The pictures in `docs/img` are what the commands in `docs/gallery.md` draw.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use crate::support::{FSAC, Run, in_repository};

fn gallery() -> String {
    fs::read_to_string(in_repository("docs/gallery.md")).unwrap()
}

#[test]
fn the_pictures_are_up_to_date() {
    let redraws = std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always");
    let page = gallery();
    let commands: Vec<_> = page.lines().filter_map(|line| line.strip_prefix("`fsac ")?.strip_suffix('`')).collect();
    assert!(commands.len() >= 8);
    for line in commands {
        let mut command = Command::new(FSAC);
        command.current_dir(in_repository("")).args(line.split_whitespace()).args((!redraws).then_some("--check"));
        let run = Run::of(&mut command, b"");
        assert_eq!(run.status, 0, "`fsac {line}`; redraw with INSTA_UPDATE=always:\n{}", run.stderr);
    }
}

#[test]
fn every_picture_is_shown_and_has_its_command() {
    let page = gallery();
    let images = regex::Regex::new(r"\(img/([\w-]+\.svg)\)").unwrap();
    let shown: BTreeSet<_> = images.captures_iter(&page).map(|found| found[1].to_owned()).collect();
    let files =
        fs::read_dir(in_repository("docs/img")).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert_eq!(files.filter(|name| name.ends_with(".svg")).collect::<BTreeSet<_>>(), shown);
    for name in shown {
        let is_a_stage = name.starts_with("endings-") && page.contains("specs/endings.fsa --stage all");
        assert!(is_a_stage || page.contains(&format!("-o docs/img/{name}`")), "nothing draws {name}");
    }
}
