//! Recognizes text that people write for ε or for a set of symbols.
//!
//! Most notations read such text as an ordinary symbol, so the readers use these tests to warn.

/// Whether `c` is ε or λ, or one of the similar characters that keyboards and formula editors produce.
pub fn is_epsilon_letter(c: char) -> bool {
    "εϵɛєԑƐℇꜫ𝛆𝛜𝜀𝜖𝜺𝝐𝝴𝞊𝞮𝟄λΛ𝛌𝜆𝝀𝚲𝛬ƛ".contains(c)
}

/// The signs for "is an element of", which many books and web pages print in place of ε.
pub const ELEMENT_SIGNS: [&str; 2] = ["∈", "∊"];

/// Whether all of `text` looks like the empty word: an ε-like letter or its name, perhaps as LaTeX or an HTML entity.
pub fn looks_like_epsilon(text: &str) -> bool {
    let bare = text.trim_matches(['$', '{', '}', '<', '>', '&', ';', '\\', '(', ')', ' ']);
    let is_name = |name: &&str| bare.eq_ignore_ascii_case(name);
    bare.parse().is_ok_and(is_epsilon_letter)
        || ELEMENT_SIGNS.contains(&bare)
        || ["eps", "epsilon", "varepsilon", "lambda"].iter().any(is_name)
}

/// The writing systems that a text uses, out of the four that have a letter which resembles ε, Σ or ∅. In Greek text,
/// for example, `ε` is probably just a letter and needs no warning.
#[derive(Clone, Copy, Default)]
pub struct Scripts([bool; 4]);

impl Scripts {
    /// The scripts of `chars`. The look-alike letters themselves are no evidence, and are skipped.
    pub fn of(chars: impl IntoIterator<Item = char>) -> Self {
        let mut scripts = Self::default();
        let is_lookalike = |c: char| is_epsilon_letter(c) || "ΣØøφϕΦ".contains(c);
        for script in chars.into_iter().filter_map(|c| script_index(c).filter(|_| !is_lookalike(c))) {
            scripts.0[script] = true;
        }
        scripts
    }

    /// Whether the text has other letters of the script of `c`, so that `c` is probably meant as a letter.
    pub fn contains_script_of(self, c: char) -> bool {
        script_index(c).is_some_and(|script| self.0[script])
    }
}

/// The position in [`Scripts`] of the script of `c`: Greek, Cyrillic, phonetic, or Danish and Norwegian.
fn script_index(c: char) -> Option<usize> {
    match c {
        'Ά'..='ϵ' | 'ἀ'..='ῼ' => Some(0),
        'Ѐ'..='ԯ' => Some(1),
        'ɐ'..='ʯ' | 'ŋ' => Some(2),
        'Æ' | 'Ø' | 'Å' | 'æ' | 'ø' | 'å' => Some(3),
        _ => None,
    }
}

/// Whether all of `text` looks like a set of symbols: the empty set, the whole alphabet, or "all others".
pub fn looks_like_symbol_set(text: &str) -> bool {
    let bare = text.trim_matches(['$', ' ']);
    let is_word = ["else", "other", "otherwise", "sonst", r"\Sigma", r"\emptyset"].contains(&bare);
    is_word
        || matches!(bare, "∅" | "Ø" | "⌀" | "{}")
        || bare.strip_prefix(['Σ', '∑']).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}
