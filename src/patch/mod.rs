//! The patch families, their domains and their bases. A patch that exists is valid.

pub(crate) mod basis;
mod batch;
mod bounds;
mod denominator;
pub(crate) mod domain;
mod field;
mod form;
mod functions;
mod horner;
mod jet;
mod lanes;
mod lattice;
mod lowered;
mod monomials;
mod polygon;
mod solid;
mod stage;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use basis::Basis;
pub(crate) use batch::{Batch, Sloped};
pub(crate) use bounds::Bounds;
pub(crate) use domain::Domain;
pub(crate) use field::Field;
pub use form::Form;
pub(crate) use functions::Functions;
pub(crate) use jet::Jet;
pub(crate) use lattice::Lattice;
pub(crate) use lowered::{Frame, Lowered};
pub use polygon::Polygon;
pub(crate) use polygon::double_area;
pub(crate) use solid::Solid;
pub(crate) use stage::Stage;

use crate::bernstein::Net;
use crate::{Error, ErrorKind, Result, limits};

/// A point of a domain. A curve's parameter is its x, with y = 0.
pub(crate) type Parameter = nalgebra::Point2<f64>;
/// A position or a direction in space.
pub(crate) type Vector = nalgebra::Vector3<f64>;
/// A weighted point (wx, wy, wz, w).
pub(crate) type Homogeneous = nalgebra::Vector4<f64>;

/// A point of a control net.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ControlPoint {
    /// Where it stands, not multiplied by the weight. Z is up.
    pub position: [f64; 3],
    /// How strongly it pulls. A point of weight 0 has no influence.
    pub weight: f64,
}

impl ControlPoint {
    /// A point of weight 1.
    pub fn new(position: [f64; 3]) -> Self {
        Self { position, weight: 1.0 }
    }

    /// The point that a homogeneous one stands for.
    pub(crate) fn weighted(point: Homogeneous) -> Self {
        Self { position: (point.xyz() / point.w).into(), weight: point.w }
    }

    pub(crate) fn vector(&self) -> Vector {
        self.position.into()
    }

    fn check(&self) -> Result<()> {
        for (name, value) in ["x", "y", "z"].into_iter().zip(self.position) {
            limits::finite(name, value)?;
        }
        limits::finite("the weight", self.weight)?;
        if self.weight != 0.0 && self.weight.abs() < limits::MAGNITUDE.recip() {
            return Err(Error::invalid(format!("the weight {:e} is too close to 0", self.weight)));
        }
        Ok(())
    }
}

/// What a patch does at one parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The point.
    pub point: [f64; 3],
    /// ∂/∂x and ∂/∂y. A curve's second is zero.
    pub first: [[f64; 3]; 2],
    /// ∂²/∂x², ∂²/∂x∂y and ∂²/∂y². A curve has only the first.
    pub second: [[f64; 3]; 3],
    /// A surface's unit normal, along ∂/∂x × ∂/∂y. `None` on a curve and at a singular point.
    pub normal: Option<[f64; 3]>,
    /// A curve's unit tangent. `None` on a surface and at a cusp.
    pub tangent: Option<[f64; 3]>,
    /// A tetrahedron's ∂/∂z. `None` on a surface or a curve.
    pub along_z: Option<[f64; 3]>,
}

impl Sample {
    /// The determinant of a tetrahedron's three derivatives.
    pub(crate) fn jacobian(&self) -> Option<f64> {
        Some(
            Vector::from(self.first[0])
                .cross(&Vector::from(self.first[1]))
                .dot(&Vector::from(self.along_z?)),
        )
    }
}

/// A rational surface patch, curve or solid of any family. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Patch {
    form: Form,
    points: Arc<[ControlPoint]>,
    bounds: Bounds,
    revision: u64,
}

impl PartialEq for Patch {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision || (self.form == other.form && self.points == other.points)
    }
}

impl Patch {
    /// A patch with its points in the order that [`Form`] describes.
    ///
    /// ```
    /// use polypatch::{Basis, ControlPoint, Form, Patch};
    ///
    /// // A quarter of the unit circle.
    /// let middle = ControlPoint { position: [1.0, 1.0, 0.0], weight: 0.5f64.sqrt() };
    /// let points = vec![ControlPoint::new([1.0, 0.0, 0.0]), middle, ControlPoint::new([0.0, 1.0, 0.0])];
    /// let arc = Patch::new(Form::Curve { basis: Basis::Bezier, degree: 2 }, points)?;
    /// let [x, y, _] = arc.evaluate(&[0.3])?.point;
    /// assert!((x.hypot(y) - 1.0).abs() < 1e-15);
    /// # Ok::<(), polypatch::Error>(())
    /// ```
    ///
    /// # Errors
    /// The form is beyond a limit, the number of points does not suit it, a number is not finite,
    /// or the weights let the denominator reach zero.
    pub fn new(form: Form, points: Vec<ControlPoint>) -> Result<Self> {
        static REVISIONS: AtomicU64 = AtomicU64::new(0);
        form.check_with(points.len())?;
        for (number, point) in points.iter().enumerate() {
            point.check().map_err(|error| error.within(format!("point {number}")))?;
        }
        denominator::prove_non_zero(&form, &points)?;
        let bounds = Bounds::of(points.iter().map(ControlPoint::vector)).unwrap_or_default();
        let extent = (bounds.max - bounds.min).max();
        if extent > 0.0 && extent < limits::MAGNITUDE.recip() {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("the net is only {extent:e} across, and the least is 1e-100"),
            ));
        }
        let revision = REVISIONS.fetch_add(1, Ordering::Relaxed);
        Ok(Self { form, points: points.into(), bounds, revision })
    }

    /// The family, size and domain.
    pub fn form(&self) -> &Form {
        &self.form
    }

    /// The control points.
    pub fn points(&self) -> &[ControlPoint] {
        &self.points
    }

    /// Whether the weights differ from one another.
    pub fn is_rational(&self) -> bool {
        self.points.iter().any(|point| point.weight != self.points[0].weight)
    }

    /// The point and its derivatives at a parameter: one number for a curve, two for a surface,
    /// three for a tetrahedron.
    ///
    /// # Errors
    /// The parameter has the wrong length, or lies outside the domain by more than rounding.
    pub fn evaluate(&self, at: &[f64]) -> Result<Sample> {
        if let Some(solid) = Solid::of(self) {
            return solid.evaluate(at);
        }
        let at = self.form.domain().parameter(at)?;
        let lowered = self.lowered();
        let jet = lowered.jet(at);
        let direction = lowered.direction(&jet).map(Into::into);
        Ok(Sample {
            point: jet.value.into(),
            first: jet.first.map(Into::into),
            second: jet.second.map(Into::into),
            normal: direction.filter(|_| !self.form.is_curve()),
            tangent: direction.filter(|_| self.form.is_curve()),
            along_z: None,
        })
    }

    /// The points at many parameters of a surface or of a curve, which takes each first number. For more
    /// than a few this is far quicker than [`Self::evaluate`], and agrees with it to rounding.
    ///
    /// # Errors
    /// A parameter lies outside the domain by more than rounding, or the patch is a tetrahedron.
    pub fn points_at(&self, parameters: &[[f64; 2]]) -> Result<Vec<[f64; 3]>> {
        if self.form.is_solid() {
            return Err(Error::not_applicable("a tetrahedron's parameter is three numbers"));
        }
        let lowered = self.lowered();
        let (points, plainly_inside) = lowered.coordinates(parameters);
        for (number, at) in parameters.iter().enumerate().take_while(|_| !plainly_inside) {
            lowered
                .domain()
                .parameter(&at[..self.form.dimension()])
                .map_err(|error| error.within(format!("parameter {number}")))?;
        }
        Ok(points)
    }

    /// The box around the control points.
    pub(crate) fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// The box around the Bézier points that have weight. It follows the shape where [`Self::bounds`] does
    /// not: a Ball net of high degree can be a thousand times as large.
    pub(crate) fn hull(&self) -> Bounds {
        if self.form.basis() == Basis::Bezier {
            return self.weighted_bounds();
        }
        let frame = Frame::of(self);
        let net = self.form.lower(&self.net(&frame)).coefficients;
        // With weights of both signs, a Bézier point may be at infinity.
        if net.iter().any(|point| point.w <= 0.0) {
            return self.weighted_bounds();
        }
        Bounds::of(net.iter().map(|point| point.xyz() / point.w + frame.origin)).unwrap_or_default()
    }

    /// The box around the control points whose weight is not 0.
    pub(crate) fn weighted_bounds(&self) -> Bounds {
        let weighted = self.points.iter().filter(|point| point.weight != 0.0);
        Bounds::of(weighted.map(ControlPoint::vector)).unwrap_or_default()
    }

    /// A number that only this patch and its clones have. What is derived from it is keyed on this.
    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    /// The homogeneous control points in a frame, still in the patch's own basis.
    pub(crate) fn net(&self, frame: &Frame) -> Net<Homogeneous> {
        Net::new(self.form.layout(), self.points.iter().map(|point| frame.lift(point)).collect())
    }

    /// The patch in Bernstein form, ready to be evaluated many times.
    pub(crate) fn lowered(&self) -> Lowered {
        Lowered::new(self)
    }

    /// What is drawn and measured: the patch itself, or a tetrahedron's four faces.
    pub(crate) fn shown(&self) -> Vec<Self> {
        Solid::of(self).map_or_else(|| vec![self.clone()], |solid| solid.faces())
    }

    /// The same form with edited points.
    pub(crate) fn edited(&self, edit: impl FnOnce(&mut [ControlPoint])) -> Result<Self> {
        let mut points = self.points.to_vec();
        edit(&mut points);
        Self::new(self.form.clone(), points)
    }
}
