//! Splits a line of a Mata file into tokens.

use std::borrow::Cow;

use crate::source::{Code, Problem};

/// The unescaped text of a token, and whether it was in quotes.
pub type MataToken<'a> = (Cow<'a, str>, bool);

/// Splits `line` at white space, up to a `#` that begins a comment. A token in double quotes may hold both, and the
/// escapes `\"` and `\\`.
pub fn tokens(line: &str) -> Result<Vec<MataToken<'_>>, Problem> {
    let mut tokens = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        if let Some(inside) = rest.strip_prefix('"') {
            let (mut text, mut chars) = (String::new(), inside.chars());
            loop {
                match chars.next() {
                    Some('"') => break,
                    Some('\\') if chars.as_str().starts_with(['"', '\\']) => text.extend(chars.next()),
                    Some(c) => text.push(c),
                    None => {
                        return Err(Problem::error(Code::Syntax, "a quote is not closed")
                            .help("end the token with `\"` on the same line"));
                    }
                }
            }
            tokens.push((text.into(), true));
            rest = chars.as_str();
        } else {
            let (text, after) = rest.split_at(rest.find(|c: char| c.is_whitespace() || c == '#').unwrap_or(rest.len()));
            tokens.push((text.into(), false));
            rest = after;
        }
        rest = rest.trim_start();
    }
    Ok(tokens)
}
