//! One result of an operation: from a homogeneous net back to points and weights.

use nalgebra::Vector2;

use super::plan::Target;
use crate::bernstein::{Coefficient, Net};
use crate::patch::{Frame, Homogeneous, Parameter};
use crate::{ControlPoint, Error, Form, Patch, Result, limits};

/// A weight counts as zero below this share of the largest: what cancellation leaves of one.
const ZERO_WEIGHT: f64 = 1e-12;
/// Such a weight is real after all if its point lies within this many sizes of the source, as the
/// tiny corner weights of a converted many-sided patch do.
const NEARBY: f64 = 1e6;
/// Weights this close together are one weight that was rounded differently.
const EQUAL_WEIGHTS: f64 = 64.0 * f64::EPSILON;

/// A patch that an operation made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// The patch.
    pub patch: Patch,
    /// For a quad or curve cut from the source: the source's parameters at its corners (0,0),
    /// (1,0), (1,1), (0,1), or at its two ends. Otherwise the two share their parameters.
    pub source_domain: Option<Vec<[f64; 2]>>,
}

impl Piece {
    /// What this piece is, apart from its points.
    pub(crate) fn target(&self) -> Target {
        let cut = self
            .source_domain
            .as_ref()
            .map(|corners| corners.iter().map(|&corner| corner.into()).collect());
        Target { form: self.patch.form().clone(), cut }
    }

    /// The source's parameter that belongs to one of this piece's.
    pub(crate) fn in_source(&self, at: Parameter) -> Parameter {
        self.source_domain.as_ref().map_or(at, |corners| bilinear(corners, at))
    }

    /// This piece's parameter that belongs to one of the source's, if the piece covers it.
    pub(crate) fn locate(&self, wanted: Parameter) -> Option<Parameter> {
        let domain = self.patch.form().domain();
        let Some(corners) = &self.source_domain else {
            return domain.contains(wanted).then_some(wanted);
        };
        // Newton's method, which is exact at once on a parallelogram and quick on any convex quad.
        let mut at = domain.centre();
        for _ in 0..12 {
            let here = bilinear(corners, at);
            let [s, t] =
                [Vector2::x(), Vector2::y()].map(|step| bilinear(corners, at + step) - here);
            let t = if corners.len() == 2 { Vector2::new(-s.y, s.x) } else { t };
            let miss = wanted - here;
            at += Vector2::new(miss.perp(&t), s.perp(&miss)) / s.perp(&t);
            if corners.len() == 2 {
                break;
            }
        }
        domain.contains(at).then(|| domain.clamp(at))
    }

    pub(super) fn from_net(
        source: &Patch,
        frame: &Frame,
        target: Target,
        net: &Net<Homogeneous>,
    ) -> Result<Self> {
        let (own, lifted) = (source.points(), source.net(frame).coefficients);
        let weights = || net.coefficients.iter().map(|point| point.w);
        let largest = weights().map(f64::abs).fold(0.0, f64::max);
        // Only the Wachspress denominator can make a polynomial patch rational.
        let cleared =
            source.form().domain().cover().len() > 1 && !matches!(target.form, Form::SPatch { .. });
        let polynomial = !source.is_rational()
            && (!cleared || weights().all(|w| (w - 1.0).abs() <= EQUAL_WEIGHTS));
        let unit = if cleared { 1.0 } else { frame.weight };
        let centre = source.bounds().centre();
        let reach = source.bounds().size() + (centre - frame.origin).norm();

        let finite = |(place, point): (usize, &Homogeneous)| {
            let (weight, length) = (if polynomial { 1.0 } else { point.w }, point.xyz().norm());
            let vanishing =
                weight.abs() <= ZERO_WEIGHT * largest && length >= NEARBY * weight.abs() * reach;
            if !vanishing && (weight * unit).abs() >= limits::MAGNITUDE.recip() {
                Ok(ControlPoint {
                    position: (point.xyz() / weight + frame.origin).into(),
                    weight: weight * unit,
                })
            } else if length <= ZERO_WEIGHT * largest * reach {
                Ok(ControlPoint { position: centre.into(), weight: 0.0 })
            } else {
                Err(Error::invalid(format!(
                    "{} of the result would be a point at infinity; elevate further, or subdivide the source first",
                    target.form.point_name(place)
                )))
            }
        };
        let mut points =
            net.coefficients.iter().enumerate().map(finite).collect::<Result<Vec<_>>>()?;

        // A corner that was carried over untouched is not rounded by dividing its weight out again.
        let source_corners = source.form().layout().corners();
        for corner in net.layout.corners() {
            if let Some(&same) =
                source_corners.iter().find(|&&k| lifted[k] == net.coefficients[corner])
            {
                points[corner].position = own[same].position;
            }
        }
        let patch = Patch::new(target.form, points).map_err(|error| {
            Error::new(error.kind(), format!("{error}; subdivide the source first"))
                .within("the result")
        })?;
        let source_domain = target.cut.map(|corners| corners.into_iter().map(Into::into).collect());
        Ok(Self { patch, source_domain })
    }
}

/// The blend of four corners at (s, t), or of two ends at s.
fn bilinear(corners: &[[f64; 2]], at: Parameter) -> Parameter {
    let (s, t) = (at.x, if corners.len() == 2 { 0.0 } else { at.y });
    let shares = [(1.0 - s) * (1.0 - t), s * (1.0 - t), s * t, (1.0 - s) * t];
    Vector2::combine(shares.into_iter().zip(corners.iter().map(|&corner| corner.into()))).into()
}
