//! The convexity of a function triangle.

use egui::Ui;

use super::board::Board;
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::panels::ConvexityView;
use crate::app::viewport::Overlay;
use crate::examples::function_triangle;
use crate::{Object, Result};

pub const TOPIC: Topic = Topic {
    name: "convexity",
    title: "Convexity",
    text: "Two neighbouring panels of the net meet in a ridge or a valley. If all are valleys, the patch is convex: that is the condition of Chang and Davis. A weaker one lets some be ridges, and up to degree 3 it is exactly right.",
    formulas: &[
        r"Δ^{(l)} = ∏_{s ≠ l} (E_l − E_s) f_σ ≥ 0",
        r"Δ^{(0)}Δ^{(1)} + Δ^{(1)}Δ^{(2)} + Δ^{(2)}Δ^{(0)} ≥ 0",
    ],
    exercise: "Lower a point beside a corner, slowly. The first condition fails well before the surface does.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::<Convex>::default(),
};

/// The point that sinks: one on a side, next to a corner.
const SINKING: usize = 1;

#[derive(Default)]
struct Convex {
    view: ConvexityView,
}

impl Lesson for Convex {
    fn scene(&self) -> Result<Vec<Object>> {
        Ok(vec![function_triangle(3)?])
    }

    fn steps(&self) -> Steps {
        Steps { last: 6, opening: 4.0, seconds: 0.8 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        self.view.show(ui, board.palette(), &board.object(0));
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        if board.stepped {
            board.set(
                0,
                board
                    .patch(0)
                    .edited(|points| points[SINKING].position[2] = 0.3 - 0.11 * board.step)?,
            );
        }
        let (object, mut overlay) = (board.object(0), Overlay::default());
        self.view.draw(board.workspace, &object, &mut overlay.first);
        board.number("Height of P₂₁₀", object.patch.points()[SINKING].position[2]);
        Ok(overlay)
    }
}
