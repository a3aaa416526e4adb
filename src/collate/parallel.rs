//! Spreads work over the cores, with threads that last only as long as the work.

use std::sync::mpsc::sync_channel;
use std::sync::{Mutex, OnceLock};

/// Below this many items, starting a thread costs more than it saves.
const ITEMS_PER_THREAD: usize = 2048;

/// How many threads are worth starting for `items` items.
pub fn threads_for(items: usize) -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    match items / ITEMS_PER_THREAD {
        0 | 1 => 1,
        most => most.min(
            *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from)),
        ),
    }
}

/// Does all `jobs` on `threads` threads, the caller's included. Returns each thread's state.
pub fn run<J: Send, S: Default + Send>(
    threads: usize,
    jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(J, &mut S) + Sync,
) -> Vec<S> {
    let jobs = Mutex::new(jobs);
    let next = || jobs.lock().ok()?.next();
    let drain = || {
        let mut state = S::default();
        while let Some(job) = next() {
            work(job, &mut state);
        }
        state
    };
    std::thread::scope(|scope| {
        // Where no more threads can be had, the others do their share.
        let helpers: Vec<_> = (1..threads)
            .filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, drain).ok())
            .collect();
        let own = drain();
        let theirs = helpers.into_iter().map(|helper| {
            helper
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        theirs.chain([own]).collect()
    })
}

/// Does `jobs` on `threads` other threads, while `read` takes their results in the jobs' order.
/// Only a few results wait at any time, and once `read` returns no more jobs are started.
pub fn in_order<J: Send, T: Send, S: Default, R>(
    threads: usize,
    jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(J, &mut S) -> T + Sync,
    read: impl FnOnce(&mut dyn Iterator<Item = T>) -> R,
) -> R {
    let jobs = Mutex::new(jobs);
    std::thread::scope(|scope| {
        let (queue, promises) = sync_channel(2 * threads);
        let spawn = |_: &usize| {
            let (queue, jobs, work) = (queue.clone(), &jobs, &work);
            // Promising a result under the lock keeps the promises in order.
            let next = move || {
                let mut jobs = jobs.lock().ok()?;
                let (job, (result, promise)) = (jobs.next()?, sync_channel(1));
                queue.send(promise).ok().map(|()| (job, result))
            };
            let drain = move || {
                let mut state = S::default();
                while let Some((job, result)) = next() {
                    let _ = result.send(work(job, &mut state));
                }
            };
            std::thread::Builder::new()
                .spawn_scoped(scope, drain)
                .is_ok()
        };
        if threads < 2 || (0..threads).filter(spawn).count() == 0 {
            let mut state = S::default();
            let jobs = std::iter::from_fn(|| jobs.lock().ok()?.next());
            return read(&mut jobs.map(|job| work(job, &mut state)));
        }
        drop(queue);
        // A short count must never pass for all the results.
        let results = promises
            .into_iter()
            .map(|promise| promise.recv().expect("a job panicked"));
        read(&mut { results })
    })
}

/// Cuts `items` into pieces of about `size`, never between two that `belong_together`.
pub fn pieces<T: Send>(
    mut items: &mut [T],
    size: usize,
    belong_together: impl Fn(&T, &T) -> bool + Send,
) -> impl Iterator<Item = &mut [T]> + Send {
    std::iter::from_fn(move || {
        let end = (size..items.len())
            .find(|&end| !belong_together(&items[end - 1], &items[end]))
            .unwrap_or(items.len());
        items.split_off_mut(..end).filter(|piece| !piece.is_empty())
    })
}
