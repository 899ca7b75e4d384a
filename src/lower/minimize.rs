//! Minimization by partition refinement (Hopcroft, 1971), in O(m log n) on partial DFAs.
//!
//! A block splits the others by all classes at once: two states part if the sets of classes that
//! lead them into the block differ. Starting with every block as a splitter makes up for the
//! missing transitions, so no trap is needed (Valmari and Lehtinen, 2008).

use super::bundles::{Bundle, Bundled, Masks};
use super::partition::Partition;
use crate::automaton::Dfa;

/// The minimal DFA without a trap, numbered breadth first in alphabet order.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_bundled(&Bundled::from_dfa(dfa))
}

pub fn minimize_bundled(dfa: &Bundled) -> Dfa {
    let partition = equivalent_states(dfa);
    dfa.to_dfa(|state| partition.representative(state))
}

/// Groups the states that accept the same words, and leaves out those that accept none.
fn equivalent_states(dfa: &Bundled) -> Partition {
    let incoming = dfa.reversed_edges();
    let live = incoming.reach(dfa.final_states(), |bundle| bundle.state as usize);
    let members = (0..dfa.state_count() as u32).filter(|&state| live[state as usize]).collect();
    let mut partition = Partition::new(dfa.state_count(), members);
    partition.refine(&dfa.final_states().map(|state| state as u32).collect::<Vec<_>>(), |_| 0);

    let mut splitters: Vec<usize> = (0..partition.len()).collect();
    let mut sources = Masks::new(dfa.state_count());
    let mut gathered: Vec<Bundle> = Vec::new();
    while let Some(splitter) = splitters.pop().filter(|_| !partition.is_discrete()) {
        let known = partition.len();
        let rows = partition.members(splitter).iter().map(|&state| &incoming[state as usize]);
        if dfa.has_many_pages() {
            gathered.clear();
            rows.for_each(|row| gathered.extend_from_slice(row));
            gathered.sort_unstable_by_key(|bundle| bundle.page);
            for page in gathered.chunk_by(|a, b| a.page == b.page) {
                page.iter().for_each(|bundle| sources.add(bundle.state, bundle.mask));
                refine(&mut partition, &mut sources);
            }
        } else {
            rows.flatten().for_each(|bundle| sources.add(bundle.state, bundle.mask));
            refine(&mut partition, &mut sources);
        }
        splitters.extend(known..partition.len());
    }
    partition
}

fn refine(partition: &mut Partition, sources: &mut Masks) {
    partition.refine(&sources.touched, |state| sources.of[state as usize]);
    sources.clear();
}
