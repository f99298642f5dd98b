//! One side of a surface, as a curve in space.

use std::sync::Arc;

use super::{CLOSED, REACH, SideRef};
use crate::Patch;
use crate::ops::build::Edge;
use crate::patch::domain::nearest_share;
use crate::patch::{Bounds, Lowered, Parameter, Vector};

/// Segments of the outline for each degree of the side, and beyond those.
const SEGMENTS: (usize, usize) = (2, 6);
/// Gauss–Newton steps toward a nearest point. From the outline, four give every digit.
const STEPS: usize = 8;

/// A side, prepared for comparison with others.
#[derive(Debug)]
pub struct Rim {
    /// Which it is.
    pub name: SideRef,
    /// Its surface.
    pub patch: Patch,
    /// The length of its outline.
    pub length: f64,
    surface: Arc<Lowered>,
    curve: Lowered,
    ends: [Parameter; 2],
    /// Its points at even steps of the parameter.
    outline: Vec<Vector>,
}

impl Rim {
    /// The sides of an object, but for those that are collapsed to a point. A curve has none.
    pub fn all(object: usize, patch: &Patch) -> Vec<Arc<Self>> {
        if !patch.form().is_surface() {
            return Vec::new();
        }
        let surface = Arc::new(patch.lowered());
        let rim = |(side, (ends, curve)): (usize, ([Parameter; 2], Lowered))| {
            let segments = SEGMENTS.0 * curve.degree() + SEGMENTS.1;
            let outline: Vec<_> = (0..=segments)
                .map(|k| curve.point([k as f64 / segments as f64, 0.0].into()))
                .collect();
            let length = outline.windows(2).map(|leg| (leg[1] - leg[0]).norm()).sum();
            let (name, surface) = (SideRef { object, side }, Arc::clone(&surface));
            Self { name, patch: patch.clone(), length, surface, curve, ends, outline }
        };
        let rims = surface.domain().sides().into_iter().zip(surface.sides()).enumerate().map(rim);
        rims.filter(|rim| rim.length > CLOSED * patch.bounds().size()).map(Arc::new).collect()
    }

    /// The side as something to build on.
    pub fn edge(&self, backward: bool) -> Edge {
        Edge { patch: self.patch.clone(), side: self.name.side, backward }
    }

    /// The surface's parameter at a share of the way along.
    pub fn parameter(&self, t: f64) -> Parameter {
        self.ends[0].lerp(&self.ends[1], t)
    }

    /// The point.
    pub fn point(&self, t: f64) -> Vector {
        self.curve.point([t, 0.0].into())
    }

    /// The first point (0) or the last (1).
    pub fn end(&self, end: usize) -> Vector {
        self.outline[end * self.segments()]
    }

    /// The surface's unit normal, unless it is singular there.
    pub fn normal(&self, t: f64) -> Option<Vector> {
        self.surface.direction(&self.surface.tangents(self.parameter(t)))
    }

    /// The same, or else the one from just inside.
    pub fn normal_near(&self, t: f64) -> Vector {
        self.surface.shaded(self.parameter(t)).1
    }

    /// The direction in the domain that is square to the side and leads inside, as long as the side.
    pub fn inward(&self) -> nalgebra::Vector2<f64> {
        let along = self.ends[1] - self.ends[0];
        nalgebra::Vector2::new(-along.y, along.x) * if self.is_clockwise() { -1.0 } else { 1.0 }
    }

    /// The surface's derivatives along the side, and along [`Self::inward`].
    pub fn derivatives(&self, t: f64) -> [Vector; 2] {
        let [x, y] = self.surface.tangents(self.parameter(t)).first;
        [self.ends[1] - self.ends[0], self.inward()].map(|way| x * way.x + y * way.y)
    }

    /// Whether it runs clockwise about the surface's normal.
    pub fn is_clockwise(&self) -> bool {
        self.surface.domain().is_clockwise()
    }

    /// How many samples describe it well, less one.
    pub fn segments(&self) -> usize {
        self.outline.len() - 1
    }

    /// A box around everything that is within reach of it.
    pub fn surroundings(&self) -> Bounds {
        let longest =
            self.outline.windows(2).map(|leg| (leg[1] - leg[0]).norm()).fold(0.0, f64::max);
        Bounds::of(self.outline.iter().copied())
            .unwrap_or_default()
            .grown(longest / 2.0 + REACH * self.length)
    }

    /// The distance that rounding alone can put between two evaluations of one point.
    pub fn rounding(&self) -> f64 {
        4.0 * f64::EPSILON * self.segments() as f64 * (self.length + self.end(0).norm())
    }

    /// The parameter of its nearest point to `target`, and the distance. `likely` is tried first.
    pub fn nearest(&self, target: Vector, likely: f64) -> (f64, f64) {
        let mut best = (likely, (self.point(likely) - target).norm());
        if best.1 <= self.rounding() {
            return best;
        }
        let on_leg = |(k, leg): (usize, &[Vector])| {
            let share = nearest_share([leg[0], leg[1]], target);
            (
                (k as f64 + share) / self.segments() as f64,
                (leg[0].lerp(&leg[1], share) - target).norm(),
            )
        };
        let start =
            self.outline.windows(2).enumerate().map(on_leg).min_by(|a, b| a.1.total_cmp(&b.1));
        let mut t = start.map_or(likely, |start| start.0);
        for _ in 0..STEPS {
            let jet = self.curve.tangents([t, 0.0].into());
            let (miss, tangent) = (target - jet.value, jet.first[0]);
            best = if miss.norm() < best.1 { (t, miss.norm()) } else { best };
            let step = miss.dot(&tangent) / tangent.norm_squared();
            if !step.is_finite() || step.abs() <= f64::EPSILON {
                break;
            }
            t = (t + step).clamp(0.0, 1.0);
        }
        best
    }
}
