//! A course's own words, and random exercises.

use crate::api::{Compiler, Error, Input};
use crate::explain::{Algorithm, ExerciseOptions, Terms};

/// # Lessons and exercises
impl Compiler {
    /// Reads a course's own words for lessons: lines such as `term.trap = sink`. Needs the feature `lessons`.
    ///
    /// # Errors
    /// If it cannot be read, or a line is no entry that lessons have.
    pub fn terms(&self, input: Input) -> Result<Terms, Error> {
        let name = input.name().into_owned();
        self.job(|| {
            self.whole_text(input).and_then(|text| Terms::parse(&text.source)).map_err(|problem| problem.in_file(&name))
        })
    }

    /// Makes up a spec on which to practise `algorithm`. A `seed` gives the same one on every machine.
    /// Needs the feature `lessons`.
    ///
    /// # Errors
    /// If the compiler's monitor cancels.
    pub fn exercise(&self, algorithm: Algorithm, seed: u64) -> Result<String, Error> {
        self.exercise_with(algorithm, seed, ExerciseOptions::new())
    }

    /// As [`exercise`](Self::exercise), for a course that needs other than the usual specs.
    ///
    /// # Errors
    /// If the compiler's monitor cancels.
    pub fn exercise_with(&self, algorithm: Algorithm, seed: u64, options: ExerciseOptions) -> Result<String, Error> {
        self.job(|| Ok(crate::explain::exercise(algorithm, seed, options, self.speller())?))
    }
}
