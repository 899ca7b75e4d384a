//! `grammar` blocks: right- or left-linear rules, whose nonterminals become states.

mod doubts;

use std::sync::Arc;

use super::checker::Checker;
use super::graph::States;
use super::syntax::{Form, Token};
use super::useless;
use crate::automaton::show::cited;
use crate::automaton::{Alphabet, Interner, NfaState, SourceNfa, Symbol};
use crate::pipeline::{Body, Grammar, Linearity, NamedNfa, Production, StateOrder};
use crate::read::class_chars;
use crate::source::{Code, Problem, Span};

/// An alternative, cut at its nonterminal.
struct Alternative<'a> {
    left: NfaState,
    terminals: &'a [Token<'a>],
    next: Option<NfaState>,
    /// `None` if it fits either kind of grammar.
    linearity: Option<Linearity>,
    span: Span,
}

pub fn check(checker: &mut Checker) -> Option<(Body, Grammar)> {
    let block = checker.block;
    if block.productions.is_empty() && checker.is_sound() {
        let problem = Problem::error(Code::Incomplete, "the grammar has no rule");
        checker.report(problem.help("add one, as in `S -> a S | b`"), &block.name.span);
    }
    let mut states = States::default();
    let lefts: Vec<NfaState> =
        block.productions.iter().map(|rule| states.get(checker, &rule.left)).collect::<Option<_>>()?;
    let mut alternatives = Vec::new();
    for (rule, left) in block.productions.iter().zip(lefts) {
        let derives =
            |symbols: &&Vec<Token>| !matches!(&symbols[..], [only] if only.form == Form::Bare && only.text == "∅");
        for symbols in rule.alternatives.iter().filter(derives) {
            alternatives.extend(cut(checker, left, symbols, &states.names));
        }
    }
    let linearity = linearity(checker, &alternatives);
    let terminals = || alternatives.iter().flat_map(|alternative| alternative.terminals);
    doubts::check(checker, &terminals().collect::<Vec<_>>(), &states.names);
    if !checker.is_sound() {
        return None;
    }
    let alphabet = match checker.alphabet.clone() {
        Some(declared) => declared,
        None => Arc::new(implied_alphabet(checker, terminals())?),
    };
    let mut rules = Vec::new();
    for Alternative { left, terminals, next, .. } in &alternatives {
        rules.extend(words(checker, &alphabet, terminals).into_iter().map(|word| Production {
            left: *left,
            word,
            next: *next,
        }));
    }
    let grammar = Grammar { linearity, nonterminals: states.names.len(), rules };
    let nfa = automaton(&grammar, alphabet);
    if checker.is_sound() {
        useless::warn_of_nonterminals(checker, &nfa, &states, linearity);
    }
    if nfa.graph.state_count() > states.names.len() {
        states.names.add_distinct(if linearity == Linearity::Right { "end" } else { "start" }.into());
    }
    let graph = NamedNfa { nfa, names: states.names.into_strings(), order: StateOrder::Declared, is_dfa: false };
    Some((Body::Graph(graph), grammar))
}

fn cut<'a>(
    checker: &mut Checker,
    left: NfaState,
    symbols: &'a [Token<'a>],
    nonterminals: &Interner,
) -> Option<Alternative<'a>> {
    let nonterminal =
        |token: &Token| nonterminals.get(&token.text).filter(|_| token.form == Form::Bare).map(NfaState::new);
    let span = symbols.first()?.span.start..symbols.last()?.span.end;
    let mut found = symbols.iter().enumerate().filter_map(|(at, token)| Some((at, nonterminal(token)?)));
    let (terminals, next, linearity) = match (found.next(), found.next()) {
        (None, _) => (symbols, None, None),
        (Some((_, next)), None) if symbols.len() == 1 => (&symbols[..0], Some(next), None),
        (Some((0, next)), None) => (&symbols[1..], Some(next), Some(Linearity::Left)),
        (Some((at, next)), None) if at + 1 == symbols.len() => (&symbols[..at], Some(next), Some(Linearity::Right)),
        (_, second) => {
            let fault = if second.is_some() { "several nonterminals" } else { "its nonterminal in the middle" };
            let problem =
                Problem::error(Code::Unsupported, format!("this rule has {fault}, so the grammar is not regular"));
            let help =
                "a rule has at most one nonterminal, at its end (right-linear) or at its beginning (left-linear)";
            checker.report(problem.help(help), &span);
            return None;
        }
    };
    Some(Alternative { left, terminals, next, linearity, span })
}

fn linearity(checker: &mut Checker, alternatives: &[Alternative]) -> Linearity {
    let mut telling = alternatives.iter().filter_map(|alternative| Some((alternative.linearity?, &alternative.span)));
    let Some((first, first_span)) = telling.next() else { return Linearity::Right };
    if let Some((other, span)) = telling.find(|&(linearity, _)| linearity != first) {
        let name = |linearity| if linearity == Linearity::Right { "right-linear" } else { "left-linear" };
        let problem = Problem::error(
            Code::Unsupported,
            "the grammar mixes right-linear and left-linear rules, so it is not regular",
        )
        .at(checker.source, span.clone(), name(other))
        .at(checker.source, first_span.clone(), name(first));
        checker.reading.report(problem.help("put the nonterminal on the same side in every rule"));
    }
    first
}

/// The symbols of a submission's terminal, if the exercise's alphabet spells it: `ab` is `a b` there.
fn in_exercise<'c>(checker: &'c Checker, terminal: &str) -> Option<Vec<&'c str>> {
    let sigma = checker.reading.options.sigma.as_deref()?;
    Some(sigma.split(terminal).ok()?.into_iter().map(|symbol| sigma.text(symbol)).collect())
}

/// Each terminal is one symbol, however long.
fn implied_alphabet<'a>(checker: &mut Checker, terminals: impl Iterator<Item = &'a Token<'a>>) -> Option<Alphabet> {
    let mut symbols = Interner::default();
    for token in terminals.filter(|token| !token.is_empty_word()) {
        let Form::Class(ranges) = &token.form else {
            for symbol in in_exercise(checker, &token.text).unwrap_or_else(|| vec![&token.text]) {
                symbols.intern(symbol);
            }
            continue;
        };
        checker.count_symbols(ranges.iter().map(|range| range.size_hint().0).sum(), &token.span).then_some(())?;
        for c in class_chars(ranges) {
            symbols.intern(c.encode_utf8(&mut [0; 4]));
        }
    }
    Some(Alphabet::of_texts(symbols.strings().iter()))
}

/// One word, or one for each character of a class.
fn words(checker: &mut Checker, alphabet: &Alphabet, terminals: &[Token]) -> Vec<Vec<Symbol>> {
    match terminals.iter().find(|token| matches!(token.form, Form::Class(_))) {
        Some(class) if terminals.len() == 1 => {
            checker.class_symbols(alphabet, class).into_iter().map(|symbol| vec![symbol]).collect()
        }
        Some(class) => {
            let problem = Problem::error(
                Code::Misplaced,
                format!("the class {} has other terminals beside it", cited(&class.text)),
            );
            checker.report(problem.help("give it a rule of its own, as in `D -> [0-9] S`"), &class.span);
            Vec::new()
        }
        None => vec![
            terminals.iter().filter_map(|token| checker.split(alphabet, token.word(), &token.span)).flatten().collect(),
        ],
    }
}

/// `A -> w B` is an edge from A to B. A left-linear grammar derives its words from the back, so
/// there `A -> B w` is an edge from B to A, and the start symbol is the final state.
fn automaton(grammar: &Grammar, alphabet: Arc<Alphabet>) -> SourceNfa {
    let (start_symbol, added) = (NfaState(0), NfaState::new(grammar.nonterminals));
    let is_right = grammar.linearity == Linearity::Right;
    let needs_state = !is_right || grammar.rules.iter().any(|rule| rule.next.is_none() && !rule.word.is_empty());
    let mut nfa = SourceNfa::new(alphabet, grammar.nonterminals + usize::from(needs_state));
    for Production { left, word, next } in &grammar.rules {
        match next {
            None if is_right && word.is_empty() => nfa.graph.finals[left.index()] = true,
            _ if is_right => nfa.add_edge(*left, word, next.unwrap_or(added)),
            _ => nfa.add_edge(next.unwrap_or(added), word, *left),
        }
    }
    let (start, end) = if is_right { (start_symbol, added) } else { (added, start_symbol) };
    nfa.graph.starts = vec![start];
    if needs_state {
        nfa.graph.finals[end.index()] = true;
    }
    nfa
}
