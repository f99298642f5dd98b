//! The witnesses of a search, merged into singular places and named.

use super::chart::Chart;
use super::{Fault, Singularity};
use crate::Patch;
use crate::patch::domain::foot;
use crate::patch::{Domain, Parameter};

/// Zeros nearer to each other than this share of the domain's width are one place.
pub const POINT_RESOLUTION: f64 = 1e-5;
/// A curve of zeros is followed in cells of this share of the domain's width. Halving it doubles
/// the work on a fold; whatever lies within about three such cells of a fold counts as part of it.
pub const CURVE_RESOLUTION: f64 = 1.0 / 96.0;
/// Witnesses of a curve belong together up to this many cells apart.
const LINK: f64 = 3.0;
/// A side is collapsed if its points lie within this share of the patch's size of each other.
const COLLAPSED: f64 = 1e-9;

/// The zeros of the normal that have been found so far.
pub struct Witnesses {
    domain: Domain,
    /// Zeros closer than this are the same.
    pub point_radius: f64,
    /// The size of the cells along a curve of zeros.
    pub curve_radius: f64,
    /// The sides of the domain along which the normal vanishes.
    pub sides: Vec<usize>,
    /// Zeros with no others nearby.
    pub points: Vec<Parameter>,
    /// Zeros on curves of them.
    pub on_curves: Vec<Parameter>,
}

impl Witnesses {
    /// None yet.
    pub fn new(domain: Domain) -> Self {
        let [point_radius, curve_radius] =
            [POINT_RESOLUTION, CURVE_RESOLUTION].map(|share| share * domain.width());
        Self {
            domain,
            point_radius,
            curve_radius,
            sides: Vec::new(),
            points: Vec::new(),
            on_curves: Vec::new(),
        }
    }

    /// Whether the patch is known to be singular.
    pub fn any(&self) -> bool {
        !(self.sides.is_empty() && self.points.is_empty() && self.on_curves.is_empty())
    }

    /// Whether a parameter is close enough to a known curve of zeros to be part of it.
    pub fn is_by_curve(&self, at: Parameter) -> bool {
        self.on_curves.iter().rev().any(|zero| (zero - at).norm() <= LINK * self.curve_radius)
    }

    /// Whether all these corners are within `radius` of one side along which the normal vanishes.
    pub fn are_by_side(&self, corners: &[Parameter], radius: f64) -> bool {
        let ends = self.domain.sides();
        self.sides
            .iter()
            .any(|&side| corners.iter().all(|&at| (foot(ends[side], at) - at).norm() <= radius))
    }

    /// The singular places, sorted by kind.
    pub fn into_places(self, patch: &Patch, chart: &Chart) -> Vec<Singularity> {
        if !self.any() {
            return Vec::new();
        }
        let (lowered, ends) = (patch.lowered(), self.domain.sides());
        let mut places: Vec<(Fault, Vec<Parameter>)> = Vec::new();
        for &side in &self.sides {
            let kind = if is_collapsed(patch, side) { Fault::CollapsedEdge } else { Fault::Fold };
            let [from, to] = ends[side];
            places.push((kind, (0..=32).map(|k| from.lerp(&to, f64::from(k) / 32.0)).collect()));
        }
        places.extend(self.curves().into_iter().map(|trace| (Fault::Fold, trace)));
        let corners = self.domain.corners();
        for &at in &self.points {
            if !self.is_by_curve(at) && !self.are_by_side(&[at], self.point_radius) {
                let at_corner =
                    corners.iter().any(|corner| (corner - at).norm() <= self.point_radius);
                places.push((if at_corner { Fault::Corner } else { Fault::Pinch }, vec![at]));
            }
        }
        let mut places: Vec<_> = places
            .into_iter()
            .map(|(kind, trace)| {
                let at = lowered.domain().clamp(chart.outward(most_central(&trace)));
                let trace = trace.into_iter().map(|at| chart.outward(at)).collect();
                let kind = if patch.form().is_curve() { Fault::Cusp } else { kind };
                Singularity {
                    at: self.domain.numbers(at),
                    point: lowered.point(at).into(),
                    kind,
                    trace,
                }
            })
            .collect();
        places.sort_by_key(|place| place.kind);
        places
    }

    /// The witnesses on curves, grouped by the curve they are on.
    fn curves(&self) -> Vec<Vec<Parameter>> {
        let mut loose = self.on_curves.clone();
        loose.retain(|&at| !self.are_by_side(&[at], self.point_radius));
        let mut curves = Vec::new();
        while let Some(seed) = loose.pop() {
            let mut curve = vec![seed];
            let mut next = 0;
            while let Some(&at) = curve.get(next) {
                curve.extend(
                    loose.extract_if(.., |other| (*other - at).norm() <= LINK * self.curve_radius),
                );
                next += 1;
            }
            curves.push(curve);
        }
        curves
    }
}

/// The witness nearest to the mean of them all.
fn most_central(trace: &[Parameter]) -> Parameter {
    let mean = crate::patch::domain::mean(trace);
    trace
        .iter()
        .copied()
        .min_by(|a, b| (a - mean).norm().total_cmp(&(b - mean).norm()))
        .unwrap_or(mean)
}

fn is_collapsed(patch: &Patch, side: usize) -> bool {
    let (lowered, [from, to]) = (patch.lowered(), patch.form().domain().sides()[side]);
    // A rational curve of degree d that passes through one point d + 1 times stays there.
    let samples = patch.form().lowered().layout().degree();
    let point = |k: usize| lowered.point(from.lerp(&to, k as f64 / samples as f64));
    (1..=samples).all(|k| (point(k) - point(0)).norm() <= COLLAPSED * patch.bounds().size())
}
