//! The public types of the feature `figures`: drawing automata.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use super::with_spec::not_just_one;
use crate::api::{Automaton, Compiler, Error, ErrorKind, Output, Problem};
use crate::emit::Emit;
use crate::emit::grid::Style;
use crate::emit::picture;
use crate::figure;
pub use crate::figure::Theme;
use crate::figure::automata::{self, DrawOptions, DrawnFigure};
pub use crate::language::Language;
use crate::source::{Code, Spelling};

/// How a [`Figure`] is drawn.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FigureOptions {
    pub(in crate::api) theme: Theme,
    pub(in crate::api) highlight: Option<String>,
    pub(in crate::api) large: bool,
    pub(in crate::api) language: Language,
}

impl FigureOptions {
    /// Black on white, with nothing marked.
    pub fn new() -> Self {
        Self::default()
    }

    /// The colours.
    #[must_use]
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, ..self }
    }

    /// Marks the path of `word`, as typed: `ε` is the empty one.
    #[must_use]
    pub fn highlight(self, word: &str) -> Self {
        Self { highlight: Some(word.to_owned()), ..self }
    }

    /// Whether to draw even an automaton that is too large to read: over 500 states or 1,000 arrows.
    #[must_use]
    pub fn large(self, large: bool) -> Self {
        Self { large, ..self }
    }

    /// The language of the [alt text](Figure::alt_text).
    #[must_use]
    pub fn lang(self, language: Language) -> Self {
        Self { language, ..self }
    }
}

/// An automaton, laid out. Every picture format shows the same geometry. Needs the feature `figures`.
#[derive(Clone)]
pub struct Figure {
    geometry: figure::Figure,
    theme: Theme,
    warnings: Vec<Problem>,
    spelling: Spelling,
}

/// Where a state lies in a [`Figure`]. Lengths are in points from the top left corner, as in its SVG.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedState<'a> {
    /// As `place` takes it.
    pub name: &'a str,
    /// The middle of its circle or oval.
    pub centre: (f64, f64),
    /// Half its width and height.
    pub radii: (f64, f64),
    /// Its centre in the units of `place`.
    pub pin: (f64, f64),
}

/// # Fonts
impl Compiler {
    /// Adds a TrueType or OpenType file for the characters that the built-in font lacks. Fonts are
    /// tried in the order given, and before the system's. Needs the feature `figures`.
    ///
    /// # Errors
    /// If `bytes` are no such file, or one without outlines.
    pub fn font(mut self, bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self, Error> {
        let unfit = || Error::new(ErrorKind::Unsuitable, "expected a TrueType or OpenType font with outlines");
        self.fonts = self.fonts.with_file(Arc::new(bytes)).ok_or_else(unfit)?;
        Ok(self)
    }

    /// Whether the system's fonts are searched for a character that no other font has. Without them a
    /// figure is the same on every machine. They are by default, but never in WebAssembly.
    #[must_use]
    pub fn system_fonts(mut self, are_searched: bool) -> Self {
        self.fonts = self.fonts.with_system(are_searched);
        self
    }
}

/// # Drawing
impl Automaton {
    /// Lays it out. Needs the feature `figures`.
    ///
    /// # Errors
    /// If it is too large to draw.
    pub fn draw(&self, options: &FigureOptions) -> Result<Figure, Error> {
        Ok(Self::draw_all(std::slice::from_ref(self), options)?.swap_remove(0))
    }

    /// A figure for each of `automata`. Neighbours that are stages of one block, before its powerset,
    /// keep their states in the same places.
    ///
    /// # Errors
    /// If one is too large to draw.
    pub fn draw_all(automata: &[Self], options: &FigureOptions) -> Result<Vec<Figure>, Error> {
        let Some(compiler) = automata.first().map(|first| first.block().compiler()) else { return Ok(Vec::new()) };
        let staged: Vec<_> = automata.iter().map(|automaton| &*automaton.staged).collect();
        let wishes = DrawOptions {
            highlight: options.highlight.as_deref(),
            is_large_allowed: options.large,
            fonts: &compiler.fonts,
            language: options.language,
        };
        let figure = |DrawnFigure { figure, warnings }| Figure {
            geometry: figure,
            theme: options.theme,
            warnings: compiler
                .problems(warnings)
                .into_iter()
                .chain(automata.iter().find_map(Self::data_left_out))
                .collect(),
            spelling: compiler.speller(),
        };
        Ok(compiler.job(|| automata::draw(&staged, &wishes))?.into_iter().map(figure).collect())
    }
}

impl Figure {
    pub(in crate::api) fn of_lesson(geometry: &figure::Figure, theme: Theme, block: &crate::api::Block) -> Self {
        Self { geometry: geometry.clone(), theme, warnings: Vec::new(), spelling: block.compiler().speller() }
    }

    /// Its width and height in points.
    pub fn size(&self) -> (f64, f64) {
        (self.geometry.size.width, self.geometry.size.height)
    }

    /// The figure in words, which its SVG and PDF carry for screen readers.
    pub fn alt_text(&self) -> String {
        self.geometry.description()
    }

    /// Where the states lie, in the order of [`Automaton::states`].
    pub fn states(&self) -> impl Iterator<Item = PlacedState<'_>> {
        self.geometry.shown_states().map(|state| {
            let centre = state.outline.centre.into();
            PlacedState { name: &state.key, centre, radii: state.outline.radii.into(), pin: self.pin_at(centre) }
        })
    }

    /// The position to give `place` for a state at `point`. To move one state and keep the others
    /// where they are, place each of those at its [`pin`](PlacedState::pin).
    ///
    /// ```
    /// use fsac::{Compiler, FigureOptions, Input, Stage};
    ///
    /// let spec = "dfa d { start p; final q; p -> q : a; place p (0, 0); place q (2, 0) }";
    /// let figure = Compiler::new().load(Input::text("d.fsa", spec))?.at(Stage::Source)?.draw(&FigureOptions::new())?;
    /// let q = figure.states().find(|state| state.name == "q").unwrap();
    /// assert_eq!(figure.pin_at((q.centre.0, q.centre.1 - 40.0)), (2.0, 0.5));
    /// # Ok::<(), fsac::Error>(())
    /// ```
    pub fn pin_at(&self, point: (f64, f64)) -> (f64, f64) {
        let pin = self.geometry.pin_at(point.into());
        (pin.x, pin.y)
    }

    /// What did not go as asked, such as a highlighted word that is rejected.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// Writes it in a [picture format](Emit::is_picture). The output has this figure's warnings too.
    ///
    /// # Errors
    /// If `emit` is no picture format.
    pub fn emit(&self, emit: Emit) -> Result<Output, Error> {
        Output::of(|out| Self::write_all(std::slice::from_ref(self), emit, out))
    }

    /// Writes one file with a page or a picture for each of `figures`, in the theme of the first, and
    /// gives the warnings.
    ///
    /// # Errors
    /// As for [`Automaton::write_all`].
    pub fn write_all(figures: &[Self], emit: Emit, out: &mut dyn Write) -> Result<Vec<Problem>, Error> {
        let unfit = || Problem::error(Code::Usage, format!("`{emit}` is no picture format"));
        let format = emit.picture_format().ok_or_else(unfit)?;
        let first = match figures {
            [first, rest @ ..] if rest.is_empty() || emit.holds_several(Style::default()) => first,
            _ => return Err(not_just_one(emit, figures.len())),
        };
        let geometries: Vec<_> = figures.iter().map(|figure| figure.geometry.clone()).collect();
        // A format may refuse halfway, and then `out` should have nothing.
        let mut bytes = Vec::new();
        let written = picture::write_all(&geometries, format, first.theme, &mut bytes);
        written.map_err(|refusal| Problem::error(Code::Inexpressible, refusal.to_string()))?;
        out.write_all(&bytes).map_err(Error::unwritable)?;
        let mut warnings: Vec<Problem> = figures.iter().flat_map(|figure| figure.warnings.clone()).collect();
        let mut said = std::collections::HashSet::new();
        warnings.retain(|warning| said.insert(warning.message()));
        warnings
            .extend(picture::warnings(&geometries, format).into_iter().map(|it| Problem(it.spelled(first.spelling))));
        Ok(warnings)
    }
}

impl fmt::Debug for Figure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Figure").field("size", &self.size()).finish_non_exhaustive()
    }
}
