//! The list of formats, and the way to each.

use std::io::Write;

use super::grid::{self, Style, TextGrid};
use super::{EmitError, att, code, dot, fsa, grammar, jff, json, mata, regex, tarjan, transitions};
use crate::automaton::{Limits, choices};
use crate::pipeline::Staged;
use crate::regex::Notation;
use crate::source::{Code, Problem};
use crate::tarjan::{PackedTable, encode};

choices! {
    /// What an automaton can be written as.
    pub enum Emit {
        /// The transition table
        Table = "table",
        /// The Tarjan table, as taught
        Tarjan = "tarjan",
        /// A graph for Graphviz
        Dot = "dot",
        /// States and transitions, for scripts
        Json = "json",
        /// A spec that compiles to the same automaton
        Fsa = "fsa",
        /// A figure for the web
        Svg = "svg",
        /// A figure for print
        Pdf = "pdf",
        /// A figure in pixels
        Png = "png",
        /// A figure to edit in a LaTeX document
        Tikz = "tikz",
        /// The TikZ figure as a whole LaTeX document
        Tex = "tex",
        /// A packed table (.fsb)
        Binary = "binary" | "fsb",
        /// A lookup function in Rust
        Rust = "rust",
        /// A lookup function in C
        C = "c",
        /// A file for JFLAP
        Jff = "jff" | "jflap",
        /// AT&T text for OpenFst, foma and HFST
        Att = "att",
        /// The symbols file that OpenFst needs beside `att`
        Symbols = "symbols" | "syms",
        /// A file for Mata
        Mata = "mata",
        /// A spec with a regular expression of the same language
        Regex = "regex",
        /// A spec with a right-linear grammar of the same language
        Grammar = "grammar",
    }
}

impl Emit {
    /// The first extension of a format is the one that fsac gives to new files.
    const EXTENSIONS: &[(&str, Self)] = &[
        ("dot", Self::Dot),
        ("gv", Self::Dot),
        ("json", Self::Json),
        ("fsa", Self::Fsa),
        ("svg", Self::Svg),
        ("pdf", Self::Pdf),
        ("png", Self::Png),
        ("tikz", Self::Tikz),
        ("tex", Self::Tex),
        ("fsb", Self::Binary),
        ("rs", Self::Rust),
        ("c", Self::C),
        ("h", Self::C),
        ("jff", Self::Jff),
        ("jflap", Self::Jff),
        ("att", Self::Att),
        ("syms", Self::Symbols),
        ("mata", Self::Mata),
        ("fsa", Self::Regex),
        ("fsa", Self::Grammar),
    ];

    /// The format that a file with this extension, in lower case and without the dot, has.
    pub fn of_extension(extension: &str) -> Option<Self> {
        let own = Self::EXTENSIONS.iter().find(|&&(known, _)| known == extension).map(|&(_, emit)| emit);
        own.or(Style::of_extension(extension).map(|_| Self::Table))
    }

    /// The extension for a new file. `style` counts for the tables.
    pub fn extension(self, style: Style) -> &'static str {
        Self::EXTENSIONS.iter().find(|&&(_, emit)| emit == self).map_or(style.extension(), |&(extension, _)| extension)
    }

    /// Whether it is a table, which a [`Style`] applies to.
    pub fn has_styles(self) -> bool {
        matches!(self, Self::Table | Self::Tarjan)
    }

    /// Whether it shows a figure. Writing one needs the feature `figures`.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf | Self::Png | Self::Tikz | Self::Tex)
    }

    #[cfg(feature = "figures")]
    pub(crate) fn picture_format(self) -> Option<super::picture::PictureFormat> {
        use super::picture::PictureFormat;
        Some(match self {
            Self::Svg => PictureFormat::Svg,
            Self::Pdf => PictureFormat::Pdf,
            Self::Png => PictureFormat::Png,
            Self::Tikz => PictureFormat::Tikz,
            Self::Tex => PictureFormat::Tex,
            _ => return None,
        })
    }

    pub(crate) fn needs_dfa(self) -> bool {
        matches!(self, Self::Tarjan | Self::Binary | Self::Rust | Self::C)
    }

    /// Whether it is UTF-8 text, and not binary.
    pub fn is_text(self) -> bool {
        !matches!(self, Self::Pdf | Self::Png | Self::Binary)
    }

    /// Whether one file can hold several automata.
    pub fn holds_several(self, style: Style) -> bool {
        match self {
            Self::Table | Self::Tarjan => style != Style::Csv,
            Self::Dot | Self::Json | Self::Fsa | Self::Rust | Self::C | Self::Pdf | Self::Tikz | Self::Tex => true,
            Self::Regex | Self::Grammar => true,
            Self::Svg | Self::Png | Self::Binary | Self::Jff | Self::Att | Self::Symbols | Self::Mata => false,
        }
    }
}

/// The format to write, with the options of the text formats.
#[derive(Clone, Copy, Debug)]
pub struct EmitOptions {
    pub emit: Emit,
    pub style: Style,
    pub notation: Notation,
    pub limits: Limits,
}

/// Writes `automata` in any format but a picture, and gives the warnings. There is one automaton, unless the format
/// [holds several](Emit::holds_several).
pub fn write(automata: &[Staged], options: EmitOptions, out: &mut dyn Write) -> Result<Vec<Problem>, EmitError> {
    let EmitOptions { emit, style, notation, limits } = options;
    let mut warnings = Vec::new();
    if !matches!(emit, Emit::Binary | Emit::Rust | Emit::C) {
        automata.iter().try_for_each(|staged| limits.check_transitions(staged.transition_count()))?;
    }
    match emit {
        Emit::Table | Emit::Tarjan => {
            let table = if emit == Emit::Table { transitions::table } else { tarjan::table };
            let title = |staged: &Staged| (automata.len() > 1).then(|| staged.name.clone());
            let grids =
                automata.iter().map(|staged| Ok(TextGrid { title: title(staged), ..table(staged, style, limits)? }));
            let grids = grids.collect::<Result<Vec<_>, EmitError>>()?;
            for grid in grids.iter().filter(|_| style == Style::Latex) {
                warnings.extend(grid::latex::warnings(grid)?);
            }
            grid::write(&grids, style, out)?;
        }
        Emit::Dot => automata.iter().try_for_each(|staged| dot::write(staged, out))?,
        Emit::Json => json::write(automata, out)?,
        Emit::Fsa => fsa::write(automata, out)?,
        Emit::Jff => automata.iter().try_for_each(|staged| jff::write(staged, limits, out))?,
        Emit::Att => automata.iter().try_for_each(|staged| att::write(staged, limits, out))?,
        Emit::Symbols => automata.iter().try_for_each(|staged| att::write_symbols(staged, out))?,
        Emit::Mata => automata.iter().try_for_each(|staged| mata::write(staged, limits, out))?,
        Emit::Regex => regex::write(automata, notation, limits, out)?,
        Emit::Grammar => grammar::write(automata, out)?,
        Emit::Binary => {
            for staged in automata {
                out.write_all(&encode(&PackedTable::new(&staged.to_dfa()?.dfa, limits)?))?;
            }
        }
        Emit::Rust => warnings = code::write(automata, code::TargetLanguage::Rust, limits, out)?,
        Emit::C => warnings = code::write(automata, code::TargetLanguage::C, limits, out)?,
        Emit::Svg | Emit::Pdf | Emit::Png | Emit::Tikz | Emit::Tex => {
            Err(Problem::error(Code::Usage, "a picture needs the feature `figures`"))?
        }
    }
    let format_warning = |staged| match emit {
        Emit::Jff => jff::warning(staged),
        Emit::Att => att::warning(staged),
        Emit::Mata => mata::warning(staged),
        _ => None,
    };
    warnings.extend(automata.iter().filter_map(format_warning));
    Ok(warnings)
}
