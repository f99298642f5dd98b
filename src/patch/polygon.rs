//! Strictly convex polygons and their Wachspress coordinates.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::{Jet, Parameter};
use crate::bernstein::Net;
use crate::{Error, Result, limits};

/// The thinnest triangle that a side may span with another corner, over the squared width of the
/// polygon. Below this, rounding decides on which side of the line the corner falls.
const STRICTLY_CONVEX: f64 = 1e-12;

/// A strictly convex polygon of 3 to 16 corners, running either way round.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    corners: Arc<[Parameter]>,
    /// Twice the signed area.
    double_area: f64,
}

impl Polygon {
    /// The polygon with these corners.
    ///
    /// # Errors
    /// There are too few or too many corners, or they are not strictly convex.
    pub fn new(corners: &[[f64; 2]]) -> Result<Self> {
        check_sides(corners.len())?;
        for &value in corners.as_flattened() {
            limits::finite("a corner's coordinate", value)?;
        }
        let polygon = Self::trusted(corners.iter().map(|&corner| corner.into()).collect());
        let (n, points) = (corners.len(), &polygon.corners);
        let width = points.iter().map(|corner| (corner - points[0]).norm()).fold(0.0, f64::max);
        let least = (STRICTLY_CONVEX * width * width).max(limits::MAGNITUDE.powi(-2));
        for side in 0..n {
            for corner in (side + 2..side + n).map(|k| k % n) {
                let area = double_area(points[side], points[(side + 1) % n], points[corner]);
                if area * polygon.double_area.signum() <= least {
                    return Err(Error::invalid(format!(
                        "the polygon is not strictly convex: corner {corner} is on or beyond the line of side {side}"
                    )));
                }
            }
        }
        Ok(polygon)
    }

    /// The regular polygon with corner k at (cos 2πk/n, sin 2πk/n).
    ///
    /// # Errors
    /// There are fewer than 3 sides, or more than 16.
    pub fn regular(sides: usize) -> Result<Self> {
        check_sides(sides)?;
        let angles = (0..sides).map(|k| TAU * k as f64 / sides as f64);
        Ok(Self::trusted(angles.map(|angle| Parameter::new(angle.cos(), angle.sin())).collect()))
    }

    /// The triangle (0,0), (1,0), (0,1).
    pub fn unit_triangle() -> Self {
        Self::trusted([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(Into::into).to_vec())
    }

    /// The square (0,0), (1,0), (1,1), (0,1).
    pub fn unit_square() -> Self {
        Self::trusted([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(Into::into).to_vec())
    }

    /// The corners, in order.
    pub fn corners(&self) -> Vec<[f64; 2]> {
        self.corners.iter().map(|&corner| corner.into()).collect()
    }

    /// How many sides it has.
    pub fn sides(&self) -> usize {
        self.corners.len()
    }

    /// A polygon whose convexity follows from how it was made.
    pub(crate) fn trusted(corners: Vec<Parameter>) -> Self {
        let fan = corners[1..].windows(2).map(|pair| double_area(corners[0], pair[0], pair[1]));
        Self { double_area: fan.sum(), corners: corners.into() }
    }

    pub(crate) fn from_points(corners: &[Parameter]) -> Result<Self> {
        Self::new(&corners.iter().map(|&corner| corner.into()).collect::<Vec<_>>())
    }

    pub(crate) fn points(&self) -> &[Parameter] {
        &self.corners
    }

    /// Corner k, counting round and round.
    pub(crate) fn corner(&self, k: usize) -> Parameter {
        self.corners[k % self.sides()]
    }

    /// The area, negative if the corners run clockwise.
    pub(crate) fn signed_area(&self) -> f64 {
        self.double_area / 2.0
    }

    /// ηₗ: the share of the polygon's area that side l spans with a point. Positive inside.
    pub(crate) fn side_share(&self, side: usize, at: Parameter) -> f64 {
        double_area(self.corner(side), self.corner(side + 1), at) / self.double_area
    }

    /// The gradient of ηₗ.
    pub(crate) fn side_gradient(&self, side: usize) -> [f64; 2] {
        let along = (self.corner(side + 1) - self.corner(side)) / self.double_area;
        [-along.y, along.x]
    }

    /// A(Qₖ₋₁, Qₖ, Qₖ₊₁) over the polygon's area.
    pub(crate) fn corner_share(&self, k: usize) -> f64 {
        self.side_share(k, self.corner(k + self.sides() - 1))
    }

    /// αₖ = A(Qₖ₋₁, Qₖ, Qₖ₊₁) · ∏ ηₗ over the sides that do not touch corner k, for every k, in
    /// whatever arithmetic the ηₗ are given in.
    fn numerators<T>(
        &self,
        eta: &[T],
        scale: impl Fn(&T, f64) -> T,
        times: impl Fn(&T, &T) -> T,
    ) -> Vec<T> {
        let n = self.sides();
        let alpha = |k: usize| {
            let first = scale(&eta[(k + 1) % n], self.corner_share(k));
            (k + 2..k + n - 1).fold(first, |product, l| times(&product, &eta[l % n]))
        };
        (0..n).map(alpha).collect()
    }

    /// The Wachspress coordinates of a point; for a triangle, its barycentric coordinates.
    pub(crate) fn coordinates(&self, at: Parameter) -> Vec<f64> {
        let eta: Vec<_> = (0..self.sides()).map(|side| self.side_share(side, at)).collect();
        let alpha = self.numerators(&eta, |a, factor| a * factor, |a, b| a * b);
        let sum: f64 = alpha.iter().sum();
        alpha.iter().map(|alpha| alpha / sum).collect()
    }

    /// The Wachspress coordinates with their derivatives.
    pub(crate) fn coordinate_jets(&self, at: Parameter) -> Vec<Jet<f64>> {
        let eta = (0..self.sides())
            .map(|side| Jet::linear(self.side_share(side, at), self.side_gradient(side)));
        let scale = |a: &Jet<f64>, factor| a.map(|part| part * factor);
        let alpha = self.numerators(&eta.collect::<Vec<_>>(), scale, Jet::times);
        let sum = alpha.iter().fold(Jet::linear(0.0, [0.0; 2]), |sum, alpha| sum.plus(alpha));
        alpha.iter().map(|alpha| alpha.over(&sum)).collect()
    }

    /// The numerators αₖ as polynomials over a linear or bilinear `region`, scaled to sum to 1 at
    /// the polygon's centre. Inside the polygon none has a negative coefficient.
    pub(crate) fn numerator_nets(&self, region: &Net<Parameter>) -> Vec<Net<f64>> {
        let centre = super::domain::mean(&self.corners);
        let at_centre: Vec<_> =
            (0..self.sides()).map(|side| self.side_share(side, centre)).collect();
        let sum: f64 =
            self.numerators(&at_centre, |a, factor| a * factor, |a, b| a * b).iter().sum();
        let eta = (0..self.sides()).map(|side| region.map(|at| self.side_share(side, at)));
        self.numerators(
            &eta.collect::<Vec<_>>(),
            |net, factor| net.map(|value| value * factor / sum),
            |a, b| a.product(b, |a, b| a * b),
        )
    }

    /// By how much cancellation magnifies the rounding in ηₗ at a corner or the centre, at worst.
    pub(crate) fn conditioning(&self) -> f64 {
        let n = self.sides();
        let centre = super::domain::mean(&self.corners);
        let of_side = |side: usize| {
            let (a, b) = (self.corner(side), self.corner(side + 1));
            let others = (side + 2..side + n).map(|k| self.corner(k)).chain([centre]);
            others.map(move |c| (b - a).norm() * (c - a).norm() / double_area(a, b, c).abs())
        };
        (0..n).flat_map(of_side).fold(1.0, f64::max)
    }
}

fn check_sides(sides: usize) -> Result<()> {
    if sides < 3 {
        return Err(Error::invalid(format!("a polygon needs at least 3 corners, not {sides}")));
    }
    limits::at_most("the number of sides", sides, limits::SIDES)
}

/// Twice the signed area of a triangle.
pub(crate) fn double_area(a: Parameter, b: Parameter, c: Parameter) -> f64 {
    (b - a).perp(&(c - a))
}
