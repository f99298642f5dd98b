//! Filling a hole: the live preview, and the controls of a fill that follows its neighbours.

use std::sync::Arc;

use egui::{Button, Ui};
use egui_phosphor::regular as icon;

use crate::analysis::joins::{Filled, Loop, SideRef};
use crate::analysis::regularity::Budget;
use crate::app::commands::{Action, Command};
use crate::app::jobs::Job;
use crate::app::menus::Menu;
use crate::app::theme::{color32, object_color};
use crate::app::widgets::{self, Range};
use crate::app::workspace::Workspace;
use crate::ops::build::{FULLNESS, HOLE_SIDES};
use crate::render::{Look, Picture, Shell};
use crate::{Object, Regularity, words};

const VERTICES: usize = 2_000;

/// The hole's first side, the digest of the scene, the fullness and the look.
type Key = (SideRef, u64, f64, Look);

pub struct FillPreview {
    fullness: f64,
    /// The first side of a loop that is to be filled although it does not look like a hole.
    anyway: Option<SideRef>,
    job: Job<Key, (Filled, Arc<Shell>)>,
    verdict: Job<u64, Regularity>,
}

impl Default for FillPreview {
    fn default() -> Self {
        Self { fullness: 1.0, anyway: None, job: Job::default(), verdict: Job::default() }
    }
}

impl FillPreview {
    /// The first side of a loop, if the loop is to be previewed.
    fn name(&self, hole: &Loop) -> Option<SideRef> {
        hole.sides()
            .next()
            .filter(|&first| hole.is_fillable() && (hole.is_hole() || self.anyway == Some(first)))
    }

    /// Shows the fill of the picked edge's loop, and tells whether it was added to the scene.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        hole: Option<&Loop>,
        current: bool,
    ) -> bool {
        widgets::section(ui, "Fill");
        let Some(name) = hole.and_then(|hole| self.name(hole)) else {
            self.decline(ui, hole);
            return false;
        };
        let (palette, current) = (workspace.palette(), current && self.job.is_current());
        let latest = self.job.latest().filter(|(key, _)| key.0 == name).map(|(_, result)| result);
        match latest {
            Some(Ok((filled, _))) if filled.is_smooth() => {
                widgets::headline(ui, (icon::CHECK_CIRCLE, palette.good), filled.summary(), current)
            }
            Some(Ok((filled, _))) => widgets::headline(
                ui,
                (icon::APPROXIMATE_EQUALS, palette.doubtful),
                filled.summary(),
                current,
            ),
            Some(Err(error)) => {
                widgets::headline(ui, (icon::X_CIRCLE, palette.bad), error, current)
            }
            None => widgets::waiting(ui),
        }
        let (fullness, ready) = (
            self.fullness,
            latest.and_then(|result| result.as_ref().ok()).map(|(filled, _)| &filled.patch),
        );
        self.fullness = slider(ui, "preview", fullness).unwrap_or(fullness);
        let row = ui.horizontal(|ui| {
            let button = ui.add_enabled(
                ready.is_some(),
                Button::new(format!("{} Fill the hole", icon::CHECK)).selected(true),
            );
            match self
                .verdict
                .value_if(|&revision| ready.is_some_and(|patch| patch.revision() == revision))
            {
                Some(result) => {
                    let (sign, color) = palette.verdict(result.verdict);
                    ui.add(
                        egui::Label::new(
                            egui::RichText::new(format!("{sign} {}", result.summary()))
                                .color(color32(color)),
                        )
                        .truncate(),
                    );
                }
                None => drop(ui.weak("checking…")),
            }
            button
                .on_hover_text("Add it to the scene, where it follows its neighbours")
                .on_disabled_hover_text("There is no fill to add")
                .clicked()
        });
        let Some(patch) = ready.filter(|_| row.inner && current) else { return false };
        workspace.change("fill", |state| state.append(vec![Object::fill(patch.clone(), fullness)]));
        true
    }

    /// Says why a loop has no preview.
    fn decline(&mut self, ui: &mut Ui, hole: Option<&Loop>) {
        let Some(hole) = hole else {
            return widgets::note(ui, "This edge is on no closed loop of open edges.");
        };
        if !hole.is_fillable() {
            let (edges, fewest, most) =
                (words::counted(hole.0.len(), "edge"), HOLE_SIDES.start(), HOLE_SIDES.end());
            return widgets::note(
                ui,
                format!("Its loop has {edges}, and a fill takes {fewest} to {most}."),
            );
        }
        widgets::note(ui, "Its loop runs round the outside of the surface, not round a hole.");
        if ui
            .button("Preview a fill anyway")
            .on_hover_text("It will have to turn back on itself")
            .clicked()
        {
            self.anyway = hole.sides().next();
        }
    }

    /// Asks for the fill of a hole in the scene with this digest, and draws the latest.
    pub fn draw(
        &mut self,
        workspace: &Workspace,
        hole: Option<&Loop>,
        digest: u64,
        picture: &mut Picture,
    ) {
        let Some((hole, name)) = hole.and_then(|hole| Some((hole.clone(), self.name(hole)?)))
        else {
            return;
        };
        let (fullness, look) = (self.fullness, workspace.look.needs());
        self.job.want(&workspace.jobs, (name, digest, fullness, look), move |_| {
            let filled = hole.filled(fullness)?;
            let shell = Shell::of(&filled.patch, VERTICES, look);
            Ok((filled, shell))
        });
        let Some((filled, shell)) = self.job.value_if(|key| key.0 == name) else { return };
        let object = Object::fill(filled.patch.clone(), fullness);
        picture.shell(shell, object_color(&object), workspace.palette().ink, false);
        self.verdict.want(&workspace.jobs, object.patch.revision(), move |cancel| {
            Ok(Regularity::within(&object.patch, Budget::FULL, cancel))
        });
    }
}

fn slider(ui: &mut Ui, owner: impl std::hash::Hash, fullness: f64) -> Option<f64> {
    let range = Range::linear([*FULLNESS.start(), *FULLNESS.end()], Some(1.0));
    let moved = widgets::slider(
        ui,
        owner,
        "fullness",
        fullness,
        range,
        "Swells the middle, and leaves the joins as they are. The mark is the fairest",
    );
    moved.filter(|moved| moved.is_finite()).map(|moved| moved.clamp(range.ends[0], range.ends[1]))
}

/// The controls of a fill that follows its neighbours; nothing for another object.
pub fn controls(ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
    let Some(fullness) = object.fullness else { return };
    widgets::section(ui, "This fill follows its neighbours");
    let moved = ui.add_enabled_ui(!object.locked, |ui| slider(ui, object.key, fullness)).inner;
    moved.into_iter().for_each(|fullness| workspace.set_fullness(index, fullness));
    Menu { workspace }.button(ui, Command::Do(Action::Detach));
}
