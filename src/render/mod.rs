//! Drawing in 3D with three-d. Geometry is `f64` up to here, and becomes `f32` only relative to
//! something nearby, so that models of any size and far from the origin draw alike.

mod batches;
mod camera;
mod gpu;
pub mod headless;
mod inspection;
mod picture;
mod spread;

pub use camera::{Camera, GRID_STEPS, Ray, Screen, View};
pub use gpu::{Renderer, Target};
pub use inspection::{Details, Look, Shading};
pub use picture::{Picture, Rgba, Shell, Stroke, Visibility};
pub use spread::Spread;
