//! Linear least squares with homogeneous points as unknowns.

use nalgebra::DMatrix;

use crate::Result;
use crate::bernstein::Coefficient;
use crate::cancel::Cancel;
use crate::patch::Homogeneous;
use crate::patch::basis::Column;

/// Up to this many unknowns a dense decomposition takes well under a second.
const DENSE_UNKNOWNS: usize = 200;
/// Singular values below this share of the largest count as zero: the basis is dependent there.
const RANK_TOLERANCE: f64 = 1e-11;
/// When the decomposition may stop, in units of rounding: the strictest first.
const STOPPING_RULES: [f64; 4] = [5.0, 50.0, 500.0, 5000.0];
/// A decomposition is used only if it gives its matrix back to within this share.
const FAITHFUL: f64 = 1e-11;
/// The iteration has converged once its gradient has shrunk by this much.
const CONVERGED: f64 = 1e-15;
/// Steps of a regularised solve. Many more gain little on the surface, and tangle the net.
const REGULARISED_STEPS: usize = 40;
/// The most steps of a full solve, and the most entries of the matrix that they may read in all.
const FULL_STEPS: usize = 5000;
const FULL_WORK: usize = 200_000_000;

/// How far to drive the residual down.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// To its minimum.
    Full,
    /// To its minimum, for a sparse, well-conditioned system, which needs no decomposition.
    Iterative,
    /// Only as far as small changes to the unknowns can.
    Regularised,
}

/// The shortest x that minimises |Σ xₖ·columnₖ − goal|.
pub fn solve(
    columns: &[Column],
    goal: Vec<Homogeneous>,
    effort: Effort,
    cancel: &Cancel,
) -> Result<Vec<Homogeneous>> {
    cancel.check()?;
    let small = effort == Effort::Full && columns.len() <= DENSE_UNKNOWNS;
    if small && let Some(solution) = by_decomposition(columns, &goal) {
        return Ok(solution);
    }
    let entries: usize = columns.iter().map(Vec::len).sum();
    let steps = if effort != Effort::Regularised {
        FULL_STEPS.min(FULL_WORK / entries.max(1))
    } else {
        REGULARISED_STEPS
    };
    by_conjugate_gradients(columns, goal, steps, cancel)
}

fn by_decomposition(columns: &[Column], goal: &[Homogeneous]) -> Option<Vec<Homogeneous>> {
    if columns.is_empty() || goal.is_empty() {
        return None;
    }
    let mut matrix = DMatrix::zeros(goal.len(), columns.len());
    for (k, column) in columns.iter().enumerate() {
        column.iter().for_each(|&(row, share)| matrix[(row, k)] += share);
    }
    let goal = DMatrix::from_fn(goal.len(), 4, |row, k| goal[row][k]);
    let solution = dense(&matrix, &goal, RANK_TOLERANCE)?;
    Some(solution.row_iter().map(|row| Homogeneous::from_iterator(row.iter().copied())).collect())
}

/// The shortest x that minimises |matrix · x − goal|, without the singular values below the share
/// `cutoff` of the largest.
pub fn dense(matrix: &DMatrix<f64>, goal: &DMatrix<f64>, cutoff: f64) -> Option<DMatrix<f64>> {
    // With repeated singular values, which symmetric nets have, the decomposition can end on factors
    // that are wrong in the second digit. A looser stopping rule avoids that, so each is checked.
    let svd = STOPPING_RULES.into_iter().find_map(|rule| {
        let svd = matrix.clone().try_svd(true, true, rule * f64::EPSILON, FULL_STEPS)?;
        let miss = (svd.clone().recompose().ok()? - matrix).amax();
        (miss <= FAITHFUL * svd.singular_values.max()).then_some(svd)
    })?;
    let solve = |goal: &DMatrix<f64>| svd.solve(goal, cutoff * svd.singular_values.max()).ok();
    // A second round wins back the digits that the decomposition loses.
    let first = solve(goal)?;
    Some(solve(&(goal - matrix * &first))? + first)
}

/// Conjugate gradients on the normal equations. All four coordinates share each step length, so an
/// early stop treats them alike.
fn by_conjugate_gradients(
    columns: &[Column],
    mut residual: Vec<Homogeneous>,
    steps: usize,
    cancel: &Cancel,
) -> Result<Vec<Homogeneous>> {
    let gradient_of = |residual: &[Homogeneous]| -> Vec<_> {
        let dot = |column: &Column| {
            Homogeneous::combine(column.iter().map(|&(row, share)| (share, residual[row])))
        };
        columns.iter().map(dot).collect()
    };
    // Positions and weights have unrelated units; this puts them on a par.
    let sizes = residual.iter().fold(Homogeneous::zeros(), |sizes, point| sizes.sup(&point.abs()));
    let [position, weight] =
        [sizes.xyz().max(), sizes.w].map(|size| if size > 0.0 { size } else { 1.0 });
    let unit = Homogeneous::new(position, position, position, weight);
    let squared = |points: &[Homogeneous]| {
        points.iter().map(|p| p.component_div(&unit).norm_squared()).sum::<f64>()
    };

    let mut solution = vec![Homogeneous::zeros(); columns.len()];
    let mut direction = gradient_of(&residual);
    let mut slope = squared(&direction);
    let enough = CONVERGED * CONVERGED * slope.max(squared(&residual));
    for _ in 0..steps {
        cancel.check()?;
        if slope <= enough {
            break;
        }
        let mut image = vec![Homogeneous::zeros(); residual.len()];
        for (column, step) in columns.iter().zip(&direction) {
            column.iter().for_each(|&(row, share)| image[row] += step * share);
        }
        let length = slope / squared(&image);
        solution.iter_mut().zip(&direction).for_each(|(x, step)| *x += step * length);
        residual.iter_mut().zip(&image).for_each(|(r, step)| *r -= step * length);
        let gradient = gradient_of(&residual);
        let previous = std::mem::replace(&mut slope, squared(&gradient));
        direction.iter_mut().zip(gradient).for_each(|(d, g)| *d = g + *d * (slope / previous));
    }
    Ok(solution)
}
