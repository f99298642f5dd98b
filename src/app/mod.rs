//! The editor's window.

mod commands;
mod editing;
mod export;
mod files;
mod gallery;
mod jobs;
mod launch;
mod menus;
mod panels;
mod raster;
mod scene_list;
pub mod snapshot;
mod status;
#[cfg(test)]
mod tests;
mod theme;
mod tools;
mod viewport;
mod widgets;
mod workspace;

use egui::{Frame, Margin, Ui, ViewportCommand};

pub use launch::{Launch, run};
pub use panels::Panel;

use crate::Result;
use crate::render::Renderer;
use files::Files;
use gallery::Gallery;
use panels::Panels;
use viewport::Viewport;
use workspace::Workspace;

/// Everything in the window.
struct Editor {
    workspace: Workspace,
    viewport: Viewport,
    panels: Panels,
    files: Files,
    export: export::Export,
    gallery: Gallery,
    title: String,
    screenshot: Option<launch::Screenshot>,
}

impl Editor {
    /// An editor on a document. Without OpenGL, as in tests, it draws no 3D and opens no native dialog.
    fn new(creation: &eframe::CreationContext, start: files::Loaded, panel: Panel) -> Result<Self> {
        theme::install(&creation.egui_ctx);
        let renderer = creation.gl.clone().map(Renderer::new).transpose()?;
        let mut workspace = Workspace::new(&creation.egui_ctx);
        workspace.panel = panel;
        start.open_in(&mut workspace);
        Ok(Self {
            files: Files::new(renderer.is_some()),
            viewport: Viewport::new(renderer),
            panels: Panels::default(),
            export: export::Export::default(),
            gallery: Gallery::new(),
            title: String::new(),
            screenshot: None,
            workspace,
        })
    }

    fn update_title(&mut self, ui: &Ui) {
        let modified = if self.workspace.document.is_modified() { " •" } else { "" };
        let title = format!("{}{modified} - polypatch", self.workspace.name);
        if title != self.title {
            ui.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for Editor {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.workspace.jobs.begin_frame();
        let (dragging, asking) =
            (self.viewport.is_moving_points(), self.files.is_asking() || self.export.is_open());
        if !asking && !dragging {
            self.workspace.wanted = self.workspace.wanted.take().or(commands::from_keys(ui));
        }
        let bar =
            |ui: &Ui, x, y| Frame::side_top_panel(ui.style()).inner_margin(Margin::symmetric(x, y));

        egui::Panel::top("menus")
            .frame(bar(ui, 8, 5))
            .show_inside(ui, |ui| menus::show(ui, &mut self.workspace));
        egui::Panel::bottom("status").frame(bar(ui, 10, 4)).show_inside(ui, |ui| {
            status::show(ui, &self.workspace, self.viewport.hint(&self.workspace))
        });
        egui::Panel::left("scene")
            .frame(bar(ui, 10, 10))
            .default_size(212.0)
            .size_range(160.0..=400.0)
            .show_inside(ui, |ui| {
                egui::Panel::bottom("examples")
                    .frame(Frame::NONE)
                    .show_separator_line(false)
                    .show_inside(ui, |ui| self.gallery.show(ui, &mut self.workspace.wanted));
                scene_list::show(ui, &mut self.workspace);
            });
        egui::Panel::right("panels")
            .frame(bar(ui, 12, 10))
            .default_size(376.0)
            .size_range(376.0..=700.0)
            .show_inside(ui, |ui| {
                self.panels.show(ui, &mut self.workspace);
            });
        if let Some(command) = self.workspace.wanted.take() {
            command.run(&mut self.workspace, &mut self.files);
            ui.request_repaint();
        }
        self.files.show(ui, &mut self.workspace);
        self.export.show(ui, &mut self.workspace, &mut self.files, &self.viewport);
        egui::CentralPanel::no_frame().show_inside(ui, |ui| {
            let area = ui.max_rect();
            let keys = !asking && !ui.egui_wants_keyboard_input();
            self.viewport.show(ui, &mut self.workspace, keys, |workspace, pointer| {
                self.panels.overlay(workspace, pointer)
            });
            tools::strip(ui, area, &mut menus::Menu { workspace: &mut self.workspace });
        });

        // One gesture is one step of the history, and lasts while a button or an arrow key is held.
        if !ui.input(|input| {
            input.pointer.any_down() || viewport::NUDGES.iter().any(|nudge| input.key_down(nudge.0))
        }) {
            self.workspace.document.settle();
        }
        if self.workspace.wanted.is_some() {
            ui.request_repaint();
        }
        self.update_title(ui);
        if let Some(screenshot) = &mut self.screenshot {
            screenshot.take_when_ready(ui, self.workspace.jobs.are_pending());
        }
    }

    fn raw_input_hook(&mut self, _: &egui::Context, input: &mut egui::RawInput) {
        // A screenshot should not depend on where the pointer happens to be.
        if self.screenshot.is_some() {
            input.events.retain(|event| !matches!(event, egui::Event::PointerMoved(_)));
        }
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.viewport.release_gpu();
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
