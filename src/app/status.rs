//! The status bar: a hint or the last notice, and the active object's verdict.

use egui::{Align, Label, Layout, RichText, Ui};

use super::theme::color32;
use super::workspace::Workspace;
use crate::words;

/// Shows the bar.
pub fn show(ui: &mut Ui, workspace: &Workspace, hint: &str) {
    let palette = workspace.palette();
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 20.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            match workspace
                .state()
                .active_object()
                .filter(|(_, object)| !workspace.is_lesson && !object.patch.form().is_solid())
                .map(|(_, object)| workspace.verdicts.get(object))
            {
                Some(Some((result, true))) => {
                    let (sign, color) = palette.verdict(result.verdict);
                    ui.colored_label(color32(color), format!("{sign} {}", result.summary()));
                }
                Some(Some((result, false))) => {
                    drop(ui.weak(format!("checking… was {}", result.summary())))
                }
                Some(None) => drop(ui.weak("checking…")),
                None => {}
            }
            let text = match &workspace.notice {
                Some(notice) if notice.is_problem => {
                    RichText::new(format!("{} {}", egui_phosphor::regular::WARNING, notice.text))
                        .color(color32(palette.doubtful))
                }
                Some(notice) => RichText::new(words::sentence(&notice.text)),
                None => RichText::new(hint).weak(),
            };
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(text).truncate())
            });
        },
    );
}
