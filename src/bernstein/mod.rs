//! Polynomials in Bernstein form, over a simplex or a square.
//!
//! Nothing here knows about weights or domains. A rational patch is a net of homogeneous points,
//! and the same code runs on plain numbers and on error bounds.

mod cell;
mod index;
mod layout;
mod neighbours;
mod net;
mod product;

use std::ops::{Add, AddAssign, Mul, Sub};

pub use cell::Cell;
pub use index::{Indices, binomial, count, multinomial, rank};
pub use layout::Layout;
pub use net::Net;

/// What a net can hold: anything that can be added and scaled.
pub trait Coefficient:
    Copy + Add<Output = Self> + AddAssign + Sub<Output = Self> + Mul<f64, Output = Self>
{
    /// The coefficient of the zero polynomial.
    fn zero() -> Self;

    /// Σ factor · coefficient.
    fn combine(terms: impl IntoIterator<Item = (f64, Self)>) -> Self {
        terms.into_iter().fold(Self::zero(), |sum, (factor, term)| sum + term * factor)
    }
}

impl Coefficient for f64 {
    fn zero() -> Self {
        0.0
    }
}

impl<const N: usize> Coefficient for nalgebra::SVector<f64, N> {
    fn zero() -> Self {
        Self::zeros()
    }
}
