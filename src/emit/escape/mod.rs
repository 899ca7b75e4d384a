//! Escapes users' text for each markup language, so that it is shown as typed and never read as markup.

mod latex;
mod markdown;
mod xml;

pub use latex::{latex, latex_scripted, latex_warning};
pub use markdown::markdown;
pub use xml::{html_scripted, xml};
