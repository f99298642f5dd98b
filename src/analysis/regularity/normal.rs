//! The normal as a polynomial, with a bound on the rounding in each of its coefficients.
//!
//! With H = (X, w), w³N = w·(Xₓ × Xᵧ) − wₓ·(X × Xᵧ) − wᵧ·(Xₓ × X); for a curve w²C′ = w·X′ − w′·X.
//! Beside each net runs a net of pairs (size, error) that bounds it. Halving a cell only averages
//! coefficients, so the bounds stay valid when they are halved along.

use nalgebra::{Vector2, Vector5, Vector6};

use crate::bernstein::{Cell, Coefficient, Net};
use crate::patch::{Bounds, Domain, Homogeneous, Parameter, Vector, double_area};
use crate::{Basis, Patch};

/// The largest relative error of one rounding.
pub const ROUNDING: f64 = f64::EPSILON / 2.0;
/// How many roundings the control points may carry from the operations that made them. A proof
/// covers every net that close, and "singular" means that one of them may be.
const INHERITED_ROUNDINGS: f64 = 32.0;

/// A coefficient of the normal: x, y, z, a bound on the error of that vector, and the matching
/// coefficient of the power of w by which it is to be divided.
pub type Term = Vector5<f64>;

/// The parts of a [`Term`] by name.
pub trait Parts {
    /// The numerator of the normal.
    fn vector(&self) -> Vector;
    /// How far the true numerator can be from it.
    fn error(&self) -> f64;
    /// The denominator.
    fn divisor(&self) -> f64;
}

impl Parts for Term {
    fn vector(&self) -> Vector {
        self.xyz()
    }

    fn error(&self) -> f64 {
        self[3]
    }

    fn divisor(&self) -> f64 {
        self[4]
    }
}

/// A bound on each coordinate of a coefficient, and a bound on each coordinate's error.
type Bound = Vector2<f64>;

/// The normal of a patch, or the derivative of a curve, over each region that covers its domain.
///
/// It is that of the patch scaled to about unit size, over a domain of unit area.
pub fn cells(patch: &Patch) -> impl Iterator<Item = Cell<Term>> {
    let (form, domain) = (patch.form(), patch.form().domain());
    let polynomial = !patch.is_rational() && domain.cover().len() == 1;
    let (roundings, measure) = (roundings_in_bezier_form(patch), domain.measure());
    let cells: Vec<_> = domain.cells(&form.lower(&normalised(patch))).collect();
    cells.into_iter().map(move |Cell { net, corners }| {
        // The fifth coordinate went through the same sums as the others, with nothing cancelling.
        let bounds = net.map(|point| Bound::new(point[4], point[4] * roundings * ROUNDING));
        let points = net.map(|point| point.fixed_rows::<4>(0).into_owned());
        let net = match corners[..] {
            [_, _] => curve(&points, &bounds),
            _ => surface(&points, &bounds, polynomial, measure / spanned_area(&corners)),
        };
        Cell { net, corners }
    })
}

/// The homogeneous net about its centre, with no coordinate larger than its weight, and the size
/// of that weight as a fifth coordinate.
fn normalised(patch: &Patch) -> Net<Vector5<f64>> {
    let (bounds, points) = (patch.weighted_bounds(), patch.points());
    let heaviest = points.iter().map(|point| point.weight.abs()).fold(0.0, f64::max);
    let lifted = points.iter().map(|point| {
        let weight = point.weight / heaviest.copysign(points[0].weight);
        ((point.vector() - bounds.centre()) * weight / radius(bounds))
            .push(weight)
            .push(weight.abs())
    });
    Net::new(patch.form().layout(), lifted.collect())
}

fn radius(bounds: Bounds) -> f64 {
    ((bounds.max - bounds.min).max() / 2.0).max(f64::MIN_POSITIVE)
}

/// How many roundings can lie between a control point and a coefficient of the Bézier form.
fn roundings_in_bezier_form(patch: &Patch) -> f64 {
    let form = patch.form();
    let degree = form.bezier_degree() as f64;
    let bounds = patch.weighted_bounds();
    let distance = (bounds.centre().amax() / radius(bounds)).min(ROUNDING.recip());
    let conversion = match form.domain() {
        // Each of the `degree` linear factors is rounded and summed over a few terms, and each level
        // of Horner's rule sums up to n products of C(n, 2) terms.
        Domain::Polygon(polygon) if polygon.sides() > 3 => {
            degree * (8.0 * polygon.conditioning() + 12.0 + polygon.sides().pow(2) as f64)
        }
        _ if form.basis() == Basis::Bezier => 0.0,
        _ => patch.points().len() as f64 + 8.0 * degree,
    };
    INHERITED_ROUNDINGS * (1.0 + distance) + conversion
}

/// The signed area of the parallelogram that a cell's own two parameters span.
fn spanned_area(corners: &[Parameter]) -> f64 {
    double_area(corners[0], corners[1], corners[corners.len() - 1])
}

/// The derivative along an axis, with its bounds.
fn derivative(
    points: &Net<Homogeneous>,
    bounds: &Net<Bound>,
    axis: usize,
) -> (Net<Homogeneous>, Net<Bound>) {
    let degree = points.layout.degrees()[axis] as f64;
    let slopes = points.differences(axis, |a, b| (b - a) * degree);
    let errors = bounds.differences(axis, |a, b| (a.y + b.y) * degree);
    let bounds = slopes.zip(&errors, |slope, error| {
        Bound::new(slope.amax(), error + 2.0 * ROUNDING * slope.amax())
    });
    (slopes, bounds)
}

/// The bounds on the product of two bounded nets, the rounding of the product included.
fn bound_product(a: &Net<Bound>, b: &Net<Bound>) -> Net<Bound> {
    let terms = a.layout.len().min(b.layout.len());
    let roundings = (terms + 8 * (a.layout.degree() + b.layout.degree() + 2)) as f64 * ROUNDING;
    let product = a.product(b, |a, b| Bound::new(a.x * b.x, a.y * b.x + a.x * b.y + a.y * b.y));
    product.map(|bound| Bound::new(bound.x, bound.y + roundings * bound.x))
}

fn curve(points: &Net<Homogeneous>, bounds: &Net<Bound>) -> Net<Term> {
    let (slopes, slope_bounds) = derivative(points, bounds, 0);
    let vectors = points.product(&slopes, |h, x| x.xyz() * h.w - h.xyz() * x.w);
    let weights = points.map(|point| point.w);
    terms(
        &vectors,
        &bound_product(bounds, &slope_bounds),
        2.0,
        &weights.product(&weights, |a, b| a * b),
    )
}

fn surface(
    points: &Net<Homogeneous>,
    bounds: &Net<Bound>,
    polynomial: bool,
    scale: f64,
) -> Net<Term> {
    let [(x, x_bounds), (y, y_bounds)] = [0, 1].map(|axis| derivative(points, bounds, axis));
    let plane_bounds = bound_product(&x_bounds, &y_bounds);
    let unscaled = if polynomial {
        let vectors = x.product(&y, |x, y| x.xyz().cross(&y.xyz()));
        terms(&vectors, &plane_bounds, 2.0, &vectors.map(|_| 1.0))
    } else {
        // Hₓ ∧ Hᵧ has two halves: Xₓ × Xᵧ, and wₓXᵧ − wᵧXₓ.
        let wedge = x.product(&y, |x, y| {
            let (moment, direction) = (x.xyz().cross(&y.xyz()), y.xyz() * x.w - x.xyz() * y.w);
            Vector6::new(moment.x, moment.y, moment.z, direction.x, direction.y, direction.z)
        });
        let vectors = points.product(&wedge, |h, wedge| {
            wedge.xyz() * h.w + wedge.fixed_rows::<3>(3).cross(&h.xyz())
        });
        let weights = points.map(|point| point.w);
        let cubed = weights.product(&weights.product(&weights, |a, b| a * b), |a, b| a * b);
        terms(&vectors, &bound_product(bounds, &plane_bounds), 6.0, &cubed)
    };
    unscaled.map(|term| term.component_mul(&Term::new(scale, scale, scale, scale.abs(), 1.0)))
}

/// Puts the three nets together at the divisor's degree. Each coordinate of the vector is a sum of
/// so many `products`, of which `bounds` bounds one.
fn terms(
    vectors: &Net<Vector>,
    bounds: &Net<Bound>,
    products: f64,
    divisors: &Net<f64>,
) -> Net<Term> {
    // 2 exceeds √3, from coordinates to a length, by more than the rounding of the bounds themselves.
    let bounded = vectors
        .zip(bounds, |vector, bound| vector.push(2.0 * products * bound.y + f64::MIN_POSITIVE));
    bounded
        .elevated_to(divisors.layout.degrees())
        .zip(divisors, |bounded, divisor| bounded.push(divisor))
}

/// The halves of a cell, with the rounding of the halving added to their bounds.
pub fn halves(cell: &Cell<Term>) -> [Cell<Term>; 2] {
    let roundings = 2.0 * cell.net.layout.degree() as f64 * ROUNDING;
    let widened = |term: Term| {
        Term::combine([(1.0, term), (roundings * term.vector().amax(), Term::ith(3, 1.0))])
    };
    Cell { net: cell.net.map(widened), corners: cell.corners.clone() }.halves()
}
