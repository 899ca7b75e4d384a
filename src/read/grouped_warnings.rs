//! Collects warnings about how a file was read, and reports each kind once, however often it occurs.

use super::ReadContext;
use crate::source::{Code, Message, Problem, SourceText, Span};

/// The warnings so far, in the order of their first occurrences.
#[derive(Default)]
pub struct GroupedWarnings(Vec<WarningGroup>);

/// The first warning of one kind, and a count of the rest.
struct WarningGroup {
    /// The help text. Warnings with the same help are of the same kind.
    help: Message,
    message: String,
    span: Span,
    /// How many more warnings of this kind there were.
    others: usize,
}

impl GroupedWarnings {
    /// Adds a warning about the text at `span`. `message` is called only for the first of its kind.
    pub fn add(&mut self, span: &Span, help: impl Into<Message>, message: impl FnOnce() -> String) {
        let help = help.into();
        match self.0.iter_mut().find(|group| group.help == help) {
            Some(group) => group.others += 1,
            None => self.0.push(WarningGroup { help, message: message(), span: span.clone(), others: 0 }),
        }
    }

    /// Reports one warning per kind, at its first occurrence.
    pub fn report(self, source: &SourceText, context: &mut ReadContext) {
        for WarningGroup { help, message, span, others } in self.0 {
            let label = if others > 0 { format!("and {others} more like it") } else { String::new() };
            context.report(Problem::warning(Code::Notation, message).at(source, span, label).help(help));
        }
    }
}
