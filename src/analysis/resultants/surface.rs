//! The normal net of a polynomial quad, and the two resultant matrices of its three components.

use super::exact::{Matrix, Rational, binomial, from_float};
use super::{hodograph, scaled_form};
use crate::cancel::Cancel;
use crate::{Patch, Result};

/// The scaled coefficients of a polynomial in s and t.
type Grid = Vec<Vec<Rational>>;

/// The published test on a surface.
#[derive(Clone, Debug)]
pub struct SurfaceResultants {
    /// The Bézier net of Sₛ × Sₜ over mn, of degree p × q = (2m − 1) × (2n − 1).
    pub normal_net: Vec<Vec<[Rational; 3]>>,
    /// Sylvester's matrix, of size 6pq.
    pub sylvester: Matrix,
    /// Cayley's, or Dixon's, matrix, of size 2pq.
    pub cayley: Matrix,
}

/// Runs the test.
pub fn resultants(patch: &Patch, cancel: &Cancel) -> Result<SurfaceResultants> {
    let (basis, columns) = (patch.form().basis(), patch.form().degrees()[1] + 1);
    let along_t = |grid: &Grid, change: &dyn Fn(&[Rational]) -> Vec<Rational>| {
        grid.iter().map(|row| change(row)).collect::<Grid>()
    };
    let along_s = |grid: &Grid, change: &dyn Fn(&[Rational]) -> Vec<Rational>| {
        transposed(&along_t(&transposed(grid), change))
    };
    let slopes = [0, 1, 2].map(|axis| {
        let net = patch
            .points()
            .chunks(columns)
            .map(|row| row.iter().map(|point| from_float(point.position[axis])).collect())
            .collect();
        let scale = |line: &[Rational]| scaled_form(basis, line);
        let scaled = along_s(&along_t(&net, &scale), &scale);
        [along_s(&scaled, &hodograph), along_t(&scaled, &hodograph)]
    });
    let normal = [0, 1, 2].map(|axis| minor(&slopes[(axis + 1) % 3], &slopes[(axis + 2) % 3]));

    let (p, q) = (normal[0].len() - 1, normal[0][0].len() - 1);
    let point = |i: usize, j: usize| {
        normal.each_ref().map(|grid| &grid[i][j] / (binomial(p, i) * binomial(q, j)))
    };
    Ok(SurfaceResultants {
        normal_net: (0..=p).map(|i| (0..=q).map(|j| point(i, j)).collect()).collect(),
        sylvester: Matrix::new(sylvester_matrix(&normal, p, q), cancel)?,
        cayley: Matrix::new(cayley_matrix(&normal, p, q), cancel)?,
    })
}

fn transposed(grid: &Grid) -> Grid {
    (0..grid[0].len()).map(|j| grid.iter().map(|row| row[j].clone()).collect()).collect()
}

fn terms(grid: &Grid) -> impl Iterator<Item = (usize, usize, &Rational)> {
    grid.iter()
        .enumerate()
        .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, value)| (i, j, value)))
}

/// aₛbₜ − aₜbₛ, from the two slopes of two coordinates.
fn minor([a_s, a_t]: &[Grid; 2], [b_s, b_t]: &[Grid; 2]) -> Grid {
    let mut minor =
        vec![vec![Rational::ZERO; a_s[0].len() + a_t[0].len() - 1]; a_s.len() + a_t.len() - 1];
    for (i, j, value) in terms(a_s) {
        for (k, l, other) in terms(b_t) {
            minor[i + k][j + l] += value * other - &b_s[i][j] * &a_t[k][l];
        }
    }
    minor
}

/// Each component times each sⁱtʲ with i < 2p and j < q.
fn sylvester_matrix(normal: &[Grid; 3], p: usize, q: usize) -> Grid {
    let row = |component: &Grid, i: usize, j: usize| {
        let mut row = vec![Rational::ZERO; 6 * p * q];
        terms(component).for_each(|(k, l, value)| row[(i + k) * 2 * q + j + l] = value.clone());
        row
    };
    (0..2 * p)
        .flat_map(|i| {
            (0..q).flat_map(move |j| normal.iter().map(move |component| row(component, i, j)))
        })
        .collect()
}

/// The coefficients of det[N(s, t), N(α, t), N(α, β)] / ((s − α)(t − β)): a row for each sⁱtʲ and a
/// column for each αᵏβˡ.
fn cayley_matrix([f, g, h]: &[Grid; 3], p: usize, q: usize) -> Grid {
    // N(α, t) × N(α, β), by its powers of t, α and β.
    let mut cross = vec![vec![vec![[const { Rational::ZERO }; 3]; q + 1]; 2 * p + 1]; q + 1];
    for ((k, l, _), (u, v, _)) in
        terms(f).flat_map(|first| terms(f).map(move |second| (first, second)))
    {
        for (sum, (a, b)) in cross[l][k + u][v].iter_mut().zip([(g, h), (h, f), (f, g)]) {
            *sum += &a[k][l] * &b[u][v] - &b[k][l] * &a[u][v];
        }
    }
    let mut d = vec![vec![vec![vec![Rational::ZERO; q + 1]; 2 * p + 1]; 2 * q + 1]; p + 1];
    for (i, j, _) in terms(f) {
        for (l, k, v) in
            (0..=q).flat_map(|l| (0..=2 * p).flat_map(move |k| (0..=q).map(move |v| (l, k, v))))
        {
            let [x, y, z] = &cross[l][k][v];
            d[i][j + l][k][v] += &f[i][j] * x + &g[i][j] * y + &h[i][j] * z;
        }
    }
    // Dividing by s − α sums along a diagonal, and so does dividing by t − β.
    let entry = |i: usize, j: usize, k: usize, l: usize| {
        let diagonal =
            (0..(p - i).min(k + 1)).flat_map(|a| (0..(2 * q - j).min(l + 1)).map(move |b| (a, b)));
        diagonal.fold(Rational::ZERO, |sum, (a, b)| sum + &d[i + 1 + a][j + 1 + b][k - a][l - b])
    };
    let row = |i, j| (0..2 * p).flat_map(|k| (0..q).map(move |l| entry(i, j, k, l))).collect();
    (0..p).flat_map(|i| (0..2 * q).map(move |j| row(i, j))).collect()
}
