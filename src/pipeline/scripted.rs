//! Text with subscripts and superscripts, as states are shown.

use std::fmt::Write;

/// Pieces of text, each on the baseline, lowered or raised. It is not escaped for any format, and may hold invisible
/// characters: see `show::visible`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScriptedText(Vec<(Level, String)>);

/// Where text stands in its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// On the baseline.
    Base,
    /// A subscript.
    Sub,
    /// A superscript.
    Super,
}

/// What is wrong with the `_` and `^` markup of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadScript {
    #[error("nothing follows the `{0}` in this label")]
    Empty(char),
    #[error("the `{{` after `{0}` in this label is never closed")]
    Unclosed(char),
    #[error("a subscript or superscript cannot have a `{0}` of its own")]
    Nested(char),
}

/// The characters that a backslash escapes.
const MARKUP: [char; 5] = ['_', '^', '{', '}', '\\'];

impl ScriptedText {
    pub fn plain(text: &str) -> Self {
        let mut plain = Self::default();
        plain.push(Level::Base, text);
        plain
    }

    /// As in TeX, `_` and `^` take one character or a group in braces. They also take a whole
    /// number, and other braces are shown, so that `{q_0,q_10}` is what it seems.
    pub fn parse(markup: &str) -> Result<Self, BadScript> {
        let (mut scripted, mut rest) = (Self::default(), markup);
        while let Some((next, is_escaped)) = take(&mut rest) {
            let level = match next {
                '_' if !is_escaped => Level::Sub,
                '^' if !is_escaped => Level::Super,
                _ => {
                    scripted.push(Level::Base, next.encode_utf8(&mut [0; 4]));
                    continue;
                }
            };
            scripted.push(level, &take_script(next, &mut rest)?);
        }
        Ok(scripted)
    }

    /// Lowers each number that follows a letter, as in `q0` and `q_0`. The letters that end
    /// `q0a`, a state that was split off, go down with it.
    pub fn subscripted(name: &str) -> Self {
        let (mut scripted, mut rest) = (Self::default(), name);
        while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
            let (before, from_number) = rest.split_at(start);
            let after = from_number.trim_start_matches(|c: char| c.is_ascii_digit());
            rest = if after.bytes().all(|byte| byte.is_ascii_lowercase()) { "" } else { after };
            let stem = before.strip_suffix('_').unwrap_or(before);
            let (before, level) =
                if stem.ends_with(char::is_alphabetic) { (stem, Level::Sub) } else { (before, Level::Base) };
            scripted.push(Level::Base, before);
            scripted.push(level, &from_number[..from_number.len() - rest.len()]);
        }
        scripted.push(Level::Base, rest);
        scripted
    }

    pub fn push(&mut self, level: Level, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some((last, so_far)) if *last == level => so_far.push_str(text),
            _ => self.0.push((level, text.to_owned())),
        }
    }

    pub fn append(&mut self, other: &Self) {
        for (level, text) in other.spans() {
            self.push(level, text);
        }
    }

    /// The pieces in order. No piece is empty, and neighbours differ in level.
    pub fn spans(&self) -> impl Iterator<Item = (Level, &str)> {
        self.0.iter().map(|(level, text)| (*level, text.as_str()))
    }

    /// What [`parse`](Self::parse) reads back.
    pub fn markup(&self) -> String {
        let mut markup = String::new();
        for (level, text) in self.spans() {
            let special: &[char] = if level == Level::Base && !text.contains('\\') { &['_', '^'] } else { &MARKUP };
            let escaped: String =
                text.chars().flat_map(|c| special.contains(&c).then_some('\\').into_iter().chain([c])).collect();
            let _ = match level.sign() {
                None => write!(markup, "{escaped}"),
                Some(sign) => write!(markup, "{sign}{{{escaped}}}"),
            };
        }
        markup
    }

    /// For plain text: `q₀`, and `q_even` where Unicode has no small forms that every font shows.
    pub fn unicode(&self) -> String {
        let mut line = String::new();
        for (level, text) in self.spans() {
            match text.chars().map(|c| level.small_form(c)).collect::<Option<String>>() {
                Some(small) => line.push_str(&small),
                None => line.extend(level.sign().into_iter().chain(text.chars())),
            }
        }
        line
    }
}

impl Level {
    fn sign(self) -> Option<char> {
        match self {
            Self::Base => None,
            Self::Sub => Some('_'),
            Self::Super => Some('^'),
        }
    }

    /// Unicode's subscript or superscript form of `character`, among those that every font has.
    fn small_form(self, character: char) -> Option<char> {
        let forms = match self {
            Self::Base => return Some(character),
            Self::Sub => "₀₁₂₃₄₅₆₇₈₉",
            Self::Super => "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻",
        };
        forms.chars().nth("0123456789+-".find(character)?)
    }
}

/// The next character, and whether a backslash stood before it.
fn take(rest: &mut &str) -> Option<(char, bool)> {
    let escaped = rest.strip_prefix('\\').filter(|after| after.starts_with(MARKUP));
    let mut characters = escaped.unwrap_or(rest).chars();
    let next = characters.next()?;
    *rest = characters.as_str();
    Some((next, escaped.is_some()))
}

/// Removes from `rest` the subscript or superscript that follows `sign`, and gives its text.
fn take_script(sign: char, rest: &mut &str) -> Result<String, BadScript> {
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    if digits > 0 {
        let number;
        (number, *rest) = rest.split_at(digits);
        return Ok(number.to_owned());
    }
    let (mut script, mut depth) = (String::new(), 0);
    loop {
        match take(rest) {
            None if depth > 0 => return Err(BadScript::Unclosed(sign)),
            None => return Err(BadScript::Empty(sign)),
            Some((inner @ ('_' | '^'), false)) => return Err(BadScript::Nested(inner)),
            Some(('{', false)) => {
                script.extend((depth > 0).then_some('{'));
                depth += 1;
            }
            Some(('}', false)) if depth > 0 => {
                depth -= 1;
                script.extend((depth > 0).then_some('}'));
            }
            Some((next, _)) => script.push(next),
        }
        // An accent stays with its letter.
        if depth == 0 && !rest.starts_with(unicode_normalization::char::is_combining_mark) {
            return Ok(script);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn a_script_is_a_character_a_number_or_a_group() {
        let shown = |markup| ScriptedText::parse(markup).unwrap().markup();
        assert_eq!(shown("q_{even}"), "q_{even}");
        assert_eq!(shown("{q_0,q_10}"), "{q_{0},q_{10}}");
        assert_eq!(shown("x_iy^+_{{a,b}}"), r"x_{i}y^{+}_{\{a,b\}}");
        assert_eq!(ScriptedText::parse(r"wait\_for\^ a\b"), Ok(ScriptedText::plain(r"wait_for^ a\b")));
    }

    #[test]
    fn broken_scripts_are_refused() {
        let refused = ["q_", "q^{a", "q_{a^2}"].map(|markup| ScriptedText::parse(markup).unwrap_err());
        assert_eq!(refused, [BadScript::Empty('_'), BadScript::Unclosed('^'), BadScript::Nested('^')]);
    }

    #[test]
    fn markup_reads_back() {
        for_seeds(2000, |rng| {
            let markup: String =
                (0..rng.usize(..9)).filter_map(|_| rng.choice(r"q1_^{}\é".chars().collect::<Vec<_>>())).collect();
            for scripted in ScriptedText::parse(&markup).into_iter().chain([ScriptedText::plain(&markup)]) {
                assert_eq!(ScriptedText::parse(&scripted.markup()), Ok(scripted), "{markup}");
            }
        });
    }

    #[test]
    fn only_numbers_after_letters_are_lowered() {
        let shown = ["q0", "q_12", "z3'", "q0q1", "q0a", "1a", "12", "even", "a-1"].map(ScriptedText::subscripted);
        assert_eq!(shown.map(|name| name.unicode()), ["q₀", "q₁₂", "z₃'", "q₀q₁", "q_0a", "1a", "12", "even", "a-1"]);
    }
}
