//! What the playground's editor asks about its text.

use fsac::settings::{Figures, Named};
use fsac::text::highlights;
use fsac::{Choice, Emit, FigureOptions, Format, Severity, Stage, WordOptions};
use serde::Serialize;

use crate::call::{Call, Outcome};

/// A block of the input, and the stages that it has.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Block {
    name: String,
    stages: Vec<&'static str>,
}

/// Gives the problems, and the blocks unless there is an error. A failed assertion does not hide the blocks.
pub fn check(call: &mut Call) -> Outcome<Vec<Block>> {
    let epsilon = call.settings.take("epsilon")?.map(|Named(epsilon)| epsilon).unwrap_or_default();
    let compiler = call.compiler()?;
    let mut report = compiler.read(call.input());
    call.problems = report.problems().to_vec();
    if call.problems.iter().map(|problem| problem.severity()).max() == Some(Severity::Failed) {
        report = compiler.assertions(false).read(call.input());
    }
    let stages = |block: &fsac::Block| block.stage_list(epsilon).iter().map(|stage| stage.name()).collect();
    Ok(report.blocks()?.iter().map(|block| Block { name: block.name().into(), stages: stages(block) }).collect())
}

/// The start, the end and the kind of a piece of text to colour. The offsets count UTF-16 units, as JavaScript does.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Highlight(usize, usize, &'static str);

pub fn highlight(call: &mut Call) -> Outcome<Vec<Highlight>> {
    let text = call.text()?;
    let (mut bytes, mut units) = (0, 0);
    let mut advance = |to: usize| {
        units += text[bytes..to].encode_utf16().count();
        bytes = to;
        units
    };
    let triple = |(piece, kind): (std::ops::Range<usize>, fsac::text::Highlight)| {
        Highlight(advance(piece.start), advance(piece.end), kind.name())
    };
    Ok(highlights(text).into_iter().map(triple).collect())
}

/// The spec as `fsac fmt` lays it out.
pub fn format(call: &mut Call) -> Outcome<String> {
    Ok(call.bare_compiler().format_spec(call.input())?.after().into())
}

/// A file as text to edit.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Opened {
    text: String,
    /// The format of `text`.
    from: &'static str,
    /// The format that the file had.
    format: &'static str,
}

/// Gives a word list as its words, and another tool's automaton as a spec. A spec stays as it is.
pub fn open(call: &mut Call) -> Outcome<Opened> {
    let compiler = call.compiler()?.assertions(false);
    let blocks = compiler.read(call.input()).blocks()?;
    let block = &blocks[0];
    let (from, text) = match block.format() {
        Format::Fsa => (Format::Fsa, compiler.format_spec(call.input())?.before().to_owned()),
        Format::Words => {
            let lines = block.words(&WordOptions::new())?.map(|word| word.map(|word| word + "\n"));
            (Format::Words, lines.collect::<Result<_, _>>()?)
        }
        _ => {
            let specs = blocks.iter().map(|block| Ok(block.at(Stage::Source)?.emit(Emit::Fsa)?.to_string()));
            (Format::Fsa, specs.collect::<Outcome<Vec<_>>>()?.join("\n"))
        }
    };
    if block.format() != Format::Fsa {
        call.problems.extend_from_slice(block.warnings());
    }
    Ok(Opened { text, from: from.name(), format: block.format().name() })
}

/// The spec with `state` pinned at the point `to` of its figure, and the others where they are. Without
/// a state, the spec with none of this stage's pins.
pub fn place(call: &mut Call) -> Outcome<String> {
    let (moved, to): (Option<String>, Option<Vec<f64>>) = (call.settings.take("state")?, call.settings.take("to")?);
    let options = call.settings.apply::<Figures>(FigureOptions::new())?;
    let automaton = call.automaton()?;
    let (Some(moved), Some(&[x, y])) = (moved, to.as_deref()) else {
        let freed: Vec<_> = automaton.states().map(|state| (state.name, None)).collect();
        return Ok(automaton.place(call.text()?, &freed)?);
    };
    let figure = automaton.draw(&options)?;
    let pins = figure
        .states()
        .map(|state| (state.name, Some(if state.name == moved { figure.pin_at((x, y)) } else { state.pin })));
    Ok(automaton.place(call.text()?, &pins.collect::<Vec<_>>())?)
}
