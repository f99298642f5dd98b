//! The list of objects, each with its verdict.

use egui::{Align, Button, Layout, RichText, ScrollArea, Ui};
use egui_phosphor::regular as icon;

use super::commands::{Action, Command};
use super::menus::Menu;
use super::theme::color32;
use super::workspace::Workspace;
use crate::words;

/// Shows the list.
pub fn show(ui: &mut Ui, workspace: &mut Workspace) {
    let count = workspace.document.objects().len();
    ui.horizontal(|ui| {
        ui.strong("Scene");
        ui.weak(words::counted(count, "object"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            Menu { workspace }.icon(
                ui,
                Button::new(icon::TRASH).frame_when_inactive(false),
                Command::Do(Action::Delete),
            );
        });
    });
    ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
    let height = ui.spacing().interact_size.y + 1.0;
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, height, count, |ui, rows| {
        for index in rows {
            ui.allocate_ui_with_layout(
                egui::vec2(ui.available_width(), height),
                Layout::left_to_right(Align::Center),
                |ui| row(ui, workspace, index),
            );
        }
    });
}

fn row(ui: &mut Ui, workspace: &mut Workspace, index: usize) {
    let object = workspace.document.objects()[index].clone();
    let (sign, tip) = if object.visible { (icon::EYE, "Hide") } else { (icon::EYE_SLASH, "Show") };
    ui.spacing_mut().button_padding.x = 4.0;
    if ui
        .add(Button::new(RichText::new(sign).weak()).frame_when_inactive(false))
        .on_hover_text(tip)
        .clicked()
    {
        workspace.restyle("visibility", index, |object| object.visible ^= true);
    }
    let mark = match (object.locked, object.linked) {
        (true, _) => icon::LOCK_SIMPLE,
        (_, false) => icon::LINK_BREAK,
        _ => "",
    };
    let title = format!("{mark} {}", object.title(index));
    let size = egui::vec2(ui.available_width() - 26.0, ui.available_height());
    let name = ui.allocate_ui_with_layout(size, Layout::top_down_justified(Align::Min), |ui| {
        ui.add(Button::selectable(workspace.state().active == Some(index), title.trim()).truncate())
    });
    let name = name.inner.on_hover_text(object.patch.form().to_string());
    if name.clicked() {
        workspace.activate(index);
    }
    if name.double_clicked() {
        workspace.wanted = Some(Command::Rename);
    }
    ui.add_space(3.0);
    if let Some((result, current)) =
        workspace.verdicts.get(&object).filter(|_| !object.patch.form().is_solid())
    {
        let (sign, color) = workspace.palette().verdict(result.verdict);
        let sign = RichText::new(sign)
            .size(15.0)
            .color(color32(color).gamma_multiply(if current { 1.0 } else { 0.4 }));
        ui.label(sign).on_hover_text(if current {
            words::sentence(result.summary())
        } else {
            "Checking…".into()
        });
    }
}
