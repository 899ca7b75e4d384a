//! Parses one line of AT&T text.

use super::labels::{IMPLICIT_EPSILON, is_number};
use crate::automaton::show::cited;
use crate::source::{Code, Problem, is_padding};

/// One parsed line. States are the numbers that the file gives them.
pub enum AttLine<'a> {
    Blank,
    /// HFST's line of two hyphens, between automata.
    Separator,
    /// A final state.
    Final {
        state: u64,
        weight: Option<&'a str>,
    },
    /// Two numbers followed only by tabs. It is read as an ε arc, but could be a final state with a weight.
    Unlabelled {
        from: u64,
        to: u64,
    },
    /// An arc, with the fields after its two states.
    Arc {
        from: u64,
        to: u64,
        fields: ArcFields<'a>,
    },
}

/// The third to fifth fields of an arc: the label, then an output label or a weight, then a weight.
pub type ArcFields<'a> = (&'a str, Option<&'a str>, Option<&'a str>);

/// The help for every syntax error.
const SYNTAX_HELP: &str = "an arc reads `FROM TO LABEL [LABEL] [WEIGHT]`, and a final state `STATE [WEIGHT]`";

/// A problem, and the slice of the line at which to locate it.
type LineError<'a> = (Problem, &'a str);

impl<'a> AttLine<'a> {
    pub fn parse(line: &'a str) -> Result<Self, LineError<'a>> {
        let expected = |what: &str, field: &'a str| {
            (
                Problem::error(Code::Syntax, format!("expected {what}, but found {}", cited(field))).help(SYNTAX_HELP),
                field,
            )
        };
        let state = |field: &'a str| field.parse::<u64>().map_err(|_| expected("the number of a state", field));
        let checked_weight = |field: Option<&'a str>| match field {
            Some(text) if parse_weight(text).is_none() => Err(expected("a weight", text)),
            _ => Ok(field),
        };
        if let Some(line) = Self::parse_blank_label(line) {
            return Ok(line);
        }
        Ok(match split_fields(line) {
            [None, ..] => Self::Blank,
            [Some("--"), None, ..] => Self::Separator,
            [.., Some(extra)] => return Err(expected("the end of the line", extra)),
            [Some(from), Some(to), Some(label), fourth, fifth, _] => {
                Self::Arc { from: state(from)?, to: state(to)?, fields: (label, fourth, checked_weight(fifth)?) }
            }
            [Some(first), weight, ..] => Self::Final { state: state(first)?, weight: checked_weight(weight)? },
        })
    }

    /// Parses an arc whose label is empty or is the tab character, which foma writes unescaped. Splitting into fields
    /// would lose both. Returns `None` for any other line.
    fn parse_blank_label(line: &'a str) -> Option<Self> {
        let (from, rest) = line.split_once('\t')?;
        let (to, rest) = rest.split_once('\t').filter(|(_, rest)| rest.is_empty() || rest.starts_with('\t'))?;
        let (from, to, last) = (from.parse().ok()?, to.parse().ok()?, rest.trim_start_matches('\t'));
        // A whole number here is a label, in a file whose columns are lined up with several tabs.
        let is_weight = parse_weight(last).is_some() && !is_number(last);
        // The number of further tabs tells the cases apart: two empty labels leave at most two, and two labels that are
        // tabs make three, or four before a weight.
        let label = match rest.len() - last.len() {
            0..=2 if last.is_empty() => return Some(Self::Unlabelled { from, to }),
            1 | 2 if is_weight => IMPLICIT_EPSILON,
            3 if last.is_empty() => "\t",
            4 if is_weight => "\t",
            _ => return None,
        };
        let (output, weight) = if rest.len() - last.len() == 1 {
            (None, Some(last))
        } else {
            (Some(label), Some(last).filter(|_| is_weight))
        };
        Some(Self::Arc { from, to, fields: (label, output, weight) })
    }
}

/// The first six fields of a line, which is one more than a valid line has. In foma's arcs only tabs separate fields,
/// so that a space can be a label. In all other lines spaces separate them too.
fn split_fields(line: &str) -> [Option<&str>; 6] {
    fn first_six<'a>(pieces: impl Iterator<Item = &'a str>) -> [Option<&'a str>; 6] {
        let mut pieces = pieces.filter(|piece| !piece.is_empty()).fuse();
        std::array::from_fn(|_| pieces.next())
    }
    match first_six(line.split('\t')) {
        [Some(from), Some(to), Some(label), fourth, fifth, sixth]
            if is_number(from) && is_number(to) && fourth.map_or(label == " ", |fourth| fourth == label) =>
        {
            let [fifth, sixth] = [fifth, sixth].map(|field| field.map(str::trim).filter(|field| !field.is_empty()));
            [Some(from), Some(to), Some(label), fourth, fifth, sixth]
        }
        // A transducer may pair a space with something else.
        by_tabs @ [_, _, Some(label), Some(fourth), ..] if label == " " || fourth == " " => by_tabs,
        _ => first_six(line.trim_matches(is_padding).split([' ', '\t'])),
    }
}

/// The value of `field`, if it is a number that can be a weight.
pub fn parse_weight(field: &str) -> Option<f64> {
    // Rust would take the labels `nan` and `INFINITY` for numbers too.
    let is_numeric = !field.starts_with(char::is_alphabetic) || matches!(field, "Infinity" | "inf");
    field.parse().ok().filter(|_| is_numeric)
}

/// Whether the first lines of `start`, the beginning of a text, are all valid AT&T text and include an arc.
pub fn looks_like_att(start: &str) -> bool {
    // Enough that a word list is unlikely to pass, while detection stays cheap.
    const SAMPLE_LINES: usize = 1000;
    let is_arc = |line| Some(matches!(AttLine::parse(line).ok()?, AttLine::Arc { .. }));
    start.lines().take(SAMPLE_LINES).try_fold(false, |has_arc, line| Some(is_arc(line)? || has_arc)) == Some(true)
}
