//! The lesson on the Myhill–Nerode classes of a language, and on suffixes that distinguish them.

use std::sync::Arc;

use super::pairs;
use crate::automaton::{Dfa, DfaState, Symbol};
use crate::explain::draft::{Draft, Fallback, Series};
use crate::explain::lettered_dfa::breadth_first;
use crate::explain::notation::{code, enumeration, label, spelled, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Fit, Row, Table, Tone, cell, marked_if, window};
use crate::explain::views::{self, hide_undiscovered, with_highlights};
use crate::explain::words::listing::listing;
use crate::figure::Diagram;
use crate::pipeline::{Block, Body, NamedDfa, Stage, Staged};
use crate::source::Problem;
use crate::textbook::nerode::{Classes, Extension, classify};
use crate::textbook::pairs::fill;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let limits = request.limits();
    let page = recorder.task(say!("nerode.task"));
    match &block.body {
        // The recorder puts the expression on every page already.
        Body::Graph(_) if block.is_regex => {}
        Body::Lexicon(_) => _ = page.input(listing(&*block.minimal(limits)?)),
        _ => _ = page.automaton(Series::Input, &block.at(Stage::Source, request.stage_options)?),
    }
    let mut language = NamedDfa::numbered(block.minimal(limits)?);
    language.complete(limits)?;
    let language = Arc::new(breadth_first(&language.dfa).0);
    // The figures of the steps name each state after its class, so a first pass finds those names.
    let words = classify(&language, limits, |_, _| {})?.words;
    let names = words.iter().map(|word| format!("[{}]", spelled(language.alphabet(), word))).collect();
    let staged = Staged::of_dfa("", Stage::Min, NamedDfa { dfa: language.clone(), names: Some(names) });
    let narrator = NerodeNarrator { diagram: views::lead_diagram(&staged), staged: &staged, language: &language };

    recorder.method(say!("nerode.idea"), say!("nerode.code"));
    let classes = classify(&language, limits, |extension, classes| match extension {
        None => narrator.show_beginning(classes, recorder),
        Some(extension) => {
            if let Some(page) = recorder.step(if extension.is_new { &[2, 4] } else { &[2, 3] }) {
                narrator.describe(&extension, classes, page);
            }
        }
    })?;
    let result = say!("nerode.result", count = classes.words.len());
    if let Some(page) = recorder.result(result.clone()) {
        page.paragraph(say!("nerode.automaton"));
        page.figure_or(Series::Work, narrator.diagram.clone(), Fallback::Table(views::table(&staged)));
        page.table(narrator.table(&classes, |_, _| false, 0));
    }
    narrator.set_exercises(result, recorder);
    Ok(())
}

/// Describes how the classes are found.
struct NerodeNarrator<'a> {
    /// The complete minimal DFA, with each state named after its class.
    staged: &'a Staged,
    /// The transitions of `staged`.
    language: &'a Dfa,
    diagram: Option<Diagram>,
}

impl NerodeNarrator<'_> {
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
        hide_undiscovered(&mut diagram, 1, |_, _| true);
        page.figure(Series::Work, diagram).table(self.table(classes, |_, _| true, 0));
    }

    fn describe(
        &self,
        &Extension { from, symbols, to, is_new, lookalike }: &Extension,
        classes: &Classes,
        page: &mut Draft,
    ) {
        let extended = |symbol: &Symbol| [&classes.words[from][..], &[*symbol]].concat();
        let (first, last_suffix) = (extended(&symbols[0]), classes.suffixes.len() - 1);
        let completed = |class: usize| self.word(&[&classes.words[class][..], &classes.suffixes[last_suffix]].concat());
        let (word, class) = (self.word(&first), self.class(to));
        let reason = match lookalike {
            Some(lookalike) => {
                let (inside, outside) =
                    if classes.completes[to][last_suffix] { (to, lookalike) } else { (lookalike, to) };
                let (other, suffix) = (self.word(&classes.words[lookalike]), self.word(&classes.suffixes[last_suffix]));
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
            /// With more symbols than this, the symbols are listed in place of the words.
            const MAX_LISTED: usize = 4;
            match symbols.len() <= MAX_LISTED {
                true => say!(
                    "nerode.likewise",
                    words = enumeration(symbols[1..].iter().map(|symbol| self.word(&extended(symbol))))
                ),
                false => {
                    say!("nerode.likewise-symbols", symbols = code(&label(self.language.alphabet(), &symbols[1..])))
                }
            }
        });
        page.title(say!("nerode.extend.title", word)).paragraph(likewise.into_iter().fold(reason, Phrase::then));

        let (source, target) = (DfaState::new(from), DfaState::new(to));
        let mut diagram = with_highlights(
            self.staged,
            &self.diagram,
            [target],
            symbols.iter().map(|&symbol| (source, [symbol], target)),
        );
        let first_symbol =
            |to: usize| self.language.transitions(source).find(|edge| edge.1.index() == to).map(|edge| edge.0);
        hide_undiscovered(&mut diagram, classes.words.len(), |p, q| (p, first_symbol(q)) > (from, Some(symbols[0])));
        let is_marked = |class, suffix| match lookalike {
            Some(lookalike) => suffix == last_suffix && (class == to || class == lookalike),
            None => class == to,
        };
        let mut table = self.table(classes, is_marked, to);
        // A word that joins a known class gets a row beneath that of the class, to show that the two rows agree.
        if let Some(row) = table.rows.iter().position(|row| !is_new && row[1].tone == Tone::Marked) {
            let own = [&[cell(Phrase::from("≡ ") + self.word(&first))], &table.rows[row][1..]].concat();
            table.rows.insert(row + 1, own);
        }
        page.figure(Series::Work, diagram).table(table);
    }

    /// The table with a row for each class and a column for each suffix. `is_marked` takes a class and a suffix.
    fn table(&self, classes: &Classes, is_marked: impl Fn(usize, usize) -> bool, focus: usize) -> Table<Phrase> {
        /// About as many columns as fit a page. The latest suffixes are shown.
        const MAX_SUFFIXES: usize = 16;
        let shown = window(classes.suffixes.len(), classes.suffixes.len() - 1, MAX_SUFFIXES);
        let header = [say!("column.word")]
            .into_iter()
            .chain(shown.clone().map(|suffix| code("·") + self.word(&classes.suffixes[suffix])));
        let row = |class: usize| -> Row {
            let entry =
                |suffix| marked_if(is_marked(class, suffix), if classes.completes[class][suffix] { "✓" } else { "–" });
            [cell(self.word(&classes.words[class]))].into_iter().chain(shown.clone().map(entry)).collect()
        };
        let mut table = Table { fit: Fit::Even, ..Table::windowed(header.collect(), classes.words.len(), focus, row) };
        let count = classes.suffixes.len() - shown.len();
        table.notes.extend((count > 0).then(|| say!("table.columns-left-out", count)));
        table
    }

    /// Records the two parts of the sheet: the classes, and a suffix for each pair of them.
    fn set_exercises(&self, result: Phrase, recorder: &mut Recorder) {
        if let Some(mut exercise) = recorder.exercise(say!("sheet.classes.title")) {
            exercise.ask(say!("sheet.classes")).table(views::table(self.staged), 0).written_answer(result, 1);
        }
        if self.language.state_count() > 1
            && let Some(mut exercise) = recorder.exercise(say!("sheet.suffixes-apart.title"))
        {
            let triangle = (self.language.state_count() <= pairs::MAX_STATES).then(|| {
                let marks = fill(self.language, |_, _, _| {});
                pairs::triangle(self.language, &marks, |class| self.class(class.index()), None, true)
            });
            exercise.ask(say!("sheet.suffixes-apart")).triangle_without_headings(triangle);
        }
    }
}
