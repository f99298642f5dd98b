//! Noticing that something else has changed the open file.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, SystemTime};

/// How often the file is looked at. The window wakes only when it has changed.
const INTERVAL: Duration = Duration::from_millis(500);

/// When a file was written, and its length; none if it is gone.
type Stamp = Option<(SystemTime, u64)>;

/// A file, as it was when it was last read or written here.
pub struct Watch {
    /// The file.
    pub path: PathBuf,
    known: Stamp,
    /// The last stamp that has held still for an interval, so that a file is not read half written.
    seen: Arc<Mutex<Stamp>>,
    /// A change that the user has been told of, and does not want.
    dismissed: Stamp,
    /// Whether every change is read in without a question, while there is no unsaved work.
    pub follows: bool,
}

fn stamp(path: &Path) -> Stamp {
    std::fs::metadata(path).and_then(|file| Ok((file.modified()?, file.len()))).ok()
}

impl Watch {
    /// Starts to watch a file that has just been read or written.
    pub fn new(path: PathBuf, context: &egui::Context) -> Self {
        let (known, file, context) = (stamp(&path), path.clone(), context.clone());
        let seen = Arc::new(Mutex::new(known));
        let shared: Weak<_> = Arc::downgrade(&seen);
        drop(std::thread::Builder::new().spawn(move || {
            let mut last = known;
            loop {
                std::thread::sleep(INTERVAL);
                let (Some(seen), now) = (shared.upgrade(), stamp(&file)) else { return };
                let holds_still = std::mem::replace(&mut last, now) == now;
                if holds_still
                    && std::mem::replace(
                        &mut *seen.lock().unwrap_or_else(PoisonError::into_inner),
                        now,
                    ) != now
                {
                    context.request_repaint();
                }
            }
        }));
        Self { path, known, seen, dismissed: None, follows: false }
    }

    /// Whether writing the file now would destroy a change that was made elsewhere.
    pub fn is_outdated(&self) -> bool {
        stamp(&self.path).is_some_and(|now| Some(now) != self.known)
    }

    /// Whether there is a change to tell the user of.
    pub fn has_news(&self) -> bool {
        ![None, self.known, self.dismissed].contains(&self.seen())
    }

    /// Says no more of the present change.
    pub fn dismiss(&mut self) {
        self.dismissed = self.seen();
    }

    fn seen(&self) -> Stamp {
        *self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
