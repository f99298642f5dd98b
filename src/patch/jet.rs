//! A value with its first and second derivatives in two variables.

use crate::bernstein::Coefficient;

/// A function of (x, y) at one point, to second order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jet<T> {
    /// The value.
    pub value: T,
    /// ∂/∂x and ∂/∂y.
    pub first: [T; 2],
    /// ∂²/∂x², ∂²/∂x∂y and ∂²/∂y².
    pub second: [T; 3],
}

/// The two variables of each entry of [`Jet::second`].
pub const SECOND_AXES: [(usize, usize); 3] = [(0, 0), (0, 1), (1, 1)];

impl<T: Coefficient> Jet<T> {
    /// The jet whose second derivatives are zero.
    pub fn linear(value: T, first: [T; 2]) -> Self {
        Self { value, first, second: [T::zero(); 3] }
    }

    /// The jet of a linear map applied to the function.
    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Jet<U> {
        Jet {
            value: change(self.value),
            first: self.first.map(&change),
            second: self.second.map(&change),
        }
    }

    /// The jet of the sum.
    pub fn plus(&self, other: &Self) -> Self {
        Self {
            value: self.value + other.value,
            first: [0, 1].map(|k| self.first[k] + other.first[k]),
            second: [0, 1, 2].map(|k| self.second[k] + other.second[k]),
        }
    }

    /// The jet of the product, by Leibniz's rule.
    pub fn times(&self, w: &Jet<f64>) -> Self {
        let second = std::array::from_fn(|k| {
            let (a, b) = SECOND_AXES[k];
            let mixed = self.first[a] * w.first[b] + self.first[b] * w.first[a];
            self.second[k] * w.value + mixed + self.value * w.second[k]
        });
        let first = [0, 1].map(|a| self.first[a] * w.value + self.value * w.first[a]);
        Self { value: self.value * w.value, first, second }
    }

    /// The jet of the quotient: with S = X/w, S′ = (X′ − w′S)/w.
    pub fn over(&self, w: &Jet<f64>) -> Self
    where
        T: std::ops::Div<f64, Output = T>,
    {
        let value = self.value / w.value;
        let first = [0, 1].map(|a| (self.first[a] - value * w.first[a]) / w.value);
        let second = std::array::from_fn(|k| {
            let (a, b) = SECOND_AXES[k];
            let mixed = first[a] * w.first[b] + first[b] * w.first[a];
            (self.second[k] - mixed - value * w.second[k]) / w.value
        });
        Self { value, first, second }
    }
}
