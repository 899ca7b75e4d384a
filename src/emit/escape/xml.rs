//! Escaping for XML and HTML.

use crate::automaton::show::visible;
use crate::pipeline::{Level, ScriptedText};

/// Escapes for XML and HTML, in content and in quoted attributes.
pub fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// HTML for text with subscripts and superscripts. `escape` renders the text of each span.
pub fn html_scripted(scripted: &ScriptedText, escape: impl Fn(&str) -> String) -> String {
    let span = |(level, text)| match (level, escape(&visible(text))) {
        (Level::Base, text) => text,
        (Level::Sub, text) => format!("<sub>{text}</sub>"),
        (Level::Super, text) => format!("<sup>{text}</sup>"),
    };
    scripted.spans().map(span).collect()
}
