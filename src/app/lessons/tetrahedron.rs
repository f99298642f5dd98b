//! The Bézier tetrahedron: its faces, a slice, evaluation and elevation.

use egui::Ui;

use super::board::{Board, Memo, example};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::panels::SolidView;
use crate::app::viewport::Overlay;
use crate::app::widgets;
use crate::{Object, Operation, Outcome, Result};

pub const TOPIC: Topic = Topic {
    name: "tetrahedron",
    title: "Bézier tetrahedra",
    text: "With a fourth coordinate the same sum fills a solid. Set one coordinate to zero, and a face is left: a Bézier triangle. Hold one at any other value, and the slice is a Bézier triangle too. Evaluation and elevation need no new rule.",
    formulas: &[r"V = ∑_{i+j+k+l = n} \frac{n!}{i! j! k! l!} (1−x−y−z)^i x^j y^k z^l P_{ijkl}"],
    exercise: "Play the slice through the solid. Then drag a point of a face: the slices near it bend most.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(Tetrahedron { view: SolidView::sliced(), by: 0, elevated: Memo::default() }),
};

const STEPS: usize = 10;

struct Tetrahedron {
    view: SolidView,
    by: usize,
    elevated: Memo<Outcome>,
}

impl Lesson for Tetrahedron {
    fn scene(&self) -> Result<Vec<Object>> {
        example("tetrahedron")
    }

    fn steps(&self) -> Steps {
        Steps { last: STEPS, opening: 3.0, seconds: 0.4 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        self.view.show(ui, &board.patch(0));
        self.by = widgets::stepper(
            ui,
            "elevate",
            self.by,
            0..=4,
            Some(0),
            "By how much the degree is raised",
        )
        .unwrap_or(self.by);
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        if board.stepped {
            self.view.share = board.step / STEPS as f64;
        } else if self.view.share != board.step / STEPS as f64 {
            board.step = self.view.share * STEPS as f64;
        }
        let object = board.object(0);
        let mut overlay = self.view.draw(board.workspace, &object);
        let outcome = self.elevated.get((object.patch.revision(), self.by), || {
            Operation::Elevate { by: [self.by; 2] }.apply(&object.patch)
        })?;
        let elevated = &outcome.pieces[0].patch;
        if self.by > 0 {
            overlay.first.picture.net_of(elevated, board.palette().good);
        }
        board.fact(
            "Net",
            format!(
                "{} points, gap {}",
                elevated.points().len(),
                crate::words::rounded(outcome.deviation, 2)
            ),
        );
        Ok(overlay)
    }
}
