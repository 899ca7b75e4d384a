//! `fsac.Words`, the iterator over the words of an automaton or a table.

use std::sync::{Arc, Mutex, PoisonError};

use fsac::{Block, Error, Table, WordOptions};
use pyo3::prelude::*;

use crate::work;

/// What the words come from. The iterator keeps it alive.
pub enum Source {
    Block(Block),
    Table(Arc<Table<'static>>),
}

/// The words that are yet to be fetched.
type Remaining<'a> = Box<dyn Iterator<Item = Result<String, Error>> + Send + 'a>;

self_cell::self_cell! {
    struct Listing {
        owner: Source,
        #[covariant]
        dependent: Remaining,
    }
}

/// An iterator over words, which may never end.
#[pyclass(module = "fsac", frozen)]
pub struct Words(Mutex<Batches>);

/// Fetches words from the library a batch at a time.
struct Batches {
    listing: Listing,
    /// The words that are fetched but not yet given out, the next one last.
    ready: Vec<Result<String, Error>>,
    /// Of the next batch. It doubles, so that the first word comes at once and later ones share the cost of releasing
    /// the GIL.
    size: usize,
}

impl Words {
    pub fn new(py: Python, source: Source, options: &WordOptions) -> PyResult<Self> {
        let listing = work::run(py, || {
            Listing::try_new(source, |source| {
                Ok(match source {
                    Source::Block(block) => Box::new(block.words(options)?) as Remaining,
                    Source::Table(table) => Box::new(table.search(options)?.map(|found| Ok(found?.word))),
                })
            })
        })?;
        Ok(Self(Mutex::new(Batches { listing, ready: Vec::new(), size: 1 })))
    }

    pub fn next(&self, py: Python) -> PyResult<Option<String>> {
        const LARGEST_BATCH: usize = 256;
        if let Some(Ok(word)) = self.0.try_lock().ok().and_then(|mut batches| batches.ready.pop_if(|next| next.is_ok()))
        {
            return Ok(Some(word));
        }
        // `list()` would not look for signals by itself.
        py.check_signals()?;
        // The lock is awaited without the GIL, which its holder may need to look for signals.
        work::run(py, || {
            let Batches { listing, ready, size } = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
            if ready.is_empty() {
                listing.with_dependent_mut(|_, words| ready.extend(words.take(*size)));
                ready.reverse();
                *size = LARGEST_BATCH.min(2 * *size);
            }
            ready.pop().transpose()
        })
    }
}

#[pymethods]
impl Words {
    fn __iter__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __next__(&self, py: Python) -> PyResult<Option<String>> {
        self.next(py)
    }
}
