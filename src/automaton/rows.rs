//! A list of lists in two flat arrays (compressed sparse rows). Adjacency lists are stored this way, so that a million
//! states take two allocations.

use std::ops::Index;

/// A list of rows, each a slice of `T`. Rows are appended one at a time, either whole or item by item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<T> {
    /// Row `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T> Rows<T> {
    pub fn with_capacity(rows: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(rows + 1);
        bounds.push(0);
        Self { bounds, items: Vec::with_capacity(items) }
    }

    /// The number of complete rows.
    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all rows, in order.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn clear(&mut self) {
        self.bounds.truncate(1);
        self.items.clear();
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Appends an item to the row that is being built.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// Ends the row that is being built. It holds the items pushed since the previous row ended.
    #[inline]
    pub fn end_row(&mut self) {
        self.bounds.push(self.items.len() as u32);
    }

    #[inline]
    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.end_row();
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.items[self.bounds[row] as usize..self.bounds[row + 1] as usize]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.bounds.windows(2).map(|pair| &self.items[pair[0] as usize..pair[1] as usize])
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Distributes `(row, item)` pairs over `rows` rows with a counting sort, which iterates over `pairs` twice. The
    /// items of each row keep their order.
    pub fn group(rows: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // Counting at `row + 2` makes the prefix sums leave the start of each row at `row + 1`. That entry serves as
        // the row's write position, and so ends up as the row's end, which is what belongs there.
        let mut bounds = vec![0u32; rows + 2];
        pairs.clone().for_each(|(row, _)| bounds[row + 2] += 1);
        for row in 2..bounds.len() {
            bounds[row] += bounds[row - 1];
        }
        let mut items = vec![T::default(); bounds[rows + 1] as usize];
        pairs.for_each(|(row, item)| {
            items[bounds[row + 1] as usize] = item;
            bounds[row + 1] += 1;
        });
        bounds.pop();
        Self { bounds, items }
    }
}

impl<T> Rows<T> {
    /// Treats the rows as adjacency lists, in which `target` gives the row that an item points to. Returns for each row
    /// whether it is one of the `seeds` or can be reached from one.
    pub fn reachable_from(&self, seeds: impl IntoIterator<Item = usize>, target: impl Fn(&T) -> usize) -> Vec<bool> {
        let mut reached = vec![false; self.len()];
        let mut stack: Vec<usize> = seeds.into_iter().collect();
        stack.iter().for_each(|&seed| reached[seed] = true);
        while let Some(row) = stack.pop() {
            for next in self[row].iter().map(&target) {
                if !std::mem::replace(&mut reached[next], true) {
                    stack.push(next);
                }
            }
        }
        reached
    }

    /// Treats the rows as adjacency lists, in which `target` gives the row that an item points to. Returns the rows
    /// that `roots` reach in depth-first post-order: a row comes after its successors, unless they are on a cycle with
    /// it.
    pub fn post_order(&self, roots: impl IntoIterator<Item = usize>, target: impl Fn(&T) -> usize) -> Vec<usize> {
        let mut seen = vec![false; self.len()];
        let (mut order, mut stack) = (Vec::new(), Vec::new());
        let mut enter = |row: usize| (!std::mem::replace(&mut seen[row], true)).then(|| (row, self[row].iter()));
        for root in roots {
            stack.extend(enter(root));
            while let Some((row, items)) = stack.last_mut() {
                match items.find_map(|item| enter(target(item))) {
                    Some(below) => stack.push(below),
                    None => {
                        order.push(*row);
                        stack.pop();
                    }
                }
            }
        }
        order
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.bounds[row] as usize..self.bounds[row + 1] as usize]
    }
}
