//! The pseudocode that a lesson's steps refer to.

use super::text::Text;

/// A line of pseudocode.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CodeLine {
    /// Counted from 1.
    pub number: usize,
    /// How far it is indented.
    pub depth: usize,
    /// What it says.
    pub text: Text,
    /// Whether the step carries it out.
    pub is_current: bool,
}

/// The lines to print where the pseudocode does not stay in view: those that the step carries out, without their
/// indentation. If none is current, as on the page that introduces the method, that is all lines.
pub fn lines_to_quote(code: &[CodeLine]) -> Vec<CodeLine> {
    let current = code.iter().filter(|line| line.is_current).map(|line| CodeLine { depth: 0, ..line.clone() });
    Some(current.collect::<Vec<_>>()).filter(|lines| !lines.is_empty()).unwrap_or_else(|| code.to_vec())
}
