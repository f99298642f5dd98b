//! The 3D view: one pane, or two with linked cameras.

mod annotations;
mod drag;
mod drawn;
mod gizmo;
mod input;
mod overlay;
mod picking;
mod scenery;
mod snap;

use std::sync::{Arc, Mutex, PoisonError};

use egui::{Pos2, Rect, Sense, Ui, WidgetInfo, WidgetType};

pub use drawn::Drawn;
pub use gizmo::{about, turn};
pub use input::NUDGES;
pub use overlay::{Layer, Legend, Overlay, Pointer};
pub use scenery::point_radius;
pub use snap::shift;

use super::tools::Tool;
use super::workspace::Workspace;
use crate::document::PointRef;
use crate::patch::Vector;
use crate::render::{Camera, Renderer, Screen, Target, View};
use input::Gesture;

/// A rectangle of the window, and the view that is drawn in it.
#[derive(Clone, Copy, Debug)]
pub struct Pane {
    /// The rectangle.
    pub rect: Rect,
    /// The view.
    pub view: View,
}

impl Pane {
    fn new(rect: Rect, camera: Camera) -> Self {
        Self {
            rect,
            view: View { camera, size: Screen::new(rect.width().into(), rect.height().into()) },
        }
    }

    /// Where in the window a point is drawn.
    pub fn place(&self, point: Vector) -> Option<Pos2> {
        self.view
            .project(point)
            .map(|at| self.rect.center() + egui::vec2(at.x as f32, -at.y as f32))
    }

    fn screen(&self, at: Pos2) -> Screen {
        on_screen(at - self.rect.center())
    }
}

/// A move of the pointer in the camera's terms, where y is up.
fn on_screen(offset: egui::Vec2) -> Screen {
    Screen::new(offset.x.into(), (-offset.y).into())
}

/// The view's state between frames.
pub struct Viewport {
    renderer: Arc<Mutex<Option<Renderer>>>,
    gesture: Option<Gesture>,
    /// The points under the cursor, the one that a drag would take first.
    hovered: Vec<PointRef>,
    /// The area, and whether the last frame split it in two.
    area: Rect,
    split: bool,
    /// What the first pane last showed.
    drawn: Arc<Drawn>,
    gizmo: gizmo::Gizmo,
}

impl Viewport {
    /// A viewport, which with no renderer still takes input.
    pub fn new(renderer: Option<Renderer>) -> Self {
        Self {
            renderer: Arc::new(Mutex::new(renderer)),
            gesture: None,
            hovered: Vec::new(),
            area: Rect::ZERO,
            split: false,
            drawn: Arc::default(),
            gizmo: gizmo::Gizmo::default(),
        }
    }

    /// Frees what is on the GPU, while there still is one.
    pub fn release_gpu(&self) {
        *self.renderer.lock().unwrap_or_else(PoisonError::into_inner) = None;
    }

    /// Lends out the renderer.
    pub fn with_renderer<T>(&self, work: impl FnOnce(&mut Renderer) -> T) -> crate::Result<T> {
        let mut renderer = self.renderer.lock().unwrap_or_else(PoisonError::into_inner);
        renderer.as_mut().map(work).ok_or_else(|| crate::Error::invalid("a picture needs OpenGL"))
    }

    /// Whether control points are being dragged.
    pub fn is_moving_points(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Move(_) | Gesture::Handle(_) | Gesture::Ring))
    }

    /// What the mouse would do now, for the status bar.
    pub fn hint(&self, workspace: &Workspace) -> &'static str {
        match self.gesture {
            Some(Gesture::Move(_)) => "X Y Z N to lock · Shift for fine · Esc to cancel",
            Some(Gesture::Handle(_)) => "Esc to cancel",
            Some(Gesture::Box(_)) => "Release to select the points in the box",
            _ if self.hovered.len() > 1 => "Drag to move · Click again for the point beneath",
            _ if !self.hovered.is_empty() => "Drag to move · X Y Z N to lock · Shift-click to add",
            _ if workspace.tools.tool == Tool::Pull => {
                "Drag the surface to pull it · X Y Z N to lock · Drag elsewhere to orbit"
            }
            _ if workspace.tools.tool != Tool::Points => {
                "Drag a handle · With no point selected, it takes the whole object · Q for no gizmo"
            }
            _ => {
                "Drag a point to shape the patch · Drag elsewhere to orbit · Shift-drag to box-select · Scroll to zoom"
            }
        }
    }

    /// The pane with the scene in it, and the second one, which has no width unless the view is split.
    pub fn panes(&self, camera: Camera) -> [Pane; 2] {
        let (left, right) =
            self.area.split_left_right_at_fraction(if self.split { 0.5 } else { 1.0 });
        [left, right].map(|rect| Pane::new(rect, camera))
    }

    /// Takes input, asks the panel for its `overlay` on the scene as that left it, and draws both.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        keys: bool,
        overlay: impl FnOnce(&mut Workspace, &Pointer) -> Overlay,
    ) {
        let (area, response) =
            ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, "viewport"));
        self.area = area;
        let pointer = self.take_input(ui, &response, workspace, keys);
        workspace.fit_view(self.panes(workspace.camera)[0].view.size);
        workspace.refresh_shells();
        let overlay = overlay(workspace, &pointer);
        // A lesson may just have taken a smaller net.
        let objects = workspace.document.objects();
        self.hovered.retain(|point| {
            objects
                .get(point.object)
                .is_some_and(|object| point.place < object.patch.points().len())
        });
        workspace.refresh_verdicts();
        self.set_split(overlay.second.is_some(), workspace);
        workspace.fit_view(self.panes(workspace.camera)[0].view.size);

        annotations::sky(ui, area, workspace.palette());
        let mut drawn = Drawn::new(workspace, overlay, self.hovered.first().copied());
        if let Some(Gesture::Move(drag)) = &self.gesture {
            drag.draw_guide(&mut drawn.layer.picture, workspace);
        }
        self.drawn = Arc::new(drawn);
        let panes = self.drawn.panes(area, workspace.camera);
        panes.iter().enumerate().for_each(|(k, (pane, _))| self.paint(ui, *pane, k > 0));
        self.drawn.annotate(ui, area, workspace.camera, workspace.palette());
        self.gizmo.paint(ui, &panes[0].0);
        self.annotate(ui, &panes[0].0, workspace);
    }

    /// Forgets what it held of a scene that is no longer showing.
    pub fn let_go(&mut self) {
        (self.gesture, self.hovered) = (None, Vec::new());
    }

    /// What it last drew.
    pub fn drawn(&self) -> Arc<Drawn> {
        Arc::clone(&self.drawn)
    }

    /// Splits or joins the view, and zooms so that what filled a pane still does.
    fn set_split(&mut self, split: bool, workspace: &mut Workspace) {
        self.split = split;
        if std::mem::replace(&mut workspace.is_split, split) != split {
            let narrowing = f64::from(
                (self.area.width() / 2.0 / self.area.width().min(1.3 * self.area.height()))
                    .clamp(0.5, 1.0),
            );
            workspace.camera.distance *= if split { narrowing.recip() } else { narrowing };
        }
    }

    fn paint(&self, ui: &Ui, pane: Pane, is_second: bool) {
        let (renderer, drawn) = (Arc::clone(&self.renderer), self.drawn());
        let callback = eframe::egui_glow::CallbackFn::new(move |info, _| {
            let [viewport, clip] =
                [info.viewport_in_pixels(), info.clip_rect_in_pixels()].map(|pixels| {
                    three_d::Viewport {
                        x: pixels.left_px,
                        y: pixels.from_bottom_px,
                        width: pixels.width_px.max(0) as u32,
                        height: pixels.height_px.max(0) as u32,
                    }
                });
            let target = Target {
                screen: info.screen_size_px,
                viewport,
                clip,
                pixels_per_point: info.pixels_per_point,
            };
            if let Some(renderer) = &mut *renderer.lock().unwrap_or_else(PoisonError::into_inner) {
                renderer.draw(
                    &drawn.second.as_ref().filter(|_| is_second).unwrap_or(&drawn.layer).picture,
                    &pane.view,
                    target,
                );
            }
        });
        ui.painter().add(egui::PaintCallback { rect: pane.rect, callback: Arc::new(callback) });
    }
}
