//! The lesson on minimizing a trie bottom-up with a register. Each state is a step.

use super::listing::{WordLine, key_of_symbol, listing};
use super::register_narrator::{RegisterNarrator, name};
use crate::explain::draft::{Fallback, Series};
use crate::explain::notation::spelled_keys;
use crate::explain::phrase::say;
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::trace_table::TraceTable;
use crate::explain::views::{self, size_of};
use crate::lexicon::KeyKind;
use crate::pipeline::{Block, Stage};
use crate::source::Problem;
use crate::textbook::register::Lexicon;
use crate::textbook::trie::{Next, Step, minimize};

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(Stage::Trie, request.stage_options)?;
    let trie = &staged.to_dfa()?.dfa;
    let page = recorder.task(say!("trie.task", size = size_of(&staged))).input(listing(trie));
    page.figure_or(Series::Work, views::lead_diagram(&staged), Fallback::EdgeTable);
    if let Some(page) = recorder.method(say!("trie.idea"), say!("trie.code")) {
        page.paragraph(say!("trie.order")).legend(say!("words.legend"));
    }
    let (mut lexicon, keys) = (Lexicon::of_trie(trie, key_of_symbol(trie)), KeyKind::of_alphabet(trie.alphabet()));
    let (mut register, words) = (RegisterNarrator::new(&lexicon, &keys, recorder), WordLine::of(trie));
    let mut trace = TraceTable::new(vec![say!("column.state"), say!("column.signature"), say!("column.fate")]);
    minimize(&mut lexicon, |Step { decision, word, next }, lexicon| {
        trace.record(register.recorder, || {
            let outcome = decision.replacement.map_or(say!("fate.stays"), |by| say!("fate.goes", by = name(by)));
            let signature = register.signature(decision.replacement.unwrap_or(decision.state), lexicon);
            vec![name(decision.state), signature, outcome]
        });
        register.show_decision(decision, if decision.replacement.is_some() { 2 } else { 3 }, lexicon, || {
            let outlook = match next {
                Next::Parent => None,
                Next::SiblingUnder(waiting) => Some(say!("trie.waiting", waiting = name(waiting))),
                Next::End => Some(say!("trie.last-branch")),
            };
            (words.marking(&spelled_keys(&keys, word)), outlook)
        });
    });
    if let Some(mut exercise) = register.recorder.exercise(say!("sheet.register.title")) {
        exercise.ask(say!("sheet.trie")).table(trace.full().with_short_columns(1), 0);
    }
    register.ask_for_drawing(&lexicon);
    register.conclude(&lexicon, false);
    Ok(())
}
