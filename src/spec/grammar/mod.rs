//! Checks `grammar` blocks, which hold a right-linear or left-linear grammar, and converts them to an NFA whose states
//! are the nonterminals.

mod lints;

use std::sync::Arc;

use super::checker::Checker;
use super::states::StateTable;
use super::syntax::{Token, TokenForm};
use super::useless;
use crate::automaton::show::cited;
use crate::automaton::{Alphabet, Interner, NfaState, SourceNfa, Symbol};
use crate::pipeline::{Body, Grammar, Linearity, NamedNfa, Production, StateOrder};
use crate::read::class_chars;
use crate::source::{Code, Problem, Span};

/// One alternative of a rule, split into its terminals and its nonterminal.
struct LinearRule<'a> {
    /// The nonterminal on the left side.
    left: NfaState,
    terminals: &'a [Token<'a>],
    /// The nonterminal on the right side, if there is one.
    next: Option<NfaState>,
    /// `None` if it fits both kinds of grammar, since it lacks either terminals or a nonterminal.
    linearity: Option<Linearity>,
    span: Span,
}

/// Checks the block, and returns its NFA and its grammar. The nonterminals are the symbols that have a rule, and the
/// first is the start symbol.
pub fn check(checker: &mut Checker) -> Option<(Body, Grammar)> {
    let block = checker.block;
    if block.productions.is_empty() && checker.is_valid() {
        let problem = Problem::error(Code::Incomplete, "the grammar has no rule");
        checker.report(problem.help("add one, as in `S -> a S | b`"), &block.name.span);
    }
    let mut states = StateTable::default();
    let lefts: Vec<NfaState> =
        block.productions.iter().map(|rule| states.get(checker, &rule.left)).collect::<Option<_>>()?;
    let mut alternatives = Vec::new();
    for (rule, left) in block.productions.iter().zip(lefts) {
        // The alternative `∅` derives nothing. It only declares its left side as a nonterminal.
        let derives =
            |symbols: &&Vec<Token>| !matches!(&symbols[..], [only] if only.form == TokenForm::Bare && only.text == "∅");
        for symbols in rule.alternatives.iter().filter(derives) {
            alternatives.extend(split_alternative(checker, left, symbols, &states.names));
        }
    }
    let linearity = common_linearity(checker, &alternatives);
    let terminals = || alternatives.iter().flat_map(|alternative| alternative.terminals);
    lints::check(checker, &terminals().collect::<Vec<_>>(), &states.names);
    if !checker.is_valid() {
        return None;
    }
    let alphabet = match checker.alphabet.clone() {
        Some(declared) => declared,
        None => Arc::new(alphabet_of_terminals(checker, terminals())?),
    };
    let mut rules = Vec::new();
    for LinearRule { left, terminals, next, .. } in &alternatives {
        rules.extend(terminal_words(checker, &alphabet, terminals).into_iter().map(|word| Production {
            left: *left,
            word,
            next: *next,
        }));
    }
    let grammar = Grammar { linearity, nonterminals: states.names.len(), rules };
    let nfa = grammar_to_nfa(&grammar, alphabet);
    if checker.is_valid() {
        useless::warn_of_nonterminals(checker, &nfa, &states, linearity);
    }
    if nfa.graph.state_count() > states.names.len() {
        states.names.add_distinct(if linearity == Linearity::Right { "end" } else { "start" }.into());
    }
    let graph = NamedNfa { nfa, names: states.names.into_strings(), order: StateOrder::Declared, is_dfa: false };
    Some((Body::Graph(graph), grammar))
}

/// Splits the `symbols` of an alternative at its nonterminal. Reports an error unless there is at most one, at either
/// end.
fn split_alternative<'a>(
    checker: &mut Checker,
    left: NfaState,
    symbols: &'a [Token<'a>],
    nonterminals: &Interner,
) -> Option<LinearRule<'a>> {
    let nonterminal =
        |token: &Token| nonterminals.get(&token.text).filter(|_| token.form == TokenForm::Bare).map(NfaState::new);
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
    Some(LinearRule { left, terminals, next, linearity, span })
}

/// Whether the grammar is right-linear or left-linear, by the first alternative that shows it. A mixture is reported. A
/// grammar that fits both is right-linear.
fn common_linearity(checker: &mut Checker, alternatives: &[LinearRule]) -> Linearity {
    let mut decisive = alternatives.iter().filter_map(|alternative| Some((alternative.linearity?, &alternative.span)));
    let Some((first, first_span)) = decisive.next() else { return Linearity::Right };
    if let Some((other, span)) = decisive.find(|&(linearity, _)| linearity != first) {
        let name = |linearity| if linearity == Linearity::Right { "right-linear" } else { "left-linear" };
        let problem = Problem::error(
            Code::Unsupported,
            "the grammar mixes right-linear and left-linear rules, so it is not regular",
        )
        .at(checker.source, span.clone(), name(other))
        .at(checker.source, first_span.clone(), name(first));
        checker.context.report(problem.help("put the nonterminal on the same side in every rule"));
    }
    first
}

/// When a submission is graded: the symbols of `terminal`, if the exercise's alphabet spells it. Over `a` and `b`, the
/// terminal `ab` is then read as `a b`.
fn split_by_exercise_alphabet<'c>(checker: &'c Checker, terminal: &str) -> Option<Vec<&'c str>> {
    let sigma = checker.context.options.exercise_alphabet.as_deref()?;
    Some(sigma.split(terminal).ok()?.into_iter().map(|symbol| sigma.text(symbol)).collect())
}

/// The alphabet of a grammar that declares none. Each terminal is one symbol, however long it is. `None` if its classes
/// exceed the limits.
fn alphabet_of_terminals<'a>(
    checker: &mut Checker,
    terminals: impl Iterator<Item = &'a Token<'a>>,
) -> Option<Alphabet> {
    let mut symbols = Interner::default();
    for token in terminals.filter(|token| !token.is_empty_word()) {
        let TokenForm::Class(ranges) = &token.form else {
            for symbol in split_by_exercise_alphabet(checker, &token.text).unwrap_or_else(|| vec![&token.text]) {
                symbols.intern(symbol);
            }
            continue;
        };
        checker.charge_symbols(ranges.iter().map(|range| range.size_hint().0).sum(), &token.span).then_some(())?;
        for c in class_chars(ranges) {
            symbols.intern(c.encode_utf8(&mut [0; 4]));
        }
    }
    Some(Alphabet::of_texts(symbols.strings().iter()))
}

/// The words that the terminals of an alternative stand for: one word, or one for each character of a lone class.
fn terminal_words(checker: &mut Checker, alphabet: &Alphabet, terminals: &[Token]) -> Vec<Vec<Symbol>> {
    match terminals.iter().find(|token| matches!(token.form, TokenForm::Class(_))) {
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

/// The NFA of `grammar`.
///
/// In a right-linear grammar, `A -> w B` is an edge from A to B, and `A -> w` leads to an added final state. A
/// left-linear grammar derives its words from the end. There `A -> B w` is an edge from B to A, `A -> w` comes from an
/// added start state, and the start symbol is the final state.
fn grammar_to_nfa(grammar: &Grammar, alphabet: Arc<Alphabet>) -> SourceNfa {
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
