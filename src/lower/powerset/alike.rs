//! Classes that behave alike from one subset.
//!
//! Two classes differ somewhere in the automaton, but seldom among the edges of a given subset. Those
//! that reach the same states from it share one successor, which is built, looked up and stored once.

use crate::automaton::bundles::ClassSet;

/// Fills `groups` with a partition of the classes in `masks`, ordered by first class, such that no
/// mask holds just a part of a group. It need not be the coarsest such partition.
#[inline]
pub fn group_alike(masks: impl Iterator<Item = ClassSet> + Clone, groups: &mut Vec<ClassSet>) {
    let used: ClassSet = masks.clone().collect();
    groups.clear();
    groups.extend((!used.is_empty()).then_some(used));
    // The classes that still share a group. A mask that holds all or none of them splits nothing.
    let mut shared = used;
    let most_groups = used.len() / 2;
    for mask in masks {
        // With this many groups, telling the rest apart costs more than their lookups.
        if groups.len() > most_groups {
            groups.clear();
            return groups.extend(used.positions().map(ClassSet::at));
        }
        if !mask.meets(shared) || mask.covers(shared) {
            continue;
        }
        for group in 0..groups.len() {
            let (inside, outside) = (groups[group] & mask, groups[group] - mask);
            if !inside.is_empty() && !outside.is_empty() {
                groups[group] = outside;
                groups.push(inside);
                shared -= [inside, outside].into_iter().filter(|part| part.is_single()).collect();
            }
        }
    }
    groups.sort_unstable_by_key(|group| group.first());
}
