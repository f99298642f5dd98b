//! A polynomial's net from its coefficients in the power basis, and back.

use egui::Ui;
use nalgebra::{SMatrix, SVector};

use super::board::Board;
use super::{Lesson, Topic, Viewpoint};
use crate::app::viewport::Overlay;
use crate::app::widgets::{self, Range};
use crate::bernstein::{Indices, binomial, multinomial};
use crate::document::starters::{sampled, triangle};
use crate::patch::Vector;
use crate::{Basis, Error, Object, Patch, Result, words};

pub const TOPIC: Topic = Topic {
    name: "power-basis",
    title: "From powers to a net",
    text: "Every polynomial in u and v is a Bézier triangle. Each power has a net of its own, and the heights of the whole net are their sum. A coefficient of a power moves many points at once; a point of the net moves one part of the surface.",
    formulas: &[r"u^a v^b  ↦  f_{ij} = \frac{C(i, a) C(j, b) a! b! (n − a − b)!}{n!}"],
    exercise: "Move the slider of uv: one point answers. Then drag the corner at the origin: every slider does.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(PowerBasis),
};

/// The powers, in the order of a quadratic net.
const NAMES: [&str; 6] = ["1", "u", "v", "u²", "uv", "v²"];

struct PowerBasis;

/// Column (a, b) holds the net of uᵃvᵇ.
fn matrix() -> SMatrix<f64, 6, 6> {
    let indices = Indices::of(3, 2);
    SMatrix::from_fn(|place, power| {
        let (index, power) = (indices.get(place), indices.get(power));
        [1, 2].map(|k| binomial(index[k].into(), power[k].into())).iter().product::<f64>()
            / multinomial(power)
    })
}

fn with_coefficients(patch: &Patch, coefficients: SVector<f64, 6>) -> Result<Patch> {
    patch.edited(|points| {
        points
            .iter_mut()
            .zip(&(matrix() * coefficients))
            .for_each(|(point, &z)| point.position[2] = z)
    })
}

fn coefficients(patch: &Patch) -> Result<SVector<f64, 6>> {
    let heights = SVector::from_fn(|place, _| patch.points()[place].position[2]);
    matrix()
        .solve_lower_triangular(&heights)
        .ok_or_else(|| Error::invalid("the powers are dependent"))
}

impl Lesson for PowerBasis {
    fn scene(&self) -> Result<Vec<Object>> {
        let flat = sampled(triangle(Basis::Bezier, 2), |at| {
            Vector::new(at.y - 0.6 * at.x, at.x + 0.6 * at.y, 0.0)
                .component_mul(&Vector::new(-1.3, 1.3, 1.0))
        })?;
        Ok(vec![Object {
            function: true,
            ..Object::new("", with_coefficients(&flat, [0.0, 1.0, 1.25, -0.75, -0.5, -1.0].into())?)
        }])
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        let Ok(mut powers) = coefficients(&board.patch(0)) else { return };
        for (k, name) in NAMES.into_iter().enumerate() {
            if let Some(moved) = widgets::slider(
                ui,
                "powers",
                name,
                powers[k],
                Range::linear([-2.0, 2.0], Some(0.0)),
                "The coefficient of this power",
            ) {
                powers[k] = moved;
                with_coefficients(&board.patch(0), powers)
                    .into_iter()
                    .for_each(|patch| board.set(0, patch));
            }
        }
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (patch, mut overlay) = (board.patch(0), Overlay::default());
        let label = |(place, point): (usize, &crate::ControlPoint)| {
            (
                point.vector(),
                format!(
                    "{} = {}",
                    patch.form().point_name(place).replace('P', "f"),
                    words::rounded(point.position[2], 3)
                ),
            )
        };
        overlay.first.labels = patch.points().iter().enumerate().map(label).collect();
        let (u, v) = (0.3, 0.4);
        board.number(
            "At (0.3, 0.4), by powers",
            coefficients(&patch)?.dot(&SVector::from([1.0, u, v, u * u, u * v, v * v])),
        );
        board.number("The same, by the net", patch.evaluate(&[u, v])?.point[2]);
        Ok(overlay)
    }
}
