//! A tetrahedron's part of the Shape panel: a slice that moves through it, a point in that, and elevation.

use egui::Ui;

use crate::app::jobs::Job;
use crate::app::theme::{faded, object_color, piece_color};
use crate::app::viewport::Overlay;
use crate::app::widgets::{self, Range};
use crate::app::workspace::Workspace;
use crate::patch::{Solid, Vector};
use crate::render::{Look, Shading, Shell, Visibility};
use crate::{Object, Operation, Patch, words};

const VERTICES: usize = 900;

/// The slice, and the faces with their parameter lines.
type Cut = (Patch, Vec<std::sync::Arc<Shell>>);

pub struct SolidView {
    /// The corner that the slice moves toward, if it is shown.
    toward: Option<usize>,
    /// That corner's coordinate on the slice.
    pub share: f64,
    at: [f64; 3],
    /// Keyed on the object's key and revision, and the two above.
    job: Job<(u64, u64, usize, f64), Cut>,
}

impl Default for SolidView {
    fn default() -> Self {
        Self { toward: None, share: 0.3, at: [0.25; 3], job: Job::default() }
    }
}

impl SolidView {
    /// One that shows a slice of constant z.
    pub fn sliced() -> Self {
        Self { toward: Some(3), ..Self::default() }
    }

    /// The controls of the slice and of the evaluated point.
    pub fn show(&mut self, ui: &mut Ui, patch: &Patch) {
        widgets::section(ui, "Inside");
        let across = "Show the triangle on which this coordinate is constant";
        let options = [
            (None, "none", "Show the faces"),
            (Some(1), "x", across),
            (Some(2), "y", across),
            (Some(3), "z", across),
            (Some(0), "1−x−y−z", across),
        ];
        widgets::choice(ui, "slice", &mut self.toward, &options);
        let moved = widgets::slider(
            ui,
            "solid",
            "at",
            self.share,
            Range::linear([0.0, 1.0], None),
            "The value of that coordinate",
        );
        if let Some(share) = moved.filter(|share| (0.0..=1.0).contains(share)) {
            (self.share, self.toward) = (share, self.toward.or(Some(3)));
        }
        let typed = ui.horizontal(|ui| {
            widgets::caption(ui, "evaluate");
            widgets::coordinates(ui, "solid", &["x ", "y ", "z "], &self.at)
        });
        typed
            .inner
            .into_iter()
            .filter(|typed| typed.1.is_finite())
            .for_each(|(axis, value)| self.at[axis] = value);
        match patch.evaluate(&self.at) {
            Ok(sample) => widgets::facts(
                ui,
                "solid",
                [
                    ("Point", words::tuple(&sample.point, 6)),
                    ("Jacobian", words::rounded(sample.jacobian().unwrap_or(0.0), 6)),
                ],
            ),
            Err(error) => widgets::note(ui, words::sentence(error)),
        }
    }

    /// The buttons that change the object.
    pub fn actions(ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        ui.horizontal(|ui| {
            if ui
                .add_enabled(!object.locked, egui::Button::new("Elevate"))
                .on_hover_text("Raise the degree by one; the solid stays as it is")
                .clicked()
            {
                workspace.change("elevation", |state| {
                    state.splice(
                        index..index + 1,
                        object.successors(&Operation::Elevate { by: [1; 2] }.apply(&object.patch)?),
                    )
                });
            }
            if ui
                .button("Replace by its faces")
                .on_hover_text("Four Bézier triangles, which every panel takes")
                .clicked()
                && !object.locked
            {
                workspace.change("faces", |state| state.splice(index..index + 1, object.faces()));
            }
        });
    }

    /// Draws the slice inside a cage of the faces' parameter lines, and marks the evaluated point.
    pub fn draw(&mut self, workspace: &Workspace, object: &Object) -> Overlay {
        let (palette, mut overlay) = (workspace.palette(), Overlay::default());
        let point = object.patch.evaluate(&self.at).map(|sample| Vector::from(sample.point));
        overlay.first.markers.extend(point.map(|point| (point, String::new(), palette.ink)));
        let Some(corner) = self.toward.filter(|_| object.visible) else { return overlay };
        let (patch, share) = (object.patch.clone(), self.share);
        self.job.want(&workspace.jobs, (object.key, patch.revision(), corner, share), move |_| {
            let slice = Solid::of(&patch)
                .map_or_else(|| Ok(patch.clone()), |solid| solid.slice(corner, share))?;
            let lined = Look { shading: Shading::Lines, combs: false };
            let faces = patch.shown().into_iter().map(|face| Shell::of(&face, VERTICES / 8, lined));
            Ok((
                slice.clone(),
                std::iter::once(Shell::of(&slice, VERTICES, Look::default()))
                    .chain(faces)
                    .collect(),
            ))
        });
        let Some((slice, shells)) = self.job.value_if(|key| key.0 == object.key) else {
            return overlay;
        };
        let picture = &mut overlay.first.picture;
        picture.shell(&shells[0], piece_color(0, 2), palette.ink, true);
        picture.net_of(slice, faded(palette.result, 200));
        for face in &shells[1..] {
            face.details.lines.iter().for_each(|line| {
                picture.line(line, 1.0, faded(object_color(object), 70), Visibility::Hidden)
            });
            face.mesh
                .sides()
                .for_each(|side| picture.line(&side, 2.2, object_color(object), Visibility::Faint));
        }
        overlay.replaced.insert(object.key);
        overlay
    }
}
