//! The classes of Myhill and Nerode, with the suffixes that tell them apart.

use std::sync::Arc;

use super::pairs;
use crate::automaton::{Dfa, DfaState, Symbol};
use crate::explain::draft::{Draft, Series, StandIn};
use crate::explain::letters::breadth_first;
use crate::explain::notation::{all_of, code, label, spelled, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Fit, Row, Table, Tone, cell, marked_if, window};
use crate::explain::views::{self, lit};
use crate::explain::words::listing::listing;
use crate::figure::{Diagram, Mark};
use crate::pipeline::{Block, Body, NamedDfa, Stage, Staged};
use crate::source::Problem;
use crate::textbook::nerode::{Classes, Extension, classify};
use crate::textbook::pairs::fill;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let limits = request.limits();
    let page = recorder.task(say!("nerode.task"));
    match &block.body {
        // Every page shows an expression.
        Body::Graph(_) if block.is_regex => {}
        Body::Lexicon(_) => _ = page.input(listing(&*block.minimal(limits)?)),
        _ => _ = page.automaton(Series::Input, &block.at(Stage::Source, request.stage_options)?),
    }
    let mut language = NamedDfa::numbered(block.minimal(limits)?);
    language.complete(limits)?;
    let language = Arc::new(breadth_first(&language.dfa).0);
    let words = classify(&language, limits, |_, _| {})?.words;
    let names = words.iter().map(|word| format!("[{}]", spelled(language.alphabet(), word))).collect();
    let staged = Staged::of_dfa("", Stage::Min, NamedDfa { dfa: language.clone(), names: Some(names) });
    let story = Story { diagram: views::leading(&staged), staged: &staged, language: &language };

    recorder.method(say!("nerode.idea"), say!("nerode.code"));
    let classes = classify(&language, limits, |extension, classes| match extension {
        None => story.show_beginning(classes, recorder),
        Some(extension) => {
            if let Some(page) = recorder.step(if extension.is_new { &[2, 4] } else { &[2, 3] }) {
                story.describe(&extension, classes, page);
            }
        }
    })?;
    let result = say!("nerode.result", count = classes.words.len());
    if let Some(page) = recorder.result(result.clone()) {
        page.paragraph(say!("nerode.automaton"));
        page.figure_or(Series::Work, story.diagram.clone(), StandIn::Table(views::table(&staged)));
        page.table(story.table(&classes, |_, _| false, 0));
    }
    story.set_exercises(result, recorder);
    Ok(())
}

struct Story<'a> {
    /// A state per class, named after its word.
    staged: &'a Staged,
    language: &'a Dfa,
    diagram: Option<Diagram>,
}

impl Story<'_> {
    fn word(&self, symbols: &[Symbol]) -> Phrase {
        word(self.language.alphabet(), symbols)
    }

    fn class(&self, class: usize) -> Phrase {
        views::state_name(self.staged, DfaState::new(class))
    }

    fn show_beginning(&self, classes: &Classes, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[1]) else { return };
        let membership = if classes.completes[0][0] { say!("nerode.first-in") } else { say!("nerode.first-out") };
        page.title(say!("nerode.first.title")).paragraph(membership);
        let mut diagram = self.diagram.clone();
        if let Some(diagram) = &mut diagram {
            hide(diagram, 1, |_, _| true);
        }
        page.figure(Series::Work, diagram).table(self.table(classes, |_, _| true, 0));
    }

    fn describe(
        &self,
        &Extension { from, symbols, to, is_new, rival }: &Extension,
        classes: &Classes,
        page: &mut Draft,
    ) {
        let extended = |symbol: &Symbol| [&classes.words[from][..], &[*symbol]].concat();
        let (first, last_suffix) = (extended(&symbols[0]), classes.suffixes.len() - 1);
        let completed = |class: usize| self.word(&[&classes.words[class][..], &classes.suffixes[last_suffix]].concat());
        let (word, class) = (self.word(&first), self.class(to));
        let reason = match rival {
            Some(rival) => {
                let (inside, outside) = if classes.completes[to][last_suffix] { (to, rival) } else { (rival, to) };
                let (other, suffix) = (self.word(&classes.words[rival]), self.word(&classes.suffixes[last_suffix]));
                say!(
                    "nerode.parted",
                    word,
                    other,
                    suffix,
                    inside = completed(inside),
                    outside = completed(outside),
                    class
                )
            }
            None if is_new => say!("nerode.new", word, class),
            None => say!("nerode.known", word, other = self.word(&classes.words[to]), class),
        };
        let likewise = (symbols.len() > 1).then(|| {
            const MOST_LISTED: usize = 4;
            match symbols.len() <= MOST_LISTED {
                true => say!(
                    "nerode.likewise",
                    words = all_of(symbols[1..].iter().map(|symbol| self.word(&extended(symbol))))
                ),
                false => {
                    say!("nerode.likewise-symbols", symbols = code(&label(self.language.alphabet(), &symbols[1..])))
                }
            }
        });
        page.title(say!("nerode.extend.title", word)).paragraph(likewise.into_iter().fold(reason, Phrase::then));

        let (source, target) = (DfaState::new(from), DfaState::new(to));
        let mut diagram =
            lit(self.staged, &self.diagram, [target], symbols.iter().map(|&symbol| (source, [symbol], target)));
        let first_symbol =
            |to: usize| self.language.transitions(source).find(|edge| edge.1.index() == to).map(|edge| edge.0);
        if let Some(diagram) = &mut diagram {
            hide(diagram, classes.words.len(), |p, q| (p, first_symbol(q)) > (from, Some(symbols[0])));
        }
        let is_marked = |class, suffix| match rival {
            Some(rival) => suffix == last_suffix && (class == to || class == rival),
            None => class == to,
        };
        let mut table = self.table(classes, is_marked, to);
        // The word's own row, beneath that of its class.
        if let Some(row) = table.rows.iter().position(|row| !is_new && row[1].tone == Tone::Marked) {
            let own = [&[cell(Phrase::from("≡ ") + self.word(&first))], &table.rows[row][1..]].concat();
            table.rows.insert(row + 1, own);
        }
        page.figure(Series::Work, diagram).table(table);
    }

    /// A row per class and a column per suffix.
    fn table(&self, classes: &Classes, is_marked: impl Fn(usize, usize) -> bool, focus: usize) -> Table<Phrase> {
        const MOST_SUFFIXES: usize = 16;
        let shown = window(classes.suffixes.len(), classes.suffixes.len() - 1, MOST_SUFFIXES);
        let header = [say!("column.word")]
            .into_iter()
            .chain(shown.clone().map(|suffix| code("·") + self.word(&classes.suffixes[suffix])));
        let row = |class: usize| -> Row {
            let entry =
                |suffix| marked_if(is_marked(class, suffix), if classes.completes[class][suffix] { "✓" } else { "–" });
            [cell(self.word(&classes.words[class]))].into_iter().chain(shown.clone().map(entry)).collect()
        };
        let mut table = Table { fit: Fit::Even, ..Table::around(header.collect(), classes.words.len(), focus, row) };
        let count = classes.suffixes.len() - shown.len();
        table.notes.extend((count > 0).then(|| say!("table.columns-left-out", count)));
        table
    }

    fn set_exercises(&self, result: Phrase, recorder: &mut Recorder) {
        if let Some(mut form) = recorder.exercise(say!("sheet.classes.title")) {
            form.ask(say!("sheet.classes")).table(views::table(self.staged), 0).words(result, 1);
        }
        if self.language.state_count() > 1
            && let Some(mut form) = recorder.exercise(say!("sheet.suffixes-apart.title"))
        {
            let triangle = (self.language.state_count() <= pairs::MOST_STATES).then(|| {
                let marks = fill(self.language, |_, _, _| {});
                pairs::triangle(self.language, &marks, |class| self.class(class.index()), None, true)
            });
            form.ask(say!("sheet.suffixes-apart")).free_table(triangle);
        }
    }
}

/// Hides the classes that have not turned up, and the arrows that are still to come.
fn hide(diagram: &mut Diagram, known: usize, is_to_come: impl Fn(usize, usize) -> bool) {
    for state in &mut diagram.states[known..] {
        state.mark = Mark::Hidden;
    }
    for edge in diagram.edges.iter_mut().filter(|edge| is_to_come(edge.from, edge.to)) {
        edge.mark = Mark::Hidden;
    }
}
