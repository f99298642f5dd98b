//! Fills follow their neighbours. They know them by position alone, so renaming, reordering, flipping
//! or converting a neighbour does not part them.

use super::{Edits, around, current, joins_among};
use crate::analysis::joins::{Loop, Rim};
use crate::document::Scene;
use crate::{Error, Patch, Result};

/// The neighbour's edge along each side of a fill. Of two fills that meet, the later follows the earlier.
fn hole_of(scene: &Scene, index: usize) -> Result<Loop> {
    let leads = |&other: &usize| other <= index || scene.objects[other].fullness.is_none();
    let joins = joins_among(scene, around(scene, [index]).into_iter().filter(leads))?.joins;
    let edge = |side: usize| {
        let found = joins.iter().filter(|join| join.whole).find_map(|join| {
            let own =
                join.sides().iter().position(|own| (own.object, own.side) == (index, side))?;
            Some((join.rims[1 - own].clone(), join.reversed))
        });
        found.ok_or_else(|| {
            Error::not_applicable(format!("side {side} of the fill has no neighbour to follow"))
        })
    };
    (0..scene.objects[index].patch.form().layout().corners().len())
        .map(edge)
        .collect::<Result<_>>()
        .map(Loop)
}

/// Adds to the edits the new shape of each fill that they border, and of the one whose `fullness`
/// is given. Returns why a fill stayed as it was, if one did.
pub fn refill(before: &Scene, edits: &mut Edits, fullness: Option<(usize, f64)>) -> Option<Error> {
    let mut failure = None;
    let mut near = around(before, edits.keys().copied().chain(fullness.map(|given| given.0)));
    near.reverse();
    while let Some(index) = near.pop() {
        let given = fullness.filter(|given| given.0 == index).map(|given| given.1);
        let Some(own) = before.objects[index].fullness.filter(|_| !edits.contains_key(&index))
        else {
            continue;
        };
        let hole = match hole_of(before, index) {
            Ok(hole)
                if given.is_some() || hole.sides().any(|side| edits.contains_key(&side.object)) =>
            {
                hole
            }
            other => {
                failure = other.err().or(failure);
                continue;
            }
        };
        if before.objects[index].locked {
            failure = Some(Error::invalid("a fill beside this is locked, and does not follow"));
            continue;
        }
        match refilled(before, edits, index, &hole, given.unwrap_or(own)) {
            Ok(patch) => drop(edits.insert(index, patch)),
            Err(error) => failure = Some(error),
        }
        // A later fill may border this one.
        near.extend(around(before, [index]).into_iter().filter(|&other| other > index));
        near.sort_by(|a, b| b.cmp(a));
        near.dedup();
    }
    failure
}

fn refilled(
    before: &Scene,
    edits: &Edits,
    index: usize,
    hole: &Loop,
    fullness: f64,
) -> Result<Patch> {
    let moved = |(rim, backward): &(std::sync::Arc<Rim>, bool)| {
        let rims = Rim::all(rim.name.object, current(before, edits, rim.name.object));
        let same = rims.into_iter().find(|own| own.name == rim.name);
        same.map(|rim| (rim, *backward))
            .ok_or_else(|| Error::not_applicable("an edge around the fill has collapsed"))
    };
    let patch = Loop(hole.0.iter().map(moved).collect::<Result<_>>()?).fill(fullness)?;
    // A fill that was turned over stays so.
    if before.objects[index].patch.form().domain().is_clockwise() {
        crate::ops::arrange::flipped(&patch)
    } else {
        Ok(patch)
    }
}
