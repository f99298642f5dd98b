//! Tessellation: a patch as triangles with true normals.

mod anchor;
pub mod watertight;

use std::sync::Arc;

pub use anchor::Anchor;

use crate::Patch;
use crate::patch::{Lattice, Lowered, Parameter, Solid, Vector};

/// The most coefficients that meshing one patch may read, so that a huge net stays draggable.
const WORK: usize = 8_000_000;
/// No mesh is coarser than this for that reason.
const FEWEST_VERTICES: usize = 600;
/// A curve needs far fewer vertices than a surface.
const CURVE_VERTICES: usize = 256;

/// A patch sampled on a lattice of its domain.
#[derive(Clone, Debug)]
pub struct Mesh {
    /// The parameters of the vertices, and how they are joined.
    pub lattice: Arc<Lattice>,
    /// The point at each vertex.
    pub positions: Vec<Vector>,
    /// The unit normal at each vertex; at a singular point, that from just inside.
    pub normals: Vec<Vector>,
}

impl Mesh {
    /// The patch with about so many vertices, or fewer if it is costly.
    pub fn new(patch: &Patch, vertices: usize) -> Self {
        let faces = Solid::of(patch).into_iter().flat_map(|solid| solid.faces());
        if let Some(all) = faces.map(|face| Self::new(&face, vertices / 2)).reduce(Self::joined) {
            return all;
        }
        Self::on(&patch.lowered(), Self::lattice_for(patch, vertices))
    }

    /// The lattice that [`Self::new`] takes for a curve or a surface.
    pub fn lattice_for(patch: &Patch, vertices: usize) -> Arc<Lattice> {
        let affordable = (WORK / patch.form().lowered().layout().len()).max(FEWEST_VERTICES);
        Lattice::shared(
            &patch.form().domain(),
            vertices.min(if patch.form().is_curve() { CURVE_VERTICES } else { affordable }),
        )
    }

    /// The patch at the vertices of a lattice.
    pub fn on(patch: &Lowered, lattice: Arc<Lattice>) -> Self {
        let (positions, normals) = patch.all_shaded(&lattice.parameters);
        Self { lattice, positions, normals }
    }

    /// Both meshes as one, with the sides of both.
    fn joined(mut self, other: Self) -> Self {
        let (first, lattice) = (self.positions.len() as u32, Arc::make_mut(&mut self.lattice));
        lattice.parameters.extend(&other.lattice.parameters);
        lattice
            .triangles
            .extend(other.lattice.triangles.iter().map(|corners| corners.map(|k| first + k)));
        lattice.sides.extend(
            other.lattice.sides.iter().map(|side| side.iter().map(|k| first + k).collect()),
        );
        self.positions.extend(other.positions);
        self.normals.extend(other.normals);
        self
    }

    /// The points along each side.
    pub fn sides(&self) -> impl Iterator<Item = Vec<Vector>> {
        self.lattice
            .sides
            .iter()
            .map(|side| side.iter().map(|&k| self.positions[k as usize]).collect())
    }

    /// Where a line first meets the mesh: how far along `direction`, and at what parameter.
    pub fn hit(&self, origin: Vector, direction: Vector) -> Option<(f64, Parameter)> {
        let hit = |triangle: &[u32; 3]| {
            // Cramer's rule for origin + distance · direction = a + u·ab + v·ac.
            let [a, b, c] = triangle.map(|k| self.positions[k as usize]);
            let (ab, ac, from) = (b - a, c - a, origin - a);
            let (p, q) = (direction.cross(&ac), from.cross(&ab));
            let [u, v, distance] =
                [from.dot(&p), direction.dot(&q), ac.dot(&q)].map(|part| part / ab.dot(&p));
            let [a, b, c] = triangle.map(|k| self.lattice.parameters[k as usize]);
            (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && distance > 0.0)
                .then(|| (distance, a + (b - a) * u + (c - a) * v))
        };
        self.lattice.triangles.iter().filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::starters::{dome, triangle};
    use crate::{Basis, ControlPoint, Form, Polygon};

    #[test]
    fn normals_at_collapsed_sides_and_flat_corners_are_those_from_just_inside() {
        let pentagon = Form::SPatch { depth: 3, domain: Polygon::regular(5).unwrap() };
        for form in [
            triangle(Basis::Bezier, 3),
            Form::Quad { basis: Basis::Bezier, degree: [3, 3] },
            pentagon,
        ] {
            let (patch, sides) = (dome(form.clone()).unwrap(), form.layout().sides());
            let gathered = |moved: &[usize], among: &[usize]| {
                let middle = among.iter().map(|&k| patch.points()[k].vector()).sum::<Vector>()
                    / among.len() as f64;
                patch
                    .edited(|points| {
                        moved.iter().for_each(|&k| points[k] = ControlPoint::new(middle.into()))
                    })
                    .unwrap()
            };
            let flat_corner = gathered(&[0], &[sides[0][1], sides[sides.len() - 1][2]]);
            for patch in sides.iter().map(|side| gathered(side, side)).chain([flat_corner]) {
                let (mesh, lowered) = (Mesh::new(&patch, 200), patch.lowered());
                assert!(
                    mesh.lattice
                        .parameters
                        .iter()
                        .any(|&at| lowered.direction(&lowered.tangents(at)).is_none())
                );
                for (at, normal) in mesh.lattice.parameters.iter().zip(&mesh.normals) {
                    let inside = patch
                        .evaluate(at.lerp(&form.domain().centre(), 1e-4).coords.as_slice())
                        .unwrap();
                    assert!(
                        (normal - Vector::from(inside.normal.unwrap())).norm() < 0.01,
                        "{form} at {at}"
                    );
                }
            }
        }
    }
}
