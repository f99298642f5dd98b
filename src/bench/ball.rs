//! What the recursions of the Ball bases save over de Casteljau's, on the same shapes.
//!
//! Each recursion is unrolled beforehand into a list of blends, so that a copy costs nothing and only
//! arithmetic is timed.

use serde_json::{Value, json};

use super::fastest;
use crate::bernstein::{Indices, Layout, Net};
use crate::document::starters::triangle;
use crate::patch::Vector;
use crate::{Basis, ControlPoint, Form, Patch, Result};

const SAMPLES: usize = 500;

/// For each new point, the slots that it blends. It takes the next slot, after those of the net.
struct Program<const PARTS: usize>(Vec<[usize; PARTS]>);

impl<const PARTS: usize> Program<PARTS> {
    fn new(basis: Basis, degree: usize) -> Self {
        let size = Layout::Simplex { parts: PARTS, degree }.len();
        let (mut slots, mut blends): (Vec<_>, Vec<[usize; PARTS]>) =
            ((0..size).collect(), Vec::new());
        let mut blend = |sources: &[usize]| {
            blends.push(std::array::from_fn(|k| sources[k]));
            size + blends.len() - 1
        };
        for n in (1..=degree).rev() {
            if basis == Basis::SaidBall && n % 2 == 0 {
                for i in (0..n / 2).rev() {
                    (slots[i], slots[n - i]) = (blend(&slots[i..]), blend(&slots[n - i - 1..]));
                }
                slots.remove(n / 2);
                continue;
            }
            let point = |(index, panel): (&[u8], &[usize])| match index
                .iter()
                .position(|&part| basis != Basis::Bezier && usize::from(part) > n / 2)
            {
                Some(k) => slots[panel[k]],
                None => blend(&panel.iter().map(|&place| slots[place]).collect::<Vec<_>>()),
            };
            slots = Indices::of(PARTS, n - 1)
                .iter()
                .zip(Indices::of(PARTS, n - 1).panels())
                .map(point)
                .collect();
        }
        Self(blends)
    }

    fn run(&self, net: &[Vector], shares: [f64; PARTS], slots: &mut Vec<Vector>) -> Vector {
        slots.clear();
        slots.extend_from_slice(net);
        for sources in &self.0 {
            slots.push(
                (1..PARTS).fold(slots[sources[0]] * shares[0], |sum, k| {
                    sum + slots[sources[k]] * shares[k]
                }),
            );
        }
        slots[slots.len() - 1]
    }
}

/// For each kind and degree: the seconds a point and the largest error of each method.
pub fn claims() -> Result<Value> {
    let mut rows = Vec::new();
    for degree in [5, 10, 20, 40] {
        let forms = [
            Form::Curve { basis: Basis::Bezier, degree },
            Form::bezier_quad([degree; 2]),
            triangle(Basis::Bezier, degree),
        ];
        for form in forms {
            rows.push(compare(&form, degree)?);
        }
    }
    Ok(rows.into())
}

/// A Bézier patch, evaluated as it is, through each Ball form, and in batches.
fn compare(form: &Form, degree: usize) -> Result<Value> {
    let wave = |k: usize| Vector::from_fn(|axis, _| ((k * k + 7 * axis * k + axis) as f64).sin());
    let net = Net::new(form.layout(), (0..form.layout().len()).map(wave).collect());
    let patch = Patch::new(
        form.clone(),
        net.coefficients.iter().map(|&point| ControlPoint::new(point.into())).collect(),
    )?;
    let at: Vec<_> = (0..SAMPLES)
        .map(|k| {
            [(k as f64 * 0.618) % 0.5, if form.is_curve() { 0.0 } else { (k as f64 * 0.377) % 0.5 }]
        })
        .collect();
    let (mut row, mut reference) = (json!({ "kind": form.kind(), "degree": degree }), Vec::new());
    let mut note = |name: &str, work: &mut dyn FnMut() -> Vec<Vector>| {
        reference = if reference.is_empty() { work() } else { std::mem::take(&mut reference) };
        let error = work().iter().zip(&reference).map(|(a, b)| (a - b).norm()).fold(0.0, f64::max);
        row[name] = json!({ "seconds": fastest(work) / SAMPLES as f64, "error": error });
    };
    for basis in [Basis::Bezier, Basis::SaidBall, Basis::WangBall] {
        let (points, line, mut slots, mut column) = (
            basis.raise(&net).coefficients,
            Program::<2>::new(basis, degree),
            Vec::new(),
            Vec::new(),
        );
        match form {
            Form::Curve { .. } => note(basis.key(), &mut || {
                at.iter().map(|&[t, _]| line.run(&points, [1.0 - t, t], &mut slots)).collect()
            }),
            Form::Quad { .. } => {
                let mut point = |&[s, t]: &[f64; 2]| {
                    column.clear();
                    column.extend(
                        points
                            .chunks(degree + 1)
                            .map(|row| line.run(row, [1.0 - t, t], &mut slots)),
                    );
                    line.run(&column, [1.0 - s, s], &mut slots)
                };
                note(basis.key(), &mut || at.iter().map(&mut point).collect());
            }
            _ if basis == Basis::SaidBall => {}
            _ => {
                let program = Program::<3>::new(basis, degree);
                note(basis.key(), &mut || {
                    at.iter()
                        .map(|&[x, y]| program.run(&points, [1.0 - x - y, x, y], &mut slots))
                        .collect()
                });
            }
        }
    }
    note("batch", &mut || {
        patch.points_at(&at).unwrap_or_default().into_iter().map(Vector::from).collect()
    });
    Ok(row)
}
