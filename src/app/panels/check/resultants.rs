//! The published resultant test, beside ours.

use egui::Ui;

use crate::analysis::resultants::{Matrix, Rational, Resultants, describe};
use crate::app::jobs::Job;
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::{Object, Verdict, words};

/// A result as text, made off the interface thread.
struct Shown {
    proves_regular: bool,
    summary: String,
    facts: Vec<(String, String)>,
    tables: Vec<(String, Vec<Vec<String>>)>,
}

#[derive(Default)]
pub struct ResultantsView {
    job: Job<u64, Shown>,
    /// The object that the latest result is for, and the revision at which a slow run was requested.
    object: Option<u64>,
    requested: Option<u64>,
    table: usize,
}

impl ResultantsView {
    /// Shows the test. It runs by itself where it is quick, and on request where it is not.
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, object: &Object) {
        if self.object.replace(object.key) != Some(object.key) {
            self.job = Job::default();
        }
        let (patch, palette) = (object.patch.clone(), workspace.palette());
        widgets::fold(ui, "The published test: resultants", false, |ui| {
            let quick = match Resultants::is_quick(&patch) {
                Ok(quick) => quick,
                Err(reason) => return widgets::note(ui, words::sentence(reason)),
            };
            if !quick && self.requested != Some(patch.revision()) {
                self.job = Job::default();
                widgets::note(ui, "In exact arithmetic, a net of this size takes some seconds.");
                if ui
                    .button("Run the test")
                    .on_hover_text("It runs in the background; an edit cancels it")
                    .clicked()
                {
                    self.requested = Some(patch.revision());
                }
                return;
            }
            self.job.want(&workspace.jobs, patch.revision(), move |cancel| {
                Resultants::of(&patch, cancel).map(|result| shown(&result))
            });
            let shown = match self.job.latest() {
                None => return widgets::waiting(ui),
                Some((_, Err(error))) => return widgets::note(ui, words::sentence(error)),
                Some((_, Ok(shown))) => shown,
            };
            let sign = palette.verdict(if shown.proves_regular {
                Verdict::Regular
            } else {
                Verdict::Undecided
            });
            widgets::headline(ui, sign, &shown.summary, self.job.is_current());
            widgets::facts(
                ui,
                "resultants",
                shown.facts.iter().map(|(name, value)| (name.as_str(), value.clone())),
            );
            let options: Vec<_> = shown
                .tables
                .iter()
                .enumerate()
                .map(|(k, table)| (k, table.0.as_str(), "Show its entries"))
                .collect();
            self.table = self.table.min(options.len() - 1);
            widgets::choice(ui, "Show", &mut self.table, &options);
            widgets::matrix(ui, "resultant", &shown.tables[self.table].1);
        });
    }
}

fn shown(result: &Resultants) -> Shown {
    let (mut facts, mut tables) = (Vec::new(), Vec::new());
    match result {
        Resultants::Curve(pairs) => {
            for pair in pairs {
                let [sylvester, bezout] =
                    [&pair.sylvester, &pair.bezout].map(|matrix| describe(&matrix.determinant));
                let remark = if pair.is_rounding { ": only rounding" } else { "" };
                facts.push((
                    format!("{}({})", pair.name, pair.coordinates),
                    format!("{sylvester}, by Bézout {bezout}{remark}"),
                ));
                tables.extend(
                    [("Sylvester", &pair.sylvester), ("Bézout", &pair.bezout)].map(
                        |(kind, matrix)| (format!("{} {kind}", pair.name), matrix.described()),
                    ),
                );
            }
        }
        Resultants::Surface(surface) => {
            let points = surface.normal_net.iter().enumerate().flat_map(|(i, row)| {
                let named = move |(j, point): (usize, &[Rational; 3])| {
                    [format!("N{i}{j}")].into_iter().chain(point.iter().map(describe)).collect()
                };
                row.iter().enumerate().map(named)
            });
            tables.push(("normal net".into(), points.collect()));
            for (name, matrix @ Matrix { entries, rank, determinant }) in
                [("Sylvester", &surface.sylvester), ("Cayley", &surface.cayley)]
            {
                facts.push((
                    name.into(),
                    format!(
                        "{0} × {0} of rank {rank}, determinant {1}",
                        entries.len(),
                        describe(determinant)
                    ),
                ));
                tables.push((name.into(), matrix.described()));
            }
        }
    }
    Shown { proves_regular: result.proves_regular(), summary: result.summary(), facts, tables }
}
