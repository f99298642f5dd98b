//! Numbers that stand for many sample points at once.
//!
//! Everything here is inlined, so that it compiles to the instructions of the caller, which
//! [`pulp::Arch`] chooses at run time.

use std::ops::{Add, Div, Mul, Sub};

use pulp::Simd;

/// Vectors that are worked on together. With fewer, each multiplication waits for the one before;
/// with more, the four sums of a rational patch no longer fit in 16 registers.
const VECTORS: usize = 3;
/// Room for the most lanes that a machine has.
pub const MOST_LANES: usize = 8 * VECTORS;

/// One number for each of [`Self::COUNT`] points. No lane depends on another, so a point's value does
/// not depend on the batch that it is in.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Lanes<S: Simd> {
    simd: S,
    vectors: [S::f64s; VECTORS],
}

impl<S: Simd> Lanes<S> {
    /// How many there are.
    pub const COUNT: usize = VECTORS * S::F64_LANES;

    /// The same number in every lane.
    #[inline(always)]
    pub fn all(simd: S, value: f64) -> Self {
        Self { simd, vectors: [simd.splat_f64s(value); VECTORS] }
    }

    /// The first numbers of an array.
    #[inline(always)]
    pub fn load(simd: S, values: &[f64; MOST_LANES]) -> Self {
        let (vectors, _) = S::as_simd_f64s(values);
        Self { simd, vectors: [vectors[0], vectors[1], vectors[2]] }
    }

    /// The inverse of [`Self::load`].
    #[inline(always)]
    pub fn store(self, values: &mut [f64; MOST_LANES]) {
        S::as_mut_simd_f64s(values).0[..VECTORS].copy_from_slice(&self.vectors);
    }

    /// The larger of the two in each lane.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        let (simd, a, b) = (self.simd, self.vectors, other.vectors);
        Self {
            simd,
            vectors: [
                simd.max_f64s(a[0], b[0]),
                simd.max_f64s(a[1], b[1]),
                simd.max_f64s(a[2], b[2]),
            ],
        }
    }

    /// self · factor + sum, in one instruction where there is one.
    #[inline(always)]
    pub fn mul_add(self, factor: Self, sum: Self) -> Self {
        let (simd, [a, b, c]) = (self.simd, [self.vectors, factor.vectors, sum.vectors]);
        let vectors = [
            simd.mul_add_e_f64s(a[0], b[0], c[0]),
            simd.mul_add_e_f64s(a[1], b[1], c[1]),
            simd.mul_add_e_f64s(a[2], b[2], c[2]),
        ];
        Self { simd, vectors }
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $instruction:ident) => {
        impl<S: Simd> $name for Lanes<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let (simd, a, b) = (self.simd, self.vectors, other.vectors);
                let vectors = [
                    simd.$instruction(a[0], b[0]),
                    simd.$instruction(a[1], b[1]),
                    simd.$instruction(a[2], b[2]),
                ];
                Self { simd, vectors }
            }
        }
    };
}

operator!(Add, add, add_f64s);
operator!(Sub, sub, sub_f64s);
operator!(Mul, mul, mul_f64s);
operator!(Div, div, div_f64s);
