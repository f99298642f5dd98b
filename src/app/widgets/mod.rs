//! The pieces that panels are made of.

mod domain;
mod formula;
mod number;
mod table;

use egui::scroll_area::ScrollSource;
use egui::{Color32, Frame, Grid, Label, RichText, Ui};
use egui_plot::{GridInput, GridMark, Plot};

pub use domain::DomainView;
pub use formula::formula;
pub use number::{Range, coordinates, slider, stepper};
pub use table::{copy_buttons, matrix, rows};

use super::theme::color32;
use crate::render::Rgba;
use crate::words;

/// Seconds over which a stale result fades. A result that is a frame or two late does not flicker.
const FADE: f32 = 0.35;

/// The sentence that a result leads with, beside its sign. While a newer one is on its way it fades,
/// and a spinner takes the sign's place.
pub fn headline(ui: &mut Ui, (sign, color): (&str, Rgba), text: impl ToString, current: bool) {
    let staleness = ui.animate_bool_with_time(ui.next_auto_id(), !current, FADE);
    Frame::NONE.fill(color32(color).gamma_multiply(0.11)).corner_radius(6).inner_margin(8).show(
        ui,
        |ui| {
            // Two lines high whatever it says, so that what is below stays put during a drag.
            ui.set_min_size(egui::vec2(ui.available_width(), 36.0));
            ui.horizontal_top(|ui| {
                if !current && staleness > 0.3 {
                    ui.add_sized([20.0, 20.0], egui::Spinner::new().size(15.0));
                } else {
                    ui.add_sized(
                        [20.0, 20.0],
                        Label::new(RichText::new(sign).size(18.0).color(color32(color))),
                    );
                }
                let ink = ui.visuals().strong_text_color().gamma_multiply(1.0 - 0.6 * staleness);
                ui.add(
                    Label::new(RichText::new(words::sentence(text)).size(14.0).color(ink)).wrap(),
                );
            });
        },
    );
}

/// A headline for a result that has not come yet.
pub fn waiting(ui: &mut Ui) {
    let grey = ui.visuals().weak_text_color();
    headline(ui, ("", grey.to_array()), "working it out", false);
}

/// A heading with some air above it.
pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(5.0);
    ui.strong(title);
}

/// A part that can be folded away. Its contents are not computed while it is.
pub fn fold(ui: &mut Ui, title: &str, open: bool, contents: impl FnOnce(&mut Ui)) {
    egui::CollapsingHeader::new(RichText::new(title).strong())
        .default_open(open)
        .show_unindented(ui, contents);
}

/// The rest of a side panel, which scrolls.
pub fn scrolled(ui: &mut Ui, id: impl std::hash::Hash, contents: impl FnOnce(&mut Ui)) {
    // A drag that misses a handle should not scroll it away.
    let source = ScrollSource { drag: false, ..ScrollSource::ALL };
    egui::ScrollArea::vertical()
        .id_salt(id)
        .scroll_source(source)
        .auto_shrink(false)
        .show(ui, contents);
}

/// Quiet text that wraps.
pub fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.add(Label::new(RichText::new(text).weak().size(12.5)).wrap());
}

/// Names and values in two columns.
pub fn facts<'a>(ui: &mut Ui, id: &str, facts: impl IntoIterator<Item = (&'a str, String)>) {
    Grid::new(id).num_columns(2).spacing([12.0, 2.0]).min_row_height(17.0).show(ui, |ui| {
        for (name, value) in facts {
            ui.weak(name);
            ui.add(Label::new(value).selectable(true).wrap());
            ui.end_row();
        }
    });
}

/// One of a few values, as a row of buttons with their tooltips.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    title: &str,
    value: &mut T,
    options: &[(T, &str, &str)],
) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        caption(ui, title);
        for &(option, label, tip) in options {
            ui.selectable_value(value, option, label).on_hover_text(tip);
        }
    });
}

/// A label of a fixed width, which lines up the controls beside it.
pub fn caption(ui: &mut Ui, text: &str) -> egui::Response {
    let size = egui::vec2(52.0, ui.spacing().interact_size.y);
    let place = |ui: &mut Ui| {
        ui.set_min_size(size);
        ui.weak(text)
    };
    ui.allocate_ui_with_layout(size, egui::Layout::left_to_right(egui::Align::Center), place).inner
}

/// A small plot that stays as it is, and lets the panel scroll.
pub fn plot(id: &str, height: f32) -> Plot<'_> {
    Plot::new(id)
        .height(height)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .show_grid(false)
        .y_grid_spacer(few_ticks)
        .y_axis_formatter(|mark, _| words::rounded(mark.value, 3))
        .label_formatter(|name, at| {
            format!("{name}\n{}", words::tuple(&[at.x, at.y], 3)).trim().to_owned()
        })
}

/// Ticks at a round step that a small plot has room to label.
fn few_ticks(input: GridInput) -> Vec<GridMark> {
    let (low, high) = input.bounds;
    let step_size = words::round_up((high - low) / 4.0);
    let steps = (0..5).map(|k| ((low / step_size).ceil() + f64::from(k)) * step_size);
    steps.filter(|&value| value <= high).map(|value| GridMark { value, step_size }).collect()
}

/// A row of buttons with their tooltips, the first of them stressed. Returns the one that was pressed.
pub fn answers<'a>(
    ui: &mut Ui,
    buttons: impl IntoIterator<Item = (&'a str, Option<&'a str>)>,
) -> Option<usize> {
    let mut pressed = None;
    ui.horizontal(|ui| {
        for (k, (label, tip)) in buttons.into_iter().enumerate() {
            let button = ui.add(egui::Button::new(label).selected(k == 0));
            if tip.into_iter().fold(button, egui::Response::on_hover_text).clicked() {
                pressed = Some(k);
            }
        }
    });
    pressed
}

/// A square of colour and what it stands for.
pub fn key(ui: &mut Ui, color: Color32, meaning: &str) {
    let mut text = egui::text::LayoutJob::default();
    for (part, color) in
        [("■\u{a0}", color), (&meaning.replace(' ', "\u{a0}"), ui.visuals().text_color())]
    {
        text.append(part, 0.0, egui::TextFormat::simple(egui::FontId::proportional(12.0), color));
    }
    ui.add(Label::new(text).extend());
}
