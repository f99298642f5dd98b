//! A new quad that carries a patch on beyond one of its sides.

use super::Edge;
use super::ribbon::{self, Curve, Ribbon};
use crate::bernstein::Net;
use crate::patch::{Frame, Stage};
use crate::{ControlPoint, Form, Patch, Result};

/// The degree across the side: enough to bend the new patch and still join its far side.
const DEGREE_ACROSS: usize = 3;
/// How far a triangle or S-patch is carried on, over the length of the side.
const REACH: f64 = 0.6;
/// The weights of the second row are at least this share of the side's.
const LEAST_WEIGHT: f64 = 0.5;

/// The Bézier quad that leaves a side along the patch's tangent planes, and faces the same way. Its
/// side 0 is the shared one. A quad goes on along its own parameter lines, so that the extensions
/// of two joined quads join as well; anything else leaves square to the side.
pub fn extend(patch: &Patch, side: usize) -> Result<Patch> {
    let stage = Stage::around(patch.bounds());
    let edge = Edge { patch: patch.clone(), side, backward: !patch.form().domain().is_clockwise() };
    let ribbon = Ribbon::of(&edge, &stage)?;
    let outward = if let Form::Quad { .. } = patch.form() {
        ribbon.outward.clone()
    } else {
        squared(&ribbon)
    };
    let own_degree = patch.form().lowered().layout().sides()[side].len() - 1;
    let degree = own_degree.max(outward.layout.degree()).min(crate::limits::DEGREE);
    let (along, outward) =
        (ribbon::at_degree(&ribbon.along, degree)?, ribbon::at_degree(&outward, degree)?);

    let pairs = || along.coefficients.iter().zip(&outward.coefficients);
    let room = pairs()
        .map(|(point, step)| (LEAST_WEIGHT - 1.0) * point.w / step.w)
        .filter(|&room| room > 0.0);
    let stride = room.fold(1.0 / DEGREE_ACROSS as f64, f64::min);
    let unit = Frame::of(patch).weight;
    let mut points = Vec::new();
    for (&point, step) in pairs() {
        let [first, second] = [point, point + step * stride].map(|point| stage.drop(point));
        points.extend((0..=DEGREE_ACROSS).map(|row| ControlPoint {
            position: first.vector().lerp(&second.vector(), row as f64).into(),
            weight: if patch.is_rational() {
                if row == 0 { first } else { second }.weight * unit
            } else {
                1.0
            },
        }));
    }
    [points[0].position, points[degree * (DEGREE_ACROSS + 1)].position] =
        edge.ends().map(Into::into);
    Patch::new(Form::bezier_quad([degree, DEGREE_ACROSS]), points)
        .map_err(|error| error.within("the extension"))
}

/// An outward derivative in the same tangent planes that is square to the side at both ends.
fn squared(ribbon: &Ribbon) -> Curve {
    let slides = [0.0, 1.0].map(|t| {
        let [_, tangent, outward] = ribbon.frame(t);
        Some(-outward.dot(&tangent) / tangent.norm_squared())
            .filter(|slide| slide.is_finite())
            .unwrap_or(0.0)
    });
    let square =
        ribbon::sum(&ribbon.outward, &ribbon::times(&ribbon::slope(&ribbon.along), &slides));
    let scale = Some(REACH * ribbon.frame(0.5)[1].norm() / ribbon.width(0.5))
        .filter(|scale| scale.is_normal());
    Net::map(&square, |step| step * scale.unwrap_or(1.0))
}
