//! Meshing one patch inside its given boundary, by halving the edges that stray from it.
//!
//! It starts from a fan or a grid, so no inner edge ever joins two boundary vertices, which a neighbour might
//! join as well.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::seams::Stop;
use super::{from_segment, grid, sag, trials};
use crate::bernstein::Indices;
use crate::cancel::Cancel;
use crate::patch::domain::{foot, width};
use crate::patch::{Domain, Lattice, Lowered, Parameter, Vector};
use crate::{Result, limits};

/// The share of the tolerance that an edge may stray by, and a triangle. On a dome the middle of a
/// triangle strays by up to 4/3 of what its edges do; the rest is for what lies between the samples.
const EDGE_SAG: f64 = 0.7;
const FACE_SAG: f64 = 0.93;
/// A triangle thinner than this share of the tolerance, whose long edge is good, is as good as that
/// edge, and gets no new edge that could be halved. Otherwise a zigzag could close in on it for ever.
const SLIVER: f64 = 0.15;
/// Nothing smaller than this share of the domain is cut further.
const SMALLEST: f64 = 1e-9;

/// A side takes a grid only if it has a stop for every so many of the grid's vertices along it.
const SPARSEST: usize = 6;
/// How many triangles of a grid are checked in one batch, which then stays in the cache.
const CHECKED: usize = 1024;

/// The patch's mesh. Its nodes are those of the boundary, in order, and then the rest.
#[derive(Default)]
pub struct PatchMesh {
    at: Vec<Parameter>,
    /// Where each node is.
    pub points: Vec<Vector>,
    /// The unit normal at each.
    pub normals: Vec<Vector>,
    /// For those of the boundary, their places among the shared positions.
    pub shared: Vec<u32>,
    /// Anticlockwise in the domain.
    pub triangles: Vec<[u32; 3]>,
}

/// One of them.
#[derive(Clone, Copy)]
struct Node {
    at: Parameter,
    point: Vector,
    shared: Option<u32>,
}

struct Refiner<'a> {
    patch: &'a Lowered,
    tolerance: f64,
    width: f64,
    /// How many nodes are on the boundary.
    rim: u32,
    mesh: PatchMesh,
    /// For each inner edge that was looked at, the node that halves it, if it needs one.
    middles: HashMap<[u32; 2], Option<u32>>,
}

/// Meshes a surface; a curve gets no triangles. `made` counts the triangles of all patches.
pub fn mesh(
    patch: &Lowered,
    sides: &[Vec<Stop>],
    shared: &[Vector],
    tolerance: f64,
    made: &AtomicUsize,
    cancel: &Cancel,
) -> Result<PatchMesh> {
    let domain = patch.domain();
    if *domain == Domain::Interval {
        return cancel.step().map(|()| PatchMesh::default());
    }
    let is_collapsed = |side: &Vec<Stop>| side.len() == 2 && side[0].position == side[1].position;
    let suits = |grid: &Lattice| {
        sides
            .iter()
            .zip(&grid.sides)
            .all(|(own, inner)| !is_collapsed(own) && SPARSEST * own.len() > inner.len())
    };
    let grid = grid::inside(patch, EDGE_SAG * tolerance).filter(suits);
    let stops = || sides.iter().flat_map(|side| &side[..side.len() - 1]);
    let inner = grid.as_ref().map_or(vec![domain.centre()], |grid| grid.parameters.clone());
    let at: Vec<_> = stops().map(|stop| stop.at).chain(inner).collect();
    let ((mut points, normals), rim) = (patch.all_shaded(&at), stops().count() as u32);
    points
        .iter_mut()
        .zip(stops())
        .for_each(|(point, stop)| *point = shared[stop.position as usize]);
    let mesh = PatchMesh {
        at,
        points,
        normals,
        shared: stops().map(|stop| stop.position).collect(),
        triangles: Vec::new(),
    };
    let mut refiner =
        Refiner { patch, tolerance, width: domain.width(), rim, mesh, middles: HashMap::new() };

    let firsts: Vec<_> = sides
        .iter()
        .scan(0, |first, side| Some(std::mem::replace(first, *first + side.len() as u32 - 1)))
        .chain([rim])
        .collect();
    let mut open = match grid {
        Some(grid) => refiner.start_from(grid, &firsts),
        None => firsts.windows(2).rev().map(|ends| [rim, ends[0], ends[1] % rim]).collect(),
    };
    let count = |more: usize| {
        limits::at_most(
            "the number of triangles",
            made.fetch_add(more, Ordering::Relaxed) + more,
            limits::TRIANGLES,
        )
    };
    count(refiner.mesh.triangles.len())?;
    while let Some(triangle) = open.pop() {
        cancel.check()?;
        if !refiner.split(triangle, &mut open) {
            refiner.mesh.triangles.push(triangle);
            count(1)?;
        }
    }
    cancel.step()?;
    if domain.is_clockwise() {
        refiner.mesh.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
    Ok(refiner.mesh)
}

impl Refiner<'_> {
    fn add(&mut self, at: Parameter) -> u32 {
        let (point, normal) = self.patch.shaded(at);
        self.mesh.at.push(at);
        self.mesh.points.push(point);
        self.mesh.normals.push(normal);
        self.mesh.at.len() as u32 - 1
    }

    fn node(&self, number: u32) -> Node {
        let (mesh, k) = (&self.mesh, number as usize);
        Node { at: mesh.at[k], point: mesh.points[k], shared: mesh.shared.get(k).copied() }
    }

    /// Joins a grid to the boundary, whose sides start at these nodes, and checks the middle of every
    /// edge. Keeps the triangles that pass, and returns the others.
    fn start_from(&mut self, grid: Lattice, firsts: &[u32]) -> Vec<[u32; 3]> {
        let (rim, at, points, mut triangles) =
            (self.rim, &self.mesh.at, &self.mesh.points, grid.triangles);
        // Until the end, triangles run the way the corners of the domain do.
        let clockwise = self.patch.domain().is_clockwise();
        triangles.iter_mut().for_each(|own| {
            *own = if clockwise { [own[0], own[2], own[1]] } else { *own }.map(|k| rim + k)
        });
        for (ends, inner) in firsts.windows(2).zip(&grid.sides) {
            let along = at[(ends[1] % rim) as usize] - at[ends[0] as usize];
            let (mut outer, mut k, reach) =
                (ends[0], 0, |node: u32| at[node as usize].coords.dot(&along));
            while outer < ends[1] || k + 1 < inner.len() {
                let (here, there, next) = (outer % rim, rim + inner[k], (outer + 1) % rim);
                let onward = inner.get(k + 1).map(|own| rim + own).filter(|&onward| {
                    outer == ends[1] || reach(onward) - reach(here) < reach(next) - reach(there)
                });
                triangles.push([here, onward.unwrap_or(next), there]);
                (outer, k) = if onward.is_some() { (outer, k + 1) } else { (outer + 1, k) };
            }
        }
        let edges_of = |[a, b, c]: [u32; 3]| [[a, b], [b, c], [c, a]];
        let (mut failed, mut suspect, mut edges) =
            (HashSet::new(), vec![false; at.len()], Vec::new());
        for chunk in triangles.chunks(CHECKED) {
            // Each inner edge is in two triangles, and rises in one of them.
            edges.clear();
            chunk.iter().for_each(|&own| {
                edges.extend(edges_of(own).into_iter().filter(|&[a, b]| a < b && b >= rim))
            });
            let middles: Vec<_> = edges
                .iter()
                .map(|&[a, b]| nalgebra::center(&at[a as usize], &at[b as usize]))
                .collect();
            for (&[a, b], middle) in edges.iter().zip(self.patch.points(&middles)) {
                if grid::strays(
                    middle,
                    [points[a as usize], points[b as usize]],
                    (EDGE_SAG * self.tolerance).recip(),
                ) > 1.0
                {
                    failed.insert([a, b]);
                    suspect[a as usize] = true;
                }
            }
        }
        let key = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
        let fails = |own: &mut [u32; 3]| {
            own.iter().any(|&k| suspect[k as usize])
                && edges_of(*own).iter().any(|&edge| failed.contains(&key(edge)))
        };
        let open: Vec<_> = triangles.extract_if(.., fails).collect();
        let passed = open
            .iter()
            .flat_map(|&own| edges_of(own))
            .map(key)
            .filter(|edge| !failed.contains(edge));
        self.middles.extend(passed.map(|edge| (edge, None)));
        self.mesh.triangles = triangles;
        open
    }

    /// Puts the parts of a triangle on the list, or tells that it is good as it is.
    fn split(&mut self, corners: [u32; 3], open: &mut Vec<[u32; 3]>) -> bool {
        // The longest edge that needs it is halved first, which keeps the triangles from growing thin.
        let mut turns = [0, 1, 2].map(|k| [0, 1, 2].map(|step| corners[(k + step) % 3]));
        let length = |&[a, b, _]: &[u32; 3]| (self.node(a).at - self.node(b).at).norm_squared();
        turns.sort_by(|a, b| length(b).total_cmp(&length(a)));
        let mut is_sliver = false;
        for (k, [a, b, c]) in turns.into_iter().enumerate() {
            if let Some(middle) = self.middle(a, b) {
                if is_sliver {
                    self.middles.insert([middle.min(c), middle.max(c)], None);
                }
                open.extend([[a, middle, c], [middle, b, c]]);
                return true;
            }
            is_sliver |= k == 0 && self.thickness([a, b, c]) < SLIVER * self.tolerance;
        }
        // A triangle on a collapsed side will be left out, and its two long edges become one.
        let is_collapsed = |&[a, b, _]: &[u32; 3]| {
            self.node(a).shared.is_some() && self.node(a).shared == self.node(b).shared
        };
        let bulge =
            if is_sliver || turns.iter().any(is_collapsed) { None } else { self.bulge(corners) };
        bulge
            .map(|at| self.add(at))
            .map(|inside| open.extend(turns.map(|[a, b, _]| [a, b, inside])))
            .is_some()
    }

    /// How far the surface over a triangle gets from the surface over its edge ab, at three places.
    fn thickness(&self, corners: [u32; 3]) -> f64 {
        let [a, b, c] = corners.map(|k| self.node(k).at);
        let from_edge = |at| (self.patch.point(at) - self.patch.point(foot([a, b], at))).norm();
        let first = from_edge(c);
        if first >= self.tolerance {
            first
        } else {
            [a, b]
                .map(|end| from_edge(nalgebra::center(&end, &c)))
                .into_iter()
                .fold(first, f64::max)
        }
    }

    /// The node that halves an edge, if it has to be halved.
    fn middle(&mut self, a: u32, b: u32) -> Option<u32> {
        if a < self.rim && b < self.rim {
            // Along the boundary, which runs from a to b, the nodes are given.
            let steps = (b + self.rim - a) % self.rim;
            return (steps > 1).then_some((a + steps / 2) % self.rim);
        }
        let key = [a.min(b), a.max(b)];
        if let Some(&known) = self.middles.get(&key) {
            return known;
        }
        let [from, to] = key.map(|k| self.node(k));
        let share = (from.at - to.at).norm() / self.width;
        let parts = trials(self.patch, share);
        let point = |k: usize| match k {
            0 => from.point,
            _ if k == parts => to.point,
            _ => self.patch.point(from.at.lerp(&to.at, k as f64 / parts as f64)),
        };
        let strays = share > SMALLEST
            && sag(&(0..=parts).map(point).collect::<Vec<_>>()) > EDGE_SAG * self.tolerance;
        let middle = strays.then(|| nalgebra::center(&from.at, &to.at)).map(|at| self.add(at));
        self.middles.insert(key, middle);
        middle
    }

    /// Where the surface strays furthest from a triangle whose edges are good, if that is too far.
    fn bulge(&self, corners: [u32; 3]) -> Option<Parameter> {
        let nodes = corners.map(|k| self.node(k));
        let share = width(&nodes.map(|node| node.at)) / self.width;
        let parts = trials(self.patch, share).clamp(6, 3 * limits::DEGREE);
        let sample = |index: &[u8]| {
            let at = Parameter::from(
                (0..3)
                    .map(|k| nodes[k].at.coords * (f64::from(index[k]) / parts as f64))
                    .sum::<nalgebra::Vector2<f64>>(),
            );
            (at, from_triangle(self.patch.point(at), nodes.map(|node| node.point)))
        };
        let indices = Indices::of(3, parts);
        let worst = indices
            .iter()
            .filter(|index| !index.contains(&0))
            .map(sample)
            .max_by(|a, b| a.1.total_cmp(&b.1));
        worst
            .filter(|worst| share > SMALLEST && worst.1 > FACE_SAG * self.tolerance)
            .map(|worst| worst.0)
    }
}

/// The distance from a point to a triangle.
fn from_triangle(point: Vector, [a, b, c]: [Vector; 3]) -> f64 {
    let edges = [[a, b], [b, c], [c, a]];
    let over_it = |normal: &Vector| {
        edges.iter().all(|[from, to]| (to - from).cross(&(point - from)).dot(normal) >= 0.0)
    };
    // Scaled first, so that no square leaves the range of an f64.
    let unit = (b - a).amax().max(f64::MIN_POSITIVE).recip();
    match ((b - a) * unit).cross(&((c - a) * unit)).try_normalize(0.0).filter(over_it) {
        Some(normal) => (point - a).dot(&normal).abs(),
        None => {
            edges.into_iter().map(|edge| from_segment(point, edge)).fold(f64::INFINITY, f64::min)
        }
    }
}
