//! The commands that add, copy and change whole objects.

use crate::app::tools::Tool;
use crate::app::workspace::Workspace;
use crate::document::edit::{Edits, Grip};
use crate::document::starters;
use crate::examples;
use crate::ops::{arrange, fairing};
use crate::patch::{Bounds, Vector};
use crate::{Form, Object, Patch, Result, Scene, io, words};

/// What the New menu can add.
#[derive(Clone, Debug, PartialEq)]
pub enum Starter {
    /// A dome of this form.
    Dome(Form),
    /// A triangle whose points move only in z.
    Function,
    /// A quarter of a cylinder.
    Fillet,
    /// A CONSURF curve.
    Consurf,
}

/// What can be done to the active object. A number is an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Delete,
    Duplicate,
    Flip,
    Mirror(usize),
    MirroredCopy(usize),
    Fair,
    Flatten,
    ResetWeights,
    Detach,
}

impl Starter {
    /// Adds the object beside the others, and about as large as the active one.
    pub fn add(self, workspace: &mut Workspace) {
        workspace.change("add", |state| {
            let mut object = self.object()?;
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

    fn object(self) -> Result<Object> {
        match self {
            Self::Dome(form) => Ok(Object::new(form.noun(), starters::dome(form)?)),
            Self::Function => examples::function_triangle(3),
            Self::Fillet => Ok(Object::new("fillet", starters::fillet()?)),
            Self::Consurf => Ok(Object::new("CONSURF curve", starters::consurf()?)),
        }
    }
}

/// Why an object's points cannot be taken, if they cannot.
pub fn untouchable(object: &Object) -> Option<&'static str> {
    match (object.locked, object.fullness) {
        (true, _) => Some("The object is locked"),
        (_, Some(_)) => Some("The fill follows its neighbours; detach it first"),
        _ => None,
    }
}

impl Action {
    /// Why it cannot be done to this object, if it cannot.
    pub fn obstacle(self, object: &Object) -> Option<&'static str> {
        match self {
            Self::Duplicate | Self::MirroredCopy(_) => None,
            Self::Detach => object
                .fullness
                .is_none()
                .then_some("The object is no fill that follows its neighbours"),
            Self::Fair if object.patch.form().is_solid() => Some("A solid is not faired"),
            Self::Delete | Self::Flip => untouchable(object).filter(|_| object.locked),
            _ => untouchable(object),
        }
    }

    /// Does it to the object at this index.
    pub fn run(self, workspace: &mut Workspace, index: usize, object: &Object) {
        let (patch, grip) = (&object.patch, Grip::of(workspace.state(), 0.0));
        let replace = |workspace: &mut Workspace, label, patch: Result<Patch>| {
            workspace.change(label, |state| {
                state.splice(
                    index..index + 1,
                    vec![Object { patch: patch?, source_domain: None, ..object.clone() }],
                )
            });
        };
        let add = |workspace: &mut Workspace, label, patch: Result<Patch>| {
            workspace.change(label, |state| {
                let name = state.next_name(&object.name);
                state.append(vec![Object { name, patch: patch?, visible: true, ..object.copy() }])
            });
        };
        match self {
            Self::Delete => {
                workspace.change("delete", |state| state.splice(index..index + 1, Vec::new()))
            }
            Self::Duplicate => {
                add(workspace, "duplicate", Ok(patch.clone()));
                workspace.tools.tool = Tool::Move;
            }
            Self::Flip => replace(workspace, "flip", arrange::flipped(patch)),
            Self::Mirror(axis) => replace(
                workspace,
                "mirror",
                arrange::mirrored(patch, axis, patch.bounds().centre()[axis]),
            ),
            Self::MirroredCopy(axis) => {
                add(workspace, "mirrored copy", arrange::mirrored(patch, axis, 0.0));
                workspace.frame_scene();
            }
            Self::Fair => {
                let faired =
                    fairing::faired(patch, if workspace.rules.keep_smooth { 2 } else { 1 });
                workspace.reshape("fair", faired.map(|patch| Edits::from([(index, patch)])));
            }
            Self::Flatten => {
                let (centre, normal) = arrange::nearest_plane(&grip.positions());
                workspace.reshape(
                    "flatten",
                    grip.moved(|point| point - normal * normal.dot(&(point - centre))),
                );
            }
            Self::ResetWeights => workspace.reshape("weight", grip.weighted(1.0)),
            Self::Detach => workspace.restyle("detach", index, |object| object.fullness = None),
        }
    }
}

/// Puts an object on the clipboard, as a scene file of its own.
pub fn copy(object: &Object, workspace: &mut Workspace) {
    let scene = Scene {
        objects: vec![Object { fullness: None, ..object.clone() }],
        units: workspace.state().scene.units,
        ..Scene::default()
    };
    match io::scene_file::write(&scene) {
        Ok(text) => {
            workspace.context.copy_text(text);
            workspace.tell("copied the object; paste it here or in another window", false);
        }
        Err(error) => workspace.tell(error, true),
    }
}

/// Adds the objects of a scene file's text, in this scene's units; any other text is a table of points
/// for the active net.
pub fn paste(text: &str, workspace: &mut Workspace) {
    let is_scene = text.trim_start().starts_with('{') && text.contains("\"format\"");
    let Some((index, object)) = workspace.state().active_object().filter(|_| !is_scene) else {
        let mut count = 0;
        workspace.change("paste", |state| {
            let Scene { mut objects, units, .. } =
                io::scene_file::read(text).map_err(|error| error.within("the pasted text"))?.scene;
            let scale = units.millimetres() / state.scene.units.millimetres();
            for object in objects.iter_mut().filter(|_| scale != 1.0) {
                object.patch = starters::placed(&object.patch, scale, Vector::zeros())?;
            }
            count = objects.len();
            state.append(objects)
        });
        if workspace.notice.is_none() {
            workspace.tell(format!("pasted {}", words::counted(count, "object")), false);
            workspace.frame_scene();
        }
        return;
    };
    let filled =
        io::table::fill(&object.patch, text).map_err(|error| error.within("the pasted table"));
    let before = workspace.state().scene.clone();
    workspace.reshape_from(
        "paste",
        &before,
        filled.map(|patch| Edits::from([(index, patch)])),
        false,
    );
}
