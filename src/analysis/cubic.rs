//! The shape of a planar cubic, rational or not: its inflections, and its cusp or loop.
//!
//! Three parameters give points on one line exactly where the blossom b(t₁, t₂, t₃) of a certain
//! cubic vanishes: the one whose coefficients are the determinants of the homogeneous control
//! points taken three at a time. So its roots are the inflections, and the two roots of its Hessian
//! are the parameters of the double point.

use nalgebra::Matrix3;

use crate::patch::{Frame, Vector};
use crate::{Patch, Regularity, words};

/// How far a control point may be from the plane of the others, over the curve's size.
const PLANAR: f64 = 1e-9;
/// A determinant counts as zero below this, for a curve of unit size and weight.
const STRAIGHT: f64 = 1e-12;
/// Rounding splits a double root by about this much; roots that close to a cusp belong to it.
const DOUBLE_ROOT: f64 = 1e-5;
/// A root this close to an end of [0, 1] is at that end.
const AT_END: f64 = 1e-9;

/// The special points of a planar cubic over [0, 1].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CubicShape {
    /// Whether it lies on one line.
    pub straight: bool,
    /// Where it changes the side that it bends to, in order, and not counting its ends.
    pub inflections: Vec<f64>,
    /// Where it stops.
    pub cusps: Vec<f64>,
    /// The two parameters at which it crosses itself.
    pub crossing: Option<[f64; 2]>,
}

impl CubicShape {
    /// The shape of a curve, if it is a planar cubic. Cusps are those of the regularity test.
    pub fn of(patch: &Patch) -> Option<Self> {
        let axes = plane(patch).filter(|_| patch.form().is_curve() && patch.points().len() == 4)?;
        let (start, size) =
            (patch.points()[0].vector(), patch.bounds().size().max(f64::MIN_POSITIVE));
        let net = patch.form().lower(&patch.net(&Frame { origin: start, ..Frame::of(patch) }));
        let points = [0, 1, 2, 3].map(|k| net.coefficients[k]).map(|point| {
            Vector::new(point.xyz().dot(&axes[0]) / size, point.xyz().dot(&axes[1]) / size, point.w)
        });
        let mut shape = Self::of_homogeneous(points);
        shape.cusps = Regularity::of(patch).singular.iter().map(|place| place.at[0]).collect();
        let apart = |t: &f64| shape.cusps.iter().all(|cusp| (cusp - t).abs() > DOUBLE_ROOT);
        shape.inflections.retain(apart);
        shape.crossing = shape.crossing.filter(|ends| ends.iter().all(apart));
        Some(shape)
    }

    /// The inflections and the loop of the Bézier cubic with these points (wx, wy, w).
    pub fn of_homogeneous(points: [Vector; 4]) -> Self {
        let minor = |points: [Vector; 4], left_out: usize| {
            let others: Vec<_> = (0..4).filter(|&k| k != left_out).map(|k| points[k]).collect();
            Matrix3::from_columns(&others).determinant()
        };
        let without = |left_out| minor(points, left_out);
        let b = [without(3), without(2) / 3.0, without(1) / 3.0, without(0)];
        // Whether points are in line does not depend on their weights.
        let unweighted = points.map(|point| point.try_normalize(0.0).unwrap_or_default());
        if (0..4).all(|left_out| minor(unweighted, left_out).abs() <= STRAIGHT) {
            return Self { straight: true, ..Self::default() };
        }
        let value = |t: f64| {
            let s = 1.0 - t;
            b[0] * s * s * s + 3.0 * s * t * (b[1] * s + b[2] * t) + b[3] * t * t * t
        };
        let turns = quadratic_roots([0, 1, 2].map(|k| b[k + 1] - b[k])).into_iter().flatten();
        let knots: Vec<_> = [AT_END]
            .into_iter()
            .chain(turns.filter(|t| (AT_END..1.0 - AT_END).contains(t)))
            .chain([1.0 - AT_END])
            .collect();
        let inflections =
            knots.windows(2).filter_map(|span| root_between(value, [span[0], span[1]])).collect();

        // A conic that was raised to degree 3 has no Hessian, and no double point.
        let hessian = [
            b[0] * b[2] - b[1] * b[1],
            (b[0] * b[3] - b[1] * b[2]) / 2.0,
            b[1] * b[3] - b[2] * b[2],
        ];
        let largest = b.iter().fold(0.0, |most, value| value.abs().max(most));
        let proper = hessian.iter().any(|value| value.abs() > STRAIGHT * largest);
        let crossing = quadratic_roots(hessian)
            .filter(|ends| proper && ends.iter().all(|t| (-AT_END..=1.0 + AT_END).contains(t)));
        Self {
            inflections,
            crossing: crossing.map(|ends| ends.map(|t| t.clamp(0.0, 1.0))),
            ..Self::default()
        }
    }

    /// Each special point's parameter and name.
    pub fn features(&self) -> Vec<(f64, &'static str)> {
        let inflections = self.inflections.iter().map(|&t| (t, "inflection"));
        inflections
            .chain(self.cusps.iter().map(|&t| (t, "cusp")))
            .chain(self.crossing.map(|ends| (ends[0], "loop")))
            .collect()
    }

    /// The shape in a few words.
    pub fn summary(&self) -> String {
        let at = |parameters: &[f64]| {
            parameters.iter().map(|&t| words::rounded(t, 6)).collect::<Vec<_>>().join(" and ")
        };
        let mut parts = Vec::new();
        for (name, parameters) in [("inflection", &self.inflections), ("cusp", &self.cusps)] {
            parts.extend((!parameters.is_empty()).then(|| {
                format!("{} at t = {}", words::counted(parameters.len(), name), at(parameters))
            }));
        }
        parts.extend(self.crossing.map(|ends| format!("a loop that closes at t = {}", at(&ends))));
        let kind = if self.straight { "a straight cubic" } else { "a planar cubic" };
        if parts.is_empty() {
            format!("{kind} with no inflection, cusp or loop")
        } else {
            format!("{kind} with {}", parts.join(", "))
        }
    }
}

/// Two orthonormal directions of the plane that a net lies in, if it lies in one.
pub fn plane(patch: &Patch) -> Option<[Vector; 2]> {
    let offsets = || patch.points().iter().map(|point| point.vector() - patch.points()[0].vector());
    let longest = |vectors: &mut dyn Iterator<Item = Vector>| {
        vectors.max_by(|a, b| a.norm().total_cmp(&b.norm()))
    };
    let tolerance = PLANAR * patch.bounds().size();
    let along = longest(&mut offsets())?.try_normalize(0.0).unwrap_or_else(Vector::x);
    // A straight net lies in many planes, and any will do.
    let Some(normal) =
        longest(&mut offsets().map(|offset| along.cross(&offset)))?.try_normalize(tolerance)
    else {
        return Some([along, Vector::zeros()]);
    };
    offsets()
        .all(|offset| offset.dot(&normal).abs() <= tolerance)
        .then(|| [along, normal.cross(&along)])
}

/// The two real roots, in order, of the quadratic with these Bernstein coefficients. One may be infinite.
fn quadratic_roots([p, q, r]: [f64; 3]) -> Option<[f64; 2]> {
    let discriminant = q * q - p * r;
    // In x = t/(1 − t) the roots are p/far and far/r, a form in which nothing cancels.
    let far = -(q + discriminant.sqrt().copysign(q));
    let (a, b) = (p / (far + p), far / (far + r));
    (discriminant > 0.0).then(|| [a.min(b), a.max(b)])
}

/// The root of a function that is monotone over a span, if it changes sign there.
fn root_between(value: impl Fn(f64) -> f64, [mut low, mut high]: [f64; 2]) -> Option<f64> {
    let sign = value(low).signum();
    (value(low) * value(high) < 0.0).then(|| {
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = low.midpoint(high);
            *(if value(middle) * sign > 0.0 { &mut low } else { &mut high }) = middle;
        }
        low.midpoint(high)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Basis, ControlPoint, Form, Operation, Scene};

    #[test]
    fn the_three_cubics_of_the_example_are_told_apart() {
        let shapes: Vec<_> = Scene::example("cubics")
            .unwrap()
            .objects
            .iter()
            .map(|object| CubicShape::of(&object.patch).unwrap())
            .collect();
        let names = |shape: &CubicShape| {
            shape.features().into_iter().map(|feature| feature.1).collect::<Vec<_>>()
        };
        assert_eq!(
            shapes.iter().map(names).collect::<Vec<_>>(),
            [vec!["loop"], vec!["cusp"], vec!["inflection"; 2]]
        );
        assert!((shapes[1].cusps[0] - 0.5).abs() < 1e-12);
    }

    #[test]
    fn shapes_agree_with_dense_sampling() {
        let (mut rng, mut seen) = (fastrand::Rng::with_seed(61), [0; 4]);
        let turn = nalgebra::Rotation3::from_euler_angles(0.3, 1.0, -2.0);
        for trial in 0..400 {
            let mut point = || ControlPoint {
                position: (turn * Vector::new(rng.f64(), rng.f64(), 3.0)).into(),
                weight: 0.3 + 2.0 * rng.f64(),
            };
            let patch = Patch::new(
                Form::Curve { basis: Basis::ALL[trial % 2], degree: 3 },
                (0..4).map(|_| point()).collect(),
            )
            .unwrap();
            let (shape, curve) = (CubicShape::of(&patch).unwrap(), patch.lowered());
            let jets: Vec<_> =
                (0..=400).map(|k| curve.jet([f64::from(k) / 400.0, 0.0].into())).collect();
            let side = |a: Vector, b: Vector| a.cross(&b).dot(&(turn * Vector::z())) > 0.0;
            let bends: Vec<_> = jets.iter().map(|jet| side(jet.first[0], jet.second[0])).collect();
            assert_eq!(
                shape.inflections.len(),
                bends.windows(2).filter(|pair| pair[0] != pair[1]).count(),
                "trial {trial}"
            );

            let straddles = |i: usize, j: usize| {
                let (from, along) = (jets[i].value, jets[i + 1].value - jets[i].value);
                side(along, jets[j].value - from) != side(along, jets[j + 1].value - from)
            };
            let crosses =
                (0..400).any(|i| (i + 2..400).any(|j| straddles(i, j) && straddles(j, i)));
            assert_eq!(shape.crossing.is_some(), crosses, "trial {trial}");
            if let Some([a, b]) = shape.crossing {
                assert!(
                    (curve.point([a, 0.0].into()) - curve.point([b, 0.0].into())).norm() < 1e-10
                );
            }
            seen[if crosses { 3 } else { shape.inflections.len().min(2) }] += 1;
        }
        assert!(seen.iter().all(|&count| count > 5), "{seen:?}");
    }

    #[test]
    fn degenerate_cubics_have_no_features_and_twisted_ones_no_shape() {
        let curve = |points: &[[f64; 3]]| {
            Patch::new(
                Form::Curve { basis: Basis::Bezier, degree: points.len() - 1 },
                points.iter().copied().map(ControlPoint::new).collect(),
            )
            .unwrap()
        };
        let parabola = Operation::Elevate { by: [1, 1] }
            .apply(&curve(&[[0.0; 3], [0.3, 1.7, 0.1], [2.1, 0.2, 0.7]]))
            .unwrap();
        assert_eq!(CubicShape::of(&parabola.pieces[0].patch), Some(CubicShape::default()));
        assert!(
            CubicShape::of(&curve(&[0.0, 0.1, 0.7, 1.0].map(|t| [t, 3.0 * t, -t])))
                .unwrap()
                .straight
        );
        assert_eq!(
            CubicShape::of(&curve(&[[0.0; 3], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0; 3]])),
            None
        );
    }
}
