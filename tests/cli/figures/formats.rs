//! What each picture format makes of one figure.

use super::Picture;
use crate::support::{Folder, Run, spec_names};

/// Names and labels that mean something to XML, LaTeX or TikZ.
const MARKUP: &str = r##"nfa markup {
  start "end\\"
  final "=1+1" "$x^2_i & 50% #{~}"
  "end\\" -> wait_for_ack : "\\", "\"", "<", "&"
  wait_for_ack -> node : "$", "#", "%", "_"
  node -> "=1+1" : "{", "}", "^", "~", "|", " "
  node -> node : "[", "]"
  node -> "intersection of (a.b)" : "--", "!`"
  "intersection of (a.b)" -> "$x^2_i & 50% #{~}" : "é", "λ", "ж"
}"##;

pub fn pdflatex(folder: &Folder, file: &str) -> String {
    let log = Run::of(folder.command("pdflatex").args(["-interaction=nonstopmode", "-halt-on-error", file]), b"").ok();
    let details = String::from_utf8_lossy(&folder.read(&file.replace(".tex", ".log"))).into_owned();
    assert!(!details.contains("Missing character"), "{details}");
    log
}

pub fn pdftotext(folder: &Folder, file: &str) -> String {
    Run::of(folder.command("pdftotext").args([file, "-"]), b"").ok()
}

#[test]
fn markup_stays_text_in_svg() {
    let picture = Picture::of(&Folder::with("m.fsa", MARKUP), "m.fsa --stage source");
    let texts: Vec<_> = picture.states.iter().chain(&picture.edges).map(|part| &*part.text).collect();
    for typed in [r"end\", "wait_for_ack", "=1+1", r#"", &, <, \"#, "#, $, %, _", "é, λ, ж"] {
        assert!(texts.contains(&typed), "no {typed} in {texts:?}");
    }
}

#[test]
fn an_svg_can_be_inlined_many_times_and_brings_its_font() {
    let svg = Folder::new().fsac("compile specs/endings.fsa --emit svg").ok();
    assert!(svg.starts_with("<svg ") && !svg.contains(" id="));
    assert!(svg.contains("@font-face") && svg.len() < 20_000);
}

/// WebKit hides text whose font is still loading, and may never paint an `<img>` again.
#[test]
fn no_label_waits_for_the_embedded_font() {
    for command in ["compile specs/endings.fsa --emit svg", "explain specs/remainders.fsa --emit html"] {
        let output = Folder::new().fsac(command).ok();
        let rules: Vec<_> = output.split("@font-face").skip(1).map(|rest| rest.split_once('}').unwrap().0).collect();
        assert!(!rules.is_empty() && rules.iter().all(|rule| rule.contains("font-display:swap")), "{command}");
    }
}

#[test]
fn every_format_is_written_the_same_each_time() {
    let folder = Folder::new();
    folder.write("empty.txt", "");
    let openings: [(&str, &[u8]); 5] =
        [("svg", b"<svg"), ("pdf", b"%PDF-"), ("png", b"\x89PNG"), ("tikz", b"% Needs"), ("tex", b"\\documentclass")];
    for (extension, opening) in openings {
        for input in ["specs/noun_phrase.fsa", "empty.txt"] {
            folder.fsac(&format!("compile {input} -o figure.{extension}")).ok();
            assert!(folder.read(&format!("figure.{extension}")).starts_with(opening), "{extension}");
            folder.fsac(&format!("compile {input} -o figure.{extension} --check")).ok();
        }
    }
}

#[test]
fn themes_change_the_colours_and_not_the_layout() {
    let folder = Folder::new();
    let [print, colour, dark] = ["print", "colour", "dark"]
        .map(|theme| folder.fsac(&format!("compile specs/decimal.fsa --emit svg --theme {theme}")).ok());
    let without_colours = |svg: &str| regex::Regex::new("#[0-9a-f]{6}").unwrap().replace_all(svg, "").into_owned();
    assert!(print != colour && colour != dark);
    assert_eq!(without_colours(&print), without_colours(&colour));
    assert_eq!(without_colours(&print), without_colours(&dark));
    assert!(!print.replace("#000000", "").replace("#ffffff", "").contains('#'));
}

#[test]
fn tikz_speaks_the_automata_library() {
    let tikz = Folder::new().fsac("compile specs/noun_phrase.fsa --stage source --emit tikz").ok();
    for phrase in [r"\node[state, initial] (q1) at (0, 0) {1};", "accepting", "edge[loop above]", "edge[bend left="] {
        assert!(tikz.contains(phrase), "no {phrase} in:\n{tikz}");
    }
}

#[test]
fn tikz_warns_of_letters_that_pdflatex_lacks() {
    let run = Folder::with("words.txt", "中").fsac("compile words.txt --emit tikz");
    assert!(run.stderr.contains("pdflatex has no font for `中`"), "{}", run.stderr);
    assert!(run.ok().contains("[U+4E2D]"));
}

#[test]
fn tikz_refuses_a_figure_longer_than_tex_can_measure() {
    Folder::with("long.txt", "a".repeat(200)).fsac("compile long.txt --emit tikz").refused(&["280 cm at most"]);
}

#[test]
#[ignore = "needs pdftotext and a font for Chinese"]
fn text_stays_text_in_pdf_on_a_page_per_stage() {
    let folder = Folder::with("m.fsa", MARKUP.replace("node", "中文"));
    folder.fsac("compile m.fsa --stage source -o m.pdf").ok();
    let text = pdftotext(&folder, "m.pdf");
    for typed in [r"end\", "wait_for_ack", "#, $, %, _", "é, λ, ж", "中文"] {
        assert!(text.contains(typed), "no {typed} in:\n{text}");
    }
    folder.fsac("compile specs/endings.fsa --stage all -o all.pdf").ok();
    assert_eq!(pdftotext(&folder, "all.pdf").matches('\u{c}').count(), 5);
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn tikz_builds_with_markup_in_every_theme() {
    let folder = Folder::with("m.fsa", MARKUP);
    for theme in ["print", "colour", "dark"] {
        folder.fsac(&format!("compile m.fsa --stage all --complete --highlight <$ --theme {theme} -o m.tex")).ok();
        assert!(pdflatex(&folder, "m.tex").contains("(5 pages"));
        let text = pdftotext(&folder, "m.pdf");
        for typed in [r"end\", "=1+1", "intersection", "50%", "--"] {
            assert!(text.contains(typed), "no {typed} in:\n{text}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn tikz_of_every_spec_builds_within_a_document() {
    let folder = Folder::new();
    // Numbers make a lexicon that is drawn in layers, and the long word the longest that TeX can draw.
    folder.write("numbers.txt", (0..60).map(|number| format!("{}\n", number * number * 7919)).collect::<String>());
    folder.write("long.txt", "a".repeat(124));
    let specs = spec_names().into_iter().map(|name| format!("specs/{name} --stage all"));
    let inputs = specs.chain(["numbers.txt".into(), "long.txt".into()]);
    let pictures: String =
        inputs.map(|input| folder.fsac(&format!("compile {input} --emit tikz")).ok() + "\n").collect();
    let preamble = r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata,arrows.meta,positioning}";
    folder.write("all.tex", format!("{preamble}\\begin{{document}}\n{pictures}\\end{{document}}\n"));
    assert!(pdflatex(&folder, "all.tex").contains("Output written"));
}

#[test]
#[ignore = "needs pdflatex"]
fn tikz_builds_with_any_character() {
    let ranges = ['!'..='\u{52f}', '\u{1e00}'..='\u{23ff}', '\u{2400}'..='\u{27ff}', '\u{4e00}'..='\u{4e03}'];
    let characters: Vec<char> = ranges.into_iter().flatten().collect();
    let block = |(index, piece): (usize, &[char])| {
        let name: String = piece.iter().map(|&character| format!(r"\u{{{:x}}}", character as u32)).collect();
        format!("dfa b{index} {{ start \"{name}\" }}\n")
    };
    let folder = Folder::with("all.fsa", characters.chunks(60).enumerate().map(block).collect::<String>());
    folder.fsac("compile all.fsa --stage source -o all.tex").ok();
    assert!(pdflatex(&folder, "all.tex").contains("Output written"));
}
