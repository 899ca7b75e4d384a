//! Minimization by partition refinement (Hopcroft, 1971), in O(m log n) on partial DFAs.
//!
//! A block splits the others by all classes at once: two states part if the sets of classes that
//! lead them into the block differ. Starting with every block as a splitter makes up for the
//! missing transitions, so no trap is needed (Valmari and Lehtinen, 2008).

mod partition;

use self::partition::{Block, Partition};
use crate::automaton::bundles::{Bundled, Pager, Reached};
use crate::automaton::{Dfa, DfaState};

/// The minimal DFA without a trap, numbered breadth first in alphabet order.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_bundled(&Bundled::from_dfa(dfa))
}

pub fn minimize_bundled(dfa: &Bundled<DfaState>) -> Dfa {
    let partition = equivalent_states(dfa);
    dfa.to_dfa(|state| partition.representative(state))
}

/// The minimal DFA, still bundled, in no particular order.
pub fn minimized(dfa: &Bundled<DfaState>) -> Bundled<DfaState> {
    let partition = equivalent_states(dfa);
    let start = dfa.starts[0];
    if partition.representative(start).is_none() {
        return dfa.sibling(vec![DfaState(0)], vec![false], crate::automaton::Rows::group(1, std::iter::empty()));
    }
    dfa.quotient(|state| partition.representative(state))
}

/// Groups the states that accept the same words, and leaves out those that accept none.
fn equivalent_states(dfa: &Bundled<DfaState>) -> Partition<DfaState> {
    let incoming = dfa.incoming::<DfaState>();
    let live = incoming.reach(dfa.final_states().map(DfaState::index), |bundle| bundle.state.index());
    let mut partition = Partition::new(dfa.state_count(), dfa.states().filter(|state| live[state.index()]).collect());
    partition.refine(&dfa.final_states().collect::<Vec<_>>(), |_| ());

    // The largest piece of a block keeps its number and the others are new, so only new blocks are queued.
    let mut splitters: Vec<Block> = partition.blocks_from(0).collect();
    let (mut pager, mut sources) = (Pager::new(dfa), Reached::new(dfa.state_count()));
    while let Some(splitter) = splitters.pop().filter(|_| !partition.is_discrete()) {
        let known = partition.len();
        pager.load(partition.members(splitter).iter().map(|state| &incoming[state.index()]), &mut sources);
        while pager.next(&mut sources).is_some() {
            partition.refine(sources.states(), |state| sources.by(state));
            sources.clear();
        }
        splitters.extend(partition.blocks_from(known));
    }
    partition
}
