//! The marks by which a row of a transition table says that its state is a start state or a final state.

use super::shape::pieces;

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
const MARK_SPELLINGS: [(&str, StateMarks); 26] = [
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
    ("⟹", START),
    ("➜", START),
    ("↦", START),
    ("▶", START),
    (">", START),
    ("<-", FINAL),
    ("←", FINAL),
    ("*", FINAL),
    ("∗", FINAL),
    ("⋆", FINAL),
    ("★", FINAL),
    ("＊", FINAL),
    ("^*", FINAL),
    ("{}^*", FINAL),
    ("{*}", FINAL),
];

/// The stars that can follow a name.
const TRAILING_STARS: [&str; 5] = ["^*", "*", "∗", "⋆", "★"];

/// Splits a cell into its marks and the name of the state. A star may also follow the name, and marks in words, such as
/// `(start)`, may stand on either side.
pub fn split(cell: &str) -> (StateMarks, &str) {
    let (mut marks, mut rest) = (StateMarks::default(), cell.trim());
    let sign = |rest| MARK_SPELLINGS.iter().find_map(|&(sign, mark)| Some((str::strip_prefix(rest, sign)?, mark)));
    while let Some((name, mark)) = sign(rest).or_else(|| split_remark(rest)) {
        (marks, rest) = (marks.or(mark), name.trim());
    }
    let starred = TRAILING_STARS.iter().find_map(|star| rest.strip_suffix(star));
    starred.map_or((marks, rest), |name| (marks.or(FINAL), name.trim_end()))
}

/// Takes marks in words off `cell`: in brackets at either end, or before an arrow, as in `start → q`.
fn split_remark(cell: &str) -> Option<(&str, StateMarks)> {
    // Keeps the time linear for a cell with very many marks.
    const MAX_REMARK_BYTES: usize = 60;
    let head = &cell[..cell.floor_char_boundary(MAX_REMARK_BYTES)];
    let tail = &cell[cell.floor_char_boundary(cell.len().saturating_sub(MAX_REMARK_BYTES))..];
    let trailing = tail.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
    let leading = head.strip_prefix(['(', '[']).and_then(|rest| rest.split_once([')', ']']));
    let before_arrow = head.split_once('→').or_else(|| head.split_once("->"));
    let trailing = trailing.and_then(|(_, words)| Some((&cell[..cell.len() - words.len() - 2], of_words(words)?)));
    trailing
        .or_else(|| leading.and_then(|(words, _)| Some((&cell[words.len() + 2..], of_words(words)?))))
        .or_else(|| before_arrow.and_then(|(words, _)| Some((&cell[words.len()..], of_words(words)?))))
}

/// The marks that `text` names, if it is just words such as `start`, `accepting state` or `initial, final`.
pub fn of_words(text: &str) -> Option<StateMarks> {
    let mark = |word: &str| match &*word.to_lowercase() {
        "start" | "starting" | "initial" | "startzustand" | "anfangszustand" => Some(START),
        "final" | "accept" | "accepting" | "accepted" | "endzustand" | "akzeptierend" => Some(FINAL),
        "" | "state" | "and" | "und" => Some(StateMarks::default()),
        _ => None,
    };
    let mut words = text.split([' ', ',', '/', '&', '+']);
    words
        .try_fold(StateMarks::default(), |marks, word| Some(marks.or(mark(word)?)))
        .filter(|&it| it != StateMarks::default())
}

/// The marks of `cell`, if it has nothing else, as in a column of its own.
pub fn of_cell(cell: &str) -> Option<StateMarks> {
    let (marks, rest) = split(cell);
    if rest.is_empty() { Some(marks) } else { of_words(rest).map(|words| marks.or(words)) }
}

/// The mark that a yes stands for in a column with this heading, if the heading is a word for "start" or "final".
pub fn of_flag_column(heading: &str) -> Option<StateMarks> {
    of_words(heading.trim_end_matches('?')).filter(|&marks| marks != BOTH)
}

/// Whether the first cells of `rows` are a column of marks. Since states may be called `start` and `final`, marks in
/// words count only if the first cells cannot be names, or the second ones are distinct and none of them is such a word.
pub fn are_in_first_column<'a>(rows: impl Iterator<Item = (&'a str, &'a str)> + Clone) -> bool {
    let mut names = hashbrown::HashSet::new();
    rows.clone().all(|(first, _)| of_cell(first).is_some())
        && (rows.clone().any(|(first, _)| split(first).1.is_empty())
            || rows.clone().all(|(first, name)| {
                split(first).0 == StateMarks::default()
                    && name.starts_with(char::is_alphanumeric)
                    && pieces(name).all(|piece| of_words(piece).is_none())
                    && names.insert(name)
            }))
}

/// Reads a cell as yes or no. A spreadsheet saves Booleans in its user's language, so several are known.
pub fn parse_bool(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "true" | "yes" | "y" | "x" | "1" | "✓" | "wahr" | "ja" | "vrai" | "verdadero" | "vero" => Some(true),
        "false" | "no" | "n" | "-" | "0" | "" | "falsch" | "nein" | "faux" | "falso" => Some(false),
        _ => None,
    }
}
