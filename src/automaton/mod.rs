//! The data types that the rest of fsac shares: alphabets, ids, automata and size limits. No I/O.
//!
//! Each stage has its own type of automaton: [`SourceNfa`] (any word per edge), [`EpsilonNfa`] (one symbol or ε),
//! [`Nfa`] (one symbol) and [`Dfa`]. States and symbols are 32-bit ids into flat arrays, and state names are kept
//! elsewhere. The tuned algorithms convert these types to the denser form in [`bundles`].

mod alphabet;
pub mod bundles;
mod choice;
mod classes;
mod determinism;
mod dfa;
mod ids;
mod limits;
pub mod monitor;
mod nfa;
mod once_cache;
mod pool;
mod row_interner;
mod rows;
pub mod show;
mod strings;
pub mod unicode;

pub use alphabet::{Alphabet, SEPARATORS, Unsplittable};
pub use choice::Choice;
pub(crate) use choice::{Sealed, choices};
pub use classes::SymbolClasses;
pub use determinism::{Nondeterminism, find_nondeterminism};
pub use dfa::{ClassTransition, Dfa};
pub use ids::StateId;
pub use ids::{DfaState, NfaState, Symbol, SymbolClass};
pub use limits::{Cost, Limit, Limits, Stopped};
pub use nfa::{Edge, EpsilonNfa, Nfa, NfaGraph, SourceLabel, SourceNfa};
pub use once_cache::OnceCache;
pub use pool::Pool;
pub use row_interner::RowInterner;
pub use rows::Rows;
pub use strings::natural_order;
pub use strings::{Interner, Strings};
