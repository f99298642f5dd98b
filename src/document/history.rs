//! Undo and redo by snapshots, which share every patch that did not change.

use std::collections::{BTreeSet, VecDeque};
use std::path::PathBuf;

use super::{Object, PointRef, Scene, State};
use crate::{Result, limits};

#[derive(Clone, Debug, Default)]
struct Snapshot {
    state: State,
    /// Equal versions have equal scenes, which is how the saved one is recognised.
    version: u64,
}

#[derive(Debug)]
struct Step {
    label: &'static str,
    other: Snapshot,
    bytes: usize,
}

/// A scene with its history and its file.
#[derive(Debug, Default)]
pub struct Document {
    now: Snapshot,
    undo: VecDeque<Step>,
    redo: Vec<Step>,
    /// The gesture under way, with the snapshot from before it.
    gesture: Option<(&'static str, Snapshot)>,
    versions: u64,
    saved: u64,
    /// Where it was opened from or last saved.
    pub path: Option<PathBuf>,
}

impl Document {
    /// A document with no history and no unsaved work.
    pub fn new(scene: Scene, path: Option<PathBuf>) -> Self {
        Self { now: Snapshot { state: State::new(scene), version: 0 }, path, ..Self::default() }
    }

    /// A document with no history, all of which is unsaved work.
    pub fn unsaved(scene: Scene) -> Self {
        Self { saved: u64::MAX, ..Self::new(scene, None) }
    }

    /// A number that changes with the scene, and comes back with it on undo.
    pub fn version(&self) -> u64 {
        self.now.version
    }

    /// The present state.
    pub fn state(&self) -> &State {
        &self.now.state
    }

    /// The present objects.
    pub fn objects(&self) -> &[Object] {
        &self.now.state.scene.objects
    }

    /// Makes an object active and selects points. That is no step of the history.
    pub fn select(&mut self, active: Option<usize>, selection: BTreeSet<PointRef>) {
        (self.now.state.active, self.now.state.selection) = (active, selection);
    }

    /// Gives an object another patch, which is no step of the history either.
    pub fn put(&mut self, index: usize, patch: crate::Patch) {
        let State { scene, selection, .. } = &mut self.now.state;
        selection.retain(|point| point.object != index || point.place < patch.points().len());
        scene.objects[index].patch = patch;
    }

    /// Applies an edit, or nothing if it fails. Edits with one label are one step until [`Self::settle`].
    pub fn change(
        &mut self,
        label: &'static str,
        edit: impl FnOnce(&mut State) -> Result<()>,
    ) -> Result<()> {
        let mut state = self.now.state.clone();
        edit(&mut state)?;
        if self.gesture.as_ref().is_some_and(|(open, _)| *open != label) {
            self.settle();
        }
        self.versions += 1;
        let before = std::mem::replace(&mut self.now, Snapshot { state, version: self.versions });
        self.gesture.get_or_insert((label, before));
        Ok(())
    }

    /// Ends the gesture under way, which becomes one step.
    pub fn settle(&mut self) {
        let Some((label, other)) = self.gesture.take() else { return };
        let kept: BTreeSet<_> =
            self.objects().iter().map(|object| object.patch.revision()).collect();
        let weight = |object: &Object| {
            let shared = kept.contains(&object.patch.revision());
            size_of::<Object>() + if shared { 0 } else { size_of_val(object.patch.points()) }
        };
        let bytes = other.state.scene.objects.iter().map(weight).sum::<usize>()
            + other.state.selection.len() * size_of::<PointRef>();
        self.undo.push_back(Step { label, other, bytes });
        self.redo.clear();
        while self.undo.len() > 1
            && self.undo.iter().map(|step| step.bytes).sum::<usize>() > limits::HISTORY_BYTES
        {
            self.undo.pop_front();
        }
    }

    /// Takes back the gesture under way, leaving no trace.
    pub fn abandon(&mut self) {
        if let Some((_, before)) = self.gesture.take() {
            self.now = before;
        }
    }

    /// Goes one step back, if there is one.
    pub fn undo(&mut self) {
        self.settle();
        if let Some(mut step) = self.undo.pop_back() {
            std::mem::swap(&mut self.now, &mut step.other);
            self.redo.push(step);
        }
    }

    /// Goes one step forward, if there is one.
    pub fn redo(&mut self) {
        self.settle();
        if let Some(mut step) = self.redo.pop() {
            std::mem::swap(&mut self.now, &mut step.other);
            self.undo.push_back(step);
        }
    }

    /// What undo would take back.
    pub fn undo_label(&self) -> Option<&'static str> {
        self.gesture.as_ref().map(|gesture| gesture.0).or(self.undo.back().map(|step| step.label))
    }

    /// What redo would do again.
    pub fn redo_label(&self) -> Option<&'static str> {
        self.redo.last().map(|step| step.label)
    }

    /// Whether the scene differs from the one last opened or saved.
    pub fn is_modified(&self) -> bool {
        self.now.version != self.saved
    }

    /// Notes that the present scene is now in this file.
    pub fn mark_saved(&mut self, path: PathBuf) {
        (self.saved, self.path) = (self.now.version, Some(path));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ControlPoint, Form, Patch};

    #[test]
    fn the_oldest_steps_are_forgotten_beyond_the_bound() {
        let net = |step: usize| {
            let points = vec![ControlPoint::new([step as f64, 0.0, 0.0]); 61 * 61];
            Patch::new(Form::bezier_quad([60, 60]), points).unwrap()
        };
        let room = limits::HISTORY_BYTES / size_of_val(net(0).points());
        let mut document = Document::new(Scene::new(vec![Object::new("", net(0))]), None);
        for step in 1..=room + 50 {
            let edit = |state: &mut State| {
                state.scene.objects[0].patch = net(step);
                Ok(())
            };
            document.change("move", edit).unwrap();
            document.settle();
        }
        while document.undo_label().is_some() {
            document.undo();
        }
        let oldest = document.objects()[0].patch.points()[0].position[0];
        assert!((50.0..60.0).contains(&oldest), "{oldest}");
    }
}
