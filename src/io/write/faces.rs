//! Objects as the Bézier quads and curves that a CAD system takes: of degree 25 at most, with
//! positive weights.

use rayon::prelude::*;

use super::{Job, Written};
use crate::cancel::Cancel;
use crate::{Basis, Error, Object, Operation, Patch, Result, words};

/// The highest degree that CAD kernels commonly accept.
const DEGREE: usize = 25;
/// How often a piece may be subdivided for the sake of its weights or its accuracy.
const LEVELS: usize = 6;

/// What one object became.
#[derive(Default)]
struct Faces {
    patches: Vec<Patch>,
    /// The largest deviation of those that were approximated.
    deviation: Option<f64>,
    subdivided: bool,
}

/// The faces or curves of each object.
pub fn of_all(job: &mut Job) -> Result<Vec<Vec<Patch>>> {
    job.cancel.expect(job.objects.len());
    let convert = |&(index, object): &(usize, &Object)| {
        let faces = of_one(&object.patch, job.tolerance, job.cancel)
            .map_err(|error| error.within(Object::place(index, &object.name)))?;
        job.cancel.step().map(|()| faces)
    };
    let all = job.objects.par_iter().map(convert).collect::<Result<Vec<_>>>()?;
    for (faces, &(index, object)) in all.iter().zip(&job.objects) {
        let remark = match (faces.deviation, faces.subdivided) {
            (Some(gap), _) => Some(format!("its exact degree exceeds {DEGREE}, so it was approximated, to within {}", words::rounded(gap, 2))),
            (None, true) => Some("it was subdivided exactly, since its Bézier form has weights that are not positive".into()),
            (None, false) => None,
        };
        job.warnings.extend(
            remark.map(|remark| format!("{}: {remark}", Object::place(index, &object.name))),
        );
        let noun = if object.patch.form().is_curve() { "curve" } else { "face" };
        job.written.push(Written { count: faces.patches.len(), noun, within: faces.deviation });
    }
    Ok(all.into_iter().map(|faces| faces.patches).collect())
}

fn of_one(patch: &Patch, tolerance: f64, cancel: &Cancel) -> Result<Faces> {
    let operation = if patch.form().is_curve() {
        Operation::ToBasis { basis: Basis::Bezier, degree: None }
    } else {
        Operation::ToQuads
    };
    let mut faces = Faces::default();
    for piece in operation.apply_until(patch, cancel)?.pieces {
        faces.add(piece.patch, tolerance, LEVELS, cancel)?;
    }
    Ok(faces)
}

impl Faces {
    fn add(&mut self, patch: Patch, tolerance: f64, levels: usize, cancel: &Cancel) -> Result<()> {
        let sign = patch.points()[0].weight.signum();
        let patch = if sign < 0.0 {
            patch.edited(|points| points.iter_mut().for_each(|point| point.weight *= sign))?
        } else {
            patch
        };
        let is_positive = |patch: &Patch| patch.points().iter().all(|point| point.weight > 0.0);
        let by = patch.form().degrees().map(|degree| degree.saturating_sub(DEGREE));
        if by == [0, 0] && is_positive(&patch) {
            self.patches.push(patch);
            return Ok(());
        }
        // The deviation is measured, not bounded, so some room is left.
        let reduced = (by != [0, 0])
            .then(|| Operation::Reduce { by }.apply_until(&patch, cancel).ok())
            .flatten();
        if let Some(mut outcome) = reduced.filter(|outcome| {
            outcome.deviation <= 0.8 * tolerance && is_positive(&outcome.pieces[0].patch)
        }) {
            if !outcome.exact {
                self.deviation = Some(self.deviation.unwrap_or(0.0).max(outcome.deviation));
            }
            self.patches.push(outcome.pieces.remove(0).patch);
            return Ok(());
        }
        if levels == 0 {
            return Err(Error::invalid(format!(
                "no faces of degree {DEGREE} with positive weights were found within the tolerance"
            )));
        }
        self.subdivided = true;
        let halves = Operation::Subdivide { at: None }.apply_until(&patch, cancel)?.pieces;
        halves.into_iter().try_for_each(|half| self.add(half.patch, tolerance, levels - 1, cancel))
    }
}
