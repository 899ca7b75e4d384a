//! Values with scratch space, of which each thread that works at the same time needs its own.

use std::sync::{Mutex, MutexGuard};

use super::OnceCache;

/// A list of values that grows to the number of threads that use it at once. No thread waits for a lock, since after a
/// fork its holder may not exist.
pub struct Pool<T>(OnceCache<(Mutex<T>, Self)>);

impl<T> Pool<T> {
    /// The first value that is not in use. If there is none, `make` gives another.
    pub fn take<E>(&self, make: impl Fn() -> Result<T, E>) -> Result<MutexGuard<'_, T>, E> {
        let mut pool = self;
        loop {
            let (first, rest) = pool.0.get_or_try_init(|| Ok((Mutex::new(make()?), Self::default())))?;
            if let Ok(value) = first.try_lock() {
                return Ok(value);
            }
            pool = rest;
        }
    }
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(OnceCache::new())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_reused_unless_it_is_held() {
        let pool = Pool::default();
        let take = |fresh: u8| pool.take(|| Ok::<_, ()>(fresh)).unwrap();
        assert_eq!(*take(1), 1);
        std::mem::forget(take(2));
        assert_eq!(*take(3), 3);
        assert_eq!(*take(4), 3);
    }
}
