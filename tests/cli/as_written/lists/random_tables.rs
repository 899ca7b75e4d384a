//! Writes random tables in many shapes, and reads them back.

use fastrand::Rng;
use fsac::{Compiler, Input};

/// A word, its value and its weight.
type Row = (String, Option<String>, Option<u64>);

/// A table's text, and what it holds.
struct Table {
    text: String,
    rows: Vec<Row>,
    separator: &'static str,
    has_title: bool,
    /// Reads the table's columns, but has to guess the separator.
    compiler: Compiler,
}

/// One word, or else up to three with spaces or `delimiter` between them.
fn phrase(rng: &mut Rng, may_be_long: bool, delimiter: &str) -> String {
    let count = if may_be_long && rng.u8(..3) == 0 { rng.usize(2..4) } else { 1 };
    let word =
        |rng: &mut Rng| (0..rng.usize(2..7)).map(|_| rng.choice(['a', 'k', 'r', 'u', 'é', 'ж']).unwrap()).collect();
    let glue = if rng.bool() { delimiter } else { " " };
    (0..count).map(|_| word(rng)).collect::<Vec<String>>().join(glue)
}

fn random_table(rng: &mut Rng) -> Table {
    let separator = rng.choice(["\t", ",", ";", "|", " ", "   ", ":", "$", " = ", " | ", ", "]).unwrap();
    let is_quoted = [",", ";", "|"].contains(&separator) && rng.bool();
    let [has_rank, has_values, has_weights, has_notes, has_spaces] = [(); 5].map(|()| rng.bool());
    // Above a single column, a title is an entry like any other.
    let has_title = rng.u8(..5) == 0 && (has_rank || has_values || has_weights || has_notes);
    let mut text = if has_title { "The most common words\n".into() } else { String::new() };
    let mut rows = Vec::new();
    for rank in 1..rng.usize(4..15) {
        // The first row is plain and complete. If all entries had spaces, the table could be another one as well.
        let is_free = rank > 1;
        let field = |rng: &mut Rng| phrase(rng, has_spaces && is_free, if is_quoted { separator } else { " " });
        let is_short = is_free && rng.u8(..4) == 0;
        let (word, weight) = (field(rng), has_weights.then(|| rng.u64(..5000)));
        let value = (has_values && !is_short).then(|| field(rng));
        let quoted = |text: &String| if is_quoted { format!("\"{text}\"") } else { text.clone() };
        let fields = [
            has_rank.then(|| rank.to_string()),
            Some(quoted(&word)),
            weight.map(|weight| weight.to_string()),
            value.as_ref().map(quoted),
            (has_notes && !is_short).then(|| "NN".into()),
        ];
        text += &(fields.into_iter().flatten().collect::<Vec<_>>().join(separator) + "\n");
        rows.push((word, value, weight));
    }
    let column = 1 + usize::from(has_rank);
    let weight_column = if has_weights { column + 1 } else { 0 };
    let value_column = if has_values { column + 1 + usize::from(has_weights) } else { 0 };
    let compiler = Compiler::new().column(column).weight_column(weight_column).value_column(value_column);
    Table { text, rows, separator, has_title, compiler }
}

/// The rows that `compiler` reads, and the number of its messages.
fn read_back(compiler: &Compiler, text: &str) -> (Vec<Row>, usize) {
    let mut rows = Vec::new();
    let problems = compiler.read_words(Input::text("a.txt", text), |entry| {
        rows.push((entry.word.into(), entry.value.map(Into::into), entry.weight));
        Ok(())
    });
    (rows, problems.len())
}

#[test]
fn a_table_reads_back_exactly_or_gets_a_message() {
    const TABLES: u64 = 3000;
    let (mut silent, mut misread) = (0, Vec::new());
    for seed in 0..TABLES {
        let Table { text, rows, separator, has_title, compiler } = random_table(&mut Rng::with_seed(seed));
        let (guessed, messages) = read_back(&compiler, &text);
        misread.extend((guessed != rows && messages == 0).then(|| (seed, text.clone())));
        silent += u64::from(messages == 0);
        // Only spaces can be both the separator and a part of an entry.
        if separator != " " {
            let (named, _) = read_back(&compiler.separator(separator).header(has_title), &text);
            assert_eq!(named, rows, "seed {seed}:\n{text}");
        }
    }
    assert_eq!(misread, []);
    // A reader that always warns would pass the first assertion.
    assert!(4 * silent > TABLES, "{silent}");
}
