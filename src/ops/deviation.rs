//! Measuring a result against its source at equal parameters.

use nalgebra::Vector2;

use super::Piece;
use crate::bernstein::Indices;
use crate::cancel::Cancel;
use crate::patch::{Domain, Jet, Lattice, Lowered, Parameter, Solid, Vector};
use crate::{Patch, Result};

/// Segments along a side for each degree. An error of degree d has at most d humps along a line, and
/// with three samples to a hump the climb that follows starts on the highest.
const SEGMENTS_PER_DEGREE: usize = 3;
/// The most segments along a side for a fit, and for an exact result, whose error is only rounding.
const MOST_SEGMENTS: [usize; 2] = [96, 16];
/// Segments along an edge of a tetrahedron.
const SOLID_SEGMENTS: usize = 14;
/// How many of the highest samples are climbed from, and how many ever shorter strides each takes.
const CLIMBS: usize = 6;
const STRIDES: i32 = 10;

/// The source and one piece at the same parameter.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    /// The source's point.
    pub source: Vector,
    /// The piece's point.
    pub result: Vector,
    /// The angle between their normals or tangents in degrees; 0 where there are none to compare.
    pub angle: f64,
}

impl Gap {
    /// The distance between the two points.
    pub fn distance(&self) -> f64 {
        (self.source - self.result).norm()
    }
}

/// A piece beside its source, ready to be compared at many parameters.
#[derive(Clone, Debug)]
pub struct Pair<'a> {
    source: &'a Lowered,
    piece: &'a Piece,
    result: Lowered,
}

impl<'a> Pair<'a> {
    /// Pairs a piece with the source it came from.
    pub fn new(source: &'a Lowered, piece: &'a Piece) -> Self {
        Self { source, piece, result: piece.patch.lowered() }
    }

    /// Both at one of the piece's parameters.
    pub fn gap(&self, at: Parameter) -> Gap {
        self.between(self.source.tangents(self.piece.in_source(at)), self.result.tangents(at))
    }

    /// The same at many.
    pub fn gaps(&self, at: &[Parameter]) -> Vec<Gap> {
        let sources = self
            .source
            .all_tangents(&at.iter().map(|&at| self.piece.in_source(at)).collect::<Vec<_>>());
        sources
            .into_iter()
            .zip(self.result.all_tangents(at))
            .map(|(source, result)| self.between(source, result))
            .collect()
    }

    fn between(&self, mut source: Jet<Vector>, result: Jet<Vector>) -> Gap {
        let expected = match self.piece.source_domain.as_deref() {
            // A curve cut from something is compared with the derivative along the cut.
            Some(&[from, to]) => {
                source.first[0] =
                    source.first[0] * (to[0] - from[0]) + source.first[1] * (to[1] - from[1]);
                self.result.direction(&source)
            }
            _ => self.source.direction(&source),
        };
        let directions = expected.zip(self.result.direction(&result));
        let angle =
            directions.map_or(0.0, |(a, b)| a.cross(&b).norm().atan2(a.dot(&b)).to_degrees());
        Gap { source: source.value, result: result.value, angle }
    }
}

/// The largest differences between a source and its pieces.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measured {
    /// The largest distance.
    pub distance: f64,
    /// The piece, and its parameter, where that is.
    pub place: (usize, Parameter),
    /// The largest angle, in degrees.
    pub angle: f64,
}

/// Samples two tetrahedra on a lattice and, for a fit, more finely along the edges, where the error of a
/// high degree has narrow humps; and climbs from the highest sample.
fn between_solids(
    source: &Solid,
    result: &Solid,
    degree: usize,
    exact: bool,
    cancel: &Cancel,
) -> Result<f64> {
    let mut starts: Vec<[f64; 4]> = Indices::of(4, SOLID_SEGMENTS)
        .iter()
        .map(|index| std::array::from_fn(|k| f64::from(index[k]) / SOLID_SEGMENTS as f64))
        .collect();
    let ways = || {
        (0..4)
            .flat_map(|from| (0..4).map(move |to| (from, to)))
            .filter(|way| way.0 != way.1 && !exact)
    };
    let moved = |mut at: [f64; 4], (from, to): (usize, usize), by: f64| {
        let by = by.min(at[from]);
        (at[from], at[to]) = (at[from] - by, at[to] + by);
        at
    };
    for way in ways() {
        let corner = std::array::from_fn(|k| f64::from(k == way.0));
        starts.extend(
            (1..=degree).map(|k| moved(corner, way, (k as f64 / degree as f64).powi(2) / 2.0)),
        );
    }
    let higher = |best: ([f64; 4], f64), at: [f64; 4]| {
        let gap = (source.point(&at) - result.point(&at)).norm();
        cancel.check().map(|()| if gap > best.1 { (at, gap) } else { best })
    };
    let mut best = starts.into_iter().try_fold(([0.25; 4], 0.0), higher)?;
    for stride in (1..=STRIDES).map(|k| 0.5f64.powi(k) / SOLID_SEGMENTS as f64) {
        best = ways().try_fold(best, |best, way| higher(best, moved(best.0, way, stride)))?;
    }
    Ok(best.1)
}

/// Samples every piece on a lattice and, for a fit, climbs from the highest samples to the summits.
pub fn measure(source: &Patch, pieces: &[Piece], exact: bool, cancel: &Cancel) -> Result<Measured> {
    if let Some((solid, result)) =
        Solid::of(source).zip(pieces.first().and_then(|piece| Solid::of(&piece.patch)))
    {
        let distance =
            between_solids(&solid, &result, source.form().bezier_degree(), exact, cancel)?;
        return Ok(Measured { distance, ..Measured::default() });
    }
    let lowered = source.lowered();
    let mut measured = Measured::default();
    for (number, piece) in pieces.iter().enumerate() {
        let (pair, form) = (Pair::new(&lowered, piece), piece.patch.form());
        let degree =
            form.lowered().layout().degree().max(source.form().lowered().layout().degree());
        let most = MOST_SEGMENTS[usize::from(exact)] / form.domain().cover().len().isqrt();
        let segments =
            (SEGMENTS_PER_DEGREE * (degree + 3)).min(most) * if form.is_curve() { 8 } else { 1 };
        let lattice = Lattice::new(&form.domain(), segments);
        cancel.check()?;
        let samples: Vec<_> =
            lattice.parameters.iter().copied().zip(pair.gaps(&lattice.parameters)).collect();
        let summit = |height: fn(&Gap) -> f64| {
            let heights = samples.iter().map(|(at, gap)| (*at, height(gap))).collect();
            highest(heights, if exact { 0.0 } else { lattice.spacing() }, &form.domain(), |at| {
                height(&pair.gap(at))
            })
        };
        let (at, distance) = summit(Gap::distance);
        if distance >= measured.distance {
            (measured.distance, measured.place) = (distance, (number, at));
        }
        measured.angle = measured.angle.max(summit(|gap| gap.angle).1);
    }
    Ok(measured)
}

/// The maximum of `height`, by compass search from the highest of some samples that lie `spacing`
/// apart. With a spacing of 0 it is the highest sample.
pub fn highest(
    mut samples: Vec<(Parameter, f64)>,
    spacing: f64,
    domain: &Domain,
    height: impl Fn(Parameter) -> f64,
) -> (Parameter, f64) {
    samples.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut starts: Vec<(Parameter, f64)> = Vec::new();
    for sample in samples {
        if starts.len() < CLIMBS
            && starts.iter().all(|start| (start.0 - sample.0).norm() > 1.5 * spacing)
        {
            starts.push(sample);
        }
    }
    let higher = |a: (Parameter, f64), b: (Parameter, f64)| if b.1 > a.1 { b } else { a };
    let compass = [
        [1.0, 0.0],
        [-1.0, 0.0],
        [0.0, 1.0],
        [0.0, -1.0],
        [0.7, 0.7],
        [-0.7, -0.7],
        [0.7, -0.7],
        [-0.7, 0.7],
    ];
    let climb = |start| {
        let steps =
            (1..=STRIDES).map(|stride| spacing * 0.6f64.powi(stride)).filter(|&step| step > 0.0);
        steps.fold(start, |best: (Parameter, f64), step| {
            let around =
                compass.map(|direction| domain.clamp(best.0 + Vector2::from(direction) * step));
            around.into_iter().map(|at| (at, height(at))).fold(best, higher)
        })
    };
    starts.into_iter().map(climb).reduce(higher).unwrap_or((domain.centre(), 0.0))
}
