//! What a block would accept if the `.` and `[^…]` of its patterns ranged over all of Unicode, as they do in
//! programming languages, and not over ASCII. Comparing the two shows where that rule decides an answer.
//!
//! An edge for each of a million characters would be too many. But the patterns tell apart only a few classes of the
//! characters that the block's alphabet lacks, so one representative of each class is added to the alphabet, and the
//! usual constructions apply.

use std::sync::Arc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{Block, Runner};
use crate::automaton::unicode::{is_stable, nfc};
use crate::automaton::{Alphabet, Cost, Edge, EpsilonNfa, Interner, Limits, Pool, Rows, Stopped, Symbol, monitor};
use crate::lower::split;
use crate::regex::{Budget, Regex, minimized_if_cheap, thompson_nfa};

/// The characters that the dots and classes of a pattern would match, but that its alphabet lacks.
pub struct OmittedChars {
    /// All characters outside the alphabet.
    all: ClassUnicode,
    /// The distinct parts of `all` that the pattern's dots and classes match.
    sets: Vec<ClassUnicode>,
    /// For each dot or class, from left to right, its index in `sets`.
    set_of_class: Vec<usize>,
}

impl OmittedChars {
    /// For a pattern whose alphabet has the characters of `universe`.
    pub fn outside(universe: &ClassUnicode) -> Self {
        let mut all = universe.clone();
        all.negate();
        Self { all, sets: Vec::new(), set_of_class: Vec::new() }
    }

    /// Records the omitted characters that the pattern's next dot or class matches.
    pub fn push_class(&mut self, set: ClassUnicode) {
        // A pattern has few distinct sets. Listing one twice does no harm, so the search is bounded.
        const MAX_COMPARED: usize = 16;
        let known = self.sets.iter().take(MAX_COMPARED).position(|known| *known == set);
        self.set_of_class.push(known.unwrap_or(self.sets.len()));
        self.sets.extend(known.is_none().then_some(set));
    }
}

/// The language of a block over all of Unicode.
pub struct UnicodeReading {
    /// Its alphabet is the block's, followed by the representatives of `classes`.
    nfa: EpsilonNfa,
    /// Disjoint classes of characters outside the block's alphabet, each with the symbol that represents it.
    classes: Vec<(ClassUnicode, Symbol)>,
    /// The characters that some pattern leaves out. The block treats all words without them as this reading does.
    omitted: ClassUnicode,
    runners: Pool<Runner>,
}

impl UnicodeReading {
    /// The reading of the pattern `regex`.
    pub fn of_pattern(regex: &Regex, omitted: OmittedChars, limits: Limits) -> Result<Self, Stopped> {
        let OmittedChars { all, sets, set_of_class } = omitted;
        let (alphabet, classes) = with_representatives(regex.alphabet.texts(), sets.iter().chain([&all]), limits)?;
        let representatives_in = |set: &ClassUnicode| {
            let symbols = classes.iter().map(|&(_, symbol)| symbol);
            symbols.filter(|&symbol| alphabet.char(symbol).is_some_and(|c| contains(set, c))).collect()
        };
        let added: Vec<Vec<Symbol>> = sets.iter().map(representatives_in).collect();
        let regex = regex.extended(alphabet, set_of_class.iter().map(|&set| &added[set][..]));
        Ok(Self { nfa: construct(&regex, &[], limits)?, classes, omitted: all, runners: Pool::default() })
    }

    /// The reading of `regex`, which refers to the blocks `named`. `None` if none of them has such a reading. If
    /// `is_declared`, the expression's alphabet is the user's choice, and gains no symbol.
    pub fn of_expression(
        regex: &Regex,
        named: &[&Block],
        is_declared: bool,
        limits: Limits,
    ) -> Result<Option<Self>, Stopped> {
        Self::of_operation(&regex.alphabet, named, is_declared, limits, |alphabet, operands| {
            construct(&regex.extended(alphabet, []), operands, limits)
        })
    }

    /// As [`of_expression`](Self::of_expression), for any operation whose result is over `own_alphabet`. `apply` gets
    /// an extension of that alphabet, and the automata of `named` over it.
    pub fn of_operation(
        own_alphabet: &Alphabet,
        named: &[&Block],
        is_declared: bool,
        limits: Limits,
        apply: impl FnOnce(Arc<Alphabet>, &[EpsilonNfa]) -> Result<EpsilonNfa, Stopped>,
    ) -> Result<Option<Self>, Stopped> {
        let readings = || named.iter().filter_map(|block| block.unicode_reading.as_deref());
        if readings().next().is_none() {
            return Ok(None);
        }
        let sets = readings().flat_map(Self::class_sets).filter(|_| !is_declared);
        let (alphabet, classes) = with_representatives(own_alphabet.texts(), sets, limits)?;
        let operand = |block: &&Block| match &block.unicode_reading {
            Some(reading) => reading.over(&alphabet, limits),
            None => Ok(block.nfa(limits)?.translated(&alphabet)),
        };
        let operands = named.iter().map(operand).collect::<Result<Vec<_>, _>>()?;
        // Without minimizing, a chain of set operations would carry all earlier operands along.
        let nfa = minimized_if_cheap(apply(alphabet, &operands)?, limits);
        let mut omitted = ClassUnicode::empty();
        readings().for_each(|reading| omitted.union(&reading.omitted));
        Ok(Some(Self { nfa, classes, omitted, runners: Pool::default() }))
    }

    /// The reading that accepts each word backwards.
    pub fn reversed(&self) -> Self {
        let (classes, omitted) = (self.classes.clone(), self.omitted.clone());
        Self { nfa: self.nfa.reversed(), classes, omitted, runners: Pool::default() }
    }

    /// Whether one of the patterns leaves `c` out.
    pub fn omits(&self, c: char) -> bool {
        contains(&self.omitted, c)
    }

    pub fn accepts(&self, word: &str) -> bool {
        let symbols = self.nfa.alphabet.split(word).ok().or_else(|| {
            let represented = |c| self.symbol_of(c).and_then(|symbol| self.nfa.alphabet.char(symbol)).unwrap_or(c);
            self.nfa.alphabet.split(&nfc(word).chars().map(represented).collect::<String>()).ok()
        });
        let Ok(mut runner) = self.runners.take(|| Ok::<_, std::convert::Infallible>(Runner::new(&self.nfa)));
        symbols.is_some_and(|symbols| runner.run(&symbols).accepted)
    }

    /// The NFA of those of its words that consist of symbols of `alphabet`.
    pub fn over(&self, alphabet: &Arc<Alphabet>, limits: Limits) -> Result<EpsilonNfa, Stopped> {
        let own = |text: &str| self.nfa.alphabet.get(text).or_else(|| self.symbol_of(text.parse().ok()?));
        let pairs: Vec<(usize, Symbol)> =
            alphabet.symbols().filter_map(|symbol| Some((own(alphabet.text(symbol))?.index(), symbol))).collect();
        let represented = Rows::group(self.nfa.alphabet.len(), pairs.iter().copied());
        let mut edges = Vec::new();
        for &edge in &self.nfa.edges {
            match edge.label {
                None => edges.push(edge),
                Some(own) => edges.extend(represented[own.index()].iter().map(|&it| Edge { label: Some(it), ..edge })),
            }
            limits.check_cost(edges.len(), Cost::transitions_each(2, "edges made from expressions"))?;
        }
        Ok(EpsilonNfa { alphabet: alphabet.clone(), ..self.nfa.with_edges(edges) })
    }

    /// The symbols of `alphabets`, and a representative of each class of other characters that `readings` tell apart.
    /// Two readings that agree over this alphabet agree over all of Unicode.
    pub fn common_alphabet<'a>(
        alphabets: &[Arc<Alphabet>],
        readings: impl Iterator<Item = &'a Self>,
        limits: Limits,
    ) -> Result<Arc<Alphabet>, Stopped> {
        let symbols = alphabets.iter().flat_map(|alphabet| alphabet.texts());
        Ok(with_representatives(symbols, readings.flat_map(Self::class_sets), limits)?.0)
    }

    fn class_sets(&self) -> impl Iterator<Item = &ClassUnicode> {
        self.classes.iter().map(|(class, _)| class)
    }

    /// The symbol that represents `c`, if that is outside the block's alphabet.
    fn symbol_of(&self, c: char) -> Option<Symbol> {
        self.classes.iter().find(|(class, _)| contains(class, c)).map(|&(_, symbol)| symbol)
    }
}

impl std::fmt::Debug for UnicodeReading {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("UnicodeReading").field("nfa", &self.nfa).finish_non_exhaustive()
    }
}

/// The result of work that serves only a warning: `None` if it reached a limit. It fails only if it was cancelled.
pub fn unless_too_large<T>(result: Result<T, Stopped>) -> Result<Option<T>, Stopped> {
    match result {
        Err(Stopped::TooLarge { .. }) => Ok(None),
        other => other.map(Some),
    }
}

fn construct(regex: &Regex, operands: &[EpsilonNfa], limits: Limits) -> Result<EpsilonNfa, Stopped> {
    Ok(split(&thompson_nfa(regex, operands, &mut Budget::new(limits))?, limits)?.nfa)
}

fn contains(class: &ClassUnicode, c: char) -> bool {
    let ranges = class.ranges();
    ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|range| range.start() <= c)
}

/// An alphabet, and the class of characters that each of its last symbols represents.
type Represented = (Arc<Alphabet>, Vec<(ClassUnicode, Symbol)>);

/// The alphabet of `symbols`, followed by a representative of each class of the other characters in `sets`. Two
/// characters are in one class if they lie in the same sets.
fn with_representatives<'a, 'b>(
    symbols: impl Iterator<Item = &'a str>,
    sets: impl Iterator<Item = &'b ClassUnicode>,
    limits: Limits,
) -> Result<Represented, Stopped> {
    let mut symbols: Interner = symbols.collect();
    let chars = symbols.strings().iter().filter_map(|text| text.parse().ok());
    let mut unclassified = ClassUnicode::new(chars.map(|c| ClassUnicodeRange::new(c, c)));
    unclassified.negate();
    let (mut classes, mut work) = (Vec::new(), 0);
    for set in sets {
        let split_off = |class: &mut ClassUnicode| {
            let mut inside = class.clone();
            inside.intersect(set);
            class.difference(set);
            inside
        };
        let inside: Vec<ClassUnicode> = classes.iter_mut().chain([&mut unclassified]).map(split_off).collect();
        classes.extend(inside);
        classes.retain(|class| !class.ranges().is_empty());
        work += classes.iter().map(|class| class.ranges().len() + set.ranges().len()).sum::<usize>();
        limits.check_transitions(work)?;
        monitor::checkpoint()?;
    }
    let mut classes: Vec<_> = classes.into_iter().filter_map(|class| Some((representative(&class)?, class))).collect();
    // Counterexamples prefer earlier symbols, and should be readable.
    classes.sort_by_key(|&(c, _)| (c.is_control(), c));
    let add = |(c, class): (char, _)| (class, Symbol::new(symbols.intern(c.encode_utf8(&mut [0; 4]))));
    let classes = classes.into_iter().map(add).collect();
    Ok((Arc::new(Alphabet::declared(symbols)), classes))
}

/// A member of `class` that can occur in a normalized word, and if possible one that people know.
fn representative(class: &ClassUnicode) -> Option<char> {
    let members = || class.iter().flat_map(|range| range.start()..=range.end());
    let familiar = "éßα€中\n".chars().find(|&c| contains(class, c));
    familiar
        .or_else(|| members().find(|&c| is_stable(c)))
        .or_else(|| members().find(|&c| nfc(c.encode_utf8(&mut [0; 4])).parse() == Ok(c)))
}
