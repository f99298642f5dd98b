//! Smoothing a net by its graph Laplacian.

use nalgebra::{Matrix3, Matrix3x4, Vector3};

use super::least_squares::{self, Effort};
use crate::bernstein::Net;
use crate::cancel::Cancel;
use crate::patch::basis::Column;
use crate::patch::{Homogeneous, Stage};
use crate::{Error, Patch, Result};

/// How firmly fairing holds each point where it was. With this, one step takes out nine tenths of a
/// zigzag, and little of a broad swell.
const DAMPING: f64 = 2.0;

/// Moves the `free` points to minimise |L·P|² + damping²·|change|², where L is the graph Laplacian.
/// With no damping that makes L·L·P zero at each of them.
pub fn relax(net: &mut Net<Homogeneous>, free: &[usize], damping: f64) -> Result<()> {
    let (neighbours, points) = (net.layout.neighbours(), &mut net.coefficients);
    let column = |(number, &place): (usize, &usize)| {
        let own = [(place, neighbours[place].len() as f64), (points.len() + number, damping)];
        neighbours[place].iter().map(|&other| (other, -1.0)).chain(own).collect()
    };
    let columns: Vec<Column> = free.iter().enumerate().map(column).collect();
    let pull =
        |place: usize| neighbours[place].iter().map(|&other| points[other] - points[place]).sum();
    let goal =
        (0..points.len()).map(pull).chain(free.iter().map(|_| Homogeneous::zeros())).collect();
    for (&place, step) in free.iter().zip(least_squares::solve(
        &columns,
        goal,
        Effort::Iterative,
        &Cancel::default(),
    )?) {
        points[place] += step;
    }
    Ok(())
}

/// The patch one step smoother, with so many outer rings of its net held. Weights stay, and so does
/// a flat, even net.
pub fn faired(patch: &Patch, held: usize) -> Result<Patch> {
    let (layout, stage) = (patch.form().layout(), Stage::around(patch.bounds()));
    let free: Vec<_> = (0..layout.len()).filter(|&place| layout.ring(place) >= held).collect();
    if free.is_empty() {
        return Err(Error::not_applicable("the net has no inner point to fair; elevate it first"));
    }
    // L is not zero at the rim of a flat net, so the nearest flat net is taken off first.
    let (domain, unweighted) = (patch.form().domain(), |place: usize| {
        stage.lift(&crate::ControlPoint::new(patch.points()[place].position))
    });
    let flat: Vec<Vector3<f64>> = domain
        .flat_net(layout)
        .iter()
        .map(|at| ((at - domain.centre()) / domain.width()).push(1.0))
        .collect();
    let (metric, moments) = flat.iter().enumerate().fold(
        (Matrix3::zeros(), Matrix3x4::zeros()),
        |sums, (place, at)| {
            (sums.0 + at * at.transpose(), sums.1 + at * unweighted(place).transpose())
        },
    );
    let plane =
        (metric.pseudo_inverse(f64::EPSILON).map_err(Error::invalid)? * moments).transpose();
    let mut net = Net::new(
        layout,
        (0..layout.len()).map(|place| unweighted(place) - plane * flat[place]).collect(),
    );
    relax(&mut net, &free, DAMPING)?;
    patch.edited(|points| {
        for place in free {
            points[place].position =
                stage.drop(net.coefficients[place] + plane * flat[place]).position;
        }
    })
}
