//! Unsaved work, kept aside in case the program ends without a question.
//!
//! Each window has a folder of its own, and holds a lock on a file in it for as long as it lives. A
//! folder whose lock can be taken was left by a crash.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::jobs::Job;
use super::workspace::Workspace;
use crate::{Result, Scene, io};

/// How long after an edit the scene is written, and the least time between two writes.
const DELAY: Duration = Duration::from_millis(1500);
const LOCK: &str = "lock";
const SCENE: &str = "scene.polypatch";
const NAME: &str = "name";

/// A folder whose lock this window holds.
pub struct Claim {
    folder: PathBuf,
    /// What the scene in it was called when the lock was taken.
    pub name: String,
    _lock: File,
}

impl Claim {
    fn take(folder: PathBuf) -> Option<Self> {
        let lock = File::options().create(true).append(true).open(folder.join(LOCK)).ok()?;
        lock.try_lock().ok()?;
        let name = fs::read_to_string(folder.join(NAME)).unwrap_or_else(|_| "untitled".into());
        Some(Self { folder, name, _lock: lock })
    }

    /// The scene in it.
    pub fn scene(&self) -> Result<Scene> {
        crate::open(self.folder.join(SCENE)).map(|opened| opened.scene)
    }

    /// Deletes it.
    pub fn discard(self) {
        drop(fs::remove_dir_all(self.folder));
    }
}

/// This window's copy, and those that crashes have left.
#[derive(Default)]
pub struct Recovery {
    /// Where all windows keep theirs. With none, nothing is kept.
    root: Option<PathBuf>,
    own: Option<Claim>,
    /// What is on offer.
    pub abandoned: Vec<Claim>,
    /// Keyed on the document and its version.
    job: Job<(u64, u64), ()>,
    /// When the scene first differed from the copy.
    due: Option<Instant>,
    /// Whether the last write failed, which the user has then been told.
    failing: bool,
}

impl Recovery {
    /// Looks for what was left in the program's folder.
    pub fn new(folder: Option<&Path>) -> Self {
        let root = folder.map(|folder| folder.join("recovery"));
        let folders =
            root.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        let abandoned =
            folders.filter(|folder| folder.join(SCENE).exists()).filter_map(Claim::take).collect();
        Self { root, abandoned, ..Self::default() }
    }

    /// Goes on with an abandoned folder as this window's own, so that its work is never without a copy.
    pub fn adopt(&mut self, claim: Claim) {
        self.own.replace(claim).into_iter().for_each(Claim::discard);
    }

    /// Keeps the copy up to date with the user's workspace, and returns why that failed, once.
    pub fn keep(&mut self, workspace: &Workspace) -> Option<String> {
        let key = (workspace.opened, workspace.document.version());
        if !workspace.document.is_modified() {
            self.close();
            return None;
        }
        if self.job.is_running() || self.job.latest().is_some_and(|(kept, _)| *kept == key) {
            let failure = self.job.latest().and_then(|(_, result)| result.as_ref().err());
            let is_news = !std::mem::replace(&mut self.failing, failure.is_some());
            return failure
                .filter(|_| is_news)
                .map(|error| format!("unsaved work cannot be kept aside: {error}"));
        }
        let waited = self.due.get_or_insert_with(Instant::now).elapsed();
        if waited < DELAY {
            workspace.context.request_repaint_after(DELAY - waited);
            return None;
        }
        self.due = None;
        self.own = self.own.take().or_else(|| {
            fs::create_dir_all(self.root.as_ref()?).ok()?;
            Claim::take(tempfile::tempdir_in(self.root.as_ref()?).ok()?.keep())
        });
        let folder = self.own.as_ref().map(|own| own.folder.clone());
        let (scene, name, wanted) =
            (workspace.state().scene.clone(), workspace.name.clone(), self.root.is_some());
        self.job.want(&workspace.jobs, key, move |_| match folder {
            Some(folder) => io::write_atomically(&folder.join(NAME), name.as_bytes())
                .and_then(|()| crate::save(&scene, folder.join(SCENE))),
            None if wanted => Err(crate::Error::invalid("the program's folder cannot be written")),
            None => Ok(()),
        });
        None
    }

    /// Deletes this window's copy, since the work is saved or was given up.
    pub fn close(&mut self) {
        self.job.finish();
        self.own.take().into_iter().for_each(Claim::discard);
        self.due = None;
    }
}
