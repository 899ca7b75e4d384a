//! Keeps users' text plain text in each markup language.

mod latex;
mod xml;

pub use latex::latex;
pub use xml::xml;
