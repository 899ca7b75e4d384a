//! Parses XML with roxmltree, in linear time and with located errors, and has helpers to walk the tree.

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, Error, Node};

use crate::source::{Code, Problem, SourceText};

/// The code page named by the XML declaration in `start`, the first bytes of a file. A declaration of UTF-8 or UTF-16
/// is ignored: those are detected from the bytes, and an editor that changes a file's encoding leaves the declaration
/// as it was.
pub fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let encoding = Encoding::for_label_no_replacement(after.split(|byte| b"\"'".contains(byte)).nth(1)?)?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}

/// Parses the whole text. A document type declaration is refused, since its entities can expand without bound.
pub fn parse(source: &SourceText) -> Result<Document<'_>, Problem> {
    check_attribute_counts(source)?;
    Document::parse(&source.text).map_err(|error| {
        let (text, position) = (&source.text, error.pos());
        let end = text.trim_end().len();
        let (at, message) = match error {
            Error::DtdDetected => {
                let problem =
                    Problem::error(Code::Unsupported, "XML with a document type or entities of its own is not read");
                let at = text.find("<!DOCTYPE").unwrap_or(0);
                return problem.at(source, at..at + 9, "").help("remove the declaration; JFLAP writes none");
            }
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream => (end, "the file ends too early".into()),
            Error::NoRootNode => (0, "there is no element".into()),
            _ => {
                let line: usize = text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
                let column: usize = text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum();
                (line + column, error.to_string().replace(&format!(" at {position}"), ""))
            }
        };
        Problem::error(Code::Syntax, format!("this is not well-formed XML: {message}"))
            .at(source, at..at, "")
            .help("save the file from JFLAP again")
    })
}

/// Refuses an element with very many attributes, or a file with very many namespaces. roxmltree compares each with all
/// those before, which would take quadratic time.
fn check_attribute_counts(source: &SourceText) -> Result<(), Problem> {
    // Far more than JFLAP writes, and still cheap when squared.
    const MAX_COUNT: usize = 256;
    let (mut at, mut namespaces) = (0, 0);
    for tag in source.text.split('<') {
        let attributes = tag.split('=').skip(1).filter(|value| value.trim_start().starts_with(['"', '\''])).count();
        namespaces += tag.matches("xmlns").count();
        if attributes.max(namespaces) > MAX_COUNT {
            return Err(Problem::error(
                Code::Unsupported,
                format!("this goes past the limit of {MAX_COUNT} attributes or namespaces"),
            )
            .at(source, at..at + tag.len(), "")
            .help("JFLAP writes three at most; save the file from JFLAP again"));
        }
        at += tag.len() + 1;
    }
    Ok(())
}

/// The child elements with the tag `name`.
pub fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |node| node.has_tag_name(name))
}

/// The first child element with the tag `name`.
pub fn child<'a>(parent: Node<'a, 'a>, name: &'static str) -> Option<Node<'a, 'a>> {
    children(parent, name).next()
}

/// All the text directly within `element`, which a comment may interrupt.
pub fn text(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

/// The trimmed value of the attribute `name`, or else the text of the child of that name, unless it is empty. Version 8
/// has child elements where earlier versions have attributes.
pub fn attribute_or_child<'a>(element: Node<'a, 'a>, name: &'static str) -> Option<String> {
    let value = element.attribute(name).map(str::to_owned).or_else(|| child(element, name).map(text))?;
    Some(value.trim().to_owned()).filter(|value| !value.is_empty())
}
