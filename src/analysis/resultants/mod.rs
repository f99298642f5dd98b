//! The resultant test of Lin, Wang and Bao (2006), in exact arithmetic: every `f64` is a rational.
//!
//! It can prove a curve regular, and never a surface; `docs/checks.md` says why. Polynomials here are
//! in scaled form, Σ cᵢ (1−t)ⁿ⁻ⁱ tⁱ, which behaves as a power basis in t/(1−t).

mod curve;
mod exact;
mod surface;

pub use curve::Pair;
pub use exact::{Matrix, Rational, approximate, describe};
pub use surface::SurfaceResultants;

use crate::cancel::Cancel;
use crate::{Basis, Error, Form, Patch, Result, limits};

/// Up to this many rows the test takes no more than a moment.
const QUICK_ROWS: usize = 54;

/// The published test on one patch.
#[derive(Clone, Debug)]
pub enum Resultants {
    /// F, G and H.
    Curve(Vec<Pair>),
    /// The normal net and its two matrices.
    Surface(SurfaceResultants),
}

impl Resultants {
    /// Whether the test is quick for this patch, or why it cannot be run.
    pub fn is_quick(patch: &Patch) -> Result<bool> {
        match *patch.form() {
            Form::Curve { degree: 1, .. } => {
                Err(Error::not_applicable("a line's derivative has no roots to compare"))
            }
            Form::Curve { degree, .. } => {
                limits::at_most(
                    "for exact resultants, the degree",
                    degree,
                    limits::RESULTANT_DEGREE,
                )?;
                Ok(degree <= 8)
            }
            Form::Quad { degree: [m, n], .. } if !patch.is_rational() => {
                let rows = 6 * (2 * m - 1) * (2 * n - 1);
                limits::at_most("the size of the Sylvester matrix", rows, limits::RESULTANT_ROWS)?;
                Ok(rows <= QUICK_ROWS)
            }
            _ => {
                Err(Error::not_applicable("the published test is for curves and polynomial quads"))
            }
        }
    }

    /// Runs the test.
    pub fn of(patch: &Patch, cancel: &Cancel) -> Result<Self> {
        Self::is_quick(patch)?;
        if patch.form().is_curve() {
            curve::pairs(patch, cancel).map(Self::Curve)
        } else {
            surface::resultants(patch, cancel).map(Self::Surface)
        }
    }

    /// Whether the result proves the patch regular, and every net within rounding of it.
    pub fn proves_regular(&self) -> bool {
        match self {
            Self::Curve(pairs) => pairs.iter().any(Pair::is_significant),
            Self::Surface(surface) => surface.sylvester.is_regular() || surface.cayley.is_regular(),
        }
    }

    /// What the result does and does not prove.
    pub fn summary(&self) -> String {
        match self {
            Self::Curve(pairs) => match pairs.iter().find(|pair| pair.is_significant()) {
                Some(pair) => format!("regular: {} is not zero, so the derivative vanishes nowhere, not even outside [0, 1]", pair.name),
                None if pairs.iter().any(|pair| pair.is_rounding) => {
                    "inconclusive: non-zero only at the level of rounding, so a net with a common root is within rounding of this one".into()
                }
                None => "inconclusive: F, G and H are all zero, but the common root may be complex or outside [0, 1]".into(),
            },
            Self::Surface(_) if self.proves_regular() => "regular: a determinant is not zero".into(),
            Self::Surface(_) => {
                "inconclusive: both determinants are 0, as for every such patch, since the normal's components share a root at infinity".into()
            }
        }
    }
}

/// The scaled coefficients of a curve whose control values are `values`, with no rounding.
fn scaled_form(basis: Basis, values: &[Rational]) -> Vec<Rational> {
    let degree = values.len() - 1;
    let mut scaled = vec![Rational::ZERO; degree + 1];
    for (value, (factor, [of_s, of_t])) in values.iter().zip(basis.curve_monomials(degree)) {
        let padding = degree - of_s - of_t;
        for k in 0..=padding {
            scaled[of_t + k] += value * exact::from_float(factor) * exact::binomial(padding, k);
        }
    }
    scaled
}

/// The scaled coefficients of the derivative over the degree: C(n−1, i)·ΔPᵢ.
fn hodograph(scaled: &[Rational]) -> Vec<Rational> {
    let n = scaled.len() - 1;
    let whole = Rational::from;
    (0..n).map(|i| (&scaled[i + 1] * whole(i + 1) - &scaled[i] * whole(n - i)) / whole(n)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::patch::Vector;
    use crate::{ControlPoint, Operation, Scene};

    fn run(patch: &Patch) -> Resultants {
        Resultants::of(patch, &Cancel::default()).unwrap()
    }

    fn reference(index: usize) -> Patch {
        crate::io::scene_file::read(include_str!("../../../tests/reference/resultants.polypatch"))
            .unwrap()
            .scene
            .objects
            .remove(index)
            .patch
    }

    fn values(patch: &Patch) -> Vec<[String; 2]> {
        let Resultants::Curve(pairs) = run(patch) else { panic!() };
        pairs
            .iter()
            .map(|pair| [&pair.sylvester, &pair.bezout].map(|matrix| describe(&matrix.determinant)))
            .collect()
    }

    #[test]
    fn the_published_curves_have_the_published_resultants_in_any_basis() {
        assert_eq!(values(&reference(0)), [["37", "-37"], ["0", "0"], ["0", "0"]]);
        assert_eq!(values(&reference(1)), [["1", "-1"], ["64", "-64"], ["9", "-9"]]);
        let ball = Operation::ToBasis { basis: Basis::WangBall, degree: None }
            .apply(&reference(1))
            .unwrap()
            .pieces
            .remove(0)
            .patch;
        let halves = ball
            .edited(|points| {
                points
                    .iter_mut()
                    .for_each(|p| p.position = p.position.map(|x| (2.0 * x).round() / 2.0))
            })
            .unwrap();
        assert_eq!(values(&halves), values(&reference(1)));
        assert!(run(&reference(0)).proves_regular());
    }

    #[test]
    fn a_cusp_is_never_proved_regular_however_it_is_turned_or_weighted() {
        let cusp = Scene::example("cubics").unwrap().objects.remove(1).patch;
        assert!(run(&cusp).summary().contains("all zero"));
        // Weights in geometric progression change only the parametrisation.
        let weighted = |patch: &Patch| {
            patch
                .edited(|points| (0..).zip(points).for_each(|(k, p)| p.weight = 2f64.powi(k)))
                .unwrap()
        };
        assert!(run(&weighted(&cusp)).summary().contains("all zero"));
        let mut rounded = 0;
        for angle in 1..40 {
            let turn = nalgebra::Rotation3::from_euler_angles(f64::from(angle), 0.7, 0.3);
            let turned = cusp
                .edited(|points| {
                    points.iter_mut().for_each(|p| p.position = (turn * p.vector()).into())
                })
                .unwrap();
            assert!(!run(&turned).proves_regular(), "{angle}");
            rounded += usize::from(run(&turned).summary().contains("level of rounding"));
        }
        // Now and then the roundings cancel, and leave an exact cusp.
        assert!(rounded > 30);
        assert!(
            run(&reference(1).edited(|points| points[1].weight = 3.0).unwrap()).proves_regular()
        );
    }

    #[test]
    fn the_biquadratic_has_the_corrected_normal_net_and_ranks() {
        let Resultants::Surface(surface) = run(&reference(2)) else { panic!() };
        let sizes =
            [&surface.sylvester, &surface.cayley].map(|matrix| (matrix.entries.len(), matrix.rank));
        assert_eq!(sizes, [(54, 41), (18, 5)]);
        let row = |i: usize| {
            surface.normal_net[i].iter().flatten().map(describe).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(row(0), "-6 5 4 -3 -2/3 4 -10/3 -4 2 -1 -8 3");
        assert_eq!(row(1), "-1 5 3 -17/9 2 28/9 -23/9 -13/9 25/9 -1/3 -10/3 16/3");
        assert_eq!(row(2), "0 3 10/3 -19/9 7/3 10/3 -22/9 -5/9 34/9 1 0 19/3");
        assert_eq!(row(3), "2 -1 5 0 5/3 13/3 -4/3 1/3 5 2 3 7");
    }

    #[test]
    fn the_sylvester_matrix_of_any_surface_lacks_rank() {
        let mut rng = fastrand::Rng::with_seed(62);
        for (degree, lack) in [([1, 1], 1), ([1, 2], 4), ([2, 2], 13), ([2, 3], 22), ([3, 3], 37)] {
            let form = Form::Quad { basis: Basis::Bezier, degree };
            let points = (0..form.layout().len())
                .map(|_| ControlPoint::new(Vector::from_fn(|_, _| rng.i32(-20..20).into()).into()));
            let result = run(&Patch::new(form, points.collect()).unwrap());
            let Resultants::Surface(surface) = &result else { panic!() };
            assert_eq!(surface.sylvester.entries.len() - surface.sylvester.rank, lack);
            assert!(!result.proves_regular());
        }
    }
}
