//! All that the scene's pane shows, whether in the window or in a saved picture.

use egui::{Rect, Ui};

use super::{Layer, Legend, Overlay, Pane, annotations, scenery};
use crate::app::theme::{Palette, diverging, faded};
use crate::app::workspace::Workspace;
use crate::document::PointRef;
use crate::document::edit::{Symmetry, symmetry};
use crate::patch::Vector;
use crate::render::{Camera, Picture, Shading, Spread, Visibility};
use crate::words;

/// The length of a comb's typical tooth, over the size of the largest object.
const TOOTH: f64 = 0.1;

/// The most points that are labelled.
const LABELS: usize = 600;
/// By what share lines are wider in a presentation, beyond its zoom.
const PRESENTED_BOLDNESS: f32 = 0.5;

/// The scene with a panel's overlay.
#[derive(Default)]
pub struct Drawn {
    /// The picture, with what is written over it.
    pub layer: Layer,
    /// What is drawn beside it.
    pub second: Option<Layer>,
    /// What its colours mean.
    pub legend: Option<Legend>,
}

impl Drawn {
    /// Puts the scene around an overlay.
    pub fn new(workspace: &Workspace, overlay: Overlay, hovered: Option<PointRef>) -> Self {
        let Overlay { first: mut layer, mut second, replaced, legend } = overlay;
        let mut picture = scenery::scene(workspace, &replaced);
        let own_legend = inspect(&mut picture, workspace);
        mark_symmetry(&mut picture, workspace);
        picture.extend(std::mem::take(&mut layer.picture));
        scenery::control_points(&mut picture, workspace, hovered);
        layer.picture = picture;
        for (_, object) in workspace.netted().filter(|_| workspace.labels) {
            let points = object
                .patch
                .points()
                .iter()
                .enumerate()
                .take(LABELS.saturating_sub(layer.labels.len()));
            layer.labels.extend(
                points
                    .map(|(place, point)| (point.vector(), object.patch.form().point_name(place))),
            );
        }
        if let Some(beside) = second.as_mut().filter(|layer| layer.framed.is_none()) {
            let own = std::mem::replace(&mut beside.picture, scenery::grid(workspace));
            beside.picture.shading = own.shading;
            beside.picture.extend(own);
        }
        for layer in [&mut layer].into_iter().chain(&mut second).filter(|_| workspace.presenting) {
            layer.picture.boldness = PRESENTED_BOLDNESS;
        }
        Self { layer, second, legend: legend.or(own_legend) }
    }

    /// Each layer with its part of an area. One that shows another space is fitted to its own points.
    pub fn panes(&self, area: Rect, camera: Camera) -> Vec<(Pane, &Layer)> {
        let (left, right) =
            area.split_left_right_at_fraction(if self.second.is_some() { 0.5 } else { 1.0 });
        let beside = |layer: &Layer| {
            let own =
                layer.framed.as_ref().map(|points| Pane::new(right, camera).view.framing(points));
            Pane::new(right, own.unwrap_or(camera))
        };
        [(Pane::new(left, camera), &self.layer)]
            .into_iter()
            .chain(self.second.as_ref().map(|layer| (beside(layer), layer)))
            .collect()
    }

    /// Paints what is written over the pictures.
    pub fn annotate(&self, ui: &Ui, area: Rect, camera: Camera, palette: &Palette) {
        let panes = self.panes(area, camera);
        for (k, (pane, layer)) in panes.iter().enumerate() {
            annotations::layer(ui, pane, layer, palette);
            if k > 0 {
                ui.painter().vline(
                    pane.rect.left(),
                    area.y_range(),
                    ui.visuals().widgets.noninteractive.bg_stroke,
                );
            }
        }
        // The legend stands at the right of the last pane that shows the scene's own space.
        if let Some((legend, (pane, _))) =
            self.legend.as_ref().zip(panes.iter().rfind(|(_, layer)| layer.framed.is_none()))
        {
            annotations::color_bar(ui.painter(), pane.rect, legend, palette);
        }
    }
}

/// Adds the combs, and sets the range of a curvature map. Both share one scale across the scene, so
/// that a jump at a join shows.
fn inspect(picture: &mut Picture, workspace: &Workspace) -> Option<Legend> {
    let visible = workspace.document.objects().iter().filter(|object| object.visible);
    let shells = || visible.clone().filter_map(|object| Some(workspace.shells.get(object)?.0));
    let typical = |k: usize| Spread::range(shells().map(|shell| &shell.details.spreads[k]));
    if workspace.look.combs {
        let length =
            TOOTH * shells().map(|shell| shell.bounds.size()).fold(0.0, f64::max) / typical(1);
        shells()
            .filter(|_| length.is_finite())
            .for_each(|shell| picture.combs(shell, length, workspace.palette().result));
    }
    let (title, power) = match workspace.look.shading {
        Shading::Gaussian => ("Gaussian curvature", 2),
        Shading::Mean => ("Mean curvature", 1),
        _ => return None,
    };
    let top = words::round_up(
        typical(0).max(Spread::FLAT / workspace.state().scene.bounds()?.size().powi(power)),
    );
    picture.scale = (top, std::array::from_fn(|k| diverging(k as f64 / 8.0)));
    Some(Legend::between(title, diverging, [-top, top]))
}

/// Outlines the mirror, or draws the axis, that edits of the active object are repeated about.
fn mark_symmetry(picture: &mut Picture, workspace: &Workspace) {
    let (state, wanted) = (workspace.state(), workspace.rules.symmetry);
    let Some((index, object)) = state.active_object() else { return };
    let Some(motion) =
        symmetry::images(&state.scene, index, wanted).first().map(|image| image.motion)
    else {
        return;
    };
    let bounds = object.patch.bounds().grown(0.08 * object.patch.bounds().size());
    let line = match wanted {
        Symmetry::Mirror(axis) => {
            let corner = |k: usize| {
                let far = |other: usize| {
                    [k % 4 == 1 || k == 2, k == 2 || k == 3][(other + 2 - axis) % 3 % 2]
                };
                Vector::from_fn(|other, _| if other == axis { motion.centre } else if far(other) { bounds.max } else { bounds.min }[other])
            };
            (0..5).map(corner).collect()
        }
        _ => vec![
            motion.centre - motion.axis * 0.15 * bounds.size(),
            motion.centre + motion.axis * 0.5 * bounds.size(),
        ],
    };
    picture.line(&line, 1.4, faded(workspace.palette().selected, 190), Visibility::Faint);
}
