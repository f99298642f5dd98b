//! One net in the Bézier and the two Ball bases, elevated and reduced.

use egui::Ui;

use super::board::{Board, Memo, beside, only, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::{SURFACE, faded, piece_color};
use crate::app::viewport::Overlay;
use crate::document::starters::{dome, triangle};
use crate::patch::Vector;
use crate::{Basis, Form, Object, Operation, Outcome, Patch, Result, words};

pub const TOPIC: Topic = Topic {
    name: "ball",
    title: "Ball against Bézier",
    text: "The same net gives three shapes. A Ball function has a lower degree toward the ends, so the ends weigh more, and the shape keeps further from the net. In return, elevation is nearly free: a Wang-Ball net only repeats or splits its middle, and reduction undoes that.",
    formulas: &[r"W_i = (2t)^i (1 − t)^{i+2}     S_i = C(m + i, i) t^i (1 − t)^{m+1}"],
    exercise: "Step up from degree 6 and count the points that move. Then step down, and compare the gaps.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(Ball { triangles: false, outcomes: Memo::default() }),
};

const DEGREE: usize = 6;
/// The degree of the first step.
const LOWEST: usize = 4;

struct Ball {
    triangles: bool,
    outcomes: Memo<Vec<(Patch, Outcome)>>,
}

impl Lesson for Ball {
    fn scene(&self) -> Result<Vec<Object>> {
        only(dome(if self.triangles {
            triangle(Basis::Bezier, DEGREE)
        } else {
            Form::Curve { basis: Basis::Bezier, degree: DEGREE }
        }))
    }

    fn steps(&self) -> Steps {
        Steps { last: 6, opening: 3.0, seconds: 0.9 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        board.choice(
            ui,
            "kind",
            &mut self.triangles,
            &[(false, "curves", "Three curves"), (true, "triangles", "Three triangles")],
        );
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (own, degree, mut overlay) =
            (board.patch(0), LOWEST + board.whole_step(), Overlay::default());
        let by = [degree.abs_diff(DEGREE); 2];
        let operation =
            if degree < DEGREE { Operation::Reduce { by } } else { Operation::Elevate { by } };
        let offsets = if self.triangles {
            [Vector::new(-1.2, 1.5, 0.0), Vector::new(1.0, 1.9, 0.0)]
        } else {
            [-1.4, -2.8].map(|z| Vector::z() * z)
        };
        let outcomes = self.outcomes.get((own.revision(), degree), || {
            let in_basis = |(basis, offset)| {
                let patch = beside(
                    &Patch::new(own.form().with_basis(basis), own.points().to_vec())?,
                    offset,
                )?;
                operation.apply(&patch).map(|outcome| (patch, outcome))
            };
            [
                (Basis::Bezier, Vector::zeros()),
                (Basis::SaidBall, offsets[0]),
                (Basis::WangBall, offsets[1]),
            ]
            .into_iter()
            .map(in_basis)
            .collect()
        })?;
        for (k, (patch, outcome)) in outcomes.iter().enumerate() {
            let (result, layer) = (&outcome.pieces[0].patch, &mut overlay.first);
            board.show(layer, result, if k == 0 { SURFACE } else { piece_color(k - 1, 3) });
            if k > 0 {
                layer.picture.net_of(patch, faded(board.palette().net, 110));
            }
            board.net(layer, &placed(&weighted(result)), board.palette().result);
            layer.labels.push((patch.points()[0].vector(), patch.form().basis().name().into()));
            let is_new = |point: &&crate::ControlPoint| {
                patch.points().iter().all(|old| (old.vector() - point.vector()).norm() > 1e-9)
            };
            let moved = words::counted(result.points().iter().filter(is_new).count(), "new point");
            board.fact(
                patch.form().basis().name(),
                format!("{moved}, gap {}", words::rounded(outcome.deviation, 2)),
            );
        }
        overlay.replaced.insert(board.object(0).key);
        overlay.first.caption = format!(
            "{} degree {degree}",
            ["Reduced to", "As given, at", "Elevated to"]
                [usize::from(degree >= DEGREE) + usize::from(degree > DEGREE)]
        );
        Ok(overlay)
    }
}
