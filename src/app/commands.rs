//! Everything that a menu item or a key can ask for.

use std::f64::consts::{FRAC_PI_2, PI};

use egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use super::files::{Files, Leave, Purpose};
use super::workspace::Workspace;
use crate::document::{PointRef, examples, starters};
use crate::patch::{Bounds, Vector};
use crate::render::Camera;
use crate::{ControlPoint, Form, Object, Result, io};

/// A direction to look from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Viewpoint {
    Front,
    Back,
    Right,
    Left,
    Top,
    Bottom,
    Oblique,
}

/// What the New menu can add.
#[derive(Clone, Debug, PartialEq)]
pub enum Starter {
    /// A dome of this form.
    Dome(Form),
    /// A triangle whose points move only in z.
    Function,
    /// A CONSURF curve.
    Consurf,
}

/// A request from the user.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    New,
    Open,
    Import,
    Save,
    SaveAs,
    Export,
    Quit,
    Example(&'static str),
    Undo,
    Redo,
    SelectAll,
    SelectNone,
    Delete,
    CopyTable,
    /// Fills the active net from this text or, with none, asks the clipboard for one.
    PasteTable(Option<String>),
    Add(Starter),
    Frame,
    FrameAll,
    Look(Viewpoint),
    ToggleProjection,
}

const fn ctrl(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn ctrl_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

/// The keys. Those with Shift come first, since egui lets a key without it match them too.
const KEYS: [(KeyboardShortcut, Command); 21] = [
    (ctrl_shift(Key::S), Command::SaveAs),
    (ctrl_shift(Key::Z), Command::Redo),
    (ctrl_shift(Key::A), Command::SelectNone),
    (ctrl(Key::N), Command::New),
    (ctrl(Key::O), Command::Open),
    (ctrl(Key::I), Command::Import),
    (ctrl(Key::E), Command::Export),
    (ctrl(Key::S), Command::Save),
    (ctrl(Key::Q), Command::Quit),
    (ctrl(Key::Z), Command::Undo),
    (ctrl(Key::Y), Command::Redo),
    (ctrl(Key::A), Command::SelectAll),
    (ctrl(Key::V), Command::PasteTable(None)),
    (plain(Key::Delete), Command::Delete),
    (plain(Key::F), Command::Frame),
    (plain(Key::Home), Command::FrameAll),
    (plain(Key::Num1), Command::Look(Viewpoint::Front)),
    (plain(Key::Num3), Command::Look(Viewpoint::Right)),
    (plain(Key::Num7), Command::Look(Viewpoint::Top)),
    (plain(Key::Num0), Command::Look(Viewpoint::Oblique)),
    (plain(Key::Num5), Command::ToggleProjection),
];

/// The command that this frame's keys ask for. A text field keeps all but those for files.
pub fn from_keys(ui: &Ui) -> Option<Command> {
    let typing = ui.text_edit_focused();
    let is_for_files = |command: &Command| {
        matches!(
            command,
            Command::New | Command::Open | Command::Save | Command::SaveAs | Command::Quit
        )
    };
    ui.input_mut(|input| {
        let pasted =
            |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
        if let Some(text) = input.events.iter().find_map(pasted).filter(|_| !typing) {
            return Some(Command::PasteTable(Some(text)));
        }
        let mut allowed = KEYS.into_iter().filter(|(_, command)| !typing || is_for_files(command));
        allowed.find(|(key, _)| input.consume_shortcut(key)).map(|(_, command)| command)
    })
}

impl Command {
    /// Its key, if it has one.
    pub fn shortcut(&self) -> Option<KeyboardShortcut> {
        KEYS.into_iter().find(|(_, command)| command == self).map(|(key, _)| key)
    }

    /// Why it cannot be done now, if it cannot.
    pub fn obstacle(&self, workspace: &Workspace) -> Option<&'static str> {
        let (document, state) = (&workspace.document, workspace.state());
        match self {
            Self::Undo if document.undo_label().is_none() => Some("There is nothing to undo"),
            Self::Redo if document.redo_label().is_none() => Some("There is nothing to redo"),
            Self::SelectNone if state.selection.is_empty() => Some("No point is selected"),
            Self::Export
            | Self::SelectAll
            | Self::Delete
            | Self::CopyTable
            | Self::PasteTable(_)
                if state.active.is_none() =>
            {
                Some("The scene has no objects")
            }
            _ => None,
        }
    }

    /// Carries it out.
    pub fn run(self, workspace: &mut Workspace, files: &mut Files) {
        workspace.notice = None;
        let active =
            workspace.state().active_object().map(|(index, object)| (index, object.patch.clone()));
        match (self, active) {
            (Self::New, _) => files.leave(Leave::New, workspace),
            (Self::Open, _) => files.leave(Leave::Choose, workspace),
            (Self::Quit, _) => files.leave(Leave::Quit, workspace),
            (Self::Example(name), _) => files.leave(Leave::Example(name), workspace),
            (Self::Import, _) => files.choose(Purpose::Import, workspace),
            (Self::Save, _) => files.save(None, workspace),
            (Self::SaveAs, _) => files.choose(Purpose::Save(None), workspace),
            (Self::Undo, _) => workspace.document.undo(),
            (Self::Redo, _) => workspace.document.redo(),
            (Self::Add(starter), _) => add(starter, workspace),
            (Self::FrameAll, _) | (Self::Frame, None) => workspace.frame_scene(),
            (Self::Look(viewpoint), _) => {
                (workspace.camera.yaw, workspace.camera.pitch) = viewpoint.angles()
            }
            (Self::ToggleProjection, _) => workspace.camera.orthographic ^= true,
            (_, None) => {}
            (Self::Export, _) => files.export_wanted = true,
            (Self::Frame, Some((_, patch))) => {
                let selected =
                    workspace.state().selection.iter().map(|&point| workspace.state().point(point));
                let points =
                    if selected.len() > 0 { selected.collect() } else { patch.points().to_vec() };
                workspace.framing = Some(points.iter().map(ControlPoint::vector).collect());
            }
            (Self::SelectAll, Some((object, patch))) => {
                workspace.document.select(
                    Some(object),
                    (0..patch.points().len()).map(|place| PointRef { object, place }).collect(),
                );
            }
            (Self::SelectNone, Some((index, _))) => workspace.activate(index),
            (Self::Delete, Some((index, _))) => {
                workspace.change("delete", |state| state.splice(index..index + 1, Vec::new()))
            }
            (Self::CopyTable, Some((_, patch))) => {
                workspace.context.copy_text(io::table::csv(&patch))
            }
            (Self::PasteTable(None), _) => {
                workspace.context.send_viewport_cmd(egui::ViewportCommand::RequestPaste)
            }
            (Self::PasteTable(Some(text)), Some((index, patch))) => {
                workspace.change("paste", |state| {
                    state.scene.objects[index].patch = io::table::fill(&patch, &text)
                        .map_err(|error| error.within("the pasted table"))?;
                    Ok(())
                })
            }
        }
    }
}

impl Viewpoint {
    /// The camera's yaw and pitch.
    fn angles(self) -> (f64, f64) {
        match self {
            Self::Front => (0.0, 0.0),
            Self::Back => (PI, 0.0),
            Self::Right => (FRAC_PI_2, 0.0),
            Self::Left => (-FRAC_PI_2, 0.0),
            Self::Top => (0.0, FRAC_PI_2),
            Self::Bottom => (0.0, -FRAC_PI_2),
            Self::Oblique => (Camera::default().yaw, Camera::default().pitch),
        }
    }
}

/// Adds a new object beside the others, and about as large as the active one.
fn add(starter: Starter, workspace: &mut Workspace) {
    workspace.change("add", |state| {
        let mut object = starter.object()?;
        if let Some((scene, (_, active))) = state.scene.bounds().zip(state.active_object()) {
            let Bounds { min, max } = object.patch.bounds();
            let ratio = active.patch.bounds().size() / (max - min).norm();
            let scale = if (0.4..2.5).contains(&ratio) || ratio == 0.0 { 1.0 } else { ratio };
            let offset =
                Vector::new(scene.max.x + scale * (0.4 - min.x), scene.centre().y, scene.min.z);
            object.patch = starters::placed(&object.patch, scale, offset)?;
        }
        state.append(vec![object])
    });
    workspace.frame_scene();
}

impl Starter {
    fn object(self) -> Result<Object> {
        match self {
            Self::Dome(form) => Ok(Object::new(form.noun(), starters::dome(form)?)),
            Self::Function => examples::function_triangle(3),
            Self::Consurf => Ok(Object::new("CONSURF curve", starters::consurf()?)),
        }
    }
}
