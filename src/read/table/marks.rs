//! The marks by which a row of a transition table says that its state is a start state or a final state.

/// Whether a state is marked as a start state and as a final state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StateMarks {
    pub is_start: bool,
    pub is_final: bool,
}

impl StateMarks {
    /// The marks that either has.
    pub fn or(self, other: Self) -> Self {
        Self { is_start: self.is_start || other.is_start, is_final: self.is_final || other.is_final }
    }
}

const START: StateMarks = StateMarks { is_start: true, is_final: false };
const FINAL: StateMarks = StateMarks { is_start: false, is_final: true };
const BOTH: StateMarks = StateMarks { is_start: true, is_final: true };

/// The marks that can precede a name. In some textbooks, an arrow that points away from the name marks a final state.
/// Where one spelling begins with another, the longer comes first.
const MARK_SPELLINGS: [(&str, StateMarks); 17] = [
    ("<->", BOTH),
    ("↔", BOTH),
    ("⇄", BOTH),
    ("-->", START),
    ("->", START),
    ("–>", START),
    ("=>", START),
    ("→", START),
    ("⟶", START),
    ("⇒", START),
    ("➔", START),
    (">", START),
    ("<-", FINAL),
    ("←", FINAL),
    ("*", FINAL),
    ("∗", FINAL),
    ("⋆", FINAL),
];

/// Splits a cell into its marks and the name of the state. A star may also follow the name.
pub fn split(cell: &str) -> (StateMarks, &str) {
    let (mut marks, mut rest) = (StateMarks::default(), cell.trim());
    while let Some((after, mark)) =
        MARK_SPELLINGS.iter().find_map(|&(sign, mark)| Some((rest.strip_prefix(sign)?, mark)))
    {
        (marks, rest) = (marks.or(mark), after.trim_start());
    }
    rest.strip_suffix('*').map_or((marks, rest), |name| (marks.or(FINAL), name.trim_end()))
}

/// The mark that a yes stands for in a column with this heading, if the heading is a word for "start" or "final".
pub fn of_flag_column(heading: &str) -> Option<StateMarks> {
    match heading.to_lowercase().trim_end_matches('?') {
        "start" | "initial" => Some(START),
        "final" | "accept" | "accepting" => Some(FINAL),
        _ => None,
    }
}

/// Reads a cell as yes or no. A spreadsheet saves Booleans in its user's language, so several are known.
pub fn parse_bool(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "true" | "yes" | "y" | "x" | "1" | "✓" | "wahr" | "ja" | "vrai" | "verdadero" | "vero" => Some(true),
        "false" | "no" | "n" | "-" | "0" | "" | "falsch" | "nein" | "faux" | "falso" => Some(false),
        _ => None,
    }
}
