//! Editing that keeps a mirror or rotational symmetry. The symmetry is found in the scene, as a
//! relabelling of a net together with a motion of space, and is never assumed.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use nalgebra::{Matrix3, Rotation3, Unit};

use super::{Edits, current};
use crate::analysis::joins::CLOSED;
use crate::document::{PointRef, Scene};
use crate::patch::Vector;
use crate::{ControlPoint, Error, Form, Patch, Polygon, Result};

/// Which symmetry an edit keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Symmetry {
    /// None.
    #[default]
    Off,
    /// In a plane square to this axis.
    Mirror(usize),
    /// A turn from each corner to the next.
    Turn,
}

/// A motion of space that leaves a point where it is.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    /// That point.
    pub centre: Vector,
    /// The mirror's normal, or the axis of the turn.
    pub axis: Vector,
    matrix: Matrix3<f64>,
}

/// Where a symmetry takes an object.
#[derive(Clone, Debug)]
pub struct Image {
    /// The object that it becomes, which may be itself.
    pub object: usize,
    /// The place that each of its places becomes.
    places: Vec<usize>,
    /// What takes it there.
    pub motion: Motion,
}

impl Motion {
    fn mirror(axis: usize, centre: Vector) -> Self {
        let axis = Vector::ith(axis, 1.0);
        Self { centre, axis, matrix: Matrix3::identity() - axis * axis.transpose() * 2.0 }
    }

    fn apply(&self, point: Vector) -> Vector {
        self.centre + self.matrix * (point - self.centre)
    }
}

impl Image {
    /// How far the image of one patch is from another.
    fn miss(&self, from: &Patch, to: &Patch) -> f64 {
        let (size, ratio) =
            (from.bounds().size(), to.points()[self.places[0]].weight / from.points()[0].weight);
        let miss = |(point, &place): (&ControlPoint, &usize)| {
            let other = to.points()[place];
            let weights = (point.weight * ratio - other.weight).abs()
                / (point.weight * ratio).abs().max(other.weight.abs());
            ((self.motion.apply(point.vector()) - other.vector()).norm() / size).max(weights)
        };
        from.points().iter().zip(&self.places).map(miss).fold(0.0, f64::max)
    }
}

/// The images of an object other than the identity; none if the scene lacks the symmetry. A mirror
/// is looked for through the middle of the scene, through the origin, and through the object's middle.
pub fn images(scene: &Scene, index: usize, symmetry: Symmetry) -> Vec<Image> {
    let patch = &scene.objects[index].patch;
    let fits = |image: &Image| image.miss(patch, &scene.objects[image.object].patch) <= CLOSED;
    match symmetry {
        Symmetry::Off => Vec::new(),
        Symmetry::Turn => {
            Some(turns(patch, index)).filter(|turns| turns.iter().all(fits)).unwrap_or_default()
        }
        Symmetry::Mirror(axis) => {
            let (bounds, relabellings) = (patch.bounds(), patch.form().layout().relabellings());
            let through = |centre: Vector| {
                let motion = Motion::mirror(axis, centre);
                let is_opposite = |&object: &usize| {
                    let other = &scene.objects[object].patch;
                    (other.bounds().centre() - motion.apply(bounds.centre())).norm()
                        <= CLOSED * bounds.size()
                        && other.form().layout() == patch.form().layout()
                };
                let ways =
                    |object| {
                        relabellings[usize::from(object == index)..]
                            .iter()
                            .map(move |places| Image { object, places: places.clone(), motion })
                    };
                (0..scene.objects.len()).filter(is_opposite).flat_map(ways).find(fits)
            };
            [scene.bounds().unwrap_or(bounds).centre(), Vector::zeros(), bounds.centre()]
                .into_iter()
                .find_map(through)
                .into_iter()
                .collect()
        }
    }
}

/// The turns about the axis through the middle of the corners, whether the net has them or not.
fn turns(patch: &Patch, object: usize) -> Vec<Image> {
    let (layout, size) = (patch.form().layout(), patch.bounds().size());
    let (corners, n) = (layout.corners(), layout.corners().len());
    let corner = |k: usize| patch.points()[corners[k % n]].vector();
    let centre = (0..n).map(corner).sum::<Vector>() / n as f64;
    let area: Vector = (0..n)
        .map(|k| ((corner(k) - centre) / size).cross(&((corner(k + 1) - centre) / size)))
        .sum();
    let Some(axis) = Unit::try_new(area, CLOSED)
        .filter(|_| patch.form().is_surface() && area.norm().is_finite())
    else {
        return Vec::new();
    };
    let relabellings = layout.relabellings();
    let turn = |by: usize| {
        let places = relabellings
            .iter()
            .find(|places| (0..n).all(|k| places[corners[k]] == corners[(k + by) % n]))?
            .clone();
        let matrix = Rotation3::from_axis_angle(&axis, TAU * by as f64 / n as f64).into();
        Some(Image { object, places, motion: Motion { centre, axis: *axis, matrix } })
    };
    (1..n).map(turn).collect::<Option<_>>().unwrap_or_default()
}

/// The nearest net that has a symmetry about its own middle. An S-patch gets the regular polygon,
/// without which a symmetric net does not make a symmetric surface.
pub fn symmetrised(patch: &Patch, symmetry: Symmetry) -> Result<Patch> {
    let images = match symmetry {
        Symmetry::Off => return Ok(patch.clone()),
        Symmetry::Turn => turns(patch, 0),
        Symmetry::Mirror(axis) => {
            let motion = Motion::mirror(axis, patch.bounds().centre());
            let swaps = patch.form().layout().relabellings().into_iter().skip(1);
            let swaps = swaps
                .filter(|places| (0..places.len()).all(|place| places[places[place]] == place));
            let unweighted =
                patch.edited(|points| points.iter_mut().for_each(|point| point.weight = 1.0))?;
            let misses = swaps
                .map(|places| Image { object: 0, places, motion })
                .map(|image| (image.miss(&unweighted, &unweighted), image));
            misses.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).into_iter().collect()
        }
    };
    if images.is_empty() {
        return Err(Error::not_applicable(
            "only a surface with the same degree along every side, and corners that span a plane, can turn into itself",
        ));
    }
    let mut copies: Vec<_> = patch.points().iter().map(|&point| vec![point]).collect();
    for image in &images {
        for (point, &place) in patch.points().iter().zip(&image.places) {
            copies[place].push(ControlPoint {
                position: image.motion.apply(point.vector()).into(),
                ..*point
            });
        }
    }
    let form = match patch.form() {
        Form::SPatch { domain, .. } if domain.sides() > 3 => {
            patch.form().with_polygon(Polygon::regular(domain.sides())?)
        }
        form => form.clone(),
    };
    let even = Patch::new(form, copies.iter().map(|copies| mean(copies)).collect())?;
    let turned_over = even.form().domain().is_clockwise() != patch.form().domain().is_clockwise();
    if turned_over { crate::ops::arrange::flipped(&even) } else { Ok(even) }
}

/// Repeats each edit on its images. Where several edits reach one point, the largest wins, and
/// equal ones meet in their mean, which keeps a point on the mirror or on the axis.
pub(super) fn spread(before: &Scene, edits: &mut Edits, symmetry: Symmetry) -> Result<()> {
    let mut claims: BTreeMap<PointRef, Vec<(f64, ControlPoint)>> = BTreeMap::new();
    for (&index, patch) in edits.iter() {
        let (old, images) = (&before.objects[index].patch, images(before, index, symmetry));
        let changed = old
            .points()
            .iter()
            .zip(patch.points())
            .enumerate()
            .filter(|(_, (was, is))| was != is && !images.is_empty());
        for (place, (was, is)) in changed {
            let change = (is.vector() - was.vector()).norm();
            claims.entry(PointRef { object: index, place }).or_default().push((change, *is));
            for image in images.iter().filter(|image| before.objects[image.object].is_editable()) {
                let (object, place) = (image.object, image.places[place]);
                let own = before.objects[object].patch.points()[place];
                let position =
                    if change == 0.0 { own.vector() } else { image.motion.apply(is.vector()) }
                        .into();
                let weight = if was.weight == 0.0 {
                    is.weight
                } else {
                    own.weight * (is.weight / was.weight)
                };
                claims
                    .entry(PointRef { object, place })
                    .or_default()
                    .push((change, ControlPoint { position, weight }));
            }
        }
    }
    for claims in Vec::from_iter(claims).chunk_by(|a, b| a.0.object == b.0.object) {
        let index = claims[0].0.object;
        let edited = current(before, edits, index).edited(|points| {
            for (point, claims) in claims {
                let largest = claims.iter().map(|claim| claim.0).fold(0.0, f64::max);
                let winners = claims.iter().filter(|claim| claim.0 >= (1.0 - CLOSED) * largest);
                points[point.place] = mean(&winners.map(|claim| claim.1).collect::<Vec<_>>());
            }
        });
        edits.insert(index, edited?);
    }
    Ok(())
}

/// Taken as offsets from the first, so that what all agree on stays exact.
fn mean(points: &[ControlPoint]) -> ControlPoint {
    let lifted = |point: &ControlPoint| point.vector().push(point.weight);
    let first = lifted(&points[0]);
    let mean = first
        + points.iter().map(|point| lifted(point) - first).sum::<nalgebra::Vector4<f64>>()
            / points.len() as f64;
    ControlPoint { position: mean.xyz().into(), weight: mean.w }
}
