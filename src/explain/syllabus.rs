//! Which lesson answers a request.

use super::automata::{determinize, equivalence, minimize, nerode, product, search, sets, tarjan, whole_way};
use super::expressions::{eliminate, grammar, rules, thompson};
use super::lesson::Lesson;
use super::notation::formula;
use super::phrase::{Phrase, say};
use super::request::{Algorithm, Request};
use super::words::{edit, sorted, suffixes, trie};
use super::writer::Writer;
use crate::pipeline::{Block, Body, Written};
use crate::source::Problem;
use crate::textbook::agenda::Discipline;

pub fn explain(block: &Block, request: &Request) -> Result<Lesson, Problem> {
    let spelled = block.spelled_out(request.limits())?;
    let block = spelled.as_ref().unwrap_or(block);
    request.check(block)?;
    let input = match &block.written {
        // To show the expression would be to give an answer.
        _ if request.options.algorithm == Some(Algorithm::Eliminate) => None,
        Some(Written::Expression(written)) => {
            Some(say!("input.expression", expression = formula(written.regex.text())))
        }
        _ => None,
    };
    let mut writer = Writer::new(request, input);
    let title = teach(block, request, &mut writer)?;
    writer.finish(title, &block.name, request)
}

/// Writes the lesson and gives its title.
fn teach(block: &Block, request: &Request, writer: &mut Writer) -> Result<Phrase, Problem> {
    if let Some(states) = request.states() {
        return equivalence::teach(block, states, request, writer).map(|()| say!("equivalence.title"));
    }
    let (outcome, title) = match (request.options.algorithm, &block.body, &block.written) {
        (Some(Algorithm::Determinize), Body::Graph(graph), _) => {
            (determinize::teach(block, graph, request, writer), say!("determinize.title"))
        }
        (None, Body::Graph(graph), _) if !graph.is_dfa => {
            (whole_way::teach(block, graph, request, writer), say!("whole.title"))
        }
        (Some(Algorithm::Dfs), ..) => (search::teach(block, Discipline::Stack, request, writer), say!("dfs.title")),
        (Some(Algorithm::Bfs), ..) => (search::teach(block, Discipline::Queue, request, writer), say!("bfs.title")),
        (Some(Algorithm::Sets), ..) => (sets::teach(block, request, writer), say!("sets.title")),
        (Some(Algorithm::Tarjan), ..) => (tarjan::teach(block, request, writer), say!("tarjan.title")),
        (Some(Algorithm::Trie), ..) => (trie::teach(block, request, writer), say!("trie.title")),
        (Some(Algorithm::Daciuk), ..) => {
            (sorted::teach(&*block.minimal(request.limits())?, &[], request, writer), say!("sorted.title"))
        }
        (None, Body::Lexicon(words), _) => {
            (sorted::teach(&words.listed, &words.edits, request, writer), say!("sorted.title"))
        }
        (Some(Algorithm::Edit), Body::Lexicon(words), _) => {
            edit::teach(words, writer);
            (Ok(()), say!("edit.title"))
        }
        (None | Some(Algorithm::Suffixes), Body::Suffixes { text, graph }, _) => {
            (suffixes::teach(graph.keys(), text, request, writer), say!("suffixes.title"))
        }
        (Some(Algorithm::Thompson), ..) => (thompson::teach(block, request, writer), say!("thompson.title")),
        (Some(Algorithm::Eliminate), ..) => (eliminate::teach(block, request, writer), say!("eliminate.title")),
        (Some(Algorithm::Product), _, Some(Written::Expression(expression))) => {
            let operation = product::operation_of(expression).expect("the request is checked");
            (product::teach(expression, operation, request, writer), say!("product.title"))
        }
        (Some(Algorithm::Nerode), ..) => (nerode::teach(block, request, writer), say!("nerode.title")),
        (Some(Algorithm::Grammar), _, Some(Written::Grammar(written))) => {
            (grammar::teach(block, written, request, writer), say!("grammar.title"))
        }
        (Some(Algorithm::Grammar), ..) => (rules::teach(block, request, writer), say!("rules.title")),
        _ => (minimize::teach(block, request, writer), say!("minimize.title")),
    };
    outcome.map(|()| title)
}
