//! The comparison view: an operation's result beside its source, live, until it is applied.
//!
//! Convert, Degree and Split each only propose an operation. Everything else is shared, and is here.

mod command_line;
mod compared;
mod error_plot;
mod feeds;
mod overlay;
mod tables;

use egui::{Button, Ui};
use egui_phosphor::regular as icon;

use super::Tab;
use super::probe::Probe;
use super::region::Region;
use crate::app::jobs::Job;
use crate::app::theme::faded;
use crate::app::viewport::{Overlay, Pointer};
use crate::app::widgets::{self, DomainView};
use crate::app::workspace::Workspace;
use crate::patch::Parameter;
use crate::{Form, Object, Operation, Outcome, words};
use compared::Compared;
pub use compared::{deviation_color, deviation_legend};
use error_plot::ErrorPlot;
use feeds::Feeds;

/// The part of a panel that chooses an operation.
pub trait Proposal: Default {
    /// What undo calls it.
    const STEP: &'static str;

    /// The operation that the controls ask for, after suiting them to this source.
    fn operation(&mut self, form: &Form) -> Operation;

    /// The controls, which may show what the latest outcome chose.
    fn controls(&mut self, ui: &mut Ui, form: &Form, outcome: Option<&Outcome>);

    /// The region to drag in the domain, if there is one now.
    fn region(&mut self) -> Option<&mut Region> {
        None
    }
}

/// How a result is shown.
#[derive(Clone, Copy, Default)]
struct Looks {
    side_by_side: bool,
    deviation: bool,
    hide_net: bool,
}

/// A panel that previews what `P` proposes.
#[derive(Default)]
pub struct Preview<P> {
    proposal: P,
    /// Keyed on the object's key, its patch's revision, and the operation.
    job: Job<(u64, u64, Operation), Compared>,
    looks: Looks,
    probe: Probe,
    plot: ErrorPlot,
    feeds: Feeds,
    tables: tables::Tables,
}

impl<P: Proposal> Preview<P> {
    fn ask(&mut self, workspace: &Workspace, object: &Object) -> Operation {
        let (source, operation) =
            (object.patch.clone(), self.proposal.operation(object.patch.form()));
        let key = (object.key, source.revision(), operation.clone());
        let work = operation.clone();
        self.job.want(&workspace.jobs, key, move |cancel| Compared::new(source, &work, cancel));
        operation
    }

    fn headline(&self, ui: &mut Ui, workspace: &Workspace, object: &Object) {
        let (palette, current) = (workspace.palette(), self.job.is_current());
        match self.job.latest().filter(|(key, _)| key.0 == object.key).map(|(_, result)| result) {
            None => widgets::waiting(ui),
            Some(Err(error)) => {
                widgets::headline(ui, (icon::PROHIBIT, palette.bad), error, current)
            }
            Some(Ok(Compared { outcome, .. })) => {
                let sign = if outcome.exact {
                    (icon::EQUALS, palette.good)
                } else {
                    (icon::APPROXIMATE_EQUALS, palette.doubtful)
                };
                widgets::headline(ui, sign, outcome.summary(), current);
            }
        }
    }

    fn domain(&mut self, ui: &mut Ui, workspace: &Workspace, object: &Object) {
        let (view, palette) = (
            DomainView::new(ui, "domain", &object.patch.form().domain(), 178.0),
            workspace.palette(),
        );
        let compared = self.job.value_if(|key| key.0 == object.key);
        if let Some(compared) = compared {
            for (k, (piece, drawn)) in compared.pieces().enumerate() {
                let corners = piece.patch.form().domain().corners().into_iter();
                let corners: Vec<_> = corners.map(|at| piece.in_source(at)).collect();
                match drawn.deviation.colors.as_ref().filter(|_| self.looks.deviation) {
                    Some(colors) => {
                        view.paint(&drawn.plain.mesh.lattice, colors, |at| piece.in_source(at))
                    }
                    None => view.fill(&corners, faded(compared.color(k, object), 215)),
                }
                if corners.len() > 2 {
                    view.outline(&corners, 1.0, palette.rim);
                }
            }
        }
        view.frame();
        if let Some(compared) = compared {
            compared.worst().into_iter().for_each(|(at, _)| view.ring(at, palette.bad));
            self.plot.draw_in(ui, &view, palette);
        }
        self.probe.draw_in(&view, &object.patch.form().domain(), palette);
        self.proposal.region().into_iter().for_each(|region| region.handles(ui, &view, "handle"));
    }

    fn apply(&self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        ui.add_space(2.0);
        let ready = self.job.value_if(|_| self.job.is_current());
        ui.horizontal(|ui| {
            let buttons = [
                (
                    Button::new(format!("{} Apply", icon::CHECK)).selected(true),
                    "Put the result in the source's place, to edit it",
                    index,
                ),
                (
                    Button::new("Add as a copy"),
                    "Keep the source, and add the result after it",
                    index + 1,
                ),
            ];
            // Enabled for a stale result too, or the buttons would flicker all through a drag.
            let enabled = self.job.value_if(|key| key.0 == object.key).is_some();
            for (button, tip, start) in buttons {
                let response = ui
                    .add_enabled(enabled, button)
                    .on_hover_text(tip)
                    .on_disabled_hover_text("There is no result to apply");
                match ready.filter(|_| response.clicked()) {
                    Some(_) if object.locked && start == index => {
                        workspace.tell("the object is locked", true)
                    }
                    Some(compared) => {
                        // A copy lies on its source, and would drag it along.
                        let source = if start == index {
                            object.clone()
                        } else {
                            Object { linked: false, ..object.copy() }
                        };
                        workspace.change(P::STEP, |state| {
                            state.splice(start..index + 1, source.successors(&compared.outcome))
                        });
                    }
                    None if response.clicked() => {
                        workspace.tell("the result is still being worked out", true)
                    }
                    None => {}
                }
            }
        });
    }

    fn looks(&mut self, ui: &mut Ui) {
        let Looks { side_by_side, deviation, hide_net } = &mut self.looks;
        widgets::choice(
            ui,
            "View",
            side_by_side,
            &[
                (false, "overlay", "Draw the result over its source"),
                (true, "side by side", "Two views with one camera"),
            ],
        );
        widgets::choice(
            ui,
            "Colour",
            deviation,
            &[
                (false, "pieces", "A colour for each piece"),
                (true, "deviation", "The distance from the source at equal parameters"),
            ],
        );
        widgets::choice(
            ui,
            "New net",
            hide_net,
            &[
                (false, "shown", "Click one of its points to see what feeds it"),
                (true, "hidden", "Show the result without its net"),
            ],
        );
    }
}

impl<P: Proposal> Tab for Preview<P> {
    fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        let before = self.ask(workspace, object);
        self.headline(ui, workspace, object);
        let outcome =
            self.job.value_if(|key| key.0 == object.key).map(|compared| &compared.outcome);
        self.proposal.controls(ui, object.patch.form(), outcome);
        // A region that the controls have just changed is suited before it is drawn.
        self.proposal.operation(object.patch.form());
        self.domain(ui, workspace, object);
        self.proposal.region().into_iter().for_each(|region| region.fields(ui));
        self.apply(ui, workspace, index, object);
        let remark = self
            .job
            .value_if(|key| key.0 == object.key)
            .and_then(|compared| compared.outcome.remark);
        remark.into_iter().for_each(|remark| widgets::note(ui, words::sentence(remark)));
        self.looks(ui);
        if self.proposal.operation(object.patch.form()) != before {
            ui.request_repaint();
        }

        let Some(compared) = self.job.value_if(|key| key.0 == object.key) else { return };
        widgets::fold(ui, "Numbers", true, |ui| {
            numbers(ui, compared, self.probe.within(&compared.source.form().domain()))
        });
        self.plot.show(ui, compared, workspace.palette());
        self.tables.show(ui, workspace, compared, &mut self.feeds);
        widgets::fold(ui, "Command line", false, |ui| {
            command_line::show(ui, workspace, index, &before, object.patch.form())
        });
    }

    fn overlay(
        &mut self,
        workspace: &mut Workspace,
        object: &Object,
        pointer: &Pointer,
    ) -> Overlay {
        let own = workspace.shells.get(object).filter(|_| !pointer.in_second);
        let on_source = own.and_then(|(shell, _)| pointer.on(shell)).map(|hit| hit.1);
        let point = self.proposal.region().filter(|region| region.corners().len() == 1);
        let takes_clicks = point.is_some();
        if let Some((region, at)) = point.zip(on_source.filter(|_| pointer.clicked)) {
            region.move_corner(0, at);
        }
        self.ask(workspace, object);
        let Some(compared) =
            self.job.value_if(|key| key.0 == object.key).filter(|_| object.visible)
        else {
            return Overlay::default();
        };

        let over_result = pointer.in_second == self.looks.side_by_side;
        let on_result = pointer.on_first(
            compared.pieces().filter(|_| over_result).map(|(piece, drawn)| (piece, &*drawn.plain)),
        );
        self.probe
            .point_at(on_result.map(|(piece, at)| piece.in_source(at)).or(on_source), workspace);
        let pickable = over_result && !self.looks.hide_net && !takes_clicks;
        self.feeds.update(workspace, compared, pointer, pickable);
        let probe = self.probe.within(&compared.source.form().domain());
        overlay::draw(workspace, object, compared, self.looks, probe, &self.feeds)
    }
}

fn numbers(ui: &mut Ui, compared: &Compared, probe: Option<Parameter>) {
    let (outcome, domain) = (&compared.outcome, compared.source.form().domain());
    let relative = outcome.deviation / compared.source.bounds().size().max(f64::MIN_POSITIVE);
    let points: usize = outcome.pieces.iter().map(|piece| piece.patch.points().len()).sum();
    let [before, after] = compared.net_gaps.map(|gap| words::rounded(gap, 3));
    let mut facts = vec![
        (
            "Largest gap",
            format!(
                "{}, or {} of the size",
                words::rounded(outcome.deviation, 3),
                words::rounded(relative, 2)
            ),
        ),
        (
            "Largest angle",
            format!(
                "{}° between {}",
                words::rounded(outcome.angle, 2),
                if outcome.pieces[0].patch.form().is_curve() { "tangents" } else { "normals" }
            ),
        ),
        ("Points", format!("{} → {points}", compared.source.points().len())),
        ("Net to surface", format!("{before} → {after}")),
    ];
    let probed = probe.and_then(|at| Some((at, compared.probe(at)?)));
    let text = |point: crate::patch::Vector| words::tuple(point.as_slice(), 7);
    facts.extend(match probed {
        Some((at, (source, result))) => [
            ("Probe at", domain.describe(at)),
            ("Source", text(source)),
            ("Result", result.map_or("not over this part of the domain".into(), text)),
        ],
        None => [
            ("Probe at", "– (hover over the domain or a surface)".into()),
            ("Source", "–".into()),
            ("Result", "–".into()),
        ],
    });
    widgets::facts(ui, "numbers", facts);
}
