//! Runs the program in a folder of its own.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const FSAC: &str = env!("CARGO_BIN_EXE_fsac");

/// A path in the repository.
pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The names of the files in `specs/`, sorted.
pub fn spec_names() -> Vec<String> {
    let names =
        fs::read_dir(in_repository("specs")).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = names.collect();
    names.sort();
    names
}

/// The flags that `text` names, each as a whole word.
pub fn flags_in(text: &str) -> BTreeSet<&str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|word| word.starts_with("--")).collect()
}

/// The Rust source in or below `path`, without its tests.
pub fn rust_sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| rust_sources(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("tests.rs") => {
            fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned()
        }
        Err(_) => String::new(),
    }
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command, stdin: &[u8]) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The program may rightly stop before it has read everything.
            scope.spawn(move || input.write_all(stdin).is_ok());
            child.wait_with_output().unwrap()
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code().unwrap_or(-1), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    /// Requires exit status 2, no result, and a message with each of `parts`.
    #[track_caller]
    pub fn refused(self, parts: &[&str]) {
        assert_eq!((self.status, &*self.stdout), (2, ""), "{}", self.stderr);
        parts.iter().for_each(|part| assert!(self.stderr.contains(part), "no {part:?} in:\n{}", self.stderr));
    }
}

/// A temporary folder that holds a copy of `specs/`.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for name in spec_names() {
            folder.write(&format!("specs/{name}"), fs::read(in_repository("specs").join(&name)).unwrap());
        }
        folder
    }

    /// A new folder with one more file.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, contents);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Any program, to be run in this folder.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE");
        command
    }

    /// Runs fsac with the words of `line` as its arguments.
    pub fn fsac(&self, line: &str) -> Run {
        self.pipe(line, b"")
    }

    pub fn pipe(&self, line: &str, stdin: impl AsRef<[u8]>) -> Run {
        Run::of(self.command(FSAC).args(line.split_whitespace()), stdin.as_ref())
    }

    /// For arguments that are empty or hold spaces.
    pub fn fsac_args(&self, args: &[&str]) -> Run {
        Run::of(self.command(FSAC).args(args), b"")
    }

    /// What `fsac info --json` says, for a file and perhaps flags.
    #[track_caller]
    pub fn info(&self, args: &str) -> serde_json::Value {
        serde_json::from_str(&self.fsac(&format!("info --json {args}")).ok()).unwrap()
    }

    /// States and transitions.
    #[track_caller]
    pub fn size(&self, args: &str) -> (u64, u64) {
        let info = self.info(args);
        (info["states"].as_u64().unwrap(), info["transitions"].as_u64().unwrap())
    }
}
