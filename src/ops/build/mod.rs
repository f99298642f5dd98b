//! New patches. Those that build on the sides of others start from a side's [`ribbon`], so they work on any
//! family, rational or not.

mod classics;
mod extend;
mod fill;
mod matching;
mod ribbon;

pub use classics::{pn_leg, pn_triangle, sphere_face, sphere_octant};
pub use extend::extend;
pub use fill::{FULLNESS, HOLE_SIDES, fill};
pub use matching::{Continuity, matched};

use crate::Patch;
use crate::patch::Vector;

/// A side of a surface, and the way it is followed.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The surface.
    pub patch: Patch,
    /// Side k runs from corner k to corner k + 1.
    pub side: usize,
    /// Whether it is followed the other way.
    pub backward: bool,
}

impl Edge {
    /// Where it starts and ends.
    pub fn ends(&self) -> [Vector; 2] {
        let corners = self.patch.form().layout().corners();
        let corner =
            |k: usize| self.patch.points()[corners[(self.side + k) % corners.len()]].vector();
        [self.backward, !self.backward].map(|far| corner(far.into()))
    }
}
