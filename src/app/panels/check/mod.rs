//! The Check panel: the verdict, where it comes from, and what else can be said of the patch.

mod lambda_map;
mod normal_surface;
mod paint;

use egui::Ui;

use super::Tab;
use crate::app::theme::faded;
use crate::app::viewport::{Overlay, Pointer};
use crate::app::widgets::{self, DomainView};
use crate::app::workspace::Workspace;
use crate::patch::{Parameter, Vector};
use crate::render::Visibility;
use crate::{Object, Regularity, words};
use lambda_map::LambdaMap;
use normal_surface::NormalSurface;
use paint::Paint;

/// The most cells that are outlined, in the domain and on the surface.
const DRAWN_CELLS: [usize; 2] = [3_000, 400];
/// The most singular places that get a button.
const LISTED_PLACES: usize = 12;
/// Flying to a place shows this share of the patch around it.
const CLOSE_UP: f64 = 0.12;

#[derive(Default)]
pub struct Check {
    hide_cells: bool,
    paint: Paint,
    normal_surface: NormalSurface,
    lambda_map: LambdaMap,
    /// The parameter that was last pointed at, and whether it still is.
    probe: Option<(Parameter, bool)>,
}

impl Tab for Check {
    fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        let (palette, domain) = (workspace.palette(), object.patch.form().domain());
        let result =
            workspace.verdicts.get(object).map(|(result, current)| (result.clone(), current));
        match &result {
            Some((result, current)) => widgets::headline(
                ui,
                palette.verdict(result.verdict),
                headline(result, object),
                *current,
            ),
            None => widgets::waiting(ui),
        }
        let result = result.map(|(result, _)| result);

        let view = DomainView::new(ui, "domain", &domain, 178.0);
        self.paint.draw_in(&view, object);
        if let Some(result) = &result {
            result
                .proved
                .iter()
                .filter(|_| !self.hide_cells)
                .take(DRAWN_CELLS[0])
                .for_each(|cell| view.outline(cell, 0.7, faded(palette.ink, 130)));
            result
                .open
                .iter()
                .take(DRAWN_CELLS[0])
                .for_each(|cell| view.outline(cell, 1.2, palette.doubtful));
            view.frame();
            for place in &result.singular {
                place.trace.iter().for_each(|&at| view.fill_dot(at, 1.8, palette.bad));
                view.ring(place.parameter(), palette.bad);
            }
            let is_clicked = |place: &&crate::Singularity| {
                view.clicked()
                    .is_some_and(|at| view.place(at).distance(view.place(place.parameter())) < 10.0)
            };
            result
                .singular
                .iter()
                .filter(is_clicked)
                .for_each(|place| fly_to(workspace, object, place.point.into()));
        }
        self.probe = view
            .hovered()
            .map(|at| (at, true))
            .or(self.probe.filter(|probe| domain.contains(probe.0)).map(|probe| (probe.0, false)));
        self.probe.into_iter().for_each(|(at, _)| view.ring(at, palette.ink));

        for place in result.iter().flat_map(|result| &result.singular).take(LISTED_PLACES) {
            let text =
                words::sentence(format!("{} at {}", place.kind.name(), words::tuple(&place.at, 6)));
            if ui
                .button(format!(
                    "{} {}",
                    egui_phosphor::regular::CROSSHAIR,
                    text.trim_end_matches('.')
                ))
                .on_hover_text("Fly to it")
                .clicked()
            {
                fly_to(workspace, object, place.point.into());
            }
        }
        self.paint.controls(ui, object);
        ui.horizontal_wrapped(|ui| {
            let mut cells = !self.hide_cells;
            let count = result.as_ref().map_or(0, |result| result.proved.len());
            ui.checkbox(&mut cells, words::counted(count, "cell"))
                .on_hover_text("Outline the cells of the proof: in each, all of N leans one way");
            self.hide_cells = !cells;
            self.normal_surface.control(ui, object);
            ui.checkbox(&mut workspace.keep_regular, "Keep regular").on_hover_text(
                "Stop a drag or a slider at the last position that is proved regular",
            );
        });
        self.lambda_map.show(ui, workspace, index, object);
    }

    fn overlay(
        &mut self,
        workspace: &mut Workspace,
        object: &Object,
        pointer: &Pointer,
    ) -> Overlay {
        let (palette, mut overlay) = (workspace.palette(), Overlay::default());
        if !object.visible {
            return overlay;
        }
        self.paint.draw(workspace, object, &mut overlay);
        let lowered = object.patch.lowered();
        let on_surface = workspace
            .shells
            .get(object)
            .filter(|_| !pointer.in_second)
            .and_then(|(shell, _)| pointer.on(shell));
        if let Some((_, at)) = on_surface {
            if self.probe.is_none_or(|probe| probe.0 != at) {
                workspace.context.request_repaint();
            }
            self.probe = Some((at, true));
        }
        let probe = self.probe.filter(|probe| probe.1).map(|probe| lowered.domain().clamp(probe.0));
        overlay
            .first
            .markers
            .extend(probe.map(|at| (lowered.point(at), String::new(), palette.ink)));
        overlay.second = self.normal_surface.layer(workspace, object, probe);

        // Every object's faults are marked, so that a whole model can be looked over at once.
        workspace.refresh_verdicts();
        let mut markers = Vec::new();
        for other in workspace.document.objects().iter().filter(|other| other.visible) {
            let Some((result, current)) = workspace.verdicts.get(other) else { continue };
            for place in &result.singular {
                let name = if other.key == object.key { place.kind.name() } else { "" };
                markers.push((
                    Vector::from(place.point),
                    name.to_owned(),
                    faded(palette.bad, if current { 255 } else { 120 }),
                ));
            }
        }
        if let Some(point) = pointer
            .nearest(markers.iter().map(|marker| (marker.0, marker.0)))
            .filter(|_| pointer.clicked && !pointer.in_second)
        {
            fly_to(workspace, object, point);
        }
        overlay.first.markers.extend(markers);

        if let Some((result, _)) = workspace.verdicts.get(object) {
            let picture = &mut overlay.first.picture;
            let point = |at: Parameter| lowered.point(lowered.domain().clamp(at));
            result
                .singular
                .iter()
                .flat_map(|place| &place.trace)
                .for_each(|&at| picture.dot(point(at), 2.0, palette.bad, palette.bad));
            let proved = result
                .proved
                .iter()
                .filter(|_| !self.hide_cells)
                .map(|cell| (cell, faded(palette.rim, 150)));
            let cells = result
                .open
                .iter()
                .map(|cell| (cell, palette.doubtful))
                .chain(proved)
                .filter(|(cell, _)| cell.len() > 2);
            for (cell, color) in cells.take(DRAWN_CELLS[1]) {
                for (from, to) in cell.iter().zip(cell.iter().cycle().skip(1)) {
                    let steps = (24.0 * (to - from).norm() / lowered.domain().width())
                        .ceil()
                        .clamp(1.0, 24.0);
                    let side: Vec<_> = (0..=steps as usize)
                        .map(|k| point(from.lerp(to, k as f64 / steps)))
                        .collect();
                    picture.line(&side, 1.0, color, Visibility::Hidden);
                }
            }
        }
        overlay
    }
}

fn headline(result: &Regularity, object: &Object) -> String {
    let what = if object.patch.form().is_curve() { "the derivative" } else { "the normal" };
    match result.margin {
        Some(margin) => format!(
            "{}: {what} never shrinks below {} % of its mean",
            result.summary(),
            words::rounded(100.0 * margin, 2)
        ),
        None => result.summary(),
    }
}

fn fly_to(workspace: &mut Workspace, object: &Object, point: Vector) {
    let reach = CLOSE_UP * object.patch.bounds().size();
    workspace.framing = Some(
        (0..3)
            .flat_map(|axis| [reach, -reach].map(|step| point + Vector::ith(axis, step)))
            .collect(),
    );
    workspace.context.request_repaint();
}
