//! Collects warnings about how a file was read, and reports each kind once, however often it occurs.

use super::ReadContext;
use crate::automaton::show::counted;
use crate::source::{Code, Message, Problem, Severity, SourceText, Span, TextDecoder};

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

/// As [`GroupedWarnings`], for the errors and warnings about the lines of a file that is streamed.
#[derive(Default)]
pub struct GroupedLines(Vec<LineGroup>);

/// The first problem of one kind, with a copy of its line, and a count of the rest.
struct LineGroup {
    /// A warning's message. An error's message quotes the line, so its help identifies its kind.
    kind: Option<String>,
    problem: Problem,
    line: SourceText,
    others: usize,
}

impl GroupedLines {
    /// Adds a problem about `line`, which is a slice of the decoder's chunk and has this `number`.
    pub fn add(&mut self, decoder: &TextDecoder, number: usize, line: &str, problem: Problem) {
        let kind = if problem.severity() == Severity::Error { problem.advice() } else { Some(problem.message()) };
        match self.0.iter_mut().find(|group| group.kind == kind) {
            Some(group) => group.others += 1,
            None => self.0.push(LineGroup { kind, problem, line: decoder.source_of(number, line), others: 0 }),
        }
    }

    /// Reports one problem per kind, at its first line.
    pub fn report(self, context: &mut ReadContext) {
        for LineGroup { problem, line, others, .. } in self.0 {
            let label = match others {
                0 => "the only such line".into(),
                _ => format!("and {} like it", counted(others, "more line")),
            };
            context.report(problem.at(&line, 0..line.text.len(), label));
        }
    }
}
