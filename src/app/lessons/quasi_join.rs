//! Two Quasi-Bézier triangles that stay joined whatever their λ₂.

use egui::Ui;

use super::board::Board;
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::analysis::joins::{Join, Rim};
use crate::app::theme::piece_color;
use crate::app::viewport::Overlay;
use crate::app::widgets::{self, Range};
use crate::document::starters::{dome, triangle};
use crate::ops::arrange::mirrored;
use crate::{Basis, Error, Object, Patch, Result};

pub const TOPIC: Topic = Topic {
    name: "quasi-join",
    title: "A join under λ₂",
    text: "Every term with λ₂ in it holds the factor uvw, which is zero on all three sides. So two patches that share a side's points and λ₁ stay joined, while each has a λ₂ of its own. λ₁ has no such factor.",
    formulas: &[r"\frac{∂S}{∂λ_2} = uvw ⋅ (⋯) = 0  \text{ where } w = 0"],
    exercise: "Play: the gap stays at rounding. Then give the far patch another λ₁, and the join opens.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(QuasiJoin { far: SHARED }),
};

const SHARED: f64 = 3.0;

struct QuasiJoin {
    /// The far patch's λ₁.
    far: f64,
}

impl Lesson for QuasiJoin {
    fn scene(&self) -> Result<Vec<Object>> {
        let far = dome(triangle(Basis::Quasi1([SHARED, 4.0]), 2))?
            .edited(|points| points.iter_mut().for_each(|point| point.position[2] *= 1.5))?;
        let [red, green, blue, _] = piece_color(1, 3);
        let near =
            Object { color: Some([red, green, blue]), ..Object::new("", mirrored(&far, 1, -0.5)?) };
        Ok(vec![Object::new("", far), near])
    }

    fn steps(&self) -> Steps {
        Steps { last: 5, opening: 0.0, seconds: 0.6 }
    }

    fn controls(&mut self, ui: &mut Ui, _: &mut Board) {
        let moved = widgets::slider(
            ui,
            "lesson",
            "far λ₁",
            self.far,
            Range::linear([0.0, 4.0], Some(SHARED)),
            "The mark is the near patch's λ₁",
        );
        self.far = moved.filter(|far| (0.0..=4.0).contains(far)).unwrap_or(self.far);
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (mut overlay, mut rims) = (Overlay::default(), Vec::new());
        for (index, lambda) in
            [[self.far, 5.0 - board.step], [SHARED, board.step]].into_iter().enumerate()
        {
            let patch = board.patch(index);
            board.set(
                index,
                Patch::new(
                    patch.form().with_basis(Basis::Quasi1(lambda)),
                    patch.points().to_vec(),
                )?,
            );
            overlay.first.labels.push((
                patch.points()[5].vector(),
                format!("λ = ({:.2}, {:.2})", lambda[0], lambda[1]),
            ));
            rims.extend(
                Rim::all(index, &board.patch(index)).into_iter().find(|rim| rim.name.side == 0),
            );
        }
        let [own, other] = &rims[..] else {
            return Err(Error::invalid("the shared side has collapsed"));
        };
        let join = Join::measure(own, other, false, true);
        board.number("Largest gap along the join", join.gap);
        board.number("Largest angle, in degrees", join.angle);
        overlay.first.caption =
            if join.is_closed() { "The join is closed" } else { "The join is open" }.into();
        Ok(overlay)
    }
}
