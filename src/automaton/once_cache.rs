//! A value that is computed on first use, and that stays usable in a forked process.
//!
//! After `fork`, the child has only the thread that forked. If another thread was filling a `OnceLock` or holding a
//! `Mutex` at that moment, the child waits for it for ever. Python's `multiprocessing` forks like that, so whatever the
//! library builds lazily is kept in a [`OnceCache`].

use std::convert::Infallible;
use std::marker::PhantomData;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicPtr, AtomicU32};
use std::time::Duration;
use std::{fmt, ptr};

/// As `OnceLock`, but a thread only ever waits for a thread of its own process.
///
/// The value is published by one atomic write of a pointer, so a fork finds the cache either empty or full. Filling a
/// `OnceLock` with a finished value would still take two writes, with a fork possible between them.
pub struct OnceCache<T> {
    /// Null, or from `Box::into_raw`. Once it is set, it stays until the cache is dropped.
    value: AtomicPtr<T>,
    /// The process in which a thread is computing the value, or 0.
    computing_process: AtomicU32,
    /// Gives the cache the ownership of a `T`, and the conditions under which a `OnceLock` is `Send` and `Sync`.
    owns: PhantomData<OnceLock<T>>,
}

impl<T> OnceCache<T> {
    pub const fn new() -> Self {
        Self { value: AtomicPtr::new(ptr::null_mut()), computing_process: AtomicU32::new(0), owns: PhantomData }
    }

    #[inline]
    #[allow(unsafe_code)]
    pub fn get(&self) -> Option<&T> {
        // SAFETY: a pointer that is not null is a box that lives as long as `self` and is never written to. Acquiring
        // it makes the box's contents visible.
        unsafe { self.value.load(Acquire).as_ref() }
    }

    /// The value, which `compute` gives if there is none yet. Other threads wait meanwhile, so that memory and time are
    /// spent once.
    #[inline]
    pub fn get_or_init(&self, compute: impl FnOnce() -> T) -> &T {
        self.get().unwrap_or_else(|| self.compute_or_wait(compute))
    }

    /// As [`get_or_init`](Self::get_or_init), for work that can fail or be cancelled. No thread waits, since it could
    /// not be cancelled meanwhile. Several may compute the value, and the first result is kept.
    pub fn get_or_try_init<E>(&self, compute: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        self.get().map_or_else(|| compute().map(|value| self.publish(value)), Ok)
    }

    #[cold]
    fn compute_or_wait(&self, compute: impl FnOnce() -> T) -> &T {
        /// Lets the next thread try, also after a panic.
        struct Release<'a>(&'a AtomicU32);

        impl Drop for Release<'_> {
            fn drop(&mut self) {
                self.0.store(0, std::sync::atomic::Ordering::Release);
            }
        }

        // Only Unix forks, and WebAssembly has no process ids.
        let process = if cfg!(unix) { std::process::id() } else { 1 };
        while self.computing_process.swap(process, Acquire) == process {
            std::thread::sleep(Duration::from_micros(100));
            if let Some(value) = self.get() {
                return value;
            }
        }
        let _release = Release(&self.computing_process);
        let Ok(value) = self.get_or_try_init(|| Ok::<_, Infallible>(compute()));
        value
    }

    /// Stores `value` unless there is one already, and returns the one that is stored.
    #[allow(unsafe_code)]
    fn publish(&self, value: T) -> &T {
        let boxed = Box::into_raw(Box::new(value));
        if self.value.compare_exchange(ptr::null_mut(), boxed, AcqRel, Acquire).is_err() {
            // SAFETY: the box was not published, so this is the only pointer to it.
            drop(unsafe { Box::from_raw(boxed) });
        }
        self.get().expect("a value was just published")
    }
}

impl<T> Drop for OnceCache<T> {
    #[allow(unsafe_code)]
    fn drop(&mut self) {
        let value = self.value.load(Relaxed);
        if !value.is_null() {
            // SAFETY: it is from `Box::into_raw`, and no reference outlives the cache.
            drop(unsafe { Box::from_raw(value) });
        }
    }
}

impl<T> Default for OnceCache<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<T> for OnceCache<T> {
    fn from(value: T) -> Self {
        let cache = Self::new();
        cache.publish(value);
        cache
    }
}

impl<T: Clone> Clone for OnceCache<T> {
    fn clone(&self) -> Self {
        self.get().cloned().map(Self::from).unwrap_or_default()
    }
}

impl<T: fmt::Debug> fmt::Debug for OnceCache<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.get().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Barrier};

    use super::*;

    #[test]
    fn threads_share_one_computation() {
        let (cache, runs, barrier) = (OnceCache::new(), AtomicU32::new(0), Barrier::new(4));
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| {
                    barrier.wait();
                    assert_eq!(*cache.get_or_init(|| runs.fetch_add(1, Relaxed)), 0);
                });
            }
        });
        assert_eq!(runs.into_inner(), 1);
    }

    #[test]
    fn a_computation_that_another_process_began_is_not_waited_for() {
        let cache = OnceCache::new();
        cache.computing_process.store(std::process::id() + 1, Relaxed);
        assert_eq!(*cache.get_or_init(|| 7), 7);
    }

    #[test]
    fn the_first_value_stays_and_each_is_dropped() {
        let (first, second, cache) = (Arc::new(1), Arc::new(2), OnceCache::new());
        assert_eq!(cache.get_or_try_init(|| Err(())), Err(()));
        let overtaken = || cache.get_or_try_init(|| Ok::<_, ()>(first.clone())).map(|_| second.clone());
        assert_eq!(cache.get_or_try_init(overtaken), Ok(&first));
        drop(cache);
        assert_eq!((Arc::strong_count(&first), Arc::strong_count(&second)), (1, 1));
    }
}
