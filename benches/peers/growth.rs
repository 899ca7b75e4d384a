//! How cost grows with size: fsac against itself on a smaller input.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::lists::{name, sorted_words};
use crate::measure::{fsac_size, require_same, seconds, take_turns, timed};
use crate::report::{heading, number, ratio, row, time};
use crate::{Bench, FSAC, Result};

/// Deletes random words and puts them back, in a list and in every hundredth word of it.
pub fn edits(list: &Path) -> Result<()> {
    const WORDS: usize = 20_000;
    let all = sorted_words(list)?;
    let mut cases = Vec::new();
    for step in [100, 1] {
        let mut words: Vec<&String> = all.iter().step_by(step).collect();
        let lexicon = fsac::Lexicon::from_words(&words)?;
        fastrand::Rng::with_seed(3).shuffle(&mut words);
        cases.push((lexicon, words.into_iter().take(WORDS).cloned().collect::<Vec<String>>()));
    }
    let times: [f64; 2] = take_turns(|case| {
        let (lexicon, words) = &mut cases[case];
        let elapsed = timed(|| {
            for batch in words.chunks(100) {
                assert!(batch.iter().all(|word| lexicon.remove(word)));
                assert!(batch.iter().all(|word| lexicon.insert(word).is_ok_and(|is_new| is_new)));
            }
        });
        elapsed * WORDS as u32 / words.len() as u32
    });
    let [small, large] = times.map(|seconds| seconds * 1e6 / (2 * WORDS) as f64);
    heading("One edit", &["input", "in a hundredth of it", "in all of it", "ratio"]);
    row(&name(list), &[number(small, " µs"), number(large, " µs"), ratio(large / small)]);
    Ok(())
}

/// The text is words of `list`, drawn with frequencies that fall as they do in prose.
pub fn subwords(list: &Path) -> Result<()> {
    let rng = &mut fastrand::Rng::with_seed(4);
    let mut words = sorted_words(list)?;
    rng.shuffle(&mut words);
    let mut text = String::new();
    while text.len() < 10_000_000 {
        text.extend([&words[(words.len() as f64).powf(rng.f64()) as usize - 1], " "]);
    }
    let texts = [&text[..text.floor_char_boundary(1_000_000)], &text[..text.floor_char_boundary(10_000_000)]];
    let graph = fsac::SubwordGraph::new(texts[0])?;
    require_same("the text", "a plain search", graph.count(" "), texts[0].matches(' ').count())?;
    let [small, large] = take_turns(|case| timed(|| fsac::SubwordGraph::new(texts[case]).expect("within the limit")));
    heading("The subword graph", &["input", "1 MB", "10 MB", "ratio"]);
    row(&format!("text from {}", name(list)), &[time(small), time(large), ratio(large / small)]);
    Ok(())
}

/// Ten copies of `list`, each with a prefix of its own and its ASCII letters rotated, so that the
/// automaton grows along with the input.
pub fn large_list(bench: &Bench, list: &Path) -> Result<()> {
    let words = sorted_words(list)?;
    let rotated = |word: &String, by: u8| -> String {
        word.chars()
            .map(|c| if c.is_ascii_lowercase() { char::from(b'a' + (c as u8 - b'a' + by) % 26) } else { c })
            .collect()
    };
    heading("Ten times the words", &["input", "words", "bytes", "transitions", "time", "memory"]);
    for is_sorted in [true, false] {
        let mut figures = Vec::new();
        for copies in [1, 10] {
            let (input, output) = (bench.path("large.words"), bench.path("large.fsb"));
            let mut file = BufWriter::new(File::create(&input)?);
            for copy in 0..copies {
                let mut words: Vec<String> = words.iter().map(|word| rotated(word, copy)).collect();
                if is_sorted {
                    words.sort_unstable()
                } else {
                    fastrand::Rng::with_seed(5).shuffle(&mut words)
                }
                words.iter().try_for_each(|word| writeln!(file, "{copy}{word}"))?;
            }
            file.into_inner()?.sync_all()?;
            let trial = bench.trial(&[FSAC, "compile", &input, "-o", &output])?;
            let count = words.len() as u64 * u64::from(copies);
            require_same("the large list", "the list", fsac::Table::open(&output)?.word_count(), Some(count))?;
            let (_, transitions) = fsac_size(&bench.trial(&[FSAC, "info", "--json", &output])?)?;
            figures.push([
                count as f64,
                std::fs::metadata(&input)?.len() as f64,
                transitions as f64,
                seconds([Some(&trial)])[0],
                trial.megabytes,
            ]);
        }
        let order = if is_sorted { "sorted" } else { "shuffled" };
        let [count, bytes, transitions, seconds, megabytes] = figures[1];
        row(
            order,
            &[
                number(count / 1e6, " M"),
                number(bytes / 1e6, " MB"),
                number(transitions / 1e6, " M"),
                time(seconds),
                number(megabytes, " MB"),
            ],
        );
        row("… over one copy", &[0, 1, 2, 3, 4].map(|column| ratio(figures[1][column] / figures[0][column])));
    }
    Ok(())
}
