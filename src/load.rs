//! From the bytes of any input to its blocks.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::automaton::unicode::nfc;
use crate::automaton::{Limit, Limits};
use crate::pipeline::{Block, Body};
use crate::read::{self, Format, Includes, ReadOptions, Reading, gzip};
use crate::regex::Notation;
use crate::source::{Code, Decoder, Mention, Problem, Purpose, message, set};
use crate::spec;
use crate::tarjan::{File, MAGIC, Refusal};

/// Enough bytes for the mark of a compiled table, or for an XML declaration.
const OPENING: u64 = 128;

pub struct Loaded {
    /// The blocks that have no error.
    pub blocks: Vec<Block>,
    pub problems: Vec<Problem>,
    /// The other files that the input named.
    pub files: Vec<PathBuf>,
    /// `None` if reading failed before that was known.
    pub format: Option<Format>,
}

impl Loaded {
    pub fn failed(problem: Problem) -> Self {
        Self { blocks: Vec::new(), problems: vec![problem], files: Vec::new(), format: None }
    }
}

/// `path` names the input in messages, hints at its format and names a block that has no name.
pub fn load(input: impl Read, path: &Path, options: &ReadOptions, includes: Includes) -> Loaded {
    let mut reading = Reading::new(options, includes);
    let blocks = read_blocks(input, path, &mut reading).unwrap_or_else(|problem| {
        reading.report(problem);
        Vec::new()
    });
    // A spec says this at the block that it is about.
    if !matches!(reading.format, Some(Format::Fsa | Format::Match | Format::Textbook | Format::Pattern)) {
        reading.problems.extend(blocks.iter().find_map(|block| read::joining::joined_symbols(block, options.limits)));
    }
    let problems = reading.problems.into_iter().map(|problem| problem.in_file(&path.display().to_string())).collect();
    Loaded { blocks, problems, files: reading.files, format: reading.format }
}

/// The block called `name`, or else the only one.
pub fn select(mut blocks: Vec<Block>, name: Option<&str>) -> Result<Block, Problem> {
    let names: Vec<&str> = blocks.iter().map(|block| &*block.name).collect();
    let position = spec::position_of_block(&names, name)?;
    Ok(blocks.swap_remove(position))
}

pub fn unreadable(path: &Path, error: &std::io::Error) -> Problem {
    Problem::unreadable(error).in_file(&path.display().to_string())
}

fn read_blocks(input: impl Read, path: &Path, reading: &mut Reading) -> Result<Vec<Block>, Problem> {
    let options = reading.options;
    let mut input = gzip::unpacked(input, options.limits).map_err(|error| unreadable(path, &error))?;
    let name = nfc(&gzip::unpacked_name(path).file_stem().unwrap_or_default().to_string_lossy()).into_owned();
    let mut bytes = Vec::new();
    input.by_ref().take(OPENING).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    let format = options.format.or_else(|| Format::of_extension(path));
    if format == Some(Format::Fsb) || (format.is_none() && bytes.starts_with(&MAGIC[..4])) {
        input.take(options.limits.input as u64).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
        Limit::Input.check(bytes.len(), options.limits.input)?;
        let file = File::parse(bytes).map_err(|refusal| {
            Problem::error(Code::BadTable, refusal.to_string()).help(match refusal {
                Refusal::NotATable => message![Mention::Action("pack"), " makes one from a word list or a spec"],
                _ => "get a fresh copy, or compile it again from its source".into(),
            })
        })?;
        reading.format = Some(Format::Fsb);
        return Ok(vec![Block::new(name, Body::Table(file))]);
    }
    let encoding = options.encoding.or_else(|| read::jflap::declared_encoding(&bytes));
    let mut decoder =
        Decoder::new(bytes.chain(input), &path.display().to_string(), encoding, Purpose::File, options.limits);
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
    let (is_guessed, is_told) = (format.is_none(), reading.options.format.is_some());
    let takes_column = reading.options.column.is_some();
    let format = match format {
        Some(Format::Words) if !is_told && !takes_column && read::table::looks_like_table(decoder.peek()?) => {
            Format::Table
        }
        // So that a class of bare expressions or tables can be graded against a spec or a drawing.
        Some(format @ (Format::Match | Format::Textbook | Format::Pattern | Format::Table)) => {
            match Format::of_content(decoder.peek()?) {
                shown @ (Format::Fsa | Format::Jff | Format::Dot | Format::Table | Format::Json) => shown,
                _ => format,
            }
        }
        Some(format) => format,
        None => match Format::of_content(decoder.peek()?) {
            // A table of words can begin with two columns of numbers too.
            Format::Att | Format::Ba | Format::Table if takes_column => Format::Words,
            format => format,
        },
    };
    reading.format = Some(format);
    let body = match format {
        Format::Fsa => return Ok(spec::read(&decoder.read_all(reading.limits())?, reading)),
        Format::Match => return read_expression(decoder, Notation::Match, name, reading),
        Format::Textbook => return read_expression(decoder, Notation::Textbook, name, reading),
        Format::Pattern => return read_expression(decoder, Notation::Pattern, name, reading),
        Format::Jff => return Ok(vec![read::jflap::read(&decoder.read_all(reading.limits())?, name, reading)?]),
        Format::Dot => return read::dot::read(&decoder.read_all(reading.limits())?, name, reading),
        // It is held as text, but in no tree, so it may be as large as a stream.
        Format::Table => {
            let limits = Limits { document: reading.limits().input, ..reading.limits() };
            return read::table::read(&decoder.read_all(limits)?, name, reading);
        }
        Format::Json => return read::json::read(&decoder.read_all(reading.limits())?, name, reading),
        Format::Att => {
            let blocks = read::att::read(decoder, name, reading)?;
            let has_final =
                |block: &Block| matches!(&block.body, Body::Graph(graph) if graph.nfa.graph.finals.contains(&true));
            if is_guessed && !blocks.iter().any(has_final) {
                let problem =
                    Problem::warning(Code::WrongFormat, "these rows were read as AT&T arcs, but no state is final");
                reading.report(problem.help(message!["if each line is a word, use ", set("from", "words")]));
            }
            return Ok(blocks);
        }
        Format::Mata => read::mata::read(decoder, reading)?,
        Format::Ba => Body::Graph(read::ba::read(decoder, reading)?),
        Format::Words | Format::Fsb => Body::Lexicon(read::words::read(decoder, reading)?),
    };
    Ok(vec![Block::new(name, body)])
}

fn read_expression(
    decoder: &mut Decoder,
    notation: Notation,
    name: &str,
    reading: &mut Reading,
) -> Result<Vec<Block>, Problem> {
    let source = decoder.read_all(reading.limits())?;
    Ok(Vec::from_iter(spec::read_expression(&source, notation, name, None, reading)))
}
