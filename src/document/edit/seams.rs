//! Holding joins closed, and on request smooth, by the least change to the points nearby.
//!
//! At each station of a join, the two surfaces had one point and, if it was smooth, one's derivative
//! across it was a blend of the other's two derivatives. With the blend and the denominators frozen,
//! these are linear conditions on the homogeneous points, whatever the families and degrees.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::{Matrix3x2, Vector2};

use super::{Edits, around, current, is_tied, joins_among};
use crate::Result;
use crate::analysis::joins::{Join, Quality, Rim};
use crate::cancel::Cancel;
use crate::document::{PointRef, Scene};
use crate::ops::least_squares::{self, Effort};
use crate::patch::basis::Column;
use crate::patch::{Bounds, Functions, Homogeneous, Stage};

/// A condition counts as met within this share of the size of the edited objects.
const MET: f64 = 1e-10;
/// A coefficient below this is what rounding leaves of a function that is zero on the side.
const NEGLIGIBLE: f64 = 1e-13;

/// Σ coefficient · point, which an edit must leave as it was.
type Terms = Vec<(PointRef, f64)>;

struct Condition {
    terms: Terms,
    /// By how much the edits so far have changed the sum.
    miss: Homogeneous,
    /// The miss that rounding, or the gap that the join had, can account for.
    slack: f64,
    /// The number of its join.
    join: usize,
    is_tangent: bool,
}

/// Adds to the edits what it takes to hold the joins. Returns a remark if nothing can.
pub fn hold(before: &Scene, edits: &mut Edits, keep_smooth: bool) -> Result<Option<&'static str>> {
    let tied = |index: &usize| is_tied(&before.objects[*index]);
    let touches_a_join = |index: &usize| {
        let (old, new) = (&before.objects[*index].patch, &edits[index]);
        let (layout, rings) = (old.form().layout(), usize::from(keep_smooth));
        let moved = |place: usize| {
            old.points()[place] != new.points()[place] && layout.ring(place) <= rings
        };
        old.form().is_surface() && (old.form() != new.form() || (0..layout.len()).any(moved))
    };
    let edited: Vec<_> = edits.keys().copied().filter(tied).filter(touches_a_join).collect();
    let near: Vec<_> = around(before, edited.iter().copied()).into_iter().filter(tied).collect();
    let Some(bounds) =
        edited.iter().map(|&index| before.objects[index].patch.bounds()).reduce(Bounds::union)
    else {
        return Ok(None);
    };
    let system = System { before, edits, stage: Stage::around(bounds), keep_smooth };
    let concerned = |join: &Join| join.sides().iter().any(|side| edited.contains(&side.object));
    let joins: Vec<_> =
        joins_among(before, near.iter().copied())?.joins.into_iter().filter(concerned).collect();
    if system.conditions(&joins).iter().all(Condition::is_met) {
        return Ok(None);
    }

    // The neighbours will move, so their own joins have a say too.
    let joins =
        joins_among(before, around(before, near.iter().copied()).into_iter().filter(tied))?.joins;
    let conditions = system.conditions(&joins);
    let strained: BTreeSet<_> = conditions
        .iter()
        .filter(|condition| !condition.is_met())
        .map(|condition| condition.join)
        .collect();
    let on_strained: BTreeSet<_> =
        strained.iter().flat_map(|&join| &joins[join].rims).flat_map(|rim| places(rim)).collect();
    let is_free = |point: PointRef| {
        let old = &before.objects[point.object];
        near.binary_search(&point.object).is_ok()
            && !old.locked
            && old.patch.points()[point.place]
                == current(before, edits, point.object).points()[point.place]
            && !old.patch.form().layout().corners().contains(&point.place)
    };
    let (all, positions): (Vec<_>, Vec<_>) = (
        conditions.iter().collect(),
        conditions.iter().filter(|condition| !condition.is_tangent).collect(),
    );
    // The sides themselves stay where they are if they can.
    let steps = solve(&all, |point| is_free(point) && !on_strained.contains(&point))
        .or_else(|| solve(&all, is_free));
    let (steps, remark) = match steps {
        Some(steps) => (steps, None),
        None => match solve(&positions, is_free) {
            Some(steps) => (
                steps,
                Some("the patches at this join cannot stay smooth; elevate them to give them room"),
            ),
            None => return Ok(Some("a neighbour cannot follow this, so a join has opened")),
        },
    };
    let stage = system.stage;
    for steps in steps.chunk_by(|a, b| a.0.object == b.0.object) {
        let index = steps[0].0.object;
        let moved = current(before, edits, index).edited(|points| {
            for &(PointRef { place, .. }, step) in steps {
                let step = if step.w.abs() <= MET { step.xyz().push(0.0) } else { step };
                let lifted = stage.lift(&points[place]) + step * unit(before, index);
                points[place] = if lifted.w == 0.0 { points[place] } else { stage.drop(lifted) };
            }
        });
        edits.insert(index, moved?);
    }
    Ok(remark)
}

/// The weight that counts as 1 in an object.
fn unit(scene: &Scene, index: usize) -> f64 {
    scene.objects[index].patch.points()[0].weight
}

fn places(rim: &Rim) -> impl Iterator<Item = PointRef> {
    let object = rim.name.object;
    rim.patch
        .form()
        .layout()
        .sides()
        .swap_remove(rim.name.side)
        .into_iter()
        .map(move |place| PointRef { object, place })
}

/// The least steps of the free points that meet the conditions, in order, if there are any that do.
fn solve(
    conditions: &[&Condition],
    is_free: impl Fn(PointRef) -> bool,
) -> Option<Vec<(PointRef, Homogeneous)>> {
    let mut columns: BTreeMap<PointRef, Column> = BTreeMap::new();
    for (row, condition) in conditions.iter().enumerate() {
        condition
            .terms
            .iter()
            .for_each(|&(point, share)| columns.entry(point).or_default().push((row, share)));
    }
    let (points, columns): (Vec<_>, Vec<_>) =
        columns.into_iter().filter(|(point, _)| is_free(*point)).unzip();
    let mut misses: Vec<_> = conditions.iter().map(|condition| condition.miss).collect();
    let goal = misses.iter().map(|miss| -miss).collect();
    let steps = least_squares::solve(&columns, goal, Effort::Iterative, &Cancel::default()).ok()?;
    for (column, step) in columns.iter().zip(&steps) {
        column.iter().for_each(|&(row, share)| misses[row] += step * share);
    }
    let slack = conditions.iter().map(|condition| condition.slack).fold(MET, f64::max);
    let moved = points.into_iter().zip(steps).filter(|(_, step)| step.amax() > 1e-3 * MET);
    misses.iter().all(|miss| miss.amax() <= slack).then(|| moved.collect())
}

impl Condition {
    fn is_met(&self) -> bool {
        self.miss.amax() <= self.slack
    }
}

/// The scene before and after the edits so far.
struct System<'a> {
    before: &'a Scene,
    edits: &'a Edits,
    stage: Stage,
    keep_smooth: bool,
}

/// One side's part in a condition.
#[derive(Clone, Copy)]
struct Part {
    /// The factor of the point itself.
    value: f64,
    /// The direction in the domain of the derivative that is added to it.
    direction: Vector2<f64>,
}

impl System<'_> {
    fn conditions(&self, joins: &[Join]) -> Vec<Condition> {
        let mut conditions = Vec::new();
        for (number, join) in joins.iter().enumerate().filter(|(_, join)| join.is_closed()) {
            let functions = join.rims.each_ref().map(|rim| {
                [&rim.patch, current(self.before, self.edits, rim.name.object)]
                    .map(|patch| Functions::of(patch.form()))
            });
            let smooth = self.keep_smooth && join.quality() == Quality::Smooth;
            for station in &join.stations {
                let position = [1.0, -1.0].map(|value| Part { value, direction: Vector2::zeros() });
                let tangent = smooth.then(|| tangent_parts(join, station.t)).flatten();
                for (parts, is_tangent) in
                    [(position, false)].into_iter().chain(tangent.map(|parts| (parts, true)))
                {
                    let [(mut terms, first), (more, second)] = [0, 1]
                        .map(|k| self.terms(&join.rims[k], &functions[k], station.t[k], parts[k]));
                    terms.extend(more);
                    let slack = MET + 10.0 * join.gap / self.stage.unit();
                    conditions.push(Condition {
                        terms,
                        miss: first + second,
                        slack,
                        join: number,
                        is_tangent,
                    });
                }
            }
        }
        conditions
    }

    /// One side's terms, and by how much the edits have changed their sum.
    fn terms(
        &self,
        rim: &Rim,
        functions: &[Functions; 2],
        t: f64,
        part: Part,
    ) -> (Terms, Homogeneous) {
        let object = rim.name.object;
        let (unit, patches) =
            (unit(self.before, object), [&rim.patch, current(self.before, self.edits, object)]);
        let sloped = functions
            .each_ref()
            .map(|functions| functions.sloped(rim.parameter(t), part.direction));
        let w: Vector2<f64> = sloped[0]
            .iter()
            .zip(rim.patch.points())
            .map(|(f, point)| f * (point.weight / unit))
            .sum();
        let coefficient = |f: &Vector2<f64>| (part.value * f.x + f.y - f.x * w.y / w.x) / w.x;
        let [was, is] = [0, 1].map(|k| {
            let terms = sloped[k].iter().zip(patches[k].points());
            terms
                .map(|(f, point)| self.stage.lift(point) * (coefficient(f) / unit))
                .sum::<Homogeneous>()
        });
        let terms = sloped[1]
            .iter()
            .enumerate()
            .map(|(place, f)| (PointRef { object, place }, coefficient(f)));
        (terms.filter(|term| term.1.abs() > NEGLIGIBLE).collect(), is - was)
    }
}

/// The second surface's derivative across the join, less the blend of the first's that equals it.
fn tangent_parts(join: &Join, t: [f64; 2]) -> Option<[Part; 2]> {
    let [first, second] = &join.rims;
    first.normal(t[0]).and(second.normal(t[1]))?;
    let own = Matrix3x2::from_columns(&first.derivatives(t[0])) / first.length;
    let blend =
        (own.transpose() * own).try_inverse()? * own.transpose() * second.derivatives(t[1])[1]
            / first.length;
    let direction =
        (first.parameter(1.0) - first.parameter(0.0)) * blend.x + first.inward() * blend.y;
    // Over the degree, so that the coefficients are about as large as those of a position.
    let scale = (second.patch.form().layout().degree() as f64).recip();
    Some(
        [-direction, second.inward()]
            .map(|direction| Part { value: 0.0, direction: direction * scale }),
    )
}
