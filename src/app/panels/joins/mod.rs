//! The Joins panel: every shared side and open edge, and what can be built on the one that is picked.

mod fill;
mod plot;

use std::sync::Arc;

use egui::{Button, Ui};
use egui_phosphor::regular as icon;

use super::Tab;
use crate::analysis::joins::{Join, Joins, Loop, Quality, Rim, SideRef};
use crate::app::commands::{Command, Switch};
use crate::app::jobs::{Job, digest};
use crate::app::menus::Menu;
use crate::app::theme::{Palette, color32, faded};
use crate::app::viewport::{Overlay, Pointer};
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::document::edit;
use crate::ops::build::{self, Continuity};
use crate::patch::Vector;
use crate::render::{Rgba, Visibility};
use crate::{Object, words};
pub use fill::controls as fill_controls;

/// Segments for all drawn edges together, and the fewest and most for one.
const SEGMENTS: usize = 12_000;
const SEGMENTS_EACH: (usize, usize) = (3, 45);

/// A join, by its two sides, or an open edge.
#[derive(Clone, Copy, PartialEq)]
enum Pick {
    Join([SideRef; 2]),
    Open(SideRef),
}

/// The joins, with a line to draw for each of them and for each open edge.
struct Found {
    joins: Joins,
    lines: Vec<(Pick, Option<Quality>, Vec<Vector>)>,
}

#[derive(Default)]
pub struct JoinsPanel {
    /// Keyed on a digest of the visible objects.
    job: Job<u64, Arc<Found>>,
    picked: Option<Pick>,
    /// A digest of the objects' keys, which the indices in the pick go with.
    objects: u64,
    /// Set while the next click chooses what the picked edge is matched to.
    matching: Option<Continuity>,
    fill: fill::FillPreview,
}

impl Tab for JoinsPanel {
    fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        let Some(found) = self.job.value_if(|_| true).cloned() else { return widgets::waiting(ui) };
        let (palette, joins) = (workspace.palette(), &found.joins);
        let has_gap = joins.joins.iter().any(|join| join.quality() == Quality::Gap);
        let sign = if has_gap { (icon::WARNING, palette.bad) } else { (icon::LINK, palette.good) };
        widgets::headline(ui, sign, joins.summary(), self.job.is_current());
        ui.horizontal_wrapped(|ui| {
            for quality in [Some(Quality::Smooth), Some(Quality::Crease), Some(Quality::Gap), None]
            {
                widgets::key(
                    ui,
                    color32(color(quality, palette)),
                    quality.map_or("open, dashed", Quality::word),
                );
            }
        });
        ui.horizontal(|ui| {
            [Switch::KeepSmooth, Switch::Linked]
                .map(|switch| Menu { workspace }.button(ui, Command::Toggle(switch)))
        });
        let join = joins.joins.iter().find(|join| self.picked == Some(Pick::Join(join.sides())));
        match (join, joins.open.iter().find(|rim| self.picked == Some(Pick::Open(rim.name)))) {
            (Some(join), _) => self.show_join(ui, workspace, join),
            (_, Some(rim)) => self.show_edge(ui, workspace, joins, rim),
            _ => {
                fill::controls(ui, workspace, index, object);
                widgets::note(
                    ui,
                    "Click a join to measure it. Click an open edge to extend it, match it to another, or fill its hole.",
                );
            }
        }
        self.lists(ui, workspace, joins);
    }

    fn overlay(&mut self, workspace: &mut Workspace, _: &Object, pointer: &Pointer) -> Overlay {
        self.refresh(workspace);
        let (palette, mut overlay) = (workspace.palette(), Overlay::default());
        let Some((key, found)) =
            self.job.latest().and_then(|(key, found)| Some((*key, found.clone().ok()?)))
        else {
            return overlay;
        };
        let hovered = pointer
            .nearest_line(workspace, found.lines.iter().map(|(pick, _, line)| (*pick, &line[..])));
        if pointer.clicked {
            match (self.matching.take(), self.picked, hovered) {
                (Some(continuity), Some(Pick::Open(own)), Some(Pick::Open(target)))
                    if own != target =>
                {
                    self.match_sides(workspace, own, target, continuity);
                }
                _ => self.picked = hovered,
            }
        }
        let hole = found
            .joins
            .loops
            .iter()
            .find(|hole| hole.sides().any(|side| self.picked == Some(Pick::Open(side))));
        self.fill.draw(
            workspace,
            hole.filter(|_| self.matching.is_none()),
            key,
            &mut overlay.first.picture,
        );
        for (pick, quality, line) in &found.lines {
            let (picture, color) = (&mut overlay.first.picture, color(*quality, palette));
            if [self.picked, hovered].contains(&Some(*pick)) {
                picture.line(
                    line,
                    9.0,
                    faded(palette.selected, if self.picked == Some(*pick) { 255 } else { 130 }),
                    Visibility::Faint,
                );
            }
            match quality {
                Some(_) => picture.line(line, 3.2, color, Visibility::Hidden),
                None => line
                    .chunks(3)
                    .for_each(|dash| picture.line(dash, 3.6, color, Visibility::Faint)),
            }
        }
        if self.matching.is_some() {
            overlay.first.caption = "Click the open edge to match it to".into();
        }
        overlay
    }
}

impl JoinsPanel {
    fn refresh(&mut self, workspace: &Workspace) {
        let objects = digest(
            workspace.document.objects().iter().map(|object| object.key).collect::<Vec<_>>(),
        );
        if std::mem::replace(&mut self.objects, objects) != objects {
            (self.picked, self.matching) = (None, None);
        }
        let visible =
            workspace.document.objects().iter().enumerate().filter(|(_, object)| object.visible);
        let patches: Vec<_> =
            visible.map(|(index, object)| (index, object.patch.clone())).collect();
        let key = digest(
            patches.iter().map(|(index, patch)| (index, patch.revision())).collect::<Vec<_>>(),
        );
        self.job.want(&workspace.jobs, key, move |cancel| {
            let joins = Joins::among(&patches, cancel)?;
            let segments = (SEGMENTS / (1 + joins.joins.len() + joins.open.len()))
                .clamp(SEGMENTS_EACH.0, SEGMENTS_EACH.1)
                - 1;
            let line = |rim: &Rim, [from, to]: [f64; 2]| {
                (0..=segments)
                    .map(|k| rim.point(from + (to - from) * k as f64 / segments as f64))
                    .collect()
            };
            let shared = joins.joins.iter().map(|join| {
                (Pick::Join(join.sides()), Some(join.quality()), line(&join.rims[0], join.span(0)))
            });
            let lines = shared
                .chain(
                    joins
                        .open
                        .iter()
                        .map(|rim| (Pick::Open(rim.name), None, line(rim, [0.0, 1.0]))),
                )
                .collect();
            Ok(Arc::new(Found { joins, lines }))
        });
    }

    fn show_join(&mut self, ui: &mut Ui, workspace: &mut Workspace, join: &Join) {
        let [a, b] = join.sides();
        widgets::section(
            ui,
            &format!("{} and {}", side_name(workspace, a), side_name(workspace, b)),
        );
        ui.label(words::sentence(join.summary()));
        plot::show(ui, join, workspace.palette());
        let (own, target) =
            if workspace.state().active == Some(a.object) { (a, b) } else { (b, a) };
        ui.horizontal(|ui| {
            for (label, continuity, needed) in [
                ("Close the gap", Continuity::Position, !join.is_closed()),
                ("Make smooth", Continuity::Tangent, join.quality() != Quality::Smooth),
            ] {
                let tip = format!(
                    "Move {}; the other stays. Make an object active to move that one",
                    side_name(workspace, own)
                );
                let why_not = if needed {
                    "One side is only a part of the other"
                } else {
                    "It is so already"
                };
                if ui
                    .add_enabled(needed && join.whole, Button::new(label))
                    .on_hover_text(tip)
                    .on_disabled_hover_text(why_not)
                    .clicked()
                {
                    self.match_sides(workspace, own, target, continuity);
                }
            }
        });
    }

    fn show_edge(&mut self, ui: &mut Ui, workspace: &mut Workspace, joins: &Joins, rim: &Rim) {
        widgets::section(ui, &format!("Open edge: {}", side_name(workspace, rim.name)));
        ui.horizontal(|ui| {
            if ui
                .button("Extend")
                .on_hover_text("Add a quad that carries the surface on smoothly")
                .clicked()
                && self.job.is_current()
            {
                let color = workspace
                    .document
                    .objects()
                    .get(rim.name.object)
                    .and_then(|object| object.color);
                workspace.change("extend", |state| {
                    state.append(vec![Object {
                        color,
                        ..Object::new("extension", build::extend(&rim.patch, rim.name.side)?)
                    }])
                });
                workspace.frame_scene();
                self.picked = None;
            }
            for (label, continuity) in
                [("Match position", Continuity::Position), ("Match tangent", Continuity::Tangent)]
            {
                let button = ui.add(Button::new(label).selected(self.matching == Some(continuity)));
                if button
                    .on_hover_text("Move this side onto the open edge that you click next")
                    .clicked()
                {
                    self.matching =
                        Some(continuity).filter(|&continuity| self.matching != Some(continuity));
                }
            }
        });
        let hole = joins.loops.iter().find(|hole| hole.sides().any(|side| side == rim.name));
        if self.fill.show(ui, workspace, hole, self.job.is_current()) {
            self.picked = None;
        }
    }

    fn lists(&mut self, ui: &mut Ui, workspace: &Workspace, joins: &Joins) {
        let holes: Vec<_> =
            joins.loops.iter().filter(|hole| hole.is_fillable() && hole.is_hole()).collect();
        if !holes.is_empty() {
            widgets::section(ui, "Holes");
            let is_picked =
                |hole: &&Loop| hole.sides().any(|side| self.picked == Some(Pick::Open(side)));
            let row = |k: usize| {
                format!(
                    "{} edges, beside {}",
                    holes[k].0.len(),
                    title(workspace, holes[k].0[0].0.name)
                )
            };
            let clicked =
                widgets::rows(ui, "holes", holes.len(), holes.iter().position(is_picked), row);
            self.picked = clicked.map(|k| Pick::Open(holes[k].0[0].0.name)).or(self.picked);
        }
        if !joins.joins.is_empty() {
            widgets::section(ui, "Joins");
            let row = |k: usize| {
                let (join, [a, b]) =
                    (&joins.joins[k], joins.joins[k].sides().map(|side| title(workspace, side)));
                let (gap, angle) = (
                    words::rounded(join.gap, 1),
                    words::rounded(join.angle, if join.angle < 0.01 { 1 } else { 3 }),
                );
                format!("{:<7}{gap:<7}{:<8}{a} · {b}", join.quality().word(), angle + "°")
            };
            let selected =
                joins.joins.iter().position(|join| self.picked == Some(Pick::Join(join.sides())));
            self.picked = widgets::rows(ui, "joins", joins.joins.len(), selected, row)
                .map(|k| Pick::Join(joins.joins[k].sides()))
                .or(self.picked);
        }
    }

    /// Moves one side onto another, and picks the join that they then make.
    fn match_sides(
        &mut self,
        workspace: &mut Workspace,
        own: SideRef,
        target: SideRef,
        continuity: Continuity,
    ) {
        if !self.job.is_current() {
            return workspace.tell("the joins are still being worked out", true);
        }
        let mut remark = None;
        workspace.change("match", |state| {
            remark = edit::match_sides(&mut state.scene, own, target, continuity)?;
            state.active = Some(own.object);
            state.selection.clear();
            Ok(())
        });
        remark.into_iter().for_each(|remark| workspace.tell(remark, true));
        self.picked = Some(Pick::Join([own.min(target), own.max(target)]));
    }
}

fn color(quality: Option<Quality>, palette: &Palette) -> Rgba {
    match quality {
        Some(Quality::Smooth) => palette.good,
        Some(Quality::Crease) => palette.doubtful,
        Some(Quality::Gap) => palette.bad,
        None => palette.result,
    }
}

fn title(workspace: &Workspace, side: SideRef) -> String {
    workspace
        .document
        .objects()
        .get(side.object)
        .map(|object| object.title(side.object))
        .unwrap_or_default()
}

fn side_name(workspace: &Workspace, side: SideRef) -> String {
    format!("{}, side {}", title(workspace, side), side.side)
}
