//! The basis functions of a form, one for each control point.

use nalgebra::Vector2;

use super::basis::Column;
use super::{Domain, Form, Parameter};
use crate::bernstein::{Indices, Layout};

/// A function's value (x) and its derivative in some direction (y).
type Sloped = Vector2<f64>;

/// The basis functions, without the weights, prepared for evaluation.
pub struct Functions {
    domain: Domain,
    /// The layout of the Bernstein form.
    layout: Layout,
    /// The matrix to Bernstein form; for a quad, one along s and one along t.
    columns: Vec<Vec<Column>>,
}

impl Functions {
    /// Those of this form.
    pub fn of(form: &Form) -> Self {
        let columns = match form.layout() {
            Layout::Simplex { parts, degree } => vec![form.basis().columns(parts, degree)],
            Layout::Tensor(degrees) => degrees.map(|d| form.basis().columns(2, d)).into(),
        };
        Self { domain: form.domain(), layout: form.lowered().layout(), columns }
    }

    /// The value of each. None is negative, and they sum to 1.
    pub fn values(&self, at: Parameter) -> Vec<f64> {
        self.sloped(at, Vector2::zeros()).iter().map(|function| function.x).collect()
    }

    /// The value of each, with its derivative along `direction`.
    pub fn sloped(&self, at: Parameter, direction: Vector2<f64>) -> Vec<Sloped> {
        let on_line = |axis: usize| {
            let t = Sloped::new(at[axis], direction[axis]);
            self.on_simplex(axis, &[Sloped::x() - t, t])
        };
        match &self.domain {
            Domain::Interval => on_line(0),
            Domain::Square => {
                let along_t = on_line(1);
                let row = |s: Sloped| {
                    along_t.iter().map(move |t| Sloped::new(s.x * t.x, s.y * t.x + s.x * t.y))
                };
                on_line(0).into_iter().flat_map(row).collect()
            }
            Domain::Polygon(polygon) => {
                let jets = polygon.coordinate_jets(at).into_iter();
                let sloped = jets
                    .map(|jet| Sloped::new(jet.value, direction.dot(&Vector2::from(jet.first))));
                self.on_simplex(0, &sloped.collect::<Vec<_>>())
            }
        }
    }

    /// B_τ = Σ βₖ B_{τ−eₖ}, and its derivative is d · Σ βₖ′ B_{τ−eₖ}.
    fn on_simplex(&self, axis: usize, coordinates: &[Sloped]) -> Vec<Sloped> {
        let (parts, degree) = (coordinates.len(), self.layout.degrees()[axis]);
        let (lower, values) =
            (Indices::of(parts, degree - 1), coordinates.iter().map(|b| b.x).collect::<Vec<_>>());
        let mut bernstein = vec![Sloped::zeros(); Layout::Simplex { parts, degree }.len()];
        for (share, panel) in lower.bernstein(&values).zip(lower.panels()) {
            for (&place, b) in panel.iter().zip(coordinates) {
                bernstein[place] += Sloped::new(b.x, b.y * degree as f64) * share;
            }
        }
        let function =
            |column: &Column| column.iter().map(|&(row, share)| bernstein[row] * share).sum();
        self.columns[axis].iter().map(function).collect()
    }
}
