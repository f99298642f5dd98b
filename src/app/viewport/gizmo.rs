//! The gizmo that moves, rotates and scales. It works relative to the camera, so at any scale alike.

use egui::{Pos2, Ui};
use nalgebra::{Matrix3, Rotation3, Unit};
use transform_gizmo::math::{DMat4, DVec3, Transform};
use transform_gizmo::{GizmoConfig, GizmoInteraction, GizmoMode, GizmoResult, GizmoVisuals};

use super::{Pane, snap};
use crate::app::theme::{AXES, color32};
use crate::app::tools::Tool;
use crate::app::workspace::Workspace;
use crate::document::edit::Grip;
use crate::patch::Vector;
use crate::words;

/// What is left of a coordinate that a handle does not move is below this share of the move.
const STRAY: f64 = 1e-9;

/// The gizmo, while a tool has one and there is something for it to hold.
#[derive(Default)]
pub struct Gizmo {
    handles: transform_gizmo::Gizmo,
    /// Where it stands, if it is shown.
    target: Option<Transform>,
}

/// A drag of one of its handles.
pub struct Handle {
    grip: Grip,
    centre: Vector,
}

impl Gizmo {
    /// Puts it on the selection, or else on the active object. Tells whether the cursor is on a handle.
    pub fn hover(
        &mut self,
        ui: &Ui,
        workspace: &Workspace,
        pane: &Pane,
        cursor: Option<Pos2>,
    ) -> bool {
        let modes = match workspace.tools.tool {
            Tool::Move => Some(GizmoMode::all_translate()),
            Tool::Rotate => Some(GizmoMode::all_rotate()),
            Tool::Scale => Some(GizmoMode::all_scale()),
            Tool::Points | Tool::Pull => None,
        };
        let (state, camera) = (workspace.state(), &workspace.camera);
        let whole = state
            .active_object()
            .filter(|(_, object)| object.visible && !object.locked)
            .map(|(_, object)| object.patch.bounds());
        let centre = modes.and(state.selection_bounds().or(whole)).map(|bounds| bounds.centre());
        self.target = centre.filter(|&centre| pane.place(centre).is_some()).map(|centre| {
            let translation =
                DVec3::from_array(((centre - camera.target) / camera.distance).into());
            Transform { translation: translation.into(), ..Transform::default() }
        });
        let Some(modes) = self.target.and(modes) else { return false };
        let [view, projection] =
            pane.view.matrices().map(|matrix| DMat4::from_cols_array_2d(&matrix.into()).into());
        let ([x_color, y_color, z_color], s_color) =
            (AXES.map(color32), color32(workspace.palette().ink));
        self.handles.update_config(GizmoConfig {
            view_matrix: view,
            projection_matrix: projection,
            viewport: pane.rect,
            modes,
            snapping: workspace.tools.snap_to_grid && workspace.tools.tool != Tool::Move,
            snap_angle: 15f32.to_radians(),
            visuals: GizmoVisuals {
                x_color,
                y_color,
                z_color,
                s_color,
                inactive_alpha: 0.85,
                stroke_width: 3.5,
                gizmo_size: 88.0,
                highlight_color: Some(color32(workspace.palette().selected)),
                ..GizmoVisuals::default()
            },
            pixels_per_point: ui.pixels_per_point(),
            ..GizmoConfig::default()
        });
        self.update(cursor, false, false);
        self.handles.is_focused()
    }

    /// Takes the handle at a place, if there is one.
    pub fn take(&mut self, workspace: &Workspace, at: Pos2) -> Option<Handle> {
        self.update(Some(at), true, true)?;
        let grip = workspace.grip();
        Some(Handle { centre: grip.centre(), grip })
    }

    /// Moves what a handle holds after the hand, and says by how much.
    pub fn follow(&mut self, handle: &Handle, workspace: &mut Workspace, pane: &Pane, hand: Pos2) {
        let Handle { grip, centre } = handle;
        let (label, matrix, amount) = match self.update(Some(hand), false, true) {
            Some(GizmoResult::Translation { total, .. }) => {
                let offset = Vector::new(total.x, total.y, total.z) * workspace.camera.distance;
                let offset =
                    offset.map(|part| if part.abs() > STRAY * offset.amax() { part } else { 0.0 });
                let line = offset.try_normalize(0.0).filter(|line| line.amax() == line.abs().sum());
                let goal = snap::landing(
                    workspace,
                    pane,
                    grip,
                    [*centre, centre + offset],
                    line.map(|line| line.map(f64::round)),
                );
                workspace.carry("move", grip, snap::shift(*centre, goal));
                return workspace
                    .remark(format!("moved by {}", words::tuple((goal - centre).as_slice(), 4)));
            }
            Some(GizmoResult::Rotation { axis, total, .. }) => {
                let degrees = if workspace.tools.snap_to_grid {
                    -total.to_degrees().round()
                } else {
                    -total.to_degrees()
                };
                (
                    "rotate",
                    turn(Vector::new(axis.x, axis.y, axis.z), degrees),
                    format!("rotated by {}°", words::rounded(degrees, 4)),
                )
            }
            Some(GizmoResult::Scale { total }) => {
                let factors = Vector::new(total.x, total.y, total.z);
                let factors = if workspace.tools.snap_to_grid {
                    factors.map(|factor| (10.0 * factor).round().max(1.0) / 10.0)
                } else {
                    factors
                };
                (
                    "scale",
                    Matrix3::from_diagonal(&factors),
                    format!("scaled by {}", words::tuple(factors.as_slice(), 4)),
                )
            }
            _ => return,
        };
        workspace.carry(label, grip, about(*centre, matrix));
        workspace.remark(amount);
    }

    /// Paints it, if it is shown.
    pub fn paint(&self, ui: &Ui, pane: &Pane) {
        let Some(drawn) = self.target.map(|_| self.handles.draw()) else { return };
        let mut mesh = egui::Mesh { indices: drawn.indices, ..egui::Mesh::default() };
        for (at, [r, g, b, a]) in drawn.vertices.into_iter().zip(drawn.colors) {
            mesh.colored_vertex(at.into(), egui::Rgba::from_rgba_premultiplied(r, g, b, a).into());
        }
        ui.painter_at(pane.rect).add(mesh);
    }

    fn update(
        &mut self,
        cursor: Option<Pos2>,
        drag_started: bool,
        dragging: bool,
    ) -> Option<GizmoResult> {
        let interaction = GizmoInteraction {
            cursor_pos: cursor.unwrap_or_default().into(),
            hovered: cursor.is_some(),
            drag_started,
            dragging,
        };
        let (result, moved) = self.handles.update(interaction, &[self.target?])?;
        self.target = moved.first().copied();
        Some(result)
    }
}

/// The rotation about an axis. Right angles about the coordinate axes are exact.
pub fn turn(axis: Vector, degrees: f64) -> Matrix3<f64> {
    let matrix =
        Matrix3::from(Rotation3::from_axis_angle(&Unit::new_normalize(axis), degrees.to_radians()));
    if degrees % 90.0 == 0.0 && axis.amax() == axis.abs().sum() {
        matrix.map(|entry| entry.round() + 0.0)
    } else {
        matrix
    }
}

/// A linear map about a centre. A coordinate that it does not change stays bit for bit.
pub fn about(centre: Vector, matrix: Matrix3<f64>) -> impl Fn(Vector) -> Vector {
    move |point| {
        let (offset, mapped) = (point - centre, matrix * (point - centre));
        Vector::from_fn(
            |k, _| if mapped[k] == offset[k] { point[k] } else { centre[k] + mapped[k] },
        )
    }
}
