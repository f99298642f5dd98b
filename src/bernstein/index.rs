//! Multi-indices in descending order (200, 110, 101, 020, 011, 002), and their combinatorics.

use std::sync::{LazyLock, OnceLock};

use smallvec::{SmallVec, smallvec};

/// Rows of Pascal's triangle: enough for a normal, whose degree is three times the patch's.
const PASCAL_ROWS: usize = 4 * crate::limits::DEGREE;

static PASCAL: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| {
    let next = |row: &Vec<f64>| {
        let inner = row.windows(2).map(|pair| pair[0] + pair[1]);
        Some([1.0].into_iter().chain(inner).chain([1.0]).collect())
    };
    std::iter::successors(Some(vec![1.0]), next).take(PASCAL_ROWS).collect()
});

/// C(n, k), which is 0 for k > n. Exact below 2⁵³, and within n roundings above.
pub fn binomial(n: usize, k: usize) -> f64 {
    PASCAL[n].get(k).copied().unwrap_or(0.0)
}

/// C(τ) = |τ|! / ∏ τₖ!.
pub fn multinomial(index: &[u8]) -> f64 {
    let mut sum = 0;
    let factors = index.iter().map(|&part| {
        sum += usize::from(part);
        binomial(sum, part.into())
    });
    factors.product()
}

/// How many multi-indices of so many parts sum to `degree`.
pub fn count(parts: usize, degree: usize) -> usize {
    binomial(parts + degree - 1, degree) as usize
}

/// Where a multi-index stands among those of its degree.
pub fn rank(index: &[u8]) -> usize {
    let mut tail = 0;
    let mut before = 0;
    for (length, &part) in (1..index.len()).zip(index.iter().rev()) {
        tail += usize::from(part);
        before += binomial(tail + length - 1, length) as usize;
    }
    before
}

/// All multi-indices of one size, with what the algorithms look up for each.
#[derive(Debug)]
pub struct Indices {
    parts: usize,
    degree: usize,
    indices: Vec<u8>,
    raised: Vec<usize>,
    multinomials: Vec<f64>,
}

impl Indices {
    /// The shared table for this size, built on first use.
    pub fn of(parts: usize, degree: usize) -> &'static Self {
        static TABLES: [[OnceLock<Box<Indices>>; PASCAL_ROWS]; crate::limits::SIDES + 1] =
            [const { [const { OnceLock::new() }; PASCAL_ROWS] }; crate::limits::SIDES + 1];
        TABLES[parts][degree].get_or_init(|| Box::new(Self::build(parts, degree)))
    }

    fn build(parts: usize, degree: usize) -> Self {
        let (mut indices, mut raised, mut multinomials) = (Vec::new(), Vec::new(), Vec::new());
        let mut index = vec![0; parts];
        index[0] = degree as u8;
        loop {
            indices.extend_from_slice(&index);
            multinomials.push(multinomial(&index));
            for k in 0..parts {
                index[k] += 1;
                raised.push(rank(&index));
                index[k] -= 1;
            }
            let Some(k) = index[..parts - 1].iter().rposition(|&part| part > 0) else {
                return Self { parts, degree, indices, raised, multinomials };
            };
            index[k] -= 1;
            index[k + 1] = std::mem::take(&mut index[parts - 1]) + 1;
        }
    }

    /// The multi-indices, in order.
    pub fn iter(&self) -> std::slice::ChunksExact<'_, u8> {
        self.indices.chunks_exact(self.parts)
    }

    /// The multi-index of this rank.
    pub fn get(&self, rank: usize) -> &[u8] {
        &self.indices[rank * self.parts..][..self.parts]
    }

    /// For each σ the ranks of σ + e₀, σ + e₁, …: one panel of the net one degree higher.
    pub fn panels(&self) -> std::slice::ChunksExact<'_, usize> {
        self.raised.chunks_exact(self.parts)
    }

    /// C(τ) for each τ.
    pub fn multinomials(&self) -> &[f64] {
        &self.multinomials
    }

    /// The Bernstein polynomials C(τ) β^τ, in order.
    pub fn bernstein(&self, coordinates: &[f64]) -> impl Iterator<Item = f64> {
        let stride = self.degree + 1;
        let mut powers: SmallVec<[f64; 12]> = smallvec![1.0; self.parts * stride];
        for (row, coordinate) in powers.chunks_exact_mut(stride).zip(coordinates) {
            for exponent in 1..stride {
                row[exponent] = row[exponent - 1] * coordinate;
            }
        }
        self.iter().zip(&self.multinomials).map(move |(index, &multinomial)| {
            let factors = index.iter().enumerate();
            factors.fold(multinomial, |value, (k, &part)| {
                value * powers[k * stride + usize::from(part)]
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_descend_and_rank_finds_them() {
        let quadratic: Vec<_> = Indices::of(3, 2).iter().map(<[u8]>::to_vec).collect();
        assert_eq!(quadratic, [[2, 0, 0], [1, 1, 0], [1, 0, 1], [0, 2, 0], [0, 1, 1], [0, 0, 2]]);
        for (parts, degree, total) in [(2, 7, 8), (5, 8, 495), (16, 3, 816), (4, 0, 1)] {
            let ranks: Vec<_> = Indices::of(parts, degree).iter().map(rank).collect();
            assert_eq!(ranks, (0..total).collect::<Vec<_>>());
            assert_eq!(count(parts, degree), total);
        }
    }

    #[test]
    fn bernstein_polynomials_sum_to_one_where_factorials_overflow() {
        for (coordinates, degree) in [(&[0.1, 0.2, 0.3, 0.4][..], 21), (&[0.5, 0.3, 0.2], 55)] {
            let sum: f64 = Indices::of(coordinates.len(), degree).bernstein(coordinates).sum();
            assert!((sum - 1.0).abs() < 1e-13, "degree {degree}: {sum}");
        }
    }
}
