//! What a drag in the viewport does, and the strip of buttons that chooses it.

use egui::{Button, Frame, Rect, RichText, Ui, UiBuilder, vec2};
use egui_phosphor::regular as icon;

use super::commands::{Command, Switch};
use super::menus::Menu;

/// What the hand takes hold of.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tool {
    /// Control points.
    #[default]
    Points,
    /// The surface itself.
    Pull,
    /// A gizmo's arrows and planes.
    Move,
    /// A gizmo's rings.
    Rotate,
    /// A gizmo's handles.
    Scale,
}

/// The tool and its settings.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tools {
    /// The tool.
    pub tool: Tool,
    /// How far around the selection points follow it, over the size of the active object.
    pub softness: f64,
    /// Whether a move lands on the grid.
    pub snap_to_grid: bool,
    /// Whether a move lands on a nearby point.
    pub snap_to_points: bool,
}

/// The buttons of the strip, in groups.
pub const STRIP: [&[(&str, Command)]; 3] = [
    &[
        (icon::CURSOR, Command::Use(Tool::Points)),
        (icon::HAND_GRABBING, Command::Use(Tool::Pull)),
        (icon::ARROWS_OUT_CARDINAL, Command::Use(Tool::Move)),
        (icon::ARROW_CLOCKWISE, Command::Use(Tool::Rotate)),
        (icon::RESIZE, Command::Use(Tool::Scale)),
    ],
    &[
        (icon::GRID_FOUR, Command::Toggle(Switch::SnapToGrid)),
        (icon::MAGNET, Command::Toggle(Switch::SnapToPoints)),
    ],
    &[(icon::CORNERS_OUT, Command::FrameAll)],
];

/// Shows the strip over the upper left of the viewport.
pub fn strip(ui: &mut Ui, viewport: Rect, menu: &mut Menu) {
    let area = Rect::from_min_size(viewport.min + vec2(8.0, 8.0), vec2(40.0, viewport.height()));
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(area));
    let leave: &[(&str, Command)] = &[(icon::X, Command::Toggle(Switch::Presentation))];
    for group in if menu.workspace.presenting { vec![leave] } else { STRIP.to_vec() } {
        Frame::NONE
            .fill(ui.visuals().panel_fill.gamma_multiply(0.88))
            .corner_radius(6)
            .inner_margin(3)
            .show(ui, |ui| {
                (ui.spacing_mut().item_spacing.y, ui.spacing_mut().button_padding) =
                    (2.0, vec2(5.0, 4.0));
                for (sign, command) in group {
                    menu.icon(
                        ui,
                        Button::new(RichText::new(*sign).size(17.0)).frame_when_inactive(false),
                        command.clone(),
                    );
                }
            });
    }
}
