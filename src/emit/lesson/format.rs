//! The formats of a lesson.

use crate::automaton::{Choice, choices};
use crate::emit::Emit;
use crate::explain::Medium;

choices! {
    /// What a lesson can be written as.
    pub enum Format {
        /// For a terminal, with tables in place of figures (.txt)
        Text = "text",
        /// With tables in place of figures (.md)
        Markdown = "markdown" | "md",
        /// One file that steps forward and back, and prints whole (.html)
        Html = "html",
        /// The same as a piece of another web page, such as a notebook
        Fragment = "fragment",
        /// A4 pages (.pdf)
        Pdf = "pdf",
        /// 16:9 slides as a PDF
        Slides = "slides",
        /// An article for pdflatex (.tex)
        Latex = "latex",
        /// The same slides for pdflatex
        Beamer = "beamer",
        /// The figure of one step (.svg)
        Svg = "svg",
        /// The figure of one step (.png)
        Png = "png",
        /// The figure of one step, to include in LaTeX (.tikz)
        Tikz = "tikz",
        /// The pages as data, with the figures as SVG (.json)
        Json = "json",
        /// The pages as data, with the figures as PDF
        JsonPdf = "json-pdf",
        /// The pages as data, with the figures as PNG
        JsonPng = "json-png",
        /// The pages as data, with tables in place of figures
        JsonText = "json-text",
    }
}

impl Format {
    /// The format that a file with this extension, in lower case and without the dot, has.
    pub fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "txt" => Self::Text,
            "md" | "markdown" => Self::Markdown,
            "html" | "htm" => Self::Html,
            "pdf" => Self::Pdf,
            "tex" => Self::Latex,
            "svg" => Self::Svg,
            "png" => Self::Png,
            "tikz" => Self::Tikz,
            "json" => Self::Json,
            _ => return None,
        })
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Markdown => "md",
            Self::Fragment => "html",
            Self::Pdf | Self::Slides => "pdf",
            Self::Latex | Self::Beamer => "tex",
            Self::Json | Self::JsonPdf | Self::JsonPng | Self::JsonText => "json",
            Self::Html | Self::Svg | Self::Png | Self::Tikz => self.name(),
        }
    }

    /// Whether it is UTF-8 text, and not binary.
    pub fn is_text(self) -> bool {
        !matches!(self, Self::Pdf | Self::Slides | Self::Png)
    }

    /// Whether it shows figures, or tables in their place.
    pub(crate) fn medium(self) -> Medium {
        if matches!(self, Self::Text | Self::Markdown | Self::JsonText) { Medium::Text } else { Medium::Pictures }
    }

    /// Whether it is for printing and handing out.
    pub(crate) fn is_paper(self) -> bool {
        matches!(self, Self::Pdf | Self::Latex)
    }

    /// The picture format, if this format holds just the figure of one step.
    pub(crate) fn picture(self) -> Option<Emit> {
        match self {
            Self::Svg => Some(Emit::Svg),
            Self::Png => Some(Emit::Png),
            Self::Tikz => Some(Emit::Tikz),
            _ => None,
        }
    }
}
