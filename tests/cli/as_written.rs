//! Input as people write it: it is read as they mean it, or a message says how it was read.

mod att;
mod ba;
mod drawings;
mod expressions;
mod grammars;
mod graphviz;
mod lists;
mod markup;
mod patterns;
mod saves;
mod tables;

use crate::support::{Folder, Run};

/// The first words of a file's language, and what was said about it on one line.
struct Reading {
    status: i32,
    words: Vec<String>,
    said: String,
}

impl From<Run> for Reading {
    fn from(run: Run) -> Self {
        let said = run.stderr.split_whitespace().filter(|&word| word != "│").collect::<Vec<_>>().join(" ");
        Self { status: run.status, words: run.stdout.lines().map(str::to_owned).collect(), said }
    }
}

/// `file` is its name, perhaps followed by flags.
fn read(file: &str, contents: impl AsRef<[u8]>) -> Reading {
    Folder::with(file.split(' ').next().unwrap(), contents).fsac(&format!("words {file} --limit 12")).into()
}

impl Reading {
    #[track_caller]
    fn gives(self, words: &[&str]) -> Self {
        let (mut found, mut expected) = (self.words.clone(), words.to_vec());
        found.sort();
        expected.sort_unstable();
        assert_eq!((self.status, found.iter().map(String::as_str).collect()), (0, expected), "{}", self.said);
        self
    }

    #[track_caller]
    fn silently(self) {
        assert_eq!((self.status, &*self.said), (0, ""));
    }

    #[track_caller]
    fn warns(self, parts: &[&str]) {
        self.says(0, parts);
    }

    #[track_caller]
    fn fails(self, parts: &[&str]) {
        self.says(2, parts);
    }

    #[track_caller]
    fn says(self, status: i32, parts: &[&str]) {
        assert_eq!(self.status, status, "{:?} {}", self.words, self.said);
        for part in parts {
            assert!(self.said.contains(part), "no {part:?} for {:?} in: {}", self.words, self.said);
        }
    }
}
