//! Stopping an edit before it makes a patch singular.

use std::time::{Duration, Instant};

use super::{Budget, Regularity, Verdict};
use crate::cancel::Cancel;
use crate::{ControlPoint, Patch, Result};

/// The way is tried in this many steps, so that a quick hand does not jump over a singular stretch.
const STEPS: usize = 4;
/// The step that fails is halved this often, which stops a drag well within a pixel.
const HALVINGS: usize = 8;
/// Halving ends after this long, so that a large net stops a little early rather than lags.
const PATIENCE: Duration = Duration::from_millis(40);

/// The share of the way from each first patch to its second that can be gone with all of them
/// proved regular. A patch with no proof to start with is free to move.
pub fn regular_share(moves: &[(&Patch, &Patch)]) -> f64 {
    let is_proved = |patch: &Patch| {
        Regularity::verdict(patch, Budget::BRIEF, &Cancel::default()) == Verdict::Regular
    };
    let guarded: Vec<_> = moves.iter().filter(|(from, _)| is_proved(from)).collect();
    let holds = |share: f64| {
        guarded
            .iter()
            .all(|(from, to)| between(from, to, share).is_ok_and(|patch| is_proved(&patch)))
    };

    let started = Instant::now();
    let Some(failed) = (1..=STEPS).find(|&step| !holds(step as f64 / STEPS as f64)) else {
        return 1.0;
    };
    let [mut good, mut bad] = [failed - 1, failed].map(|step| step as f64 / STEPS as f64);
    for _ in (0..HALVINGS).take_while(|_| started.elapsed() < PATIENCE) {
        let middle = (good + bad) / 2.0;
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}

/// The patch part of the way between two of one layout: points, weights, λ and domain alike.
pub fn between(from: &Patch, to: &Patch, share: f64) -> Result<Patch> {
    if share == 0.0 || share == 1.0 {
        return Ok(if share == 0.0 { from } else { to }.clone());
    }
    let mix = |a: f64, b: f64| a + (b - a) * share;
    let mut form = to.form().clone();
    if let Some((a, b)) = from.form().basis().lambda().zip(form.basis().lambda()) {
        form = form.with_basis(form.basis().with_lambda([0, 1].map(|k| mix(a[k], b[k]))));
    }
    if from.form().domain() != form.domain() {
        let corners = from.form().domain().corners().into_iter().zip(form.domain().corners());
        form = form.with_polygon(crate::Polygon::from_points(
            &corners.map(|(a, b)| a.lerp(&b, share)).collect::<Vec<_>>(),
        )?);
    }
    let point = |(a, b): (&ControlPoint, &ControlPoint)| ControlPoint {
        position: [0, 1, 2].map(|k| mix(a.position[k], b.position[k])),
        weight: mix(a.weight, b.weight),
    };
    Patch::new(form, from.points().iter().zip(to.points()).map(point).collect())
}
