//! The alphabet, the ids, and a type per stage. No I/O.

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
mod register;
mod rows;
pub mod show;
mod strings;
pub mod unicode;

pub use alphabet::{Alphabet, SEPARATORS, Unsplittable};
pub use choice::Choice;
pub(crate) use choice::{Sealed, choices};
pub use classes::Classes;
pub use determinism::{Clash, clashes};
pub use dfa::{Dfa, Transition};
pub use ids::StateId;
pub use ids::{Class, DfaState, NfaState, Symbol};
pub use limits::{Cost, Limit, Limits, Stopped};
pub use nfa::{Edge, EpsilonNfa, Graph, Label, Nfa, SourceNfa};
pub use register::Register;
pub use rows::Rows;
pub use strings::natural_order;
pub use strings::{Interner, Strings};
