//! The settings of searches for words, and of scans of a text.

use super::{Cause, ChoiceName, FromValue, Group, Kind, Setting, Value};
use crate::automaton::show::cited;
use crate::query::{Fold, ScanOptions, WordOptions};
use crate::source::{message, setting};

const FOLD_HELP: &str = "Ignore these, with commas between, and print the words as they are stored";

/// Which words are listed.
pub struct Searching;

impl Group for Searching {
    type Options = WordOptions;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        vec![
            Setting::<Self>::new(
                "prefix",
                |options, prefix: String| options.prefix(&prefix),
                "Only words that begin with these symbols",
            )
            .placeholder("P"),
            Setting::<Self>::new(
                "like",
                |options, pattern: String| options.like(&pattern),
                "Only words that match this: `?` is one symbol, `*` any number, and `\\` takes the next as it is",
            )
            .placeholder("PATTERN"),
            Setting::new("length", WordOptions::length, "Only words of this many symbols"),
            Setting::<Self>::new(
                "near",
                |options, word: String| options.near(&word, 1),
                "Only words within `--distance` of this one, nearest first",
            )
            .placeholder("W"),
            Setting::<Self>::new(
                "distance",
                |options, distance| match options.near.clone() {
                    Some(word) => options.near(&word, distance),
                    None => options,
                },
                "How many symbols may be inserted, deleted or replaced [default: 1]",
            )
            .requires("near"),
            Setting::new("transpositions", WordOptions::transpositions, "Count swapping two neighbours as one edit")
                .requires("near"),
            Setting::new("as-prefix", WordOptions::as_prefix, "W need only be near a word's beginning")
                .requires("near"),
            Setting::<Self>::new("fold", WordOptions::fold, FOLD_HELP).placeholder("WHAT").applies_to(
                message![setting("prefix"), ", ", setting("like"), " and ", setting("near")],
                |options| options.fold != Fold::NONE,
                |options, ()| !options.prefix.is_empty() || options.like.is_some() || options.near.is_some(),
            ),
            Setting::new("rejected", WordOptions::rejected, "Take the words over the alphabet that are not accepted"),
            Setting::<Self>::new(
                "seed",
                |options, Seed(seed)| options.shuffled(seed),
                "The same seed draws the same words",
            )
            .placeholder("S"),
        ]
    }
}

/// What a lookup of whole words ignores.
pub struct Folding;

impl Group for Folding {
    type Options = Fold;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        vec![Setting::new("fold", |_, fold| fold, FOLD_HELP).placeholder("WHAT")]
    }
}

/// Which matches a scan reports.
pub struct Scanning;

impl Group for Scanning {
    type Options = ScanOptions;
    type Context = ();

    fn settings() -> Vec<Setting<Self>> {
        vec![
            Setting::new(
                "whole-words",
                ScanOptions::whole_words,
                "Only matches with no letter, digit or `_` right before or after them",
            ),
            Setting::new(
                "overlapping",
                ScanOptions::overlapping,
                "Every occurrence of every word [default: the leftmost, and of those the longest]",
            ),
            Setting::new("fold", ScanOptions::fold, FOLD_HELP).placeholder("WHAT"),
        ]
    }
}

/// Unlike a count, a seed that is too large is refused: two seeds must not draw the same words.
struct Seed(u64);

impl FromValue for Seed {
    fn kind() -> Kind {
        Kind::Count
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        let is_too_large = match value {
            Value::Integer(seed) => seed > u64::MAX.into(),
            Value::Number(seed) => seed >= u64::MAX as f64,
            _ => false,
        };
        if is_too_large { Err(Cause::Value("it must be below 2^64".into())) } else { u64::from_value(value).map(Self) }
    }
}

const FOLDS: [(ChoiceName, Fold); 3] = [
    (ChoiceName { names: &["case"], about: "Upper and lower case" }, Fold::CASE),
    (ChoiceName { names: &["accents"], about: "Accents, strokes and vowel points" }, Fold::ACCENTS),
    (ChoiceName { names: &["space"], about: "The kind and amount of white space" }, Fold::SPACE),
];

/// From a list of names, each of which may hold several with commas between.
impl FromValue for Fold {
    fn kind() -> Kind {
        Kind::List(Box::new(Kind::Choice(FOLDS.map(|(name, _)| name).into())))
    }

    fn from_value(value: Value) -> Result<Self, Cause> {
        let lists = Vec::<String>::from_value(value)?;
        lists.iter().flat_map(|names| names.split(',')).map(str::trim).try_fold(Self::NONE, |all, name| {
            let known = FOLDS.iter().find(|(choice, _)| choice.names.contains(&name));
            let names = FOLDS.map(|(choice, _)| choice.names[0]).join(", ");
            known
                .map(|&(_, fold)| all | fold)
                .ok_or_else(|| Cause::Value(format!("{} is none of {names}", cited(name))))
        })
    }
}
