//! Generates the playground's types from those of the replies, and tests that the stored file is up to date.

use std::collections::BTreeMap;
use std::fs;

use ts_rs::{Config, TS, TypeVisitor};

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../web/src/compiler/types.ts");

/// The TypeScript of the replies seen so far.
#[derive(Default)]
pub struct Declarations {
    config: Config,
    /// The declaration of each type, by its name.
    types: BTreeMap<String, String>,
    /// The members of the interface `Actions`.
    actions: String,
}

impl Declarations {
    /// Declares `T`, the value of the reply to the action `name`, and every type within it.
    pub fn add_action<T: TS + 'static>(&mut self, name: &str) {
        self.actions += &format!("  \"{name}\": {};\n", T::name(&self.config));
        self.visit::<T>();
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Only a type with a name of its own has a path.
        let declaration =
            || format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.config).replace(" \n", "\n"));
        if T::output_path().is_none() || self.types.insert(T::ident(&self.config), declaration()).is_none() {
            T::visit_generics(self);
            T::visit_dependencies(self);
        }
    }
}

#[test]
fn the_playground_has_the_types_of_the_replies() {
    let mut declarations = Declarations::default();
    crate::declare_actions(&mut declarations);
    fsac::typescript::visit_json_types(&mut declarations);
    let text = format!(
        "// Generated from the Rust types by `INSTA_UPDATE=always cargo test --package fsac-wasm`.\n\n{}\n\
         export interface Actions {{\n{}}}\n\nexport type Action = keyof Actions;\n",
        Vec::from_iter(declarations.types.into_values()).join("\n"),
        declarations.actions
    );
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        fs::write(FILE, &text).unwrap();
    }
    assert!(fs::read_to_string(FILE).unwrap() == text, "{FILE} is out of date; its first line says how to write it");
}
