//! Folding, which makes a search ignore case or accents. The table stays as it is: each of its symbols is mapped to
//! the symbols that it folds to, and the query is folded to the same symbols.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Rows, Symbol};

/// Which differences a search ignores. Join them with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fold {
    case: bool,
    accents: bool,
}

impl Fold {
    /// Text must match as it is.
    pub const NONE: Self = Self { case: false, accents: false };
    /// Upper and lower case are alike, in any language: `STRASSE` finds `Straße`.
    pub const CASE: Self = Self { case: true, accents: false };
    /// Letters are alike with and without accents, strokes and Hebrew or Arabic vowel points: `zolc`
    /// finds `żółć`.
    pub const ACCENTS: Self = Self { case: false, accents: true };

    /// The number of distinct folds.
    pub(crate) const COUNT: usize = 4;

    /// A number below [`Self::COUNT`], for keeping something per fold in an array.
    pub(crate) fn index(self) -> usize {
        usize::from(self.case) + 2 * usize::from(self.accents)
    }

    /// Whether `c` folds to nothing.
    pub(crate) fn drops(self, c: char) -> bool {
        // Only accents and Hebrew and Arabic points are dropped. The marks of other scripts are vowels and the
        // like, without which a word is a different word.
        self.accents
            && matches!(c, '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}' | '\u{FE20}'..='\u{FE2F}'
                | '\u{591}'..='\u{5BD}' | '\u{5BF}' | '\u{5C1}' | '\u{5C2}' | '\u{5C7}' | '\u{64B}'..='\u{65F}' | '\u{670}')
    }

    /// Visits the characters that `c`, a character of normalized text, folds to. There may be none or several.
    #[inline]
    pub(crate) fn char(self, c: char, mut visit: impl FnMut(char)) {
        if c.is_ascii() || self == Self::NONE {
            visit(if self.case { c.to_ascii_lowercase() } else { c });
        } else {
            self.fold_non_ascii(c, &mut visit);
        }
    }

    /// The slow path of [`Self::char`].
    fn fold_non_ascii(self, c: char, visit: &mut dyn FnMut(char)) {
        let mut cased = |c: char| match c {
            _ if !self.case => visit(c),
            // This dot is not an accent: it marks the capital of `i` in Turkish.
            'İ' => visit('i'),
            // Going through upper case makes `ς` equal to `σ`, and `ẞ` and `ß` equal to `ss`.
            _ => {
                for c in c.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase).nfc() {
                    visit(c);
                }
            }
        };
        if !self.accents {
            return cased(c);
        }
        for c in std::iter::once(c).nfd().filter(|&c| !self.drops(c)).nfc() {
            cased(without_stroke(c));
        }
    }

    /// Normalizes and folds `text`.
    pub(crate) fn text(self, text: &str) -> String {
        let mut folded = String::with_capacity(text.len());
        for c in nfc(text).chars() {
            self.char(c, |c| folded.push(c));
        }
        folded
    }
}

impl std::ops::BitOr for Fold {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { case: self.case || other.case, accents: self.accents || other.accents }
    }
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
    fold: Fold,
    folded_alphabet: Arc<Alphabet>,
    /// What each symbol folds to.
    of_symbol: Rows<FoldedSymbol>,
    /// For each folded symbol, the symbols whose folded form begins with it.
    by_first_folded: Rows<Symbol>,
    /// The symbols that fold to nothing.
    erased_symbols: Vec<Symbol>,
}

impl Folding {
    pub fn new(alphabet: &Arc<Alphabet>, fold: Fold) -> Self {
        let texts: Vec<String> = alphabet.texts().map(|text| fold.text(text)).collect();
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
        let erased_symbols = alphabet.symbols().filter(|symbol| of_symbol[symbol.index()].is_empty()).collect();
        Self { fold, folded_alphabet, of_symbol, by_first_folded, erased_symbols }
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

    /// The symbols that fold to nothing.
    pub fn erased_symbols(&self) -> &[Symbol] {
        &self.erased_symbols
    }

    /// Folds `text` and splits it into folded symbols. `None` stands for a part that is not in the folded alphabet,
    /// and so matches nothing.
    pub fn split(&self, text: &str) -> Vec<Option<FoldedSymbol>> {
        let (text, folded) = (self.fold.text(text), |symbol: Option<Symbol>| Some(FoldedSymbol(symbol?.0)));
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
        ] {
            assert_eq!(fold.text(text), folded);
        }
    }
}
