//! The scene as a picture: the grid, the surfaces, the nets and their points.

use std::collections::HashSet;

use crate::app::theme::{AXES, color32, faded, object_color};
use crate::app::workspace::{Nets, Workspace};
use crate::document::{PointRef, edit};
use crate::patch::Vector;
use crate::render::{GRID_STEPS, Picture, Visibility};

/// Grid lines on each side of the middle.
const GRID_LINES: i32 = 14;
/// The radius of a control point of ordinary weight in a small net.
const RADIUS: f32 = 5.2;

/// The ground plane, which fades out away from what is looked at. It is z = 0 if that is near the
/// scene, and otherwise lies under the scene.
pub fn grid(workspace: &Workspace) -> Picture {
    let (camera, mut picture) = (&workspace.camera, Picture::default());
    if !workspace.grid {
        return picture;
    }
    let (wanted, spacing) = (camera.distance / GRID_STEPS, camera.grid_step());
    let far_from_ground = workspace
        .state()
        .scene
        .bounds()
        .filter(|bounds| bounds.centre().z.abs() > 3.0 * bounds.size());
    let height = far_from_ground.map_or(0.0, |bounds| (bounds.min.z / spacing).floor() * spacing);
    let (middle, reach) =
        (camera.target.xy().map(|value| (value / spacing).round()), wanted * f64::from(GRID_LINES));

    for axis in 0..2 {
        for across in (-GRID_LINES..=GRID_LINES).map(|k| middle[1 - axis] + f64::from(k)) {
            let point = |along: f64| {
                Vector::ith(axis, along * spacing)
                    + Vector::ith(1 - axis, across * spacing)
                    + Vector::z() * height
            };
            let (color, width) = if across == 0.0 {
                (faded(AXES[axis], 150), 1.4)
            } else {
                (workspace.palette().grid, 1.0)
            };
            for along in (-GRID_LINES..GRID_LINES).map(|k| middle[axis] + f64::from(k)) {
                let strength =
                    1.0 - ((point(along + 0.5) - camera.target).xy().norm() / reach).powi(2);
                if strength > 0.0 {
                    let color = faded(color, (f64::from(color[3]) * strength * strength) as u8);
                    picture.line(
                        &[point(along), point(along + 1.0)],
                        width,
                        color,
                        Visibility::Hidden,
                    );
                }
            }
        }
    }
    picture.backdrop = picture.strokes.len();
    picture
}

/// The grid, the nets, and every visible object but those that a panel has `replaced`.
pub fn scene(workspace: &Workspace, replaced: &HashSet<u64>) -> Picture {
    let (palette, mut picture) = (workspace.palette(), grid(workspace));
    picture.shading = workspace.look.shading;
    for (index, object) in workspace.document.objects().iter().enumerate() {
        if let Some((shell, _)) = workspace
            .shells
            .get(object)
            .filter(|_| object.visible && !replaced.contains(&object.key))
        {
            let active = workspace.state().active == Some(index) && workspace.nets != Nets::None;
            picture.shell(
                shell,
                object_color(object),
                faded(palette.ink, if active { 255 } else { 90 }),
                false,
            );
        }
    }
    workspace.netted().for_each(|(_, object)| picture.net_of(&object.patch, palette.net));
    picture
}

/// The radius of a point in a net of so many, before its weight counts.
pub fn point_radius(points: usize) -> f32 {
    (RADIUS / (points as f32 / 40.0).max(1.0).powf(0.22)).max(2.2)
}

/// Adds the control points. A heavy one is larger, and one with no pull or a negative one is hollow.
pub fn control_points(picture: &mut Picture, workspace: &Workspace, hovered: Option<PointRef>) {
    let (palette, state) = (workspace.palette(), workspace.state());
    let (mut highlighted, soft) = (Vec::new(), edit::shares(state, workspace.tools.softness));
    for (object, netted) in workspace.netted() {
        let (points, plain) = (netted.patch.points(), point_radius(netted.patch.points().len()));
        let corners = netted.patch.form().layout().corners();
        let usual =
            corners.iter().map(|&corner| points[corner].weight).sum::<f64>() / corners.len() as f64;
        for (place, point) in points.iter().enumerate() {
            let (name, pull) = (PointRef { object, place }, point.weight / usual);
            let radius = plain * (pull.abs() as f32).powf(0.3).clamp(0.7, 1.8);
            let (is_selected, is_hovered) =
                (state.selection.contains(&name), hovered == Some(name));
            // A point that follows the selection in part takes that much of its colour.
            let share = soft
                .binary_search_by_key(&name, |share| share.0)
                .map_or(0.0, |k| soft[k].1.sqrt() as f32);
            let fill =
                color32(palette.point).lerp_to_gamma(color32(palette.selected), share).to_array();
            let (fill, rim) = if pull > 0.0 { (fill, palette.rim) } else { (palette.rim, fill) };
            if is_selected || is_hovered {
                highlighted.push((point.vector(), radius + 1.0, fill, rim, is_hovered));
            } else {
                picture.dot(point.vector(), radius, fill, rim);
            }
        }
    }
    for (centre, radius, fill, rim, is_hovered) in highlighted {
        if is_hovered {
            picture.dot(centre, radius + 6.0, faded(palette.selected, 110), palette.selected);
        }
        picture.dot(centre, radius, fill, rim);
    }
}
