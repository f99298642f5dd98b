//! The Shape panel: the selection, the shape parameters and the domain.

use std::collections::BTreeSet;

use egui::{RichText, TextEdit, Ui};

use super::SolidView;
use super::Tab;
use super::basis_plot::BasisPlot;
use crate::app::theme::{faded, object_color};
use crate::app::viewport::{Overlay, Pointer, shift};
use crate::app::widgets::{self, DomainView, Range};
use crate::app::workspace::Workspace;
use crate::document::PointRef;
use crate::patch::{Domain, Parameter};
use crate::{Form, Object, Patch, Polygon, Result, words};

/// A weight's slider runs from the corners' mean weight over this, to that weight times this.
const WEIGHT_REACH: f64 = 20.0;
/// The flat net is drawn in the domain only up to this many points.
const DRAWN_POINTS: usize = 800;

#[derive(Default)]
pub struct Shape {
    plot: BasisPlot,
    solid: SolidView,
    /// The name being typed, and whose it is.
    draft: Option<(u64, String)>,
    /// The range of the weight's slider, which holds still while it is dragged.
    usual_weight: f64,
}

impl Tab for Shape {
    fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        self.identity(ui, workspace, index, object);
        if object.fullness.is_some() {
            super::joins::fill_controls(ui, workspace, index, object);
        } else {
            self.selection(ui, workspace, object);
        }
        if object.patch.form().is_solid() {
            self.solid.show(ui, &object.patch);
            return SolidView::actions(ui, workspace, index, object);
        }
        lambda(ui, workspace, index, object);
        domain(ui, workspace, index, object);
        self.plot.show(ui, workspace, index, object);
    }

    fn overlay(&mut self, workspace: &mut Workspace, object: &Object, _: &Pointer) -> Overlay {
        if object.patch.form().is_solid() {
            self.solid.draw(workspace, object)
        } else {
            Overlay::default()
        }
    }
}

impl Shape {
    fn identity(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        ui.horizontal(|ui| {
            let [red, green, blue, _] = object_color(object);
            let mut color = [red, green, blue];
            ui.spacing_mut().interact_size.x = 24.0;
            if ui.color_edit_button_srgb(&mut color).on_hover_text("The object's colour").changed()
            {
                workspace.restyle("colour", index, |object| object.color = Some(color));
            }
            let mut name = self
                .draft
                .take()
                .filter(|draft| draft.0 == object.key)
                .map_or(object.name.clone(), |draft| draft.1);
            let field = TextEdit::singleline(&mut name)
                .id_salt(object.key)
                .hint_text(object.title(index))
                .desired_width(f32::INFINITY);
            let response = ui.add(field).on_hover_text("The object's name");
            if std::mem::take(&mut workspace.renaming) {
                response.request_focus();
            }
            if response.has_focus() {
                self.draft = Some((object.key, name));
            } else if name != object.name && !ui.input(|input| input.key_pressed(egui::Key::Escape))
            {
                workspace.restyle("rename", index, |object| object.name = name);
            }
        });
        let (patch, points) = (&object.patch, object.patch.points().len());
        let kind = if patch.is_rational() { "weighted points" } else { "points" };
        // On one line, or the weight's slider would move away as it is dragged.
        ui.add(egui::Label::new(format!("{}, {points} {kind}", patch.form())).truncate());
    }

    fn selection(&mut self, ui: &mut Ui, workspace: &mut Workspace, object: &Object) {
        let state = workspace.state();
        let selection = state.selection.clone();
        let (Some(&first), Some(bounds)) = (selection.first(), state.selection_bounds()) else {
            // The same rows, disabled, so that nothing below moves when a point is picked.
            widgets::section(ui, "No point selected");
            let rows = ui.add_enabled_ui(false, |ui| {
                widgets::coordinates(ui, "nothing", &["x", "y", "z"], &[0.0; 3]);
                widgets::slider(ui, "nothing", "weight", 1.0, weights(1.0), "");
            });
            rows.response.on_disabled_hover_text(
                "Click a control point, in the view or in the domain below",
            );
            return;
        };
        let name = state.scene.objects[first.object].patch.form().point_name(first.place);
        ui.add_space(5.0);
        ui.label(
            RichText::new(if selection.len() == 1 {
                format!("Point {name}")
            } else {
                format!("{} points, by their middle", selection.len())
            })
            .strong(),
        );

        let (centre, weight, owner) =
            (bounds.centre(), state.point(first).weight, (object.key, &selection));
        if let Some((axis, typed)) =
            widgets::coordinates(ui, owner, &["x", "y", "z"], centre.as_slice())
        {
            let mut goal = centre;
            goal[axis] = typed;
            workspace.carry("move", &workspace.grip(), shift(centre, goal));
        }
        if !ui.input(|input| input.pointer.any_down()) || self.usual_weight == 0.0 {
            let (points, corners) = (object.patch.points(), object.patch.form().layout().corners());
            let others = corners
                .iter()
                .filter(|&&place| place != first.place)
                .map(|&place| points[place].weight);
            self.usual_weight =
                words::rounded(others.clone().sum::<f64>() / others.count() as f64, 1)
                    .parse()
                    .unwrap_or(1.0);
        }
        let tip = "How strongly the point pulls. Zero and negative weights can be typed";
        let sign = self.usual_weight.signum();
        if let Some(weight) =
            widgets::slider(ui, owner, "weight", weight, weights(self.usual_weight.abs()), tip)
        {
            let dragged = ui.input(|input| input.pointer.any_down());
            workspace.reshape(
                "weight",
                workspace.grip().weighted(if dragged { weight * sign } else { weight }),
            );
        }
    }
}

fn weights(usual: f64) -> Range {
    Range {
        ends: [usual / WEIGHT_REACH, usual * WEIGHT_REACH],
        mark: Some(usual),
        logarithmic: true,
    }
}

/// Gives an object's points another form.
pub fn reform(workspace: &mut Workspace, label: &'static str, index: usize, form: Result<Form>) {
    let points = workspace.document.objects()[index].patch.points().to_vec();
    workspace.reshape(
        label,
        form.and_then(|form| Patch::new(form, points)).map(|patch| [(index, patch)].into()),
    );
}

/// The λ sliders of an object that has them.
pub fn lambda(ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
    let (form, basis) = (object.patch.form(), object.patch.form().basis());
    if basis.lambda().is_some() {
        widgets::section(ui, "Shape parameters");
    }
    if let Some(basis) = lambda_sliders(ui, object.key, basis) {
        reform(workspace, "shape parameter", index, Ok(form.with_basis(basis)));
    }
}

/// The sliders of a Quasi-Bézier basis, and nothing for another. Returns the basis if they moved.
pub fn lambda_sliders(ui: &mut Ui, owner: u64, basis: crate::Basis) -> Option<crate::Basis> {
    let (mut lambda, largest, bezier) =
        (basis.lambda()?, basis.largest_lambda()?, basis.bezier_lambda()?);
    let tips = [
        "Pulls the whole surface toward the net. The mark is the Bézier value",
        "Pulls the inside toward the net, and never moves the boundary. The mark is the Bézier value",
    ];
    for (k, name) in ["λ₁", "λ₂"].into_iter().enumerate() {
        let range = Range::linear([0.0, largest[k]], Some(bezier[k]));
        lambda[k] =
            widgets::slider(ui, owner, name, lambda[k], range, tips[k]).unwrap_or(lambda[k]);
    }
    Some(basis.with_lambda(lambda)).filter(|moved| *moved != basis)
}

/// The domain with the net laid flat on it. A click selects a point, and a polygon's corners drag.
fn domain(ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
    let (form, palette) = (object.patch.form(), workspace.palette());
    let (domain, flat) = (form.domain(), form.domain().flat_net(form.layout()));
    widgets::section(ui, "Domain");
    let view = DomainView::new(ui, "domain", &domain, 190.0);
    view.fill(&domain.corners(), faded(object_color(object), 44));
    let is_selected =
        |place| workspace.state().selection.contains(&PointRef { object: index, place });
    if flat.len() <= DRAWN_POINTS {
        form.layout().edges().into_iter().for_each(|edge| {
            view.line(&edge.map(|place| flat[place]), 0.7, faded(palette.net, 60))
        });
        flat.iter()
            .for_each(|&at| view.dot(at, if flat.len() > 70 { 1.4 } else { 2.4 }, palette.point));
    }
    view.frame();
    if let Domain::Polygon(polygon) = &domain {
        let mut corners = polygon.points().to_vec();
        for (k, corner) in corners.iter_mut().enumerate() {
            *corner = view.free_handle(ui, &format!("corner {k}"), *corner).unwrap_or(*corner);
        }
        if corners != polygon.points() {
            reform(
                workspace,
                "domain",
                index,
                Polygon::from_points(&corners).map(|polygon| form.with_polygon(polygon)),
            );
            return;
        }
    }
    (0..flat.len().min(DRAWN_POINTS))
        .filter(|&place| is_selected(place))
        .for_each(|place| view.ring(flat[place], palette.selected));
    let nearest = |at: Parameter| {
        (0..flat.len()).min_by(|&a, &b| (flat[a] - at).norm().total_cmp(&(flat[b] - at).norm()))
    };
    if let Some(place) = view.clicked().and_then(nearest).filter(|_| object.is_editable()) {
        workspace.document.select(Some(index), BTreeSet::from([PointRef { object: index, place }]));
    }
}
