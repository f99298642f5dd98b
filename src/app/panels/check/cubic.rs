//! The shape of a planar cubic, and for a CONSURF curve its fullness and its diagram.

use egui::{Align2, Ui, vec2};

use crate::analysis::consurf::{self, Consurf};
use crate::analysis::cubic::CubicShape;
use crate::app::jobs::Job;
use crate::app::theme::{Palette, color32, faded, piece_color};
use crate::app::viewport::Layer;
use crate::app::widgets::{self, DomainView, Range};
use crate::app::workspace::Workspace;
use crate::patch::{Domain, Parameter, Vector};
use crate::render::{Rgba, Visibility};
use crate::{Object, Patch, words};

/// Tiles along each axis of the diagram.
const TILES: usize = 120;
/// The diagram's extent, in multiples of the limit of convexity.
const EXTENT: [f64; 2] = [-1.0, 3.0];
/// The regions of the diagram, and a place in each for its name, in the same multiples.
const REGIONS: [(&str, [f64; 2]); 4] = [
    ("convex", [0.5, 0.5]),
    ("1 inflection", [2.0, 0.5]),
    ("2 inflections", [0.0; 2]),
    ("loop", [2.3, 2.3]),
];

#[derive(Default)]
pub struct CubicView {
    /// Keyed on the fullness: the region of each tile.
    diagram: Job<f64, Vec<usize>>,
    /// O, held during a drag in the diagram, since it cannot be found again at α = 0 or β = 0.
    meeting: Option<Vector>,
}

fn region_color(region: usize) -> Rgba {
    faded(piece_color([1, 3, 0, 2][region], 4), 150)
}

impl CubicView {
    /// The sentence and the controls, for a planar cubic.
    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, index: usize, object: &Object) {
        let (shape, consurf) = (CubicShape::of(&object.patch), Consurf::of(&object.patch));
        if shape.is_none() && consurf.is_none() {
            return;
        }
        widgets::fold(ui, "Shape", true, |ui| {
            let summary = shape.map_or(
                "the curve is not planar, so it has no loop or inflection".into(),
                |shape| shape.summary(),
            );
            widgets::headline(
                ui,
                (egui_phosphor::regular::BEZIER_CURVE, workspace.palette().net),
                summary,
                true,
            );
            let Some(consurf) = consurf else { return };
            let tip = "The fullness: the inner weights are f, and the outer ones 1 − f";
            let fuller = widgets::slider(
                ui,
                object.key,
                "f",
                consurf.fullness,
                Range::linear([0.02, 0.98], Some(0.5)),
                tip,
            );
            let reshaped = self.diagram(ui, workspace, &object.patch, consurf);
            if let Some(patch) =
                fuller.map(|fullness| Consurf::with_fullness(&object.patch, fullness)).or(reshaped)
            {
                workspace.reshape("curve shape", patch.map(|patch| [(index, patch)].into()));
            }
        });
    }

    fn diagram(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        patch: &Patch,
        Consurf { fullness, frame }: Consurf,
    ) -> Option<crate::Result<Patch>> {
        if ui.dragged_id().is_none() {
            self.meeting = frame.map(|frame| frame.0);
        }
        let Some(meeting) = self.meeting else {
            widgets::note(
                ui,
                "The (α, β) diagram needs end tangents that meet in a point other than the ends.",
            );
            return None;
        };
        // The picture is in multiples of the limit of convexity, so that it holds still as f changes.
        let (limit, palette) = (consurf::convex_limit(fullness), workspace.palette());
        let corner = |i: usize, j: usize| {
            Parameter::from(
                [i, j].map(|k| EXTENT[0] + (EXTENT[1] - EXTENT[0]) * k as f64 / TILES as f64),
            )
        };
        let tiles = move || {
            (0..TILES)
                .flat_map(move |i| (0..TILES).map(move |j| [corner(i, j), corner(i + 1, j + 1)]))
        };
        self.diagram.want(&workspace.jobs, fullness, move |_| {
            let shapes = tiles().map(|[low, high]| {
                consurf::shape_at(fullness, (nalgebra::center(&low, &high) * limit).into())
            });
            Ok(shapes
                .map(
                    |shape| {
                        if shape.crossing.is_some() { 3 } else { shape.inflections.len().min(2) }
                    },
                )
                .collect())
        });
        let view = DomainView::new(
            ui,
            "shape diagram",
            &Domain::rectangle(corner(0, 0), corner(TILES, TILES)),
            250.0,
        );
        view.tiles(
            tiles().zip(
                self.diagram
                    .value_if(|_| true)
                    .into_iter()
                    .flatten()
                    .map(|&region| region_color(region)),
            ),
        );
        for (axis, name) in ["α", "β"].into_iter().enumerate() {
            let along = |share: f64| Parameter::from(nalgebra::Vector2::ith(axis, share));
            view.line(&EXTENT.map(along), 1.0, palette.ink);
            let (offset, anchor) =
                [(vec2(5.0, 0.0), Align2::LEFT_CENTER), (vec2(0.0, -3.0), Align2::CENTER_BOTTOM)]
                    [axis];
            view.text(
                view.place(along(EXTENT[1])) + offset,
                anchor,
                &format!("{name} = {}", words::rounded(EXTENT[1] * limit, 3)),
            );
        }
        REGIONS.iter().filter(|region| region.1 != [0.0; 2]).for_each(|(name, at)| {
            view.text(view.place((*at).into()) - vec2(0.0, 14.0), Align2::CENTER_CENTER, name)
        });

        let own = frame.map_or([0.0; 2], |frame| frame.1);
        let shown = Parameter::from(own.map(|value| (value / limit).clamp(EXTENT[0], EXTENT[1])));
        let moved = view.free_handle(ui, "(α, β)", shown).or(view.clicked());
        ui.horizontal_wrapped(|ui| {
            let meanings = ["none", REGIONS[1].0, REGIONS[2].0, REGIONS[3].0];
            (0..4).for_each(|region| {
                widgets::key(ui, color32(faded(region_color(region), 255)), meanings[region])
            });
        });
        widgets::note(
            ui,
            format!(
                "This curve is at (α, β) = {}. A cusp lies between a loop and two inflections.",
                words::tuple(&own, 4)
            ),
        );
        // On an axis a leg has no length, and the frame would be lost.
        let off_axis =
            |share: f64| if share.abs() < 0.005 { 0.005f64.copysign(share) } else { share };
        Some(Consurf::with_shape(
            patch,
            meeting,
            moved?.map(|share| off_axis(share) * limit).into(),
        ))
    }

    /// Marks the inflections and the loop, and a CONSURF curve's frame. A cusp is marked as a fault.
    pub fn draw(layer: &mut Layer, palette: &Palette, patch: &Patch) {
        let features = CubicShape::of(patch).map(|shape| shape.features()).unwrap_or_default();
        for (t, name) in features.into_iter().filter(|feature| feature.1 != "cusp") {
            layer.markers.push((
                patch.lowered().point([t, 0.0].into()),
                name.into(),
                palette.doubtful,
            ));
        }
        if let Some((meeting, _)) = Consurf::of(patch).and_then(|consurf| consurf.frame) {
            let [first, last] = [0, 3].map(|k| patch.points()[k].vector());
            layer.picture.line(
                &[first, meeting, last],
                1.0,
                faded(palette.result, 150),
                Visibility::Faint,
            );
            layer.markers.push((meeting, "O".into(), palette.result));
        }
    }
}
