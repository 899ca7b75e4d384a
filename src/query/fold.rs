//! Folding, which makes a search ignore case, accents or the kind and amount of white space. The table stays as it
//! is: each of its symbols is mapped to the symbols that it folds to, and the query is folded to the same symbols.
//!
//! Two rules depend on the character before: a space after a space is dropped, and so is a combining dot after `i`.
//! The earlier character is said to *absorb* the later one.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Rows, Symbol};

/// Which differences a search ignores. Join them with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fold {
    case: bool,
    accents: bool,
    space: bool,
}

impl Fold {
    /// Text must match as it is.
    pub const NONE: Self = Self { case: false, accents: false, space: false };
    /// Upper and lower case are alike, in any language: `STRASSE` finds `Straße`.
    pub const CASE: Self = Self { case: true, ..Self::NONE };
    /// Letters are alike with and without accents, strokes and Hebrew or Arabic vowel points: `zolc`
    /// finds `żółć`.
    pub const ACCENTS: Self = Self { accents: true, ..Self::NONE };
    /// Any run of white space is one space: `New York` is found across a line break.
    pub const SPACE: Self = Self { space: true, ..Self::NONE };

    /// The number of distinct folds.
    pub(crate) const COUNT: usize = 8;

    /// A number below [`Self::COUNT`], for keeping something per fold in an array.
    pub(crate) fn index(self) -> usize {
        usize::from(self.case) + 2 * usize::from(self.accents) + 4 * usize::from(self.space)
    }
}

impl std::ops::BitOr for Fold {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { case: self.case || other.case, accents: self.accents || other.accents, space: self.space || other.space }
    }
}

/// How text is folded for comparison with the words of one alphabet. The default changes nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct TextFolding {
    fold: Fold,
    /// Some small letters have no capital of one character: that of `ǰ` is `J` and a combining caron. Usually the
    /// folded text is composed again, so that such a letter stays one symbol. But a stored word is folded symbol by
    /// symbol, and cannot be composed. So if the alphabet has combining marks, `ǰ` folds to `j` and the caron.
    keeps_marks_apart: bool,
}

impl TextFolding {
    pub fn new(fold: Fold, alphabet: &Alphabet) -> Self {
        let has_marks = || alphabet.texts().any(|text| text.contains(is_diacritic));
        Self { fold, keeps_marks_apart: fold.case && !fold.accents && has_marks() }
    }

    /// Whether it changes nothing.
    #[inline]
    pub fn is_none(self) -> bool {
        self.fold == Fold::NONE
    }

    /// Whether `c` folds to nothing.
    pub fn drops(self, c: char) -> bool {
        // Only accents and Hebrew and Arabic points are dropped. The marks of other scripts are vowels and the
        // like, without which a word is a different word.
        self.fold.accents
            && matches!(c, '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}' | '\u{FE20}'..='\u{FE2F}'
                | '\u{591}'..='\u{5BD}' | '\u{5BF}' | '\u{5C1}' | '\u{5C2}' | '\u{5C7}' | '\u{64B}'..='\u{65F}' | '\u{670}')
    }

    /// Whether `c` is white space, and a run of that counts as one space.
    #[inline]
    pub fn collapses(self, c: char) -> bool {
        self.fold.space && c.is_whitespace()
    }

    /// The pairs of folded characters in which the first absorbs the second.
    pub fn absorptions(self) -> impl Iterator<Item = (char, char)> {
        // Many programs write the lower case of `İ` as `i` and a combining dot.
        [self.fold.space.then_some((' ', ' ')), self.fold.case.then_some(('i', '\u{307}'))].into_iter().flatten()
    }

    /// What the ASCII character `c` folds to.
    #[inline]
    pub fn ascii(self, c: char) -> char {
        match self.fold.case {
            _ if self.collapses(c) => ' ',
            true => c.to_ascii_lowercase(),
            false => c,
        }
    }

    /// Normalizes and folds `text`.
    pub fn text(self, text: &str) -> String {
        let mut folded = String::with_capacity(text.len());
        self.for_each_char(text, |c| folded.push(c));
        folded
    }

    /// Visits the characters of [`Self::text`].
    pub fn for_each_char(self, text: &str, visit: impl FnMut(char)) {
        let text = nfc(text);
        if self.fold.case && !self.fold.accents && !self.keeps_marks_apart && text.contains(is_diacritic) {
            // As in Unicode's canonical caseless match, decomposing first puts each mark after its own letter.
            let mut folded = String::new();
            self.fold_chars(text.nfd(), |c| folded.push(c));
            folded.nfc().for_each(visit);
        } else {
            self.fold_chars(text.chars(), visit);
        }
    }

    /// Folds each of `chars` on its own, and drops what is absorbed.
    fn fold_chars(self, chars: impl Iterator<Item = char>, mut visit: impl FnMut(char)) {
        let mut previous = '\0';
        let mut keep = |c: char| {
            if !self.absorptions().any(|pair| pair == (previous, c)) {
                previous = c;
                visit(c);
            }
        };
        for c in chars {
            match c {
                _ if c.is_ascii() => keep(self.ascii(c)),
                _ if self.collapses(c) => keep(' '),
                _ if !self.fold.accents => self.fold_case(c, &mut keep),
                _ => {
                    for c in std::iter::once(c).nfd().filter(|&c| !self.drops(c)).nfc() {
                        self.fold_case(without_stroke(c), &mut keep);
                    }
                }
            }
        }
    }

    /// Visits the one or more characters that `c` is if case is ignored.
    fn fold_case(self, c: char, visit: &mut dyn FnMut(char)) {
        // Going through upper case makes `ς` equal to `σ`, and `ẞ` and `ß` equal to `ss`.
        let upper = || c.to_lowercase().flat_map(char::to_uppercase);
        match c {
            _ if !self.fold.case => visit(c),
            // This dot is not an accent: it marks the capital of `i` in Turkish.
            'İ' => visit('i'),
            _ if self.keeps_marks_apart => upper().nfc().flat_map(char::to_lowercase).for_each(visit),
            _ => upper().flat_map(char::to_lowercase).nfc().for_each(visit),
        }
    }
}

/// Whether `c` is one of the combining marks that the letters of scripts with case decompose to.
fn is_diacritic(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}')
}

/// The plain letter for one with a stroke, and `i` for the dotless `ı`. Unicode does not decompose these, but
/// people type the plain letters for them all the same.
fn without_stroke(c: char) -> char {
    let mut pairs = "ŁłØøĐđĦħŦŧı".chars().zip("LlOoDdHhTti".chars());
    pairs.find(|&(marked, _)| marked == c).map_or(c, |(_, plain)| plain)
}

/// A symbol of the folded alphabet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FoldedSymbol(pub u32);

/// The mapping from an alphabet to its folded alphabet under one [`Fold`]. A character may fold to several folded
/// symbols or to none. In an alphabet with longer symbols, each folds to at most one.
pub struct Folding {
    pub text: TextFolding,
    folded_alphabet: Arc<Alphabet>,
    /// What each symbol folds to.
    of_symbol: Rows<FoldedSymbol>,
    /// For each folded symbol, the symbols whose folded form begins with it.
    by_first_folded: Rows<Symbol>,
    /// The pairs in which the first absorbs the second.
    absorptions: Vec<(FoldedSymbol, FoldedSymbol)>,
    /// The symbols that fold to nothing, or may be absorbed.
    erased_symbols: Vec<Symbol>,
}

impl Folding {
    pub fn new(alphabet: &Arc<Alphabet>, fold: Fold) -> Self {
        let text = TextFolding::new(fold, alphabet);
        let texts: Vec<String> = alphabet.texts().map(|symbol| text.text(symbol)).collect();
        let folded_alphabet = match (fold, alphabet.has_long_symbols()) {
            (Fold::NONE, _) => alphabet.clone(),
            (_, false) => Arc::new(Alphabet::of_chars(texts.iter().flat_map(|text| text.chars()))),
            (_, true) => {
                Arc::new(Alphabet::declared(texts.iter().filter(|it| !it.is_empty()).map(|it| nfc(it)).collect()))
            }
        };
        let mut of_symbol = Rows::default();
        for text in &texts {
            match alphabet.has_long_symbols() {
                true => of_symbol.push_row(folded_alphabet.get(&nfc(text)).map(|folded| FoldedSymbol(folded.0))),
                false => of_symbol.push_row(
                    text.chars().filter_map(|c| folded_alphabet.get_char(c)).map(|folded| FoldedSymbol(folded.0)),
                ),
            }
        }
        let firsts =
            alphabet.symbols().filter_map(|symbol| Some((of_symbol[symbol.index()].first()?.0 as usize, symbol)));
        let by_first_folded = Rows::group(folded_alphabet.len(), firsts);
        let folded = |c| Some(FoldedSymbol(folded_alphabet.get_char(c)?.0));
        let absorptions: Vec<_> = text.absorptions().filter_map(|(a, b)| folded(a).zip(folded(b))).collect();
        let may_be_erased = |symbol: &Symbol| {
            of_symbol[symbol.index()].first().is_none_or(|first| absorptions.iter().any(|pair| pair.1 == *first))
        };
        let erased_symbols = alphabet.symbols().filter(may_be_erased).collect();
        Self { text, folded_alphabet, of_symbol, by_first_folded, absorptions, erased_symbols }
    }

    /// The size of the folded alphabet.
    pub fn folded_symbol_count(&self) -> usize {
        self.folded_alphabet.len()
    }

    /// Whether some folded symbol is longer than a character.
    pub fn has_long_symbols(&self) -> bool {
        self.folded_alphabet.has_long_symbols()
    }

    /// Whether every symbol folds to exactly one, so that folding keeps the length of a word.
    pub fn keeps_lengths(&self) -> bool {
        self.erased_symbols.is_empty() && self.of_symbol.items().len() == self.of_symbol.len()
    }

    /// What `symbol` folds to.
    #[inline]
    pub fn fold_symbol(&self, symbol: Symbol) -> &[FoldedSymbol] {
        &self.of_symbol[symbol.index()]
    }

    /// The symbols whose folded form begins with `folded`.
    #[inline]
    pub fn beginning_with(&self, folded: FoldedSymbol) -> &[Symbol] {
        &self.by_first_folded[folded.0 as usize]
    }

    /// Whether `next` is dropped where it follows `previous`.
    #[inline]
    pub fn absorbs(&self, previous: Option<FoldedSymbol>, next: FoldedSymbol) -> bool {
        self.absorptions.iter().any(|&(first, second)| second == next && Some(first) == previous)
    }

    /// The symbols that fold to nothing, or may be absorbed.
    pub fn erased_symbols(&self) -> &[Symbol] {
        &self.erased_symbols
    }

    /// Folds `text` and splits it into folded symbols. `None` stands for a part that is not in the folded alphabet,
    /// and so matches nothing.
    pub fn split(&self, text: &str) -> Vec<Option<FoldedSymbol>> {
        let (text, folded) = (self.text.text(text), |symbol: Option<Symbol>| Some(FoldedSymbol(symbol?.0)));
        match self.has_long_symbols() {
            true => self.folded_alphabet.split_loosely(&text).into_iter().map(folded).collect(),
            false => text.chars().map(|c| folded(self.folded_alphabet.get_char(c))).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_joins_what_people_take_for_the_same_word() {
        let both = Fold::CASE | Fold::ACCENTS;
        for (fold, text, folded) in [
            (Fold::CASE, "Straße STRAẞE Éte\u{301}", "strasse strasse été"),
            (Fold::CASE, "ΟΔΌΣ οδός İzmir", "οδόσ οδόσ izmir"),
            (Fold::ACCENTS, "Żółć Ørsted Việt q\u{303}", "Zolc Orsted Viet q"),
            (both, "Ёлка שָׁלוֹם كَتَبَ", "елка שלום كتب"),
            (both, "한글 が हिंदी", "한글 が हिंदी"),
            (Fold::CASE, "ΤΩ\u{342}Ι τῷ ᾼ\u{342} ᾷ J\u{30C} i\u{307}", "τῶι τῶι ᾶι ᾶι ǰ i"),
            (Fold::SPACE, "A \t\r\n b\u{A0}c\u{3000}\u{2028}", "A b c "),
        ] {
            assert_eq!(TextFolding::new(fold, &Alphabet::default()).text(text), folded);
        }
    }
}
