//! The lessons on automata with states and edges.

pub mod determinize;
mod epsilon;
pub mod equivalence;
pub mod minimize;
pub mod nerode;
pub mod nfa_to_minimal;
mod pairs;
pub mod product;
pub mod pumping;
mod refinement;
pub mod search;
mod set_moves;
pub mod sets;
mod subsets;
pub mod tarjan;
pub mod task;
