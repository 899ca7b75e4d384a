//! Splits the text of an entry into literal text and placeholders.

/// A piece of an entry's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Text outside braces.
    Text(&'a str),
    /// `{name}`: the value of that name.
    Value(&'a str),
    /// `{count|one|other}`: one of `forms`, chosen by the number called `count`.
    Plural { count: &'a str, forms: &'a str },
    /// `{@key}`: another entry. Its text is not expanded, so entries cannot refer to each other in a cycle.
    Reference(&'a str),
}

/// The pieces of `template`, in order. A brace without a partner is text.
pub fn pieces(template: &str) -> impl Iterator<Item = Piece<'_>> {
    template.split_inclusive('}').flat_map(|part| {
        let Some((text, placeholder)) = part.strip_suffix('}').and_then(|part| part.split_once('{')) else {
            return [Piece::Text(part), Piece::Text("")];
        };
        let placeholder = match (placeholder.strip_prefix('@'), placeholder.split_once('|')) {
            (Some(key), _) => Piece::Reference(key),
            (None, Some((count, forms))) if forms.contains('|') => Piece::Plural { count, forms },
            // A single form is no choice, so the number itself is shown.
            (None, Some((name, _))) => Piece::Value(name),
            (None, None) => Piece::Value(placeholder),
        };
        [Piece::Text(text), placeholder]
    })
}
