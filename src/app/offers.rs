//! What the window offers without holding anything up: work that a crash left, and a file that has changed.

use egui::{Align2, Area, Frame, Id, Rect, Ui, vec2};

use super::files::{Files, Leave};
use super::recovery::Recovery;
use super::widgets;
use super::workspace::Workspace;

/// Shows the first offer, if there is one, at the top of the viewport.
pub fn show(
    ui: &Ui,
    viewport: Rect,
    workspace: &mut Workspace,
    files: &mut Files,
    recovery: &mut Recovery,
) {
    if let Some(name) = recovery.abandoned.last().map(|claim| claim.name.clone()) {
        let buttons = [
            ("Restore", "Open it here"),
            ("Discard", "Delete it for good"),
            ("Later", "Ask again at the next start"),
        ];
        let Some(pressed) = offer(
            ui,
            viewport,
            &format!("Unsaved work on {name} was left when a window closed."),
            &buttons,
        ) else {
            return;
        };
        if pressed == 0 && workspace.document.is_modified() {
            return workspace.tell("save this scene first, or start a new one", true);
        }
        let Some(claim) = recovery.abandoned.pop() else { return };
        match pressed {
            0 => match claim.scene() {
                Ok(scene) => {
                    workspace.open(crate::document::Document::unsaved(scene), name);
                    recovery.adopt(claim);
                }
                Err(error) => files.report(Err(error)),
            },
            1 => claim.discard(),
            _ => {}
        }
    } else if let Some(watch) = workspace.watch.as_mut().filter(|watch| watch.has_news()) {
        let buttons = [
            ("Reload", "Read it again, and keep the view"),
            ("Follow it", "Reload now, and whenever it changes again"),
            ("Ignore", "Keep the scene as it is here"),
        ];
        let unasked = (watch.follows && !workspace.document.is_modified()).then_some(0);
        let Some(pressed) = unasked.or_else(|| {
            offer(ui, viewport, &format!("{} has changed on disk.", workspace.name), &buttons)
        }) else {
            return;
        };
        watch.dismiss();
        watch.follows |= pressed == 1;
        if pressed < 2 {
            files.leave(Leave::Reload(watch.path.clone()), workspace);
        }
    }
}

/// A sentence with buttons. Returns the one that was pressed.
fn offer(ui: &Ui, viewport: Rect, text: &str, buttons: &[(&str, &str)]) -> Option<usize> {
    let area = Area::new(Id::new("offer"))
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(viewport.center_top() + vec2(16.0, 8.0));
    let contents = |ui: &mut Ui| {
        ui.label(text);
        widgets::answers(ui, buttons.iter().map(|&(label, tip)| (label, Some(tip))))
    };
    area.default_width(400.0)
        .show(ui, |ui| Frame::popup(ui.style()).inner_margin(10).show(ui, contents).inner)
        .inner
}
