use super::diagnostics;
use crate::support::Folder;

/// A file of version 7 with a transition for each of `labels`, from the start to a final state.
pub fn with_labels(labels: &[&str]) -> String {
    let transition = |label| format!("<transition><from>0</from><to>7</to><read>{label}</read></transition>\n");
    format!(
        "<structure><type>fa</type><automaton>\n\
         <state id=\"0\" name=\"p\"><initial/></state>\n<state id=\"7\" name=\"q\"><final/></state>\n\
         {}</automaton></structure>\n",
        labels.iter().map(transition).collect::<String>()
    )
}

const DRAWING: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;
<type>fa</type><automaton>
<state id="0" name="even"><x>61.0</x><y>90.0</y><initial/><final/><label>so far, so good</label></state>
<state id="2" name="even"><x>203.0</x><y>97.0</y></state>
<state id="5" name=" "><x>199.0</x><y>240.0</y></state>
<transition><from>0</from><to>2</to><controlx>9</controlx><read>a</read></transition>
<transition><from>2</from><to>5</to><read/></transition>
<transition><from>5</from><to>0</to><read>ab</read></transition>
<transition><from>5</from><to>5</to><read>[0-9]</read></transition>
<note><text>Sheet 3&#13;
Exercise 2</text><x>1</x><y>1</y></note>
</automaton></structure>"#;

#[test]
fn a_drawing_becomes_a_spec_with_its_names_notes_and_arrangement() {
    let run = Folder::with("sheet.jff", DRAWING).fsac("compile sheet.jff --stage source --emit fsa");
    assert_eq!(run.stderr, "");
    insta::assert_snapshot!(run.ok());
}

#[test]
fn the_arrangement_survives_the_way_back() {
    let folder = Folder::with("sheet.jff", DRAWING);
    folder.fsac("compile sheet.jff --stage source -o again.jff").ok();
    let pins = |file| {
        let spec = folder.fsac(&format!("compile {file} --stage source --emit fsa")).ok();
        spec.lines().filter(|line| line.contains("place")).map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!((pins("again.jff").len(), pins("again.jff")), (3, pins("sheet.jff")));
}

#[test]
fn version_4_has_no_wrapper_and_no_names() {
    let file = r#"<structure><type>fa</type><state id="3"><initial/><final/></state>
        <transition><from>3</from><to>3</to><read>x</read></transition></structure>"#;
    let table = Folder::with("old.jff", file).fsac("compile old.jff --stage source --style csv").ok();
    assert_eq!(table, "state,start,final,x\nq3,true,true,q3\n");
}

#[test]
fn version_8_has_sets_and_may_have_long_symbols() {
    let state = |tag: &str, id: u8| format!("<{tag}><name>s{id}</name><id>{id}</id></{tag}>");
    let edge =
        |input: &str, from, to| format!("<fsa_trans>{input}{}{}</fsa_trans>", state("from", from), state("to", to));
    let point =
        |id: u8, x: u8| format!("<state_point><state>{id}</state><point><x>{x}</x><y>5</y></point></state_point>");
    let file = format!(
        r#"<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
        <structure type="final_states">{1}</structure><structure type="transition_set">{2}{3}</structure>
        <structure type="start_state">{0}</structure><structure type="state_set">{1}{0}</structure>
        <structure type="input_alph"><symbol>go</symbol><symbol>stop</symbol></structure>
        </structure><state_point_map>{4}{5}</state_point_map></structure></structure>"#,
        state("state", 0),
        state("state", 1),
        edge("<input>go stop</input>", 0, 1),
        edge("<input/>", 1, 0),
        point(0, 10),
        point(1, 200),
    );
    let folder = Folder::with("new.jflap", file);
    folder.assert_language("new.jflap", "alphabet go stop; match (go stop)+");
    assert!(folder.fsac("compile new.jflap --stage source --emit fsa").ok().contains("place s1 (1, 0)"));
}

#[test]
fn labels_are_read_as_meant_unless_told_otherwise() {
    let folder = Folder::with("labels.jff", with_labels(&["a, b", "λ", "[x-zX]", ",", "[", " "]));
    folder.assert_language("labels.jff", r#"match a | b | ε | [x-zX] | "," | "[" | " ""#);
    folder.assert_language("labels.jff --labels literal", r#"match "a, b" | "λ" | "[x-zX]" | "," | "[" | " ""#);
    folder.fsac("check labels.jff --labels literal --deny-warnings").ok();
}

#[test]
fn a_missing_start_state_can_be_named() {
    let folder = Folder::with("a.jff", with_labels(&["a"]).replace("<initial/>", ""));
    folder.fsac("info a.jff").refused(&["no start state", "--start"]);
    folder.fsac("info a.jff --start r").refused(&["`r`", "`p`, `q`"]);
    folder.assert_language("a.jff --start p --start q", "match a?");
}

#[test]
fn a_regular_expression_is_read_in_jflaps_notation() {
    let file = "<structure><type>re</type><expression>(a+bc)*(!+.)</expression></structure>";
    Folder::with("re.jff", file).assert_language("re.jff", r#"match (a|bc)* "."?"#);
}

#[test]
fn the_declared_encoding_is_followed_unless_the_bytes_say_otherwise() {
    let declared = |name: &str| format!("<?xml version='1.0' encoding='{name}'?>{}", with_labels(&["ж"]));
    let koi8: Vec<u8> = declared("KOI8-R").chars().map(|c| if c == 'ж' { 0xD6 } else { c as u8 }).collect();
    let utf16 = format!("\u{FEFF}{}", declared("UTF-8")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [koi8, utf16, declared("UTF-16").into_bytes()] {
        let run = Folder::with("a.jff", bytes).fsac("words a.jff");
        assert_eq!((&*run.stdout, &*run.stderr), ("ж\n", ""));
    }
}

#[test]
fn other_machines_are_refused_by_name() {
    let folder = Folder::new();
    for kind in ["pda", "turing", "mealy", "moore", "grammar", "lsystem"] {
        folder.pipe("info -", format!("<structure><type>{kind}</type></structure>")).refused(&[kind]);
    }
    let version_8 = r#"<structure type="editor_panel"><structure type="transition_graph"><structure type="pda"/></structure></structure>"#;
    folder.pipe("info -", version_8).refused(&["pushdown"]);
}

#[test]
fn hostile_xml_is_bounded() {
    let folder = Folder::new();
    let deep = format!("{}{}", "<structure>".repeat(50_000), "</structure>".repeat(50_000));
    folder.pipe("info -", deep).refused(&["not from JFLAP"]);
    let attributes: String = (0..1000).map(|number| format!(" a{number}=''")).collect();
    folder.pipe("info -", format!("<structure{attributes}/>")).refused(&["limit of 256"]);
    folder.pipe("info - --max-transitions 1k", with_labels(&["[a-\u{10FFFF}]"])).refused(&["--max-transitions"]);
}

#[test]
fn errors_and_warnings() {
    let sound = with_labels(&["a"]);
    insta::assert_snapshot!(diagnostics(
        "a.jff",
        &[
            &with_labels(&["a,b", "c,d", "ε", "0-9", "digit"]),
            &sound.replace("<to>7", "<to>8"),
            &sound.replace("id=\"7\"", "id=\"0\""),
            &sound.replace("</read>", "</reed>"),
            &sound[..sound.len() - 13],
            "<!DOCTYPE x [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><structure>&b;</structure>",
            "<structure><type>re</type><expression>a+*b</expression></structure>",
            "<html/>",
        ]
    ));
}
