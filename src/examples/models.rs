//! Examples that are modelled as a designer would: by turning, mirroring and filling.

use std::f64::consts::{PI, TAU};

use crate::Object;
use crate::analysis::joins::Joins;
use crate::cancel::Cancel;
use crate::document::starters::{self, FILLET_LENGTH, sampled, swept_arc};
use crate::ops::arrange::flipped;
use crate::patch::Vector;
use crate::{Basis, ControlPoint, Form, Patch, Polygon, Result};

/// A cubic that follows a quarter of the unit circle.
const QUARTER: [(f64, f64); 4] = [(1.0, 0.0), (1.0, 0.5523), (0.5523, 1.0), (0.0, 1.0)];

/// Three exact fillets and three faces of a box, with a three-sided fill at their corner.
pub fn corner() -> Result<Vec<Object>> {
    let face =
        parallelogram(Vector::x(), [-Vector::z(), Vector::y()].map(|way| way * FILLET_LENGTH))?;
    let mut objects = Vec::new();
    for (name, mut patch) in [("fillet", starters::fillet()?), ("face", face)] {
        for k in 0..3 {
            objects.push(Object::new(format!("{name} {k}"), patch.clone()));
            patch = mapped(&patch, |point| Vector::new(-point.y, -point.z, point.x))?;
        }
    }
    with_fills(objects)
}

/// The corner of a box where two wide fillets meet a narrow one, which leaves a five-sided hole.
pub fn blend() -> Result<Vec<Object>> {
    let (setback, back, down) = (0.65, Vector::y() * 1.2, Vector::z() * -0.8);
    let swept = |place: &dyn Fn(f64, f64) -> Vector, way: Vector| {
        let rows = QUARTER.iter().flat_map(|&(a, b)| [place(a, b), place(a, b) + way]);
        Patch::new(
            Form::bezier_quad([3, 1]),
            rows.map(|point| ControlPoint::new(point.into())).collect(),
        )
    };
    // The wall is cut where its curve leads from the wide fillet down to the narrow one.
    let (hub, up, forward) =
        (Vector::new(1.0, 0.0, -setback), Vector::z() * setback, Vector::y() * -setback);
    let gusset = sampled(starters::triangle(Basis::Bezier, 3), |at| {
        let (a, b) =
            if at.x + at.y > 0.9 { QUARTER[(3.0 * at.y).round() as usize] } else { (at.x, at.y) };
        hub + up * a + forward * b
    })?;
    let right = [
        ("fillet", swept(&|a, b| Vector::new(b, 0.0, a), back)?),
        ("gusset", gusset),
        ("wall", parallelogram(hub, [back, up])?),
        ("wall", parallelogram(hub, [forward, down])?),
        ("wall", parallelogram(hub, [down, back])?),
    ];
    let narrow = |a: f64, b: f64| {
        Vector::new(setback, -setback, -setback) + Vector::new(a, -b, 0.0) * (1.0 - setback)
    };
    let across = |point: Vector| Vector::new(-point.y, -point.x, point.z);
    let mut objects = vec![
        Object::new("narrow fillet", swept(&narrow, down)?),
        Object::new("top", parallelogram(Vector::z(), [back, across(back)])?),
    ];
    for (name, patch) in right {
        objects.push(Object::new(format!("front {name}"), flipped(&mapped(&patch, across)?)?));
        objects.push(Object::new(format!("right {name}"), patch));
    }
    with_fills(objects)
}

/// A tensioned canopy on three masts and three anchors, whose edges curve in between them.
pub fn canopy() -> Result<Vec<Object>> {
    let patch = sampled(Form::SPatch { depth: 3, domain: Polygon::regular(6)? }, |at| {
        let (radius, angle) = (at.coords.norm(), at.y.atan2(at.x));
        let (pulled_in, wave) = (if radius > 0.99 { 2.4 } else { 1.75 }, (3.0 * angle).cos());
        (at.coords * pulled_in).push(1.15 + 0.1 * (1.0 - radius) + 0.85 * radius.powi(3) * wave)
    })?;
    Ok(vec![Object { color: Some([238, 226, 200]), ..Object::new("canopy", patch) }])
}

/// A closed crystal with rounded edges: triangles, quads and an S-patch for its faces, rational quads
/// for its edges, and fills of three, four and five sides at its corners.
pub fn crystal() -> Result<Vec<Object>> {
    let ring = |k: usize, radius: f64, z: f64| {
        let (sin, cos) = (TAU * (k % 5) as f64 / 5.0 - 0.4 * PI).sin_cos();
        Vector::new(radius * cos, radius * sin, z)
    };
    let (low, high, apex) = (|k| ring(k, 0.55, 0.3), |k| ring(k, 1.0, 1.5), Vector::z() * 2.5);
    let mut faces = vec![(0..5).rev().map(low).collect::<Vec<_>>()];
    faces.extend((0..5).map(|k| vec![low(k), low(k + 1), high(k + 1), high(k)]));
    faces.extend((0..5).map(|k| vec![high(k), high(k + 1), apex]));
    let lift = |face: &[Vector]| (face[1] - face[0]).cross(&(face[2] - face[0])).normalize() * 0.3;
    let sides = |face: &[Vector]| {
        (0..face.len()).map(|k| [face[k], face[(k + 1) % face.len()]]).collect::<Vec<_>>()
    };

    let (mut flats, mut fillets) = (Vec::new(), Vec::new());
    for (number, face) in faces.iter().enumerate() {
        let (form, order) = match face.len() {
            3 => (starters::triangle(Basis::Bezier, 1), vec![0, 1, 2]),
            4 => (Form::bezier_quad([1, 1]), vec![0, 3, 1, 2]),
            sides => {
                (Form::SPatch { depth: 1, domain: Polygon::regular(sides)? }, (0..sides).collect())
            }
        };
        let points = order.into_iter().map(|k| ControlPoint::new((face[k] + lift(face)).into()));
        flats.push(Object::new(format!("face {number}"), Patch::new(form, points.collect())?));
        for [from, to] in sides(face) {
            if let Some(other) =
                faces[..number].iter().find(|other| sides(other).contains(&[to, from]))
            {
                let fillet = swept_arc(from, [lift(face), lift(other)], to - from)?;
                fillets.push(Object {
                    color: Some([112, 196, 178]),
                    ..Object::new(format!("edge {}", fillets.len()), fillet)
                });
            }
        }
    }
    with_fills([flats, fillets].concat())
}

fn parallelogram(corner: Vector, [s, t]: [Vector; 2]) -> Result<Patch> {
    sampled(Form::bezier_quad([1, 1]), |at| corner + s * at.x + t * at.y)
}

fn mapped(patch: &Patch, map: impl Fn(Vector) -> Vector) -> Result<Patch> {
    patch.edited(|points| {
        points
            .iter_mut()
            .for_each(|point| point.position = map(point.vector()).add_scalar(0.0).into())
    })
}

/// The objects, with a fill in every hole that can take one.
fn with_fills(mut objects: Vec<Object>) -> Result<Vec<Object>> {
    let patches: Vec<_> = objects.iter().map(|object| object.patch.clone()).enumerate().collect();
    for hole in
        Joins::among(&patches, &Cancel::default())?.loops.iter().filter(|hole| hole.is_fillable())
    {
        objects.push(Object::fill(hole.fill(1.0)?, 1.0));
    }
    Ok(objects)
}
