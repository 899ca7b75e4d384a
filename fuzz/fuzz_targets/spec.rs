#![no_main]

use fsac::Input;
use fsac_fuzz::{block, compile, compiler};

// Formatting settles at once, and keeps the language.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    compile(compiler(), "input.fsa", input);
    let Ok(once) = compiler().format_spec(Input::text("input.fsa", input)) else { return };
    let twice = compiler().format_spec(Input::text("input.fsa", once.after())).unwrap();
    assert_eq!(twice.after(), once.after());
    if let Some(before) = block(&compiler(), input) {
        let after = block(&compiler(), once.after().as_bytes()).unwrap();
        assert!(!matches!(before.compare(&after), Ok(Some(_))));
    }
});
