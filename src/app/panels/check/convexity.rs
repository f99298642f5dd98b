//! The convexity of a function triangle.

use egui::Ui;

use crate::Object;
use crate::Verdict;
use crate::analysis::convexity::{Convexity, Outcome};
use crate::app::jobs::Job;
use crate::app::theme::{Palette, color32};
use crate::app::viewport::Layer;
use crate::app::widgets::{self, DomainView};
use crate::app::workspace::Workspace;
use crate::render::{Rgba, Visibility};

#[derive(Default)]
pub struct ConvexityView {
    job: Job<(u64, u64), Option<Convexity>>,
}

/// The colour and width that mark a failing part of the net.
fn mark(palette: &Palette, improved: bool) -> (Rgba, f32) {
    if improved { (palette.doubtful, 1.8) } else { (palette.bad, 3.2) }
}

impl ConvexityView {
    fn result(&self, object: &Object) -> Option<&Convexity> {
        self.job.value_if(|key| key.0 == object.key)?.as_ref()
    }

    /// Marks the failing parts of the net in the domain.
    pub fn draw_in(&self, view: &DomainView, palette: &Palette, object: &Object) {
        for stencil in self.result(object).iter().flat_map(|result| &result.failing) {
            let (color, width) = mark(palette, stencil.improved);
            view.outline(&stencil.corners.map(|corner| corner.1), width, color);
        }
    }

    /// The verdict, for a function triangle.
    pub fn show(&self, ui: &mut Ui, palette: &Palette, object: &Object) {
        let Some(result) = self.result(object) else { return };
        let sign = palette.verdict(match result.outcome {
            Outcome::Convex(_) => Verdict::Regular,
            Outcome::NotConvex(_) => Verdict::Singular,
            Outcome::Undecided => Verdict::Undecided,
        });
        widgets::fold(ui, "Convexity", true, |ui| {
            widgets::headline(ui, sign, result.summary(), self.job.is_current());
            let worse = result.failing.iter().filter(|stencil| !stencil.improved).count();
            ui.horizontal_wrapped(|ui| {
                widgets::key(
                    ui,
                    color32(mark(palette, true).0),
                    &format!("thin: only Chang–Davis fails ({})", result.failing.len() - worse),
                );
                widgets::key(
                    ui,
                    color32(mark(palette, false).0),
                    &format!("thick: both fail ({worse})"),
                );
            });
        });
    }

    /// Asks for the verdict, and marks the failing parts and the witness in the viewport.
    pub fn draw(&mut self, workspace: &Workspace, object: &Object, layer: &mut Layer) {
        let (patch, palette) = (object.patch.clone(), workspace.palette());
        self.job.want(&workspace.jobs, (object.key, patch.revision()), move |cancel| {
            Ok(Convexity::of(&patch, cancel))
        });
        let Some(result) = self.result(object) else { return };
        for stencil in &result.failing {
            let (color, width) = mark(palette, stencil.improved);
            layer.picture.line(
                &[0, 1, 2, 0].map(|k| stencil.corners[k].0),
                width,
                color,
                Visibility::Faint,
            );
        }
        if let Outcome::NotConvex(at) = result.outcome {
            let lowered = object.patch.lowered();
            layer.markers.push((
                lowered.point(lowered.domain().clamp(at)),
                "bends down".into(),
                palette.bad,
            ));
        }
    }
}
