//! The lesson on packing a Tarjan table, and on looking a word up in it.
//!
//! A state's cell together with the cells of its transitions is called its comb, and the transitions are the teeth. The
//! combs are placed one per turn, at the indices that the compiler's [`Layout`] chose. The lesson shows why no lower
//! index would do. A state's number is the index of its cell, so until it is placed it is named by a letter.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use super::task::{InputWord, present_task, progress_line};
use crate::automaton::{Dfa, DfaState, Symbol};
use crate::explain::draft::{Draft, Series};
use crate::explain::notation::{enumeration, joined, letter_name, truncated_list, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Cell as TableCell, Fit, Row, Table, Tone, cell, marked_if, toned, window};
use crate::explain::views::{self, highlighted_where, state_name, with_highlights};
use crate::figure::Diagram;
use crate::pipeline::{Block, NamedDfa, ScriptedText, Stage, Staged};
use crate::source::Problem;
use crate::tarjan::{Cell, TextbookTable};

/// The letters that name states. F and N are missing, since they mark final and other states in the cells.
const LETTERS: &str = "ABCDEGHIJKLMOPQRSTUVWXYZ";
/// The most cells of the array that a step shows, which fill a few lines of a page.
const MAX_CELLS: usize = 72;
/// The most symbols whose numbers the task lists.
const MAX_NUMBERED: usize = 40;
/// A turn later than all others, at which the table is complete.
const FINISHED: u32 = u32::MAX;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = without_numbers(block.at(request.options.stage.unwrap_or(Stage::Min), request.stage_options)?)?;
    let (dfa, alphabet) = (staged.to_dfa()?.dfa.clone(), staged.alphabet());
    let query = request.word.map(|text| InputWord::new(alphabet, text));
    let lookup = query.as_ref().map(|query| say!("tarjan.task-lookup", word = query.shown(alphabet)));
    let used: BTreeSet<Symbol> =
        dfa.states().flat_map(|state| dfa.transitions(state)).map(|(symbol, _)| symbol).collect();
    let looked_up = query.iter().flat_map(|query| query.symbols().unwrap_or_default());
    let numbered: BTreeSet<&Symbol> = used.iter().chain(looked_up).collect();
    let numbers = truncated_list(
        numbered.into_iter().map(|&symbol| word(alphabet, &[symbol]) + " = " + offset(symbol)),
        MAX_NUMBERED,
        ", ",
    );
    let task = lookup.into_iter().fold(say!("tarjan.task"), Phrase::then);
    present_task(task, block, &staged, recorder).paragraph(say!("tarjan.numbers", numbers));

    let narrator = PackingNarrator::new(&staged, &dfa, TextbookTable::new(&dfa, request.limits())?);
    narrator.show(recorder);
    let cells = &narrator.layout.cells;
    let empty = cells.iter().filter(|&&cell| cell == Cell::Empty).count();
    let (cells, start) = (cells.len(), narrator.layout.start());
    let summary =
        if empty == 0 { say!("tarjan.result-full", cells, start) } else { say!("tarjan.result", cells, empty, start) };
    if let Some(mut exercise) = recorder.exercise(say!("sheet.array.title")) {
        // Spare cells, so that their number does not give the answer away.
        let shown = 0..((cells + 4).next_multiple_of(12)).min(2 * MAX_CELLS);
        exercise.ask(say!("sheet.array").then(say!("tarjan.cells")));
        exercise
            .table(narrator.array(FINISHED, shown, |_| false), 0)
            .ask(say!("sheet.array-start"))
            .written_answer(summary.clone(), 1);
    }
    let verdict = query.map(|query| narrator.show_lookup(&query, recorder));
    if let Some(page) = recorder.result(verdict.into_iter().fold(summary, Phrase::then)) {
        page.figure(Series::Input, narrator.numbered(FINISHED)).table(narrator.array_around(FINISHED, 0, |_| false));
    }
    Ok(())
}

/// Renames all states to letters if any name is a number, which could be mistaken for a cell's index.
fn without_numbers(staged: Staged) -> Result<Staged, Problem> {
    if !staged.states().any(|state| staged.state_name(state).parse::<usize>().is_ok()) {
        return Ok(staged);
    }
    let names = staged.states().map(|state| letter_name(state.index(), LETTERS)).collect();
    let named = NamedDfa { dfa: Arc::clone(&staged.to_dfa()?.dfa), names: Some(names) };
    let mut renamed = Staged::of_dfa(&staged.name, staged.stage, named);
    renamed.pins = staged.pins;
    Ok(renamed)
}

/// How many cells after a state's own cell its transition on `symbol` lies.
fn offset(symbol: Symbol) -> usize {
    symbol.index() + 1
}

/// Replays the finished layout turn by turn, and describes each turn.
struct PackingNarrator<'a> {
    staged: &'a Staged,
    dfa: &'a Dfa,
    layout: TextbookTable,
    /// For each cell, the turn in which it is filled, counted from 1. An empty cell has `FINISHED`.
    filled_in: Vec<u32>,
    diagram: Option<Diagram>,
}

impl<'a> PackingNarrator<'a> {
    fn new(staged: &'a Staged, dfa: &'a Dfa, layout: TextbookTable) -> Self {
        let mut filled_in = vec![FINISHED; layout.cells.len()];
        filled_in[0] = 0;
        for (turn, &(state, index)) in (1..).zip(&layout.placed) {
            for tooth in dfa.transitions(state).map(|(symbol, _)| offset(symbol)).chain([0]) {
                filled_in[index as usize + tooth] = turn;
            }
        }
        Self { staged, dfa, layout, filled_in, diagram: views::diagram(staged) }
    }

    fn is_taken(&self, index: usize, before_turn: u32) -> bool {
        self.filled_in.get(index).is_some_and(|&turn| turn < before_turn)
    }

    fn symbol(&self, symbol: Symbol) -> Phrase {
        word(self.dfa.alphabet(), &[symbol])
    }

    /// Whether the cell is a transition whose target is placed after it.
    fn is_postponed(&self, index: usize) -> bool {
        matches!(self.layout.cells.get(index), Some(&Cell::Transition { target, .. }) if self.filled_in[target as usize] > self.filled_in[index])
    }

    /// What the cell holds after `turn`. The targets of postponed transitions appear only at `FINISHED`.
    fn content(&self, index: usize, turn: u32) -> Phrase {
        match self.layout.cells.get(index).filter(|_| self.filled_in[index] <= turn) {
            None | Some(Cell::Empty) => Phrase::default(),
            Some(Cell::Fail) => say!("tarjan.fail"),
            Some(Cell::State { is_final: true }) => say!("tarjan.final"),
            Some(Cell::State { is_final: false }) => say!("tarjan.not-final"),
            Some(&Cell::Transition { label, .. }) if turn < FINISHED && self.is_postponed(index) => {
                self.symbol(label) + "→?"
            }
            Some(&Cell::Transition { label, target }) => self.symbol(label) + "→" + target as usize,
        }
    }

    /// The cells `shown` of the array, as they are after `turn`.
    fn array(&self, turn: u32, shown: Range<usize>, is_marked: impl Fn(usize) -> bool) -> Table<Phrase> {
        let row = shown.clone().map(|index| marked_if(is_marked(index), self.content(index, turn))).collect();
        let mut table = Table {
            fit: Fit::Array,
            ..Table::new(shown.clone().map(Phrase::from).collect(), vec![row]).with_key_columns(0)
        };
        let count = self.layout.cells.len();
        if shown.len() < count {
            table.notes.push(say!("tarjan.cells-shown", first = shown.start, last = shown.end - 1, count));
        }
        table
    }

    /// As `array`, with as many cells around `focus` as a step shows.
    fn array_around(&self, turn: u32, focus: usize, is_marked: impl Fn(usize) -> bool) -> Table<Phrase> {
        self.array(turn, window(self.layout.cells.len(), focus, MAX_CELLS), is_marked)
    }

    /// The automaton after `turn`, in which the states placed so far are labelled with their numbers.
    fn numbered(&self, turn: u32) -> Option<Diagram> {
        let mut diagram = self.diagram.clone()?;
        for &(state, index) in self.layout.placed.iter().take(turn as usize) {
            diagram.states[state.index()].label = Some(ScriptedText::plain(&index.to_string()));
        }
        Some(diagram)
    }

    /// Records the chapter on placing the combs. Consecutive states without transitions share a step.
    fn show(&self, recorder: &mut Recorder) {
        recorder.chapter(say!("tarjan.chapter"));
        if let Some(page) = recorder.method(say!("tarjan.idea"), say!("tarjan.code")) {
            page.paragraph(say!("tarjan.cells")).figure(Series::Input, self.diagram.clone());
        }
        let is_leaf = |&(state, _): &(DfaState, u32)| self.dfa.row(state).is_empty();
        let (mut first_free, mut turn) = (0, 0);
        for placed in self.layout.placed.chunk_by(|a, b| is_leaf(a) && is_leaf(b)) {
            let turns = turn + 1..=turn + placed.len() as u32;
            turn = *turns.end();
            while self.is_taken(first_free, turn) {
                first_free += 1;
            }
            let (state, index) = (placed[0].0, placed[0].1 as usize);
            let Some(page) = recorder.step(&[2, 3]) else { continue };
            let states = enumeration(placed.iter().map(|&(state, _)| state_name(self.staged, state)));
            let numbers = enumeration(placed.iter().map(|&(_, index)| Phrase::from(index as usize)));
            page.title(say!("tarjan.place", states, numbers, count = placed.len()));
            let is_placed = |other: u32| placed.iter().any(|(state, _)| state.0 == other);
            page.figure(
                Series::Input,
                highlighted_where(&self.numbered(turn), |other| is_placed(other.0), |from, _| is_placed(from.0)),
            );
            if is_leaf(&placed[0]) {
                page.paragraph(say!("tarjan.no-teeth", states, numbers, count = placed.len()));
                page.table(self.array_around(turn, index, |cell| {
                    self.filled_in.get(cell).is_some_and(|filled| turns.contains(filled))
                }));
            } else {
                self.slide_comb(state, first_free..index, turn, page);
            }
        }
        if let Some(first) = (0..self.layout.cells.len()).find(|&index| self.is_postponed(index))
            && let Some(page) = recorder.step(&[4])
        {
            page.title(say!("tarjan.targets.title")).paragraph(say!("tarjan.targets"));
            page.figure(Series::Input, self.numbered(FINISHED))
                .table(self.array_around(FINISHED, first, |index| self.is_postponed(index)));
        }
    }

    /// Describes how the comb of `state` is tried at each free cell in `tried`, and fits at the end of that range. The
    /// last few tries are drawn as rows under the array.
    fn slide_comb(&self, state: DfaState, tried: Range<usize>, turn: u32, page: &mut Draft) {
        /// The failed tries that get a row. More would repeat the same picture.
        const MAX_DRAWN: usize = 2;
        let (index, shown) = (tried.end, state_name(self.staged, state));
        let teeth: Vec<Symbol> = self.dfa.transitions(state).map(|(symbol, _)| symbol).collect();
        let failed: Vec<usize> = tried.filter(|&base| !self.is_taken(base, turn)).collect();
        let tries = if failed.len() > 6 {
            Phrase::from(failed[0]) + ", …, " + failed[failed.len() - 1]
        } else {
            enumeration(failed.iter().map(|&base| base.into()))
        };
        let offsets = enumeration(teeth.iter().map(|&symbol| self.symbol(symbol) + " (+" + offset(symbol) + ")"));
        let fit = match &failed[..] {
            [] => say!("tarjan.fits-at-once", index),
            _ => say!("tarjan.fits", tried = tries, index),
        };
        let is_open = teeth.iter().any(|&symbol| self.is_postponed(index + offset(symbol)));
        let reason = say!("tarjan.comb", state = shown, teeth = offsets, count = teeth.len()).then(fit);
        page.paragraph(if is_open { reason.then(say!("tarjan.open")) } else { reason });

        let cells = window(self.layout.cells.len(), index, MAX_CELLS);
        let mut table = self.array(turn - 1, cells.clone(), |_| false);
        for &base in failed[failed.len().saturating_sub(MAX_DRAWN)..].iter().chain([&index]) {
            let entry = |at: usize| -> TableCell<Phrase> {
                let tooth = teeth.iter().find(|&&symbol| base + offset(symbol) == at);
                match tooth {
                    _ if at < base || at > base + offset(teeth[teeth.len() - 1]) => toned(Tone::Void, ""),
                    None if at > base => toned(Tone::Spine, ""),
                    _ if base == index => toned(Tone::Marked, self.content(at, turn)),
                    Some(&symbol) if self.is_taken(at, turn) => toned(Tone::Clash, self.symbol(symbol)),
                    Some(&symbol) => cell(self.symbol(symbol)),
                    None => cell(self.content(index, turn)),
                }
            };
            table.rows.push(cells.clone().map(entry).collect::<Row>());
        }
        page.table(table);
    }

    /// Records the chapter and the exercise on the lookup, and gives the sentence that accepts or rejects the word.
    fn show_lookup(&self, query: &InputWord, recorder: &mut Recorder) -> Phrase {
        let (mut inspected, word) = (Vec::new(), query.shown(self.dfa.alphabet()));
        let verdict = match query.symbols() {
            Ok(symbols) if self.look_up(symbols, &mut inspected, recorder) => say!("run.accepted", word),
            Ok(_) => say!("run.rejected", word),
            Err(verdict) => verdict,
        };
        if let Some(mut exercise) = recorder.exercise(say!("lookup.chapter")) {
            let cells = (!inspected.is_empty())
                .then(|| say!("lookup.cells", cells = joined(inspected.into_iter().map(Phrase::from), ", ")));
            exercise
                .ask(say!("sheet.lookup"))
                .written_answer(cells.into_iter().rfold(verdict.clone(), |rest, first| first.then(rest)), 2);
        }
        verdict
    }

    /// Records a step for each symbol, adds the cells that it reads to `inspected`, and tells whether the word is
    /// accepted. The answer comes from the array alone; the DFA serves only to mark the figure.
    fn look_up(&self, symbols: &[Symbol], inspected: &mut Vec<usize>, recorder: &mut Recorder) -> bool {
        let (cells, alphabet, diagram) = (&self.layout.cells, self.dfa.alphabet(), self.numbered(FINISHED));
        recorder.chapter(say!("lookup.chapter"));
        if let Some(page) = recorder.method(say!("lookup.idea"), say!("lookup.code")) {
            page.figure(Series::Input, diagram.clone()).table(self.array_around(
                FINISHED,
                self.layout.start(),
                |index| index == self.layout.start(),
            ));
        }
        let (mut at, mut state) = (self.layout.start(), self.dfa.start());
        for (read, &symbol) in symbols.iter().enumerate() {
            let cell = at + offset(symbol);
            inspected.push(cell);
            let (next, outcome) = match cells.get(cell) {
                Some(&Cell::Transition { label, target }) if label == symbol => {
                    (Some(target as usize), say!("lookup.match", target = target as usize))
                }
                Some(&Cell::Transition { label, .. }) => (None, say!("lookup.other-label", label = self.symbol(label))),
                Some(_) => (None, say!("lookup.no-transition")),
                None => (None, say!("lookup.outside")),
            };
            let target = self.dfa.next(state, symbol);
            if let Some(page) = recorder.step(if next.is_some() { &[3, 4] } else { &[3, 5] }) {
                page.title(say!("sets.read", symbol = self.symbol(symbol)))
                    .input(progress_line(alphabet, symbols, read));
                page.paragraph(
                    say!("lookup.inspect", at, symbol = self.symbol(symbol), offset = offset(symbol), cell)
                        .then(outcome),
                );
                page.figure(
                    Series::Input,
                    with_highlights(self.staged, &diagram, [state], target.map(|to| (state, [symbol], to))),
                );
                page.table(self.array_around(FINISHED, at, |index| index == at || index == cell));
            }
            let Some(both) = next.zip(target) else { return false };
            (at, state) = both;
        }
        inspected.push(at);
        let is_final = cells[at] == Cell::State { is_final: true };
        if let Some(page) = recorder.step(&[6]) {
            page.title(say!("lookup.end.title")).input(progress_line(alphabet, symbols, symbols.len()));
            page.paragraph(if is_final { say!("lookup.final", at) } else { say!("lookup.not-final", at) });
            page.figure(Series::Input, with_highlights(self.staged, &diagram, [state], views::no_edges()));
            page.table(self.array_around(FINISHED, at, |index| index == at));
        }
        is_final
    }
}
