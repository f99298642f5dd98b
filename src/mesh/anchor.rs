//! Meshing a large net again when only a few of its points have moved.
//!
//! Moving one point changes the homogeneous surface by one basis function. Every step starts from the
//! same anchor, so no error gathers however long a drag goes on.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::Mesh;
use crate::bernstein::Net;
use crate::patch::{Batch, Frame, Homogeneous, Lattice, Lowered, Sloped, Vector};
use crate::{Form, Patch};

/// A net of fewer points is meshed afresh as quickly.
const FEWEST_POINTS: usize = 60;
/// With more moved points than this, so is any.
const MOST_MOVED: usize = 8;
/// The memory that the tables of all patches may take, in bytes.
const TABLE_BYTES: usize = 32 << 20;

/// One basis function, with its derivatives, at each vertex of a lattice.
struct Table {
    form: Form,
    lattice: Arc<Lattice>,
    place: usize,
    values: Vec<Vector>,
}

/// A patch with its homogeneous surface at the vertices of a lattice.
#[derive(Debug)]
pub struct Anchor {
    patch: Patch,
    lowered: Lowered,
    lattice: Arc<Lattice>,
    jets: Vec<Sloped<Homogeneous>>,
}

impl Anchor {
    /// The anchor for a patch that is being edited, if it is large enough to gain by one.
    pub fn new(patch: &Patch, lattice: &Arc<Lattice>) -> Option<Self> {
        let lowered = (patch.points().len() >= FEWEST_POINTS && patch.form().is_surface())
            .then(|| patch.lowered())?;
        let mut jets = Vec::with_capacity(lattice.parameters.len());
        lowered.batch().jets(&lattice.parameters, |jet| jets.push(jet));
        Some(Self { patch: patch.clone(), lowered, lattice: Arc::clone(lattice), jets })
    }

    /// The mesh of a patch on a lattice, unless those differ too much from the anchor's.
    pub fn mesh(&self, patch: &Patch, lattice: &Arc<Lattice>) -> Option<Mesh> {
        let pairs = self.patch.points().iter().zip(patch.points()).enumerate();
        let moved: Vec<_> = pairs.filter(|(_, (was, is))| was != is).take(MOST_MOVED + 1).collect();
        if moved.len() > MOST_MOVED
            || patch.form() != self.patch.form()
            || !Arc::ptr_eq(lattice, &self.lattice)
        {
            return None;
        }
        let frame = Frame::of(&self.patch);
        let terms: Vec<_> = moved
            .iter()
            .map(|&(place, (was, is))| {
                (frame.lift(is) - frame.lift(was), Table::shared(patch.form(), lattice, place))
            })
            .collect();
        let exact = OnceLock::new();
        let vertex = |(k, jet): (usize, &Sloped<Homogeneous>)| {
            let mut jet = *jet;
            for (change, table) in &terms {
                let function = table.values[k];
                jet = [
                    jet[0] + change * function.x,
                    jet[1] + change * function.y,
                    jet[2] + change * function.z,
                ];
            }
            self.lowered.shade(jet).unwrap_or_else(|| {
                exact.get_or_init(|| patch.lowered()).shaded(lattice.parameters[k])
            })
        };
        let (positions, normals) = self.jets.iter().enumerate().map(vertex).unzip();
        Some(Mesh { lattice: Arc::clone(lattice), positions, normals })
    }
}

impl Table {
    /// The table of one function, which all patches of a form share. The oldest are forgotten first.
    fn shared(form: &Form, lattice: &Arc<Lattice>, place: usize) -> Arc<Self> {
        static TABLES: Mutex<VecDeque<Arc<Table>>> = Mutex::new(VecDeque::new());
        let tables = || TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        let fits = |table: &&Arc<Self>| {
            table.place == place && Arc::ptr_eq(&table.lattice, lattice) && table.form == *form
        };
        if let Some(known) = tables().iter().find(fits) {
            return Arc::clone(known);
        }
        let (mut unit, mut values) =
            (Net::zeros(form.layout()), Vec::with_capacity(lattice.parameters.len()));
        unit.coefficients[place] = Homogeneous::x();
        Batch::new(form.lower(&unit), &form.domain(), true)
            .jets(&lattice.parameters, |jet| values.push(Vector::from(jet.map(|part| part.x))));
        let (table, mut tables) = (
            Arc::new(Self { form: form.clone(), lattice: Arc::clone(lattice), place, values }),
            tables(),
        );
        tables.push_back(Arc::clone(&table));
        // A table keeps its lattice alive, which takes twice as much as itself.
        while tables.iter().map(|table| 3 * size_of_val(&table.values[..])).sum::<usize>()
            > TABLE_BYTES
        {
            tables.pop_front();
        }
        table
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::starters::{dome, triangle};

    #[test]
    fn a_long_drag_gives_the_fresh_mesh_and_comes_back_bit_for_bit() {
        let mut rng = fastrand::Rng::with_seed(86);
        for form in [
            Form::SPatch { depth: 5, domain: crate::Polygon::regular(5).unwrap() },
            triangle(crate::Basis::WangBall, 10),
            Form::bezier_quad([8, 7]),
        ] {
            let first = dome(form).unwrap();
            let lattice = Mesh::new(&first, 500).lattice;
            let (anchor, mut patch) = (Anchor::new(&first, &lattice).unwrap(), first.clone());
            let start = anchor.mesh(&first, &lattice).unwrap();
            for _ in 0..50 {
                let place = [0, 7, 31][rng.usize(..3)];
                patch = patch
                    .edited(|points| {
                        (points[place].position[2], points[place].weight) =
                            (0.2 * rng.f64(), 0.8 + rng.f64())
                    })
                    .unwrap();
                let (mesh, lowered) = (anchor.mesh(&patch, &lattice).unwrap(), patch.lowered());
                for (k, &at) in lattice.parameters.iter().enumerate().step_by(7) {
                    let (point, normal) = lowered.shaded(at);
                    assert!(
                        (mesh.positions[k] - point).norm() < 1e-13
                            && (mesh.normals[k] - normal).norm() < 1e-9
                    );
                }
            }
            assert_eq!(anchor.mesh(&first, &lattice).unwrap().positions, start.positions);
        }
    }
}
