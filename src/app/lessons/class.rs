//! A lesson under way: its step, and whether it is playing.

use super::board::{Board, Notes};
use super::{Lesson, Steps, TOPICS, Topic, Viewpoint, sweep};
use crate::app::viewport::{Overlay, Pointer};
use crate::app::workspace::{Nets, Workspace};
use crate::document::Document;
use crate::{ControlPoint, Result, Scene, words};

/// Seconds that playing rests on the last step before it starts again.
const REST: f64 = 1.2;

/// A lesson with its state. It goes with a workspace that it has [opened](Self::open).
pub struct Class {
    /// What it says.
    pub topic: &'static Topic,
    pub(super) lesson: Box<dyn Lesson>,
    /// The step.
    pub step: f64,
    /// While it plays, the seconds since its first step.
    pub(super) playing: Option<f64>,
    pub(super) notes: Notes,
    /// The step that it last drew.
    drawn: f64,
    /// Whether the view is yet to be fitted to what it draws.
    unframed: bool,
}

impl Class {
    /// Starts the lesson at this place in [`TOPICS`], in a workspace that holds nothing to keep.
    pub fn open(number: usize, workspace: &mut Workspace) -> Result<Self> {
        let mut class = Self::new(TOPICS[number], (TOPICS[number].start)());
        class.restart(workspace)?;
        Ok(class)
    }

    /// Starts a sweep of the λ of the workspace's Quasi-Bézier triangles.
    pub fn sweep(workspace: &Workspace) -> Result<Self> {
        Ok(Self::new(&sweep::TOPIC, Box::new(sweep::Sweep::of(workspace)?)))
    }

    fn new(topic: &'static Topic, lesson: Box<dyn Lesson>) -> Self {
        Self {
            topic,
            lesson,
            step: 0.0,
            playing: None,
            notes: Notes::default(),
            drawn: f64::NAN,
            unframed: false,
        }
    }

    pub(super) fn restart(&mut self, workspace: &mut Workspace) -> Result<()> {
        workspace
            .open(Document::new(Scene::new(self.lesson.scene()?), None), self.topic.name.into());
        (workspace.is_lesson, workspace.nets) = (true, Nets::All);
        let upright =
            workspace.state().scene.bounds().is_some_and(|bounds| bounds.min.y == bounds.max.y);
        let viewpoint = if upright { Viewpoint::Front } else { self.topic.viewpoint };
        viewpoint.take(&mut workspace.camera);
        workspace.camera.orthographic = viewpoint != Viewpoint::Oblique;
        workspace.grid = !workspace.camera.orthographic;
        (self.step, self.drawn, self.unframed) = (self.lesson.steps().opening, f64::NAN, true);
        Ok(())
    }

    /// The last step, which is 0 if it has none.
    pub fn last_step(&self) -> usize {
        self.lesson.steps().last
    }

    /// How many seconds it takes to play.
    pub fn duration(&self) -> f64 {
        self.lesson.steps().seconds * self.last_step() as f64
    }

    /// Lets some seconds pass, and tells whether it is playing.
    pub fn advance(&mut self, elapsed: f64) -> bool {
        let (Steps { last, seconds, .. }, duration) = (self.lesson.steps(), self.duration());
        self.playing =
            self.playing.filter(|_| last > 0).map(|time| (time + elapsed) % (duration + REST));
        self.step = self.playing.map_or(self.step, |time| time / seconds).min(last as f64);
        self.playing.is_some()
    }

    pub(super) fn board<'a>(&self, workspace: &'a mut Workspace, pointer: Pointer) -> Board<'a> {
        Board {
            workspace,
            step: self.step,
            stepped: self.step != self.drawn,
            restart: false,
            pointer,
            notes: Notes::default(),
        }
    }

    /// What it draws at this step.
    pub fn overlay(&mut self, workspace: &mut Workspace, pointer: &Pointer) -> Overlay {
        let mut board = self.board(workspace, *pointer);
        let mut overlay = self.lesson.draw(&mut board).unwrap_or_else(|error| {
            let mut overlay = Overlay::default();
            overlay.first.caption = words::sentence(error);
            overlay
        });
        // The panel was drawn before this, and needs another frame to show new numbers.
        if (board.step, &board.notes) != (self.step, &self.notes) {
            board.workspace.context.request_repaint();
        }
        (self.step, self.drawn, self.notes) = (board.step, board.step, board.notes);
        if std::mem::take(&mut self.unframed) {
            let points = workspace
                .document
                .objects()
                .iter()
                .flat_map(|object| object.patch.points())
                .map(ControlPoint::vector);
            workspace.framing = Some(points.chain(overlay.first.picture.points()).collect());
        }
        overlay.first.picture.shading = workspace.look.shading;
        overlay
    }
}
