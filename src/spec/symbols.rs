//! The part of the checker that finds a block's alphabet, and converts its words and classes to symbols.

use std::sync::Arc;

use super::checker::Checker;
use super::syntax::{Token, TokenForm};
use crate::automaton::show::cited;
use crate::automaton::{Alphabet, Cost, Interner, Symbol, monitor};
use crate::lexicon::LexiconBuilder;
use crate::read::class_chars;
use crate::read::words::unknown_symbol_error;
use crate::source::{Code, Problem, Span};

impl Checker<'_, '_> {
    /// The alphabet that the `alphabet` statements list, in their order, or `None` if there are none.
    pub(super) fn declared_alphabet(&mut self) -> Option<Arc<Alphabet>> {
        let first = self.items("alphabet").next()?;
        let mut symbols = Interner::default();
        for item in self.items("alphabet") {
            let known = symbols.len();
            if let TokenForm::Class(_) = item.form {
                self.class_chars(item).into_iter().for_each(|c| _ = symbols.intern(c.encode_utf8(&mut [0; 4])));
            } else if item.is_empty_word() {
                let problem = Problem::error(Code::UnknownSymbol, "the empty word is not a symbol");
                self.report(
                    problem.help("edges may carry it without a declaration; for the Greek letter, use quotes: \"ε\""),
                    &item.span,
                );
            } else if symbols.intern(&item.text) < known {
                self.report(
                    Problem::warning(Code::Duplicate, format!("{} is declared twice", cited(&item.text)))
                        .help("remove one"),
                    &item.span,
                );
            }
        }
        if symbols.len() > LexiconBuilder::MAX_SYMBOLS {
            self.report(
                Problem::error(
                    Code::Unsupported,
                    format!("an alphabet has at most {} symbols", LexiconBuilder::MAX_SYMBOLS),
                ),
                &first.span,
            );
        }
        Some(Arc::new(Alphabet::declared(symbols)))
    }

    /// The alphabet of a block that declares none: every character of these words and classes.
    pub fn implied_alphabet<'t>(tokens: impl Iterator<Item = &'t Token<'t>>) -> Alphabet {
        let mut ranges = Vec::new();
        for token in tokens {
            match &token.form {
                TokenForm::Class(class) => ranges.extend(class.iter().cloned()),
                _ => ranges.extend(token.word().chars().map(|c| c..=c)),
            }
        }
        // Overlaps are removed first, so that a wide class is expanded once, however often it is written.
        ranges.sort_unstable_by_key(|range| *range.start());
        let mut covered = '\0';
        for range in &mut ranges {
            let end = *range.end();
            *range = covered.max(*range.start())..=end;
            covered = covered.max(end);
        }
        Alphabet::of_chars(class_chars(&ranges))
    }

    /// Counts `count` symbols, to which the token at `span` expands, against the limits. Returns whether the spec is
    /// still within them. Only the token that first exceeds them is reported.
    pub fn charge_symbols(&mut self, count: usize, span: &Span) -> bool {
        const LARGE_CLASS: usize = 4096;
        let limits = self.context.limits();
        let was_within = limits.check_transitions(self.context.expanded_symbols).is_ok();
        self.context.expanded_symbols += count;
        let result = limits
            .check_cost(self.context.expanded_symbols, Cost::per_transition(1, "symbols in classes and named blocks"))
            // The caller is about to spell them out, which for a large class takes as long as thousands of other steps.
            .and_then(|()| if count > LARGE_CLASS { monitor::checkpoint() } else { Ok(()) });
        if let Some(reached) = result.err().filter(|_| was_within) {
            self.report(reached.into(), span);
        }
        result.is_ok()
    }

    /// The characters of a class. There are none for any other token, or once the limit on symbols is exceeded.
    fn class_chars(&mut self, token: &Token) -> Vec<char> {
        let TokenForm::Class(ranges) = &token.form else { return Vec::new() };
        let is_within = self.charge_symbols(ranges.iter().map(|range| range.size_hint().0).sum(), &token.span);
        if is_within { class_chars(ranges).collect() } else { Vec::new() }
    }

    /// The symbols of a class. The first character that `alphabet` lacks is reported, and ends the list.
    pub fn class_symbols(&mut self, alphabet: &Alphabet, token: &Token) -> Vec<Symbol> {
        let chars = self.class_chars(token);
        let symbols: Vec<Symbol> = chars.iter().map_while(|&c| alphabet.get_char(c)).collect();
        if let Some(c) = chars.get(symbols.len()) {
            let problem = Problem::error(
                Code::UnknownSymbol,
                format!("{} is not a symbol of the alphabet", cited(&c.to_string())),
            );
            self.report(problem.help("narrow the class, or add it to `alphabet`"), &token.span);
        }
        symbols
    }

    /// Splits `text` into symbols of `alphabet`, or reports at `span` why that fails.
    pub fn split(&mut self, alphabet: &Alphabet, text: &str, span: &Span) -> Option<Vec<Symbol>> {
        alphabet.split(text).map_err(|stuck| self.report(unknown_symbol_error(alphabet, &stuck), span)).ok()
    }
}
