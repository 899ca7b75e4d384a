//! Processes the bundles of a set of states one page at a time, since class sets can be combined only within a page.

use super::{Bundle, BundledAutomaton, ClassPage, ClassesByState, StateIndex};

/// Reusable space for a bucket sort of bundles by page.
///
/// Call [`Self::load`], and then [`Self::next_page`] until it returns `None`. Pass the same map to both, and clear it
/// after each page.
pub struct PageBuckets<S> {
    /// One bucket per page. All are empty between two uses.
    buckets: Vec<Vec<Bundle<S>>>,
    /// The pages that were loaded but not yet returned, in descending order so that the lowest is popped first.
    pending_pages: Vec<ClassPage>,
}

impl<S: StateIndex> PageBuckets<S> {
    pub fn new(automaton: &BundledAutomaton<S>) -> Self {
        Self {
            buckets: vec![Vec::new(); automaton.classes.len().div_ceil(ClassPage::CLASSES)],
            pending_pages: Vec::new(),
        }
    }

    /// Sorts the bundles of `rows` into the buckets, and returns how many there were.
    #[inline]
    pub fn load<'a>(&mut self, rows: impl Iterator<Item = &'a [Bundle<S>]>, reached: &mut ClassesByState<S>) -> usize {
        let mut count = 0;
        // With a single page there is nothing to sort, so the bundles go straight into the map.
        if self.buckets.len() == 1 {
            self.pending_pages.push(ClassPage::default());
            for row in rows {
                count += row.len();
                reached.add_all(row);
            }
            return count;
        }
        for bundle in rows.flatten() {
            let bucket = &mut self.buckets[bundle.page.index()];
            if bucket.is_empty() {
                self.pending_pages.push(bundle.page);
            }
            bucket.push(*bundle);
            count += 1;
        }
        self.pending_pages.sort_unstable_by(|a, b| b.cmp(a));
        count
    }

    /// Returns the lowest page that is left, after which `reached` holds the bundles of that page.
    #[inline]
    pub fn next_page(&mut self, reached: &mut ClassesByState<S>) -> Option<ClassPage> {
        let page = self.pending_pages.pop()?;
        let bucket = &mut self.buckets[page.index()];
        if !bucket.is_empty() {
            reached.add_all(bucket);
            bucket.clear();
        }
        Some(page)
    }
}
