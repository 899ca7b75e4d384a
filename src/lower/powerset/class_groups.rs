//! Groups the symbol classes that lead from one subset to the same successor.
//!
//! Any two classes differ somewhere in the automaton, but seldom on the edges that leave a given subset. The classes of
//! a group share one successor, which is built, looked up and stored only once.

use crate::automaton::bundles::ClassSet;

/// `masks` has, for each target state, the classes that lead to it. Fills `groups` with a partition of all those
/// classes in which each mask is a union of groups, so that the classes of a group lead to the same targets.
///
/// The groups are ordered by their first class. The partition may be finer than necessary, so two groups may still have
/// the same successor.
#[inline]
pub fn group_classes(masks: impl Iterator<Item = ClassSet> + Clone, groups: &mut Vec<ClassSet>) {
    let used: ClassSet = masks.clone().collect();
    groups.clear();
    groups.extend((!used.is_empty()).then_some(used));
    // The classes that are not yet alone in their group. A mask with all or none of them cannot split any group.
    let mut shared = used;
    let max_groups = used.len() / 2;
    for mask in masks {
        // With this many groups, refining further costs more than it saves, so give each class its own group.
        if groups.len() > max_groups {
            groups.clear();
            return groups.extend(used.positions().map(ClassSet::at));
        }
        if !mask.intersects(shared) || mask.is_superset_of(shared) {
            continue;
        }
        for group in 0..groups.len() {
            let (inside, outside) = (groups[group] & mask, groups[group] - mask);
            if !inside.is_empty() && !outside.is_empty() {
                groups[group] = outside;
                groups.push(inside);
                shared -= [inside, outside].into_iter().filter(|part| part.is_singleton()).collect();
            }
        }
    }
    groups.sort_unstable_by_key(|group| group.first());
}
