//! The chapter on the table-filling algorithm, with a step for each pass over the triangular table of pairs.

use super::task::after_instructions;
use crate::automaton::{Dfa, DfaState};
use crate::explain::draft::Series;
use crate::explain::notation::{enumeration, pair, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::{Fit, Row, Table, Tone, cell, marked_if, toned};
use crate::explain::views::{state_name, with_highlights};
use crate::figure::Diagram;
use crate::pipeline::Staged;
use crate::textbook::pairs::{Pair, PairTable, fill};
use crate::textbook::refinement::Partition;

/// A larger triangle does not fit a page.
pub const MAX_STATES: usize = 25;

/// The table of pairs for one DFA.
pub struct PairsChapter<'a> {
    pub staged: &'a Staged,
    /// The transitions of `staged`, which is complete.
    pub dfa: &'a Dfa,
    pub series: Series,
    pub diagram: Option<Diagram>,
    /// Whether the sheet must not list the states, since finding them is a part of the task.
    pub hides_headings: bool,
}

impl PairsChapter<'_> {
    /// Records the passes of a lesson that has no other method, and has introduced this one. The exercise takes the
    /// `instructions`. Gives the classes, or `None` if there is no table.
    pub fn show_alone(&self, instructions: &mut Vec<Phrase>, recorder: &mut Recorder) -> Option<Partition> {
        self.has_table(recorder).then(|| self.show_passes(2, instructions, recorder).classes(self.dfa))
    }

    /// Records the chapter that finds the classes of the refinement once more.
    pub fn show_after_refinement(&self, recorder: &mut Recorder) {
        recorder.chapter(say!("pairs.chapter"));
        if self.has_table(recorder) {
            if let Some(page) = recorder.method(say!("pairs.idea"), say!("pairs.code")) {
                page.figure(self.series, self.diagram.clone());
            }
            self.show_passes(1, &mut Vec::new(), recorder);
        }
    }

    /// Whether there are any pairs, and their table fits a page. If it does not fit, a page says so.
    fn has_table(&self, recorder: &mut Recorder) -> bool {
        if self.dfa.state_count() > MAX_STATES {
            recorder.omission(say!("pairs.too-large.title"), say!("pairs.too-large", most = MAX_STATES));
        }
        (2..=MAX_STATES).contains(&self.dfa.state_count())
    }

    /// Records the passes and the exercise. The line `first_line` of the pseudocode makes the first marks.
    fn show_passes(&self, first_line: usize, instructions: &mut Vec<Phrase>, recorder: &mut Recorder) -> PairTable {
        let Self { staged, dfa, series, ref diagram, .. } = *self;
        let name = |state: DfaState| state_name(staged, state);
        let shown = |(p, q): Pair| pair(name(p), name(q));
        let marks = fill(dfa, |number, marked, marks| {
            let is_last = number > 0 && marked.is_empty();
            let lines = match (number, is_last) {
                (0, _) => first_line..=first_line,
                (_, false) => first_line + 1..=first_line + 2,
                (_, true) => first_line + 3..=5,
            };
            let Some(page) = recorder.step(&Vec::from_iter(lines)) else { return };
            let example =
                marked.first().and_then(|&(p, q)| Some((p, q, marks.mark(p, q).filter(|mark| !mark.is_empty())?)));
            let (reason, figure) = match (example, &marks.open_pairs(dfa)[..]) {
                (Some((p, q, mark)), _) => {
                    let [to_p, to_q] = [p, q].map(|from| dfa.next(from, mark[0]).unwrap_or(from));
                    let [symbol, rest, word] = [&mark[..1], &mark[1..], mark].map(|part| word(dfa.alphabet(), part));
                    let reason =
                        say!("pairs.mark", pair = shown((p, q)), symbol, targets = shown((to_p, to_q)), rest, word);
                    let likewise = (marked.len() > 1).then(|| say!("pairs.likewise", count = marked.len() - 1));
                    let figure =
                        with_highlights(staged, diagram, [p, q], [(p, &mark[..1], to_p), (q, &mark[..1], to_q)]);
                    (likewise.into_iter().fold(reason, Phrase::then), figure)
                }
                _ if number == 0 => (say!("pairs.first"), diagram.clone()),
                (None, []) => (say!("pairs.all-marked"), diagram.clone()),
                (None, open) => {
                    (say!("pairs.stable", pairs = enumeration(open.iter().copied().map(shown))), diagram.clone())
                }
            };
            page.title(say!("pairs.pass", number)).paragraph(reason).figure(series, figure);
            page.table(triangle(dfa, marks, name, Some(number), is_last));
        });
        if let Some(mut exercise) = recorder.exercise(say!("pairs.chapter")) {
            let table = triangle(dfa, &marks, name, None, true);
            exercise.ask(after_instructions(instructions, say!("sheet.pairs")));
            if self.hides_headings {
                exercise.triangle_without_headings(Some(table))
            } else {
                exercise.table(table, 1)
            };
        }
        marks
    }
}

/// The table, with each pair's distinguishing word. The words that `pass` found are marked. Once the table
/// `is_complete`, the pairs without a word show `≡`.
pub fn triangle(
    dfa: &Dfa,
    marks: &PairTable,
    name: impl Fn(DfaState) -> Phrase,
    pass: Option<usize>,
    is_complete: bool,
) -> Table<Phrase> {
    let columns = dfa.states().take(dfa.state_count() - 1);
    let row = |q: DfaState| -> Row {
        let entries = columns.clone().map(|p| match marks.mark(p, q) {
            _ if p >= q => toned(Tone::Void, ""),
            Some(mark) => marked_if(Some(mark.len()) == pass, word(dfa.alphabet(), mark)),
            None if is_complete => marked_if(pass.is_some(), "≡"),
            None => cell(""),
        });
        [cell(name(q))].into_iter().chain(entries).collect()
    };
    let header = ["".into()].into_iter().chain(columns.clone().map(&name));
    Table { fit: Fit::Even, ..Table::new(header.collect(), dfa.states().skip(1).map(row).collect()) }
}
