//! Expressing a Bernstein net in another form: exactly where it can be, else by least squares.
//!
//! Every fit keeps the corners, fits each side to that side alone, and then fits the interior. So
//! patches that shared a side still do. Fits work on homogeneous points, which keeps them linear.

use super::EXACT;
use super::least_squares::{self, Effort};
use crate::bernstein::{Indices, Layout, Net, multinomial, rank};
use crate::cancel::Cancel;
use crate::patch::basis::Column;
use crate::patch::{Domain, Field, Homogeneous, Lattice};
use crate::{Basis, Form, Patch, Polygon, Result};

type Points = Net<Homogeneous>;

/// Samples for each point when an S-patch is fitted to a surface. With fewer it wobbles between them.
const SAMPLES_PER_POINT: usize = 5;
/// The most entries in the matrix of such a fit. A larger net keeps the fit of its coefficients.
const SAMPLE_ENTRIES: usize = 2_000_000;

/// A residual below this share of the goal is rounding.
const NOISE: f64 = 32.0 * f64::EPSILON;

/// Which points a fit moves.
#[derive(Clone, Copy, PartialEq)]
enum Free {
    /// Those on no side.
    Interior,
    /// Each side, and then the interior.
    All,
    /// Each edge of a tetrahedron, each face, and then the interior.
    Solid,
}

/// A net, and by how much it misses what it was asked to express.
#[derive(Clone, Debug)]
pub struct Fitted {
    /// The net.
    pub net: Points,
    /// The largest difference in each homogeneous coordinate; zero for an exact algorithm.
    pub misfit: Homogeneous,
}

impl Fitted {
    /// The result of an exact algorithm.
    pub fn exact(net: Points) -> Self {
        Self { net, misfit: Homogeneous::zeros() }
    }

    /// A net that should have given `goal`, and gives `reached`.
    pub fn against(goal: &Points, reached: &Points, net: Points) -> Self {
        Self { net, misfit: largest(goal.zip(reached, |a, b| a - b).coefficients) }
    }

    /// Whether the misfit is no more than rounding, for a net that came from `source`.
    pub fn is_exact(&self, source: &Patch) -> bool {
        self.misfit.xyz().amax() <= EXACT * source.bounds().size() && self.misfit.w <= EXACT
    }
}

fn largest(differences: impl IntoIterator<Item = Homogeneous>) -> Homogeneous {
    differences
        .into_iter()
        .fold(Homogeneous::zeros(), |largest, difference| largest.sup(&difference.abs()))
}

/// Drops the residuals of the positions, and of the weights, where they are only the rounding of
/// `goal`. A solver would spend its steps on them, and a badly conditioned one would magnify them.
fn without_noise(residuals: Vec<Homogeneous>, goal: &[Homogeneous]) -> Vec<Homogeneous> {
    let (size, noise) = (largest(residuals.iter().copied()), largest(goal.iter().copied()) * NOISE);
    let [position, weight] =
        [size.xyz().max() > noise.xyz().max(), size.w > noise.w].map(f64::from);
    residuals
        .into_iter()
        .map(|residual| (residual.xyz() * position).push(residual.w * weight))
        .collect()
}

/// The net of `form` for the function whose Bernstein net, over the same domain, is `goal`.
pub fn express(goal: &Points, form: &Form, cancel: &Cancel) -> Result<Fitted> {
    if form.is_solid() && form.degrees()[0] < goal.layout.degree() {
        let net =
            least_squares_net(goal, Basis::Bezier, Net::zeros(form.layout()), Free::Solid, cancel)?;
        return Ok(measured(goal, &net, net.clone()));
    }
    let (basis, bezier) = (form.basis(), at_degrees(goal, form.degrees(), cancel)?);
    if basis.lambda().is_some() {
        // Where the basis is dependent, the answer is the one nearest to the Bézier net.
        let net = least_squares_net(goal, basis, bezier, Free::All, cancel)?;
        return Ok(measured(goal, &basis.lower(&net), net));
    }
    match form {
        Form::SPatch { domain, depth } if domain.sides() > 3 && *depth < goal.layout.degree() => {
            to_samples(&Field::new(goal.clone(), form.domain()), bezier, domain, cancel)
        }
        _ => Ok(measured(goal, &bezier, basis.raise(&bezier))),
    }
}

/// Moves the interior of a net in some basis so that it fits the Bernstein net `goal`.
pub fn interior(goal: &Points, basis: Basis, start: Points, cancel: &Cancel) -> Result<Fitted> {
    let net = least_squares_net(goal, basis, start, Free::Interior, cancel)?;
    Ok(measured(goal, &basis.lower(&net), net))
}

/// The net with its sides replaced.
pub fn with_sides(mut net: Points, sides: impl IntoIterator<Item = Points>) -> Points {
    for (places, side) in net.layout.sides().into_iter().zip(sides) {
        for (place, point) in places.into_iter().zip(side.coefficients) {
            net.coefficients[place] = point;
        }
    }
    net
}

/// A Bernstein net at other degrees: elevated, or reduced so that its elevation is nearest to it.
/// For curves and triangles that distance between nets stands in well for the mean square error.
pub fn at_degrees(net: &Points, degrees: [usize; 2], cancel: &Cancel) -> Result<Points> {
    let result = net.each_way(|line, axis| {
        let wanted = [degrees[axis]; 2];
        if degrees[axis] >= line.layout.degree() {
            return line.elevated_to(wanted);
        }
        let start = Net::zeros(line.layout.with_degrees(wanted));
        least_squares_net(line, Basis::Bezier, start.clone(), Free::All, cancel).unwrap_or(start)
    });
    // The solver fails only when it is cancelled.
    cancel.check().map(|()| result)
}

/// Moves the interior of an S-patch's net so that the patch comes nearer to a surface.
///
/// Many nets give the same S-patch, so nearness between nets says too little here. The iteration
/// stops early, which regularises it: the net stays close to `start`.
pub fn to_samples(
    goal: &Field<Homogeneous>,
    start: Points,
    polygon: &Polygon,
    cancel: &Cancel,
) -> Result<Fitted> {
    let (domain, mut net) = (Domain::Polygon(polygon.clone()), start);
    let (interior, degree) = (net.layout.interior(), net.layout.degree());
    let vertices = (SAMPLES_PER_POINT * net.layout.len()).clamp(400, 4000);
    let samples = Lattice::with_about(&domain, vertices).parameters;
    let wanted: Vec<_> = samples.iter().map(|&at| goal.tangents(at).value).collect();
    let residuals = |net: &Points| -> Vec<_> {
        let field = Field::new(net.clone(), domain.clone());
        samples.iter().zip(&wanted).map(|(&at, wanted)| wanted - field.tangents(at).value).collect()
    };
    if interior.len() * samples.len() <= SAMPLE_ENTRIES {
        let indices = Indices::of(polygon.sides(), degree);
        let rows: Vec<Vec<f64>> = samples
            .iter()
            .map(|&at| indices.bernstein(&polygon.coordinates(at)).collect())
            .collect();
        let column = |&place: &usize| rows.iter().map(|row| row[place]).enumerate().collect();
        let columns: Vec<Column> = interior.iter().map(column).collect();
        let moves = least_squares::solve(
            &columns,
            without_noise(residuals(&net), &wanted),
            Effort::Regularised,
            cancel,
        )?;
        for (place, step) in interior.into_iter().zip(moves) {
            net.coefficients[place] += step;
        }
    }
    Ok(Fitted { misfit: largest(residuals(&net)), net })
}

/// Compares two Bernstein nets at their common degree.
fn measured(goal: &Points, reached: &Points, net: Points) -> Fitted {
    let common = [0, 1].map(|axis| goal.layout.degrees()[axis].max(reached.layout.degrees()[axis]));
    Fitted::against(&goal.elevated_to(common), &reached.elevated_to(common), net)
}

/// Changes `net` as little as it can to bring its Bernstein form nearest to `goal`; both are
/// simplex nets. The sides stay as they are unless `fit_sides`.
fn least_squares_net(
    goal: &Points,
    basis: Basis,
    mut net: Points,
    free: Free,
    cancel: &Cancel,
) -> Result<Points> {
    let Layout::Simplex { parts, degree } = net.layout else { return Ok(net) };
    let own = degree + basis.extra_degree();
    let goal = goal.elevated_to([own.max(goal.layout.degree()); 2]);
    if free != Free::Interior {
        for (place, row) in net.layout.corners().into_iter().zip(goal.layout.corners()) {
            net.coefficients[place] = goal.coefficients[row];
        }
    }
    let interior = || (net.layout.interior(), goal.layout.interior());
    let stages: Vec<_> = match free {
        Free::Interior => vec![interior()],
        Free::All => {
            let inner = |side: Vec<usize>| side[1..side.len() - 1].to_vec();
            let sides = net.layout.sides().into_iter().map(inner).zip(goal.layout.sides());
            sides.chain([interior()]).collect()
        }
        Free::Solid => cells(net.layout).zip(cells(goal.layout)).collect(),
    };

    let matrix = elevated_columns(basis.columns(parts, degree), parts, own, goal.layout.degree());
    for (places, rows) in stages {
        let mut residuals = goal.coefficients.clone();
        for (column, point) in matrix.iter().zip(&net.coefficients) {
            column.iter().for_each(|&(row, share)| residuals[row] -= point * share);
        }
        let mut numbers = vec![None; residuals.len()];
        rows.iter().enumerate().for_each(|(number, &row)| numbers[row] = Some(number));
        let column = |&place: &usize| {
            matrix[place].iter().filter_map(|&(row, share)| Some((numbers[row]?, share))).collect()
        };
        let columns: Vec<Column> = places.iter().map(column).collect();
        let residuals =
            without_noise(rows.iter().map(|&row| residuals[row]).collect(), &goal.coefficients);
        for (place, step) in
            places.into_iter().zip(least_squares::solve(&columns, residuals, Effort::Full, cancel)?)
        {
            net.coefficients[place] += step;
        }
    }
    Ok(net)
}

/// The places inside each edge of a tetrahedron, inside each face, and inside the whole.
fn cells(layout: Layout) -> impl Iterator<Item = Vec<usize>> {
    let corners_of = move |place| {
        layout.subscript(place).iter().fold(0, |set, &part| 2 * set + u32::from(part > 0))
    };
    // As sets of bits, a cell comes after those that bound it.
    let sets = (0..16u32).filter(|set| set.count_ones() > 1);
    sets.map(move |set| (0..layout.len()).filter(|&place| corners_of(place) == set).collect())
}

/// Columns of Bernstein coefficients of degree `from`, at degree `to`: B_σ = Σ C(σ)C(ρ)/C(σ+ρ) · B_{σ+ρ}.
/// A place may appear twice in a column, and then counts as the sum.
fn elevated_columns(columns: Vec<Column>, parts: usize, from: usize, to: usize) -> Vec<Column> {
    let (lower, padding) = (Indices::of(parts, from), Indices::of(parts, to - from));
    let spread = |(place, share): (usize, f64)| {
        let (sigma, factor) = (lower.get(place), share * lower.multinomials()[place]);
        padding.iter().zip(padding.multinomials()).map(move |(rho, multiplier)| {
            let tau: Vec<u8> = sigma.iter().zip(rho).map(|(s, r)| s + r).collect();
            (rank(&tau), factor * multiplier / multinomial(&tau))
        })
    };
    columns.into_iter().map(|column| column.into_iter().flat_map(spread).collect()).collect()
}
