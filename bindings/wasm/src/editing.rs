//! What the playground's editor asks about its text.

use fsac::text::highlights;
use fsac::{Block, Choice, Emit, Format, Severity, Stage, WordOptions};
use fsac_settings::Named;
use serde_json::{Value, json};

use crate::job::{Job, Outcome};

/// The problems, and each block with its stages unless there is an error. A failed assertion is none.
pub fn check(job: &mut Job) -> Outcome {
    let epsilon = job.settings.take("epsilon")?.map(|Named(epsilon)| epsilon).unwrap_or_default();
    let compiler = job.compiler()?;
    job.finish_settings()?;
    let mut report = compiler.read(job.input());
    job.problems = report.problems().to_vec();
    if job.problems.iter().map(|problem| problem.severity()).max() == Some(Severity::Failed) {
        report = compiler.assertions(false).read(job.input());
    }
    let stages = |block: &Block| block.stage_list(epsilon).iter().map(|stage| stage.name()).collect::<Value>();
    Ok(report.blocks()?.iter().map(|block| json!({ "name": block.name(), "stages": stages(block) })).collect())
}

/// Triples of a start, an end and a kind. The offsets count UTF-16 units, as JavaScript does.
pub fn highlight(job: &mut Job) -> Outcome {
    let text = job.text()?;
    let (mut bytes, mut units) = (0, 0);
    let mut advance = |to: usize| {
        units += text[bytes..to].encode_utf16().count();
        bytes = to;
        units
    };
    let triple = |(piece, kind): (std::ops::Range<usize>, fsac::text::Highlight)| {
        json!([advance(piece.start), advance(piece.end), kind.name()])
    };
    Ok(highlights(text).into_iter().map(triple).collect())
}

pub fn format(job: &mut Job) -> Outcome {
    Ok(job.bare_compiler().format_spec(job.input())?.after().into())
}

/// A file as text to edit: a word list as its words, and another tool's automaton as a spec. A spec stays as it is.
pub fn open(job: &mut Job) -> Outcome {
    let compiler = job.compiler()?.assertions(false);
    job.finish_settings()?;
    let blocks = compiler.read(job.input()).blocks()?;
    let block = &blocks[0];
    let (from, text) = match block.format() {
        Format::Fsa => (Format::Fsa, compiler.format_spec(job.input())?.before().to_owned()),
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
        job.problems.extend_from_slice(block.warnings());
    }
    Ok(json!({ "text": text, "from": from.name(), "format": block.format().name() }))
}

/// The spec with `state` pinned at the point `to` of its figure, and the others where they are. Without
/// a state, the spec with none of this stage's pins.
pub fn place(job: &mut Job) -> Outcome {
    let (moved, to): (Option<String>, Option<Vec<f64>>) = (job.settings.take("state")?, job.settings.take("to")?);
    let options = job.settings.figure()?;
    let automaton = job.automaton()?;
    let (Some(moved), Some(&[x, y])) = (moved, to.as_deref()) else {
        let freed: Vec<_> = automaton.states().map(|state| (state.name, None)).collect();
        return Ok(automaton.place(job.text()?, &freed)?.into());
    };
    let figure = automaton.draw(&options)?;
    let pins = figure
        .states()
        .map(|state| (state.name, Some(if state.name == moved { figure.pin_at((x, y)) } else { state.pin })));
    Ok(automaton.place(job.text()?, &pins.collect::<Vec<_>>())?.into())
}
