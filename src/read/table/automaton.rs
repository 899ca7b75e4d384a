//! Interprets the cells of a transition table as an automaton.

use std::sync::Arc;

use super::cells::{CellSeparator, is_fsac_csv_heading};
use super::headings;
use super::marks::{self, StateMarks};
use super::other_machines::is_output_heading;
use super::split::TableText;
use super::targets::TargetResolver;
use crate::automaton::find_nondeterminism;
use crate::automaton::show::{cited, counted};
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Cost, Interner, NfaState, SourceNfa, Symbol};
use crate::pipeline::{NamedNfa, StateOrder};
use crate::read::ReadContext;
use crate::read::csv::Field;
use crate::read::names::resolve_start_states;
use crate::source::{Code, Problem, SourceText, closest_match, message, set};

/// The help for errors in the overall form of a table.
pub const SYNTAX_HELP: &str = "write the symbols in the first line, then a row per state, with `→` before a start, `*` before \
                        a final state, and `-` where there is no transition";

/// The words that the transitions in one column read.
type ColumnWords = Vec<Vec<Symbol>>;

/// The role of each column of a table. Columns count from 0.
struct TableLayout<'a> {
    source: &'a SourceText,
    table: &'a TableText<'a>,
    /// The column of the states' names: 1 if a column of marks or a margin comes first, and otherwise 0.
    name_column: usize,
    /// Whether the column before the names is just a spreadsheet's empty margin, so that marks stand with the names.
    has_margin: bool,
    /// The columns of yes and no, each with the mark that a yes gives.
    flag_columns: Vec<(usize, StateMarks)>,
    /// The columns of transitions, each with its heading.
    headings: Vec<(usize, Field<'a>)>,
    /// The columns without a heading or a cell, as between the two bars of `||`.
    blank_columns: Vec<usize>,
    /// The number of cells in a full row.
    width: usize,
}

/// Reads one table. The first pass over the rows collects the states, and the second resolves the targets, which may
/// name later rows.
pub fn read(source: &SourceText, table: &TableText, context: &mut ReadContext) -> Result<NamedNfa, Problem> {
    if table.rows.is_empty() {
        return Err(Problem::error(Code::Incomplete, "the table has no row")
            .at(source, source.span_of(table.heading), "")
            .help(SYNTAX_HELP));
    }
    let limits = context.limits();
    limits.check_states(table.rows.len())?;
    let layout = TableLayout::new(source, table)?;
    let (alphabet, labels) = layout.column_labels(table.is_fsac_output(), context)?;
    let mut nfa = SourceNfa::new(alphabet, table.rows.len());
    let (mut names, mut cells) = (Interner::default(), Vec::new());
    for (state, line) in table.rows.iter().enumerate() {
        let mut row = layout.row_cells(line)?;
        let (marks, name) = layout.row_state(&row)?;
        if names.intern(&nfc(name)) < state {
            let problem = Problem::error(Code::Duplicate, format!("state {} has two rows", cited(name)));
            return Err(layout
                .at(problem, &row[layout.name_column])
                .help("join them; several targets are written `{p,q}`"));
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
    let targets = TargetResolver::new(&names);
    // `{p}` is the state of that name in a DFA, but a set of one state in an NFA. The table is read the first way if
    // every cell names one state or none.
    let are_single_states = cells.iter().all(|(_, _, cell)| {
        targets.single_state(&nfc(&cell.text)).is_some() || TargetResolver::means_no_target(&cell.text)
    });
    for (from, column, cell) in &cells {
        let text = nfc(&cell.text);
        let states = match (targets.single_state(&text), targets.state_list(if are_single_states { "" } else { &text }))
        {
            (_, Ok(states)) if !are_single_states => states,
            (Some(state), _) => vec![state],
            _ if TargetResolver::means_no_target(&text) => Vec::new(),
            (None, unknown) => {
                return Err(layout.at(unknown_state_error(unknown.err().unwrap_or_default(), &names), cell));
            }
        };
        for &to in &states {
            for word in &labels[*column] {
                nfa.add_edge(*from, word, to);
            }
            limits.check_transitions(nfa.graph.edges.len())?;
        }
    }
    settle_start_and_final(&mut nfa, &names, &layout, table, context)?;
    let is_dfa = find_nondeterminism(&nfa).next().is_none();
    Ok(NamedNfa { nfa, names: names.strings().clone(), order: StateOrder::Declared, is_dfa })
}

/// The error for a target that has no row. The help names the likeliest cause: missing commas, an unknown mark that
/// became part of a row's name, or a typo.
fn unknown_state_error(name: &str, names: &Interner) -> Problem {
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
            closest_match(name, names.strings().iter()).map(|meant| format!("did you mean {}? If not, ", cited(meant)));
        format!("{}give it a row, with `-` where it has no transition", meant.unwrap_or_default())
    };
    Problem::error(Code::UnknownState, format!("no row is about the state {}", cited(name))).help(help)
}

/// Applies the user's start states. If there are none and no row is marked, it takes the first row and warns. It also
/// warns if no state is final.
fn settle_start_and_final(
    nfa: &mut SourceNfa,
    names: &Interner,
    layout: &TableLayout,
    table: &TableText,
    context: &mut ReadContext,
) -> Result<(), Problem> {
    let at_first_row = |problem: Problem| problem.at(layout.source, layout.source.span_of(table.rows[0].trim()), "");
    if !context.options.starts.is_empty() {
        nfa.graph.starts = resolve_start_states(&context.options.starts, names.strings(), |_| None)?;
        nfa.graph.starts.sort_unstable();
        nfa.graph.starts.dedup();
    } else if nfa.graph.starts.is_empty() {
        nfa.graph.starts.push(NfaState(0));
        let problem = Problem::warning(Code::GuessedStart, "no row is marked as a start, so the first is read as one");
        context.report(
            at_first_row(problem)
                .help(message!["put `→` or `->` before its state, or name it with ", set("start", "STATE")]),
        );
    }
    if !nfa.graph.finals.contains(&true) && layout.flag_columns.is_empty() && !nfa.graph.edges.is_empty() {
        let problem = Problem::warning(Code::NoFinal, "no row is marked as final, so the automaton accepts nothing");
        context.report(at_first_row(problem).help("put `*` before each final state"));
    }
    Ok(())
}

impl<'a> TableLayout<'a> {
    /// Infers the roles of the columns from the heading and the first rows.
    fn new(source: &'a SourceText, table: &'a TableText<'a>) -> Result<Self, Problem> {
        // Bounds the rows whose cells are in memory at once. A table that is typed by hand fits whole.
        const SAMPLE_BYTES: usize = 1 << 18;
        let offset_of = |line: &str| source.span_of(line).start - source.span_of(table.rows[0]).start;
        let sample_rows = table.rows.partition_point(|line| offset_of(line) < SAMPLE_BYTES);
        let mut layout = Self {
            source,
            table,
            name_column: 0,
            has_margin: false,
            flag_columns: Vec::new(),
            headings: Vec::new(),
            blank_columns: Vec::new(),
            width: 0,
        };
        let rows: Vec<Vec<Field>> =
            table.rows.iter().take(sample_rows).map(|line| layout.cells(line)).collect::<Result<_, _>>()?;
        let mut headings =
            table.heading_cells().map_err(|problem| problem.at(source, source.span_of(table.heading), ""))?;
        let is_fsac_csv = matches!(table.separator, CellSeparator::Delimited(delimiter) if is_fsac_csv_heading(table.heading, delimiter));
        let first_cells = rows.iter().filter_map(|row| Some((&*row.first()?.text, &*row.get(1)?.text)));
        let has_marks_alone = rows.iter().all(|row| row.len() > 1) && marks::are_in_first_column(first_cells);
        layout.name_column = usize::from(!is_fsac_csv && has_marks_alone);
        layout.has_margin =
            layout.name_column > 0 && !table.is_fsac_output() && rows.iter().all(|row| row[0].text.is_empty());
        // The corner is the heading of the names' column. Between spaces or bars an empty one can vanish, and then all
        // headings belong one column further right.
        let lacks_corner = matches!(table.separator, CellSeparator::Spaces | CellSeparator::Bars)
            && rows.iter().all(|row| row.len() > headings.len());
        let offset = usize::from(
            lacks_corner || (table.separator == CellSeparator::Spaces && !has_corner_heading(&headings, &rows)),
        );
        while headings.last().is_some_and(|last| last.text.is_empty()) && headings.len() > layout.name_column + 1 {
            headings.pop();
        }
        layout.width = offset + headings.len();
        let has_marks = layout.name_column > 0
            || rows.iter().filter_map(|row| row.first()).any(|first| marks::split(&first.text).0.is_final);
        for (column, heading) in (offset..).zip(headings).filter(|&(column, _)| column > layout.name_column) {
            let are_booleans =
                || rows.iter().all(|row| row.get(column).is_none_or(|cell| marks::parse_bool(&cell.text).is_some()));
            match marks::of_flag_column(&heading.text)
                .filter(|_| if is_fsac_csv { column < 3 } else { !has_marks && are_booleans() })
            {
                Some(marks) => layout.flag_columns.push((column, marks)),
                None if heading.text.is_empty() && rows.iter().all(|row| is_blank(row, column)) => {
                    layout.blank_columns.push(column);
                }
                None => layout.headings.push((column, heading)),
            }
        }
        Ok(layout)
    }

    /// Locates `problem` at `cell`.
    fn at(&self, problem: Problem, cell: &Field) -> Problem {
        problem.at(self.source, self.source.span_of(cell.raw), "")
    }

    fn cells(&self, line: &'a str) -> Result<Vec<Field<'a>>, Problem> {
        self.table.cells(line).map_err(|problem| problem.at(self.source, self.source.span_of(line), ""))
    }

    /// The cells of a state's row, checked against the width of the table. A row may end early, unless spaces separate
    /// the cells, since then it is unknown which cell is missing.
    fn row_cells(&self, line: &'a str) -> Result<Vec<Field<'a>>, Problem> {
        let cells = self.cells(line)?;
        let least = if self.table.separator == CellSeparator::Spaces && cells.len() > 1 {
            self.width
        } else {
            self.name_column + 1
        };
        let unheaded = self.blank_columns.iter().copied().take_while(|&column| column < cells.len());
        if cells.len() >= least && unheaded.chain(self.width..cells.len()).all(|column| is_blank(&cells, column)) {
            return Ok(cells);
        }
        let (found, expected) =
            (cells.len().saturating_sub(self.name_column + 1), self.width.saturating_sub(self.name_column + 1));
        let message =
            format!("this row has {} after its state, but the heading has {expected}", counted(found, "cell"));
        Err(Problem::error(Code::Syntax, message)
            .at(self.source, self.source.span_of(line.trim()), "")
            .help(SYNTAX_HELP))
    }

    /// The marks and the name of the state that `row` describes.
    fn row_state<'r>(&self, row: &'r [Field]) -> Result<(StateMarks, &'r str), Problem> {
        let cell = &row[self.name_column];
        let (mut marks, name) = match self.name_column {
            0 if self.flag_columns.len() < 2 => marks::split(&cell.text),
            0 => (StateMarks::default(), &*cell.text),
            _ if self.has_margin => marks::split(&cell.text),
            _ => (marks::of_cell(&row[0].text).unwrap_or_default(), &*cell.text),
        };
        if name.is_empty() || (self.name_column > 0 && marks::of_cell(&row[0].text).is_none()) {
            return Err(self.at(Problem::error(Code::Syntax, "expected a state here"), cell).help(SYNTAX_HELP));
        }
        for (flag, mark) in self.flag_columns.iter().filter_map(|&(column, mark)| Some((row.get(column)?, mark))) {
            let problem = || {
                self.at(Problem::error(Code::Syntax, "expected `true` or `false`"), flag)
                    .help("this column marks states")
            };
            marks = if marks::parse_bool(&flag.text).ok_or_else(problem)? { marks.or(mark) } else { marks };
        }
        Ok((marks, name))
    }

    /// The alphabet, and the words of each column of transitions. Headings are not linted in fsac's own output.
    fn column_labels(
        &self,
        is_fsac_output: bool,
        context: &mut ReadContext,
    ) -> Result<(Arc<Alphabet>, Vec<ColumnWords>), Problem> {
        if let Some((_, empty)) = self.headings.iter().find(|(_, heading)| heading.text.is_empty()) {
            let problem = Problem::error(Code::Syntax, "this column has no symbol");
            return Err(self.at(problem, empty).help("write `ε` for the empty word, and `␣` for a space"));
        }
        context.limits().check_cost(self.headings.len(), Cost::subsets_each(16, "columns in a table"))?;
        let typed: Vec<&str> = self.headings.iter().map(|(_, heading)| &*heading.text).collect();
        let texts = if is_fsac_output { typed } else { headings::plain_headings(&typed) };
        let meanings = headings::interpret_headings(&texts);
        let mut seen = hashbrown::HashSet::new();
        if let Some(again) = meanings.iter().position(|words| !seen.insert(words)) {
            let heading = &self.headings[again].1;
            let problem = Problem::error(Code::Duplicate, format!("two columns are about {}", cited(&heading.text)));
            return Err(self.at(problem, heading).help("join them; several targets are written `{p,q}`"));
        }
        let lint = |(column, (_, heading)): (usize, &(usize, Field))| {
            let help = match texts[column] {
                text if headings::resembles_epsilon(text, &texts) => {
                    "write `ε` for the empty word, or put the symbol in double quotes"
                }
                text if is_output_heading(text) && !texts.contains(&"input") => {
                    "remove a column of outputs, since an acceptor has none, or put the symbol in double quotes"
                }
                text if headings::is_suspicious(text, &meanings[column]) => {
                    "head a column with just its symbol or a list such as `a,b`, or put the symbol in double quotes"
                }
                _ => return None,
            };
            let problem = Problem::warning(Code::Notation, format!("{} is read as one symbol", cited(&heading.text)));
            Some(self.at(problem, heading).help(help))
        };
        if let Some(warning) = self.headings.iter().enumerate().filter(|_| !is_fsac_output).find_map(lint) {
            context.report(warning);
        }
        let alphabet = Alphabet::listed(meanings.iter().flatten().flatten().collect());
        let word = |texts: &Vec<String>| texts.iter().filter_map(|text| alphabet.get(text)).collect();
        let labels = meanings.iter().map(|words| words.iter().map(word).collect()).collect();
        Ok((Arc::new(alphabet), labels))
    }
}

fn is_blank(row: &[Field], column: usize) -> bool {
    row.get(column).is_none_or(|cell| cell.text.is_empty())
}

/// Whether the first heading of a table with spaces stands above the states' names. It does if no row is longer than
/// the heading, unless it looks like a symbol, in which case the rows have lost a cell.
fn has_corner_heading(headings: &[Field], rows: &[Vec<Field>]) -> bool {
    let is_symbol = |heading: &Field| heading.text.parse().is_ok_and(|c: char| c.is_ascii_digit() || "abc".contains(c));
    rows.iter().all(|row| row.len() <= headings.len()) && !headings.first().is_some_and(is_symbol)
}
