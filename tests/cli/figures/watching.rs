//! `--watch`, driven by its own messages rather than by the clock.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use super::Picture;
use crate::support::{FSAC, Folder};

struct Watcher {
    child: Child,
    messages: Receiver<String>,
}

impl Watcher {
    fn start(folder: &Folder, line: &str) -> Self {
        let mut command = folder.command(FSAC);
        let mut child =
            command.args(line.split_whitespace()).stdin(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let (sender, messages) = channel();
        let lines = BufReader::new(child.stderr.take().unwrap()).lines();
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self { child, messages }
    }

    /// Reads on until a compile ends with `outcome` and `holds`. The timeout only keeps a failure from hanging.
    #[track_caller]
    fn until(&self, outcome: &str, holds: impl Fn() -> bool) {
        let next = || self.messages.recv_timeout(Duration::from_secs(60)).expect("no further compile");
        while !(next().starts_with(outcome) && holds()) {}
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn watch_survives_errors_renames_and_missing_includes() {
    let folder = Folder::with("w.fsa", "lexicon w { words a }");
    let watcher = Watcher::start(&folder, "compile w.fsa --watch -o w.svg");
    let states = || Picture::parse(&folder.text("w.svg")).states.len();
    watcher.until("compiled", || states() == 2);

    folder.write("w.fsa", "lexicon w { words");
    watcher.until("not compiled", || states() == 2);

    folder.write("w.fsa.new", "lexicon w { words ab }");
    fs::rename(folder.path("w.fsa.new"), folder.path("w.fsa")).unwrap();
    watcher.until("compiled", || states() == 3);

    folder.write("w.fsa", r#"lexicon w { include "lists/more.txt" }"#);
    watcher.until("not compiled", || states() == 3);
    folder.write("lists/more.txt", "abc");
    watcher.until("compiled", || states() == 4);
    folder.write("lists/more.txt", "abcd");
    watcher.until("compiled", || states() == 5);
}

#[test]
fn watch_waits_for_a_file_and_writes_tables_too() {
    let folder = Folder::new();
    let watcher = Watcher::start(&folder, "compile later.txt --watch -o table.csv");
    watcher.until("not compiled", || true);
    folder.write("later.txt", "z");
    watcher.until("compiled", || folder.text("table.csv").contains('z'));
}
