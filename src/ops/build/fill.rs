//! One S-patch that fills a hole, and meets its neighbours with tangent continuity.
//!
//! After Loop and DeRose, every panel along a side is an affine image of the regular polygon. The
//! derivative toward the corner before that side is then a polynomial X, and any X that lies in the
//! neighbour's tangent planes makes the join smooth. The interior, after Salvi, is biharmonic.

use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

use nalgebra::DMatrix;

use super::Edge;
use super::ribbon::{self, Curve, Ribbon};
use crate::bernstein::{Indices, Layout, Net, count, rank};
use crate::ops::{fairing, fit, least_squares};
use crate::patch::{Bounds, Homogeneous, Stage, Vector};
use crate::{Error, Form, Patch, Polygon, Result, limits, words};

/// How many sides a hole may have.
pub const HOLE_SIDES: RangeInclusive<usize> = 3..=8;
/// The range of the fullness. At 1 the interior is biharmonic.
pub const FULLNESS: RangeInclusive<f64> = 0.0..=2.0;
/// How far the middle moves for one unit of fullness, over the size of the hole.
const SWELL: f64 = 0.06;
/// Straight sides count as cubics, so that the depth does not jump when one is bent.
const LEAST_DEGREE: usize = 3;
/// The most points of a fill. Neighbours that would need more are met approximately.
const MOST_POINTS: usize = 6_500;
/// In the middle of a side, X reaches at least this share of the way it would in a flat, even
/// hole. It matters where the corners are nearly straight, and say nothing about that.
const LEAST_REACH: f64 = 0.6;
/// Ways to mend a twist that are weaker than this share of the strongest are not used: they would
/// tear the net apart for a small gain.
const WEAKEST_MEND: f64 = 0.02;

/// One side of the fill.
struct Side {
    /// The boundary, at the fill's depth.
    boundary: Curve,
    /// X, one degree lower.
    across: Curve,
    /// What can be added to X without leaving the tangent planes, or changing its ends.
    freedoms: Vec<Curve>,
}

/// The S-patch whose side k runs along edge k. It faces the side from which they run anticlockwise.
/// Where the neighbours allow no perfect join, the miss is shared out between them.
pub fn fill(edges: &[Edge], fullness: f64) -> Result<Patch> {
    let n = edges.len();
    if !HOLE_SIDES.contains(&n) {
        let (edges, fewest, most) =
            (words::counted(n, "edge"), HOLE_SIDES.start(), HOLE_SIDES.end());
        return Err(Error::not_applicable(format!(
            "the loop has {edges}, and a fill takes {fewest} to {most}"
        )));
    }
    if !FULLNESS.contains(&fullness) {
        let (given, least, most) = (words::exact(fullness), FULLNESS.start(), FULLNESS.end());
        return Err(Error::invalid(format!(
            "the fullness is {given}, and runs from {least} to {most}"
        )));
    }
    let corners: Vec<_> =
        (0..n).map(|k| (edges[k].ends()[0] + edges[(k + n - 1) % n].ends()[1]) / 2.0).collect();
    let stage = Stage::around(Bounds::of(corners.iter().copied()).unwrap_or_default());
    let ribbons = edges
        .iter()
        .map(|edge| Ok(Ribbon::of(edge, &stage)?.normalised()))
        .collect::<Result<Vec<_>>>()?;

    let degree = ribbons.iter().map(Ribbon::degree).fold(LEAST_DEGREE, usize::max);
    let affordable =
        |&depth: &usize| depth * (n - 2) <= limits::DEGREE && count(n, depth) <= MOST_POINTS;
    let depth = (0..=degree + 3).rev().find(affordable).unwrap_or(degree);
    let rational = edges.iter().any(|edge| edge.patch.is_rational());
    let mut sides =
        (0..n).map(|k| side(&ribbons, k, depth, rational)).collect::<Result<Vec<_>>>()?;
    meet_at_corners(&mut sides);
    agree_on_twists(&mut sides);

    let domain = Polygon::regular(n)?;
    let mut net = panels(&sides, &domain);
    let free: Vec<_> = (0..net.layout.len()).filter(|&place| net.layout.ring(place) > 1).collect();
    fairing::relax(&mut net, &free, 0.0)?;
    swell(&mut net, &free, facing(&sides) * SWELL * (fullness - 1.0));

    let unweighted = |point: &Homogeneous| if rational { *point } else { point.xyz().push(1.0) };
    let mut points: Vec<_> =
        net.coefficients.iter().map(|point| stage.drop(unweighted(point))).collect();
    for (place, corner) in net.layout.corners().into_iter().zip(corners) {
        points[place].position = corner.into();
    }
    Patch::new(Form::SPatch { depth, domain }, points).map_err(|error| error.within("the fill"))
}

/// c = −cos(2π/n): how far a corner of the regular polygon is from square.
fn lean(sides: usize) -> f64 {
    -(TAU / sides as f64).cos()
}

/// X = 2ct·r′ + (1 + 2ct(1−t))·r_s, where r_s = a·outward + b·r′ + g·r. At each corner a, b and g
/// make r_s the tangent of the next side; g serves rational neighbours alone.
fn side(ribbons: &[Ribbon], k: usize, depth: usize, rational: bool) -> Result<Side> {
    let (n, own) = (ribbons.len(), &ribbons[k]);
    let (c, tangent) = (lean(n), ribbon::slope(&own.along));
    let tangent_of =
        |other: usize, end: usize| ribbon::ends(&ribbon::slope(&ribbons[other % n].along))[end];
    let [[a0, b0, g0], [a1, b1, g1]] = [(0, -tangent_of(k + n - 1, 1)), (1, tangent_of(k + 1, 0))]
        .map(|(end, wanted)| {
            let [point, tangent, outward] =
                [&own.along, &tangent, &own.outward].map(|curve| ribbon::ends(curve)[end]);
            let parts = own.components(end as f64, ribbon::in_space(wanted, point));
            [parts.x, parts.y, wanted.w - parts.x * outward.w - parts.y * tangent.w]
        });

    let centre = ribbons.iter().map(|ribbon| ribbon.frame(0.5)[0]).sum::<Vector>() / n as f64;
    let even_reach = (centre - own.frame(0.5)[0]).norm() * 4.0 * (PI / n as f64).sin().powi(2);
    let least = Some(LEAST_REACH * even_reach / own.width(0.5)).filter(|least| least.is_finite());
    let middle = (a0.midpoint(a1) * (1.0 + c)).max(2.0 * least.unwrap_or(0.0) - a0.midpoint(a1));
    let b = [
        b0,
        (2.0 * (c + (1.0 + c) * b0) + b1) / 3.0,
        (2.0 * (2.0 * c + (1.0 + c) * b1) + b0) / 3.0,
        2.0 * c + b1,
    ];
    let terms = [
        (&own.outward, &[a0, middle, a1][..]),
        (&tangent, &b),
        (&own.along, &[g0, g0.midpoint(g1), g1]),
    ];

    let (mut across, mut freedoms) = (Net::zeros(Layout::curve(depth - 1)), Vec::new());
    for (curve, factor) in terms.into_iter().take(if rational { 3 } else { 2 }) {
        across =
            ribbon::sum(&across, &ribbon::at_degree(&ribbon::times(curve, factor), depth - 1)?);
        let size =
            curve.coefficients.iter().map(|point| point.norm()).fold(f64::MIN_POSITIVE, f64::max);
        // A cubic factor has one freedom at each end, where the depth leaves room for it.
        let room = (depth - 1).saturating_sub(curve.layout.degree()).clamp(factor.len() - 1, 3);
        for inner in 1..room {
            let bump: Vec<_> = (0..=room).map(|j| f64::from(j == inner)).collect();
            freedoms.push(ribbon::at_degree(
                &ribbon::times(&curve.map(|point| point / size), &bump),
                depth - 1,
            )?);
        }
    }
    Ok(Side { boundary: ribbon::at_degree(&own.along, depth)?, across, freedoms })
}

/// Gives each corner one point and one panel. Where the neighbours are smooth this changes nothing.
fn meet_at_corners(sides: &mut [Side]) {
    let (n, depth) = (sides.len(), sides[0].boundary.layout.degree());
    for (before, after) in (0..n).map(|k| ((k + n - 1) % n, k)) {
        let [last, next_to_last] =
            [depth, depth - 1].map(|j| sides[before].boundary.coefficients[j]);
        let [first, second] = [0, 1].map(|j| sides[after].boundary.coefficients[j]);
        let corner = (last + first) / 2.0;
        (sides[before].boundary.coefficients[depth], sides[after].boundary.coefficients[0]) =
            (corner, corner);
        sides[after].across.coefficients[0] = (next_to_last - corner) * depth as f64;
        sides[before].across.coefficients[depth - 1] =
            (second - corner + (corner - next_to_last) * 2.0 * lean(n)) * depth as f64;
    }
}

/// Two sides both place the point (D−2)eₖ + eₖ₋₁ + eₖ₊₁ beside their corner. What they disagree by
/// within the tangent plane is mended by their freedoms, at no cost; the rest is split between them.
fn agree_on_twists(sides: &mut [Side]) {
    let (n, depth) = (sides.len(), sides[0].boundary.layout.degree());
    let disagreement = |sides: &[Side], k: usize| {
        let (before, after) = (&sides[(k + n - 1) % n], &sides[k]);
        let [inner, outer] = [depth - 2, depth - 1].map(|j| before.boundary.coefficients[j]);
        let apart = after.boundary.coefficients[1] - outer + (outer - inner) * 2.0 * lean(n);
        apart * depth as f64 + after.across.coefficients[1] - before.across.coefficients[depth - 2]
    };
    let freedoms: Vec<_> = (0..n)
        .flat_map(|k| {
            std::mem::take(&mut sides[k].freedoms).into_iter().map(move |freedom| (k, freedom))
        })
        .collect();
    let mut effects = DMatrix::zeros(4 * n, freedoms.len());
    for (column, (k, freedom)) in freedoms.iter().enumerate() {
        effects.fixed_view_mut::<4, 1>(4 * k, column).copy_from(&-freedom.coefficients[1]);
        effects
            .fixed_view_mut::<4, 1>(4 * ((k + 1) % n), column)
            .copy_from(&freedom.coefficients[depth - 2]);
    }
    let goal = DMatrix::from_iterator(
        4 * n,
        1,
        (0..n).flat_map(|k| <[f64; 4]>::from(disagreement(sides, k))),
    );
    let amounts = least_squares::dense(&effects, &goal, WEAKEST_MEND);
    for ((k, freedom), &amount) in freedoms.iter().zip(amounts.iter().flatten()) {
        sides[*k].across = sides[*k].across.zip(freedom, |x, freedom| x + freedom * amount);
    }
    for k in 0..n {
        let half = disagreement(sides, k) / 2.0;
        sides[k].across.coefficients[1] -= half;
        sides[(k + n - 1) % n].across.coefficients[depth - 2] += half;
    }
}

/// The net with its two outer rings set. With Qₖ = Qᵢ + a(Qᵢ₊₁ − Qᵢ) + b(Qᵢ₋₁ − Qᵢ), the point
/// (D−1−j)eᵢ + j·eᵢ₊₁ + eₖ is Eⱼ + a(Eⱼ₊₁ − Eⱼ) + b·Xⱼ/D.
fn panels(sides: &[Side], domain: &Polygon) -> Net<Homogeneous> {
    let (n, depth) = (sides.len(), sides[0].boundary.layout.degree());
    let layout = Layout::Simplex { parts: n, degree: depth };
    let mut net = Net::new(layout, vec![Homogeneous::w(); layout.len()]);
    for (i, Side { boundary, across, .. }) in sides.iter().enumerate() {
        let frame = Polygon::trusted([i, i + 1, i + n - 1].map(|k| domain.corner(k)).into());
        for (k, shares) in
            domain.points().iter().map(|&corner| frame.coordinates(corner)).enumerate()
        {
            for (j, ends) in boundary.coefficients.windows(2).enumerate() {
                let mut index = vec![0; n];
                (index[i], index[(i + 1) % n]) = ((depth - 1 - j) as u8, j as u8);
                index[k] += 1;
                net.coefficients[rank(&index)] = ends[0].lerp(&ends[1], shares[1])
                    + across.coefficients[j] * (shares[2] / depth as f64);
            }
        }
    }
    fit::with_sides(net, sides.iter().map(|side| side.boundary.clone()))
}

/// The unit normal of the plane on which the boundary casts its largest shadow.
fn facing(sides: &[Side]) -> Vector {
    let legs = sides.iter().flat_map(|side| side.boundary.coefficients.windows(2));
    legs.map(|leg| leg[0].xyz().cross(&leg[1].xyz()))
        .sum::<Vector>()
        .try_normalize(0.0)
        .unwrap_or_default()
}

/// Moves the free points, the inner ones most, so that the middle of the patch moves by `offset`.
fn swell(net: &mut Net<Homogeneous>, free: &[usize], offset: Vector) {
    let Layout::Simplex { parts, degree } = net.layout else { return };
    let at_middle: Vec<_> =
        Indices::of(parts, degree).bernstein(&vec![1.0 / parts as f64; parts]).collect();
    let height =
        |place| net.layout.rows_in(place).iter().map(|&rows| rows as f64 - 1.0).product::<f64>();
    let heights: Vec<_> = free.iter().map(|&place| height(place)).collect();
    let middle: f64 =
        free.iter().zip(&heights).map(|(&place, height)| at_middle[place] * height).sum();
    for (&place, height) in free.iter().zip(heights) {
        let point = &mut net.coefficients[place];
        *point += offset.push(0.0) * (point.w * height / middle);
    }
}
