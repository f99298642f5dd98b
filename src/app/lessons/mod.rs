//! Lessons. Each is one file with a [`Topic`] and a [`Lesson`], and runs in a workspace of its own, on
//! the same geometry code as the editor.

mod approximation;
mod ball;
mod ball_evaluation;
mod basis;
mod blossoming;
mod board;
mod class;
mod consurf;
mod convexity;
mod coordinates;
mod de_casteljau;
mod desk;
mod elevation;
mod pn_triangle;
mod power_basis;
mod quasi;
mod quasi_join;
mod regularity;
mod spheres;
mod subdivision;
mod sweep;
mod tetrahedron;

use egui::Ui;

use super::commands::Viewpoint;
use super::viewport::Overlay;
use crate::{Error, Object, Result};
use board::Board;
pub use class::Class;
pub use desk::list;

/// The lessons, in the order of a course.
pub const TOPICS: [&Topic; 18] = [
    &coordinates::TOPIC,
    &basis::TOPIC,
    &de_casteljau::TOPIC,
    &elevation::TOPIC,
    &approximation::TOPIC,
    &power_basis::TOPIC,
    &subdivision::TOPIC,
    &blossoming::TOPIC,
    &ball::TOPIC,
    &ball_evaluation::TOPIC,
    &quasi::TOPIC,
    &quasi_join::TOPIC,
    &consurf::TOPIC,
    &spheres::TOPIC,
    &pn_triangle::TOPIC,
    &regularity::TOPIC,
    &convexity::TOPIC,
    &tetrahedron::TOPIC,
];

/// What a lesson says.
pub struct Topic {
    /// What `--lesson` calls it.
    pub name: &'static str,
    /// Its heading.
    pub title: &'static str,
    /// A few plain sentences.
    text: &'static str,
    /// In the markup of [`super::widgets::formula`], a line each.
    formulas: &'static [&'static str],
    /// One thing to try.
    exercise: &'static str,
    /// Where it is seen from, unless its scene is a curve in an upright plane.
    viewpoint: Viewpoint,
    start: fn() -> Box<dyn Lesson>,
}

/// How a lesson's steps run.
#[derive(Clone, Copy, Default)]
struct Steps {
    /// The last one; they count from 0.
    last: usize,
    /// The one that it opens on.
    opening: f64,
    /// How long one takes to play.
    seconds: f64,
}

/// What a lesson does.
trait Lesson {
    /// The objects whose points can be dragged. They are asked for again when a choice changes.
    fn scene(&self) -> Result<Vec<Object>>;

    /// Its steps, if it has any.
    fn steps(&self) -> Steps {
        Steps::default()
    }

    /// Its own controls.
    fn controls(&mut self, _ui: &mut Ui, _board: &mut Board) {}

    /// Works out this step: returns what is drawn, and leaves the numbers on the board.
    fn draw(&mut self, board: &mut Board) -> Result<Overlay>;
}

/// The place in [`TOPICS`] of the lesson of this name.
pub fn find(name: &str) -> Result<usize> {
    TOPICS.iter().position(|topic| topic.name == name).ok_or_else(|| {
        Error::invalid(format!(
            "there is no lesson {name:?}; there are {}",
            TOPICS.map(|topic| topic.name).join(", ")
        ))
    })
}
