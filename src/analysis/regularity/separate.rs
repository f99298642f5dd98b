//! Proving one cell regular: a plane through the origin with every coefficient beyond it.

use nalgebra::{DVector, MatrixXx3};

use super::normal::{Parts, ROUNDING, Term};
use crate::patch::Vector;

/// A positive lower bound on |N| over the cell, if one of two directions proves it.
///
/// The mean direction gives a sharp bound on small cells. The fitted one is not misled by a normal
/// that is far longer in one direction than in another, as beside a fold that is nearly flat.
pub fn lower_bound(terms: &[Term]) -> Option<f64> {
    let mean = terms.iter().filter_map(|term| term.vector().try_normalize(0.0)).sum();
    along(terms, mean).or_else(|| along(terms, fitted_direction(terms)?))
}

/// The bound that a direction gives, if every coefficient leans toward it by more than its error.
fn along(terms: &[Term], direction: Vector) -> Option<f64> {
    let direction = direction.try_normalize(0.0)?;
    // N is a weighted mean of the quotients where all divisors are positive; it is never less than
    // the least numerator over the largest divisor.
    let (mut least, mut largest_divisor, mut least_quotient) = (f64::INFINITY, 0.0, f64::INFINITY);
    for term in terms {
        let rounding = 8.0 * ROUNDING * direction.abs().dot(&term.vector().abs());
        let lean = direction.dot(&term.vector()) - term.error() - rounding;
        if lean <= 0.0 || lean.is_nan() {
            return None;
        }
        least = least.min(lean);
        largest_divisor = term.divisor().max(largest_divisor);
        if term.divisor() > 0.0 {
            least_quotient = least_quotient.min(lean / term.divisor());
        }
    }
    Some(least_quotient.max(least / largest_divisor))
}

/// The direction d that brings d·N/error nearest to the same value for every coefficient.
fn fitted_direction(terms: &[Term]) -> Option<Vector> {
    // The last three rows damp what lies below the level of the errors.
    let damping = (terms.len() as f64).sqrt();
    let rows = MatrixXx3::from_fn(terms.len() + 3, |row, axis| match terms.get(row) {
        Some(term) => term[axis] / term.error(),
        None if row == terms.len() + axis => damping,
        None => 0.0,
    });
    let mut goal =
        DVector::from_fn(terms.len() + 3, |row, _| if row < terms.len() { 1.0 } else { 0.0 });
    let factors = rows.qr();
    factors.q_tr_mul(&mut goal);
    let triangle = factors.r().fixed_rows::<3>(0).into_owned();
    triangle.solve_upper_triangular(&goal.fixed_rows::<3>(0).into_owned())
}
