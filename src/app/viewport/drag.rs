//! Dragging control points. Each frame's position is computed from where the drag began.

use std::collections::BTreeMap;

use egui::{Key, Pos2};

use super::{Pane, on_screen};
use crate::app::theme::{AXES, faded};
use crate::app::workspace::Workspace;
use crate::document::PointRef;
use crate::patch::Vector;
use crate::render::{Picture, Screen, Visibility};

/// The keys that lock a drag, to X, Y, Z and the normal.
pub const LOCKS: [Key; 4] = [Key::X, Key::Y, Key::Z, Key::N];
/// The share of the hand's movement that counts while Shift is held.
const FINE: f64 = 0.1;

/// A drag under way.
pub struct Drag {
    /// Where each selected point began.
    origins: BTreeMap<PointRef, Vector>,
    /// Where the point in the hand began, and the surface's normal beneath it.
    grabbed: Vector,
    normal: Vector,
    /// Whether that point belongs to a function, and can only go up and down.
    upright: bool,
    /// An index into [`LOCKS`].
    lock: Option<usize>,
    hand: Pos2,
    travelled: Screen,
}

impl Drag {
    /// Begins to drag the selection by one of its points.
    pub fn new(workspace: &Workspace, grabbed: PointRef, hand: Pos2, lock: Option<usize>) -> Self {
        let (state, object) = (workspace.state(), &workspace.document.objects()[grabbed.object]);
        let (form, lowered) = (object.patch.form(), object.patch.lowered());
        let beneath = form.domain().flat_net(form.layout())[grabbed.place];
        let direction = lowered.shaded(beneath).1;
        // A curve's normal is toward its centre of curvature; a straight one has none to offer.
        let bend = lowered.jet(beneath).second[0];
        let normal = if form.is_curve() {
            direction.cross(&bend).cross(&direction).try_normalize(0.0)
        } else {
            Some(direction)
        };
        Self {
            origins: state
                .selection
                .iter()
                .map(|&point| (point, state.point(point).vector()))
                .collect(),
            grabbed: state.point(grabbed).vector(),
            normal: normal.unwrap_or_else(Vector::z),
            upright: object.function,
            lock,
            hand,
            travelled: Screen::zeros(),
        }
    }

    /// Locks the drag, or frees it if that was its lock.
    pub fn toggle_lock(&mut self, lock: usize) {
        self.lock = Some(lock).filter(|&lock| self.lock != Some(lock));
    }

    /// Moves the selection after the hand.
    pub fn follow(&mut self, workspace: &mut Workspace, pane: &Pane, hand: Pos2, fine: bool) {
        self.travelled += on_screen(hand - std::mem::replace(&mut self.hand, hand))
            * if fine { FINE } else { 1.0 };
        let offset = match self.direction() {
            Some(direction) => pane.view.along(self.grabbed, direction, self.travelled),
            None => pane.view.in_plane(self.grabbed, self.travelled),
        };
        workspace.edit_selection("move", |name, point| {
            point.position =
                self.origins.get(&name).map_or(point.position, |origin| (origin + offset).into());
        });
    }

    /// Draws the line that a locked drag keeps to.
    pub fn draw_guide(&self, picture: &mut Picture, workspace: &Workspace) {
        let Some(direction) = self.direction() else { return };
        let color = (0..3)
            .find(|&axis| direction == Vector::ith(axis, 1.0))
            .map_or(workspace.palette().selected, |axis| AXES[axis]);
        let ends =
            [-0.6, 0.6].map(|reach| self.grabbed + direction * reach * workspace.camera.distance);
        picture.line(&ends, 1.5, faded(color, 220), Visibility::Faint);
    }

    fn direction(&self) -> Option<Vector> {
        let lock = if self.upright { Some(2) } else { self.lock };
        lock.map(|lock| if lock < 3 { Vector::ith(lock, 1.0) } else { self.normal })
    }
}
