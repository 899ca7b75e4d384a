//! Generates exercises on lexicons and texts.

use std::collections::BTreeSet;

use super::random::Random;
use super::spec::ExerciseSpec;
use crate::automaton::{Dfa, Limits, Stopped};
use crate::lexicon::{Key, KeyKind, LexiconBuilder, SuffixAutomaton, SuffixStep, trie};
use crate::tarjan::{Cell, TextbookTable};
use crate::textbook::edit::{Step, delete, insert};
use crate::textbook::register::{Decision, Lexicon};

const LETTERS: &str = "abcd";

/// Up to `count` sorted words, made of a few stems and endings so that they share prefixes and suffixes.
fn words(random: &mut Random, count: usize) -> Vec<String> {
    let stems: Vec<String> = (0..3).map(|_| random.word(LETTERS, 1..=2)).collect();
    let endings: Vec<String> = (0..3).map(|_| random.word(LETTERS, 1..=2)).collect();
    let words: BTreeSet<String> =
        (0..count).map(|_| format!("{}{}", random.pick(&stems), random.pick(&endings))).collect();
    words.into_iter().collect()
}

fn minimal(words: &[String]) -> Result<Dfa, Stopped> {
    let mut builder = LexiconBuilder::new(KeyKind::Chars, Limits::default());
    words.iter().try_for_each(|word| builder.add(word))?;
    builder.finish()
}

fn keys(word: &str) -> Vec<Key> {
    word.chars().map(|letter| Key(letter.into())).collect()
}

fn lexicon(words: &[String], edits: impl IntoIterator<Item = String>, word: Option<String>) -> ExerciseSpec {
    let statements = std::iter::once(format!("words {}", words.join(", "))).chain(edits).collect();
    ExerciseSpec { kind: "lexicon", statements, word, operands: Vec::new() }
}

/// Five words whose trie has 11 to 14 states, of which more merge than just the leaves.
pub fn for_construction(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let words = words(random, 6);
    let minimal = minimal(&words)?;
    let trie = trie(&minimal, Limits::default())?;
    let leaves = trie.rows().iter().filter(|row| row.is_empty()).count();
    let inner_merges = (trie.state_count() - leaves) - (minimal.state_count() - 1);
    let is_suitable = words.len() == 5 && (11..=14).contains(&trie.state_count()) && inner_merges >= 2;
    Ok(is_suitable.then(|| lexicon(&words, [], None)))
}

/// An insertion and a deletion that each need a clone, and of which one leads to a merge.
pub fn for_edit(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let mut words = words(random, 6);
    if words.len() != 5 {
        return Ok(None);
    }
    let inserted = words.remove(random.below(words.len()));
    let deleted = random.pick(&words).clone();
    let dfa = minimal(&words)?;
    let letters = KeyKind::of_symbols(dfa.alphabet());
    let mut edited = Lexicon::of_minimal(&dfa, |symbol| letters[symbol.index()]);
    let is_small = (5..=8).contains(&edited.state_count());
    // Every path ends in the one leaf, so only inner states are of interest.
    let (mut clones, mut merges) = ([0; 2], 0);
    let mut count = |edit: usize, step, now: &Lexicon<Key>| match step {
        Step::Cloned { clone, .. } if !now.state(clone).transitions.is_empty() => clones[edit] += 1,
        Step::Decided(Decision { replacement: Some(by), .. }) if !now.state(by).transitions.is_empty() => merges += 1,
        _ => {}
    };
    insert(&mut edited, &keys(&inserted), |step, now| count(0, step, now));
    delete(&mut edited, &keys(&deleted), |step, now| count(1, step, now));
    let is_suitable = is_small && !clones.contains(&0) && merges > 0;
    Ok(is_suitable.then(|| lexicon(&words, [format!("insert {inserted}"), format!("delete {deleted}")], None)))
}

/// A lexicon of six or seven states, at least two of which do not fit at the first free cell of the table.
pub fn for_tarjan(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let words = words(random, 4);
    let dfa = minimal(&words)?;
    let TextbookTable { cells, placed } = TextbookTable::new(&dfa, Limits::default())?;
    let skips_a_cell = |&(turn, &(_, index)): &(usize, &(_, u32))| {
        cells[..index as usize].contains(&Cell::Empty) || placed[turn..].iter().any(|&(_, later)| later < index)
    };
    let is_suitable = (6..=7).contains(&placed.len()) && placed.iter().enumerate().filter(skips_a_cell).count() >= 2;
    let query = random.pick(&words).clone();
    Ok(is_suitable.then(|| lexicon(&words, [], Some(query))))
}

/// A text of six or seven symbols that needs one or two clones.
pub fn for_suffixes(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let text = random.word(&LETTERS[..3], 6..=7);
    let mut clones = 0;
    let count = |growth, _: &SuffixAutomaton| {
        clones += usize::from(matches!(growth, SuffixStep::FoundEdge { is_solid: false, .. }))
    };
    SuffixAutomaton::observed(KeyKind::Chars, &keys(&text), Limits::default(), count)?;
    Ok((1..=2).contains(&clones).then(|| ExerciseSpec {
        kind: "suffixes",
        statements: vec![format!("text {text}")],
        ..ExerciseSpec::default()
    }))
}
