//! What the viewport and the panels share: the document, what is derived from it, and the view.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::Panel;
use super::commands::Command;
use super::help::Help;
use super::jobs::{Jobs, PerObject, Task};
use super::preferences::Preferences;
use super::theme::Palette;
use super::tools::Tools;
use super::watch::Watch;
use crate::analysis::regularity::Budget;
use crate::document::edit::Rules;
use crate::document::{Document, State};
use crate::patch::Vector;
use crate::render::{Camera, Look, Screen, Shell, View};
use crate::{ControlPoint, Object, Regularity, Result};

/// The fewest and the most vertices for one object. Between them it gets about one for every so many
/// points across its size on the screen, but no more than its share of those for the whole scene.
const OBJECT_VERTICES: (usize, usize) = (16, 8_192);
const POINTS_PER_VERTEX: f64 = 11.0;
const SCENE_VERTICES: usize = 2_000_000;
/// How many objects are meshed, and how many checked, before the results so far are shown.
const MESH_BATCH: usize = 4_096;
const CHECK_BATCH: usize = 256;

/// Whose control nets are drawn and can be picked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nets {
    /// The active object's.
    Active,
    /// Every visible object's.
    All,
    /// Nobody's.
    None,
}

/// A line for the status bar.
#[derive(Clone, Debug)]
pub struct Notice {
    /// What it says.
    pub text: String,
    /// Whether something was refused.
    pub is_problem: bool,
}

/// How the command line asks for a scene to be shown.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// How surfaces are drawn.
    pub look: Look,
    /// Whether points are labelled.
    pub labels: bool,
    /// The theme, if one is asked for.
    pub theme: Option<egui::Theme>,
}

impl Style {
    /// Sets a workspace to it.
    pub(super) fn apply(self, workspace: &mut Workspace) {
        (workspace.look, workspace.labels) = (self.look, self.labels);
        self.theme.into_iter().for_each(|theme| workspace.context.set_theme(theme));
    }
}

/// The state of one window.
pub struct Workspace {
    /// The scene and its history.
    pub document: Document,
    /// What the title calls it.
    pub name: String,
    /// The file that it was read from or saved to, in any format.
    pub watch: Option<Watch>,
    /// What is remembered for the next run.
    pub preferences: Preferences,
    /// The command list or the sheet of shortcuts, while one is open.
    pub help: Option<Help>,
    /// How many documents have been opened, by which the panels know to start afresh.
    pub opened: u64,
    /// The view.
    pub camera: Camera,
    /// The size, in points, of what it is shown in.
    pub view_size: Screen,
    /// Whether the camera stands back for a view that is split in two.
    pub is_split: bool,
    /// Points that the view should be fitted to, once its size is known.
    pub framing: Option<Vec<Vector>>,
    /// Whose nets are shown.
    pub nets: Nets,
    /// Whether the grid is shown.
    pub grid: bool,
    /// Whether edits stop at the last position that is proved regular.
    pub keep_regular: bool,
    /// What else follows from an edit.
    pub rules: Rules,
    /// What a drag does.
    pub tools: Tools,
    /// How surfaces are drawn.
    pub look: Look,
    /// Whether points are labelled with their multi-indices.
    pub labels: bool,
    /// Whether the window is set for a lecture room.
    pub presenting: bool,
    /// Whether the scene is a lesson's, whose objects are neither added to nor removed.
    pub is_lesson: bool,
    /// The panel that is showing.
    pub panel: Panel,
    /// Whether the field with the active object's name should take the focus.
    pub renaming: bool,
    /// The command that a button or a key has asked for, until it is run.
    pub wanted: Option<Command>,
    /// The keys of the objects that were last imported, which the comparison starts from.
    pub imported: Vec<u64>,
    /// The outcome of the last command or edit, if there is something to say.
    pub notice: Option<Notice>,
    /// Background work.
    pub jobs: Jobs,
    /// Each visible object's mesh.
    pub shells: PerObject<(usize, Look), Arc<Shell>>,
    /// Each object's regularity.
    pub verdicts: PerObject<(), Arc<Regularity>>,
    /// The window.
    pub context: egui::Context,
}

impl Workspace {
    /// The tooltip of the "keep regular" switch.
    pub const KEEP_REGULAR: &str =
        "Stop a drag or a slider at the last position that is proved regular";

    /// An empty workspace.
    pub fn new(context: &egui::Context) -> Self {
        Self {
            document: Document::default(),
            name: String::new(),
            watch: None,
            preferences: Preferences::default(),
            help: None,
            opened: 0,
            camera: Camera::default(),
            view_size: Screen::repeat(700.0),
            is_split: false,
            framing: None,
            nets: Nets::Active,
            grid: true,
            keep_regular: false,
            rules: Rules::default(),
            tools: Tools::default(),
            look: Look::default(),
            labels: false,
            presenting: false,
            is_lesson: false,
            panel: Panel::default(),
            renaming: false,
            wanted: None,
            imported: Vec::new(),
            notice: None,
            jobs: Jobs::new(context),
            shells: PerObject::default(),
            verdicts: PerObject::default(),
            context: context.clone(),
        }
    }

    /// The scene and the selection.
    pub fn state(&self) -> &State {
        self.document.state()
    }

    /// The colours of the present theme.
    pub fn palette(&self) -> &'static Palette {
        Palette::of(&self.context)
    }

    /// Starts on another document.
    pub fn open(&mut self, document: Document, name: String) {
        (self.document, self.name, self.notice, self.watch) = (document, name, None, None);
        self.opened += 1;
        self.camera = Camera { orthographic: self.camera.orthographic, ..Camera::default() };
        // Curves in an upright plane are best seen from the front.
        match self.state().scene.bounds() {
            Some(bounds) if bounds.min.y == bounds.max.y => {
                (self.camera.yaw, self.camera.pitch) = (0.0, 0.1)
            }
            // What faces away from the usual view is seen from its front.
            Some(_)
                if let [only] = self.document.objects()
                    && only.patch.form().is_surface() =>
            {
                let normal = only.patch.lowered().shaded(only.patch.form().domain().centre()).1;
                if normal.xy().norm() > 0.7 && (self.camera.axes() * normal).z < 0.35 {
                    self.camera.yaw = normal.x.atan2(-normal.y) - 0.3;
                }
            }
            _ => {}
        }
        self.frame_scene();
    }

    /// Notes that the scene is as this file has it.
    pub fn watch_file(&mut self, path: std::path::PathBuf) {
        self.preferences.remember(&path);
        let follows = self.watch.as_ref().is_some_and(|watch| watch.follows && watch.path == path);
        self.watch.insert(Watch::new(path, &self.context)).follows = follows;
    }

    /// Fits the view to everything visible.
    pub fn frame_scene(&mut self) {
        let visible = self.document.objects().iter().filter(|object| object.visible);
        self.framing = Some(
            visible.flat_map(|object| object.patch.points()).map(ControlPoint::vector).collect(),
        );
    }

    /// Takes the size of the view, and fits it to what it has been asked to frame.
    pub fn fit_view(&mut self, size: Screen) {
        self.view_size = size;
        if let Some(points) = self.framing.take() {
            self.camera = View { camera: self.camera, size }.framing(&points);
            self.context.request_repaint();
        }
    }

    /// Makes an object active, with none of its points selected.
    pub fn activate(&mut self, index: usize) {
        self.document.select(Some(index), BTreeSet::new());
    }

    /// The objects whose points are drawn and can be picked, with their indices.
    pub fn netted(&self) -> impl Iterator<Item = (usize, &Object)> {
        self.document.objects().iter().enumerate().filter(|(index, object)| {
            object.visible
                && object.is_editable()
                && (self.nets == Nets::All
                    || (self.nets == Nets::Active && self.state().active == Some(*index)))
        })
    }

    /// Says something in the status bar.
    pub fn tell(&mut self, text: impl ToString, is_problem: bool) {
        self.notice = Some(Notice { text: text.to_string(), is_problem });
    }

    /// Says something in the status bar, unless it has something to say already.
    pub fn remark(&mut self, text: String) {
        self.notice.get_or_insert(Notice { text, is_problem: false });
    }

    /// Applies an edit, or says why not.
    pub fn change(&mut self, label: &'static str, edit: impl FnOnce(&mut State) -> Result<()>) {
        self.notice = None;
        if let Err(error) = self.document.change(label, edit) {
            self.tell(error, true);
        }
        self.context.request_repaint();
    }

    /// Changes an object's name or looks, which cannot fail.
    pub fn restyle(&mut self, label: &'static str, index: usize, edit: impl FnOnce(&mut Object)) {
        self.change(label, |state| {
            let object = &mut state.scene.objects[index];
            edit(object);
            let can_be_held = object.visible && object.is_editable();
            state.selection.retain(|point| can_be_held || point.object != index);
            Ok(())
        });
    }

    /// Brings the meshes up to date.
    pub fn refresh_shells(&mut self) {
        let (view, look, objects) = (
            View { camera: self.camera, size: self.view_size },
            self.look.needs(),
            self.document.objects(),
        );
        let (most, span) = (
            (SCENE_VERTICES / objects.len().next_power_of_two())
                .clamp(OBJECT_VERTICES.0, OBJECT_VERTICES.1),
            view.spans(),
        );
        // In powers of two, so that a small change of view or of shape meshes nothing again.
        let vertices = |object: &Object| {
            ((span(object.patch.bounds()) / POINTS_PER_VERTEX).powi(2).min(1e9) as usize)
                .next_power_of_two()
                .clamp(OBJECT_VERTICES.0, most)
        };
        let visible = objects
            .iter()
            .filter(|object| object.visible)
            .map(|object| (object, (vertices(object), look)));
        self.shells.refresh(&self.jobs, visible, MESH_BATCH, |tasks, _| {
            let shell = |(patch, (vertices, look), earlier): Task<_, Arc<Shell>>| match earlier {
                Some(earlier) => earlier.after_edit(&patch, vertices, look),
                None => Shell::of(&patch, vertices, look),
            };
            tasks.into_par_iter().map(shell).collect()
        });
    }

    /// Brings the verdicts up to date, the active object's first.
    pub fn refresh_verdicts(&mut self) {
        let state = self.document.state();
        let objects =
            state.active_object().map(|(_, object)| object).into_iter().chain(&state.scene.objects);
        // On one thread, which leaves the others to the meshes.
        self.verdicts.refresh(
            &self.jobs,
            objects.map(|object| (object, ())),
            CHECK_BATCH,
            |tasks, cancel| {
                tasks
                    .iter()
                    .map(|(patch, ..)| Arc::new(Regularity::within(patch, Budget::FULL, cancel)))
                    .collect()
            },
        );
    }
}
