//! Where a patch's parameters live.

use nalgebra::Vector2;

use super::{Parameter, Polygon};
use crate::bernstein::{Cell, Coefficient, Indices, Layout, Net};
use crate::{Error, Result, words};

/// How far outside its domain a parameter may lie and still count as rounded, over the domain's
/// width. It lets a corner be typed with ten digits.
const ON_BOUNDARY: f64 = 1e-9;

/// The set of a patch's parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum Domain {
    /// [0, 1], on the x axis.
    Interval,
    /// The unit square of a tensor patch.
    Square,
    /// The polygon of a triangle or an S-patch.
    Polygon(Polygon),
}

impl Domain {
    /// The upright rectangle from one corner to the opposite one.
    pub fn rectangle(low: Parameter, high: Parameter) -> Self {
        Self::Polygon(Polygon::trusted(vec![
            low,
            [high.x, low.y].into(),
            high,
            [low.x, high.y].into(),
        ]))
    }

    /// The domain of one region of a [`Self::cover`], from its corners.
    pub fn of_cell(corners: &[Parameter]) -> Self {
        match corners.len() {
            2 => Self::Interval,
            3 => Self::Polygon(Polygon::trusted(corners.to_vec())),
            _ => Self::Square,
        }
    }

    /// The corners: side k runs from corner k to corner k + 1.
    pub fn corners(&self) -> Vec<Parameter> {
        match self {
            Self::Interval => vec![Parameter::origin(), Parameter::new(1.0, 0.0)],
            Self::Square => Polygon::unit_square().points().to_vec(),
            Self::Polygon(polygon) => polygon.points().to_vec(),
        }
    }

    /// The ends of each side. An interval is its own one side.
    pub fn sides(&self) -> Vec<[Parameter; 2]> {
        let corners = self.corners();
        let count = if *self == Self::Interval { 1 } else { corners.len() };
        (0..count).map(|k| [corners[k], corners[(k + 1) % corners.len()]]).collect()
    }

    /// Whether the corners run clockwise.
    pub fn is_clockwise(&self) -> bool {
        matches!(self, Self::Polygon(polygon) if polygon.signed_area() < 0.0)
    }

    /// The mean of the corners.
    pub fn centre(&self) -> Parameter {
        mean(&self.corners())
    }

    /// The largest distance between two corners.
    pub fn width(&self) -> f64 {
        width(&self.corners())
    }

    /// The area; for an interval, the length.
    pub fn measure(&self) -> f64 {
        match self {
            Self::Interval | Self::Square => 1.0,
            Self::Polygon(polygon) => polygon.signed_area().abs(),
        }
    }

    /// The point of the domain that is nearest to `at`.
    pub fn clamp(&self, at: Parameter) -> Parameter {
        match self {
            Self::Interval => Parameter::new(at.x.clamp(0.0, 1.0), 0.0),
            Self::Square => at.map(|value| value.clamp(0.0, 1.0)),
            Self::Polygon(polygon) => {
                if (0..polygon.sides()).all(|side| polygon.side_share(side, at) >= 0.0) {
                    return at;
                }
                let feet = self.sides().into_iter().map(|side| foot(side, at));
                feet.min_by(|a, b| (a - at).norm().total_cmp(&(b - at).norm())).unwrap_or(at)
            }
        }
    }

    /// Whether `at` is in the domain, to rounding.
    pub fn contains(&self, at: Parameter) -> bool {
        let slack = ON_BOUNDARY * self.width() + 4.0 * f64::EPSILON * self.centre().coords.norm();
        (self.clamp(at) - at).norm() <= slack
    }

    /// The parameter that some numbers name, if it is in the domain.
    pub fn parameter(&self, numbers: &[f64]) -> Result<Parameter> {
        let at = match (self, numbers) {
            (Self::Interval, &[t]) => Parameter::new(t, 0.0),
            (Self::Interval, _) => {
                return Err(Error::not_applicable("a curve's parameter is one number"));
            }
            (_, &[x, y]) => Parameter::new(x, y),
            _ => return Err(Error::not_applicable("a surface's parameter is two numbers, X,Y")),
        };
        if self.contains(at) {
            return Ok(self.clamp(at));
        }
        let corners: Vec<_> = self.corners().iter().map(|&at| self.describe(at)).collect();
        let (given, corners) = (words::tuple(numbers, 12), corners.join(" "));
        Err(Error::invalid(format!("{given} is outside the domain, whose corners are {corners}")))
    }

    /// A parameter as the list that files and scripts use: one number for a curve.
    pub fn numbers(&self, at: Parameter) -> Vec<f64> {
        if *self == Self::Interval { vec![at.x] } else { vec![at.x, at.y] }
    }

    /// A parameter as text, to six digits.
    pub fn describe(&self, at: Parameter) -> String {
        let noise = 8.0 * f64::EPSILON * self.width();
        words::tuple(
            &self.numbers(at.map(|value| if value.abs() <= noise { 0.0 } else { value })),
            6,
        )
    }

    /// Where the points of a net stand when it lies flat on the domain: Σ τₖQₖ/d.
    pub fn flat_net(&self, layout: Layout) -> Vec<Parameter> {
        match layout {
            Layout::Simplex { parts, degree } => {
                let corners = self.corners();
                let place = |index: &[u8]| {
                    let shares = index.iter().map(|&part| f64::from(part) / degree as f64);
                    Vector2::combine(shares.zip(corners.iter().map(|corner| corner.coords))).into()
                };
                Indices::of(parts, degree).iter().map(place).collect()
            }
            Layout::Tensor([m, n]) => {
                let place = |i, j| Parameter::new(i as f64 / m as f64, j as f64 / n as f64);
                (0..=m).flat_map(|i| (0..=n).map(move |j| place(i, j))).collect()
            }
        }
    }

    /// Regions that cover the domain once: a fan about the centre for more than three sides,
    /// otherwise the domain itself.
    pub fn cover(&self) -> Vec<Vec<Parameter>> {
        match self {
            Self::Polygon(polygon) if polygon.sides() > 3 => {
                self.sides().into_iter().map(|[a, b]| vec![a, b, self.centre()]).collect()
            }
            _ => vec![self.corners()],
        }
    }

    /// A net over this domain, as one polynomial for each region of [`Self::cover`].
    ///
    /// An S-patch's net comes out multiplied by (Σα)ᵈ, which is positive, and cancels between the
    /// coordinates of a homogeneous point.
    pub fn cells<T: Coefficient>(&self, net: &Net<T>) -> impl Iterator<Item = Cell<T>> {
        self.cover().into_iter().map(move |corners| match self {
            Self::Polygon(polygon) if polygon.sides() > 3 => {
                let region = Net::new(Layout::Simplex { parts: 3, degree: 1 }, corners.clone());
                Cell { net: net.compose(&polygon.numerator_nets(&region)), corners }
            }
            _ => Cell { net: net.clone(), corners },
        })
    }
}

/// The mean of some parameters.
pub fn mean(points: &[Parameter]) -> Parameter {
    (points.iter().map(|point| point.coords).sum::<Vector2<f64>>() / points.len() as f64).into()
}

/// The largest distance between two of the parameters.
pub fn width(points: &[Parameter]) -> f64 {
    let distances = points.iter().flat_map(|a| points.iter().map(move |b| (a - b).norm()));
    distances.fold(0.0, f64::max)
}

/// The point of a segment that is nearest to `at`.
pub fn foot([a, b]: [Parameter; 2], at: Parameter) -> Parameter {
    a.lerp(&b, nearest_share([a.coords, b.coords], at.coords))
}

/// How far along a segment its nearest point to `at` is, from 0 to 1.
pub fn nearest_share<const D: usize>(
    [a, b]: [nalgebra::SVector<f64, D>; 2],
    at: nalgebra::SVector<f64, D>,
) -> f64 {
    let share = (at - a).dot(&(b - a)) / (b - a).norm_squared();
    if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) }
}
