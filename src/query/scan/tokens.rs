//! Converts text to the tokens that the scanners read: a table's code for each character of the normalized, folded
//! text, with flags for where a word may start and end. It also maps ranges of tokens back to offsets in the
//! original text.

use std::ops::Range;

use crate::automaton::unicode::{is_stable, nfc};
use crate::query::fold::Fold;
use crate::tarjan::{Cells, SymbolCode};

/// A cluster is normalized again for each mark that joins it, so its length in bytes must be bounded to keep the
/// time linear. No script comes near this.
const MAX_CLUSTER_BYTES: usize = 128;

/// A character of the normalized, folded text. A character of the original and the marks that combine with it form
/// a *cluster*, which becomes one or more tokens. No word starts or ends within a cluster.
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
    fold: Fold,
    whole_words: bool,
    /// The buffered text, as it came.
    text: String,
    tokens: Vec<Token>,
    /// The number of characters in `text`.
    chars: u32,
    /// The index of the first token of the last cluster, which the next piece of text may continue.
    last_cluster: usize,
    /// Whether only whole words match and the last cluster is a letter, a digit or `_`.
    is_in_word: bool,
    /// How many tokens have been dropped from the front of the buffer; and below, how many bytes and characters.
    tokens_before: u64,
    bytes_before: u64,
    chars_before: u64,
}

impl<'a> TokenBuffer<'a> {
    pub fn new(cells: Cells<'a>, fold: Fold, whole_words: bool) -> Self {
        let (text, tokens) = Default::default();
        let (chars, last_cluster, tokens_before, bytes_before, chars_before) = Default::default();
        Self {
            cells,
            fold,
            whole_words,
            text,
            tokens,
            chars,
            last_cluster,
            is_in_word: false,
            tokens_before,
            bytes_before,
            chars_before,
        }
    }

    pub fn buffered_bytes(&self) -> usize {
        self.text.len()
    }

    pub fn view(&self) -> TokenWindow<'_> {
        TokenWindow { tokens: self.tokens.get(..=self.last_cluster).unwrap_or_default(), offset: self.tokens_before }
    }

    /// Appends `piece` and its tokens.
    pub fn push(&mut self, mut piece: &str) {
        self.tokens.reserve(piece.len() + 2);
        while let Some(c) = piece.chars().next() {
            let run = self.push_plain(piece);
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
        let Self { cells, fold, whole_words, mut chars, mut is_in_word, .. } = *self;
        let (first_byte, mut taken) = (self.text.len(), piece.len());
        for (at, mut c) in piece.char_indices() {
            if !c.is_ascii() && (fold != Fold::NONE || !is_stable(c)) {
                taken = at;
                break;
            }
            let was_in_word = std::mem::replace(&mut is_in_word, whole_words && is_word_char(c));
            if fold != Fold::NONE {
                fold.char(c, |folded| c = folded);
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
        let combines = !is_stable(c) || self.fold.drops(c);
        let mut token = match self.tokens.get(self.last_cluster) {
            Some(&first) if combines && self.text.len() - (first.byte as usize) < MAX_CLUSTER_BYTES => first,
            _ => self.open_cluster(self.whole_words && is_word_char(c)),
        };
        self.text.push(c);
        self.chars += 1;
        self.tokens.truncate(self.last_cluster);
        for c in nfc(&self.text[token.byte as usize..]).chars() {
            self.fold.char(c, |c| {
                self.tokens.push(Token { code: self.cells.code_of_char(c), ..token });
                (token.may_start, token.may_end_before) = (false, false);
            });
        }
        // A cluster that folds to nothing still needs a token, to hold its offsets.
        if self.tokens.len() == self.last_cluster {
            self.tokens.push(Token { code: SymbolCode::NONE, ..token });
        }
    }

    /// Starts a cluster at the end of the text, and returns its first token, without a code and not yet pushed.
    /// `is_word` is the new value of `is_in_word`.
    fn open_cluster(&mut self, is_word: bool) -> Token {
        let may_start = !std::mem::replace(&mut self.is_in_word, is_word);
        self.last_cluster = self.tokens.len();
        Token {
            code: SymbolCode::NONE,
            byte: self.text.len() as u32,
            char: self.chars,
            may_start,
            may_end_before: !is_word,
        }
    }

    /// Ends the text with a token that no word has, which ends every match, and another as its lookahead.
    pub fn finish(&mut self) {
        for _ in 0..2 {
            let end = self.open_cluster(false);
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
        self.tokens_before = token;
        self.bytes_before += u64::from(first.byte);
        self.chars_before += u64::from(first.char);
    }
}

#[inline]
fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
