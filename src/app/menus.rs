//! The menu bar, with the tool buttons beside it.

use clap::ValueEnum;
use egui::{Button, MenuBar, Response, ThemePreference, Ui, WidgetInfo, WidgetType};
use egui_phosphor::regular as icon;

use super::commands::{Action, Command, Starter, Switch, Viewpoint};
use super::lessons;
use super::tools::STRIP;
use super::workspace::{Nets, Workspace};
use crate::document::{Select, starters};
use crate::examples;
use crate::render::Shading;
use crate::{Basis, Form, Polygon, limits};

/// In a bar narrower than this, the switches lose their words.
const ROOMY: f32 = 1120.0;

/// The ways to select.
pub const SELECTIONS: [Select; 7] = [
    Select::All,
    Select::None,
    Select::Side,
    Select::Ring,
    Select::Interior,
    Select::Grow,
    Select::Invert,
];

/// A line of a menu.
#[derive(Clone)]
pub enum Entry {
    Item(Command),
    Submenu(&'static str, Vec<Entry>),
    Separator,
}

/// Buttons that each ask for a command.
pub struct Menu<'a> {
    /// What decides whether a command can be run.
    pub workspace: &'a mut Workspace,
}

fn items(commands: impl IntoIterator<Item = Command>) -> Vec<Entry> {
    commands.into_iter().map(Entry::Item).collect()
}

fn groups<const N: usize>(groups: [Vec<Entry>; N]) -> Vec<Entry> {
    groups.join(&Entry::Separator)
}

fn submenu(title: &'static str, commands: impl IntoIterator<Item = Command>) -> Vec<Entry> {
    vec![Entry::Submenu(title, items(commands))]
}

/// The menus, each with its title.
pub fn all(workspace: &Workspace) -> [(&'static str, Vec<Entry>); 6] {
    use Command::{Do, Toggle};
    use Viewpoint::{Back, Bottom, Front, Left, Oblique, Right, Top};
    let examples =
        submenu("Examples", examples::ALL.iter().map(|example| Command::Example(example.name)));
    let recent =
        submenu("Open recent", workspace.preferences.recent.iter().cloned().map(Command::Recent));
    let file = groups([
        [items([Command::New, Command::Open]), recent, examples, items([Command::Import])].concat(),
        items([Command::Save, Command::SaveAs, Command::Export]),
        items([Command::Quit]),
    ]);
    let edit = groups([
        items([Command::Undo, Command::Redo]),
        items([Command::Copy, Command::CopyTable, Command::Paste(None)]),
        [
            submenu("Select", SELECTIONS.map(Command::Select)),
            submenu("Tool", STRIP[0].iter().map(|(_, command)| command.clone())),
        ]
        .concat(),
        items(
            [Switch::SnapToGrid, Switch::SnapToPoints, Switch::KeepRegular, Switch::KeepSmooth]
                .map(Toggle),
        ),
    ]);
    let view = groups([
        items([Command::Frame, Command::FrameAll]),
        items([Oblique, Front, Back, Right, Left, Top, Bottom].map(Command::Look)),
        [
            vec![Entry::Submenu("Shading", shadings())],
            items(
                [Switch::Orthographic, Switch::Grid, Switch::Labels, Switch::Presentation]
                    .map(Toggle),
            ),
        ]
        .concat(),
    ]);
    let mirrors =
        [0, 1, 2].map(Action::Mirror).into_iter().chain([0, 1, 2].map(Action::MirroredCopy));
    let patch = groups([
        [
            items([Do(Action::Duplicate)]),
            submenu("Mirror", mirrors.map(Do)),
            items([Do(Action::Flip), Command::Rename]),
        ]
        .concat(),
        items([Action::Fair, Action::Flatten, Action::ResetWeights, Action::Detach].map(Do)),
        items([Switch::Hidden, Switch::Locked, Switch::Linked].map(Toggle)),
        items([Do(Action::Delete)]),
    ]);
    let learn = groups([
        items((0..lessons::TOPICS.len()).map(Some).map(Command::Learn)),
        items([Command::Learn(None)]),
    ]);
    [
        ("File", file),
        ("Edit", edit),
        ("View", view),
        ("Patch", patch),
        ("Learn", learn),
        ("Help", items([Command::Search, Command::Shortcuts])),
    ]
}

fn shadings() -> Vec<Entry> {
    groups([
        items(Shading::value_variants().iter().copied().map(Command::Shade)),
        items([Command::Toggle(Switch::Combs)]),
    ])
}

/// The New menu.
pub fn starters() -> Vec<Entry> {
    let dome = |form| Command::Add(Starter::Dome(form));
    // The Ball bases differ from each other only from degree 4.
    let degree = |basis| if matches!(basis, Basis::WangBall | Basis::SaidBall) { 4 } else { 3 };
    let unshaped = || Basis::ALL.into_iter().filter(|basis| basis.lambda().is_none());
    let s_patch = |domain: Polygon| {
        dome(Form::SPatch { depth: if domain.sides() > 6 { 2 } else { 3 }, domain })
    };
    let triangles = Basis::ALL.map(|basis| dome(starters::triangle(basis, degree(basis))));
    let quads = unshaped().map(|basis| dome(Form::Quad { basis, degree: [degree(basis); 2] }));
    let curves = unshaped().map(|basis| dome(Form::Curve { basis, degree: degree(basis) }));
    [
        submenu("S-patch", (3..=limits::SIDES).flat_map(Polygon::regular).map(s_patch)),
        submenu("Triangle", triangles.into_iter().chain([Command::Add(Starter::Function)])),
        submenu("Quad", quads.chain([Command::Add(Starter::Fillet)])),
        submenu("Curve", curves.chain([Command::Add(Starter::Consurf)])),
        items([dome(Form::Tetrahedron { degree: 3 })]),
    ]
    .concat()
}

/// Shows the bar.
pub fn show(ui: &mut Ui, workspace: &mut Workspace) {
    let (roomy, mut menu) = (ui.available_width() > ROOMY, Menu { workspace });
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        for (title, entries) in all(menu.workspace) {
            ui.menu_button(title, |ui| {
                menu.list(ui, &entries);
                if title == "View" {
                    themes(ui);
                }
            });
        }
        ui.separator();
        let new = ui.menu_button(format!("{} New", icon::PLUS), |ui| menu.list(ui, &starters()));
        new.response.on_hover_text("Add a patch or a curve to the scene");
        menu.icon(ui, Button::new(icon::ARROW_U_UP_LEFT), Command::Undo);
        menu.icon(ui, Button::new(icon::ARROW_U_UP_RIGHT), Command::Redo);
        ui.separator();
        let shading = format!("{} {:?} shading", icon::SPHERE, menu.workspace.look.shading);
        ui.menu_button(shading, |ui| menu.list(ui, &shadings()))
            .response
            .on_hover_text("How surfaces are drawn, to inspect them");
        ui.separator();
        ui.weak("Net");
        menu.nets(ui);
        ui.separator();
        for (sign, switch) in
            [(icon::SHIELD_CHECK, Switch::KeepRegular), (icon::WAVE_SINE, Switch::KeepSmooth)]
        {
            let command = Command::Toggle(switch);
            let text = if roomy {
                format!("{sign} {}", command.describe(menu.workspace).0)
            } else {
                sign.into()
            };
            menu.icon(ui, Button::new(text), command);
        }
    });
}

impl Menu<'_> {
    /// A button with the command's own label.
    pub fn button(&mut self, ui: &mut Ui, command: Command) {
        let (label, tip) = command.describe(self.workspace);
        self.add(ui, Button::new(label), &tip, command);
    }

    /// A button that shows a sign, and keeps the command's label and key for its tooltip.
    pub fn icon(&mut self, ui: &mut Ui, button: Button, command: Command) {
        let ((label, tip), on) = (command.describe(self.workspace), command.is_on(self.workspace));
        let key = command.shortcuts(ui).map(|keys| format!(" ({keys})")).unwrap_or_default();
        let button = if on == Some(true) { button.frame_when_inactive(true) } else { button };
        let response = self.add(ui, button, &format!("{label}{key}\n{tip}"), command);
        response.widget_info(|| {
            WidgetInfo::selected(WidgetType::Button, response.enabled(), on == Some(true), &label)
        });
    }

    /// Adds a button, disabled with the reason if its command cannot be run.
    fn add(&mut self, ui: &mut Ui, button: Button, tip: &str, command: Command) -> Response {
        let obstacle = command.obstacle(self.workspace);
        let response = ui.add_enabled(
            obstacle.is_none(),
            button.selected(command.is_on(self.workspace) == Some(true)),
        );
        let response =
            response.on_hover_text(tip).on_disabled_hover_text(obstacle.unwrap_or_default());
        if response.clicked() {
            self.workspace.wanted = Some(command);
        }
        response
    }

    fn list(&mut self, ui: &mut Ui, entries: &[Entry]) {
        for entry in entries {
            match entry {
                Entry::Item(command) => {
                    let (label, tip) = command.describe(self.workspace);
                    let key = command.shortcuts(ui).unwrap_or_default();
                    self.add(ui, Button::new(label).shortcut_text(key), &tip, command.clone());
                }
                Entry::Submenu(_, entries) if entries.is_empty() => {}
                Entry::Submenu(title, entries) => {
                    ui.menu_button(*title, |ui| {
                        egui::ScrollArea::vertical().show(ui, |ui| self.list(ui, entries))
                    });
                }
                Entry::Separator => drop(ui.separator()),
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
}

fn themes(ui: &mut Ui) {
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
