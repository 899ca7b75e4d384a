//! The searches against an oracle that tries every sequence of edits.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use super::{Form, Found, Goal, Repair, RepairEdit, repair};
use crate::automaton::{Alphabet, Limits, NfaState, SourceNfa, Symbol};
use crate::pipeline::{Block, Body, NamedNfa};
use crate::read::{IncludePolicy, ReadContext, ReadOptions};
use crate::regex::Notation;
use crate::source::SourceText;
use crate::spec::read_expression;
use crate::testing::{all_words, for_seeds, naive_accepts, random_nfa, random_word};

/// An automaton as plain sets. The label `None` is ε.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Plain {
    states: usize,
    starts: BTreeSet<usize>,
    finals: BTreeSet<usize>,
    edges: BTreeSet<(usize, Option<char>, usize)>,
}

impl Plain {
    /// A DFA in which an edge is missing with a chance of `gaps` in 4.
    fn random_dfa(rng: &mut Rng, states: usize, letters: &str, gaps: u8) -> Self {
        let mut edges = BTreeSet::new();
        for (from, letter) in (0..states).flat_map(|from| letters.chars().map(move |letter| (from, letter))) {
            if rng.u8(..4) >= gaps {
                edges.insert((from, Some(letter), rng.usize(..states)));
            }
        }
        Self {
            states,
            edges,
            starts: [rng.usize(..states)].into(),
            finals: (0..states).filter(|_| rng.bool()).collect(),
        }
    }

    fn block(&self) -> Block {
        let alphabet = Arc::new(Alphabet::of_chars(self.edges.iter().filter_map(|edge| edge.1)));
        let mut nfa = SourceNfa::new(alphabet.clone(), self.states);
        nfa.graph.starts = self.starts.iter().copied().map(NfaState::new).collect();
        self.finals.iter().for_each(|&state| nfa.graph.finals[state] = true);
        for &(from, label, to) in &self.edges {
            let label = label.and_then(|letter| alphabet.get_char(letter));
            nfa.add_edge(NfaState::new(from), label.as_slice(), NfaState::new(to));
        }
        Block::new("plain", Body::Graph(NamedNfa::numbered(nfa)))
    }

    fn step(&self, states: &BTreeSet<usize>, label: Option<char>) -> BTreeSet<usize> {
        self.edges.iter().filter(|edge| edge.1 == label && states.contains(&edge.0)).map(|edge| edge.2).collect()
    }

    fn closed(&self, mut states: BTreeSet<usize>) -> BTreeSet<usize> {
        while let Some(&new) = self.step(&states, None).difference(&states).next() {
            states.insert(new);
        }
        states
    }

    /// Whether the two agree on all words over a, b and c but the `ignored` ones.
    fn agrees_with(&self, other: &Self, ignored: &[String]) -> bool {
        let sides = [self, other];
        // A word is kept only while it is a prefix of an ignored one.
        let mut agenda = vec![(sides.map(|side| side.closed(side.starts.clone())), Some(String::new()))];
        let mut seen = BTreeSet::new();
        while let Some((sets, word)) = agenda.pop() {
            let [first, second] = [0, 1].map(|side| sides[side].finals.is_disjoint(&sets[side]));
            if first != second && !word.as_ref().is_some_and(|word| ignored.contains(word)) {
                return false;
            }
            if seen.insert((sets.clone(), word.clone())) {
                agenda.extend(['a', 'b', 'c'].map(|letter| {
                    let longer = word.as_ref().map(|word| format!("{word}{letter}"));
                    let sets = [0, 1].map(|side| sides[side].closed(sides[side].step(&sets[side], Some(letter))));
                    (sets, longer.filter(|longer| ignored.iter().any(|it| it.starts_with(longer))))
                }));
            }
        }
        true
    }

    fn degree(&self, from: usize, label: Option<char>) -> usize {
        self.step(&[from].into(), label).len()
    }

    fn is_dfa(&self) -> bool {
        self.starts.len() == 1 && self.edges.iter().all(|edge| edge.1.is_some() && self.degree(edge.0, edge.1) == 1)
    }

    fn is_complete(&self) -> bool {
        (0..self.states).all(|state| ['a', 'b'].iter().all(|&letter| self.degree(state, Some(letter)) > 0))
    }

    /// The automata that are one edit away. New edges have one of `labels`.
    fn neighbours(&self, labels: &[Option<char>], may_add_start: bool) -> Vec<Self> {
        let mut all = Vec::new();
        let mut edited = |edit: &dyn Fn(&mut Self)| {
            let mut copy = self.clone();
            edit(&mut copy);
            all.extend((!copy.starts.is_empty()).then_some(copy));
        };
        edited(&|it| it.states += 1);
        self.edges.iter().for_each(|edge| edited(&|it| _ = it.edges.remove(edge)));
        for state in 0..self.states {
            edited(&|it| _ = it.finals.remove(&state) || it.finals.insert(state));
            edited(&|it| _ = it.starts.remove(&state) || (may_add_start && it.starts.insert(state)));
            self.starts.iter().for_each(|old| edited(&|it| _ = it.starts.remove(old) && it.starts.insert(state)));
            for edge in &self.edges {
                edited(&|it| _ = it.edges.remove(edge) && it.edges.insert((edge.0, edge.1, state)));
            }
            for from in 0..self.states {
                labels.iter().for_each(|&label| edited(&|it| _ = it.edges.insert((from, label, state))));
            }
        }
        all
    }

    /// Makes `edit`, which must be possible.
    fn apply(&mut self, edit: &RepairEdit) {
        let number = |name: &String| name.parse::<usize>().ok().filter(|&state| state < self.states).unwrap();
        let edge = |from, label: &[String], to| (number(from), label.first().map(|it| it.parse().unwrap()), number(to));
        let is_possible = match edit {
            RepairEdit::AddState { state } => *state == self.states.to_string(),
            RepairEdit::MoveStart { old, state } => {
                self.starts.remove(&number(old)) && self.starts.insert(number(state))
            }
            RepairEdit::AddStart { state } => self.starts.insert(number(state)),
            RepairEdit::RemoveStart { state } => self.starts.remove(&number(state)),
            RepairEdit::AddEdge { from, label, to } => self.edges.insert(edge(from, label, to)),
            RepairEdit::RemoveEdge { from, label, to } => self.edges.remove(&edge(from, label, to)),
            RepairEdit::RedirectEdge { from, label, old, to } => {
                self.edges.remove(&edge(from, label, old)) && self.edges.insert(edge(from, label, to))
            }
            RepairEdit::AddFinal { state } => self.finals.insert(number(state)),
            RepairEdit::RemoveFinal { state } => self.finals.remove(&number(state)),
            RepairEdit::Rewrite { .. } => false,
        };
        assert!(is_possible, "{edit}");
        self.states += usize::from(matches!(edit, RepairEdit::AddState { .. }));
    }
}

const LETTERS: [Option<char>; 2] = [Some('a'), Some('b')];

/// The goal of `reference` over a and b, which ignores these words.
fn goal_of(reference: &Plain, ignored: &[String]) -> Goal {
    let mut declared = reference.clone();
    declared.edges.extend(LETTERS.map(|letter| (reference.states, letter, reference.states)));
    declared.states += 1;
    let mut goal = Goal::new(declared.block().minimal(Limits::default()).unwrap());
    ignored.iter().for_each(|word| goal.ignore(goal.reference.alphabet().split(word).unwrap()));
    goal
}

fn search(answer: &Block, goal: &Goal, form: Form) -> Found<Repair> {
    repair(answer, goal, form, usize::MAX, Limits::default()).unwrap()
}

/// Checks that the edits found give an automaton that `is_right`, and that no fewer do, as far as `depth` edits.
fn check(
    answer: &Plain,
    found: &Found<Repair>,
    depth: usize,
    neighbours: impl Fn(&Plain) -> Vec<Plain>,
    is_right: impl Fn(&Plain) -> bool,
) {
    let edits = &found.repaired.as_ref().unwrap().edits;
    let mut repaired = answer.clone();
    edits.iter().for_each(|edit| repaired.apply(edit));
    assert!(is_right(&repaired) && found.at_least <= edits.len(), "{answer:?} {edits:?}");
    let mut near = BTreeSet::from([answer.clone()]);
    for distance in 0..found.at_least.min(depth + 1) {
        if distance > 0 {
            near = near.iter().flat_map(&neighbours).collect();
        }
        assert!(!near.iter().any(&is_right), "{distance} edits do for {answer:?}, but found {edits:?}");
    }
}

/// A small reference, and an answer that is a few random edits away from it or unrelated. So answers have unreachable,
/// dead, duplicate and missing states, no final state, another start, and the foreign symbol c.
fn random_case(rng: &mut Rng, labels: &[Option<char>], is_allowed: impl Fn(&Plain) -> bool) -> [Plain; 2] {
    let (states, gaps) = ([rng.usize(1..=3), rng.usize(1..=3)], [rng.u8(..2), rng.u8(..3)]);
    let reference = Plain::random_dfa(rng, states[0], "ab", gaps[0]);
    let mut answer = if rng.bool() { reference.clone() } else { Plain::random_dfa(rng, states[1], "ab", gaps[1]) };
    for _ in 0..rng.usize(..=3) {
        let allowed: Vec<Plain> = answer.neighbours(labels, true).into_iter().filter(&is_allowed).collect();
        answer = rng.choice(allowed).unwrap();
    }
    [reference, answer]
}

fn random_ignored(rng: &mut Rng) -> Vec<String> {
    (0..rng.usize(..5).saturating_sub(2)).map(|_| random_word(rng, "ab", 2)).collect()
}

#[test]
fn a_dfa_gets_the_fewest_edits() {
    for_seeds(150, |rng| {
        let [reference, answer] = random_case(rng, &[Some('a'), Some('b'), Some('c')], Plain::is_dfa);
        let ignored = random_ignored(rng);
        let found =
            search(&answer.block(), &goal_of(&reference, &ignored), Form { stays_dfa: true, ..Form::default() });
        assert!(found.is_minimal());
        let neighbours = |it: &Plain| it.neighbours(&LETTERS, false).into_iter().filter(Plain::is_dfa).collect();
        check(&answer, &found, 3, neighbours, |it| it.is_dfa() && it.agrees_with(&reference, &ignored));
    });
}

#[test]
fn any_automaton_becomes_a_dfa_or_a_complete_one_by_the_fewest_edits() {
    for_seeds(120, |rng| {
        let [reference, answer] = random_case(rng, &[Some('a'), Some('b'), None], |_| true);
        let (ignored, is_complete) = (random_ignored(rng), rng.bool());
        let form = Form { is_dfa: true, is_complete, ..Form::default() };
        let found = search(&answer.block(), &goal_of(&reference, &ignored), form);
        assert!(found.is_minimal());
        let is_right =
            |it: &Plain| it.is_dfa() && (!is_complete || it.is_complete()) && it.agrees_with(&reference, &ignored);
        check(&answer, &found, 2, |it| it.neighbours(&LETTERS, false), is_right);
    });
}

#[test]
fn an_nfa_gets_the_fewest_edits() {
    for_seeds(150, |rng| {
        let labels = &[Some('a'), Some('b'), None][..rng.usize(2..=3)];
        let [reference, answer] = random_case(rng, labels, |it| !(it.is_dfa() && it.is_complete()));
        let ignored = random_ignored(rng);
        if answer.is_dfa() && answer.is_complete() {
            return;
        }
        let form = Form { expects_epsilon: labels.contains(&None), ..Form::default() };
        let found = search(&answer.block(), &goal_of(&reference, &ignored), form);
        assert!(found.is_minimal() || found.at_least > 3);
        let neighbours = |it: &Plain| it.neighbours(labels, answer.starts.len() > 1);
        check(&answer, &found, 2, neighbours, |it| it.agrees_with(&reference, &ignored));
    });
}

/// The least cost of a map from states to the classes of the reference, found by trying all of them. This reaches the
/// distances that trying all edits cannot.
fn cheapest_map(answer: &Plain, goal: &Goal) -> usize {
    let dfa = &goal.reference;
    let trap = dfa.state_count();
    let next = |class: usize, symbol| dfa.states().nth(class).and_then(|it| dfa.next(it, Symbol(symbol)));
    let next = |class, symbol| next(class, symbol).map_or(trap, |to| to.index());
    let is_final = |class: usize| dfa.finals().get(class) == Some(&true);
    let cost = |code: usize| {
        // The digit `trap + 1` leaves a state without a class.
        let map: Vec<usize> =
            (0..answer.states).map(|state| code / (trap + 2).pow(state as u32) % (trap + 2)).collect();
        let of_state = |state: usize| {
            let target =
                |symbol: u32| answer.step(&[state].into(), LETTERS[symbol as usize]).first().map(|&to| map[to]);
            let broken = (0..2).filter(|&symbol| target(symbol).unwrap_or(trap) != next(map[state], symbol));
            broken.count() + usize::from(answer.finals.contains(&state) != is_final(map[state]))
        };
        let of_new = |class| 1 + usize::from(is_final(class)) + (0..2).filter(|&it| next(class, it) != trap).count();
        (0..answer.states).filter(|&state| map[state] <= trap).map(of_state).sum::<usize>()
            + (0..trap).filter(|class| !map.contains(class)).map(of_new).sum::<usize>()
            + answer.starts.iter().filter(|&&start| map[start] != 0).count()
    };
    (0..(trap + 2).pow(answer.states as u32)).map(cost).min().unwrap()
}

#[test]
fn an_unrelated_dfa_costs_as_much_as_its_cheapest_map() {
    for_seeds(60, |rng| {
        let (states, gaps) = (rng.usize(1..=4), rng.u8(..2));
        let (reference, answer) = (Plain::random_dfa(rng, 5, "ab", gaps), Plain::random_dfa(rng, states, "ab", 1));
        let goal = goal_of(&reference, &[]);
        let found = search(&answer.block(), &goal, Form { stays_dfa: true, ..Form::default() });
        assert!(found.is_minimal());
        assert!(goal.reference.finals() == [false] || found.edits == cheapest_map(&answer, &goal));
    });
}

#[test]
fn where_the_steps_run_out_there_is_a_repair_that_is_not_called_minimal() {
    for_seeds(2, |rng| {
        let [reference, answer] = [(); 2].map(|()| Plain::random_dfa(rng, 30, "ab", 0));
        let found = search(&answer.block(), &goal_of(&reference, &[]), Form::default());
        assert!(!found.is_minimal());
        check(&answer, &found, 0, |_| Vec::new(), |it| it.is_dfa() && it.agrees_with(&reference, &[]));
    });
}

#[test]
fn many_ignored_words_are_heeded_though_not_every_way_is_tried() {
    for_seeds(30, |rng| {
        let [reference, answer] = random_case(rng, &LETTERS, Plain::is_dfa);
        let ignored = ["", "a", "b", "aa", "ab", "bba"].map(String::from);
        let found =
            search(&answer.block(), &goal_of(&reference, &ignored), Form { stays_dfa: true, ..Form::default() });
        assert_eq!(found.is_minimal(), found.edits <= 1);
        check(&answer, &found, 0, |_| Vec::new(), |it| it.agrees_with(&reference, &ignored));
    });
}

#[test]
fn an_edge_with_several_symbols_is_edited_as_one() {
    for_seeds(150, |rng| {
        let reference = random_nfa(rng, 4, 2);
        let mut answer = reference.clone();
        let state = |rng: &mut Rng| NfaState::new(rng.usize(..reference.graph.state_count()));
        answer.add_edge(state(rng), &[Symbol(0), Symbol(1), Symbol(1)], state(rng));
        let block = |nfa: &SourceNfa| Block::new("", Body::Graph(NamedNfa::numbered(nfa.clone())));
        let goal = Goal::new(block(&reference).minimal(Limits::default()).unwrap());
        let Repair { edits, repaired } = search(&block(&answer), &goal, Form::default()).repaired.unwrap();
        assert!(edits.len() <= 1);
        let Body::Graph(repaired) = repaired.unwrap_or_else(|| block(&answer)).body else { unreachable!() };
        assert!(all_words(2, 5).iter().all(|it| naive_accepts(&repaired.nfa, it) == naive_accepts(&reference, it)));
    });
}

/// The sentences of the repair, after a check that each edit begins where the one before ends.
fn rewritten(notation: Notation, reference: &str, answer: &str) -> Option<Vec<String>> {
    let read = |text: &str| {
        let options = ReadOptions::default();
        let mut context = ReadContext::new(&options, IncludePolicy::Refused);
        read_expression(&SourceText::new("", text.to_owned()), notation, "r", None, &mut context).unwrap()
    };
    let goal = Goal::new(read(reference).minimal(Limits::default()).unwrap());
    let edits = search(&read(answer), &goal, Form::default()).repaired?.edits;
    let mut text = None;
    for edit in &edits {
        let RepairEdit::Rewrite { before, removed, after, inserted } = edit else { unreachable!() };
        assert_eq!(*after, [&before[..removed.start], &after[inserted.clone()], &before[removed.end..]].concat());
        assert!(text.replace(after).is_none_or(|text| text == before));
    }
    Some(edits.iter().map(ToString::to_string).collect())
}

#[test]
fn the_usual_slips_in_an_expression_take_one_edit() {
    use Notation::{Match, Pattern, Textbook};
    let cases = [
        (Match, "(a|b)* abb", "(a|b)+ abb", "replace `+` by `*`, which gives `(a|b)*abb`"),
        (Match, "(a|b)* abb", "(a|b) abb", "insert `*`, which gives `(a|b)*abb`"),
        (Match, "(a|b)* abb", "(a|b)* aba", "replace `a` by `b`, which gives `(a|b)*abb`"),
        (Match, "(a|b)* abb", "(ab)* abb", "insert `|`, which gives `(a|b)*abb`"),
        (Match, "(a|b)* abb", "(a+b)* abb", "replace `+` by `|`, which gives `(a|b)*abb`"),
        (Match, "(a|b)* abb", "abb", "insert `(a|b)*`, which gives `(a|b)*abb`"),
        (Match, "(a|b)* abb", "(a|b)* abb (a|b)*", "remove `(a|b)*`, which gives `(a|b)*abb`"),
        (Match, "c(ab)*", "cab*", "replace `ab*` by `(ab)*`, which gives `c(ab)*`"),
        (Match, "(a|b)c", "a|bc", "replace `a|b` by `(a|b)`, which gives `(a|b)c`"),
        (Match, "a*b*", "b*a*", "replace `b*a*` by `a*b*`"),
        (Match, "a+ | bab", "a+", "insert `|bab`, which gives `a+|bab`"),
        (Textbook, "(0+10)*(1+ε)", "(0+10)*1", "replace `1` by `(1+ε)`, which gives `(0+10)*(1+ε)`"),
        (Textbook, "(0∪1)^3 1", r"(0∪1)^4 1", "replace `^{4}` by `^{3}`, which gives `(0∪1)^{3}1`"),
        (Pattern, r"\d+\.\d*", r"^\d+\.\d+$", r"replace `+` by `*`, which gives `\d+\.\d*`"),
        (Pattern, r"-?\d+", r"-\d+", r"insert `?`, which gives `\-?\d+`"),
    ];
    for (notation, reference, answer, expected) in cases {
        assert_eq!(rewritten(notation, reference, answer).unwrap(), [expected]);
    }
}

#[test]
fn an_expression_gets_up_to_two_edits() {
    let count = |reference, answer| rewritten(Notation::Match, reference, answer).map(|edits| edits.len());
    assert_eq!(count("(a|b)* abb", "(b|a)* abb"), Some(0));
    assert_eq!(count("(0|1(01*0)*1)*", "(0|1(01 0)*1)+"), Some(2));
    assert_eq!(count("(a|b)* abba", "b"), None);
    assert_eq!(count("(a|b)* a", "!(a b)"), None);
}

#[test]
fn a_wrong_symbol_or_repetition_anywhere_is_found() {
    fn random_expression(rng: &mut Rng, depth: usize) -> String {
        let repetition = ["", "", "*", "+", "?", "{2}", "{1,2}"][rng.usize(..7)];
        if depth == 0 {
            return format!("{}{repetition}", ["a", "b", "[ab]", "\"ab\""][rng.usize(..4)]);
        }
        let sign = if rng.bool() { "|" } else { "" };
        format!("({}{sign}{}){repetition}", random_expression(rng, depth - 1), random_expression(rng, depth - 1))
    }
    for_seeds(60, |rng| {
        let [left, right] = [1, 2].map(|depth| random_expression(rng, depth));
        let (meant, slip) = [("a", "b"), ("a*", "a"), ("a", "a?"), ("ab", "a")][rng.usize(..4)];
        let [reference, answer] = [meant, slip].map(|middle| format!("({left} {middle})* {right}"));
        assert!(rewritten(Notation::Match, &reference, &answer).unwrap().len() <= 1, "{answer}");
    });
}
