//! Work off the interface thread. Each result carries the key it was computed for, so a stale one
//! can never pass for current.

use std::cell::Cell;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use egui::ahash::{HashMap, HashSet};

use crate::cancel::Cancel;
use crate::{Error, Object, Patch, Result};

/// How long a frame waits, in all, for work that it starts. What is quick then shows in the same
/// frame as the drag that caused it.
const GRACE: Duration = Duration::from_millis(2);
/// Outdated work may run this long before it is cancelled. Cancelling at once would show nothing
/// during a drag; never cancelling would keep the right answer waiting.
const PATIENCE: Duration = Duration::from_millis(300);

/// What all jobs share.
pub struct Jobs {
    context: egui::Context,
    grace: Cell<Duration>,
    pending: Cell<bool>,
}

impl Jobs {
    /// Jobs that wake this window when they end.
    pub fn new(context: &egui::Context) -> Self {
        Self { context: context.clone(), grace: GRACE.into(), pending: false.into() }
    }

    /// To be called before a frame asks for anything.
    pub fn begin_frame(&self) {
        self.grace.set(GRACE);
        self.pending.set(false);
    }

    /// Whether this frame asked for something that is not there yet.
    pub fn are_pending(&self) -> bool {
        self.pending.get()
    }
}

struct Running<K, V> {
    key: K,
    started: Instant,
    cancel: Cancel,
    result: Receiver<Result<V>>,
}

impl<K, V> Drop for Running<K, V> {
    fn drop(&mut self) {
        self.cancel.raise();
    }
}

/// The latest result of a computation that is asked for again whenever its key changes.
pub struct Job<K, V> {
    running: Option<Running<K, V>>,
    done: Option<(K, Result<V>)>,
    current: bool,
}

impl<K, V> Default for Job<K, V> {
    fn default() -> Self {
        Self { running: None, done: None, current: false }
    }
}

impl<K: Clone + PartialEq, V: Send + 'static> Job<K, V> {
    /// Sees to it that the result for `key` is there or on its way.
    pub fn want(
        &mut self,
        jobs: &Jobs,
        key: K,
        work: impl FnOnce(&Cancel) -> Result<V> + Send + 'static,
    ) {
        self.collect(Duration::ZERO);
        let is_done = |job: &Self| job.done.as_ref().is_some_and(|done| done.0 == key);
        let is_outdated =
            |running: &Running<K, V>| running.key != key && running.started.elapsed() > PATIENCE;
        if is_done(self) {
            self.running = None;
        } else if self.running.as_ref().is_none_or(is_outdated) {
            self.start(jobs, key.clone(), work);
        } else if self.running.as_ref().is_some_and(|running| running.key != key) {
            jobs.context.request_repaint_after(PATIENCE);
        }
        self.current = is_done(self);
        jobs.pending.set(jobs.pending.get() || !self.current);
    }

    /// The result of work that was asked for once, when it has come.
    pub fn poll(&mut self, jobs: &Jobs) -> Option<&Result<V>> {
        self.collect(Duration::ZERO);
        jobs.pending.set(jobs.pending.get() || self.done.is_none());
        self.done.as_ref().map(|done| &done.1)
    }

    /// Whether work has been started and has not ended.
    pub fn is_running(&mut self) -> bool {
        self.collect(Duration::ZERO);
        self.running.is_some()
    }

    /// Waits for the running work to end, and forgets its result.
    pub fn finish(&mut self) {
        self.collect(Duration::MAX);
        self.done = None;
    }

    /// The share of the running work that is done, if it counts its steps.
    pub fn progress(&self) -> f32 {
        self.running.as_ref().map_or(1.0, |running| running.cancel.progress())
    }

    /// The latest result, which may be stale, with its key.
    pub fn latest(&self) -> Option<&(K, Result<V>)> {
        self.done.as_ref()
    }

    /// The latest value, which may be stale, if its key is `relevant`.
    pub fn value_if(&self, relevant: impl FnOnce(&K) -> bool) -> Option<&V> {
        self.done.as_ref().filter(|done| relevant(&done.0))?.1.as_ref().ok()
    }

    /// Whether the latest result is for the key that was last wanted.
    pub fn is_current(&self) -> bool {
        self.current
    }

    fn start(
        &mut self,
        jobs: &Jobs,
        key: K,
        work: impl FnOnce(&Cancel) -> Result<V> + Send + 'static,
    ) {
        let ((sender, result), cancel, started) = (channel(), Cancel::default(), Instant::now());
        let (flag, context) = (cancel.clone(), jobs.context.clone());
        let spawned = std::thread::Builder::new().spawn(move || {
            let failed =
                |_| Err(Error::invalid("the computation failed; this is a bug in polypatch"));
            drop(
                sender.send(catch_unwind(AssertUnwindSafe(|| work(&flag))).unwrap_or_else(failed)),
            );
            context.request_repaint();
        });
        if let Err(error) = spawned {
            return self.done = Some((key, Err(error.into())));
        }
        self.running = Some(Running { key, started, cancel, result });
        self.collect(jobs.grace.get());
        jobs.grace.set(jobs.grace.get().saturating_sub(started.elapsed()));
    }

    fn collect(&mut self, wait: Duration) {
        if let Some(result) =
            self.running.as_ref().and_then(|running| running.result.recv_timeout(wait).ok())
        {
            let done = self.running.take().map(|running| (running.key.clone(), result));
            // Freeing a large result takes longer than a frame has.
            if let Some((_, old)) = std::mem::replace(&mut self.done, done) {
                rayon::spawn(move || drop(old));
            }
        }
    }
}

/// A number that stands for a value, to key a result on.
pub fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

/// An object's key, its patch's revision, and the setting that its value was derived at.
type Stamp<S> = (u64, u64, S);

/// What a value is derived from: the patch, the setting, and the value for an earlier shape of it.
pub type Task<S, V> = (Patch, S, Option<V>);

/// A value derived from each object, and derived again only for those that change.
pub struct PerObject<S, V> {
    known: HashMap<u64, (Stamp<S>, Option<V>)>,
    job: Job<Vec<Stamp<S>>, Vec<V>>,
}

impl<S, V> Default for PerObject<S, V> {
    fn default() -> Self {
        Self { known: HashMap::default(), job: Job::default() }
    }
}

impl<S: Copy + PartialEq + Send + 'static, V: Clone + Send + 'static> PerObject<S, V> {
    /// Brings the values up to date with each object's setting: the first objects first, and `batch`
    /// of them at a time.
    pub fn refresh<'a>(
        &mut self,
        jobs: &Jobs,
        objects: impl Iterator<Item = (&'a Object, S)> + Clone,
        batch: usize,
        derive: impl FnOnce(Vec<Task<S, V>>, &Cancel) -> Vec<V> + Send + 'static,
    ) {
        self.job.collect(Duration::ZERO);
        self.file_results();
        let (mut stamps, mut tasks, mut seen, mut count) =
            (Vec::new(), Vec::new(), HashSet::default(), 0);
        for (object, setting) in objects.clone() {
            let (stamp, known) =
                ((object.key, object.patch.revision(), setting), self.known.get(&object.key));
            count += 1;
            if stamps.len() < batch
                && known.is_none_or(|known| known.0 != stamp)
                && seen.insert(object.key)
            {
                let earlier =
                    known.filter(|known| known.0.1 != stamp.1).and_then(|known| known.1.clone());
                stamps.push(stamp);
                tasks.push((object.patch.clone(), setting, earlier));
            }
        }
        if self.known.len() > count {
            let present: HashSet<_> = objects.map(|(object, _)| object.key).collect();
            self.known.retain(|key, _| present.contains(key));
        }
        if stamps.is_empty() {
            self.job.running = None;
            return;
        }
        self.job.want(jobs, stamps, move |cancel| Ok(derive(tasks, cancel)));
        self.file_results();
        // There may be another batch.
        jobs.pending.set(true);
    }

    /// The object's latest value, and whether it is that of its present patch.
    pub fn get(&self, object: &Object) -> Option<(&V, bool)> {
        let (stamp, value) = self.known.get(&object.key)?;
        Some((value.as_ref()?, stamp.1 == object.patch.revision()))
    }

    fn file_results(&mut self) {
        let Some((stamps, values)) = self.job.done.take() else { return };
        // After a failure the stamps are filed with no value, so that they are not tried again.
        let mut values = values.unwrap_or_default().into_iter();
        self.known.extend(stamps.into_iter().map(|stamp| (stamp.0, (stamp, values.next()))));
    }
}
