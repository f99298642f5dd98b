//! `.bv`, `.bpt` and `.sp`: exact, or refused with the reason.

use super::{Job, Written, one_word};
use crate::bernstein::{Indices, Layout, rank};
use crate::io::read::bezier_view::order;
use crate::patch::Domain;
use crate::{Basis, ControlPoint, Error, Form, Object, Operation, Patch, Result, words};

/// How far a polygon may be from the affine image of a regular one, over its width.
const REGULAR: f64 = 1e-12;

impl Job<'_> {
    /// The exact pieces that `convert` gives for each object, after `accept` has seen each.
    fn convert(
        &mut self,
        convert: impl Fn(&Form) -> Option<Operation>,
        accept: impl Fn(&Patch) -> Result<()>,
    ) -> Result<Vec<Vec<Patch>>> {
        self.cancel.expect(self.objects.len());
        let pieces = |patch: &Patch| {
            let pieces = match convert(patch.form()) {
                Some(operation) => operation
                    .apply_until(patch, self.cancel)?
                    .pieces
                    .into_iter()
                    .map(|piece| piece.patch)
                    .collect(),
                None => vec![patch.clone()],
            };
            pieces.iter().try_for_each(&accept)?;
            self.cancel.step().map(|()| pieces)
        };
        let each = self.objects.iter().map(|&(index, object)| {
            pieces(&object.patch).map_err(|error| error.within(Object::place(index, &object.name)))
        });
        let all = each.collect::<Result<Vec<Vec<Patch>>>>()?;
        self.written = all
            .iter()
            .map(|pieces| Written { count: pieces.len(), noun: "patch", within: None })
            .collect();
        Ok(all)
    }
}

/// BezierView's format, with a group for each object.
pub fn bezier_view(job: &mut Job) -> Result<String> {
    let convert = |form: &Form| match form {
        Form::SPatch { .. } => Some(Operation::ToTriangles { region: None }),
        _ => (form.basis() != Basis::Bezier)
            .then_some(Operation::ToBasis { basis: Basis::Bezier, degree: None }),
    };
    let mut text = String::new();
    for (number, pieces) in job.convert(convert, |_| Ok(()))?.into_iter().enumerate() {
        let (index, object) = job.objects[number];
        text += &format!("group {} {}\n", number % 10, one_word(object, index));
        for piece in pieces {
            let ([m, n], rational) = (piece.form().degrees(), piece.is_rational());
            text += &match piece.form() {
                Form::Triangle { .. } => format!("{}\n{m}\n", if rational { 11 } else { 3 }),
                _ => format!("{}\n{m} {n}\n", if rational { 8 } else { 5 }),
            };
            let points = anticlockwise(&piece);
            for point in order(piece.form()).into_iter().map(|place| points[place]) {
                text += &if rational {
                    row((point.vector().push(1.0) * point.weight).as_slice())
                } else {
                    row(&point.position)
                };
            }
        }
    }
    Ok(text)
}

/// `.bpt`. Readers disagree on unequal degrees, so a quad is elevated until its two are equal.
pub fn bpt(job: &mut Job) -> Result<String> {
    let convert = |form: &Form| match *form {
        Form::Quad { basis: Basis::Bezier, degree: [m, n] } if m == n => None,
        Form::Quad { degree: [m, n], .. } => {
            Some(Operation::ToBasis { basis: Basis::Bezier, degree: Some(m.max(n)) })
        }
        _ => Some(Operation::ToQuads),
    };
    let quads = job
        .convert(convert, |quad| {
            unweighted(quad, "its exact quads are rational, and .bpt has no weights; use .bv")
        })?
        .concat();
    let patch = |quad: &Patch| {
        let degree = quad.form().degrees()[0];
        let rows = (0..=degree).flat_map(|j| quad.points().iter().skip(j).step_by(degree + 1));
        format!("{degree} {degree}\n{}", rows.map(|point| row(&point.position)).collect::<String>())
    };
    Ok(format!("{}\n{}", quads.len(), quads.iter().map(patch).collect::<String>()))
}

/// `.sp`.
pub fn sp(job: &mut Job) -> Result<String> {
    if job.objects.len() > 1 {
        return Err(Error::invalid(format!(
            ".sp holds one patch, and the scene has {}; choose one",
            job.objects.len()
        )));
    }
    let convert = |form: &Form| match form {
        Form::SPatch { .. } => None,
        _ => Some(Operation::ToSPatch { region: None, depth: Some(form.bezier_degree()) }),
    };
    let accept = |patch: &Patch| {
        unweighted(patch, "it is rational, and .sp has no weights")?;
        is_affinely_regular(&patch.form().domain()).then_some(()).ok_or_else(|| {
            Error::invalid("its domain is not a regular polygon, even stretched or sheared, and .sp has no other")
        })
    };
    let patch = job.convert(convert, accept)?.concat().remove(0);
    let (sides, depth) = (patch.form().domain().corners().len(), patch.form().degrees()[0]);
    let record = |(index, point): (&[u8], ControlPoint)| {
        index.iter().map(|part| format!("{part} ")).collect::<String>() + &row(&point.position)
    };
    Ok(format!(
        "{sides} {depth}\n{}",
        Indices::of(sides, depth).iter().zip(anticlockwise(&patch)).map(record).collect::<String>()
    ))
}

fn unweighted(patch: &Patch, reason: &str) -> Result<()> {
    if patch.is_rational() { Err(Error::invalid(reason)) } else { Ok(()) }
}

/// About its centre, a regular polygon has Qₖ₋₁ + Qₖ₊₁ = 2 cos(2π/n) Qₖ, and so has any linear image of it.
fn is_affinely_regular(domain: &Domain) -> bool {
    let spokes: Vec<_> = domain.corners().iter().map(|corner| corner - domain.centre()).collect();
    let (n, factor) = (spokes.len(), 2.0 * (std::f64::consts::TAU / spokes.len() as f64).cos());
    (0..n).all(|k| {
        (spokes[k] + spokes[(k + 2) % n] - spokes[(k + 1) % n] * factor).norm()
            <= REGULAR * domain.width()
    })
}

/// The points, numbered as if the domain ran anticlockwise, as it does in a format that has no domain.
/// So the patch still faces the same way.
fn anticlockwise(patch: &Patch) -> Vec<ControlPoint> {
    match (patch.form().domain(), patch.form().layout()) {
        (Domain::Polygon(polygon), Layout::Simplex { parts, degree })
            if polygon.signed_area() < 0.0 =>
        {
            let mirrored = |index: &[u8]| {
                patch.points()
                    [rank(&(0..parts).map(|k| index[(parts - k) % parts]).collect::<Vec<_>>())]
            };
            Indices::of(parts, degree).iter().map(mirrored).collect()
        }
        _ => patch.points().to_vec(),
    }
}

fn row(numbers: &[f64]) -> String {
    numbers.iter().map(|&number| words::exact(number)).collect::<Vec<_>>().join(" ") + "\n"
}
