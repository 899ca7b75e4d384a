//! A name or label, broken into lines and measured.

use kurbo::Size;

use super::fonts::Fonts;
use super::shape::is_right_to_left;
use crate::automaton::show::visible;
use crate::pipeline::Level;

/// The size of all text in a figure, but for subscripts and superscripts.
pub const FONT_SIZE: f64 = 14.0;
/// How far a line reaches above its baseline, in points. It is just enough for the letters, so that a label can lie
/// close to its edge.
const ASCENT: f64 = 11.0;
/// How far a line reaches below its baseline.
const DESCENT: f64 = 2.0;
/// The distance from one baseline to the next.
const LINE_PITCH: f64 = 16.0;

impl Level {
    /// The font size at this level, as a fraction of the normal size.
    pub(crate) fn scale(self) -> f64 {
        if self == Self::Base { 1.0 } else { 0.75 }
    }

    /// How far the baseline at this level lies below that of the line, as a fraction of the normal font size.
    pub(crate) fn drop(self) -> f64 {
        match self {
            Self::Base => 0.0,
            Self::Sub => 0.25,
            Self::Super => -0.375,
        }
    }
}

/// Measured lines of text at [`FONT_SIZE`].
#[derive(Clone, Debug, PartialEq)]
pub struct TextBlock {
    pub lines: Vec<TextLine>,
    pub size: Size,
}

/// One line of a [`TextBlock`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TextLine {
    /// From left to right.
    pub pieces: Vec<TextPiece>,
    pub width: f64,
    /// How far its baseline lies below the block's top.
    pub baseline: f64,
}

/// The part of one span that lies on one line. Each piece is shaped by itself, so that in a right-to-left label no
/// punctuation moves to a neighbouring piece.
#[derive(Clone, Debug, PartialEq)]
pub struct TextPiece {
    pub text: String,
    pub level: Level,
    /// The index of the span that it comes from.
    pub span: usize,
    /// Its distance from the left end of the line.
    pub left: f64,
    pub width: f64,
}

impl TextBlock {
    /// Measures `spans`. If they are wider than `limit`, they are broken after commas and spaces into lines of
    /// about equal width, which may still exceed `limit`.
    pub fn wrapped<'a>(spans: impl IntoIterator<Item = (Level, &'a str)>, limit: f64, fonts: &Fonts) -> Self {
        let mut pieces = Vec::new();
        for (span, (level, text)) in spans.into_iter().enumerate() {
            for text in visible(text).split_inclusive([',', ' ']) {
                let width = fonts.width(text, FONT_SIZE * level.scale());
                pieces.push(TextPiece { text: text.to_owned(), level, span, left: 0.0, width });
            }
        }
        let width = |pieces: &[TextPiece]| pieces.iter().map(|piece| piece.width).sum::<f64>();
        let whole = width(&pieces);
        // Lines grow in number and in length together, so that a long text stays compact.
        let line_count = (whole / limit).sqrt().ceil().max(1.0);
        let mut lines = vec![TextLine::default()];
        let mut used = 0.0;
        for word in pieces.chunk_by(|piece, _| piece.level != Level::Base || !piece.text.ends_with([',', ' '])) {
            // Break before a word whose middle lies beyond the share of the text that the lines so far should hold.
            let is_full = used + width(word) / 2.0 > whole * lines.len() as f64 / line_count;
            if is_full && used > 0.0 && word[0].text != " " {
                lines.last_mut().expect("there is a first line").trim_end();
                lines.push(TextLine::default());
            }
            lines.last_mut().expect("there is a first line").extend(word);
            used += width(word);
        }
        Self::stacked(lines, fonts)
    }

    /// As [`wrapped`](Self::wrapped), for text without subscripts or superscripts.
    pub fn plain(text: &str, limit: f64, fonts: &Fonts) -> Self {
        Self::wrapped([(Level::Base, text)], limit, fonts)
    }

    /// Measures the lines and puts them below each other, with extra space for subscripts and superscripts.
    fn stacked(mut lines: Vec<TextLine>, fonts: &Fonts) -> Self {
        let (mut top, mut size) = (0.0, Size::ZERO);
        for line in &mut lines {
            line.measure(fonts);
            let extra = |level, space| if line.pieces.iter().any(|piece| piece.level == level) { space } else { 0.0 };
            let (above, below) = (extra(Level::Super, 2.5), extra(Level::Sub, 2.5));
            line.baseline = top + above + ASCENT;
            top += above + LINE_PITCH + below;
            size = Size::new(size.width.max(line.width), line.baseline + below + DESCENT);
        }
        Self { lines, size }
    }

    pub fn pieces(&self) -> impl Iterator<Item = &TextPiece> {
        self.lines.iter().flat_map(|line| &line.pieces)
    }
}

impl TextLine {
    /// Appends the pieces of a word, merging those that come from the same span.
    fn extend(&mut self, word: &[TextPiece]) {
        for piece in word {
            match self.pieces.last_mut() {
                Some(last) if last.span == piece.span => last.text.push_str(&piece.text),
                _ => self.pieces.push(piece.clone()),
            }
        }
    }

    fn trim_end(&mut self) {
        if let Some(last) = self.pieces.last_mut() {
            last.text.truncate(last.text.trim_end().len());
        }
    }

    /// Sets the position and width of each piece, and the width of the line.
    fn measure(&mut self, fonts: &Fonts) {
        // A subscript and a superscript in a row stand above each other. This is the left end of a script that the
        // next piece may be stacked on.
        let mut open_script = None;
        for piece in &mut self.pieces {
            piece.width = fonts.width(&piece.text, FONT_SIZE * piece.level.scale());
            let is_script = piece.level != Level::Base;
            let stacked_at = open_script.filter(|_| is_script);
            piece.left = stacked_at.unwrap_or(self.width);
            open_script = (is_script && stacked_at.is_none()).then_some(piece.left);
            self.width = self.width.max(piece.left + piece.width);
        }
    }

    /// The pieces, each with whether its span is highlighted. Neighbours that look alike are joined, unless one of
    /// them reads from right to left.
    pub fn segments(&self, is_highlighted: impl Fn(usize) -> bool) -> Vec<(TextPiece, bool)> {
        let is_alike = |a: &TextPiece, b: &TextPiece| {
            (a.level, is_highlighted(a.span)) == (b.level, is_highlighted(b.span))
                && !is_right_to_left(&a.text)
                && !is_right_to_left(&b.text)
        };
        let joined = |alike: &[TextPiece]| {
            let text = alike.iter().map(|piece| piece.text.as_str()).collect();
            let width = alike.iter().map(|piece| piece.width).sum();
            (TextPiece { text, width, ..alike[0] }, is_highlighted(alike[0].span))
        };
        self.pieces.chunk_by(is_alike).map(joined).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::ScriptedText;

    fn lines(text: &str) -> Vec<String> {
        let block = TextBlock::plain(text, 80.0, &Fonts::default());
        block.lines.iter().map(|line| line.pieces.iter().map(|piece| &*piece.text).collect()).collect()
    }

    #[test]
    fn long_text_breaks_after_commas() {
        assert_eq!(lines("{10,11,12,13,14,15}"), ["{10,11,12,", "13,14,15}"]);
        assert_eq!(lines("a, b"), ["a, b"]);
    }

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(lines("a\n\u{1b}"), [r"a\n\u{1b}"]);
    }

    #[test]
    fn a_superscript_stands_above_a_subscript() {
        let block = TextBlock::wrapped(ScriptedText::parse("q_{even}^2'").unwrap().spans(), 80.0, &Fonts::default());
        let [stem, sub, sup, prime] = &block.lines[0].pieces[..] else { panic!("{block:?}") };
        assert_eq!([sub.left, sup.left, prime.left], [stem.width, stem.width, stem.width + sub.width]);
    }
}
