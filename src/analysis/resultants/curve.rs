//! The resultants F, G and H of the coordinates of a curve's derivative, two at a time.

use dashu_base::Abs;

use super::exact::{Matrix, Rational, from_float};
use super::{hodograph, scaled_form};
use crate::cancel::Cancel;
use crate::{Patch, Result};

/// A resultant is at the level of rounding if moving the points by up to this many roundings of the
/// largest coordinate changes it by a quarter. That covers what the regularity test calls singular.
const ROUNDINGS: f64 = 4096.0;
/// Two patterns of such moves, in case one happens to leave the resultant alone.
const PATTERNS: [f64; 2] = [0.618_033_988_749_895, 0.414_213_562_373_095];

/// The resultant of two coordinates of the derivative.
#[derive(Clone, Debug)]
pub struct Pair {
    /// F, G or H.
    pub name: &'static str,
    /// The two coordinates, as "x, y".
    pub coordinates: &'static str,
    /// Sylvester's matrix.
    pub sylvester: Matrix,
    /// Bézout's matrix, half the size, whose determinant is the same up to its sign.
    pub bezout: Matrix,
    /// Whether it is not zero, but so small that rounding the points could have made it so.
    pub is_rounding: bool,
}

impl Pair {
    /// Whether it is further from zero than rounding explains.
    pub fn is_significant(&self) -> bool {
        self.sylvester.is_regular() && !self.is_rounding
    }
}

/// F, G and H.
pub fn pairs(patch: &Patch, cancel: &Cancel) -> Result<Vec<Pair>> {
    let (exact, shaken) =
        (derivative(patch, None), PATTERNS.map(|pattern| derivative(patch, Some(pattern))));
    let pair = |(name, coordinates, a, b): (_, _, usize, usize)| {
        let bezout = Matrix::new(bezout_matrix(&exact[a], &exact[b]), cancel)?;
        let mut is_rounding = false;
        for other in shaken.iter().filter(|_| bezout.is_regular()) {
            let change = Matrix::new(bezout_matrix(&other[a], &other[b]), cancel)?.determinant
                - &bezout.determinant;
            is_rounding |= change.abs() * Rational::from(4) >= bezout.determinant.clone().abs();
        }
        Ok(Pair {
            name,
            coordinates,
            sylvester: Matrix::new(sylvester_matrix(&exact[a], &exact[b]), cancel)?,
            bezout,
            is_rounding,
        })
    };
    [("F", "x, y", 0, 1), ("G", "x, z", 0, 2), ("H", "y, z", 1, 2)].into_iter().map(pair).collect()
}

/// Each coordinate of the hodograph; for a rational curve, of w·X′ − w′·X over the degree. With a
/// `pattern`, the points are first moved by a few roundings.
fn derivative(patch: &Patch, pattern: Option<f64>) -> [Vec<Rational>; 3] {
    let (basis, points, bounds) = (patch.form().basis(), patch.points(), patch.bounds());
    let step = ROUNDINGS * f64::EPSILON * bounds.min.amax().max(bounds.max.amax());
    let weights: Vec<_> = points
        .iter()
        .map(|point| if patch.is_rational() { from_float(point.weight) } else { Rational::ONE })
        .collect();
    let denominator = scaled_form(basis, &weights);
    [0, 1, 2].map(|axis| {
        // A few bits of each move are enough, and keep the exact numbers short.
        let shake = |k: usize| {
            pattern.map_or(0.0, |pattern| {
                (((3 * k + axis + 1).pow(2) as f64 * pattern).fract() * 16.0 - 8.0).round() / 8.0
            })
        };
        let value = |k: usize| from_float(points[k].position[axis] + step * shake(k)) * &weights[k];
        let numerator = scaled_form(basis, &(0..points.len()).map(value).collect::<Vec<_>>());
        if !patch.is_rational() {
            return hodograph(&numerator);
        }
        // With both as forms in (1 − t, t), this is their Jacobian, of degree 2n − 2.
        let n = points.len() - 1;
        let mut jacobian = vec![Rational::ZERO; 2 * n - 1];
        for (i, j) in (0..=n).flat_map(|i| (0..=n).map(move |j| (i, j))).filter(|(i, j)| i != j) {
            jacobian[i + j - 1] +=
                &numerator[i] * &denominator[j] * Rational::from(i as isize - j as isize)
                    / Rational::from(n);
        }
        jacobian
    })
}

/// The shifts of each polynomial's coefficients, one below another.
fn sylvester_matrix(f: &[Rational], g: &[Rational]) -> Vec<Vec<Rational>> {
    let degree = f.len() - 1;
    let row = |polynomial: &[Rational], shift: usize| {
        let mut row = vec![Rational::ZERO; 2 * degree];
        row[shift..=shift + degree].clone_from_slice(polynomial);
        row
    };
    [f, g]
        .into_iter()
        .flat_map(|polynomial| (0..degree).map(move |shift| row(polynomial, shift)))
        .collect()
}

/// The coefficients of (f(x)g(y) − f(y)g(x))/(y − x).
fn bezout_matrix(f: &[Rational], g: &[Rational]) -> Vec<Vec<Rational>> {
    let degree = f.len() - 1;
    let entry = |i: usize, j: usize| {
        let terms = (0..=i.min(j)).map(|k| (k, i + j + 1 - k)).filter(|&(_, l)| l <= degree);
        terms.fold(Rational::ZERO, |sum, (k, l)| sum + &f[k] * &g[l] - &f[l] * &g[k])
    };
    (0..degree).map(|i| (0..degree).map(|j| entry(i, j)).collect()).collect()
}
