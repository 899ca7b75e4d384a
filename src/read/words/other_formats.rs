//! Recognizes files that were given as a word list but are something else, such as LaTeX or another tool's automaton.
//!
//! Any text is a valid word list, so without this check such a file would compile silently. Real lists hold odd entries,
//! such as `<s>`, `graph TD` and `public class`. So a signature refuses a file only if most other lines bear it out.

use super::head;
use crate::read::{Format, ReadOptions, csv};
use crate::source::{Code, Mention, Message, Problem, Severity, TextDecoder, message, set, setting};

/// A noun phrase that completes "this looks like …", and advice on how to get such content into fsac.
type OtherFormat = (&'static str, Message);

/// The advice for an automaton in a format that fsac does not read, and that for a document.
const CONVERT: &str = "write the automaton as a spec, or save it as JFLAP, DOT, AT&T or a transition table";
const USE_SOURCE: &str = "give fsac the spec or the list that it was made from";

/// Each format's name and advice, the beginnings of its typical lines, and its extensions. A bar separates the
/// alternatives, and `…` stands for any text.
const SIGNATURES: [(&str, &str, &str, &str); 20] = [
    ("a TikZ figure", CONVERT, r"…\begin{tikzpicture}|\node[|\node (|\tikzset{|\path[|\draw[|\draw (", "tikz"),
    ("an automaton in the HOA format", CONVERT, "HOA: ", ""),
    ("a never claim for Spin", CONVERT, "never {|never  {", ""),
    ("an automaton for Grail", CONVERT, "(START) ", ""),
    ("a Mermaid diagram", CONVERT, "stateDiagram|graph LR|graph TD|flowchart LR|flowchart TD", ""),
    ("a PlantUML diagram", CONVERT, "@startuml", ""),
    ("a transition system in the Aldebaran format", CONVERT, "des (…,…,…)", ""),
    ("a state machine in the KISS format", CONVERT, ".start_kiss|.i ", ""),
    ("a lexicon for lexc", CONVERT, "LEXICON Root|Multichar_Symbols ", ""),
    ("a Timbuk automaton", CONVERT, "Ops …:|Final States ", "timbuk|tmb"),
    ("a script for foma or XFST", CONVERT, "regex …;|define … …;", ""),
    ("an automaton written as a quintuple", CONVERT, "δ(|δ (|delta(|Q = {|Q={|M = (|A = (|Σ = {|Σ={", ""),
    ("LaTeX", USE_SOURCE, r"\documentclass|\begin{|\usepackage|\section{|\section*{|\par\medskip", "tex|sty"),
    ("Typst", USE_SOURCE, "#table(|#import \"|#set page|#set text|#strong(|#let ", "typ"),
    ("an SVG figure", USE_SOURCE, "<svg ", "svg"),
    ("XML or HTML", USE_SOURCE, "<!DOCTYPE |<!doctype |<html>|<table>|<…=\"|<…>…</", "html|htm|xml|graphml|scxml"),
    ("a document", USE_SOURCE, r"{\rtf|%PDF-|%!PS|═══", ""),
    ("a configuration file", USE_SOURCE, "", "yaml|yml|toml"),
    ("Python source code", USE_SOURCE, "from ….… import |def …):|… = …FA(", "py"),
    ("source code", USE_SOURCE, "#include |#!/|<?php|#[|/* |…(…) {", "c|h|cpp|rs|java|js|ts|go|hs|pl|sh"),
];

/// Fails if the decoder's current chunk, the first of the file, is something other than a word list, and gives a warning
/// if it may be. Nothing is checked if the user has said that it is a list, by a setting or by the `extension`.
pub fn check(decoder: &TextDecoder, extension: &str, options: &ReadOptions) -> Result<Option<Problem>, Problem> {
    // Signatures count only in the first `TOP_LINES`. The other tests see `SAMPLE_LINES`, which bounds their cost.
    const TOP_LINES: usize = 12;
    const SAMPLE_LINES: usize = 200;
    let (start, has_column) = (decoder.chunk(), options.column.is_some());
    let named = Format::of_extension(decoder.name().as_ref());
    let is_table = options.separator.is_some() || (has_column && named == Some(Format::Words));
    if options.format == Some(Format::Words) || extension == "words" || is_table {
        return Ok(None);
    }
    // A code fence or comments at the top must not hide the format of the text below them.
    let preamble = start.split_inclusive('\n').take_while(|line| csv::is_code_fence(line) || line.starts_with("//"));
    let inside = &start[preamble.map(str::len).sum()..];
    let is_content = |line: &&str| !line.is_empty() && !line.starts_with("% ") && !line.starts_with("# ");
    let lines: Vec<&str> = inside.lines().map(|line| head(line).trim()).filter(is_content).take(SAMPLE_LINES).collect();
    let first = decoder.lines().map(head).find(|line| !line.trim().is_empty()).unwrap_or(start);
    let signed = |top| SIGNATURES.iter().find(|format| lines.iter().take(top).any(|line| begins_with(line, format.2)));
    let has_extension = |format: &&(_, _, _, &str)| format.3.split_terminator('|').any(|it| it == extension);
    let suspected = signed(TOP_LINES).or_else(|| SIGNATURES.iter().find(has_extension));
    // One of these lines has the signature, and does not count.
    let with_syntax =
        suspected.map_or(0, |it| lines.iter().filter(|line| has_syntax(line) || begins_with(line, it.2)).count());
    let is_borne_out = 2 * with_syntax > lines.len() + 1 || with_syntax == lines.len().max(1);
    let certain = match named.unwrap_or_else(|| Format::of_content(start)) {
        Format::Table | Format::Ba if has_column => None,
        Format::Words | Format::Att if has_column => recognize_by_structure(head(inside), &lines, false),
        Format::Words if inside.len() < start.len() && Format::of_content(inside) != Format::Words => {
            Some(("an automaton below other lines", "remove the lines around it".into()))
        }
        Format::Words | Format::Att => recognize_by_structure(head(inside), &lines, true)
            .or(suspected.filter(|_| is_borne_out).map(|format| (format.0, format.1.into())))
            .or_else(|| recognize_fsac_input(&lines)),
        _ => Some(("an automaton", message![Mention::Action("words"), " lists an automaton's words"])),
    };
    let problem = |severity, (what, advice): OtherFormat| {
        let problem = Problem::new(severity, Code::WrongFormat, format!("this looks like {what}, not a word list"));
        let confirm = message!["; if these lines are the words, use ", set("from", "words")];
        decoder.locate(problem.help(message![advice, confirm, " or the extension `.words`"]), first, "")
    };
    if !options.has_header && begins_with(first, "personal_ws-|personal_repl-|OOoUserDict") {
        let advice = message!["remove the lines above the words, or skip one with ", setting("header")];
        return Ok(Some(problem(Severity::Warning, ("the heading of a spelling dictionary", advice))));
    }
    certain.map_or(Ok(()), |other| Err(problem(Severity::Error, other)))?;
    let doubtful = signed(1).or(suspected.filter(|_| with_syntax > 1 && 5 * with_syntax > lines.len()));
    Ok(doubtful.map(|format| problem(Severity::Warning, (format.0, format.1.into()))))
}

/// Whether `line` begins with one of the `patterns`, which are written as in [`SIGNATURES`].
fn begins_with(line: &str, patterns: &str) -> bool {
    patterns.split_terminator('|').any(|pattern| {
        let mut pieces = pattern.split('…');
        let rest = pieces.next().and_then(|first| line.strip_prefix(first));
        rest.and_then(|rest| pieces.try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1))).is_some()
    })
}

/// Whether `line` looks like code, markup or a sentence rather than an entry of a list.
fn has_syntax(line: &str) -> bool {
    line.contains(['{', '}', '[', ']', '<', '>', '=', '\\', '|', '"', '@', '→', '═', '─'])
        || (line.ends_with([':', ';']) || line.contains(": "))
        || (line.starts_with(['.', '(', '#']) || !line.contains(char::is_alphabetic))
        || line.split('(').rev().skip(1).any(|before| !before.ends_with(' '))
        || (line.split_whitespace().count() > 3 || state_names(line) > 0)
}

/// How many names such as `q0` and `s_1` the line has.
fn state_names(line: &str) -> usize {
    let names = line.split(|c: char| !c.is_alphanumeric() && c != '_');
    let numbers = names.filter_map(|name| name.strip_prefix(['q', 's', 'z', 'Q', 'S']));
    numbers.filter(|number| number.trim_start_matches('_').parse::<u16>().is_ok()).count()
}

/// Recognizes the formats that no single line identifies. `reads_keys` is false if `start:12` may be a row.
fn recognize_by_structure(start: &str, lines: &[&str], reads_keys: bool) -> Option<OtherFormat> {
    const PARTS: &str = "states start initial final finals accept accepting alphabet input symbols transitions delta";
    let has = |patterns| lines.iter().any(|line| begins_with(line, patterns));
    // The first word of each line such as `Final states: t`, `start_state = s` or `#states`.
    let keyed = lines.iter().filter(|line| reads_keys && (line.contains([':', '=']) || line.starts_with('#')));
    let first_word =
        |line: &&str| line.split(|c: char| !c.is_alphanumeric()).find(|it| !it.is_empty()).map(str::to_lowercase);
    let keys: Vec<Option<&str>> =
        keyed.filter_map(first_word).map(|key| PARTS.split(' ').find(|&it| it == key)).collect();
    let parts = PARTS.split(' ').filter(|&part| keys.contains(&Some(part))).count();
    // A glossary may have these words too, but they are few of its keys, and do not stand side by side at its top.
    let has_pair = keys.windows(2).take(6).any(|pair| matches!(pair, [Some(one), Some(other)] if one != other));
    let after_brackets = start.trim_start().trim_start_matches(['[', '{', ' ', '\t', '\n']);
    let has_strings = after_brackets.starts_with('"') && begins_with(start, "…\",|…\":|…\" :|…\"]|…\"\n]");
    let (what, advice) = if has_strings && start.trim_start().starts_with(['[', '{']) {
        ("JSON", USE_SOURCE)
    } else if has_pair || (parts > 1 && keys.len() <= parts * parts) {
        ("an automaton written as lists of states and transitions", CONVERT)
    } else if begins_with(start, "…:\n  …:") && 2 * keys.len() > lines.len() {
        ("YAML", CONVERT)
    } else if has("@0@\t0") && lines.iter().all(|line| line.contains('\t')) {
        ("the symbols file of an automaton", CONVERT)
    } else if start.starts_with("# ") && has("```|…](|…**") && lines.iter().any(|line| line.ends_with('.')) {
        ("a Markdown document", USE_SOURCE)
    } else {
        return None;
    };
    Some((what, advice.into()))
}

/// Recognizes text that fsac could read after a small change, such as naming its format or putting it in a block.
fn recognize_fsac_input(lines: &[&str]) -> Option<OtherFormat> {
    let count = |test: &dyn Fn(&str) -> bool| lines.iter().filter(|line| test(line)).count();
    let mostly = |test: &dyn Fn(&str) -> bool| 2 * count(test) > lines.len();
    let has_arrow = |line: &str| {
        ["->", "→", "::="].iter().any(|it| line.split_once(it).is_some_and(|it| !it.0.is_empty() && !it.1.is_empty()))
    };
    let is_rule = |line: &str| {
        has_arrow(line) && line.starts_with(|c: char| c.is_ascii_uppercase() || c == '<') && !line.contains(" : ")
    };
    let is_statement =
        |line: &str| line.contains(['*', '|', '+', '/']) || begins_with(line, "alphabet |accept |reject ");
    let has_start = count(&|line| line.starts_with("start ")) > 0;
    Some(match lines {
        [first, ..] if first.replace(|c: char| !c.is_alphabetic(), "") == "indexkindlabeltargetfinal" => (
            "a Tarjan table, which does not show the order of its alphabet",
            message!["fsac reads the transition table, from ", [Mention::Action("compile"), set("emit", "table")]],
        ),
        [only] if looks_like_regex(only) => {
            let others = message![" (`+` is a choice), ", set("from", "pattern"), " or ", set("from", "match")];
            ("a regular expression", message!["name its notation with ", set("from", "textbook"), others])
        }
        [first, ..] if begins_with(first, "match |textbook |pattern /") && mostly(&is_statement) => {
            ("a statement of a spec", "put it in a block: `regex NAME { … }`".into())
        }
        _ if mostly(&is_rule) => ("a grammar", "put its rules in a block: `grammar NAME { S -> a S | b }`".into()),
        _ if mostly(&has_arrow) || (has_start && 3 * count(&has_arrow) >= lines.len()) => {
            ("the edges of an automaton", "put them in a block: `nfa NAME { start 1; final 2; 1 -> 2 : a }`".into())
        }
        [heading, rows @ ..] if is_unmarked_table(heading, rows) => (
            "a transition table",
            "put `→` or `->` before its start state and `*` before each final one, and no other marks".into(),
        ),
        _ if mostly(&|line| state_names(line) > 1) => (
            "the transitions of an automaton",
            message!["a table with a row per state is read with ", set("from", "table"), "; edges go into a spec"],
        ),
        _ => return None,
    })
}

/// Whether the lines are a transition table without marks for start and final states: the heading has single symbols,
/// and every cell is the short name of some row.
fn is_unmarked_table(heading: &str, rows: &[&str]) -> bool {
    fn cells(line: &str) -> Vec<&str> {
        line.split(|c: char| !c.is_alphanumeric()).filter(|cell| !cell.is_empty()).collect()
    }
    let (symbols, rows): (_, Vec<Vec<&str>>) = (cells(heading), rows.iter().map(|row| cells(row)).collect());
    let is_state = |cell: &&str| cell.len() <= 3 && rows.iter().any(|row| row.first() == Some(cell));
    let width = rows.first().map_or(0, Vec::len);
    rows.len() > 1
        && width > 2
        && (width - 1..=width).contains(&symbols.len())
        && symbols.iter().rev().take(width - 1).all(|symbol| symbol.chars().count() == 1)
        && symbols.len() < width + usize::from(!is_state(&symbols[0]))
        && rows.iter().all(|row| row.len() == width && row.iter().all(is_state))
}

/// Whether `line` has a star and few distinct letters, a choice in parentheses, or another typical piece of a regular
/// expression.
fn looks_like_regex(line: &str) -> bool {
    const MAX_LETTERS_OF_AN_EXERCISE: usize = 3;
    let letters: hashbrown::HashSet<char> = line.chars().filter(|c| c.is_alphanumeric()).collect();
    let repeats_letter =
        line.trim_start_matches('*').contains(['*', '∗']) && (1..=MAX_LETTERS_OF_AN_EXERCISE).contains(&letters.len());
    let has_choice = line
        .split('(')
        .skip(1)
        .any(|rest| rest.split_once(')').is_some_and(|(inside, _)| inside.trim_matches('+').contains(['|', '+'])));
    repeats_letter
        || has_choice
        || [")*", ")+", ")^", "]*", "]+", "]{", r"\d", "∪"].iter().any(|sign| line.contains(sign))
}
