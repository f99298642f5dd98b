//! Meshing one patch inside its given boundary, by halving the edges that stray from it.
//!
//! It starts from a fan, so no inner edge ever joins two boundary vertices, which a neighbour might
//! join as well.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::seams::Stop;
use super::{from_segment, sag, trials};
use crate::bernstein::Indices;
use crate::cancel::Cancel;
use crate::patch::domain::{foot, width};
use crate::patch::{Domain, Lowered, Parameter, Vector};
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

/// A vertex of the patch's mesh.
pub struct Node {
    at: Parameter,
    /// Where it is.
    pub point: Vector,
    /// The unit normal.
    pub normal: Vector,
    /// On the boundary, its place among the shared positions.
    pub shared: Option<u32>,
}

/// The patch's mesh.
#[derive(Default)]
pub struct PatchMesh {
    /// The boundary, in order, and then the rest.
    pub nodes: Vec<Node>,
    /// Anticlockwise in the domain.
    pub triangles: Vec<[u32; 3]>,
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
    let node = |stop: &Stop| Node {
        at: stop.at,
        point: shared[stop.position as usize],
        normal: patch.shaded(stop.at).1,
        shared: Some(stop.position),
    };
    let nodes: Vec<_> = sides.iter().flat_map(|side| &side[..side.len() - 1]).map(node).collect();
    let rim = nodes.len() as u32;
    let mut refiner = Refiner {
        patch,
        tolerance,
        width: domain.width(),
        rim,
        mesh: PatchMesh { nodes, triangles: Vec::new() },
        middles: HashMap::new(),
    };
    let (centre, mut first) = (refiner.add(domain.centre()), 0);
    for side in sides {
        let next = first + side.len() as u32 - 1;
        let mut open = vec![[centre, first, next % rim]];
        while let Some(triangle) = open.pop() {
            cancel.check()?;
            if !refiner.split(triangle, &mut open) {
                refiner.mesh.triangles.push(triangle);
                limits::at_most(
                    "the number of triangles",
                    made.fetch_add(1, Ordering::Relaxed),
                    limits::TRIANGLES,
                )?;
            }
        }
        first = next;
        cancel.step()?;
    }
    if domain.is_clockwise() {
        refiner.mesh.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
    Ok(refiner.mesh)
}

impl Refiner<'_> {
    fn add(&mut self, at: Parameter) -> u32 {
        let (point, normal) = self.patch.shaded(at);
        self.mesh.nodes.push(Node { at, point, normal, shared: None });
        self.mesh.nodes.len() as u32 - 1
    }

    fn node(&self, number: u32) -> &Node {
        &self.mesh.nodes[number as usize]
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
    match (b - a).cross(&(c - a)).try_normalize(0.0).filter(over_it) {
        Some(normal) => (point - a).dot(&normal).abs(),
        None => {
            edges.into_iter().map(|edge| from_segment(point, edge)).fold(f64::INFINITY, f64::min)
        }
    }
}
