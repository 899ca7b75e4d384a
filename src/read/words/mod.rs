//! Reads word lists, as a stream: one word per line, in any order, perhaps as one column of a table.

mod columns;
mod entry;
mod hunspell;
mod lints;
mod other_formats;
mod row_reader;
mod shifted_columns;

use super::{Format, ReadContext, csv, gzip};
use crate::automaton::Unsplittable;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::lexicon::{KeyKind, LexiconBuilder};
use crate::pipeline::WordSet;
use crate::source::{Code, Mention, Problem, TextDecoder, is_padding, message, set};
use crate::tarjan::{TableFile, WordData, encode_ranked};
pub use entry::Entry;
use other_formats::OtherFormat;
use row_reader::RowReader;

/// Builds the minimal DFA of the list's words. If the options name a column of values or weights, those are compiled
/// into a table beside it.
pub fn read(decoder: &mut TextDecoder, context: &mut ReadContext) -> Result<WordSet, Problem> {
    let (options, limits) = (context.options, context.limits());
    let mut builder = LexiconBuilder::new(KeyKind::Chars, limits);
    let mut entries = WordData::with_sections(options.value_column.is_some(), options.weight_column.is_some());
    for_each_item(decoder, context, VisitMode::EntriesOrLines, |item| match item {
        ListItem::Lines(lines) => Ok(builder.add_lines(lines)?),
        ListItem::Entry(Entry { word, value, weight }) => {
            value.map_or(Ok(()), |value| entries.add_value(word, value, limits))?;
            weight.map_or(Ok(()), |weight| entries.add_weight(word, weight, limits))?;
            Ok(builder.add(word)?)
        }
    })?;
    let mut words = WordSet::of(builder.finish()?.into());
    if entries.has_values() || entries.has_weights() {
        let file = TableFile::parse(encode_ranked(&words.listed, &entries, limits)?);
        words.with_data = Some(file.map_err(|refusal| Problem::error(Code::BadTable, refusal.to_string()))?);
    }
    Ok(words)
}

/// Visits each word, trimmed and in NFC. A problem that `visit` returns is reported at the word's line, and reading
/// goes on unless it is a limit.
pub fn for_each(
    decoder: &mut TextDecoder,
    context: &mut ReadContext,
    mut visit: impl FnMut(&str) -> Result<(), Problem>,
) -> Result<(), Problem> {
    for_each_item(decoder, context, VisitMode::Words, |item| item.entry().map_or(Ok(()), |entry| visit(entry.word)))
}

/// As [`for_each`], with each word's value and weight.
pub fn for_each_entry(
    decoder: &mut TextDecoder,
    context: &mut ReadContext,
    mut visit: impl FnMut(Entry) -> Result<(), Problem>,
) -> Result<(), Problem> {
    for_each_item(decoder, context, VisitMode::Entries, |item| item.entry().map_or(Ok(()), &mut visit))
}

/// What a visitor of the list wants to be given.
#[derive(Clone, Copy, PartialEq, Eq)]
enum VisitMode {
    /// Only the words. Values and weights are not parsed, so they cause no errors.
    Words,
    /// The words with their values and weights.
    Entries,
    /// The same, but a whole chunk at once where each of its lines is a word as it stands. This is the fast path.
    EntriesOrLines,
}

/// What a visitor of the list is given in one call.
enum ListItem<'a> {
    /// One row.
    Entry(Entry<'a>),
    /// Many lines that need no trimming or normalizing. Only [`VisitMode::EntriesOrLines`] gets these.
    Lines(&'a str),
}

impl<'a> ListItem<'a> {
    fn entry(self) -> Option<Entry<'a>> {
        if let Self::Entry(entry) = self { Some(entry) } else { None }
    }
}

/// The loop behind all readers of word lists: it checks the format, and then hands each row to `visit` and reports its
/// lints and errors.
fn for_each_item(
    decoder: &mut TextDecoder,
    context: &mut ReadContext,
    mode: VisitMode,
    mut visit: impl FnMut(ListItem) -> Result<(), Problem>,
) -> Result<(), Problem> {
    // After this many errors the settings are surely wrong, and reading on would only repeat them.
    const MAX_BAD_WORDS: usize = 1000;
    decoder.peek()?;
    refuse_other_formats(decoder, context)?;
    let mut rows = RowReader::new(decoder, context);
    let mut bad_words = 0;
    while decoder.advance()? {
        if mode == VisitMode::EntriesOrLines
            && rows.can_take_lines_verbatim(decoder.chunk())
            && is_clean(decoder.chunk())
        {
            visit(ListItem::Lines(decoder.chunk()))?;
            continue;
        }
        for line in decoder.lines() {
            let Some(row) = rows.row_of(line) else { continue };
            if let Some(warning) =
                rows.lint_row(row).or_else(|| rows.lint_row_data(row).filter(|_| mode != VisitMode::Words))
            {
                context.report(decoder.locate(warning, row, ""));
            }
            let result = rows.word(row).and_then(|word| match word.trim_matches(is_padding) {
                "" => Ok(()),
                word if mode == VisitMode::Words => {
                    visit(ListItem::Entry(Entry { word: &nfc(word), value: None, weight: None }))
                }
                word => visit(ListItem::Entry(rows.data(row)?.entry_for(&nfc(word)))),
            });
            if let Err(problem) = result {
                let problem = decoder.locate(problem, line, "");
                bad_words += 1;
                if problem.is_stop() || bad_words == MAX_BAD_WORDS {
                    return Err(problem);
                }
                context.report(problem);
            }
        }
    }
    if let Some(warning) = rows.finish() {
        context.report(warning.in_file(decoder.name()));
    }
    Ok(())
}

/// Fails if the decoder's current chunk, the first of the file, looks like something other than a word list. The check
/// is skipped if the user has said that it is one, by a setting or by the extension.
fn refuse_other_formats(decoder: &TextDecoder, context: &ReadContext) -> Result<(), Problem> {
    let (path, start, options) = (decoder.name().as_ref(), decoder.chunk(), context.options);
    let named = Format::of_extension(path);
    let is_named_words =
        gzip::without_gz_extension(path).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("words"));
    if options.format == Some(Format::Words)
        || is_named_words
        || (options.column.is_some() && named == Some(Format::Words))
    {
        return Ok(());
    }
    // A code fence or comments at the top must not hide the format of the text below them.
    let preamble = start.split_inclusive('\n').take_while(|line| csv::is_code_fence(line) || line.starts_with("//"));
    let inside = &start[preamble.map(str::len).sum()..];
    let OtherFormat { what, advice } = match named.unwrap_or_else(|| Format::of_content(start)) {
        Format::Table if options.column.is_some() => return Ok(()),
        Format::Words
            if Format::of_content(inside) != Format::Words
                && inside.len() < start.len()
                && options.column.is_none() =>
        {
            OtherFormat { what: "an automaton below other lines", advice: "remove the lines around it".into() }
        }
        Format::Words | Format::Att => match other_formats::recognize(path, inside, options.column.is_some()) {
            Some(other) => other,
            None => return Ok(()),
        },
        _ => OtherFormat {
            what: "an automaton",
            advice: message![Mention::Action("words"), " lists an automaton's words"],
        },
    };
    let first = decoder.lines().find(|line| !line.trim().is_empty()).unwrap_or(start);
    let problem = Problem::error(Code::WrongFormat, format!("this looks like {what}, not a word list"));
    let help =
        message![advice, "; if these lines are the words, use ", set("from", "words"), " or the extension `.words`"];
    Err(decoder.locate(problem.help(help), first, ""))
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
