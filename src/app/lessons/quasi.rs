//! Both Quasi-Bézier types beside the Bézier patch, as λ₁ and λ₂ sweep.

use super::board::{Board, beside, only};
use super::sweep::{self, swept};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::{faded, piece_color};
use crate::app::viewport::Overlay;
use crate::document::starters::{dome, triangle};
use crate::patch::Vector;
use crate::{Basis, Object, Patch, Result, words};

pub const TOPIC: Topic = Topic {
    name: "quasi",
    title: "Quasi-Bézier triangles",
    text: "Two shape parameters move the surface while the net stands still. λ₁ pulls all of it toward the net, the sides too. λ₂ acts only inside. Type I can come closer than the Bézier patch; Type II reaches it at the top of its range. These are the cubic functions of Type II.",
    formulas: &[
        r"b_{300} = u^3 + (3 − λ_1) u^2(v + w) + (2 − λ_2) uvw",
        r"b_{210} = λ_1 u^2 v     b_{111} = 3λ_2 uvw",
    ],
    exercise: "Play, and watch the sides: they move in the first half, and not at all in the second.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(Quasi),
};

struct Quasi;

impl Lesson for Quasi {
    fn scene(&self) -> Result<Vec<Object>> {
        only(dome(triangle(Basis::Bezier, 3))?.edited(|points| points[4].position[2] += 0.7))
    }

    fn steps(&self) -> Steps {
        Steps { opening: 1.0, ..sweep::STEPS }
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (bezier, mut overlay) = (board.patch(0), Overlay::default());
        let height =
            |patch: &Patch, at: [f64; 2]| words::rounded(patch.lowered().point(at.into()).z, 3);
        let mut note = |board: &mut Board, patch: &Patch| {
            board.fact(
                patch.form().basis().name(),
                format!(
                    "middle at z = {}, side at {}",
                    height(patch, [1.0 / 3.0; 2]),
                    height(patch, [0.5, 0.0])
                ),
            );
            let lambda = patch
                .form()
                .basis()
                .lambda()
                .map(|[a, b]| format!(", λ = ({a:.2}, {b:.2})"))
                .unwrap_or_default();
            overlay.first.labels.push((
                patch.points()[4].vector() - Vector::z() * 0.3,
                patch.form().basis().name().replace("Quasi-Bézier", "Type") + &lambda,
            ));
            if let Some(k) =
                Basis::ALL[3..].iter().position(|basis| basis.key() == patch.form().basis().key())
            {
                board.show(&mut overlay.first, patch, piece_color(k, 3));
                overlay.first.picture.net_of(patch, faded(board.palette().net, 130));
            }
        };
        note(board, &bezier);
        for (basis, offset) in
            Basis::ALL[3..].iter().zip([Vector::new(-2.0, 1.3, 0.0), Vector::new(0.4, 2.5, 0.0)])
        {
            let form = bezier.form().with_basis(swept(*basis, board.step));
            note(board, &beside(&Patch::new(form, bezier.points().to_vec())?, offset)?);
        }
        overlay.first.caption = sweep::caption(board.step).into();
        Ok(overlay)
    }
}
