//! `fsac edit`.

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
use crate::text::{counted, trimmed};
use crate::{EditKind, Format, Input, Lexicon, Problem};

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
}

/// What one flag inserts or deletes.
enum Words {
    One(String),
    List(PathBuf),
}

/// The four flags, in the order of the command line.
struct Requests(Vec<(EditKind, Words)>);

impl FromArgMatches for Requests {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let flags = Flags::from_arg_matches(matches)?;
        let mut requests = Vec::new();
        let mut add = |id: &str, kind: EditKind, words: &mut dyn Iterator<Item = Words>| {
            requests.extend(matches.indices_of(id).into_iter().flatten().zip(words.map(|words| (kind, words))));
        };
        add("insert", EditKind::Insert, &mut flags.insert.into_iter().map(Words::One));
        add("delete", EditKind::Delete, &mut flags.delete.into_iter().map(Words::One));
        add("insert_from", EditKind::Insert, &mut flags.insert_from.into_iter().map(Words::List));
        add("delete_from", EditKind::Delete, &mut flags.delete_from.into_iter().map(Words::List));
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
    let format = args.requests.0.iter().any(|(_, words)| matches!(words, Words::List(_))).then_some(Format::Words);
    report::problems(&InputContext { format, has_includes: false }.unused_settings(&compiler));
    std::fs::metadata(&args.file).map_err(|error| report::unreadable(&args.file, &error))?;
    let _lock = EditLock::acquire(&args.file).map_err(|error| output::unwritable(&args.file, &error))?;
    let block = compiler.clone().from(Format::Fsb).load(Input::file(&args.file))?;
    let mut edits = Edits { lexicon: block.to_lexicon()?, inserted: 0, deleted: 0, amended: 0, unchanged: 0 };
    for &(kind, ref words) in &args.requests.0 {
        match words {
            Words::One(word) => {
                let outcome = edits.lexicon.edit(kind, &block.clean(trimmed(word)))?;
                edits.count(kind, outcome);
            }
            Words::List(path) => {
                let problems = compiler.read_words(input::open(path), |entry| {
                    let was_word =
                        (entry.value.is_some() || entry.weight.is_some()) && edits.lexicon.contains(entry.word);
                    match edits.lexicon.edit_entry(kind, entry)? {
                        None if was_word && edits.lexicon.contains(entry.word) => edits.amended += 1,
                        outcome => edits.count(kind, outcome),
                    }
                    Ok(())
                });
                report::problems(&problems);
                if Status::after(&problems) != Status::Yes {
                    return Err(Failure::Reported(Status::BadInput));
                }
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
