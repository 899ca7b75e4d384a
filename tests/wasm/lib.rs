//! Work for every layer of the library. `.ci/wasm-check` runs it as WebAssembly and natively, and
//! compares the bytes.

use fsac::{Algorithm, Compiler, Emit, Error, ErrorKind, Input, LessonFormat, Stage, Table};

pub fn results() -> Result<Vec<u8>, Error> {
    let compiler = Compiler::new().files(|_| Ok("oak\nyew\n".into()));
    let block = compiler.load(Input::text("endings.fsa", include_str!("../../specs/endings.fsa")))?;
    let mut bytes = Vec::new();
    for emit in [Emit::Table, Emit::Binary, Emit::Svg, Emit::Pdf] {
        bytes.extend(block.at(Stage::Dfa)?.emit(emit)?.into_bytes());
    }
    bytes.extend(block.explain(Algorithm::Determinize)?.emit(LessonFormat::Html)?.into_bytes());
    bytes.extend(compiler.exercise(Algorithm::Minimize, 7)?.into_bytes());
    bytes.extend(compiler.compile("wood.fsa", "lexicon wood { include trees }")?.as_bytes());

    // Enough words that a machine with threads shares them out, and enough subsets that rivals portfolio.
    let words = (0..40_000u32).map(|number| number.wrapping_mul(2_654_435_761).to_string());
    bytes.extend(Table::from_words(words)?.as_bytes());
    bytes.extend(compiler.compile("late.fsa", "regex late { match [ab]* a [ab]{11} | b* }")?.as_bytes());
    let blow_up = compiler.max_states(5000).compile("huge.fsa", "regex huge { match [ab]* a [ab]{40} }");
    assert_eq!(blow_up.map_err(|error| error.kind()).err(), Some(ErrorKind::TooLarge));
    Ok(bytes)
}

/// The address of the results in the upper half, and their length in the lower.
#[cfg(target_arch = "wasm32")]
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn run() -> u64 {
    let bytes = results().unwrap().leak();
    (bytes.as_ptr() as u64) << 32 | bytes.len() as u64
}
