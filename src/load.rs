//! From the bytes of any input to its blocks.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::automaton::Limit;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::pipeline::{Block, Body, WordSet};
use crate::read::{self, Format, Includes, ReadOptions, Reading};
use crate::source::{Decoder, Problem, Purpose, Severity, closest};
use crate::spec;
use crate::tarjan::{Header, MAGIC};

pub struct Loaded {
    /// The blocks that have no error.
    pub blocks: Vec<Block>,
    pub problems: Vec<Problem>,
    /// The other files that the input named.
    pub files: Vec<PathBuf>,
}

impl Loaded {
    pub fn worst(&self) -> Option<Severity> {
        self.problems.iter().map(Problem::severity).max()
    }
}

pub fn load_file(path: &Path, options: &ReadOptions) -> Loaded {
    match File::open(path) {
        Ok(file) => load(file, path, options, Includes::beside(path)),
        Err(error) => Loaded { blocks: Vec::new(), problems: vec![unreadable(path, &error)], files: Vec::new() },
    }
}

/// `path` names the input in messages, hints at its format and names a block that has no name.
pub fn load(input: impl Read, path: &Path, options: &ReadOptions, includes: Includes) -> Loaded {
    let mut reading = Reading::new(options, includes);
    let blocks = read_blocks(input, path, &mut reading).unwrap_or_else(|problem| {
        reading.report(problem.in_file(&path.display().to_string()));
        Vec::new()
    });
    Loaded { blocks, problems: reading.problems, files: reading.files }
}

/// The block called `name`, or else the only one.
pub fn select(mut blocks: Vec<Block>, name: Option<&str>) -> Result<Block, Problem> {
    let names = || blocks.iter().map(|block| cited(&block.name)).collect::<Vec<_>>().join(", ");
    let position = match name.map(nfc) {
        None if blocks.len() == 1 => 0,
        None => {
            return Err(Problem::error(format!("there are several blocks, but this takes one: {}", names()))
                .help("pick one with `--name`"));
        }
        Some(name) => blocks.iter().position(|block| block.name == name).ok_or_else(|| {
            let meant = closest(&name, blocks.iter().map(|block| &*block.name));
            let help = meant
                .map_or_else(|| format!("choose from {}", names()), |meant| format!("did you mean {}?", cited(meant)));
            Problem::error(format!("no block is named {}", cited(&name))).help(help)
        })?,
    };
    Ok(blocks.swap_remove(position))
}

pub fn unreadable(path: &Path, error: &std::io::Error) -> Problem {
    Problem::error(format!("cannot read it: {error}")).in_file(&path.display().to_string())
}

fn read_blocks(mut input: impl Read, path: &Path, reading: &mut Reading) -> Result<Vec<Block>, Problem> {
    let options = reading.options;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut bytes = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    let format = options.format.or_else(|| Format::of_extension(path));
    if format == Some(Format::Fsb) || (format.is_none() && bytes.starts_with(&MAGIC[..4])) {
        input.take(options.limits.input as u64).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
        Limit::Input.check(bytes.len(), options.limits.input)?;
        let header = Header::parse(&bytes).map_err(|refusal| {
            Problem::error(refusal.to_string()).help("get a fresh copy, or compile it again from its source")
        })?;
        return Ok(vec![Block::new(name, Body::Table { header, bytes })]);
    }
    let mut decoder =
        Decoder::new(bytes.chain(input), &path.display().to_string(), options.encoding, Purpose::File, options.limits);
    let blocks = read_text(&mut decoder, format, &name, reading);
    decoder.warning.into_iter().for_each(|warning| reading.problems.insert(0, warning));
    blocks
}

fn read_text(
    decoder: &mut Decoder,
    format: Option<Format>,
    name: &str,
    reading: &mut Reading,
) -> Result<Vec<Block>, Problem> {
    let body = match format.map_or_else(|| decoder.peek().map(Format::of_content), Ok)? {
        Format::Fsa => return Ok(spec::read(&decoder.read_all(reading.limits())?, reading)),
        Format::Mata => Body::Graph(read::mata::read(decoder, reading)?),
        Format::Words | Format::Fsb => {
            Body::Lexicon(WordSet { listed: read::words::read(decoder, reading)?, edits: Vec::new(), edited: None })
        }
    };
    Ok(vec![Block::new(name, body)])
}
