//! How the coefficients of a net are arranged.

use super::{Indices, binomial, count, rank};

/// The shape of a net: which coefficients there are, and which are neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// One coefficient for each multi-index. A curve has 2 parts, a triangle 3, an S-patch n.
    Simplex { parts: usize, degree: usize },
    /// A grid of these degrees in s and t, with t running fastest.
    Tensor([usize; 2]),
}

impl Layout {
    /// The layout of a curve.
    pub fn curve(degree: usize) -> Self {
        Self::Simplex { parts: 2, degree }
    }

    /// How many coefficients there are.
    pub fn len(self) -> usize {
        match self {
            Self::Simplex { parts, degree } => count(parts, degree),
            Self::Tensor([m, n]) => (m + 1) * (n + 1),
        }
    }

    /// The degrees along s and t. A simplex has the same along both.
    pub fn degrees(self) -> [usize; 2] {
        match self {
            Self::Simplex { degree, .. } => [degree; 2],
            Self::Tensor(degrees) => degrees,
        }
    }

    /// The larger of [`Self::degrees`].
    pub fn degree(self) -> usize {
        let [m, n] = self.degrees();
        m.max(n)
    }

    /// The same kind of layout at other degrees. A simplex takes the first.
    pub fn with_degrees(self, degrees: [usize; 2]) -> Self {
        match self {
            Self::Simplex { parts, .. } => Self::Simplex { parts, degree: degrees[0] },
            Self::Tensor(_) => Self::Tensor(degrees),
        }
    }

    /// The multinomial factor of each coefficient's Bernstein polynomial.
    pub fn multinomials(self) -> Vec<f64> {
        match self {
            Self::Simplex { parts, degree } => Indices::of(parts, degree).multinomials().to_vec(),
            Self::Tensor([m, n]) => {
                let row = |i| (0..=n).map(move |j| binomial(m, i) * binomial(n, j));
                (0..=m).flat_map(row).collect()
            }
        }
    }

    /// The subscript of a coefficient: its multi-index, its (i, j), or its place on a curve.
    pub fn subscript(self, place: usize) -> Vec<usize> {
        match self {
            Self::Simplex { parts: 2, .. } => vec![place],
            Self::Simplex { parts, degree } => {
                Indices::of(parts, degree).get(place).iter().map(|&part| part.into()).collect()
            }
            Self::Tensor([_, n]) => vec![place / (n + 1), place % (n + 1)],
        }
    }

    /// The places of the corner coefficients. A grid's run (0,0), (1,0), (1,1), (0,1).
    pub fn corners(self) -> Vec<usize> {
        match self {
            Self::Simplex { parts: 2, degree } => vec![0, degree],
            _ => self.sides().iter().map(|side| side[0]).collect(),
        }
    }

    /// The places along each side, from corner k to corner k + 1. A curve is its own one side.
    pub fn sides(self) -> Vec<Vec<usize>> {
        match self {
            Self::Simplex { parts: 2, degree } => vec![(0..=degree).collect()],
            Self::Simplex { parts, degree } => {
                let place = |side: usize, step: usize| {
                    let mut index = vec![0; parts];
                    index[side] = (degree - step) as u8;
                    index[(side + 1) % parts] = step as u8;
                    rank(&index)
                };
                (0..parts)
                    .map(|side| (0..=degree).map(|step| place(side, step)).collect())
                    .collect()
            }
            Self::Tensor([m, n]) => vec![
                (0..=m).map(|i| i * (n + 1)).collect(),
                (0..=n).map(|j| m * (n + 1) + j).collect(),
                (0..=m).rev().map(|i| i * (n + 1) + n).collect(),
                (0..=n).rev().collect(),
            ],
        }
    }

    /// The places that lie on no side.
    pub fn interior(self) -> Vec<usize> {
        let mut inside = vec![true; self.len()];
        for place in self.sides().into_iter().flatten() {
            inside[place] = false;
        }
        (0..self.len()).filter(|&place| inside[place]).collect()
    }

    /// The pairs of places that the drawn net joins.
    pub fn edges(self) -> Vec<[usize; 2]> {
        match self {
            Self::Simplex { degree: 0, .. } => Vec::new(),
            Self::Simplex { parts: 2, degree } => (0..degree).map(|i| [i, i + 1]).collect(),
            Self::Simplex { parts, degree } => Indices::of(parts, degree - 1)
                .panels()
                .flat_map(|panel| (0..parts).map(|k| [panel[k], panel[(k + 1) % parts]]))
                .collect(),
            Self::Tensor([_, n]) => {
                let along_s = (n + 1..self.len()).map(|place| [place - n - 1, place]);
                let along_t = (0..self.len()).filter(|place| place % (n + 1) > 0);
                along_s.chain(along_t.map(|place| [place - 1, place])).collect()
            }
        }
    }
}
