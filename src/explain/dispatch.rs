//! Picks the lesson for a request, and runs it.

use super::automata::{
    determinize, equivalence, minimize, nerode, nfa_to_minimal, product, pumping, search, sets, tarjan,
};
use super::choices::Algorithm;
use super::expressions::book_nfa::BookNfa;
use super::expressions::{book_construction, eliminate, grammar, rules, thompson};
use super::notation::formula;
use super::phrase::{Phrase, say};
use super::recorder::{Recorder, Shown};
use super::recording::Recording;
use super::request::Request;
use super::words::{edit, sorted, suffixes, trie};
use crate::pipeline::{Block, Body, Written};
use crate::source::Problem;
use crate::textbook::agenda::Discipline;

/// Checks the request and runs the algorithm. Every error of a lesson, except a cancellation, comes from here.
pub fn explain(block: &Block, request: &Request) -> Result<Recording, Problem> {
    let spelled = block.spelled_out(request.limits())?;
    let block = spelled.as_ref().unwrap_or(block);
    request.check(block)?;
    let mut recorder = Recorder::new(request);
    // The task of `eliminate` is to find an expression, so showing the block's own would give an answer away. That of
    // `product` says in words what to do with the two operands.
    if let Some(Written::Expression(written)) = &block.written
        && !matches!(request.options.algorithm, Some(Algorithm::Eliminate | Algorithm::Product))
    {
        let line = say!("input.expression", expression = formula(written.regex.text()));
        // An expression that names other blocks says little without the spec, so it is shown just once.
        recorder.set_input(line, if written.operands.is_empty() { Shown::OnEveryPage } else { Shown::InTask });
    }
    let title = match BookNfa::for_lesson(block, request)? {
        None => teach(block, request, &mut recorder)?,
        Some(nfa) if request.options.algorithm == Some(Algorithm::Thompson) => {
            book_construction::teach(&nfa, request, &mut recorder)?;
            say!("thompson.title")
        }
        Some(nfa) => teach(&nfa.block, request, &mut recorder)?,
    };
    Recording::new(recorder, title, &block.name, request)
}

/// Records the pages of the lesson that fits the request and the block, and gives the lesson's title.
fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<Phrase, Problem> {
    if let Some(states) = request.states() {
        return equivalence::teach(block, states, request, recorder).map(|()| say!("equivalence.title"));
    }
    let (outcome, title) = match (request.options.algorithm, &block.body, &block.written) {
        (Some(Algorithm::Determinize), Body::Graph(graph), _) => {
            (determinize::teach(block, graph, request, recorder), say!("determinize.title"))
        }
        (None, Body::Graph(graph), _) if !graph.is_dfa => {
            (nfa_to_minimal::teach(block, graph, request, recorder), say!("whole.title"))
        }
        (Some(Algorithm::Dfs), ..) => (search::teach(block, Discipline::Stack, request, recorder), say!("dfs.title")),
        (Some(Algorithm::Bfs), ..) => (search::teach(block, Discipline::Queue, request, recorder), say!("bfs.title")),
        (Some(Algorithm::Sets), ..) => (sets::teach(block, request, recorder), say!("sets.title")),
        (Some(Algorithm::Tarjan), ..) => (tarjan::teach(block, request, recorder), say!("tarjan.title")),
        (Some(Algorithm::Trie), ..) => (trie::teach(block, request, recorder), say!("trie.title")),
        (Some(Algorithm::Daciuk), ..) => {
            (sorted::teach(&*block.minimal(request.limits())?, &[], request, recorder), say!("sorted.title"))
        }
        (None, Body::Lexicon(words), _) => {
            (sorted::teach(&words.listed, &words.edits, request, recorder), say!("sorted.title"))
        }
        (Some(Algorithm::Edit), Body::Lexicon(words), _) => {
            edit::teach(words, recorder);
            (Ok(()), say!("edit.title"))
        }
        (None | Some(Algorithm::Suffixes), Body::Suffixes { text, graph }, _) => {
            (suffixes::teach(graph.keys(), text, request, recorder), say!("suffixes.title"))
        }
        (Some(Algorithm::Thompson), ..) => (thompson::teach(block, request, recorder), say!("thompson.title")),
        (Some(Algorithm::Eliminate), ..) => (eliminate::teach(block, request, recorder), say!("eliminate.title")),
        (Some(Algorithm::Product), _, Some(Written::Expression(expression))) => {
            let operation = product::operation_of(expression).expect("the request is checked");
            (product::teach(expression, operation, request, recorder), say!("product.title"))
        }
        (Some(Algorithm::Nerode), ..) => (nerode::teach(block, request, recorder), say!("nerode.title")),
        (Some(Algorithm::Grammar), _, Some(Written::Grammar(written))) => {
            (grammar::teach(block, written, request, recorder), say!("grammar.title"))
        }
        (Some(Algorithm::Grammar), ..) => (rules::teach(block, request, recorder), say!("rules.title")),
        (Some(Algorithm::Pumping), ..) => (pumping::teach(block, request, recorder), say!("pumping.title")),
        _ => (minimize::teach(block, request, recorder), say!("minimize.title")),
    };
    outcome.map(|()| title)
}
