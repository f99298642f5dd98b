//! Fields and sliders for numbers. Each returns a value only when the user has just set one.

use std::hash::Hash;
use std::ops::RangeInclusive;

use egui::{Id, Key, Slider, SliderClamping, Stroke, TextEdit, Ui};

use super::caption;
use crate::io::text;
use crate::words;

const FIELD_WIDTH: f32 = 58.0;
/// A slider snaps to its mark within this share of its length.
const SNAP: f64 = 0.012;

/// What is being typed, and the value that the field had when typing began.
#[derive(Clone)]
struct Draft {
    text: String,
    over: f64,
}

/// A field that shows a few digits, and all of them while it is edited.
///
/// If the value changes by other means while the field has the focus, the draft is dropped, so that
/// nothing stale is ever written back. Text that is no number is returned as NaN, for the model to
/// refuse with its reason.
fn field(ui: &mut Ui, id: Id, value: f64, width: f32, label: Id, tip: &str) -> Option<f64> {
    let draft = ui
        .data(|data| data.get_temp::<Draft>(id))
        .filter(|draft| draft.over.to_bits() == value.to_bits());
    let editing = ui.memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id));
    let is_fresh = draft.is_none();
    let digits = if width > FIELD_WIDTH { 6 } else { 3 };
    let mut text = match draft {
        Some(draft) if editing => draft.text,
        _ if editing => words::exact(value),
        _ => words::rounded(value, digits),
    };
    let mut output = TextEdit::singleline(&mut text).id(id).desired_width(width).show(ui);
    let response = output.response.response.labelled_by(label).on_hover_text(tip);
    if response.gained_focus() || (is_fresh && response.has_focus()) {
        text = words::exact(value);
        let all = egui::text::CCursorRange::two(
            egui::text::CCursor::new(0),
            egui::text::CCursor::new(text.len()),
        );
        output.state.cursor.set_char_range(Some(all));
        output.state.store(ui, id);
    }
    let finished = response.lost_focus() && !ui.input(|input| input.key_pressed(Key::Escape));
    let typed = (finished && editing)
        .then(|| text::number(&text).unwrap_or(f64::NAN))
        .filter(|&typed| typed != value);
    let has_focus = response.has_focus();
    ui.data_mut(|data| {
        data.remove::<Draft>(id);
        if has_focus {
            data.insert_temp(id, Draft { text, over: value });
        }
    });
    typed
}

/// A row of named fields. `owner` says whose numbers they are, so that a draft never passes to another.
pub fn coordinates(
    ui: &mut Ui,
    owner: impl Hash,
    names: &[&str],
    values: &[f64],
) -> Option<(usize, f64)> {
    let (owner, mut typed) = (Id::new(owner), None);
    ui.horizontal(|ui| {
        let width = (ui.available_width() / names.len() as f32 - 32.0).min(110.0);
        for (k, (name, &value)) in names.iter().zip(values).enumerate() {
            let label = ui.weak(*name).id;
            let tip = "Type a value and press Enter";
            typed = field(ui, owner.with(k), value, width, label, tip)
                .map(|value| (k, value))
                .or(typed);
        }
    });
    typed
}

/// What a slider runs over.
#[derive(Clone, Copy)]
pub struct Range {
    /// The ends.
    pub ends: [f64; 2],
    /// A value with a tick, which the slider snaps to.
    pub mark: Option<f64>,
    /// Whether equal steps multiply.
    pub logarithmic: bool,
}

impl Range {
    /// An even range.
    pub fn linear(ends: [f64; 2], mark: Option<f64>) -> Self {
        Self { ends, mark, logarithmic: false }
    }

    fn share(&self, value: f64) -> f64 {
        let [low, high, value] =
            [self.ends[0], self.ends[1], value].map(|x| if self.logarithmic { x.ln() } else { x });
        (value - low) / (high - low)
    }
}

/// A slider with a field beside it, in which any value can be typed.
pub fn slider(
    ui: &mut Ui,
    owner: impl Hash,
    name: &str,
    value: f64,
    range: Range,
    tip: &str,
) -> Option<f64> {
    let row = ui.horizontal(|ui| {
        let (label, mut moved) = (caption(ui, name).id, value);
        ui.spacing_mut().slider_width = ui.available_width() - FIELD_WIDTH - 17.0;
        let slider =
            Slider::new(&mut moved, range.ends[0]..=range.ends[1]).logarithmic(range.logarithmic);
        let response = ui
            .add(slider.clamping(SliderClamping::Edits).show_value(false))
            .labelled_by(label)
            .on_hover_text(tip);
        if let Some(mark) = range.mark {
            let rail = response.rect.x_range().shrink(response.rect.height() / 2.5);
            let (x, y) = (egui::lerp(rail, range.share(mark) as f32), response.rect.bottom());
            let tick = vec![
                egui::pos2(x, y - 2.0),
                egui::pos2(x + 3.5, y + 3.0),
                egui::pos2(x - 3.5, y + 3.0),
            ];
            ui.painter().add(egui::Shape::convex_polygon(
                tick,
                ui.visuals().text_color(),
                Stroke::NONE,
            ));
            if response.is_pointer_button_down_on()
                && (range.share(moved) - range.share(mark)).abs() < SNAP
            {
                moved = mark;
            }
        }
        let typed = field(ui, Id::new((owner, name)), value, FIELD_WIDTH, label, tip);
        typed.or((response.changed() && moved != value).then_some(moved))
    });
    row.inner
}

/// A slider for a whole number, with a mark at one of its values.
pub fn stepper(
    ui: &mut Ui,
    name: &str,
    value: usize,
    range: RangeInclusive<usize>,
    mark: Option<usize>,
    tip: &str,
) -> Option<usize> {
    let ends = [*range.start(), *range.end()].map(|end| end as f64);
    let moved = slider(
        ui,
        ui.id(),
        name,
        value as f64,
        Range::linear(ends, mark.map(|mark| mark as f64)),
        tip,
    )?;
    // The arrow keys move a slider by less than one.
    let by_key = !ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
    let whole = if by_key && (moved - value as f64).abs() < 0.5 {
        value as f64 + (moved - value as f64).signum()
    } else {
        moved.round()
    };
    whole
        .is_finite()
        .then(|| whole.clamp(ends[0], ends[1]) as usize)
        .filter(|&whole| whole != value)
}
