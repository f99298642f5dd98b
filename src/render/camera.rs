//! A turntable camera with Z up. It knows no toolkit, and no GPU.

use std::f64::consts::FRAC_PI_2;

use nalgebra::{Matrix3, Matrix4, Vector2};

use crate::patch::{Bounds, Vector};

/// A place in a view, in points from its centre, with y up.
pub type Screen = Vector2<f64>;

/// The tangent of half the vertical field of view: a mild perspective of about 30°.
const SPREAD: f64 = 0.27;
/// The share of the view that framed points fill.
const FILL: f64 = 0.86;
/// The camera is at most so many steps of the grid from its target.
pub const GRID_STEPS: f64 = 36.0;
/// Radians of orbit for each point dragged.
const ORBIT_SPEED: f64 = 0.008;
/// The camera's distance stays where squares of coordinates are still ordinary numbers.
const DISTANCES: (f64, f64) = (1e-110, 1e110);
/// Nothing is drawn or picked nearer than this, over the distance to the target.
pub const NEAR: f64 = 0.02;

/// Where the user looks from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// What it orbits about.
    pub target: Vector,
    /// How far the eye is from the target.
    pub distance: f64,
    /// The turn about Z; 0 looks along +Y.
    pub yaw: f64,
    /// How far above the horizon the eye is.
    pub pitch: f64,
    /// Whether parallel lines stay parallel.
    pub orthographic: bool,
}

impl Default for Camera {
    fn default() -> Self {
        Self { target: Vector::zeros(), distance: 6.0, yaw: 0.5, pitch: 0.52, orthographic: false }
    }
}

/// A line of sight.
#[derive(Clone, Copy, Debug)]
pub struct Ray {
    /// Where it starts.
    pub origin: Vector,
    /// Its direction, of unit length.
    pub direction: Vector,
}

impl Camera {
    /// The rows are the directions right, up and toward the eye.
    pub fn axes(&self) -> Matrix3<f64> {
        let ((sin_yaw, cos_yaw), (sin_pitch, cos_pitch)) =
            (self.yaw.sin_cos(), self.pitch.sin_cos());
        let right = Vector::new(cos_yaw, sin_yaw, 0.0);
        let back = Vector::new(sin_yaw * cos_pitch, -cos_yaw * cos_pitch, sin_pitch);
        Matrix3::from_columns(&[right, back.cross(&right), back]).transpose()
    }

    /// A point relative to the target, along [`Self::axes`], in units of the distance. The eye is
    /// at (0, 0, 1).
    pub fn local(&self, point: Vector) -> Vector {
        self.axes() * ((point - self.target) / self.distance)
    }

    /// The step of a grid that suits this distance: 1, 2 or 5 times a power of ten.
    pub fn grid_step(&self) -> f64 {
        crate::words::round_up(self.distance / GRID_STEPS)
    }

    /// Turns with a drag.
    pub fn orbit(&mut self, drag: Screen) {
        self.yaw -= drag.x * ORBIT_SPEED;
        self.pitch = (self.pitch - drag.y * ORBIT_SPEED).clamp(-FRAC_PI_2, FRAC_PI_2);
    }
}

/// A camera and the size, in points, of what it draws on.
#[derive(Clone, Copy, Debug)]
pub struct View {
    /// The camera.
    pub camera: Camera,
    /// The width and height.
    pub size: Screen,
}

impl View {
    /// Points on the screen for one unit of [`Camera::local`] at the target.
    pub fn focal_length(&self) -> f64 {
        self.size.y.max(1.0) / (2.0 * SPREAD)
    }

    /// Where a point is drawn, unless it is behind the eye.
    pub fn project(&self, point: Vector) -> Option<Screen> {
        let local = self.camera.local(point);
        let depth = self.depth(local);
        (depth >= NEAR).then(|| local.xy() * (self.focal_length() / depth))
    }

    /// Matrices in the manner of OpenGL for a space that has the world's axes, the target at its origin
    /// and the distance as its unit: the view, and the projection.
    pub fn matrices(&self) -> [Matrix4<f64>; 2] {
        let [x, y] = [0, 1].map(|k| 2.0 * self.focal_length() / self.size[k].max(1.0));
        let projection = match self.camera.orthographic {
            true => Matrix4::new_orthographic(-1.0 / x, 1.0 / x, -1.0 / y, 1.0 / y, -20.0, 20.0),
            false => Matrix4::new_perspective(y / x, 2.0 * SPREAD.atan(), NEAR, 100.0),
        };
        [Matrix4::new_translation(&-Vector::z()) * self.camera.axes().to_homogeneous(), projection]
    }

    /// How many points of the screen a box spans at most; 0 if it is well out of sight.
    pub fn spans(&self) -> impl Fn(Bounds) -> f64 + Copy {
        let (view, axes, focal_length) =
            (*self, self.camera.axes() / self.camera.distance, self.focal_length());
        move |bounds| {
            let (local, size) = (
                axes * (bounds.centre() - view.camera.target),
                bounds.size() / view.camera.distance,
            );
            let depth = view.depth(local);
            let in_sight = local.xy().norm() < size + depth * view.size.norm() / focal_length;
            if in_sight { size * focal_length / depth.max(size / 4.0) } else { 0.0 }
        }
    }

    /// The line of sight through a place.
    pub fn ray(&self, at: Screen) -> Ray {
        let (to_world, camera) = (self.camera.axes().transpose(), &self.camera);
        let through = (at / self.focal_length()).push(0.0);
        let eye = if camera.orthographic { through + Vector::z() * 20.0 } else { Vector::z() };
        Ray {
            origin: camera.target + to_world * eye * camera.distance,
            direction: (to_world * (through - eye)).normalize(),
        }
    }

    /// The move, parallel to the screen, that carries a point along with a drag.
    pub fn in_plane(&self, point: Vector, drag: Screen) -> Vector {
        let scale = self.depth(self.camera.local(point)).max(NEAR) * self.camera.distance
            / self.focal_length();
        self.camera.axes().transpose() * (drag * scale).push(0.0)
    }

    /// The move along a unit direction that keeps a point nearest to the dragging hand.
    pub fn along(&self, point: Vector, direction: Vector, drag: Screen) -> Vector {
        let free = self.in_plane(point, drag);
        let sight = self.ray(self.project(point).unwrap_or_default() + drag).direction;
        let across = direction - sight * direction.dot(&sight);
        // A direction that points at the eye has no picture to follow; then up means toward the eye.
        if across.norm() < 0.1 {
            return direction * (self.camera.axes() * free).y * -direction.dot(&sight).signum();
        }
        direction * (free.dot(&across) / across.norm_squared())
    }

    /// The camera after the scene has been dragged sideways.
    pub fn panned(&self, drag: Screen) -> Camera {
        Camera {
            target: self.camera.target - self.in_plane(self.camera.target, drag),
            ..self.camera
        }
    }

    /// The camera after magnifying by `factor` about a place, which stays where it is.
    pub fn zoomed(&self, factor: f64, about: Screen) -> Camera {
        let distance = (self.camera.distance / factor).clamp(DISTANCES.0, DISTANCES.1);
        Camera { distance, ..self.panned(about * (distance / self.camera.distance - 1.0)) }
    }

    /// The camera that looks the same way, with these points filling the view.
    pub fn framing(&self, points: &[Vector]) -> Camera {
        let Some(bounds) = Bounds::of(points.iter().copied()) else { return self.camera };
        let mut view = Self { camera: Camera { target: bounds.centre(), ..self.camera }, ..*self };
        if bounds.size() < DISTANCES.0 {
            return view.camera;
        }
        view.camera.distance = 2.0 * bounds.size();
        // Under perspective the picture's middle moves as the camera does, so this takes a few rounds.
        for _ in 0..4 {
            let Some(drawn) =
                Bounds::of(points.iter().filter_map(|&point| Some(view.project(point)?.push(0.0))))
            else {
                break;
            };
            view.camera = view.panned(-drawn.centre().xy());
            let overflow = (drawn.max - drawn.min)
                .xy()
                .component_div(&view.size.sup(&Screen::repeat(1.0)))
                .max()
                / FILL;
            view.camera.distance = (view.camera.distance * overflow).max(0.9 * bounds.size());
        }
        view.camera
    }

    /// By how much perspective shrinks what is at a local position.
    fn depth(&self, local: Vector) -> f64 {
        if self.camera.orthographic { 1.0 } else { 1.0 - local.z }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_follow_the_hand_at_any_scale() {
        for (scale, orthographic) in [(1e-6, false), (1.0, true), (1e6, false)] {
            let corners = [[0.0, 0.0, 0.0], [2.0, 1.0, 0.0], [1.0, 3.0, 1.0]]
                .map(|at| Vector::from(at).add_scalar(900.0) * scale);
            let mut view = View {
                camera: Camera { orthographic, ..Camera::default() },
                size: Screen::new(800.0, 600.0),
            };
            view.camera = view.framing(&corners);
            let drawn = corners.map(|corner| view.project(corner).unwrap());
            let reach =
                drawn.iter().map(|at| at.component_div(&view.size).amax()).fold(0.0, f64::max);
            assert!((0.35..0.5).contains(&reach), "{reach}");

            let (point, drag) = (corners[2], Screen::new(30.0, -45.0));
            assert!(
                (view.project(point + view.in_plane(point, drag)).unwrap() - drawn[2] - drag)
                    .norm()
                    < 1e-6
            );
            let above = point + Vector::z() * scale;
            assert!(
                (point + view.along(point, Vector::z(), view.project(above).unwrap() - drawn[2])
                    - above)
                    .norm()
                    < 1e-9 * scale
            );

            let under_cursor = view.camera.target + view.in_plane(view.camera.target, drag);
            view.camera = view.zoomed(1.7, drag);
            assert!((view.project(under_cursor).unwrap() - drag).norm() < 1e-6);
        }
    }
}
