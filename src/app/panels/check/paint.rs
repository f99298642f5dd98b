//! A quantity as a colour map, on the surface and in the domain.

use std::sync::Arc;

use egui::Ui;

use crate::analysis::curvature;
use crate::app::jobs::Job;
use crate::app::theme::{diverging, faded, heat, object_color};
use crate::app::viewport::{Legend, Overlay};
use crate::app::widgets::{self, DomainView};
use crate::app::workspace::Workspace;
use crate::cancel::Cancel;
use crate::mesh::Mesh;
use crate::patch::Parameter;
use crate::render::{Details, Look, Shading, Shell, Spread};
use crate::{Object, Patch, Result};

const VERTICES: usize = 3_000;

#[derive(Clone, Copy, Default, PartialEq)]
enum Quantity {
    #[default]
    Length,
    Gaussian,
    Mean,
    Nothing,
}

/// A painted mesh and the values at the two ends of its scale.
type Painted = (Arc<Shell>, [f64; 2]);

#[derive(Default)]
pub struct Paint {
    quantity: Quantity,
    job: Job<(u64, u64, Quantity), Painted>,
}

impl Paint {
    /// The choice of quantity.
    pub fn controls(&mut self, ui: &mut Ui, object: &Object) {
        let nothing = (Quantity::Nothing, "plain", "The object's own colour");
        if object.patch.form().is_curve() {
            self.quantity =
                if self.quantity == Quantity::Gaussian { Quantity::Mean } else { self.quantity };
            let speed = (Quantity::Length, "|C′|", "The speed, which is zero at a cusp");
            return widgets::choice(
                ui,
                "Colour",
                &mut self.quantity,
                &[
                    speed,
                    (
                        Quantity::Mean,
                        "curvature",
                        "One over the radius of the circle that fits best",
                    ),
                    nothing,
                ],
            );
        }
        let options = [
            (
                Quantity::Length,
                "|N|",
                "The length of the normal, which is zero where the patch is singular",
            ),
            (
                Quantity::Gaussian,
                "Gaussian",
                "Gaussian curvature: positive on domes, negative on saddles",
            ),
            (
                Quantity::Mean,
                "mean",
                "Mean curvature: positive where the surface bends toward its normal",
            ),
            nothing,
        ];
        widgets::choice(ui, "Colour", &mut self.quantity, &options);
    }

    fn painted(&self, object: &Object) -> Option<&Painted> {
        self.job.value_if(|key| key.0 == object.key && key.2 == self.quantity)
    }

    /// Paints the domain.
    pub fn draw_in(&self, view: &DomainView, object: &Object) {
        match self
            .painted(object)
            .and_then(|(shell, _)| Some((&*shell.mesh.lattice, shell.colors.as_ref()?)))
        {
            Some((lattice, colors)) => view.paint(lattice, colors, |at| at),
            None => {
                view.fill(&object.patch.form().domain().corners(), faded(object_color(object), 44))
            }
        }
    }

    /// Paints the surface.
    pub fn draw(&mut self, workspace: &Workspace, object: &Object, overlay: &mut Overlay) {
        let (patch, quantity) = (object.patch.clone(), self.quantity);
        if quantity != Quantity::Nothing {
            self.job.want(
                &workspace.jobs,
                (object.key, patch.revision(), quantity),
                move |cancel| paint(&patch, quantity, cancel),
            );
        }
        let Some((shell, ends)) = self.painted(object) else { return };
        let title = match (quantity, object.patch.form().is_curve()) {
            (Quantity::Length, false) => "|N|",
            (Quantity::Length, true) => "|C′|",
            (_, true) => "Curvature",
            (Quantity::Gaussian, _) => "Gaussian curvature",
            _ => "Mean curvature",
        };
        overlay.first.picture.shell(shell, object_color(object), workspace.palette().ink, false);
        overlay.replaced.insert(object.key);
        overlay.legend =
            Some(Legend::between(title, if ends[0] < 0.0 { diverging } else { heat }, *ends));
    }
}

fn paint(patch: &Patch, quantity: Quantity, cancel: &Cancel) -> Result<Painted> {
    let (shell, size) = (Shell::plain(Mesh::new(patch, VERTICES)), patch.bounds().size());
    if quantity != Quantity::Length && !patch.form().is_curve() {
        let shading = if quantity == Quantity::Mean { Shading::Mean } else { Shading::Gaussian };
        let details = Details::of(patch, &shell.mesh, Look { shading, combs: false });
        let top = Spread::range(&details.spreads).max(Spread::FLAT / size.powi(details.power));
        let colors = details.curvatures.iter().map(|value| diverging(0.5 + value / top / 2.0));
        return Ok((shell.painted(colors), [-top, top]));
    }
    let lowered = patch.lowered();
    let value = |&at: &Parameter| {
        cancel.check().map(|()| match quantity {
            Quantity::Length => lowered.normal_vector(&lowered.tangents(at)).norm(),
            _ => curvature::of_curve(&lowered, at).unwrap_or(0.0),
        })
    };
    let values = shell.mesh.lattice.parameters.iter().map(value).collect::<Result<Vec<_>>>()?;
    let top = match quantity {
        Quantity::Length => values.iter().copied().fold(0.0, f64::max),
        _ => Spread::range([&Spread::of(values.iter().map(|&value| (value, 1.0)))])
            .max(Spread::FLAT / size),
    };
    Ok((shell.painted(values.iter().map(|value| heat(value / top))), [0.0, top]))
}
