//! The unit sphere over each Platonic solid, with one patch a face.

use crate::Object;
use crate::Result;
use crate::ops::build::sphere_face;
use crate::patch::Vector;

/// The solid with so many faces: 4, 6, 8, 12, or else 20.
pub fn platonic(faces: usize) -> Result<Vec<Object>> {
    let golden = 1f64.midpoint(5f64.sqrt());
    let (cube, octahedron, icosahedron) =
        (family([1.0; 3]), family([1.0, 0.0, 0.0]), family([0.0, 1.0, golden]));
    let dodecahedron = [cube.clone(), family([0.0, golden, golden.recip()])].concat();
    // The corners of a solid, and those of its dual, which lie over the middles of its faces.
    let (corners, middles) = match faces {
        4 => cube.into_iter().partition(|corner| corner.product() > 0.0),
        6 => (cube, octahedron),
        8 => (octahedron, cube),
        12 => (dodecahedron, icosahedron),
        _ => (icosahedron, dodecahedron),
    };
    let face = |(number, middle): (usize, &Vector)| {
        let nearest = corners.iter().map(|corner| corner.dot(middle)).fold(0.0, f64::max);
        let mut own: Vec<_> =
            corners.iter().copied().filter(|corner| corner.dot(middle) > 0.99 * nearest).collect();
        let across = middle.cross(&own[0]);
        let angle = |corner: &Vector| corner.dot(&across).atan2(corner.dot(&across.cross(middle)));
        own.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        Ok(Object::new(format!("face {number}"), sphere_face(&own)?))
    };
    // The face that the default view looks at comes first, and so shows its net.
    let (mut middles, eye) = (middles, Vector::new(0.4, -0.8, 0.5));
    middles.sort_by(|a, b| b.dot(&eye).total_cmp(&a.dot(&eye)));
    middles.iter().enumerate().map(face).collect()
}

/// The unit vectors along a direction with every change of sign and every cyclic shift, once each.
fn family(direction: [f64; 3]) -> Vec<Vector> {
    let mut members = Vec::new();
    for (shift, signs) in (0..3).flat_map(|shift| (0..8).map(move |signs| (shift, signs))) {
        let member = Vector::from_fn(|k, _| {
            direction[(k + shift) % 3] * if signs >> k & 1 == 0 { 1.0 } else { -1.0 }
        })
        .normalize();
        members.extend(Some(member).filter(|member| !members.contains(member)));
    }
    members
}
