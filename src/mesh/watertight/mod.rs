//! A mesh of many patches, within a tolerance of them, with no cracks between them.
//!
//! Each side is cut into segments once, for all the patches that share it ([`seams`]). Each patch is
//! then refined ([`refine`]) from a [`grid`] or from a fan about its centre. Whether an edge is halved depends on that
//! edge alone, so neighbouring triangles always agree.

mod grid;
mod refine;
mod seams;

use std::sync::atomic::AtomicUsize;

use rayon::prelude::*;
use smallvec::SmallVec;

use crate::cancel::Cancel;
use crate::patch::domain::nearest_share;
use crate::patch::{Bounds, Lowered, Vector};
use crate::{Error, ErrorKind, Patch, Result, limits, words};
use seams::Seams;

/// The size of a mesh is foretold from meshes at this tolerance, over the size of the scene, and at
/// four times it. Any tolerance above it is simply tried.
const TRIAL_TOLERANCE: f64 = 1e-4;
/// Patches share a vertex's normal if theirs differ by less than this, in radians; more is a crease.
const SMOOTH: f64 = 1e-3;

/// A corner of a triangle.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    /// Its place in [`Tessellation::positions`].
    pub position: u32,
    /// The surface's unit normal there.
    pub normal: Vector,
}

/// What one patch became.
#[derive(Clone, Debug, Default)]
pub struct Part {
    /// For a surface, places in [`Tessellation::vertices`], anticlockwise about the normal.
    pub triangles: Vec<[u32; 3]>,
    /// For a curve, places in [`Tessellation::positions`].
    pub line: Vec<u32>,
}

/// The mesh.
#[derive(Clone, Debug, Default)]
pub struct Tessellation {
    /// Each point once, whichever patches meet there.
    pub positions: Vec<Vector>,
    /// Each position with its normal; at a crease, once for each side of it.
    pub vertices: Vec<Vertex>,
    /// One for each patch.
    pub parts: Vec<Part>,
    /// How many patches were turned over to face the way their neighbours do.
    pub turned: usize,
}

impl Tessellation {
    /// Meshes the patches to within `tolerance`, a distance. A mesh that would be too large is refused
    /// before it is made.
    pub fn new(patches: &[&Patch], tolerance: f64, cancel: &Cancel) -> Result<Self> {
        let size = patches
            .iter()
            .map(|patch| patch.hull())
            .reduce(Bounds::union)
            .unwrap_or_default()
            .size();
        let trial = TRIAL_TOLERANCE * size;
        if tolerance < trial / 16.0 {
            // What is curved takes triangles in inverse proportion to the tolerance.
            let count = |tolerance| {
                Self::build(patches, size, tolerance, cancel)
                    .map(|mesh| mesh.triangles().count() as f64)
            };
            let expected = (count(trial)? - count(4.0 * trial)?) * 4.0 / 3.0 * trial / tolerance;
            if expected > limits::TRIANGLES as f64 {
                let (tolerance, expected, limit) =
                    (words::rounded(tolerance, 3), words::rounded(expected, 1), limits::TRIANGLES);
                return Err(Error::new(
                    ErrorKind::Limit,
                    format!(
                        "a tolerance of {tolerance} needs about {expected} triangles, and the limit is {limit}"
                    ),
                ));
            }
        }
        Self::build(patches, size, tolerance, cancel)
    }

    /// The triangles of all parts.
    pub fn triangles(&self) -> impl Iterator<Item = &[u32; 3]> {
        self.parts.iter().flat_map(|part| &part.triangles)
    }

    /// Where a vertex is.
    pub fn position(&self, vertex: u32) -> Vector {
        self.positions[self.vertices[vertex as usize].position as usize]
    }

    fn build(patches: &[&Patch], size: f64, tolerance: f64, cancel: &Cancel) -> Result<Self> {
        let lowered: Vec<Lowered> = patches.par_iter().map(|patch| patch.lowered()).collect();
        let seams = Seams::new(&lowered, size, tolerance, cancel)?;
        cancel.expect(lowered.len());
        let made = AtomicUsize::new(0);
        let refine = |(patch, sides): (&Lowered, &Vec<_>)| {
            refine::mesh(patch, sides, &seams.positions, tolerance, &made, cancel)
        };
        let meshes =
            lowered.par_iter().zip(&seams.boundaries).map(refine).collect::<Result<Vec<_>>>()?;

        let mut mesh = Self {
            turned: seams.turned.iter().filter(|&&turned| turned).count(),
            positions: seams.positions,
            ..Self::default()
        };
        let mut on_seams = vec![SmallVec::new(); mesh.positions.len()];
        let inner: usize = meshes.iter().map(|own| own.points.len()).sum();
        mesh.positions.reserve(inner);
        mesh.vertices.reserve(inner);
        for ((mut own, sides), turned) in meshes.into_iter().zip(seams.boundaries).zip(seams.turned)
        {
            let sign = if turned { -1.0 } else { 1.0 };
            let rim: Vec<_> = own
                .shared
                .iter()
                .zip(&own.normals)
                .map(|(&position, normal)| mesh.on_seam(position, normal * sign, &mut on_seams))
                .collect();
            let (first, inside) = (mesh.vertices.len() as u32, mesh.positions.len() as u32..);
            mesh.vertices.extend(
                inside
                    .zip(&own.normals[rim.len()..])
                    .map(|(position, normal)| Vertex { position, normal: normal * sign }),
            );
            mesh.positions.extend(&own.points[rim.len()..]);
            own.triangles.retain_mut(|corners| {
                // Along a collapsed side, a triangle has two corners in one place.
                let [a, b, c] = corners.map(|k| own.shared.get(k as usize));
                let has_area =
                    [(a, b), (b, c), (c, a)].iter().all(|(from, to)| from.is_none() || from != to);
                let [a, b, c] = corners.map(|k| {
                    rim.get(k as usize).copied().unwrap_or_else(|| first + k - rim.len() as u32)
                });
                *corners = if turned { [a, c, b] } else { [a, b, c] };
                has_area
            });
            let line = if let [only] = &sides[..] {
                only.iter().map(|stop| stop.position).collect()
            } else {
                Vec::new()
            };
            mesh.parts.push(Part { triangles: own.triangles, line });
        }
        Ok(mesh)
    }

    /// The vertex at a position on a seam: one that is there already with the same normal, or a new one.
    fn on_seam(
        &mut self,
        position: u32,
        normal: Vector,
        on_seams: &mut [SmallVec<[u32; 2]>],
    ) -> u32 {
        let known = &mut on_seams[position as usize];
        known
            .iter()
            .copied()
            .find(|&k| (self.vertices[k as usize].normal - normal).norm() < SMOOTH)
            .unwrap_or_else(|| {
                known.push(self.vertices.len() as u32);
                self.vertices.push(Vertex { position, normal });
                known[known.len() - 1]
            })
    }
}

/// The distance from a point to a segment.
fn from_segment(point: Vector, [a, b]: [Vector; 2]) -> f64 {
    (point - a.lerp(&b, nearest_share([a, b], point))).norm()
}

/// Into how many parts a stretch is cut to test it, when it spans this share of its domain. A patch of
/// high degree can wave between few samples. The number is a multiple of four.
fn trials(patch: &Lowered, share: f64) -> usize {
    4 * (1 + (1.5 * patch.degree() as f64 * share).round() as usize)
}

/// How far the curve through these evenly spaced points strays from its chord, or from the chord of
/// a stretch of it. An S strays further from the latter, and edges that run close beside this one
/// should get the same answer.
fn sag(points: &[Vector]) -> f64 {
    let quarter = (points.len() - 1) / 4;
    let stretches = (0..4)
        .flat_map(|from| (from + 1..=4).map(move |to| &points[from * quarter..=to * quarter]));
    let strays = |stretch: &[Vector]| {
        let chord = [stretch[0], stretch[stretch.len() - 1]];
        stretch[1..stretch.len() - 1]
            .iter()
            .map(|&point| from_segment(point, chord))
            .fold(0.0, f64::max)
    };
    stretches.map(strays).fold(0.0, f64::max)
}
