//! Scans with failure links (Aho and Corasick, 1975), in time linear in the text and the matches.
//!
//! The links cannot be stored on the minimal automaton's states, since one state stands for many prefixes. So this
//! builds a trie of its own, lazily, with nodes only for the prefixes that occur in the text.
//!
//! For overlapping matches, a node's link is its longest proper suffix that is a node. For leftmost-longest
//! matches, the link is where a scan of the node's own text ends up once it has reported the first match, or
//! skipped the first token if there is none. The node then stores the matches that such a scan reports (Song et
//! al., 2021).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use hashbrown::HashMap;

use super::tokens::TokenWindow;
use crate::tarjan::{Cells, PackedState, SymbolCode};

/// The index of a node of the trie.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct NodeId(u32);

/// The node of the empty prefix.
const ROOT: NodeId = NodeId(0);

/// A node of the trie: a prefix of some word.
#[derive(Clone, Copy)]
struct TrieNode {
    /// The state of the table that the prefix leads to.
    state: PackedState,
    /// The length of the prefix in tokens.
    depth: u32,
    /// The failure link.
    link: NodeId,
    /// For overlapping matches, the words that are suffixes of the prefix. Otherwise, the matches to report when
    /// the link is followed.
    matches: MatchList,
}

/// A linked list of matches within a node's text, as the index of its last entry; `None` if it is empty. Lists
/// share their earlier entries.
type MatchList = Option<u32>;

/// An entry of a list of matches.
struct MatchEntry {
    earlier: MatchList,
    /// The match, counted from the start of the node's text. For overlapping matches only its length is used.
    tokens: Range<u32>,
}

/// The label of a trie edge. It has all that affects matching at a token, so that the node alone determines which
/// matches its text has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TokenLabel {
    code: SymbolCode,
    /// Whether a word may start with this token.
    may_start: bool,
    /// Whether a word may end with this token.
    may_end: bool,
}

/// Why [`AhoCorasickScanner::run`] has returned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    /// All buffered tokens are read.
    NeedsText,
    /// No match is in progress, so the direct scanner can take over.
    Idle,
    /// The trie outgrew its bound, after about `spent` steps of construction, and was discarded.
    Full { spent: usize },
}

/// The Aho–Corasick scanner, with the part of its trie that is built so far.
pub struct AhoCorasickScanner<'a> {
    cells: Cells<'a>,
    overlapping: bool,
    nodes: Vec<TrieNode>,
    children: HashMap<(NodeId, TokenLabel), NodeId>,
    /// The entries of all lists of matches.
    matches: Vec<MatchEntry>,
    /// The steps taken in building the nodes and the lists, which also bounds their size.
    spent: usize,
    /// The current node. Its text is the tokens before `next_token` that may still be part of a match.
    node: NodeId,
    /// The position in the whole text of the next token to read.
    next_token: u64,
    /// Overlapping matches, each as its start and end. They are found in order of their ends, and wait here to be
    /// reported in order of their starts.
    waiting: BinaryHeap<Reverse<(u64, u64)>>,
}

impl<'a> AhoCorasickScanner<'a> {
    pub fn new(cells: Cells<'a>, overlapping: bool) -> Self {
        let nodes = vec![TrieNode { state: cells.start(), depth: 0, link: ROOT, matches: None }];
        let (children, matches, waiting) = Default::default();
        Self { cells, overlapping, nodes, children, matches, spent: 0, node: ROOT, next_token: 0, waiting }
    }

    /// The position of the first token that may still be part of a match. Exactly the matches that start before it
    /// have been reported.
    pub fn start(&self) -> u64 {
        self.next_token - u64::from(self.get(self.node).depth)
    }

    /// Resumes scanning at the position `token`, with no match in progress.
    pub fn start_at(&mut self, token: u64) {
        (self.node, self.next_token) = (ROOT, token);
    }

    fn get(&self, node: NodeId) -> TrieNode {
        self.nodes[node.0 as usize]
    }

    /// Scans until one of the reasons in [`Pause`] applies. `found` gets each match as a range of `view.tokens`.
    pub fn run(&mut self, view: TokenWindow, found: &mut impl FnMut(Range<usize>)) -> Pause {
        // The bound on the trie grows with the table. It allows any table about a million steps, and keeps indexes
        // within 32 bits.
        let max_size = self.cells.count().saturating_mul(8).clamp(1 << 20, 1 << 28);
        let mut report = |start: u64, end: u64| found((start - view.offset) as usize..(end - view.offset) as usize);
        for pair in view.tokens[(self.next_token - view.offset) as usize..].windows(2) {
            self.step(
                TokenLabel { code: pair[0].code, may_start: pair[0].may_start, may_end: pair[1].may_end_before },
                &mut report,
            );
            if self.node == ROOT {
                return Pause::Idle;
            }
            if self.spent + self.waiting.len() > max_size {
                *self = Self { next_token: self.start(), ..Self::new(self.cells, self.overlapping) };
                return Pause::Full { spent: max_size };
            }
        }
        Pause::NeedsText
    }

    /// Reads one token: follows failure links until a node can read it, and reports the matches that are then
    /// certain, by their start and end in the whole text.
    fn step(&mut self, label: TokenLabel, report: &mut impl FnMut(u64, u64)) {
        while self.node != ROOT && self.target(self.node, label).is_none() {
            let (node, start) = (self.get(self.node), self.start());
            if !self.overlapping {
                for tokens in self.in_order(node.matches) {
                    report(start + u64::from(tokens.start), start + u64::from(tokens.end));
                }
            }
            self.node = node.link;
        }
        self.node = self.child(self.node, label);
        self.next_token += 1;
        if self.overlapping {
            for tokens in self.in_order(self.get(self.node).matches) {
                self.waiting.push(Reverse((self.next_token - tokens.len() as u64, self.next_token)));
            }
            while let Some(&Reverse((start, end))) = self.waiting.peek().filter(|first| first.0.0 < self.start()) {
                self.waiting.pop();
                report(start, end);
            }
        }
    }

    /// The state of the table after the text of `node` and `label`, if a word can begin like that.
    fn target(&self, node: NodeId, label: TokenLabel) -> Option<PackedState> {
        self.cells.next(self.get(node).state, label.code).filter(|_| node != ROOT || label.may_start)
    }

    /// The matches of a list, from first to last.
    fn in_order(&self, matches: MatchList) -> impl Iterator<Item = Range<u32>> + use<> {
        let entries = std::iter::successors(matches, |&entry| self.matches[entry as usize].earlier);
        entries.map(|entry| self.matches[entry as usize].tokens.clone()).collect::<Vec<_>>().into_iter().rev()
    }

    /// The list of the matches in `earlier`, and then `tokens`.
    fn append(&mut self, earlier: MatchList, tokens: Range<u32>) -> MatchList {
        self.spent += 1;
        self.matches.push(MatchEntry { earlier, tokens });
        Some(self.matches.len() as u32 - 1)
    }

    /// The child of `parent` on `label`, which is made if necessary. It is the root if no word continues like that.
    ///
    /// A new node's link is another node's child on the same label, which may be new too. So the first loop makes a
    /// chain of nodes, and the second links each to the next, from the shortest back.
    fn child(&mut self, mut parent: NodeId, label: TokenLabel) -> NodeId {
        let first_new = self.nodes.len();
        let mut link = loop {
            let Some(state) = self.target(parent, label) else { break ROOT };
            let fresh = NodeId(self.nodes.len() as u32);
            let known = *self.children.entry((parent, label)).or_insert(fresh);
            if known != fresh {
                break known;
            }
            let depth = self.get(parent).depth + 1;
            let is_match = !self.overlapping && state.is_final() && label.may_end;
            let (matches, parent_of_link) = match parent {
                _ if is_match => (self.append(None, 0..depth), None),
                ROOT => (None, None),
                _ => self.fall_back(parent, label),
            };
            self.spent += 1;
            self.nodes.push(TrieNode { state, depth, link: ROOT, matches });
            let Some(parent_of_link) = parent_of_link else { break ROOT };
            parent = parent_of_link;
        };
        for new in (first_new..self.nodes.len()).rev() {
            let TrieNode { state, depth, mut matches, .. } = self.nodes[new];
            if self.overlapping {
                matches = self.get(link).matches;
                if state.is_final() && label.may_end {
                    matches = self.append(matches, 0..depth);
                }
            }
            self.nodes[new] = TrieNode { state, depth, link, matches };
            link = NodeId(new as u32);
        }
        link
    }

    /// Follows the links from `parent` to the first node that can read `label`, if there is one. Returns the
    /// matches of `parent` and of the nodes on the way, and that node.
    fn fall_back(&mut self, parent: NodeId, label: TokenLabel) -> (MatchList, Option<NodeId>) {
        let TrieNode { depth, link: mut suffix, mut matches, .. } = self.get(parent);
        while self.target(suffix, label).is_none() {
            if suffix == ROOT {
                return (matches, None);
            }
            let node = self.get(suffix);
            if !self.overlapping {
                for tokens in self.in_order(node.matches) {
                    let shift = depth - node.depth;
                    matches = self.append(matches, tokens.start + shift..tokens.end + shift);
                }
            }
            self.spent += 1;
            suffix = node.link;
        }
        (matches, Some(suffix))
    }
}
