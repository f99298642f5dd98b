//! What each command is called, and what its tooltip says.

use clap::ValueEnum;

use super::{Action, Command, Starter, Switch};
use crate::app::files::file_name;
use crate::app::lessons;
use crate::app::tools::Tool;
use crate::app::workspace::Workspace;
use crate::document::Select;
use crate::examples;
use crate::{Form, words};

const AXES: [&str; 3] = ["x", "y", "z"];

impl Command {
    /// Its label and its tooltip.
    pub fn describe(&self, workspace: &Workspace) -> (String, String) {
        let with_step = |verb: &str, step: Option<&str>| {
            step.map_or(verb.into(), |step| format!("{verb} {step}"))
        };
        let (label, tip) = match self {
            Self::New => ("New scene", "Start an empty scene"),
            Self::Open => (
                "Open…",
                "Open a scene, or a file of patches or a mesh; dropping one on the window does the same",
            ),
            Self::Recent(path) => {
                return (file_name(path), path.display().to_string());
            }
            Self::Search => ("Find a command…", "Search everything in the menus"),
            Self::Shortcuts => ("Mouse and keys", "A sheet of every shortcut"),
            Self::Import => ("Import…", "Add a file's objects to this scene"),
            Self::Save => ("Save", "Save the scene as a .polypatch file"),
            Self::SaveAs => ("Save as…", "Save the scene under another name"),
            Self::Export => {
                ("Export…", "Write a mesh, CAD faces, another format of nets, or a picture")
            }
            Self::Quit => ("Quit", "Close the window"),
            Self::Example(name) => {
                (*name, examples::find(name).map_or("", |example| example.about))
            }
            Self::Undo => {
                return (
                    with_step("Undo", workspace.document.undo_label()),
                    "Take back the last step".into(),
                );
            }
            Self::Redo => {
                return (
                    with_step("Redo", workspace.document.redo_label()),
                    "Do the undone step again".into(),
                );
            }
            Self::Select(select) => selection(*select),
            Self::Copy => {
                ("Copy object", "Copy the active object, to paste here or in another window")
            }
            Self::CopyTable => {
                ("Copy net as table", "Copy the active object's points and weights as CSV")
            }
            Self::Paste(_) => (
                "Paste",
                "Add a copied object, or fill the active net from rows of x, y, z and perhaps a weight",
            ),
            Self::Add(starter) => return addition(starter),
            Self::Do(action) => return deed(*action),
            Self::Rename => ("Rename", "Type a name for the active object, and pick its colour"),
            Self::Use(tool) => hand(*tool),
            Self::Toggle(switch) => setting(*switch),
            Self::Shade(shading) => return (format!("{shading:?}"), help(shading)),
            Self::Show(panel) => return (format!("{panel:?}"), help(panel)),
            Self::Frame => (
                "Frame selection",
                "Fit the view to the selected points, or else the active object",
            ),
            Self::Learn(None) => {
                ("Back to my scene", "Leave the lesson; your scene is as you left it")
            }
            Self::Learn(Some(number)) => {
                (lessons::TOPICS[*number].title, "Open this lesson. Your scene waits for you")
            }
            Self::FrameAll => ("Frame everything", "Fit the view to the scene"),
            Self::Look(viewpoint) => {
                return (format!("{viewpoint:?}"), "Look from this side".into());
            }
        };
        (label.into(), tip.into())
    }
}

/// What `--help` says of a value.
fn help(value: &impl ValueEnum) -> String {
    value
        .to_possible_value()
        .and_then(|value| Some(value.get_help()?.to_string()))
        .unwrap_or_default()
}

fn selection(select: Select) -> (&'static str, &'static str) {
    match select {
        Select::All => ("All", "Select every point of the active object"),
        Select::None => ("None", "Clear the selection"),
        Select::Side => ("Side", "Select the nearest side; again for the next"),
        Select::Ring => ("Ring", "Select a ring of the net; again for the next one in"),
        Select::Interior => ("Interior", "Select all but the boundary"),
        Select::Grow => ("Grow", "Add the selection's neighbours in the net"),
        Select::Invert => ("Invert", "Select the other points of the active object"),
    }
}

fn addition(starter: &Starter) -> (String, String) {
    let (label, tip) = match starter {
        Starter::Dome(form @ Form::SPatch { domain, .. }) => {
            return (
                words::counted(domain.sides(), "side"),
                format!("Add {}", form.with_article()),
            );
        }
        Starter::Dome(Form::Tetrahedron { .. }) => ("Tetrahedron", "Add a cubic Bézier solid"),
        Starter::Dome(form) => {
            return (form.basis().name().into(), format!("Add {}", form.with_article()));
        }
        Starter::Function => ("Function", "Add the graph of a function: its points move only in z"),
        Starter::Fillet => ("Fillet", "Add an exact quarter of a cylinder"),
        Starter::Consurf => ("CONSURF", "Add a rational Ball cubic with one fullness parameter"),
    };
    (label.into(), tip.into())
}

fn deed(action: Action) -> (String, String) {
    let (label, tip) = match action {
        Action::Delete => ("Delete object", "Remove the active object from the scene"),
        Action::Duplicate => ("Duplicate", "Add a copy in the same place, ready to be moved"),
        Action::Flip => ("Flip", "Turn the surface's outside in, or run the curve backward"),
        Action::Mirror(axis) => {
            return (
                format!("Mirror in {}", AXES[axis]),
                "Mirror the active object about its middle".into(),
            );
        }
        Action::MirroredCopy(axis) => {
            return (
                format!("Copy across {} = 0", AXES[axis]),
                "Add the active object's mirror image".into(),
            );
        }
        Action::Fair => ("Fair", "Smooth the interior with the boundary held; again for more"),
        Action::Flatten => {
            ("Flatten", "Move the selection, or else the whole net, into the nearest plane")
        }
        Action::ResetWeights => {
            ("Reset weights", "Give the selection, or else the whole net, weight 1")
        }
        Action::Detach => {
            ("Detach", "Stop the fill from following its neighbours, to edit its own points")
        }
    };
    (label.into(), tip.into())
}

fn hand(tool: Tool) -> (&'static str, &'static str) {
    match tool {
        Tool::Points => ("Drag points", "Drag control points"),
        Tool::Pull => {
            ("Pull surface", "Grab the surface itself; the net follows with the least change")
        }
        Tool::Move => ("Move", "Move the selection, or else the active object, with a gizmo"),
        Tool::Rotate => ("Rotate", "Rotate the selection, or else the active object, with a gizmo"),
        Tool::Scale => ("Scale", "Scale the selection, or else the active object, with a gizmo"),
    }
}

fn setting(switch: Switch) -> (&'static str, &'static str) {
    match switch {
        Switch::Grid => ("Grid", "Show the ground plane and its axes"),
        Switch::Orthographic => {
            ("Orthographic", "Draw parallel lines parallel, with no perspective")
        }
        Switch::Combs => ("Curvature combs", "Show the curvature of curves and sides as teeth"),
        Switch::Labels => ("Labels", "Label the control points with their multi-indices"),
        Switch::Presentation => {
            ("Presentation", "Large text, thick lines and no panels. Esc ends it")
        }
        Switch::KeepRegular => ("Keep regular", Workspace::KEEP_REGULAR),
        Switch::KeepSmooth => {
            ("Keep smooth", "Hold smooth joins smooth, by moving the points beside them")
        }
        Switch::SnapToGrid => {
            ("Snap to grid", "Move in steps of the grid, rotate by 15° and scale by tenths")
        }
        Switch::SnapToPoints => ("Snap to points", "Let a dragged point land exactly on another"),
        Switch::Hidden => ("Hidden", "Leave the active object out of the view"),
        Switch::Locked => ("Locked", "Keep the active object's points from being moved"),
        Switch::Linked => (
            "Linked",
            "The active object's boundary points move as one with those they coincide with",
        ),
    }
}
