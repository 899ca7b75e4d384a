//! Each command and reader on a large input, and on one ten times that size.

use std::fs;

use crate::measure::seconds;
use crate::report::{heading, number, ratio, row, time};
use crate::{Bench, FSAC, Result};

const SMALL: usize = 10_000;

fn lines(count: usize, line: impl FnMut(usize) -> String) -> String {
    (0..count).map(line).collect()
}

/// A minimal DFA with `n` edges.
fn edges(n: usize) -> String {
    let states = n / 2;
    let edges = lines(states, |q| format!("q{q} -> q{} : a\nq{q} -> q{} : b\n", (q + 1) % states, q * 7 % states));
    format!("dfa a {{ start q0; final q0\n{edges}}}")
}

fn epsilon_chain(n: usize) -> String {
    format!("nfa a {{ start 0; final f\n{}}}", lines(n, |q| format!("{q} -> {} : ε\n{q} -> f : a\n", q + 1)))
}

fn optional_symbols(n: usize) -> String {
    format!("nfa a {{ start 0; final {n}\n{}}}", lines(n, |q| format!("{q} -> {} : a, ε\n", q + 1)))
}

fn errors(n: usize) -> String {
    format!("nfa a {{ alphabet a; states p q; start p\n{}}}", lines(n / 2, |q| format!("p -> q{q} : a\np -> q a\n")))
}

fn words(n: usize) -> String {
    let rng = &mut fastrand::Rng::with_seed(6);
    lines(n, |_| (0..8).map(|_| rng.lowercase()).chain(['\n']).collect())
}

/// `n` symbols, in `n` words of two.
fn huge_alphabet(n: usize) -> String {
    let symbol = |number: usize| char::from_u32(0xF0000 + (number % n) as u32).unwrap_or_default();
    lines(n, |number| format!("{}{}\n", symbol(number), symbol(number * 7)))
}

fn long_word(n: usize) -> String {
    "a".repeat(n)
}

fn regex(n: usize) -> String {
    format!("regex a {{ match {} }}", words(n / 8).trim_end().replace('\n', " | "))
}

fn text(n: usize) -> String {
    format!("suffixes a {{ text {} }}", words(n).replace('\n', ""))
}

/// What is measured; the input and its extension; what it is converted to first; the command.
type Case = (&'static str, fn(usize) -> String, &'static str, &'static str, &'static str);

const CASES: &[Case] = &[
    ("spec, edges", edges, "fsa", "", "compile IN"),
    ("spec, edges", edges, "fsa", "", "compile IN --stage all --emit json"),
    ("spec, edges", edges, "fsa", "", "compile IN --emit tarjan"),
    ("spec, edges", edges, "fsa", "", "compile IN --emit c"),
    ("spec, edges", edges, "fsa", "", "words IN --limit 1000"),
    ("spec, edges", edges, "fsa", "", "run IN abab"),
    ("spec, edges", edges, "fsa", "", "equiv IN IN"),
    ("spec, edges", edges, "fsa", "", "grade IN IN"),
    ("spec, edges", edges, "fsa", "", "fmt IN --check"),
    ("spec, edges", edges, "fsa", "", "explain IN --algorithm determinize"),
    ("JFLAP, edges", edges, "fsa", "jff", "info IN"),
    ("AT&T, edges", edges, "fsa", "att", "info IN"),
    ("Mata, edges", edges, "fsa", "mata", "info IN"),
    ("DOT, edges", edges, "fsa", "dot", "info IN"),
    ("spec, ε chain", epsilon_chain, "fsa", "", "compile IN"),
    ("spec, optional symbols", optional_symbols, "fsa", "", "compile IN"),
    ("spec, errors", errors, "fsa", "", "check IN"),
    ("regex, symbols", regex, "fsa", "", "info IN"),
    ("suffixes, words", text, "fsa", "", "find IN ab"),
    ("list, symbols of the alphabet", huge_alphabet, "txt", "", "compile IN --emit binary"),
    ("list, symbols of one word", long_word, "txt", "", "compile IN"),
    ("list, words", words, "txt", "", "explain IN"),
    ("table, words", words, "txt", "fsb", "words IN --near abcdefgh --distance 2"),
    ("table, words", words, "txt", "fsb", "index IN --at 7"),
    ("table, words", words, "txt", "fsb", "edit IN --insert x --delete x"),
];

pub fn run(bench: &Bench) -> Result<()> {
    heading("From 10,000 to 100,000", &["input", "command", "time", "growth", "memory", "growth"]);
    for &(what, generate, extension, converted, command) in CASES {
        let mut trials = Vec::new();
        for size in [SMALL, 10 * SMALL] {
            let mut input = bench.path(&format!("{size}.{extension}"));
            fs::write(&input, generate(size))?;
            if !converted.is_empty() {
                let output = bench.path(&format!("{size}.{converted}"));
                bench.trial(&[FSAC, "compile", &input, "-o", &output])?;
                input = output;
            }
            // Only the input full of errors may be refused, and "no" is an answer like "yes".
            let worst = if what.ends_with("errors") { 2 } else { 1 };
            let script = format!("{FSAC} {} >/dev/null 2>&1; [ $? -le {worst} ]", command.replace("IN", &input));
            trials.push(bench.attempt(&["sh", "-c", &script])?);
        }
        let [small, large] = seconds([trials[0].as_ref(), trials[1].as_ref()]);
        let [less, more] = [0, 1].map(|size| trials[size].as_ref().map_or(f64::NAN, |trial| trial.megabytes));
        row(
            what,
            &[
                format!("`{}`", command.replace(" IN", "")),
                time(large),
                ratio(large / small),
                number(more, " MB"),
                ratio(more / less),
            ],
        );
    }
    Ok(())
}
