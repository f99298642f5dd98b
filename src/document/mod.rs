//! What the user works on: the scene, the selection, and the history of both.

pub(crate) mod edit;
mod history;
mod scene;
mod selection;
pub(crate) mod starters;
mod state;

pub(crate) use history::Document;
pub use scene::{Object, Scene, Units};
pub(crate) use selection::Select;
pub(crate) use state::{PointRef, State};
