//! How often a repair is found and proved minimal, what its edits earn, and how long a class takes.

use fastrand::Rng;
use fsac::{Block, Compiler, Credit, Grader, Input, Stage};

use crate::measure::seconds;
use crate::report::{heading, row, time};
use crate::{Bench, FSAC, Result};

const CASES: usize = 200;

/// An automaton whose start state is 0. An edge is its source, its symbol's number and its target.
#[derive(Clone)]
struct Drawing {
    kind: &'static str,
    finals: Vec<bool>,
    edges: Vec<(usize, u8, usize)>,
}

impl Drawing {
    /// A DFA has one edge for each state and symbol, and an NFA up to two. Every state is reachable.
    fn random(rng: &mut Rng, kind: &'static str, states: usize, symbols: u8) -> Self {
        loop {
            let mut edges = Vec::new();
            for (from, symbol) in (0..states).flat_map(|from| (0..symbols).map(move |symbol| (from, symbol))) {
                let count = if kind == "dfa" { 1 } else { [0, 1, 1, 2][rng.usize(..4)] };
                edges.extend((0..count).map(|_| (from, symbol, rng.usize(..states))));
            }
            let mut is_reached: Vec<bool> = (0..states).map(|state| state == 0).collect();
            for &(from, _, to) in edges.iter().cycle().take(states * edges.len()) {
                is_reached[to] |= is_reached[from];
            }
            if !is_reached.contains(&false) {
                return Self { kind, finals: (0..states).map(|_| rng.u8(..3) == 0).collect(), edges };
            }
        }
    }

    /// As [`random`](Self::random), where the minimal DFA has at least as many states.
    fn reference(rng: &mut Rng, kind: &'static str, states: usize, symbols: u8) -> Result<Self> {
        loop {
            let drawing = Self::random(rng, kind, states, symbols);
            if load(&drawing.spec())?.at(Stage::Min)?.state_count() >= states {
                return Ok(drawing);
            }
        }
    }

    /// The same with `count` edges redirected.
    fn with_slips(&self, rng: &mut Rng, count: usize) -> Self {
        let (mut copy, states) = (self.clone(), self.finals.len());
        rng.shuffle(&mut copy.edges);
        copy.edges.iter_mut().take(count).for_each(|edge| edge.2 = (edge.2 + rng.usize(1..states)) % states);
        copy
    }

    fn spec(&self) -> String {
        let finals = (0..self.finals.len()).filter(|&state| self.finals[state]).map(|state| format!("final {state}\n"));
        let edges =
            self.edges.iter().map(|(from, symbol, to)| format!("{from} -> {to} : {}\n", char::from(b'a' + symbol)));
        format!("{} task {{\nstart 0\n{}}}\n", self.kind, finals.chain(edges).collect::<String>())
    }
}

fn load(spec: &str) -> Result<Block> {
    Ok(Compiler::new().load(Input::text("task.fsa", spec))?)
}

fn percent(count: usize) -> String {
    format!("{:.1}%", 100.0 * count as f64 / CASES as f64)
}

pub fn run(bench: &Bench) -> Result<()> {
    let rng = &mut Rng::with_seed(1);
    let columns =
        ["verified", "proved minimal", "no more edits than slips", "points: least", "mean", "most", "above 30%"];
    heading(
        &format!("Repairs of {CASES} random answers, and their points out of 100"),
        &[&["answers"], &columns[..]].concat(),
    );
    let slipped =
        [(5, 2), (10, 2), (10, 4)].into_iter().flat_map(|size| (1..=3).map(move |slips| ("dfa", size, slips)));
    let further = [("dfa", (10, 2), 6), ("dfa", (20, 2), 6), ("dfa", (40, 2), 10)];
    for (kind, size, slips) in slipped.chain(further).chain((1..=3).map(|slips| ("nfa", (5, 2), slips))) {
        repairs(rng, kind, size, Some(slips))?;
    }
    for (kind, states) in [("dfa", 5), ("dfa", 6), ("dfa", 7), ("dfa", 10), ("dfa", 20), ("nfa", 5)] {
        repairs(rng, kind, (states, 2), None)?;
    }
    class(bench, rng)
}

/// A row for answers with that many `slips`, or else for unrelated ones of the reference's size.
fn repairs(rng: &mut Rng, kind: &'static str, (states, symbols): (usize, u8), slips: Option<usize>) -> Result<()> {
    let (mut counts, mut points) = ([0; 3], Vec::new());
    for _ in 0..CASES {
        let drawing = Drawing::reference(rng, kind, states, symbols)?;
        let answer = match slips {
            Some(count) => drawing.with_slips(rng, count).spec(),
            None => Drawing::random(rng, kind, states, symbols).spec(),
        };
        let reference = load(&drawing.spec())?;
        let grader = Grader::new(&reference)?.credit(Credit::Edits).points(100.0)?;
        if let Some(repair) = grader.repair(&load(&answer)?)? {
            counts[0] += usize::from(repair.repaired.block().compare(&reference)?.is_none());
            counts[1] += usize::from(repair.is_minimal);
            counts[2] += usize::from(Some(repair.edits.len()) <= slips);
        }
        points.extend(grader.grade(Input::text("task.fsa", &answer))?.marks.map(|marks| marks.points));
    }
    points.sort_by(f64::total_cmp);
    let mut cells = counts.map(percent).to_vec();
    if slips.is_none() {
        cells[2] = "–".into();
    }
    cells
        .extend([points[0], points.iter().sum::<f64>() / CASES as f64, points[CASES - 1]].map(|it| format!("{it:.0}")));
    cells.push(percent(points.iter().filter(|&&points| points > 30.0).count()));
    let fault = slips.map_or("unrelated".into(), |count| format!("{count} wrong"));
    row(&format!("{}, {states} states, {symbols} symbols, {fault}", kind.to_uppercase()), &cells);
    Ok(())
}

/// Times `fsac grade` on eight tasks. Of 300 answers to each, 150 are right, 100 have slips, and 50 are unrelated.
fn class(bench: &Bench, rng: &mut Rng) -> Result<()> {
    let mut tasks: Vec<(String, String, Vec<String>)> = Vec::new();
    for (kind, states) in [("dfa", 4), ("dfa", 5), ("dfa", 7), ("dfa", 10), ("nfa", 4), ("nfa", 6)] {
        let drawing = Drawing::reference(rng, kind, states, 2)?;
        let answer = |student: usize| match student % 6 {
            0..3 => drawing.spec(),
            3..5 => drawing.with_slips(rng, 1 + student / 6 % 3).spec(),
            _ => Drawing::random(rng, kind, states, 2).spec(),
        };
        tasks.push((
            format!("{}, {states} states", kind.to_uppercase()),
            drawing.spec(),
            (0..300).map(answer).collect(),
        ));
    }
    for expression in ["(a|b)*abb(a|b)*", "(a|b(ab*a)*b)*"] {
        let spec = |text: &str| format!("regex task {{ match {text} }}");
        let answer = |student: usize| {
            let changed = [0, 0, 0, 1, 2, 6][student % 6];
            let mut text: Vec<char> = expression.chars().collect();
            for at in rng.choose_multiple((0..text.len()).filter(|&at| "ab*".contains(text[at])), changed) {
                text[at] = if text[at] == 'a' { 'b' } else { 'a' };
            }
            spec(&String::from_iter(text))
        };
        tasks.push((format!("`{}`", expression.replace('|', r"\|")), spec(expression), (0..300).map(answer).collect()));
    }
    heading("Grading 300 answers to each of eight tasks", &["task", "credit by words", "credit by edits"]);
    let mut totals = [0.0; 2];
    for (number, (name, reference, answers)) in tasks.iter().enumerate() {
        let (solution, folder) = (bench.path("solution.fsa"), bench.path(&format!("task{number}")));
        std::fs::write(&solution, reference)?;
        std::fs::create_dir(&folder)?;
        for (student, answer) in answers.iter().enumerate() {
            std::fs::write(format!("{folder}/{student}.fsa"), answer)?;
        }
        let grade = |credit| bench.trial(&[FSAC, "grade", &solution, &folder, "--points", "10", "--credit", credit]);
        let times = seconds([Some(&grade("words")?), Some(&grade("edits")?)]);
        totals = [totals[0] + times[0], totals[1] + times[1]];
        row(name, &times.map(time));
    }
    row("all 2,400", &totals.map(time));
    Ok(())
}
