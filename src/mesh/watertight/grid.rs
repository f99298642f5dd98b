//! A regular first guess at the inside of a patch's mesh, which batches can evaluate and check.
//!
//! An edge of length h strays by h²/8 times the second derivative across it, so a coarse probe
//! foretells how fine the mesh must be. Where the need is too uneven for a grid there is no guess, and
//! halving alone does the work.

use crate::limits;
use crate::patch::{Domain, Lattice, Lowered, Parameter, Vector};

/// The share of an edge's allowance that is aimed at. The probe does not see the very boundary.
const AIM: f64 = 0.88;
/// A grid whose cells use less than this share of their allowance, on average, is too wasteful.
const LEAST_USE: f64 = 0.2;
/// A grid has at least so many cells along a side for each degree. Then the second derivative hardly
/// changes within a cell, and the middle of an edge speaks for all of it.
const CELLS_PER_DEGREE: usize = 3;
/// How often the two spacings of a quad are adjusted to each other.
const ROUNDS: usize = 3;

/// A lattice that keeps half a cell clear of the boundary, and whose edges should stray by less than
/// `allowance`.
pub fn inside(patch: &Lowered, allowance: f64) -> Option<Lattice> {
    let fewest = CELLS_PER_DEGREE * (patch.degree() + 1);
    match patch.domain() {
        Domain::Square => graded(patch, AIM * allowance, fewest),
        _ => even(patch, AIM * allowance, fewest),
    }
}

/// The squared distance of a point from the line through two others, over the square of a unit.
pub fn strays(point: Vector, [a, b]: [Vector; 2], per_unit: f64) -> f64 {
    let (offset, edge) = ((point - a) * per_unit, (b - a) * per_unit);
    let squared = edge.norm_squared();
    if squared > 0.0 { offset.cross(&edge).norm_squared() / squared } else { offset.norm_squared() }
}

fn even(patch: &Lowered, allowance: f64, fewest: usize) -> Option<Lattice> {
    let (domain, probe) = (patch.domain(), Lattice::new(patch.domain(), fewest));
    let edges = || {
        probe
            .triangles
            .iter()
            .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
            .map(|edge| edge.map(|k| k as usize))
    };
    let middles: Vec<_> = edges()
        .map(|[a, b]| nalgebra::center(&probe.parameters[a], &probe.parameters[b]))
        .collect();
    let points = patch.points(&probe.parameters);
    let uses: Vec<_> = edges()
        .zip(patch.points(&middles))
        .map(|(edge, middle)| strays(middle, edge.map(|k| points[k]), allowance.recip()).sqrt())
        .collect();
    let uses: Vec<_> = uses.chunks(3).map(|own| own[0].max(own[1]).max(own[2])).collect();
    let most = uses.iter().copied().fold(0.0, f64::max);
    if most < 1.0
        || uses.iter().sum::<f64>() < LEAST_USE * most * uses.len() as f64
        || most * uses.len() as f64 > limits::TRIANGLES as f64
    {
        return None;
    }
    let segments = (fewest as f64 * most.sqrt()).ceil();
    let rows_to_centre = if domain.cover().len() == 1 { segments / 3.0 } else { segments };
    let (mut lattice, centre) = (Lattice::new(domain, segments as usize), domain.centre());
    lattice.parameters.iter_mut().for_each(|at| *at = centre.lerp(at, 1.0 - 0.5 / rows_to_centre));
    Some(lattice)
}

/// A quad's derivatives at a node of the probe: along s and t, and then ss, tt and st.
struct Bend([Vector; 2], [Vector; 3]);

impl Bend {
    /// How far an edge of this extent in s and t strays.
    fn edge(&self, s: f64, t: f64) -> f64 {
        let Self([along_s, along_t], [ss, tt, st]) = self;
        strays(
            (ss * (s * s) + tt * (t * t) + st * (2.0 * s * t)) / 8.0,
            [Vector::zeros(), along_s * s + along_t * t],
            1.0,
        )
        .sqrt()
    }

    /// The same for the worst edge of a cell, cut along its better diagonal.
    fn cell(&self, s: f64, t: f64) -> f64 {
        self.edge(s, t).min(self.edge(s, -t)).max(self.edge(s, 0.0)).max(self.edge(0.0, t))
    }
}

/// A tensor grid, whose lines crowd where the quad bends most.
fn graded(patch: &Lowered, allowance: f64, fewest: usize) -> Option<Lattice> {
    let (cells, nodes) = (fewest + 4, fewest + 3);
    let points = patch.points(&Lattice::new(&Domain::Square, cells).parameters);
    let bend = |node: usize| {
        let at = |i: usize, j: usize| {
            (points[(node / nodes + i) * (cells + 1) + node % nodes + j] - points[0]) / allowance
        };
        let (per_step, middle) = (cells as f64, at(1, 1) * 2.0);
        let second = [
            at(2, 1) + at(0, 1) - middle,
            at(1, 2) + at(1, 0) - middle,
            (at(2, 2) + at(0, 0) - at(2, 0) - at(0, 2)) / 4.0,
        ];
        Bend(
            [at(2, 1) - at(0, 1), at(1, 2) - at(1, 0)].map(|first| first * per_step / 2.0),
            second.map(|second| second * per_step * per_step),
        )
    };
    let bends: Vec<_> = (0..nodes * nodes).map(bend).collect();
    // The most that any cell on each line of the probe uses, along either axis.
    let worst = |usage: &dyn Fn(&Bend, [usize; 2]) -> [f64; 2]| {
        let mut worst = [vec![0f64; nodes], vec![0f64; nodes]];
        for (node, bend) in bends.iter().enumerate() {
            let ([i, j], [s, t]) =
                ([node / nodes, node % nodes], usage(bend, [node / nodes, node % nodes]));
            (worst[0][i], worst[1][j]) = (worst[0][i].max(s), worst[1][j].max(t));
        }
        worst
    };
    let step = |usage: f64| usage.sqrt().recip().min(1.0);
    let mut steps = worst(&|bend, _| [bend.edge(1.0, 0.0), bend.edge(0.0, 1.0)])
        .map(|uses| uses.into_iter().map(step).collect::<Vec<_>>());
    for round in 1..=ROUNDS {
        let uses = worst(&|bend, [i, j]| [bend.cell(steps[0][i], steps[1][j]); 2]);
        for (step, usage) in steps.iter_mut().flatten().zip(uses.iter().flatten()) {
            // Both axes answer to the same excess, so each takes half of it; but the last round must hold.
            *step = (*step / if round < ROUNDS { usage.powf(0.25) } else { usage.sqrt().max(1.0) })
                .min(1.0);
        }
    }
    let used: f64 = bends
        .iter()
        .enumerate()
        .map(|(node, bend)| bend.cell(steps[0][node / nodes], steps[1][node % nodes]))
        .sum();
    let counts = steps
        .each_ref()
        .map(|steps| steps.iter().map(|step| step.recip()).sum::<f64>() / nodes as f64);
    if !(used > LEAST_USE * bends.len() as f64
        && counts[0].min(counts[1]) >= fewest as f64
        && 2.0 * counts[0] * counts[1] < limits::TRIANGLES as f64)
    {
        return None;
    }
    let node = |at: Parameter| {
        [at.x, at.y].map(|share| ((share * cells as f64).round() as usize).clamp(1, nodes) - 1)
    };
    let rising: Vec<_> = bends
        .iter()
        .enumerate()
        .map(|(node, bend)| (bend, steps[0][node / nodes], steps[1][node % nodes]))
        .map(|(bend, s, t)| bend.edge(s, t) <= bend.edge(s, -t))
        .collect();
    Some(Lattice::grid(&steps.map(|steps| knots(&steps)), |at| {
        rising[node(at)[0] * nodes + node(at)[1]]
    }))
}

/// Parameters that lie these steps apart, where step k holds around (k + 1)/(n + 1). The first and the
/// last lie half a step from the ends.
fn knots(steps: &[f64]) -> Vec<f64> {
    let cells = steps.len() + 1;
    let shares: Vec<_> = (0..cells)
        .map(|k| (steps[k.max(1) - 1].min(steps[k.min(cells - 2)]) * cells as f64).recip())
        .collect();
    let total: f64 = shares.iter().sum();
    let (mut knots, mut passed, stride) = (Vec::new(), 0.0, total / total.ceil());
    for (k, share) in shares.into_iter().enumerate() {
        while (knots.len() as f64 + 0.5) * stride < passed + share {
            knots.push(
                (k as f64 + ((knots.len() as f64 + 0.5) * stride - passed) / share) / cells as f64,
            );
        }
        passed += share;
    }
    knots
}
