//! A patch in rational Bernstein form, which is all that meshing and analysis see of it.

use super::{ControlPoint, Domain, Field, Homogeneous, Jet, Parameter, Patch, Vector};

/// A derivative counts as zero below this many roundings of the coordinates, times the degree.
const DERIVATIVE_NOISE: f64 = 16.0 * f64::EPSILON;
/// The steps toward the centre, as shares of the way, at which a singular point borrows a normal.
/// The first is enough where |N| grows linearly; the later ones serve flatter zeros.
const STEPS_INSIDE: [f64; 4] = [0.0, 1e-5, 1e-3, 3e-2];

/// An origin and a unit of weight in which a patch's homogeneous points lose few digits.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// Subtracted from every position.
    pub origin: Vector,
    /// Divides every weight, and makes the denominator positive.
    pub weight: f64,
}

impl Frame {
    /// The frame for a patch.
    ///
    /// The origin moves only along axes where the patch is far away for its size. There the
    /// subtraction is exact, so that corners come back bit for bit either way.
    pub fn of(patch: &Patch) -> Self {
        let bounds = patch.bounds();
        let origin = bounds.centre().map(|c| if c.abs() > 2.0 * bounds.size() { c } else { 0.0 });
        let corner = patch.points()[0].weight;
        if !patch.is_rational() {
            return Self { origin, weight: corner };
        }
        let largest = patch.points().iter().map(|point| point.weight.abs()).fold(0.0, f64::max);
        Self { origin, weight: largest.log2().round().exp2().copysign(corner) }
    }

    /// A control point as a homogeneous point in this frame.
    pub fn lift(&self, point: &ControlPoint) -> Homogeneous {
        (point.vector() - self.origin).push(1.0) * (point.weight / self.weight)
    }
}

/// A patch prepared for evaluation at many parameters.
#[derive(Clone, Debug)]
pub struct Lowered {
    field: Field<Homogeneous>,
    origin: Vector,
    /// The size of a first derivative that is nothing but rounding.
    noise: f64,
}

impl Lowered {
    pub(super) fn new(patch: &Patch) -> Self {
        let (frame, bounds) = (Frame::of(patch), patch.bounds());
        let (net, domain) = (patch.form().lower(&patch.net(&frame)), patch.form().domain());
        // The domain of a tetrahedron is that of its face z = 0.
        let net = if patch.form().is_solid() { net.without_last_part() } else { net };
        let reach = bounds.size() + bounds.centre().norm();
        let noise = DERIVATIVE_NOISE * net.layout.degree() as f64 * reach / domain.width();
        Self { field: Field::new(net, domain), origin: frame.origin, noise }
    }

    /// The domain.
    pub fn domain(&self) -> &Domain {
        self.field.domain()
    }

    /// Each side as a curve of its own.
    pub fn sides(&self) -> Vec<Self> {
        let net = self.field.net();
        let side = |places: Vec<usize>| Self {
            field: Field::new(net.curve_at(&places), Domain::Interval),
            origin: self.origin,
            noise: self.noise * self.domain().width(),
        };
        net.layout.sides().into_iter().map(side).collect()
    }

    /// The degree or depth of the Bernstein net, as a guide to how much it can wave.
    pub fn degree(&self) -> usize {
        self.field.net().layout.degree()
    }

    /// How many coefficients one evaluation reads, as a guide to its cost.
    pub fn cost(&self) -> usize {
        self.field.net().coefficients.len()
    }

    /// The point.
    pub fn point(&self, at: Parameter) -> Vector {
        self.tangents(at).value
    }

    /// The point and its first derivatives.
    pub fn tangents(&self, at: Parameter) -> Jet<Vector> {
        let jet = self.project(&self.field.tangents(at));
        Jet::linear(jet.value, jet.first)
    }

    /// The point with its first and second derivatives.
    pub fn jet(&self, at: Parameter) -> Jet<Vector> {
        self.project(&self.field.jet(at))
    }

    /// N = ∂/∂x × ∂/∂y on a surface, and the derivative on a curve: zero where it is singular.
    pub fn normal_vector(&self, jet: &Jet<Vector>) -> Vector {
        let [x, y] = jet.first;
        if *self.domain() == Domain::Interval { x } else { x.cross(&y) }
    }

    /// The unit normal of a surface or tangent of a curve, unless it drowns in rounding.
    pub fn direction(&self, jet: &Jet<Vector>) -> Option<Vector> {
        let [x, y] = jet.first;
        if *self.domain() == Domain::Interval {
            return x.try_normalize(self.noise);
        }
        // Scaled first, so that no square leaves the range of an f64.
        let scale = x.amax().max(y.amax());
        let normal = (x / scale).cross(&(y / scale));
        (normal.norm() * scale > 2.0 * self.noise).then(|| normal.normalize())
    }

    /// A part of a second derivative, or zero if it is nothing but rounding.
    pub fn beyond_noise(&self, second: f64) -> f64 {
        let degree = self.degree() as f64;
        if second.abs() > self.noise * degree / self.domain().width() { second } else { 0.0 }
    }

    /// The point and a unit direction to shade it with: its own, or else one from just inside.
    pub fn shaded(&self, at: Parameter) -> (Vector, Vector) {
        let jet = self.tangents(at);
        let inside = |&step: &f64| match step {
            0.0 => self.direction(&jet),
            _ => self.direction(&self.tangents(at.lerp(&self.domain().centre(), step))),
        };
        (jet.value, STEPS_INSIDE.iter().find_map(inside).unwrap_or_else(Vector::z))
    }

    fn project(&self, jet: &Jet<Homogeneous>) -> Jet<Vector> {
        let mut projected = jet.map(|point| point.xyz()).over(&jet.map(|point| point.w));
        projected.value += self.origin;
        projected
    }
}
