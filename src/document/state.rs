//! One moment of the user's work, and the edits that lead to the next.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use super::{Object, Scene};
use crate::patch::Bounds;
use crate::{ControlPoint, Result, limits};

/// A control point of the scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PointRef {
    /// The index of its object.
    pub object: usize,
    /// Its place in that object's net.
    pub place: usize,
}

/// The scene and what is selected in it. Undo restores both.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The scene.
    pub scene: Scene,
    /// The object that the panels show.
    pub active: Option<usize>,
    /// The selected points, all of which exist.
    pub selection: BTreeSet<PointRef>,
}

impl State {
    /// A scene with its first object active and nothing selected.
    pub fn new(scene: Scene) -> Self {
        Self { active: (!scene.objects.is_empty()).then_some(0), scene, selection: BTreeSet::new() }
    }

    /// The active object with its index.
    pub fn active_object(&self) -> Option<(usize, &Object)> {
        self.active.and_then(|index| Some((index, self.scene.objects.get(index)?)))
    }

    /// The control point that a reference names.
    pub fn point(&self, point: PointRef) -> ControlPoint {
        self.scene.objects[point.object].patch.points()[point.place]
    }

    /// The box around the selected points.
    pub fn selection_bounds(&self) -> Option<Bounds> {
        Bounds::of(self.selection.iter().map(|&point| self.point(point).vector()))
    }

    /// The name for another of something: "fillet 2" after "fillet", and then "fillet 3".
    pub fn next_name(&self, name: &str) -> String {
        fn split(name: &str) -> (&str, u32) {
            let numbered = |(stem, last): (_, &str)| Some((stem, last.parse().ok()?));
            name.rsplit_once(' ').and_then(numbered).unwrap_or((name, 1))
        }
        let stem = split(name).0;
        let names = self.scene.objects.iter().map(|object| split(&object.name));
        match names.filter(|other| other.0 == stem).map(|other| u64::from(other.1)).max() {
            Some(last) if !stem.is_empty() => format!("{stem} {}", last + 1),
            _ => name.into(),
        }
    }

    /// Puts `objects` in the place of a range of the scene's, and makes the first of them active.
    pub fn splice(&mut self, range: Range<usize>, mut objects: Vec<Object>) -> Result<()> {
        let total = self.scene.objects.len() - range.len() + objects.len();
        limits::at_most("the number of objects", total, limits::OBJECTS)?;
        self.scene.objects.drain(range.clone());
        let taken: HashSet<_> = self.scene.objects.iter().filter_map(|object| object.id).collect();
        for object in &mut objects {
            object.id = object.id.filter(|id| !taken.contains(id));
        }
        self.scene.objects.splice(range.start..range.start, objects);
        self.active = total.checked_sub(1).map(|last| range.start.min(last));
        self.selection.clear();
        Ok(())
    }

    /// Adds objects at the end of the scene.
    pub fn append(&mut self, objects: Vec<Object>) -> Result<()> {
        let end = self.scene.objects.len();
        self.splice(end..end, objects)
    }
}
