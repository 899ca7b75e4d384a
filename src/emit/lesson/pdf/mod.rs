//! Lessons as PDF: A4 pages and slides. They are typeset here, so that no TeX need be installed. A *box* in this
//! folder is a [`Scene`](crate::emit::picture::Scene) that is placed on another.

pub mod paper;
pub mod slides;
mod table;
mod typesetter;
