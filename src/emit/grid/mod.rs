//! Tables of text in six styles. Rows are generated on demand, so a huge table is never held in memory.

mod aligned;
pub mod latex;
mod markup;

use std::io::{self, Write};

use crate::automaton::{Strings, choices};
use crate::pipeline::ScriptedText;

choices! {
    /// How a table is written.
    pub enum Style {
        /// Aligned columns (.txt)
        Text = "text",
        /// A pipe table (.md)
        Markdown = "markdown" | "md",
        /// For a LaTeX document (.tex)
        Latex = "latex",
        /// For a Typst document (.typ)
        Typst = "typst",
        /// A web page (.html)
        Html = "html",
        /// For a spreadsheet (.csv)
        Csv = "csv",
    }
    default Text
}

impl Style {
    const EXTENSIONS: [(&str, Self); 8] = [
        ("txt", Self::Text),
        ("md", Self::Markdown),
        ("markdown", Self::Markdown),
        ("tex", Self::Latex),
        ("typ", Self::Typst),
        ("html", Self::Html),
        ("htm", Self::Html),
        ("csv", Self::Csv),
    ];

    /// The style that a file with this extension, in lower case and without the dot, has.
    pub fn of_extension(extension: &str) -> Option<Self> {
        Self::EXTENSIONS.into_iter().find_map(|(known, style)| (known == extension).then_some(style))
    }

    /// The extension for a new file.
    pub fn extension(self) -> &'static str {
        Self::EXTENSIONS
            .into_iter()
            .find_map(|(extension, style)| (style == self).then_some(extension))
            .unwrap_or("txt")
    }
}

/// Appends the cells of the row with the given index.
type FillRow<'a> = Box<dyn Fn(usize, &mut Strings) + 'a>;

/// A table to be written. Its cells are unescaped text, which each style escapes in its own way.
pub struct TextGrid<'a> {
    pub title: Option<String>,
    pub header: Strings,
    /// How many of the first columns name the row. A rule or bold type sets them apart from the others.
    pub key_columns: usize,
    /// The number of rows below the header.
    pub rows: usize,
    /// Whether the cells below the header are the markup of [`ScriptedText`] text, and not plain.
    pub has_scripts: bool,
    pub fill_row: FillRow<'a>,
}

impl<'a> TextGrid<'a> {
    pub fn new(header: Strings, rows: usize, fill_row: impl Fn(usize, &mut Strings) + 'a) -> Self {
        Self { title: None, header, key_columns: 1, rows, has_scripts: false, fill_row: Box::new(fill_row) }
    }

    /// Parses a cell below the header into normal text, subscripts and superscripts.
    fn scripted(&self, cell: &str) -> ScriptedText {
        self.has_scripts.then(|| ScriptedText::parse(cell).ok()).flatten().unwrap_or_else(|| ScriptedText::plain(cell))
    }

    /// Generates each row in turn into one reused buffer, and passes it to `visit`.
    fn for_each_row(&self, mut visit: impl FnMut(&Strings) -> io::Result<()>) -> io::Result<()> {
        let mut cells = Strings::default();
        (0..self.rows).try_for_each(|row| {
            cells.clear();
            (self.fill_row)(row, &mut cells);
            visit(&cells)
        })
    }
}

/// Writes the tables one after the other. In HTML they form a whole page.
pub fn write(grids: &[TextGrid], style: Style, out: &mut dyn Write) -> io::Result<()> {
    if style == Style::Html {
        out.write_all(markup::HTML_OPENING.as_bytes())?;
    }
    for (position, grid) in grids.iter().enumerate() {
        if position > 0 {
            writeln!(out)?;
        }
        match style {
            Style::Text => aligned::write_text(grid, out),
            Style::Markdown => aligned::write_markdown(grid, out),
            Style::Latex => latex::write(grid, out),
            Style::Typst => markup::write_typst(grid, out),
            Style::Html => markup::write_html(grid, out),
            Style::Csv => markup::write_csv(grid, out),
        }?;
    }
    if style == Style::Html {
        out.write_all(markup::HTML_CLOSING.as_bytes())?;
    }
    Ok(())
}
