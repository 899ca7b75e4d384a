//! Minimizing a trie bottom-up with a register: a step for each branch, from its leaf back.

use super::chronicle::{Chronicle, Narration};
use super::listing;
use crate::automaton::DfaState;
use crate::explain::Request;
use crate::explain::illustrate::Series;
use crate::explain::notation::{key_word, numbered};
use crate::explain::phrase::say;
use crate::explain::table::Table;
use crate::explain::views::{self, size_of};
use crate::explain::writer::Writer;
use crate::lexicon::{Editor, Key};
use crate::pipeline::{Block, Stage};
use crate::source::Problem;

pub fn teach(block: &Block, request: &Request, writer: &mut Writer) -> Result<(), Problem> {
    let staged = block.at(Stage::Trie, request.options)?;
    let trie = &staged.to_dfa()?.dfa;
    let page = writer.page(say!("task")).paragraph(say!("trie.task", words = listing(trie), size = size_of(&staged)));
    page.figure_or_table(Series::Dfa, views::diagram(&staged));
    if request.blank {
        let header = vec![say!("column.state"), say!("column.signature"), say!("column.fate")];
        let table = Table::to_fill(header, (1..trie.state_count()).map(|_| "".into())).with_keys(0);
        writer.page(say!("sheet.register.title")).paragraph(say!("sheet.trie")).table(table);
        writer.page(say!("sheet.minimal.title")).paragraph(say!("sheet.minimal")).canvas();
        return Ok(());
    }
    writer.page(say!("method")).paragraph(say!("trie.idea")).paragraph(say!("trie.order")).legend(say!("words.legend"));
    let mut editor = Editor::unregistered(trie);
    let mut chronicle = Chronicle::new(&editor, writer);
    let (mut path, mut word): (Vec<DfaState>, Vec<Key>) = (vec![DfaState(0)], Vec::new());
    let mut next = editor.nodes().transitions(DfaState(0)).first().copied();
    while next.is_some() {
        while let Some((key, child)) = next {
            word.push(key);
            path.push(child);
            next = editor.nodes().transitions(child).first().copied();
        }
        // The deepest state that still has a child to visit must wait for it.
        let later_child = |depth: usize| {
            let edges = editor.nodes().transitions(path[depth]);
            edges.get(edges.partition_point(|&(key, _)| key <= word[depth])).copied()
        };
        let fork = (0..word.len()).rfind(|&depth| later_child(depth).is_some()).unwrap_or(0);
        next = later_child(fork);
        editor.minimize_along(&path[fork..], &word[fork..], &mut |change, editor: &Editor| {
            chronicle.note(change, editor)
        });
        chronicle.step(&editor, |_| {
            let (leaf, waiting) = (numbered(path[word.len()].0), numbered(path[fork].0));
            Narration {
                title: say!("trie.branch.title", word = key_word(editor.keys(), &word)),
                opening: if next.is_some() {
                    say!("trie.branch", leaf, waiting)
                } else {
                    say!("trie.last-branch", leaf)
                },
                closing: None,
            }
        });
        path.truncate(fork + 1);
        word.truncate(fork);
    }
    chronicle.conclude(&editor);
    Ok(())
}
