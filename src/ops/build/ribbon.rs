//! A side of a patch with its tangent planes, as two polynomial curves.

use nalgebra::{Matrix2, Vector2};

use super::Edge;
use crate::Result;
use crate::bernstein::{Coefficient, Indices, Layout, Net, rank};
use crate::cancel::Cancel;
use crate::ops::fit;
use crate::patch::{Domain, Field, Homogeneous, Parameter, Polygon, Stage, Vector};

/// A curve of homogeneous points.
pub type Curve = Net<Homogeneous>;

/// What differs by less than this share of a curve's largest coefficient is rounding.
const ROUNDING: f64 = 1e-12;

/// At each t, the tangent plane is spanned by `along`, its derivative, and `outward`.
#[derive(Clone, Debug)]
pub struct Ribbon {
    /// The side.
    pub along: Curve,
    /// A derivative that leads out of the patch.
    pub outward: Curve,
}

impl Ribbon {
    /// The ribbon of an edge, at the least degrees that hold it.
    pub fn of(edge: &Edge, stage: &Stage) -> Result<Self> {
        let form = edge.patch.form();
        let net = form.lower(&stage.net(&edge.patch));
        let inward = match form.domain() {
            Domain::Polygon(polygon) => into_polygon(&net, &polygon, edge.side),
            _ => into_square(&net, edge.side),
        };
        let mut curves = [net.curve_at(&net.layout.sides()[edge.side]), inward.map(|v| -v)];
        if edge.backward {
            curves.iter_mut().for_each(|curve| curve.coefficients.reverse());
        }
        let [along, outward] = curves.map(lowest);
        Ok(Self { along: along?, outward: outward? })
    }

    /// The higher of the two degrees.
    pub fn degree(&self) -> usize {
        self.along.layout.degree().max(self.outward.layout.degree())
    }

    /// The same ribbon with weight 1 at both ends, by the change of parameter t → ρt/(1 − t + ρt).
    pub fn normalised(&self) -> Self {
        let [first, last] = ends(&self.along).map(|end| end.w);
        let rho = (first / last).powf((self.along.layout.degree() as f64).recip());
        let scaled = |curve: &Curve| {
            let points =
                (0..).zip(&curve.coefficients).map(|(j, point)| point * rho.powi(j) / first);
            Net::curve(points.collect())
        };
        Self { along: scaled(&self.along), outward: scaled(&self.outward) }
    }

    /// The point, the derivative along the side and the outward derivative, in space.
    pub fn frame(&self, t: f64) -> [Vector; 3] {
        let point = value(&self.along, t);
        let [tangent, outward] =
            [&slope(&self.along), &self.outward].map(|curve| in_space(value(curve, t), point));
        [point.xyz() / point.w, tangent, outward]
    }

    /// The a and b that bring a·outward + b·tangent nearest to a direction in space.
    pub fn components(&self, t: f64, direction: Vector) -> Vector2<f64> {
        let [_, tangent, outward] = self.frame(t);
        let mixed = outward.dot(&tangent);
        let metric = Matrix2::new(outward.norm_squared(), mixed, mixed, tangent.norm_squared());
        let regular = metric.determinant() > ROUNDING * metric.m11 * metric.m22;
        let inverse = metric.try_inverse().filter(|_| regular);
        inverse.map_or(Vector2::x(), |inverse| {
            inverse * Vector2::new(outward.dot(&direction), tangent.dot(&direction))
        })
    }

    /// How fast `outward` leaves the side, square to it.
    pub fn width(&self, t: f64) -> f64 {
        let [_, tangent, outward] = self.frame(t);
        tangent.try_normalize(0.0).map_or(outward.norm(), |tangent| outward.cross(&tangent).norm())
    }
}

/// A curve's value.
pub fn value(curve: &Curve, t: f64) -> Homogeneous {
    Field::new(curve.clone(), Domain::Interval).tangents(Parameter::new(t, 0.0)).value
}

/// A curve's derivative.
pub fn slope(curve: &Curve) -> Curve {
    curve.differences(0, |a, b| (b - a) * curve.layout.degree() as f64)
}

/// A curve's first and last coefficient.
pub fn ends(curve: &Curve) -> [Homogeneous; 2] {
    [curve.coefficients[0], curve.coefficients[curve.layout.degree()]]
}

/// A homogeneous derivative at a homogeneous point, as a derivative in space.
pub fn in_space(derivative: Homogeneous, point: Homogeneous) -> Vector {
    (derivative.xyz() - point.xyz() * (derivative.w / point.w)) / point.w
}

/// The product of a curve and the polynomial with these Bernstein coefficients.
pub fn times(curve: &Curve, factor: &[f64]) -> Curve {
    curve.product(&Net::curve(factor.to_vec()), |point, factor| point * factor)
}

/// The sum of two curves of any degrees.
pub fn sum(a: &Curve, b: &Curve) -> Curve {
    let degrees = [a.layout.degree().max(b.layout.degree()); 2];
    a.elevated_to(degrees).zip(&b.elevated_to(degrees), |a, b| a + b)
}

/// A curve at another degree: elevated, or fitted with its ends kept.
pub fn at_degree(curve: &Curve, degree: usize) -> Result<Curve> {
    fit::at_degrees(curve, [degree; 2], &Cancel::default())
}

/// How far two homogeneous points of a ribbon may differ by rounding.
fn rounding(points: &[Homogeneous]) -> f64 {
    ROUNDING * points.iter().map(|point| point.amax()).fold(0.0, f64::max)
}

/// The same curve at the least degree, from 1, that holds it.
fn lowest(curve: Curve) -> Result<Curve> {
    let mut lowest = curve.elevated_to([curve.layout.degree().max(1); 2]);
    while lowest.layout.degree() > 1 {
        let lower = at_degree(&lowest, lowest.layout.degree() - 1)?;
        let miss = sum(&curve, &lower.map(|point| -point));
        if miss.coefficients.iter().any(|miss| miss.amax() > rounding(&curve.coefficients)) {
            break;
        }
        lowest = lower;
    }
    Ok(lowest)
}

fn into_square(net: &Net<Homogeneous>, side: usize) -> Curve {
    let [m, n] = net.layout.degrees();
    let (step, degree) = [(1, n), (-1 - n as isize, m), (-1, n), (1 + n as isize, m)][side];
    let across = |&place: &usize| {
        (net.coefficients[place.saturating_add_signed(step)] - net.coefficients[place])
            * degree as f64
    };
    Net::curve(net.layout.sides()[side].iter().map(across).collect())
}

/// The derivative toward the corner before the side. It is a polynomial where the panels along
/// the side are affine images of the polygon, as a triangle's and a fill's are. Otherwise it is
/// rational, and comes multiplied by its denominator Σα.
fn into_polygon(net: &Net<Homogeneous>, polygon: &Polygon, side: usize) -> Curve {
    let (n, depth) = (polygon.sides(), net.layout.degree());
    let frame = [side, (side + 1) % n, (side + n - 1) % n];
    // For each corner k, the curve of the points σ + eₖ, as σ runs along the side.
    let strand = |k: usize| {
        let point = |index: &[u8]| {
            let mut tau = vec![0; n];
            (tau[frame[0]], tau[frame[1]]) = (index[0], index[1]);
            tau[k] += 1;
            net.coefficients[rank(&tau)] * depth as f64
        };
        Net::curve(Indices::of(2, depth - 1).iter().map(point).collect())
    };
    let (base, corners) = (frame.map(strand), frame.map(|k| polygon.corner(k)).to_vec());
    let affine = base[2].zip(&base[0], |to, from| to - from);
    let defect = |k: usize| {
        let shares = Polygon::trusted(corners.clone()).coordinates(polygon.corner(k));
        let image =
            |j: usize| Homogeneous::combine((0..3).map(|m| (shares[m], base[m].coefficients[j])));
        Net::curve(
            strand(k).coefficients.iter().enumerate().map(|(j, point)| point - image(j)).collect(),
        )
    };
    let defects: Vec<Curve> = (0..n).map(defect).collect();
    let noise = rounding(&base[0].coefficients);
    if defects.iter().flat_map(|defect| &defect.coefficients).all(|defect| defect.amax() <= noise) {
        return affine;
    }
    let numerators =
        polygon.numerator_nets(&Net::new(Layout::Simplex { parts: 3, degree: 1 }, corners));
    let on_side = |net: &Net<f64>| net.curve_at(&net.layout.sides()[0]).coefficients;
    let term = |(alpha, defect): (&Net<f64>, &Curve)| {
        let across = alpha.differences(1, |a, b| (b - a) * (n - 2) as f64);
        sum(&times(&affine, &on_side(alpha)), &times(defect, &on_side(&across)))
    };
    numerators.iter().zip(&defects).map(term).reduce(|a, b| sum(&a, &b)).unwrap_or(affine)
}
