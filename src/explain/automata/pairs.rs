//! The chapter on the table-filling algorithm, with a step for each pass over the triangular table of pairs.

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

/// A larger triangle does not fit a page.
pub const MAX_STATES: usize = 25;

/// Records the chapter. `dfa` is the complete DFA of `staged`. If unreachable states were dropped, the sheet gets no
/// prepared table, since its headings would reveal which states those are.
pub fn show(staged: &Staged, dfa: &Dfa, diagram: Option<Diagram>, has_dropped_states: bool, recorder: &mut Recorder) {
    if dfa.state_count() < 2 {
        return;
    }
    recorder.chapter(say!("pairs.chapter"));
    if dfa.state_count() > MAX_STATES {
        return recorder.omission(say!("pairs.too-large.title"), say!("pairs.too-large", most = MAX_STATES));
    }
    let name = |state: DfaState| state_name(staged, state);
    if let Some(page) = recorder.method(say!("pairs.idea"), say!("pairs.code")) {
        page.figure(Series::Work, diagram.clone());
    }
    let shown = |(p, q): Pair| pair(name(p), name(q));
    let marks = fill(dfa, |number, marked, marks| {
        let is_last = number > 0 && marked.is_empty();
        let Some(page) = recorder.step(if number == 0 {
            &[1]
        } else if is_last {
            &[4, 5]
        } else {
            &[2, 3]
        }) else {
            return;
        };
        let example =
            marked.first().and_then(|&(p, q)| Some((p, q, marks.mark(p, q).filter(|mark| !mark.is_empty())?)));
        let (reason, figure) = match (example, &marks.open_pairs(dfa)[..]) {
            (Some((p, q, mark)), _) => {
                let [to_p, to_q] = [p, q].map(|from| dfa.next(from, mark[0]).unwrap_or(from));
                let [symbol, rest, word] = [&mark[..1], &mark[1..], mark].map(|part| word(dfa.alphabet(), part));
                let reason =
                    say!("pairs.mark", pair = shown((p, q)), symbol, targets = shown((to_p, to_q)), rest, word);
                let likewise = (marked.len() > 1).then(|| say!("pairs.likewise", count = marked.len() - 1));
                let figure = with_highlights(staged, &diagram, [p, q], [(p, &mark[..1], to_p), (q, &mark[..1], to_q)]);
                (likewise.into_iter().fold(reason, Phrase::then), figure)
            }
            _ if number == 0 => (say!("pairs.first"), diagram.clone()),
            (None, []) => (say!("pairs.all-marked"), diagram.clone()),
            (None, open) => {
                (say!("pairs.stable", pairs = enumeration(open.iter().copied().map(shown))), diagram.clone())
            }
        };
        page.title(say!("pairs.pass", number)).paragraph(reason).figure(Series::Work, figure);
        page.table(triangle(dfa, marks, name, Some(number), is_last));
    });
    if let Some(mut exercise) = recorder.exercise(say!("pairs.chapter")) {
        let table = triangle(dfa, &marks, name, None, true);
        exercise.ask(say!("sheet.pairs"));
        if has_dropped_states {
            exercise.table_or_canvas(Some(table))
        } else {
            exercise.table(table, 1)
        };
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
