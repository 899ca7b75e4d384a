//! Drawing, beside Graphviz.

use crate::{Bench, Result};

pub fn run(_: &Bench) -> Result<()> {
    Err("figures are not built yet".into())
}
