//! Recursive evaluation in the Bézier and Ball bases: each step lowers the degree by one, and keeps
//! the value at one parameter.

use super::{Basis, dominant};
use crate::bernstein::{Coefficient, Indices, Layout, Net};

impl Basis {
    /// One step at these coordinates, on a net of degree 1 or more. `None` where the basis has no
    /// such recursion: for Quasi-Bézier nets, and for Said-Ball triangles.
    pub(crate) fn step<T: Coefficient>(self, net: &Net<T>, coordinates: &[f64]) -> Option<Net<T>> {
        match (self, coordinates) {
            (Self::Bezier, _) => Some(net.step(coordinates)),
            (Self::WangBall, _) => Some(wang(net, coordinates)),
            (Self::SaidBall, &[s, t]) => Some(Net::curve(said(net.coefficients.clone(), s, t))),
            _ => None,
        }
    }
}

/// The recursion of the basis, read backward: a point far toward one corner is only copied, and the
/// others blend their panel as de Casteljau's algorithm does.
fn wang<T: Coefficient>(net: &Net<T>, coordinates: &[f64]) -> Net<T> {
    let (parts, degree) = (coordinates.len(), net.layout.degree());
    let lower = Indices::of(parts, degree - 1);
    let point = |(index, panel): (&[u8], &[usize])| match dominant(index) {
        Some(k) if usize::from(index[k]) > degree / 2 => net.coefficients[panel[k]],
        _ => T::combine(
            coordinates.iter().zip(panel).map(|(&share, &place)| (share, net.coefficients[place])),
        ),
    };
    Net::new(
        Layout::Simplex { parts, degree: degree - 1 },
        lower.iter().zip(lower.panels()).map(point).collect(),
    )
}

/// An odd degree merges the two middle points. An even one blends from the middle outward, and drops it.
fn said<T: Coefficient>(mut points: Vec<T>, s: f64, t: f64) -> Vec<T> {
    let (n, middle) = (points.len() - 1, (points.len() - 1) / 2);
    if n % 2 == 1 {
        points[middle + 1] = points[middle] * s + points[middle + 1] * t;
    } else {
        for i in (0..middle).rev() {
            points[i] = points[i] * s + points[i + 1] * t;
            points[n - i] = points[n - i - 1] * s + points[n - i] * t;
        }
    }
    points.remove(middle);
    points
}

/// How many multiplications a whole evaluation takes for each coordinate, counted as it runs.
pub(crate) fn multiplications(basis: Basis, parts: usize, degree: usize) -> Option<usize> {
    counting::COUNT.set(0);
    let net = Net::<counting::Counted>::zeros(Layout::Simplex { parts, degree });
    (0..degree).try_fold(net, |net, _| basis.step(&net, &vec![1.0 / parts as f64; parts]))?;
    Some(counting::COUNT.get())
}

mod counting {
    use std::cell::Cell;
    use std::ops::{Add, AddAssign, Mul, Sub};

    thread_local!(pub static COUNT: Cell<usize> = const { Cell::new(0) });

    /// A number that has no value, and counts how often one is scaled.
    #[derive(Clone, Copy)]
    pub struct Counted;

    impl crate::bernstein::Coefficient for Counted {
        fn zero() -> Self {
            Self
        }
    }

    impl Mul<f64> for Counted {
        type Output = Self;
        fn mul(self, _: f64) -> Self {
            COUNT.set(COUNT.get().saturating_add(1));
            self
        }
    }

    impl Add for Counted {
        type Output = Self;
        fn add(self, _: Self) -> Self {
            self
        }
    }

    impl Sub for Counted {
        type Output = Self;
        fn sub(self, _: Self) -> Self {
            self
        }
    }

    impl AddAssign for Counted {
        fn add_assign(&mut self, _: Self) {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_steps_end_on_the_value_of_the_bezier_form() {
        let mut rng = fastrand::Rng::with_seed(8);
        for (basis, at) in [
            (Basis::WangBall, &[0.3, 0.7][..]),
            (Basis::SaidBall, &[0.3, 0.7]),
            (Basis::WangBall, &[0.2, 0.5, 0.3]),
        ] {
            for degree in 1..14 {
                let layout = Layout::Simplex { parts: at.len(), degree };
                let net = Net::new(layout, (0..layout.len()).map(|_| rng.f64()).collect());
                let expected: f64 = Indices::of(at.len(), degree)
                    .bernstein(at)
                    .zip(basis.lower(&net).coefficients)
                    .map(|(a, b)| a * b)
                    .sum();
                let value =
                    (0..degree).fold(net, |net, _| basis.step(&net, at).unwrap()).coefficients[0];
                assert!((value - expected).abs() < 1e-14, "{basis:?} {degree}");
            }
        }
    }

    #[test]
    fn the_counts_are_the_published_ones() {
        for n in 2..30 {
            let counts = [Basis::Bezier, Basis::SaidBall, Basis::WangBall]
                .map(|basis| multiplications(basis, 2, n).unwrap());
            let said = if n % 2 == 0 { (n + 2) * (n + 2) / 2 - 2 } else { (n + 1) * (n + 1) / 2 };
            assert_eq!(counts, [n * (n + 1), said, 3 * n - n % 2], "{n}");
        }
    }
}
