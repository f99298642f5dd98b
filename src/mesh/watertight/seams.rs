//! Finding the sides that patches share, and cutting each into segments once.

use std::collections::HashMap;

use rayon::prelude::*;

use super::{sag, trials};
use crate::cancel::Cancel;
use crate::patch::{Lowered, Parameter, Vector};
use crate::{Result, limits};

/// Points nearer than this share of the scene's size are one, unless that is more than this share of
/// the tolerance. It covers files that were written in single precision.
const WELD: (f64, f64) = (1e-6, 0.02);
/// A side may stray from its segments by this share of the tolerance. The rest is for what bulges
/// between the samples, and between a triangle's edges.
const SAG: f64 = 0.7;
/// Where two sides are compared, as shares of the way along.
const PROBES: [f64; 5] = [0.5, 0.13, 0.31, 0.72, 0.89];

/// A vertex on a patch's boundary.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    /// The patch's own parameter.
    pub at: Parameter,
    /// Its place in [`Seams::positions`].
    pub position: u32,
}

/// The boundaries of all patches.
pub struct Seams {
    /// Every point of every side, once.
    pub positions: Vec<Vector>,
    /// For each patch and each of its sides, the stops from corner k to corner k + 1.
    pub boundaries: Vec<Vec<Vec<Stop>>>,
    /// For each patch, whether it has to be turned over to agree with its neighbours.
    pub turned: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Side<'a> {
    curve: &'a Lowered,
    ends: [Parameter; 2],
    /// The positions of its two corners.
    corners: [u32; 2],
}

/// How a side runs along the one that stands for its seam.
#[derive(Clone, Copy)]
struct Course {
    reversed: bool,
    /// Two rational forms of one curve can differ by t → ρt/(1 − t + ρt).
    rho: f64,
}

impl Side<'_> {
    fn point(&self, t: f64) -> Vector {
        self.curve.point([t, 0.0].into())
    }

    /// How this side follows another between the same corners, if it is the same curve.
    fn course_along(&self, other: &Self, weld: f64) -> Option<Course> {
        let follows = |course: &Course| {
            PROBES.iter().all(|&t| (self.point(course.own(t)) - other.point(t)).norm() <= weld)
        };
        let ways = [false, true]
            .into_iter()
            .filter(|&reversed| self.corners[usize::from(reversed)] == other.corners[0]);
        ways.clone().map(|reversed| Course { reversed, rho: 1.0 }).find(follows).or_else(|| {
            let t = self.nearest(other.point(0.5));
            ways.map(|reversed| Course {
                reversed,
                rho: if reversed { (1.0 - t) / t } else { t / (1.0 - t) },
            })
            .find(follows)
        })
    }

    /// The parameter of the nearest point, by ever finer scans.
    fn nearest(&self, point: Vector) -> f64 {
        (1..=17).fold(0.5, |best: f64, level| {
            let around = (-8..=8)
                .map(|k| (best + f64::from(k) * 0.5 / 8f64.powi(level)).clamp(1e-9, 1.0 - 1e-9));
            around
                .map(|t| (t, (self.point(t) - point).norm()))
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map_or(best, |near| near.0)
        })
    }

    /// The inner parameters at which the side is cut, in order. A collapsed side has none.
    fn cuts(&self, tolerance: f64, weld: f64, cancel: &Cancel) -> Result<Vec<f64>> {
        // Two curved sides between the same corners must not become the same edge, nor a loop a line.
        let least = if self.corners[0] == self.corners[1] { 0.25 } else { 0.5 };
        // All stretches of one length are tried in one batch, each named by where it starts.
        let (mut cuts, mut open, mut length) = (Vec::new(), vec![0.0], 1.0);
        while !open.is_empty() && length > f64::EPSILON {
            cancel.check()?;
            let parts = trials(self.curve, length);
            let along = |&from: &f64| {
                (0..=parts)
                    .map(move |k| Parameter::new(from + length * k as f64 / parts as f64, 0.0))
            };
            let points = self.curve.points(&open.iter().flat_map(along).collect::<Vec<_>>());
            let allowed = if length > least { weld } else { SAG * tolerance };
            let halved = open
                .iter()
                .zip(points.chunks(parts + 1))
                .filter(|(_, points)| sag(points) > allowed);
            length /= 2.0;
            open = halved.flat_map(|(&from, _)| [from, from + length]).collect();
            cuts.extend(open.iter().skip(1).step_by(2));
            limits::at_most(
                "the number of segments along a side",
                cuts.len(),
                limits::TRIANGLES / 16,
            )?;
        }
        cuts.sort_by(f64::total_cmp);
        Ok(cuts)
    }
}

impl Course {
    /// A side's own parameter for one of its seam's.
    fn own(self, t: f64) -> f64 {
        let along = self.rho * t / (1.0 - t + self.rho * t);
        if self.reversed { 1.0 - along } else { along }
    }
}

impl Seams {
    /// Finds and cuts the sides of these patches, in a scene of this size.
    pub fn new(patches: &[Lowered], size: f64, tolerance: f64, cancel: &Cancel) -> Result<Self> {
        let weld = (WELD.0 * size).min(WELD.1 * tolerance).max(f64::MIN_POSITIVE);
        let mut corners = Welder { weld, positions: Vec::new(), cells: HashMap::new() };
        // The side that stands for each seam, and each patch's sides with their seams.
        let (mut seams, mut between) = (Vec::<Side>::new(), HashMap::<_, Vec<usize>>::new());
        let mut sides = vec![Vec::new(); patches.len()];
        let curves: Vec<_> = patches.par_iter().map(Lowered::sides).collect();
        for ((patch, own), curves) in patches.iter().zip(&mut sides).zip(&curves) {
            cancel.check()?;
            for (ends, curve) in patch.domain().sides().into_iter().zip(curves) {
                let side = Side {
                    curve,
                    ends,
                    corners: [0.0, 1.0].map(|t| corners.place(curve.point([t, 0.0].into()))),
                };
                let known = between
                    .entry([
                        side.corners[0].min(side.corners[1]),
                        side.corners[0].max(side.corners[1]),
                    ])
                    .or_default();
                let found = known
                    .iter()
                    .find_map(|&seam| Some((seam, side.course_along(&seams[seam], weld)?)));
                own.push((
                    side,
                    found.unwrap_or((seams.len(), Course { reversed: false, rho: 1.0 })),
                ));
                if found.is_none() {
                    known.push(seams.len());
                    seams.push(side);
                }
            }
        }

        let cuts = seams
            .par_iter()
            .map(|seam| seam.cuts(tolerance, weld, cancel))
            .collect::<Result<Vec<_>>>()?;
        let (mut positions, mut firsts) = (corners.positions, Vec::new());
        for (seam, cuts) in seams.iter().zip(&cuts) {
            firsts.push(positions.len() as u32);
            positions.extend(
                seam.curve
                    .points(&cuts.iter().map(|&t| Parameter::new(t, 0.0)).collect::<Vec<_>>()),
            );
        }
        let stops = |&(side, (seam, course)): &(Side, (usize, Course))| {
            let stop = |(position, &t): (u32, &f64)| Stop {
                at: side.ends[0].lerp(&side.ends[1], course.own(t)),
                position,
            };
            let mut inner: Vec<_> = (firsts[seam]..).zip(&cuts[seam]).map(stop).collect();
            if course.reversed {
                inner.reverse();
            }
            let [first, last] =
                [0, 1].map(|k| Stop { at: side.ends[k], position: side.corners[k] });
            [&[first], &inner[..], &[last]].concat()
        };

        // Which patches use each seam that has length, and whether their triangles run along it or against it.
        let mut users = vec![Vec::new(); seams.len()];
        for (number, own) in sides.iter().enumerate().filter(|(_, own)| own.len() > 1) {
            let clockwise = patches[number].domain().is_clockwise();
            for &(side, (seam, course)) in own {
                let collapsed = side.corners[0] == side.corners[1] && cuts[seam].is_empty();
                users[seam].extend((!collapsed).then_some((number, course.reversed != clockwise)));
            }
        }
        let boundaries = sides.iter().map(|own| own.iter().map(stops).collect()).collect();
        Ok(Self { positions, boundaries, turned: turned(patches.len(), &users) })
    }
}

/// Which patches to turn over so that the two on each seam run along it opposite ways. In each
/// connected piece, most patches stay as they are.
fn turned(count: usize, users: &[Vec<(usize, bool)>]) -> Vec<bool> {
    let mut neighbours = vec![Vec::new(); count];
    for users in users {
        if let [(a, a_runs), (b, b_runs)] = users[..] {
            neighbours[a].push((b, a_runs == b_runs));
            neighbours[b].push((a, a_runs == b_runs));
        }
    }
    let (mut turned, mut seen) = (vec![false; count], vec![false; count]);
    for start in 0..count {
        let mut piece =
            Vec::from_iter((!std::mem::replace(&mut seen[start], true)).then_some(start));
        let mut next = 0;
        while let Some(&patch) = piece.get(next) {
            for &(other, disagree) in &neighbours[patch] {
                if !std::mem::replace(&mut seen[other], true) {
                    turned[other] = turned[patch] != disagree;
                    piece.push(other);
                }
            }
            next += 1;
        }
        let most_turned = 2 * piece.iter().filter(|&&patch| turned[patch]).count() > piece.len();
        piece.into_iter().for_each(|patch| turned[patch] ^= most_turned);
    }
    turned
}

/// Gives points that are close together one place.
struct Welder {
    weld: f64,
    positions: Vec<Vector>,
    cells: HashMap<[i64; 3], Vec<u32>>,
}

impl Welder {
    fn place(&mut self, point: Vector) -> u32 {
        // Cells are twice as wide as the reach, so the eight at the corners of its box are all it touches.
        let cell = |offset: Vector| {
            <[i64; 3]>::from(
                ((point + offset * self.weld) / (2.0 * self.weld))
                    .map(|value| value.floor() as i64),
            )
        };
        let nearby = (0..8).filter_map(|k| {
            self.cells
                .get(&cell(Vector::from_fn(|axis, _| if k >> axis & 1 == 1 { 1.0 } else { -1.0 })))
        });
        if let Some(&known) = nearby
            .flatten()
            .find(|&&known| (self.positions[known as usize] - point).norm() <= self.weld)
        {
            return known;
        }
        let (own, place) = (cell(Vector::zeros()), self.positions.len() as u32);
        self.cells.entry(own).or_default().push(place);
        self.positions.push(point);
        place
    }
}
