//! An expression as a flat list of tokens, which is the form in which it is edited, and its text.

use std::ops::Range;

use crate::automaton::{Alphabet, Symbol};
use crate::regex::{Atom, Node, NodeId, Notation, Regex, RepeatBounds};
use crate::spec::spell_symbol;

/// No repair is looked for in a longer expression. That also bounds the depth of the matcher's recursion.
const MAX_TOKENS: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// An index into [`Vocabulary::leaves`].
    Leaf(usize),
    Open,
    Close,
    Or,
    Repeat(RepeatBounds),
}

/// An operand that is not edited in parts.
pub struct Leaf {
    text: String,
    /// It matches a word that has one symbol of each of these sets in turn.
    pub sets: Vec<Vec<Symbol>>,
}

/// The leaves that tokens stand for, and the way in which the answer writes its operators.
pub struct Vocabulary {
    /// Each symbol of the alphabet at its own number, then ε, then the answer's other leaves.
    pub leaves: Vec<Leaf>,
    pub epsilon: Token,
    pub notation: Notation,
    /// Whether the answer has `.` or `Σ`.
    pub has_wildcard: bool,
    or: &'static str,
    has_long_symbols: bool,
}

impl Vocabulary {
    /// The tokens of `regex` over `alphabet`, with just the parentheses that are needed. `None` if it is too long, or has
    /// an intersection, a complement or another block.
    pub fn read(regex: &Regex, notation: Notation, alphabet: &Alphabet) -> Option<(Self, Vec<Token>)> {
        let symbol = |it| Leaf { text: spell_symbol(alphabet.text(it), notation), sets: vec![vec![it]] };
        let mut leaves: Vec<Leaf> = alphabet.symbols().map(symbol).collect();
        let epsilon = match notation {
            Notation::Pattern => "()",
            _ if alphabet.texts().any(|text| text.contains(|c| ('Ͱ'..='Ͽ').contains(&c))) => "\"\"",
            _ if regex.text().contains('λ') => "λ",
            _ => "ε",
        };
        leaves.push(Leaf { text: epsilon.into(), sets: Vec::new() });
        let or = match notation {
            Notation::Textbook => ["∪", "|"].into_iter().find(|&sign| regex.text().contains(sign)).unwrap_or("+"),
            _ => "|",
        };
        let (epsilon, has_long_symbols) = (Token::Leaf(alphabet.len()), alphabet.has_long_symbols());
        let mut vocabulary = Self { leaves, epsilon, notation, has_wildcard: false, or, has_long_symbols };
        let tokens = vocabulary.flatten(regex, alphabet)?;
        Some((vocabulary, tokens))
    }

    fn flatten(&mut self, regex: &Regex, alphabet: &Alphabet) -> Option<Vec<Token>> {
        enum Task {
            Node(NodeId),
            Token(Token),
        }
        let operand = |node: NodeId, is_repeated: bool| match regex.node(node) {
            Node::Sequence(_) | Node::Repeat(..) if !is_repeated => vec![Task::Node(node)],
            Node::Atom(_) => vec![Task::Node(node)],
            _ => vec![Task::Token(Token::Open), Task::Node(node), Task::Token(Token::Close)],
        };
        // In a pattern, an anchor or a flag is read as the empty word.
        let is_shown = |&node: &NodeId| !matches!(regex.node(node), Node::Atom(Atom::Word(word)) if word.is_empty());
        let (mut tokens, mut tasks) = (Vec::new(), vec![Task::Node(regex.root())]);
        while let Some(task) = tasks.pop() {
            (tokens.len() + tasks.len() < MAX_TOKENS).then_some(())?;
            let node = match task {
                Task::Node(node) => node,
                Task::Token(token) => {
                    tokens.push(token);
                    continue;
                }
            };
            let parts: Vec<Task> = match regex.node(node) {
                Node::Atom(atom) => vec![Task::Token(self.leaf(atom, regex, node, alphabet)?)],
                Node::Sequence(factors) => {
                    let keeps_all = self.notation != Notation::Pattern || !factors.iter().any(is_shown);
                    factors.iter().filter(|it| keeps_all || is_shown(it)).flat_map(|&it| operand(it, false)).collect()
                }
                Node::Choice(all) => {
                    all.iter().flat_map(|&it| [Task::Token(Token::Or), Task::Node(it)]).skip(1).collect()
                }
                &Node::Repeat(body, times) => {
                    operand(body, true).into_iter().chain([Task::Token(Token::Repeat(times))]).collect()
                }
                Node::Intersection(..) | Node::Difference(..) => return None,
            };
            tasks.extend(parts.into_iter().rev());
        }
        Some(tokens)
    }

    /// The token for `atom`, which is the `node` of `regex`.
    fn leaf(&mut self, atom: &Atom, regex: &Regex, node: NodeId, alphabet: &Alphabet) -> Option<Token> {
        let renumbered = |symbols: &[Symbol]| -> Vec<Symbol> {
            symbols.iter().filter_map(|&symbol| alphabet.get(regex.alphabet.text(symbol))).collect()
        };
        let written = regex.text_of(node);
        self.has_wildcard |= matches!(atom, Atom::Any);
        let (text, sets) = match atom {
            Atom::Word(word) => match renumbered(word)[..] {
                [] => return Some(self.epsilon),
                [symbol] => return Some(Token::Leaf(symbol.index())),
                ref word => (written, word.iter().map(|&symbol| vec![symbol]).collect()),
            },
            Atom::OneOf(symbols) => (written, vec![renumbered(symbols)]),
            Atom::Any => {
                (if self.notation == Notation::Textbook { "Σ" } else { "." }, vec![alphabet.symbols().collect()])
            }
            Atom::Nothing => ("∅", vec![Vec::new()]),
            Atom::Automaton(_) => return None,
        };
        let known = self.leaves.iter().position(|leaf| leaf.sets == sets);
        Some(Token::Leaf(known.unwrap_or_else(|| {
            self.leaves.push(Leaf { text: text.into(), sets });
            self.leaves.len() - 1
        })))
    }

    /// The text of `tokens`, and the bytes of it that the tokens in `part` have.
    pub fn print(&self, tokens: &[Token], part: Range<usize>) -> (String, Range<usize>) {
        let (mut text, mut offsets) = (String::new(), vec![0]);
        for (at, &token) in tokens.iter().enumerate() {
            let follows_operand = at > 0 && !matches!(tokens[at - 1], Token::Open | Token::Or);
            if follows_operand && matches!(token, Token::Leaf(_) | Token::Open) && self.has_long_symbols {
                text.push(' ');
            }
            match token {
                Token::Leaf(leaf) => text += &self.leaves[leaf].text,
                Token::Open => text.push('('),
                Token::Close => text.push(')'),
                Token::Or => text += self.or,
                Token::Repeat(times) => text += &self.repetition(times),
            }
            offsets.push(text.len());
        }
        (text, offsets[part.start]..offsets[part.end])
    }

    fn repetition(&self, times: RepeatBounds) -> String {
        let is_textbook = self.notation == Notation::Textbook;
        let raised = if is_textbook { "^" } else { "" };
        match (times.least, times.most) {
            (0, None) => "*".into(),
            (1, None) => if is_textbook { "⁺" } else { "+" }.into(),
            (0, Some(1)) => "?".into(),
            (least, None) => format!("{raised}{{{least},}}"),
            (least, Some(most)) if least == most => format!("{raised}{{{least}}}"),
            (least, Some(most)) => format!("{raised}{{{least},{most}}}"),
        }
    }
}

/// Whether the parentheses match, no alternative is empty, and each repetition follows a leaf or a group.
pub fn is_well_formed(tokens: &[Token]) -> bool {
    let (mut depth, mut previous) = (0, Token::Open);
    for &token in tokens {
        let is_misplaced = match token {
            Token::Leaf(_) | Token::Open => false,
            Token::Close | Token::Or => matches!(previous, Token::Open | Token::Or),
            Token::Repeat(_) => !matches!(previous, Token::Leaf(_) | Token::Close),
        };
        depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
        if is_misplaced || depth < 0 {
            return false;
        }
        previous = token;
    }
    depth == 0 && !matches!(previous, Token::Open | Token::Or)
}

/// The position after the leaf or the group that begins at `start`.
pub fn operand_end(tokens: &[Token], start: usize) -> usize {
    let mut depth = 0;
    let is_last = |&token: &Token| {
        depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
        depth == 0
    };
    tokens[start..].iter().position(is_last).map_or(tokens.len(), |last| start + last + 1)
}
