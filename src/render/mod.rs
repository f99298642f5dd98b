//! Drawing in 3D with three-d. Geometry is `f64` up to here, and becomes `f32` only relative to
//! something nearby, so that models of any size and far from the origin draw alike.

mod camera;
mod gpu;
pub mod headless;
mod picture;

pub use camera::{Camera, Ray, Screen, View};
pub use gpu::{Renderer, Target};
pub use picture::{Picture, Rgba, Shell, Visibility};
