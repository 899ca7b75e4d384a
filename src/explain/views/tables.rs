//! Makes the transition table of an automaton.

use std::collections::{BTreeMap, BTreeSet};

use super::{MAX_STATES, state_name, state_set};
use crate::automaton::{Alphabet, Dfa, DfaState, StateId, Symbol, SymbolClass};
use crate::explain::notation::{clipped_to, code, label, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::table::{Row, Table, cell, marked_if};
use crate::pipeline::{Machine, Staged};

/// The most columns for single symbols, and again for longer labels. Further ones are left out with a note.
const MAX_COLUMNS: usize = 16;
/// Keeps a column that lists many symbols narrow.
const MAX_HEADING_CHARS: usize = 24;
/// Up to this size of the alphabet, each symbol has its own column. Above it, symbols that behave alike share one.
const MAX_SINGLE_COLUMNS: usize = 10;

/// The signs beside a state in a table: `→` for a start state and `*` for a final state.
pub fn state_markers(is_start: bool, is_final: bool) -> &'static str {
    ["", "*", "→", "→*"][2 * usize::from(is_start) + usize::from(is_final)]
}

/// The symbol columns of a table.
pub struct Columns {
    /// For each column, a symbol that stands for all of its symbols.
    pub symbols: Vec<Symbol>,
    pub headings: Vec<Phrase>,
    /// The number of labels that got no column.
    left_out: usize,
}

impl Columns {
    /// Groups the symbols into columns. In a large alphabet, those with equal `behaviour` share a column.
    fn new<B: Ord>(alphabet: &Alphabet, behaviour: impl Fn(Symbol) -> B) -> Self {
        let mut groups: BTreeMap<(Option<Symbol>, B), Vec<Symbol>> = BTreeMap::new();
        for symbol in alphabet.symbols() {
            let own = (alphabet.len() <= MAX_SINGLE_COLUMNS).then_some(symbol);
            groups.entry((own, behaviour(symbol))).or_default().push(symbol);
        }
        let mut groups: Vec<Vec<Symbol>> = groups.into_values().collect();
        groups.sort_unstable();
        let left_out = groups.drain(groups.len().min(MAX_COLUMNS)..).map(|group| group.len()).sum();
        let headings =
            groups.iter().map(|group| code(&clipped_to(MAX_HEADING_CHARS, &label(alphabet, group)))).collect();
        Self { symbols: groups.iter().map(|group| group[0]).collect(), headings, left_out }
    }

    fn of_dfa(dfa: &Dfa) -> Self {
        /// Above this many transitions or symbols, the DFA's symbol classes are taken as they are, which saves
        /// comparing their transitions.
        const MAX_COMPARED: usize = 10_000;
        if dfa.rows().items().len() > MAX_COMPARED || dfa.alphabet().len() > MAX_COMPARED {
            return Self::new(dfa.alphabet(), |symbol| dfa.classes().of(symbol));
        }
        let mut uses: BTreeMap<SymbolClass, Vec<(DfaState, DfaState)>> = BTreeMap::new();
        dfa.edges().for_each(|(from, edge)| uses.entry(edge.class).or_default().push((from, edge.to)));
        Self::new(dfa.alphabet(), |symbol| uses.get(&dfa.classes().of(symbol)))
    }

    /// The columns for the product of two DFAs over one alphabet. Symbols share a column only if they behave alike in
    /// both.
    pub fn of_both(first: &Dfa, second: &Dfa) -> Self {
        let targets =
            |dfa: &Dfa, symbol| dfa.states().take(MAX_STATES).map(|state| dfa.next(state, symbol)).collect::<Vec<_>>();
        let is_small = first.state_count().max(second.state_count()) <= MAX_STATES;
        Self::new(first.alphabet(), |symbol| {
            ((!is_small).then_some(symbol), targets(first, symbol), targets(second, symbol))
        })
    }

    pub fn of(staged: &Staged) -> Self {
        if let Machine::Dfa(named) = &staged.machine {
            return Self::of_dfa(&named.dfa);
        }
        let mut uses = vec![Vec::new(); staged.alphabet().len()];
        for from in staged.states() {
            for (label, to) in staged.edges(from) {
                if let [symbol] = label.as_ref() {
                    uses[symbol.index()].push((from, to));
                }
            }
        }
        Self::new(staged.alphabet(), |symbol| &uses[symbol.index()])
    }

    /// The header row: `keys`, and then the symbols.
    pub fn header(&self, keys: impl IntoIterator<Item = Phrase>) -> Vec<Phrase> {
        keys.into_iter().chain(self.headings.iter().cloned()).collect()
    }

    /// Adds a note to `table` if some labels got no column.
    pub fn with_omission_note(&self, mut table: Table<Phrase>) -> Table<Phrase> {
        table.notes.extend((self.left_out > 0).then(|| say!("table.symbols-left-out", count = self.left_out)));
        table
    }
}

/// The transition table, as `fsac compile` prints it. A cell is marked if `is_new(from, label, to)` holds for one of
/// its edges.
pub fn marked_table(staged: &Staged, is_new: impl Fn(StateId, &[Symbol], StateId) -> bool) -> Table<Phrase> {
    let mut columns = Columns::of(staged);
    let mut labels: Vec<Vec<Symbol>> = columns.symbols.iter().map(|&symbol| vec![symbol]).collect();
    if let Machine::Nfa { nfa, .. } = &staged.machine {
        let others = nfa.graph.edges.iter().map(|edge| nfa.word(&edge.label)).filter(|label| label.len() != 1);
        let others: BTreeSet<(bool, &[Symbol])> = others.map(|label| (label.is_empty(), label)).collect();
        let surplus = others.len().saturating_sub(MAX_COLUMNS);
        columns.left_out += surplus;
        for (_, other) in others.into_iter().skip(surplus) {
            columns.headings.push(word(staged.alphabet(), other));
            labels.push(other.to_vec());
        }
    }
    let has_sets = !staged.is_deterministic();
    let row = |row: usize| -> Row {
        let state = StateId::new(row);
        let edges = staged.edges(state);
        let entry = |label: &Vec<Symbol>| {
            let targets: Vec<StateId> =
                edges.iter().filter(|edge| edge.0.as_ref() == label).map(|edge| edge.1).collect();
            let content = match targets[..] {
                [] => Phrase::default(),
                [only] if !has_sets => state_name(staged, only),
                _ => state_set(staged, targets.iter().copied()),
            };
            marked_if(targets.iter().any(|&to| is_new(state, label, to)), content)
        };
        let keys =
            [cell(state_markers(staged.is_start(state), staged.is_final(state))), cell(state_name(staged, state))];
        keys.into_iter().chain(labels.iter().map(entry)).collect()
    };
    let header = columns.header(["".into(), say!("column.state")]);
    columns.with_omission_note(Table::windowed(header, staged.state_count(), 0, row).with_key_columns(2))
}

/// The transition table with no cell marked.
pub fn table(staged: &Staged) -> Table<Phrase> {
    marked_table(staged, |_, _, _| false)
}

/// The transition table, with a last column that says where each state came from.
pub fn table_with_origins(staged: &Staged, heading: Phrase, origin: impl Fn(usize) -> Phrase) -> Table<Phrase> {
    let mut table = table(staged);
    table.header.push(heading);
    for (state, row) in table.rows.iter_mut().enumerate() {
        row.push(cell(origin(state)));
    }
    table
}
