//! A generated exercise, before it is written as a spec.

/// A block, and the word to run on it if the algorithm takes one.
#[derive(Default)]
pub struct ExerciseSpec {
    /// The keyword of the block, such as `nfa`.
    pub kind: &'static str,
    pub statements: Vec<String>,
    pub word: Option<String>,
    /// The names and statements of the DFAs that the block refers to.
    pub operands: Vec<(&'static str, Vec<String>)>,
}
