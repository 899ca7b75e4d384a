//! Reads the `.jff` files of JFLAP, versions 4 to 8: finite automata and regular expressions.

mod automaton;
mod expression;
pub mod labels;
mod xml;

use roxmltree::Node;

use super::ReadContext;
use crate::automaton::show::cited;
use crate::pipeline::Block;
use crate::source::{Code, Problem, SourceText};
pub use labels::LITERAL_LABELS_COMMENT;
pub use xml::declared_encoding;
use xml::{child, text};

/// Reads the file as a block called `name`. Other kinds of JFLAP file, such as Turing machines, are refused by name.
pub fn read(source: &SourceText, name: &str, context: &mut ReadContext) -> Result<Block, Problem> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    let Some((kind, type_element, content)) = find_structure(root) else {
        return Err(Problem::error(Code::WrongFormat, "this is XML, but not from JFLAP")
            .at(source, root.range(), "expected `<structure>` with a `<type>`")
            .help("save the automaton from JFLAP as a `.jff` file"));
    };
    let description = match &*kind.to_lowercase() {
        "fa" | "fsa" => return automaton::read(source, content, name, context),
        "re" | "regex" => return expression::read(source, content, name, context),
        "pda" => "a pushdown automaton",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "lsystem" => "an L-system",
        other if other.contains("turing") => "a Turing machine",
        _ => "something else",
    };
    Err(Problem::error(
        Code::Unsupported,
        format!("this file holds {description} (type {}), not a finite acceptor", cited(&kind)),
    )
    .at(source, type_element.range(), "")
    .help("fsac reads JFLAP's finite automata and regular expressions"))
}

/// Finds what the file holds. Returns JFLAP's name for its type, the element that states the type, and the element with
/// the content.
fn find_structure<'a>(root: Node<'a, 'a>) -> Option<(String, Node<'a, 'a>, Node<'a, 'a>)> {
    if let Some(kind) = child(root, "type").filter(|_| root.has_tag_name("structure")) {
        // Version 4 has no `<automaton>` element around the states.
        return Some((text(kind).trim().to_owned(), kind, child(root, "automaton").unwrap_or(root)));
    }
    // Version 8 nests the automaton in structures for the editor panels that show it.
    let is_panel = |kind: &str| kind.ends_with("panel") || kind.ends_with("graph");
    let structures = root.descendants().filter(|node| node.has_tag_name("structure"));
    structures
        .filter_map(|node| Some((node.attribute("type")?.to_owned(), node, node)))
        .find(|found| !is_panel(&found.0))
}
