//! Alphabets, and the conversion between text and sequences of symbols.
//!
//! A symbol is a non-empty string in Unicode normal form C (NFC). It may be longer than one character, so splitting a
//! text into symbols can take a search.

use super::unicode::nfc;
use super::{Interner, Symbol};

/// The characters that may separate symbols in a text, if some symbol is longer than one character.
pub const SEPARATORS: [char; 2] = [' ', '\t'];

/// An ordered set of symbols. That order, the alphabet order, decides how states are numbered and words are sorted.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    symbols: Interner,
    /// See [`Self::is_declared`].
    declared: bool,
    /// The distinct lengths of the symbols in bytes, longest first.
    lengths: Vec<usize>,
    has_long_symbols: bool,
    /// Whether some symbol contains one of the [`SEPARATORS`], which makes joining symbols with spaces ambiguous.
    has_separator_in_symbol: bool,
}

/// The error for a text that is not a sequence of the alphabet's symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsplittable {
    /// The symbols of the longest prefix that can be split.
    pub read: Vec<Symbol>,
    /// The text after that prefix, in NFC.
    pub rest: String,
}

impl Alphabet {
    /// The alphabet of `symbols`, in the order given. Each must be in NFC and not empty.
    pub fn declared(symbols: Interner) -> Self {
        Self::new(symbols, true)
    }

    /// The alphabet of an automaton that declares none: the distinct `chars`, ordered by code point.
    pub fn of_chars(chars: impl IntoIterator<Item = char>) -> Self {
        let chars: std::collections::BTreeSet<char> = chars.into_iter().collect();
        let mut symbols = Interner::default();
        for c in chars {
            symbols.intern(c.encode_utf8(&mut [0; 4]));
        }
        Self::new(symbols, false)
    }

    /// The symbols of all `parts`. They keep the order in which the parts list them if any part is declared, and are
    /// ordered by code point otherwise.
    pub fn union(parts: &[impl AsRef<Self>]) -> Self {
        let texts = parts.iter().flat_map(|part| part.as_ref().texts());
        if parts.iter().any(|part| part.as_ref().is_declared()) {
            Self::declared(texts.collect())
        } else {
            Self::of_chars(texts.flat_map(str::chars))
        }
    }

    /// The alphabet for a file format that lists none, but in which each edge label is one symbol. Single characters
    /// are ordered by code point. If any label is longer, all are put in natural order.
    pub fn of_texts<'a>(texts: impl Iterator<Item = &'a str> + Clone) -> Self {
        if texts.clone().all(|text| text.parse::<char>().is_ok()) {
            return Self::of_chars(texts.flat_map(str::chars));
        }
        let mut texts: Vec<&str> = texts.collect();
        texts.sort_by(|a, b| super::natural_order(a, b));
        Self::declared(texts.into_iter().collect())
    }

    /// The alphabet for a file format that always lists one. It counts as declared unless it is just what
    /// [`Self::of_chars`] would give: single characters in code point order.
    pub fn listed(symbols: Interner) -> Self {
        let texts = || symbols.strings().iter();
        let is_implied = texts().all(|text| text.parse::<char>().is_ok()) && texts().is_sorted();
        Self::new(symbols, !is_implied)
    }

    fn new(symbols: Interner, declared: bool) -> Self {
        let texts = symbols.strings().iter();
        let mut lengths: Vec<usize> = texts.clone().map(str::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        let has_long_symbols = texts.clone().any(|text| text.chars().nth(1).is_some());
        let has_separator_in_symbol = texts.into_iter().any(|text| text.contains(SEPARATORS));
        Self { symbols, declared, lengths, has_long_symbols, has_separator_in_symbol }
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether the user listed the symbols, rather than leaving them to the words and labels.
    pub fn is_declared(&self) -> bool {
        self.declared
    }

    /// Whether some symbol is longer than a character.
    pub fn has_long_symbols(&self) -> bool {
        self.has_long_symbols
    }

    /// The length of the longest symbol in bytes.
    pub fn longest_symbol(&self) -> usize {
        self.lengths.first().copied().unwrap_or(0)
    }

    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    pub fn texts(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.symbols.strings().iter()
    }

    #[inline]
    pub fn text(&self, symbol: Symbol) -> &str {
        &self.symbols.strings()[symbol.index()]
    }

    /// The symbol's character, if it is just one.
    pub fn char(&self, symbol: Symbol) -> Option<char> {
        self.text(symbol).parse().ok()
    }

    /// The symbol with exactly this text, which is not normalized first.
    #[inline]
    pub fn get(&self, text: &str) -> Option<Symbol> {
        self.symbols.get(text).map(Symbol::new)
    }

    pub fn get_char(&self, c: char) -> Option<Symbol> {
        self.get(c.encode_utf8(&mut [0; 4]))
    }

    /// Normalizes `text` and splits it into symbols, by trying the longest symbol first and backtracking when the rest
    /// cannot be split. The time is linear in the text, since no position is tried twice.
    pub fn split(&self, text: &str) -> Result<Vec<Symbol>, Unsplittable> {
        let text = nfc(text);
        self.split_normalized(&text).map_err(|farthest| Unsplittable {
            read: self.split_normalized(&text[..farthest]).unwrap_or_default(),
            rest: text[farthest..].to_owned(),
        })
    }

    /// As [`Self::split`], for text in NFC. The error is the farthest byte offset that any attempt reached.
    fn split_normalized(&self, text: &str) -> Result<Vec<Symbol>, usize> {
        if !self.has_long_symbols {
            return text.char_indices().map(|(at, c)| self.get_char(c).ok_or(at)).collect();
        }
        let mut visited = vec![false; text.len() + 1];
        let mut farthest = 0;
        // The stack of a depth-first search. An entry holds a byte offset, the symbol that ends there (`None` after a
        // separator), and the next choice to try from there. The choices are the indices of `lengths`, and then one
        // more for skipping a separator.
        let mut path: Vec<(usize, Option<Symbol>, usize)> = vec![(0, None, 0)];
        while let Some((at, _, choice)) = path.last_mut() {
            if *at == text.len() {
                return Ok(path.into_iter().filter_map(|(_, symbol, _)| symbol).collect());
            }
            let step = match self.lengths.get(*choice) {
                Some(length) => {
                    let symbol = text.get(*at..*at + length).and_then(|piece| self.get(piece));
                    symbol.map(|symbol| (*at + length, Some(symbol)))
                }
                None if *choice == self.lengths.len() => text[*at..].starts_with(SEPARATORS).then_some((*at + 1, None)),
                None => {
                    path.pop();
                    continue;
                }
            };
            *choice += 1;
            if let Some((end, symbol)) = step
                && !std::mem::replace(&mut visited[end], true)
            {
                farthest = farthest.max(end);
                path.push((end, symbol, 0));
            }
        }
        Err(farthest)
    }

    /// As [`Self::split`], but never fails: `None` stands for each piece of text that cannot be split. A piece is a
    /// character if all symbols are single characters, and otherwise the text between two separators.
    pub fn split_loosely(&self, text: &str) -> Vec<Option<Symbol>> {
        let text = nfc(text);
        if !self.has_long_symbols {
            return text.chars().map(|c| self.get_char(c)).collect();
        }
        if let Ok(word) = self.split_normalized(&text) {
            return word.into_iter().map(Some).collect();
        }
        let pieces = text.split(SEPARATORS).map(|piece| self.split_normalized(piece));
        pieces.flat_map(|piece| piece.map_or(vec![None], |word| word.into_iter().map(Some).collect())).collect()
    }

    /// Writes `word` as a text that [`Self::split`] turns back into `word`.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let join = |separator: &str| {
            let mut text = String::with_capacity(word.len());
            for (position, &symbol) in word.iter().enumerate() {
                if position > 0 {
                    text.push_str(separator);
                }
                text.push_str(self.text(symbol));
            }
            text
        };
        if !self.has_long_symbols {
            return join("");
        }
        if !self.has_separator_in_symbol {
            return join(" ");
        }
        // A space could be read as part of a symbol here, so take the first separator that gives the word back.
        let mut spellings = [" ", ""].into_iter().map(join);
        spellings.find(|text| self.split(text).is_ok_and(|split| split == word)).unwrap_or_else(|| join("\t"))
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.declared == other.declared && self.symbols.strings() == other.symbols.strings()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_seeds, random_word};

    fn split<'a>(alphabet: &'a Alphabet, text: &str) -> Option<Vec<&'a str>> {
        Some(alphabet.split(text).ok()?.into_iter().map(|symbol| alphabet.text(symbol)).collect())
    }

    #[test]
    fn splitting_backs_up_when_the_longest_symbol_gets_stuck() {
        let alphabet = Alphabet::declared(["ab", "a", "bc"].into_iter().collect());
        assert_eq!(split(&alphabet, "abc"), Some(vec!["a", "bc"]));
        assert_eq!(alphabet.split("ab x").unwrap_err().rest, "x");
    }

    #[test]
    fn a_space_is_a_symbol_before_it_is_a_separator() {
        let alphabet = Alphabet::declared(["a", "b", "ab", " "].into_iter().collect());
        assert_eq!(split(&alphabet, "a b"), Some(vec!["a", " ", "b"]));
        let word = [Symbol(0), Symbol(1), Symbol(3)];
        assert_eq!(alphabet.split(&alphabet.spell(&word)).unwrap(), word);
    }

    #[test]
    fn splitting_matches_plain_backtracking() {
        fn naive<'a>(symbols: &[&'a str], text: &str) -> Option<Vec<&'a str>> {
            if text.is_empty() {
                return Some(Vec::new());
            }
            let take = |symbol: &&'a str| Some([vec![*symbol], naive(symbols, text.strip_prefix(symbol)?)?].concat());
            symbols.iter().find_map(take)
        }
        for_seeds(300, |rng| {
            let symbols = (0..4).map(|_| random_word(rng, "ab", 3)).filter(|symbol| !symbol.is_empty());
            let alphabet = Alphabet::declared(symbols.collect());
            let mut longest_first: Vec<&str> = alphabet.texts().collect();
            longest_first.sort_by_key(|symbol| std::cmp::Reverse(symbol.len()));
            let text = random_word(rng, "ab", 9);
            assert_eq!(split(&alphabet, &text), naive(&longest_first, &text));
        });
    }
}
