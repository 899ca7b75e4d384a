//! The formatter for specs: one statement per line, two spaces of indent, and single spaces between tokens.
//!
//! Tokens are copied as they were written. The parser skips comments, so they are recovered from the gaps between
//! tokens, which hold nothing else but white space and punctuation.

use pest::Parser;
use pest::iterators::Pair;

use super::parse;
use super::syntax::{self, Rule, SpecGrammar, span};
use crate::read::ReadContext;
use crate::source::{SourceText, Span};

/// The formatted text of a spec. `None` if it has syntax errors, which are reported. Other errors do not prevent
/// formatting.
pub fn format(source: &SourceText, context: &mut ReadContext) -> Option<String> {
    let errors = context.error_count();
    parse::parse(source, context);
    let file = SpecGrammar::parse(Rule::file, &source.text).ok().filter(|_| context.error_count() == errors)?;
    let mut formatter = SpecFormatter {
        text: &source.text,
        copied_to: 0,
        out: String::new(),
        allows_blank_line: false,
        allows_trailing_comment: false,
    };
    file.flat_map(Pair::into_inner)
        .filter(|pair| pair.as_rule() == Rule::block)
        .for_each(|block| formatter.write_block(block));
    formatter.write_comments_before(source.text.len(), 0);
    formatter.end_line();
    Some(formatter.out)
}

/// Copies a spec to its formatted form, token by token.
struct SpecFormatter<'a> {
    /// The original spec.
    text: &'a str,
    /// The offset in `text` of the end of the last token or comment that was copied.
    copied_to: usize,
    out: String,
    /// Whether a blank line of the original is kept here. None is at the top of the file or of a block, or within a
    /// statement.
    allows_blank_line: bool,
    /// Whether a comment can be appended to the output's last line: it has a token, and no comment yet.
    allows_trailing_comment: bool,
}

impl SpecFormatter<'_> {
    /// Writes a block, after a blank line. A block that is on one line with at most one statement stays on one line.
    fn write_block(&mut self, block: Pair<Rule>) {
        let is_on_one_line = !block.as_str().contains('\n');
        let parts: Vec<Pair<Rule>> = block.into_inner().collect();
        let [header, open, statements @ .., close] = &parts[..] else { return };
        let (header, open) = (tokens(header), span(open));
        let is_first = self.out.is_empty();
        self.write_trailing_comment(header[0].1.start);
        if !is_first {
            self.end_line();
            self.out.push('\n');
            self.allows_blank_line = false;
        }
        self.begin_line(header[0].1.start, 0);
        self.copy("", &header[0].1);
        self.copy(" ", &header[1].1);
        self.out.push_str(" {");
        self.allows_blank_line = false;
        if is_on_one_line && statements.len() <= 1 {
            statements.iter().for_each(|statement| self.write_statement(statement, " "));
            self.copy(if statements.is_empty() { "" } else { " " }, &span(close));
        } else {
            self.write_comments_before(open.start, 1);
            self.copied_to = open.end;
            for statement in statements {
                self.begin_line(span(statement).start, 1);
                self.write_statement(statement, "");
            }
            self.write_comments_before(span(close).start, 1);
            self.allows_blank_line = false;
            self.begin_line(span(close).start, 0);
            self.copy("", &span(close));
        }
        self.allows_blank_line = true;
    }

    /// Writes the tokens of a statement, after `lead`. A line break within it is kept, with a deeper indent.
    fn write_statement(&mut self, statement: &Pair<Rule>, lead: &str) {
        let mut tokens = tokens(statement);
        // A trailing comma is dropped. Before the line end that may follow now, it would continue the statement.
        while tokens.last().is_some_and(|last| last.0 == Rule::comma) {
            tokens.pop();
        }
        let is_place = statement.as_rule() == Rule::place;
        for (position, (rule, span)) in tokens.iter().enumerate() {
            let gap = &self.text[self.copied_to.min(span.start)..span.start];
            let space = match position {
                0 => lead,
                _ if gap.contains('\n') => {
                    self.allows_blank_line = false;
                    self.begin_line(span.start, 2);
                    ""
                }
                _ if *rule == Rule::comma => "",
                // The parentheses and the comma of `place` are not tokens, so they are written here.
                2 if is_place => " (",
                3 if is_place => ", ",
                // Within an expression, tokens that touch stay together.
                2.. if statement.as_rule() == Rule::expression && gap.is_empty() => "",
                _ => " ",
            };
            if *rule == Rule::arrow && (position == 1 || statement.as_rule() == Rule::mark) {
                self.out.push_str(" ->");
                self.copied_to = span.end;
            } else {
                self.copy(space, span);
            }
        }
        self.out.push_str(if is_place { ")" } else { "" });
        self.allows_blank_line = true;
    }

    /// Writes `space`, and then the original text of a token or comment.
    fn copy(&mut self, space: &str, token: &Span) {
        self.out.extend([space, &self.text[token.clone()]]);
        self.copied_to = token.end;
        self.allows_trailing_comment = !self.text[token.start..].starts_with('#');
    }

    /// Writes the comments before the token at the offset `next`, and starts a line for it at the indent level `depth`.
    fn begin_line(&mut self, next: usize, depth: usize) {
        self.write_comments_before(next, depth);
        self.break_line(next, depth);
    }

    /// Starts a new line at the indent level `depth`. If the original has blank lines before `next`, one is kept where
    /// that is allowed.
    fn break_line(&mut self, next: usize, depth: usize) {
        self.end_line();
        if self.allows_blank_line && self.text[self.copied_to..next].matches('\n').nth(1).is_some() {
            self.out.push('\n');
        }
        self.out.push_str(&"  ".repeat(depth));
    }

    fn end_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.out.push('\n');
        }
    }

    /// The first comment that is not yet copied and begins before the offset `before`.
    fn next_comment(&self, before: usize) -> Option<Span> {
        let start = self.copied_to + self.text[self.copied_to..before].find('#')?;
        Some(start..start + self.text[start..].lines().next()?.trim_end().len())
    }

    /// Writes the next comment at the end of the current line, if it was on the line of the last token.
    fn write_trailing_comment(&mut self, before: usize) {
        if let Some(comment) = self.next_comment(before)
            && self.allows_trailing_comment
            && !self.text[self.copied_to..comment.start].contains('\n')
        {
            self.copy("  ", &comment);
        }
    }

    /// Writes all comments up to the offset `next`. Those that had a line of their own keep one.
    fn write_comments_before(&mut self, next: usize, depth: usize) {
        self.write_trailing_comment(next);
        while let Some(comment) = self.next_comment(next) {
            self.break_line(comment.start, depth);
            self.copy("", &comment);
            self.allows_blank_line = depth < 2;
        }
    }
}

fn tokens(statement: &Pair<Rule>) -> Vec<(Rule, Span)> {
    syntax::raw_tokens(statement.clone())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{IncludePolicy, ReadOptions};
    use crate::testing::for_seeds;

    fn formatted(text: &str) -> Option<String> {
        format(
            &SourceText::new("", text.into()),
            &mut ReadContext::new(&ReadOptions::default(), IncludePolicy::Refused),
        )
    }

    /// Each header and statement as its kind and its tokens, commas and arrows aside.
    fn outline(text: &str) -> Vec<(Rule, Vec<&str>)> {
        let blocks = SpecGrammar::parse(Rule::file, text).unwrap().flat_map(Pair::into_inner);
        let words = |part: &Pair<Rule>| {
            let tokens = tokens(part).into_iter().filter(|token| !matches!(token.0, Rule::comma | Rule::arrow));
            tokens.map(|token| &text[token.1]).collect()
        };
        blocks.flat_map(Pair::into_inner).map(|part| (part.as_rule(), words(&part))).collect()
    }

    fn comments(text: &str) -> Vec<&str> {
        text.lines().filter_map(|line| Some(line[line.find("#c")?..].trim_end())).collect()
    }

    #[test]
    fn formatting_keeps_statements_and_comments_and_settles_at_once() {
        let statements = [
            "start ~1~,^2",
            "1~->~\"#\"~:~a~,^[#-;]~,^ε",
            "x~→~y~:~a",
            "place q~(~1~,~-2~)",
            "final",
            "words a b~,~;",
            "match~(~a~|~\"b #\"~)~*~,^@x~{2, 3}",
        ];
        for_seeds(500, |rng| {
            let mut template = String::from("$");
            for _ in 0..rng.usize(..3) {
                template += "nfa x^{$";
                for _ in 0..rng.usize(..4) {
                    template.extend([statements[rng.usize(..statements.len())], "~", [";", "\n"][rng.usize(..2)], "$"]);
                }
                template += "}$";
            }
            let mut text = String::new();
            for c in template.chars() {
                let fillers: &[&str] = match c {
                    '~' => &[" ", "\t"],
                    '^' => &[" ", "\n", "#c, }\n"],
                    '$' => &[" ", ";", "\n", "#c \"; \n"],
                    _ => &[],
                };
                match fillers {
                    [] => text.push(c),
                    _ => (0..rng.usize(..4)).for_each(|_| text += fillers[rng.usize(..fillers.len())]),
                }
            }
            let once = formatted(&text).unwrap_or_else(|| panic!("refused:\n{text}"));
            assert_eq!((outline(&once), comments(&once)), (outline(&text), comments(&text)), "{text}");
            assert_eq!(formatted(&once).as_ref(), Some(&once), "{text}");
        });
    }
}
