//! The proof that a patch's weights keep its denominator away from zero.

use nalgebra::Vector2;

use super::{ControlPoint, Form};
use crate::bernstein::{Cell, Net};
use crate::{Error, Result, words};

/// The denominator, and what it would be with all weights positive.
type Weights = Net<Vector2<f64>>;

/// A denominator counts as zero below this share of what it would be with all weights positive.
/// It is far above the rounding of the proof, and a surface nearer to its pole is of no use.
const CLEARANCE: f64 = 1e-9;
/// How many blends of two coefficients the proof may spend: a few tenths of a second.
const BUDGET: usize = 200_000_000;
/// What a cell costs beyond its blends, in the same unit.
const CELL_COST: usize = 2_000;

/// Succeeds only if the denominator has one sign over the whole domain.
pub fn prove_non_zero(form: &Form, points: &[ControlPoint]) -> Result<()> {
    let (sign, corners) = (points[0].weight.signum(), form.layout().corners());
    let weight = |place: usize| sign * points[place].weight;
    let lowest = |places: &mut dyn Iterator<Item = usize>| {
        places.min_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(0)
    };
    let (weakest_corner, weakest) =
        (lowest(&mut corners.into_iter()), lowest(&mut (0..points.len())));
    let culprit = if weight(weakest_corner) <= 0.0 {
        // Blame the first corner if it is the odd one out.
        let agreeing = (0..points.len()).filter(|&place| weight(place) > 0.0).count();
        if 2 * agreeing < points.len() && weight(weakest_corner) < 0.0 { 0 } else { weakest_corner }
    } else if weight(weakest) >= 0.0 || subdivision_proves(form, (0..points.len()).map(weight)) {
        // Every basis is non-negative, and its corner functions never vanish all at once.
        return Ok(());
    } else {
        weakest
    };
    let weight = words::exact(points[culprit].weight);
    Err(Error::invalid(format!(
        "point {culprit}: with the weight {weight} the denominator does not stay away from zero"
    )))
}

fn subdivision_proves(form: &Form, weights: impl Iterator<Item = f64>) -> bool {
    let net = Net::new(form.layout(), weights.map(|w| Vector2::new(w, w.abs())).collect());
    if form.is_solid() {
        let halves = |(net, round): &(Weights, usize)| {
            net.solid_halves(*round).map(|half| (half, round + 1))
        };
        return all_clear(vec![(net, 0)], |cell| &cell.0, halves);
    }
    all_clear(form.domain().cells(&form.lower(&net)).collect(), |cell| &cell.net, Cell::halves)
}

/// Halves cells until the weights of each are clear of zero, unless a corner's is not.
fn all_clear<C>(mut open: Vec<C>, net: fn(&C) -> &Weights, halves: impl Fn(&C) -> [C; 2]) -> bool {
    let clear = |weight: &Vector2<f64>| weight.x >= CLEARANCE * weight.y;
    let mut spent = 0;
    while let Some(cell) = open.pop() {
        let (layout, weights) = (net(&cell).layout, &net(&cell).coefficients);
        if weights.iter().all(clear) {
            continue;
        }
        spent += CELL_COST + layout.len() * layout.degree();
        if spent > BUDGET || !layout.corners().iter().all(|&corner| clear(&weights[corner])) {
            return false;
        }
        open.extend(halves(&cell));
    }
    true
}
