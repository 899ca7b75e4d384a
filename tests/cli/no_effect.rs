//! A flag that does nothing says so, and changes no exit status.

use crate::support::Folder;

fn folder() -> Folder {
    let folder = Folder::with("list.txt", "form\t5\n");
    folder.write("with.fsa", "lexicon with { include list.txt }");
    folder.write("a.att", "0\t1\tf\tf\n1\n");
    folder.fsac("compile specs/forms.fsa -o forms.fsb").ok();
    folder
}

#[test]
fn a_flag_that_does_nothing_is_named() {
    let folder = folder();
    let cases = [
        ("compile specs/endings.fsa", "--start 2"),
        ("compile specs/endings.fsa", "--column 1"),
        ("compile specs/endings.fsa", "--header"),
        ("compile specs/endings.fsa", "--comment #"),
        ("compile specs/endings.fsa", "--labels literal"),
        ("compile specs/endings.fsa", "--symbols list.txt"),
        ("compile specs/endings.fsa", "--zero digit"),
        ("compile specs/endings.fsa", "--theme dark"),
        ("compile specs/endings.fsa --emit dot", "--highlight er"),
        ("compile specs/endings.fsa", "--large"),
        ("compile specs/endings.fsa --emit tikz", "--lang de"),
        ("compile specs/endings.fsa", "--notation pattern"),
        ("compile specs/endings.fsa", "--epsilon closure"),
        ("compile specs/forms.fsa --stage dfa", "--epsilon closure"),
        ("compile specs/endings.fsa --stage dfa", "--names origin"),
        ("compile specs/endings.fsa --emit att", "--names origin"),
        ("compile specs/endings.fsa --emit json", "--subscripts"),
        ("compile specs/endings.fsa --emit symbols", "--complete"),
        ("info specs/endings.fsa", "--names origin"),
        ("run forms.fsb form", "--encoding latin1"),
        ("check --deny-warnings specs/endings.fsa specs/forms.fsa", "--start 2"),
        ("equiv specs/forms.fsa forms.fsb", "--column 2"),
        ("grade specs/forms.fsa forms.fsb", "--start 1"),
        ("edit forms.fsb --insert form", "--header"),
        ("info with.fsa --column 1", "--value-column 2"),
        ("info with.fsa --column 1", "--weight-column 1"),
        ("compile specs/forms.fsa --emit c", "--ranks"),
        ("words forms.fsb", "--fold case"),
    ];
    for (line, flag) in cases {
        let (without, with) = (folder.fsac(line), folder.fsac(&format!("{line} {flag}")));
        let warning = format!("`{}` has no effect", flag.split(' ').next().unwrap());
        assert_eq!(with.stderr.matches(&warning).count(), 1, "{line} {flag}\n{}", with.stderr);
        assert_eq!((with.status, with.stdout), (without.status, without.stdout), "{line} {flag}");
    }
}

#[test]
fn a_flag_that_any_input_or_output_uses_is_not() {
    let folder = folder();
    let lines = [
        "compile with.fsa --column 1",
        "compile specs/endings.fsa --epsilon closure --names origin",
        "compile specs/endings.fsa --stage all --epsilon closure --theme dark --emit svg -o stages",
        "run forms.fsb --encoding latin1",
        "check specs/endings.fsa a.att --start 1",
        "equiv specs/forms.fsa list.txt --column 1",
        "grade specs/forms.fsa forms.fsb a.att --start 1",
        "edit forms.fsb --insert-from list.txt --column 1",
    ];
    for line in lines {
        let run = folder.fsac(line);
        assert!(run.status < 2 && !run.stderr.contains("no effect"), "{line}\n{}", run.stderr);
    }
}

#[test]
fn a_file_that_its_name_belies_is_said() {
    let folder = folder();
    let said = |line: &str| folder.fsac(line).stderr.contains("but gets the contents of");
    let belied = [
        "compile specs/forms.fsa --emit tex -o a.pdf",
        "compile specs/forms.fsa --emit table -o a.fsb",
        "compile specs/forms.fsa --emit png -o a.jpg",
        "compile specs/forms.fsa --emit pdf -o a.svg",
        "compile specs/forms.fsa --emit att -o a.att.gz",
        "grade specs/forms.fsa forms.fsb --style csv -o a.xlsx",
    ];
    assert_eq!(belied.map(said), [true; 6]);
    let sound = ["--emit pdf -o a.PDF", "--emit dot -o a.txt", "--emit binary -o a.bin", "--emit tikz -o a.tex"];
    assert_eq!(sound.map(|flags| said(&format!("compile specs/forms.fsa {flags}"))), [false; 4]);
}
