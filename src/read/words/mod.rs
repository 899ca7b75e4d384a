//! Word lists: one word a line, in any order, streamed.

mod columns;
mod entry;
mod foreign;
mod hunspell;
mod list;
mod ragged;
mod strays;

use super::{Format, Reading, fields, gzip};
use crate::automaton::Unsplittable;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::lexicon::{Builder, Keys};
use crate::pipeline::WordSet;
use crate::source::{Code, Decoder, Mention, Problem, is_padding, message, set};
use crate::tarjan::{Entries, File, encode_ranked};
pub use entry::Entry;
use foreign::Foreign;
use list::List;

pub fn read(decoder: &mut Decoder, reading: &mut Reading) -> Result<WordSet, Problem> {
    let (options, limits) = (reading.options, reading.limits());
    let mut builder = Builder::new(Keys::Chars, limits);
    let mut entries = Entries::with(options.value_column.is_some(), options.weight_column.is_some());
    for_each_piece(decoder, reading, Wanted::EntriesOrLines, |piece| match piece {
        Piece::Lines(lines) => Ok(builder.add_lines(lines)?),
        Piece::Entry(Entry { word, value, weight }) => {
            value.map_or(Ok(()), |value| entries.add_value(word, value, limits))?;
            weight.map_or(Ok(()), |weight| entries.add_weight(word, weight, limits))?;
            Ok(builder.add(word)?)
        }
    })?;
    let mut words = WordSet::of(builder.finish()?.into());
    if entries.has_values() || entries.has_weights() {
        let file = File::parse(encode_ranked(&words.listed, &entries, limits)?);
        words.with_data = Some(file.map_err(|refusal| Problem::error(Code::BadTable, refusal.to_string()))?);
    }
    Ok(words)
}

/// Visits each word, trimmed and normalized. A problem that `visit` finds is reported at the
/// word's line, and reading goes on unless it is a limit.
pub fn for_each(
    decoder: &mut Decoder,
    reading: &mut Reading,
    mut visit: impl FnMut(&str) -> Result<(), Problem>,
) -> Result<(), Problem> {
    for_each_piece(decoder, reading, Wanted::Words, |piece| piece.entry().map_or(Ok(()), |entry| visit(entry.word)))
}

/// As [`for_each`], with each word's value and weight.
pub fn for_each_entry(
    decoder: &mut Decoder,
    reading: &mut Reading,
    mut visit: impl FnMut(Entry) -> Result<(), Problem>,
) -> Result<(), Problem> {
    for_each_piece(decoder, reading, Wanted::Entries, |piece| piece.entry().map_or(Ok(()), &mut visit))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    /// Their values and weights are not read, so they cannot be wrong.
    Words,
    Entries,
    EntriesOrLines,
}

enum Piece<'a> {
    Entry(Entry<'a>),
    /// Many lines that need no cleaning, if those are [`Wanted`].
    Lines(&'a str),
}

impl<'a> Piece<'a> {
    fn entry(self) -> Option<Entry<'a>> {
        if let Self::Entry(entry) = self { Some(entry) } else { None }
    }
}

fn for_each_piece(
    decoder: &mut Decoder,
    reading: &mut Reading,
    wanted: Wanted,
    mut visit: impl FnMut(Piece) -> Result<(), Problem>,
) -> Result<(), Problem> {
    const MOST_BAD_WORDS: usize = 1000;
    decoder.peek()?;
    refuse_other_formats(decoder, reading)?;
    let mut list = List::new(decoder, reading);
    let mut bad_words = 0;
    while decoder.advance()? {
        if wanted == Wanted::EntriesOrLines && list.takes_whole(decoder.chunk()) && is_plain(decoder.chunk()) {
            visit(Piece::Lines(decoder.chunk()))?;
            continue;
        }
        for line in decoder.lines() {
            let Some(row) = list.row(line) else { continue };
            if let Some(doubt) = list.doubt(row).or_else(|| list.data_doubt(row).filter(|_| wanted != Wanted::Words)) {
                reading.report(decoder.locate(doubt, row, ""));
            }
            let result = list.word(row).and_then(|word| match word.trim_matches(is_padding) {
                "" => Ok(()),
                word if wanted == Wanted::Words => {
                    visit(Piece::Entry(Entry { word: &nfc(word), value: None, weight: None }))
                }
                word => visit(Piece::Entry(list.data(row)?.beside(&nfc(word)))),
            });
            if let Err(problem) = result {
                let problem = decoder.locate(problem, line, "");
                bad_words += 1;
                if problem.is_stop() || bad_words == MOST_BAD_WORDS {
                    return Err(problem);
                }
                reading.report(problem);
            }
        }
    }
    if let Some(doubt) = list.last_doubt() {
        reading.report(doubt.in_file(decoder.name()));
    }
    Ok(())
}

/// Stops a file that shows itself to be something else, by the decoder's current chunk.
fn refuse_other_formats(decoder: &Decoder, reading: &Reading) -> Result<(), Problem> {
    let (path, start, options) = (decoder.name().as_ref(), decoder.chunk(), reading.options);
    let named = Format::of_extension(path);
    let is_named_words =
        gzip::unpacked_name(path).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("words"));
    if options.format == Some(Format::Words)
        || is_named_words
        || (options.column.is_some() && named == Some(Format::Words))
    {
        return Ok(());
    }
    let wrapping = start.split_inclusive('\n').take_while(|line| fields::is_fence(line) || line.starts_with("//"));
    let inside = &start[wrapping.map(str::len).sum()..];
    let Foreign { what, advice } = match named.unwrap_or_else(|| Format::of_content(start)) {
        Format::Table if options.column.is_some() => return Ok(()),
        Format::Words
            if Format::of_content(inside) != Format::Words
                && inside.len() < start.len()
                && options.column.is_none() =>
        {
            Foreign { what: "an automaton below other lines", advice: "remove the lines around it".into() }
        }
        Format::Words | Format::Att => match foreign::recognize(path, inside, options.column.is_some()) {
            Some(foreign) => foreign,
            None => return Ok(()),
        },
        _ => {
            Foreign { what: "an automaton", advice: message![Mention::Action("words"), " lists an automaton's words"] }
        }
    };
    let first = decoder.lines().find(|line| !line.trim().is_empty()).unwrap_or(start);
    let problem = Problem::error(Code::WrongFormat, format!("this looks like {what}, not a word list"));
    let help =
        message![advice, "; if these lines are the words, use ", set("from", "words"), " or the extension `.words`"];
    Err(decoder.locate(problem.help(help), first, ""))
}

/// Whether no line needs trimming or normalizing. That is so for most text in Latin, Cyrillic and
/// Chinese script, and one pass of vector instructions shows it.
fn is_plain(chunk: &str) -> bool {
    let is_suspect = |byte: u8| {
        let is_stable_lead = (byte & 0xFE == 0xD0) | (0xE4..=0xE9).contains(&byte);
        ((byte <= b' ') & (byte != b'\n')) | (byte == 0xC2) | ((byte >= 0xCC) & !is_stable_lead)
    };
    chunk.bytes().fold(0, |found, byte| found | u8::from(is_suspect(byte))) == 0
}

/// The error for text that the declared alphabet cannot spell.
pub fn undeclared(alphabet: &crate::automaton::Alphabet, stuck: &Unsplittable) -> Problem {
    let piece = if alphabet.has_long_symbols() {
        stuck.rest.split(crate::automaton::SEPARATORS).next().unwrap_or_default()
    } else {
        &stuck.rest[..stuck.rest.ceil_char_boundary(1)]
    };
    // The symbols before may have swallowed the beginning of a misspelt one.
    let joined = stuck.read.last().map(|&symbol| format!("{}{piece}", alphabet.text(symbol)));
    let near = |typed: &str| crate::source::closest(typed, alphabet.texts());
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
        for c in ('\0'..'\u{FFFF}').filter(|&c| c != '\n' && is_plain(c.encode_utf8(&mut [0; 4]))) {
            assert!(is_stable(c) && !is_padding(c), "{c:?}");
        }
        assert!(is_plain("żółć\nкот\n中文\n"));
    }
}
