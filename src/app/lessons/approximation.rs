//! The Bernstein approximation of a function.

use egui::Ui;

use super::board::{Board, Graph, Memo};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::viewport::Overlay;
use crate::document::starters::sampled;
use crate::patch::{Lattice, Parameter};
use crate::render::Visibility;
use crate::{Basis, Form, Object, Patch, Polygon, Result};

pub const TOPIC: Topic = Topic {
    name: "approximation",
    title: "Bernstein approximation",
    text: "Sample a function on an even lattice, and use the samples as a net. The patch does not pass through them: it is a smoothed copy. As the degree grows it converges to any continuous function, even one with a spike, but slowly.",
    formulas: &[r"B_n f = ∑_{|τ| = n} f(\frac{τ}{n}) B_τ  →  f"],
    exercise: "At degree 6, drag the samples upward until the error is smaller than Bernstein's own.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::<Approximation>::default(),
};

const STEPS: usize = 23;

#[derive(Default)]
struct Approximation {
    spiked: bool,
    errors: Memo<Vec<[f64; 2]>>,
}

fn height(spiked: bool, at: Parameter) -> f64 {
    if spiked { 1.0 - at.coords.norm() } else { 0.5 + 0.45 * (4.0 * at.coords.norm()).cos() }
}

fn approximant(spiked: bool, degree: usize) -> Result<Patch> {
    sampled(Form::Triangle { basis: Basis::Bezier, degree, domain: Polygon::regular(3)? }, |at| {
        at.coords.push(height(spiked, at))
    })
}

/// The largest error on a lattice.
fn error(spiked: bool, patch: &Patch) -> f64 {
    let surface = patch.lowered();
    Lattice::new(surface.domain(), 24)
        .parameters
        .into_iter()
        .map(|at| (surface.point(at).z - height(spiked, at)).abs())
        .fold(0.0, f64::max)
}

impl Lesson for Approximation {
    fn scene(&self) -> Result<Vec<Object>> {
        Ok(vec![Object { function: true, ..Object::new("", approximant(self.spiked, 6)?) }])
    }

    fn steps(&self) -> Steps {
        Steps { last: STEPS, opening: 5.0, seconds: 0.3 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        board.choice(
            ui,
            "f",
            &mut self.spiked,
            &[
                (false, "a ripple", "A smooth function"),
                (true, "a cone", "A function with no derivative at its tip"),
            ],
        );
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (spiked, degree, mut overlay) =
            (self.spiked, board.whole_step() + 1, Overlay::default());
        if board.stepped && board.patch(0).form().degrees()[0] != degree {
            board.set(0, approximant(spiked, degree)?);
        }
        let (patch, color) = (board.patch(0), board.palette().result);
        let corners = patch.form().domain().corners();
        for (k, share) in (0..3).flat_map(|k| (1..=12).map(move |row| (k, f64::from(row) / 12.0))) {
            let [from, to] = [1, 2].map(|step| corners[k].lerp(&corners[(k + step) % 3], share));
            let line: Vec<_> = (0..=36)
                .map(|j| from.lerp(&to, f64::from(j) / 36.0))
                .map(|at| at.coords.push(height(spiked, at)))
                .collect();
            overlay.first.picture.line(&line, 1.1, color, Visibility::Faint);
        }
        overlay.first.caption =
            format!("Degree {}, under the function in pink", patch.form().degrees()[0]);
        let errors = self.errors.get(spiked, || {
            (1..=STEPS + 1)
                .map(|degree| Ok([degree as f64, error(spiked, &approximant(spiked, degree)?)]))
                .collect()
        })?;
        board.number("Largest error of this patch", error(spiked, &patch));
        board.number("Bernstein's at this degree", errors[degree - 1][1]);
        board.notes.graph = Some(Graph {
            title: "The error, by degree",
            lines: vec![("error".into(), color, errors.clone())],
            now: Some(degree as f64),
        });
        Ok(overlay)
    }
}
