//! Loads an input of any format: unpacks it, detects its format and encoding, and runs that format's reader.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::automaton::Limits;
use crate::automaton::unicode::nfc;
use crate::pipeline::{Block, Body};
use crate::read::{self, Format, IncludePolicy, ListSummary, ReadContext, ReadOptions, compiled, gzip};
use crate::regex::Notation;
use crate::source::{Code, InputKind, Problem, TextDecoder, message, set};
use crate::spec;

/// How many bytes are read before decoding starts: enough for the magic number of a compiled table, or for an XML
/// declaration.
const PREFIX_BYTES: u64 = 128;

/// The result of loading one input.
pub struct Loaded {
    /// The blocks that have no error.
    pub blocks: Vec<Block>,
    /// The errors and warnings, each with its file name.
    pub problems: Vec<Problem>,
    /// The other files that the input named, such as included word lists.
    pub files: Vec<PathBuf>,
    /// The format that the input was read as, or `None` if reading failed before that was known.
    pub format: Option<Format>,
    /// How the input was read, if it is a word list.
    pub list_summary: Option<ListSummary>,
}

impl Loaded {
    /// The result for an input that could not be read at all.
    pub fn failed(problem: Problem) -> Self {
        Self { blocks: Vec::new(), problems: vec![problem], files: Vec::new(), format: None, list_summary: None }
    }
}

/// Reads all blocks of `input`. `path` is not opened: it names the input in messages, its extension suggests the
/// format, and its stem names a block that has no name.
pub fn load(input: impl Read, path: &Path, options: &ReadOptions, includes: IncludePolicy) -> Loaded {
    let mut context = ReadContext::new(options, includes);
    let blocks = read_blocks(input, path, &mut context).unwrap_or_else(|problem| {
        context.report(problem);
        Vec::new()
    });
    // The spec checker runs this lint itself, so that it can point at the block.
    if !matches!(context.format, Some(Format::Fsa | Format::Match | Format::Textbook | Format::Pattern)) {
        context.problems.extend(
            blocks.iter().find_map(|block| read::normalization_lint::lint_unnormalized_pairs(block, options.limits)),
        );
    }
    let problems = context.problems.into_iter().map(|problem| problem.in_file(&path.display().to_string())).collect();
    Loaded { blocks, problems, files: context.files, format: context.format, list_summary: context.list_summary }
}

/// Picks the block called `name`. Without a name, there must be just one block.
pub fn select_block(mut blocks: Vec<Block>, name: Option<&str>) -> Result<Block, Problem> {
    let names: Vec<&str> = blocks.iter().map(|block| &*block.name).collect();
    let position = spec::position_of_block(&names, name)?;
    Ok(blocks.swap_remove(position))
}

/// The problem for an I/O error on the file at `path`.
pub fn unreadable(path: &Path, error: &std::io::Error) -> Problem {
    Problem::unreadable(error).in_file(&path.display().to_string())
}

/// Unpacks the input, and reads it as a compiled table or else as text.
fn read_blocks(input: impl Read, path: &Path, context: &mut ReadContext) -> Result<Vec<Block>, Problem> {
    let options = context.options;
    let mut input = gzip::decompress(input, options.limits).map_err(|error| unreadable(path, &error))?;
    let name = nfc(&gzip::without_gz_extension(path).file_stem().unwrap_or_default().to_string_lossy()).into_owned();
    let mut bytes = Vec::new();
    input.by_ref().take(PREFIX_BYTES).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    let format = options.format.or_else(|| Format::of_extension(path));
    if format == Some(Format::Fsb) || (format.is_none() && compiled::has_signature(&bytes)) {
        let file = compiled::read(bytes.chain(input), options.limits)?;
        context.format = Some(Format::Fsb);
        return Ok(vec![Block::new(name, Body::Table(file))]);
    }
    let encoding = options.encoding.or_else(|| read::jflap::declared_encoding(&bytes));
    let mut decoder =
        TextDecoder::new(bytes.chain(input), &path.display().to_string(), encoding, InputKind::File, options.limits);
    let blocks = read_text(&mut decoder, format, &name, context);
    decoder.warning.into_iter().for_each(|warning| context.problems.insert(0, warning));
    blocks
}

/// Settles the format of a text and runs its reader. `format` is what the user or the file extension says, if anything,
/// and `name` is for a block that has none.
fn read_text(
    decoder: &mut TextDecoder,
    format: Option<Format>,
    name: &str,
    context: &mut ReadContext,
) -> Result<Vec<Block>, Problem> {
    let (is_guessed, is_explicit) = (format.is_none(), context.options.format.is_some());
    let has_column_option = context.options.column.is_some();
    let format = match format {
        // A `.csv` or `.tsv` file can hold a transition table as well as words.
        Some(Format::Words) if !is_explicit && !has_column_option && Format::is_table(decoder.peek()?) => Format::Table,
        // Content that is clearly another format wins over these. Thus the bare expressions or tables that students
        // submit can be graded, under one setting, against a reference that is a spec or a drawing.
        Some(format @ (Format::Match | Format::Textbook | Format::Pattern | Format::Table)) => {
            match Format::of_content(decoder.peek()?) {
                detected @ (Format::Fsa | Format::Jff | Format::Dot | Format::Table | Format::Json) => detected,
                _ => format,
            }
        }
        Some(format) => format,
        None => match Format::of_content(decoder.peek()?) {
            // A word list with columns can look like these formats, for instance if it begins with two numbers.
            Format::Att | Format::Ba | Format::Table if has_column_option => Format::Words,
            format => format,
        },
    };
    context.format = Some(format);
    let body = match format {
        Format::Fsa => return Ok(spec::read(&decoder.read_all(context.limits())?, context)),
        Format::Match => return read_expression(decoder, Notation::Match, name, context),
        Format::Textbook => return read_expression(decoder, Notation::Textbook, name, context),
        Format::Pattern => return read_expression(decoder, Notation::Pattern, name, context),
        Format::Jff => return Ok(vec![read::jflap::read(&decoder.read_all(context.limits())?, name, context)?]),
        Format::Dot => return read::dot::read(&decoder.read_all(context.limits())?, name, context),
        // A table is held as text, but no syntax tree is built, so the larger limit for streamed input applies.
        Format::Table => {
            let limits = Limits { document: context.limits().input, ..context.limits() };
            return read::table::read(&decoder.read_all(limits)?, name, context);
        }
        Format::Json => return read::json::read(&decoder.read_all(context.limits())?, name, context),
        Format::Att => {
            let blocks = read::att::read(decoder, name, context)?;
            let has_final =
                |block: &Block| matches!(&block.body, Body::Graph(graph) if graph.nfa.graph.finals.contains(&true));
            if is_guessed && !blocks.iter().any(has_final) {
                let problem =
                    Problem::warning(Code::WrongFormat, "these rows were read as AT&T arcs, but no state is final");
                context.report(problem.help(message!["if each line is a word, use ", set("from", "words")]));
            }
            return Ok(blocks);
        }
        Format::Mata => read::mata::read(decoder, context)?,
        Format::Ba => Body::Graph(read::ba::read(decoder, context)?),
        Format::Words | Format::Fsb => Body::Lexicon(read::words::read(decoder, context)?),
    };
    Ok(vec![Block::new(name, body)])
}

/// Reads a file that holds just one regular expression. The result is empty if errors were reported.
fn read_expression(
    decoder: &mut TextDecoder,
    notation: Notation,
    name: &str,
    context: &mut ReadContext,
) -> Result<Vec<Block>, Problem> {
    let source = decoder.read_all(context.limits())?;
    Ok(Vec::from_iter(spec::read_expression(&source, notation, name, None, context)))
}
