//! The Convert panel.

use egui::{Button, Ui};

use super::preview::Proposal;
use super::region::Region;
use super::shape::lambda_sliders;
use crate::app::widgets;
use crate::{Basis, Form, Operation, Outcome, limits};

/// What to convert to. A basis is its place in [`Basis::ALL`].
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Triangles,
    Quads,
    SPatch,
    Basis(usize),
}

pub struct Convert {
    goal: Goal,
    /// The kind of source that the goal was chosen for.
    kind: &'static str,
    bases: [Basis; 5],
    /// Whether a triangle, and whether an S-patch, covers only the region.
    partial: [bool; 2],
    sides: usize,
    /// The depth or order, unless it is left to the operation.
    size: Option<usize>,
    region: Region,
}

impl Default for Convert {
    fn default() -> Self {
        Self {
            goal: Goal::Triangles,
            kind: "",
            bases: Basis::ALL,
            partial: [false, true],
            sides: 5,
            size: None,
            region: Region::default(),
        }
    }
}

impl Convert {
    fn operation_for(&self, goal: Goal) -> Operation {
        let region =
            (goal == self.goal && self.region_corners().is_some()).then(|| self.region.polygon());
        match goal {
            Goal::Triangles => Operation::ToTriangles { region },
            Goal::Quads => Operation::ToQuads,
            Goal::SPatch => Operation::ToSPatch { region, depth: self.size },
            Goal::Basis(k) => Operation::ToBasis { basis: self.bases[k], degree: self.size },
        }
    }

    fn region_corners(&self) -> Option<usize> {
        match self.goal {
            Goal::Triangles => self.partial[0].then_some(3),
            Goal::SPatch => self.partial[1].then_some(self.sides),
            _ => None,
        }
    }

    fn goal_button(&mut self, ui: &mut Ui, form: &Form, goal: Goal, label: &str, tip: &str) {
        let obstacle = self.operation_for(goal).obstacle(form);
        let response =
            ui.add_enabled(obstacle.is_none(), Button::new(label).selected(self.goal == goal));
        if response
            .on_hover_text(tip)
            .on_disabled_hover_text(crate::words::sentence(obstacle.unwrap_or_default()))
            .clicked()
        {
            (self.goal, self.size) = (goal, None);
        }
    }

    /// A slider that follows the operation's own choice until it is moved.
    fn size_slider(
        &mut self,
        ui: &mut Ui,
        name: &str,
        range: std::ops::RangeInclusive<usize>,
        chosen: usize,
        tip: &str,
    ) {
        self.size =
            widgets::stepper(ui, name, self.size.unwrap_or(chosen), range, None, tip).or(self.size);
    }
}

impl Proposal for Convert {
    const STEP: &'static str = "conversion";

    fn operation(&mut self, form: &Form) -> Operation {
        if self.kind != form.kind() {
            self.goal = match form {
                Form::Triangle { .. } => Goal::SPatch,
                Form::Curve { basis, .. } => Goal::Basis(usize::from(*basis == Basis::Bezier)),
                _ => Goal::Triangles,
            };
            (self.kind, self.size) = (form.kind(), None);
        }
        if let Some(count) = self.region_corners() {
            self.region.suit(&form.domain(), count);
        }
        self.operation_for(self.goal)
    }

    fn controls(&mut self, ui: &mut Ui, form: &Form, outcome: Option<&Outcome>) {
        ui.horizontal(|ui| {
            widgets::caption(ui, "To");
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
                self.goal_button(
                    ui,
                    form,
                    Goal::Triangles,
                    "Triangles",
                    "Rational Bézier triangles, exactly",
                );
                self.goal_button(
                    ui,
                    form,
                    Goal::Quads,
                    "Quads",
                    "Untrimmed rational Bézier quads, exactly: one for each corner",
                );
                self.goal_button(
                    ui,
                    form,
                    Goal::SPatch,
                    "S-patch",
                    "One S-patch over a polygon in the domain",
                );
                for (k, basis) in Basis::ALL.into_iter().enumerate() {
                    let label = basis.name().replace("Quasi-Bézier", "Quasi");
                    self.goal_button(
                        ui,
                        form,
                        Goal::Basis(k),
                        &label,
                        &format!("The same kind of patch in the {} basis", basis.name()),
                    );
                }
            });
        });
        let chosen = outcome
            .map_or(form.degrees()[0], |outcome| outcome.pieces[0].patch.form().degrees()[0]);
        let whole = (false, "the whole domain", "Convert all of the surface");
        match self.goal {
            Goal::Triangles => widgets::choice(
                ui,
                "Over",
                &mut self.partial[0],
                &[whole, (true, "one triangle", "Drag its corners in the domain")],
            ),
            Goal::SPatch => {
                widgets::choice(
                    ui,
                    "Over",
                    &mut self.partial[1],
                    &[whole, (true, "a polygon", "Drag its corners in the domain")],
                );
                if self.partial[1] {
                    self.sides = widgets::stepper(
                        ui,
                        "sides",
                        self.sides,
                        3..=limits::SIDES,
                        None,
                        "The corners of the polygon",
                    )
                    .unwrap_or(self.sides);
                }
                let sides = self.region_corners().unwrap_or(form.domain().corners().len());
                let most = (limits::DEGREE / (sides - 2)).min(2 * form.bezier_degree() + 4);
                self.size_slider(
                    ui,
                    "depth",
                    1..=most,
                    chosen,
                    "It starts at the least depth that is exact. Less gives a least-squares fit",
                );
            }
            Goal::Basis(k) if self.bases[k].lambda().is_some() => {
                let basis = self.bases[k];
                self.bases[k] = lambda_sliders(ui, u64::MAX, basis)
                    .filter(|basis| basis.check().is_ok())
                    .unwrap_or(basis);
                let most = (form.bezier_degree() + 6).min(limits::DEGREE - basis.extra_degree());
                self.size_slider(
                    ui,
                    "order",
                    basis.least_degree()..=most,
                    chosen,
                    "The order of the new net",
                );
            }
            _ => {}
        }
    }

    fn region(&mut self) -> Option<&mut Region> {
        self.region_corners().map(|_| &mut self.region)
    }
}
