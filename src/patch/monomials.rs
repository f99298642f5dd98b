//! Summing a Bernstein net at many points at once, with one multiplication and addition for each
//! coordinate of each coefficient.
//!
//! The coefficients of a net fall into rows in which only the last two parts of the multi-index vary.
//! A monomial is then the product of its row's factor and an entry of a table that all rows share.
//! No term is negative, so nothing cancels that would not in de Casteljau's algorithm.

use pulp::Simd;

use super::Homogeneous;
use super::lanes::Lanes;
use crate::bernstein::{Indices, Layout};

/// Which powers make up each monomial of a layout. A power is named by its slot: its coordinate times
/// `stride`, plus its exponent.
#[derive(Clone, Debug)]
pub struct Monomials {
    stride: usize,
    /// Two powers for each entry of the shared table.
    table: Vec<[usize; 2]>,
    /// For each row, the powers in its factor, and its part of the table.
    rows: Vec<(smallvec::SmallVec<[u16; 8]>, std::ops::Range<usize>)>,
    multinomials: Vec<f64>,
}

/// The values of the monomials at one block of points.
pub struct Values<'a, S: Simd> {
    simd: S,
    monomials: &'a Monomials,
    powers: Vec<Lanes<S>>,
    table: Vec<Lanes<S>>,
    factors: Vec<Lanes<S>>,
}

impl Monomials {
    /// Those of a layout. A tensor net has the four coordinates 1 − s, s, 1 − t and t.
    pub fn of(layout: Layout) -> Self {
        let stride = layout.degree() + 1;
        let pairs = |first: usize, degree: usize| {
            (0..=degree).map(move |k| [first * stride + degree - k, (first + 1) * stride + k])
        };
        let (table, rows) = match layout {
            Layout::Tensor([m, n]) => (
                pairs(2, n).collect(),
                pairs(0, m)
                    .map(|slots| (slots.map(|slot| slot as u16).into_iter().collect(), 0..n + 1))
                    .collect(),
            ),
            Layout::Simplex { parts: 2, degree } => {
                (pairs(0, degree).collect(), vec![([0].into_iter().collect(), 0..stride)])
            }
            Layout::Simplex { parts, degree } => {
                let row = |index: &[u8]| {
                    let (rest, start) =
                        (usize::from(index[parts - 2]), |rest: usize| rest * (rest + 1) / 2);
                    let used = index[..parts - 2]
                        .iter()
                        .enumerate()
                        .filter(|&(k, &part)| part > 0 || (k == 0 && rest == degree));
                    (
                        used.map(|(k, &part)| (k * stride) as u16 + u16::from(part)).collect(),
                        start(rest)..start(rest + 1),
                    )
                };
                (
                    (0..=degree).flat_map(|rest| pairs(parts - 2, rest)).collect(),
                    Indices::of(parts - 1, degree).iter().map(row).collect(),
                )
            }
        };
        Self { stride, table, rows, multinomials: layout.multinomials() }
    }

    /// Coefficients in the order of the layout, each times its multinomial.
    pub fn scaled(&self, coefficients: impl IntoIterator<Item = Homogeneous>) -> Vec<[f64; 4]> {
        coefficients
            .into_iter()
            .zip(&self.multinomials)
            .map(|(point, &factor)| (point * factor).into())
            .collect()
    }

    /// Room for their values, with so many coordinates.
    #[inline(always)]
    pub fn values<S: Simd>(&self, simd: S, coordinates: usize) -> Values<'_, S> {
        let one = Lanes::all(simd, 1.0);
        Values {
            simd,
            monomials: self,
            powers: vec![one; coordinates * self.stride],
            table: vec![one; self.table.len()],
            factors: vec![one; self.rows.len()],
        }
    }
}

impl<S: Simd> Values<'_, S> {
    /// Takes the values at these coordinates.
    #[inline(always)]
    pub fn set(&mut self, coordinates: &[Lanes<S>]) {
        for (powers, &coordinate) in
            self.powers.chunks_exact_mut(self.monomials.stride).zip(coordinates)
        {
            let mut power = coordinate;
            for slot in &mut powers[1..] {
                (*slot, power) = (power, power * coordinate);
            }
        }
        for (entry, &[a, b]) in self.table.iter_mut().zip(&self.monomials.table) {
            *entry = self.powers[a] * self.powers[b];
        }
        for (factor, (slots, _)) in self.factors.iter_mut().zip(&self.monomials.rows) {
            let mut product = self.powers[usize::from(slots[0])];
            for &slot in &slots[1..] {
                product = product * self.powers[usize::from(slot)];
            }
            *factor = product;
        }
    }

    /// The first `C` coordinates of the sum of [scaled](Monomials::scaled) coefficients.
    #[inline(always)]
    pub fn sum<const C: usize>(&self, mut coefficients: &[[f64; 4]]) -> [Lanes<S>; C] {
        let zero = Lanes::all(self.simd, 0.0);
        let mut total = [zero; C];
        for (factor, (_, entries)) in self.factors.iter().zip(&self.monomials.rows) {
            let (own, mut row);
            ((own, coefficients), row) = (coefficients.split_at(entries.len()), [zero; C]);
            for (entry, coefficient) in self.table[entries.clone()].iter().zip(own) {
                for k in 0..C {
                    row[k] = entry.mul_add(Lanes::all(self.simd, coefficient[k]), row[k]);
                }
            }
            for k in 0..C {
                total[k] = factor.mul_add(row[k], total[k]);
            }
        }
        total
    }
}
