//! Which control points are under the cursor.

use egui::Pos2;

use super::Pane;
use crate::app::workspace::Workspace;
use crate::document::PointRef;

/// How near the cursor must be to a point, in points of the screen.
pub const REACH: f32 = 10.0;
/// Points drawn this close together are stacked: no aim can choose between them.
const STACKED: f32 = 2.0;

/// Every point that can be picked, with where it is drawn.
pub fn drawn<'a>(
    workspace: &'a Workspace,
    pane: &'a Pane,
) -> impl Iterator<Item = (PointRef, Pos2)> + 'a {
    workspace.netted().flat_map(move |(object, netted)| {
        let points = netted.patch.points().iter().enumerate();
        points.filter_map(move |(place, point)| {
            Some((PointRef { object, place }, pane.place(point.vector())?))
        })
    })
}

/// The nearest point and those stacked with it: corners first, then from front to back. If one of
/// them is selected the list starts there, so that a drag takes it and a click moves on.
pub fn stack_at(workspace: &Workspace, pane: &Pane, at: Pos2) -> Vec<PointRef> {
    let near: Vec<_> =
        drawn(workspace, pane).filter(|(_, place)| place.distance(at) <= REACH).collect();
    let Some(&(_, nearest)) =
        near.iter().min_by(|a, b| a.1.distance(at).total_cmp(&b.1.distance(at)))
    else {
        return Vec::new();
    };
    let mut stack: Vec<_> = near
        .into_iter()
        .filter(|(_, place)| place.distance(nearest) <= STACKED)
        .map(|(point, _)| point)
        .collect();

    let state = workspace.state();
    let is_corner = |point: &PointRef| {
        state.scene.objects[point.object].patch.form().layout().corners().contains(&point.place)
    };
    let nearness = |point: &PointRef| pane.view.camera.local(state.point(*point).vector()).z;
    stack.sort_by(|a, b| is_corner(b).cmp(&is_corner(a)).then(nearness(b).total_cmp(&nearness(a))));
    let first_selected = stack.iter().position(|point| state.selection.contains(point));
    stack.rotate_left(first_selected.unwrap_or(0));
    stack
}
