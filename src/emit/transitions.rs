//! The transition table. It has a row per state and a column per symbol, then a column for each word that labels an
//! edge, and last one for ε.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::EmitError;
use super::grid::{Style, TextGrid};
use crate::automaton::{Alphabet, Cost, Interner, Limits, StateId, Strings, Symbol, show};
use crate::pipeline::{Machine, Staged};
use crate::read::table::{CELL_PADDING, headings::interpret_headings};
use crate::source::is_padding;
use crate::spec::quote::quoted;

/// The heading of the column for `word`. CSV is read by programs, so it gets a space as it is, and not as `␣`.
pub(super) fn heading(alphabet: &Alphabet, word: &[Symbol], style: Style) -> String {
    let text = alphabet.spell(word);
    if style == Style::Csv && text.contains(' ') { text } else { show::word(alphabet, word) }
}

/// Whether fsac can read tables of this style back, so that their text has to be unambiguous.
fn can_be_read_back(style: Style) -> bool {
    matches!(style, Style::Text | Style::Markdown | Style::Csv)
}

/// The headings of the columns for `words`. One that fsac's table reader would take for something else is put in
/// quotes, symbol by symbol.
fn headings(alphabet: &Alphabet, words: &[&[Symbol]], style: Style) -> Vec<String> {
    let mut headings: Vec<String> = words.iter().map(|word| heading(alphabet, word, style)).collect();
    let texts = |word: &[Symbol]| word.iter().map(|&symbol| alphabet.text(symbol).to_owned()).collect::<Vec<_>>();
    let in_quotes = |word: &[Symbol]| texts(word).iter().map(|text| quoted(text)).collect::<Vec<_>>().join(" ");
    // What a heading means depends on the others, so quoting some can make others ambiguous. If the last round
    // still finds one, all headings are quoted.
    const ROUNDS: usize = 3;
    for round in (1..=ROUNDS).filter(|_| can_be_read_back(style)) {
        let shown: Vec<Cow<str>> = headings.iter().map(|heading| show::visible(heading)).collect();
        let read = interpret_headings(
            &shown
                .iter()
                .map(|heading| if style == Style::Csv { heading } else { heading.trim_matches(CELL_PADDING) })
                .collect::<Vec<_>>(),
        );
        let is_misread = |&column: &usize| read[column] != [texts(words[column])] || headings[column].contains(" │ ");
        let misread: Vec<usize> = (0..words.len()).filter(is_misread).collect();
        if misread.is_empty() {
            break;
        }
        for column in (0..words.len()).filter(|column| round == ROUNDS || misread.binary_search(column).is_ok()) {
            if !words[column].is_empty() {
                headings[column] = in_quotes(words[column]).replace('│', &show::escape('│'));
            }
        }
    }
    headings
}

/// A state's name as a cell shows it: in quotes if a reader could not tell where it begins and ends.
fn name_in_cell(name: &str, style: Style) -> Cow<'_, str> {
    let is_unclear =
        name.is_empty() || name.trim_matches(is_padding) != name || (style == Style::Text && name.contains('│'));
    if is_unclear && can_be_read_back(style) {
        quoted(name).replace('│', &show::escape('│')).into()
    } else {
        name.into()
    }
}

/// The text to show for each state, from the `label` statements. `None` if there are none, or if the labels are not
/// all distinct and non-empty, so that the names have to be shown.
fn state_labels(staged: &Staged, as_markup: bool) -> Option<Strings> {
    let appearance = Some(&staged.appearance).filter(|appearance| appearance.changes_names())?;
    let shown = staged.states().map(|state| appearance.shown(staged.state_name(state)));
    let labels: Interner = shown.map(|label| if as_markup { label.markup() } else { label.unicode() }).collect();
    (labels.len() == staged.state_count() && labels.get("").is_none()).then(|| labels.into_strings())
}

/// The transition table of an automaton. Fails if it would have more cells than `limits` allow.
pub fn table<'a>(staged: &'a Staged, style: Style, limits: Limits) -> Result<TextGrid<'a>, EmitError> {
    let alphabet = staged.alphabet();
    // The labels that are not one symbol. The flag sorts ε after the words.
    let mut other_labels = BTreeSet::new();
    if let Machine::Nfa { nfa, .. } = &staged.machine {
        let words = nfa.graph.edges.iter().map(|edge| nfa.word(&edge.label));
        other_labels.extend(words.filter(|word| word.len() != 1).map(|word| (word.is_empty(), word)));
    }
    let other_labels: Vec<(bool, &[Symbol])> = other_labels.into_iter().collect();
    let columns = alphabet.len() + other_labels.len();
    // An empty cell costs far less than a transition, but a table can be nearly all empty cells.
    limits.check_cost(columns.saturating_mul(staged.state_count()), Cost::per_transition(4, "cells in a table"))?;

    let keys: &[&str] = if style == Style::Csv { &["state", "start", "final"] } else { &["", "state"] };
    let mut header: Strings = keys.iter().collect();
    let symbols: Vec<Symbol> = alphabet.symbols().collect();
    let words: Vec<&[Symbol]> = symbols.chunks(1).chain(other_labels.iter().map(|&(_, word)| word)).collect();
    for heading in headings(alphabet, &words, style) {
        header.push(&heading);
    }

    let cells_are_sets = !staged.is_deterministic();
    let has_scripts = matches!(style, Style::Latex | Style::Typst | Style::Html);
    let labels = (style != Style::Csv).then(|| state_labels(staged, has_scripts)).flatten();
    let has_scripts = has_scripts && labels.is_some();
    let fill_row = move |row: usize, cells: &mut Strings| {
        let name_of = |state: StateId| {
            name_in_cell(
                labels.as_ref().map_or_else(|| staged.state_name(state), |labels| &labels[state.index()]),
                style,
            )
        };
        let state = StateId::new(row);
        let (name, is_start, is_final) = (&*name_of(state), staged.is_start(state), staged.is_final(state));
        if style == Style::Csv {
            [name, &is_start.to_string(), &is_final.to_string()].into_iter().for_each(|cell| cells.push(cell));
        } else {
            cells.push(["", "*", "→", "→*"][2 * usize::from(is_start) + usize::from(is_final)]);
            cells.push(name);
        }
        let column = |word: &[Symbol]| match word {
            [symbol] => symbol.index(),
            _ => alphabet.len() + other_labels.partition_point(|other| *other < (word.is_empty(), word)),
        };
        let mut targets: Vec<(usize, StateId)> =
            staged.edges(state).iter().map(|(word, to)| (column(word.as_ref()), *to)).collect();
        targets.sort_unstable();
        let mut targets = targets.chunk_by(|a, b| a.0 == b.0).peekable();
        for column in 0..columns {
            match targets.next_if(|targets| targets[0].0 == column) {
                None => cells.push(""),
                Some(targets) if cells_are_sets => {
                    let names: Vec<Cow<str>> = targets.iter().map(|&(_, to)| name_of(to)).collect();
                    cells.push(&show::set(names.iter().map(AsRef::as_ref)));
                }
                Some(targets) => cells.push(&name_of(targets[0].1)),
            }
        }
    };
    Ok(TextGrid { key_columns: keys.len(), has_scripts, ..TextGrid::new(header, staged.state_count(), fill_row) })
}
