//! Removes the Markdown, LaTeX and HTML with which people type tables, expressions and the labels of drawings.
//!
//! [`plain_text`] gives the text that a reader of the typeset page would see. An expression is scanned in place, so that
//! its errors can be located, and uses the parts of which that function is made.

use std::borrow::Cow;

use html_escape::decode_html_entities;

pub use crate::read::csv::is_code_fence;

/// The pairs of delimiters around a formula. Where one begins with another, the longer comes first.
const FORMULA_DELIMITERS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")];
/// The same for Markdown's code and bold text.
const STYLE_DELIMITERS: [(&str, &str); 5] = [("```", "```"), ("``", "``"), ("`", "`"), ("**", "**"), ("__", "__")];

/// The HTML elements that only change how their text looks.
const STYLE_TAGS: [&str; 16] =
    ["b", "i", "u", "em", "strong", "code", "tt", "kbd", "samp", "var", "span", "font", "center", "math", "sub", "sup"];

/// The inside of `text`, if it is a LaTeX formula with its delimiters.
pub fn formula_inside(text: &str) -> Option<&str> {
    FORMULA_DELIMITERS.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

/// The inside of `text`, if it is Markdown's code or bold text.
pub fn style_inside(text: &str) -> Option<&str> {
    let inside = STYLE_DELIMITERS.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    inside.filter(|inside| !inside.is_empty())
}

/// The name and the length of the opening or closing HTML tag at the start of `text`, if it only sets a style.
pub fn leading_tag(text: &str) -> Option<(&'static str, usize)> {
    // Bounds the search for the end, so that a text with many a `<` takes linear time.
    const MAX_TAG_BYTES: usize = 200;
    let length = text.strip_prefix('<')?.bytes().take(MAX_TAG_BYTES).position(|byte| byte == b'>')?;
    let inside = text[1..=length].trim_start_matches('/');
    let name = inside.split_once(' ').filter(|(_, attributes)| attributes.contains('=')).map_or(inside, |it| it.0);
    Some((STYLE_TAGS.into_iter().find(|known| known.eq_ignore_ascii_case(name))?, length + 2))
}

/// The character and the length of the HTML entity at the start of `text`.
pub fn leading_entity(text: &str) -> Option<(char, usize)> {
    const MAX_ENTITY_BYTES: usize = 32;
    let length = text.strip_prefix('&')?.bytes().take(MAX_ENTITY_BYTES).position(|byte| byte == b';')? + 2;
    Some((decode_html_entities(&text[..length]).parse().ok()?, length))
}

/// The LaTeX command at the start of `text`: the backslash, and the letters or the one other character after it.
pub fn leading_command(text: &str) -> &str {
    let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    &text[..text.ceil_char_boundary(1 + letters.max(1))]
}

/// What a LaTeX command prints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Char(char),
    Space,
    /// Nothing, since it sets the font or the size of what follows. Braces after it are not printed either.
    Style,
}

/// What the LaTeX command `name`, without its backslash, prints. `None` if it is unknown.
pub fn command(name: &str) -> Option<Command> {
    Some(Command::Char(match name {
        "," | "!" | ":" | ";" | " " | "quad" | "qquad" => return Some(Command::Space),
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "displaystyle" | "tt" | "bf" | "it"
        | "rm" | "sf" | "mathtt" | "mathbf" | "mathit" | "mathrm" | "mathsf" | "boldsymbol" | "bm" | "text"
        | "texttt" | "textbf" | "textit" | "textrm" | "textsf" | "emph" | "mbox" | "underline" | "ensuremath" => {
            return Some(Command::Style);
        }
        "epsilon" | "varepsilon" | "eps" => 'ε',
        "emptyset" | "varnothing" | "empty" => '∅',
        "varphi" => 'φ',
        "in" => '∈',
        "cup" => '∪',
        "cap" => '∩',
        "mid" | "vert" => '∣',
        "vee" | "lor" => '∨',
        "cdot" => '·',
        "circ" => '∘',
        "setminus" | "backslash" => '∖',
        "neg" | "lnot" => '¬',
        "ast" | "star" | "bigstar" => '*',
        "{" | "lbrace" => '{',
        "}" | "rbrace" => '}',
        "to" | "rightarrow" | "longrightarrow" | "Rightarrow" | "Longrightarrow" | "mapsto" | "textrightarrow" => '→',
        "gets" | "leftarrow" | "longleftarrow" | "Leftarrow" => '←',
        "leftrightarrow" | "rightleftarrows" | "Leftrightarrow" => '↔',
        "dots" | "ldots" | "cdots" => '…',
        "textvisiblespace" => '␣',
        // HTML has the same names for the Greek letters.
        _ => leading_entity(&format!("&{name};")).map(|(c, _)| c).filter(|c| ('Α'..='ω').contains(c))?,
    }))
}

/// Where a backslash before a punctuation mark is an escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    /// As in a Markdown or LaTeX document.
    Everywhere,
    InFormulas,
}

/// `text` without its markup. Whatever is not known to be markup stays, and so does all markup within double quotes.
pub fn plain_text(text: &str, escapes: Escapes) -> Cow<'_, str> {
    if !text.contains(['\\', '`', '$', '*', '_', '<', '&']) {
        return text.into();
    }
    let mut cleaner = Cleaner { escapes, plain: String::new(), closers: Vec::new(), braces: Vec::new(), searches: 0 };
    let (mut rest, is_quoted) = (text, text.len() > 1 && text.starts_with('"') && text.ends_with('"'));
    while let Some(c) = rest.chars().next() {
        let length = (!is_quoted).then(|| cleaner.skip_markup(rest)).flatten();
        rest = &rest[length.unwrap_or_else(|| cleaner.copy_char(c, rest))..];
    }
    cleaner.plain.trim_matches([' ', '\u{A0}']).to_owned().into()
}

/// The state of [`plain_text`].
struct Cleaner {
    escapes: Escapes,
    plain: String,
    /// The closing delimiters that are expected, with the innermost last.
    closers: Vec<&'static str>,
    /// For each open brace, whether it is printed.
    braces: Vec<bool>,
    /// How often the rest of the text was searched for a closing delimiter.
    searches: usize,
}

impl Cleaner {
    fn is_in_formula(&self) -> bool {
        self.closers.iter().any(|closer| FORMULA_DELIMITERS.iter().any(|(_, close)| close == closer))
    }

    /// Copies `c`, the first character of `rest`, or the one that it escapes. Returns the length of what was read.
    fn copy_char(&mut self, c: char, rest: &str) -> usize {
        let is_escape = c == '\\' && (self.escapes == Escapes::Everywhere || self.is_in_formula());
        let escaped = rest.chars().nth(1).filter(|next| is_escape && next.is_ascii_punctuation());
        self.plain.push(escaped.unwrap_or(c));
        c.len_utf8() + usize::from(escaped.is_some())
    }

    /// If `rest` begins with markup, appends what that prints and returns its length.
    fn skip_markup(&mut self, rest: &str) -> Option<usize> {
        if let Some(closer) = self.closers.pop_if(|closer| rest.starts_with(*closer)) {
            return Some(closer.len());
        }
        if let Some((c, length)) = leading_entity(rest) {
            self.plain.push(c);
            return Some(length);
        }
        match rest.as_bytes() {
            [b'<', ..] => leading_tag(rest).map(|(_, length)| length),
            [b'{', ..] => {
                let is_script = self.is_in_formula() && self.plain.ends_with(['^', '_']);
                let sets_font =
                    ["tt", "bf", "it", "rm", "sf"].iter().any(|font| rest[1..].starts_with(&format!("\\{font} ")));
                self.braces.push(!is_script && !sets_font);
                (is_script || sets_font).then_some(1)
            }
            [b'}', ..] => (self.braces.pop() == Some(false)).then_some(1),
            [b'\\', next, ..] if !b"([".contains(next) => self.skip_command(rest),
            _ => self.skip_opener(rest),
        }
    }

    /// If `rest` begins with an opening delimiter that is closed later, returns its length.
    fn skip_opener(&mut self, rest: &str) -> Option<usize> {
        // Keeps the time linear for a text with very many delimiters.
        const MAX_SEARCHES: usize = 256;
        let (open, close) =
            FORMULA_DELIMITERS.iter().chain(&STYLE_DELIMITERS).find(|(open, _)| rest.starts_with(open))?;
        let inside = &rest[open.len()..];
        // In `a$` and `$, a, $` the sign is a symbol. In Markdown, `\[` and `\]` are escaped brackets.
        let is_symbol = self.plain.ends_with(char::is_alphanumeric) || inside.starts_with(',') || *open == r"\[";
        if is_symbol || self.is_in_formula() || self.searches == MAX_SEARCHES {
            return None;
        }
        self.searches += 1;
        let end = inside.match_indices(close).map(|(at, _)| at).find(|&at| !inside[..at].ends_with('\\'))?;
        (end > 0).then(|| self.closers.push(close)).map(|()| open.len())
    }

    fn skip_command(&mut self, rest: &str) -> Option<usize> {
        let text = leading_command(rest);
        let is_word = text.ends_with(|c: char| c.is_ascii_alphabetic());
        let after = rest[text.len()..].trim_start_matches(' ');
        match command(&text[1..]).filter(|_| is_word || self.is_in_formula())? {
            Command::Char(c) => self.plain.push(c),
            Command::Space => self.plain.push(' '),
            Command::Style => {
                let has_argument = after.starts_with('{');
                self.braces.extend(has_argument.then_some(false));
                return Some(rest.len() - after.len() + usize::from(has_argument));
            }
        }
        Some(if after.starts_with('(') { rest.len() - after.len() } else { text.len() })
    }
}

/// Whether `symbol` seems to hold markup that [`plain_text`] does not know, or that is not closed.
pub fn has_markup(symbol: &str) -> bool {
    let has_command = symbol.split('\\').skip(1).any(|after| after.starts_with(|c: char| c.is_ascii_alphabetic()));
    let has_delimiter = symbol.contains(['$', '`']) || symbol.contains("**") || symbol.contains("~~");
    has_command || symbol.contains("</") || (has_delimiter && symbol.contains(char::is_alphanumeric))
}

/// Whether `c` is a mathematical operator, relation or arrow outside ASCII.
pub fn is_math_operator(c: char) -> bool {
    matches!(c, '±' | '×' | '÷' | '←'..='⇿' | '∀'..='⋿' | '⟀'..='⟿' | '⤀'..='⫿')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_gives_what_it_prints() {
        for (marked, plain) in [
            ("Input **`0`**", "Input 0"),
            (r"$\delta (q_{10},\,\mathtt{a})$", "δ(q_10, a)"),
            (r"\(\rightarrow {\bf p}^{\ast}\)", "→ p^*"),
            (r"$\{p, q\}$", "{p, q}"),
            ("<b>q<sub class=x>0</sub></b> &rarr;&nbsp;", "q0 →"),
            ("***q**", "*q"),
        ] {
            assert_eq!(plain_text(marked, Escapes::InFormulas), plain);
        }
    }

    #[test]
    fn other_text_stays() {
        for text in
            ["$", "$$", "$, a, $", "a$b$", "**", "**q", "*q*", "<eps>", "a<b", "&", r"\t", r"\,", r#""$a$""#, "a__b__"]
        {
            assert_eq!(plain_text(text, Escapes::InFormulas), text);
        }
        assert_eq!(plain_text(r"\$a\$ \\to \[b\]", Escapes::Everywhere), r"$a$ \to [b]");
    }
}
