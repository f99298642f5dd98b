//! Exact rationals, and the rank and determinant of a matrix of them.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::cancel::Cancel;
use crate::{Result, limits, words};

/// A fraction of two whole numbers of any size.
pub type Rational = dashu_ratio::RBig;

/// A fraction is written out if both its parts have no more bits than this.
const SHORT_BITS: usize = 24;

/// The rational that a finite number is.
pub fn from_float(value: f64) -> Rational {
    Rational::try_from(value).unwrap_or_default()
}

/// C(n, k), for the small n at which an `f64` holds it exactly.
pub fn binomial(n: usize, k: usize) -> Rational {
    from_float(crate::bernstein::binomial(n, k))
}

/// The nearest `f64`, if the number is within their range.
pub fn approximate(value: &Rational) -> Option<f64> {
    Some(value.to_f64().value())
        .filter(|near| near.is_finite() && (*near != 0.0 || value.is_zero()))
}

/// A short fraction as it is, and any other to six digits, however large or small.
pub fn describe(value: &Rational) -> String {
    let [above, below] =
        [value.numerator().unsigned_abs().bit_len(), value.denominator().bit_len()];
    if above.max(below) <= SHORT_BITS {
        return value.to_string();
    }
    if let Some(near) = approximate(value).filter(|near| near.is_normal()) {
        return words::rounded(near, 6);
    }
    let exponent = ((above as f64 - below as f64) * std::f64::consts::LOG10_2) as isize;
    let power = Rational::from(UBig::from(10u8).pow(exponent.unsigned_abs()));
    let digits = format!(
        "{:.5e}",
        if exponent > 0 { value / power } else { value * power }.to_f64().value()
    );
    let (digits, rest) = digits.split_once('e').unwrap_or((&digits, "0"));
    format!("{digits}e{}", exponent + rest.parse::<isize>().unwrap_or(0))
}

/// A square matrix with what elimination found out about it.
#[derive(Clone, Debug)]
pub struct Matrix {
    /// The rows.
    pub entries: Vec<Vec<Rational>>,
    /// The rank.
    pub rank: usize,
    /// The determinant.
    pub determinant: Rational,
}

impl Matrix {
    /// Runs Bareiss's elimination, in which every entry stays a whole number: a minor of the matrix.
    pub fn new(entries: Vec<Vec<Rational>>, cancel: &Cancel) -> Result<Self> {
        let size = entries.len();
        let (mut rows, scales): (Vec<_>, Vec<_>) =
            entries.iter().map(|row| whole_numbers(row)).unzip();
        let bits =
            rows.iter().flatten().map(|entry| entry.unsigned_abs().bit_len()).max().unwrap_or(0);
        limits::at_most(
            "the number of bits in an exact determinant",
            size * bits,
            limits::RESULTANT_BITS,
        )?;

        let (mut rank, mut previous, mut negated) = (0, IBig::ONE, false);
        for column in 0..size {
            let Some(found) = (rank..size).find(|&row| !rows[row][column].is_zero()) else {
                continue;
            };
            negated ^= found != rank;
            rows.swap(rank, found);
            let (done, below) = rows.split_at_mut(rank + 1);
            let pivot_row = &done[rank];
            for row in below {
                cancel.check()?;
                let lead = std::mem::take(&mut row[column]);
                for (entry, above) in row.iter_mut().zip(pivot_row).skip(column + 1) {
                    *entry = (&*entry * &pivot_row[column] - &lead * above) / &previous;
                }
            }
            previous = pivot_row[column].clone();
            rank += 1;
        }
        let whole = if rank < size {
            IBig::ZERO
        } else if negated {
            -previous
        } else {
            previous
        };
        Ok(Self {
            entries,
            rank,
            determinant: Rational::from_parts(whole, scales.into_iter().product()),
        })
    }

    /// Whether the determinant is not zero.
    pub fn is_regular(&self) -> bool {
        self.rank == self.entries.len()
    }

    /// The entries as text.
    pub fn described(&self) -> Vec<Vec<String>> {
        self.entries.iter().map(|row| row.iter().map(describe).collect()).collect()
    }
}

/// A row times the least number that makes it whole, and that number.
fn whole_numbers(row: &[Rational]) -> (Vec<IBig>, UBig) {
    let multiple = |scale: UBig, entry: &Rational| {
        entry.denominator() / (&scale).gcd(entry.denominator()) * scale
    };
    let scale = row.iter().fold(UBig::ONE, multiple);
    (row.iter().map(|entry| entry.numerator() * (&scale / entry.denominator())).collect(), scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hilbert_matrix_has_its_known_determinant() {
        let hilbert = (1..=5u8)
            .map(|i| (0..5).map(|j| Rational::ONE / Rational::from(i + j)).collect())
            .collect();
        assert_eq!(
            Matrix::new(hilbert, &Cancel::default()).unwrap().determinant.to_string(),
            "1/266716800000"
        );
    }

    #[test]
    fn numbers_beyond_floating_point_are_still_described() {
        let huge = Rational::from(UBig::from(10u8).pow(400));
        assert_eq!(describe(&(from_float(-2.5) * &huge)), "-2.50000e400");
        assert_eq!(describe(&(from_float(2.5) / &huge)), "2.50000e-400");
        assert_eq!(approximate(&(Rational::ONE / huge)), None);
    }
}
