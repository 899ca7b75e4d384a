//! A file that JFLAP 7 opens: one start state, a transition per label, and coordinates.

use std::io::Write;

use crate::automaton::show::{cited, visible};
use crate::automaton::{Cost, Interner, Limits, Rows, StateId, Symbol};
use crate::emit::EmitError;
use crate::emit::escape::xml;
use crate::pipeline::Staged;
use crate::read::jflap::{
    LITERAL_LABELS_COMMENT,
    labels::{OPEN_BRACKET_LABEL, is_plain},
};
use crate::source::{Code, Problem};

/// The distance between neighbouring states, in JFLAP's pixels, in which a state is 40 wide.
const GRID_UNIT: f64 = 130.0;
const MARGIN: f64 = 80.0;

/// Writes the automaton, unless JFLAP cannot hold one of its symbols. Nothing is written then.
pub fn write(staged: &Staged, limits: Limits, out: &mut dyn Write) -> Result<(), EmitError> {
    // States and transitions are held with their texts, at several times their usual size.
    let size = staged.state_count().max(staged.transition_count().try_into().unwrap_or(usize::MAX));
    limits.check_cost(size, Cost::transitions_each(8, "states or transitions in a JFLAP file"))?;
    let automaton = JflapAutomaton::new(staged, limits)?;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    // fsac's reader takes labels such as `a,b` for lists, unless this comment tells it otherwise.
    if !automaton.transitions.iter().all(|(_, label, _)| label == "[" || is_plain(label)) {
        writeln!(out, "<!--{LITERAL_LABELS_COMMENT}-->")?;
    }
    writeln!(out, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    let positions = automaton.positions(staged);
    let left = positions.iter().map(|position| position.0).fold(f64::MAX, f64::min);
    let top = positions.iter().map(|position| position.1).fold(f64::MIN, f64::max);
    for (state, (name, (x, y))) in automaton.names.strings().iter().zip(positions).enumerate() {
        let (x, y) = (MARGIN + (x - left) * GRID_UNIT, MARGIN + (top - y) * GRID_UNIT);
        writeln!(out, "\t\t<state id=\"{state}\" name=\"{}\">", xml(&visible(name)))?;
        writeln!(out, "\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>")?;
        if state == automaton.start {
            writeln!(out, "\t\t\t<initial/>")?;
        }
        if staged.finals().get(state) == Some(&true) {
            writeln!(out, "\t\t\t<final/>")?;
        }
        writeln!(out, "\t\t</state>")?;
    }
    for (from, label, to) in &automaton.transitions {
        let label = if label == "[" { OPEN_BRACKET_LABEL } else { label };
        let read = if label.is_empty() { "<read/>".into() } else { format!("<read>{}</read>", escaped_label(label)) };
        writeln!(out, "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>")?;
        writeln!(out, "\t\t\t{read}\n\t\t</transition>")?;
    }
    Ok(writeln!(out, "\t</automaton>\n</structure>")?)
}

/// The warning for the first symbol that some release of JFLAP misreads.
pub fn warning(staged: &Staged) -> Option<Problem> {
    staged.alphabet().texts().find_map(|symbol| {
        let fault = match symbol.parse().ok()? {
            ' ' => "JFLAP 8 divides symbols at spaces",
            'λ' | 'ε' => "JFLAP 8 can take it for the empty word",
            '\u{10000}'.. => "JFLAP counts it as two characters",
            _ => return None,
        };
        let problem =
            Problem::warning(Code::Inexpressible, format!("the symbol {} may be misread: {fault}", cited(symbol)));
        Some(problem.help("open the file with JFLAP 7 and run it as it is, or rename the symbol"))
    })
}

/// Escapes a label for XML. Control characters are written as numbers, since a parser would change a literal
/// carriage return.
fn escaped_label(label: &str) -> String {
    xml(label).chars().map(|c| if c.is_control() { format!("&#{};", c as u32) } else { c.into() }).collect()
}

/// The automaton in a form that JFLAP can hold.
struct JflapAutomaton {
    /// The automaton's own states, followed by those that were added for JFLAP.
    names: Interner,
    start: usize,
    /// The source, label and target of each transition. An empty label is ε.
    transitions: Vec<(usize, String, usize)>,
}

impl JflapAutomaton {
    /// Converts an automaton. Several start states get a new one with ε-transitions to them.
    fn new(staged: &Staged, limits: Limits) -> Result<Self, Problem> {
        let names = staged.states().map(|state| staged.state_name(state)).collect();
        let starts: Vec<usize> = staged.starts().map(StateId::index).collect();
        let mut automaton = Self { names, start: starts[0], transitions: Vec::new() };
        if starts.len() > 1 {
            automaton.start = automaton.names.add_distinct("start".into());
            automaton.transitions.extend(starts.into_iter().map(|to| (automaton.start, String::new(), to)));
        }
        for from in staged.states() {
            for (word, to) in staged.edges(from) {
                let label: Result<String, Problem> =
                    word.as_ref().iter().map(|&symbol| symbol_char(staged, symbol)).collect();
                automaton.add_transition(from.index(), label?, to.index());
            }
        }
        automaton.bypass_epsilon_after_brackets(limits)?;
        Ok(automaton)
    }

    /// Adds a transition on `[` to each state that ε-transitions lead to from the target of one. The symbol is written
    /// as a range, and JFLAP's step with closure follows no ε-transitions after a range.
    fn bypass_epsilon_after_brackets(&mut self, limits: Limits) -> Result<(), Problem> {
        let ends = |wanted: &'static str| {
            self.transitions.iter().filter(move |(_, label, _)| label == wanted).map(|&(from, _, to)| (from, to))
        };
        let targets = Rows::group(self.names.len(), ends(""));
        let mut brackets: Vec<(usize, usize)> = ends("[").collect();
        let (mut known, mut done): (hashbrown::HashSet<_>, _) = (brackets.iter().copied().collect(), 0);
        while let Some(&(from, between)) = brackets.get(done) {
            done += 1;
            for &to in targets[between].iter().filter(|&&to| known.insert((from, to))) {
                brackets.push((from, to));
                self.transitions.push((from, "[".into(), to));
            }
            limits.check_cost(self.transitions.len(), Cost::transitions_each(8, "transitions in a JFLAP file"))?;
        }
        Ok(())
    }

    /// Adds a transition. JFLAP looks for a range in any word with `[`, so such a word is split into single
    /// characters through new states.
    fn add_transition(&mut self, mut from: usize, mut label: String, to: usize) {
        if label.contains('[') {
            let last = label.split_off(label.floor_char_boundary(label.len() - 1));
            for c in std::mem::replace(&mut label, last).chars() {
                let between = self.names.add_distinct(format!("q{}", self.names.len()));
                self.transitions.push((std::mem::replace(&mut from, between), c.into(), between));
            }
        }
        self.transitions.push((from, label, to));
    }

    /// The position of each state in grid units, y growing upward. States without a pin stand in columns by their
    /// distance from the start state, below all pinned ones.
    fn positions(&self, staged: &Staged) -> Vec<(f64, f64)> {
        let count = self.names.len();
        let targets = Rows::group(count, self.transitions.iter().map(|&(from, _, to)| (from, to)));
        let (mut columns, mut queue) = (vec![None; count], std::collections::VecDeque::from([(self.start, 0)]));
        while let Some((state, column)) = queue.pop_front() {
            if columns[state].is_none() {
                columns[state] = Some(column);
                queue.extend(targets[state].iter().map(|&to| (to, column + 1)));
            }
        }
        let mut positions = vec![None; count];
        for &(state, at) in &staged.pins {
            positions[state.index()] = Some(at);
        }
        let first_row = staged.pins.iter().map(|(_, at)| at.1 - 1.0).min_by(f64::total_cmp).unwrap_or(0.0);
        let mut heights = vec![0.0; count];
        let mut next_in = |column: usize| {
            heights[column] += 1.0;
            // Every other column is lowered, so that a long edge does not run through the states between.
            (column as f64, first_row + 1.0 - heights[column] - (column % 2) as f64 / 2.0)
        };
        positions
            .into_iter()
            .zip(columns)
            .map(|(pin, column)| pin.unwrap_or_else(|| next_in(column.unwrap_or(0))))
            .collect()
    }
}

/// The character of a symbol. Fails if the symbol is longer than that, or cannot be written in XML.
fn symbol_char(staged: &Staged, symbol: Symbol) -> Result<char, Problem> {
    let refusal = |reason: &str| {
        Problem::error(
            Code::Inexpressible,
            format!("JFLAP cannot hold the symbol {}: {reason}", cited(staged.alphabet().text(symbol))),
        )
        .help("rename the symbol, or write `dot`, `att` or `mata`, which keep symbols whole")
    };
    match staged.alphabet().char(symbol) {
        None => Err(refusal("it reads one character at a time")),
        Some('\0'..='\u{8}' | '\u{B}' | '\u{C}' | '\u{E}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}') => {
            Err(refusal("XML forbids this character"))
        }
        Some(c) => Ok(c),
    }
}
