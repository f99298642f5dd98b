//! The distance between two sets of patches by closest points, for shapes that share no parameters.

use nalgebra::{Matrix2, Vector2};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::cancel::Cancel;
use crate::ops::deviation::highest;
use crate::patch::{Bounds, Lattice, Lowered, Parameter, Vector};
use crate::{Patch, Result};

/// Sample points for all patches of a set together, and the fewest and most for one patch.
const SAMPLES: usize = 10_000;
const SAMPLES_EACH: (usize, usize) = (36, 1_500);
/// How many of the nearest samples are considered as starts, and how many are descended from.
/// Several are needed where patches meet, or a surface comes close to itself.
const CANDIDATES: usize = 160;
const DESCENTS: usize = 10;
/// The most steps of one descent, and the most halvings of a step that overshoots.
const STEPS: usize = 24;
const RETRIES: usize = 6;
/// A point this near, over the size of the set, lies on it: no other start can do better.
const TOUCHING: f64 = 8.0 * f64::EPSILON;

/// One patch of a set, sampled.
struct Member {
    lowered: Lowered,
    lattice: Lattice,
    positions: Vec<Vector>,
    /// No point of the patch is much further than this from a sample.
    coarseness: f64,
}

/// Patches prepared for closest-point queries.
pub struct PatchSet {
    members: Vec<Member>,
    samples: RTree<GeomWithData<[f64; 3], (usize, usize)>>,
    /// The size of the set, and the distance below which rounding cannot tell points apart.
    size: f64,
    touching: f64,
}

/// How far one patch is from a set.
#[derive(Clone, Debug)]
pub struct Distances {
    /// The largest distance.
    pub largest: f64,
    /// The patch's point where that is.
    pub worst: Vector,
    /// The mean distance, by area; on a curve, by length.
    pub mean: f64,
    /// The area or length that the mean is over.
    pub measure: f64,
    /// The distance at each vertex of [`PatchSet::lattice`].
    pub samples: Vec<f64>,
}

impl PatchSet {
    /// Prepares the patches.
    pub fn new(patches: &[Patch]) -> Self {
        let each = (SAMPLES / patches.len().max(1)).clamp(SAMPLES_EACH.0, SAMPLES_EACH.1);
        let members: Vec<_> = patches.iter().map(|patch| Member::new(patch, each)).collect();
        let samples =
            members.iter().enumerate().flat_map(|(patch, member)| {
                member.positions.iter().enumerate().map(move |(vertex, &position)| {
                    GeomWithData::new(position.into(), (patch, vertex))
                })
            });
        let bounds = patches.iter().map(Patch::bounds).reduce(Bounds::union).unwrap_or_default();
        let touching = TOUCHING * (bounds.size() + bounds.centre().norm());
        Self {
            samples: RTree::bulk_load(samples.collect()),
            members,
            size: bounds.size(),
            touching,
        }
    }

    /// The diagonal of the box around the control points.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// The parameters at which a patch is sampled.
    pub fn lattice(&self, patch: usize) -> &Lattice {
        &self.members[patch].lattice
    }

    /// The closest point of the set, unless the set is empty.
    pub fn closest(&self, target: Vector) -> Option<Vector> {
        let mut best: Option<Vector> = None;
        let mut tried: Vec<(usize, Parameter)> = Vec::new();
        for (sample, squared) in
            self.samples.nearest_neighbor_iter_with_distance_2(target.into()).take(CANDIDATES)
        {
            let (patch, vertex) = sample.data;
            let (member, least) =
                (&self.members[patch], best.map_or(f64::INFINITY, |best| (best - target).norm()));
            if least <= self.touching || tried.len() >= DESCENTS {
                break;
            }
            let start = member.lattice.parameters[vertex];
            let near_tried = |&(other, at): &(usize, Parameter)| {
                other == patch && (at - start).norm() < 2.5 * member.lattice.spacing()
            };
            if squared.sqrt() - member.coarseness < least && !tried.iter().any(near_tried) {
                tried.push((patch, start));
                let point = descend(&member.lowered, start, target);
                best = if (point - target).norm() < least { Some(point) } else { best };
            }
        }
        best
    }

    /// How far one patch of this set is from another set.
    pub fn distances(&self, patch: usize, other: &Self, cancel: &Cancel) -> Result<Distances> {
        let Member { lowered, lattice, positions, .. } = &self.members[patch];
        let distance =
            |point| other.closest(point).map_or(f64::INFINITY, |closest| (closest - point).norm());
        let samples = positions
            .iter()
            .map(|&point| cancel.check().map(|()| distance(point)))
            .collect::<Result<Vec<_>>>()?;
        let heights = lattice.parameters.iter().copied().zip(samples.iter().copied()).collect();
        let spacing = if samples.iter().all(|&sample| sample <= other.touching) {
            0.0
        } else {
            lattice.spacing()
        };
        let (at, largest) =
            highest(heights, spacing, lowered.domain(), |at| distance(lowered.point(at)));

        let (mut total, mut measure) = (0.0, 0.0);
        for cell in lattice.cells() {
            let edge = |k: usize| positions[cell[k] as usize] - positions[cell[0] as usize];
            let span = if cell.len() == 2 { edge(1) } else { edge(1).cross(&edge(2)) / 2.0 };
            // The square of an area may be beyond the range of an f64.
            let share = span.x.hypot(span.y).hypot(span.z);
            total +=
                share * cell.iter().map(|&k| samples[k as usize]).sum::<f64>() / cell.len() as f64;
            measure += share;
        }
        let mean = if measure > 0.0 { total / measure } else { largest };
        Ok(Distances { largest, worst: lowered.point(at), mean, measure, samples })
    }
}

/// The largest and the mean distance of several patches together.
pub fn overall<'a>(parts: impl IntoIterator<Item = &'a Distances>) -> (f64, f64) {
    let (largest, total, measure) =
        parts.into_iter().fold((0.0, 0.0, 0.0), |(largest, total, measure), part| {
            (part.largest.max(largest), total + part.mean * part.measure, measure + part.measure)
        });
    (largest, if measure > 0.0 { total / measure } else { largest })
}

impl Member {
    fn new(patch: &Patch, vertices: usize) -> Self {
        let lowered = patch.lowered();
        let lattice = Lattice::with_about(
            lowered.domain(),
            if patch.form().is_curve() { vertices.min(400) } else { vertices },
        );
        let positions = lowered.points(&lattice.parameters);
        let edges = lattice.cells().flat_map(|cell| cell.windows(2));
        let coarseness = edges
            .map(|edge| (positions[edge[0] as usize] - positions[edge[1] as usize]).norm())
            .fold(0.0, f64::max);
        Self { lowered, lattice, positions, coarseness }
    }
}

/// Walks downhill from `start` to a point of the patch that is locally closest to `target`. Each
/// step is a Gauss–Newton step, across the domain or, where that leads out of it, along a side.
fn descend(patch: &Lowered, start: Parameter, target: Vector) -> Vector {
    let (domain, sides) = (patch.domain(), patch.domain().sides());
    let (mut at, mut jet) = (start, patch.tangents(start));
    for _ in 0..STEPS {
        let (miss, [x, y]) = (target - jet.value, jet.first);
        let along = |direction: Vector2<f64>| {
            let slope = x * direction.x + y * direction.y;
            direction * (miss.dot(&slope) / slope.norm_squared())
        };
        let metric = Matrix2::new(x.dot(&x), x.dot(&y), x.dot(&y), y.dot(&y));
        let across =
            metric.try_inverse().map(|inverse| inverse * Vector2::new(miss.dot(&x), miss.dot(&y)));
        let blocked = across.is_none_or(|step| domain.clamp(at + step) != at + step);
        let sideways = sides.iter().filter(|_| blocked).map(|[from, to]| along(to - from));
        let try_step = |step: Vector2<f64>| {
            let mut shorter = (0..RETRIES).map(|halvings| {
                domain.clamp(at + step.cap_magnitude(domain.width()) / f64::from(1 << halvings))
            });
            shorter.find_map(|next| {
                Some((next, patch.tangents(next)))
                    .filter(|(_, jet)| (target - jet.value).norm() < miss.norm())
            })
        };
        let steps = across
            .into_iter()
            .chain(sideways)
            .filter(|step| step.norm() > f64::EPSILON * domain.width());
        let Some(next) = steps
            .filter_map(try_step)
            .min_by(|a, b| (target - a.1.value).norm().total_cmp(&(target - b.1.value).norm()))
        else {
            break;
        };
        (at, jet) = next;
        // The distance is stationary at its minimum, so a small gain means that it has its digits.
        if (target - jet.value).norm() > (1.0 - 1e-7) * miss.norm() {
            break;
        }
    }
    jet.value
}
