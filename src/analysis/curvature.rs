//! Curvature, from the first and second derivatives.

use nalgebra::{Matrix2, Vector2};

use crate::patch::{Lowered, Parameter, Vector};

/// How a surface bends at one point. Curvature is positive where it bends toward its normal.
#[derive(Clone, Copy, Debug)]
pub struct Curvature {
    /// An orthonormal basis of the tangent plane: along ∂/∂x, and a quarter turn on about the normal.
    frame: [Vector; 2],
    /// The second fundamental form in that basis.
    shape: Matrix2<f64>,
}

impl Curvature {
    /// The curvature at a parameter, unless the surface is singular there.
    pub fn at(surface: &Lowered, at: Parameter) -> Option<Self> {
        let jet = surface.jet(at);
        let (normal, [x, y]) = (surface.direction(&jet)?, jet.first);
        let frame = [x.normalize(), normal.cross(&x.normalize())];
        let to_parameters =
            Matrix2::new(x.norm(), y.dot(&frame[0]), 0.0, y.dot(&frame[1])).try_inverse()?;
        let [l, m, n] = jet.second.map(|second| surface.beyond_noise(second.dot(&normal)));
        Some(Self {
            frame,
            shape: to_parameters.transpose() * Matrix2::new(l, m, m, n) * to_parameters,
        })
    }

    /// The product of the principal curvatures.
    pub fn gaussian(&self) -> f64 {
        self.shape.determinant()
    }

    /// Their mean.
    pub fn mean(&self) -> f64 {
        self.shape.trace() / 2.0
    }

    /// The largest and the least normal curvature.
    pub fn principal(&self) -> [f64; 2] {
        let spread = ((self.shape.m11 - self.shape.m22) / 2.0).hypot(self.shape.m12);
        [self.mean() + spread, self.mean() - spread]
    }

    /// The angle from ∂/∂x, in radians, at which the normal curvature is largest.
    pub fn principal_angle(&self) -> f64 {
        (2.0 * self.shape.m12).atan2(self.shape.m11 - self.shape.m22) / 2.0
    }

    /// The normal curvature at an angle from ∂/∂x, in radians.
    pub fn normal(&self, angle: f64) -> f64 {
        let direction = Vector2::new(angle.cos(), angle.sin());
        direction.dot(&(self.shape * direction))
    }

    /// The unit tangent at an angle from ∂/∂x, in radians.
    pub fn tangent(&self, angle: f64) -> Vector {
        self.frame[0] * angle.cos() + self.frame[1] * angle.sin()
    }
}

/// A curve's curvature, unless it has a cusp there.
pub fn of_curve(curve: &Lowered, at: Parameter) -> Option<f64> {
    Some(toward_centre(curve, at)?.norm())
}

/// The same as a vector that points to the centre of curvature.
pub fn toward_centre(curve: &Lowered, at: Parameter) -> Option<Vector> {
    let jet = curve.jet(at);
    let tangent = curve.direction(&jet)?;
    let bend = tangent.cross(&jet.second[0]).cross(&tangent);
    Some(bend.map(|part| curve.beyond_noise(part)) / jet.first[0].norm_squared())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::starters::{placed, sampled};
    use crate::{Basis, ControlPoint, Form, Patch, Scene};

    #[test]
    fn a_sphere_bends_alike_everywhere() {
        let octant = Scene::example("sphere-octant").unwrap().objects.remove(0).patch;
        let sphere = placed(&octant, 2.0, Vector::repeat(5.0)).unwrap().lowered();
        for at in [[0.1, 0.2], [0.6, 0.3], [0.0, 1.0]] {
            let curvature = Curvature::at(&sphere, at.into()).unwrap();
            assert!((curvature.gaussian() - 0.25).abs() < 1e-12);
            let [largest, least] = curvature.principal();
            assert!(
                [largest, least, curvature.mean(), curvature.normal(1.0)]
                    .iter()
                    .all(|k| (k + 0.5).abs() < 1e-12)
            );
        }
    }

    #[test]
    fn a_saddle_follows_eulers_formula() {
        // z = xy at the origin, over sheared parameters: the normal curvature is sin 2θ.
        let corners = sampled(Form::Quad { basis: Basis::Bezier, degree: [1, 2] }, |at| {
            let squared = if at.y == 1.0 { 1.0 } else { 0.0 };
            Vector::new(3.0 * at.x + at.y, at.y, 3.0 * at.x * at.y + squared)
        });
        let curvature = Curvature::at(&corners.unwrap().lowered(), Parameter::origin()).unwrap();
        assert!(
            [0.0, 0.3, 2.0]
                .iter()
                .all(|&angle: &f64| (curvature.normal(angle) - (2.0 * angle).sin()).abs() < 1e-14)
        );
        assert!((curvature.gaussian() + 1.0).abs() < 1e-14 && curvature.mean().abs() < 1e-14);
        assert!(
            (curvature.tangent(curvature.principal_angle())
                - Vector::new(1.0, 1.0, 0.0).normalize())
            .norm()
                < 1e-14
        );
    }

    #[test]
    fn a_circle_has_the_curvature_of_its_radius() {
        let points =
            [([4.0, 0.0, 0.0], 1.0), ([4.0, 4.0, 0.0], 0.5f64.sqrt()), ([0.0, 4.0, 0.0], 1.0)];
        let arc = Patch::new(
            Form::Curve { basis: Basis::Bezier, degree: 2 },
            points.map(|(position, weight)| ControlPoint { position, weight }).into(),
        );
        assert!(
            (of_curve(&arc.unwrap().lowered(), [0.3, 0.0].into()).unwrap() - 0.25).abs() < 1e-14
        );
    }
}
