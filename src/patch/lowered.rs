//! A patch in rational Bernstein form, as it is evaluated, meshed and measured.

use std::sync::OnceLock;

use super::{
    Batch, ControlPoint, Domain, Field, Homogeneous, Jet, Parameter, Patch, Sloped, Vector,
};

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
    /// The inverse of the size of a usual one, which keeps its square within the range of an `f64`.
    scale: f64,
    polynomial: bool,
    batch: OnceLock<Batch>,
}

impl Lowered {
    pub(super) fn new(patch: &Patch) -> Self {
        let (frame, bounds) = (Frame::of(patch), patch.bounds());
        let (net, domain) = (patch.form().lower(&patch.net(&frame)), patch.form().domain());
        // The domain of a tetrahedron is that of its face z = 0.
        let net = if patch.form().is_solid() { net.without_last_part() } else { net };
        let reach = bounds.size() + bounds.centre().norm();
        let noise = DERIVATIVE_NOISE * net.layout.degree() as f64 * reach / domain.width();
        let (scale, polynomial) = (domain.width() / bounds.size(), !patch.is_rational());
        Self {
            field: Field::new(net, domain),
            origin: frame.origin,
            noise,
            scale,
            polynomial,
            batch: OnceLock::new(),
        }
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
            noise: self.noise * self.domain().width(),
            scale: self.scale / self.domain().width(),
            batch: OnceLock::new(),
            ..*self
        };
        net.layout.sides().into_iter().map(side).collect()
    }

    /// The degree or depth of the Bernstein net, as a guide to how much it can wave.
    pub fn degree(&self) -> usize {
        self.field.net().layout.degree()
    }

    /// The point.
    pub fn point(&self, at: Parameter) -> Vector {
        let point = self.field.tangents(at).value;
        point.xyz() / point.w + self.origin
    }

    /// The point and its first derivatives.
    pub fn tangents(&self, at: Parameter) -> Jet<Vector> {
        let Jet { value: point, first, .. } = self.field.tangents(at);
        let value = point.xyz() / point.w;
        Jet::linear(
            value + self.origin,
            first.map(|slope| (slope.xyz() - value * slope.w) / point.w),
        )
    }

    /// The point with its first and second derivatives.
    pub fn jet(&self, at: Parameter) -> Jet<Vector> {
        let jet = self.field.jet(at);
        let mut projected = jet.map(|point| point.xyz()).over(&jet.map(|point| point.w));
        projected.value += self.origin;
        projected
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

    /// The net, for many parameters at once.
    pub fn batch(&self) -> &Batch {
        self.batch
            .get_or_init(|| Batch::new(self.field.net().clone(), self.domain(), self.polynomial))
    }

    /// The point at each parameter.
    pub fn points(&self, at: &[Parameter]) -> Vec<Vector> {
        self.coordinates(at).0.into_iter().map(Vector::from).collect()
    }

    /// The same, from and to plain numbers; and whether all the parameters were plainly in the domain.
    pub fn coordinates<P: Copy + Into<[f64; 2]>>(&self, at: &[P]) -> (Vec<[f64; 3]>, bool) {
        let (mut points, plainly_inside) = self.batch().points(at);
        if self.origin != Vector::zeros() {
            points
                .iter_mut()
                .for_each(|point| *point = (Vector::from(*point) + self.origin).into());
        }
        (points, plainly_inside)
    }

    /// [`Self::tangents`] at each parameter.
    pub fn all_tangents(&self, at: &[Parameter]) -> Vec<Jet<Vector>> {
        let mut jets = Vec::with_capacity(at.len());
        self.batch().jets(at, |jet| jets.push(self.projected(jet, 1.0)));
        jets
    }

    /// [`Self::shaded`] at each parameter: the points, and the directions.
    pub fn all_shaded(&self, at: &[Parameter]) -> (Vec<Vector>, Vec<Vector>) {
        let mut all = (Vec::with_capacity(at.len()), Vec::with_capacity(at.len()));
        self.batch().jets(at, |jet| {
            let (point, direction) =
                self.shade(jet).unwrap_or_else(|| self.shaded(at[all.0.len()]));
            all.0.push(point);
            all.1.push(direction);
        });
        all
    }

    /// The point and the unit direction for a homogeneous jet in this patch's frame, unless it is near
    /// to singular.
    #[inline(always)]
    pub fn shade(&self, jet: Sloped<Homogeneous>) -> Option<(Vector, Vector)> {
        let Jet { value, first: [x, y], .. } = self.projected(jet, self.scale);
        let direction = if matches!(self.domain(), Domain::Interval) { x } else { x.cross(&y) };
        let (squared, noise) = (direction.norm_squared(), 2.0 * self.noise * self.scale);
        let is_clear = squared > noise * noise * (1.0 + x.norm_squared() + y.norm_squared())
            && squared < f64::MAX;
        is_clear.then(|| (value, direction * squared.sqrt().recip()))
    }

    /// The point, with its first derivatives times a scale.
    #[inline(always)]
    fn projected(&self, [point, x, y]: Sloped<Homogeneous>, scale: f64) -> Jet<Vector> {
        let (spatial, inverse) =
            (|own: Homogeneous| Vector::new(own[0], own[1], own[2]), point[3].recip());
        let value = spatial(point) * inverse;
        let slope = |slope: Homogeneous| (spatial(slope) - value * slope[3]) * (inverse * scale);
        Jet::linear(value + self.origin, [slope(x), slope(y)])
    }
}
