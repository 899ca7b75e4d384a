//! Takes the bundles of several states page by page, since class sets combine only within a page.

use super::{Bundle, Bundled, Page, Reached, State};

/// A bucket per page, so that no bundles are compared. All are empty between two uses.
pub struct Pager<S> {
    buckets: Vec<Vec<Bundle<S>>>,
    /// The pages that are still to come, last first.
    waiting: Vec<Page>,
}

impl<S: State> Pager<S> {
    pub fn new(automaton: &Bundled<S>) -> Self {
        Self { buckets: vec![Vec::new(); automaton.classes.len().div_ceil(Page::CLASSES)], waiting: Vec::new() }
    }

    /// Takes in `rows`, and gives the number of their bundles. The caller then calls [`Self::next`]
    /// to the end, and clears `reached` after each page. With one page, the buckets are passed by.
    #[inline]
    pub fn load<'a>(&mut self, rows: impl Iterator<Item = &'a [Bundle<S>]>, reached: &mut Reached<S>) -> usize {
        let mut count = 0;
        if self.buckets.len() == 1 {
            self.waiting.push(Page::default());
            for row in rows {
                count += row.len();
                reached.add_all(row);
            }
            return count;
        }
        for bundle in rows.flatten() {
            let bucket = &mut self.buckets[bundle.page.index()];
            if bucket.is_empty() {
                self.waiting.push(bundle.page);
            }
            bucket.push(*bundle);
            count += 1;
        }
        self.waiting.sort_unstable_by(|a, b| b.cmp(a));
        count
    }

    /// The next page, ascending, whose bundles are then in `reached`.
    #[inline]
    pub fn next(&mut self, reached: &mut Reached<S>) -> Option<Page> {
        let page = self.waiting.pop()?;
        let bucket = &mut self.buckets[page.index()];
        if !bucket.is_empty() {
            reached.add_all(bucket);
            bucket.clear();
        }
        Some(page)
    }
}
