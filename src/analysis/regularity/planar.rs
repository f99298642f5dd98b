//! A short cut to the verdict on a flat Bézier triangle, as the curved elements of a finite-element
//! mesh are. Its normal is one number, the Jacobian, and only the sign of that matters.

use nalgebra::Vector2;

use super::Verdict;
use crate::bernstein::{Cell, Net};
use crate::{Basis, Form, Patch};

/// A coefficient counts only beyond this share of the net's size times its reach from the origin. That
/// is over a thousand times what the full test allows for rounding, so the two never disagree.
const CLEARANCE: f64 = 1e-9;
/// The highest degree, and the most halvings, that are tried.
const DEGREE: usize = 6;
const HALVINGS: usize = 48;

/// The verdict on a polynomial triangle in a plane of constant z, if it is plain to see.
pub fn verdict(patch: &Patch) -> Option<Verdict> {
    let (bounds, Form::Triangle { basis: Basis::Bezier, degree: ..=DEGREE, domain }) =
        (patch.bounds(), patch.form())
    else {
        return None;
    };
    if bounds.min.z != bounds.max.z || patch.is_rational() {
        return None;
    }
    let net: Net<Vector2<f64>> = Net::new(
        patch.form().layout(),
        patch.points().iter().map(|point| point.vector().xy()).collect(),
    );
    let jacobian = net
        .differences(0, |a, b| b - a)
        .product(&net.differences(1, |a, b| b - a), |x, y| x.perp(&y));
    let (clearance, sign) = (
        CLEARANCE * bounds.size() * (bounds.size() + bounds.centre().norm()),
        jacobian.coefficients[0].signum(),
    );
    let (last, degree) = (jacobian.coefficients.len() - 1, jacobian.layout.degree());
    if sign * jacobian.coefficients[0] <= clearance {
        return None;
    }
    let mut open = vec![Cell { net: jacobian, corners: domain.points().to_vec() }];
    for _ in 0..HALVINGS {
        open.retain(|cell| !cell.net.coefficients.iter().all(|value| sign * value > clearance));
        // A corner's coefficient is a value of the Jacobian, and between values of both signs lies a zero.
        if open.iter().any(|cell| {
            [0, last - degree, last]
                .iter()
                .any(|&corner| sign * cell.net.coefficients[corner] < -clearance)
        }) {
            return Some(Verdict::Singular);
        }
        if open.is_empty() {
            return Some(Verdict::Regular);
        }
        let halves = open.remove(0).halves();
        open.extend(halves);
    }
    None
}
