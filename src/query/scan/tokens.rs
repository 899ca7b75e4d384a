//! Converts text to the tokens that the scanners read: a table's code for each character of the normalized, folded
//! text, with flags for where a word may start and end. It also maps ranges of tokens back to offsets in the
//! original text.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::word_boundary::CharKind;
use crate::automaton::unicode::is_stable;
use crate::query::fold::TextFolding;
use crate::tarjan::{Cells, SymbolCode};

/// A cluster is normalized again for each mark that joins it, so its length in bytes must be bounded to keep the
/// time linear. No script comes near this.
const MAX_CLUSTER_BYTES: usize = 128;

/// A character of the normalized, folded text. A character of the original and the marks that combine with it form
/// a *cluster*, which becomes one or more tokens. No word starts or ends within a cluster. If white
/// space is folded, a run of it is one cluster too.
#[derive(Clone, Copy)]
pub struct Token {
    pub code: SymbolCode,
    /// The byte offset of its cluster in the buffered text.
    byte: u32,
    /// The same offset in characters.
    char: u32,
    /// Whether a word may start with it.
    pub may_start: bool,
    /// Whether a word may end just before it.
    pub may_end_before: bool,
}

/// Where a word occurs, counted from the start of the whole text.
#[derive(Clone, Debug)]
pub struct Occurrence<'a> {
    pub bytes: Range<u64>,
    pub chars: Range<u64>,
    pub text: &'a str,
}

/// The buffered tokens that are ready to be scanned.
#[derive(Clone, Copy)]
pub struct TokenWindow<'a> {
    /// The last one is lookahead: later text may still change it, except for its `may_end_before`.
    pub tokens: &'a [Token],
    /// The position of the first token in the whole text.
    pub offset: u64,
}

/// The part of the text that may still be needed, and its tokens.
pub struct TokenBuffer<'a> {
    cells: Cells<'a>,
    folding: TextFolding,
    whole_words: bool,
    /// The buffered text, as it came.
    text: String,
    tokens: Vec<Token>,
    /// The number of characters in `text`.
    chars: u32,
    /// The index of the first token of the last cluster, which the next piece of text may continue.
    last_cluster: usize,
    /// Whether only whole words match and the last cluster, apart from marks and invisible ones, is a letter, a digit
    /// or `_`.
    is_in_word: bool,
    /// If only whole words match and the text ends in invisible characters, the index of the first of their tokens.
    /// Whether a word may end before them depends on the character that follows.
    first_undecided: Option<usize>,
    /// How many tokens have been dropped from the front of the buffer; and below, how many bytes and characters.
    tokens_before: u64,
    bytes_before: u64,
    chars_before: u64,
}

impl<'a> TokenBuffer<'a> {
    pub fn new(cells: Cells<'a>, folding: TextFolding, whole_words: bool) -> Self {
        let (text, tokens) = Default::default();
        let (chars, last_cluster, tokens_before, bytes_before, chars_before) = Default::default();
        Self {
            cells,
            folding,
            whole_words,
            text,
            tokens,
            chars,
            last_cluster,
            is_in_word: false,
            first_undecided: None,
            tokens_before,
            bytes_before,
            chars_before,
        }
    }

    pub fn buffered_bytes(&self) -> usize {
        self.text.len()
    }

    pub fn view(&self) -> TokenWindow<'_> {
        let decided = self.first_undecided.unwrap_or(self.last_cluster + 1);
        TokenWindow { tokens: self.tokens.get(..decided).unwrap_or_default(), offset: self.tokens_before }
    }

    /// Appends `piece` and its tokens.
    pub fn push(&mut self, mut piece: &str) {
        self.tokens.reserve(piece.len() + 2);
        while let Some(c) = piece.chars().next() {
            let run = if self.first_undecided.is_none() { self.push_plain(piece) } else { 0 };
            if run == 0 {
                self.push_char(c);
            }
            piece = &piece[if run == 0 { c.len_utf8() } else { run }..];
        }
    }

    /// The fast path: appends the leading characters of `piece` that are one cluster and one token each, which is
    /// nearly all of most texts. Returns their length in bytes. It works on local copies of the fields, which can
    /// stay in processor registers.
    fn push_plain(&mut self, piece: &str) -> usize {
        let Self { cells, folding, whole_words, mut chars, mut is_in_word, .. } = *self;
        let (first_byte, mut taken) = (self.text.len(), piece.len());
        let mut is_after_space = self.text.ends_with(|c| folding.collapses(c));
        for (at, mut c) in piece.char_indices() {
            let kind = if whole_words { CharKind::of(c) } else { CharKind::Other };
            let is_plain = match c.is_ascii() {
                true => !(is_after_space && c.is_whitespace()),
                false => folding.is_none() && is_stable(c) && matches!(kind, CharKind::Word | CharKind::Other),
            };
            if !is_plain {
                taken = at;
                break;
            }
            let was_in_word = std::mem::replace(&mut is_in_word, kind == CharKind::Word);
            if !folding.is_none() {
                (is_after_space, c) = (folding.collapses(c), folding.ascii(c));
            }
            let (code, byte) = (cells.code_of_char(c), (first_byte + at) as u32);
            self.tokens.push(Token { code, byte, char: chars, may_start: !was_in_word, may_end_before: !is_in_word });
            chars += 1;
        }
        if taken > 0 {
            self.text.push_str(&piece[..taken]);
            (self.chars, self.is_in_word, self.last_cluster) = (chars, is_in_word, self.tokens.len() - 1);
        }
        taken
    }

    /// The general path: adds `c` to the last cluster or starts a new one, and computes that cluster's tokens
    /// afresh.
    fn push_char(&mut self, c: char) {
        let continues_space = self.folding.collapses(c) && self.text.ends_with(char::is_whitespace);
        // NFC replaces some characters, such as the sign for ohm, by others that do not combine.
        let is_base = is_stable(c) || std::iter::once(c).nfd().next().is_some_and(is_stable);
        let combines = !is_base || self.folding.drops(c);
        let kind = if self.whole_words { CharKind::of(c) } else { CharKind::Other };
        let mut token = match self.tokens.get(self.last_cluster) {
            _ if continues_space => return self.append_char(c),
            Some(&first) if combines && self.text.len() - (first.byte as usize) < MAX_CLUSTER_BYTES => first,
            _ => self.open_cluster(kind),
        };
        self.append_char(c);
        self.tokens.truncate(self.last_cluster);
        self.folding.for_each_char(&self.text[token.byte as usize..], |c| {
            self.tokens.push(Token { code: self.cells.code_of_char(c), ..token });
            (token.may_start, token.may_end_before) = (false, false);
        });
        // A cluster that folds to nothing still needs a token, to hold its offsets.
        if self.tokens.len() == self.last_cluster {
            self.tokens.push(Token { code: SymbolCode::NONE, ..token });
        }
    }

    /// Appends `c` to the text, and leaves the tokens as they are.
    fn append_char(&mut self, c: char) {
        self.text.push(c);
        self.chars += 1;
    }

    /// Starts a cluster at the end of the text, with a character of this `kind`. Returns its first token, without a
    /// code and not yet pushed.
    fn open_cluster(&mut self, kind: CharKind) -> Token {
        let (may_start, may_end_before) = (!self.is_in_word, matches!(kind, CharKind::Invisible | CharKind::Other));
        self.last_cluster = self.tokens.len();
        if kind == CharKind::Invisible {
            self.first_undecided.get_or_insert(self.last_cluster);
        } else if let Some(first) = self.first_undecided.take() {
            self.tokens[first..].iter_mut().for_each(|token| token.may_end_before &= may_end_before);
        }
        if matches!(kind, CharKind::Word | CharKind::Other) {
            self.is_in_word = kind == CharKind::Word;
        }
        Token { code: SymbolCode::NONE, byte: self.text.len() as u32, char: self.chars, may_start, may_end_before }
    }

    /// Ends the text with a token that no word has, which ends every match, and another as its lookahead.
    pub fn finish(&mut self) {
        for _ in 0..2 {
            let end = self.open_cluster(CharKind::Other);
            self.tokens.push(end);
        }
    }

    /// The part of the original text that a range of the buffered tokens came from.
    #[inline]
    pub fn occurrence(&self, tokens: Range<usize>) -> Occurrence<'_> {
        let (first, next) = (self.tokens[tokens.start], self.tokens[tokens.end]);
        Occurrence {
            bytes: self.bytes_before + u64::from(first.byte)..self.bytes_before + u64::from(next.byte),
            chars: self.chars_before + u64::from(first.char)..self.chars_before + u64::from(next.char),
            text: &self.text[first.byte as usize..next.byte as usize],
        }
    }

    /// Drops the tokens and the text before the position `token`. It does so only if that frees half of the buffer,
    /// so that moving the rest takes linear time in all.
    pub fn forget_before(&mut self, token: u64) {
        let count = (token - self.tokens_before) as usize;
        let Some(&first) = self.tokens.get(count).filter(|_| count >= self.tokens.len() / 2) else { return };
        self.tokens.drain(..count);
        self.text.drain(..first.byte as usize);
        for token in &mut self.tokens {
            token.byte -= first.byte;
            token.char -= first.char;
        }
        self.chars -= first.char;
        self.last_cluster -= count;
        self.first_undecided = self.first_undecided.map(|first| first - count);
        self.tokens_before = token;
        self.bytes_before += u64::from(first.byte);
        self.chars_before += u64::from(first.char);
    }
}
