//! The labels that have a special meaning in AT&T text, and the escapes for symbols.

use crate::automaton::unicode::nfc;

/// The label for ε in foma and HFST.
pub const EPSILON: &str = "@0@";
/// The label that the reader substitutes for an empty one. It means ε, but unlike `@0@` it is no evidence that foma or
/// HFST wrote the file.
pub const IMPLICIT_EPSILON: &str = "<eps>";

/// HFST's escapes for the characters that would end a field.
const ESCAPES: [(&str, &str); 2] = [("@_SPACE_@", " "), ("@_TAB_@", "\t")];

/// What a label stands for.
#[derive(Debug, PartialEq, Eq)]
pub enum LabelMeaning {
    Epsilon,
    /// An ordinary symbol, unescaped and in NFC.
    Symbol(String),
    /// A feature that a plain acceptor lacks, with its description and the help for the error.
    Unsupported {
        what: &'static str,
        help: &'static str,
    },
}

impl LabelMeaning {
    pub fn of(label: &str) -> Self {
        match label.as_bytes() {
            b"@0@" | b"@_EPSILON_SYMBOL_@" | b"<eps>" | b"<epsilon>" => Self::Epsilon,
            b"@_IDENTITY_SYMBOL_@" | b"@_UNKNOWN_SYMBOL_@" | b"@_DEFAULT_SYMBOL_@" => Self::Unsupported {
                what: "a wildcard for any other symbol",
                help: "list the symbols instead of `?`, or remove such arcs with foma's `close sigma`",
            },
            [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@'] => Self::Unsupported {
                what: "a flag diacritic",
                help: "compile the flags away first, with foma's `eliminate flags` or `hfst-eliminate-flags`",
            },
            _ => {
                let escapes = ESCAPES.into_iter().chain([("@_COLON_@", ":")]);
                Self::Symbol(escapes.fold(nfc(label).into_owned(), |text, (name, meant)| text.replace(name, meant)))
            }
        }
    }

    /// The text of the symbol, if the label is an ordinary one.
    pub fn symbol(self) -> Option<String> {
        if let Self::Symbol(text) = self { Some(text) } else { None }
    }
}

/// The label to write for `symbol`, or `None` if no label would be read back as that symbol.
pub fn label_for_symbol(symbol: &str) -> Option<String> {
    let label = ESCAPES.into_iter().fold(symbol.to_owned(), |label, (name, meant)| label.replace(meant, name));
    let reads_back = LabelMeaning::of(&label).symbol().is_some_and(|read| read == symbol);
    (reads_back && !label.contains(['\n', '\r', '\0'])).then_some(label)
}

/// Whether `label` is one of the `@…@` names of foma and HFST.
pub fn is_reserved(label: &str) -> bool {
    matches!(label.as_bytes(), [b'@', _, .., b'@'])
}

pub fn is_number(label: &str) -> bool {
    !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit())
}
