//! What stands around a lesson's picture: the list of lessons, the text, the controls and the numbers.

use egui::{
    Align2, Button, Frame, Label, Rect, RichText, ScrollArea, Slider, Ui, WidgetInfo, WidgetType,
    vec2,
};
use egui_phosphor::regular as icon;
use egui_plot::{Line, VLine};

use super::{Class, TOPICS};
use crate::app::commands::Command;
use crate::app::menus::Menu;
use crate::app::theme::{color32, faded};
use crate::app::viewport::Pointer;
use crate::app::widgets;
use crate::app::workspace::Workspace;

/// Shows the list of lessons, and the way back.
pub fn list(ui: &mut Ui, workspace: &mut Workspace, class: &Class) {
    Menu { workspace }.icon(
        ui,
        Button::new(format!("{} Back to my scene", icon::ARROW_LEFT)),
        Command::Learn(None),
    );
    widgets::section(ui, "Lessons");
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            for (number, topic) in TOPICS.iter().enumerate() {
                let button = ui.add(
                    Button::selectable(topic.name == class.topic.name, topic.title).truncate(),
                );
                if button.on_hover_text(format!("polypatch --lesson {}", topic.name)).clicked() {
                    workspace.wanted = Some(Command::Learn(Some(number)));
                }
            }
        });
    });
}

impl Class {
    /// Shows the side panel.
    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        if self.last_step() > 0 {
            egui::Panel::bottom("playback").frame(Frame::NONE).show_inside(ui, |ui| {
                ui.add_space(6.0);
                self.playback(ui);
            });
        }
        widgets::scrolled(ui, self.topic.name, |ui| {
            ui.label(RichText::new(self.topic.title).heading().strong());
            ui.add(Label::new(self.topic.text).wrap());
            Frame::NONE
                .fill(ui.visuals().extreme_bg_color)
                .corner_radius(6)
                .inner_margin(8)
                .show(ui, |ui| self.formulas(ui));
            let exercise = format!("{} {}", icon::HAND_POINTING, self.topic.exercise);
            let color = color32(workspace.palette().doubtful);
            ui.add(Label::new(RichText::new(exercise).color(color)).wrap());
            self.controls(ui, workspace);
        });
    }

    /// Shows what takes the panel's place in a presentation: a bar with the title, the formula and the
    /// steps, and the controls in a window that can be opened from it.
    pub fn present(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let (open, window) = (egui::Id::new("lesson controls"), ui.ctx().content_rect());
        let mut is_open = ui.data(|data| data.get_temp(open).unwrap_or(false));
        ui.columns_const(|[left, right]| {
            left.horizontal(|ui| {
                ui.label(RichText::new(self.topic.title).heading().strong());
                ui.toggle_value(&mut is_open, icon::SLIDERS_HORIZONTAL)
                    .on_hover_text("The lesson's controls and numbers");
            });
            if self.last_step() > 0 {
                self.playback(left);
            }
            self.formulas(right);
        });
        let place = Rect::from_min_max(window.min, ui.max_rect().right_top());
        let controls = egui::Window::new("Controls")
            .title_bar(false)
            .pivot(Align2::RIGHT_TOP)
            .default_pos(window.right_top() + vec2(-8.0, 8.0));
        controls.open(&mut is_open).default_width(330.0).constrain_to(place).resizable(false).show(
            ui,
            |ui| {
                egui::ScrollArea::vertical()
                    .max_height(place.height() - 30.0)
                    .show(ui, |ui| self.controls(ui, workspace))
            },
        );
        ui.data_mut(|data| data.insert_temp(open, is_open));
    }

    fn formulas(&self, ui: &mut Ui) {
        self.topic.formulas.iter().for_each(|markup| widgets::formula(ui, markup));
    }

    fn controls(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let mut board = self.board(workspace, Pointer::default());
        self.lesson.controls(ui, &mut board);
        if board.restart {
            self.restart(workspace).unwrap_or_else(|error| workspace.tell(error, true));
        }
        widgets::facts(
            ui,
            "lesson",
            self.notes.facts.iter().map(|(name, value)| (name.as_str(), value.clone())),
        );
        let Some(graph) = &self.notes.graph else { return };
        ui.horizontal_wrapped(|ui| {
            widgets::note(ui, graph.title);
            graph
                .lines
                .iter()
                .filter(|_| (2..5).contains(&graph.lines.len()))
                .for_each(|(name, color, _)| widgets::key(ui, color32(*color), name));
        });
        widgets::plot(graph.title, 118.0).include_y(0.0).y_axis_min_width(30.0).show(ui, |plot| {
            for (name, color, points) in &graph.lines {
                plot.line(
                    Line::new(name, points.clone())
                        .color(color32(*color))
                        .width(if color[3] < 255 { 1.0 } else { 2.2 }),
                );
            }
            graph.now.into_iter().for_each(|now| {
                plot.vline(
                    VLine::new("now", now).color(color32(faded(workspace.palette().ink, 140))),
                )
            });
        });
    }

    fn playback(&mut self, ui: &mut Ui) {
        let (last, seconds) = (self.last_step() as f64, self.lesson.steps().seconds);
        let button = |ui: &mut Ui, sign: &str, label: &str, key: egui::Key| {
            let response = ui.button(sign).on_hover_text(format!("{label} ({})", key.name()));
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, label));
            response.clicked()
                || (!ui.egui_wants_keyboard_input() && ui.input(|input| input.key_pressed(key)))
        };
        ui.horizontal(|ui| {
            let mut step = self.step;
            if button(ui, icon::SKIP_BACK, "Previous step", egui::Key::PageUp) {
                step = (step.ceil() - 1.0).max(0.0);
            }
            let (sign, label) =
                if self.playing.is_some() { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
            if button(ui, sign, label, egui::Key::Space) {
                self.playing = self.playing.is_none().then_some(if step < last {
                    step * seconds
                } else {
                    0.0
                });
                ui.request_repaint();
            }
            if button(ui, icon::SKIP_FORWARD, "Next step", egui::Key::PageDown) {
                step = (step.floor() + 1.0).min(last);
            }
            ui.spacing_mut().slider_width = ui.available_width() - 62.0;
            let scrub = ui
                .add(Slider::new(&mut step, 0.0..=last).show_value(false).smart_aim(false))
                .on_hover_text("Scrub through the steps");
            scrub.labelled_by(ui.weak(format!("{} of {last}", step.floor())).id);
            if step != self.step {
                (self.step, self.playing) = (step, None);
            }
        });
    }
}
