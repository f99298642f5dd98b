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

/// A colour map is never finer than this, in units of the scene's size: a flat scene shows no noise.
const FLAT: f64 = 1e-6;
/// The length of a comb's typical tooth, over the size of the largest object.
const TOOTH: f64 = 0.1;

/// The scene with a panel's overlay.
#[derive(Default)]
pub struct Drawn {
    /// The picture, with what is written over it.
    pub layer: Layer,
    /// What its colours mean.
    pub legend: Option<Legend>,
}

impl Drawn {
    /// Takes the first layer and the legend from an overlay, and puts the scene around them.
    pub fn new(workspace: &Workspace, overlay: &mut Overlay, hovered: Option<PointRef>) -> Self {
        let mut picture = scenery::scene(workspace, &overlay.replaced);
        let own_legend = inspect(&mut picture, workspace);
        mark_symmetry(&mut picture, workspace);
        let mut layer = std::mem::take(&mut overlay.first);
        picture.extend(layer.picture);
        scenery::control_points(&mut picture, workspace, hovered);
        layer.picture = picture;
        Self { layer, legend: overlay.legend.take().or(own_legend) }
    }

    /// Paints what is written over the picture.
    pub fn annotate(&self, ui: &Ui, area: Rect, camera: Camera, palette: &Palette) {
        annotations::layer(ui, &Pane::new(area, camera), &self.layer, palette);
        self.legend
            .iter()
            .for_each(|legend| annotations::color_bar(ui.painter(), area, legend, palette));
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
        typical(0).max(FLAT / workspace.state().scene.bounds()?.size().powi(power)),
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
