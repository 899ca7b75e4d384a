//! The text that Graphviz shows for a label.

/// Expands backslash sequences and entities. `id` is that of the node, for `\N`.
pub fn shown(label: &str, id: &str) -> String {
    let (mut text, mut chars) = (String::new(), label.chars());
    let mut id = Some(id);
    while let Some(c) = chars.next() {
        match (c, if c == '\\' { chars.next() } else { None }) {
            (_, Some('n' | 'l' | 'r')) => text.push('\n'),
            // Just once, so that the text is no longer than the label and the id together.
            (_, Some('N')) => text.extend(id.take()),
            (_, Some(c)) | (c, None) => text.push(c),
        }
    }
    without_entities(&text)
}

/// An HTML-like label as an ordinary one.
pub fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (tag, after) in pieces.filter_map(|piece| piece.split_once('>')) {
        let is_break = tag.trim_end_matches(['/', ' ']).eq_ignore_ascii_case("br");
        text.extend([if is_break { "\n" } else { "" }, after]);
    }
    text.replace('\\', r"\\")
}

fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, after)| Some((entity(name)?, after))) {
            Some((c, after)) => plain.extend([c.encode_utf8(&mut [0; 4]), after]),
            None => plain.extend(["&", piece]),
        }
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
                         sigmaf sigma tau upsilon phi chi psi omega";
    if let Some(number) = name.strip_prefix('#') {
        let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    }
    Some(match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" => '\u{A0}',
        "empty" => '∅',
        "rarr" => '→',
        "ndash" => '–',
        "Sigma" => 'Σ',
        _ => GREEK.split(' ').zip('α'..).find(|&(known, _)| known == name)?.1,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_entities_and_tags_are_expanded_once() {
        assert_eq!(shown(r"\N\\N\l&epsilon;&#955;&#x41;&amp;lt;&omega; & &x;", "q"), "q\\N\nελA&lt;ω & &x;");
        assert_eq!(without_tags("q<sub>0</sub><BR/>x"), "q0\nx");
    }
}
