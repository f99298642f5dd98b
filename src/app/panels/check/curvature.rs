//! The curvature at the probe.

use egui::Ui;

use crate::analysis::curvature::{self, Curvature};
use crate::app::theme::{Palette, faded};
use crate::app::widgets::{self, Range};
use crate::patch::{Lowered, Parameter};
use crate::render::{Picture, Visibility};
use crate::{Patch, words};

/// The length of the lines at the probe, over the patch's size.
const REACH: f64 = 0.09;

#[derive(Default)]
pub struct AtProbe {
    /// The direction of the normal curvature, in degrees from ∂/∂x.
    degrees: f64,
}

impl AtProbe {
    /// The numbers, and the choice of direction.
    pub fn show(&mut self, ui: &mut Ui, patch: &Patch, at: Parameter) {
        widgets::fold(ui, "Curvature at the probe", true, |ui| {
            let lowered = patch.lowered();
            let short = |value: Option<f64>| {
                value.map_or("none, since it is singular here".into(), |value| {
                    words::rounded(value, 5)
                })
            };
            let place = ("Probe at", lowered.domain().describe(at));
            if patch.form().is_curve() {
                return widgets::facts(
                    ui,
                    "curvature",
                    [place, ("Curvature", short(curvature::of_curve(&lowered, at)))],
                );
            }
            let here = Curvature::at(&lowered, at);
            let facts = [
                place,
                ("Gaussian", short(here.map(|here| here.gaussian()))),
                ("Mean", short(here.map(|here| here.mean()))),
                (
                    "Principal",
                    here.map_or("–".into(), |here| {
                        here.principal().map(Some).map(short).join(" and ")
                    }),
                ),
                ("Normal", short(here.map(|here| here.normal(self.degrees.to_radians())))),
            ];
            widgets::facts(ui, "curvature", facts);
            let tip =
                "The direction of the normal curvature, in degrees from ∂/∂x about the normal";
            let moved = widgets::slider(
                ui,
                "probe",
                "direction",
                self.degrees,
                Range::linear([0.0, 180.0], None),
                tip,
            );
            self.degrees = moved.filter(|degrees| degrees.is_finite()).unwrap_or(self.degrees);
        });
    }

    /// Draws the principal directions, and the arc that fits the surface in the chosen one.
    pub fn draw(
        &self,
        picture: &mut Picture,
        palette: &Palette,
        patch: &Patch,
        lowered: &Lowered,
        at: Parameter,
    ) {
        let Some(here) = Curvature::at(lowered, at).filter(|_| !patch.form().is_curve()) else {
            return;
        };
        let ((point, normal), reach) = (lowered.shaded(at), REACH * patch.bounds().size());
        for turn in [0.0, std::f64::consts::FRAC_PI_2] {
            let tangent = here.tangent(here.principal_angle() + turn) * reach * 0.6;
            picture.line(
                &[point - tangent, point + tangent],
                1.2,
                faded(palette.ink, 220),
                Visibility::Faint,
            );
        }
        let (tangent, bend) =
            (here.tangent(self.degrees.to_radians()), here.normal(self.degrees.to_radians()));
        let on_circle = |step: i32| {
            let length = reach.min(bend.abs().recip()) * f64::from(step) / 8.0;
            let turn = bend * length;
            if turn.abs() < 1e-6 {
                point + tangent * length
            } else {
                point + (tangent * turn.sin() + normal * (1.0 - turn.cos())) / bend
            }
        };
        picture.line(
            &(-8..=8).map(on_circle).collect::<Vec<_>>(),
            2.4,
            palette.selected,
            Visibility::Faint,
        );
    }
}
