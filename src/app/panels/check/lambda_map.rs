//! Where in the (λ₁, λ₂) plane a Quasi-Bézier net is regular.

use egui::{Align2, Ui, vec2};

use crate::analysis::regularity::Budget;
use crate::app::jobs::Job;
use crate::app::panels::shape::{lambda_sliders, reform};
use crate::app::theme::{color32, faded};
use crate::app::widgets::{self, DomainView};
use crate::app::workspace::Workspace;
use crate::cancel::Cancel;
use crate::patch::{Domain, Parameter};
use crate::{ControlPoint, Form, Object, Patch, Regularity, Result, Verdict};

/// Steps along each axis. The verdicts are at the ends of the steps, so the edges are tested too.
const STEPS: usize = 24;

#[derive(Default)]
pub struct LambdaMap {
    /// Keyed on the object, its form at the Bézier λ, and its points: moving λ asks for nothing new.
    job: Job<(u64, Form, Vec<ControlPoint>), Vec<Verdict>>,
}

impl LambdaMap {
    /// Shows the map, for a Quasi-Bézier triangle.
    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        let (form, basis) = (object.patch.form(), object.patch.form().basis());
        let (Some(lambda), Some(largest), Some(bezier)) =
            (basis.lambda(), basis.largest_lambda(), basis.bezier_lambda())
        else {
            return;
        };
        widgets::fold(ui, "Regular for which λ?", true, |ui| {
            let (patch, palette) = (object.patch.clone(), workspace.palette());
            let key =
                (object.key, form.with_basis(basis.with_lambda(bezier)), patch.points().to_vec());
            self.job.want(&workspace.jobs, key, move |cancel| verdicts(&patch, largest, cancel));

            let plane = Domain::rectangle(Parameter::origin(), largest.into());
            let view = DomainView::new(ui, "λ map", &plane, 210.0);
            let half_step = nalgebra::Vector2::from(largest) / (2 * STEPS) as f64;
            let verdicts = self.job.value_if(|key| key.0 == object.key).into_iter().flatten();
            view.tiles(grid(largest).zip(verdicts).map(|(at, &verdict)| {
                let strength = if verdict == Verdict::Regular { 90 } else { 235 };
                let strength = if self.job.is_current() { strength } else { strength / 2 };
                (
                    [at - half_step, at + half_step].map(|at| plane.clamp(at)),
                    faded(palette.verdict(verdict).1, strength),
                )
            }));
            view.outline(&plane.corners(), 1.0, palette.net);
            view.text(
                view.place([largest[0], 0.0].into()) + vec2(6.0, 0.0),
                Align2::LEFT_CENTER,
                &format!("λ₁ = {}", largest[0]),
            );
            view.text(
                view.place([0.0, largest[1]].into()) - vec2(6.0, 0.0),
                Align2::RIGHT_CENTER,
                &format!("λ₂ = {}", largest[1]),
            );
            view.text(view.place(Parameter::origin()) - vec2(6.0, 0.0), Align2::RIGHT_CENTER, "0");
            view.ring(bezier.into(), palette.ink);
            let moved = view
                .free_handle(ui, "λ", lambda.into())
                .or(view.clicked().map(|at| at.map(|value| (value * 100.0).round() / 100.0)));
            ui.horizontal_wrapped(|ui| {
                for (verdict, meaning) in [
                    (Verdict::Regular, "regular (pale)"),
                    (Verdict::Singular, "singular"),
                    (Verdict::Undecided, "no quick proof"),
                ] {
                    widgets::key(ui, color32(palette.verdict(verdict).1), meaning);
                }
                ui.small("○ Bézier");
            });
            let set = moved.map(|at| {
                basis.with_lambda(at.sup(&Parameter::origin()).inf(&largest.into()).into())
            });
            if let Some(basis) = lambda_sliders(ui, object.key, basis).or(set) {
                reform(workspace, "shape parameter", index, Ok(form.with_basis(basis)));
            }
        });
    }
}

fn grid(largest: [f64; 2]) -> impl Iterator<Item = Parameter> {
    let value = move |axis: usize, step: usize| largest[axis] * step as f64 / STEPS as f64;
    (0..=STEPS)
        .flat_map(move |i| (0..=STEPS).map(move |j| Parameter::new(value(0, i), value(1, j))))
}

fn verdicts(patch: &Patch, largest: [f64; 2], cancel: &Cancel) -> Result<Vec<Verdict>> {
    let verdict = |lambda: Parameter| {
        cancel.check()?;
        let form = patch.form().with_basis(patch.form().basis().with_lambda(lambda.into()));
        // Where negative weights give the patch a pole, there is nothing to prove.
        Ok(Patch::new(form, patch.points().to_vec())
            .map_or(Verdict::Undecided, |patch| Regularity::verdict(&patch, Budget::BRIEF, cancel)))
    };
    grid(largest).map(verdict).collect()
}
