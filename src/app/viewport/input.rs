//! The mouse and the keys in the viewport.

use std::collections::BTreeSet;

use egui::{CursorIcon, Event, InputState, Key, PointerButton, Pos2, Rect, Response, Ui};

use super::drag::{Drag, LOCKS};
use super::gizmo::Handle;
use super::{Pane, Pointer, Viewport, on_screen, picking};
use crate::app::commands::untouchable;
use crate::app::tools::Tool;
use crate::app::workspace::Workspace;
use crate::render::Screen;

/// The keys that nudge the selection, and by how many points of the screen.
pub const NUDGES: [(Key, [f64; 2]); 4] = [
    (Key::ArrowLeft, [-4.0, 0.0]),
    (Key::ArrowRight, [4.0, 0.0]),
    (Key::ArrowUp, [0.0, 4.0]),
    (Key::ArrowDown, [0.0, -4.0]),
];
/// The points of scrolling that magnify by e.
const SCROLL_PER_ZOOM: f64 = 300.0;

/// What a drag is doing.
pub enum Gesture {
    Move(Drag),
    Handle(Handle),
    /// The overlay's handle, which its owner moves.
    Ring,
    /// Box selection from this corner.
    Box(Pos2),
    Orbit,
    Pan,
}

impl Viewport {
    /// Acts on this frame's input, and returns what is left of the pointer for the panel.
    pub(super) fn take_input(
        &mut self,
        ui: &Ui,
        response: &Response,
        workspace: &mut Workspace,
        keys: bool,
    ) -> Pointer {
        let input = ui.input(InputState::clone);
        let panes = self.panes(workspace.camera);
        let pane_at = |at: Pos2| usize::from(self.split && at.x > panes[0].rect.right());
        let hover = response.hover_pos().map(|at| (pane_at(at), at));

        if response.drag_started() || response.clicked() {
            ui.memory_mut(|memory| memory.stop_text_input());
            workspace.notice = None;
        }
        if let Some(origin) = input.pointer.press_origin().filter(|_| response.drag_started()) {
            self.gesture = Some(self.begin(
                &input,
                workspace,
                Some(&panes[0]).filter(|_| pane_at(origin) == 0),
                origin,
            ));
        }
        self.carry_on(&input, response, workspace, &panes[0]);
        if let Some((pane, at)) = hover.filter(|_| self.gesture.is_none()) {
            let factor = f64::from(input.zoom_delta())
                * (f64::from(input.smooth_scroll_delta.y) / SCROLL_PER_ZOOM).exp();
            if factor != 1.0 {
                workspace.camera = panes[pane].view.zoomed(factor, panes[pane].screen(at));
            }
        }
        if keys && self.gesture.is_none() {
            nudge(&input, workspace, &panes[0]);
        }

        let mut idle = hover.filter(|_| self.gesture.is_none());
        if !matches!(self.gesture, Some(Gesture::Handle(_))) {
            let cursor = idle.filter(|(pane, _)| *pane == 0).map(|(_, at)| at);
            let on_handle =
                self.gizmo.hover(ui, workspace, &self.panes(workspace.camera)[0], cursor);
            idle = idle.filter(|_| !on_handle || response.clicked());
        }
        let under_cursor = |workspace: &Workspace| match idle {
            Some((0, at)) if workspace.tools.tool != Tool::Pull => {
                picking::stack_at(workspace, &panes[0], at)
            }
            _ => Vec::new(),
        };
        self.hovered = under_cursor(workspace);
        let dragging = matches!(self.gesture, Some(Gesture::Ring));
        let over = if dragging {
            input.pointer.latest_pos().map(|at| (0, at))
        } else {
            idle.filter(|_| self.hovered.is_empty())
        };
        let pointer = Pointer {
            over: over.map(|(pane, at)| (panes[pane], at)),
            dragging,
            in_second: idle.is_some_and(|(pane, _)| pane == 1),
            clicked: response.clicked() && self.hovered.is_empty(),
        };
        if response.clicked() {
            self.click(workspace, &pointer, input.modifiers.shift);
            self.hovered = under_cursor(workspace);
            ui.request_repaint();
        }
        if self.is_moving_points() || !self.hovered.is_empty() {
            ui.set_cursor_icon(if self.hovered.is_empty() {
                CursorIcon::Grabbing
            } else {
                CursorIcon::Grab
            });
        }
        pointer
    }

    fn carry_on(
        &mut self,
        input: &InputState,
        response: &Response,
        workspace: &mut Workspace,
        pane: &Pane,
    ) {
        if input.key_pressed(Key::Escape) && self.gesture.take().is_some() {
            workspace.document.abandon();
        }
        let (Some(gesture), Some(hand)) = (&mut self.gesture, input.pointer.latest_pos()) else {
            return;
        };
        let moved = on_screen(input.pointer.delta());
        match gesture {
            Gesture::Orbit => workspace.camera.orbit(moved),
            Gesture::Pan => workspace.camera = pane.view.panned(moved),
            Gesture::Move(drag) => {
                let mut changed = response.drag_started() || moved != Screen::zeros();
                for event in input.events.iter().filter(|_| !response.drag_started()) {
                    if let Event::Key { key, pressed: true, repeat: false, .. } = event
                        && let Some(lock) = LOCKS.iter().position(|lock| lock == key)
                    {
                        drag.toggle_lock(lock);
                        changed = true;
                    }
                }
                if changed {
                    drag.follow(workspace, pane, hand, input.modifiers.shift);
                }
            }
            Gesture::Handle(handle) if moved != Screen::zeros() => {
                self.gizmo.follow(handle, workspace, pane, hand)
            }
            Gesture::Box(corner) if !response.dragged() => {
                let area = Rect::from_two_pos(*corner, hand);
                let inside = picking::drawn(workspace, pane)
                    .filter(|(_, at)| area.contains(*at))
                    .map(|(point, _)| point);
                let selection = inside.chain(workspace.state().selection.iter().copied()).collect();
                workspace.document.select(workspace.state().active, selection);
                workspace.context.request_repaint();
            }
            Gesture::Box(_) | Gesture::Handle(_) | Gesture::Ring => {}
        }
        if !response.dragged() {
            self.gesture = None;
        }
    }

    /// Selects the point under the cursor, or else makes the surface there active.
    fn click(&self, workspace: &mut Workspace, pointer: &Pointer, add: bool) {
        let mut selection = workspace.state().selection.clone();
        let Some(&first) = self.hovered.first() else {
            let hit = pointer.on_scene(workspace).filter(|_| !pointer.in_second);
            let active = hit.map(|(index, _)| index).or(workspace.state().active);
            return workspace
                .document
                .select(active, if add { selection } else { BTreeSet::new() });
        };
        let chosen = if add {
            // Each Shift-click takes one more of a stack, and only then lets one go.
            let point = self
                .hovered
                .iter()
                .copied()
                .find(|point| !selection.contains(point))
                .unwrap_or(first);
            selection = &selection ^ &BTreeSet::from([point]);
            point
        } else {
            let again = selection.len() == 1 && selection.contains(&first);
            let point = self.hovered[usize::from(again) % self.hovered.len()];
            selection = BTreeSet::from([point]);
            point
        };
        workspace.document.select(Some(chosen.object), selection);
    }

    /// The gesture that a drag from `origin` makes. Things can be taken only in the scene's `pane`.
    fn begin(
        &mut self,
        input: &InputState,
        workspace: &mut Workspace,
        pane: Option<&Pane>,
        origin: Pos2,
    ) -> Gesture {
        let (down, shift) = (|button| input.pointer.button_down(button), input.modifiers.shift);
        if down(PointerButton::Middle)
            || (down(PointerButton::Secondary) && shift)
            || input.modifiers.command
        {
            return Gesture::Pan;
        }
        let Some(pane) = pane.filter(|_| down(PointerButton::Primary)) else {
            return Gesture::Orbit;
        };
        workspace.document.settle();
        if let Some(handle) = self.gizmo.take(workspace, origin) {
            return Gesture::Handle(handle);
        }
        let on_ring = self
            .drawn
            .layer
            .handle
            .and_then(|point| pane.place(point))
            .is_some_and(|at| at.distance(origin) <= 1.3 * picking::REACH);
        if on_ring && picking::stack_at(workspace, pane, origin).is_empty() {
            return Gesture::Ring;
        }
        let drag = match workspace.tools.tool {
            Tool::Pull => take_surface(workspace, pane, origin),
            _ => take_point(workspace, pane, origin, shift),
        };
        let Some(mut drag) = drag else {
            return if shift { Gesture::Box(origin) } else { Gesture::Orbit };
        };
        LOCKS
            .iter()
            .position(|&key| input.key_down(key))
            .into_iter()
            .for_each(|lock| drag.toggle_lock(lock));
        Gesture::Move(drag)
    }
}

/// Takes the selection by the point at a place, which joins it or, unless `add`, replaces it.
fn take_point(workspace: &mut Workspace, pane: &Pane, at: Pos2, add: bool) -> Option<Drag> {
    let point = *picking::stack_at(workspace, pane, at).first()?;
    let mut selection = workspace.state().selection.clone();
    if !add && !selection.contains(&point) {
        selection.clear();
    }
    selection.insert(point);
    workspace.document.select(Some(point.object), selection);
    Some(Drag::of_point(workspace, point, at))
}

fn take_surface(workspace: &mut Workspace, pane: &Pane, at: Pos2) -> Option<Drag> {
    let (index, parameter) =
        Pointer { over: Some((*pane, at)), ..Pointer::default() }.on_scene(workspace)?;
    workspace.activate(index);
    let object = &workspace.document.objects()[index];
    if let Some(reason) = untouchable(object).or(object
        .patch
        .form()
        .is_solid()
        .then_some("A solid is shaped by its points"))
    {
        workspace.tell(reason, true);
        return None;
    }
    Some(Drag::of_surface(workspace, index, object.patch.form().domain().clamp(parameter), at))
}

fn nudge(input: &InputState, workspace: &mut Workspace, pane: &Pane) {
    let presses =
        NUDGES.iter().map(|&(key, step)| Screen::from(step) * input.num_presses(key) as f64);
    let step = presses.sum::<Screen>() * if input.modifiers.shift { 0.1 } else { 1.0 };
    if step != Screen::zeros()
        && let Some(bounds) = workspace.state().selection_bounds()
    {
        let offset = pane.view.in_plane(bounds.centre(), step);
        workspace.carry("nudge", &workspace.grip(), |point| point + offset);
    }
}
