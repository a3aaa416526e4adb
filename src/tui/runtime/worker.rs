//! A thread with one running request and one pending slot, which newer requests overwrite.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

pub struct Worker<R> {
    requests: Sender<R>,
    thread: JoinHandle<()>,
}

/// The worker's view of what is waiting for it.
pub struct Pending<R> {
    requests: Receiver<R>,
    newest: Option<R>,
}

impl<R> Pending<R> {
    /// Whether a newer request has come, so that the running one should give up.
    pub fn is_waiting(&mut self) -> bool {
        if let Some(newest) = self.requests.try_iter().last() {
            self.newest = Some(newest);
        }
        self.newest.is_some()
    }

    fn next(&mut self) -> Option<R> {
        if !self.is_waiting() {
            self.newest = self.requests.recv().ok();
            self.is_waiting();
        }
        self.newest.take()
    }
}

impl<R: Send + 'static> Worker<R> {
    pub fn spawn(mut serve: impl FnMut(R, &mut Pending<R>) + Send + 'static) -> Self {
        let (requests, receiver) = channel();
        let thread = std::thread::spawn(move || {
            let mut pending = Pending {
                requests: receiver,
                newest: None,
            };
            while let Some(request) = pending.next() {
                serve(request, &mut pending);
            }
        });
        Self { requests, thread }
    }

    pub fn submit(&self, request: R) {
        // Sending fails only after a panic, which the worker reports itself.
        let _ = self.requests.send(request);
    }

    /// Waits until the last request has been served.
    pub fn finish(self) {
        drop(self.requests);
        let _ = self.thread.join();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_newest_pending_request_is_served() {
        let (served, log) = channel();
        let (release, gate) = channel();
        let worker = Worker::spawn(move |request: u32, pending| {
            served.send(request).unwrap();
            if request == 0 {
                gate.recv().unwrap();
                assert!(pending.is_waiting());
            }
        });
        worker.submit(0);
        assert_eq!(log.recv(), Ok(0));
        (1..=100).for_each(|request| worker.submit(request));
        release.send(()).unwrap();
        worker.finish();
        assert_eq!(log.iter().collect::<Vec<_>>(), [100]);
    }
}
