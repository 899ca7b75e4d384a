//! The alphabet, the ids, and a type per stage. No I/O.

mod alphabet;
#[cfg(feature = "spec")]
mod choice;
mod classes;
mod dfa;
mod ids;
mod limits;
pub mod monitor;
#[cfg(feature = "spec")]
mod nfa;
mod register;
mod rows;
pub mod show;
mod strings;
pub mod unicode;

pub use alphabet::{Alphabet, SEPARATORS, Unsplittable};
#[cfg(feature = "spec")]
pub use choice::Choice;
#[cfg(feature = "spec")]
pub(crate) use choice::{Sealed, choices};
pub use classes::Classes;
pub use dfa::{Dfa, Transition};
#[cfg(feature = "spec")]
pub use ids::StateId;
pub use ids::{Class, DfaState, NfaState, Symbol};
pub use limits::{Cost, Limit, Limits, Stopped};
#[cfg(feature = "spec")]
pub use nfa::{Edge, EpsilonNfa, Graph, Label, Nfa, SourceNfa};
pub use register::Register;
pub use rows::Rows;
#[cfg(feature = "spec")]
pub use strings::natural_order;
pub use strings::{Interner, Strings};
