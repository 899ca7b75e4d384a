//! The quotient automaton: each class of equivalent states becomes one state.

use super::Completeness;
use super::refinement::Partition;
use crate::automaton::Dfa;

/// The class from which no word is accepted, if there is one. It is not final, and no transition leaves it.
pub fn dead_class(dfa: &Dfa, partition: &Partition) -> Option<usize> {
    partition.classes.iter().position(|members| {
        let stays = |to| partition.class_of(to) == partition.class_of(members[0]);
        !dfa.is_final(members[0]) && dfa.row(members[0]).iter().all(|transition| stays(transition.to))
    })
}

/// The minimal DFA, numbered breadth first, and the class that each of its states stands for. `dfa` must be complete.
/// A partial result leaves the dead class out.
pub fn merge(dfa: &Dfa, partition: &Partition, completeness: Completeness) -> (Dfa, Vec<usize>) {
    let dead = dead_class(dfa, partition).filter(|_| completeness == Completeness::Partial);
    let mut classes = Vec::new();
    let start = partition.class_of(dfa.start()) as u32;
    let (finals, rows) = Dfa::breadth_first(partition.classes.len(), start, |class, row| {
        classes.push(class as usize);
        // Any member will do, since they all agree.
        let member = partition.classes[class as usize][0];
        for transition in dfa.row(member) {
            let target = partition.class_of(transition.to);
            if Some(target) != dead {
                row.push((transition.class, target as u32));
            }
        }
        dfa.is_final(member)
    });
    (dfa.with_states(finals, rows), classes)
}
