//! The simulation preorder on NFA states, and pruning subsets by it (van Glabbeek and Ploeger, 2008).
//!
//! A state q simulates p if q is final whenever p is, and each edge p –a→ p' is matched by an edge q –a→ q' where q'
//! simulates p'. The code then says that q is *above* p, and p is *below* q. In that case q accepts every word that p
//! does, so a subset that contains q does not need p.
//!
//! [`SimulationRefinement`] computes the preorder, [`SimulationOrder`] stores the result, and [`SimulationPruner`]
//! applies it to subsets.

mod order;
mod pruner;
mod refinement;

pub use order::SimulationOrder;
pub use pruner::SimulationPruner;
pub use refinement::SimulationRefinement;
