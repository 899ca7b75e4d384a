//! What the caller supplies: files, a monitor and the spelling of settings.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use fsac::{Compiler, ErrorKind, Grader, Input, Limit, Mention, Stage};

const EXPLOSIVE: &str = "regex huge { match [ab]* a [ab]{30} }";

#[test]
fn supplied_files_replace_the_disk() {
    let asked = Arc::new(Mutex::new(Vec::new()));
    let log = asked.clone();
    let compiler = Compiler::new().files(move |path| {
        log.lock().unwrap().push(path.to_owned());
        Ok(if path.ends_with("a.fsa") { "lexicon a { include \"Cargo.toml\" }" } else { "oak" }.into())
    });
    let report = compiler.read(Input::file("course/a.fsa"));
    assert!(report.block().unwrap().accepts("oak").unwrap());
    assert_eq!(report.files(), ["course/a.fsa", "course/Cargo.toml"].map(std::path::PathBuf::from));
    assert_eq!(report.files(), *asked.lock().unwrap());
}

#[test]
fn the_monitor_sees_the_work_grow_and_can_stop_any_of_it() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let watched = Compiler::new().monitor(move |progress| {
        log.lock().unwrap().push(progress.bytes);
        Continue(())
    });
    watched.compile("words.txt", "word\n".repeat(100_000)).unwrap();
    assert!(seen.lock().unwrap().iter().any(|bytes| (1..500_000).contains(bytes)));

    let is_stopped = Arc::new(AtomicBool::new(false));
    let flag = is_stopped.clone();
    let compiler =
        Compiler::new().monitor(move |_| if flag.load(Ordering::Relaxed) { Break(()) } else { Continue(()) });
    let [block, other] =
        [EXPLOSIVE, "regex r { match a }"].map(|spec| compiler.load(Input::text("a.fsa", spec)).unwrap());
    let grader = Grader::new(&other).unwrap();
    is_stopped.store(true, Ordering::Relaxed);
    let errors = [
        block.at(Stage::Min).err(),
        block.at(Stage::Dfa).err(),
        block.to_table().err(),
        block.compare(&other).err(),
        grader.grade(Input::text("a.fsa", EXPLOSIVE)).err(),
        compiler.compile("words.txt", "word").err(),
    ];
    assert_eq!(errors.map(|error| error.map(|it| it.kind())), [Some(ErrorKind::Cancelled); 6]);
    is_stopped.store(false, Ordering::Relaxed);
    assert_eq!(other.at(Stage::Min).unwrap().state_count(), 2);
}

#[test]
fn the_front_end_spells_a_limit_in_problems_and_in_grades() {
    let compiler = Compiler::new().max_states(500);
    let help = |compiler: &Compiler| {
        let error = compiler.load(Input::text("a.fsa", EXPLOSIVE)).unwrap().at(Stage::Dfa).unwrap_err();
        assert_eq!(error.problems()[0].limit(), Some(Limit::States));
        error.problems()[0].help().unwrap()
    };
    assert_eq!(help(&compiler), "if that size is intended, raise `max_states`");
    let compiler =
        compiler.spelling(|it| if let Mention::Setting { name, .. } = it { format!("{name}:") } else { "".into() });
    assert_eq!(help(&compiler), "if that size is intended, raise `max-states:`");
    let grader = Grader::new(&compiler.load(Input::text("a.fsa", "regex r { match a }")).unwrap()).unwrap();
    assert!(
        grader.grade(Input::text("a.fsa", "regex r { match a{900} }")).unwrap().reason.ends_with("(`max-states:`)")
    );
}

#[test]
fn a_grader_asks_supplied_files_and_not_the_disk() {
    // A submission may be ten times as large as the reference with its includes, and in any case 4 MB.
    let list = |lines: usize| ("a".repeat(99) + "\n").repeat(lines).into_bytes();
    let compiler = Compiler::new().files(move |path| {
        Ok(match path.to_str().unwrap() {
            "a.fsa" => b"lexicon a { include \"list.txt\" }".into(),
            "list.txt" => list(5_000),
            _ => list(45_000),
        })
    });
    let grader = Grader::new(&compiler.load(Input::file("a.fsa")).unwrap()).unwrap();
    // On the disk, the first is missing and the second is a folder.
    let grades = grader.grade_files(&["answer.txt", "src"], None).unwrap();
    assert_eq!(Vec::from_iter(grades.iter().map(|grade| grade.verdict)), [fsac::Verdict::Correct; 2]);
}
