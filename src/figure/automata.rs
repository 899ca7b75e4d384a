//! Draws whole automata for the public API: checks their size, highlights a word's path, and decides which stages
//! share a layout.

use super::diagram::Diagram;
use super::error::{LayoutError, MAX_EDGES, MAX_STATES, TooLarge};
use super::geometry::Figure;
use super::series::layout_series;
use super::staged::WordPath;
use super::text::Fonts;
use crate::automaton::show::{cited, counted};
use crate::language::Language;
use crate::pipeline::{Stage, Staged};
use crate::source::{Code, Message, Problem, message, set, setting, user_input};

/// Larger pictures are drawn only on request, since nobody can read them.
const MAX_READABLE_STATES: usize = 500;
const MAX_READABLE_ARROWS: usize = 1000;
/// The longest word whose path is highlighted. Finding it takes time and memory in the word's length times the
/// automaton's size.
const MAX_HIGHLIGHTED_SYMBOLS: usize = 1000;

/// The caller's settings for [`draw`].
pub struct DrawOptions<'a> {
    /// A word as the user typed it, whose path is highlighted.
    pub highlight: Option<&'a str>,
    /// Whether to draw even an automaton that is too large to read.
    pub is_large_allowed: bool,
    pub fonts: &'a Fonts,
    /// The language of the alt text.
    pub language: Language,
}

/// A figure, with the warnings that came up while it was laid out.
pub struct DrawnFigure {
    pub figure: Figure,
    pub warnings: Vec<Problem>,
}

/// Makes a figure for each automaton. Consecutive stages of one block that come before the subset construction have
/// the same states, so they are laid out as a series.
pub fn draw(automata: &[&Staged], options: &DrawOptions) -> Result<Vec<DrawnFigure>, Problem> {
    for staged in automata {
        check_size(staged, options.is_large_allowed)?;
    }
    let mut drawn = Vec::new();
    for stages in automata.chunk_by(|a, b| a.name == b.name && a.stage.precedes_dfa() && b.stage.precedes_dfa()) {
        let mut diagrams: Vec<Diagram> = stages.iter().map(|staged| Diagram::of(staged)).collect();
        // The pins that put a regex's states where a textbook has them leave no space for the edges that ε-removal
        // adds.
        if stages.iter().any(|staged| staged.stage == Stage::EpsilonFree && staged.pins.is_empty()) {
            for state in diagrams.iter_mut().flat_map(|diagram| &mut diagram.states) {
                state.pin = None;
            }
        }
        let marked = stages.iter().zip(&mut diagrams).map(|(staged, diagram)| highlight(staged, diagram, options));
        let rejections = marked.collect::<Result<Vec<_>, _>>()?;
        let figures = layout_series(&diagrams, options.fonts).map_err(|error| match error {
            LayoutError::TooLarge(reason) => too_large_error(stages[stages.len() - 1], &reason),
            LayoutError::Stopped(stopped) => stopped.into(),
        })?;
        for (figure, rejection) in figures.into_iter().zip(rejections) {
            let warnings =
                rejection.into_iter().chain(figure.has_overlaps.then(|| overlap_warning(stages[0]))).collect();
            drawn.push(DrawnFigure { figure: Figure { language: options.language, ..figure }, warnings });
        }
    }
    Ok(drawn)
}

/// Highlights the path of the requested word, if there is one, in `diagram`. Returns a warning if the word is
/// rejected.
fn highlight(staged: &Staged, diagram: &mut Diagram, options: &DrawOptions) -> Result<Option<Problem>, Problem> {
    let Some(typed) = options.highlight else { return Ok(None) };
    let alphabet = staged.alphabet();
    let word = alphabet.split_loosely(user_input::clean_word(typed, |symbol| alphabet.get_char(symbol).is_some()));
    if word.len() > MAX_HIGHLIGHTED_SYMBOLS {
        let message =
            message![setting("highlight"), format!(" takes a word of at most {MAX_HIGHLIGHTED_SYMBOLS} symbols")];
        return Err(Problem::error(Code::Usage, message));
    }
    let path = WordPath::find(staged, &word);
    diagram.highlight(&path.states);
    let message = || format!("{} rejects {}; its path is marked as far as it goes", cited(&staged.name), cited(typed));
    Ok((!path.is_accepted).then(|| Problem::warning(Code::RejectedWord, message())))
}

/// The warning for pins that force labels or edges to overlap.
fn overlap_warning(staged: &Staged) -> Problem {
    let message = format!("the pinned states of {} leave no room for some labels or edges", cited(&staged.name));
    Problem::warning(Code::CrowdedPins, message).help("move them apart, or remove their `place` statements")
}

/// Refuses an automaton that is too large to lay out or, unless `is_large_allowed`, too large to read.
fn check_size(staged: &Staged, is_large_allowed: bool) -> Result<(), Problem> {
    let states = staged.state_count();
    if states > MAX_STATES {
        return Err(too_large_error(staged, &TooLarge::Size));
    }
    let mut arrows = 0;
    for state in staged.states() {
        arrows += staged.arrows(state).len();
        if arrows > MAX_EDGES {
            return Err(too_large_error(staged, &TooLarge::Size));
        }
    }
    if is_large_allowed || (states <= MAX_READABLE_STATES && arrows <= MAX_READABLE_ARROWS) {
        return Ok(());
    }
    let (states, arrows) = (counted(states, "state"), counted(arrows, "arrow"));
    let message = format!("{} has {states} and {arrows}, too large to read as a picture", subject(staged));
    Err(Problem::error(Code::TooLargeToDraw, message).help(suggest_other_formats().then(message![
        ", or add ",
        setting("large"),
        " to draw it anyway"
    ])))
}

/// The error for an automaton that no setting can make drawable.
fn too_large_error(staged: &Staged, reason: &TooLarge) -> Problem {
    let states = counted(staged.state_count(), "state");
    Problem::error(
        Code::TooLargeToDraw,
        message![
            format!("{} has {states} and is too large to draw, even with ", subject(staged)),
            setting("large"),
            format!(": {reason}")
        ],
    )
    .help(suggest_other_formats())
}

/// Names the automaton and its stage in a message.
fn subject(staged: &Staged) -> String {
    format!("{} at stage `{}`", cited(&staged.name), staged.stage)
}

/// The help that suggests formats which take an automaton of any size.
fn suggest_other_formats() -> Message {
    message!["use ", set("emit", "table"), ", or ", set("emit", "dot"), " for Graphviz"]
}
