//! Points of a triangle of moderate degree by Horner's rule, which needs no table of monomials.
//!
//! Σ C(τ) P_τ uⁱvʲwᵏ = uᵈ Σ (v/u)^(j+k) Σ C(τ) P_τ (w/v)ᵏ. No term is negative, so this is as accurate
//! as the sum itself; the only danger is a quotient that overflows.

use pulp::Simd;

use super::lanes::Lanes;

/// u and v count as at least this, which is below their rounding.
const LEAST: f64 = f64::EPSILON / 16.0;
/// Up to this degree, the quotients' powers times the largest legal coordinate still fit in an `f64`.
pub const DEGREE: usize = 11;

/// The first `C` coordinates of the sum of coefficients that carry their multinomials.
#[inline(always)]
pub fn sum<S: Simd, const C: usize>(
    simd: S,
    degree: usize,
    coefficients: &[[f64; 4]],
    at: [Lanes<S>; 3],
) -> [Lanes<S>; C] {
    // With a constant degree the loops unroll, which at the commonest degrees saves a third.
    match degree {
        2 => rule(simd, 2, &coefficients[..6], at),
        3 => rule(simd, 3, &coefficients[..10], at),
        _ => rule(simd, degree, coefficients, at),
    }
}

#[inline(always)]
fn rule<S: Simd, const C: usize>(
    simd: S,
    degree: usize,
    coefficients: &[[f64; 4]],
    [u, v, w]: [Lanes<S>; 3],
) -> [Lanes<S>; C] {
    let (least, zero) = (Lanes::all(simd, LEAST), Lanes::all(simd, 0.0));
    let (u, v) = (u.max(least), v.max(least));
    let inverse = Lanes::all(simd, 1.0) / (u * v);
    let (outer, inner) = (v * v * inverse, w * u * inverse);
    let (mut total, mut rest, mut power) = ([zero; C], coefficients, u);
    for length in (1..=degree + 1).rev() {
        let (own, mut row);
        ((rest, own), row) = (rest.split_at(rest.len() - length), [zero; C]);
        for k in 0..C {
            row[k] = Lanes::all(simd, own[length - 1][k]);
        }
        for coefficient in own[..length - 1].iter().rev() {
            for k in 0..C {
                row[k] = row[k].mul_add(inner, Lanes::all(simd, coefficient[k]));
            }
        }
        for k in 0..C {
            total[k] = total[k].mul_add(outer, row[k]);
        }
    }
    for _ in 1..degree {
        power = power * u;
    }
    for part in &mut total {
        *part = *part * power;
    }
    total
}
