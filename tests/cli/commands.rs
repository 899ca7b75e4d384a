//! Arguments, exit codes and where results go.

use crate::support::Folder;

const TWO_BLOCKS: &str = "lexicon one { words a }\nlexicon two { words b, bb }";

#[test]
fn info_has_the_agreed_keys() {
    let expected = serde_json::json!({"name": "noun_phrase", "stage": "min", "states": 4, "transitions": 6, "finals": 1, "symbols": 4, "words": null, "format": "fsa"});
    assert_eq!(Folder::new().info("specs/noun_phrase.fsa"), expected);
}

#[test]
fn word_counts_are_exact_beyond_machine_integers() {
    let edges: String = (0..30).map(|state| format!("{state} -> {} : [0-9]\n", state + 1)).collect();
    let info = Folder::with("a.fsa", format!("dfa a {{ start 0; final 30\n{edges} }}")).fsac("info a.fsa").ok();
    assert!(info.ends_with(&format!(" 1{}\n", "0".repeat(30))), "{info}");
}

#[test]
fn run_answers_each_word_and_fails_if_one_is_rejected() {
    let folder = Folder::new();
    assert_eq!(
        folder.fsac_args(&["run", "specs/noun_phrase.fsa", "ART NN", "ARTADJANN"]).ok(),
        "accept\tART NN\naccept\tARTADJANN\n"
    );
    let run = folder.pipe("run specs/endings.fsa", "eres\n\nxyz\n");
    assert_eq!((run.status, &*run.stdout), (1, "accept\teres\naccept\t\nreject\txyz\n"));
}

#[test]
fn a_space_that_is_a_symbol_counts_in_a_query() {
    let folder = Folder::with("a.fsa", "lexicon a { words \"a \" }");
    assert_eq!(folder.pipe("run a.fsa", "a \na\n").stdout, "accept\ta \nreject\ta\n");
}

#[test]
fn a_failed_assertion_stops_compile_with_status_one() {
    let folder = Folder::with("a.fsa", "lexicon a { words x; accept y }");
    let run = folder.fsac("compile a.fsa -o a.json");
    assert_eq!((run.status, folder.path("a.json").exists()), (1, false));
    folder.write("b.fsa", "nfa b {");
    folder.fsac("check a.fsa b.fsa missing.fsa").refused(&["assertion failed", "never closed", "missing.fsa"]);
}

#[test]
fn several_blocks_go_together_or_need_a_name() {
    let folder = Folder::with("a.fsa", TWO_BLOCKS);
    assert_eq!(folder.info("a.fsa")[1]["words"], 2);
    assert_eq!(folder.fsac("words a.fsa --name two").ok(), "b\nbb\n");
    assert!(folder.fsac("compile a.fsa").ok().contains("two:\n"));
    for line in ["run a.fsa a", "compile a.fsa --style csv", "compile a.fsa -o a.fsb"] {
        folder.fsac(line).refused(&["`one`, `two`", "--name"]);
    }
    folder.fsac("info a.fsa --name tow").refused(&["did you mean `two`"]);
}

#[test]
fn the_extension_implies_format_and_style() {
    let folder = Folder::new();
    for (extension, flags) in [
        ("md", "--style markdown"),
        ("CSV", "--style csv"),
        ("gv", "--emit dot"),
        ("typ", "--style typst"),
        ("h", "--emit c"),
    ] {
        folder.fsac(&format!("compile specs/forms.fsa -o out.{extension}")).ok();
        assert_eq!(
            folder.text(&format!("out.{extension}")),
            folder.fsac(&format!("compile specs/forms.fsa {flags}")).ok()
        );
    }
    folder.fsac("compile specs/forms.fsa -o out.xyz").refused(&["--emit"]);
    folder.fsac("compile specs/forms.fsa --emit dot --style csv").refused(&["--style"]);
    folder.fsac("compile specs/endings.fsa --stage split --emit tarjan").refused(&["--stage dfa"]);
}

#[test]
fn every_stage_goes_into_a_folder_whatever_the_block_is_called() {
    let folder = Folder::with("a.fsa", "nfa \"../x\" { start 1; final 1 }\nlexicon w { words a }");
    folder.fsac("compile a.fsa --stage all --emit json -o out/stages").ok();
    let mut names: Vec<_> = std::fs::read_dir(folder.path("out/stages"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    let stems =
        ["___x-1-source", "___x-2-split", "___x-3-epsilon-free", "___x-4-dfa", "___x-5-min", "w-1-trie", "w-2-min"];
    assert_eq!(names, stems.map(|stem| format!("{stem}.json")));
}

#[test]
fn the_format_is_told_by_extension_then_by_content() {
    let folder = Folder::with("spec.txt", "# a comment\nlexicon a\n{ words x, y, z }");
    folder.fsac("compile spec.txt --emit binary -o table.bin").ok();
    assert_eq!((folder.size("spec.txt"), folder.size("table.bin")), ((2, 3), (2, 3)));
    assert_eq!(folder.info("spec.txt --from words")["words"], 3);
    assert_eq!(folder.pipe("words -", folder.read("table.bin")).ok(), "x\ny\nz\n");
    assert_eq!(folder.pipe("words -", "nfa\n# tag\nNew York\n").ok(), "# tag\nNew York\nnfa\n");
}

#[test]
fn mata_files_are_read_with_all_their_forms() {
    let words = |file: &str| Folder::with("a.mata", file).fsac("words a.mata").ok();
    assert_eq!(
        words("# c\n@NFA\n%Initial q0 \\\n q1\n%Final q2\n%Final\nq0 97 q2 # c\nq1\t()\tq2\n\"q1\" \"a b\" q2"),
        "\n97\na b\n"
    );
    assert_eq!(
        words("@NFA-explicit\n%Alphabet-auto\n%Epsilon e\n%Initial q0\n%Final !q0 & !q1\nq0 a q1\nq1 e q2\nq2 b q3\n"),
        "a\nab\n"
    );
    assert_eq!(
        words("@NFA-explicit\n%Alphabet-enum b a\n%Initial q0\n%Final \\true\nq0 a q1\nq0 b q01\nq01 a q2"),
        "\nb\nba\na\n"
    );
    assert_eq!(words("@NFA-explicit\n%Initial\n%Final \\false\n"), "");
}

#[test]
fn check_mode_writes_nothing_and_shows_the_difference() {
    let folder = Folder::with("a.fsa", "lexicon a { words x }");
    assert_eq!(folder.fsac("compile a.fsa -o a.csv --check").status, 1);
    for output in ["a.csv", "a.fsb"] {
        folder.fsac(&format!("compile a.fsa -o {output}")).ok();
        folder.fsac(&format!("compile a.fsa -o {output} --check")).ok();
    }
    let stored = folder.text("a.csv");
    folder.write("a.fsa", "lexicon a { words y }");
    let run = folder.fsac("compile a.fsa -o a.csv --check");
    assert_eq!((run.status, folder.text("a.csv")), (1, stored));
    assert!(run.stderr.contains("-state,start,final,x\n+state,start,final,y\n"), "{}", run.stderr);
    assert_eq!(folder.fsac("compile a.fsa -o a.fsb --check").status, 1);
}

#[test]
fn a_table_without_the_optional_mark_is_up_to_date() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let words: String = (0..2000 * 8).map(|at| if at % 8 == 7 { '\n' } else { rng.lowercase() }).collect();
    let folder = Folder::with("words.txt", &words);
    folder.fsac("compile words.txt -o words.fsb").ok();
    let marked = folder.read("words.fsb");
    let field = |at: usize| u32::from_le_bytes(marked[at..at + 4].try_into().unwrap()) as usize;
    let width = |at: usize| field(at).ilog2() as usize + 1;
    let (mut plain, cells_at) = (marked.clone(), 40 + 8 * field(20) + field(24));
    (0..width(28) + 1 + width(32)).for_each(|bit| plain[cells_at + bit / 8] &= !(1 << (bit % 8)));
    let checksum = crc32fast::hash(&plain[16..]);
    plain[12..16].copy_from_slice(&checksum.to_le_bytes());
    assert_ne!(plain, marked);

    folder.write("words.fsb", plain);
    folder.fsac("compile words.txt -o words.fsb --check").ok();
    folder.write("words.txt", words + "more\n");
    assert_eq!(folder.fsac("compile words.txt -o words.fsb --check").status, 1);
}

#[test]
fn a_new_spec_is_sound_and_replaces_nothing() {
    let folder = Folder::new();
    folder.fsac_args(&["new", "my FILE.fsa"]).ok();
    folder.fsac_args(&["check", "--deny-warnings", "my FILE.fsa"]).ok();
    folder.fsac_args(&["fmt", "--check", "my FILE.fsa"]).ok();
    folder.fsac_args(&["new", "my FILE.fsa"]).refused(&["exists"]);
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(folder.fsac(&format!("completions {shell}")).ok().contains("insert-from"));
    }
    let page = folder.fsac("man").ok();
    assert!(page.is_ascii() && page.contains(".TH fsac 1") && page.contains(r"\-\-insert\-from"));
}
