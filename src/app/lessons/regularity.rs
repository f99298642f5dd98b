//! Into a cusp and a pinch point, with the hodograph or the normal surface beside it.

use egui::Ui;

use super::board::{Board, only};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::panels::NormalSurface;
use crate::app::viewport::Overlay;
use crate::document::starters::sampled;
use crate::patch::Vector;
use crate::{Basis, ControlPoint, Form, Object, Patch, Result, words};

pub const TOPIC: Topic = Topic {
    name: "regularity",
    title: "Cusps and pinch points",
    text: "The derivative of a curve is a curve too, and the normal of a patch is a patch. The original is singular exactly where these pass through the origin. A curve meets it for an instant and goes on into a loop. A surface that has met it keeps its pinch points.",
    formulas: &[r"C′ = n ∑ (P_{i+1} − P_i) B_i     N = \frac{∂S}{∂s} × \frac{∂S}{∂t} ≠ 0"],
    exercise: "Step to the middle, then drag a point. The cusp vanishes at a touch; the pinch points only move.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(Singular { surface: true, normals: NormalSurface::shown() }),
};

struct Singular {
    surface: bool,
    normals: NormalSurface,
}

impl Singular {
    /// The patch at a step. A cubic's inner points cross until, at step 2, it has a cusp. The surface is
    /// swept from such cubics, which cross furthest at its far end.
    fn at(&self, step: f64) -> Result<Patch> {
        let section =
            |i: usize, reach: f64| [(-0.5, 0.0), (reach, 1.0), (-reach, 1.0), (0.5, 0.0)][i];
        if self.surface {
            return sampled(Form::bezier_quad([3, 1]), |at| {
                let (x, z) =
                    section((3.0 * at.x).round() as usize, -0.4 + 0.55 * step * (1.0 - at.y));
                Vector::new(x, 1.2 * at.y - 0.6, z)
            });
        }
        let points = (0..4)
            .map(|i| section(i, 0.5 * step - 0.5))
            .map(|(x, z)| ControlPoint::new([x, 0.0, z]));
        Patch::new(Form::Curve { basis: Basis::Bezier, degree: 3 }, points.collect())
    }
}

impl Lesson for Singular {
    fn scene(&self) -> Result<Vec<Object>> {
        only(self.at(3.0))
    }

    fn steps(&self) -> Steps {
        Steps { last: 4, opening: if self.surface { 3.0 } else { 2.0 }, seconds: 1.2 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        board.choice(
            ui,
            "kind",
            &mut self.surface,
            &[(false, "curve", "A cusp"), (true, "surface", "A pinch point")],
        );
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        if board.stepped {
            board.set(0, self.at(board.step)?);
        }
        board.workspace.refresh_verdicts();
        let (object, mut overlay) = (board.object(0), Overlay::default());
        let result = board
            .workspace
            .verdicts
            .get(&object)
            .filter(|(_, current)| *current)
            .map(|(result, _)| result.clone());
        for place in result.iter().flat_map(|result| &result.singular) {
            overlay.first.markers.push((
                place.point.into(),
                place.kind.name().into(),
                board.palette().bad,
            ));
        }
        overlay.first.caption =
            words::sentence(result.as_ref().map_or("checking".into(), |result| result.summary()));
        let first = result.as_ref().and_then(|result| result.singular.first());
        board.fact(
            "Singular at",
            first.map_or("no parameter".into(), |place| words::tuple(&place.at, 4)),
        );
        overlay.second = self.normals.layer(board.workspace, &object, None);
        Ok(overlay)
    }
}
