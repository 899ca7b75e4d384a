//! A small worker pool. It shares jobs between the calling thread and a few others, each of which accumulates
//! results in a worker of its own.

use std::sync::mpsc::{Receiver, SyncSender, TrySendError, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

/// The state of one thread, and what it does with a job.
pub trait Worker: Send + 'static {
    type Job: Send + 'static;

    fn work(&mut self, job: Self::Job);
}

/// Workers that take jobs from a short queue. The calling thread does a job itself whenever the queue is full, so
/// jobs never pile up in memory.
pub struct WorkerPool<W: Worker> {
    /// The worker of the calling thread.
    own: W,
    /// The other workers. A thread only borrows its worker, so that none is lost if a thread fails to start.
    other_workers: Vec<Arc<Mutex<W>>>,
    threads: Vec<JoinHandle<()>>,
    sender: SyncSender<W::Job>,
    queue: Arc<Mutex<Receiver<W::Job>>>,
}

impl<W: Worker> WorkerPool<W> {
    /// A pool in which the calling thread does all jobs, until others are [added](Self::hire).
    pub fn new(own: W) -> Self {
        // A longer queue would hold more jobs in memory; a shorter one would leave threads waiting for the caller.
        let (sender, queue) = sync_channel(3);
        Self { own, other_workers: Vec::new(), threads: Vec::new(), sender, queue: Arc::new(Mutex::new(queue)) }
    }

    /// Starts a thread for `worker`. If the system refuses the thread, the worker gets no jobs.
    pub fn spawn(&mut self, worker: W) {
        self.spawn_with(std::thread::Builder::new(), worker);
    }

    fn spawn_with(&mut self, thread: std::thread::Builder, worker: W) {
        let (queue, worker) = (self.queue.clone(), Arc::new(Mutex::new(worker)));
        self.other_workers.push(worker.clone());
        self.threads.extend(thread.spawn(move || {
            let Ok(mut worker) = worker.lock() else { return };
            while let Some(job) = next_job(&queue) {
                worker.work(job);
            }
        }));
    }

    /// Queues `job` for another thread, or does it at once if there is none or the queue is full.
    pub fn submit(&mut self, job: W::Job) {
        if self.threads.is_empty() {
            self.own.work(job);
        } else if let Err(TrySendError::Full(job) | TrySendError::Disconnected(job)) = self.sender.try_send(job) {
            self.own.work(job);
        }
    }

    /// Completes all jobs and returns the workers, that of the calling thread first.
    pub fn finish(self) -> Vec<W> {
        let Self { mut own, other_workers, threads, sender, queue } = self;
        drop(sender);
        while let Some(job) = next_job(&queue) {
            own.work(job);
        }
        for thread in threads {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
        // The threads have ended without a panic, so no worker is still shared and no lock is poisoned.
        let others = other_workers.into_iter().filter_map(|worker| Arc::into_inner(worker)?.into_inner().ok());
        [own].into_iter().chain(others).collect()
    }
}

/// Waits for a job. `None` once the queue is empty and closed.
fn next_job<Job>(queue: &Mutex<Receiver<Job>>) -> Option<Job> {
    queue.lock().ok()?.recv().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Worker for u32 {
        type Job = u32;

        fn work(&mut self, job: u32) {
            *self += job;
        }
    }

    #[test]
    fn a_thread_that_cannot_start_loses_neither_its_worker_nor_a_job() {
        let mut pool = WorkerPool::new(0);
        pool.spawn_with(std::thread::Builder::new().stack_size(usize::MAX / 2), 1000);
        for job in 1..=10 {
            pool.submit(job);
        }
        assert_eq!(pool.finish(), [55, 1000]);
    }
}
