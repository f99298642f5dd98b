//! The sides that patches share, found by position alone, and the loops that the others form.

mod join;
mod loops;
mod rim;

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use crate::cancel::Cancel;
use crate::{Patch, Result, words};
pub use join::{Join, Quality};
pub use loops::{Filled, Loop};
pub use rim::Rim;

/// Two sides within this share of their length are meant to be one, and make a join with a gap.
pub const REACH: f64 = 0.01;
/// A gap below this share of the size is closed. It covers files written in single precision.
pub const CLOSED: f64 = 1e-6;
/// A join that bends by less than this many degrees is smooth: no reflection shows it.
pub const SMOOTH: f64 = 0.1;

/// The fewest patches that a thread takes. The few around a drag then stay on the calling thread, and
/// do not queue behind a search of the whole scene.
const SHARE: usize = 64;

/// A side of an object of the scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SideRef {
    /// The index of the object.
    pub object: usize,
    /// Side k runs from corner k to corner k + 1.
    pub side: usize,
}

/// How some surfaces hang together.
#[derive(Debug, Default)]
pub struct Joins {
    /// The shared sides, in the order of their objects and sides.
    pub joins: Vec<Join>,
    /// The sides that are not shared along their whole length.
    pub open: Vec<Arc<Rim>>,
    /// The loops that those form.
    pub loops: Vec<Loop>,
}

impl Joins {
    /// Finds them among some patches, each with the index of its object, in rising order.
    pub fn among(patches: &[(usize, Patch)], cancel: &Cancel) -> Result<Self> {
        let rims: Vec<_> = patches
            .par_iter()
            .with_min_len(SHARE)
            .flat_map_iter(|(object, patch)| Rim::all(*object, patch))
            .collect();
        let middles = rims
            .iter()
            .enumerate()
            .map(|(k, rim)| GeomWithData::new(<[f64; 3]>::from(rim.point(0.5)), k));
        let middles = RTree::bulk_load(middles.collect());
        let lying_on = |rim: &Arc<Rim>| {
            cancel.check()?;
            let around = rim.surroundings();
            let near = middles
                .locate_in_envelope(AABB::from_corners(around.min.into(), around.max.into()));
            let inside = |other: &&Arc<Rim>| {
                other.name != rim.name && (0..2).all(|end| around.contains(other.end(end)))
            };
            Ok(near
                .map(|middle| &rims[middle.data])
                .filter(inside)
                .filter_map(|other| Join::of(other, rim))
                .collect())
        };
        let found: Vec<Vec<Join>> =
            rims.par_iter().with_min_len(4 * SHARE).map(lying_on).collect::<Result<_>>()?;

        // The closest pairs come first, and a side that has a partner takes another only if it touches.
        let mut found: Vec<_> = found.into_iter().flatten().collect();
        found.sort_by(|a, b| a.gap.total_cmp(&b.gap).then(a.sides().cmp(&b.sides())));
        let mut covered: HashMap<SideRef, f64> = HashMap::new();
        found.retain(|join| {
            let kept =
                join.is_closed() || join.sides().iter().all(|side| !covered.contains_key(side));
            for (side, [from, to]) in
                join.sides().into_iter().zip([join.span(0), join.span(1)]).filter(|_| kept)
            {
                *covered.entry(side).or_default() += to - from;
            }
            kept
        });
        found.sort_by_key(Join::sides);
        let is_open =
            |rim: &Arc<Rim>| covered.get(&rim.name).is_none_or(|&share| share < 1.0 - REACH);
        let open: Vec<_> = rims.into_iter().filter(is_open).collect();
        Ok(Self { joins: found, loops: loops::trace(&open), open })
    }

    /// The state of things in a few words: "48 joins, all smooth; 16 open edges in 4 loops".
    pub fn summary(&self) -> String {
        let count = |quality| self.joins.iter().filter(|join| join.quality() == quality).count();
        let mut faults = Vec::new();
        faults.extend(
            Some(count(Quality::Crease)).filter(|&n| n > 0).map(|n| format!("{n} creased")),
        );
        faults.extend(
            Some(count(Quality::Gap)).filter(|&n| n > 0).map(|n| format!("{n} with a gap")),
        );
        let joins = match (self.joins.len(), faults.is_empty()) {
            (0, _) => "no joins".into(),
            (1, true) => "1 smooth join".into(),
            (n, true) => format!("{n} joins, all smooth"),
            (n, false) => format!("{}, {}", words::counted(n, "join"), faults.join(" and ")),
        };
        match self.open.len() {
            0 => format!("{joins}; no open edges"),
            n => format!(
                "{joins}; {} in {}",
                words::counted(n, "open edge"),
                words::counted(self.loops.len(), "loop")
            ),
        }
    }
}
