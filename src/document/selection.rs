//! Selecting parts of the active object's net.

use std::collections::BTreeSet;

use super::{PointRef, State};

/// A way to choose points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Select {
    /// Every point.
    All,
    /// No point.
    None,
    /// The side that the selection is on; from a whole side, the next.
    Side,
    /// The rings that the selection is on; from a whole ring, the next one in.
    Ring,
    /// All but the boundary.
    Interior,
    /// The selection and its neighbours in the net.
    Grow,
    /// What is not selected.
    Invert,
}

impl Select {
    /// The selection that it leads to.
    pub fn apply(self, state: &State) -> BTreeSet<PointRef> {
        let Some((object, active)) =
            state.active_object().filter(|(_, object)| object.is_editable())
        else {
            return BTreeSet::new();
        };
        let (form, layout) = (active.patch.form(), active.patch.form().layout());
        let ring = |place: usize| form.rows_in(place).into_iter().min().unwrap_or(0);
        let own: BTreeSet<_> = state
            .selection
            .iter()
            .filter(|point| point.object == object)
            .map(|point| point.place)
            .collect();
        let having = |holds: &dyn Fn(usize) -> bool| {
            (0..layout.len()).filter(|&place| holds(place)).collect::<BTreeSet<_>>()
        };
        let places = match self {
            Self::All => having(&|_| true),
            Self::None => BTreeSet::new(),
            Self::Side => {
                let mut sides: Vec<BTreeSet<_>> = (0..layout.corners().len())
                    .map(|side| having(&|place| form.rows_in(place)[side] == 0))
                    .collect();
                let next =
                    sides.iter().position(|side| *side == own).map(|side| (side + 1) % sides.len());
                let nearest = (0..sides.len()).min_by_key(|&side| {
                    own.iter().map(|&place| form.rows_in(place)[side]).sum::<usize>()
                });
                sides.swap_remove(next.or(nearest).unwrap_or(0))
            }
            Self::Ring => {
                let rings: BTreeSet<_> = own.iter().map(|&place| ring(place)).collect();
                let whole = having(&|place| rings.contains(&ring(place)));
                let next = having(&|place| Some(ring(place)) == rings.last().map(|last| last + 1));
                let first_that_is_new =
                    [whole, next].into_iter().find(|ring| *ring != own && !ring.is_empty());
                first_that_is_new.unwrap_or_else(|| having(&|place| ring(place) == 0))
            }
            Self::Interior => having(&|place| ring(place) > 0),
            Self::Grow => {
                let touching = form
                    .edges()
                    .into_iter()
                    .filter(|edge| edge.iter().any(|place| own.contains(place)));
                touching.flatten().collect()
            }
            Self::Invert => having(&|place| !own.contains(&place)),
        };
        let elsewhere = state
            .selection
            .iter()
            .copied()
            .filter(|point| self == Self::Grow && point.object != object);
        places.into_iter().map(|place| PointRef { object, place }).chain(elsewhere).collect()
    }
}
