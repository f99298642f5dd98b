//! The editor's window.

#[cfg(feature = "bench")]
pub mod bench;
mod commands;
mod editing;
mod export;
mod files;
mod film;
mod gallery;
pub mod headless;
mod jobs;
mod launch;
mod lessons;
mod menus;
mod panels;
mod raster;
mod scene_list;
mod snapshot;
mod status;
mod svg;
#[cfg(test)]
mod tests;
mod theme;
mod tools;
mod viewport;
mod widgets;
mod workspace;

use egui::{Frame, Key, Margin, Ui, ViewportCommand};

pub use launch::{Launch, run};
pub use panels::Panel;
pub use snapshot::Options;
pub use workspace::Style;

use crate::Result;
use crate::render::Renderer;
use commands::Command;
use files::Files;
use gallery::Gallery;
use lessons::Class;
use panels::Panels;
use viewport::Viewport;
use workspace::Workspace;

/// How much larger everything is in a presentation.
const PRESENTATION_ZOOM: f32 = 1.4;

/// Everything in the window.
struct Editor {
    /// What is showing: the user's scene, or a lesson's.
    workspace: Workspace,
    /// The lesson under way, with the user's own workspace, which waits for it to end.
    lesson: Option<(Class, Workspace)>,
    viewport: Viewport,
    panels: Panels,
    files: Files,
    export: export::Export,
    gallery: Gallery,
    title: String,
    /// Whether the window is zoomed for a presentation.
    zoomed: bool,
    screenshot: Option<launch::Screenshot>,
}

impl Editor {
    /// An editor on a document. Without OpenGL, as in tests, it draws no 3D and opens no native dialog.
    fn new(
        context: &egui::Context,
        gl: Option<std::sync::Arc<eframe::glow::Context>>,
        start: files::Loaded,
        panel: Panel,
    ) -> Result<Self> {
        theme::install(context);
        let renderer = gl.map(Renderer::new).transpose()?;
        let mut workspace = Workspace::new(context);
        workspace.panel = panel;
        start.open_in(&mut workspace);
        Ok(Self {
            files: Files::new(renderer.is_some()),
            viewport: Viewport::new(renderer),
            panels: Panels::default(),
            export: export::Export::default(),
            gallery: Gallery::default(),
            title: String::new(),
            zoomed: false,
            screenshot: None,
            lesson: None,
            workspace,
        })
    }

    /// The user's own workspace, whether it is showing or not.
    fn own(&self) -> &Workspace {
        self.lesson.as_ref().map_or(&self.workspace, |(_, own)| own)
    }

    /// Goes to the lesson at this place in the list or, with none, back to the user's scene.
    fn learn(&mut self, number: Option<usize>) {
        let (presenting, labels) = (self.workspace.presenting, self.workspace.labels);
        if let Some((_, own)) = self.lesson.take() {
            self.workspace = own;
        }
        self.workspace.document.settle();
        let mut room = Workspace { labels, ..Workspace::new(&self.workspace.context) };
        match number.map(|number| Class::open(number, &mut room)) {
            Some(Ok(class)) => {
                self.lesson = Some((class, std::mem::replace(&mut self.workspace, room)))
            }
            Some(Err(error)) => self.workspace.tell(error, true),
            None => {}
        }
        self.workspace.presenting = presenting;
        self.viewport.let_go();
    }

    fn run(&mut self, command: Command) {
        match command {
            Command::Learn(number) => return self.learn(number),
            _ if command.concerns_own_scene() => self.learn(None),
            _ => {}
        }
        command.run(&mut self.workspace, &mut self.files);
    }

    /// The bars and the side panels; in a presentation, only a lesson's bar.
    fn surround(&mut self, ui: &mut Ui) {
        let (workspace, class) =
            (&mut self.workspace, self.lesson.as_mut().map(|(class, _)| class));
        let bar =
            |ui: &Ui, x, y| Frame::side_top_panel(ui.style()).inner_margin(Margin::symmetric(x, y));
        if workspace.presenting {
            if let Some(class) = class {
                egui::Panel::bottom("lectern")
                    .frame(bar(ui, 14, 8))
                    .show_inside(ui, |ui| class.present(ui, workspace));
            }
            return;
        }
        egui::Panel::top("menus")
            .frame(bar(ui, 8, 5))
            .show_inside(ui, |ui| menus::show(ui, workspace));
        egui::Panel::bottom("status")
            .frame(bar(ui, 10, 4))
            .show_inside(ui, |ui| status::show(ui, workspace, self.viewport.hint(workspace)));
        let left = egui::Panel::left("scene")
            .frame(bar(ui, 10, 10))
            .default_size(212.0)
            .size_range(160.0..=400.0);
        let right = egui::Panel::right("panels")
            .frame(bar(ui, 12, 10))
            .default_size(376.0)
            .size_range(376.0..=700.0);
        if let Some(class) = class {
            left.show_inside(ui, |ui| lessons::list(ui, workspace, class));
            right.show_inside(ui, |ui| class.show(ui, workspace));
            return;
        }
        left.show_inside(ui, |ui| {
            let examples = egui::Panel::bottom("examples")
                .frame(Frame::NONE)
                .resizable(true)
                .default_size(305.0);
            examples
                .size_range(90.0..=ui.available_height() - 80.0)
                .show_inside(ui, |ui| self.gallery.show(ui, &mut workspace.wanted));
            scene_list::show(ui, workspace);
        });
        right.show_inside(ui, |ui| self.panels.show(ui, workspace));
    }

    fn update_window(&mut self, ui: &Ui) {
        let own = self.own();
        let modified = if own.document.is_modified() { " •" } else { "" };
        let title = format!("{}{modified} - polypatch", own.name);
        if title != self.title {
            ui.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        if std::mem::replace(&mut self.zoomed, self.workspace.presenting) != self.zoomed {
            ui.set_zoom_factor(
                ui.zoom_factor() * PRESENTATION_ZOOM.powi(if self.zoomed { 1 } else { -1 }),
            );
        }
    }

    fn frame(&mut self, ui: &mut Ui) {
        if ui.input(|input| {
            input.viewport().close_requested() || !input.raw.dropped_files.is_empty()
        }) {
            self.learn(None);
        }
        self.workspace.jobs.begin_frame();
        let asking = self.files.is_asking() || self.export.is_open();
        if !asking && !self.viewport.is_moving_points() {
            self.workspace.wanted = self.workspace.wanted.take().or(commands::from_keys(ui));
            self.workspace.presenting &= !ui.input(|input| input.key_pressed(Key::Escape));
        }
        let elapsed = ui.input(|input| input.stable_dt.min(0.1));
        if self.lesson.as_mut().is_some_and(|(class, _)| !asking && class.advance(elapsed.into())) {
            ui.request_repaint();
        }
        self.surround(ui);
        if let Some(command) = self.workspace.wanted.take() {
            self.run(command);
            ui.request_repaint();
        }
        let (workspace, mut class) =
            (&mut self.workspace, self.lesson.as_mut().map(|(class, _)| class));
        self.files.show(ui, workspace);
        self.export.show(ui, workspace, class.as_deref_mut(), &mut self.files, &self.viewport);
        egui::CentralPanel::no_frame().show_inside(ui, |ui| {
            let (area, keys) = (ui.max_rect(), !asking && !ui.egui_wants_keyboard_input());
            self.viewport.show(ui, workspace, keys, |workspace, pointer| match class {
                Some(class) => class.overlay(workspace, pointer),
                None => self.panels.overlay(workspace, pointer),
            });
            tools::strip(ui, area, &mut menus::Menu { workspace });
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
        self.update_window(ui);
        if let Some(screenshot) = &mut self.screenshot {
            screenshot.take_when_ready(ui, self.workspace.jobs.are_pending());
        }
    }
}

impl eframe::App for Editor {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.frame(ui);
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
