//! Prints a line for each public item in the rustdoc JSON file that the first argument names.

use std::collections::BTreeSet;

/// Traits that the compiler implements, but that no program can name on stable Rust.
const UNSTABLE_TRAITS: [&str; 3] = ["marker::Freeze", "marker::UnsafeUnpin", "marker::StructuralPartialEq"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let json = std::env::args().nth(1).ok_or("usage: api-list RUSTDOC.json")?;
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    let lines: BTreeSet<String> = api.items().map(ToString::to_string).collect();
    for line in lines.iter().filter(|line| !UNSTABLE_TRAITS.iter().any(|name| line.contains(name))) {
        println!("{line}");
    }
    Ok(())
}
