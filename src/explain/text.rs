//! Text in one language with its styles, and line breaking for the formats that need it.

use crate::pipeline::{Level, ScriptedText};

/// A line or paragraph of a lesson. It is free of control characters, but not escaped for any format.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub(crate) Vec<Span>);

/// A part of a [`Text`] in one style.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// What it is.
    pub style: Style,
    /// Whether it is lowered or raised.
    pub level: Level,
    /// Its characters.
    pub text: String,
}

/// What a [`Span`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Ordinary words.
    Prose,
    /// A technical term where it is introduced.
    Term,
    /// A state, a set of states or an edge.
    Name,
    /// Symbols, an expression or a command.
    Word,
    /// What the step changed.
    Marked,
}

impl Span {
    /// The text in Unicode, with `_` before a subscript and `^` before a superscript that has no characters of its own.
    pub(crate) fn plain(&self) -> String {
        let mut scripted = ScriptedText::default();
        scripted.push(self.level, &self.text);
        scripted.unicode()
    }
}

impl Text {
    pub(crate) fn of(style: Style, text: &str) -> Self {
        let mut whole = Self::default();
        whole.push(style, Level::Base, text);
        whole
    }

    /// Its spans, in order.
    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    /// Its characters alone, with `_` before a subscript and `^` before a superscript.
    pub fn plain(&self) -> String {
        self.0.iter().map(Span::plain).collect()
    }

    /// Appends `text`, and merges it with the last span if the style and level are the same.
    pub(crate) fn push(&mut self, style: Style, level: Level, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if (last.style, last.level) == (style, level) => last.text.push_str(text),
            _ => self.0.push(Span { style, level, text: text.to_owned() }),
        }
    }

    pub(crate) fn append(&mut self, more: &Self) {
        for span in &more.0 {
            self.push(span.style, span.level, &span.text);
        }
    }

    /// The pieces between which a line may break. Prose breaks after a space. A short name or word stays whole, and a
    /// long one also breaks after `,`, `|` and `+`.
    pub(crate) fn unbreakable_pieces(&self) -> Vec<Text> {
        /// A longer unbroken name would leave large gaps in a narrow column. A set may break at half this length.
        const MAX_UNBROKEN_CHARS: usize = 30;
        let mut pieces = vec![Text::default()];
        for span in &self.0 {
            let is_prose = matches!(span.style, Style::Prose | Style::Term);
            let longest = if span.text.starts_with('{') { MAX_UNBROKEN_CHARS / 2 } else { MAX_UNBROKEN_CHARS };
            let is_whole = !is_prose && span.text.chars().count() <= longest;
            let is_break = |c: char| !is_whole && (c == ' ' || (!is_prose && ",|+".contains(c)));
            for part in span.text.split_inclusive(is_break) {
                // An equation stays on one line.
                if part == "= " && pieces.len() > 1 {
                    pieces.pop_if(|piece| piece.0.is_empty());
                }
                let last = pieces.len() - 1;
                pieces[last].push(span.style, span.level, part);
                pieces.extend((part.ends_with(is_break) && part != "= ").then(Text::default));
            }
        }
        pieces
    }

    /// Each character as a text of its own, with its style.
    fn characters(&self) -> Vec<Text> {
        let single = |span: &Span, c: char| Text(vec![Span { text: c.into(), ..*span }]);
        self.0.iter().flat_map(|span| span.text.chars().map(move |c| single(span, c))).collect()
    }

    /// Breaks the text greedily into lines of at most `max_width`, as `width` measures them. A piece that is wider than
    /// a line is broken between characters.
    pub(crate) fn wrapped(&self, max_width: f64, width: impl Fn(&Text) -> f64) -> Vec<Text> {
        let (mut lines, mut used) = (vec![Text::default()], 0.0);
        for whole in self.unbreakable_pieces() {
            for piece in if width(&whole) > max_width { whole.characters() } else { vec![whole] } {
                let needed = width(&piece);
                if used > 0.0 && used + needed > max_width {
                    lines.push(Text::default());
                    used = 0.0;
                }
                used += needed;
                let last = lines.len() - 1;
                lines[last].append(&piece);
            }
        }
        lines
    }

    /// The longest beginning that fits `max_width`, with an ellipsis if text is cut off.
    pub(crate) fn shortened(&self, max_width: f64, width: impl Fn(&Text) -> f64) -> Text {
        if width(self) <= max_width {
            return self.clone();
        }
        let (ellipsis, mut kept) = (Text::of(Style::Prose, "…"), Text::default());
        for character in self.characters() {
            if width(&kept) + width(&character) + width(&ellipsis) > max_width {
                break;
            }
            kept.append(&character);
        }
        kept.append(&ellipsis);
        kept
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.pad(&self.plain())
    }
}
