//! Boxes along the axes.

use super::Vector;

/// The smallest box along the axes around some points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    /// The lowest corner.
    pub min: Vector,
    /// The highest corner.
    pub max: Vector,
}

impl Bounds {
    /// The box around the points, if there are any.
    pub fn of(points: impl IntoIterator<Item = Vector>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// The box around both.
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.inf(&other.min), max: self.max.sup(&other.max) }
    }

    /// The box with a margin all round.
    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min.add_scalar(-margin), max: self.max.add_scalar(margin) }
    }

    /// Whether a point is in it.
    pub fn contains(&self, point: Vector) -> bool {
        self.min <= point && point <= self.max
    }

    /// Whether the two have a point in common.
    pub fn meets(&self, other: &Self) -> bool {
        self.min <= other.max && other.min <= self.max
    }

    /// The middle.
    pub fn centre(&self) -> Vector {
        (self.min + self.max) / 2.0
    }

    /// The length of the diagonal, which is what tolerances are relative to.
    pub fn size(&self) -> f64 {
        (self.max - self.min).norm()
    }
}
