//! Patches from a Bézier net that may have points at infinity, as other programs allow.

use super::plan::{Target, halves};
use super::transfer::transfer;
use crate::bernstein::Net;
use crate::cancel::Cancel;
use crate::patch::Homogeneous;
use crate::{ControlPoint, Error, Form, Patch, Result, limits};

/// How often elevation is tried before the net is subdivided instead, and how often that.
const ELEVATIONS: usize = 3;
const SUBDIVISIONS: usize = 3;
/// A weight below this share of the largest is zero.
const ZERO: f64 = 1e-13;

/// The same shape as patches with finite points only: as it is if it can be, else elevated, else in pieces.
pub fn patches(form: &Form, net: &Net<Homogeneous>) -> Result<Vec<Patch>> {
    split(form, net, SUBDIVISIONS)
}

fn split(form: &Form, net: &Net<Homogeneous>, levels: usize) -> Result<Vec<Patch>> {
    let largest = net.coefficients.iter().map(|point| point.w.abs()).fold(0.0, f64::max);
    let is_finite = |point: &Homogeneous| point.w.abs() > ZERO * largest;
    let infinite =
        || Error::invalid("the surface itself goes to infinity, or has a weight of 0 at a corner");
    // No elevation or subdivision changes a corner.
    if !net.layout.corners().into_iter().all(|corner| is_finite(&net.coefficients[corner])) {
        return Err(infinite());
    }
    for by in (0..=ELEVATIONS).take_while(|by| form.bezier_degree() + by <= limits::DEGREE) {
        let degrees = form.degrees().map(|degree| degree + by);
        let points = net.elevated_to(degrees).coefficients;
        if points.iter().all(is_finite) {
            let finite = |&point: &Homogeneous| ControlPoint::weighted(point);
            return Ok(vec![Patch::new(
                form.with_degrees(degrees),
                points.iter().map(finite).collect(),
            )?]);
        }
    }
    let levels = levels.checked_sub(1).ok_or_else(infinite)?;
    let piece = |target: Target| {
        split(&target.form, &transfer(form, net, &target, &Cancel::default())?.net, levels)
    };
    Ok(halves(form, None).into_iter().map(piece).collect::<Result<Vec<_>>>()?.concat())
}
