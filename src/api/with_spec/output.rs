//! Writing automata in any format.

use std::fmt;
use std::io::Write;

use crate::api::{Automaton, Error, Problem};
#[cfg(feature = "figures")]
use crate::api::{Figure, FigureOptions};
use crate::automaton::Choice;
use crate::emit::grid::Style;
use crate::emit::{self, Emit};
use crate::pipeline::Staged;
use crate::regex::Notation;
use crate::source::Code;

/// The bytes of something written, with the warnings about it. Text displays as itself.
#[derive(Clone, Debug)]
pub struct Output {
    bytes: Vec<u8>,
    warnings: Vec<Problem>,
}

impl Output {
    pub(in crate::api) fn of(write: impl FnOnce(&mut dyn Write) -> Result<Vec<Problem>, Error>) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let warnings = write(&mut bytes)?;
        Ok(Self { bytes, warnings })
    }

    /// What the format could not show as it is.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// The contents of the file.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

impl AsRef<[u8]> for Output {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&String::from_utf8_lossy(&self.bytes))
    }
}

/// A format to write, with its options. A bare [`Emit`] converts to these options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EmitOptions {
    emit: Emit,
    pub(in crate::api) style: Option<Style>,
    pub(in crate::api) ranks: bool,
    pub(in crate::api) notation: Notation,
    #[cfg(feature = "figures")]
    figure: FigureOptions,
}

impl EmitOptions {
    /// `emit` with the usual options.
    pub fn new(emit: Emit) -> Self {
        Self {
            emit,
            style: None,
            ranks: false,
            notation: Notation::default(),
            #[cfg(feature = "figures")]
            figure: FigureOptions::default(),
        }
    }

    /// How a table is written.
    #[must_use]
    pub fn style(self, style: Style) -> Self {
        Self { style: Some(style), ..self }
    }

    /// How an expression is written.
    #[must_use]
    pub fn notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Whether a packed table stores the counts that give ranks, which makes it version 2 of the format.
    #[must_use]
    pub fn ranks(self, ranks: bool) -> Self {
        Self { ranks, ..self }
    }

    /// How a picture is drawn. Needs the feature `figures`.
    #[cfg(feature = "figures")]
    #[must_use]
    pub fn figure(self, figure: FigureOptions) -> Self {
        Self { figure, ..self }
    }
}

impl From<Emit> for EmitOptions {
    fn from(emit: Emit) -> Self {
        Self::new(emit)
    }
}

/// # Writing
impl Automaton {
    /// Writes it as a table, a figure, code or another tool's file.
    ///
    /// ```
    /// use fsac::{Compiler, Emit, EmitOptions, Input, Stage, Style};
    ///
    /// let dfa = Compiler::new().load(Input::text("words.txt", "a\n"))?.at(Stage::Min)?;
    /// assert!(dfa.emit(Emit::Dot)?.to_string().starts_with("digraph"));
    /// assert_eq!(dfa.emit(EmitOptions::new(Emit::Table).style(Style::Csv))?.to_string().lines().count(), 3);
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the format cannot hold it, or a limit is reached.
    pub fn emit(&self, options: impl Into<EmitOptions>) -> Result<Output, Error> {
        Output::of(|out| Self::write_all(std::slice::from_ref(self), &options.into(), out))
    }

    /// Whether this stage can be written as `emit`. The packed formats need a DFA.
    pub fn suits(&self, emit: Emit) -> bool {
        !emit.needs_dfa() || self.is_dfa()
    }

    /// Streams one file with all of `automata` to `out`, and gives the warnings. Several stages of
    /// one block are told apart by their names.
    ///
    /// # Errors
    /// As for [`emit`](Self::emit), if `out` fails, and unless there is just one automaton or the
    /// format [holds several](Emit::holds_several).
    pub fn write_all(automata: &[Self], options: &EmitOptions, out: &mut dyn Write) -> Result<Vec<Problem>, Error> {
        let (emit, style, notation) = (options.emit, options.style.unwrap_or_default(), options.notation);
        let first = match automata {
            [first, rest @ ..] if rest.is_empty() || emit.holds_several(style) => first,
            _ => return Err(not_just_one(emit, automata.len())),
        };
        #[cfg(feature = "figures")]
        if emit.is_picture() {
            return Figure::write_all(&Self::draw_all(automata, &options.figure)?, emit, out);
        }
        if emit == Emit::Binary
            && let Some(bytes) = first.ranked_bytes(options.ranks)?
        {
            return out.write_all(&bytes).map(|()| Vec::new()).map_err(Error::unwritable);
        }
        let renamed;
        let staged = if automata.len() == 1 {
            std::slice::from_ref(&*first.staged)
        } else {
            renamed = with_distinct_names(automata, emit);
            &renamed
        };
        let (compiler, file) = (first.block().compiler(), &first.block().origin().name);
        let options = emit::EmitOptions { emit, style, notation, limits: compiler.limits() };
        let written = compiler.watching(|| emit::write(staged, options, out));
        let warnings = written.map_err(|error| Error::of_writing(error.in_file(file), compiler.speller()))?;
        let mut warnings = compiler.problems(warnings.into_iter().map(|warning| warning.in_file(file)));
        warnings.extend(automata.iter().find_map(Self::data_left_out));
        Ok(warnings)
    }
}

pub(in crate::api) fn not_just_one(emit: Emit, count: usize) -> Error {
    Problem::error(Code::Usage, format!("one file of the format `{emit}` cannot hold {count} automata")).into()
}

/// Copies of `automata` in which several stages of one block are named `BLOCK.STAGE`. In JSON, which is an array, they
/// keep the name of the block.
fn with_distinct_names(automata: &[Automaton], emit: Emit) -> Vec<Staged> {
    let mut renamed = Vec::new();
    for stages in automata.chunk_by(|a, b| a.block().is(b.block())) {
        for automaton in stages {
            let mut staged = Staged::clone(&automaton.staged);
            if stages.len() > 1 && emit != Emit::Json {
                staged.name = format!("{}.{}", staged.name, staged.stage.name());
            }
            renamed.push(staged);
        }
    }
    renamed
}
