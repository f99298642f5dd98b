//! The CONSURF curve: the rational Ball cubic with weights (1−f, f, f, 1−f), and its shape diagram.
//!
//! With O where the end tangents meet, b₁ = b₀ + α(O − b₀) and b₂ = b₃ + β(O − b₃). The curve's shape
//! depends on nothing but f, α and β.

use super::cubic::{self, CubicShape};
use crate::bernstein::Net;
use crate::patch::Vector;
use crate::{Basis, Form, Patch, Result};

/// How far two weights may differ, over their sum, and still be one.
const EQUAL: f64 = 1e-12;
/// Tangents count as parallel, and O as an end of the curve, below this sine or share of its size.
const DEGENERATE: f64 = 1e-9;

/// What makes a curve a CONSURF curve.
#[derive(Clone, Copy, Debug)]
pub struct Consurf {
    /// f, between 0 and 1.
    pub fullness: f64,
    /// O and (α, β), if the curve is planar and its end tangents meet in a third point.
    pub frame: Option<(Vector, [f64; 2])>,
}

/// The weights for a fullness.
pub fn weights(fullness: f64) -> [f64; 4] {
    [1.0 - fullness, fullness, fullness, 1.0 - fullness]
}

/// The curve is convex for 0 < α, β below this.
pub fn convex_limit(fullness: f64) -> f64 {
    (1.0 + fullness) / (2.0 * fullness)
}

/// The inflections and the loop at a point of the diagram, from the curve's own roots.
pub fn shape_at(fullness: f64, [alpha, beta]: [f64; 2]) -> CubicShape {
    let points = [[1.0, 0.0], [1.0 - alpha, 0.0], [0.0, 1.0 - beta], [0.0, 1.0]];
    let ball = points
        .into_iter()
        .zip(weights(fullness))
        .map(|([x, y], weight)| Vector::new(x, y, 1.0) * weight);
    let bezier = Basis::WangBall.lower(&Net::curve(ball.collect()));
    CubicShape::of_homogeneous([0, 1, 2, 3].map(|k| bezier.coefficients[k]))
}

impl Consurf {
    /// Recognises the curve by its basis and weights.
    pub fn of(patch: &Patch) -> Option<Self> {
        let (Form::Curve { basis: Basis::WangBall | Basis::SaidBall, .. }, [b0, b1, b2, b3]) =
            (patch.form(), patch.points())
        else {
            return None;
        };
        let total = b0.weight + b1.weight;
        let fullness = b1.weight / total;
        let symmetric =
            (b0.weight - b3.weight).abs().max((b1.weight - b2.weight).abs()) <= EQUAL * total.abs();
        let [b0, b1, b2, b3] = [b0, b1, b2, b3].map(|point| point.vector());
        let frame = || {
            cubic::plane(patch)?;
            let (first, last) = (b1 - b0, b2 - b3);
            let normal = first.cross(&last);
            let [to_first, to_last] =
                [last, first].map(|leg| (b3 - b0).cross(&leg).dot(&normal) / normal.norm_squared());
            let apart = (first * to_first).norm().min((last * to_last).norm())
                > DEGENERATE * patch.bounds().size();
            let meet = normal.norm() > DEGENERATE * first.norm() * last.norm();
            (meet && apart).then(|| (b0 + first * to_first, [to_first.recip(), to_last.recip()]))
        };
        (symmetric && fullness > 0.0 && fullness < 1.0).then(|| Self { fullness, frame: frame() })
    }

    /// The curve with another fullness.
    pub fn with_fullness(patch: &Patch, fullness: f64) -> Result<Patch> {
        if !(fullness > 0.0 && fullness < 1.0) {
            return Err(crate::Error::invalid(format!(
                "f is {fullness}, but must lie between 0 and 1"
            )));
        }
        patch.edited(|points| {
            points
                .iter_mut()
                .zip(weights(fullness))
                .for_each(|(point, weight)| point.weight = weight)
        })
    }

    /// The curve with its inner points moved to another (α, β) about this O.
    pub fn with_shape(patch: &Patch, meeting: Vector, [alpha, beta]: [f64; 2]) -> Result<Patch> {
        patch.edited(|points| {
            points[1].position = points[0].vector().lerp(&meeting, alpha).into();
            points[2].position = points[3].vector().lerp(&meeting, beta).into();
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::starters;

    /// The parabolas P₁ and P₂ and the sextic K of the published theorem.
    fn published(f: f64, [a, b]: [f64; 2]) -> [f64; 3] {
        let (g, p, q) = (1.0 - f, 1.0 + f - 2.0 * f * a, 1.0 + f - 2.0 * f * b);
        let sextic = a * b * (p * p * q * q - 6.0 * g * g * p * q - 3.0 * g.powi(4))
            + 4.0 * g.powi(3) * (a * a * p + b * b * q);
        [a * p - g * b, b * q - g * a, sextic]
    }

    fn class(f: f64, at: [f64; 2]) -> (usize, bool) {
        let shape = shape_at(f, at);
        (shape.inflections.len(), shape.crossing.is_some())
    }

    #[test]
    fn the_shape_changes_only_across_the_published_curves() {
        for f in [0.2, 0.5, 0.8] {
            let limit = convex_limit(f);
            let place = |i: i32, j: i32| {
                [f64::from(i) + 0.31, f64::from(j) + 0.57].map(|k| k * limit / 20.0)
            };
            let signs = |at: [f64; 2]| {
                (
                    published(f, at).map(|value| value > 0.0),
                    at.map(|k| k > 0.0),
                    at.map(|k| k > limit),
                )
            };
            let mut crossings = 0;
            for (i, j) in (-30..70).flat_map(|i| (-30..70).map(move |j| (i, j))) {
                let (mut here, mut there) = (place(i, j), place(i + 1, j));
                assert!(
                    !here.iter().all(|k| (0.0..limit).contains(k)) || class(f, here) == (0, false)
                );
                if class(f, here) != class(f, there) {
                    for _ in 0..16 {
                        let middle = [here[0].midpoint(there[0]), here[1]];
                        *(if class(f, middle) == class(f, here) {
                            &mut here
                        } else {
                            &mut there
                        }) = middle;
                    }
                    assert_ne!(signs(here), signs(there), "f = {f}, at {here:?}");
                    crossings += 1;
                }
            }
            assert!(crossings > 150);
        }
    }

    #[test]
    fn the_curve_has_a_cusp_on_the_sextic_and_knows_its_place_in_the_diagram() {
        let curve = starters::consurf().unwrap();
        let Consurf { fullness, frame: Some((meeting, _)) } = Consurf::of(&curve).unwrap() else {
            panic!()
        };
        let beta = 2.0 * convex_limit(fullness);
        let [mut low, mut high] = [1.0, 4.0].map(|share| share * convex_limit(fullness));
        let sextic = |alpha| published(fullness, [alpha, beta])[2];
        assert!(sextic(low) * sextic(high) < 0.0);
        for _ in 0..60 {
            let middle = low.midpoint(high);
            *(if sextic(middle) * sextic(low) > 0.0 { &mut low } else { &mut high }) = middle;
        }
        for (alpha, expected) in
            [(low - 0.05, &["inflection"; 2][..]), (low, &["cusp"]), (low + 0.05, &["loop"])]
        {
            let moved = Consurf::with_shape(&curve, meeting, [alpha, beta]).unwrap();
            assert_eq!(
                CubicShape::of(&moved)
                    .unwrap()
                    .features()
                    .iter()
                    .map(|feature| feature.1)
                    .collect::<Vec<_>>(),
                expected
            );
            let [a, b] = Consurf::of(&moved).unwrap().frame.unwrap().1;
            assert!((a - alpha).abs() < 1e-12 && (b - beta).abs() < 1e-12);
        }
    }
}
