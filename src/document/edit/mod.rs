//! What follows from a change to some points: their mirror images, the points that they coincide
//! with, the joins that they are part of, and the fills beside them.
//!
//! All of it is worked out from the scene as it was when the gesture began. A point that is dragged
//! across another therefore does not stick to it.

mod fills;
mod grip;
mod links;
mod matching;
mod seams;
pub mod symmetry;

use std::collections::BTreeMap;

use super::{Object, Scene};
use crate::analysis::joins::{Joins, REACH};
use crate::cancel::Cancel;
use crate::patch::Bounds;
use crate::{Patch, Result};
pub use fills::refill;
pub use grip::{Grip, shares};
pub use matching::match_sides;
pub use symmetry::Symmetry;

/// New patches for some objects, by index. Each has the layout of the one it replaces.
pub type Edits = BTreeMap<usize, Patch>;

/// The switches that say what is to follow.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rules {
    /// Which symmetry an edit keeps.
    pub symmetry: Symmetry,
    /// Whether a smooth join stays smooth.
    pub keep_smooth: bool,
}

/// Adds to some edits all that follows from them, but for the fills. Returns a remark if a join
/// could not be held.
pub fn spread(before: &Scene, edits: &mut Edits, rules: Rules) -> Result<Option<&'static str>> {
    symmetry::spread(before, edits, rules.symmetry)?;
    links::spread(before, edits)?;
    seams::hold(before, edits, rules.keep_smooth)
}

/// Whether an object's points move with their neighbours'.
fn is_tied(object: &Object) -> bool {
    object.linked && object.fullness.is_none()
}

/// The indices of the objects that come close to any of these, themselves included.
fn around(scene: &Scene, indices: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let grown = |index: usize| {
        let bounds = scene.objects[index].patch.bounds();
        bounds.grown(REACH * bounds.size())
    };
    let boxes: Vec<_> = indices.into_iter().map(grown).collect();
    let Some(all) = boxes.iter().copied().reduce(Bounds::union) else { return Vec::new() };
    let is_near = |bounds: Bounds| all.meets(&bounds) && boxes.iter().any(|own| own.meets(&bounds));
    (0..scene.objects.len()).filter(|&index| is_near(scene.objects[index].patch.bounds())).collect()
}

fn joins_among(scene: &Scene, indices: impl IntoIterator<Item = usize>) -> Result<Joins> {
    let patches: Vec<_> =
        indices.into_iter().map(|index| (index, scene.objects[index].patch.clone())).collect();
    Joins::among(&patches, &Cancel::default())
}

/// An object's patch with the edits so far.
fn current<'a>(before: &'a Scene, edits: &'a Edits, index: usize) -> &'a Patch {
    edits.get(&index).unwrap_or(&before.objects[index].patch)
}
