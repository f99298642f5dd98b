//! The linear map from a source's net to a target's: lower to Bernstein form, change the
//! parameters, then change the degree and the basis.

use nalgebra::Vector2;

use super::fit::{self, Fitted};
use super::least_squares::{self, Effort};
use super::plan::Target;
use crate::bernstein::{Coefficient, Indices, Layout, Net};
use crate::cancel::Cancel;
use crate::patch::basis::{said_ball, wang_ball};
use crate::patch::{Domain, Field, Homogeneous, Parameter};
use crate::{Basis, Form, Polygon, Result};

type Points = Net<Homogeneous>;

/// The net that gives the source's function over the target's part of the domain, or fits it.
pub fn transfer(source: &Form, net: &Points, target: &Target, cancel: &Cancel) -> Result<Fitted> {
    let form = &target.form;
    if target.cut.is_none() && *form == source.with_degrees(form.degrees()) {
        if form == source {
            return Ok(Fitted::exact(net.clone()));
        }
        if let Some(fitted) = by_ball_rules(source, net, form, cancel)? {
            return Ok(fitted);
        }
    }
    let (bernstein, domain) = (source.lower(net), source.domain());
    if let (Form::SPatch { depth, domain: polygon }, Form::Triangle { .. } | Form::Quad { .. }) =
        (form, source)
    {
        return s_patch(bernstein, domain, polygon, *depth, cancel);
    }
    fit::express(&reparametrised(bernstein, &domain, target), form, cancel)
}

/// Elevation and reduction within a Ball basis, which are local, and more accurate than the way
/// through Bézier form. `None` where the family has no such rule.
fn by_ball_rules(
    source: &Form,
    net: &Points,
    form: &Form,
    cancel: &Cancel,
) -> Result<Option<Fitted>> {
    type Rule = fn(&Points) -> Points;
    let (elevate, reduce): (Rule, Rule) = match form.basis() {
        Basis::WangBall => (wang_ball::elevate, wang_ball::reduce),
        Basis::SaidBall => (said_ball::elevate, said_ball::reduce),
        _ => return Ok(None),
    };
    let at_degrees = |net: &Points, degrees: [usize; 2]| {
        net.each_way(|line, axis| {
            let (own, wanted) = (line.layout.degree(), degrees[axis]);
            let rule = if wanted > own { elevate } else { reduce };
            (0..own.abs_diff(wanted)).fold(line.clone(), |line, _| rule(&line))
        })
    };
    let Form::Triangle { degree, basis, .. } = *form else {
        let result = at_degrees(net, form.degrees());
        let common = [0, 1].map(|axis| source.degrees()[axis].max(form.degrees()[axis]));
        return Ok(Some(Fitted::against(
            &at_degrees(net, common),
            &at_degrees(&result, common),
            result,
        )));
    };
    if degree > net.layout.degree() {
        return Ok((basis == Basis::WangBall).then(|| Fitted::exact(at_degrees(net, [degree; 2]))));
    }
    // The sides follow the rule for curves, so that they stay joined to a quad's.
    let sides =
        net.layout.sides().into_iter().map(|side| at_degrees(&net.curve_at(&side), [degree; 2]));
    // The interior starts from elevation undone, which is the whole answer for an elevated patch.
    let goal = source.lower(net);
    let undo_elevation = |net: Points, degree: usize| -> Result<Points> {
        let points = least_squares::solve(
            &wang_ball::elevation(3, degree),
            net.coefficients,
            Effort::Full,
            cancel,
        )?;
        Ok(Net::new(Layout::Simplex { parts: 3, degree }, points))
    };
    let start = match basis {
        Basis::WangBall => {
            (degree..net.layout.degree()).rev().try_fold(net.clone(), undo_elevation)?
        }
        _ => basis.raise(&fit::at_degrees(&goal, [degree; 2], cancel)?),
    };
    fit::interior(&goal, basis, fit::with_sides(start, sides), cancel).map(Some)
}

/// The Bernstein net over the target's part of the domain, at the degree that takes.
fn reparametrised(net: Points, domain: &Domain, target: &Target) -> Points {
    let own = target.form.domain();
    let corners = match &target.cut {
        Some(corners) => corners.clone(),
        None if own == *domain && own.cover().len() == 1
            || matches!(target.form, Form::SPatch { .. }) =>
        {
            return net;
        }
        None => own.corners(),
    };
    match (domain, own) {
        (Domain::Interval, _) => between(&net, corners[0].x, corners[1].x),
        (Domain::Square, Domain::Square) => over_rectangle(&net, corners[0], corners[2]),
        (Domain::Polygon(polygon), Domain::Square) => {
            let region =
                Net::new(Layout::Tensor([1, 1]), [0, 3, 1, 2].map(|k| corners[k]).to_vec());
            net.compose(&polygon.numerator_nets(&region))
        }
        _ => over_corners(&net, domain, &corners),
    }
}

/// A surface over a segment, a triangle or, unless it is an S-patch itself, any polygon.
fn over_corners(net: &Points, domain: &Domain, corners: &[Parameter]) -> Points {
    let region = Net::new(Layout::Simplex { parts: corners.len(), degree: 1 }, corners.to_vec());
    match domain {
        Domain::Polygon(triangle) if triangle.sides() == 3 => net.blossom(
            &corners.iter().map(|&corner| triangle.coordinates(corner)).collect::<Vec<_>>(),
        ),
        Domain::Polygon(polygon) => net.compose(&polygon.numerator_nets(&region)),
        _ => net.compose_tensor(&[0, 1].map(|axis| region.map(|corner| corner[axis]))),
    }
}

fn between(curve: &Points, from: f64, to: f64) -> Points {
    curve.blossom(&[from, to].map(|t| vec![1.0 - t, t]))
}

fn over_rectangle(net: &Points, from: Parameter, to: Parameter) -> Points {
    net.each_way(|line, axis| between(line, from[axis], to[axis]))
}

/// Whether a polygon is a rectangle along the axes, over which a quad is an S-patch of its own
/// degree rather than of the sum of its degrees.
pub fn is_upright(polygon: &Polygon) -> bool {
    let along_axis = |k| (0..2).any(|axis| polygon.corner(k)[axis] == polygon.corner(k + 1)[axis]);
    polygon.sides() == 4 && (0..4).all(along_axis)
}

/// A Bézier triangle or quad as an S-patch. Where the depth is too low the source is reduced first,
/// which keeps every net small, and the outcome is then fitted to the true surface.
fn s_patch(
    net: Points,
    domain: Domain,
    polygon: &Polygon,
    depth: usize,
    cancel: &Cancel,
) -> Result<Fitted> {
    let [m, n] = net.layout.degrees();
    let enough = if domain == Domain::Square && !is_upright(polygon) { m + n } else { m.max(n) };
    let (net, domain, polygon) = if depth < enough {
        close_around(&net, &domain, polygon)
    } else {
        (net, domain, polygon.clone())
    };
    let polygon = &polygon;
    let (degrees, upright) = match domain {
        Domain::Square if !is_upright(polygon) => (share_depth(&net, depth, cancel)?, false),
        _ => ([m.min(depth), n.min(depth)], domain == Domain::Square),
    };
    let reduced = fit::at_degrees(&net, degrees, cancel)?;
    let exact = if upright {
        upright_s_patch(&reduced, polygon, depth)
    } else {
        over_corners(&reduced, &domain, polygon.points())
    };
    let start = fit::at_degrees(&exact, [depth; 2], cancel)?;
    if depth >= enough {
        return Ok(Fitted::exact(start));
    }
    let side = |k| {
        let curve = over_corners(&net, &domain, &[polygon.corner(k), polygon.corner(k + 1)]);
        fit::at_degrees(&curve, [depth; 2], cancel)
    };
    let sides = (0..polygon.sides()).map(side).collect::<Result<Vec<_>>>()?;
    fit::to_samples(&Field::new(net, domain), fit::with_sides(start, sides), polygon, cancel)
}

/// The smallest part of a triangle or quad, of the same shape, that holds a polygon; with the
/// polygon in that part's parameters. A reduction spends nothing on what lies outside it.
fn close_around(net: &Points, domain: &Domain, polygon: &Polygon) -> (Points, Domain, Polygon) {
    let corners = polygon.points();
    if let Domain::Polygon(triangle) = domain {
        let least = [0, 1, 2]
            .map(|k| corners.iter().map(|&at| triangle.coordinates(at)[k]).fold(1.0, f64::min));
        let rest = 1.0 - least.iter().sum::<f64>();
        let shares = |own: usize| {
            (0..3).map(|k| least[k] + if k == own { rest } else { 0.0 }).collect::<Vec<_>>()
        };
        let place = |own: usize| {
            Vector2::combine(
                shares(own).into_iter().zip(triangle.points().iter().map(|at| at.coords)),
            )
            .into()
        };
        let part = Domain::Polygon(Polygon::trusted((0..3).map(place).collect()));
        return (net.blossom(&[0, 1, 2].map(shares)), part, polygon.clone());
    }
    let (low, high) = corners
        .iter()
        .fold((corners[0], corners[0]), |(low, high), at| (low.inf(at), high.sup(at)));
    let scaled = corners.iter().map(|at| (at - low).component_div(&(high - low)).into());
    (over_rectangle(net, low, high), Domain::Square, Polygon::trusted(scaled.collect()))
}

/// Degrees for a quad that sum to at most `depth`, or to 2, taken first from where it has degree
/// to spare.
fn share_depth(net: &Points, depth: usize, cancel: &Cancel) -> Result<[usize; 2]> {
    let mut degrees = net.layout.degrees();
    while degrees[0] + degrees[1] > depth.max(2) {
        let mut best = (f64::INFINITY, degrees);
        for lower in [[degrees[0] - 1, degrees[1]], [degrees[0], degrees[1] - 1]] {
            if !lower.contains(&0) {
                let loss = fit::express(net, &Form::bezier_quad(lower), cancel)?.misfit.norm();
                best = if loss < best.0 || best.1 == degrees { (loss, lower) } else { best };
            }
        }
        degrees = best.1;
    }
    Ok(degrees)
}

/// P_τ is the quad's point (i, j), where i counts the corners in τ that are opposite the first in
/// s, and j those in t.
fn upright_s_patch(net: &Points, rectangle: &Polygon, depth: usize) -> Points {
    let first = rectangle.corner(0);
    let quad = over_rectangle(net, first, rectangle.corner(2)).elevated_to([depth; 2]);
    let point = |index: &[u8]| {
        let count = |axis: usize| -> usize {
            (0..4)
                .filter(|&k| rectangle.corner(k)[axis] != first[axis])
                .map(|k| usize::from(index[k]))
                .sum()
        };
        quad.coefficients[count(0) * (depth + 1) + count(1)]
    };
    Net::new(
        Layout::Simplex { parts: 4, degree: depth },
        Indices::of(4, depth).iter().map(point).collect(),
    )
}
