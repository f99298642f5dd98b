//! The plot of the basis functions along a side, with the weights and λ that they have now.

use egui::Ui;
use egui_plot::Line;

use crate::app::jobs::Job;
use crate::app::theme::{color32, piece_color};
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::bernstein::Indices;
use crate::document::PointRef;
use crate::{Form, Object, Patch};

const SAMPLES: usize = 80;
/// Across a triangle every function shows, which is legible only up to this many.
const MOST_ACROSS: usize = 45;

/// Where the functions are plotted.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Path {
    Side(usize),
    /// From corner 0 of a triangle to the middle of the side that faces it.
    Across,
}

/// Each function's place in the net, and its graph.
type Graphs = Vec<(usize, Vec<[f64; 2]>)>;

#[derive(Default)]
pub struct BasisPlot {
    across: bool,
    graphs: Job<(u64, u64, Path), Graphs>,
}

impl BasisPlot {
    /// Plots along the side that has a selected point, or else the first.
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, index: usize, object: &Object) {
        let (patch, form) = (object.patch.clone(), object.patch.form());
        let is_selected =
            |place| workspace.state().selection.contains(&PointRef { object: index, place });
        let side = form
            .layout()
            .sides()
            .iter()
            .position(|side| side.iter().any(|&place| is_selected(place)))
            .unwrap_or(0);
        let can_cross =
            matches!(form, Form::Triangle { .. }) && patch.points().len() <= MOST_ACROSS;
        ui.add_space(5.0);
        ui.horizontal(|ui| {
            ui.strong("Basis functions");
            if can_cross {
                ui.selectable_value(&mut self.across, false, format!("along side {side}"))
                    .on_hover_text("Only λ₁ acts along a side");
                ui.selectable_value(&mut self.across, true, "across").on_hover_text(
                    "From corner 0 to the middle of the far side, where λ₂ acts too",
                );
            } else if !form.is_curve() {
                ui.weak(format!("along side {side}"));
            }
        });
        let path = if can_cross && self.across { Path::Across } else { Path::Side(side) };
        self.graphs.want(&workspace.jobs, (object.key, patch.revision(), path), move |_| {
            Ok(graphs(&patch, path))
        });

        let graphs = self.graphs.value_if(|key| key.0 == object.key).map_or(&[][..], Vec::as_slice);
        widgets::plot("basis", 150.0).include_y(0.0).include_y(1.0).show(ui, |plot| {
            for (k, (place, graph)) in
                graphs.iter().filter(|graph| graph.0 < object.patch.points().len()).enumerate()
            {
                let line = Line::new(form.point_name(*place), graph.clone())
                    .color(color32(piece_color(k, graphs.len())));
                plot.line(line.width(if is_selected(*place) { 3.5 } else { 1.6 }));
            }
        });
    }
}

/// The rational functions wₖBₖ / Σ wB that are not zero along the path.
fn graphs(patch: &Patch, path: Path) -> Graphs {
    let (form, basis) = (patch.form(), patch.form().basis());
    let places = match path {
        Path::Side(side) => form.layout().sides().swap_remove(side),
        Path::Across => (0..patch.points().len()).collect(),
    };
    // A side of anything but a triangle is a curve in the same basis.
    let is_triangle = matches!(form, Form::Triangle { .. });
    let (parts, degree) = if is_triangle { (3, form.degrees()[0]) } else { (2, places.len() - 1) };
    let (columns, indices) =
        (basis.columns(parts, degree), Indices::of(parts, degree + basis.extra_degree()));

    let mut graphs: Graphs = places.iter().map(|&place| (place, Vec::new())).collect();
    for t in (0..=SAMPLES).map(|k| k as f64 / SAMPLES as f64) {
        let mut coordinates = [1.0 - t, t, 0.0];
        match path {
            Path::Across => coordinates[1..].fill(t / 2.0),
            Path::Side(side) => coordinates.rotate_right(if is_triangle { side } else { 0 }),
        }
        let bernstein: Vec<_> = indices.bernstein(&coordinates[..parts]).collect();
        let value = |(k, &place): (usize, &usize)| {
            let column = &columns[if is_triangle { place } else { k }];
            patch.points()[place].weight
                * column.iter().map(|&(row, share)| share * bernstein[row]).sum::<f64>()
        };
        let values: Vec<_> = places.iter().enumerate().map(value).collect();
        let total: f64 = values.iter().sum();
        graphs
            .iter_mut()
            .zip(values)
            .for_each(|((_, graph), value)| graph.push([t, value / total]));
    }
    graphs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Basis;
    use crate::document::starters::{dome, triangle};

    #[test]
    fn the_graphs_along_each_side_follow_lambda() {
        // Type II along a side: p³ + (3 − λ₁)p²q at a corner, and λ₁p²q beside it.
        for (lambda, side) in [(0.5, 0), (2.0, 1), (3.0, 2)] {
            let graphs =
                graphs(&dome(triangle(Basis::Quasi2([lambda, 1.0]), 3)).unwrap(), Path::Side(side));
            let [corner, beside] = [0, 1].map(|k| graphs[k].1[SAMPLES / 4][1]);
            assert!((beside - lambda * 9.0 / 64.0).abs() < 1e-15);
            assert!((corner - (27.0 + (3.0 - lambda) * 9.0) / 64.0).abs() < 1e-15);
        }
    }
}
