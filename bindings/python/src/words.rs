//! `fsac.Words`, the iterator over the words of an automaton or a table.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError, TryLockError};

use fsac::{Block, Error, Table, WordOptions};
use pyo3::exceptions::PyValueError;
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
pub struct Words {
    batches: Mutex<Batches>,
    /// The process that used it last, by which a fork is noticed.
    process: AtomicU32,
}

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
        Ok(Self {
            batches: Mutex::new(Batches { listing, ready: Vec::new(), size: 1 }),
            process: std::process::id().into(),
        })
    }

    /// Fails if this process was forked while another thread was advancing the iterator. That thread does not exist
    /// here, so it would never finish. The caller holds the GIL, so no thread of this process has begun to wait.
    fn check_fork(&self) -> PyResult<()> {
        let process = std::process::id();
        if self.process.load(Relaxed) != process && matches!(self.batches.try_lock(), Err(TryLockError::WouldBlock)) {
            return Err(PyValueError::new_err(
                "another thread was advancing this iterator when the process was forked",
            ));
        }
        self.process.store(process, Relaxed);
        Ok(())
    }

    pub fn next(&self, py: Python) -> PyResult<Option<String>> {
        const LARGEST_BATCH: usize = 256;
        if let Some(Ok(word)) =
            self.batches.try_lock().ok().and_then(|mut batches| batches.ready.pop_if(|next| next.is_ok()))
        {
            return Ok(Some(word));
        }
        // `list()` would not look for signals by itself.
        py.check_signals()?;
        self.check_fork()?;
        // The lock is awaited without the GIL, which its holder may need to look for signals.
        work::run(py, || {
            let Batches { listing, ready, size } = &mut *self.batches.lock().unwrap_or_else(PoisonError::into_inner);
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
