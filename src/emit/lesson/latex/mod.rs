//! Lessons as LaTeX for pdflatex. They need no package beyond LaTeX's base, TikZ and the recommended set.
//! `preamble.tex` and `slides.tex` define the macros that the output uses.

pub mod article;
mod parts;
pub mod slides;
