//! Looking for a parameter at which the normal is zero to rounding.

use std::f64::consts::TAU;

use nalgebra::Vector2;

use super::normal::{Parts, Term};
use crate::bernstein::Cell;
use crate::patch::{Domain, Field, Parameter, Vector};

/// A normal counts as zero up to this many times the bound on its rounding. No proof is possible
/// below 1, and the gap leaves room for the rounding that halving adds.
const SLACK: f64 = 4.0;
/// Newton's method doubles its digits at a simple zero, but gains only a bit a step at a double one.
const STEPS: usize = 60;
/// A step shorter than this share of the search radius has found a minimum that is not zero.
const SETTLED: f64 = 1e-15;
/// So have this many steps in a row that come no nearer to zero.
const PATIENCE: usize = 3;

/// Whether a coefficient or value of the normal is zero to rounding.
pub fn is_zero(term: &Term) -> bool {
    term.vector().norm() <= SLACK * term.error()
}

/// The normal over one region, as a function of the patch's parameters.
pub struct NormalField {
    field: Field<Term>,
    /// How many values have been asked for, which the budget is charged with.
    evaluations: std::cell::Cell<usize>,
}

impl NormalField {
    /// The function that a cell covering a whole region defines.
    pub fn new(cell: &Cell<Term>) -> Self {
        let domain = Domain::of_cell(&cell.corners);
        Self { field: Field::new(cell.net.clone(), domain), evaluations: 0.into() }
    }

    /// The work done since this was last asked, in blends of two coefficients.
    pub fn take_cost(&self) -> usize {
        self.evaluations.take() * (4 * self.field.net().layout.len() + 100)
    }

    /// Whether the region holds this parameter.
    pub fn covers(&self, at: Parameter) -> bool {
        self.field.domain().contains(at)
    }

    /// |N| at a parameter.
    pub fn length(&self, at: Parameter) -> f64 {
        let value = self.field.tangents(at).value;
        value.vector().norm() / value.divisor()
    }

    /// A zero within `radius` of `start`, by Gauss–Newton steps that stay in the region.
    pub fn zero_near(&self, start: Parameter, radius: f64) -> Option<Parameter> {
        let mut at = self.field.domain().clamp(start);
        let (mut zero, mut least, mut idle) = (None, f64::INFINITY, 0);
        for _ in 0..STEPS {
            if (at - start).norm() > radius {
                break;
            }
            self.evaluations.set(self.evaluations.get() + 1);
            let jet = self.field.tangents(at);
            let length = jet.value.vector().norm();
            // Once at a zero, go on only while that still gains digits.
            if zero.is_some() && length >= least / 2.0 {
                break;
            }
            if is_zero(&jet.value) {
                zero = Some(at);
            }
            idle = if length < 0.9 * least { 0 } else { idle + 1 };
            least = least.min(length);
            let noise = jet.value.error() / radius;
            let step =
                newton_step(jet.value.vector(), jet.first.map(|slope| slope.vector()), noise);
            let next = self.field.domain().clamp(at + step.cap_magnitude(radius));
            if idle > PATIENCE || (zero.is_none() && (next - at).norm() < SETTLED * radius) {
                break;
            }
            at = next;
        }
        zero
    }

    /// Whether a zero is part of a curve of them: there are others both `reach` and a third of that
    /// away. Two pinch points close together could pass one of these trials, but not both.
    pub fn is_on_curve(&self, zero: Parameter, reach: f64) -> bool {
        [reach, reach / 3.0].into_iter().all(|distance| {
            (0..8).map(|k| TAU * f64::from(k) / 8.0).any(|angle| {
                let start = zero + Vector2::new(angle.cos(), angle.sin()) * distance;
                self.zero_near(start, distance / 2.0).is_some()
            })
        })
    }
}

/// The shortest step that minimises |value + slopes · step|, ignoring slopes below `noise`.
fn newton_step(value: Vector, [x, y]: [Vector; 2], noise: f64) -> Vector2<f64> {
    // Turn the axes so that the two slopes are orthogonal; then each can be solved for alone.
    let angle = (2.0 * x.dot(&y)).atan2(x.norm_squared() - y.norm_squared()) / 2.0;
    let (sin, cos) = angle.sin_cos();
    let (mut rest, mut step) = (value, Vector2::zeros());
    for axis in [Vector2::new(cos, sin), Vector2::new(-sin, cos)] {
        let slope = x * axis.x + y * axis.y;
        if slope.norm() > noise {
            let length = -rest.dot(&slope) / slope.norm_squared();
            rest += slope * length;
            step += axis * length;
        }
    }
    step
}
