//! The bases. Each says what its functions are as sums of monomials in barycentric coordinates;
//! its Bézier form follows from that.

mod quasi;
pub(crate) mod said_ball;
pub(crate) mod steps;
pub(crate) mod wang_ball;

use crate::bernstein::{Coefficient, Indices, Layout, Net, multinomial, rank};
use crate::{Error, Result, words};

/// The functions that blend the control points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Basis {
    /// The Bernstein polynomials.
    Bezier,
    /// Wang's generalised Ball basis.
    WangBall,
    /// Said's generalised Ball basis.
    SaidBall,
    /// Quasi-Bézier Type I, for triangles, with λ₁ in [0, 4] and λ₂ in [0, 5]. Bézier at (2, 4).
    Quasi1([f64; 2]),
    /// Quasi-Bézier Type II, for triangles, with λ₁ in [0, 3] and λ₂ in [0, 2]. Bézier at (3, 2).
    Quasi2([f64; 2]),
}

/// factor · uᵃvᵇwᶜ. A curve has only the first two powers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Monomial {
    factor: f64,
    powers: [u8; 3],
}

/// A basis function's Bernstein coefficients, as (place, value), leaving out the zeros.
pub(crate) type Column = Vec<(usize, f64)>;

impl Basis {
    /// Every basis, the Quasi-Bézier ones at the λ that gives the Bézier triangle.
    pub(crate) const ALL: [Self; 5] = [
        Self::Bezier,
        Self::WangBall,
        Self::SaidBall,
        Self::Quasi1([2.0, 4.0]),
        Self::Quasi2([3.0, 2.0]),
    ];

    /// The basis that files and the command line call `key`.
    pub(crate) fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|basis| basis.key() == key)
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Bezier => "bezier",
            Self::WangBall => "wang-ball",
            Self::SaidBall => "said-ball",
            Self::Quasi1(_) => "quasi-1",
            Self::Quasi2(_) => "quasi-2",
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Bezier => "Bézier",
            Self::WangBall => "Wang-Ball",
            Self::SaidBall => "Said-Ball",
            Self::Quasi1(_) => "Quasi-Bézier I",
            Self::Quasi2(_) => "Quasi-Bézier II",
        }
    }

    pub(crate) fn lambda(self) -> Option<[f64; 2]> {
        match self {
            Self::Quasi1(lambda) | Self::Quasi2(lambda) => Some(lambda),
            _ => None,
        }
    }

    pub(crate) fn with_lambda(self, lambda: [f64; 2]) -> Self {
        match self {
            Self::Quasi1(_) => Self::Quasi1(lambda),
            Self::Quasi2(_) => Self::Quasi2(lambda),
            other => other,
        }
    }

    /// The largest λ₁ and λ₂. The smallest are 0.
    pub(crate) fn largest_lambda(self) -> Option<[f64; 2]> {
        match self {
            Self::Quasi1(_) => Some([4.0, 5.0]),
            Self::Quasi2(_) => Some([3.0, 2.0]),
            _ => None,
        }
    }

    /// The λ at which this basis is Bernstein's.
    pub(crate) fn bezier_lambda(self) -> Option<[f64; 2]> {
        Self::from_key(self.key())?.lambda()
    }

    pub(crate) fn least_degree(self) -> usize {
        match self {
            Self::Quasi1(_) => 2,
            Self::Quasi2(_) => 3,
            _ => 1,
        }
    }

    /// By how much the polynomial degree exceeds the order of the net.
    pub(crate) fn extra_degree(self) -> usize {
        if let Self::Quasi1(_) = self { 2 } else { 0 }
    }

    /// Refuses a λ outside its range.
    pub(crate) fn check(self) -> Result<()> {
        let Some((lambda, largest)) = self.lambda().zip(self.largest_lambda()) else {
            return Ok(());
        };
        for ((name, value), largest) in ["λ₁", "λ₂"].into_iter().zip(lambda).zip(largest) {
            if !(0.0..=largest).contains(&value) {
                let (value, basis) = (words::exact(value), self.name());
                return Err(Error::invalid(format!(
                    "lambda: {name} is {value}, but {basis} needs 0 ≤ {name} ≤ {largest}"
                )));
            }
        }
        Ok(())
    }

    /// The matrix from this basis to Bernstein's, for a curve (2 parts) or a triangle (3). No entry
    /// is negative.
    pub(crate) fn columns(self, parts: usize, degree: usize) -> Vec<Column> {
        let single =
            |monomials: Vec<Monomial>| monomials.into_iter().map(|one| vec![one]).collect();
        let functions: Vec<Vec<Monomial>> = match self {
            Self::Bezier => {
                return (0..crate::bernstein::count(parts, degree))
                    .map(|k| vec![(k, 1.0)])
                    .collect();
            }
            Self::WangBall => single(wang_ball::functions(parts, degree)),
            Self::SaidBall => single(said_ball::functions(parts, degree)),
            Self::Quasi1(lambda) => quasi::type_one(lambda, degree),
            Self::Quasi2(lambda) => quasi::type_two(lambda, degree),
        };
        functions
            .iter()
            .map(|sum| bernstein_form(sum, parts, degree + self.extra_degree()))
            .collect()
    }

    /// Each function of a curve's basis as factor · (1−t)ᵃ tᵇ: the factor, and [a, b].
    pub(crate) fn curve_monomials(self, degree: usize) -> Vec<(f64, [usize; 2])> {
        let monomials = match self {
            Self::WangBall => wang_ball::functions(2, degree),
            Self::SaidBall => said_ball::functions(2, degree),
            _ => Indices::of(2, degree)
                .iter()
                .map(|index| Monomial::ONE.times(multinomial(index), index))
                .collect(),
        };
        monomials
            .iter()
            .map(|monomial| (monomial.factor, [0, 1].map(|k| monomial.powers[k].into())))
            .collect()
    }

    /// The Bernstein net of the function whose coefficients in this basis are `net`.
    pub(crate) fn lower<T: Coefficient>(self, net: &Net<T>) -> Net<T> {
        if self == Self::Bezier {
            return net.clone();
        }
        self.with_columns(net, |line, columns| {
            multiply(columns, line, line.layout.degree() + self.extra_degree())
        })
    }

    /// The inverse of [`Self::lower`] for the Bézier and Ball bases.
    ///
    /// A Ball function touches its own Bernstein coefficient, and otherwise only those whose largest
    /// index is smaller. So the matrix is triangular, and is solved from the corners inward.
    pub(crate) fn raise<T: Coefficient>(self, bernstein: &Net<T>) -> Net<T> {
        self.with_columns(bernstein, |line, columns| {
            let Layout::Simplex { parts, degree } = line.layout else { return line.clone() };
            let indices = Indices::of(parts, degree);
            let mut order: Vec<_> = (0..columns.len()).collect();
            order.sort_by_key(|&place| std::cmp::Reverse(indices.get(place).iter().max()));
            let mut net = line.clone();
            for own in order {
                let diagonal =
                    columns[own].iter().find(|entry| entry.0 == own).map_or(1.0, |entry| entry.1);
                let point = net.coefficients[own] * diagonal.recip();
                for &(place, share) in &columns[own] {
                    net.coefficients[place] += point * -share;
                }
                net.coefficients[own] = point;
            }
            net
        })
    }

    /// Runs `change` on a simplex net, or on each line of a tensor net, with its matrix.
    fn with_columns<T: Copy>(
        self,
        net: &Net<T>,
        change: impl Fn(&Net<T>, &[Column]) -> Net<T>,
    ) -> Net<T> {
        let parts = if let Layout::Simplex { parts, .. } = net.layout { parts } else { 2 };
        let mut matrices = [None, None];
        net.each_way(|line, axis| {
            change(
                line,
                matrices[axis].get_or_insert_with(|| self.columns(parts, line.layout.degree())),
            )
        })
    }
}

/// A matrix times a simplex net, as a net of this degree.
fn multiply<T: Coefficient>(columns: &[Column], net: &Net<T>, degree: usize) -> Net<T> {
    let mut product = Net::zeros(net.layout.with_degrees([degree; 2]));
    for (column, &point) in columns.iter().zip(&net.coefficients) {
        column.iter().for_each(|&(place, share)| product.coefficients[place] += point * share);
    }
    product
}

/// Multiplies each monomial by the power of u + v + w that brings it to `degree`.
fn bernstein_form(sum: &[Monomial], parts: usize, degree: usize) -> Column {
    let mut entries = std::collections::BTreeMap::new();
    for monomial in sum.iter().filter(|monomial| monomial.factor != 0.0) {
        let padding = Indices::of(parts, degree - usize::from(monomial.powers.iter().sum::<u8>()));
        for (extra, factor) in padding.iter().zip(padding.multinomials()) {
            let index = &monomial.times(*factor, extra);
            let powers = &index.powers[..parts];
            *entries.entry(rank(powers)).or_insert(0.0) += index.factor / multinomial(powers);
        }
    }
    entries.into_iter().collect()
}

impl Monomial {
    const ONE: Self = Self { factor: 1.0, powers: [0; 3] };

    /// The product with factor · β^powers.
    fn times(mut self, factor: f64, powers: &[u8]) -> Self {
        self.factor *= factor;
        for (own, other) in self.powers.iter_mut().zip(powers) {
            *own += other;
        }
        self
    }
}

/// Which part of a multi-index is more than half of its sum, if one is.
fn dominant(index: &[u8]) -> Option<usize> {
    let half = index.iter().sum::<u8>() / 2;
    index.iter().position(|&part| part > half)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_basis_is_non_negative_and_sums_to_one_up_to_the_limit() {
        let shaped =
            [Basis::Quasi1([0.0, 5.0]), Basis::Quasi1([4.0, 0.0]), Basis::Quasi2([0.7, 0.0])];
        for basis in Basis::ALL.into_iter().chain(shaped) {
            for (parts, degree) in
                [3, 4, 7, 58].into_iter().flat_map(|degree| [(2, degree), (3, degree)])
            {
                if parts == 3 || basis.lambda().is_none() {
                    let layout = Layout::Simplex { parts, degree };
                    let sum = basis.lower(&Net::new(layout, vec![1.0; layout.len()]));
                    assert!(
                        sum.coefficients.iter().all(|one| (one - 1.0).abs() < 1e-13),
                        "{basis:?} {degree}"
                    );
                    assert!(
                        basis.columns(parts, degree).iter().flatten().all(|entry| entry.1 >= 0.0)
                    );
                }
            }
        }
    }

    #[test]
    fn the_wang_ball_matrix_of_degree_six_is_the_published_one() {
        let columns = Basis::WangBall.columns(2, 6);
        let published =
            [&[1.0, 2.0 / 3.0, 0.4, 0.2, 1.0 / 15.0][..], &[1.0 / 3.0, 4.0 / 15.0, 0.1]];
        for (first, (column, expected)) in columns.iter().zip(published).enumerate() {
            assert_eq!(column.len(), expected.len());
            for (k, (&(place, share), expected)) in column.iter().zip(expected).enumerate() {
                assert!(place == first + k && (share - expected).abs() < 1e-15);
            }
        }
    }
}
