//! Reads word lists, as a stream: one word per line, in any order, perhaps as one column of a table.

mod guess;
mod hunspell;
mod layout;
mod lints;
mod other_formats;
mod row_reader;
mod row_shape;
mod weight;

pub use super::entries::Entry;
use super::entries::{add_data, with_data};
use super::grouped_warnings::GroupedLines;
use super::{ListSummary, ReadContext, gzip};
use crate::automaton::Unsplittable;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::lexicon::{KeyKind, LexiconBuilder};
use crate::pipeline::WordSet;
use crate::source::{Code, Problem, TextDecoder, is_padding};
use crate::tarjan::WordData;
use row_reader::RowReader;

/// Builds the minimal DFA of the list's words. If the options name a column of values or weights, those are compiled
/// into a table beside it.
pub fn read(decoder: &mut TextDecoder, context: &mut ReadContext) -> Result<WordSet, Problem> {
    let (options, limits) = (context.options, context.limits());
    let mut builder = LexiconBuilder::new(KeyKind::Chars, limits);
    let mut data = WordData::with_sections(options.value_column.is_some(), options.weight_column.is_some());
    let summary = for_each_item(decoder, context, true, |item| match item {
        ListItem::Lines(lines) => Ok(builder.add_lines(lines)?),
        ListItem::Entry(entry) => add_data(&mut data, entry, limits).and_then(|()| Ok(builder.add(entry.word)?)),
    })?;
    context.list_summary = Some(summary);
    let words = WordSet::of(builder.finish()?.into());
    Ok(WordSet { with_data: with_data(&words.listed, &data, limits)?, ..words })
}

/// What a visitor of the list is given in one call.
pub enum ListItem<'a> {
    Entry(Entry<'a>),
    /// Many lines, each of which is a word as it stands. This is the fast path.
    Lines(&'a str),
}

/// The beginning of `line`. Guesses and lints see no more, which bounds their time on a huge line.
fn head(line: &str) -> &str {
    &line[..line.floor_char_boundary(1 << 12)]
}

/// The loop behind all readers of word lists. It checks the format, hands each row to `visit`, and reports each kind of
/// problem once. Only if `takes_lines` is `visit` given [`ListItem::Lines`].
pub fn for_each_item(
    decoder: &mut TextDecoder,
    context: &mut ReadContext,
    takes_lines: bool,
    mut visit: impl FnMut(ListItem) -> Result<(), Problem>,
) -> Result<ListSummary, Problem> {
    // After this many errors of `visit` the input is surely wrong, and reading on would only repeat them.
    const MAX_BAD_WORDS: usize = 1000;
    // The length of a word above this is checked against the limit before time is spent on normalizing it.
    const LONG_WORD_BYTES: usize = 1 << 20;
    decoder.peek()?;
    let (options, limits) = (context.options, context.limits());
    let extension = gzip::without_gz_extension(decoder.name().as_ref()).extension().unwrap_or_default();
    let extension = extension.to_string_lossy().to_ascii_lowercase();
    other_formats::check(decoder, &extension, options)?.into_iter().for_each(|warning| context.report(warning));
    let (mut summary, mut problems) = (ListSummary::default(), GroupedLines::default());
    let mut rows = RowReader::new(decoder, &extension, context);
    let (mut bad_words, mut footer) = (0, None);
    while decoder.advance()? {
        if takes_lines && rows.can_take_lines_verbatim(decoder.chunk()) && is_clean(decoder.chunk()) {
            visit(ListItem::Lines(decoder.chunk()))?;
            let first_words = decoder.lines().filter(|line| !line.is_empty()).take(ListSummary::EXAMPLES);
            first_words.for_each(|word| summary.add_entry(Entry { word, value: None, weight: None }));
            continue;
        }
        let mut last_row = None;
        for (number, line) in (decoder.first_line()..).zip(decoder.lines()).filter(|it| !it.1.chars().all(is_padding)) {
            let row = rows.read(line, |warning| problems.add(decoder, number, head(line), warning));
            let Ok(Some((word, value, weight))) = row.map_err(|error| problems.add(decoder, number, head(line), error))
            else {
                summary.add_skipped(number);
                continue;
            };
            if word.len() > LONG_WORD_BYTES {
                limits.check_states(word.chars().count()).map_err(|it| decoder.locate(it.into(), line, ""))?;
            }
            let entry = Entry { word: &nfc(&word), value: value.as_deref(), weight };
            summary.add_entry(entry);
            last_row = Some(line);
            if let Err(problem) = visit(ListItem::Entry(entry)) {
                let problem = decoder.locate(problem, line, "");
                bad_words += 1;
                if problem.is_stop() || bad_words == MAX_BAD_WORDS {
                    return Err(problem);
                }
                context.report(problem);
            }
        }
        footer = last_row.map_or(footer, |line| Some(decoder.locate(rows.lint_last(line)?, line, "")));
    }
    problems.report(context);
    (summary.separator, summary.is_guessed) = (rows.layout.name(), rows.is_guessed);
    summary.columns = rows.widest.max(1);
    footer.into_iter().chain(rows.finish()).for_each(|warning| context.report(warning.in_file(decoder.name())));
    Ok(summary)
}

/// Whether it is certain that no line of `chunk` needs trimming or normalizing. That holds for most text in Latin,
/// Cyrillic and Chinese script.
fn is_clean(chunk: &str) -> bool {
    // Suspect are ASCII spaces and control characters, the lead byte of U+0080 to U+00BF, which include spaces, and the
    // lead bytes from U+0300 on, where combining marks begin. Of those, the lead bytes of Cyrillic (U+0400 to U+047F)
    // and of most Chinese characters (U+4000 to U+9FFF) are safe.
    let is_suspect = |byte: u8| {
        let is_stable_lead = (byte & 0xFE == 0xD0) | (0xE4..=0xE9).contains(&byte);
        ((byte <= b' ') & (byte != b'\n')) | (byte == 0xC2) | ((byte >= 0xCC) & !is_stable_lead)
    };
    // There is no branch and no early exit, so that the compiler can vectorize the loop.
    chunk.bytes().fold(0, |found, byte| found | u8::from(is_suspect(byte))) == 0
}

/// The error for a word that cannot be split into symbols of the declared alphabet, with a suggestion if it looks like
/// a typo. `stuck` says where splitting failed.
pub fn unknown_symbol_error(alphabet: &crate::automaton::Alphabet, stuck: &Unsplittable) -> Problem {
    let piece = if alphabet.has_long_symbols() {
        stuck.rest.split(crate::automaton::SEPARATORS).next().unwrap_or_default()
    } else {
        &stuck.rest[..stuck.rest.ceil_char_boundary(1)]
    };
    // The symbol before may have consumed the beginning of a misspelt longer one.
    let joined = stuck.read.last().map(|&symbol| format!("{}{piece}", alphabet.text(symbol)));
    let near = |typed: &str| crate::source::closest_match(typed, alphabet.texts());
    let suggestion = near(piece).or_else(|| joined.as_deref().filter(|_| alphabet.has_long_symbols()).and_then(near));
    let listed = alphabet.texts().take(13).collect::<Vec<_>>().join(" ");
    Problem::error(Code::UnknownSymbol, format!("{} is not a symbol of the alphabet", cited(piece))).help(
        match suggestion {
            Some(symbol) => format!("did you mean {}? If not, add it to `alphabet`", cited(symbol)),
            None if alphabet.len() <= 12 => format!("add it to `alphabet`, which has {}", cited(&listed)),
            None => "add it to `alphabet`".into(),
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::unicode::is_stable;

    #[test]
    fn plain_text_needs_neither_trimming_nor_normalizing() {
        for c in ('\0'..'\u{FFFF}').filter(|&c| c != '\n' && is_clean(c.encode_utf8(&mut [0; 4]))) {
            assert!(is_stable(c) && !is_padding(c), "{c:?}");
        }
        assert!(is_clean("żółć\nкот\n中文\n"));
    }
}
