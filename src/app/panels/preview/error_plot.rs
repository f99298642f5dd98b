//! The plot of the error along a side of the result, or along a line dragged in the domain.

use egui::Ui;
use egui_plot::{HLine, Line, LineStyle};

use super::compared::Compared;
use crate::app::panels::region::Region;
use crate::app::theme::{Palette, color32};
use crate::app::widgets::{self, DomainView};
use crate::ops::EXACT;
use crate::patch::Parameter;

const SAMPLES: usize = 160;

#[derive(Default)]
pub struct ErrorPlot {
    /// The side, or else the dragged line.
    along_line: bool,
    side: usize,
    line: Region,
    /// What was plotted in the last frame, in the source's parameters.
    plotted: Option<[Parameter; 2]>,
}

impl ErrorPlot {
    /// Shows in the domain what the plot runs along.
    pub fn draw_in(&mut self, ui: &Ui, view: &DomainView, palette: &Palette) {
        let Some(ends) = self.plotted else { return };
        view.line(&ends, 3.0, palette.result);
        if self.along_line {
            self.line.handles(ui, view, "line end");
        }
    }

    /// Shows the plot, folded away at first.
    pub fn show(&mut self, ui: &mut Ui, compared: &Compared, palette: &Palette) {
        self.plotted = None;
        widgets::fold(ui, "Error along a line", false, |ui| {
            let [from, to] = self.choose(ui, compared);
            self.plotted = Some([from, to]);
            let error = |k: usize| {
                let t = k as f64 / SAMPLES as f64;
                let (source, result) = compared.probe(from.lerp(&to, t))?;
                Some([t, (source - result?).norm()])
            };
            // The scale reaches at least to where "exact" ends, so that rounding lies flat on the axis.
            let exact = EXACT * compared.source.bounds().size();
            let plot = widgets::plot("error", 130.0)
                .include_x(0.0)
                .include_x(1.0)
                .include_y(0.0)
                .include_y(1.1 * exact);
            plot.show(ui, |plot| {
                plot.line(
                    Line::new("error", (0..=SAMPLES).filter_map(error).collect::<Vec<_>>())
                        .color(color32(palette.result))
                        .width(2.0),
                );
                plot.hline(
                    HLine::new("exact below this", exact)
                        .color(color32(palette.good))
                        .style(LineStyle::dashed_loose()),
                );
            });
        });
    }

    fn choose(&mut self, ui: &mut Ui, compared: &Compared) -> [Parameter; 2] {
        let (domain, pieces) = (compared.source.form().domain(), &compared.outcome.pieces);
        let sides = match &pieces[..] {
            [piece] => piece
                .patch
                .form()
                .domain()
                .sides()
                .iter()
                .map(|ends| ends.map(|at| piece.in_source(at)))
                .collect(),
            _ => domain.sides(),
        };
        if let [only] = sides[..] {
            self.along_line = false;
            return only;
        }
        let options = [
            (false, "a side", "A side of what the result covers"),
            (true, "a line", "Drag its ends in the domain"),
        ];
        widgets::choice(ui, "Along", &mut self.along_line, &options);
        if self.along_line {
            self.line.suit(&domain, 2);
            return [0, 1].map(|k| self.line.corners()[k]);
        }
        let last = sides.len() - 1;
        self.side = widgets::stepper(
            ui,
            "side",
            self.side.min(last),
            0..=last,
            None,
            "Side k runs from corner k to corner k + 1",
        )
        .unwrap_or(self.side.min(last));
        sides[self.side]
    }
}
