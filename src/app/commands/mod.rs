//! Everything that a menu item or a key can ask for.

mod keys;
mod labels;
mod objects;
mod switch;

use std::f64::consts::{FRAC_PI_2, PI};

use egui::ViewportCommand;

use super::Panel;
use super::files::{Files, Leave, Purpose};
use super::help::Help;
use super::tools::Tool;
use super::workspace::Workspace;
use crate::document::Select;
use crate::render::{Camera, Shading};
use crate::{ControlPoint, io};
pub use keys::from_keys;
pub use objects::{Action, Starter, untouchable};
pub use switch::Switch;

const IN_LESSON: &str = "A lesson keeps its objects; go back to your scene for this";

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

/// A request from the user.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    New,
    Open,
    Recent(std::path::PathBuf),
    Import,
    Save,
    SaveAs,
    Export,
    Quit,
    Example(&'static str),
    Undo,
    Redo,
    Select(Select),
    Copy,
    CopyTable,
    /// Pastes this text or, with none, asks the clipboard for one.
    Paste(Option<String>),
    Add(Starter),
    /// Something done to the active object, or to the selection.
    Do(Action),
    Rename,
    Use(Tool),
    Toggle(Switch),
    Shade(Shading),
    Show(Panel),
    Frame,
    FrameAll,
    Look(Viewpoint),
    /// Goes to the lesson at this place in the list, or back from one.
    Learn(Option<usize>),
    Search,
    Shortcuts,
}

impl Command {
    /// Why it cannot be done now, if it cannot.
    pub fn obstacle(&self, workspace: &Workspace) -> Option<&'static str> {
        let (document, state) = (&workspace.document, workspace.state());
        match (self, state.active_object()) {
            (Self::Learn(None), _) if !workspace.is_lesson => Some("No lesson is open"),
            (Self::Paste(_) | Self::Add(_) | Self::Do(_) | Self::Rename | Self::Show(_), _)
                if workspace.is_lesson =>
            {
                Some(IN_LESSON)
            }
            (Self::Toggle(switch), _) if switch.is_of_object() && workspace.is_lesson => {
                Some(IN_LESSON)
            }
            (Self::Undo, _) => {
                document.undo_label().is_none().then_some("There is nothing to undo")
            }
            (Self::Redo, _) => {
                document.redo_label().is_none().then_some("There is nothing to redo")
            }
            (Self::Select(Select::None | Select::Grow), _) if state.selection.is_empty() => {
                Some("No point is selected")
            }
            (Self::Select(_), Some((_, object))) => objects::untouchable(object),
            (Self::Do(action), Some((_, object))) => action.obstacle(object),
            (
                Self::Export
                | Self::Select(_)
                | Self::Copy
                | Self::CopyTable
                | Self::Do(_)
                | Self::Rename,
                None,
            ) => Some("The scene has no objects"),
            (Self::Toggle(switch), None) if switch.is_of_object() => {
                Some("The scene has no objects")
            }
            _ => None,
        }
    }

    /// Whether it is about the user's own file, and so ends a lesson.
    pub fn concerns_own_scene(&self) -> bool {
        matches!(
            self,
            Self::New
                | Self::Open
                | Self::Recent(_)
                | Self::Import
                | Self::Save
                | Self::SaveAs
                | Self::Quit
                | Self::Example(_)
        )
    }

    /// For a switch or one of several choices, whether it is on.
    pub fn is_on(&self, workspace: &Workspace) -> Option<bool> {
        match self {
            Self::Use(tool) => Some(workspace.tools.tool == *tool),
            Self::Toggle(switch) => Some(switch.is_on(workspace)),
            Self::Shade(shading) => Some(workspace.look.shading == *shading),
            _ => None,
        }
    }

    /// Carries it out, or says why not.
    pub fn run(self, workspace: &mut Workspace, files: &mut Files) {
        workspace.notice = None;
        if let Some(obstacle) = self.obstacle(workspace) {
            return workspace.tell(obstacle, false);
        }
        let active =
            workspace.state().active_object().map(|(index, object)| (index, object.clone()));
        match (self, active) {
            (Self::New, _) => files.leave(Leave::New, workspace),
            (Self::Open, _) => files.leave(Leave::Choose, workspace),
            (Self::Recent(path), _) => files.leave(Leave::Files(vec![path]), workspace),
            (Self::Search, _) => workspace.help = Some(Help::Search(String::new(), 0)),
            (Self::Shortcuts, _) => workspace.help = Some(Help::Shortcuts),
            (Self::Quit, _) => files.leave(Leave::Quit, workspace),
            (Self::Example(name), _) => files.leave(Leave::Example(name), workspace),
            (Self::Import, _) => files.choose(Purpose::Import, workspace),
            (Self::Save, _) => files.save(None, workspace),
            (Self::SaveAs, _) => files.choose(Purpose::Save(None), workspace),
            (Self::Export, _) => files.export_wanted = true,
            (Self::Undo, _) => workspace.document.undo(),
            (Self::Redo, _) => workspace.document.redo(),
            (Self::Paste(None), _) => {
                workspace.context.send_viewport_cmd(ViewportCommand::RequestPaste)
            }
            (Self::Paste(Some(text)), _) => objects::paste(&text, workspace),
            (Self::Add(starter), _) => starter.add(workspace),
            (Self::Use(tool), _) => workspace.tools.tool = tool,
            (Self::Toggle(switch), _) => switch.toggle(workspace),
            (Self::Shade(shading), _) => workspace.look.shading = shading,
            (Self::Show(panel), _) => workspace.panel = panel,
            (Self::Rename, _) => (workspace.panel, workspace.renaming) = (Panel::Shape, true),
            (Self::FrameAll, _) | (Self::Frame, None) => workspace.frame_scene(),
            (Self::Look(viewpoint), _) => viewpoint.take(&mut workspace.camera),
            // The window itself changes workspaces.
            (Self::Learn(_), _) | (_, None) => {}
            (Self::Frame, Some((_, object))) => {
                let selected =
                    workspace.state().selection.iter().map(|&point| workspace.state().point(point));
                let points = if selected.len() > 0 {
                    selected.collect()
                } else {
                    object.patch.points().to_vec()
                };
                workspace.framing = Some(points.iter().map(ControlPoint::vector).collect());
            }
            (Self::Select(select), Some((index, _))) => {
                workspace.document.select(Some(index), select.apply(workspace.state()))
            }
            (Self::Copy, Some((_, object))) => objects::copy(&object, workspace),
            (Self::CopyTable, Some((_, object))) => {
                workspace.context.copy_text(io::table::csv(&object.patch))
            }
            (Self::Do(action), Some((index, object))) => action.run(workspace, index, &object),
        }
    }
}

impl Viewpoint {
    /// Turns a camera to it.
    pub fn take(self, camera: &mut Camera) {
        (camera.yaw, camera.pitch) = match self {
            Self::Front => (0.0, 0.0),
            Self::Back => (PI, 0.0),
            Self::Right => (FRAC_PI_2, 0.0),
            Self::Left => (-FRAC_PI_2, 0.0),
            Self::Top => (0.0, FRAC_PI_2),
            Self::Bottom => (0.0, -FRAC_PI_2),
            Self::Oblique => (Camera::default().yaw, Camera::default().pitch),
        };
    }
}
