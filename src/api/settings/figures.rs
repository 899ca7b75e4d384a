//! The settings of a figure.

use super::{Group, Named, Setting};
use crate::api::{FigureOptions, Language, Theme};
use crate::emit::Emit;

/// How a figure is drawn. The output format is the context.
pub struct Figures;

impl Group for Figures {
    type Options = FigureOptions;
    type Context = Emit;
    const HEADING: Option<&'static str> = Some("Figures");

    fn settings() -> Vec<Setting<Self>> {
        const FIGURES: &str = "figures: SVG, PDF, PNG and TikZ";
        let is_picture = |_: &FigureOptions, emit: &Emit| emit.is_picture();
        vec![
            Setting::<Self>::new(
                "theme",
                |options, Named(theme)| options.theme(theme),
                "The colours of a figure [default: print]",
            )
            .applies_to(FIGURES, |options| options.theme != Theme::default(), is_picture),
            Setting::<Self>::new(
                "highlight",
                |options, word: String| options.highlight(&word),
                "Mark the path of this word",
            )
            .placeholder("WORD")
            .applies_to(FIGURES, |options| options.highlight.is_some(), is_picture),
            Setting::<Self>::new("large", FigureOptions::large, "Draw even an automaton that is too large to read")
                .applies_to(FIGURES, |options| options.large, is_picture),
            Setting::<Self>::new(
                "lang",
                |options, Named(language)| options.lang(language),
                "The language of a figure's alt text [default: en]",
            )
            .applies_to(
                "the alt text of an SVG or PDF figure",
                |options| options.language != Language::default(),
                |_, emit| matches!(emit, Emit::Svg | Emit::Pdf),
            ),
        ]
    }
}
