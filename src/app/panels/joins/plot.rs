//! The angle and the gap along a join.

use egui::Ui;
use egui_plot::{HLine, Line, LineStyle};

use crate::analysis::joins::{CLOSED, Join, SMOOTH};
use crate::app::theme::{Palette, color32};
use crate::app::widgets;

const SAMPLES: usize = 64;

/// Shows both plots. Each reaches at least to its threshold, so that rounding lies flat on the axis.
pub fn show(ui: &mut Ui, join: &Join, palette: &Palette) {
    let [from, to] = join.span(0);
    let stations: Vec<_> = (0..=SAMPLES)
        .map(|k| join.station(from + (to - from) * k as f64 / SAMPLES as f64))
        .collect();
    let closed = CLOSED * join.rims[0].patch.bounds().size();
    for (name, threshold, is_gap) in [("bend in degrees", SMOOTH, false), ("gap", closed, true)] {
        widgets::note(
            ui,
            crate::words::sentence(format!("{name}, along the side")).trim_end_matches('.'),
        );
        let points = stations
            .iter()
            .map(|station| [station.t[0], if is_gap { station.gap } else { station.bend }]);
        let plot = widgets::plot(name, 78.0)
            .include_y(0.0)
            .include_y(1.15 * threshold)
            .y_axis_min_width(44.0);
        plot.show_axes([is_gap, true]).show(ui, |plot| {
            plot.line(
                Line::new(name, points.collect::<Vec<_>>())
                    .color(color32(palette.selected))
                    .width(2.0),
            );
            plot.hline(
                HLine::new("none below this", threshold)
                    .color(color32(palette.good))
                    .style(LineStyle::dashed_loose()),
            );
        });
    }
}
