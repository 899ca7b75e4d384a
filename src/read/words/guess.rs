//! Guesses the layout of a word list: of all candidates, it takes the one that explains the most sample lines.
//!
//! Lists are streamed, so the sample is their beginning. `row_shape` then checks the guess against every line.

use std::cmp::Reverse;

use super::hunspell;
use super::layout::{FieldKind, Layout, is_number, split_counts};
use crate::read::csv::{self, DELIMITERS};

/// A layout, and the evidence for it.
#[derive(Clone, Copy)]
pub struct Guess {
    pub layout: Layout<'static>,
    /// How many sample lines it divides.
    pub support: usize,
    /// Whether the lines look like a table even to someone who expects whole lines.
    pub is_clear: bool,
}

/// The item that occurs most often. Of several, it is the least.
pub fn most_common<T: Ord + Clone>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.chunk_by(T::eq).min_by_key(|run| Reverse(run.len())).map(|run| run[0].clone())
}

/// The best layout for `lines`, which are not blank. `extension` is the file's, in lower case. `last_column` is the
/// highest index that the user asks for.
pub fn guess(lines: &[&str], extension: &str, last_column: usize) -> Guess {
    if hunspell::looks_like_dictionary(&lines[..lines.len().min(200)], extension == "dic") {
        return Guess { layout: Layout::Hunspell, support: lines.len(), is_clear: true };
    }
    let count = |test: &dyn Fn(&str) -> bool| lines.iter().filter(|line| test(line)).count();
    // Nine lines in ten must pass, and one more may fail, since it can be a title or a heading.
    let is_most = |count: usize| count >= 2 && 10 * (count + 1) >= 9 * lines.len();
    let native = [("csv", ','), ("tsv", '\t')].into_iter().find(|it| it.0 == extension).map(|it| it.1);
    let has_tabs = count(&|line| line.contains('\t')) > 0;

    // Each candidate has a score. A line that a layout divides counts 2, a tab counts double since no word holds one,
    // and a space counts half since many words do. Of equal scores the first wins.
    let mut candidates: Vec<(usize, Guess)> = Vec::new();
    let mut add = |layout, score: usize, support, is_clear: bool| {
        // In a `.csv` or `.tsv` file, weak evidence for another layout is more likely part of the words.
        let is_expected = native.is_none() || (native == Some(',') && matches!(layout, Layout::Delimited(_)));
        let guess = Guess { layout, support, is_clear };
        candidates.extend((score > 0 && (is_clear || is_expected)).then_some((score, guess)));
    };
    let delimiters = if commas_beat_semicolons(lines) == Some(true) { ['\t', ',', ';', '|'] } else { DELIMITERS };
    for delimiter in delimiters {
        let is_quoted = |line: &str| line.len() > 2 && line.starts_with('"') && line.ends_with('"');
        let support = count(&|line| {
            divides(delimiter, line, native == Some(',')) || (delimiter == ',' && native.is_none() && is_quoted(line))
        });
        let score = if delimiter == '\t' { 4 * support } else { 2 * support };
        add(Layout::Delimited(delimiter), score, support, is_most(support) || (delimiter == '\t' && has_tabs));
    }
    // A word with a run of spaces is several columns. If the word is itself a number, it does not show on which side.
    let split = lines.iter().map(|line| split_counts(line, usize::MAX, usize::MAX)).filter(|it| !it.1.contains("  "));
    let counts: Vec<_> =
        split.map(|it| (it.0.len(), it.2.len(), it.1.is_empty())).filter(|it| it.0 + it.1 > 0).collect();
    if let Some((before, after, _)) = most_common(counts.iter().copied().filter(|it| !it.2))
        && before + after >= last_column
    {
        let support = counts.iter().filter(|it| it.0.min(before) + it.1.min(after) > 0 || (it.2 && it.0 > 1)).count();
        let is_clear = is_most(support) || (native.is_none() && count(&has_large_count) > 0);
        // A few names that begin with a number must not move all other words to the second column.
        let is_likely = before == 0 || 2 * support >= lines.len();
        add(Layout::Counts { before, after }, if is_likely { 2 * support } else { 0 }, support, is_clear);
    }
    if !has_tabs {
        let width = |layout: Layout, line: &str| layout.split(line).map_or(0, |fields| fields.len());
        let is_even = |layout| count(&|line| width(layout, line) == width(layout, lines[0])) == lines.len();
        // In columns that are padded with spaces, the longest word may be followed by just one.
        if is_even(Layout::Aligned) || !is_even(Layout::Spaced) {
            let support = count(&|line| width(Layout::Aligned, line) > last_column.max(1));
            add(Layout::Aligned, 2 * support, support, 2 * support > lines.len());
        }
        let support = count(&|line| width(Layout::Spaced, line) > 1);
        let has_kind = |it: &str| it.split_whitespace().nth(1).is_some_and(|it| FieldKind::of(it) != FieldKind::Text);
        // As in `cat N` or `READ R EH1 D`, but not in `RED OAK`.
        let is_tagged = |it: &str| has_kind(it) && (it.starts_with(char::is_lowercase) || it.contains(['0', '1']));
        let is_clear = is_most(count(&is_tagged)) || 2 * count(&|line| line.contains("  ")) > lines.len();
        add(Layout::Spaced, support.max(2 * count(&has_kind)), support, is_clear);
    }
    let undivided = Guess { layout: native.map_or(Layout::WholeLines, Layout::Delimited), support: 0, is_clear: false };
    candidates.into_iter().min_by_key(|&(score, _)| Reverse(score)).map_or(undivided, |(_, guess)| guess)
}

/// Whether `delimiter` divides `line`, and does not just lie within a number or a quoted field.
fn divides(delimiter: char, line: &str, is_csv: bool) -> bool {
    let Some((first, _)) = line.split_once(delimiter) else { return false };
    // As the comma in `larch 1,200`.
    let is_in_count = || {
        let word = split_counts(line, 1, 1).1;
        delimiter == ',' && !is_csv && !word.is_empty() && !word.contains(',')
    };
    // As the semicolon in `oak,"a;b"`.
    let opens_quote = |&other: &char| first.contains(&format!("{other}\"")) && first.matches('"').count() % 2 == 1;
    csv::count(line, delimiter) > 1 && !is_in_count() && !DELIMITERS.iter().any(opens_quote)
}

/// Whether commas give more columns than semicolons, as in `walked,walk,V;PST`. `None` if commas are no candidate, as in
/// `ash;tall,green`, `Smith, Ann;41` or `1,5;ash`.
pub fn commas_beat_semicolons(lines: &[&str]) -> Option<bool> {
    let has_comma_first = |line: &&str| {
        let (before, after) = line.split(';').next()?.split_once(',')?;
        Some(!(after.starts_with(' ') || (before.ends_with(char::is_numeric) && after.starts_with(char::is_numeric))))
    };
    let common_width = |delimiter| {
        let count = csv::count(lines.first()?, delimiter);
        lines.iter().all(|line| csv::count(line, delimiter) == count).then_some(count)
    };
    let commas = lines.iter().all(|line| has_comma_first(line) == Some(true)).then(|| common_width(','))??;
    Some(commas > common_width(';').unwrap_or(0))
}

/// Whether the line ends in a number such as `1,200`. Unlike a small number, that is hardly part of a name.
fn has_large_count(line: &str) -> bool {
    line.rsplit_once(' ')
        .is_some_and(|(_, last)| is_number(last) && last.rfind(',').is_some_and(|at| at + 4 == last.len()))
}
