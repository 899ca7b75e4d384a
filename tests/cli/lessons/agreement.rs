//! On random specs, a lesson ends where `compile` and `run` do.

use fastrand::Rng;

use super::{array, flowed, from, tables};
use crate::support::Folder;

const SEEDS: u64 = 25;

type Table = Vec<Vec<String>>;

fn word(rng: &mut Rng, longest: usize) -> String {
    let word: String = (0..rng.usize(..=longest)).map(|_| rng.char('a'..='c')).collect();
    if word.is_empty() { "ε".into() } else { word }
}

fn nfa(rng: &mut Rng) -> String {
    let edge = |rng: &mut Rng| format!("{} -> {} : {}\n", rng.u8(1..=4), rng.u8(1..=4), word(rng, 2));
    let edges: String = (0..rng.usize(2..=8)).map(|_| edge(rng)).collect();
    format!("nfa n {{\nalphabet a b c\nstates 1 2 3 4\nstart 1 {}\nfinal {}\n{edges}}}", rng.u8(1..=2), rng.u8(1..=4))
}

fn dfa(rng: &mut Rng) -> String {
    let mut edges = String::new();
    for (from, symbol) in (0..7).flat_map(|from| [(from, 'a'), (from, 'b')]) {
        edges.extend((rng.u8(..6) > 0).then(|| format!("{from} -> {} : {symbol}\n", rng.u8(..7))));
    }
    format!("dfa d {{\nalphabet a b\nstates 0 1 2 3 4 5 6\nstart 0\nfinal {} {}\n{edges}}}", rng.u8(..4), rng.u8(4..7))
}

fn lexicon(rng: &mut Rng) -> String {
    let mut words = |count: usize| (0..count).map(|_| word(rng, 3)).collect::<Vec<_>>().join(", ");
    format!("lexicon l {{ words {}; insert {}; delete {} }}", words(6), words(2), words(5))
}

/// Calls `check` with a folder that holds a random `a.fsa`.
fn for_specs(make: fn(&mut Rng) -> String, mut check: impl FnMut(&Folder, &mut Rng)) {
    let folder = Folder::new();
    for mut rng in (0..SEEDS).map(Rng::with_seed) {
        folder.write("a.fsa", make(&mut rng));
        check(&folder, &mut rng);
    }
}

fn explain(folder: &Folder, args: &str) -> String {
    folder.fsac(&format!("explain a.fsa --steps 1- {args}")).ok()
}

fn compiled(folder: &Folder, args: &str) -> Table {
    tables(&folder.fsac(&format!("compile a.fsa {args}")).ok()).remove(0)
}

/// The lesson's last table must be `min`, but for its last column and the names of its states.
fn assert_ends_in_min(folder: &Folder, args: &str) {
    let mut table = tables(from(&explain(folder, args), "Result")).remove(0);
    table.iter_mut().for_each(|row| drop(row.pop()));
    let minimal = compiled(folder, if args.contains("--complete") { "--complete" } else { "" });
    assert_eq!(renamed(&table), renamed(&minimal), "{args} on {}", folder.text("a.fsa"));
}

/// The rows of a DFA's table with their markers and targets, with the states numbered breadth first.
fn renamed(table: &Table) -> Vec<(String, Vec<Option<usize>>)> {
    let split = |row: &Vec<String>| {
        row[0].rsplit_once(' ').map_or((String::new(), row[0].clone()), |(roles, name)| (roles.into(), name.into()))
    };
    let (mut order, mut rows) = (vec![split(&table[1]).1], Vec::new());
    while let Some(state) = order.get(rows.len()).cloned() {
        let row = table[1..].iter().find(|row| split(row).1 == state).unwrap();
        let mut number = |name: &String| {
            order.extend((!name.is_empty() && !order.contains(name)).then(|| name.clone()));
            order.iter().position(|known| known == name)
        };
        rows.push((split(row).0, row[1..].iter().map(&mut number).collect()));
    }
    assert_eq!(rows.len(), table.len() - 1);
    rows
}

#[test]
fn determinizing_ends_in_stage_dfa() {
    for_specs(nfa, |folder, rng| {
        let (epsilon, is_complete) = (if rng.bool() { "remove" } else { "closure" }, rng.bool());
        let way = format!("--epsilon {epsilon} {}", if is_complete { "--complete" } else { "" });
        let lesson = explain(folder, &format!("--algorithm determinize {way}"));
        let (mut expected, spec) = (compiled(folder, &format!("--stage dfa {way}")), folder.text("a.fsa"));
        if is_complete && expected.len() == 2 {
            // For the empty language, `compile` makes the start state the trap, while the lesson reaches ∅.
            return;
        }
        expected.iter_mut().flatten().filter(|cell| cell.is_empty()).for_each(|cell| *cell = "∅".into());
        assert_eq!(tables(from(&lesson, "Result"))[0], expected, "{spec}");
        let mut last_step =
            tables(lesson.split("Completing").next().unwrap().split("\nResult").next().unwrap()).pop().unwrap();
        last_step[1..].sort();
        expected[1..].sort();
        assert_eq!(last_step[1..], expected[1..], "{spec}");
    });
}

#[test]
fn the_whole_way_and_the_rounds_end_in_min() {
    for_specs(nfa, |folder, _| assert_ends_in_min(folder, ""));
    for_specs(dfa, |folder, _| assert_ends_in_min(folder, "--algorithm minimize"));
}

#[test]
fn each_method_ends_in_min_with_or_without_a_trap() {
    for make in [nfa, dfa] {
        for_specs(make, |folder, rng| {
            let (method, trap) = (["pairs", "refinement"][rng.usize(..2)], ["", "--complete"][rng.usize(..2)]);
            assert_ends_in_min(folder, &format!("--method {method} {trap}"));
        });
    }
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| expression(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..4) } {
        0 => ["a", "b", "ab", "[ab]", "ε", "∅"][rng.usize(..6)].into(),
        1 => format!("({} {})", part(rng), part(rng)),
        2 => format!("({} | {})", part(rng), part(rng)),
        _ => format!("({}){}", part(rng), ["*", "+", "?", "{1,2}"][rng.usize(..4)]),
    }
}

#[test]
fn the_nfa_of_each_book_has_the_language_of_its_expression() {
    let regex = |rng: &mut Rng| format!("regex r {{ alphabet a b; match {} }}", expression(rng, 3));
    for_specs(regex, |folder, _| {
        assert_ends_in_min(folder, "--construction sipser");
        assert_ends_in_min(folder, "--construction hopcroft");
    });
}

#[test]
fn a_pumped_word_is_accepted_by_run() {
    let mut pumped = 0;
    for_specs(dfa, |folder, _| {
        // The refusal of a word without a loop suggests one that has a loop.
        let refusal = folder.fsac("explain a.fsa --algorithm pumping --word ε").stderr;
        let Some((_, rest)) = refusal.split_once("as with `--word ") else {
            return assert!(refusal.contains("needs an infinite language"), "{refusal}");
        };
        let lesson = explain(folder, &format!("--algorithm pumping --word {}", rest.split('`').next().unwrap()));
        for row in &tables(from(&lesson, "Result"))[0][1..] {
            assert_eq!((folder.fsac(&format!("run a.fsa {}", row[1])).status, &*row[3]), (0, "yes"), "{lesson}");
            pumped += 1;
        }
    });
    assert!(pumped > 30);
}

#[test]
fn the_table_of_pairs_agrees_with_the_rounds_and_with_comparing_two_states() {
    let mut compared = 0;
    for_specs(dfa, |folder, rng| {
        let lesson = explain(folder, "--algorithm minimize");
        let (rounds, pairs) = lesson.split_once("The table of pairs").unwrap_or((&lesson, ""));
        let Some(triangle) = tables(pairs.split("The minimal DFA").next().unwrap()).pop() else { return };
        let last_round = tables(rounds).pop().unwrap();
        let class_of: std::collections::BTreeMap<String, &str> = last_round[1..]
            .iter()
            .filter_map(|row| row[0].split_once(' '))
            .map(|(class, state)| (state.into(), class))
            .collect();
        for (q, column) in (1..triangle.len()).flat_map(|q| (1..=q).map(move |column| (q, column))) {
            let (p, mark, q) = (&triangle[0][column], &triangle[q][column], &triangle[q][0]);
            assert_eq!(mark == "≡", class_of[p] == class_of[q], "{p} {q} in {lesson}");
            let is_trap = flowed(&lesson).contains(&format!("trap {q},"));
            if rng.u8(..6) == 0 && !is_trap {
                let verdict = flowed(from(&explain(folder, &format!("--states {p} {q}")), "Result")).replace('`', "");
                let expected =
                    if mark == "≡" { format!("{p} and {q} are equivalent.") } else { format!("shows it is {mark},") };
                assert!(verdict.contains(&expected), "{expected} in {verdict}");
                compared += 1;
            }
        }
    });
    assert!(compared > 10);
}

#[test]
fn every_way_to_run_a_word_gives_the_verdict_of_run() {
    let mut accepted = 0;
    for_specs(nfa, |folder, rng| {
        let listed = folder.fsac("words a.fsa --limit 5").ok();
        let known = listed.lines().last().filter(|word| !word.is_empty() && rng.bool());
        let word = known.map_or_else(|| word(rng, 3), str::to_owned);
        let is_accepted = folder.fsac(&format!("run a.fsa {word}")).status == 0;
        accepted += u64::from(is_accepted);
        let searches = ["dfs --order written", "bfs", "dfs --stage epsilon-free --duplicates"];
        for algorithm in searches.into_iter().chain(["sets", "sets --epsilon closure", "tarjan"]) {
            let lesson = explain(folder, &format!("--algorithm {algorithm} --word {word}"));
            let result = flowed(from(&lesson, "Result"));
            assert!(result.contains(if is_accepted { "is accepted" } else { "is rejected" }), "{lesson}");
        }
    });
    assert!((5..SEEDS - 5).contains(&accepted));
}

#[test]
fn the_lexicon_lessons_end_in_min() {
    for_specs(lexicon, |folder, _| {
        ["", "--algorithm trie", "--algorithm daciuk", "--algorithm edit"]
            .iter()
            .for_each(|args| assert_ends_in_min(folder, args));
    });
}

#[test]
fn the_subword_graph_ends_in_min_and_in_the_positions_that_find_gives() {
    let text = |rng: &mut Rng| format!("suffixes s {{ text a{} }}", word(rng, 9).replace('ε', ""));
    for_specs(text, |folder, rng| {
        assert_ends_in_min(folder, "");
        let endpos = tables(explain(folder, "").split("The end positions").nth(1).unwrap()).remove(0);
        let row = &endpos[rng.usize(2..endpos.len())];
        let found = folder.fsac(&format!("find a.fsa {}", row[1].split(',').next().unwrap())).ok();
        assert_eq!(row[2], format!("{{{}}}", found.trim().replace('\n', ",")));
    });
}

#[test]
fn packing_ends_in_the_tarjan_table() {
    for_specs(dfa, |folder, _| {
        let cell = |row: &Vec<String>| match &*row[1] {
            "transition" => format!("{}→{}", row[2], row[3]),
            "start" | "state" => if row[4] == "true" { "F" } else { "N" }.to_owned(),
            kind => kind.replace("empty", ""),
        };
        let expected: Vec<String> = compiled(folder, "--emit tarjan")[1..].iter().map(cell).collect();
        assert_eq!(array(&explain(folder, "--algorithm tarjan")), expected);
    });
}

#[test]
fn the_eliminated_expression_and_the_grammar_have_the_language_of_the_automaton() {
    for_specs(nfa, |folder, rng| {
        let order = ["", "--eliminate 3", "--eliminate 4,2,1,3"][rng.usize(..3)];
        let lesson = explain(folder, &format!("--algorithm eliminate {order}"));
        let result = from(&lesson, "Result").split('`').skip(1).step_by(2).collect::<String>();
        let expression = if flowed(&lesson).contains("The expression is ε.") { "ε" } else { &result };
        folder.write("e.fsa", format!("regex e {{ alphabet a b c; match {expression} }}"));
        assert_eq!(folder.fsac("equiv a.fsa e.fsa").status, 0, "{expression} for {}", folder.text("a.fsa"));

        let lesson = explain(folder, "--algorithm grammar --stage min");
        let rules: Vec<String> =
            tables(from(&lesson, "Result"))[0][1..].iter().map(|row| row[1].replace('→', "->")).collect();
        if rules != ["–"] {
            folder.write("g.fsa", format!("grammar g {{\n{}\n}}", rules.join("\n")));
            assert_eq!(folder.fsac("equiv a.fsa g.fsa").status, 0, "{rules:?}");
        }
    });
}

#[test]
fn the_product_has_the_language_of_its_expression() {
    fn joined(rng: &mut Rng) -> String {
        let (first, second) = (dfa(rng), nfa(rng));
        format!("{first}\n{second}\nregex r {{ match @d {} @n }}", ["&", "|", "-"][rng.usize(..3)])
    }
    for_specs(joined, |folder, rng| {
        let trap = ["", "--complete"][rng.usize(..2)];
        let lesson = explain(folder, &format!("--name r --algorithm product {trap}"));
        if lesson.contains("Only rows") {
            return;
        }
        let table = tables(from(&lesson, "Result")).remove(0);
        assert!(trap.is_empty() || table.iter().flatten().all(|cell| cell != "–"), "{lesson}");
        let mut spec = String::from("nfa p {\nalphabet a b c\n");
        for row in &table[1..] {
            let (roles, pair) = row[0].split_at(row[0].find('(').unwrap());
            spec.extend(roles.contains('→').then(|| format!("start \"{pair}\"\n")));
            spec.extend(roles.contains('*').then(|| format!("final \"{pair}\"\n")));
            for (symbol, to) in table[0][1..].iter().zip(&row[1..]).filter(|(_, to)| *to != "–") {
                spec += &format!("\"{pair}\" -> \"{to}\" : {symbol}\n");
            }
        }
        folder.write("p.fsa", spec + "}");
        let minimal = |args: &str| tables(&folder.fsac(&format!("compile {args}")).ok());
        assert_eq!(minimal("p.fsa"), minimal("a.fsa --name r"), "{}", folder.text("a.fsa"));
    });
}

#[test]
fn there_is_a_nerode_class_for_each_state_and_its_row_says_what_run_does() {
    for_specs(dfa, |folder, rng| {
        let table = tables(from(&explain(folder, "--algorithm nerode"), "Result")).pop().unwrap();
        assert_eq!(table.len(), compiled(folder, "--complete").len());
        let rows: std::collections::BTreeSet<_> = table[1..].iter().map(|row| &row[1..]).collect();
        assert_eq!(rows.len(), table.len() - 1);
        let (row, column) = (rng.usize(1..table.len()), rng.usize(1..table[0].len()));
        let word = format!("{}{}", table[row][0], table[0][column]).replace(['ε', '·'], "");
        let run = folder.fsac(&format!("run a.fsa {}", if word.is_empty() { "ε" } else { &word }));
        assert_eq!(run.status == 0, table[row][column] == "✓", "{word} on {}", folder.text("a.fsa"));
    });
}
