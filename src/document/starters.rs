//! Nets made from a formula: what the New menu starts with, and what the examples are built of.

use crate::bernstein::Indices;
use crate::patch::{Domain, Parameter, Vector};
use crate::{Basis, ControlPoint, Form, Patch, Polygon, Result};

/// The length of a new fillet, whose radius is 1.
pub const FILLET_LENGTH: f64 = 1.5;

/// The patch whose control points are `shape` of their places in the flat net.
pub fn sampled(form: Form, shape: impl Fn(Parameter) -> Vector) -> Result<Patch> {
    form.check()?;
    let places = form.domain().flat_net(form.layout());
    Patch::new(form, places.into_iter().map(|at| ControlPoint::new(shape(at).into())).collect())
}

/// A gently curved patch of this form, about two units wide and centred on the z axis.
pub fn dome(form: Form) -> Result<Patch> {
    if let Form::Tetrahedron { degree } = form {
        return plump(degree);
    }
    let (domain, plan) = (form.domain(), form.domain());
    sampled(form, move |at| {
        let [x, y] = match &plan {
            Domain::Interval => {
                return Vector::new(
                    2.0 * at.x - 1.0,
                    0.0,
                    4.0 * at.x * (1.0 - at.x) * (1.5 - at.x),
                );
            }
            Domain::Polygon(triangle) if triangle.sides() == 3 => {
                equilateral(&triangle.coordinates(at))
            }
            _ => ((at - domain.centre()) / (domain.corners()[0] - domain.centre()).norm()).into(),
        };
        Vector::new(x, y, (0.8 * (1.0 - x * x - y * y)).max(0.0))
    })
}

/// A regular tetrahedron on the ground, whose edges and faces swell outward.
fn plump(degree: usize) -> Result<Patch> {
    let (form, centre) = (Form::Tetrahedron { degree }, Vector::z() * 0.125f64.sqrt());
    form.check()?;
    let point = |index: &[u8]| {
        let shares = index.iter().map(|&part| f64::from(part) / degree as f64).collect::<Vec<_>>();
        let [x, y] = equilateral(&shares);
        let spoke = Vector::new(x, y, shares[3] * 2f64.sqrt()) - centre;
        ControlPoint::new(
            (centre
                + spoke
                    * (1.0 + 0.75 * (1.0 - shares.iter().map(|share| share * share).sum::<f64>())))
            .into(),
        )
    };
    Patch::new(form, Indices::of(4, degree).iter().map(point).collect())
}

/// The graph of a convex function over a triangle.
pub fn bowl(degree: usize) -> Result<Patch> {
    let domain = Polygon::regular(3)?;
    sampled(Form::Triangle { basis: Basis::Bezier, degree, domain }, |at| {
        at.coords.push(0.9 * at.coords.norm_squared())
    })
}

/// A CONSURF curve in an upright plane.
pub fn consurf() -> Result<Patch> {
    let positions = [[-1.0, 0.0, 0.0], [-0.32, 0.0, 0.935], [0.28, 0.0, 0.66], [1.0, 0.0, 0.0]];
    let points = positions
        .into_iter()
        .zip(crate::analysis::consurf::weights(0.6))
        .map(|(position, weight)| ControlPoint { position, weight });
    Patch::new(Form::Curve { basis: Basis::WangBall, degree: 3 }, points.collect())
}

/// A quarter of a cylinder of radius 1 about the z axis, which hangs from z = 0.
pub fn fillet() -> Result<Patch> {
    swept_arc(Vector::zeros(), [Vector::x(), -Vector::y()], -Vector::z() * FILLET_LENGTH)
}

/// The exact circular arc between two spokes from a centre, swept along a vector.
pub fn swept_arc(centre: Vector, [first, last]: [Vector; 2], along: Vector) -> Result<Patch> {
    let cosine = first.dot(&last) / first.norm_squared();
    let arc = [
        (first, 1.0),
        ((first + last) / (1.0 + cosine), 1f64.midpoint(cosine).sqrt()),
        (last, 1.0),
    ];
    let row = |(spoke, weight): (Vector, f64)| {
        [centre + spoke, centre + along + spoke]
            .map(|point| ControlPoint { position: point.into(), weight })
    };
    Patch::new(Form::bezier_quad([2, 1]), arc.into_iter().flat_map(row).collect())
}

/// A triangle over the default domain.
pub fn triangle(basis: Basis, degree: usize) -> Form {
    Form::Triangle { basis, degree, domain: Polygon::unit_triangle() }
}

/// The patch scaled about the origin, and then moved.
pub fn placed(patch: &Patch, scale: f64, offset: Vector) -> Result<Patch> {
    patch.edited(|points| {
        points
            .iter_mut()
            .for_each(|point| point.position = (point.vector() * scale + offset).into())
    })
}

/// The point with these barycentric coordinates in a triangle inscribed in the unit circle.
fn equilateral(coordinates: &[f64]) -> [f64; 2] {
    let [u, v, w] = [0, 1, 2].map(|k| coordinates[k]);
    [0.75f64.sqrt() * (v - u), w - (u + v) / 2.0]
}
