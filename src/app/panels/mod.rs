//! The panels on the right. Each works live on the active object, and may draw in the viewport.

mod basis_plot;
mod check;
mod compare;
mod convert;
mod degree;
mod preview;
mod probe;
mod region;
mod shape;
mod split;

use egui::scroll_area::ScrollSource;
use egui::{Button, ScrollArea, Ui};

use super::viewport::{Overlay, Pointer};
use super::widgets;
use super::workspace::Workspace;
use crate::Object;
use preview::Preview;

/// The name of a panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum Panel {
    /// Points, weights, shape parameters and the domain
    #[default]
    Shape,
    /// The same surface in another family or basis
    Convert,
    /// Elevation and reduction
    Degree,
    /// Subdivision, sub-triangles and curves on the surface
    Split,
    /// The distance between any two sets of objects
    Compare,
    /// Regularity, curvature, convexity and curve shape
    Check,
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
    showing: Panel,
    /// In the order of [`Panel`].
    tabs: [Box<dyn Tab>; 6],
    /// Whether work was pending in the last frame, whose results the panel may not have shown yet.
    was_pending: bool,
    /// Which of the opened documents the panels' settings are for.
    document: u64,
}

impl Panels {
    /// The panels, starting on this one.
    pub fn new(showing: Panel) -> Self {
        let tabs: [Box<dyn Tab>; 6] = [
            Box::<shape::Shape>::default(),
            Box::<Preview<convert::Convert>>::default(),
            Box::<Preview<degree::Degree>>::default(),
            Box::<Preview<split::Split>>::default(),
            Box::<compare::Compare>::default(),
            Box::<check::Check>::default(),
        ];
        Self { showing, tabs, was_pending: false, document: 0 }
    }

    /// Shows the tabs and the chosen panel.
    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        use clap::ValueEnum;
        if self.document != workspace.opened {
            *self = Self { document: workspace.opened, ..Self::new(self.showing) };
        }
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding) =
                (0.0, egui::vec2(8.0, 5.0));
            for &panel in Panel::value_variants() {
                let about =
                    panel.to_possible_value().and_then(|value| Some(value.get_help()?.to_string()));
                let tab = ui.add(Button::selectable(self.showing == panel, format!("{panel:?}")));
                if tab.on_hover_text(about.unwrap_or_default()).clicked() {
                    self.showing = panel;
                }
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
        // A drag that misses a handle should not scroll it away.
        let source = ScrollSource { drag: false, ..ScrollSource::ALL };
        ScrollArea::vertical()
            .id_salt(self.showing as usize)
            .scroll_source(source)
            .auto_shrink(false)
            .show(ui, |ui| {
                self.tabs[self.showing as usize].show(ui, workspace, index, &object);
            });
    }

    /// What the chosen panel draws in the viewport.
    pub fn overlay(&mut self, workspace: &mut Workspace, pointer: &Pointer) -> Overlay {
        let Some((_, object)) = workspace.state().active_object() else {
            return Overlay::default();
        };
        let object = object.clone();
        let overlay = self.tabs[self.showing as usize].overlay(workspace, &object, pointer);
        // The panel was drawn before this, so it needs one more frame to show what has just come in.
        let pending = workspace.jobs.are_pending();
        if std::mem::replace(&mut self.was_pending, pending) && !pending {
            workspace.context.request_repaint();
        }
        overlay
    }
}
