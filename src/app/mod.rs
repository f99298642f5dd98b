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
mod help;
mod jobs;
mod launch;
mod lessons;
mod menus;
mod offers;
mod panels;
mod preferences;
mod raster;
mod recovery;
mod scene_list;
mod snapshot;
mod status;
mod svg;
#[cfg(test)]
mod tests;
mod theme;
mod tools;
mod viewport;
mod watch;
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
use preferences::Preferences;
use recovery::Recovery;
use viewport::Viewport;
use workspace::Workspace;

/// The program's icon, as a PNG file of 256 × 256.
pub const ICON: &[u8] = include_bytes!("../../assets/icon.png");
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
    recovery: Recovery,
    /// The folder for what is remembered, with the preferences as they stand in it.
    home: Option<(std::path::PathBuf, Preferences)>,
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
            recovery: Recovery::default(),
            home: None,
            title: String::new(),
            zoomed: false,
            screenshot: None,
            lesson: None,
            workspace,
        })
    }

    /// Takes up the preferences in a folder, and the work that a crash has left there.
    fn settle_in(&mut self, folder: Option<std::path::PathBuf>) {
        let preferences = Preferences::load(folder.as_deref());
        self.workspace.context.set_theme(preferences.theme);
        (self.workspace.panel, self.workspace.preferences) =
            (preferences.panel, preferences.clone());
        self.workspace
            .watch
            .iter()
            .for_each(|watch| self.workspace.preferences.remember(&watch.path));
        (self.recovery, self.home) =
            (Recovery::new(folder.as_deref()), folder.map(|folder| (folder, preferences)));
    }

    /// Keeps unsaved work aside, and the preferences once the hand has let go.
    fn remember(&mut self, ui: &Ui) {
        let own = self.lesson.as_mut().map_or(&mut self.workspace, |(_, own)| own);
        self.recovery.keep(own).into_iter().for_each(|failure| own.tell(failure, true));
        (own.preferences.theme, own.preferences.panel) =
            (ui.options(|options| options.theme_preference), own.panel);
        let window =
            ui.input(|input| input.viewport().inner_rect).filter(|_| ui.zoom_factor() == 1.0);
        own.preferences.window =
            window.map_or(own.preferences.window, |window| window.size().into());
        if let Some((folder, kept)) = self.home.as_mut().filter(|(_, kept)| {
            *kept != own.preferences && !ui.input(|input| input.pointer.any_down())
        }) {
            kept.clone_from(&own.preferences);
            kept.save(folder);
        }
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
        let mut room = Workspace {
            labels,
            preferences: self.workspace.preferences.clone(),
            ..Workspace::new(&self.workspace.context)
        };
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

    /// The bars and the side panels; in a presentation, only a lesson's bar or the λ sliders.
    fn surround(&mut self, ui: &mut Ui) {
        let (workspace, class) =
            (&mut self.workspace, self.lesson.as_mut().map(|(class, _)| class));
        let bar =
            |ui: &Ui, x, y| Frame::side_top_panel(ui.style()).inner_margin(Margin::symmetric(x, y));
        if workspace.presenting {
            let lectern = egui::Panel::bottom("lectern").frame(bar(ui, 14, 8));
            let active =
                workspace.state().active_object().map(|(index, object)| (index, object.clone()));
            if let Some(class) = class {
                lectern.show_inside(ui, |ui| class.present(ui, workspace));
            } else if let Some((index, object)) =
                active.filter(|(_, object)| object.patch.form().basis().lambda().is_some())
            {
                lectern.show_inside(ui, |ui| panels::lambda(ui, workspace, index, &object));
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
            .default_size(workspace.preferences.sizes[0])
            .size_range(160.0..=400.0);
        let right = egui::Panel::right("panels")
            .frame(bar(ui, 12, 10))
            .default_size(workspace.preferences.sizes[1])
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
                .default_size(workspace.preferences.sizes[2]);
            examples
                .size_range(90.0..=ui.available_height() - 80.0)
                .show_inside(ui, |ui| self.gallery.show(ui, &mut workspace.wanted));
            scene_list::show(ui, workspace);
        });
        right.show_inside(ui, |ui| self.panels.show(ui, workspace));
        for (size, (name, axis)) in workspace.preferences.sizes.iter_mut().zip([
            ("scene", 0),
            ("panels", 0),
            ("examples", 1),
        ]) {
            *size = egui::PanelState::load(ui, name.into())
                .map_or(*size, |panel| panel.rect.size()[axis]);
        }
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
        let asking =
            self.files.is_asking() || self.export.is_open() || self.workspace.help.is_some();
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
        help::show(ui, workspace);
        self.files.show(ui, workspace);
        self.export.show(ui, workspace, class.as_deref_mut(), &mut self.files, &self.viewport);
        egui::CentralPanel::no_frame().show_inside(ui, |ui| {
            let (area, keys) = (ui.max_rect(), !asking && !ui.egui_wants_keyboard_input());
            self.viewport.show(ui, workspace, keys, |workspace, pointer| match class {
                Some(class) => class.overlay(workspace, pointer),
                None => self.panels.overlay(workspace, pointer),
            });
            tools::strip(ui, area, &mut menus::Menu { workspace });
            if !workspace.is_lesson && !self.files.is_asking() {
                offers::show(ui, area, workspace, &mut self.files, &mut self.recovery);
            }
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
        self.remember(ui);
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
        // A window that ends with no answer to the question about unsaved work keeps its copy.
        if self.files.is_quitting() {
            self.recovery.close();
        }
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
