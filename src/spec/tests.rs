//! `regex` blocks against matchers that share no code with them.

use fastrand::Rng;

use crate::automaton::{Alphabet, EpsilonNfa, Limits};
use crate::pipeline::{Block, Recognizer, Written};
use crate::read::{IncludePolicy, ReadContext, ReadOptions, WantedBlocks};
use crate::regex::Notation;
use crate::regex::short_expression;
use crate::source::{Problem, Severity, SourceText};
use crate::testing::{all_words, for_seeds, random_dfa, random_word};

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

    /// In a textbook's notation, with any of its spellings and every bracket.
    fn textbook(&self, rng: &mut Rng) -> String {
        let mut any = |spellings: &[&'static str]| spellings[rng.usize(..spellings.len())];
        match self {
            Self::Atom(".", _) => any(&["Σ", "{a,b}", r"\Sigma "]).into(),
            Self::Atom("ε", _) => any(&["ε", "λ", "Λ", "ϵ", r"\epsilon "]).into(),
            Self::Atom("∅", _) => any(&["∅", "Ø", r"\emptyset "]).into(),
            Self::Atom(text, _) => text.to_string(),
            Self::Not(body) => format!("(¬({}))", body.textbook(rng)),
            Self::Repeat(body, least, most) => {
                let (star, plus) = (any(&["*", "∗", "^*", "^{*}"]), any(&["⁺", "^+"]));
                let body = format!("({})", body.textbook(rng));
                match (least, most) {
                    (1, None) => format!("{body}{plus}"),
                    (_, None) => format!("{body}^{least}{body}{star}"),
                    (_, Some(most)) => format!("{body}{}({body}+ε)^{{{}}}", ["⁰", "¹", "²"][*least], most - least),
                }
            }
            Self::Binary(left, operator, right) => {
                let sign = match *operator {
                    "" => any(&["", "·", " ∘ "]),
                    "|" => any(&["+", " ∪ ", "|"]),
                    "&" => "∩",
                    _ => " - ",
                };
                format!("({}{sign}{})", left.textbook(rng), right.textbook(rng))
            }
        }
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

fn read(statements: &str, wanted: WantedBlocks) -> (Vec<Block>, Vec<Problem>) {
    let text = format!("lexicon some {{ words b, aa, bab }}\nregex r {{ alphabet a b; {statements} }}\n");
    let options = ReadOptions { wanted, ..ReadOptions::default() };
    let mut context = ReadContext::new(&options, IncludePolicy::Refused);
    (super::read(&SourceText::new("", text), &mut context), context.problems)
}

fn failures(problems: &[Problem]) -> usize {
    problems.iter().filter(|problem| problem.severity() > Severity::Warning).count()
}

/// Random expressions are odd enough to look like another notation.
fn assert_matches_as(expression: &str, oracle: impl Fn(&str) -> bool) {
    let (blocks, problems) = read(expression, WantedBlocks::All);
    assert_eq!(failures(&problems), 0, "{expression}: {problems:?}");
    let mut recognizer = Recognizer::new(&blocks[1], Limits::default()).unwrap();
    for word in all_words(2, 4) {
        let text = recognizer.alphabet().spell(&word);
        assert_eq!(recognizer.accepts(&text), oracle(&text), "{expression} on {text:?}");
    }
}

#[test]
fn expressions_mean_what_their_definitions_say() {
    for_seeds(300, |rng| {
        let tree = Tree::random(rng, 4, false);
        assert_matches_as(&format!("match {}", tree.text(0)), |word| tree.matches(word));
        assert_matches_as(&format!("textbook {}", tree.textbook(rng)), |word| tree.matches(word));
        let backwards = |word: &str| tree.matches(&word.chars().rev().collect::<String>());
        assert_matches_as(&format!("match {}; reverse", tree.text(0)), backwards);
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
        let (blocks, problems) = read(&format!("match {}{assertions}", tree.text(0)), WantedBlocks::Nothing);
        let failed = usize::from(wrong < words.len());
        assert_eq!((blocks.len(), failures(&problems)), (1 + failed, failed), "{}", tree.text(0));
    });
}

#[test]
fn ordinary_expressions_agree_with_the_regex_crate() {
    for_seeds(150, |rng| {
        let expression = Tree::random(rng, 4, true).text(0);
        let oracle = ::regex::Regex::new(&format!("^(?:{expression})$")).unwrap();
        assert_matches_as(&format!("match {expression}"), |word| oracle.is_match(word));
    });
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    const DEPTH: usize = 20_000;
    assert_matches_as(&format!("match {}a{}", "(".repeat(DEPTH), ")?".repeat(DEPTH)), |word| ["", "a"].contains(&word));
}

fn read_alone(text: &str, notation: Notation) -> (Option<Block>, Vec<Problem>) {
    let options = ReadOptions::default();
    let mut context = ReadContext::new(&options, IncludePolicy::Refused);
    (super::read_expression(&SourceText::new("", text.into()), notation, "r", None, &mut context), context.problems)
}

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    const LEAVES: [&str; 16] = [
        "a",
        "b",
        "B",
        "1",
        r"\-",
        ".",
        r"\d",
        r"\W",
        r"\s",
        "[^a1]",
        r"[\w--a]",
        "[[:upper:]-]",
        r"\p{Ll}",
        r"[a-b&&\D]",
        r"\x61",
        "()",
    ];
    const REPETITIONS: [&str; 8] = ["*", "+", "?", "*?", "+?", "{2}", "{1,}", "{0,2}?"];
    let mut below = || random_pattern(&mut rng.fork(), depth.saturating_sub(1));
    let (left, right) = if depth == 0 { Default::default() } else { (below(), below()) };
    match if depth == 0 { 0 } else { rng.usize(..7) } {
        0 => LEAVES[rng.usize(..LEAVES.len())].into(),
        1 | 2 => format!("{left}{right}"),
        3 => format!("{left}|{right}"),
        4 => format!("(?i:{left}){right}"),
        _ => format!("(?:{left}){}", REPETITIONS[rng.usize(..REPETITIONS.len())]),
    }
}

#[test]
fn patterns_agree_with_the_regex_crate() {
    for_seeds(150, |rng| {
        let pattern = random_pattern(rng, 3);
        let oracle = ::regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let (block, problems) = read_alone(&pattern, Notation::Pattern);
        assert!(problems.is_empty(), "{pattern}: {problems:?}");
        let mut recognizer = Recognizer::new(&block.unwrap(), Limits::default()).unwrap();
        for word in (0..100).map(|_| random_word(rng, "aabAB1- ", 3)) {
            assert_eq!(recognizer.accepts(&word), oracle.is_match(&word), "{pattern} on {word:?}");
        }
    });
}

#[test]
fn a_printed_expression_reads_back_without_a_warning() {
    const LETTERS: &str = "ab01zU+-,|/.^~ \\\"[]ΣØεɛφ·²é\t=#$";
    for_seeds(200, |rng| {
        let alphabet = Alphabet::of_chars(random_word(rng, LETTERS, 6).chars().chain(['a']));
        let nfa = EpsilonNfa::from(&random_dfa(rng, 3, alphabet.len()));
        let (terms, whole) = short_expression(&nfa, Limits::default()).unwrap();
        let mut original = crate::pipeline::Runner::new(&nfa);
        for notation in [Notation::Match, Notation::Textbook, Notation::Pattern] {
            let text = super::print_term(&terms, whole, &alphabet, notation, Limits::default()).unwrap().text;
            let (block, problems) = read_alone(&text, notation);
            assert!(problems.is_empty(), "{text}: {problems:?}");
            let mut recognizer = Recognizer::new(&block.unwrap(), Limits::default()).unwrap();
            for word in all_words(alphabet.len(), 3) {
                assert_eq!(recognizer.accepts(&alphabet.spell(&word)), original.run(&word).accepted, "{text}");
            }
        }
    });
}

#[test]
fn subexpressions_keep_their_text() {
    let (blocks, _) = read("textbook (a + b)*, # any\n ab^2", WantedBlocks::All);
    let Some(Written::Expression(expression)) = &blocks[1].written else { panic!("no expression") };
    let regex = &expression.regex;
    let crate::regex::Node::Sequence(factors) = regex.node(regex.root()) else { panic!("no sequence") };
    assert_eq!(factors.iter().map(|&factor| regex.text_of(factor)).collect::<Vec<_>>(), ["(a + b)*", "a", "b^2"]);
    assert_eq!(regex.text(), "(a + b)* ab^2");
}
