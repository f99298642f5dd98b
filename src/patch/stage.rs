//! Coordinates that several patches share while they are solved for together.

use super::{Bounds, ControlPoint, Frame, Homogeneous, Patch, Vector};
use crate::bernstein::Net;

/// An origin and a unit of length in which positions and weights are alike in size, so that one
/// tolerance serves both.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    origin: Vector,
    unit: f64,
}

impl Stage {
    /// The stage that a box fills.
    pub fn around(bounds: Bounds) -> Self {
        Self {
            origin: bounds.centre(),
            unit: if bounds.size() > 0.0 { bounds.size() } else { 1.0 },
        }
    }

    /// The length that counts as 1.
    pub fn unit(&self) -> f64 {
        self.unit
    }

    /// A control point as a homogeneous point.
    pub fn lift(&self, point: &ControlPoint) -> Homogeneous {
        ((point.vector() - self.origin) / self.unit).push(1.0) * point.weight
    }

    /// The inverse of [`Self::lift`].
    pub fn drop(&self, point: Homogeneous) -> ControlPoint {
        ControlPoint {
            position: (point.xyz() / point.w * self.unit + self.origin).into(),
            weight: point.w,
        }
    }

    /// A patch's net in its own basis, with a positive denominator of about 1.
    pub fn net(&self, patch: &Patch) -> Net<Homogeneous> {
        let weight = Frame::of(patch).weight;
        Net::new(
            patch.form().layout(),
            patch.points().iter().map(|point| self.lift(point) / weight).collect(),
        )
    }
}
