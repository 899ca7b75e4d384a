//! The state of checking one block, and the checks that all kinds of block share: keywords, `reverse` and `place`.

use std::sync::Arc;

use hashbrown::HashMap;

use super::block_kind::BlockKind;
use super::char_class::DASHES;
use super::malformed::{MARK_HELP, wrong_arrow_error};
use super::syntax::{BlockSyntax, Directive, Token, TokenForm};
use crate::automaton::Alphabet;
use crate::automaton::show::cited;
use crate::pipeline::Pin;
use crate::read::{MAX_PIN_COORDINATE, ReadContext};
use crate::source::{Code, Problem, SourceText, Span, closest_match};

/// The block that is being checked, with all that is needed to report its problems.
pub struct Checker<'a, 'r> {
    pub source: &'a SourceText,
    pub context: &'a mut ReadContext<'r>,
    pub block: &'a BlockSyntax<'a>,
    pub kind: BlockKind,
    /// The declared alphabet, if there is one.
    pub alphabet: Option<Arc<Alphabet>>,
    /// The number of errors before this block, to tell whether it has any of its own.
    earlier_errors: usize,
}

impl<'a, 'r> Checker<'a, 'r> {
    /// Starts on `block` by checking its kind, keywords and alphabet. `None` if its kind is unknown, which is reported.
    pub fn new(source: &'a SourceText, context: &'a mut ReadContext<'r>, block: &'a BlockSyntax<'a>) -> Option<Self> {
        let Some(kind) = BlockKind::named(&block.kind.text) else {
            let names = BlockKind::ALL.map(BlockKind::name);
            let help = closest_match(&block.kind.text, names)
                .map_or(format!("the kinds are {}", names.join(", ")), |meant| format!("did you mean `{meant}`?"));
            let problem = Problem::error(Code::Syntax, format!("{} is not a kind of block", cited(&block.kind.text)));
            context.report(problem.at(source, block.kind.span.clone(), "").help(help));
            return None;
        };
        let earlier_errors = context.error_count();
        let mut checker = Self { source, context, block, kind, alphabet: None, earlier_errors };
        checker.check_statements();
        checker.alphabet = checker.declared_alphabet();
        Some(checker)
    }

    /// Whether the block has had no error so far.
    pub fn is_valid(&self) -> bool {
        !self.block.has_syntax_error && self.context.error_count() == self.earlier_errors
    }

    /// Reports `problem` at `span`.
    pub fn report(&mut self, problem: Problem, span: &Span) {
        self.context.report(problem.at(self.source, span.clone(), ""));
    }

    /// The value of `result`. An error is reported at the block's name, since it belongs to no single token.
    pub fn or_report<T>(&mut self, result: Result<T, impl Into<Problem>>) -> Option<T> {
        result.map_err(|error| self.report(error.into(), &self.block.name.span)).ok()
    }

    /// The statements with this keyword, in the order of the text.
    pub fn directives(&self, keyword: &'static str) -> impl Iterator<Item = &'a Directive<'a>> + use<'a> {
        self.block.directives.iter().filter(move |directive| directive.keyword.text == keyword)
    }

    /// The items of all statements with `keyword`.
    pub fn items(&self, keyword: &'static str) -> impl Iterator<Item = &'a Token<'a>> + use<'a> {
        self.directives(keyword).flat_map(|directive| &directive.items)
    }

    /// Reports the statements that this kind of block does not take, and those with a missing or surplus list.
    fn check_statements(&mut self) {
        for Directive { keyword, items } in &self.block.directives {
            if !self.kind.keywords().any(|known| known == keyword.text) {
                let arrow =
                    wrong_arrow_error(self.source, [keyword].into_iter().chain(items).map(|token| token.span.clone()));
                self.context.report(
                    arrow.unwrap_or_else(|| {
                        self.unknown_keyword_error(keyword).at(self.source, keyword.span.clone(), "")
                    }),
                );
            // A well-formed `place` or `mark` has its own grammar rule, and is not a directive.
            } else if keyword.text == "place" {
                self.report(
                    Problem::error(Code::Syntax, "expected a state and its position after `place`")
                        .help("write `place STATE (x, y)`"),
                    &keyword.span,
                );
            } else if keyword.text == "mark" {
                self.report(Problem::error(Code::Syntax, "expected `:` and a style").help(MARK_HELP), &keyword.span);
            } else if keyword.text == "label" {
                // `appearance::check` checks these.
            } else if keyword.text == "reverse" {
                let problem = Problem::error(Code::Syntax, "nothing follows `reverse`");
                if let Some(item) = items.first() {
                    self.report(problem.help("it turns the language of this block round"), &item.span);
                }
            } else if items.is_empty() && !matches!(&*keyword.text, "final" | "words") {
                let problem = Problem::error(Code::Syntax, format!("expected a list after `{}`", keyword.text));
                self.report(
                    problem.help("begin it on the same line; `#` starts a comment unless it is in quotes"),
                    &keyword.span,
                );
            } else {
                self.check_list(keyword, items);
            }
        }
        for place in self.block.places.iter().filter(|place| place.keyword.text != "place") {
            let problem = Problem::error(Code::Misplaced, "only `place` takes a position")
                .help("write `place STATE (x, y)`, or put the brackets in quotes");
            self.report(problem, &place.keyword.span);
        }
        for expression in self.block.expressions.iter().filter(|_| self.kind != BlockKind::Regex) {
            self.context.report(self.unknown_keyword_error(&expression.keyword).at(
                self.source,
                expression.keyword.span.clone(),
                "",
            ));
        }
        if let Some(edge) = self.block.edges.first().filter(|_| !matches!(self.kind, BlockKind::Nfa | BlockKind::Dfa)) {
            let problem = Problem::error(Code::Misplaced, format!("a `{}` block has no edges", self.kind.name()))
                .help("edges belong in an `nfa` or `dfa` block");
            self.report(problem, &(edge.from.span.start..edge.to.span.end));
        }
    }

    /// Checks the items of a directive: a class is allowed only in `alphabet`, and a keyword at the start of a line was
    /// probably drawn into the list by a trailing comma.
    fn check_list(&mut self, keyword: &Token, items: &[Token]) {
        for class in items.iter().filter(|item| matches!(item.form, TokenForm::Class(_)) && keyword.text != "alphabet")
        {
            let problem = Problem::error(Code::Misplaced, format!("a class cannot follow `{}`", keyword.text));
            self.report(
                problem.help(format!("classes belong on edges and in `alphabet`; as text, write \"{}\"", class.text)),
                &class.span,
            );
        }
        for three in items.windows(3) {
            let between = |a: &Token, b: &Token| &self.source.text[a.span.end..b.span.start];
            let looks_like_statement = three[1].form == TokenForm::Bare
                && !matches!(&*three[1].text, "label" | "mark")
                && self.kind.keywords().any(|known| known == three[1].text);
            if looks_like_statement
                && between(&three[0], &three[1]).contains('\n')
                && !between(&three[1], &three[2]).contains(',')
            {
                let problem = Problem::warning(
                    Code::Notation,
                    format!("`{}` is one more item of the list before, which ends in a comma", three[1].text),
                );
                self.report(
                    problem.help("remove that comma to start a new statement, or put the item in quotes"),
                    &three[1].span,
                );
            }
        }
    }

    /// The error for a keyword that this kind of block lacks. The help names the kind that has it, a synonym or a
    /// likely typo.
    fn unknown_keyword_error(&self, keyword: &Token) -> Problem {
        let synonym = match &*keyword.text.to_lowercase() {
            "initial" | "init" => Some("start"),
            "accepting" | "end" => Some("final"),
            "symbols" | "sigma" => Some("alphabet"),
            _ => None,
        };
        let owner = BlockKind::ALL.into_iter().find(|kind| kind.keywords().any(|known| known == keyword.text));
        let help = match (owner, synonym.or_else(|| closest_match(&keyword.text, self.kind.keywords()))) {
            _ if self.kind == BlockKind::Grammar && keyword.text == "start" => {
                "the first rule names the start symbol".into()
            }
            (Some(owner), _) => format!("it belongs in a block of kind `{}`", owner.name()),
            (None, Some(meant)) => format!("did you mean `{meant}`?"),
            (None, None) => {
                let edges = match self.kind {
                    BlockKind::Nfa | BlockKind::Dfa => ", and an edge reads `FROM -> TO : LABEL`",
                    BlockKind::Grammar => ", and a rule reads `S -> a S | b`",
                    _ => "",
                };
                format!("the statements are {}{edges}", self.kind.keywords().collect::<Vec<_>>().join(", "))
            }
        };
        Problem::error(
            Code::Misplaced,
            format!("{} is not a statement of `{}` blocks", cited(&keyword.text), self.kind.name()),
        )
        .help(help)
    }

    /// Whether the block has a `reverse` statement. A second one is reported.
    pub fn is_reversed(&mut self) -> bool {
        if let Some(second) = self.directives("reverse").nth(1) {
            self.report(
                Problem::error(Code::Duplicate, "the block is reversed already").help("remove one"),
                &second.keyword.span,
            );
        }
        self.directives("reverse").next().is_some()
    }

    /// The positions that the `place` statements give. Bad coordinates and repeated states are reported.
    pub fn pins(&mut self) -> Vec<Pin> {
        let mut pinned: HashMap<&str, &Span> = HashMap::new();
        let mut pins = Vec::new();
        for place in &self.block.places {
            if let Some(first) = pinned.insert(&place.state.text, &place.state.span) {
                let problem =
                    Problem::error(Code::Duplicate, format!("state {} is placed twice", cited(&place.state.text)))
                        .help("remove one");
                self.context.report(problem.at(self.source, place.state.span.clone(), "again here").at(
                    self.source,
                    first.clone(),
                    "first here",
                ));
            }
            if let [Some(x), Some(y)] = place.coordinates.each_ref().map(|token| self.coordinate(token)) {
                pins.push(Pin { state: place.state.text.to_string(), at: (x, y) });
            }
        }
        pins
    }

    /// Parses one coordinate of a `place` statement, or reports that it is not a number in range.
    fn coordinate(&mut self, token: &Token) -> Option<f64> {
        let value = token.text.parse::<f64>().ok().filter(|value| value.abs() <= MAX_PIN_COORDINATE);
        if value.is_none() {
            let help = if token.text.contains(DASHES) {
                "use a plain hyphen in place of the dash"
            } else {
                "write grid units, as in `(2, -0.5)`"
            };
            self.report(
                Problem::error(
                    Code::Syntax,
                    format!("expected a number from -{MAX_PIN_COORDINATE} to {MAX_PIN_COORDINATE}"),
                )
                .help(help),
                &token.span,
            );
        }
        value
    }
}
