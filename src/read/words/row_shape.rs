//! Checks each row of a table against the shape of its first rows, to find those that the layout does not explain.

use super::guess::most_common;
use super::layout::{FieldKind, Layout, is_number, split_counts};
use super::lints::{filled, warning};
use crate::read::csv::{DELIMITERS, Field};
use crate::read::{ColumnList, ReadOptions};
use crate::source::{Message, Problem, message, set, setting};

/// What the sample rows of a table have in common.
pub struct RowShape<'a> {
    options: &'a ReadOptions,
    layout: Layout<'a>,
    /// The index of the words' column.
    word: usize,
    /// The most common kinds of a row's fields, among the rows that have several.
    kinds: Vec<FieldKind>,
    /// The number of fields of the heading, or else the least among the rows that have all the chosen columns.
    width: usize,
    /// Whether the layout divides fewer than half of the rows. `None` if it is no guess.
    is_weak_guess: Option<bool>,
    /// The punctuation that most rows have, which may be the real separator.
    common_sign: Option<String>,
    /// Whether more than a tenth of the words have another count of numbers around them than the layout says.
    has_mixed_counts: bool,
    /// Whether the words seem to be several columns: all have the same number of spaces, or many end in a tag.
    has_divided_words: bool,
    /// Whether the field after each weight has three characters or is missing, so that it may belong to the weight.
    has_grouped_weights: bool,
}

impl<'a> RowShape<'a> {
    /// `rows` are the fields of `lines`. `support` is that of the guess, or `None` if the separator was named.
    pub fn new(
        layout: Layout<'a>,
        support: Option<usize>,
        lines: &[&str],
        rows: &[Vec<Field>],
        options: &'a ReadOptions,
    ) -> Self {
        let (word, last) = (options.column.unwrap_or(1) - 1, options.last_column());
        let kinds = |row: &Vec<Field>| row.iter().map(|field| FieldKind::of(&field.text)).collect::<Vec<_>>();
        let widths = rows.iter().map(Vec::len).take(if options.has_header { 1 } else { usize::MAX });
        let words: Vec<&str> = rows.iter().filter_map(|row| Some(&*row.get(word)?.text)).collect();
        let are_even = words.iter().all(|word| word.matches(' ').count() == words[0].matches(' ').count().max(1));
        let tagged = words.iter().filter(|word| last_piece(word) == Some(FieldKind::Tag)).count();
        let is_common = |sign: &&str| 2 * lines.iter().filter(|line| line.contains(sign)).count() > lines.len();
        let common_sign = most_common(lines.iter().filter_map(|line| first_sign(line))).filter(is_common);
        let after_weight = options.weight_column.as_ref().map_or(usize::MAX, |columns| columns.last_named() + 1);
        Self {
            options,
            layout,
            word,
            kinds: most_common(rows.iter().filter(|row| row.len() > 1).map(kinds)).unwrap_or_default(),
            width: widths.filter(|&width| width > last).min().unwrap_or(usize::MAX),
            is_weak_guess: support.map(|support| support > 0 && 2 * support < lines.len()),
            common_sign: common_sign.map(Into::into),
            has_mixed_counts: 10 * lines.iter().filter(|line| has_other_counts(layout, line)).count() > lines.len(),
            has_divided_words: words.len() > 1 && (are_even || 10 * tagged > words.len()),
            has_grouped_weights: rows.iter().filter_map(|row| row.get(after_weight)).all(|it| it.text.len() == 3),
        }
    }

    /// Whether the column with this index usually holds a number.
    pub fn is_numeric(&self, index: usize) -> bool {
        self.kinds.get(index) == Some(&FieldKind::Number)
    }

    /// Advice to name the separator. It suggests `sign`, or else the one that most rows have.
    pub fn separator_advice(&self, sign: Option<&str>) -> Message {
        let sign = sign.or(self.common_sign.as_deref());
        message!["say what divides the columns with ", sign.map_or(setting("separator"), |sign| set("separator", sign))]
    }

    /// Finds a value or a weight that seems to go on in the next column, or to be shifted.
    pub fn lint_data(&self, line: &str, fields: &[Field]) -> Option<Problem> {
        let (values, weights) = (self.options.value_column.as_ref(), self.options.weight_column.as_ref());
        let text = |index: usize| fields.get(index).map_or("", |field| &*field.text);
        let is_chosen = |index| index == self.word || values.iter().chain(&weights).any(|it| it.contains(index));
        let is_before_unread = |&index: &usize| !text(index + 1).is_empty() && !is_chosen(index + 1);
        let is_longer = fields.iter().skip(self.width).any(|field| !field.text.is_empty());
        let is_counts = matches!(self.layout, Layout::Counts { .. });
        // Whether these could be two groups of one number's digits.
        let are_groups = |a: &str, b: &str| a.len() <= 3 && b.len() == 3 && is_number(a) && b.parse::<u16>().is_ok();
        let may_be_cut = self.has_grouped_weights && (is_counts || (is_longer && !self.layout.has_tabs()));
        let weight = weights.map(ColumnList::last_named).filter(is_before_unread);
        let cut_weight = weight.filter(|&index| may_be_cut && are_groups(text(index), text(index + 1)));
        let word_end = text(self.word).rsplit_once(' ').filter(|it| is_counts && are_groups(it.1, text(self.word + 1)));
        if let Some(index) = cut_weight.or(word_end.map(|_| self.word + 1)) {
            let rest = set("weight-column", format!("{}-", index + 1));
            let flags = if is_counts { message![[set("separator", "space"), rest]] } else { rest.into() };
            let help = message!["read it as one number with ", flags, ", or write it in digits alone"];
            return Some(warning("this number seems to be cut between its groups of digits", help));
        }
        let value = values.map(ColumnList::last_named).filter(is_before_unread)?;
        let (goes_on, other) = match self.layout {
            Layout::Delimited(_) if is_longer && text(value).is_empty() => {
                return Some(warning(
                    "this row has more fields than the others",
                    "put just one tab or delimiter between two",
                ));
            }
            // In prose, a space follows some delimiters but not all.
            Layout::Delimited(delimiter) if is_longer && delimiter != '\t' => {
                let spaces = line.split(delimiter).skip(1).filter(|field| field.starts_with(' ')).count();
                (self.options.has_header || (1..fields.len() - 1).contains(&spaces), "put it in double quotes".into())
            }
            Layout::Spaced if self.is_weak_guess.is_some() => {
                let is_alike = FieldKind::of(text(value)) == FieldKind::of(text(value + 1));
                (is_longer || is_alike, message!["confirm the columns with ", set("separator", "space")])
            }
            _ => return None,
        };
        let help = message!["take the rest of the line with ", set("value-column", format!("{}-", value + 1))];
        goes_on.then(|| warning("the value seems to go on in the next column", message![help, ", or ", other]))
    }

    /// Finds a row that a guessed layout does not explain.
    pub fn lint_guess(&self, line: &str, fields: &[Field]) -> Option<Problem> {
        let (is_weak, word) = (self.is_weak_guess?, &*fields.get(self.word)?.text);
        let is_delimited = matches!(self.layout, Layout::Delimited(_));
        let may_have_sign = !is_delimited || (fields.len() == 1 && word == line.trim());
        let value = self.options.value_column.as_ref().and_then(|it| Some(&*fields.get(it.last_named())?.text));
        // A sign may be the real separator if most rows have it, or if it is a usual delimiter with no space after it.
        let is_separator = |&sign: &&str| match self.common_sign.as_deref() == Some(sign) {
            _ if self.layout == Layout::WholeLines => true,
            true => word.contains(sign) || !line.contains(&format!(" {sign}")) || value == Some(sign),
            false => sign.starts_with(DELIMITERS) && !line.contains(&format!("{sign} ")),
        };
        if let Some(sign) = may_have_sign.then(|| first_sign(line).filter(is_separator)).flatten() {
            return Some(warning("this line has a sign that may be a separator", self.separator_advice(Some(sign))));
        }
        // The first column after the word that is no text shows where the word ends.
        let anchor = (self.word + 1..self.kinds.len()).find(|&index| self.kinds[index] != FieldKind::Text);
        let kind = |index: usize| fields.get(index).map(|field| FieldKind::of(&field.text));
        let is_shifted = anchor.map(|index| kind(index) > Some(self.kinds[index]));
        let (end, is_longer) = (last_piece(word), fields.len() > self.width && !self.options.takes_rest_of_line());
        let is_unexplained = match self.layout {
            Layout::WholeLines => end.is_some(),
            Layout::Delimited(_) if fields.len() == 1 => {
                (is_weak && end.is_some()) || (end == Some(FieldKind::Number) && self.is_numeric(1))
            }
            Layout::Delimited('\t') => false,
            Layout::Delimited(_) if is_weak => fields[1].raw.starts_with(' '),
            Layout::Delimited(_) => fields.len() > self.kinds.len() && is_shifted == Some(true),
            Layout::Counts { .. } if filled(fields) == 1 => {
                end.is_some_and(|end| end != FieldKind::Text || is_weak || word.split([' ', '/']).count() > 2)
            }
            Layout::Counts { .. } => {
                (self.has_divided_words && end.is_some())
                    || (self.has_mixed_counts && has_other_counts(self.layout, line))
            }
            Layout::Aligned => end.is_some() && fields.len() < self.kinds.len(),
            _ => is_shifted.unwrap_or(is_longer && kind(self.word + 1) == Some(FieldKind::Text)),
        };
        let has_quotes = !is_delimited && word.len() > 1 && word.starts_with('"');
        let help = || message![self.separator_advice(None), ", or put tabs between them"];
        (is_unexplained || has_quotes).then(|| warning("it is unclear where the word ends in this line", help()))
    }
}

/// The kind of what follows the last space in `word`, if it has one.
fn last_piece(word: &str) -> Option<FieldKind> {
    word.rsplit_once(char::is_whitespace).map(|(_, last)| FieldKind::of(last))
}

/// Whether the word of `line` has numbers on a side, but not as many as `layout` says.
fn has_other_counts(layout: Layout, line: &str) -> bool {
    let Layout::Counts { before, after } = layout else { return false };
    let (leading, word, trailing) = split_counts(line, before + 1, after + 1);
    !word.is_empty() && (![0, before].contains(&leading.len()) || ![0, after].contains(&trailing.len()))
}

/// The first run of punctuation after the beginning of `line` that is not usual in a word or a number.
fn first_sign(line: &str) -> Option<&str> {
    let is_symbol = |c| matches!(c, '\0'..='¿' | '\u{2010}'..='\u{303F}' | '！'..='～') && !c.is_alphanumeric();
    let is_sign = |c: char| c == '\t' || (is_symbol(c) && !c.is_whitespace() && !"'’.()[]\"%".contains(c));
    let rest = line.trim().trim_start_matches(is_sign);
    rest.match_indices(is_sign).find_map(|(at, _)| {
        let (before, after) = (&rest[..at], rest[at..].trim_start_matches(is_sign));
        let sign = &rest[at..rest.len() - after.len()];
        let is_in_number = sign == "," && before.ends_with(char::is_numeric) && after.starts_with(char::is_numeric);
        let joins_number = before.ends_with(char::is_alphabetic) && after.parse::<u64>().is_ok();
        let is_hyphen = matches!(sign, "-" | "_") && !joins_number && !after.starts_with(' ');
        (!is_in_number && !is_hyphen && !after.is_empty()).then_some(sign)
    })
}
