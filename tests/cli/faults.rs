//! When the machine or the user gets in the way, the old output stays whole.

#![cfg(unix)]

use std::fs;
use std::io::Read;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

use crate::cases::nth_from_end;
use crate::support::{FSAC, Folder, Run};

fn with_old_output() -> Folder {
    let folder = Folder::with("out/a.json", "old");
    folder.write("big.fsa", nth_from_end(17));
    folder
}

fn files_in_out(folder: &Folder) -> usize {
    fs::read_dir(folder.path("out")).unwrap().count()
}

fn shell(folder: &Folder, script: &str) -> Run {
    Run::of(folder.command("sh").args(["-c", script]).env("FSAC", FSAC), b"")
}

#[test]
fn a_full_disk_leaves_the_old_output() {
    let folder = with_old_output();
    // A limit on file size makes a write fail halfway, as a full disk does.
    shell(&folder, "trap '' XFSZ; ulimit -f 1; \"$FSAC\" compile specs/decimal.fsa -o out/a.json")
        .refused(&["out/a.json", "cannot write"]);
    assert_eq!((folder.text("out/a.json"), files_in_out(&folder)), ("old".into(), 1));
    if cfg!(target_os = "linux") {
        shell(&folder, "\"$FSAC\" compile specs/forms.fsa > /dev/full").refused(&["cannot write"]);
        folder.fsac("compile specs/forms.fsa -o /dev/full").refused(&["cannot write"]);
    }
}

#[test]
fn an_interrupt_or_a_kill_leaves_the_old_output() {
    for signal in ["INT", "TERM", "KILL"] {
        let folder = with_old_output();
        let mut child = folder
            .command(FSAC)
            .args(["compile", "big.fsa", "-o", "out/a.json"])
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        while files_in_out(&folder) == 1 {
            assert!(child.try_wait().unwrap().is_none(), "it ended before it was seen writing");
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        shell(&folder, &format!("kill -{signal} {}", child.id())).ok();
        child.wait().unwrap();
        // The signal may come too late, and then the new output must be whole.
        let output = folder.text("out/a.json");
        assert!(output == "old" || output.ends_with("]\n}\n"));
        assert!(signal == "KILL" || files_in_out(&folder) == 1);
    }
}

#[test]
fn a_folder_that_cannot_be_written_is_a_clear_error() {
    let folder = with_old_output();
    folder.fsac("compile specs/forms.fsa -o missing/a.json").refused(&["missing/a.json", "folder"]);
    folder.fsac("compile specs/forms.fsa -o out/a.json/b.json").refused(&["cannot write"]);
    fs::set_permissions(folder.path("out"), fs::Permissions::from_mode(0o555)).unwrap();
    // Permissions do not bind root.
    if fs::write(folder.path("out/probe"), "").is_err() {
        folder.fsac("compile specs/forms.fsa -o out/a.json").refused(&["permission denied"]);
    }
    fs::set_permissions(folder.path("out"), fs::Permissions::from_mode(0o755)).unwrap();
    assert_eq!(folder.text("out/a.json"), "old");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with("big.fsa", nth_from_end(13));
    for args in [["words", "specs/decimal.fsa"], ["compile", "big.fsa"]] {
        let mut child = folder.command(FSAC).args(args).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn no_input_is_overwritten_by_any_name() {
    let folder = Folder::with("a.fsa", "lexicon a { include list.txt }");
    folder.write("list.txt", "word\n");
    symlink("a.fsa", folder.path("link.fsa")).unwrap();
    fs::hard_link(folder.path("a.fsa"), folder.path("hard.fsa")).unwrap();
    for output in ["a.fsa", "specs/../a.fsa", "link.fsa", "hard.fsa", "list.txt", ". --emit fsa"] {
        folder.fsac(&format!("compile a.fsa -o {output}")).refused(&["is an input"]);
    }
    shell(&folder, "\"$FSAC\" compile - -o list.txt < list.txt").refused(&["is an input"]);
    folder.fsac("explain a.fsa -o list.txt").refused(&["is an input"]);
    assert_eq!(folder.text("list.txt"), "word\n");
}

#[test]
fn replacing_keeps_links_and_permissions() {
    let folder = with_old_output();
    fs::set_permissions(folder.path("out/a.json"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("out/a.json", folder.path("link.json")).unwrap();
    folder.fsac("compile specs/forms.fsa -o link.json").ok();
    assert!(folder.path("link.json").is_symlink() && folder.text("out/a.json").starts_with('{'));
    assert_eq!(fs::metadata(folder.path("out/a.json")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn control_characters_reach_no_message_and_no_table() {
    let spec = "nfa \"\x1b]0;x\x07\" { start \"\u{9b}2J\"; final f \x1b[1m; \"\u{9b}2J\" -> f : \"\x1b\u{202E}\" }";
    let folder = Folder::with("bad\x1b.fsa", spec);
    folder.write("good.fsa", spec.replace("\x1b[1m", "\x08"));
    let lines = [
        "check bad\x1b.fsa",
        "info good.fsa",
        "info good.fsa --name \x1b",
        "compile good.fsa --stage all",
        "compile good.fsa --stage source --emit json",
        "compile good.fsa --emit tarjan --style csv",
        "explain good.fsa",
        "equiv good.fsa specs/forms.fsa",
    ];
    for line in lines {
        let run = folder.fsac(line);
        let all = run.stdout + &run.stderr;
        assert!(
            !all.is_empty() && !all.contains(|c: char| (c.is_control() && !"\n\t".contains(c)) || c == '\u{202E}'),
            "{line}: {all:?}"
        );
    }
}

#[test]
fn grading_replaces_its_own_table_but_no_submission() {
    let folder = Folder::with("class/1.txt", "form\n");
    folder.fsac("grade specs/forms.fsa class -o class/1.txt").refused(&["is an input"]);
    folder.fsac("grade specs/forms.fsa class -o grades.pdf").refused(&["--style"]);
    for _ in 0..2 {
        assert_eq!(folder.fsac("grade specs/forms.fsa class -o class/grades.csv").status, 1);
        assert_eq!(folder.text("class/grades.csv").lines().count(), 2);
    }
}
