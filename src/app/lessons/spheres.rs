//! Weights, and the spheres that they make exact.

use egui::Ui;

use super::board::{Board, Memo};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::diverging;
use crate::app::viewport::{Legend, Overlay};
use crate::app::workspace::Nets;
use crate::render::Shell;
use crate::{Object, Result, Scene};

pub const TOPIC: Topic = Topic {
    name: "spheres",
    title: "Weights and exact spheres",
    text: "No polynomial patch lies on a sphere, but a quotient of two can. A quartic triangle makes an octant. For a Platonic solid, project a face into a plane, where its sides are circular arcs, and map that patch back: each face becomes one S-patch of depth 4.",
    formulas: &[
        r"S = \frac{∑ w_τ B_τ P_τ}{∑ w_τ B_τ}     \frac{(2XW, 2YW, W^2 − X^2 − Y^2)}{W^2 + X^2 + Y^2}",
    ],
    exercise: "Scrub back to take the weights away, or drag one point, and watch the radius error leave rounding.",
    viewpoint: Viewpoint::Oblique,
    start: || {
        Box::new(Spheres { example: SPHERES[0].0, exact: Memo::default(), shells: Memo::default() })
    },
};

const SPHERES: [(&str, &str); 6] = [
    ("sphere-dodecahedron", "12"),
    ("sphere-octant", "octant"),
    ("sphere-tetrahedron", "4"),
    ("sphere-cube", "6"),
    ("sphere-octahedron", "8"),
    ("sphere-icosahedron", "20"),
];
const STEPS: usize = 4;
/// The colour map is never finer than this, so that rounding shows as none.
const FINEST: f64 = 1e-3;

struct Spheres {
    example: &'static str,
    exact: Memo<Scene>,
    shells: Memo<Vec<std::sync::Arc<Shell>>>,
}

impl Lesson for Spheres {
    fn scene(&self) -> Result<Vec<Object>> {
        Ok(Scene::example(self.example)?.objects)
    }

    fn steps(&self) -> Steps {
        Steps { last: STEPS, opening: STEPS as f64, seconds: 0.7 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        board.choice(
            ui,
            "faces",
            &mut self.example,
            &[1, 2, 3, 4, 0, 5].map(|k| (SPHERES[k].0, SPHERES[k].1, SPHERES[k].0)),
        );
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (exact, share) = (
            self.exact.get(self.example, || Scene::example(self.example))?,
            board.step / STEPS as f64,
        );
        board.workspace.nets = Nets::Active;
        for (index, Object { patch, .. }) in exact.objects.iter().enumerate() {
            let weighted = board.patch(index).edited(|points| {
                points
                    .iter_mut()
                    .zip(patch.points())
                    .for_each(|(own, exact)| own.weight = exact.weight.powf(share))
            })?;
            board.set(index, weighted);
        }
        let (objects, mut overlay) =
            (board.workspace.document.objects().to_vec(), Overlay::default());
        let revisions: Vec<_> = objects.iter().map(|object| object.patch.revision()).collect();
        let shells = self.shells.get(revisions, || {
            Ok(objects
                .iter()
                .map(|object| {
                    Shell::of(&object.patch, (5_000 / objects.len()).min(1_500), Default::default())
                })
                .collect())
        })?;
        let error = shells
            .iter()
            .flat_map(|shell| &shell.mesh.positions)
            .map(|point| (point.norm() - 1.0).abs())
            .fold(0.0, f64::max);
        if error > FINEST / 100.0 {
            let top = crate::words::round_up(error.max(FINEST));
            for shell in shells {
                let painted = shell.painted(
                    shell
                        .mesh
                        .positions
                        .iter()
                        .map(|point| diverging(0.5 + (point.norm() - 1.0) / top / 2.0)),
                );
                overlay.first.picture.shell(&painted, [0; 4], board.palette().rim, false);
            }
            (overlay.replaced, overlay.legend) = (
                objects.iter().map(|object| object.key).collect(),
                Some(Legend::between("Radius − 1", diverging, [-top, top])),
            );
        }
        let weights =
            || objects.iter().flat_map(|object| object.patch.points()).map(|point| point.weight);
        board.fact("Patches", objects[0].patch.form().counted(objects.len()));
        board.fact(
            "Weights",
            format!(
                "from {:.3} to {:.3}",
                weights().fold(f64::MAX, f64::min),
                weights().fold(0.0, f64::max)
            ),
        );
        board.number("Radius error", error);
        overlay.first.caption =
            format!("Largest radius error: {}", crate::words::rounded(error, 2));
        Ok(overlay)
    }
}
