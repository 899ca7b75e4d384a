//! The blocks of a spec that have been checked so far, which later blocks can refer to as `@name`.
//!
//! The automaton of a `regex` block can be huge, so it is constructed only when something needs it.

use std::collections::BTreeSet;
use std::sync::Arc;

use hashbrown::HashMap;

use crate::automaton::{Alphabet, Limits, Stopped, Symbol};
use crate::pipeline::{Appearance, Block, Body, OmittedChars, Pin, Recognizer, UnicodeReading, unless_too_large};
use crate::regex::{Budget, Notation, Regex, SubstringSet};
use crate::source::Span;

/// An expression that is parsed and valid, but has no automaton yet.
pub struct CheckedExpression {
    pub notation: Notation,
    pub regex: Regex,
    /// The positions of the blocks that it refers to, ascending. An `Atom::Automaton` holds an index into this list.
    pub references: Vec<usize>,
    /// The span of its statement.
    pub span: Span,
    /// Set for a pattern whose `.` or `[^…]` was limited to ASCII.
    pub omitted: Option<OmittedChars>,
    pub declares_alphabet: bool,
}

/// How far a block has got.
pub enum BlockState {
    /// It has errors, which have been reported.
    Invalid,
    /// It is a valid `regex` block whose automaton has not been constructed.
    Pending(Box<CheckedExpression>, CommonStatements),
    /// It is built.
    Ready(Box<Block>),
}

/// The effect of the statements that any kind of block may have: `place`, `label`, `mark` and `reverse`.
pub struct CommonStatements {
    pub pins: Vec<Pin>,
    pub appearance: Appearance,
    pub is_reversed: bool,
}

impl CommonStatements {
    /// Gives `block` its pins and appearance, and reverses it if it says so.
    pub fn apply(self, block: Block, limits: Limits) -> Result<Box<Block>, Stopped> {
        let block = Block { pins: self.pins, appearance: self.appearance, ..block };
        Ok(Box::new(if self.is_reversed { block.reversed(limits)? } else { block }))
    }
}

/// One block of the table.
struct BlockEntry<'a> {
    name: &'a str,
    state: BlockState,
    /// Cached, since finding it can take a minimization.
    alphabet: Option<Arc<Alphabet>>,
}

/// The blocks in the order of the spec. A block's position is its index in that order.
pub struct BlockTable<'a> {
    entries: Vec<BlockEntry<'a>>,
    /// The position of the latest block of each name.
    positions: HashMap<&'a str, usize>,
    limits: Limits,
    /// What the constructions of all expressions have used of the limits, which they share.
    budget: Budget,
    /// The work that [`Self::try_matching`] has done for all blocks.
    matching_work: usize,
    /// How often [`Self::may_try_product`] was called.
    tried_products: usize,
}

impl<'a> BlockTable<'a> {
    pub fn new(limits: Limits) -> Self {
        Self {
            entries: Vec::new(),
            positions: HashMap::new(),
            limits,
            budget: Budget::new(limits),
            matching_work: 0,
            tried_products: 0,
        }
    }

    /// Appends a block, and returns its position.
    pub fn add(&mut self, name: &'a str, state: BlockState) -> usize {
        self.positions.insert(name, self.entries.len());
        self.entries.push(BlockEntry { name, state, alphabet: None });
        self.entries.len() - 1
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.entries.iter().map(|entry| entry.name)
    }

    pub fn is_valid(&self, position: usize) -> bool {
        !matches!(self.entries[position].state, BlockState::Invalid)
    }

    pub fn has_pending(&self) -> bool {
        self.entries.iter().any(|entry| matches!(entry.state, BlockState::Pending(..)))
    }

    /// The alphabet of the block at `position`. A pending expression is not constructed for this.
    pub fn alphabet(&mut self, position: usize) -> Result<Arc<Alphabet>, Stopped> {
        let entry = &mut self.entries[position];
        let alphabet = match (&entry.alphabet, &entry.state) {
            (Some(known), _) => known.clone(),
            (_, BlockState::Invalid) => Arc::default(),
            (_, BlockState::Pending(expression, _)) => expression.regex.alphabet.clone(),
            (_, BlockState::Ready(block)) => match &block.body {
                Body::Graph(graph) => graph.nfa.graph.alphabet.clone(),
                _ => block.minimal(self.limits)?.alphabet().clone(),
            },
        };
        Ok(entry.alphabet.insert(alphabet).clone())
    }

    /// The block at `position`, if it is valid and built.
    pub fn block(&self, position: usize) -> Option<&Block> {
        if let BlockState::Ready(block) = &self.entries[position].state { Some(block) } else { None }
    }

    /// `position` and the positions of all blocks that it refers to, directly or through pending expressions. A block
    /// refers only to earlier ones, so ascending order is an order in which they can be built.
    fn dependencies(&self, position: usize) -> BTreeSet<usize> {
        let (mut needed, mut stack) = (BTreeSet::new(), vec![position]);
        while let Some(position) = stack.pop() {
            if needed.insert(position) {
                stack.extend(self.pending(position).into_iter().flat_map(|expression| &expression.references));
            }
        }
        needed
    }

    /// The expression of the block at `position`, if its automaton is not yet constructed.
    fn pending(&self, position: usize) -> Option<&CheckedExpression> {
        if let BlockState::Pending(expression, _) = &self.entries[position].state { Some(expression) } else { None }
    }

    /// Whether the pending expression at `position` matches each of `texts`, without constructing its automaton.
    ///
    /// For each block that it depends on, in order, this computes which substrings of each word the block matches.
    /// Returns `None` if a word is too long, the work is too much, or a pending block is reversed.
    pub fn try_matching(&mut self, position: usize, texts: &[&str]) -> Option<Vec<bool>> {
        let alphabet = self.pending(position)?.regex.alphabet.clone();
        let spell = |word: Vec<Symbol>| word.into_iter().map(|symbol| alphabet.text(symbol)).collect::<Vec<_>>();
        let words: Vec<Option<Vec<&str>>> = texts.iter().map(|text| alphabet.split(text).ok().map(spell)).collect();
        let longest = words.iter().flatten().map(Vec::len).max().unwrap_or(0);
        (longest <= SubstringSet::MAX_WORD_LENGTH).then_some(())?;
        // For each block so far, the substrings that it matches in each word.
        let mut known: HashMap<usize, Vec<SubstringSet>> = HashMap::new();
        for position in self.dependencies(position) {
            if matches!(&self.entries[position].state, BlockState::Pending(_, common) if common.is_reversed) {
                return None;
            }
            let work = self.pending(position).map_or(0, |expression| expression.regex.matching_work(longest));
            self.matching_work = self.matching_work.saturating_add(work.saturating_mul(words.len()));
            // The default limits apply and not the user's, since exceeding them here only means that the automaton is
            // built.
            Limits::default().check_work(self.matching_work).ok()?;
            let words = words.iter().map(|word| word.as_deref().unwrap_or_default());
            let matches = if let Some(CheckedExpression { regex, references, .. }) = self.pending(position) {
                let named = |at: usize| references.iter().map(|named| &known[named][at]).collect::<Vec<_>>();
                words.enumerate().map(|(at, word)| regex.matches(word, &named(at))).collect()
            } else {
                let mut recognizer = Recognizer::new(self.block(position)?, self.limits).ok()?;
                let mut accepts = |piece: &[&str]| {
                    let piece: Option<Vec<Symbol>> = piece.iter().map(|text| recognizer.alphabet().get(text)).collect();
                    piece.is_some_and(|piece| recognizer.run(&piece).accepted)
                };
                words.map(|word| SubstringSet::from_predicate(word, &mut accepts)).collect()
            };
            known.insert(position, matches);
        }
        Some(
            words.iter().zip(&known[&position]).map(|(word, found)| word.is_some() && found.has_whole_word()).collect(),
        )
    }

    /// Whether the pending expression at `position` is, or refers to, a pattern whose `.` or `[^…]` is limited to ASCII.
    pub fn has_ascii_pattern(&self, position: usize) -> bool {
        self.dependencies(position).into_iter().any(|position| {
            self.pending(position).is_some_and(|expression| expression.omitted.is_some())
                || self.block(position).is_some_and(|block| block.unicode_reading.is_some())
        })
    }

    /// Whether the lint for `-` and `&` may build one more small product automaton.
    pub fn may_try_product(&mut self) -> bool {
        // Bounds the time that a spec with thousands of expressions spends on this lint.
        const MAX_PRODUCTS: usize = 200;
        self.tried_products += 1;
        self.tried_products <= MAX_PRODUCTS
    }

    /// Constructs the automaton of the block at `position`, and first those of the blocks that it depends on. If a
    /// limit is reached, it fails with the span of the expression that reached it.
    pub fn construct(&mut self, position: usize) -> Result<(), (Stopped, Span)> {
        for position in self.dependencies(position) {
            if self.pending(position).is_none() {
                continue;
            }
            let entry = &mut self.entries[position];
            let (name, state) = (entry.name, std::mem::replace(&mut entry.state, BlockState::Invalid));
            let BlockState::Pending(checked, common) = state else { continue };
            let span = checked.span.clone();
            let built = self
                .build_block(name, *checked)
                .and_then(|block| block.map(|block| common.apply(block, self.limits)).transpose());
            if let Some(block) = built.map_err(|reached| (reached, span))? {
                self.entries[position].state = BlockState::Ready(block);
            }
        }
        Ok(())
    }

    /// Constructs the block of one expression. `None` if a block that it refers to has turned out to be invalid.
    fn build_block(&mut self, name: &str, checked: CheckedExpression) -> Result<Option<Block>, Stopped> {
        let CheckedExpression { notation, regex, references, omitted, declares_alphabet, .. } = checked;
        let ready = |&position: &usize| match &self.entries[position].state {
            BlockState::Ready(block) => Some(&**block),
            _ => None,
        };
        let Some(named) = references.iter().map(ready).collect::<Option<Vec<_>>>() else { return Ok(None) };
        let reading = match omitted {
            Some(omitted) => UnicodeReading::of_pattern(&regex, omitted, self.limits).map(Some),
            None => UnicodeReading::of_expression(&regex, &named, declares_alphabet, self.limits),
        };
        let unicode_reading = unless_too_large(reading)?.flatten().map(Arc::new);
        let block = Block::of_expression(name, notation, regex, &named, self.limits, &mut self.budget)?;
        Ok(Some(Block { unicode_reading, ..block }))
    }

    /// The blocks that are built, in order.
    pub fn into_blocks(self) -> Vec<Block> {
        let ready = |entry: BlockEntry| if let BlockState::Ready(block) = entry.state { Some(*block) } else { None };
        self.entries.into_iter().filter_map(ready).collect()
    }
}
