//! How a panel reaches into the viewport: it is told about the pointer, and answers with a picture.

use std::collections::HashSet;

use egui::Pos2;

use super::Pane;
use super::picking::REACH;
use crate::app::workspace::Workspace;
use crate::patch::{Parameter, Vector};
use crate::render::{Picture, Ray, Rgba, Shell};

/// A surface hides a line that lies this far behind it, over the camera's distance.
const HIDING: f64 = 0.02;

/// What a panel adds to the viewport.
#[derive(Default)]
pub struct Overlay {
    /// Drawn with the scene.
    pub first: Layer,
    /// Drawn beside the scene, in a pane of its own.
    pub second: Option<Layer>,
    /// The keys of the objects whose surfaces the panel draws itself.
    pub replaced: HashSet<u64>,
    /// What the colours mean.
    pub legend: Option<Legend>,
}

/// What a panel adds to one pane.
#[derive(Default)]
pub struct Layer {
    /// Drawn in 3D.
    pub picture: Picture,
    /// Rings with a word beside them, which nothing hides.
    pub markers: Vec<(Vector, String, Rgba)>,
    /// Small words beside points.
    pub labels: Vec<(Vector, String)>,
    /// A ring that can be dragged, which [`Pointer::dragging`] then reports.
    pub handle: Option<Vector>,
    /// Written at the top.
    pub caption: String,
    /// For a pane that shows another space than the scene's: the points to fit it to. It still
    /// turns with the scene.
    pub framed: Option<Vec<Vector>>,
}

/// A colour bar.
pub struct Legend {
    /// What is shown.
    pub title: String,
    /// The colour at each share of the bar, from the bottom.
    pub colors: fn(f64) -> Rgba,
    /// Written beside the bar at even steps, from the bottom.
    pub ticks: Vec<String>,
}

impl Legend {
    /// A bar from one value to another.
    pub fn between(title: &str, colors: fn(f64) -> Rgba, [low, high]: [f64; 2]) -> Self {
        let ticks = [low, low.midpoint(high), high].map(|value| crate::words::rounded(value, 2));
        Self { title: title.into(), colors, ticks: ticks.into() }
    }
}

/// The pointer, while it is over the viewport and not busy with a control point or the camera.
#[derive(Clone, Copy, Default)]
pub struct Pointer {
    pub(super) over: Option<(Pane, Pos2)>,
    /// Whether it is over the second pane.
    pub in_second: bool,
    /// Whether it clicked there in this frame.
    pub clicked: bool,
    /// Whether it is dragging the layer's handle.
    pub dragging: bool,
}

impl Pointer {
    /// Where it points at a surface, or close by a curve: how far away, and at what parameter.
    pub fn on(&self, shell: &Shell) -> Option<(f64, Parameter)> {
        let ((pane, at), mesh) = (self.over?, &shell.mesh);
        let Ray { origin, direction } = pane.view.ray(pane.screen(at));
        if mesh.lattice.triangles.is_empty() {
            let vertex = self.nearest(mesh.positions.iter().copied().enumerate())?;
            return Some((
                (mesh.positions[vertex] - origin).norm(),
                mesh.lattice.parameters[vertex],
            ));
        }
        let passes_by =
            (shell.bounds.centre() - origin).cross(&direction).norm() > shell.bounds.size() / 2.0;
        if passes_by { None } else { mesh.hit(origin, direction) }
    }

    /// The first of some shells that it points at, with the parameter there.
    pub fn on_first<'a, T>(
        &self,
        shells: impl IntoIterator<Item = (T, &'a Shell)>,
    ) -> Option<(T, Parameter)> {
        let hits = shells.into_iter().filter_map(|(name, shell)| Some((name, self.on(shell)?)));
        hits.min_by(|a, b| a.1.0.total_cmp(&b.1.0)).map(|(name, hit)| (name, hit.1))
    }

    /// The index of the visible object that it points at, with the parameter there.
    pub fn on_scene(&self, workspace: &Workspace) -> Option<(usize, Parameter)> {
        let visible =
            workspace.document.objects().iter().enumerate().filter(|(_, object)| object.visible);
        self.on_first(
            visible.filter_map(|(index, object)| Some((index, &**workspace.shells.get(object)?.0))),
        )
    }

    /// The nearest of some lines, if one is within reach and no surface hides it.
    pub fn nearest_line<'a, T: Copy>(
        &self,
        workspace: &Workspace,
        lines: impl IntoIterator<Item = (T, &'a [Vector])>,
    ) -> Option<T> {
        let (pane, at) = self.over?;
        let nearest_on = |leg: &[Vector]| {
            let [a, b] = [pane.place(leg[0])?, pane.place(leg[1])?];
            let share = ((at - a).dot(b - a) / (b - a).length_sq().max(1e-6)).clamp(0.0, 1.0);
            Some((a.lerp(b, share), leg[0].lerp(&leg[1], share.into())))
                .filter(|(place, _)| place.distance(at) <= REACH)
        };
        let mut near: Vec<_> = lines
            .into_iter()
            .flat_map(|(name, line)| {
                line.windows(2).filter_map(nearest_on).map(move |foot| (name, foot))
            })
            .collect();
        near.sort_by(|a, b| a.1.0.distance(at).total_cmp(&b.1.0.distance(at)));
        let is_seen = |(place, point): (Pos2, Vector)| {
            let (sight, depth) = (
                Self { over: Some((pane, place)), ..*self },
                (point - pane.view.ray(pane.screen(place)).origin).norm(),
            );
            let shells = workspace
                .document
                .objects()
                .iter()
                .filter(|object| object.visible)
                .filter_map(|object| workspace.shells.get(object));
            shells
                .filter_map(|(shell, _)| sight.on(shell))
                .all(|hit| hit.0 > depth - HIDING * pane.view.camera.distance)
        };
        near.into_iter().take(8).find(|near| is_seen(near.1)).map(|near| near.0)
    }

    /// The nearest of some points, if one is within reach.
    pub fn nearest<T>(&self, points: impl IntoIterator<Item = (T, Vector)>) -> Option<T> {
        let (pane, at) = self.over?;
        let distances = points
            .into_iter()
            .filter_map(|(name, point)| Some((name, pane.place(point)?.distance(at))));
        distances
            .filter(|near| near.1 <= REACH)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|near| near.0)
    }
}
