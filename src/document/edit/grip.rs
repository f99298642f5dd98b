//! What a hand has hold of: some points, each with the share of the movement that it takes.

use super::Edits;
use crate::document::{PointRef, Scene, State};
use crate::patch::{Bounds, Functions, Parameter, Vector};
use crate::{ControlPoint, Result};

/// A point with less than this share of a movement stays where it is.
const LEAST_SHARE: f64 = 1e-6;

/// The points that a gesture moves, and the scene as it was when it began.
#[derive(Clone, Debug)]
pub struct Grip {
    /// The scene at the start.
    pub before: Scene,
    /// In order. A share of 1 follows the hand exactly.
    shares: Vec<(PointRef, f64)>,
    /// Whether it is a whole object, which leaves its neighbours behind.
    pub is_whole: bool,
}

impl Grip {
    /// The selection with its [`shares`] or, if no point is selected, the active object.
    pub fn of(state: &State, softness: f64) -> Self {
        let whole = state.active_object().filter(|_| state.selection.is_empty());
        let shares = whole.map_or_else(
            || shares(state, softness),
            |(object, own)| {
                (0..own.patch.points().len())
                    .map(|place| (PointRef { object, place }, 1.0))
                    .collect()
            },
        );
        Self { before: state.scene.clone(), shares, is_whole: whole.is_some() }
    }

    /// The surface itself at a parameter. With Rₖ the rational basis functions there, the least
    /// change to the net that moves that point by d moves point k by d·Rₖ/ΣR².
    pub fn on_surface(scene: &Scene, object: usize, at: Parameter) -> Self {
        let patch = &scene.objects[object].patch;
        let values = Functions::of(patch.form()).values(at);
        let weighted: Vec<_> =
            values.iter().zip(patch.points()).map(|(value, point)| value * point.weight).collect();
        let total: f64 = weighted.iter().sum();
        let squares: f64 = weighted.iter().map(|value| (value / total).powi(2)).sum();
        let shares = weighted
            .iter()
            .enumerate()
            .map(|(place, value)| (PointRef { object, place }, value / total / squares));
        Self {
            before: scene.clone(),
            shares: shares.filter(|share| share.1 != 0.0).collect(),
            is_whole: false,
        }
    }

    /// Whether it moves this point.
    pub fn holds(&self, point: PointRef) -> bool {
        self.shares.binary_search_by_key(&point, |share| share.0).is_ok()
    }

    /// Where the points that follow the hand exactly began.
    pub fn positions(&self) -> Vec<Vector> {
        let firm = self.shares.iter().filter(|share| share.1 == 1.0);
        firm.map(|(point, _)| {
            self.before.objects[point.object].patch.points()[point.place].vector()
        })
        .collect()
    }

    /// The middle of those.
    pub fn centre(&self) -> Vector {
        Bounds::of(self.positions()).unwrap_or_default().centre()
    }

    /// Takes each point its share of the way to where `map` sends it.
    pub fn moved(&self, map: impl Fn(Vector) -> Vector) -> Result<Edits> {
        self.edited(|point, share| {
            let goal = map(point.vector());
            point.position =
                if share == 1.0 { goal } else { point.vector() + (goal - point.vector()) * share }
                    .into();
        })
    }

    /// Gives the points that follow the hand exactly one weight.
    pub fn weighted(&self, weight: f64) -> Result<Edits> {
        self.edited(|point, share| point.weight = if share == 1.0 { weight } else { point.weight })
    }

    /// Applies `edit` to each point, with its share. The points of a function keep their x and y,
    /// unless all of it is moved.
    fn edited(&self, edit: impl Fn(&mut ControlPoint, f64)) -> Result<Edits> {
        let edit_object = |shares: &[(PointRef, f64)]| {
            let object = &self.before.objects[shares[0].0.object];
            let edited = object.patch.edited(|points| {
                for &(PointRef { place, .. }, share) in shares {
                    let [x, y, _] = points[place].position;
                    edit(&mut points[place], share);
                    if object.function && !self.is_whole {
                        points[place].position[..2].copy_from_slice(&[x, y]);
                    }
                }
            });
            Ok((shares[0].0.object, edited?))
        };
        self.shares.chunk_by(|a, b| a.0.object == b.0.object).map(edit_object).collect()
    }
}

/// The selected points with a share of 1, and the other points of their objects with a share that
/// falls smoothly to 0 at a distance of `softness` times the active object's size.
pub fn shares(state: &State, softness: f64) -> Vec<(PointRef, f64)> {
    let reach =
        state.active_object().map_or(0.0, |(_, object)| softness * object.patch.bounds().size());
    if reach == 0.0 {
        return state.selection.iter().map(|&point| (point, 1.0)).collect();
    }
    let selected = rstar::RTree::<[f64; 3]>::bulk_load(
        state.selection.iter().map(|&point| state.point(point).position).collect(),
    );
    let mut objects: Vec<_> = state.selection.iter().map(|point| point.object).collect();
    objects.dedup();
    let share = |point: PointRef| {
        let own = state.point(point);
        let distance =
            (Vector::from(*selected.nearest_neighbor(own.position)?) - own.vector()).norm();
        let left = (1.0 - distance / reach).max(0.0);
        Some((point, left * left * (3.0 - 2.0 * left))).filter(|share| share.1 > LEAST_SHARE)
    };
    let points = |object: usize| {
        (0..state.scene.objects[object].patch.points().len())
            .map(move |place| PointRef { object, place })
    };
    objects.into_iter().flat_map(points).filter_map(share).collect()
}
