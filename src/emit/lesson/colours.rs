//! The colours of a page, which go with those of the figures on it.

use crate::emit::picture::{Colour, Theme};
use crate::explain::{Cell, Tone};

/// What a colour of a lesson's page is used for. The variants are in the order of the rows of [`PALETTE`].
#[derive(Clone, Copy)]
pub enum PageColour {
    /// The background.
    Paper,
    Text,
    /// Remarks, footers and other text that should not draw the eye.
    Quiet,
    /// The names of states, and headings and bullets.
    Name,
    /// The text of what a step changed or looks at.
    Mark,
    /// The background of what a step changed or looks at.
    MarkFill,
    /// The text of a table cell that shows a conflict.
    Clash,
    /// The background of such a cell.
    ClashFill,
    /// The background of pseudocode, a conclusion and a table's header.
    Panel,
    /// The background of a word of the language within a sentence.
    WordFill,
    /// Table rules and frames.
    Rule,
}

/// For each use, the name that style sheets and LaTeX preambles know it by, and its colour in the themes print,
/// colour and dark.
const PALETTE: [(PageColour, &str, [u32; 3]); 11] = [
    (PageColour::Paper, "paper", [0xffffff, 0xffffff, 0x15191f]),
    (PageColour::Text, "ink", [0x000000, 0x14202b, 0xf0f3f6]),
    (PageColour::Quiet, "quiet", [0x4d4d4d, 0x5c6773, 0xa3adb8]),
    (PageColour::Name, "name", [0x000000, 0x005a8f, 0x7cc6f0]),
    (PageColour::Mark, "mark", [0x000000, 0xa84700, 0xffcb66]),
    (PageColour::MarkFill, "markfill", [0xd8d8d8, 0xfde5cc, 0x4d3a12]),
    (PageColour::Clash, "clash", [0xffffff, 0xffffff, 0x15191f]),
    (PageColour::ClashFill, "clashfill", [0x333333, 0xb3261e, 0xff8a7d]),
    (PageColour::Panel, "panel", [0xf2f2f2, 0xeef6fb, 0x1f2a36]),
    (PageColour::WordFill, "wordfill", [0xe8e8e8, 0xe9ecef, 0x303a46]),
    (PageColour::Rule, "rule", [0x999999, 0xb4bcc4, 0x5d6875]),
];

impl PageColour {
    pub fn of(self, theme: Theme) -> Colour {
        Colour(PALETTE[self as usize].2[theme as usize])
    }

    /// Every colour of a theme, with its name.
    pub fn all(theme: Theme) -> impl Iterator<Item = (&'static str, Colour)> {
        PALETTE.into_iter().map(move |(ink, name, _)| (name, ink.of(theme)))
    }
}

/// The background of a table cell, if it has one. A cell of an equivalence class keeps that class's tint when it is
/// marked, and shows the mark by its frame.
pub fn cell_background(cell: &Cell, theme: Theme) -> Option<Colour> {
    match (cell.class, cell.tone) {
        (Some(class), _) => Some(theme.class_fill(class)),
        (None, Tone::Marked) => Some(PageColour::MarkFill.of(theme)),
        (None, Tone::Clash) => Some(PageColour::ClashFill.of(theme)),
        _ => None,
    }
}
