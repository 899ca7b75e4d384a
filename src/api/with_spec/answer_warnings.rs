//! Warnings about an answer that rests on a rule which the user may not expect.

use std::ops::Range;
use std::sync::Arc;

use crate::api::{Block, Error, Problem, Table};
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, SourceNfa};
use crate::grade::{Relation, lint_comparison};
use crate::pipeline::{self, Body, NamedNfa, UnicodeReading, unless_too_large};
use crate::query::ScanOptions;
use crate::source::{self, Code};
use crate::spec::ascii_rule;

/// # Warnings about answers
///
/// In a block that declares no alphabet, a pattern's `.` and `[^…]` match only printable ASCII, the tab and the
/// characters that the pattern names. These methods warn if an answer would be another with all of Unicode. That
/// includes the patterns of the blocks that this one was made from.
///
/// ```
/// use fsac::{Compiler, Format, Input};
///
/// let load = |pattern| Compiler::new().from(Format::Pattern).load(Input::text("a", pattern));
/// let (any, ascii) = (load(".*")?, load(r"[\t -~]*")?);
/// assert!(any.compare(&ascii)?.is_none() && any.equivalence_warning(&ascii)?.is_some());
/// assert!(ascii.inclusion_warning(&any)?.is_none());
/// # Ok::<(), fsac::Error>(())
/// ```
///
/// Each fails if the question that it is about fails.
impl Block {
    /// A warning, if [`accepts`](Self::accepts) gives its verdict on `word` only because a pattern keeps to ASCII, or
    /// only because the word is split into other symbols than those that the block accepts.
    pub fn verdict_warning(&self, word: &str) -> Result<Option<Problem>, Error> {
        let reading = self.inner().unicode_reading.as_ref();
        let mut warning = None;
        if reading.is_some_and(|reading| nfc(word).chars().any(|c| reading.omits(c))) {
            warning = ascii_rule::lint_verdict(self.inner(), word, self.accepts(word)?);
        }
        if warning.is_none() {
            warning = self.splitting_warning(word)?;
        }
        Ok(self.located(warning))
    }

    /// The [`verdict_warning`](Self::verdict_warning) of `word`, if it is rejected.
    pub fn rejection_warning(&self, word: &str) -> Result<Option<Problem>, Error> {
        let Some(warning) = self.verdict_warning(word)? else { return Ok(None) };
        Ok((!self.accepts(word)?).then_some(warning))
    }

    /// A warning, if the result of [`compare`](Self::compare) is due to a pattern that keeps to ASCII.
    pub fn equivalence_warning(&self, other: &Self) -> Result<Option<Problem>, Error> {
        self.comparison_warning(Relation::Equivalence, other)
    }

    /// A warning, if the result of [`word_missing_from`](Self::word_missing_from) is due to a pattern that keeps to
    /// ASCII.
    pub fn inclusion_warning(&self, other: &Self) -> Result<Option<Problem>, Error> {
        self.comparison_warning(Relation::Inclusion, other)
    }

    /// A warning, if [`Table::scan`] finds other matches in `text` because a pattern keeps to ASCII. That a line end
    /// ends a match is as in other tools, and gets no warning.
    pub fn scan_warning(&self, text: &str, options: ScanOptions) -> Result<Option<Problem>, Error> {
        let Some(reading) = &self.inner().unicode_reading else { return Ok(None) };
        let is_omitted = |&c: &char| !matches!(c, '\n' | '\r') && reading.omits(c);
        let omitted: std::collections::BTreeSet<char> = nfc(text).chars().filter(is_omitted).collect();
        if omitted.is_empty() {
            return Ok(None);
        }
        let Some(unicode) = self.table_with(reading, Alphabet::of_chars(omitted))? else { return Ok(None) };
        let (own, unicode) = (first_matches(self.table()?, text, options)?, first_matches(&unicode, text, options)?);
        let Some(at) = (0..own.len().max(unicode.len())).find(|&at| own.get(at) != unicode.get(at)) else {
            return Ok(None);
        };
        let candidates = [(unicode.get(at), "no match"), (own.get(at), "a match")];
        let warning = candidates.into_iter().find_map(|(bytes, verdict)| {
            let found = nfc(&text[bytes?.clone()]);
            Some(ascii_rule::warning(&format!("{} is {verdict}", cited(&found)), found.chars().find(is_omitted)?))
        });
        Ok(self.located(warning))
    }
}

impl Block {
    fn located(&self, warning: Option<source::Problem>) -> Option<Problem> {
        warning.map(|warning| self.compiler().problem(warning.in_file(&self.origin().name)))
    }

    fn comparison_warning(&self, relation: Relation, other: &Self) -> Result<Option<Problem>, Error> {
        let readings = [self, other].map(|block| block.inner().unicode_reading.as_deref());
        if readings.iter().all(Option::is_none) {
            return Ok(None);
        }
        let warning = self.job(|block| {
            let limits = self.limits();
            let (first, second) = (block.language(limits)?, other.inner().language(limits)?);
            let found = relation.counterexample([&first, &second], limits)?;
            Ok(lint_comparison(relation, [(&first, readings[0]), (&second, readings[1])], found.as_ref(), limits)?)
        })?;
        Ok(warning.and_then(|(side, warning)| [self, other][side as usize].located(Some(warning))))
    }

    /// The table of the words of `reading` over this block's symbols and `added`. `None` if it is past a limit.
    fn table_with(&self, reading: &UnicodeReading, added: Alphabet) -> Result<Option<Table<'static>>, Error> {
        let alphabet = Arc::new(Alphabet::union(&[self.minimal()?.alphabet().clone(), added.into()]));
        let nfa = self.job(|_| Ok(unless_too_large(reading.over(&alphabet, self.limits()))?))?;
        let Some(nfa) = nfa else { return Ok(None) };
        let block = pipeline::Block::new(self.name(), Body::Graph(NamedNfa::numbered(SourceNfa::from(&nfa))));
        match Self::made(block, self.compiler()).to_table() {
            Err(error) if error.kind() == crate::api::ErrorKind::TooLarge => Ok(None),
            table => table.map(Some),
        }
    }

    /// A warning, if `word` is rejected, but would be accepted if it were split into symbols in another way.
    fn splitting_warning(&self, word: &str) -> Result<Option<source::Problem>, Error> {
        let Body::Graph(graph) = &self.inner().body else { return Ok(None) };
        let alphabet = &graph.nfa.graph.alphabet;
        let Some(taken) = alphabet.has_long_symbols().then(|| alphabet.split(word).ok()).flatten() else {
            return Ok(None);
        };
        if !pipeline::has_several_splittings(alphabet, word) || self.accepts(word)? {
            return Ok(None);
        }
        let accepted = self.job(|block| Ok(block.accepted_splitting(word, self.limits())?))?;
        Ok(accepted.map(|accepted| {
            let (word, taken, accepted) =
                (cited(word), cited(&alphabet.spell(&taken)), cited(&alphabet.spell(&accepted)));
            let message = format!("{word} is rejected only because it is split into the symbols {taken}");
            source::Problem::warning(Code::Notation, message)
                .help(format!("the longest symbol is taken first; write {accepted}, which is accepted"))
        }))
    }
}

/// The bytes of the matches in `text`. Overlapping ones can be quadratically many, so only the first are kept.
fn first_matches(table: &Table, text: &str, options: ScanOptions) -> Result<Vec<Range<usize>>, Error> {
    let mut matches = Vec::new();
    let mut keep = |found: crate::api::Match| {
        if matches.len() <= text.len() {
            matches.push(found.bytes().start as usize..found.bytes().end as usize);
        }
    };
    let mut scanner = table.scanner(options)?;
    scanner.push(text, &mut keep)?;
    scanner.finish(keep)?;
    Ok(matches)
}
