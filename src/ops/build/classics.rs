//! Constructions from the literature: PN triangles, and spheres that are exact.

use crate::bernstein::{Indices, Layout, Net, rank};
use crate::patch::Vector;
use crate::{Basis, ControlPoint, Form, Patch, Polygon, Result};

/// The leg of a PN triangle from a corner along an edge: a third of the edge, laid into the plane
/// of the corner's unit normal.
pub fn pn_leg(edge: Vector, normal: Vector) -> Vector {
    (edge - normal * edge.dot(&normal)) / 3.0
}

/// The PN triangle of Vlachos and others with these corners, and this leg from each toward each
/// other. Its middle point is E + (E − V)/2, with E and V the means of the edge points and the corners.
pub fn pn_triangle(corners: [Vector; 3], leg: impl Fn(usize, usize) -> Vector) -> Result<Patch> {
    let (mut points, mut middle) = ([Vector::zeros(); 10], Vector::zeros());
    for (own, toward) in (0..3).flat_map(|own| (0..3).map(move |toward| (own, toward))) {
        let (point, share) = if own == toward {
            (corners[own], -1.0 / 6.0)
        } else {
            (corners[own] + leg(own, toward), 0.25)
        };
        points[rank(&[0, 1, 2].map(|k| 2 * u8::from(k == own) + u8::from(k == toward)))] = point;
        middle += point * share;
    }
    points[rank(&[1, 1, 1])] = middle;
    let form = Form::Triangle { basis: Basis::Bezier, degree: 3, domain: Polygon::unit_triangle() };
    Patch::new(form, points.map(|point| ControlPoint::new(point.into())).to_vec())
}

/// The eighth of the unit sphere where no coordinate is negative, as a rational quartic triangle.
pub fn sphere_octant() -> Result<Patch> {
    let (root2, root3) = (2f64.sqrt(), 3f64.sqrt());
    let (a, b) = ((root3 - 1.0) / root3, (root3 + 1.0) / (2.0 * root3));
    let g = 1.0 - (5.0 - root2) * (7.0 - root3) / 46.0;
    let point = |index: &[u8]| {
        // What each part of the index stands for, by its value, and the weight.
        let (coordinates, weight) = match (index.iter().max(), index.contains(&0)) {
            (Some(4), _) => ([0.0, 0.0, 0.0, 0.0, 1.0], 4.0 * root3 * (root3 - 1.0)),
            (Some(3), _) => ([0.0, a, 0.0, 1.0, 0.0], 3.0 * root2),
            (_, true) => ([0.0, 0.0, b, 0.0, 0.0], 4.0),
            (_, false) => {
                ([0.0, g, 1.0, 0.0, 0.0], (2f64 / 3.0).sqrt() * (3.0 + 2.0 * root2 - root3))
            }
        };
        ControlPoint {
            position: [0, 1, 2].map(|k| coordinates[usize::from(index[k])]),
            weight: weight / 4.0,
        }
    };
    let form = Form::Triangle { basis: Basis::Bezier, degree: 4, domain: Polygon::unit_triangle() };
    Patch::new(form, Indices::of(3, 4).iter().map(point).collect())
}

/// The part of the unit sphere inside the great arcs between some points of it, which run
/// anticlockwise from outside, as a rational S-patch of depth 4.
///
/// Seen from the opposite pole, the arcs are arcs of circles in a plane, and bound an S-patch
/// (X, Y, W) of depth 2. The way back to the sphere is (2XW, 2YW, W² − X² − Y², W² + X² + Y²).
pub fn sphere_face(corners: &[Vector]) -> Result<Patch> {
    let (n, pole) = (corners.len(), corners.iter().sum::<Vector>().normalize());
    let projected = |point: Vector| (point - pole * point.dot(&pole)) / (1.0 + point.dot(&pole));
    let planar = |index: &[u8]| {
        let [i, j] =
            [index.iter().position(|&part| part > 0), index.iter().rposition(|&part| part > 0)]
                .map(Option::unwrap_or_default);
        let (from, to) = (projected(corners[i]), projected(corners[j]));
        let chord = (from + to) / 2.0;
        if j - i != 1 && j - i != n - 1 {
            return chord.push(1.0);
        }
        let rise = projected((corners[i] + corners[j]).normalize()) - chord;
        let cosine = (2.0 * rise.norm().atan2((to - chord).norm())).cos();
        (chord * cosine + rise * (1.0 + cosine)).push(cosine)
    };
    let flat = Net::new(
        Layout::Simplex { parts: n, degree: 2 },
        Indices::of(n, 2).iter().map(planar).collect(),
    );
    let sphere = flat.product(&flat, |a, b| {
        let (squared, weight) = (a.xyz().dot(&b.xyz()), a.w * b.w);
        (a.xyz() * (2.0 * b.w) + pole * (weight - squared)).push(weight + squared)
    });
    let unit = sphere.coefficients[0].w;
    let mut points: Vec<_> =
        sphere.coefficients.iter().map(|point| ControlPoint::weighted(point / unit)).collect();
    sphere
        .layout
        .corners()
        .into_iter()
        .zip(corners)
        .for_each(|(place, &corner)| points[place].position = corner.into());
    Patch::new(Form::SPatch { depth: 4, domain: Polygon::regular(n)? }, points)
}
