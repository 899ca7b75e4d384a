//! Stores the edges of the suffix automaton's states. Most states have one or two edges, which lie within the
//! state. A state with more has a small hash table with linear probing, and all those tables share one vector.

use super::keys::Key;

/// An edge: its key and the number of its target state.
type Slot = (Key, u32);

/// An unused slot. No key is that large.
const VACANT: Slot = (Key(u32::MAX), 0);
/// The number of edges that fit within a state, which then takes half a cache line.
const INLINE_EDGES: usize = 2;

/// The part of a state's edges that is stored within the state. It is read and changed through [`EdgeTables`].
#[derive(Clone, Copy, Debug)]
pub struct Edges {
    count: u32,
    /// The edges, as long as they fit. After that, the target of the first slot is the index at which their table
    /// starts.
    slots: [Slot; INLINE_EDGES],
}

impl Edges {
    pub const NONE: Self = Self { count: 0, slots: [VACANT; INLINE_EDGES] };

    /// The range of their hash table within [`EdgeTables`], if they have one.
    #[inline]
    fn table(&self) -> Option<std::ops::Range<usize>> {
        let start = self.slots[0].1 as usize;
        (self.count as usize > INLINE_EDGES).then(|| start..start + capacity(self.count as usize))
    }
}

/// The number of slots for `count` edges, a power of two. A table that fits a cache line may fill up; a larger one
/// keeps a fifth or more free, so that probes stay short.
#[inline]
fn capacity(count: usize) -> usize {
    if count <= 8 { count } else { count + count / 4 }.next_power_of_two().max(INLINE_EDGES)
}

/// The index of the slot that holds `key` or would take it. If the table is full and lacks the key, it is that of
/// some other key.
#[inline]
fn probe(slots: &[Slot], key: Key) -> usize {
    // Fibonacci hashing: the product is read as a fraction of 2³², and scaled to the table.
    let mut at = ((u64::from(key.0.wrapping_mul(0x9E37_79B9)) * slots.len() as u64) >> 32) as usize;
    for _ in 1..slots.len() {
        if slots[at].0 == key || slots[at] == VACANT {
            break;
        }
        at = (at + 1) & (slots.len() - 1);
    }
    at
}

/// The hash tables of all states, one after another. The space of a table that is outgrown is not reused.
#[derive(Clone, Debug, Default)]
pub struct EdgeTables(Vec<Slot>);

impl EdgeTables {
    #[inline]
    fn slots<'a>(&'a self, edges: &'a Edges) -> &'a [Slot] {
        edges.table().map_or(&edges.slots, |table| &self.0[table])
    }

    #[inline]
    fn slot_for<'a>(&'a mut self, edges: &'a mut Edges, key: Key) -> &'a mut Slot {
        let slots = edges.table().map_or(&mut edges.slots[..], |table| &mut self.0[table]);
        &mut slots[probe(slots, key)]
    }

    /// The target of the edge on `key`.
    #[inline]
    pub fn get(&self, edges: &Edges, key: Key) -> Option<u32> {
        let slots = self.slots(edges);
        let (found, target) = slots[probe(slots, key)];
        (found == key).then_some(target)
    }

    /// All of a state's edges, in no particular order.
    pub fn all<'a>(&'a self, edges: &'a Edges) -> impl Iterator<Item = Slot> {
        self.slots(edges).iter().copied().filter(|&slot| slot != VACANT)
    }

    /// Adds an edge, and moves the edges to a larger table if necessary. There must be no edge on `key` yet.
    #[inline]
    pub fn add(&mut self, edges: &mut Edges, key: Key, target: u32) {
        let old = *edges;
        edges.count += 1;
        if capacity(edges.count as usize) > capacity(old.count as usize) {
            edges.slots[0].1 = self.0.len() as u32;
            self.0.resize(self.0.len() + capacity(edges.count as usize), VACANT);
            for position in 0..self.slots(&old).len() {
                let slot = self.slots(&old)[position];
                if slot != VACANT {
                    *self.slot_for(edges, slot.0) = slot;
                }
            }
        }
        *self.slot_for(edges, key) = (key, target);
    }

    /// Redirects the edge on `key` to `new` if it leads to `old`, and returns whether it did.
    #[inline]
    pub fn redirect(&mut self, edges: &mut Edges, key: Key, old: u32, new: u32) -> bool {
        let slot = self.slot_for(edges, key);
        let leads_to_old = *slot == (key, old);
        if leads_to_old {
            slot.1 = new;
        }
        leads_to_old
    }

    /// A copy of `edges` with a table of its own, for the clone of a state.
    pub fn copy(&mut self, edges: &Edges) -> Edges {
        let mut copy = *edges;
        if let Some(table) = edges.table() {
            copy.slots[0].1 = self.0.len() as u32;
            self.0.extend_from_within(table);
        }
        copy
    }
}
