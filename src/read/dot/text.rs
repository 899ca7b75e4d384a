//! Works out the text that Graphviz displays for a label, by expanding its escapes, entities and HTML tags.

use html_escape::decode_html_entities;

use crate::read::markup::{command, formula_inside, leading_command};

/// An identifier or an attribute's value, without its quotes or tags, but with its escapes still in it.
#[derive(Clone, Default)]
pub struct DotString {
    pub raw: String,
    /// Whether it was an HTML-like label. In those, a backslash escapes only itself and names such as `\N`.
    pub is_html: bool,
}

impl DotString {
    /// Strips the tags from an HTML-like label. Line ends in the source are dropped, and a `<br>` or the end of a table
    /// cell becomes one.
    pub fn from_html(html: &str) -> Self {
        let (mut raw, mut rest) = (String::new(), html);
        while let Some((before, after)) = rest.split_once('<') {
            raw.extend(before.chars().filter(|&c| c >= ' '));
            let (tag, after) =
                after.split_once(if after.starts_with("!--") { "-->" } else { ">" }).unwrap_or((after, ""));
            let name = tag.split(|c: char| c == '/' || c.is_whitespace()).next().unwrap_or_default();
            if name.eq_ignore_ascii_case("br") || tag.trim_end().eq_ignore_ascii_case("/td") {
                raw.push('\n');
            }
            rest = after;
        }
        raw.extend(rest.chars().filter(|&c| c >= ' '));
        Self { raw, is_html: true }
    }

    /// Whether it has an escape for the name of the edge, its tail, its head or the graph, which must be expanded for
    /// each edge separately.
    pub fn has_edge_escapes(&self) -> bool {
        [r"\E", r"\T", r"\H", r"\G"].iter().any(|escape| self.raw.contains(escape))
    }

    /// Replaces each escape such as `\N` by the name that `names` gives for its letter.
    pub fn substitute_names(&self, names: &[(char, &str)]) -> Self {
        // Later escapes stay, so that the result cannot be much longer than the label and the names together.
        const MAX_SUBSTITUTIONS: usize = 8;
        let (mut raw, mut chars, mut count) = (String::new(), self.raw.chars(), 0);
        while let Some(c) = chars.next() {
            let escaped = if c == '\\' { chars.next() } else { None };
            match names.iter().find(|(letter, _)| Some(*letter) == escaped && count < MAX_SUBSTITUTIONS) {
                Some((_, name)) => {
                    raw.push_str(name);
                    count += 1;
                }
                None => raw.extend([c].into_iter().chain(escaped)),
            }
        }
        Self { raw, is_html: self.is_html }
    }

    /// The LaTeX of a label with a formula. It is meant for a converter such as dot2tex, so a single backslash begins a
    /// command too.
    pub fn latex(&self) -> Option<String> {
        let latex = self.raw.replace(r"\\", r"\");
        let is_known = |after: &str| command(&leading_command(&format!(r"\{after}"))[1..]).is_some();
        (formula_inside(latex.trim()).is_some() && latex.split('\\').skip(1).all(is_known)).then_some(latex)
    }

    /// The text as Graphviz displays it, with backslash escapes and entities expanded.
    pub fn displayed(&self) -> String {
        let plain = if self.is_html { self.raw.replace(r"\\", r"\") } else { expand_escapes(&self.raw) };
        decode_html_entities(&plain).into_owned()
    }
}

/// The text that Graphviz displays for a node or graph with this `id` and no label.
pub fn displayed(id: &str) -> String {
    DotString { raw: id.to_owned(), is_html: false }.displayed()
}

/// Turns `\n`, `\l` and `\r` into line ends, and drops the backslash before any other character.
fn expand_escapes(label: &str) -> String {
    let (mut text, mut chars) = (String::new(), label.chars());
    while let Some(c) = chars.next() {
        text.push(match if c == '\\' { chars.next() } else { None } {
            Some('n' | 'l' | 'r') => '\n',
            escaped => escaped.unwrap_or(c),
        });
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_entities_and_tags_are_expanded_once() {
        let label = DotString { raw: r"\N\\N\l&epsilon;&#955;&#x41;&amp;lt;&auml; & &x;".into(), is_html: false };
        assert_eq!(label.substitute_names(&[('N', "q")]).displayed(), "q\\N\nελA&lt;ä & &x;");
        let html = DotString::from_html("\\N<sub>0</sub><BR ALIGN=\"LEFT\"/>\nx<!-- <br/> -->\\n");
        assert_eq!(html.substitute_names(&[('N', "q")]).displayed(), "q0\nx\\n");
    }
}
