//! What can be turned on and off.

use crate::app::workspace::Workspace;

/// A switch of the window, or of the active object.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Switch {
    Grid,
    Orthographic,
    Combs,
    Labels,
    Presentation,
    KeepRegular,
    KeepSmooth,
    SnapToGrid,
    SnapToPoints,
    Hidden,
    Locked,
    Linked,
}

impl Switch {
    /// Whether it belongs to the active object.
    pub fn is_of_object(self) -> bool {
        matches!(self, Self::Hidden | Self::Locked | Self::Linked)
    }

    /// Whether it is on.
    pub fn is_on(self, workspace: &Workspace) -> bool {
        let object = workspace.state().active_object().map(|(_, object)| object);
        match self {
            Self::Grid => workspace.grid,
            Self::Orthographic => workspace.camera.orthographic,
            Self::Combs => workspace.look.combs,
            Self::Labels => workspace.labels,
            Self::Presentation => workspace.presenting,
            Self::KeepRegular => workspace.keep_regular,
            Self::KeepSmooth => workspace.rules.keep_smooth,
            Self::SnapToGrid => workspace.tools.snap_to_grid,
            Self::SnapToPoints => workspace.tools.snap_to_points,
            Self::Hidden => object.is_some_and(|object| !object.visible),
            Self::Locked => object.is_some_and(|object| object.locked),
            Self::Linked => object.is_some_and(|object| object.linked),
        }
    }

    /// Turns it over.
    pub fn toggle(self, workspace: &mut Workspace) {
        match (self, workspace.state().active) {
            (Self::Grid, _) => workspace.grid ^= true,
            (Self::Orthographic, _) => workspace.camera.orthographic ^= true,
            (Self::Combs, _) => workspace.look.combs ^= true,
            (Self::Labels, _) => workspace.labels ^= true,
            (Self::Presentation, _) => workspace.presenting ^= true,
            (Self::KeepRegular, _) => workspace.keep_regular ^= true,
            (Self::KeepSmooth, _) => workspace.rules.keep_smooth ^= true,
            (Self::SnapToGrid, _) => workspace.tools.snap_to_grid ^= true,
            (Self::SnapToPoints, _) => workspace.tools.snap_to_points ^= true,
            (_, None) => {}
            (Self::Hidden, Some(index)) => {
                workspace.restyle("visibility", index, |object| object.visible ^= true)
            }
            (Self::Locked, Some(index)) => {
                workspace.restyle("lock", index, |object| object.locked ^= true)
            }
            (Self::Linked, Some(index)) => {
                workspace.restyle("link", index, |object| object.linked ^= true)
            }
        }
    }
}
