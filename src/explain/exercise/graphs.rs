//! Generates exercises on automata with states and edges.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::ExerciseOptions;
use super::random::Random;
use super::spec::ExerciseSpec;
use crate::automaton::{Alphabet, Limits, NfaState, SourceNfa, Stopped, Symbol};
use crate::explain::automata::task::sorted_by_label;
use crate::lower::{Powerset, determinize, remove_epsilon, split};
use crate::minimize::minimize;
use crate::pipeline::{Stage, Staged};
use crate::textbook::agenda::{Discipline, SearchOptions, search};
use crate::textbook::product::{Operation, product};
use crate::textbook::pumping::{self, Decomposition};
use crate::textbook::refinement::refine;

const LETTERS: &str = "ab";

/// A candidate automaton. Its states count from 0 here and from 1 in the spec, and the first is the start state.
struct RandomAutomaton {
    states: usize,
    finals: BTreeSet<usize>,
    /// The labels of the edges between each two states. The empty string is ε.
    labels: BTreeMap<(usize, usize), BTreeSet<String>>,
}

impl RandomAutomaton {
    fn add(&mut self, from: usize, label: String, to: usize) {
        self.labels.entry((from, to)).or_default().insert(label);
    }

    /// An NFA in which each state is reached from one of the two before it. It has `extra` more edges anywhere, and an
    /// edge between two different states for each of the `special` labels.
    fn nfa(random: &mut Random, states: usize, extra: usize, special: &[String]) -> Self {
        let mut candidate = Self { states, finals: BTreeSet::from([states - 1]), labels: BTreeMap::new() };
        for to in 1..states {
            let from = to - random.within(1..=to.min(2));
            candidate.add(from, random.word(LETTERS, 1..=1), to);
        }
        for _ in 0..extra {
            candidate.add(random.below(states), random.word(LETTERS, 1..=1), random.below(states));
        }
        for label in special {
            let from = random.below(states);
            candidate.add(from, label.clone(), (from + random.within(1..=states - 1)) % states);
        }
        candidate
    }

    /// A complete DFA with one final state.
    fn dfa(random: &mut Random, states: usize) -> Self {
        let mut candidate = Self { states, finals: BTreeSet::from([random.below(states)]), labels: BTreeMap::new() };
        for (from, letter) in (0..states).flat_map(|from| LETTERS.chars().map(move |letter| (from, letter))) {
            candidate.add(from, letter.into(), random.below(states));
        }
        candidate
    }

    /// Gives `None` if a state is unreachable or reaches no final state, or if a letter is unused.
    fn to_nfa(&self) -> Option<SourceNfa> {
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

    fn to_spec(&self, kind: &'static str, word: Option<String>) -> ExerciseSpec {
        let finals: Vec<String> = self.finals.iter().map(|state| (state + 1).to_string()).collect();
        let mut statements = vec!["start 1".into(), format!("final {}", finals.join(" ")), String::new()];
        statements.extend(self.labels.iter().map(|((from, to), labels)| {
            let labels: Vec<&str> = labels.iter().map(|label| if label.is_empty() { "ε" } else { label }).collect();
            format!("{} -> {} : {}", from + 1, to + 1, labels.join(", "))
        }));
        ExerciseSpec { kind, statements, word, operands: Vec::new() }
    }
}

fn symbols(word: &str) -> Vec<Symbol> {
    word.chars().filter_map(|letter| LETTERS.find(letter)).map(Symbol::new).collect()
}

/// A word with each of the letters in it.
fn mixed_word(random: &mut Random, length: usize) -> String {
    loop {
        let word = random.word(LETTERS, length..=length);
        if LETTERS.chars().all(|letter| word.contains(letter)) {
            return word;
        }
    }
}

/// The labels ε and a word of two symbols, or of one if edges may read only single symbols.
fn special_labels(random: &mut Random, options: ExerciseOptions) -> [String; 2] {
    let length = if options.single_symbols { 1 } else { 2 };
    [String::new(), random.word(LETTERS, length..=length)]
}

fn powerset(nfa: &SourceNfa) -> Result<Powerset, Stopped> {
    let limits = Limits::default();
    determinize(&remove_epsilon(&split(nfa, limits)?.nfa, limits)?, limits)
}

/// An NFA with the special labels, and five to seven subsets, at least three of them with several
/// members.
pub fn for_determinize(random: &mut Random, options: ExerciseOptions) -> Result<Option<ExerciseSpec>, Stopped> {
    let special = special_labels(random, options);
    let candidate = RandomAutomaton::nfa(random, 4, 2, &special);
    let Some(nfa) = candidate.to_nfa() else { return Ok(None) };
    let subsets = powerset(&nfa)?.subsets;
    let is_suitable =
        (5..=7).contains(&subsets.len()) && subsets.iter().filter(|members| members.len() > 1).count() >= 3;
    Ok(is_suitable.then(|| candidate.to_spec("nfa", None)))
}

/// A complete DFA that loses two or three states, and needs two rounds that split. It is made by choosing the classes
/// first and then spreading seven states over them.
pub fn for_minimize(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let (classes, states) = (random.within(4..=5), 7);
    let mut class_of: Vec<usize> =
        (0..states).map(|state| if state < classes { state } else { random.below(classes) }).collect();
    (1..states).for_each(|state| class_of.swap(state, random.below(state + 1)));
    let members = |class: usize| -> Vec<usize> { (0..states).filter(|&state| class_of[state] == class).collect() };
    let finals = (0..random.within(1..=2)).flat_map(members).collect();
    let mut candidate = RandomAutomaton { states, finals, labels: BTreeMap::new() };
    for (class, letter) in (0..classes).flat_map(|class| LETTERS.chars().map(move |letter| (class, letter))) {
        let targets = members(random.below(classes));
        members(class).into_iter().for_each(|from| candidate.add(from, letter.into(), *random.pick(&targets)));
    }
    let Some(nfa) = candidate.to_nfa() else { return Ok(None) };
    let dfa = powerset(&nfa)?.dfa;
    let mut counts = Vec::new();
    refine(&dfa, Limits::default(), |partition| counts.push(partition.classes.len()))?;
    let is_suitable = minimize(&dfa).state_count() == classes && counts[1] < classes;
    Ok(is_suitable.then(|| candidate.to_spec("dfa", None)))
}

/// An NFA and a word on which both searches meet a dead end, skip a configuration and take 7 to 11 steps.
pub fn for_search(random: &mut Random, options: ExerciseOptions) -> Result<Option<ExerciseSpec>, Stopped> {
    let special = special_labels(random, options);
    let candidate = RandomAutomaton::nfa(random, 4, 3, &special);
    let word = mixed_word(random, 4);
    let Some(nfa) = candidate.to_nfa() else { return Ok(None) };
    let nfa = Staged::of_nfa("", Stage::Source, nfa, (0..candidate.states).map(|state| state.to_string()).collect());
    for discipline in [Discipline::Stack, Discipline::Queue] {
        let (mut rounds, mut skips, mut has_dead_end, mut farthest) = (0, 0, false, 0);
        search(
            &sorted_by_label(&nfa),
            &symbols(&word),
            SearchOptions { discipline, skips_repeats: true },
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
    Ok(Some(candidate.to_spec("nfa", Some(word))))
}

/// An NFA and a word that is read to its end, through at least three different sets of several states.
pub fn for_sets(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let candidate = RandomAutomaton::nfa(random, 4, 5, &[]);
    let word = mixed_word(random, 5);
    let Some(nfa) = candidate.to_nfa() else { return Ok(None) };
    let (Powerset { dfa, subsets }, read) = (powerset(&nfa)?, symbols(&word));
    let visited: Option<BTreeSet<_>> = (0..=read.len()).map(|length| dfa.follow(&read[..length])).collect();
    let is_suitable = visited.is_some_and(|sets| sets.iter().filter(|set| subsets[set.index()].len() > 1).count() >= 3);
    Ok(is_suitable.then(|| candidate.to_spec("nfa", Some(word))))
}

/// An NFA of three states with a loop and a longer cycle, so that a star has to be nested.
pub fn for_eliminate(random: &mut Random) -> Option<ExerciseSpec> {
    let candidate = RandomAutomaton::nfa(random, 3, 3, &[]);
    let has_edge = |is_wanted: fn(&(usize, usize)) -> bool| candidate.labels.keys().any(is_wanted);
    let is_suitable =
        candidate.labels.len() == 5 && has_edge(|(from, to)| from == to) && has_edge(|(from, to)| from > to);
    candidate.to_nfa().filter(|_| is_suitable).map(|_| candidate.to_spec("nfa", None))
}

/// Two DFAs of two and three states. At least five pairs of their minimal DFAs are reachable, and some but not all of
/// those are final.
pub fn for_product(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let (sign, operation) =
        *random.pick(&[("&", Operation::Intersection), ("|", Operation::Union), ("-", Operation::Difference)]);
    let candidates = [RandomAutomaton::dfa(random, 2), RandomAutomaton::dfa(random, 3)];
    let Some((first, second)) = candidates[0].to_nfa().zip(candidates[1].to_nfa()) else { return Ok(None) };
    let dfas = [minimize(&powerset(&first)?.dfa), minimize(&powerset(&second)?.dfa)];
    let table = product(dfas.each_ref(), operation, Limits::default(), |_, _| {})?;
    let is_suitable = table.pairs.len() >= 5 && table.finals.contains(&true) && table.finals.contains(&false);
    Ok(is_suitable.then(|| ExerciseSpec {
        kind: "regex",
        statements: vec![format!("match @first {sign} @second")],
        word: None,
        operands: ["first", "second"]
            .into_iter()
            .zip(candidates.map(|candidate| candidate.to_spec("dfa", None).statements))
            .collect(),
    }))
}

/// An NFA of three states whose language has four or five classes, each of which can be completed to a word.
pub fn for_nerode(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let candidate = RandomAutomaton::nfa(random, 3, 4, &[]);
    let Some(nfa) = candidate.to_nfa() else { return Ok(None) };
    let minimal = minimize(&powerset(&nfa)?.dfa);
    let is_complete = minimal.transition_count() as usize == LETTERS.len() * minimal.state_count();
    Ok((is_complete && (4..=5).contains(&minimal.state_count())).then(|| candidate.to_spec("nfa", None)))
}

/// A minimal DFA of four states, and an accepted word whose first loop has several symbols and lies inside the word.
pub fn for_pumping(random: &mut Random) -> Result<Option<ExerciseSpec>, Stopped> {
    let candidate = RandomAutomaton::dfa(random, 4);
    let word = mixed_word(random, 6);
    let Some(nfa) = candidate.to_nfa() else { return Ok(None) };
    let (dfa, read) = (powerset(&nfa)?.dfa, symbols(&word));
    let run = pumping::run(&dfa, &read);
    let is_suitable = dfa.is_final(run[read.len()])
        && Decomposition::at_first_loop(&read, &run).is_some_and(|parts| !parts.x.is_empty() && parts.y.len() > 1)
        && minimize(&dfa).state_count() == candidate.states;
    Ok(is_suitable.then(|| candidate.to_spec("dfa", Some(word))))
}
