//! The menu bar, with the tool buttons beside it.

use egui::{Button, MenuBar, ThemePreference, Ui};
use egui_phosphor::regular as icon;

use super::commands::{Command, Starter, Viewpoint};
use super::workspace::{Nets, Workspace};
use crate::document::{examples, starters};
use crate::{Basis, Form, Polygon, limits};

/// The mouse, as the Help menu lists it.
const GESTURES: [(&str, &str); 9] = [
    ("Drag a point", "Move the selection"),
    ("X, Y, Z or N while dragging", "Lock to an axis or the normal"),
    ("Shift or Esc while dragging", "Move finely, or cancel"),
    ("Click, Shift-click", "Select, add; again for a point beneath"),
    ("Shift-drag on empty space", "Box-select"),
    ("Arrow keys", "Nudge the selection"),
    ("Drag on empty space, right-drag", "Orbit"),
    ("Middle-drag, Shift-right-drag, Ctrl-drag", "Pan"),
    ("Wheel or pinch", "Zoom at the cursor"),
];

/// Buttons that each ask for a command.
pub struct Menu<'a> {
    /// What decides whether a command can be run.
    pub workspace: &'a mut Workspace,
    /// Where the chosen command goes.
    pub wanted: &'a mut Option<Command>,
}

/// Shows the bar.
pub fn show(ui: &mut Ui, workspace: &mut Workspace, wanted: &mut Option<Command>) {
    let mut menu = Menu { workspace, wanted };
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        ui.menu_button("File", |ui| menu.file(ui));
        ui.menu_button("Edit", |ui| menu.edit(ui));
        ui.menu_button("View", |ui| menu.view(ui));
        ui.menu_button("Help", help);
        ui.separator();
        ui.menu_button(format!("{} New", icon::PLUS), |ui| menu.starters(ui))
            .response
            .on_hover_text("Add a patch or a curve to the scene");
        let [undo, redo] = menu.history_labels();
        menu.button(ui, Button::new(icon::ARROW_U_UP_LEFT), &undo, Command::Undo);
        menu.button(ui, Button::new(icon::ARROW_U_UP_RIGHT), &redo, Command::Redo);
        ui.separator();
        ui.weak("Net");
        menu.nets(ui);
        ui.separator();
        menu.button(ui, Button::new(icon::CORNERS_OUT), "Frame everything", Command::FrameAll);
        ui.toggle_value(
            &mut menu.workspace.keep_regular,
            format!("{} Keep regular", icon::SHIELD_CHECK),
        )
        .on_hover_text(Workspace::KEEP_REGULAR);
    });
}

impl Menu<'_> {
    /// A button for a command, disabled with the reason if the command cannot be run.
    pub fn button(&mut self, ui: &mut Ui, button: Button, tip: &str, command: Command) {
        let obstacle = command.obstacle(self.workspace);
        let response = ui.add_enabled(obstacle.is_none(), button);
        if response
            .on_hover_text(tip)
            .on_disabled_hover_text(obstacle.unwrap_or_default())
            .clicked()
        {
            *self.wanted = Some(command);
        }
    }

    fn item(&mut self, ui: &mut Ui, label: &str, tip: &str, command: Command) {
        let key = command.shortcut().map(|key| ui.format_shortcut(&key)).unwrap_or_default();
        self.button(ui, Button::new(label).shortcut_text(key), tip, command);
    }

    fn history_labels(&self) -> [String; 2] {
        let document = &self.workspace.document;
        [("Undo", document.undo_label()), ("Redo", document.redo_label())]
            .map(|(verb, step)| step.map_or(verb.into(), |step| format!("{verb} {step}")))
    }

    fn file(&mut self, ui: &mut Ui) {
        self.item(ui, "New scene", "Start an empty scene", Command::New);
        self.item(
            ui,
            "Open…",
            "Open a scene, or a file of patches or a mesh; dropping one on the window does the same",
            Command::Open,
        );
        ui.menu_button("Examples", |ui| {
            examples::ALL.iter().for_each(|example| {
                self.item(ui, example.name, example.about, Command::Example(example.name))
            });
        });
        self.item(ui, "Import…", "Add a file's objects to this scene", Command::Import);
        ui.separator();
        self.item(ui, "Save", "Save the scene as a .polypatch file", Command::Save);
        self.item(ui, "Save as…", "Save the scene under another name", Command::SaveAs);
        self.item(
            ui,
            "Export…",
            "Write a mesh, CAD faces, another format of nets, or a picture",
            Command::Export,
        );
        ui.separator();
        self.item(ui, "Quit", "Close the window", Command::Quit);
    }

    fn edit(&mut self, ui: &mut Ui) {
        let [undo, redo] = self.history_labels();
        self.item(ui, &undo, "Take back the last step", Command::Undo);
        self.item(ui, &redo, "Do the undone step again", Command::Redo);
        ui.separator();
        self.item(
            ui,
            "Select all points",
            "Select every point of the active object",
            Command::SelectAll,
        );
        self.item(ui, "Select none", "Clear the selection", Command::SelectNone);
        ui.separator();
        self.item(
            ui,
            "Copy net as table",
            "Copy the active object's points and weights as CSV",
            Command::CopyTable,
        );
        self.item(
            ui,
            "Paste table into net",
            "Fill the active net from rows of x, y, z and perhaps a weight",
            Command::PasteTable(None),
        );
        ui.separator();
        self.item(ui, "Delete object", "Remove the active object from the scene", Command::Delete);
    }

    fn view(&mut self, ui: &mut Ui) {
        use Viewpoint::{Back, Bottom, Front, Left, Oblique, Right, Top};
        self.item(
            ui,
            "Frame selection",
            "Fit the view to the selected points, or else the active object",
            Command::Frame,
        );
        self.item(ui, "Frame everything", "Fit the view to the scene", Command::FrameAll);
        ui.separator();
        for viewpoint in [Oblique, Front, Back, Right, Left, Top, Bottom] {
            self.item(
                ui,
                &format!("{viewpoint:?}"),
                "Look from this side",
                Command::Look(viewpoint),
            );
        }
        ui.separator();
        let other = if self.workspace.camera.orthographic { "Perspective" } else { "Orthographic" };
        self.item(
            ui,
            other,
            "Switch between a perspective and an orthographic view",
            Command::ToggleProjection,
        );
        ui.checkbox(&mut self.workspace.grid, "Grid")
            .on_hover_text("Show the ground plane and its axes");
        ui.separator();
        let mut theme = ui.options(|options| options.theme_preference);
        for (choice, label) in [
            (ThemePreference::System, "System theme"),
            (ThemePreference::Dark, "Dark"),
            (ThemePreference::Light, "Light"),
        ] {
            if ui
                .radio_value(&mut theme, choice, label)
                .on_hover_text("The colours of the window")
                .clicked()
            {
                ui.set_theme(theme);
            }
        }
    }

    fn nets(&mut self, ui: &mut Ui) {
        for (nets, label, tip) in [
            (
                Nets::Active,
                "active",
                "Show the active object's control net; click a surface to make it active",
            ),
            (Nets::All, "all", "Show every control net, to select across objects"),
            (Nets::None, "none", "Show the surfaces alone"),
        ] {
            ui.selectable_value(&mut self.workspace.nets, nets, label).on_hover_text(tip);
        }
    }

    fn starters(&mut self, ui: &mut Ui) {
        ui.menu_button("S-patch", |ui| {
            for domain in (3..=limits::SIDES).flat_map(Polygon::regular) {
                let (label, depth) =
                    (format!("{} sides", domain.sides()), if domain.sides() > 6 { 2 } else { 3 });
                self.dome(ui, &label, Form::SPatch { depth, domain });
            }
        });
        // The Ball bases differ from each other only from degree 4.
        let degree = |basis| if matches!(basis, Basis::WangBall | Basis::SaidBall) { 4 } else { 3 };
        ui.menu_button("Triangle", |ui| {
            Basis::ALL.into_iter().for_each(|basis| {
                self.dome(ui, basis.name(), starters::triangle(basis, degree(basis)))
            });
            self.item(
                ui,
                "Function",
                "The graph of a function: its points move only in z",
                Command::Add(Starter::Function),
            );
        });
        let unshaped = Basis::ALL.into_iter().filter(|basis| basis.lambda().is_none());
        ui.menu_button("Quad", |ui| {
            unshaped.clone().for_each(|basis| {
                self.dome(ui, basis.name(), Form::Quad { basis, degree: [degree(basis); 2] })
            });
        });
        ui.menu_button("Curve", |ui| {
            unshaped.for_each(|basis| {
                self.dome(ui, basis.name(), Form::Curve { basis, degree: degree(basis) })
            });
            self.item(
                ui,
                "CONSURF",
                "A rational Ball cubic with one fullness parameter",
                Command::Add(Starter::Consurf),
            );
        });
    }

    fn dome(&mut self, ui: &mut Ui, label: &str, form: Form) {
        self.item(
            ui,
            label,
            &format!("Add {}", form.with_article()),
            Command::Add(Starter::Dome(form)),
        );
    }
}

fn help(ui: &mut Ui) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    egui::Grid::new("gestures").show(ui, |ui| {
        for (gesture, effect) in GESTURES {
            ui.label(gesture);
            ui.weak(effect);
            ui.end_row();
        }
    });
    ui.separator();
    ui.weak(concat!("polypatch ", env!("CARGO_PKG_VERSION"), ", under the MIT licence"));
}
