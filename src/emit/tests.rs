//! Round-trip tests: whatever is written reads back as the same language.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use fastrand::Rng;

use super::grid::Style;
use super::{Emit, EmitOptions, write};
use crate::automaton::Limits;
use crate::automaton::{Alphabet, SourceNfa};
use crate::load::load;
use crate::pipeline::{Block, Body, NamedNfa, Stage, StageOptions, StateOrder};
use crate::read::{IncludePolicy, ReadOptions};
use crate::testing::{all_words, for_seeds, naive_accepts, random_nfa};

const FORMATS: [Emit; 6] = [Emit::Fsa, Emit::Jff, Emit::Att, Emit::Mata, Emit::Dot, Emit::Regex];
const LETTERS: &str = "ab01 ,\\\"<&#%[]-–␣ελ∅.*|@/:;'\t\u{301}\u{A0}é語";
const LONG_SYMBOLS: [&str; 14] =
    ["ab", "10", "ART", "a b", "a,b", "a/b", "x:y", "eps", "()", "\\n", "a–d", "--", "Infinity", "&amp;"];
/// Symbols that some format has no way to write.
const UNWRITABLE_SYMBOLS: [&str; 5] = ["\n", "\r", "\u{1b}", "@0@", "<eps>"];
const NAMES: [&str; 9] = ["q0", "node", "end\\", "{a,b}", "a \"b\"", "match", "__start0", "<&>", "1a"];

/// A block of `nfa` over `symbols`, with state names that need escaping.
fn block(mut nfa: SourceNfa, symbols: &[String], rng: &mut Rng) -> Block {
    nfa.graph.alphabet = Arc::new(Alphabet::declared(symbols.iter().collect()));
    let mut names = NAMES;
    rng.shuffle(&mut names);
    let names = names[..nfa.graph.state_count()].iter().collect();
    Block::new("a \"block\"", Body::Graph(NamedNfa { nfa, names, order: StateOrder::Declared, is_dfa: false }))
}

fn graph(block: &Block) -> &SourceNfa {
    let Body::Graph(graph) = &block.body else { panic!("not a graph") };
    &graph.nfa
}

/// Each word of up to `longest` symbols that the automaton as written accepts.
fn short_words(nfa: &SourceNfa, longest: usize) -> BTreeSet<Vec<&str>> {
    let alphabet = &nfa.graph.alphabet;
    let accepted = all_words(alphabet.len(), longest).into_iter().filter(|word| naive_accepts(nfa, word));
    accepted.map(|word| word.into_iter().map(|symbol| alphabet.text(symbol)).collect()).collect()
}

/// Writes the block, reads it back, and asserts that the language is the same. Returns `false` if the format
/// refuses the automaton.
fn round_trips(block: &Block, stage: Stage, emit: Emit) -> bool {
    let (limits, mut written) = (Limits::default(), Vec::new());
    let staged = block.at(stage, StageOptions::default()).unwrap();
    if write(&[staged], EmitOptions { emit, style: Style::Text, notation: Default::default(), limits }, &mut written)
        .is_err()
    {
        assert!(written.is_empty(), "a refusal comes before any output");
        return false;
    }
    let (path, text) = (format!("x.{}", emit.extension(Style::Text)), String::from_utf8(written).unwrap());
    let loaded = load(text.as_bytes(), Path::new(&path), &ReadOptions::default(), IncludePolicy::Refused);
    let [read] = &loaded.blocks[..] else { panic!("{text}\n{:?}", loaded.problems) };
    // Only a spec is warned about its useless states.
    assert!(loaded.problems.is_empty() || matches!(emit, Emit::Fsa | Emit::Dot | Emit::Att), "{text}");
    let sides = [&block.nfa(limits).unwrap(), &read.nfa(limits).unwrap()];
    assert_eq!(crate::compare::equivalence_counterexamples(sides, 1, limits).unwrap(), [], "{text}");
    assert_eq!(short_words(graph(read), 2), short_words(graph(block), 2), "{text}");
    true
}

/// Whether each word label is what splitting its own text into symbols gives. Only such labels can come from an
/// input, since words are always read from text.
fn can_be_written(nfa: &SourceNfa) -> bool {
    let alphabet = &nfa.graph.alphabet;
    nfa.words.iter().all(|word| alphabet.split(&alphabet.spell(word)).is_ok_and(|split| split == word))
}

#[test]
fn random_automata_with_odd_symbols_survive_every_format() {
    let letters: Vec<String> = LETTERS.chars().map(String::from).collect();
    for_seeds(400, |rng| {
        let mut symbols = letters.clone();
        if rng.bool() {
            symbols.extend(LONG_SYMBOLS.iter().chain(&UNWRITABLE_SYMBOLS).map(|&symbol| symbol.into()));
        }
        rng.shuffle(&mut symbols);
        symbols.truncate(rng.usize(1..=3));
        let block = block(random_nfa(rng, 4, symbols.len()), &symbols, rng);
        let stage = [Stage::Source, Stage::Split, Stage::Dfa, Stage::Min][rng.usize(..4)];
        for emit in FORMATS.into_iter().filter(|_| can_be_written(graph(&block))) {
            let may_refuse = |symbol: &String| match emit {
                Emit::Jff => !letters.contains(symbol),
                Emit::Att | Emit::Mata => UNWRITABLE_SYMBOLS.contains(&&**symbol),
                _ => false,
            };
            assert!(round_trips(&block, stage, emit) || symbols.iter().any(may_refuse), "{emit:?} refused {symbols:?}");
        }
    });
}

#[test]
fn runs_of_letters_signs_and_numbers_survive_every_format() {
    let alphabets: [Vec<String>; 4] = [
        ('a'..='h').map(String::from).collect(),
        (' '..='>').map(String::from).collect(),
        ('α'..='μ').map(String::from).collect(),
        (0..14).map(|number| number.to_string()).collect(),
    ];
    for_seeds(24, |rng| {
        let symbols = &alphabets[rng.usize(..alphabets.len())];
        let mut nfa = random_nfa(rng, 1, symbols.len());
        nfa.graph.finals.push(true);
        for symbol in nfa.graph.alphabet.symbols().filter(|_| rng.u8(..25) > 0) {
            nfa.add_edge(nfa.graph.starts[0], &[symbol], crate::automaton::NfaState(1));
        }
        let block = block(nfa, symbols, rng);
        for emit in FORMATS.into_iter().filter(|&emit| emit != Emit::Jff || symbols[0] != "0") {
            assert!(round_trips(&block, Stage::Source, emit), "{emit:?}");
        }
    });
}

#[test]
fn state_elimination_keeps_the_language_of_larger_automata() {
    for_seeds(300, |rng| {
        let block = block(random_nfa(rng, 7, 2), &["a".into(), "b".into()], rng);
        assert!(round_trips(&block, Stage::Source, Emit::Regex));
        assert!(
            block.minimal(Limits::default()).unwrap().state_count() > 10
                || round_trips(&block, Stage::Min, Emit::Regex)
        );
    });
}
