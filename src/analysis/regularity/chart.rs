//! A change of parameters that makes a domain about as wide as it is long.
//!
//! A patch does not change when its domain is stretched, so neither should what counts as "near".

use nalgebra::{Matrix2, Vector2};

use crate::Polygon;
use crate::patch::{Domain, Parameter};

/// An affine map between a patch's parameters and those that the search works in.
pub struct Chart {
    /// The domain in the search's parameters.
    pub round: Domain,
    own: Domain,
    origin: Parameter,
    /// From the search's parameters to the patch's. It is lower triangular.
    stretch: Matrix2<f64>,
}

impl Chart {
    /// The chart under which a polygon's corners scatter equally in every direction.
    pub fn of(domain: Domain) -> Self {
        let mut chart = Self {
            round: domain.clone(),
            own: domain.clone(),
            origin: Parameter::origin(),
            stretch: Matrix2::identity(),
        };
        if let Domain::Polygon(polygon) = &domain {
            let (centre, width) = (domain.centre(), domain.width());
            let offsets = polygon.points().iter().map(|corner| (corner - centre) / width);
            let scatter: Matrix2<f64> = offsets.map(|offset| offset * offset.transpose()).sum();
            chart.origin = centre;
            chart.stretch =
                scatter.cholesky().map_or(Matrix2::identity(), |factors| factors.l()) * width;
            chart.round = Domain::Polygon(Polygon::trusted(
                polygon.points().iter().map(|&at| chart.inward(at)).collect(),
            ));
        }
        chart
    }

    /// The search's parameter for one of the patch's.
    pub fn inward(&self, at: Parameter) -> Parameter {
        self.stretch
            .solve_lower_triangular(&(at - self.origin))
            .unwrap_or_else(Vector2::zeros)
            .into()
    }

    /// The patch's parameter for one of the search's. Corners come back bit for bit.
    pub fn outward(&self, at: Parameter) -> Parameter {
        match (&self.round, &self.own) {
            (Domain::Polygon(round), Domain::Polygon(own)) => {
                let corner = round.points().iter().position(|&corner| corner == at);
                corner.map_or(self.origin + self.stretch * at.coords, |k| own.corner(k))
            }
            _ => at,
        }
    }
}
