//! Where a move lands: on another point, on the grid, or where the hand put it.

use super::Pane;
use super::picking::REACH;
use crate::app::workspace::Workspace;
use crate::document::PointRef;
use crate::document::edit::Grip;
use crate::patch::Vector;

/// The end of a move from one place to another, once it has snapped. A move keeps to its `line` if
/// it has one, and a coordinate that it does not change stays.
pub fn landing(
    workspace: &Workspace,
    pane: &Pane,
    grip: &Grip,
    [from, to]: [Vector; 2],
    line: Option<Vector>,
) -> Vector {
    let where_moved = |goal: Vector| {
        Vector::from_fn(|axis, _| if to[axis] == from[axis] { from[axis] } else { goal[axis] })
    };
    let slanted = line.filter(|line| line.amax() < 1.0);
    if let Some(point) =
        workspace.tools.snap_to_points.then(|| nearest_point(pane, grip, [from, to])).flatten()
    {
        return match (line, slanted) {
            (_, Some(line)) => from + line * line.dot(&(point - from)),
            (Some(_), _) => where_moved(point),
            _ => point,
        };
    }
    if !workspace.tools.snap_to_grid {
        return to;
    }
    // Dividing by 10 gives 0.3 where multiplying by 0.1 gives 0.30000000000000004.
    let (step, steps_in_one) =
        (workspace.camera.grid_step(), workspace.camera.grid_step().recip().round());
    let round = |value: f64| {
        if step < 1.0 {
            (value / step).round() / steps_in_one
        } else {
            (value / step).round() * step
        }
    };
    slanted.map_or(where_moved(to.map(round)), |line| from + line * round(line.dot(&(to - from))))
}

/// The translation that takes `from` exactly to `to`, and leaves the other coordinates bit for bit.
pub fn shift(from: Vector, to: Vector) -> impl Fn(Vector) -> Vector {
    move |point| {
        Vector::from_fn(
            |k, _| if from[k] == to[k] { point[k] } else { to[k] + (point[k] - from[k]) },
        )
    }
}

/// The control point that is drawn nearest to the end of a move, of those that stay behind.
fn nearest_point(pane: &Pane, grip: &Grip, [from, to]: [Vector; 2]) -> Option<Vector> {
    let hand = pane.place(to)?;
    let objects = grip
        .before
        .objects
        .iter()
        .enumerate()
        .filter(|(_, own)| own.visible && own.fullness.is_none());
    let points = objects.flat_map(|(object, own)| {
        let free = own
            .patch
            .points()
            .iter()
            .enumerate()
            .filter(move |&(place, _)| !grip.holds(PointRef { object, place }));
        free.map(|(_, point)| point.vector())
    });
    let distances = points
        .filter(|&point| point != from)
        .filter_map(|point| Some((point, pane.place(point)?.distance(hand))));
    distances.filter(|near| near.1 <= REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|near| near.0)
}
