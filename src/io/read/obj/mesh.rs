//! A polygon mesh as curved PN triangles: one cubic for each triangle.

use std::collections::HashMap;

use crate::Result;
use crate::io::read::collector::Collector;
use crate::ops::build::{pn_leg, pn_triangle};
use crate::patch::Vector;

/// A corner of a face.
#[derive(Clone, Copy)]
pub struct Corner {
    /// Where it is.
    pub position: Vector,
    /// Its unit normal, if the file gives one.
    pub normal: Option<Vector>,
}

/// A polygon.
pub struct Face {
    /// At least three.
    pub corners: Vec<Corner>,
    /// What its triangles are named after.
    pub group: String,
}

/// Vertices are told apart by position, since many files repeat them for each face.
fn key(corner: &Corner) -> [u64; 3] {
    (corner.position + Vector::zeros()).map(f64::to_bits).into()
}

/// Adds the triangles of all faces.
pub fn add_triangles(faces: &[Face], into: &mut Collector) -> Result<()> {
    into.has_room_for(faces.iter().map(|face| face.corners.len() - 2).sum())?;
    let triangles: Vec<_> = faces
        .iter()
        .flat_map(|face| triangulate(&face.corners).into_iter().map(move |corners| (corners, face)))
        .collect();
    let turns =
        |corners: [Corner; 3]| [0, 1, 2].map(|k| [0, 1, 2].map(|step| corners[(k + step) % 3]));

    // Where the file gives no normal, the faces around the vertex do, each by its angle there.
    let mut around: HashMap<_, Vector> = HashMap::new();
    if triangles.iter().flat_map(|(corners, _)| corners).any(|corner| corner.normal.is_none()) {
        into.warn("some corners have no normal, and were given the mean of the faces around them");
        for [a, b, c] in triangles.iter().flat_map(|&(corners, _)| turns(corners)) {
            let (ab, ac) = (b.position - a.position, c.position - a.position);
            *around.entry(key(&a)).or_default() +=
                ab.cross(&ac).try_normalize(0.0).unwrap_or_default() * ab.angle(&ac);
        }
    }
    // Where two faces give a corner different normals they take the mean of their two legs, or the
    // edge would open.
    let mut beside: HashMap<_, (Vector, f64)> = HashMap::new();
    for [a, b, c] in triangles.iter().flat_map(|&(corners, _)| turns(corners)) {
        let normal = a.normal.or_else(|| around[&key(&a)].try_normalize(0.0)).unwrap_or_default();
        for other in [b, c] {
            let (edge, (sum, count)) =
                (other.position - a.position, beside.entry([key(&a), key(&other)]).or_default());
            (*sum, *count) = (*sum + pn_leg(edge, normal), *count + 1.0);
        }
    }

    for (corners, face) in triangles {
        let leg = |own: usize, toward: usize| {
            let (sum, count) = beside[&[own, toward].map(|k| key(&corners[k]))];
            sum / count
        };
        into.group.clone_from(&face.group);
        into.add(pn_triangle(corners.map(|corner| corner.position), leg)?)?;
    }
    Ok(())
}

/// Cuts ears off a polygon, which need not be convex. A convex one becomes a fan about its first corner.
fn triangulate(corners: &[Corner]) -> Vec<[Corner; 3]> {
    /// Looking for ears takes cubic time at worst; a larger polygon is taken to be convex.
    const SEARCHED: usize = 200;
    let spoke = |corner: &Corner| corner.position - corners[0].position;
    let normal: Vector =
        corners.windows(2).map(|pair| spoke(&pair[0]).cross(&spoke(&pair[1]))).sum();
    let turn = |a: &Corner, b: &Corner, c: &Corner| {
        (b.position - a.position).cross(&(c.position - a.position)).dot(&normal)
    };
    let (mut left, mut triangles) = (corners.to_vec(), Vec::new());
    while left.len() >= 3 {
        let ear = |k: usize| [0, 1, 2].map(|step| left[(k + step) % left.len()]);
        let is_ear = |&k: &usize| {
            let [a, b, c] = &ear(k);
            turn(a, b, c) > 0.0
                && !left.iter().any(|other| {
                    turn(a, b, other) > 0.0 && turn(b, c, other) > 0.0 && turn(c, a, other) > 0.0
                })
        };
        let k = (0..left.len()).take_while(|_| left.len() <= SEARCHED).find(is_ear).unwrap_or(0);
        triangles.push(ear(k));
        left.remove((k + 1) % left.len());
    }
    triangles
}
