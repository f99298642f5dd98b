//! Moving one side of an object onto a side of another, with all that follows from it.

use std::collections::BTreeSet;

use super::{Edits, Rules, around, is_tied, joins_among, refill, spread};
use crate::analysis::joins::SideRef;
use crate::ops::build::{self, Continuity, Edge};
use crate::{Error, Object, Operation, Result, Scene};

/// By how much the neighbours are elevated, at most, so that they can follow a match.
const MOST_ROOM: usize = 3;

/// Moves one side onto another, which stays. The first object's other joins are held like any edit's.
pub fn match_sides(
    scene: &mut Scene,
    own: SideRef,
    target: SideRef,
    continuity: Continuity,
) -> Result<Option<&'static str>> {
    let surface = |side: SideRef| {
        let has_side = |object: &&Object| {
            object.patch.form().is_surface()
                && side.side < object.patch.form().layout().corners().len()
        };
        scene
            .objects
            .get(side.object)
            .filter(has_side)
            .ok_or_else(|| Error::invalid("that side is no longer there"))
    };
    let (object, edge) = (
        surface(own)?,
        Edge { patch: surface(target)?.patch.clone(), side: target.side, backward: false },
    );
    if object.locked {
        return Err(Error::invalid(format!("{} is locked", object.title(own.object))));
    }
    let [elevated, matched] = build::matched(&object.patch, own.side, &edge, continuity)?;
    (scene.objects[own.object].patch, scene.objects[own.object].fullness) = (elevated, None);
    let neighbours = free_neighbours(scene, own.object, target.object)?;
    let follow = |room: usize| -> Result<_> {
        let mut before = scene.clone();
        for &index in neighbours.iter().filter(|_| room > 0) {
            let patch = &mut before.objects[index].patch;
            *patch = Operation::Elevate { by: [room; 2] }.apply(patch)?.pieces.remove(0).patch;
        }
        let mut edits = Edits::from([(own.object, matched.clone())]);
        let linked = std::mem::replace(&mut before.objects[target.object].linked, false);
        let remark = spread(&before, &mut edits, Rules::default())?;
        refill(&before, &mut edits, None);
        before.objects[target.object].linked = linked;
        edits.into_iter().for_each(|(index, patch)| before.objects[index].patch = patch);
        Ok((before, remark))
    };
    let (plain, holds) = (follow(0), |tried: &Result<_>| matches!(tried, Ok((_, None))));
    let roomier = if holds(&plain) { None } else { (1..=MOST_ROOM).map(follow).find(holds) };
    let (after, remark) = roomier.unwrap_or(plain)?;
    *scene = after;
    Ok(remark)
}

/// The objects that are joined to one and may follow it, but for the one that it is matched to.
fn free_neighbours(scene: &Scene, own: usize, target: usize) -> Result<BTreeSet<usize>> {
    let joins = joins_among(scene, around(scene, [own]))?.joins;
    let pairs = joins.iter().map(|join| join.sides().map(|side| side.object));
    let is_free = |index: &usize| {
        let object = &scene.objects[*index];
        ![own, target].contains(index) && is_tied(object) && !object.locked
    };
    Ok(pairs.filter(|pair| pair.contains(&own)).flatten().filter(is_free).collect())
}
