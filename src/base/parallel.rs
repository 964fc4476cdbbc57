//! Runs one piece of work on several threads, all of which end before it returns.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use crate::base::memory::{Budget, Buffer, Gauge};
use crate::base::watch::Watch;
use crate::{Error, Options, Result};

/// Calls `work` on each worker, the first on this thread, and returns the first failure.
///
/// The workers must draw their tasks from a common supply: one whose thread the system refuses is left out.
/// The caller's callbacks run on this thread alone, and each thread gets an equal share of the memory budget.
pub(crate) fn run<Worker: Send>(
    workers: &mut [Worker],
    watch: &Watch,
    work: impl Fn(&mut Worker, &Watch) -> Result<()> + Sync,
) -> Result<()> {
    let share = Budget::left().map(|left| left / workers.len());
    let (first, others) = workers.split_first_mut().expect("there is a worker");
    if others.is_empty() {
        return work(first, watch);
    }
    let (failed, caller) = (Arc::new(AtomicBool::new(false)), thread::current());
    let stop = Arc::clone(&failed);
    let switched_off = watch.options().switched_off;
    let options = Options { memory_budget: share, switched_off, ..Options::new() }
        .terminate(move || stop.load(Ordering::Relaxed));
    let mut threads_ended = Buffer::collect(others.iter().map(|_| AtomicBool::new(false)))?;
    let help = |worker: &mut Worker, ended: &AtomicBool| {
        let (watch, gauge) = (Watch::new(&options), Gauge::new());
        let outcome = work(worker, &watch).map(|()| (gauge.growth(), watch.take_statistics()));
        failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
        ended.store(true, Ordering::Release);
        caller.unpark();
        outcome
    };
    thread::scope(|scope| {
        let mut threads = Buffer::with_capacity(others.len())?;
        for (worker, ended) in others.iter_mut().zip(&mut threads_ended) {
            let (help, ended) = (&help, &*ended);
            let Ok(thread) = thread::Builder::new().spawn_scoped(scope, move || help(worker, ended)) else {
                break;
            };
            threads.push((thread, ended))?;
        }
        let mut outcome = {
            let _share = share.map(Budget::new);
            work(first, watch)
        };
        while let Some((thread, ended)) = threads.pop() {
            while outcome.is_ok() && !ended.load(Ordering::Acquire) && !thread.is_finished() {
                thread::park_timeout(Duration::from_millis(5));
                outcome = watch.poll();
            }
            failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
            let used =
                thread.join().unwrap_or_else(|_| Err(Error::Internal("a worker thread panicked".into())));
            // A worker that was stopped says only that; the cause is another's.
            if matches!(outcome, Ok(())) && !matches!(used, Err(Error::Interrupted)) {
                outcome = used.and_then(|(bytes, statistics)| {
                    watch.absorb(&statistics);
                    Ok(Budget::charge(bytes)?)
                });
            }
        }
        outcome
    })
}
