//! The Said-Ball basis, for curves and triangles. The curve's is the triangle's along a side.

use super::{Monomial, dominant, wang_ball};
use crate::bernstein::{Coefficient, Indices, Net, multinomial};

/// The basis functions. With m = ⌊n/2⌋ they are Bernstein's where no index exceeds m, and for i > m
/// (m+j+k)!/(m! j! k!) · u^(m+1) vʲ wᵏ.
pub(super) fn functions(parts: usize, degree: usize) -> Vec<Monomial> {
    let function = |index: &[u8]| {
        let mut powers = index.to_vec();
        let Some(k) = dominant(index) else {
            return Monomial::ONE.times(multinomial(index), index);
        };
        powers[k] = (degree / 2) as u8;
        let factor = multinomial(&powers);
        powers[k] += 1;
        Monomial::ONE.times(factor, &powers)
    };
    Indices::of(parts, degree).iter().map(function).collect()
}

/// The same curve, one degree higher.
pub fn elevate<T: Coefficient>(curve: &Net<T>) -> Net<T> {
    let (n, mut points) = (curve.layout.degree(), curve.coefficients.clone());
    let m = n / 2;
    if n % 2 == 1 {
        for i in 1..=m {
            let share = i as f64 / (m + 1 + i) as f64;
            points[i] = points[i] * (1.0 - share) + points[i - 1] * share;
            points[n - i] = points[n - i] * (1.0 - share) + points[n - i + 1] * share;
        }
    }
    // What is left to do is the Wang-Ball rule: repeat the middle point, or insert a mean.
    wang_ball::elevate(&Net::curve(points))
}

/// A curve of degree 2 or more, one degree lower: the steps of [`elevate`], undone.
pub fn reduce<T: Coefficient>(curve: &Net<T>) -> Net<T> {
    let mut points = wang_ball::reduce(curve).coefficients;
    let n = points.len() - 1;
    if n % 2 == 1 {
        for i in (1..=n / 2).rev() {
            let share = i as f64 / (n / 2 + 1) as f64;
            points[i] = points[i] * (1.0 + share) - points[i - 1] * share;
            points[n - i] = points[n - i] * (1.0 + share) - points[n - i + 1] * share;
        }
    }
    Net::curve(points)
}
