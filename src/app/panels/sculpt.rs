//! The Sculpt panel: what is selected and how softly, typed transforms, symmetry, and tidying a net.

use egui::Ui;
use nalgebra::Matrix3;

use super::Tab;
use crate::app::commands::{Action, Command, Switch};
use crate::app::menus::{Menu, SELECTIONS};
use crate::app::theme::color32;
use crate::app::viewport::{Overlay, Pointer, about, turn};
use crate::app::widgets::{self, Range};
use crate::app::workspace::Workspace;
use crate::document::edit::{Edits, Symmetry, symmetry};
use crate::patch::Vector;
use crate::{Object, words};

#[derive(Default)]
pub struct Sculpt {
    about_origin: bool,
}

impl Tab for Sculpt {
    fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        let selected = workspace.state().selection.len();
        widgets::section(ui, "Select");
        buttons(ui, workspace, SELECTIONS.map(Command::Select));
        let tip = "How far around the selection points follow it, over the size of the object. At 0 none do";
        let moved = widgets::slider(
            ui,
            "sculpt",
            "soft",
            workspace.tools.softness,
            Range::linear([0.0, 1.0], None),
            tip,
        );
        workspace.tools.softness =
            moved.filter(|reach| (0.0..=10.0).contains(reach)).unwrap_or(workspace.tools.softness);

        let what = if selected == 0 {
            "the whole object".into()
        } else {
            words::counted(selected, "point")
        };
        widgets::section(ui, &format!("Transform {what}"));
        self.transform(ui, workspace);

        widgets::section(ui, "Symmetry");
        symmetry(ui, workspace, index, object);

        widgets::section(ui, "Net");
        buttons(
            ui,
            workspace,
            [Action::Fair, Action::Flatten, Action::ResetWeights].map(Command::Do),
        );
        widgets::section(ui, "Object");
        buttons(ui, workspace, [Action::Duplicate, Action::Flip, Action::Delete].map(Command::Do));
        buttons(ui, workspace, [0, 1, 2].map(|axis| Command::Do(Action::Mirror(axis))));
        buttons(
            ui,
            workspace,
            [Switch::Hidden, Switch::Locked, Switch::Linked].map(Command::Toggle),
        );
    }

    fn overlay(&mut self, _: &mut Workspace, _: &Object, _: &Pointer) -> Overlay {
        Overlay::default()
    }
}

impl Sculpt {
    /// Each typed value acts at once, and its field returns to the value that does nothing.
    fn transform(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let row = |ui: &mut Ui, name: &str, axes: &[&str], neutral: f64| {
            let typed = ui.horizontal(|ui| {
                widgets::caption(ui, name);
                widgets::coordinates(ui, name, axes, &[neutral; 4][..axes.len()])
            });
            typed.inner
        };
        let moved = row(ui, "move", &["x", "y", "z"], 0.0);
        let turned = row(ui, "rotate", &["x°", "y°", "z°"], 0.0)
            .map(|(axis, degrees)| ("rotate", turn(Vector::ith(axis, 1.0), degrees)));
        let scaled = row(ui, "scale", &["x", "y", "z", "all"], 1.0).map(|(axis, factor)| {
            (
                "scale",
                Matrix3::from_diagonal(&Vector::from_fn(|k, _| {
                    if axis == k || axis == 3 { factor } else { 1.0 }
                })),
            )
        });
        let centres = [
            (false, "its middle", "Rotate and scale about the middle of what is moved"),
            (true, "the origin", "Rotate and scale about (0, 0, 0)"),
        ];
        widgets::choice(ui, "about", &mut self.about_origin, &centres);
        if let Some((axis, distance)) = moved {
            workspace.carry("move", &workspace.grip(), |point| point + Vector::ith(axis, distance));
        } else if let Some((label, matrix)) = turned.or(scaled) {
            let grip = workspace.grip();
            workspace.carry(
                label,
                &grip,
                about(if self.about_origin { Vector::zeros() } else { grip.centre() }, matrix),
            );
        }
    }
}

fn buttons(ui: &mut Ui, workspace: &mut Workspace, commands: impl IntoIterator<Item = Command>) {
    ui.horizontal_wrapped(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 6.0);
        commands.into_iter().for_each(|command| Menu { workspace }.button(ui, command));
    });
}

fn symmetry(ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
    let mirror = "Repeat every edit on the other side of a mirror, across this axis";
    let folds = format!("{}-fold", object.patch.form().layout().corners().len());
    let options = [
        (Symmetry::Off, "none", "Edit each point on its own"),
        (Symmetry::Mirror(0), "x", mirror),
        (Symmetry::Mirror(1), "y", mirror),
        (Symmetry::Mirror(2), "z", mirror),
        (Symmetry::Turn, &folds, "Repeat every edit at each corner of the patch"),
    ];
    widgets::choice(ui, "keep", &mut workspace.rules.symmetry, &options);
    let wanted = workspace.rules.symmetry;
    if wanted == Symmetry::Off {
        return;
    }
    let scene = &workspace.state().scene;
    match symmetry::images(scene, index, wanted).first() {
        Some(image) if image.object == index => {
            widgets::note(ui, "Edits repeat across this object.")
        }
        Some(image) => widgets::note(
            ui,
            format!("Edits repeat on {}.", scene.objects[image.object].title(image.object)),
        ),
        None => {
            ui.colored_label(
                color32(workspace.palette().doubtful),
                "The object lacks this symmetry, so edits do not repeat.",
            );
            let button =
                ui.add_enabled(object.is_editable(), egui::Button::new("Make it symmetric"));
            if button
                .on_hover_text("Move each point to the mean of its images")
                .on_disabled_hover_text("Its points cannot be moved")
                .clicked()
            {
                let (before, even) = (scene.clone(), symmetry::symmetrised(&object.patch, wanted));
                workspace.reshape_from(
                    "symmetry",
                    &before,
                    even.map(|patch| Edits::from([(index, patch)])),
                    false,
                );
            }
        }
    }
}
