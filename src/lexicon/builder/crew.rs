//! Shares jobs between the calling thread and a few others, each with a state of its own.

use std::sync::mpsc::{Receiver, SyncSender, TrySendError, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

pub trait Worker: Send + 'static {
    type Job: Send + 'static;

    fn work(&mut self, job: Self::Job);
}

/// The caller does a job itself whenever the others are busy, so jobs never pile up in memory.
pub struct Crew<W: Worker> {
    own: W,
    threads: Vec<JoinHandle<W>>,
    sender: SyncSender<W::Job>,
    queue: Arc<Mutex<Receiver<W::Job>>>,
}

impl<W: Worker> Crew<W> {
    pub fn new(own: W) -> Self {
        let (sender, queue) = sync_channel(3);
        Self { own, threads: Vec::new(), sender, queue: Arc::new(Mutex::new(queue)) }
    }

    /// Gives `worker` a thread.
    pub fn hire(&mut self, mut worker: W) {
        let queue = self.queue.clone();
        self.threads.push(std::thread::spawn(move || {
            while let Some(job) = next(&queue) {
                worker.work(job);
            }
            worker
        }));
    }

    pub fn submit(&mut self, job: W::Job) {
        if self.threads.is_empty() {
            self.own.work(job);
        } else if let Err(TrySendError::Full(job) | TrySendError::Disconnected(job)) = self.sender.try_send(job) {
            self.own.work(job);
        }
    }

    /// Waits for all jobs. The caller's worker comes first.
    pub fn finish(self) -> Vec<W> {
        let Self { mut own, threads, sender, queue } = self;
        drop(sender);
        while let Some(job) = next(&queue) {
            own.work(job);
        }
        let others =
            threads.into_iter().map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        [own].into_iter().chain(others).collect()
    }
}

fn next<Job>(queue: &Mutex<Receiver<Job>>) -> Option<Job> {
    queue.lock().ok()?.recv().ok()
}
