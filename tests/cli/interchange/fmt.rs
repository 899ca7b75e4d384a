use crate::support::Folder;

const MESSY: &str = "

# About the first.
nfa   first # on the header
{ start 1;final 2 ,3,;   # two ends


\t1→2:a ,\"#\",   # goes on
        # in between
 [x-z]
2->3 : ε
  place 1( 0,-1.5 )

# last words

}suffixes second{text banana}   # short
   # About the third.
regex third { alphabet a b; match(a|b)*   a{2, 3} }
# The end.";

#[test]
fn a_messy_spec_is_laid_out_once_and_for_all() {
    let folder = Folder::with("a.fsa", MESSY);
    let meaning = || folder.fsac("compile a.fsa --stage source --emit fsa").ok();
    let before = meaning();
    let check = folder.fsac("fmt --check a.fsa");
    assert!(check.status == 1 && check.stderr.contains("+  2 -> 3 : ε"), "{}", check.stderr);
    assert_eq!(folder.text("a.fsa"), MESSY);
    folder.fsac("fmt a.fsa").ok();
    folder.fsac("fmt --check a.fsa").ok();
    assert_eq!((meaning(), folder.pipe("fmt -", MESSY).ok()), (before, folder.text("a.fsa")));
    insta::assert_snapshot!(folder.text("a.fsa"));
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone_and_the_others_are_formatted() {
    let folder = Folder::with("broken.fsa", "nfa a {  1 -> 2 }");
    folder.write("unfinished.fsa", "nfa a {  1 -> 2:x }");
    folder.write("a.jff", "<structure/>");
    folder.fsac("fmt broken.fsa a.jff unfinished.fsa").refused(&["broken.fsa:1", "only specs"]);
    assert_eq!(folder.text("broken.fsa"), "nfa a {  1 -> 2 }");
    assert_eq!(folder.text("unfinished.fsa"), "nfa a { 1 -> 2 : x }\n");
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    let (messy, tidy) = ("lexicon a {\r\nwords  Bär\r\n}\r\n", "lexicon a {\r\n  words Bär\r\n}\r\n");
    let marked = |text: &str| format!("\u{FEFF}{text}").into_bytes();
    let utf16 = |text: &str| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let latin1 = |text: &str| text.chars().map(|c| c as u8).collect();
    for (saved, flags) in [(marked as fn(&str) -> Vec<u8>, ""), (utf16, ""), (latin1, "--encoding latin1")] {
        let folder = Folder::with("a.fsa", saved(messy));
        folder.fsac(&format!("fmt a.fsa {flags}")).ok();
        assert_eq!(folder.read("a.fsa"), saved(tidy));
        folder.fsac(&format!("fmt a.fsa --check {flags}")).ok();
    }
    Folder::with("a.fsa", latin1(messy)).fsac("fmt a.fsa").refused(&["--encoding"]);
}
