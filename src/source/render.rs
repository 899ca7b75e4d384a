//! Renders a problem for a terminal with miette: the message, the marked source lines and the help.

use std::fmt;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents, SourceCode,
    SourceSpan, SpanContents,
};

use super::problem::Mark;
use super::{Problem, Severity, Span};
use crate::automaton::show::visible;

impl Problem {
    /// The problem as several lines of text, with ANSI colours if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        let mut theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        theme.characters.error = "error:".into();
        theme.characters.warning = "warning:".into();
        let mut rendered = String::new();
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        match handler.render_report(&mut rendered, &MietteReport::new(self)) {
            Ok(()) => rendered.trim_start().replace(" \n", "\n"),
            Err(_) => format!("{self}\n"),
        }
    }
}

/// Adapts a problem to miette's traits. miette expects the whole source file, but a problem keeps only its marked
/// lines, so these are joined into a substitute.
#[derive(Debug)]
struct MietteReport<'a> {
    problem: &'a Problem,
    /// The marked lines, one after another, with hidden characters made visible.
    text: String,
    /// For each line of `text`, its first mark and its range in `text`.
    lines: Vec<(&'a Mark, Span)>,
    /// The marks, as spans in `text`.
    labels: Vec<LabeledSpan>,
}

impl<'a> MietteReport<'a> {
    fn new(problem: &'a Problem) -> Self {
        let shown = |text: &str| text.split('\t').map(visible).collect::<Vec<_>>().join("\t");
        let mut marks: Vec<(usize, &Mark)> = problem.0.marks.iter().enumerate().collect();
        marks.sort_by_key(|(_, mark)| (mark.line, mark.skipped));
        let mut report = Self { problem, text: String::new(), lines: Vec::new(), labels: Vec::new() };
        for (position, mark) in marks {
            let shares_line = |(last, _): &&(&Mark, Span)| {
                (last.line, last.skipped, &last.excerpt) == (mark.line, mark.skipped, &mark.excerpt)
            };
            let line_start = report.lines.last().filter(shares_line).map(|(_, line)| line.start).unwrap_or_else(|| {
                let start = report.text.len();
                // The added space gives a mark at the end of the line a character to point at.
                report.text += &(shown(&mark.excerpt) + " \n");
                report.lines.push((mark, start..report.text.len()));
                start
            });
            // miette takes a start and a length. The span covers at least one whole character.
            let span = (
                line_start + shown(&mark.excerpt[..mark.span.start]).len(),
                shown(&mark.excerpt[mark.span.clone()]).len().max(1),
            );
            let span = (span.0, report.text.ceil_char_boundary(span.0 + span.1) - span.0);
            let label = (!mark.label.is_empty()).then(|| visible(&mark.label).into_owned());
            report.labels.push(if position == 0 {
                LabeledSpan::new_primary_with_span(label, span)
            } else {
                LabeledSpan::new_with_span(label, span)
            });
        }
        report
    }
}

impl fmt::Display for MietteReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.lines.is_empty() { self.problem.fmt(f) } else { f.write_str(&visible(&self.problem.message())) }
    }
}

impl std::error::Error for MietteReport<'_> {}

impl Diagnostic for MietteReport<'_> {
    fn severity(&self) -> Option<miette::Severity> {
        Some(if self.problem.severity() == Severity::Warning {
            miette::Severity::Warning
        } else {
            miette::Severity::Error
        })
    }

    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(visible(&self.problem.advice()?).into_owned()))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        (!self.lines.is_empty()).then_some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }
}

impl SourceCode for MietteReport<'_> {
    /// The lines that `span` touches, with their real line number. It fails for lines that are not adjacent in the
    /// file, which makes miette draw them as separate snippets.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        context: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let line_at = |offset: usize| {
            self.lines.iter().position(|(_, line)| line.contains(&offset)).ok_or(MietteError::OutOfBounds)
        };
        let lines = &self.lines[line_at(span.offset())?..=line_at(span.offset() + span.len().saturating_sub(1))?];
        if lines.windows(2).any(|pair| pair[0].0.line + 1 != pair[1].0.line) {
            return Err(MietteError::OutOfBounds);
        }
        let (first, whole) = (lines[0].0, lines[0].1.start..lines[lines.len() - 1].1.end);
        // Without context, miette is asking for the position to print in the heading.
        let column =
            if context == 0 { first.skipped + self.text[whole.start..span.offset()].chars().count() } else { 0 };
        let name = visible(self.problem.file().unwrap_or_default()).into_owned();
        Ok(Box::new(MietteSpanContents::new_named(
            name,
            self.text[whole.clone()].as_bytes(),
            whole.into(),
            first.line - 1,
            column,
            lines.len(),
        )))
    }
}
