//! The two Quasi-Bézier bases of Chen and Zhou (2013), for triangles.
//!
//! Powers are written for (p, q, r): the coordinates of the largest index, the next and the last.

use super::Monomial;
use crate::bernstein::{Indices, count, rank};

type Terms = Vec<(f64, [u8; 3])>;

/// Type I, which starts at order 2 with quartic functions.
pub(super) fn type_one([l1, l2]: [f64; 2], order: usize) -> Vec<Vec<Monomial>> {
    raise(2, order, |largest| match largest {
        2 => vec![
            (1.0, [4, 0, 0]),
            (4.0 - l1, [3, 1, 0]),
            (4.0 - l1, [3, 0, 1]),
            ((4.0 - l1) / 2.0, [2, 2, 0]),
            ((4.0 - l1) / 2.0, [2, 0, 2]),
            (10.0 - 2.0 * l2, [2, 1, 1]),
        ],
        _ => vec![
            (l1, [3, 1, 0]),
            (l1, [1, 3, 0]),
            (2.0 + l1, [2, 2, 0]),
            (l2, [2, 1, 1]),
            (l2, [1, 2, 1]),
            (2.0, [1, 1, 2]),
        ],
    })
}

/// Type II, which starts at order 3 with cubic functions.
pub(super) fn type_two([l1, l2]: [f64; 2], order: usize) -> Vec<Vec<Monomial>> {
    raise(3, order, |largest| match largest {
        3 => vec![
            (1.0, [3, 0, 0]),
            (3.0 - l1, [2, 1, 0]),
            (3.0 - l1, [2, 0, 1]),
            (2.0 - l2, [1, 1, 1]),
        ],
        2 => vec![(l1, [2, 1, 0])],
        _ => vec![(3.0 * l2, [1, 1, 1])],
    })
}

/// Takes the functions of the first order, given by their largest index, up to `order`.
/// Repeating bⁿ = u·bⁿ⁻¹ + v·bⁿ⁻¹ + w·bⁿ⁻¹ gives b_τ = Σ C(σ) β^σ b_ρ over σ + ρ = τ.
fn raise(first: usize, order: usize, terms: impl Fn(u8) -> Terms) -> Vec<Vec<Monomial>> {
    let mut functions = vec![Vec::new(); count(3, order)];
    let padding = Indices::of(3, order - first);
    for rho in Indices::of(3, first).iter() {
        let mut roles = [0, 1, 2];
        roles.sort_by_key(|&k| std::cmp::Reverse(rho[k]));
        for (factor, by_role) in terms(rho[roles[0]]) {
            let mut term = Monomial { factor, powers: [0; 3] };
            for (k, power) in roles.into_iter().zip(by_role) {
                term.powers[k] = power;
            }
            for (sigma, &multinomial) in padding.iter().zip(padding.multinomials()) {
                let tau = [0, 1, 2].map(|k| sigma[k] + rho[k]);
                functions[rank(&tau)].push(term.times(multinomial, sigma));
            }
        }
    }
    functions
}
