//! The options of a lesson, as the caller gives them. Each option is one field of `LessonOptions`.

use super::choices::{Algorithm, Construction, Edition, MinimizationMethod, Order};
use super::language::{Language, Terms};
use super::steps::Steps;
use crate::figure::Theme;
use crate::pipeline::{Epsilon, Stage};

/// What a [`Lesson`](crate::Lesson) is about. By default that is the way from the block to its minimal DFA, in English.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LessonOptions {
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) word: Option<String>,
    pub(crate) states: Option<[String; 2]>,
    pub(crate) epsilon: Option<Epsilon>,
    pub(crate) stage: Option<Stage>,
    pub(crate) order: Order,
    pub(crate) duplicates: bool,
    pub(crate) complete: bool,
    pub(crate) eliminate: Vec<String>,
    pub(crate) method: Option<MinimizationMethod>,
    pub(crate) construction: Construction,
    pub(crate) steps: Option<Steps>,
    pub(crate) edition: Option<Edition>,
    pub(crate) lang: Language,
    pub(crate) terms: Option<Terms>,
    pub(crate) title: Option<String>,
    pub(crate) task: Option<String>,
    pub(crate) points: Option<f64>,
    pub(crate) theme: Option<Theme>,
    pub(crate) subscripts: bool,
}

impl LessonOptions {
    /// The default lesson.
    pub fn new() -> Self {
        Self::default()
    }

    /// What to work through.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm: Some(algorithm), ..self }
    }

    /// The word that is run, looked up or pumped, as typed: `ε` is the empty one.
    #[must_use]
    pub fn word(self, word: &str) -> Self {
        Self { word: Some(word.to_owned()), ..self }
    }

    /// Asks whether two states are equivalent, and why.
    #[must_use]
    pub fn states(self, first: &str, second: &str) -> Self {
        Self { states: Some([first.to_owned(), second.to_owned()]), ..self }
    }

    /// How ε edges are dealt with. By default they are removed, but the sets of an expression are closed under them.
    #[must_use]
    pub fn epsilon(self, epsilon: Epsilon) -> Self {
        Self { epsilon: Some(epsilon), ..self }
    }

    /// The automaton that a word is run on, that is packed, or that becomes an expression or a grammar.
    #[must_use]
    pub fn stage(self, stage: Stage) -> Self {
        Self { stage: Some(stage), ..self }
    }

    /// The order in which a search tries a state's edges.
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Whether a search takes up a configuration that it has met before.
    #[must_use]
    pub fn duplicates(self, duplicates: bool) -> Self {
        Self { duplicates, ..self }
    }

    /// Whether each DFA has a transition for every state and symbol, with a trap state if it needs one.
    #[must_use]
    pub fn complete(self, complete: bool) -> Self {
        Self { complete, ..self }
    }

    /// The states to eliminate first, in this order. An item is a state's name, or several with commas between them.
    #[must_use]
    pub fn eliminate(self, states: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { eliminate: states.into_iter().map(Into::into).collect(), ..self }
    }

    /// The one method of minimizing to show. By default [`Algorithm::Minimize`] shows both, and the way from an NFA to
    /// its minimal DFA shows refinement.
    #[must_use]
    pub fn method(self, method: MinimizationMethod) -> Self {
        Self { method: Some(method), ..self }
    }

    /// How an expression becomes an NFA.
    #[must_use]
    pub fn construction(self, construction: Construction) -> Self {
        Self { construction, ..self }
    }

    /// The steps to show. By default those are the first 60.
    #[must_use]
    pub fn steps(self, steps: impl Into<Steps>) -> Self {
        Self { steps: Some(steps.into()), ..self }
    }

    /// Whether to make the exercise sheet, with room for the answers.
    #[must_use]
    pub fn blank(self, blank: bool) -> Self {
        self.choosing(Edition::Sheet, blank)
    }

    /// Whether to make the sheet with its answers filled in. The formats for paper do so anyway, unless
    /// [`steps`](Self::steps) are asked for.
    #[must_use]
    pub fn solution(self, solution: bool) -> Self {
        self.choosing(Edition::Solution, solution)
    }

    fn choosing(self, edition: Edition, is_chosen: bool) -> Self {
        Self { edition: if is_chosen { Some(edition) } else { self.edition.filter(|&other| other != edition) }, ..self }
    }

    /// The language of the text.
    #[must_use]
    pub fn lang(self, lang: Language) -> Self {
        Self { lang, ..self }
    }

    /// A course's own words, from [`Compiler::terms`](crate::Compiler::terms).
    #[must_use]
    pub fn terms(self, terms: Terms) -> Self {
        Self { terms: Some(terms), ..self }
    }

    /// In place of the lesson's own title.
    #[must_use]
    pub fn title(self, title: &str) -> Self {
        Self { title: Some(title.to_owned()), ..self }
    }

    /// In place of the sentence that sets the task.
    #[must_use]
    pub fn task(self, task: &str) -> Self {
        Self { task: Some(task.to_owned()), ..self }
    }

    /// What the task is worth.
    #[must_use]
    pub fn points(self, points: f64) -> Self {
        Self { points: Some(points), ..self }
    }

    /// The colours. By default a sheet is black on white, and all else in colour.
    #[must_use]
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme: Some(theme), ..self }
    }

    /// Whether `q0` is shown as q₀.
    #[must_use]
    pub fn subscripts(self, subscripts: bool) -> Self {
        Self { subscripts, ..self }
    }
}

impl LessonOptions {
    /// Whether the lesson works with sets of NFA states.
    pub(crate) fn shows_subsets(&self) -> bool {
        matches!(self.algorithm, None | Some(Algorithm::Determinize | Algorithm::Minimize | Algorithm::Sets))
    }
}

impl From<Algorithm> for LessonOptions {
    fn from(algorithm: Algorithm) -> Self {
        Self::new().algorithm(algorithm)
    }
}
