//! The Check panel: the verdict, where it comes from, and what else can be said of the patch.

mod convexity;
mod cubic;
mod curvature;
mod lambda_map;
mod normal_surface;
mod paint;
mod proof;
mod resultants;

use egui::Ui;

use super::Tab;
use super::probe::Probe;
use crate::app::viewport::{Overlay, Pointer};
use crate::app::widgets::{self, DomainView};
use crate::app::workspace::Workspace;
use crate::{Object, Regularity, words};
pub use convexity::ConvexityView;
pub use cubic::CubicView;
pub use normal_surface::NormalSurface;

#[derive(Default)]
pub struct Check {
    hide_cells: bool,
    probe: Probe,
    paint: paint::Paint,
    normal_surface: NormalSurface,
    lambda_map: lambda_map::LambdaMap,
    convexity: ConvexityView,
    cubic: CubicView,
    curvature: curvature::AtProbe,
    resultants: resultants::ResultantsView,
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
        view.frame();
        result
            .iter()
            .for_each(|result| proof::draw_in(&view, workspace, object, result, !self.hide_cells));
        self.convexity.draw_in(&view, palette, object);
        self.probe.draw_in(&view, &domain, palette);

        self.paint.controls(ui, object);
        ui.horizontal_wrapped(|ui| {
            let mut cells = !self.hide_cells;
            ui.checkbox(&mut cells, "Proof cells")
                .on_hover_text("Outline the cells of the proof: in each, all of N leans one way");
            self.hide_cells = !cells;
            self.normal_surface.control(ui, object);
            ui.checkbox(&mut workspace.keep_regular, "Keep regular")
                .on_hover_text(Workspace::KEEP_REGULAR);
        });
        // What can be dragged comes before the list of places, whose length changes as it is dragged.
        self.lambda_map.show(ui, workspace, index, object);
        self.cubic.show(ui, workspace, index, object);
        proof::list_places(
            ui,
            workspace,
            index,
            object,
            result.as_ref().map_or(&[], |result| &result.singular),
        );
        self.convexity.show(ui, palette, object);
        self.curvature.show(
            ui,
            &object.patch,
            self.probe.within(&domain).unwrap_or(domain.centre()),
        );
        self.resultants.show(ui, workspace, object);
    }

    fn overlay(
        &mut self,
        workspace: &mut Workspace,
        object: &Object,
        pointer: &Pointer,
    ) -> Overlay {
        let (palette, mut overlay) = (workspace.palette(), Overlay::default());
        workspace.refresh_verdicts();
        proof::mark_places(&mut overlay.first, workspace, object, pointer);
        // The panel goes on showing a hidden object, so its results are still asked for.
        let mut unseen = Overlay::default();
        let drawn = if object.visible { &mut overlay } else { &mut unseen };
        self.paint.draw(workspace, object, drawn);
        self.convexity.draw(workspace, object, &mut drawn.first);
        if !object.visible {
            return overlay;
        }
        let lowered = object.patch.lowered();
        if let Some((result, _)) = workspace.verdicts.get(object) {
            proof::draw(&mut overlay.first.picture, palette, &lowered, result, !self.hide_cells);
        }

        CubicView::draw(&mut overlay.first, palette, &object.patch);

        let shell = workspace.shells.get(object).filter(|_| !pointer.in_second);
        self.probe
            .point_at(shell.and_then(|(shell, _)| pointer.on(shell)).map(|hit| hit.1), workspace);
        let probe = self.probe.within(lowered.domain());
        if let Some(at) = probe {
            overlay.first.markers.push((lowered.point(at), String::new(), palette.ink));
            self.curvature.draw(&mut overlay.first.picture, palette, &object.patch, &lowered, at);
        }
        overlay.second = self.normal_surface.layer(workspace, object, probe);
        overlay
    }
}

fn headline(result: &Regularity, object: &Object) -> String {
    let (summary, what) =
        (result.summary(), if object.patch.form().is_curve() { "derivative" } else { "normal" });
    match result.margin {
        Some(_) => format!(
            "{summary}: the {what} keeps clear of zero, as shown in {}",
            words::counted(result.proved.len(), "cell")
        ),
        None => summary,
    }
}
