//! Two automata as one, so that they share their symbol classes and one simulation.

use std::rc::Rc;
use std::sync::Arc;

use super::{Difference, Side};
use crate::automaton::bundles::{Bundled, without_dead_ends};
use crate::automaton::{Alphabet, Class, Edge, EpsilonNfa, Graph, NfaState, Symbol};
use crate::lower::course::Course;

/// A word by its classes, which just one side accepts. Comparing gives the order of the first shortest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Witness {
    length: usize,
    word: Vec<Class>,
    accepted_by: Side,
}

impl Witness {
    pub fn new(word: Vec<Class>, accepted_by: Side) -> Self {
        Self { length: word.len(), word, accepted_by }
    }

    pub fn len(&self) -> usize {
        self.length
    }
}

#[derive(Clone)]
pub struct Both {
    /// It has no edges into dead states. Its starts are the first side's, and then the second's.
    pub course: Course,
    pub first_starts: usize,
    /// The first side's states come first, until states are merged.
    pub first_states: usize,
    alphabets: [Arc<Alphabet>; 2],
}

impl Both {
    pub fn new(sides: [&EpsilonNfa; 2]) -> Self {
        let alphabet = Arc::new(united(&sides[0].alphabet, &sides[1].alphabet));
        let edges = Vec::with_capacity(sides[0].edges.len() + sides[1].edges.len());
        let mut nfa = Graph { alphabet, starts: Vec::new(), finals: Vec::new(), edges };
        for side in sides {
            let symbols: Vec<Option<Symbol>> = side.alphabet.texts().map(|text| nfa.alphabet.get(text)).collect();
            let first = nfa.state_count();
            let moved = |state: NfaState| NfaState::new(first + state.index());
            nfa.finals.extend(&side.finals);
            nfa.starts.extend(side.starts.iter().copied().map(moved));
            nfa.edges.extend(side.edges.iter().map(|edge| Edge {
                from: moved(edge.from),
                label: edge.label.and_then(|symbol| symbols[symbol.index()]),
                to: moved(edge.to),
            }));
        }
        let bundled = Bundled { starts: nfa.starts.clone(), ..without_dead_ends(Bundled::from_nfa(&nfa)) };
        Self {
            course: Course::plain(Rc::new(bundled)),
            first_starts: sides[0].starts.len(),
            first_states: sides[0].state_count(),
            alphabets: sides.map(|side| side.alphabet.clone()),
        }
    }

    /// The same sides in another form, which has kept the order of the starts.
    pub fn on(&self, course: Course) -> Self {
        Self { course, ..self.clone() }
    }

    /// Both languages backwards. There must be no ε edges, and no merged states.
    pub fn reversed(&self) -> Self {
        let nfa = self.course.nfa.reversed();
        let first_starts = nfa.starts.partition_point(|start| start.index() < self.first_states);
        Self { first_starts, ..self.on(Course::plain(Rc::new(nfa))) }
    }

    pub fn starts(&self, side: Side) -> &[NfaState] {
        let (first, second) = self.course.nfa.starts.split_at(self.first_starts);
        if side == Side::First { first } else { second }
    }

    /// Its states and its edges, by class.
    pub fn size(&self) -> usize {
        let nfa = &self.course.nfa;
        nfa.state_count() + nfa.transition_count() + nfa.epsilon.items().len()
    }

    /// Of symbols that behave alike, only the first can be in the first difference.
    pub fn spell(&self, Witness { word, accepted_by, .. }: Witness) -> Difference {
        let (nfa, own) = (&self.course.nfa, &self.alphabets[accepted_by as usize]);
        let symbol = |class: Class| own.get(nfa.alphabet.text(nfa.classes.members(class)[0]));
        Difference { word: word.into_iter().filter_map(symbol).collect(), accepted_by }
    }
}

/// The symbols of both: by code point if neither declares an order, else the first's come first.
fn united(first: &Alphabet, second: &Alphabet) -> Alphabet {
    let texts = first.texts().chain(second.texts());
    if first.is_declared() || second.is_declared() {
        Alphabet::declared(texts.collect())
    } else {
        Alphabet::of_chars(texts.flat_map(str::chars))
    }
}
