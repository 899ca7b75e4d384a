//! Measures a lesson's text, so that it can be laid out the same way for every format. Lengths are in ems, unless a
//! function is given a font size; then they are in points.

use crate::explain::{CodeLine, Part, Span, Style, Text};
use crate::figure::Fonts;
use crate::pipeline::Level;

/// The distance from one baseline to the next.
pub const LEADING: f64 = 1.3;
/// The smallest font size, in points. Nothing is set smaller, not even a subscript, so that a slide stays legible.
pub const MIN_FONT_SIZE: f64 = 8.0;
/// The padding on either side of a word of the language in a sentence, which its tint covers.
pub const WORD_PADDING: f64 = 0.15;
/// The gap between two paragraphs.
pub const PART_GAP: f64 = 0.45;
pub const BULLET_INDENT: f64 = 1.1;
/// The padding around the text of a conclusion or of pseudocode.
pub const PANEL_PADDING: f64 = 0.4;
/// The width of the line numbers of pseudocode.
pub const CODE_MARGIN: f64 = 1.5;
/// The indentation for each level of pseudocode.
pub const CODE_INDENT: f64 = 0.9;

/// The font size of a span, which may be a subscript or superscript, in text of `size` points.
pub fn span_font_size(span: &Span, size: f64) -> f64 {
    if span.level == Level::Base { size } else { (size * span.level.scale()).max(MIN_FONT_SIZE.min(size)) }
}

/// The font size of a remark in text of `size` points.
pub fn remark_font_size(size: f64) -> f64 {
    (0.85 * size).max(MIN_FONT_SIZE)
}

/// A width that holds `text` in every format. LaTeX and browsers set words of the language in a typewriter font,
/// which may be wider than the shipped one.
pub fn text_width(text: &Text, fonts: &Fonts) -> f64 {
    // The width of a typewriter character.
    const TYPEWRITER: f64 = 0.53;
    let width = |span: &Span| match (span.style, fonts.width(&span.text, 1.0)) {
        (Style::Word, width) => width.max(TYPEWRITER * span.text.chars().count() as f64),
        (_, width) => width,
    };
    text.spans().iter().map(width).sum()
}

/// As [`text_width`], with the padding that words of the language get in a sentence.
pub fn width_in_sentence(text: &Text, fonts: &Fonts) -> f64 {
    let words = text.spans().iter().filter(|span| span.style == Style::Word).count();
    text_width(text, fonts) + 2.0 * WORD_PADDING * words as f64
}

/// A paragraph, measured once so that it can be tried at many widths.
pub struct MeasuredParagraph {
    /// The width of each piece between two possible line breaks.
    piece_widths: Vec<f64>,
    /// The width that is not available to the text.
    pub indent: f64,
    /// The height that is added to that of the lines.
    padding: f64,
    is_remark: bool,
}

impl MeasuredParagraph {
    fn new(text: &Text, indent: f64, fonts: &Fonts) -> Self {
        let piece_widths = text.unbreakable_pieces().iter().map(|piece| width_in_sentence(piece, fonts)).collect();
        Self { piece_widths, indent, padding: 0.0, is_remark: false }
    }

    /// The paragraphs of a part. There are none unless it is running text.
    pub fn of_part(part: &Part, fonts: &Fonts) -> Vec<Self> {
        match part {
            Part::Input(text) | Part::Paragraph(text) => vec![Self::new(text, 0.0, fonts)],
            Part::Remark(text) => vec![Self { is_remark: true, ..Self::new(text, 0.0, fonts) }],
            Part::Conclusion(text) => {
                vec![Self { padding: 2.0 * PANEL_PADDING, ..Self::new(text, 3.0 * PANEL_PADDING, fonts) }]
            }
            Part::List(points) => points.iter().map(|point| Self::new(point, BULLET_INDENT, fonts)).collect(),
            _ => Vec::new(),
        }
    }

    /// One line of pseudocode, which may wrap.
    pub fn of_code(line: &CodeLine, fonts: &Fonts) -> Self {
        Self::new(&line.text, CODE_MARGIN + CODE_INDENT * line.depth as f64 + PANEL_PADDING, fonts)
    }

    /// Its width if it is set on one line.
    pub fn width(&self) -> f64 {
        self.indent + self.piece_widths.iter().sum::<f64>()
    }

    /// Its height in points, if it is wrapped greedily to `width` points at the font size `size`.
    pub fn height(&self, width: f64, size: f64) -> f64 {
        let size = if self.is_remark { remark_font_size(size) } else { size };
        let line_width = (width / size - self.indent).max(1.0);
        let (mut lines, mut used) = (1.0, 0.0);
        for &piece in &self.piece_widths {
            if used > 0.0 && used + piece > line_width {
                (lines, used) = (lines + 1.0, 0.0);
            }
            used += piece;
            // A piece that is longer than a line is broken anywhere. Each break is taken to waste up to an em.
            while used > line_width {
                (lines, used) = (lines + 1.0, used - line_width + 1.0_f64.min(line_width / 2.0));
            }
        }
        (lines * LEADING + self.padding) * size
    }
}

/// The height of paragraphs with gaps between them.
pub fn height_of_prose(paragraphs: &[MeasuredParagraph], width: f64, size: f64) -> f64 {
    paragraphs.iter().map(|paragraph| paragraph.height(width, size) + PART_GAP * size).sum::<f64>() - PART_GAP * size
}

/// The height of lines of pseudocode with the padding around them.
pub fn height_of_code(paragraphs: &[MeasuredParagraph], width: f64, size: f64) -> f64 {
    paragraphs.iter().map(|paragraph| paragraph.height(width, size)).sum::<f64>() + 2.0 * PANEL_PADDING * size
}
