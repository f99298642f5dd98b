//! The result's points as a table, and the matrix that gives them.

use egui::Ui;

use super::compared::Compared;
use super::feeds::Feeds;
use crate::app::jobs::Job;
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::io::table;
use crate::ops::{Target, influence};
use crate::{Form, words};

/// The most entries of a matrix that is shown.
const MOST_ENTRIES: usize = 60_000;

#[derive(Default)]
pub struct Tables {
    piece: usize,
    matrix: Job<(Form, Target), Vec<Vec<String>>>,
}

impl Tables {
    /// Shows both, folded away at first.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        compared: &Compared,
        feeds: &mut Feeds,
    ) {
        if let Some(formula) = feeds.formula(compared) {
            ui.add(egui::Label::new(formula).wrap().selectable(true))
                .on_hover_text("In homogeneous points (wx, wy, wz, w)");
        }
        let last = compared.outcome.pieces.len() - 1;
        self.piece = feeds.chosen.map_or(self.piece, |chosen| chosen.0).min(last);
        widgets::fold(ui, "Points and weights", false, |ui| {
            if last > 0
                && let Some(piece) = widgets::stepper(
                    ui,
                    "piece",
                    self.piece,
                    0..=last,
                    None,
                    "Whose points and matrix to show",
                )
            {
                (self.piece, feeds.chosen) = (piece, None);
            }
            let patch = &compared.outcome.pieces[self.piece].patch;
            let heading = ["x", "y", "z", "weight"].map(|name| format!("{name:>10}")).concat();
            ui.label(egui::RichText::new(format!("{:7}{heading}", "")).monospace().weak());
            let row = |place: usize| {
                let (point, name) = (patch.points()[place], patch.form().subscript(place));
                let numbers = point
                    .position
                    .into_iter()
                    .chain([point.weight])
                    .map(|value| format!("{:>10}", words::rounded(value, 5)));
                format!("P{name:<5}{}", numbers.collect::<String>())
            };
            if let Some(place) = widgets::rows(
                ui,
                "points",
                patch.points().len(),
                feeds.chosen.map(|chosen| chosen.1),
                row,
            ) {
                feeds.chosen = Some((self.piece, place));
                workspace.document.select(workspace.state().active, Default::default());
            }
            widgets::copy_buttons(ui, || table::csv(patch), || table::latex(patch));
        });
        widgets::fold(ui, "Matrix", false, |ui| self.matrix(ui, workspace, compared));
    }

    fn matrix(&mut self, ui: &mut Ui, workspace: &Workspace, compared: &Compared) {
        let (source, piece) =
            (compared.source.form().clone(), compared.outcome.pieces[self.piece].clone());
        let (rows, columns) = (piece.patch.points().len(), source.layout().len());
        if rows * columns > MOST_ENTRIES {
            return widgets::note(
                ui,
                format!("At {rows} × {columns} the matrix is too large to show."),
            );
        }
        widgets::note(
            ui,
            format!(
                "{rows} × {columns}. Row i gives point i of the result from the source's points, each as (wx, wy, wz, w)."
            ),
        );
        let key = (source.clone(), piece.target());
        self.matrix.want(&workspace.jobs, key, move |cancel| {
            let columns =
                influence::columns(&source, &piece, &(0..columns).collect::<Vec<_>>(), cancel)?;
            Ok((0..rows)
                .map(|row| columns.iter().map(|column| words::fraction(column[row], 12)).collect())
                .collect())
        });
        match self.matrix.value_if(|_| self.matrix.is_current()) {
            Some(entries) => widgets::matrix(ui, "matrix", entries),
            None => drop(ui.spinner()),
        }
    }
}
