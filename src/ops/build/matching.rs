//! Moving one side of a patch onto a side of another.

use std::f64::consts::PI;

use super::Edge;
use super::ribbon::{self, Curve, Ribbon};
use crate::cancel::Cancel;
use crate::ops::least_squares::{self, Effort};
use crate::patch::basis::Column;
use crate::patch::{Frame, Functions, Homogeneous, Stage, Vector};
use crate::{ControlPoint, Operation, Patch, Result};

/// A match is exact if no condition is missed by more than this, over the size of the two patches.
const EXACT: f64 = 1e-10;
/// How often the degree is raised in search of an exact match, beyond the degree of the other side.
const ELEVATIONS: usize = 3;
/// A net is not elevated beyond so many points.
const MOST_POINTS: usize = 3_000;

/// How closely two sides meet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Continuity {
    /// They are one curve.
    Position,
    /// They also have the same tangent planes.
    Tangent,
}

/// Two patches: this one at the degree that the match needs, and the same with one side moved onto
/// `target`, whichever way round is nearer. Only the row on that side changes and, for a tangent match,
/// the next. If no degree within reach makes the match exact, it is the nearest fit.
pub fn matched(
    patch: &Patch,
    side: usize,
    target: &Edge,
    continuity: Continuity,
) -> Result<[Patch; 2]> {
    let own = Edge { patch: patch.clone(), side, backward: false };
    let ([a, b], [c, d]) = (own.ends(), target.ends());
    let crossed = (a - d).norm() + (b - c).norm() < (a - c).norm() + (b - d).norm();
    let target = Edge { backward: target.backward != crossed, ..target.clone() };
    let stage = Stage::around(patch.bounds().union(target.patch.bounds()));
    let ribbon = Ribbon::of(&target, &stage)?;
    let inward = inward(&own, &ribbon, &stage);

    let (mut patch, layout) = (patch.clone(), patch.form().layout());
    // The second row must not be the far side.
    if continuity == Continuity::Tangent
        && (0..layout.len()).all(|place| layout.rows_in(place)[side] < 2)
    {
        let by = if matches!(patch.form(), crate::Form::Quad { .. }) {
            [side % 2 * 2, (side + 1) % 2 * 2]
        } else {
            [2; 2]
        };
        patch = Operation::Elevate { by }.apply(&patch)?.pieces.remove(0).patch;
    }
    let most = ribbon.degree() + ELEVATIONS;
    loop {
        let (mut points, miss) = solve(
            &patch,
            side,
            &ribbon.along,
            Some(&inward).filter(|_| continuity == Continuity::Tangent),
            &stage,
        )?;
        let layout = patch.form().layout();
        let row = &layout.sides()[side];
        [points[row[0]].position, points[row[row.len() - 1]].position] =
            target.ends().map(Into::into);
        let by = if matches!(patch.form(), crate::Form::Quad { .. }) {
            [(side + 1) % 2, side % 2]
        } else {
            [1; 2]
        };
        let worth_more = miss > EXACT && row.len() <= most && layout.len() < MOST_POINTS;
        match worth_more.then(|| Operation::Elevate { by }.apply(&patch)) {
            Some(Ok(mut elevated)) => patch = elevated.pieces.remove(0).patch,
            _ => {
                let moved = Patch::new(patch.form().clone(), points)
                    .map_err(|error| error.within("the match"))?;
                return Ok([patch, moved]);
            }
        }
    }
}

/// The direction in the domain from a side's first corner to the corner before it.
fn toward_previous(patch: &Patch, side: usize) -> nalgebra::Vector2<f64> {
    let corners = patch.form().domain().corners();
    corners[(side + corners.len() - 1) % corners.len()] - corners[side]
}

/// The derivative that the patch should have along [`toward_previous`]: in the target's tangent
/// planes, about as long as it is now, and leaning along the side as it does now.
fn inward(own: &Edge, target: &Ribbon, stage: &Stage) -> Curve {
    let (lowered, step) = (own.patch.lowered(), toward_previous(&own.patch, own.side));
    let [from, to] = lowered.domain().sides()[own.side];
    let parts = |t: f64| {
        let [x, y] = lowered.tangents(from.lerp(&to, t)).first;
        let [along, across] = [to - from, step].map(|way| (x * way.x + y * way.y) / stage.unit());
        let unit = along.try_normalize(0.0).unwrap_or_else(Vector::zeros);
        [
            across.cross(&unit).norm() / target.width(t),
            across.dot(&unit) / target.frame(t)[1].norm(),
        ]
        .map(|part| if part.is_finite() { part } else { 0.0 })
    };
    let slides = [0.0, 1.0].map(|t| {
        let [_, tangent, outward] = target.frame(t);
        let lean =
            Some(outward.dot(&tangent) / tangent.norm_squared()).filter(|lean| lean.is_finite());
        parts(t)[1] - parts(0.5)[0] * lean.unwrap_or(0.0)
    });
    ribbon::sum(
        &ribbon::times(&target.outward, &[parts(0.5)[0]]),
        &ribbon::times(&ribbon::slope(&target.along), &slides),
    )
}

/// The points after the least change that gives the side this curve, and then this derivative; with
/// the largest miss that is left.
fn solve(
    patch: &Patch,
    side: usize,
    along: &Curve,
    inward: Option<&Curve>,
    stage: &Stage,
) -> Result<(Vec<ControlPoint>, f64)> {
    let (form, start) = (patch.form(), stage.net(patch).coefficients);
    let (functions, layout, [from, to]) =
        (Functions::of(form), form.layout(), form.domain().sides()[side]);
    let samples =
        2 * (form.lowered().layout().degree().max(along.layout.degree()) + layout.corners().len());
    let nodes: Vec<_> =
        (0..=samples).map(|k| 0.5 - 0.5 * (PI * k as f64 / samples as f64).cos()).collect();
    let values: Vec<_> = nodes
        .iter()
        .map(|&t| functions.sloped(from.lerp(&to, t), toward_previous(patch, side)))
        .collect();
    let scale = start[layout.corners()[side]].w / along.coefficients[0].w;

    let (mut net, mut miss) = (start.clone(), 0f64);
    for (row, wanted) in [Some(along), inward].into_iter().flatten().enumerate() {
        let free: Vec<_> =
            (0..layout.len()).filter(|&place| layout.rows_in(place)[side] == row).collect();
        let column =
            |&place: &usize| values.iter().map(|sample| sample[place][row]).enumerate().collect();
        let columns: Vec<Column> = free.iter().map(column).collect();
        let misses = |net: &[Homogeneous]| -> Vec<Homogeneous> {
            let reached = values.iter().map(|sample| {
                sample.iter().zip(net).map(|(f, point)| point * f[row]).sum::<Homogeneous>()
            });
            nodes
                .iter()
                .zip(reached)
                .map(|(&t, reached)| ribbon::value(wanted, t) * scale - reached)
                .collect()
        };
        let steps = least_squares::solve(&columns, misses(&net), Effort::Full, &Cancel::default())?;
        free.iter().zip(steps).for_each(|(&place, step)| net[place] += step);
        miss = misses(&net).iter().map(|miss| miss.amax()).fold(miss, f64::max);
    }
    let unit = Frame::of(patch).weight;
    let point = |((new, old), own): ((&Homogeneous, &Homogeneous), &ControlPoint)| match new - old {
        change if change.amax() == 0.0 => *own,
        change if change.w.abs() <= EXACT => {
            ControlPoint { weight: own.weight, ..stage.drop(new.xyz().push(old.w)) }
        }
        _ => stage.drop(new * unit),
    };
    Ok((net.iter().zip(&start).zip(patch.points()).map(point).collect(), miss))
}
