//! DOT that Graphviz draws like a textbook figure.

use std::io::{self, Write};

use super::escape::{html_scripted, xml};
use crate::automaton::{StateId, show};
use crate::pipeline::{Ink, Level, ScriptedText, Staged, Style};
use crate::read::dot::labels::{EXACT_ATTRIBUTE, exact_attribute_value};

/// Writes one `digraph`. Node ids are generated, since names such as `1a`, `a:b` and `node` are no valid ids.
pub fn write(staged: &Staged, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph {} {{\n  rankdir=LR;\n  node [shape=circle];", quoted(&staged.name))?;
    for state in staged.states() {
        let name = staged.state_name(state);
        let shown = staged.appearance.shown(name);
        let is_long = shown.spans().flat_map(|(_, text)| text.chars()).nth(3).is_some();
        let shape = match (is_long, staged.is_final(state)) {
            (false, false) => "",
            (false, true) => ", shape=doublecircle",
            (true, false) => ", shape=ellipse",
            (true, true) => ", shape=ellipse, peripheries=2",
        };
        let style = style_attributes(staged.appearance.state_style(name));
        writeln!(out, "  s{} [label={}{shape}{style}];", state.0, state_label(&shown))?;
    }
    for StateId(state) in staged.starts() {
        writeln!(out, "  __start{state} [label=\"\", shape=none, width=0, height=0];\n  __start{state} -> s{state};")?;
    }
    for from in staged.states() {
        for (to, words) in staged.arrows(from) {
            let parts = show::label_parts(staged.alphabet(), &words);
            let label = parts.iter().map(|part| show::isolated(part)).collect::<Vec<_>>().join(", ");
            // Where the label alone would be ambiguous, an extra attribute tells fsac's reader the exact words.
            let exact = exact_attribute_value(staged.alphabet(), &words, &label)
                .map(|words| format!(", {EXACT_ATTRIBUTE}={}", quoted(&words)));
            let style = style_attributes(staged.appearance.arrow_style(staged.state_name(from), staged.state_name(to)));
            writeln!(
                out,
                "  s{} -> s{} [label={}{}{style}];",
                from.0,
                to.0,
                escaped(&label),
                exact.unwrap_or_default()
            )?;
        }
    }
    writeln!(out, "}}")
}

/// The value of a node's `label`. Only an HTML-like label can have subscripts and superscripts.
fn state_label(shown: &ScriptedText) -> String {
    match shown.spans().all(|(level, _)| level == Level::Base) {
        true => quoted(&shown.unicode()),
        false => format!("<{}>", html_scripted(shown, |text| xml(text).replace('\\', r"\\"))),
    }
}

/// The attributes for a style, each after a comma. `style=bold` is avoided, since OpenFst marks its start state
/// with it.
fn style_attributes(style: Style) -> String {
    let colour = style.ink.map(|ink| match ink {
        Ink::Grey => "gray50",
        Ink::Red => "red3",
        Ink::Green => "green4",
        Ink::Blue => "blue3",
    });
    let colour = colour.map(|colour| format!(", color={colour}, fontcolor={colour}"));
    let lines = [style.is_bold.then_some(", penwidth=2.5"), style.is_dashed.then_some(", style=dashed")];
    lines.into_iter().flatten().chain(colour.as_deref()).collect()
}

/// A DOT string for any text, with control characters spelled out.
fn quoted(text: &str) -> String {
    escaped(&show::visible(text))
}

/// A DOT string for text that has no control characters. Graphviz expands backslash sequences and entities in
/// labels, so those are escaped. It reads no string of more than 16 KB, so a long one is cut into several that `+`
/// joins.
fn escaped(visible: &str) -> String {
    // A character takes at most five bytes once it is escaped.
    const CHARS_PER_STRING: usize = 3000;
    let chars: Vec<char> = visible.chars().collect();
    let escape =
        |part: &[char]| part.iter().collect::<String>().replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", chars.chunks(CHARS_PER_STRING).map(escape).collect::<Vec<_>>().join("\" + \""))
}
