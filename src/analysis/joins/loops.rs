//! Loops of open edges, and their fills.

use std::f64::consts::TAU;
use std::sync::Arc;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::{Join, Quality, REACH, Rim, SideRef};
use crate::ops::build::{self, HOLE_SIDES};
use crate::patch::Vector;
use crate::{Error, Patch, Result, words};

/// An edge's direction at a corner is that of its chord to this share of the way along, which also
/// tells apart edges that leave with one tangent.
const CHORD: f64 = 0.05;
/// Surfaces that lead away from a loop's middle by more than this mean cosine lie inside the loop.
const LEANING_AWAY: f64 = -0.5;

/// Open edges that follow one another round, each with whether it is followed backward. They run so
/// that a fill faces the way most of its neighbours do.
#[derive(Clone, Debug)]
pub struct Loop(pub Vec<(Arc<Rim>, bool)>);

/// A fill, measured against its neighbours.
#[derive(Clone, Debug)]
pub struct Filled {
    /// The S-patch.
    pub patch: Patch,
    /// Its join with each edge of the loop.
    pub joins: Vec<Join>,
}

impl Loop {
    /// The sides, in order.
    pub fn sides(&self) -> impl Iterator<Item = SideRef> {
        self.0.iter().map(|(rim, _)| rim.name)
    }

    /// Whether it has a number of edges that can be filled.
    pub fn is_fillable(&self) -> bool {
        HOLE_SIDES.contains(&self.0.len())
    }

    /// Whether it runs round a hole or the end of a tube, and not round the outside of a surface.
    pub fn is_hole(&self) -> bool {
        let centre =
            self.0.iter().map(|(rim, _)| rim.point(0.5)).sum::<Vector>() / self.0.len() as f64;
        let toward_centre =
            |(rim, _): &(Arc<Rim>, bool)| outward(rim, 0.5).dot(&unit(centre - rim.point(0.5)));
        self.0.iter().map(toward_centre).sum::<f64>() > LEANING_AWAY * self.0.len() as f64
    }

    /// The S-patch that fills it, not yet measured.
    pub fn fill(&self, fullness: f64) -> Result<Patch> {
        for ((rim, backward), (next, next_backward)) in
            self.0.iter().zip(self.0.iter().cycle().skip(1))
        {
            if !touch(rim, usize::from(!backward), next, usize::from(*next_backward)) {
                return Err(Error::not_applicable("the edges around the fill no longer meet"));
            }
        }
        build::fill(
            &self.0.iter().map(|(rim, backward)| rim.edge(*backward)).collect::<Vec<_>>(),
            fullness,
        )
    }

    /// The S-patch that fills it, with how well it does.
    pub fn filled(&self, fullness: f64) -> Result<Filled> {
        let patch = self.fill(fullness)?;
        let join = |own: &Arc<Rim>| {
            let (other, backward) = &self.0[own.name.side];
            Join::measure(own, other, *backward, true)
        };
        Ok(Filled { joins: Rim::all(usize::MAX, &patch).iter().map(join).collect(), patch })
    }
}

impl Filled {
    /// The largest gap, and the largest angle between normals in degrees.
    pub fn misses(&self) -> (f64, f64) {
        self.joins
            .iter()
            .fold((0.0, 0.0), |(gap, angle), join| (join.gap.max(gap), join.bend.max(angle)))
    }

    /// Whether every join is smooth.
    pub fn is_smooth(&self) -> bool {
        self.joins.iter().all(|join| join.quality() == Quality::Smooth)
    }

    /// "Smooth: a 5-sided S-patch of depth 6, gap 2e-16, angle 3e-14°".
    pub fn summary(&self) -> String {
        let verdict = if self.is_smooth() { "Smooth" } else { "As smooth as its neighbours allow" };
        let (gap, angle) = self.misses();
        let (gap, angle) = (words::rounded(gap, 2), words::rounded(angle, 2));
        format!("{verdict}: {}, gap {gap}, angle {angle}°", self.patch.form().with_article())
    }
}

/// The loops among some open edges. Edges that lead nowhere belong to none.
pub(super) fn trace(open: &[Arc<Rim>]) -> Vec<Loop> {
    let ends = (0..open.len()).flat_map(|k| {
        [0, 1].map(|end| GeomWithData::new(<[f64; 3]>::from(open[k].end(end)), (k, end)))
    });
    let ends = RTree::bulk_load(ends.collect());
    let (mut loops, mut used) = (Vec::new(), vec![false; open.len()]);
    for start in 0..open.len() {
        // Each edge with the end at which it is entered.
        let (mut path, mut next) = (Vec::new(), Some((start, 0)).filter(|_| !used[start]));
        while let Some((edge, entry)) = next.filter(|&(edge, _)| !used[edge]) {
            used[edge] = true;
            path.push((Arc::clone(&open[edge]), entry == 1));
            let (rim, exit) = (&open[edge], 1 - entry);
            let near = ends
                .locate_within_distance(rim.end(exit).into(), (REACH * rim.length).powi(2))
                .map(|end| end.data);
            let free = near.filter(|&(k, end)| {
                (!used[k] || (k, end) == (start, 0)) && touch(rim, exit, &open[k], end)
            });
            let turns = free.map(|(k, end)| ((k, end), opening(rim, exit, &open[k], end)));
            next = turns.min_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0))).map(|turn| turn.0);
        }
        if next.is_some() {
            let against =
                path.iter().filter(|(rim, backward)| *backward == rim.is_clockwise()).count();
            if 2 * against > path.len() {
                path[1..].reverse();
                path.iter_mut().for_each(|(_, backward)| *backward ^= true);
            }
            loops.push(Loop(path));
        }
    }
    loops
}

fn touch(a: &Rim, a_end: usize, b: &Rim, b_end: usize) -> bool {
    (a.end(a_end) - b.end(b_end)).norm() <= REACH * a.length.min(b.length)
}

/// The angle from one edge to another at their corner, through the empty space beside the first.
/// Where patches touch only at a corner, the smallest such angle leads round the hole between them.
fn opening(from: &Rim, from_end: usize, to: &Rim, to_end: usize) -> f64 {
    let near = |end: usize| if end == 0 { CHORD } else { 1.0 - CHORD };
    let [along, other] = [(from, from_end), (to, to_end)]
        .map(|(rim, end)| unit(rim.point(near(end)) - rim.end(end)));
    other.dot(&outward(from, near(from_end))).atan2(other.dot(&along)).rem_euclid(TAU)
}

/// The direction in which a surface would go on beyond its side.
fn outward(rim: &Rim, t: f64) -> Vector {
    let [along, inward] = rim.derivatives(t).map(unit);
    unit(along * inward.dot(&along) - inward)
}

fn unit(vector: Vector) -> Vector {
    vector.try_normalize(0.0).unwrap_or_default()
}
