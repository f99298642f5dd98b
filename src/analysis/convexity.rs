//! Convexity of a function triangle: the graph z = f(x, y) of a polynomial.
//!
//! The second differences Δ⁽ˡ⁾ = ∏_{s≠l} (Eₗ − Eₛ) f_σ are the Bernstein coefficients of f's Hessian,
//! in a basis of three matrices of rank one. Chang and Davis ask for all three to be non-negative.
//! The improved condition asks only that they make a positive semidefinite matrix; such matrices
//! are a convex cone, so it can be sharpened by halving the net of differences.

use std::collections::VecDeque;

use crate::bernstein::{Cell, Coefficient, Indices, Layout, Net, rank};
use crate::cancel::Cancel;
use crate::patch::{Frame, Parameter, Vector};
use crate::{Form, Patch, Polygon, words};

/// A difference counts as zero up to this many roundings of the heights.
const ROUNDINGS: f64 = 64.0 * f64::EPSILON;
/// How far x and y may be from a flat net in a function triangle, over the patch's size.
const FLAT: f64 = 1e-10;
/// How many blends of two coefficients the subdivision may spend, and what a cell costs beyond them.
const BUDGET: usize = 40_000_000;
const CELL_COST: usize = 1_000;

/// What subdivision decided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// Convex to rounding, proved in so many cells.
    Convex(usize),
    /// The function bends down in some direction at this parameter.
    NotConvex(Parameter),
    /// The budget ran out.
    Undecided,
}

/// The three second differences of one σ, which span a triangle of the net with two edges to a side.
#[derive(Clone, Debug)]
pub struct Stencil {
    /// σ.
    pub index: Vec<u8>,
    /// The Bézier points σ + 2eₗ, and their places in the domain.
    pub corners: [(Vector, Parameter); 3],
    /// Whether the improved condition holds for it. The Chang–Davis condition does not.
    pub improved: bool,
}

/// The convexity of a function triangle.
#[derive(Clone, Debug)]
pub struct Convexity {
    /// The verdict.
    pub outcome: Outcome,
    /// The parts of the net where the Chang–Davis condition fails.
    pub failing: Vec<Stencil>,
}

impl Convexity {
    /// Tests a patch, if it is a function triangle: polynomial, with x and y linear in its parameters.
    pub fn of(patch: &Patch, cancel: &Cancel) -> Option<Self> {
        let (net, domain) = function_net(patch)?;
        let degree = net.layout.degree();
        let heights = net.map(|point| point.z);
        let tolerance = ROUNDINGS
            * degree as f64
            * heights.coefficients.iter().fold(0.0, |most, z| z.abs().max(most));
        let flat = patch.form().domain().flat_net(net.layout);

        let (mut differences, mut failing) = (Vec::new(), Vec::new());
        for sigma in Indices::of(3, degree - 2).iter() {
            let place = |a: usize, b: usize| {
                rank(&[0, 1, 2].map(|k| sigma[k] + u8::from(k == a % 3) + u8::from(k == b % 3)))
            };
            let f = |a, b| heights.coefficients[place(a, b)];
            // The tolerance is added once here, and halving then carries it along.
            let deltas = Vector::from_fn(|l, _| {
                (f(l, l) - f(l, l + 1)) - (f(l, l + 2) - f(l + 1, l + 2)) + tolerance
            });
            if deltas.min() < 0.0 {
                let corners = [0, 1, 2].map(|l| (net.coefficients[place(l, l)], flat[place(l, l)]));
                failing.push(Stencil {
                    index: sigma.to_vec(),
                    corners,
                    improved: is_semidefinite(&deltas),
                });
            }
            differences.push(deltas);
        }
        let net = Net::new(Layout::Simplex { parts: 3, degree: degree - 2 }, differences);
        Some(Self {
            outcome: subdivide(Cell { net, corners: domain.points().to_vec() }, cancel),
            failing,
        })
    }

    /// Whether the Chang–Davis condition holds on the whole net.
    pub fn chang_davis(&self) -> bool {
        self.failing.is_empty()
    }

    /// Whether the improved condition holds on the whole net.
    pub fn improved(&self) -> bool {
        self.failing.iter().all(|stencil| stencil.improved)
    }

    /// The answer in a sentence.
    pub fn summary(&self) -> String {
        match self.outcome {
            Outcome::Convex(_) if self.chang_davis() => {
                "convex, by the Chang–Davis condition".into()
            }
            Outcome::Convex(1) => "convex, by the improved condition; Chang–Davis fails".into(),
            Outcome::Convex(cells) => format!(
                "convex, by the improved condition on {cells} cells; both fail on the whole net"
            ),
            Outcome::NotConvex(at) => {
                format!("not convex: it bends down at {}", words::tuple(at.coords.as_slice(), 6))
            }
            Outcome::Undecided => {
                "convexity is undecided: the budget ran out with no place found where it bends down"
                    .into()
            }
        }
    }
}

/// The Bézier net of a function triangle, at degree 2 or more, and its domain.
fn function_net(patch: &Patch) -> Option<(Net<Vector>, Polygon)> {
    let (Form::Triangle { domain, .. } | Form::SPatch { domain, .. }) = patch.form() else {
        return None;
    };
    if patch.is_rational() || domain.sides() != 3 {
        return None;
    }
    let frame = Frame::of(patch);
    let net = patch.form().lower(&patch.net(&frame)).map(|point| point.xyz() + frame.origin);
    let net = net.elevated_to([net.layout.degree().max(2); 2]);
    let plan: Vec<_> =
        net.layout.corners().into_iter().map(|corner| net.coefficients[corner].xy()).collect();
    Polygon::from_points(&plan.iter().map(|&corner| corner.into()).collect::<Vec<_>>()).ok()?;
    let (degree, size) =
        (net.layout.degree(), (plan[1] - plan[0]).norm() + (plan[2] - plan[0]).norm());
    let is_flat = |(index, point): (&[u8], &Vector)| {
        let expected = Coefficient::combine(
            index.iter().map(|&part| f64::from(part) / degree as f64).zip(plan.iter().copied()),
        );
        (point.xy() - expected).norm() <= FLAT * size + ROUNDINGS * expected.norm()
    };
    Indices::of(3, degree)
        .iter()
        .zip(&net.coefficients)
        .all(is_flat)
        .then(|| (net.clone(), domain.clone()))
}

/// The improved condition on one stencil.
fn is_semidefinite(deltas: &Vector) -> bool {
    let pairs = [(deltas.x, deltas.y), (deltas.y, deltas.z), (deltas.z, deltas.x)];
    pairs.iter().all(|(a, b)| a + b >= 0.0) && pairs.iter().map(|(a, b)| a * b).sum::<f64>() >= 0.0
}

fn subdivide(whole: Cell<Vector>, cancel: &Cancel) -> Outcome {
    let (mut open, mut proved, mut spent) = (VecDeque::from([whole]), 0, 0);
    while let Some(cell) = open.pop_front() {
        let (layout, deltas) = (cell.net.layout, &cell.net.coefficients);
        // At a corner the coefficient is the Hessian itself.
        if let Some(k) =
            layout.corners().iter().position(|&corner| !is_semidefinite(&deltas[corner]))
        {
            return Outcome::NotConvex(cell.corners[k]);
        }
        spent += CELL_COST + layout.len() * layout.degree();
        if deltas.iter().all(is_semidefinite) {
            proved += 1;
        } else if spent > BUDGET || cancel.is_raised() {
            return Outcome::Undecided;
        } else {
            open.extend(cell.halves());
        }
    }
    Outcome::Convex(proved)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Basis;
    use crate::analysis::curvature::Curvature;
    use crate::bernstein::binomial;
    use crate::document::starters::{sampled, triangle};
    use crate::patch::Lattice;

    /// The graph of Σ c·xᵃyᵇ over the unit triangle.
    fn graph(degree: usize, terms: &[(f64, usize, usize)]) -> Patch {
        let height = |at: Parameter| {
            let [i, j] = [at.x, at.y].map(|share| (share * degree as f64).round() as usize);
            terms
                .iter()
                .map(|&(c, a, b)| {
                    c * binomial(i, a) * binomial(j, b)
                        / (binomial(degree, a + b) * binomial(a + b, a))
                })
                .sum()
        };
        sampled(triangle(Basis::Bezier, degree), |at| at.coords.push(height(at))).unwrap()
    }

    fn test(patch: &Patch) -> Convexity {
        Convexity::of(patch, &Cancel::default()).unwrap()
    }

    #[test]
    fn each_condition_is_weaker_than_the_last() {
        // x² + cxy + y² is convex for |c| ≤ 2, and its differences are c/2, 1 − c/2 and 1 − c/2.
        let quadratic = |c| test(&graph(2, &[(1.0, 2, 0), (c, 1, 1), (1.0, 0, 2)]));
        assert!(quadratic(1.0).chang_davis() && quadratic(2.0).chang_davis());
        for c in [-1.0, -2.0] {
            assert!(
                !quadratic(c).chang_davis()
                    && quadratic(c).improved()
                    && quadratic(c).outcome == Outcome::Convex(1)
            );
        }
        assert!(matches!(quadratic(-2.001).outcome, Outcome::NotConvex(_)));
        // (x − ½)⁴ + x²/100 + y²: the middle coefficient of f_xx is negative, though f_xx is not.
        let quartic =
            |c| test(&graph(4, &[(1.0, 4, 0), (-2.0, 3, 0), (1.5 + c, 2, 0), (1.0, 0, 2)]));
        assert!(!quartic(0.01).improved() && matches!(quartic(0.01).outcome, Outcome::Convex(2..)));
        assert!(
            matches!(quartic(-0.01).outcome, Outcome::NotConvex(at) if (at.x - 0.5).abs() < 0.05)
        );
        assert_eq!(test(&graph(5, &[(0.3, 1, 0), (7.1, 0, 0)])).outcome, Outcome::Convex(1));
    }

    #[test]
    fn verdicts_agree_with_the_principal_curvatures() {
        let (mut rng, mut tally) = (fastrand::Rng::with_seed(60), [0; 2]);
        for trial in 0..300 {
            let (degree, noise) = (2 + trial % 5, rng.f64() * 3.0);
            let bowl = graph(degree, &[(1.0, 2, 0), (1.0, 0, 2), (0.5, 1, 1)]);
            let patch = bowl
                .edited(|points| {
                    points
                        .iter_mut()
                        .for_each(|p| p.position[2] += noise * rng.f64() / degree.pow(2) as f64)
                })
                .unwrap();
            let (result, lowered) = (test(&patch), patch.lowered());
            let least = |at| Curvature::at(&lowered, at).unwrap().principal()[1];
            match result.outcome {
                Outcome::Convex(_) => assert!(
                    Lattice::new(lowered.domain(), 12)
                        .parameters
                        .into_iter()
                        .all(|at| least(at) > -1e-12)
                ),
                Outcome::NotConvex(at) => assert!(least(at) < 0.0),
                Outcome::Undecided => panic!("trial {trial}"),
            }
            let convex = matches!(result.outcome, Outcome::Convex(_));
            assert!(degree > 3 || result.improved() == convex);
            tally[usize::from(convex)] += 1;
        }
        assert!(tally.iter().all(|&count| count > 30), "{tally:?}");
    }

    #[test]
    fn other_patches_are_not_function_triangles() {
        let bowl = graph(3, &[(1.0, 2, 0)]);
        let shifted = bowl.edited(|points| points[4].position[0] += 0.01).unwrap();
        let weighted = bowl.edited(|points| points[4].weight = 2.0).unwrap();
        assert!(
            [shifted, weighted]
                .iter()
                .all(|patch| Convexity::of(patch, &Cancel::default()).is_none())
        );
    }
}
