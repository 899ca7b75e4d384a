//! Exercises on automata with states and edges.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::candidate::Exercise;
use super::dice::Dice;
use crate::automaton::{Alphabet, Limits, NfaState, SourceNfa, Stopped, Symbol};
use crate::explain::automata::task::by_label;
use crate::lower::{Powerset, determinize, remove_epsilon, split};
use crate::minimize::minimize;
use crate::pipeline::{Stage, Staged};
use crate::textbook::agenda::{Discipline, Rules, search};
use crate::textbook::product::{Operation, product};
use crate::textbook::refinement::refine;

const LETTERS: &str = "ab";

/// States count from 0 here and from 1 in the spec. The first is the start.
struct Sketch {
    states: usize,
    finals: BTreeSet<usize>,
    labels: BTreeMap<(usize, usize), BTreeSet<String>>,
}

impl Sketch {
    fn add(&mut self, from: usize, label: String, to: usize) {
        self.labels.entry((from, to)).or_default().insert(label);
    }

    /// A chain of letters, `extra` more letters anywhere, and an edge between two states for each of `special`.
    fn nfa(dice: &mut Dice, states: usize, extra: usize, special: &[String]) -> Self {
        let mut sketch = Self { states, finals: BTreeSet::from([states - 1]), labels: BTreeMap::new() };
        for to in 1..states {
            let from = to - dice.within(1..=to.min(2));
            sketch.add(from, dice.word(LETTERS, 1..=1), to);
        }
        for _ in 0..extra {
            sketch.add(dice.below(states), dice.word(LETTERS, 1..=1), dice.below(states));
        }
        for label in special {
            let from = dice.below(states);
            sketch.add(from, label.clone(), (from + dice.within(1..=states - 1)) % states);
        }
        sketch
    }

    /// A complete DFA with one final state.
    fn dfa(dice: &mut Dice, states: usize) -> Self {
        let mut sketch = Self { states, finals: BTreeSet::from([dice.below(states)]), labels: BTreeMap::new() };
        for (from, letter) in (0..states).flat_map(|from| LETTERS.chars().map(move |letter| (from, letter))) {
            sketch.add(from, letter.into(), dice.below(states));
        }
        sketch
    }

    /// `None` if a state is of no use, or a letter of none.
    fn automaton(&self) -> Option<SourceNfa> {
        let mut nfa = SourceNfa::new(Arc::new(Alphabet::of_chars(LETTERS.chars())), self.states);
        nfa.graph.starts.push(NfaState(0));
        self.finals.iter().for_each(|&state| nfa.graph.finals[state] = true);
        for (&(from, to), labels) in &self.labels {
            labels.iter().for_each(|label| nfa.add_edge(NfaState::new(from), &symbols(label), NfaState::new(to)));
        }
        let has_each_letter =
            LETTERS.chars().all(|letter| self.labels.values().flatten().any(|label| label.contains(letter)));
        let is_useful = !nfa.graph.reachable().contains(&false) && !nfa.graph.live().contains(&false);
        (has_each_letter && is_useful).then_some(nfa)
    }

    fn exercise(&self, kind: &'static str, word: Option<String>) -> Exercise {
        let finals: Vec<String> = self.finals.iter().map(|state| (state + 1).to_string()).collect();
        let mut statements = vec!["start 1".into(), format!("final {}", finals.join(" ")), String::new()];
        statements.extend(self.labels.iter().map(|((from, to), labels)| {
            let labels: Vec<&str> = labels.iter().map(|label| if label.is_empty() { "ε" } else { label }).collect();
            format!("{} -> {} : {}", from + 1, to + 1, labels.join(", "))
        }));
        Exercise { kind, statements, word, operands: Vec::new() }
    }
}

fn symbols(word: &str) -> Vec<Symbol> {
    word.chars().filter_map(|letter| LETTERS.find(letter)).map(Symbol::new).collect()
}

/// A word with each of the letters in it.
fn mixed_word(dice: &mut Dice, length: usize) -> String {
    loop {
        let word = dice.word(LETTERS, length..=length);
        if LETTERS.chars().all(|letter| word.contains(letter)) {
            return word;
        }
    }
}

fn powerset(nfa: &SourceNfa) -> Result<Powerset, Stopped> {
    let limits = Limits::default();
    determinize(&remove_epsilon(&split(nfa, limits)?.nfa, limits)?, limits)
}

/// A word edge, an ε edge, and five to seven subsets, at least three of them with several members.
pub fn to_determinize(dice: &mut Dice) -> Result<Option<Exercise>, Stopped> {
    let special = [String::new(), dice.word(LETTERS, 2..=2)];
    let sketch = Sketch::nfa(dice, 4, 2, &special);
    let Some(nfa) = sketch.automaton() else { return Ok(None) };
    let subsets = powerset(&nfa)?.subsets;
    let is_fit = (5..=7).contains(&subsets.len()) && subsets.iter().filter(|members| members.len() > 1).count() >= 3;
    Ok(is_fit.then(|| sketch.exercise("nfa", None)))
}

/// A complete DFA that loses two or three states, and needs two rounds that split.
pub fn to_minimize(dice: &mut Dice) -> Result<Option<Exercise>, Stopped> {
    let (classes, states) = (dice.within(4..=5), 7);
    let mut class_of: Vec<usize> =
        (0..states).map(|state| if state < classes { state } else { dice.below(classes) }).collect();
    (1..states).for_each(|state| class_of.swap(state, dice.below(state + 1)));
    let members = |class: usize| -> Vec<usize> { (0..states).filter(|&state| class_of[state] == class).collect() };
    let finals = (0..dice.within(1..=2)).flat_map(members).collect();
    let mut sketch = Sketch { states, finals, labels: BTreeMap::new() };
    for (class, letter) in (0..classes).flat_map(|class| LETTERS.chars().map(move |letter| (class, letter))) {
        let targets = members(dice.below(classes));
        members(class).into_iter().for_each(|from| sketch.add(from, letter.into(), *dice.pick(&targets)));
    }
    let Some(nfa) = sketch.automaton() else { return Ok(None) };
    let dfa = powerset(&nfa)?.dfa;
    let mut counts = Vec::new();
    refine(&dfa, Limits::default(), |partition| counts.push(partition.classes.len()))?;
    let is_fit = minimize(&dfa).state_count() == classes && counts[1] < classes;
    Ok(is_fit.then(|| sketch.exercise("dfa", None)))
}

/// In either order, the search meets a dead end, skips a configuration and takes 7 to 11 steps.
pub fn to_search(dice: &mut Dice) -> Result<Option<Exercise>, Stopped> {
    let special = [String::new(), dice.word(LETTERS, 2..=2)];
    let sketch = Sketch::nfa(dice, 4, 3, &special);
    let word = mixed_word(dice, 4);
    let Some(nfa) = sketch.automaton() else { return Ok(None) };
    let nfa = Staged::of_nfa("", Stage::Source, nfa, (0..sketch.states).map(|state| state.to_string()).collect());
    for discipline in [Discipline::Stack, Discipline::Queue] {
        let (mut rounds, mut skips, mut has_dead_end, mut farthest) = (0, 0, false, 0);
        search(
            &by_label(&nfa),
            &symbols(&word),
            Rules { discipline, skips_repeats: true },
            Limits::default(),
            |round, _| {
                rounds = round.number;
                skips += round.skipped().count();
                has_dead_end |= round.is_dead_end();
                farthest = farthest.max(round.taken.read);
            },
        )?;
        if !(7..=11).contains(&rounds) || skips == 0 || !has_dead_end || farthest < word.len() {
            return Ok(None);
        }
    }
    Ok(Some(sketch.exercise("nfa", Some(word))))
}

/// The word is read to its end, through at least three different sets of several states.
pub fn to_run_on_sets(dice: &mut Dice) -> Result<Option<Exercise>, Stopped> {
    let sketch = Sketch::nfa(dice, 4, 5, &[]);
    let word = mixed_word(dice, 5);
    let Some(nfa) = sketch.automaton() else { return Ok(None) };
    let (Powerset { dfa, subsets }, read) = (powerset(&nfa)?, symbols(&word));
    let visited: Option<BTreeSet<_>> = (0..=read.len()).map(|length| dfa.follow(&read[..length])).collect();
    let is_fit = visited.is_some_and(|sets| sets.iter().filter(|set| subsets[set.index()].len() > 1).count() >= 3);
    Ok(is_fit.then(|| sketch.exercise("nfa", Some(word))))
}

/// Three states with a loop and a longer cycle, so that a star has to be nested.
pub fn to_eliminate(dice: &mut Dice) -> Option<Exercise> {
    let sketch = Sketch::nfa(dice, 3, 3, &[]);
    let has_edge = |is_wanted: fn(&(usize, usize)) -> bool| sketch.labels.keys().any(is_wanted);
    let is_fit = sketch.labels.len() == 5 && has_edge(|(from, to)| from == to) && has_edge(|(from, to)| from > to);
    sketch.automaton().filter(|_| is_fit).map(|_| sketch.exercise("nfa", None))
}

/// Minimal DFAs of two and three states, of whose six pairs five or six are reached, and some are final.
pub fn to_multiply(dice: &mut Dice) -> Result<Option<Exercise>, Stopped> {
    let (sign, operation) =
        *dice.pick(&[("&", Operation::Intersection), ("|", Operation::Union), ("-", Operation::Difference)]);
    let sketches = [Sketch::dfa(dice, 2), Sketch::dfa(dice, 3)];
    let Some((first, second)) = sketches[0].automaton().zip(sketches[1].automaton()) else { return Ok(None) };
    let dfas = [minimize(&powerset(&first)?.dfa), minimize(&powerset(&second)?.dfa)];
    let table = product(dfas.each_ref(), operation, Limits::default(), |_, _| {})?;
    let is_fit = table.pairs.len() >= 5 && table.finals.contains(&true) && table.finals.contains(&false);
    Ok(is_fit.then(|| Exercise {
        kind: "regex",
        statements: vec![format!("match @first {sign} @second")],
        word: None,
        operands: ["first", "second"]
            .into_iter()
            .zip(sketches.map(|sketch| sketch.exercise("dfa", None).statements))
            .collect(),
    }))
}

/// An NFA of three states whose language has four or five classes, none of them dead.
pub fn to_classify(dice: &mut Dice) -> Result<Option<Exercise>, Stopped> {
    let sketch = Sketch::nfa(dice, 3, 4, &[]);
    let Some(nfa) = sketch.automaton() else { return Ok(None) };
    let minimal = minimize(&powerset(&nfa)?.dfa);
    let is_complete = minimal.transition_count() as usize == LETTERS.len() * minimal.state_count();
    Ok((is_complete && (4..=5).contains(&minimal.state_count())).then(|| sketch.exercise("nfa", None)))
}
