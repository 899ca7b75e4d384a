//! `SubwordGraph`: an index of the substrings of a text.

use std::fmt;

use super::Error;
use crate::automaton::Limits;
use crate::lexicon::{Key, KeyKind, SuffixAutomaton};

/// An index of every substring of a text: its suffix automaton, built in linear time.
///
/// Text and patterns are normalized to NFC, and positions count its characters.
///
/// ```
/// let graph = fsac::SubwordGraph::new("banana")?;
/// assert_eq!(graph.count("ana"), 2);
/// assert_eq!(graph.end_positions("ana"), [4, 6]);
/// # Ok::<(), fsac::Error>(())
/// ```
#[derive(Clone)]
pub struct SubwordGraph(SuffixAutomaton);

fn keys(text: &str) -> Vec<Key> {
    KeyKind::Chars.split(text).unwrap_or_default()
}

impl SubwordGraph {
    /// Indexes `text`.
    ///
    /// # Errors
    /// If that takes more than 2²⁸ states; a text needs fewer than two per character.
    pub fn new(text: &str) -> Result<Self, Error> {
        // A state may own several slots in the edge tables, which have 32-bit indexes too.
        let limits = Limits { states: 1 << 28, ..Limits::MAX };
        SuffixAutomaton::new(KeyKind::Chars, &keys(text), limits).map(Self).map_err(Error::too_large)
    }

    /// Whether `pattern` occurs in the text.
    pub fn contains(&self, pattern: &str) -> bool {
        self.0.contains(&keys(pattern))
    }

    /// How often `pattern` occurs, overlaps included. The first call takes time in the length of
    /// the text, and later ones in that of the pattern.
    pub fn count(&self, pattern: &str) -> usize {
        self.0.end_positions(&keys(pattern)).len()
    }

    /// The position of the last character of each occurrence, from 1, ascending. The empty pattern
    /// ends at every position and at 0.
    pub fn end_positions(&self, pattern: &str) -> Vec<usize> {
        let mut positions: Vec<usize> = self.0.end_positions(&keys(pattern)).iter().map(|&end| end as usize).collect();
        positions.sort_unstable();
        positions
    }

    /// The states of the automaton.
    pub fn state_count(&self) -> usize {
        self.0.state_count()
    }
}

impl fmt::Debug for SubwordGraph {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("SubwordGraph").field("states", &self.state_count()).finish_non_exhaustive()
    }
}
