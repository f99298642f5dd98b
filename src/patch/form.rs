//! Everything about a patch but its control points.

use std::fmt;

use super::{Basis, Domain, Polygon};
use crate::bernstein::{Coefficient, Indices, Layout, Net};
use crate::{Error, Result, limits, words};

/// The family of a patch, with its size and domain.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Form {
    /// An S-patch. Its points follow the multi-indices in descending order: 20000, 11000, ….
    SPatch {
        /// The sum of each multi-index.
        depth: usize,
        /// Index k belongs to corner k.
        domain: Polygon,
    },
    /// A triangle. Its points run 200, 110, 101, 020, 011, 002.
    Triangle {
        /// Any basis.
        basis: Basis,
        /// The degree; for a Quasi-Bézier basis, the order of the net.
        degree: usize,
        /// A polygon of three corners.
        domain: Polygon,
    },
    /// A tensor patch over the unit square. Its points run P₀₀, P₀₁, …; the first index goes with s.
    Quad {
        /// Bézier, Wang-Ball or Said-Ball.
        basis: Basis,
        /// The degrees in s and t.
        degree: [usize; 2],
    },
    /// A curve over [0, 1]. Its points run from t = 0.
    Curve {
        /// Bézier, Wang-Ball or Said-Ball.
        basis: Basis,
        /// The degree.
        degree: usize,
    },
    /// A Bézier solid over (x, y, z), whose coordinates are (1−x−y−z, x, y, z). Its points follow the
    /// multi-indices in descending order.
    Tetrahedron {
        /// The degree.
        degree: usize,
    },
}

impl Form {
    pub(crate) fn bezier_quad(degree: [usize; 2]) -> Self {
        Self::Quad { basis: Basis::Bezier, degree }
    }

    /// Refuses a form beyond a limit, or a number of points that does not suit it.
    pub(crate) fn check_with(&self, given: usize) -> Result<()> {
        self.check()?;
        let needed = self.layout().len();
        if needed != given {
            let what = self.with_article();
            return Err(Error::invalid(format!("{what} needs {needed} points, not {given}")));
        }
        Ok(())
    }

    /// The `kind` of the scene file.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::SPatch { .. } => "s-patch",
            Self::Triangle { .. } => "triangle",
            Self::Quad { .. } => "quad",
            Self::Curve { .. } => "curve",
            Self::Tetrahedron { .. } => "tetrahedron",
        }
    }

    /// The basis. An S-patch's is Bernstein's.
    pub(crate) fn basis(&self) -> Basis {
        match *self {
            Self::SPatch { .. } | Self::Tetrahedron { .. } => Basis::Bezier,
            Self::Triangle { basis, .. } | Self::Quad { basis, .. } | Self::Curve { basis, .. } => {
                basis
            }
        }
    }

    pub(crate) fn is_curve(&self) -> bool {
        matches!(self, Self::Curve { .. })
    }

    pub(crate) fn is_surface(&self) -> bool {
        matches!(self, Self::SPatch { .. } | Self::Triangle { .. } | Self::Quad { .. })
    }

    pub(crate) fn is_solid(&self) -> bool {
        matches!(self, Self::Tetrahedron { .. })
    }

    /// How many numbers a parameter has.
    pub(crate) fn dimension(&self) -> usize {
        2 + usize::from(self.is_solid()) - usize::from(self.is_curve())
    }

    /// The pairs of places that the drawn net joins. A tetrahedron's panels have six edges.
    pub(crate) fn edges(&self) -> Vec<[usize; 2]> {
        let mut edges = self.layout().edges();
        if let Self::Tetrahedron { degree } = self {
            edges.extend(
                Indices::of(4, degree - 1)
                    .panels()
                    .flat_map(|panel| [[panel[0], panel[2]], [panel[1], panel[3]]]),
            );
        }
        edges
    }

    /// How many rows a place lies in from each side or, in a tetrahedron, from each face.
    pub(crate) fn rows_in(&self, place: usize) -> Vec<usize> {
        if self.is_solid() { self.layout().subscript(place) } else { self.layout().rows_in(place) }
    }

    /// The domain. A tetrahedron gives that of its face z = 0; [`super::Solid`] knows the whole.
    pub(crate) fn domain(&self) -> Domain {
        match self {
            Self::SPatch { domain, .. } | Self::Triangle { domain, .. } => {
                Domain::Polygon(domain.clone())
            }
            Self::Quad { .. } => Domain::Square,
            Self::Curve { .. } => Domain::Interval,
            Self::Tetrahedron { .. } => Domain::Polygon(Polygon::unit_triangle()),
        }
    }

    pub(crate) fn layout(&self) -> Layout {
        match *self {
            Self::SPatch { depth, ref domain } => {
                Layout::Simplex { parts: domain.sides(), degree: depth }
            }
            Self::Triangle { degree, .. } => Layout::Simplex { parts: 3, degree },
            Self::Quad { degree, .. } => Layout::Tensor(degree),
            Self::Curve { degree, .. } => Layout::curve(degree),
            Self::Tetrahedron { degree } => Layout::Simplex { parts: 4, degree },
        }
    }

    /// The degree or depth, along s and t.
    pub(crate) fn degrees(&self) -> [usize; 2] {
        self.layout().degrees()
    }

    /// The highest degree of the exact Bézier form.
    pub(crate) fn bezier_degree(&self) -> usize {
        match self {
            Self::SPatch { depth, domain } => depth.saturating_mul(domain.sides() - 2),
            _ => self.layout().degree().saturating_add(self.basis().extra_degree()),
        }
    }

    /// The same at other degrees. All but a quad take the first.
    pub(crate) fn with_degrees(&self, degrees: [usize; 2]) -> Self {
        let mut form = self.clone();
        match &mut form {
            Self::Quad { degree, .. } => *degree = degrees,
            Self::SPatch { depth: degree, .. }
            | Self::Triangle { degree, .. }
            | Self::Tetrahedron { degree }
            | Self::Curve { degree, .. } => {
                *degree = degrees[0];
            }
        }
        form
    }

    /// The same in another basis. An S-patch has no other.
    pub(crate) fn with_basis(&self, other: Basis) -> Self {
        let mut form = self.clone();
        if let Self::Triangle { basis, .. } | Self::Quad { basis, .. } | Self::Curve { basis, .. } =
            &mut form
        {
            *basis = other;
        }
        form
    }

    /// The same over another polygon. Quads and curves have none.
    pub(crate) fn with_polygon(&self, polygon: Polygon) -> Self {
        let mut form = self.clone();
        if let Self::SPatch { domain, .. } | Self::Triangle { domain, .. } = &mut form {
            *domain = polygon;
        }
        form
    }

    /// The form that [`Self::lower`] gives a net of.
    pub(crate) fn lowered(&self) -> Self {
        let extra = self.basis().extra_degree();
        self.with_basis(Basis::Bezier).with_degrees(self.degrees().map(|degree| degree + extra))
    }

    /// The Bernstein net of the function that has `net` as its coefficients in this form's basis.
    pub(crate) fn lower<T: Coefficient>(&self, net: &Net<T>) -> Net<T> {
        self.basis().lower(net)
    }

    /// Refuses a form that no patch can have, or that is beyond the limits.
    pub(crate) fn check(&self) -> Result<()> {
        let basis = self.basis();
        basis.check()?;
        match self {
            Self::Triangle { domain, .. } if domain.sides() != 3 => {
                let corners = domain.sides();
                return Err(Error::invalid(format!(
                    "a triangle's domain has 3 corners, not {corners}"
                )));
            }
            Self::Quad { .. } | Self::Curve { .. } if basis.lambda().is_some() => {
                return Err(Error::invalid(format!(
                    "only a triangle can have the basis {}",
                    basis.key()
                )));
            }
            _ => {}
        }
        let (measure, least) = (self.measure(), basis.least_degree());
        if let Some(degree) = self.degrees().into_iter().find(|&degree| degree < least) {
            let noun = self.noun();
            return Err(Error::invalid(format!(
                "the {measure} of a {noun} is at least {least}, not {degree}"
            )));
        }
        let what = match self {
            Self::SPatch { .. } => "the degree, (sides − 2) × depth,",
            _ if basis.extra_degree() > 0 => "the degree, order + 2,",
            _ => "the degree",
        };
        limits::at_most(what, self.bezier_degree(), limits::DEGREE)
    }

    /// What this family calls its size.
    pub(crate) fn measure(&self) -> &'static str {
        match self {
            Self::SPatch { .. } => "depth",
            _ if self.basis().lambda().is_some() => "order",
            _ => "degree",
        }
    }

    /// "5-sided S-patch", "Wang-Ball triangle".
    pub(crate) fn noun(&self) -> String {
        match self {
            Self::SPatch { domain, .. } => format!("{}-sided S-patch", domain.sides()),
            _ => format!("{} {}", self.basis().name(), self.kind()),
        }
    }

    /// "depth 2", "degree 3 × 2".
    pub(crate) fn size(&self) -> String {
        match self {
            Self::Quad { degree: [m, n], .. } => format!("degree {m} × {n}"),
            _ => format!("{} {}", self.measure(), self.degrees()[0]),
        }
    }

    /// "5 Bézier triangles of degree 6".
    pub(crate) fn counted(&self, count: usize) -> String {
        match self {
            Self::SPatch { domain, .. } => {
                format!(
                    "{} of {} sides and {}",
                    words::counted(count, "S-patch"),
                    domain.sides(),
                    self.size()
                )
            }
            _ => format!("{} of {}", words::counted(count, &self.noun()), self.size()),
        }
    }

    /// "a Bézier triangle of degree 3", "an 8-sided S-patch of depth 2".
    pub(crate) fn with_article(&self) -> String {
        let text = self.to_string();
        let vowel = text.starts_with("8-") || text.starts_with("11-");
        format!("{} {text}", if vowel { "an" } else { "a" })
    }

    /// The name of a control point, such as P₁₁₀₀₀.
    pub(crate) fn point_name(&self, place: usize) -> String {
        format!("P{}", words::lowered(self.subscript(place)))
    }

    /// A control point's subscript, with commas only where a part can have two digits.
    pub(crate) fn subscript(&self, place: usize) -> String {
        let parts: Vec<_> = self.layout().subscript(place).iter().map(usize::to_string).collect();
        parts.join(if self.layout().degree() > 9 { "," } else { "" })
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {}", self.noun(), self.size())
    }
}
