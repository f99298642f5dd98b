//! Watching slow work from another thread, and calling it off.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::{Error, ErrorKind, Result};

#[derive(Debug, Default)]
struct Shared {
    raised: AtomicBool,
    done: AtomicUsize,
    total: AtomicUsize,
}

/// A flag that slow work polls, and a count of how far it is. Clones share both; a fresh one is never
/// raised.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<Shared>);

impl Cancel {
    /// Asks the work to stop at its next check.
    pub fn raise(&self) {
        self.0.raised.store(true, Relaxed);
    }

    /// Whether the work should stop.
    pub fn is_raised(&self) -> bool {
        self.0.raised.load(Relaxed)
    }

    /// Fails once the flag is raised, so that `?` unwinds the work.
    pub fn check(&self) -> Result<()> {
        if self.is_raised() { Err(Error::new(ErrorKind::Cancelled, "cancelled")) } else { Ok(()) }
    }

    /// Begins to count toward so many steps.
    pub fn expect(&self, steps: usize) {
        self.0.done.store(0, Relaxed);
        self.0.total.store(steps, Relaxed);
    }

    /// Counts one step as done, and checks the flag.
    pub fn step(&self) -> Result<()> {
        self.0.done.fetch_add(1, Relaxed);
        self.check()
    }

    /// The share of the expected steps that are done.
    pub fn progress(&self) -> f32 {
        (self.0.done.load(Relaxed) as f32 / self.0.total.load(Relaxed).max(1) as f32).min(1.0)
    }
}
