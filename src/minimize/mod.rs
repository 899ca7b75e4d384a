//! DFA minimization by partition refinement (Hopcroft, 1971), in O(m log n) for n states and m transitions.
//!
//! The states start in two blocks, final and not final. A block from the worklist, the splitter, then splits all blocks
//! by all symbol classes at once: two states are separated if different sets of classes lead them into the splitter.
//! Equivalent states are never separated, and once the worklist is empty, all others have been.
//!
//! The DFA may be partial. Putting every initial block on the worklist, where Hopcroft leaves one out, accounts for the
//! missing transitions, so no trap state is needed (Valmari and Lehtinen, 2008).

mod partition;

use self::partition::{BlockId, Partition};
use crate::automaton::bundles::{BundledAutomaton, ClassesByState, PageBuckets};
use crate::automaton::{Dfa, DfaState};

/// The minimal DFA without a trap state, numbered breadth first in alphabet order. The result is canonical: it depends
/// only on the language and the alphabet.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_bundled(&BundledAutomaton::from_dfa(dfa))
}

/// As [`minimize`], for a DFA that is already bundled.
pub fn minimize_bundled(dfa: &BundledAutomaton<DfaState>) -> Dfa {
    let partition = equivalent_states(dfa);
    dfa.to_dfa(|state| partition.representative(state))
}

/// The minimal DFA in bundled form, for use in a further construction. Its numbering is not canonical.
pub fn minimize_keeping_bundles(dfa: &BundledAutomaton<DfaState>) -> BundledAutomaton<DfaState> {
    let partition = equivalent_states(dfa);
    let start = dfa.starts[0];
    if partition.representative(start).is_none() {
        // The language is empty, but a DFA needs a start state.
        return dfa.with_states(vec![DfaState(0)], vec![false], crate::automaton::Rows::group(1, std::iter::empty()));
    }
    dfa.quotient(|state| partition.representative(state))
}

/// Partitions the states into blocks that accept the same words. States that accept no word are in no block.
fn equivalent_states(dfa: &BundledAutomaton<DfaState>) -> Partition<DfaState> {
    let incoming = dfa.incoming::<DfaState>();
    let live = incoming.reachable_from(dfa.final_states().map(DfaState::index), |bundle| bundle.state.index());
    let mut partition = Partition::new(dfa.state_count(), dfa.states().filter(|state| live[state.index()]).collect());
    partition.refine(&dfa.final_states().collect::<Vec<_>>(), |_| ());

    // When a block is split, its largest piece keeps the block's number, and with it the block's place on the worklist
    // if it has one. So queueing just the new blocks is Hopcroft's rule of skipping the largest piece.
    let mut splitters: Vec<BlockId> = partition.blocks_from(0).collect();
    let (mut buckets, mut sources) = (PageBuckets::new(dfa), ClassesByState::new(dfa.state_count()));
    while let Some(splitter) = splitters.pop().filter(|_| !partition.is_discrete()) {
        let old_block_count = partition.len();
        // Find for each state the classes that lead it into the splitter, and refine by those, one page at a time.
        buckets.load(partition.members(splitter).iter().map(|state| &incoming[state.index()]), &mut sources);
        while buckets.next_page(&mut sources).is_some() {
            partition.refine(sources.states(), |state| sources.get(state));
            sources.clear();
        }
        splitters.extend(partition.blocks_from(old_block_count));
    }
    partition
}
