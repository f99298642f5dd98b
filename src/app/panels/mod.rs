//! The panels on the right. Each works live on the active object, and may draw in the viewport.

mod basis_plot;
mod check;
mod compare;
mod convert;
mod degree;
mod joins;
mod preview;
mod probe;
mod region;
mod sculpt;
mod shape;
mod solid;
mod split;

use egui::{Button, Ui};

use super::commands::Command;
use super::viewport::{Overlay, Pointer};
use super::widgets;
use super::workspace::Workspace;
use crate::Object;
pub use check::{ConvexityView, CubicView, NormalSurface};
use preview::Preview;
pub use shape::lambda;
pub use solid::SolidView;

/// The name of a panel.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum, serde::Serialize, serde::Deserialize,
)]
pub enum Panel {
    /// Points, weights, shape parameters and the domain
    #[default]
    Shape,
    /// Selecting, typed transforms, symmetry and fairing
    Sculpt,
    /// Shared sides and open edges: measure, extend, match and fill
    Joins,
    /// Regularity, curvature, convexity and curve shape
    Check,
    /// The same surface in another family or basis
    Convert,
    /// Elevation and reduction
    Degree,
    /// Subdivision, sub-triangles and curves on the surface
    Split,
    /// The distance between any two sets of objects
    Compare,
}

/// What every panel does.
trait Tab {
    /// Its controls and results, for the active object at this index.
    fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object);

    /// What it draws in the viewport. This runs after the frame's drag has moved the points, so it is
    /// also where a panel asks for its results.
    fn overlay(&mut self, workspace: &mut Workspace, object: &Object, pointer: &Pointer)
    -> Overlay;
}

/// All panels, one of which is showing.
pub struct Panels {
    /// In the order of [`Panel`].
    tabs: [Box<dyn Tab>; 8],
    /// Whether work was pending in the last frame, whose results the panel may not have shown yet.
    was_pending: bool,
    /// Which of the opened documents the panels' settings are for.
    document: u64,
}

impl Default for Panels {
    fn default() -> Self {
        let tabs: [Box<dyn Tab>; 8] = [
            Box::<shape::Shape>::default(),
            Box::<sculpt::Sculpt>::default(),
            Box::<joins::JoinsPanel>::default(),
            Box::<check::Check>::default(),
            Box::<Preview<convert::Convert>>::default(),
            Box::<Preview<degree::Degree>>::default(),
            Box::<Preview<split::Split>>::default(),
            Box::<compare::Compare>::default(),
        ];
        Self { tabs, was_pending: false, document: 0 }
    }
}

impl Panels {
    /// Shows the tabs and the chosen panel.
    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        use clap::ValueEnum;
        if self.document != workspace.opened {
            *self = Self { document: workspace.opened, ..Self::default() };
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
            let size = egui::vec2((ui.available_width() - 6.0) / 4.0, 24.0);
            for row in Panel::value_variants().chunks(4) {
                ui.horizontal(|ui| {
                    for &panel in row {
                        let (label, tip) = Command::Show(panel).describe(workspace);
                        if ui
                            .add_sized(size, Button::selectable(workspace.panel == panel, label))
                            .on_hover_text(tip)
                            .clicked()
                        {
                            workspace.panel = panel;
                        }
                    }
                });
            }
        });
        ui.separator();
        let Some((index, object)) =
            workspace.state().active_object().map(|(index, object)| (index, object.clone()))
        else {
            return widgets::note(
                ui,
                "There is no object yet. Add one from the New menu, or pick an example.",
            );
        };
        let tab = tab_for(workspace.panel, &object);
        widgets::scrolled(ui, tab as usize, |ui| {
            if tab != workspace.panel {
                widgets::note(
                    ui,
                    "That panel is for curves and surfaces. This is what a tetrahedron offers.",
                );
            }
            self.tabs[tab as usize].show(ui, workspace, index, &object);
        });
    }

    /// What the chosen panel draws in the viewport.
    pub fn overlay(&mut self, workspace: &mut Workspace, pointer: &Pointer) -> Overlay {
        let Some((_, object)) = workspace.state().active_object() else {
            return Overlay::default();
        };
        let object = object.clone();
        let overlay = self.tabs[tab_for(workspace.panel, &object) as usize]
            .overlay(workspace, &object, pointer);
        // The panel was drawn before this, so it needs one more frame to show what has just come in.
        let pending = workspace.jobs.are_pending();
        if std::mem::replace(&mut self.was_pending, pending) && !pending {
            workspace.context.request_repaint();
        }
        overlay
    }
}

/// The panel that is shown for the one that is chosen.
fn tab_for(panel: Panel, object: &Object) -> Panel {
    let needs_a_surface =
        matches!(panel, Panel::Check | Panel::Convert | Panel::Degree | Panel::Split);
    if needs_a_surface && object.patch.form().is_solid() { Panel::Shape } else { panel }
}
