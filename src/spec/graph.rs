//! Checks and builds `nfa` and `dfa` blocks, which list their states and edges.

use std::sync::Arc;

use hashbrown::HashSet;

use super::appearance;
use super::block_kind::BlockKind;
use super::checker::Checker;
use super::states::StateTable;
use super::syntax::{EdgeSyntax, Token, TokenForm};
use super::useless;
use crate::automaton::show::cited;
use crate::automaton::{Alphabet, Interner, NfaState, SourceNfa};
use crate::automaton::{Nondeterminism, find_nondeterminism};
use crate::pipeline::{Body, NamedNfa, StateOrder};
use crate::read::lookalikes::looks_like_epsilon;
use crate::source::{Code, Problem, closest_match};

/// Checks the block and builds its automaton, with the edges as written.
pub fn check(checker: &mut Checker) -> Option<Body> {
    let block = checker.block;
    let mut states = StateTable::default();
    for token in checker.items("states") {
        states.get(checker, token);
    }
    states.are_declared = states.names.len() > 0;

    let labels = block.edges.iter().flat_map(|edge| &edge.labels);
    let alphabet = checker.alphabet.clone().unwrap_or_else(|| Arc::new(Checker::implied_alphabet(labels)));
    let mut nfa = SourceNfa::new(alphabet.clone(), 0);
    // The statement and the label that each edge of `nfa` comes from.
    let mut origins: Vec<(&EdgeSyntax, &Token)> = Vec::new();
    for edge in &block.edges {
        let ends = states.get(checker, &edge.from).zip(states.get(checker, &edge.to));
        for label in &edge.labels {
            for_each_word(checker, &alphabet, label, |word| {
                if let Some((from, to)) = ends {
                    nfa.add_edge(from, word, to);
                    origins.push((edge, label));
                }
            });
        }
    }
    let mut seen = HashSet::new();
    let starts: Vec<(NfaState, &Token)> =
        checker.items("start").filter_map(|token| Some((states.get(checker, token)?, token))).collect();
    let starts: Vec<(NfaState, &Token)> = starts.into_iter().filter(|&(state, _)| seen.insert(state)).collect();
    let finals: Vec<NfaState> = checker.items("final").filter_map(|token| states.get(checker, token)).collect();
    nfa.graph.starts = starts.iter().map(|&(state, _)| state).collect();
    nfa.graph.finals = vec![false; states.names.len()];
    finals.iter().for_each(|state| nfa.graph.finals[state.index()] = true);

    if !block.has_syntax_error {
        for state in appearance::mentioned_states(checker)
            .into_iter()
            .filter(|state| !states.may_exist_at_some_stage(&state.text))
        {
            checker.report(states.unknown_state_error(state, "remove this statement"), &state.span);
        }
        appearance::check_marked_edges(checker, |name| states.names.get(name).is_some());
    }
    // A misspelt `start` has been reported already, and needs no second error.
    let is_misspelt = |keyword: &str| closest_match(keyword, ["start"]).is_some() || keyword.starts_with("init");
    if !block.has_syntax_error
        && !block
            .directives
            .iter()
            .any(|directive| directive.keyword.text == "start" || is_misspelt(&directive.keyword.text))
    {
        let example = block.edges.first().map_or("0", |edge| &checker.source.text[edge.from.span.clone()]);
        checker.report(
            Problem::error(Code::NoStart, "the automaton has no start state")
                .help(format!("name one, as in `start {example}`")),
            &block.name.span,
        );
    }
    if checker.alphabet.is_none() {
        warn_of_tags(checker);
    }
    if checker.kind == BlockKind::Dfa {
        check_determinism(checker, &nfa, &origins, &starts);
    }
    if checker.is_valid() {
        useless::warn_of_states(checker, &nfa, &states);
    }
    let order = if states.are_declared { StateOrder::Declared } else { StateOrder::Natural };
    Some(Body::Graph(NamedNfa {
        nfa,
        names: states.names.into_strings(),
        order,
        is_dfa: checker.kind == BlockKind::Dfa,
    }))
}

/// Warns of labels such as `ART` and `NN` in a block without an alphabet. They look like single symbols, but are read
/// as sequences of letters.
fn warn_of_tags(checker: &mut Checker) {
    // Keeps the `alphabet` statement in the help short.
    const MAX_LISTED: usize = 12;
    let labels = || checker.block.edges.iter().flat_map(|edge| &edge.labels).filter(|label| !label.is_empty_word());
    let is_tag = |label: &&Token| label.form == TokenForm::Bare && super::quote::looks_like_tag(&label.text);
    let texts: Interner = labels().map(|label| &label.text).collect();
    let is_spelt_out = |label: &Token| label.text.split_inclusive(|_| true).all(|letter| texts.get(letter).is_some());
    let mut tags = labels().filter(is_tag).filter(|label| !is_spelt_out(label));
    let Some(first) = tags.next() else { return };
    if tags.any(|other| other.text != first.text) || labels().all(|label| !label.text.contains(char::is_lowercase)) {
        let listed: Vec<_> = texts.strings().iter().take(MAX_LISTED).map(super::quote::token).collect();
        let more = if texts.len() > MAX_LISTED { " …" } else { "" };
        let message = format!(
            "{} is read as {} symbols in a row, since the block has no alphabet",
            cited(&first.text),
            first.text.len()
        );
        let help = format!(
            "if each label is one symbol, add `alphabet {}{more}`; if it is a word, put it in quotes",
            listed.join(" ")
        );
        checker.report(Problem::warning(Code::ImpliedAlphabet, message).help(help), &first.span);
    }
}

/// Visits the words that `label` stands for: one word, or one for each character of a class. Warns if a bare label
/// looks like ε or like a choice.
fn for_each_word(
    checker: &mut Checker,
    alphabet: &Alphabet,
    label: &Token,
    mut visit: impl FnMut(&[crate::automaton::Symbol]),
) {
    if let TokenForm::Class(_) = label.form {
        return checker.class_symbols(alphabet, label).into_iter().for_each(|symbol| visit(&[symbol]));
    }
    let spells_epsilon = !label.is_empty_word() && looks_like_epsilon(&label.text);
    if label.form == TokenForm::Bare
        && spells_epsilon
        && !(alphabet.is_declared() && alphabet.get(&label.text).is_some())
    {
        let problem = Problem::warning(
            Code::EpsilonSpelling,
            format!("`{}` is read as ordinary text, not as the empty word", label.text),
        );
        checker.report(
            problem
                .help(format!("write `ε` or `\"\"` for the empty word, or \"{}\" in quotes for the text", label.text)),
            &label.span,
        );
    }
    if let Some(meant) =
        super::quote::suggested_choice(&label.text).filter(|_| label.form == TokenForm::Bare && !alphabet.is_declared())
    {
        let problem =
            Problem::warning(Code::Notation, format!("{} is read as one word, not as a choice", cited(&label.text)));
        checker.report(
            problem.help(format!("write {} for a choice, or put the word in quotes", cited(&meant))),
            &label.span,
        );
    }
    if let Some(word) = checker.split(alphabet, label.word(), &label.span) {
        visit(&word);
    }
}

/// Reports each way in which the automaton of a `dfa` block is not deterministic. `origins` has the statement and the
/// label of each edge.
fn check_determinism(
    checker: &mut Checker,
    nfa: &SourceNfa,
    origins: &[(&EdgeSyntax, &Token)],
    starts: &[(NfaState, &Token)],
) {
    let source = checker.source;
    let mut reported = HashSet::new();
    for clash in find_nondeterminism(nfa) {
        let (problem, advice) = match clash {
            Nondeterminism::SeveralStarts => {
                let problem = Problem::error(Code::NotDeterministic, "a `dfa` has just one start state");
                (
                    problem.at(source, starts[1].1.span.clone(), "the second").at(
                        source,
                        starts[0].1.span.clone(),
                        "the first",
                    ),
                    "remove one",
                )
            }
            Nondeterminism::Epsilon { edge } => (
                Problem::error(Code::NotDeterministic, "a `dfa` has no ε edges").at(
                    source,
                    origins[edge].1.span.clone(),
                    "reads nothing",
                ),
                "remove it",
            ),
            Nondeterminism::Edges { first, second, symbol } => {
                let ((first, first_label), (second, second_label)) = (origins[first], origins[second]);
                // Two overlapping classes are reported once, and not for each character that they share.
                if !reported.insert((first_label.span.start, second_label.span.start)) {
                    continue;
                }
                let (state, symbol) = (cited(&first.from.text), cited(nfa.graph.alphabet.text(symbol)));
                let problem = Problem::error(
                    Code::NotDeterministic,
                    format!("state {state} has two edges on {symbol}, so the automaton is not deterministic"),
                )
                .at(source, second_label.span.clone(), format!("this one leads to {}", cited(&second.to.text)))
                .at(
                    source,
                    first_label.span.clone(),
                    format!("this one leads to {}", cited(&first.to.text)),
                );
                (problem, "keep one of them")
            }
        };
        checker.context.report(problem.help(format!("{advice}, or write `nfa` and let fsac determinize it")));
    }
}
