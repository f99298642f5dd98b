//! The Wang-Ball basis, for curves and triangles. The curve's is the triangle's along a side.

use super::{Column, Monomial, dominant};
use crate::bernstein::{Coefficient, Indices, Layout, Net, rank};

/// The basis functions, each a single monomial.
///
/// With h = ⌊n/2⌋ and i the largest index, Wⁿ is u·Wⁿ⁻¹ + v·Wⁿ⁻¹ + w·Wⁿ⁻¹ for i ≤ h, u·Wⁿ⁻¹ for
/// i = h + 1, and Wⁿ⁻¹ beyond, where each Wⁿ⁻¹ has the matching index lowered.
pub(super) fn functions(parts: usize, degree: usize) -> Vec<Monomial> {
    (1..=degree).fold(vec![Monomial::ONE], |lower, n| {
        let function = |index: &[u8]| {
            let factor = predecessors(index).map(|place| lower[place].factor).sum();
            match dominant(index) {
                Some(k) if usize::from(index[k]) > n / 2 + 1 => lower[lowered(index, k)],
                _ => Monomial::ONE.times(factor, index),
            }
        };
        Indices::of(parts, n).iter().map(function).collect()
    })
}

/// The matrix that raises the degree by one, as a column for each old point. A new point is the mean
/// of its predecessors, weighted by their functions' factors; most have only one, and copy it.
pub fn elevation(parts: usize, degree: usize) -> Vec<Column> {
    let lower = functions(parts, degree);
    let mut columns = vec![Column::new(); lower.len()];
    for (row, index) in Indices::of(parts, degree + 1).iter().enumerate() {
        let total: f64 = predecessors(index).map(|place| lower[place].factor).sum();
        predecessors(index)
            .for_each(|place| columns[place].push((row, lower[place].factor / total)));
    }
    columns
}

/// The same curve or triangle, one degree higher.
pub fn elevate<T: Coefficient>(net: &Net<T>) -> Net<T> {
    let Layout::Simplex { parts, degree } = net.layout else { return net.clone() };
    super::multiply(&elevation(parts, degree), net, degree + 1)
}

/// A curve of degree 2 or more, one degree lower, after the smallest change that allows it.
pub fn reduce<T: Coefficient>(curve: &Net<T>) -> Net<T> {
    let mut points = curve.coefficients.clone();
    let middle = curve.layout.degree() / 2;
    match curve.layout.degree() {
        // The middle point's neighbours are the ends, which stay.
        2 => {}
        odd if odd % 2 == 1 => points[middle + 1] = (points[middle] + points[middle + 1]) * 0.5,
        _ => {
            let bend = points[middle - 1] + points[middle + 1] - points[middle] * 2.0;
            points[middle - 1] += bend * (-1.0 / 6.0);
            points[middle + 1] += bend * (-1.0 / 6.0);
        }
    }
    points.remove(middle);
    Net::curve(points)
}

/// The places, one degree down, that the recursion draws on for this index.
fn predecessors(index: &[u8]) -> impl Iterator<Item = usize> {
    let only = dominant(index);
    let parts =
        (0..index.len()).filter(move |&k| index[k] > 0 && only.is_none_or(|only| only == k));
    parts.map(|k| lowered(index, k))
}

fn lowered(index: &[u8], part: usize) -> usize {
    let mut index = index.to_vec();
    index[part] -= 1;
    rank(&index)
}
