//! A compiler for finite automata.

mod emit;
mod figure;
