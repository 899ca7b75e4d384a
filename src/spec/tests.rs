//! `regex` blocks against matchers that share no code with them.

use fastrand::Rng;

use crate::automaton::Limits;
use crate::pipeline::{Block, Recognizer};
use crate::read::{Includes, ReadOptions, Reading, Wanted};
use crate::source::{Problem, SourceText};
use crate::testing::{all_words, for_seeds};

enum Tree {
    /// Its text, and the words that it matches.
    Atom(&'static str, &'static [&'static str]),
    Repeat(Box<Tree>, usize, Option<usize>),
    Not(Box<Tree>),
    Binary(Box<Tree>, &'static str, Box<Tree>),
}

const ATOMS: [(&str, &[&str]); 9] = [
    ("a", &["a"]),
    ("b", &["b"]),
    (".", &["a", "b"]),
    ("[a-b]", &["a", "b"]),
    ("a", &["a"]),
    ("\"ab\"", &["ab"]),
    ("ε", &[""]),
    ("∅", &[]),
    ("@some ", &["b", "aa", "bab"]),
];
/// The first ones mean the same to the `regex` crate.
const COMMON_ATOMS: usize = 5;

impl Tree {
    fn random(rng: &mut Rng, depth: usize, is_common: bool) -> Self {
        let below = |rng: &mut Rng| Box::new(Self::random(rng, depth - 1, is_common));
        match if depth == 0 { 0 } else { rng.usize(..if is_common { 7 } else { 10 }) } {
            0 => {
                let (text, words) = ATOMS[rng.usize(..if is_common { COMMON_ATOMS } else { ATOMS.len() })];
                Self::Atom(text, words)
            }
            1 | 2 => {
                let least = rng.usize(..3);
                Self::Repeat(below(rng), least, rng.bool().then(|| least + rng.usize(..3)))
            }
            9 => Self::Not(below(rng)),
            operator => Self::Binary(below(rng), ["", "", "|", "|", "&", "-"][operator - 3], below(rng)),
        }
    }

    /// With no more brackets than precedence calls for.
    fn text(&self, context: u8) -> String {
        let (text, binding) = match self {
            Self::Atom(text, _) => (text.to_string(), 5),
            Self::Repeat(body, least, most) => {
                let times = match (least, most) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (_, None) => format!("{{{least},}}"),
                    (_, Some(most)) if most == least => format!("{{{least}}}"),
                    (_, Some(most)) => format!("{{{least},{most}}}"),
                };
                (body.text(5) + &times, 4)
            }
            Self::Not(body) => (format!("!{}", body.text(3)), 3),
            Self::Binary(left, operator, right) => {
                let binding = if operator.is_empty() { 2 } else { u8::from(*operator != "|") };
                (format!("{}{operator}{}", left.text(binding), right.text(binding + 1)), binding)
            }
        };
        if binding < context { format!("({text})") } else { text }
    }

    fn matches(&self, word: &str) -> bool {
        match self {
            Self::Atom(_, words) => words.contains(&word),
            Self::Repeat(body, least, most) => body.repeats(word, *least, most.unwrap_or(least + word.len())),
            Self::Not(body) => !body.matches(word),
            Self::Binary(left, "|", right) => left.matches(word) || right.matches(word),
            Self::Binary(left, "&", right) => left.matches(word) && right.matches(word),
            Self::Binary(left, "-", right) => left.matches(word) && !right.matches(word),
            Self::Binary(left, _, right) => {
                (0..=word.len()).any(|cut| left.matches(&word[..cut]) && right.matches(&word[cut..]))
            }
        }
    }

    fn repeats(&self, word: &str, least: usize, most: usize) -> bool {
        if word.is_empty() {
            return least == 0 || self.matches("");
        }
        let splits = |cut| self.matches(&word[..cut]) && self.repeats(&word[cut..], least.saturating_sub(1), most - 1);
        most > 0 && (1..=word.len()).any(splits)
    }
}

fn read(expression: &str, wanted: Wanted) -> (Vec<Block>, Vec<Problem>) {
    let text = format!("lexicon some {{ words b, aa, bab }}\nregex r {{ alphabet a b; match {expression} }}\n");
    let options = ReadOptions { wanted, ..ReadOptions::default() };
    let mut reading = Reading::new(&options, Includes::Refused);
    (super::read(&SourceText::new("", text), &mut reading), reading.problems)
}

fn assert_matches_as(expression: &str, oracle: impl Fn(&str) -> bool) {
    let (blocks, problems) = read(expression, Wanted::All);
    assert!(problems.is_empty(), "{expression}: {problems:?}");
    let mut recognizer = Recognizer::new(&blocks[1], Limits::default()).unwrap();
    for word in all_words(2, 4) {
        let text = recognizer.alphabet().spell(&word);
        assert_eq!(recognizer.accepts(&text), oracle(&text), "{expression} on {text:?}");
    }
}

#[test]
fn expressions_mean_what_their_definitions_say() {
    for_seeds(500, |rng| {
        let tree = Tree::random(rng, 4, false);
        assert_matches_as(&tree.text(0), |word| tree.matches(word));
    });
}

#[test]
fn assertions_are_checked_alike_without_an_automaton() {
    let words = ["", "a", "b", "aa", "ab", "ba", "bab", "abab", "baaab"];
    for_seeds(300, |rng| {
        let tree = Tree::random(rng, 4, false);
        let wrong = rng.usize(..2 * words.len());
        let keyword = |at: usize| if tree.matches(words[at]) != (at == wrong) { "accept" } else { "reject" };
        let assertions: String = (0..words.len()).map(|at| format!("; {} {:?}", keyword(at), words[at])).collect();
        let (blocks, problems) = read(&(tree.text(0) + &assertions), Wanted::Nothing);
        let failures = usize::from(wrong < words.len());
        assert_eq!((blocks.len(), problems.len()), (1 + failures, failures), "{}", tree.text(0));
    });
}

#[test]
fn ordinary_expressions_agree_with_the_regex_crate() {
    for_seeds(150, |rng| {
        let expression = Tree::random(rng, 4, true).text(0);
        let oracle = ::regex::Regex::new(&format!("^(?:{expression})$")).unwrap();
        assert_matches_as(&expression, |word| oracle.is_match(word));
    });
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    const DEPTH: usize = 20_000;
    assert_matches_as(&format!("{}a{}", "(".repeat(DEPTH), ")?".repeat(DEPTH)), |word| ["", "a"].contains(&word));
}
