//! The edges of the subword graph's states: two within the state, more in a small hash table.

use super::Key;

type Slot = (Key, u32);

const VACANT: Slot = (Key(u32::MAX), 0);
const INLINE: usize = 2;

#[derive(Clone, Copy, Debug)]
pub struct Edges {
    count: u32,
    /// The edges while they fit. After that, the first target says where their table starts.
    slots: [Slot; INLINE],
}

impl Edges {
    pub const NONE: Self = Self { count: 0, slots: [VACANT; INLINE] };

    /// Where their table lies, if they have one.
    #[inline]
    fn table(&self) -> Option<std::ops::Range<usize>> {
        let start = self.slots[0].1 as usize;
        (self.count as usize > INLINE).then(|| start..start + room(self.count as usize))
    }
}

/// Tables that fit a cache line may fill up; larger ones keep their probes short.
#[inline]
fn room(count: usize) -> usize {
    if count <= 8 { count } else { count + count / 4 }.next_power_of_two().max(INLINE)
}

/// The slot that holds `key` or would take it; any slot if the table is full without it.
#[inline]
fn probe(slots: &[Slot], key: Key) -> usize {
    // The hash is a fraction of 2³², scaled to the table.
    let mut at = ((u64::from(key.0.wrapping_mul(0x9E37_79B9)) * slots.len() as u64) >> 32) as usize;
    for _ in 1..slots.len() {
        if slots[at].0 == key || slots[at] == VACANT {
            break;
        }
        at = (at + 1) & (slots.len() - 1);
    }
    at
}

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

    #[inline]
    pub fn get(&self, edges: &Edges, key: Key) -> Option<u32> {
        let slots = self.slots(edges);
        let (found, target) = slots[probe(slots, key)];
        (found == key).then_some(target)
    }

    /// In no particular order.
    pub fn all<'a>(&'a self, edges: &'a Edges) -> impl Iterator<Item = Slot> {
        self.slots(edges).iter().copied().filter(|&slot| slot != VACANT)
    }

    /// `key` must have no edge yet.
    #[inline]
    pub fn add(&mut self, edges: &mut Edges, key: Key, target: u32) {
        let old = *edges;
        edges.count += 1;
        if room(edges.count as usize) > room(old.count as usize) {
            edges.slots[0].1 = self.0.len() as u32;
            self.0.resize(self.0.len() + room(edges.count as usize), VACANT);
            for position in 0..self.slots(&old).len() {
                let slot = self.slots(&old)[position];
                if slot != VACANT {
                    *self.slot_for(edges, slot.0) = slot;
                }
            }
        }
        *self.slot_for(edges, key) = (key, target);
    }

    /// Turns the edge on `key` to `new` if it leads to `old`, and tells whether it did.
    #[inline]
    pub fn redirect(&mut self, edges: &mut Edges, key: Key, old: u32, new: u32) -> bool {
        let slot = self.slot_for(edges, key);
        let leads_to_old = *slot == (key, old);
        if leads_to_old {
            slot.1 = new;
        }
        leads_to_old
    }

    pub fn copy(&mut self, edges: &Edges) -> Edges {
        let mut copy = *edges;
        if let Some(table) = edges.table() {
            copy.slots[0].1 = self.0.len() as u32;
            self.0.extend_from_within(table);
        }
        copy
    }
}
