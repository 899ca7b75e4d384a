//! Minimizing a trie bottom-up with a register: a step for each branch, from its leaf back.

use super::chronicle::{Chronicle, Narration, name};
use super::listing::{WordLine, letters, listing};
use crate::explain::draft::{Series, StandIn};
use crate::explain::ledger::Ledger;
use crate::explain::notation::spelled_keys;
use crate::explain::phrase::say;
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::views::{self, size_of};
use crate::lexicon::Keys;
use crate::pipeline::{Block, Stage};
use crate::source::Problem;
use crate::textbook::register::Lexicon;
use crate::textbook::trie::{Step, minimize};

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(Stage::Trie, request.stage_options)?;
    let trie = &staged.to_dfa()?.dfa;
    let page = recorder.task(say!("trie.task", size = size_of(&staged))).input(listing(trie));
    page.figure_or(Series::Work, views::leading(&staged), StandIn::Arrows);
    if let Some(page) = recorder.method(say!("trie.idea"), say!("trie.code")) {
        page.paragraph(say!("trie.order")).legend(say!("words.legend"));
    }
    let (mut lexicon, keys) = (Lexicon::of_trie(trie, letters(trie)), Keys::of_alphabet(trie.alphabet()));
    let (mut chronicle, words) = (Chronicle::new(&lexicon, &keys, recorder), WordLine::of(trie));
    let mut ledger = Ledger::new(vec![say!("column.state"), say!("column.signature"), say!("column.fate")]);
    minimize(&mut lexicon, |step, lexicon| match step {
        Step::Judged(fate) => {
            chronicle.note(fate, lexicon);
            ledger.record(chronicle.recorder, || {
                let outcome = fate.replacement.map_or(say!("fate.stays"), |by| say!("fate.goes", by = name(by)));
                vec![name(fate.state), chronicle.signature(fate.state, lexicon), outcome]
            });
        }
        Step::BranchDone { word, waiting } => chronicle.step(&[2, 3], lexicon, &[], |chronicle| {
            let rest =
                waiting.map_or(say!("trie.last-branch"), |waiting| say!("trie.waiting", waiting = name(waiting)));
            Narration {
                title: say!("trie.branch.title", word = chronicle.word(word)),
                input: words.marking(&spelled_keys(&keys, word)),
                reason: chronicle.fates().then(rest),
            }
        }),
    });
    if let Some(mut form) = chronicle.recorder.exercise(say!("sheet.register.title")) {
        form.ask(say!("sheet.trie")).table(ledger.whole().with_short_columns(1), 0);
    }
    chronicle.ask_for_drawing(&lexicon);
    chronicle.conclude(&lexicon);
    Ok(())
}
