//! `fsac edit`.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{ArgMatches, FromArgMatches};
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use super::input::{self, TextArgs};
use super::output::{self, Durability, EditLock};
use super::{Failure, Status, report};
use crate::settings::InputContext;
use crate::text::{cited, counted, trimmed};
use crate::{Code, EditKind, Entry, Error, Format, Input, Lexicon, Problem};

#[derive(clap::Args)]
#[command(
    after_help = "Edits apply in the order given. Two runs on one file take turns. Values and weights are kept, and a list brings its own with `--value-column` and `--weight-column`."
)]
pub struct Args {
    /// A compiled lexicon
    #[arg(value_name = "FILE.fsb")]
    file: PathBuf,
    #[command(flatten)]
    requests: Requests,
    #[command(flatten)]
    text: TextArgs,
}

#[derive(clap::Args)]
#[group(required = true, multiple = true)]
struct Flags {
    /// A word to add
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    insert: Vec<String>,
    /// A word to remove
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    delete: Vec<String>,
    /// A word list to add; `-` for standard input
    #[arg(long, value_name = "LIST")]
    insert_from: Vec<PathBuf>,
    /// A word list to remove; `-` for standard input
    #[arg(long, value_name = "LIST")]
    delete_from: Vec<PathBuf>,
    /// A word and the weight that replaces its own; a new word is added
    #[arg(long, value_names = ["W", "N"], num_args = 2, allow_hyphen_values = true)]
    set_weight: Vec<String>,
    /// A list of words and the weights that replace their own; `-` for standard input
    #[arg(long, value_name = "LIST")]
    set_weights_from: Vec<PathBuf>,
}

/// What one flag asks for.
enum Request {
    Word(EditKind, String),
    List(EditKind, PathBuf),
    Weight(String, u64),
    Weights(PathBuf),
}

/// The flags, in the order of the command line.
struct Requests(Vec<Request>);

impl FromArgMatches for Requests {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let flags = Flags::from_arg_matches(matches)?;
        let mut requests = Vec::new();
        // A flag with several values has a position for each.
        let mut add = |id: &str, values: usize, given: &mut dyn Iterator<Item = Request>| {
            requests.extend(matches.indices_of(id).into_iter().flatten().step_by(values).zip(given));
        };
        let weights = flags.set_weight.as_chunks().0.iter().map(|[word, weight]| match weight.parse() {
            Ok(weight) => Ok(Request::Weight(word.clone(), weight)),
            Err(_) => {
                let message = format!("`--set-weight` takes a word and then a whole number, not {}\n", cited(weight));
                Err(clap::Error::raw(clap::error::ErrorKind::InvalidValue, message))
            }
        });
        add("set_weight", 2, &mut weights.collect::<Result<Vec<_>, _>>()?.into_iter());
        add("set_weights_from", 1, &mut flags.set_weights_from.into_iter().map(Request::Weights));
        add("insert", 1, &mut flags.insert.into_iter().map(|word| Request::Word(EditKind::Insert, word)));
        add("delete", 1, &mut flags.delete.into_iter().map(|word| Request::Word(EditKind::Delete, word)));
        add("insert_from", 1, &mut flags.insert_from.into_iter().map(|path| Request::List(EditKind::Insert, path)));
        add("delete_from", 1, &mut flags.delete_from.into_iter().map(|path| Request::List(EditKind::Delete, path)));
        requests.sort_by_key(|&(position, _)| position);
        Ok(Self(requests.into_iter().map(|(_, request)| request).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|requests| *self = requests)
    }
}

impl clap::Args for Requests {
    fn augment_args(command: clap::Command) -> clap::Command {
        Flags::augment_args(command)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Flags::augment_args_for_update(command)
    }
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let compiler = args.text.compiler();
    let reads_list = |request: &Request| matches!(request, Request::List(..) | Request::Weights(_));
    let format = args.requests.0.iter().any(reads_list).then_some(Format::Words);
    report::problems(&InputContext { format, has_includes: false }.unused_settings(&compiler));
    std::fs::metadata(&args.file).map_err(|error| report::unreadable(&args.file, &error))?;
    let _lock = EditLock::acquire(&args.file).map_err(|error| output::unwritable(&args.file, &error))?;
    let block = compiler.clone().from(Format::Fsb).load(Input::file(&args.file))?;
    let mut edits = Edits { lexicon: block.to_lexicon()?, inserted: 0, deleted: 0, amended: 0, unchanged: 0 };
    let read_list = |path: &Path, visit: &mut dyn FnMut(Entry) -> Result<(), Error>| {
        let problems = compiler.read_words(input::open(path), visit);
        report::problems(&problems);
        if Status::after(&problems) == Status::Yes { Ok(()) } else { Err(Failure::Reported(Status::BadInput)) }
    };
    for request in &args.requests.0 {
        match request {
            Request::Word(kind, word) => {
                let outcome = edits.lexicon.edit(*kind, &block.clean(trimmed(word)))?;
                edits.count(*kind, outcome);
            }
            Request::List(kind, path) => read_list(path, &mut |entry| edits.apply(*kind, entry))?,
            Request::Weight(word, weight) => edits.set_weight(&block.clean(trimmed(word)), *weight)?,
            Request::Weights(path) => {
                // As in any list, the weights of a word that repeats add up.
                let mut seen = HashSet::new();
                read_list(path, &mut |entry| {
                    let is_first = seen.insert(entry.word.to_owned());
                    match entry.weight {
                        Some(weight) if is_first => edits.set_weight(entry.word, weight),
                        Some(weight) if weight > 0 => edits.add_weight(entry.word, weight),
                        None if is_first => {
                            let problem = Problem::error(Code::Columns, format!("{} has no weight", cited(entry.word)));
                            Err(problem.with_help("name the weights with `--weight-column N`").into())
                        }
                        _ => Ok(()),
                    }
                })?;
            }
        }
    }
    let Edits { inserted, deleted, amended, unchanged, .. } = edits;
    if inserted + deleted + amended > 0 {
        let table = edits.lexicon.to_table()?;
        let is_gzipped = is_gzipped(&args.file).map_err(|error| report::unreadable(&args.file, &error))?;
        output::replace(&args.file, Durability::OnlyCopy, |out: &mut dyn Write| {
            if !is_gzipped {
                return Ok(out.write_all(table.as_bytes())?);
            }
            let mut encoder = GzEncoder::new(out, Compression::default());
            Ok(encoder.write_all(table.as_bytes()).and_then(|()| encoder.try_finish())?)
        })?;
    }
    let others = [(amended, "only a value or a weight"), (unchanged, "nothing")].into_iter().filter(|it| it.0 > 0);
    let others: String = others.map(|(count, what)| format!("; {} changed {what}", counted(count, "edit"))).collect();
    report::note(&format!(
        "{}: inserted {}, deleted {deleted}{others}",
        args.file.display(),
        counted(inserted, "word")
    ));
    Ok(Status::Yes)
}

fn is_gzipped(path: &Path) -> io::Result<bool> {
    Ok(GzDecoder::new(std::fs::File::open(path)?).header().is_some())
}

/// The lexicon, and how many edits of each kind it has had.
struct Edits {
    lexicon: Lexicon,
    inserted: usize,
    deleted: usize,
    /// Edits of the values or the weight of a word that stays.
    amended: usize,
    unchanged: usize,
}

impl Edits {
    /// Inserts or deletes a row of a list.
    fn apply(&mut self, kind: EditKind, entry: Entry) -> Result<(), Error> {
        let was_word = (entry.value.is_some() || entry.weight.is_some()) && self.lexicon.contains(entry.word);
        match self.lexicon.edit_entry(kind, entry)? {
            None if was_word && self.lexicon.contains(entry.word) => self.amended += 1,
            outcome => self.count(kind, outcome),
        }
        Ok(())
    }

    fn set_weight(&mut self, word: &str, weight: u64) -> Result<(), Error> {
        match self.lexicon.weight(word) {
            Some(old) if old == weight => self.unchanged += 1,
            Some(_) => self.amended += 1,
            None => self.inserted += 1,
        }
        self.lexicon.set_weight(word, weight)
    }

    fn add_weight(&mut self, word: &str, weight: u64) -> Result<(), Error> {
        let too_heavy =
            || Problem::error(Code::Columns, format!("the weights of {} add up to 2^64 or more", cited(word)));
        let sum = self.lexicon.weight(word).unwrap_or(0).checked_add(weight).ok_or_else(too_heavy)?;
        self.set_weight(word, sum)
    }

    /// Counts an edit. `no_change` is the warning if it changed nothing.
    fn count(&mut self, kind: EditKind, no_change: Option<Problem>) {
        const MAX_NOTES: usize = 20;
        match no_change {
            None if kind == EditKind::Insert => self.inserted += 1,
            None => self.deleted += 1,
            Some(no_change) => {
                self.unchanged += 1;
                if self.unchanged <= MAX_NOTES {
                    report::note(&no_change.message());
                }
            }
        }
    }
}
