//! Lists the language files, so that a new language is one text file and no Rust.

use std::path::Path;
use std::{env, fs, io};

const FOLDER: &str = "src/language";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut values = Vec::new();
    for entry in fs::read_dir(FOLDER)? {
        let file_name = entry?.file_name().to_string_lossy().into_owned();
        let Some(code) = file_name.strip_suffix(".txt") else { continue };
        let text = fs::read_to_string(Path::new(FOLDER).join(&file_name))?;
        let names = text.lines().next().and_then(|line| line.strip_prefix("# language: ")?.split_once(", "));
        let (english_name, own_name) = names.ok_or_else(|| {
            io::Error::other(format!("{file_name} must begin with a line like `# language: German, Deutsch`"))
        })?;
        values.push((code != "en", format!("#[doc = {own_name:?}] {english_name} = {code:?},")));
    }
    // English comes first in menus.
    values.sort();
    let values: String = values.into_iter().map(|(_, value)| value).collect();
    let out_dir = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out_dir).join("languages.rs"), format!("languages! {{ {values} }}"))
}
