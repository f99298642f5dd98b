//! A user's hands and eyes.

use std::path::PathBuf;
use std::time::{Duration, Instant};

pub use egui::accesskit::Role;
use egui::{Event, Vec2};
pub use egui::{Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::Harness;
pub use egui_kittest::kittest::{NodeT, Queryable};

use crate::app::Editor;
pub use crate::app::Panel;
use crate::app::files::Loaded;
use crate::app::workspace::Workspace;
use crate::patch::Vector;
use crate::{ControlPoint, Object, Patch, Scene};

pub struct Driver(pub Harness<'static, Editor>);

impl Driver {
    pub fn example(name: &str, panel: Panel) -> Self {
        Self::start(Loaded::read(Some(name), &[]).unwrap(), panel, 1.0)
    }

    pub fn file(path: PathBuf, panel: Panel) -> Self {
        Self::start(Loaded::read(None, &[path]).unwrap(), panel, 1.0)
    }

    pub fn patch(patch: Patch, panel: Panel) -> Self {
        Self::patches([patch], panel)
    }

    pub fn patches(patches: impl IntoIterator<Item = Patch>, panel: Panel) -> Self {
        let (folder, objects) =
            (tempfile::tempdir().unwrap(), patches.into_iter().map(|patch| Object::new("", patch)));
        crate::save(&Scene::new(objects.collect()), folder.path().join("patch")).unwrap();
        Self::file(folder.path().join("patch"), panel)
    }

    /// The window is tall, so that no panel needs scrolling.
    pub fn start(loaded: Loaded, panel: Panel, scale: f32) -> Self {
        let builder = Harness::builder()
            .with_size([1500.0, 1500.0])
            .with_pixels_per_point(scale)
            .with_step_dt(0.02);
        let mut driver = Self(builder.build_eframe(|creation| {
            Editor::new(&creation.egui_ctx, None, loaded, panel).unwrap()
        }));
        driver.wait();
        driver
    }

    /// Runs frames until nothing is pending.
    pub fn wait(&mut self) {
        let (started, mut quiet) = (Instant::now(), 0);
        while quiet < 3 {
            self.0.step();
            quiet = if self.workspace().jobs.are_pending() { 0 } else { quiet + 1 };
            std::thread::sleep(Duration::from_millis(if quiet == 0 { 2 } else { 0 }));
            assert!(started.elapsed() < Duration::from_secs(300), "a job never ends");
        }
    }

    pub fn workspace(&self) -> &Workspace {
        &self.0.state().workspace
    }

    pub fn objects(&self) -> &[Object] {
        self.workspace().document.objects()
    }

    pub fn active(&self) -> Patch {
        self.workspace().state().active_object().unwrap().1.patch.clone()
    }

    pub fn point(&self, place: usize) -> ControlPoint {
        self.active().points()[place]
    }

    pub fn selected(&self) -> Vec<usize> {
        self.workspace().state().selection.iter().map(|point| point.place).collect()
    }

    pub fn on_screen(&self, point: Vector) -> Pos2 {
        self.0.state().viewport.panes(self.workspace().camera)[0].place(point).unwrap()
    }

    /// Where a control point of the active object is drawn.
    pub fn drawn(&self, place: usize) -> Pos2 {
        self.on_screen(self.point(place).vector())
    }

    /// Where the active surface is drawn at a parameter.
    pub fn surface_at(&self, at: [f64; 2]) -> Pos2 {
        self.on_screen(self.active().lowered().point(at.into()))
    }

    /// A place in the viewport with nothing on it.
    pub fn empty_space(&self) -> Pos2 {
        self.0.get_by_label("viewport").rect().left_top() + vec2(70.0, 30.0)
    }

    pub fn hold(&mut self, modifiers: Modifiers) {
        self.0.input_mut().modifiers = modifiers;
    }

    pub fn move_to(&mut self, at: Pos2) {
        self.0.hover_at(at);
        self.wait();
    }

    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.0.hover_at(pos);
        self.0.event(Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: self.0.input().modifiers,
        });
        self.0.step();
    }

    pub fn click_at(&mut self, at: Pos2) {
        self.button(at, PointerButton::Primary, true);
        self.release(at);
    }

    /// Presses, and moves in a few steps without letting go.
    pub fn pull(&mut self, from: Pos2, by: Vec2) -> Pos2 {
        self.button(from, PointerButton::Primary, true);
        (1..=4u8).for_each(|step| self.move_to(from + by * f32::from(step) / 4.0));
        from + by
    }

    pub fn release(&mut self, at: Pos2) {
        self.button(at, PointerButton::Primary, false);
        self.wait();
    }

    pub fn drag(&mut self, from: Pos2, by: Vec2) {
        let to = self.pull(from, by);
        self.release(to);
    }

    /// Drags a handle of a domain picture.
    pub fn drag_handle(&mut self, name: &str, by: Vec2) {
        self.drag(self.0.get_by_label(name).rect().center(), by);
    }

    /// Drags a slider to a share of its length.
    pub fn slide(&mut self, name: &str, share: f32) {
        let rect =
            self.0.get_by_role_and_label(Role::Slider, name).rect() / self.0.ctx.zoom_factor();
        self.drag(rect.center(), vec2((share - 0.5) * rect.width(), 0.0));
    }

    /// Clicks the last thing that can be clicked and whose label ends so, which is in the menu or
    /// dialog if one is open.
    pub fn click(&mut self, label: &str) {
        let fits = |node: &egui_kittest::kittest::AccessKitNode| {
            let text = node.label().unwrap_or_default();
            let plain = text
                .trim_start_matches(|letter| ('\u{e000}'..='\u{f8ff}').contains(&letter))
                .trim();
            node.role() != Role::Label
                && (plain == label
                    || plain.strip_prefix(label).is_some_and(|key| {
                        key.starts_with(" Ctrl")
                            || (key.starts_with(' ')
                                && key.chars().count() == 2
                                && !key.ends_with(|last: char| last.is_ascii_digit()))
                    }))
        };
        let at = self
            .0
            .query_all_by(fits)
            .last()
            .unwrap_or_else(|| panic!("no {label:?} among {:?}", self.texts()))
            .rect()
            .center();
        self.click_at(at);
        // Long enough for a fold to open.
        self.0.run_steps(12);
        self.wait();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.wait();
    }

    pub fn undo(&mut self) {
        self.press(Modifiers::COMMAND, Key::Z);
    }

    /// Replaces the text that has the focus.
    pub fn type_text(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.into()));
        self.wait();
    }

    pub fn focus_field(&mut self, name: &str) {
        let first = self.0.get_all_by_role_and_label(Role::TextInput, name).next().unwrap();
        self.click_at(first.rect().center());
    }

    /// Types a value into a field and presses Enter.
    pub fn fill(&mut self, name: &str, text: &str) {
        self.focus_field(name);
        self.type_text(text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn texts(&self) -> Vec<String> {
        let text = |node: egui_kittest::Node| node.accesskit_node().label().or(node.value());
        self.0.query_all_by(|node| node.role() != Role::TextRun).filter_map(text).collect()
    }

    /// The first text on the screen that holds these words.
    #[track_caller]
    pub fn read(&self, words: &str) -> String {
        let texts = self.texts();
        let Some(text) = texts.iter().find(|text| text.contains(words)) else {
            panic!("no {words:?} among {texts:?}")
        };
        text.clone()
    }

    /// The value beside a name in a list of facts.
    pub fn fact(&self, name: &str) -> String {
        self.texts().into_iter().skip_while(|text| text != name).nth(1).unwrap()
    }

    /// What a click on this button puts on the clipboard.
    pub fn copy_with(&mut self, label: &str) -> String {
        self.0.get_all_by_label_contains(label).last().unwrap().click_accesskit();
        self.copied()
    }

    /// What the next frame puts on the clipboard.
    pub fn copied(&mut self) -> String {
        self.0.step();
        let copied = |command: &egui::OutputCommand| {
            if let egui::OutputCommand::CopyText(text) = command {
                Some(text.clone())
            } else {
                None
            }
        };
        self.0.output().platform_output.commands.iter().find_map(copied).unwrap()
    }
}

/// The numbers in a text such as "(1, -0.5)".
pub fn numbers(text: &str) -> Vec<f64> {
    text.split(|letter: char| " ,()→°".contains(letter))
        .filter_map(|word| word.trim_end_matches('.').parse().ok())
        .collect()
}

/// A file of the samples, which live in `POLYPATCH_SAMPLES` or else in `../shared/samples`.
pub fn sample(name: &str) -> PathBuf {
    let beside = || std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/samples");
    std::env::var_os("POLYPATCH_SAMPLES").map_or_else(beside, PathBuf::from).join(name)
}
