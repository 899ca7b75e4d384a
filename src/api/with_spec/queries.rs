//! Questions to a block about words.

use std::borrow::Cow;
use std::sync::Arc;

use crate::api::{Block, Error, ErrorKind, Table};
use crate::automaton::unicode::nfc;
use crate::automaton::{Dfa, OnceCache, Pool};
use crate::pipeline::{Body, Recognizer};
use crate::query::{Ranks, WordOptions};
use crate::source::{Code, Mention, Problem, message, set, user_input};
use crate::tarjan::{Cells, PackedTable, TableFile, encode};

/// What a block builds on first use, and keeps.
#[derive(Default)]
pub(in crate::api) struct BlockCache {
    minimal: OnceCache<Arc<Dfa>>,
    recognizers: Pool<Recognizer>,
    table: OnceCache<Table<'static>>,
    ranks: OnceCache<Ranks>,
    is_like_a_list: OnceCache<bool>,
}

/// # Words
///
/// A word is text, with spaces between its symbols where some symbol is longer than a character.
/// The first call of each method may compile the block, and fails if that reaches a limit.
impl Block {
    /// Whether `word` is in the language. An NFA is run as it is, without determinizing it.
    pub fn accepts(&self, word: &str) -> Result<bool, Error> {
        if let Body::Table(TableFile { header, bytes }) = &self.inner().body {
            return Ok(Cells::new(header, bytes).contains(word));
        }
        let make = || self.job(|block| Ok(Recognizer::new(block, self.limits())?));
        Ok(self.cache().recognizers.take(make)?.accepts(word))
    }

    /// [`accepts`](Self::accepts) for each of `words`, which is faster for a compiled table.
    pub fn accepts_each(&self, words: &[impl AsRef<str>]) -> Result<Vec<bool>, Error> {
        match &self.inner().body {
            Body::Table(TableFile { header, bytes }) => Ok(Cells::new(header, bytes).contains_each(words)),
            _ => words.iter().map(|word| self.accepts(word.as_ref())).collect(),
        }
    }

    /// Whether its words have values, which [`to_table`](Self::to_table) and [`Table::get`] lead to.
    pub fn has_values(&self) -> bool {
        self.inner().table().is_some_and(|file| file.header.has_values())
    }

    /// Whether its words have weights.
    pub fn has_weights(&self) -> bool {
        self.inner().table().is_some_and(|file| file.header.has_weights())
    }

    /// The word that someone meant by typing `typed`: in NFC, without the white space around it, and
    /// empty for `ε` or `λ`. What is a symbol of this block stays.
    pub fn clean<'a>(&self, typed: &'a str) -> Cow<'a, str> {
        let (word, trimmed) = (self.clean_part(typed), user_input::trimmed(typed));
        nfc(if word.len() > trimmed.len() && self.is_like_a_list() { trimmed } else { word })
    }

    /// The words that [`Table::search`] finds. The prefix, the pattern and the near word are taken
    /// as typed, so `ε` is the empty word.
    ///
    /// # Errors
    /// As for that. A search that reaches a limit ends with that error.
    pub fn words<'a>(
        &'a self,
        options: &WordOptions,
    ) -> Result<impl Iterator<Item = Result<String, Error>> + use<'a>, Error> {
        let mut options = options.clone();
        for text in [Some(&mut options.prefix), options.like.as_mut(), options.near.as_mut()].into_iter().flatten() {
            *text = self.clean_part(text).to_owned();
        }
        let found = self.table()?.search(&options).map_err(|error| match error.kind() {
            ErrorKind::Infinite => {
                let help = message!["keep to the words of one length with ", set("length", "N")];
                self.compiler().problem(Problem::error(Code::Infinite, error.to_string()).help(help)).into()
            }
            _ => error,
        })?;
        Ok(found.map(|found| Ok(found?.word)))
    }

    /// How many words precede `word` in alphabet order. `None` if it is no word.
    ///
    /// # Errors
    /// Also if the words are infinitely many, or more than a `u64` holds.
    pub fn rank(&self, word: &str) -> Result<Option<u64>, Error> {
        if self.inner().ranked_table().is_some() {
            return Ok(self.table()?.rank(word));
        }
        let (dfa, ranks) = (self.minimal()?, self.ranks()?);
        Ok(dfa.alphabet().split(word).ok().and_then(|word| ranks.rank(dfa, &word)))
    }

    /// The word with this [`rank`](Self::rank).
    pub fn word_at(&self, rank: u64) -> Result<Option<String>, Error> {
        if self.inner().ranked_table().is_some() {
            return Ok(self.table()?.word_at(rank));
        }
        let dfa = self.minimal()?;
        Ok(self.ranks()?.word(dfa, rank).map(|word| dfa.alphabet().spell(&word)))
    }

    /// One more than the highest [`rank`](Self::rank).
    pub fn rank_count(&self) -> Result<u64, Error> {
        match self.inner().ranked_table().and_then(|file| file.header.v2_sections.as_ref()) {
            Some(v2_sections) => Ok(v2_sections.word_count),
            None => Ok(self.ranks()?.len()),
        }
    }

    /// Where `pattern` ends in the text of a `suffixes` block, counted in symbols from 1, ascending.
    ///
    /// # Errors
    /// If this is another kind of block.
    pub fn find(&self, pattern: &str) -> Result<Vec<usize>, Error> {
        self.job(|block| {
            let Body::Suffixes { graph, .. } = &block.body else {
                let message = "`find` searches the text of a `suffixes` block, and this is none";
                let help = "write a spec such as `suffixes book { include \"book.txt\" }`";
                return Err(Problem::error(Code::WrongKind, message).help(help));
            };
            let Ok(pattern) = graph.keys().split(pattern) else { return Ok(Vec::new()) };
            let mut positions: Vec<usize> = graph.end_positions(&pattern).iter().map(|&end| end as usize).collect();
            positions.sort_unstable();
            Ok(positions)
        })
    }
}

impl Block {
    pub(in crate::api) fn minimal(&self) -> Result<&Arc<Dfa>, Error> {
        self.cache().minimal.get_or_try_init(|| self.job(|block| Ok(block.minimal(self.limits())?)))
    }

    /// The table in which its words are searched. A block that was read from a table is not packed again.
    pub(in crate::api) fn table(&self) -> Result<&Table<'static>, Error> {
        self.cache().table.get_or_try_init(|| {
            if let Some(file) = self.inner().table() {
                return Ok(Table::compiled(file, None, self.compiler()));
            }
            let minimal = self.minimal()?;
            let bytes = self.job(|_| Ok(encode(&PackedTable::new(minimal, self.limits())?)))?;
            Ok(Table::compiled(&TableFile::parse(bytes).map_err(Error::refused)?, Some(minimal), self.compiler()))
        })
    }

    /// As [`clean`](Self::clean), for a part of a word, which may begin or end with a space that is a symbol.
    pub(in crate::api) fn clean_part<'a>(&self, typed: &'a str) -> &'a str {
        user_input::clean_word(typed, |symbol| self.inner().has_symbol(symbol))
    }

    fn ranks(&self) -> Result<&Ranks, Error> {
        let unranked = |cause| {
            Problem::error(Code::Infinite, format!("{cause}, so its words have no ranks"))
                .help(message![[Mention::Action("words"), set("limit", "N")], " lists the first ones"])
        };
        let dfa = self.minimal()?;
        self.cache().ranks.get_or_try_init(|| self.job(|_| Ranks::new(dfa).map_err(unranked)))
    }

    /// Whether it is a finite lexicon in which no word begins or ends with white space. Then white space around a
    /// query is dropped even if it is a symbol.
    fn is_like_a_list(&self) -> bool {
        *self.cache().is_like_a_list.get_or_init(|| {
            matches!(self.inner().body, Body::Lexicon(_) | Body::Table(_))
                && self.minimal().is_ok_and(|dfa| dfa.is_acyclic() && !has_padded_word(dfa))
        })
    }
}

/// Whether some word begins or ends with white space.
fn has_padded_word(dfa: &Dfa) -> bool {
    let is_white = |&symbol| dfa.alphabet().text(symbol).contains(user_input::is_padding);
    dfa.edges().any(|(from, edge)| {
        (from == dfa.start() || dfa.is_final(edge.to)) && dfa.classes().members(edge.class).iter().any(is_white)
    })
}
