//! Dragging control points, or the surface. Each frame's position is computed from where the drag began.

use egui::{Key, Pos2};

use super::{Pane, on_screen, snap};
use crate::Object;
use crate::app::theme::{AXES, faded};
use crate::app::workspace::Workspace;
use crate::document::PointRef;
use crate::document::edit::Grip;
use crate::patch::{Parameter, Vector};
use crate::render::{Picture, Screen, Visibility};

/// The keys that lock a drag, to X, Y, Z and the normal.
pub const LOCKS: [Key; 4] = [Key::X, Key::Y, Key::Z, Key::N];
/// The share of the hand's movement that counts while Shift is held.
const FINE: f64 = 0.1;

/// A drag under way.
pub struct Drag {
    grip: Grip,
    /// Where what is in the hand began, and the surface's normal there.
    grabbed: Vector,
    normal: Vector,
    /// Where it is now, if it is a point of the surface, which has no dot of its own.
    pulled: Option<Vector>,
    /// Whether it belongs to a function, and can only go up and down.
    upright: bool,
    /// An index into [`LOCKS`].
    lock: Option<usize>,
    hand: Pos2,
    travelled: Screen,
}

impl Drag {
    /// Begins to drag the selection by one of its points.
    pub fn of_point(workspace: &Workspace, point: PointRef, hand: Pos2) -> Self {
        let object = &workspace.document.objects()[point.object];
        let beneath =
            object.patch.form().domain().flat_net(object.patch.form().layout())[point.place];
        Self::new(workspace.grip(), object, workspace.state().point(point).vector(), beneath, hand)
    }

    /// Begins to pull an object by one of its parameters.
    pub fn of_surface(workspace: &Workspace, index: usize, at: Parameter, hand: Pos2) -> Self {
        let (scene, object) = (&workspace.state().scene, &workspace.document.objects()[index]);
        let grabbed = object.patch.lowered().point(at);
        Self {
            pulled: Some(grabbed),
            ..Self::new(Grip::on_surface(scene, index, at), object, grabbed, at, hand)
        }
    }

    fn new(grip: Grip, object: &Object, grabbed: Vector, at: Parameter, hand: Pos2) -> Self {
        let lowered = object.patch.lowered();
        // A curve's normal is toward its centre of curvature; a straight one has none to offer.
        let normal = if object.patch.form().is_curve() {
            crate::analysis::curvature::toward_centre(&lowered, at)
                .and_then(|bend| bend.try_normalize(0.0))
        } else {
            Some(lowered.shaded(at).1)
        };
        let (normal, upright) = (normal.unwrap_or_else(Vector::z), object.function);
        Self {
            grip,
            grabbed,
            normal,
            pulled: None,
            upright,
            lock: None,
            hand,
            travelled: Screen::zeros(),
        }
    }

    /// Locks the drag, or frees it if that was its lock.
    pub fn toggle_lock(&mut self, lock: usize) {
        self.lock = Some(lock).filter(|&lock| self.lock != Some(lock));
    }

    /// Moves what it holds after the hand.
    pub fn follow(&mut self, workspace: &mut Workspace, pane: &Pane, hand: Pos2, fine: bool) {
        self.travelled += on_screen(hand - std::mem::replace(&mut self.hand, hand))
            * if fine { FINE } else { 1.0 };
        let offset = match self.direction() {
            Some(direction) => pane.view.along(self.grabbed, direction, self.travelled),
            None => pane.view.in_plane(self.grabbed, self.travelled),
        };
        let goal = snap::landing(
            workspace,
            pane,
            &self.grip,
            [self.grabbed, self.grabbed + offset],
            self.direction(),
        );
        self.pulled = self.pulled.and(Some(goal));
        workspace.carry(
            if self.pulled.is_some() { "pull" } else { "move" },
            &self.grip,
            snap::shift(self.grabbed, goal),
        );
    }

    /// Draws the line that a locked drag keeps to, and the point of the surface that is pulled.
    pub fn draw_guide(&self, picture: &mut Picture, workspace: &Workspace) {
        let palette = workspace.palette();
        self.pulled
            .into_iter()
            .for_each(|point| picture.dot(point, 6.0, palette.selected, palette.rim));
        let Some(direction) = self.direction() else { return };
        let color = (0..3)
            .find(|&axis| direction == Vector::ith(axis, 1.0))
            .map_or(palette.selected, |axis| AXES[axis]);
        let ends =
            [-0.6, 0.6].map(|reach| self.grabbed + direction * reach * workspace.camera.distance);
        picture.line(&ends, 1.5, faded(color, 220), Visibility::Faint);
    }

    fn direction(&self) -> Option<Vector> {
        let lock = if self.upright { Some(2) } else { self.lock };
        lock.map(|lock| if lock < 3 { Vector::ith(lock, 1.0) } else { self.normal })
    }
}
