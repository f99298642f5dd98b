//! Tables of numbers, of any length.

use egui::{Button, Frame, RichText, ScrollArea, TextStyle, Ui};
use egui_phosphor::regular::COPY;

use crate::io::table;

const HEIGHT: f32 = 190.0;

/// Rows of fixed-width text, of which only those in view are made. Returns the one that was clicked.
pub fn rows(
    ui: &mut Ui,
    id: &str,
    count: usize,
    selected: Option<usize>,
    row: impl Fn(usize) -> String,
) -> Option<usize> {
    let mut clicked = None;
    Frame::NONE.fill(ui.visuals().extreme_bg_color).corner_radius(6).inner_margin(4).show(
        ui,
        |ui| {
            let height = ui.text_style_height(&TextStyle::Monospace) + 2.0;
            let spacing = ui.spacing_mut();
            (spacing.item_spacing.y, spacing.button_padding, spacing.interact_size.y) =
                (0.0, egui::vec2(3.0, 0.0), height);
            let area = ScrollArea::both()
                .id_salt(id)
                .max_height(HEIGHT)
                .min_scrolled_height(HEIGHT)
                .auto_shrink([false, true]);
            area.show_rows(ui, height, count, |ui, range| {
                for k in range {
                    let button =
                        Button::selectable(selected == Some(k), RichText::new(row(k)).monospace());
                    clicked = ui
                        .add(button.wrap_mode(egui::TextWrapMode::Extend))
                        .clicked()
                        .then_some(k)
                        .or(clicked);
                }
            });
        },
    );
    clicked
}

/// A matrix with its columns lined up, and buttons to copy it.
pub fn matrix(ui: &mut Ui, id: &str, entries: &[Vec<String>]) {
    let lines = table::aligned(entries);
    rows(ui, id, lines.len(), None, |k| lines[k].clone());
    copy_buttons(ui, || table::matrix_csv(entries), || table::matrix_latex(entries));
}

/// Buttons that copy something as CSV and as LaTeX.
pub fn copy_buttons(ui: &mut Ui, csv: impl FnOnce() -> String, latex: impl FnOnce() -> String) {
    ui.horizontal(|ui| {
        if ui.button(format!("{COPY} CSV")).on_hover_text("Copy for a spreadsheet").clicked() {
            ui.copy_text(csv());
        }
        if ui.button(format!("{COPY} LaTeX")).on_hover_text("Copy for a paper").clicked() {
            ui.copy_text(latex());
        }
    });
}
