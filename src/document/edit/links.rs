//! Boundary points that coincide move as one, and share their changes of weight and of λ₁.

use std::collections::BTreeMap;

use super::{Edits, around, current, is_tied, joins_among};
use crate::analysis::joins::CLOSED;
use crate::document::Scene;
use crate::{ControlPoint, Error, Patch, Result};

/// Carries the edits of boundary points over to those that they coincided with.
pub fn spread(before: &Scene, edits: &mut Edits) -> Result<()> {
    let tied = |index: &usize| is_tied(&before.objects[*index]);
    // Each changed boundary point: what it was, what it is, and how near counts as the same place.
    let mut leaders = Vec::new();
    for (&index, patch) in edits.iter().filter(|(index, _)| tied(index)) {
        let old = &before.objects[index].patch;
        let changed =
            boundary(old).into_iter().filter(|&place| old.points()[place] != patch.points()[place]);
        leaders.extend(changed.map(|place| {
            (old.points()[place], patch.points()[place], CLOSED * old.bounds().size())
        }));
    }
    let near = if leaders.is_empty() { Vec::new() } else { around(before, edits.keys().copied()) };
    for index in near.into_iter().filter(tied) {
        let (object, now) = (&before.objects[index], current(before, edits, index));
        let mut moves = BTreeMap::new();
        for place in boundary(&object.patch) {
            let own = object.patch.points()[place];
            let leads = |(was, _, reach): &&(ControlPoint, ControlPoint, f64)| {
                (was.vector() - own.vector()).norm() <= *reach
            };
            // The first leader speaks for all, so that points edited apart still end up together.
            moves.extend(
                leaders.iter().find(leads).map(|(was, is, _)| (place, following(own, was, is))),
            );
        }
        moves.retain(|&place, point| now.points()[place] != *point);
        if moves.is_empty() {
            continue;
        }
        if object.locked {
            return Err(Error::invalid(format!(
                "the point is shared with {}, which is locked",
                object.title(index)
            )));
        }
        let moved =
            now.edited(|points| moves.into_iter().for_each(|(place, point)| points[place] = point));
        edits.insert(index, moved.map_err(|error| error.within(object.title(index)))?);
    }
    spread_lambda(before, edits)
}

/// The places on a surface's sides, or at a curve's ends.
fn boundary(patch: &Patch) -> Vec<usize> {
    let layout = patch.form().layout();
    if patch.form().is_surface() { layout.sides().concat() } else { layout.corners() }
}

/// A point after the change that took its leader from `was` to `is`. Weights change in proportion,
/// since two patches may give one side weights that differ by a common factor.
fn following(own: ControlPoint, was: &ControlPoint, is: &ControlPoint) -> ControlPoint {
    let position = match (was.position == is.position, own.position == was.position) {
        (true, _) => own.position,
        (false, true) => is.position,
        (false, false) => (is.vector() + (own.vector() - was.vector())).into(),
    };
    let weight = match (was.weight == is.weight, own.weight == was.weight || was.weight == 0.0) {
        (true, _) => own.weight,
        (false, true) => is.weight,
        (false, false) => own.weight * is.weight / was.weight,
    };
    ControlPoint { position, weight }
}

/// λ₁ shapes all three sides of a Quasi-Bézier triangle, so it passes from join to join for as long
/// as the neighbours are of the same type and had the same value.
fn spread_lambda(before: &Scene, edits: &mut Edits) -> Result<()> {
    let first = |patch: &Patch| {
        patch.form().basis().lambda().map(|[first, _]| (patch.form().basis().key(), first))
    };
    let changed = |(&index, patch): (&usize, &Patch)| {
        let object = &before.objects[index];
        first(&object.patch)
            .zip(first(patch))
            .filter(|(was, is)| was != is && is_tied(object))
            .map(|change| (index, change))
    };
    let Some((start, (was, (_, value)))) = edits.iter().find_map(changed) else { return Ok(()) };
    let alike = |&index: &usize| {
        is_tied(&before.objects[index]) && first(&before.objects[index].patch) == Some(was)
    };
    let mut neighbours: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for join in joins_among(before, (0..before.objects.len()).filter(alike))?
        .joins
        .iter()
        .filter(|join| join.is_closed())
    {
        let [a, b] = join.sides().map(|side| side.object);
        neighbours.entry(a).or_default().push(b);
        neighbours.entry(b).or_default().push(a);
    }
    let mut open = vec![start];
    while let Some(index) = open.pop() {
        open.extend(neighbours.remove(&index).unwrap_or_default());
        let (object, now) = (&before.objects[index], current(before, edits, index));
        let Some([_, second]) = now.form().basis().lambda().filter(|lambda| lambda[0] != value)
        else {
            continue;
        };
        if object.locked {
            return Err(Error::invalid(format!(
                "λ₁ is shared with {}, which is locked",
                object.title(index)
            )));
        }
        let form = now.form().with_basis(now.form().basis().with_lambda([value, second]));
        edits.insert(index, Patch::new(form, now.points().to_vec())?);
    }
    Ok(())
}
