//! From the cells of a table to its automaton.

use std::sync::Arc;

use super::grid::Ruling;
use super::marks::{self, Marks};
use super::targets::Targets;
use super::{Section, headings, is_own_csv};
use crate::automaton::clashes;
use crate::automaton::show::{cited, counted};
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Cost, Interner, NfaState, SourceNfa, Symbol};
use crate::pipeline::{NamedNfa, StateOrder};
use crate::read::Reading;
use crate::read::draft::named_starts;
use crate::read::fields::Field;
use crate::source::{Code, Problem, SourceText, closest, message, set};

pub const FORM: &str = "write the symbols in the first line, then a row per state, with `→` before a start, `*` before \
                        a final state, and `-` where there is no transition";

/// What one column is about.
type Words = Vec<Vec<Symbol>>;

/// Where the parts of a row lie.
struct Layout<'a> {
    source: &'a SourceText,
    ruling: Ruling,
    /// The column of the names. One before it holds the marks.
    names: usize,
    /// The column before the names is only a spreadsheet's margin.
    has_margin: bool,
    /// Columns of yes and no.
    flags: Vec<(usize, Marks)>,
    /// The other columns after the names.
    headings: Vec<(usize, Field<'a>)>,
    width: usize,
}

pub fn read(source: &SourceText, section: &Section, reading: &mut Reading) -> Result<NamedNfa, Problem> {
    if section.rows.is_empty() {
        return Err(Problem::error(Code::Incomplete, "the table has no row")
            .at(source, source.span_of(section.heading), "")
            .help(FORM));
    }
    let limits = reading.limits();
    limits.check_states(section.rows.len())?;
    let layout = Layout::new(source, section)?;
    let (alphabet, labels) = layout.labels(section.is_own(), reading)?;
    let mut nfa = SourceNfa::new(alphabet, section.rows.len());
    let (mut names, mut cells) = (Interner::default(), Vec::new());
    for (state, line) in section.rows.iter().enumerate() {
        let mut row = layout.row(line)?;
        let (marks, name) = layout.state(&row)?;
        if names.intern(&nfc(name)) < state {
            let problem = Problem::error(Code::Duplicate, format!("state {} has two rows", cited(name)));
            return Err(layout.at(problem, &row[layout.names]).help("join them; several targets are written `{p,q}`"));
        }
        nfa.graph.finals[state] = marks.is_final;
        nfa.graph.starts.extend(marks.is_start.then_some(NfaState::new(state)));
        for (column, (at, _)) in layout.headings.iter().enumerate() {
            let cell = row.get_mut(*at).filter(|cell| !cell.text.is_empty());
            cells.extend(cell.map(|cell| {
                (NfaState::new(state), column, Field { raw: cell.raw, text: std::mem::take(&mut cell.text) })
            }));
        }
        limits.check_cost(cells.len(), Cost::transitions_each(2, "filled cells in a table"))?;
    }
    let targets = Targets::new(&names);
    // `{p}` is a state of that name in a DFA, and a set of one in an NFA.
    let are_names =
        cells.iter().all(|(_, _, cell)| targets.one(&nfc(&cell.text)).is_some() || Targets::is_none(&cell.text));
    for (from, column, cell) in &cells {
        let text = nfc(&cell.text);
        let states = match (targets.one(&text), targets.several(if are_names { "" } else { &text })) {
            (_, Ok(states)) if !are_names => states,
            (Some(state), _) => vec![state],
            _ if Targets::is_none(&text) => Vec::new(),
            (None, stranger) => return Err(layout.at(unknown_state(stranger.err().unwrap_or_default(), &names), cell)),
        };
        for &to in &states {
            for word in &labels[*column] {
                nfa.add_edge(*from, word, to);
            }
            limits.check_transitions(nfa.graph.edges.len())?;
        }
    }
    settle_ends(&mut nfa, &names, &layout, section, reading)?;
    let is_dfa = clashes(&nfa).next().is_none();
    Ok(NamedNfa { nfa, names: names.strings().clone(), order: StateOrder::Declared, is_dfa })
}

fn unknown_state(name: &str, names: &Interner) -> Problem {
    let is_marked = |row: &&str| row.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty()) == Some(name);
    let members: Vec<&str> = name.split_whitespace().collect();
    let help = if members.len() > 1 && members.iter().all(|member| names.get(member).is_some()) {
        format!("several targets are written {}", cited(&format!("{{{}}}", members.join(","))))
    } else if let Some(row) = names.strings().iter().find(is_marked) {
        format!(
            "all of {} is read as a name; the marks are `→` before a start and `*` before a final state",
            cited(row)
        )
    } else {
        let meant =
            closest(name, names.strings().iter()).map(|meant| format!("did you mean {}? If not, ", cited(meant)));
        format!("{}give it a row, with `-` where it has no transition", meant.unwrap_or_default())
    };
    Problem::error(Code::UnknownState, format!("no row is about the state {}", cited(name))).help(help)
}

/// Applies the given start states, and says what the table leaves open.
fn settle_ends(
    nfa: &mut SourceNfa,
    names: &Interner,
    layout: &Layout,
    section: &Section,
    reading: &mut Reading,
) -> Result<(), Problem> {
    let at_first_row = |problem: Problem| problem.at(layout.source, layout.source.span_of(section.rows[0].trim()), "");
    if !reading.options.starts.is_empty() {
        nfa.graph.starts = named_starts(&reading.options.starts, names.strings(), |_| None)?;
        nfa.graph.starts.sort_unstable();
        nfa.graph.starts.dedup();
    } else if nfa.graph.starts.is_empty() {
        nfa.graph.starts.push(NfaState(0));
        let problem = Problem::warning(Code::GuessedStart, "no row is marked as a start, so the first is read as one");
        reading.report(
            at_first_row(problem)
                .help(message!["put `→` or `->` before its state, or name it with ", set("start", "STATE")]),
        );
    }
    if !nfa.graph.finals.contains(&true) && layout.flags.is_empty() && !nfa.graph.edges.is_empty() {
        let problem = Problem::warning(Code::NoFinal, "no row is marked as final, so the automaton accepts nothing");
        reading.report(at_first_row(problem).help("put `*` before each final state"));
    }
    Ok(())
}

impl<'a> Layout<'a> {
    fn new(source: &'a SourceText, section: &Section<'a>) -> Result<Self, Problem> {
        const BYTES_TO_JUDGE: usize = 1 << 18;
        let offset_of = |line: &str| source.span_of(line).start - source.span_of(section.rows[0]).start;
        let judged = section.rows.partition_point(|line| offset_of(line) < BYTES_TO_JUDGE);
        let mut layout = Self {
            source,
            ruling: section.ruling,
            names: 0,
            has_margin: false,
            flags: Vec::new(),
            headings: Vec::new(),
            width: 0,
        };
        let rows: Vec<Vec<Field>> =
            section.rows.iter().take(judged).map(|line| layout.cells(line)).collect::<Result<_, _>>()?;
        let mut headings = layout.cells(section.heading)?;
        let is_own_csv =
            matches!(layout.ruling, Ruling::Delimited(delimiter) if is_own_csv(section.heading, delimiter));
        let marks_of = |row: &[Field<'a>]| {
            row.first().map(|first| marks::split(&first.text)).map(|(marks, name)| (marks, name.is_empty()))
        };
        let has_marks_alone =
            rows.iter().all(|row| row.len() > 1 && marks_of(row).is_some_and(|(_, is_alone)| is_alone));
        layout.names = usize::from(!is_own_csv && has_marks_alone);
        layout.has_margin = layout.names > 0 && !section.is_own() && rows.iter().all(|row| row[0].text.is_empty());
        // Without rules nothing shows an empty corner.
        let lacks_corner =
            matches!(layout.ruling, Ruling::Spaces | Ruling::Bars) && rows.iter().all(|row| row.len() > headings.len());
        let offset = usize::from(lacks_corner || (layout.ruling == Ruling::Spaces && !is_corner(&headings, &rows)));
        while headings.last().is_some_and(|last| last.text.is_empty()) && headings.len() > layout.names + 1 {
            headings.pop();
        }
        layout.width = offset + headings.len();
        let has_marks =
            layout.names > 0 || rows.iter().any(|row| marks_of(row).is_some_and(|(marks, _)| marks.is_final));
        for (column, heading) in (offset..).zip(headings).filter(|&(column, _)| column > layout.names) {
            let are_truths =
                || rows.iter().all(|row| row.get(column).is_none_or(|cell| marks::truth(&cell.text).is_some()));
            match marks::of_heading(&heading.text)
                .filter(|_| if is_own_csv { column < 3 } else { !has_marks && are_truths() })
            {
                Some(marks) => layout.flags.push((column, marks)),
                None => layout.headings.push((column, heading)),
            }
        }
        Ok(layout)
    }

    fn at(&self, problem: Problem, cell: &Field) -> Problem {
        problem.at(self.source, self.source.span_of(cell.raw), "")
    }

    /// Between spaces, marks that stand apart are joined to their name.
    fn cells(&self, line: &'a str) -> Result<Vec<Field<'a>>, Problem> {
        let mut cells =
            self.ruling.cells(line).map_err(|problem| problem.at(self.source, self.source.span_of(line), ""))?;
        let name = cells.iter().position(|cell| !marks::split(&cell.text).1.is_empty());
        if let Some(name) = name.filter(|&name| name > 0 && self.ruling == Ruling::Spaces) {
            let raw =
                &self.source.text[self.source.span_of(cells[0].raw).start..self.source.span_of(cells[name].raw).end];
            cells.splice(..=name, [Field { raw, text: raw.replace(['|', '│'], "").into() }]);
        }
        Ok(cells)
    }

    /// A row may end early, unless it is only spaces that tell its columns.
    fn row(&self, line: &'a str) -> Result<Vec<Field<'a>>, Problem> {
        let cells = self.cells(line)?;
        let least = if self.ruling == Ruling::Spaces && cells.len() > 1 { self.width } else { self.names + 1 };
        if cells.len() >= least && cells.iter().skip(self.width).all(|cell| cell.text.is_empty()) {
            return Ok(cells);
        }
        let (own, expected) = (cells.len().saturating_sub(self.names + 1), self.width.saturating_sub(self.names + 1));
        let message = format!("this row has {} after its state, but the heading has {expected}", counted(own, "cell"));
        Err(Problem::error(Code::Syntax, message).at(self.source, self.source.span_of(line.trim()), "").help(FORM))
    }

    fn state<'r>(&self, row: &'r [Field]) -> Result<(Marks, &'r str), Problem> {
        let cell = &row[self.names];
        let (mut marks, name) = match self.names {
            0 if self.flags.len() < 2 => marks::split(&cell.text),
            0 => (Marks::default(), &*cell.text),
            _ if self.has_margin => marks::split(&cell.text),
            _ => (marks::split(&row[0].text).0, &*cell.text),
        };
        if name.is_empty() || (self.names > 0 && !marks::split(&row[0].text).1.is_empty()) {
            return Err(self.at(Problem::error(Code::Syntax, "expected a state here"), cell).help(FORM));
        }
        for (flag, mark) in self.flags.iter().filter_map(|&(column, mark)| Some((row.get(column)?, mark))) {
            let problem = || {
                self.at(Problem::error(Code::Syntax, "expected `true` or `false`"), flag)
                    .help("this column marks states")
            };
            marks = if marks::truth(&flag.text).ok_or_else(problem)? { marks.or(mark) } else { marks };
        }
        Ok((marks, name))
    }

    /// The alphabet, and the words of each column.
    fn labels(&self, is_own: bool, reading: &mut Reading) -> Result<(Arc<Alphabet>, Vec<Words>), Problem> {
        if let Some((_, empty)) = self.headings.iter().find(|(_, heading)| heading.text.is_empty()) {
            let problem = Problem::error(Code::Syntax, "this column has no symbol");
            return Err(self.at(problem, empty).help("write `ε` for the empty word, and `␣` for a space"));
        }
        reading.limits().check_cost(self.headings.len(), Cost::subsets_each(16, "columns in a table"))?;
        let meanings = headings::meanings(&self.headings.iter().map(|(_, heading)| &*heading.text).collect::<Vec<_>>());
        let mut seen = hashbrown::HashSet::new();
        if let Some(again) = meanings.iter().position(|words| !seen.insert(words)) {
            let heading = &self.headings[again].1;
            let problem = Problem::error(Code::Duplicate, format!("two columns are about {}", cited(&heading.text)));
            return Err(self.at(problem, heading).help("join them; several targets are written `{p,q}`"));
        }
        let mut columns = self.headings.iter().map(|(_, heading)| heading).zip(&meanings).filter(|_| !is_own);
        if let Some((heading, _)) = columns.find(|(heading, words)| headings::is_doubtful(&heading.text, words)) {
            let problem = Problem::warning(Code::Notation, format!("{} is read as one symbol", cited(&heading.text)));
            let help = "head a column with just its symbol or a list such as `a,b`, or put the symbol in double quotes";
            reading.report(self.at(problem, heading).help(help));
        }
        let alphabet = Alphabet::listed(meanings.iter().flatten().flatten().collect());
        let word = |texts: &Vec<String>| texts.iter().filter_map(|text| alphabet.get(text)).collect();
        let labels = meanings.iter().map(|words| words.iter().map(word).collect()).collect();
        Ok((Arc::new(alphabet), labels))
    }
}

/// Whether the first heading between spaces is that of the states. If the rows are no longer than
/// the heading, it is, unless it looks like the symbols beside it and the rows have lost a cell.
fn is_corner(headings: &[Field], rows: &[Vec<Field>]) -> bool {
    let is_symbol = |heading: &Field| heading.text.parse().is_ok_and(|c: char| c.is_ascii_digit() || "abc".contains(c));
    rows.iter().all(|row| row.len() <= headings.len()) && !headings.first().is_some_and(is_symbol)
}
