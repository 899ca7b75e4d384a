//! Names and labels as the text of TikZ nodes.

use super::TikzPicture;
use crate::emit::escape::{latex, latex_scripted};
use crate::figure::{PlacedText, TextSegment};

impl TikzPicture<'_> {
    /// The LaTeX for a name or label, with `\\` between its lines.
    pub(super) fn text(&self, placed: &PlacedText) -> String {
        let line = |line: Vec<TextSegment>| match placed.highlighted_spans.is_empty() {
            true => latex_scripted(line.iter().map(|segment| (segment.piece.level, segment.piece.text.as_str()))),
            false => line.iter().map(|segment| self.emphasized_or_muted(segment)).collect(),
        };
        placed.lines().map(line).collect::<Vec<_>>().join(r"\\")
    }

    /// One segment of a label that is partly highlighted: bold on a tint, or else muted.
    fn emphasized_or_muted(&self, segment: &TextSegment) -> String {
        let text = latex(&segment.piece.text);
        match segment.is_highlighted {
            true => {
                format!(r"{{\fboxsep=1pt\colorbox{{{}}}{{\bfseries {text}}}}}", self.colour(self.theme.patch_colour()))
            }
            false => format!(r"\textcolor{{{}}}{{{text}}}", self.colour(self.theme.muted_text())),
        }
    }
}
